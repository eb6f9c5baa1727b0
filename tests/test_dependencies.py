import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
DECLARED = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["dask"]]


def imported():
    for path in (ROOT / "geomgen").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.partition(".")[0]


def test_whatever_is_imported_is_declared_with_a_lower_bound():
    bounded = {found[1] for line in DECLARED if (found := re.match(r"([\w-]+)>=", line))}
    owners = packages_distributions()
    for module in set(imported()) - sys.stdlib_module_names - {"geomgen"}:
        assert bounded & {
            name.lower().replace("_", "-") for name in owners.get(module, [module])
        }, module
