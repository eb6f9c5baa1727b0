"""Slips in typing that have only one meaning, put right. Line numbers stay as they were."""

import json
import re
import tomllib

from geomgen.errors import DesignError, Problem

_ENTRY = re.compile(r"""\s*("[^"]*"|[\w.\- ]+?)\s*=\s*(.*)""")
_DECIMAL_COMMAS_IN_A_LIST = re.compile(r"=\s*\[\s*\d+,\d+[,;] +\d+,\d+\s*(?:[,;] |\])")
_FILE_NAME = re.compile(r'(?i)(\bfile\s*=\s*["“])([^"”]*)')
_PATH_SEPARATOR = re.compile(r"(?<!^)\\\\|\\(?!u[0-9a-f]{4})")
_SPACES = str.maketrans(
    dict.fromkeys("\xa0\u2002\u2003\u2009\u202f\u3000", " ")
    | dict.fromkeys("\ufeff\u200b\x1a\x00\x0c")
)
_QUOTES = str.maketrans(
    dict.fromkeys("“”„«»″", '"') | dict.fromkeys("‘’‚", "'") | dict.fromkeys("−–", "-")
)
_LONGEST_LINE = 2000


def mended(text: str) -> str:
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) < _LONGEST_LINE and _DECIMAL_COMMAS_IN_A_LIST.search(line.partition("#")[0]):
            message = "in a list, a comma parts the entries; write decimals with a point"
            raise DesignError([Problem("", message, number)])
    text = "\n".join(map(_with_plain_path, lines))
    return text if _parses(text) else "\n".join(map(_mended, text.split("\n")))


def _parses(text: str) -> bool:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        return False
    return True


def _with_plain_path(line: str) -> str:
    """TOML would read the \\n of "data\\new.csv" as a line break."""
    return _FILE_NAME.sub(lambda m: m[1] + _PATH_SEPARATOR.sub("/", m[2]), line)


def _mended(line: str) -> str:
    if len(line) > _LONGEST_LINE or _parses(line):
        return line
    line = line.translate(_SPACES)
    tries = [line]
    if entry := _ENTRY.fullmatch(line):
        # The outer quotes alone, so that those inside a name stay as typed.
        quoted = re.fullmatch(r"""["“”„«‘’‚'](.*?)["“”»‘’']\s*(#.*)?""", entry[2])
        bare = re.fullmatch(r"""([^"'“”„«‘\[{#=][^#=]*?)\s*(#.*)?""", entry[2])
        if found := quoted or bare:
            tries.append(
                f"{entry[1]} = {json.dumps(found[1], ensure_ascii=False)} {found[2] or ''}".rstrip()
            )
    tries.append(line.translate(_QUOTES))
    return next(filter(_parses, tries), line if entry and entry[2].startswith('"""') else tries[-1])
