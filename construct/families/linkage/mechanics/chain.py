"""A chain of joints that has been put together, and the paths that they take."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from construct.families.linkage.mechanics.joints import Crank, Drive, Joint, Pivot, Places, Sided, drive_of
from construct.geometry.plane import TURN, Array, Box, Point, lengths

SAME_PLACE = 1e-4  # mm
_FRAMES = 720  # to each turn or stroke of the busiest driver
_BLIND = 2e-6  # radians of phase on each side of a pass, within which a link has no direction to go by
_CHORD_ERROR = 0.002  # mm
_MOST_HALVINGS = 24
_ZOOMS, _ZOOM = 11, 16


@dataclass(frozen=True, eq=False)
class Chain:
    joints: tuple[Joint, ...]

    def __getitem__(self, name: str) -> Joint:
        return next(joint for joint in self.joints if joint.name == name)

    def adding(self, joint: Joint) -> "Chain":
        return Chain((*self.joints, joint))

    @cached_property
    def pivots(self) -> dict[str, Point]:
        return {joint.name: joint.at for joint in self.joints if isinstance(joint, Pivot)}

    @property
    def moving(self) -> list[Joint]:
        return [joint for joint in self.joints if joint.name not in self.pivots]

    @cached_property
    def drives(self) -> dict[str, Drive]:
        return {joint.name: drive for joint in self.joints if (drive := drive_of(joint))}

    @property
    def driver(self) -> Joint:
        """The one by which positions are told: the slowest crank that turns, or else the first driver."""
        turning = [name for name, drive in self.drives.items() if drive.is_turning]
        return self[min(turning, key=lambda name: self.drives[name].distance) if turning else next(iter(self.drives))]

    def setting(self, phase: float, driver: Joint | None = None) -> float:
        """A crank's direction, or how far a sliding driver has gone."""
        driver = driver or self.driver
        moved = float(self.drives[driver.name].at(np.array([phase]))[0])
        return round(driver.start + moved, 7) % round(TURN, 7) if isinstance(driver, Crank) else moved

    def places(self, phases: Array | Iterable[float]) -> dict[str, Array]:
        phases = np.asarray(phases, dtype=float)
        found = self._places(phases)
        passes = [phase for joint in self.joints if isinstance(joint, Sided) for phase in joint.passes]
        if passes and (blind := np.abs(phases[:, None] - passes).min(axis=1) < _BLIND / 2).any():
            before, after = (self._places(phases[blind] + shift) for shift in (-_BLIND, _BLIND))
            for name, points in found.items():
                points[blind] = (before[name] + after[name]) / 2
        return found

    def _places(self, phases: Array) -> dict[str, Array]:
        found: dict[str, Array] = {}
        for joint in self.joints:
            found[joint.name] = joint.place(found, phases)
        return found

    def at(self, phase: float) -> dict[str, Point]:
        return {name: Point.of(points[0]) for name, points in self.places([phase]).items()}

    @cached_property
    def start(self) -> dict[str, Point]:
        return self.at(0)

    @cached_property
    def frames(self) -> Array:
        """Phases that are close enough to miss nothing."""
        rounds = [drive.distance / TURN if drive.is_turning else drive.strokes for drive in self.drives.values()]
        return np.linspace(0, TURN, _FRAMES * math.ceil(max(rounds, default=1)) + 1)

    @cached_property
    def swept(self) -> Places:
        """The places at each of the frames."""
        return self.places(self.frames)

    @cached_property
    def box(self) -> Box:
        return Box.around(np.concatenate(list(self.swept.values())))

    @cached_property
    def is_closed(self) -> bool:
        """Whether the cycle ends where it began."""
        return all(math.dist(points[0], points[-1]) < SAME_PLACE for points in self.swept.values())

    def path(self, name: str, through: Iterable[float] = ()) -> tuple[Array, Array]:
        """Phases and points that follow a joint's locus closely, with a vertex at each phase of `through`."""
        stops = [drive.phases for drive in self.drives.values()]
        phases = np.sort(np.concatenate([self.frames[::2], list(through), *stops]))
        phases = phases[np.diff(phases, append=2 * TURN) > 1e-9]
        for _ in range(_MOST_HALVINGS):
            middles = (phases[:-1] + phases[1:]) / 2
            points = self.places(phases)[name]
            coarse = lengths(self.places(middles)[name] - (points[:-1] + points[1:]) / 2) > _CHORD_ERROR
            if not coarse.any():
                break
            phases = np.sort(np.concatenate([phases, middles[coarse]]))
        points = self.places(phases)[name]
        if math.dist(points[0], points[-1]) < SAME_PLACE:
            points[-1] = points[0]
        return phases, points

    def troughs(self, measure: Callable[[Places], Array], below: float) -> list[tuple[float, float]]:
        """The phase and value of each local least of a measure, ends included, that may come under a bound."""
        values = measure(self.swept)
        padded = np.concatenate([values[1:2], values, values[-2:-1]])
        before, after = padded[:-2] - values, padded[2:] - values
        is_least = (before >= 0) & (after >= 0) & (before + after > 1e-11)
        chosen = np.flatnonzero(is_least & (values - np.maximum(before, after) < below))
        chosen = chosen[np.diff(chosen, prepend=-2) > 1]
        if not len(chosen):
            return []
        phases, reach, each = self.frames[chosen], self.frames[1], np.arange(len(chosen))
        for _ in range(_ZOOMS):
            tried = (phases[:, None] + np.linspace(-reach, reach, _ZOOM + 1)).clip(0, TURN)
            found = measure(self.places(tried.ravel())).reshape(tried.shape)
            best = found.argmin(axis=1)
            phases, values, reach = tried[each, best], found[each, best], reach * 2 / _ZOOM
        return [(phase, value) for phase, value in zip(phases.tolist(), values.tolist(), strict=True) if value < below]
