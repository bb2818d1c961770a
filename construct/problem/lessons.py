"""What a lesson shows of an example besides its steps.

A family whose lessons need such things has a `lessons.py` with:

    FIGURES, a mapping from a name to a function (exercise, part) -> Illustration
    facts(exercise, part) -> dict[str, str]
"""

from collections.abc import Sequence
from dataclasses import dataclass

from construct.geometry.shapes import Shape
from construct.problem.exercise import Exercise, Part


@dataclass(frozen=True)
class Illustration:
    title: str
    shapes: Sequence[Shape]
    size: tuple[float, float]  # of paper, in millimetres
    margin: float = 0.0  # round the shapes, for their lettering


def illustration(exercise: Exercise, part: Part, name: str) -> Illustration:
    return exercise.family.gives("lessons").FIGURES[name](exercise, part)


def facts(exercise: Exercise, part: Part) -> dict[str, str]:
    """Figures for a lesson's sentences, in words."""
    return exercise.family.gives("lessons").facts(exercise, part)
