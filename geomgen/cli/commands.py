"""The commands. Each imports what it needs, so that none waits for another's libraries."""

import json
import math
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial, wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from geomgen.cli.failures import CHECK_FAILED, NOT_BUILT, NOT_FINISHED, explained
from geomgen.cli.progress import Progress
from geomgen.cli.terminal import say, show_findings, show_kept, show_summary, show_table
from geomgen.errors import refuse
from geomgen.export.formats import formats_of
from geomgen.stopping import if_stopped_say, on_stop
from geomgen.version import __version__
from geomgen.workers import core_count, lost_pools

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Override a key, e.g. cam.base_radius=50."),
]
AsJson = Annotated[
    bool, typer.Option("--json", help="Print the results as JSON, and nothing else.")
]
Output = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write.")]


def command(run: Callable[..., None]) -> Callable[..., None]:
    """Whatever goes wrong in it is explained here; typer would exit 1 for some of it."""

    @wraps(run)
    def guarded(**given: Any) -> None:
        try:
            run(**given)
        except typer.Exit:
            raise
        except Exception as error:
            raise typer.Exit(report(error)) from None

    return app.command()(guarded)


def report(error: Exception, opening: str = NOT_FINISHED) -> int:
    sentence, code = explained(error, opening)
    say(sentence, "fail", error=True)
    return code


def _version(wanted: bool) -> None:
    if wanted:
        print(f"geomgen {__version__}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, help="Print the version.")
    ] = False,
) -> None:
    """Cams, band brakes and press slides: from a design file to the shop's package."""


@command
def new(
    template: Annotated[str | None, typer.Argument(help="A template's name.")] = None,
    file: Annotated[Path | None, typer.Argument(help="The design file to make.")] = None,
) -> None:
    """List the templates, or copy one."""
    from geomgen.starters import copy_template, summaries

    if template is None:
        show_table(["Template", "What it is"], summaries().items())
        say("Copy one with: geomgen new TEMPLATE [FILE]")
        return
    if_stopped_say("with no file left half written; run the command again if it is missing")
    written = copy_template(template, file)
    say(f"Wrote {', '.join(map(str, written))}. Next: geomgen build {written[0]}")


@command
def check(design: Path, settings: Settings = None, as_json: AsJson = False) -> None:
    """Solve and check a design. Writes nothing."""
    from geomgen.design.overrides import parse_settings
    from geomgen.families import load, solve

    solution = solve(load(design, parse_settings(settings or [])))
    if as_json:
        print(json.dumps(solution.results(), indent=1, allow_nan=False))
    else:
        show_summary(solution.summary())
    raise typer.Exit(0 if solution.ok else CHECK_FAILED)


@command
def build(
    designs: list[Path],
    output: Output = Path("outputs"),
    settings: Settings = None,
    only: Annotated[
        str | None, typer.Option(metavar="LIST", help="Formats to write, e.g. step,dxf.")
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Write G-code even if a check fails.")
    ] = False,
) -> None:
    """Write each design's package to DIR/<file stem>/."""
    from geomgen.cli.batch import Order, build_all
    from geomgen.design.overrides import parse_settings
    from geomgen.export.placing import clear_abandoned

    designs = list(dict.fromkeys(designs))
    progress = Progress(f"0 of {len(designs)} designs done")
    order = Order(output, parse_settings(settings or []), formats_of(only), force, progress.reached)
    _require_distinct_stems(designs)
    if_stopped_say("with no package left half written; run the command again to finish")

    def clear_after_workers() -> None:
        for design in designs:
            clear_abandoned(output / design.stem)

    worst = 0
    with on_stop(clear_after_workers):
        for built in progress.during(build_all(designs, order)):
            if isinstance(built, Exception):
                worst = max(worst, report(built, NOT_BUILT))
                continue
            package, summary = built
            show_summary(summary)
            show_kept(package.kept)
            say(f"Wrote {len(package.results['files']) + 1} files to {package.folder}\n")
            worst = max(worst, 0 if package.ok else CHECK_FAILED)
        clear_after_workers()
    raise typer.Exit(worst)


