"""Prints the benchmark table. Name groups to run only those: python benchmarks/run.py solvers"""

import compileall
import sys
from importlib import import_module

from timing import ROOT, yardstick

from geomgen.workers import use_one_thread

GROUPS = ("commands", "solvers", "studies", "previews", "rival")

if __name__ == "__main__":
    use_one_thread()
    compileall.compile_dir(ROOT / "geomgen", quiet=1)  # as an installation does
    print(f'× is the time of `python -c "import cadquery"` in this run: {yardstick():.2f} s.\n')
    print("| what | measured | target |\n|---|---|---|")
    for group in sys.argv[1:] or GROUPS:
        for row in import_module(group).rows():
            print(f"| {' | '.join(row)} |", flush=True)
