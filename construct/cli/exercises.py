"""Commands that print: list, new and solve."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from construct.cli.common import (
    Commands,
    add_command,
    add_exercise,
    add_json,
    add_output,
    print_json,
    print_table,
    print_wrapped,
)
from construct.errors import InputError
from construct.files import output_format, write_file

if TYPE_CHECKING:
    from construct.problem.answers import Section
    from construct.problem.exercise import Exercise, Part


def add_commands(commands: Commands) -> None:
    add_json(add_command(commands, "list", run_list, "list the bundled exercises, by family", ""))

    new = add_command(
        commands, "new", run_new, "write a commented exercise to edit", "-o mine.toml", "offset-roller -o mine.toml"
    )
    new.add_argument("name", metavar="NAME", nargs="?", help="a bundled exercise to start from")
    add_output(new, "FILE.toml", "where to write it (default: print it); it must not exist yet", required=False)

    summary = "print the givens, assumptions, ordinates, answers and warnings"
    solve = add_command(commands, "solve", run_solve, summary, "offset-roller", "mine.toml --part b --json")
    add_exercise(solve)
    add_json(solve)
    solve.set_defaults(lists_assumptions=True)


def run_list(options: argparse.Namespace) -> None:
    from construct.families import FAMILIES, family_of
    from construct.library.load import bundled, parse_toml

    entries = []
    for name, path in bundled().items():
        data = parse_toml(path.read_text(encoding="utf-8"))
        described = {key: data[key] for key in ("level", "topic", "title")}
        entries.append({"name": name, **described, "family": family_of(data).name})
    entries.sort(key=lambda entry: (list(FAMILIES).index(entry["family"]), entry["level"]))
    if options.json:
        print_json({"exercises": entries})
        return
    width = max(len(entry["name"]) for entry in entries)
    print(f"  {'Name':<{width}}  Level  Title")
    for family in FAMILIES.values():
        print(f"\n{family.title}")
        for entry in entries:
            if entry["family"] == family.name:
                print(f"  {entry['name']:<{width}}  {entry['level']:<5}  {entry['title']}")


def run_new(options: argparse.Namespace) -> None:
    from construct.library.starter import starter

    text: str = starter(options.name)
    output: Path | None = options.output
    if output is None:
        print(text, end="")
        return
    output_format(output, ["toml"])
    if output.exists():
        raise InputError(f"{output}: already exists, and may hold your work. Choose another name, or delete it.")
    write_file(output, text)
    print(f'Wrote {output}. Edit it, then run "construct handout {output} -o handout.pdf".')


def run_solve(options: argparse.Namespace) -> None:
    from construct import api

    exercise = api.load(options.exercise)
    if options.json:
        print_json(api.solve(exercise, part=options.part).as_dict())
        return
    parts = [exercise.part(options.part)] if options.part else exercise.parts
    print(exercise.title)
    for part in parts:
        _print_solution(exercise, part)


def _print_solution(exercise: "Exercise", part: "Part") -> None:
    from construct.problem.answers import sections, solve
    from construct.problem.givens import givens

    print(f"\nGiven, part ({part.letter})" if part.letter else "\nGiven")
    _print_pairs(givens(exercise, [part]))
    if exercise.assumptions:
        print("\nAssumptions")
        for line in exercise.assumptions:
            print_wrapped(line, "  - ")
    for section in sections(exercise, [part]):
        _print_section(section)
    if warnings := solve(exercise, part).warnings:
        print("\nWarnings")
        for warning in warnings:
            print_wrapped(f"{warning.code}: {warning.message}", "  - ")


def _print_section(section: "Section") -> None:
    print(f"\n{section.title}")
    if section.lead:
        print_wrapped(section.lead, "  ")
    if section.table:
        print_table(list(section.table[0]), [list(row) for row in section.table[1:]], ">", "  ")
    _print_pairs(section.pairs)
    for worked in section.worked:
        if worked.heading:
            print(f"  {worked.heading}")
        indent = "  " if worked.heading else ""
        _print_pairs([(f"{indent}{line.symbol} {line.subscript}".rstrip(), line.answer) for line in worked.workings])
    if section.footnote:
        print_wrapped(section.footnote, "  ")


def _print_pairs(rows: Sequence[tuple[str, str]]) -> None:
    width = max((len(name) for name, _ in rows), default=0)
    for name, value in rows:
        print_wrapped(value, f"  {name:<{width}}  ")