@command
def fit(
    files: list[Path],
    within: Annotated[
        float | None,
        typer.Option(
            min=0,
            metavar="MM",
            help="List pairs up to this far apart: all of up to 8 solids, else 1 mm.",
        ),
    ] = None,
    clearance: Annotated[
        float, typer.Option(min=0, metavar="MM", help="Fail on any pair closer than this.")
    ] = 0.0,
    may_touch: Annotated[
        bool, typer.Option("--allow-touching", help="Exempt touching pairs from --clearance.")
    ] = False,
    show: Annotated[
        Path | None,
        typer.Option(metavar="FILE.html", help="Write a page with sections through each fault."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Clearance and interference between the solids of any STEP files."""
    from geomgen.fit.search import fit_files

    for flag, length in (("--clearance", clearance), ("--within", within or 0)):
        if math.isnan(length):
            raise refuse(flag, "nan cannot be used: give a length in mm")
    if show and show.suffix.lower() not in (".html", ".htm"):
        raise refuse("--show", f'"{show}" cannot be used: name a file that ends in .html')
    progress, lost = Progress("Reading the files"), lost_pools()
    with progress.shown():
        measured = partial(progress.counted, "pairs measured")
        findings, bodies = fit_files(files, within, clearance, may_touch, measured)
    if lost_pools() > lost:
        say(
            "warn: a worker process crashed or was killed, so this one measured its pairs; "
            "the results are complete.",
            "warn",
            error=True,
        )
    if show:
        from geomgen.fit.fault_page import write_fit_page

        if_stopped_say("before the results were shown; run the command again")
        write_fit_page(show, findings, bodies, [file.name for file in files])
    if as_json:
        print(json.dumps(findings.document(), indent=1, allow_nan=False))
    for warning in findings.warnings:
        say(f"warn: {warning}", "warn", error=True)
    if not as_json:
        show_findings(findings)
        if show or findings.faults:
            say(f"Wrote {show}" if show else "To see where, add --show where.html")
    raise typer.Exit(0 if findings.ok else CHECK_FAILED)


@command
def explore(
    design: Path,
    output: Output = Path("outputs"),
    settings: Settings = None,
    jobs: Annotated[
        int | None,
        typer.Option(
            min=1, max=1024, metavar="N", help="Worker processes; one per core if omitted."
        ),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
) -> None:
    """Run a design study into DIR/<file stem>-study/. It resumes where it stopped."""
    from geomgen.design.overrides import parse_settings
    from geomgen.explore.folder import write_study
    from geomgen.explore.outcome import run_study
    from geomgen.explore.report import best_pairs
    from geomgen.explore.study import study_of
    from geomgen.families import load

    folder = output / f"{design.stem}-study"
    base = load(design, parse_settings(settings or []))
    if_stopped_say("with the solved points kept; run the study again to resume")
    progress = Progress("Starting")
    with progress.shown():
        with base.source.located():
            solved = partial(progress.counted, "points solved")
            outcome = run_study(study_of(base), folder, jobs or core_count(), scheduler, solved)
        progress.reached(1, "Writing the tables and the sheet")
        kept = write_study(outcome, folder)
    show_table(["", ""], best_pairs(outcome))
    say(outcome.verdict, "pass" if outcome.best else "fail")
    show_kept(kept)
    say(f"Solved {outcome.solved} new points. Wrote {folder}")
    raise typer.Exit(0 if outcome.best else CHECK_FAILED)


@command
def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="0 takes a free one.")
    ] = 8765,
    browser: Annotated[bool, typer.Option(help="Open the page in the default browser.")] = True,
) -> None:
    """Open the browser workbench, on 127.0.0.1."""
    import webbrowser

    from geomgen.web import server

    def listening(address: str) -> None:
        if_stopped_say("the workbench; geomgen serve opens it again", is_the_way_out=True)
        say(f"The workbench is at {address} until you press Ctrl+C.")
        if browser and sys.stdout.isatty():
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    # Away from the main thread, uvicorn leaves the signals to `stopping`.
    serving = ThreadPoolExecutor(1).submit(server.serve, port, listening)
    while not wait([serving], 0.2).done:  # Windows interrupts no wait
        pass
    serving.result()


@command
def schema() -> None:
    """Print the JSON Schema of design files, for an editor."""
    from geomgen.schema import schema_text

    print(schema_text(), end="")


def _require_distinct_stems(designs: list[Path]) -> None:
    seen: dict[str, Path] = {}
    for path in designs:
        if not path.stem.strip("."):
            raise refuse("DESIGN", f'"{path}" gives no name for a folder; name a design file')
        other = seen.setdefault(path.stem.casefold(), path)
        if other.resolve() != path.resolve():
            raise refuse("DESIGN", f'"{other}" and "{path}" would share a folder; rename one')
