"""Arguments and output that the commands share."""

import argparse
import json
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from construct.papers import PAPERS

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Commands = argparse._SubParsersAction

EXERCISE_HELP = "a .toml exercise, a .txt problem statement, - for standard input, or a bundled exercise's name"


def add_command(
    commands: Commands,
    name: str,
    run: Callable[[argparse.Namespace], int | None],
    summary: str,
    *examples: str,
) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog="examples:\n" + "\n".join(f"  construct {name} {example}" for example in examples),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.set_defaults(run=run)
    return parser


def add_exercise(parser: argparse.ArgumentParser, many: bool = False) -> None:
    parser.add_argument("exercise", metavar="EXERCISE", nargs="+" if many else None, help=EXERCISE_HELP)
    parser.add_argument("--part", metavar="LETTER", help="which of parts a, b, … to take")


def add_output(parser: argparse.ArgumentParser, metavar: str, meaning: str, required: bool = True) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar=metavar, required=required, help=meaning)


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON alone, for scripts")


def add_paper(
    parser: argparse.ArgumentParser, default: str | None = "A4", otherwise: str = "the smallest that fits"
) -> None:
    papers = {name.lower(): name for name in PAPERS}
    parser.add_argument(
        "--paper",
        type=lambda name: papers.get(name.lower(), name),
        choices=list(papers.values()),
        default=default,
        help=f"paper size (default: {default or otherwise})",
    )


def print_json(content: object) -> None:
    print(json.dumps(content, allow_nan=False))


def print_wrapped(text: str, first: str = "", rest: str | None = None) -> None:
    width = min(shutil.get_terminal_size().columns, 100)
    indent = " " * len(first) if rest is None else rest
    print(textwrap.fill(text, width, initial_indent=first, subsequent_indent=indent, break_on_hyphens=False))


def print_table(headings: list[str], rows: list[list[str]], align: str, indent: str) -> None:
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    for row in (headings, *rows):
        print(indent + "  ".join(f"{cell:{align}{width}}" for cell, width in zip(row, widths, strict=True)).rstrip())


@contextmanager
def progress(description: str) -> Iterator[Callable[[int, int], None]]:
    """Yields `report(done, total)`, which draws a bar on a terminal and nothing elsewhere."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
