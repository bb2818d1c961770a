"""Answers: tables, worked values and warnings.

A family's `answers.py` has:

    results(exercise, part) -> dict, of Solution's fields: at least `curves` and `answers`, and any `warnings`
    sections(exercise, parts) -> list[Section]
    exported_curve(exercise, part) -> Array, in millimetres: the rows of a CSV
"""

from collections.abc import Sequence
from dataclasses import dataclass

from construct.geometry.plane import Array
from construct.problem.exercise import Exercise, Part
from construct.problem.solution import Solution

Fraction = tuple[str, str]  # with nothing below, it is a plain expression


@dataclass(frozen=True)
class Working:
    """One line: symbol = formula = substitution = answer."""

    symbol: str
    answer: str
    formula: Fraction | None = None
    substitution: Fraction | None = None
    subscript: str = ""


@dataclass(frozen=True)
class Worked:
    """Some lines of working that belong together."""

    heading: str
    values: str  # what goes into the formulas
    workings: Sequence[Working]


@dataclass(frozen=True)
class Section:
    """Answers under one heading. It is shown in the order of its fields."""

    title: str
    lead: str = ""
    table: Sequence[Sequence[str]] = ()  # headings, then rows
    pairs: Sequence[tuple[str, str]] = ()  # (name, value) rows
    worked: Sequence[Worked] = ()
    footnote: str = ""


def solve(exercise: Exercise, part: Part) -> Solution:
    found = exercise.family.gives("answers").results(exercise, part)
    assumptions = list(exercise.assumptions)
    return Solution(exercise.title, exercise.unit.name, assumptions=assumptions, family=exercise.family.name, **found)


def sections(exercise: Exercise, parts: Sequence[Part]) -> list[Section]:
    """The answers as a person sets them out. The first table has a row for each station."""
    return exercise.family.gives("answers").sections(exercise, list(parts))


def exported_curve(exercise: Exercise, part: Part) -> Array:
    """The main result as (x, y) rows in millimetres. Raises InputError if there is none."""
    return exercise.family.gives("answers").exported_curve(exercise, part)
