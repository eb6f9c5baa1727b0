"""What a release gave, as plain data, and whether today's answer still holds all of it.

`python tests/released/promises.py tests/released/N` records a release. Run it once, with that
release installed.
"""

import csv
import json
import math
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

import geomgen
from geomgen.design.parameters import parameters_of
from geomgen.design.structure import tables_of, tag_of
from geomgen.families import FAMILIES, design_class
from geomgen.starters import summaries
from geomgen.web.app import workbench


def package_record(package):
    """Messages are for people, and may be reworded. A long table is pinned by three rows."""
    results = package.results
    return {
        **{key: results[key] for key in ("format", "kind", "name", "ok", "input", "values")},
        "keys": dict.fromkeys(results),
        "checks": {c["id"]: c | {"message": bool(c["message"])} for c in results["checks"]},
        "tables": {
            name: {
                "rows": len(rows),
                "sample": [rows[i] for i in (0, len(rows) // 3, -1) if rows],
            }
            for name, rows in results["tables"].items()
        },
        "columns": {
            path.stem: dict.fromkeys(csv_rows(path)[0])
            for path in sorted(package.folder.glob("tables/*.csv"))
        },
        "files": {entry["path"]: None for entry in results["files"]},
        "file_keys": dict.fromkeys(results["files"][0]),
    }


def program_record(release, scratch):
    line = [sys.executable, release / "program.py", scratch]
    return json.loads(subprocess.run(line, capture_output=True, check=True).stdout)


def surface_record():
    """Every key of a design file with its unit and its words, the templates and the routes."""
    routes = [route for route in workbench(0).routes if getattr(route, "methods", None)]
    return {
        "keys": {kind: dict(_keys(design_class(kind), "")) for kind in FAMILIES},
        "templates": dict.fromkeys(summaries()),
        "routes": {f"{min(route.methods)} {route.path}": None for route in routes},
    }


def _keys(model, prefix):
    for name, parameter in parameters_of(model).items():
        yield prefix + name, {"unit": parameter.unit} | dict.fromkeys(parameter.words)
    for name, (classes, _) in tables_of(model).items():
        for inner in classes:
            law = f"({tag_of(inner)[1][0]})" if len(classes) > 1 else ""
            yield from _keys(inner, f"{prefix}{name}{law}.")


def csv_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))


def recorded(release, name):
    """The record, with its corrections. None of them can take a key away."""
    record = json.loads((release / "records" / f"{name}.json").read_text(encoding="utf-8"))
    listed = tomllib.loads((release / "corrections.toml").read_text(encoding="utf-8"))
    for correction in listed.get("correction", []):
        assert correction["reason"].strip(), f"{name}: a correction needs its reason"
        for place, value in correction["now"].items() if correction["record"] == name else ():
            holder = record
            for step in place.split("/"):
                parent, key = holder, int(step) if isinstance(holder, list) else step
                holder = parent[key]
            assert not isinstance(holder, dict), f"{name}: correct one value at a time"
            assert holder != value, f"{name}: {place} corrects nothing"
            parent[key] = value
    return record


def broken(then, now, place=""):
    """Each promise that `now` does not keep. It may have more keys."""
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key in now:
                yield from broken(value, now[key], f"{place}/{key}")
            else:
                yield f"{place}/{key} is gone"
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for index, (before, after) in enumerate(zip(then, now, strict=True)):
            yield from broken(before, after, f"{place}/{index}")
    elif not _same(then, now):
        yield f"{place} was {then!r}, and is {now!r}"


def _same(then, now):
    if type(then) in (int, float) and type(now) in (int, float):
        # Other versions of the solvers' libraries stop at other last digits.
        return math.isclose(then, now, rel_tol=1e-5, abs_tol=1e-6)
    return type(then) is type(now) and then == now


def record(release):
    records = {"surface": surface_record()}
    with tempfile.TemporaryDirectory() as scratch:
        records["program"] = program_record(release, scratch)
        for path in sorted(release.glob("designs/*.toml")):
            package = geomgen.build(geomgen.load(path), Path(scratch) / path.stem)
            records[path.stem] = package_record(package)
    (release / "records").mkdir()
    for name, content in records.items():
        text = json.dumps(content, indent=1, ensure_ascii=False)
        # A line for each innermost entry.
        text = re.sub(r"\{[^{}]{1,300}\}", lambda m: re.sub(r"\n *", " ", m[0]), text)
        (release / "records" / f"{name}.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
