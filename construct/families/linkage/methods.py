"""Other right ways to draw a linkage: with no added positions, or with another number of divisions."""

from collections.abc import Iterator
from dataclasses import replace

from construct.families.linkage.construction import construct
from construct.families.linkage.model import Linkage, LinkageExercise
from construct.geometry.steps import Construction

_COUNTS = (12, 8, 6, 10, 9)  # a multiple of any of these leaves the same lines, and more


def methods(exercise: LinkageExercise, part: Linkage) -> Iterator[Construction]:
    own = len(part.divisions) - 1
    if any(station.letter for station in part.stations):
        yield construct(exercise, [replace(part, adds_positions=False)])
    for count in _COUNTS:
        if count != own:
            yield construct(exercise, [replace(part, asked_divisions=count, adds_positions=False)])
