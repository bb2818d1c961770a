"""Targets: each curve that a student is to draw, and what a worksheet prints for it.

A family's `targets.py` has:

    targets(exercise, part) -> list[Target]
    grounds(exercise, part) -> list[Ground]

Everything is in millimetres, in the coordinates of the construction's figure.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from construct.geometry.plane import Array, Box, Point
from construct.geometry.shapes import Line, Shape
from construct.problem.exercise import Exercise, Part

# A loop goes once round the origin, and a graph from left to right. A path may cross itself, have cusps and be open.
Course = Literal["loop", "graph", "path"]


@dataclass(frozen=True)
class Plotted:
    """One constructed point of a target."""

    label: str  # as the steps letter it
    angle: float  # how far through the cycle, in radians; the point's Dot in the steps has the same
    at: Point


@dataclass(frozen=True, eq=False)
class Target:
    name: str  # its key in a check's JSON
    title: str  # as in "Locus of P"
    figure: str  # of the construction; several targets may share one
    points: Array  # the true curve, within 0.01 mm; closed when the last repeats the first
    angles: Array  # of each point, as for `Plotted`
    stations: Sequence[Plotted]
    course: Course = "path"
    weight: float = 1.0  # in the score, against the part's other targets
    also_right: Sequence[Array] = ()  # what another taught method gives
    partly_dashed: bool = False  # some of it is hidden, and is drawn so


@dataclass(frozen=True, eq=False)
class Ground:
    """What a worksheet prints for one figure, so that the drawing lies in a known place. It gives no answer away."""

    figure: str
    room: Box  # all that the construction cannot do without
    caption: str  # says what the printed marks are; the scale is added to it
    rings: Sequence[Point] = ()  # centres and pivots
    chains: Sequence[Line] = ()  # axes, guides and base lines
    given: Sequence[Shape] = ()  # lettering, and anything else that the problem gives as a picture
    turn: float | None = None  # for a displacement diagram, the length of base line that stands for 360°


def targets(exercise: Exercise, part: Part) -> list[Target]:
    """The main one first."""
    return exercise.family.gives("targets").targets(exercise, part)


def grounds(exercise: Exercise, part: Part) -> list[Ground]:
    """One for each figure that has a target, the main one first."""
    return exercise.family.gives("targets").grounds(exercise, part)
