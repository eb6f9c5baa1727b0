"""Sharing the builds of one command among processes. The build itself is `export.build`."""

import sys
from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geomgen.errors import BuildError, DesignError
from geomgen.export.formats import needs_kernel
from geomgen.workers import core_count, pool_of

# The workers start before this process has imported anything slow.
if TYPE_CHECKING:
    from geomgen.design.source import Source
    from geomgen.export.build import SolidWork
    from geomgen.export.package import Package
    from geomgen.solution import Summary

    Built = tuple[Package, Summary] | DesignError | BuildError


@dataclass(frozen=True)
class Order:
    output: Path
    overrides: Mapping[str, Any]
    formats: Collection[str]
    force: bool


def build_all(designs: Sequence[Path], order: Order) -> Iterator["Built"]:
    """In the order given. Each process loads the CAD kernel at most once."""
    if core_count() == 1 or "OCP" in sys.modules or not needs_kernel(order.formats):
        yield from (_build(design, order) for design in designs)
    elif len(designs) == 1:
        with pool_of(1) as helper:
            helper.submit(load_kernel)
            yield _build(designs[0], order, helper)
    else:
        yield from _in_workers(designs, order, min(core_count(), len(designs), 8))


def _in_workers(designs: Sequence[Path], order: Order, count: int) -> Iterator["Built"]:
    done = 0
    try:
        with pool_of(count) as pool:
            for built in pool.map(partial(_build, order=order), designs):
                done += 1
                yield built
    except BrokenExecutor:
        # Only with one worker is it known which design did it.
        if count == 1:
            yield BuildError(f"{designs[done]}: the CAD kernel crashed")
        yield from _in_workers(designs[done + (count == 1) :], order, 1)


def _build(design: Path, order: Order, helper: Executor | None = None) -> "Built":
    from geomgen.export.build import write_package
    from geomgen.families import load, solve

    try:
        solution = solve(load(design, order.overrides))
        source = solution.design.source
        elsewhere = (lambda *task: helper.submit(_solids, source, *task)) if helper else None
        package, solution = write_package(
            solution, order.output / design.stem, order.formats, order.force, elsewhere
        )
    except DesignError as error:
        return error
    except Exception as error:  # the kernel's own errors are of many classes
        return BuildError(f"{design}: {error if isinstance(error, BuildError) else repr(error)}")
    return package, solution.summary()


def load_kernel() -> None:
    import_module("geomgen.export.solids.kernel")
    import_module("geomgen.export.build")
    import_module("scipy.interpolate")


def _solids(source: "Source", folder: Path, formats: Collection[str]) -> "SolidWork":
    """A solution cannot cross to another process, but solving again is quick."""
    from geomgen.export.build import write_solids
    from geomgen.families import design_of, solve

    try:
        return write_solids(solve(design_of(source)), folder, formats)
    except (DesignError, BuildError):
        raise
    except Exception as error:
        raise BuildError(repr(error)) from None
