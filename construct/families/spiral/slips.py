"""The classic mistakes in a spiral."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from construct.families.loci.misreading import MisreadSize, misread
from construct.families.spiral.curve import Spiral
from construct.formats.wording import sense
from construct.problem.exercise import Exercise
from construct.problem.gauge import Gauge
from construct.problem.slips import Slip


def slips(exercise: Exercise[Spiral], spiral: Spiral) -> Iterator[Slip]:
    unit, start, end = exercise.unit, spiral.start_radius, spiral.end_radius

    def instead(code: str, message: str, topic: str, **givens: Any) -> Slip:
        return Slip.of(code, message, (topic,), exercise, replace(spiral, reach=None, **givens))

    message = f"The radials are numbered {sense(-spiral.sense)}. They should go {sense(spiral.sense)}."
    yield instead("wrong-direction", message, "angles", sense=-spiral.sense)
    if spiral.turns > 1:
        message = f"The whole travel is used in one turn. Divide it into {spiral.whole_parts} parts, for all the turns."
        yield instead("wrong-turns", message, "base-length", turns=1.0)
    if start and end:
        message = f"The travel is taken from the pole. It runs from a radius of {unit(start)} to one of {unit(end)}."
        yield instead("from-the-pole", message, "base-length", **{"start_radius" if start < end else "end_radius": 0.0})
    message = f"A radius is taken for a diameter. The greatest radius is {unit(spiral.outer_radius)}."
    yield instead("radius-diameter", message, "base", start_radius=start / 2, end_radius=end / 2)


def fitted(exercise: Exercise[Spiral], spiral: Spiral, gauge: Gauge) -> Iterator[Slip]:
    start = MisreadSize(
        "The starting radius", "base-length", spiral.start_radius, lambda r: replace(spiral, start_radius=r)
    )
    end = MisreadSize("The last radius", "base-length", spiral.end_radius, lambda r: replace(spiral, end_radius=r))
    return misread(exercise, spiral, gauge, [start, end])
