"""Targets: each curve that a student is to draw, and what a worksheet prints for it.

A family's `targets.py` has:

    targets(exercise, part) -> list[Target]
    grounds(exercise, part) -> list[Ground]

Everything is in millimetres, in the coordinates of the construction's figure. A target is a line that is
lined in: a pitch curve, which is drawn thin, is not one.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from construct.formats.units import Unit
from construct.geometry.plane import Array, Box, Mask, Point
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


@dataclass(frozen=True)
class Phase:
    """A named part of the cycle. Its place among a target's phases is its number in `Step.segments`."""

    name: str  # as in "second rise"
    start: float
    end: float
    is_plain: bool = False  # its ends tell all of it, as a dwell's do


@dataclass(frozen=True)
class Normal:
    """Where a tangent and a normal are to be drawn to a target."""

    at: Point
    along: Point
    mirrored: Point  # its direction when the construction is made on the wrong side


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
    dashed: Mask | None = None  # which of `points` are hidden, where dashing the wrong ones is a mistake
    line: str = "curve"  # what a message calls it
    cycle: str = "the cycle"  # as in "90° of the cycle"
    phases: Sequence[Phase] = ()
    aliases: Mapping[str, float] = field(default_factory=dict)  # the angles of other labels that a table may use
    normal: Normal | None = None
    unchecked: str = ""  # a note on what the exercise asks to be drawn from it, that no check measures


@dataclass(frozen=True, eq=False)
class Ground:
    """What a worksheet prints for one figure, so that the drawing lies in a known place. It gives no answer away."""

    figure: str
    room: Box  # all that the construction cannot do without
    caption: str  # says what the printed marks are; the scale takes the place of "{scale}", or else follows
    rings: Sequence[Point] = ()  # centres and pivots
    chains: Sequence[Line] = ()  # axes, guides and base lines
    given: Sequence[Shape] = ()  # lettering, and anything else that the problem gives as a picture
    rays: Sequence[Line] = ()  # chain lines that run on past their ends to the edge, so that their length tells nothing
    wanted: Box | None = None  # the room that it would like, if the page has it
    # The rest is for a displacement diagram, which gets a frame with degrees, perhaps of another length.
    turn: float | None = None  # the length of base line that stands for 360°
    is_turn_stated: bool = False  # by the problem, so the frame keeps it if it can
    stretch: float = 1.0  # mm of ordinate for one mm of lift, or for one radian of swing
    lift_unit: Unit | None = None  # if it is not the exercise's


def targets(exercise: Exercise, part: Part) -> list[Target]:
    """The main one first."""
    return exercise.family.gives("targets").targets(exercise, part)


def grounds(exercise: Exercise, part: Part) -> list[Ground]:
    """One for each figure that has a target or is given, the main one first."""
    return exercise.family.gives("targets").grounds(exercise, part)
