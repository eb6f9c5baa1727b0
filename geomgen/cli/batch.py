"""Sharing the builds of one command among processes. The build itself is `export.build`."""

import gc
import os
import sys
import traceback
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geomgen.cli.failures import DEBUG, reason_for
from geomgen.errors import BuildError, DesignError
from geomgen.export.formats import needs_kernel
from geomgen.workers import core_count, pool_of

# The workers start before this process has imported anything slow.
if TYPE_CHECKING:
    from geomgen.design.source import Source
    from geomgen.export.build import Helper, SolidWork
    from geomgen.export.package import Package
    from geomgen.solution import Summary

    Built = tuple[Package, Summary] | DesignError | BuildError

_LOST = (
    "the process that runs the CAD kernel crashed or was killed, perhaps for lack of memory; "
    "run the command again"
)
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def _unheard(share: float, doing: str) -> None:
    """Progress that nobody asked for."""


@dataclass(frozen=True)
class Order:
    """`progress` is called in this process: as one build advances, or as each of many is done."""

    output: Path
    overrides: Mapping[str, Any]
    formats: Collection[str]
    force: bool
    progress: Callable[[float, str], None] = _unheard


def build_all(designs: Sequence[Path], order: Order) -> Iterator["Built"]:
    """In the order given. Each process loads the CAD kernel at most once."""
    alone = core_count() == 1 or "OCP" in sys.modules or not needs_kernel(order.formats)
    if len(designs) == 1:
        yield _build(designs[0], order) if alone else _with_helper(designs[0], order)
        return
    quiet = replace(order, progress=_unheard)
    builds = (
        (_build(design, quiet) for design in designs)
        if alone
        else _in_workers(designs, quiet, min(core_count(), len(designs), 8))
    )
    for done, built in enumerate(builds, 1):
        order.progress(done / len(designs), f"{done} of {len(designs)} designs done")
        yield built


def _with_helper(design: Path, order: Order) -> "Built":
    with ExitStack() as running:
        pool: Executor = running.enter_context(pool_of(1))
        pool.submit(load_kernel)

        @contextmanager
        def helper(
            source: "Source", folder: Path, formats: Collection[str]
        ) -> Iterator[Future["SolidWork"]]:
            with running:
                yield pool.submit(_solids, source, folder, formats)

        return _build(design, order, helper)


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
            yield BuildError(f"{designs[done]}: {_LOST}")
        yield from _in_workers(designs[done + (count == 1) :], order, 1)


def _build(design: Path, order: Order, helper: "Helper | None" = None) -> "Built":
    _collect_seldom()
    from geomgen.export.build import write_package
    from geomgen.families import load, solve

    try:
        order.progress(0, "Solving")
        solution, folder = solve(load(design, order.overrides)), order.output / design.stem
        package, solution = write_package(
            solution, folder, order.formats, order.force, helper, order.progress
        )
    except DesignError as error:
        return error
    except Exception as error:  # the kernel's own errors are of many classes
        return BuildError(f"{design}: {_reason(error)}")
    return package, solution.summary()


def _reason(error: Exception) -> str:
    if os.environ.get(DEBUG):
        traceback.print_exception(error)
    return _LOST if isinstance(error, BrokenExecutor) else reason_for(error)


def load_kernel() -> None:
    _collect_seldom()
    import_module("geomgen.export.kernel_work")
    import_module("geomgen.export.build")


def _collect_seldom() -> None:
    """Loading libraries and drawing make many objects and little garbage."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def _solids(source: "Source", folder: Path, formats: Collection[str]) -> "SolidWork":
    """A solution cannot cross to another process, but solving again is quick."""
    from geomgen.export.build import write_solids
    from geomgen.export.forking import portable_errors
    from geomgen.families import design_of, solve

    with portable_errors():
        # One more than there are cores, or the last of three long jobs would run on alone.
        return write_solids(solve(design_of(source)), folder, formats, min(core_count() + 1, 4))
