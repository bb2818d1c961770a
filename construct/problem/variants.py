"""Variants: other givens of the same difficulty, in round numbers.

A family's `variants.py` has a class `Ranges(exercise, part)`, derived from `Variable`. It checks the [vary] table,
and raises InputError for an exercise that cannot be varied. The classroom drops a draw that is unsound or like another.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from random import Random
from typing import Any

from construct.formats.fields import Fields
from construct.geometry.plane import Array
from construct.problem.answers import solve
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import targets

Range = tuple[float, float]

# What a rule or a protractor sets out easily, roundest first.
STEPS = {"mm": (5, 1, 0.5), "cm": (0.5, 0.1, 0.05), "in": (0.25, 0.125, 0.0625), "°": (5, 1, 0.5), "turn": (10, 5)}
_OF_THE_ORIGINAL = ("format", "problem", "topic", "level", "assumptions", "vary", "handout")


@dataclass(frozen=True)
class Latitude:
    """How far a variant may stray, where [vary] does not say."""

    share: float
    roundest: bool
    is_last: bool = False  # nothing wider will be tried


class Variable(ABC):
    data: dict[str, Any]  # the part as an exercise of its own, without the words that hold its numbers

    @abstractmethod
    def draw(self, chance: Random, latitude: Latitude) -> dict[str, Any] | None:
        """An exercise's content, or None if this draw is of another shape or difficulty."""

    @abstractmethod
    def listed(self, variant: Any) -> dict[str, str]:
        """The columns of the class list for an exercise made from a draw."""

    def sketches(self, exercise: Any, part: Any) -> dict[str, list[Array]]:
        """By figure, the curves that a student could trace. Most draws stop here, so a family may give rough ones."""
        curves: dict[str, list[Array]] = {}
        for target in targets(exercise, part):
            curves.setdefault(target.figure, []).append(target.points)
        return curves

    def faults(self, exercise: Any, part: Any) -> dict[str, float]:
        """How much of each fault there is. A variant may have no more than the original."""
        return {warning.code: 1.0 for warning in solve(exercise, part).warnings}


def ranges(exercise: Exercise, part: Part) -> Variable:
    return exercise.family.gives("variants").Ranges(exercise, part)


def bare_givens(exercise: Exercise) -> dict[str, Any]:
    """A copy of an exercise's content, without what would be untrue of a variant or names a file."""
    data = {key: deepcopy(value) for key, value in exercise.data.items() if key not in _OF_THE_ORIGINAL}
    heading = {key: text for key, text in exercise.data.get("handout", {}).items() if key != "logo"}
    return data | ({"handout": heading} if heading else {})


def read_range(fields: Fields, key: str, least: float, most: float, unit: str) -> Range:
    ends = fields.raw(key) if isinstance(fields.raw(key), list) else [fields.raw(key)] * 2
    if len(ends) != 2:
        raise fields.error(f"{key} must be one number or two. Write it as in {key} = [30, 50].")
    low, high = sorted(Fields({key: end}, "vary", [key]).number(key, least, most, unit) or 0 for end in ends)
    return low, high


def round_choice(
    chance: Random, value: float, given: Range | None, steps: tuple[float, ...], latitude: Latitude, least_spread: float
) -> float:
    """A round number in the given range, or else near the value."""
    size = given[1] - given[0] if given else value / 2
    step = next((step for step in steps[not latitude.roundest :] if 2 * step <= size), steps[-1])
    spread = max(value * latitude.share, step, least_spread * latitude.share / 0.25)
    low, high = given or (max(value - spread, value * (0.75 - latitude.share)), value + spread)
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    # Only `random` is promised to give the same numbers in every version of Python.
    return plain((first + int(chance.random() * (last - first + 1))) * step if first <= last else low)


@dataclass(frozen=True)
class Chooser:
    """The round numbers of one draw."""

    chance: Random
    latitude: Latitude
    given: Mapping[str, Range]  # what [vary] sets, by key

    def __call__(self, key: str, value: float, steps: str, least_spread: float = 0) -> float:
        """`steps` is a key of STEPS."""
        return round_choice(self.chance, value, self.given.get(key), STEPS[steps], self.latitude, least_spread)


def plain(value: float) -> float:
    value = round(float(value), 6)
    return int(value) if value.is_integer() else value
