"""Some strokes alone, which need neither fill the turn nor come back to their start."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from construct.geometry.plane import TURN
from construct.motion.law import Law
from construct.motion.programme import Motion, Programme, Segment


@dataclass(frozen=True)
class OpenProgramme(Programme):
    """The follower is taken to be at rest before the first segment and after the last."""

    @staticmethod
    def of(moves: Iterable[tuple[float, float, Law | None]]) -> "OpenProgramme":
        angles, travels, laws = zip(*moves, strict=True)
        edges = [min(edge, TURN) for edge in accumulate(angles, initial=0.0)]
        levels = list(accumulate(travels, initial=0.0))
        levels = [round(level - min(levels), 12) for level in levels]
        spans = zip(pairwise(edges), pairwise(levels), laws, strict=True)
        return OpenProgramme(tuple(Segment(*span, *lifts, law) for span, lifts, law in spans))

    @cached_property
    def height(self) -> float:
        return max(max(segment.start_lift, segment.end_lift) for segment in self.segments)

    def at(self, angles: ArrayLike) -> Motion:
        """The end of the last segment belongs to it."""
        given = np.atleast_1d(np.asarray(angles, dtype=float))
        found = super().at(np.clip(given, 0, self.segments[-1].end - 1e-13))
        return Motion(given, found.lift, found.velocity, found.acceleration, found.jerk)

    def jumps(self, rate: Literal["velocity", "acceleration"]) -> list[tuple[float, float]]:
        last = self.segments[-1]
        rest = Segment(last.end, last.end + 1, self.height, self.height)
        return Programme((*self.segments, rest), self.doubt).jumps(rate)
