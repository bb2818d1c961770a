"""The command that turns a problem in words into an exercise file."""

import argparse
import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING

from construct.cli.common import Commands, add_command, add_output, print_wrapped
from construct.errors import InputError
from construct.files import output_format, write_file

if TYPE_CHECKING:
    from construct.reader import Reading


def add_commands(commands: Commands) -> None:
    summary = "turn a problem, as it is printed, into an exercise file"
    read = add_command(commands, "read", run_read, summary, "problem.txt -o mine.toml", "- < problem.txt")
    read.add_argument("statement", metavar="STATEMENT", help="a text file with one problem, or - for standard input")
    add_output(read, "FILE.toml", "where to write the exercise (default: print it)", required=False)


def run_read(options: argparse.Namespace) -> None:
    from construct.library.load import STANDARD_INPUT, is_toml, read_text
    from construct.reader import read_statement
    from construct.reader.draft import exercise_file

    output: Path | None = options.output
    if output:
        output_format(output, ["toml"])
    path = None if options.statement == "-" else Path(options.statement)
    place, text = str(path or STANDARD_INPUT), read_text(path)
    if is_toml(text):
        raise InputError(f'{place}: is already an exercise file. Run "construct solve" on it.')
    reading = read_statement(text)
    if not reading.givens:
        raise reading.error().within(place)

    content = exercise_file(reading)
    # An unfinished file must not replace one that its owner may have completed.
    kept = output is not None and output.exists() and reading.exercise is None
    if output is None:
        print(content, flush=True)
    elif not kept:
        write_file(output, content, [path] if path else [])
    if output or reading.exercise:
        with redirect_stdout(sys.stdout if output else sys.stderr):
            _print_reading(reading)
    if reading.exercise is None:
        offer = f"Or complete the part that was understood, {f'in {output}' if output else 'as printed'}."
        offer = f"{output} already exists, and is left as it was." if kept else offer
        raise InputError(f"{place}: {reading.error()} {offer}")
    if output:
        print(f'\nWrote {output}. Check it, then run "construct handout {output} -o handout.pdf".')


def _print_reading(reading: "Reading") -> None:
    print("Understood")
    width = max(len(given.name) for given in reading.givens)
    for given in reading.givens:
        words = " and ".join(f'"{" ".join(each.text.split())}"' for each in given.words)
        print_wrapped(f"{given.value}  ({f'from {words}' if words else 'implied'})", f"  {given.name:<{width}}  ")
    if reading.labels:
        labels = ", ".join(f'"{each.text}"' for each in reading.labels)
        print_wrapped(f"Taken as labels, marks or repeats: {labels}.", "  ")
    for heading, lines in (("Assumptions", reading.assumptions), ("Check", reading.warnings)):
        if lines:
            print(f"\n{heading}")
        for line in lines:
            print_wrapped(line, "  - ")
    sys.stdout.flush()
