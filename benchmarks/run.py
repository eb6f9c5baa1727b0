"""Prints the benchmark table. Name groups to run only those: python benchmarks/run.py solvers"""

import sys
from importlib import import_module

from timing import yardstick

GROUPS = ("solvers", "commands")

if __name__ == "__main__":
    print(f'× is the time of `python -c "import cadquery"` in this run: {yardstick():.2f} s.\n')
    print("| what | measured | target |\n|---|---|---|")
    for group in sys.argv[1:] or GROUPS:
        for row in import_module(group).rows():
            print(f"| {' | '.join(row)} |", flush=True)
