"""An involute, from its base to its sizes."""

from collections.abc import Sequence
from typing import Any

from construct.families.involute import circle, polygon
from construct.families.involute.curve import CircleInvolute, PolygonInvolute
from construct.families.loci.steps import construction_of, finished
from construct.geometry.steps import Construction
from construct.problem.exercise import Exercise

__all__ = ["construct", "finished"]


def construct(exercise: Exercise[Any], parts: Sequence[CircleInvolute | PolygonInvolute]) -> Construction:
    involute, unit = parts[0], exercise.unit
    steps = polygon.steps(involute, unit) if isinstance(involute, PolygonInvolute) else circle.steps(involute, unit)
    return construction_of(exercise, involute, list(steps))
