"""The classic mistakes in an involute."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from construct.families.involute.curve import CircleInvolute, PolygonInvolute
from construct.families.loci.misreading import MisreadSize, misread
from construct.formats.wording import sense
from construct.geometry.plane import TURN
from construct.problem.exercise import Exercise
from construct.problem.gauge import Gauge
from construct.problem.slips import Slip


def slips(exercise: Exercise[Any], involute: CircleInvolute | PolygonInvolute) -> Iterator[Slip]:
    unit = exercise.unit

    def instead(code: str, message: str, topics: tuple[str, ...], **givens: Any) -> Slip:
        return Slip.of(code, message, topics, exercise, replace(involute, reach=None, **givens))

    message = f"The string is unwound {sense(-involute.sense)}. It should go {sense(involute.sense)}."
    yield instead("wrong-direction", message, ("divide-circle", "base"), sense=-involute.sense)
    if isinstance(involute, PolygonInvolute):
        if abs(involute.side - involute.radius) > 1e-6:
            message = f"The side, {unit(involute.side)}, is taken for the radius of the circle through the corners."
            yield instead("wrong-size", message, ("base",), radius=involute.side)
        return
    message = "The tangents run the wrong way. Each runs back towards the start, as the string does."
    yield instead("tangents-reversed", message, ("tangents",), slip=-1)
    size = f"Its radius is {unit(involute.radius)}, and its diameter {unit(2 * involute.radius)}."
    for factor, taken in ((2, "diameter is taken for its radius"), (0.5, "radius is taken for its diameter")):
        yield instead("radius-diameter", f"The circle's {taken}. {size}", ("base",), radius=factor * involute.radius)
    message = f"The string is only half long enough. One turn unwinds 2πr = {unit.measured(TURN * involute.radius)}."
    yield instead("wrong-base-length", message, ("base-length",), slip=0.5)


def fitted(exercise: Exercise[Any], involute: CircleInvolute | PolygonInvolute, gauge: Gauge) -> Iterator[Slip]:
    if isinstance(involute, PolygonInvolute):
        share = involute.radius / involute.side
        sizes = [MisreadSize("The side", "base", involute.side, lambda side: replace(involute, radius=side * share))]
    else:
        circle, around = involute, TURN * involute.radius
        sizes = [
            MisreadSize("The circle's radius", "base", circle.radius, lambda radius: replace(circle, radius=radius)),
            MisreadSize(
                "The string for one turn", "base-length", around, lambda size: replace(circle, slip=size / around)
            ),
        ]
    return misread(exercise, involute, gauge, sizes)
