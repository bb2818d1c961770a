"""Motion: rigid bodies, and a pose of each for every frame, so that the player knows no mechanism.

A family's `motion.py` has:

    running(exercise, part) -> Running | None
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from construct.geometry.plane import Array, Point, turned
from construct.geometry.shapes import Shape
from construct.problem.exercise import Exercise, Part


@dataclass(frozen=True, eq=False)
class Body:
    """A pose is a row (x, y, turn): the shapes turn anticlockwise about the origin, and then move by (x, y)."""

    shapes: Sequence[Shape]
    poses: Array | None = None  # one for each frame; None for what is fixed

    @staticmethod
    def sliding(shapes: Sequence[Shape], shifts: Array) -> "Body":
        """Moved by an (x, y) row in each frame."""
        return Body(shapes, np.column_stack([shifts, np.zeros(len(shifts))]))

    @staticmethod
    def turning(shapes: Sequence[Shape], pivot: Point, turns: Array) -> "Body":
        """Turned anticlockwise about a pivot, by an angle in each frame."""
        about = np.array(tuple(pivot), dtype=float)
        return Body(shapes, np.column_stack([about - turned(about, turns), turns]))


@dataclass(frozen=True, eq=False)
class Cord:
    """A straight line whose length changes, such as a taut string or a projector."""

    starts: Array
    ends: Array
    role: str = "construction"


@dataclass(frozen=True, eq=False)
class Trail:
    """A point that draws its path as it goes."""

    points: Array  # one for each frame
    on: int | None = None  # the body in whose coordinates they are, and on which it draws; None for the paper


@dataclass(frozen=True, eq=False)
class Running:
    """One cycle, in millimetres. Later bodies lie on top, and a finger drags the first that moves."""

    driver: str  # what `angles` measure, as in "Crank angle"; a reading of this name shows in their place
    angles: Array  # of each frame, in radians, evenly from 0 to the cycle's end
    bodies: Sequence[Body]
    caption: str  # what to watch
    trails: Sequence[Trail] = ()
    cords: Sequence[Cord] = ()
    readings: Mapping[str, Sequence[str]] = field(default_factory=dict)  # by name, the words for each frame
    diagram: str | None = None  # the target along which a cursor keeps pace
    cursor: Array | None = None  # its place in each frame, if it may leave the curve; `diagram` is then a figure
    held: int | None = None  # the body that can be held still instead, to show the inversion
    held_caption: str = ""
    held_name: str = "the cam"
    spots: Sequence[Array] = ()  # points to keep an eye on, such as a contact; each has a row for each frame


def running(exercise: Exercise, part: Part) -> Running | None:
    """None where nothing moves."""
    return exercise.family.gives("motion").running(exercise, part)
