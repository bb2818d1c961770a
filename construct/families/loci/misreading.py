"""One of a curve's sizes, misread and then carried through."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from construct.families.loci.locus import FIGURE, Locus
from construct.geometry.plane import Array
from construct.problem.exercise import Exercise
from construct.problem.gauge import Curves, Gauge
from construct.problem.slips import Slip

_LEAST = 0.2  # of the right size; a smaller one was not a misreading


@dataclass(frozen=True)
class MisreadSize:
    words: str  # as in "The lead"
    topic: str  # of the step that sets it off
    right: float
    drawn_with: Callable[[float], Locus]


def misread(exercise: Exercise, locus: Locus, gauge: Gauge, sizes: Iterable[MisreadSize]) -> Iterator[Slip]:
    unit = exercise.unit
    for size in (each for each in sizes if each.right):
        (drawn,) = gauge.fitted(partial(_sketch, locus, size), np.array([size.right]), size.right / 200).tolist()
        message = f"{size.words} is about {unit.measured(drawn)}, but should be {unit(size.right)}."
        mistaken = replace(size.drawn_with(drawn), reach=None)
        yield replace(Slip.of("wrong-size", message, (size.topic,), exercise, mistaken), freedom=1.0)


def _sketch(locus: Locus, size: MisreadSize, values: Array) -> Curves | None:
    is_drawable = _LEAST < values[0] / size.right < 1 / _LEAST
    return {FIGURE: size.drawn_with(float(values[0])).at(locus.angles)} if is_drawable else None
