"""What the steps draw in a figure besides its targets. A line that lies along one of those is no error in a curve."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from construct.check.comparison.matching import SLACK
from construct.check.comparison.offsets import along
from construct.check.comparison.strands import with_slant
from construct.check.ink.strokes import SPACING, nearest
from construct.drawing.pens import ROLES
from construct.geometry.plane import Array, Mask
from construct.geometry.shapes import Curve, Shape, Spot
from construct.geometry.steps import Construction

_LINED_IN = 0.25  # mm, the least pen that a student may draw as heavily as a finished curve
_FINISHED = ("outline", "curve", "hidden")  # the roles of the targets themselves
_ALONG = 1.0 + SLACK  # mm


@dataclass(frozen=True, eq=False)
class OtherLines:
    """Its methods take rows as `with_slant` gives them, in millimetres of paper."""

    shapes: Sequence[Shape]
    scale: float

    @classmethod
    def of(cls, construction: Construction, figure: str, scale: float) -> Self:
        shapes = (each for _, step in construction.numbered(figure) for each in step.shapes)
        lines = (each for each in shapes if not isinstance(each, Spot))
        return cls([each for each in lines if not (isinstance(each, Curve) and each.role in _FINISHED)], scale)

    def along_heavy(self, keys: Array) -> Mask:
        """Of the lines that may be drawn as heavily as a curve."""
        return _along(keys, self._heavy)

    def along_any(self, keys: Array) -> Mask:
        return _along(keys, self._every)

    @cached_property
    def _heavy(self) -> Array:
        return self.keys(s for s in self.shapes if isinstance(s, Curve) or ROLES[s.role].pen.width >= _LINED_IN)

    @cached_property
    def _every(self) -> Array:
        return self.keys(self.shapes)

    def keys(self, shapes: Iterable[Shape]) -> Array:
        trails = (with_slant(along(shape.trail() * self.scale, 2 * SPACING)) for shape in shapes)
        return np.concatenate([np.empty((0, 4)), *trails])


def _along(keys: Array, others: Array) -> Mask:
    if not len(others):
        return np.zeros(len(keys), dtype=bool)
    return np.linalg.norm(keys - others[nearest(keys, others)], axis=1) < _ALONG
