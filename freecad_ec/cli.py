"""The command line. Exit status: 0 all checks pass; 1 one fails or could not be made; 2 the input or call is wrong."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from freecad_ec import __version__
from freecad_ec.core import sources
from freecad_ec.core.errors import InputError
from freecad_ec.tuning import tune_process

if TYPE_CHECKING:
    from freecad_ec.design.project import Project


@contextmanager
def _project(file: Path, out: Path | None = None) -> Iterator[Project]:
    """Mistakes that only the analysis finds get their file and line too."""
    from freecad_ec import load
    from freecad_ec.core import yamltext

    project = load(file)
    sources.spare(*filter(None, [out]))
    try:
        yield project
    except InputError:
        with yamltext.located(str(file), sources.read_text(file) if file.is_file() else ""):
            raise


def _check(arguments: argparse.Namespace) -> int:
    from freecad_ec import run
    from freecad_ec.files.projects import result_json

    with _project(arguments.file) as project:
        result = run(project)
    if arguments.json or arguments.full:
        print(result_json(result, arguments.full))
    else:
        from freecad_ec.output.summary import summary

        print(summary(result))
    return int(result.status != "pass")


def _report(arguments: argparse.Namespace) -> int:
    from freecad_ec import run
    from freecad_ec.files.atomic import write_text
    from freecad_ec.output.report import report_html
    from freecad_ec.output.schedules import verdict

    if arguments.out.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--out {arguments.out}: expected a name that ends in .html; `build` also writes a PDF")
    with _project(arguments.file, arguments.out) as project:
        result = run(project)
    write_text(arguments.out, report_html(result, depth=arguments.depth))
    print(f"{result.status.upper()}. {verdict(result)}\nWrote {arguments.out}")
    return int(result.status != "pass")


def _size(arguments: argparse.Namespace) -> int:
    from freecad_ec import save
    from freecad_ec.design.sizing.search import size
    from freecad_ec.output.progress import progress_bar
    from freecad_ec.output.sizing import sizing_summary

    if arguments.out.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(f"--out {arguments.out}: expected a name that ends in .yaml")
    with _project(arguments.file, arguments.out) as project, progress_bar() as progress:
        sizing = size(project, progress)
    print(sizing_summary(sizing))
    if sizing.found:
        save(sizing.after.project, arguments.out)
    print(f"Wrote {arguments.out}" if sizing.found else "Nothing was written.")
    return int(not sizing.found or sizing.after.status != "pass")


def _study(arguments: argparse.Namespace) -> int:
    from freecad_ec.files.studies import Journal, load_study
    from freecad_ec.output.progress import progress_bar
    from freecad_ec.output.study_run import executor_of, run_study
    from freecad_ec.output.study_table import study_summary, write_study

    study = load_study(arguments.file)
    with executor_of(arguments.executor, arguments.jobs) as executor, progress_bar() as progress:
        journal = Journal(arguments.out / "journal.jsonl", arguments.fresh)
        try:
            outcomes = run_study(study, journal, executor, progress)
        except KeyboardInterrupt:
            print("\nInterrupted. The same command goes on from here.", file=sys.stderr)
            raise
    files, warnings = write_study(study, outcomes, arguments.out)
    print(study_summary(study, outcomes, warnings), "", "Wrote", *(f"  {path}" for path in files), sep="\n")
    return int(any(outcome.status != "pass" for outcome in outcomes))


def _build(arguments: argparse.Namespace) -> int:
    from freecad_ec import launcher, load

    load(arguments.file)  # mistakes are reported before FreeCAD is started
    status, summary, files = launcher.build(arguments.file, arguments.out, arguments.depth)
    print(summary, "", "Wrote", *(f"  {path}" for path in files), sep="\n")
    return int(status != "pass")


def _open(arguments: argparse.Namespace) -> int:
    from freecad_ec import launcher, load

    file = arguments.file
    if file and file.suffix.lower() != ".fcstd":
        load(file)
    elif file and not file.is_file():
        raise InputError(f"{file}: there is no such file")
    if status := launcher.open_in_freecad(file):
        raise InputError(f"FreeCAD ended with status {status}")
    return 0


def _install(arguments: argparse.Namespace) -> int:
    from freecad_ec import launcher

    folder, warnings = launcher.install()
    print(f"Installed in {folder}", *warnings, "Start FreeCAD again and choose the workbench Eurocode.", sep="\n")
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="freecad-ec", description="Structural design to the Eurocodes.", epilog=__doc__
    )
    parser.add_argument("--version", action="version", version=f"freecad-ec {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    check = commands.add_parser("check", help="analyse and check a project")
    check.add_argument("file", type=Path, metavar="FILE", help="the project file")
    check.add_argument("--json", action="store_true", help="print the result as JSON")
    check.add_argument("--full", action="store_true", help="JSON with each combination's displacements and end forces")
    check.set_defaults(command=_check)

    for name, command, target, purpose in (
        ("report", _report, "X.html", "write the calculation report"),
        ("build", _build, "DIR", "write the model, drawings, report, result and take-off (needs FreeCAD)"),
    ):
        writer = commands.add_parser(name, help=purpose)
        writer.add_argument("file", type=Path, metavar="FILE", help="the project file")
        writer.add_argument("--out", type=Path, metavar=target, required=True, help="where to write")
        writer.add_argument(
            "--depth",
            choices=("summary", "governing", "everything"),
            default="governing",
            help="how many calculations the report shows (default: governing)",
        )
        writer.set_defaults(command=command)

    sizer = commands.add_parser("size", help="find the lightest or cheapest catalogue sections that pass")
    sizer.add_argument("file", type=Path, metavar="FILE", help="the project file; its `sizing` sets the limits")
    sizer.add_argument("--out", type=Path, metavar="NEW.yaml", required=True, help="where to write the sized project")
    sizer.set_defaults(command=_size)

    study = commands.add_parser("study", help="check or size the variants of a project: table and plots")
    study.add_argument("file", type=Path, metavar="FILE", help="the study file")
    study.add_argument("--out", type=Path, metavar="DIR", required=True, help="where to write, and to resume from")
    study.add_argument("--fresh", action="store_true", help="run again what an earlier run has finished")
    study.add_argument("--jobs", type=int, metavar="N", help="how many variants at a time (default: all cores)")
    study.add_argument("--executor", metavar="MODULE:NAME", help="makes the concurrent.futures executor to run on")
    study.set_defaults(command=_study)

    opener = commands.add_parser("open", help="start FreeCAD in the workbench")
    opener.add_argument("file", type=Path, nargs="?", metavar="FILE", help="a project file or a FreeCAD document")
    opener.set_defaults(command=_open)
    commands.add_parser("install", help="add the workbench to your FreeCAD").set_defaults(command=_install)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    arguments = _parser().parse_args(argv)
    try:
        with sources.sparing_inputs():
            status: int = arguments.command(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader has seen enough, as with `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        cause = "ran out of memory" if isinstance(error, MemoryError) else f"stopped on a fault of its own: {error!r}"
        print(f"freecad-ec {cause}. There is no result. PYTHONDEVMODE=1 shows where it happened.", file=sys.stderr)
        return 1
    return status
