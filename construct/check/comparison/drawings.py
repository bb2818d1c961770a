"""One figure as a student drew or measured it, and how far it lies from any version of the answer."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np
import shapely

from construct.check.photos.pictures import Grey
from construct.check.photos.strokes import Trace, evenly, nearest
from construct.families.plate_cam.mechanics.cam import Cam
from construct.geometry.plane import TURN, Array, Point, crossed, dotted, lengths, rows, squared, turned
from construct.motion.envelope import innermost, sweep
from construct.motion.programme import Programme

_SAMPLE = 200  # of a drawing's points are enough to tell one mistake from another


@dataclass(frozen=True, eq=False)
class Version:
    """The answer as it should be, or as some mistakes would make it."""

    programme: Programme
    cam: Cam | None
    along_pitch: bool = False  # the pitch curve is taken for the outline
    backwards: bool = False  # the diagram runs from right to left
    turn: float = 0.0  # of the whole drawing
    size: float = 1.0

    def moving(self, programme: Programme) -> "Version":
        return replace(self, programme=programme, cam=self.cam and replace(self.cam, programme=programme))


@dataclass(frozen=True, eq=False)
class Backdrop:
    """The flattened page, to show behind a drawing."""

    grey: Grey
    origin: Point  # of the figure, in pixels
    resolution: float  # pixels to the millimetre


@dataclass(frozen=True, eq=False, kw_only=True)
class Drawing(ABC):
    figure: ClassVar[str]
    trace: Trace
    measured: bool = False  # a few separate points, and not a line
    backdrop: Backdrop | None = None

    @abstractmethod
    def sketch(self, version: Version) -> tuple[Array, Array]:
        """A quick curve for a version, with the outside on its left, and the cam angle of each point."""

    @abstractmethod
    def exact(self, answer: Version) -> Array:
        """The true curve, with the outside on its left."""

    @abstractmethod
    def at_stations(self, answer: Version, angles: Array, lifts: Array) -> Array:
        """The points of the true curve that belong to stations."""

    def rough(self, version: Version) -> Array:
        """The sketch, without any part that could not be drawn."""
        return self.sketch(version)[0]

    def turn(self, curve: Array) -> float:
        """The angle through which a curve must turn to lie as this drawing does."""
        return 0.0

    @cached_property
    def sample(self) -> Array:
        points = self.trace.points[self.trace.drawn]
        return points[:: 1 + len(points) // _SAMPLE]

    def residuals(self, version: Version) -> Array:
        """Roughly how far outside a version the drawing lies, at each point of its sample."""
        curve = _resampled(self.rough(version))
        return offsets(turned(self.sample, -self.turn(curve)), curve)[0]

    def errors(self, curve: Array) -> Array:
        """Exactly how far outside the true curve each point lies."""
        points = self.trace.points
        distance = shapely.distance(shapely.points(points), shapely.linestrings(curve))
        return np.copysign(distance, offsets(points, _resampled(curve))[0])

    def resized(self, factor: float) -> Self:
        """The same drawing, had its page been `factor` times the size."""
        backdrop = self.backdrop and replace(self.backdrop, resolution=self.backdrop.resolution / factor)
        return replace(self, trace=replace(self.trace, points=self.trace.points * factor), backdrop=backdrop)


@dataclass(frozen=True, eq=False, kw_only=True)
class Profile(Drawing):
    figure = "cam"
    scale: float
    any_way_up: bool = False

    def sketch(self, version: Version) -> tuple[Array, Array]:
        cam = version.cam
        assert cam
        angles, lifts, velocities = sweep(version.programme, 28)
        points = cam.pitch(angles, lifts) if version.along_pitch else cam.contact(angles, lifts, velocities)
        # A flat face would touch far away during a sudden drop.
        furthest = 4 * cam.trace(version.programme.height).length
        points = np.nan_to_num(points).clip(-furthest, furthest)
        return (turned(points, version.turn) * (self.scale * version.size))[:: cam.turn], angles[:: cam.turn]

    def rough(self, version: Version) -> Array:
        points, cam = self.sketch(version)[0], version.cam
        assert cam
        points[-1] = points[0]
        narrow = cam.follower.corners(np.zeros(1))
        if version.along_pitch or (not narrow and shapely.is_simple(shapely.linestrings(points))):
            return points
        angles, lifts, _ = sweep(version.programme, 28)
        edges = (cam.inverted(corner, angles) for corner in cam.follower.corners(cam.home + lifts))
        edges = (turned(np.concatenate([edge, edge[:1]]), version.turn) * (self.scale * version.size) for edge in edges)
        return innermost([points, *edges])[::-1]

    def exact(self, answer: Version) -> Array:
        assert answer.cam
        return shapely.get_coordinates(
            shapely.simplify(shapely.linestrings(answer.cam.outline[::-1] * self.scale), 2e-3)
        )

    def at_stations(self, answer: Version, angles: Array, lifts: Array) -> Array:
        assert answer.cam
        return answer.cam.touching(angles, lifts) * self.scale

    def turn(self, curve: Array) -> float:
        return best_turn(self.sample, curve) if self.any_way_up else 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Diagram(Drawing):
    figure = "diagram"
    width: float
    stretch: float

    def _place(self, angles: Array, lifts: Array) -> Array:
        return rows(angles / TURN * self.width, lifts * self.stretch)

    def sketch(self, version: Version) -> tuple[Array, Array]:
        angles, lifts, _ = sweep(version.programme, 28)
        if version.backwards:
            angles, lifts = TURN - angles[::-1], lifts[::-1]
        return self._place(angles, lifts), angles

    def exact(self, answer: Version) -> Array:
        line = shapely.linestrings(self._place(*sweep(answer.programme, 200)[:2]))
        return shapely.get_coordinates(shapely.simplify(line, 2e-3))

    def at_stations(self, answer: Version, angles: Array, lifts: Array) -> Array:
        return self._place(angles, lifts)

    def resized(self, factor: float) -> Self:
        return replace(super().resized(factor), width=self.width * factor)  # the printed degrees shrink too


@dataclass(frozen=True, eq=False, kw_only=True)
class Ordinates(Diagram):
    """Lifts measured on a diagram. Each was read up a vertical, so its error is too."""

    def _above(self, points: Array, curve: Array) -> Array:
        # Either end of a sudden drop is right, and 0° is also 360°.
        sides = [points[:, 1] - np.interp((points[:, 0] + hair) % self.width, *curve.T) for hair in (-1e-6, 1e-6)]
        return np.where(np.abs(sides[0]) < np.abs(sides[1]), *sides)

    def residuals(self, version: Version) -> Array:
        return self._above(self.sample, self.sketch(version)[0])

    def errors(self, curve: Array) -> Array:
        return self._above(self.trace.points, curve)


def _resampled(curve: Array) -> Array:
    length = float(lengths(np.diff(curve, axis=0)).sum())
    return np.concatenate([evenly(curve, max(length / 1000, min(1.2, length / 100), 1e-6)), curve[-1:]])


def offsets(points: Array, curve: Array) -> tuple[Array, Array]:
    """How far to the left of an evenly sampled curve each point lies, and the curve's direction there."""
    starts, chords = curve[:-1], np.diff(curve, axis=0)
    own = nearest(points, starts + chords / 2)
    size = np.maximum(lengths(chords[own]), 1e-9)
    along, away = chords[own] / size[:, None], points - starts[own]
    side, ahead = crossed(along, away), dotted(along, away)
    return np.copysign(np.hypot(side, ahead - ahead.clip(0, size)), side), along


def best_turn(points: Array, curve: Array) -> float:
    """The turn that lays a closed curve on some points: found by their radii, then settled square to the curve."""
    steps = np.arange(180) * TURN / 180
    radii = np.interp(steps, np.arctan2(curve[:, 1], curve[:, 0]), lengths(curve), period=TURN)
    sectors = np.round(np.arctan2(points[:, 1], points[:, 0]) / TURN * 180).astype(int)
    misfit = radii[(sectors - np.arange(180)[:, None]) % 180] - lengths(points)
    turn = float(steps[misfit.var(axis=1).argmin()])
    curve = _resampled(curve)
    for _ in range(3):
        upright = turned(points, -turn)
        errors, along = offsets(upright, curve)
        rates = crossed(along, squared(upright))
        weights = rates / (1 + errors**2)  # so that one slip of the pencil does not turn the whole cam
        turn += float(np.clip(weights @ errors / (weights @ rates + 1e-6), -0.03, 0.03))
    return turn
