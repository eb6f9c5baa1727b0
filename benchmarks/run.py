"""Prints the benchmark table, or some of it: python benchmarks/run.py commands --rows 'brake$'"""

import argparse
import compileall
from importlib import import_module

from timing import ROOT, is_wanted, row_patterns, yardstick

from geomgen.workers import use_one_thread

GROUPS = ("commands", "solvers", "studies", "previews", "rival")

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"some of {', '.join(GROUPS)}")
    parser.add_argument("--rows", default="", help="a regular expression for the rows' names")
    asked = parser.parse_args()
    row_patterns.append(asked.rows)
    use_one_thread()
    compileall.compile_dir(ROOT / "geomgen", quiet=1)  # as an installation does
    print(f'× is the time of `python -c "import cadquery"` in this run: {yardstick():.2f} s.\n')
    print("| what | measured | target |\n|---|---|---|")
    for group in asked.groups or GROUPS:
        for row in import_module(group).rows():
            if is_wanted(row[0]):
                print(f"| {' | '.join(row)} |", flush=True)
