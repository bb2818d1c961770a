"""A plate cam's answer as it should be, or as some mistakes would make it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
import shapely

from construct.families.plate_cam.mechanics.cam import Cam
from construct.geometry.plane import TURN, Array, rows, turned
from construct.motion.diagram.scale import DiagramScale
from construct.motion.envelope import innermost, sweep
from construct.motion.programme import Programme

ROUGH, FINE = 28, 240  # points on each smooth leg of the motion


@dataclass(frozen=True, eq=False)
class Version:
    programme: Programme
    cam: Cam | None  # None if no cam is to be drawn
    scale: DiagramScale
    along_pitch: bool = False  # the pitch curve is taken for the outline
    backwards: bool = False  # the diagram runs from right to left
    size: float = 1.0  # of the whole cam
    is_retimed: bool = False  # the programme is not the problem's

    def moving(self, programme: Programme) -> "Version":
        cam = self.cam and replace(self.cam, programme=programme)
        return replace(self, programme=programme, cam=cam, is_retimed=True)

    def with_cam(self, **changes: object) -> "Version":
        assert self.cam
        return replace(self, cam=replace(self.cam, **changes))  # type: ignore[arg-type]

    @property
    def is_drawable(self) -> bool:
        if self.cam is None:
            return True
        least, greatest = self.cam.follower.base_radii(self.programme.height)
        return least + 1e-6 < self.cam.base_radius < greatest - 1e-6

    def sketches(self) -> "VersionCurves | None":
        return VersionCurves(self, ROUGH) if self.is_drawable else None

    def diagram(self, count: int) -> Array:
        angles, lifts, _ = sweep(self.programme, count)
        if self.backwards:
            angles, lifts = TURN - angles[::-1], lifts[::-1]
        return rows(angles / TURN * self.scale.length, lifts * self.scale.stretch)

    def outline(self, count: int) -> Array:
        """Far quicker than `Cam.outline`, and like it without any part that could not be cut."""
        cam = self.cam
        assert cam
        angles, lifts, velocities = sweep(self.programme, count)
        points = cam.pitch(angles, lifts) if self.along_pitch else cam.contact(angles, lifts, velocities)
        furthest = 4 * cam.trace(self.programme.height).length  # a flat face would touch far away in a sudden drop
        points = np.nan_to_num(points).clip(-furthest, furthest)
        points[-1] = points[0]
        corners = cam.follower.corners(cam.home + lifts)
        if not self.along_pitch and (corners or not shapely.is_simple(shapely.linestrings(points))):
            edges = (cam.inverted(corner, angles) for corner in corners)
            points = innermost([points, *(np.concatenate([edge, edge[:1]]) for edge in edges)])
        return turned(points, -cam.bearing) * self.size


class VersionCurves(Mapping[str, Array]):
    """The curves that a version changes, each worked out only if it is asked for."""

    def __init__(self, version: Version, count: int) -> None:
        self.version, self.count, self._known = version, count, dict[str, Array]()
        self._makers = {"cam": version.outline} if version.cam else {}
        if version.is_retimed or version.backwards:
            self._makers["diagram"] = version.diagram

    def __getitem__(self, name: str) -> Array:
        if name not in self._known:
            self._known[name] = self._makers[name](self.count)
        return self._known[name]

    def __contains__(self, name: object) -> bool:
        return name in self._makers

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)
