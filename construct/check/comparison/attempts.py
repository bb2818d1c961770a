"""One target as a student drew or measured it, and how far that lies from any curve."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Self

import numpy as np
import shapely

from construct.check.comparison.offsets import best_turn, is_closed, offsets, resampled
from construct.check.ink.flatten import FlatPage
from construct.check.ink.pictures import Grey
from construct.check.ink.strokes import Ink, Trace
from construct.geometry.plane import ORIGIN, Array, Box, Point, crossed, turned
from construct.geometry.steps import Construction
from construct.problem.construction import construct
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import Target, targets

_SAMPLE = 200  # of a drawing's points are enough to tell one mistake from another

Scale = tuple[float, float]  # millimetres of paper for one of the figure's, across and up


@lru_cache(8)
def asked(exercise: Exercise, part: Part) -> tuple[Target, ...]:
    """The targets, which every stage of a check needs."""
    return tuple(targets(exercise, part))


@lru_cache(8)
def right_construction(exercise: Exercise, part: Part) -> Construction:
    return construct(exercise, [part])


@dataclass(frozen=True, eq=False)
class Backdrop:
    """The flattened page, to show behind a drawing."""

    grey: Grey
    origin: Point  # of the figure, in pixels
    resolution: float  # pixels to the millimetre
    page: FlatPage | None = None  # before it was whitened for showing, which loses the faintest lines


@dataclass(frozen=True, eq=False)
class FigureView:
    """One figure's place in a picture, whether or not anything is drawn there."""

    ink: Ink  # the pencil alone
    scale: Scale
    backdrop: Backdrop
    box: Box  # the paper that it may use, in millimetres from its origin
    turn: float = 0.0
    printed: Sequence[Array] = ()  # the lines that the sheet has there, in the same millimetres

    def on_paper(self, points: Array) -> Array:
        """Points of the figure, as `ink` takes them."""
        return turned(points * self.scale, self.turn)


@dataclass(frozen=True, eq=False, kw_only=True)
class Attempt:
    """One line that goes round the origin, or from left to right. Its trace is in millimetres of paper."""

    target: Target
    trace: Trace
    scale: Scale = (1.0, 1.0)
    measured: bool = False  # a few separate points, and not a line
    any_way_up: bool = False
    turned_by: float = 0.0  # where the drawing shows how it lies
    backdrop: Backdrop | None = None
    origin: Point = ORIGIN  # of the figure, in a CAD drawing's own coordinates
    misruled: float = 0.0  # the angle by which its tangent or normal is out, if it is

    @property
    def is_loop(self) -> bool:
        return self.target.course == "loop"

    @property
    def is_diagram(self) -> bool:
        return self.target.course == "graph"

    def placed(self, curve: Array) -> Array:
        """A curve of the figure on the paper, with its outside or its upper side on its left."""
        if is_closed(curve):
            is_backwards = crossed(curve[:-1], curve[1:]).sum() > 0
        else:
            is_backwards = self.target.course == "graph" and curve[0, 0] > curve[-1, 0]
        return (curve[::-1] if is_backwards else curve) * self.scale

    def turn(self, curve: Array) -> float:
        """The angle through which a placed curve must turn to lie as this drawing does."""
        return best_turn(self.sample, curve) if self.any_way_up else self.turned_by

    @cached_property
    def sample(self) -> Array:
        points = self.trace.points[self.trace.drawn]
        return points[:: 1 + len(points) // _SAMPLE]

    def residuals(self, curve: Array) -> Array:
        """Roughly how far outside a curve of the figure the drawing lies, at each point of its sample."""
        placed = resampled(self.placed(curve))
        return offsets(turned(self.sample, -self.turn(placed)), placed)[0]

    def errors(self, placed: Array) -> Array:
        """Exactly how far outside a placed curve each point lies."""
        points = self.trace.points
        distance = shapely.distance(shapely.points(points), shapely.linestrings(placed))
        return np.copysign(distance, offsets(points, resampled(placed))[0])

    def resized(self, factor: float) -> Self:
        """The same drawing, had its page been `factor` times the size."""
        backdrop = self.backdrop and replace(self.backdrop, resolution=self.backdrop.resolution / factor)
        scale = (self.scale[0] * factor, self.scale[1]) if self.is_diagram else self.scale  # printed degrees shrink too
        trace = replace(self.trace, points=self.trace.points * factor)
        return replace(self, trace=trace, backdrop=backdrop, scale=scale)


@dataclass(frozen=True, eq=False, kw_only=True)
class Ordinates(Attempt):
    """Lifts measured on a diagram. Each was read up a vertical, so its error is too."""

    measured: bool = True

    def _above(self, points: Array, placed: Array) -> Array:
        # Either end of a sudden drop is right, and the end of a whole turn is also its start.
        places = [points[:, 0] + hair for hair in (-1e-6, 1e-6)]
        if abs(placed[0, 1] - placed[-1, 1]) < 1e-6:
            places = [each % placed[-1, 0] for each in places]
        sides = [points[:, 1] - np.interp(each, *placed.T) for each in places]
        return np.where(np.abs(sides[0]) < np.abs(sides[1]), *sides)

    def residuals(self, curve: Array) -> Array:
        return self._above(self.sample, self.placed(curve))

    def errors(self, placed: Array) -> Array:
        return self._above(self.trace.points, placed)


def bare_trace(points: Array) -> Trace:
    """For points that are all known to be there, as a file's are."""
    return Trace(points, np.ones(len(points), dtype=bool), np.zeros(len(points), dtype=bool))
