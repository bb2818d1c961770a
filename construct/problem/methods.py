"""Methods: the other right ways to construct a part, any of which earns full marks.

A family whose exercise has a field `divisions` needs nothing more for other numbers of divisions to be accepted.
One with other taught methods has a `methods.py`, with:

    methods(exercise, part) -> Iterable[Construction]

It yields them one at a time, since the marker stops at the one that fits: first any with the exercise's own
stations, then the likeliest. Only shapes are read. Each step stands for the exercise's own step of the same figure,
topic and segments, and an own step with none to stand for it is one that the method does without.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from construct.errors import InputError
from construct.geometry.instruments import NoCut
from construct.geometry.steps import Construction
from construct.problem.construction import construct
from construct.problem.exercise import Exercise, Part

# A multiple of any of these leaves the same lines, and more.
_OF_A_TURN, _OF_A_STROKE = (8, 6, 10, 9), (4, 6, 5, 9, 7, 3)


def methods(exercise: Exercise, part: Part) -> Iterator[Construction]:
    if exercise.family.has("methods"):
        return iter(exercise.family.gives("methods").methods(exercise, part))
    return redivided(exercise, part)


def redivided(exercise: Any, part: Part, counts: tuple[int, ...] = ()) -> Iterator[Construction]:
    """The exercise's own method, with each other number of divisions."""
    own = getattr(exercise, "divisions", 0)
    for count in counts or (_OF_A_TURN if own > 8 else _OF_A_STROKE):
        if own and count != own:
            try:
                yield construct(replace(exercise, divisions=count), [part])
            except (InputError, NoCut):  # not every number suits every problem
                continue
