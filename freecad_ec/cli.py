"""The command line. Exit status: 0 all checks pass; 1 one fails or could not be made; 2 the input or call is wrong."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from freecad_ec import __version__
from freecad_ec.core.errors import InputError


def _check(arguments: argparse.Namespace) -> int:
    from freecad_ec import load, run
    from freecad_ec.files.projects import result_json

    result = run(load(arguments.file))
    if arguments.json or arguments.full:
        print(result_json(result, arguments.full))
    else:
        from freecad_ec.output.summary import summary

        print(summary(result))
    return int(result.status != "pass")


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
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    # The solver's blocks are small: more threads gain nothing, and on a busy machine lose up to 40 times.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    arguments = _parser().parse_args(argv)
    try:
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
    return status
