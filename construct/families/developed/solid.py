"""A drum or an end cam as a solid, and which of its edges can be seen from the front.

A wall is taken to be level along every radius, as drawing courses have it. A place on the solid is a row
(radius, cam angle, height).
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from construct.families.developed.model import Cylinder, DevelopedCam
from construct.families.developed.track import UPPER
from construct.geometry.plane import TURN, Array, Mask, rows

_STEPS = 1440  # round a circle, at which an edge is tested
_ALONG_RAY = np.unique(np.concatenate([np.geomspace(1e-3, 0.05, 12), np.linspace(0.05, 1, 70)]))
_DEEP = 0.002  # mm into the metal that a line of sight must go to be stopped; it may graze a level face
_SHARP = math.radians(4)  # a wall that turns more than this at one point has an edge there
_COVERED = 0.02  # mm from a seen line, within which a hidden one lies under it
_SPECK = 0.01  # the share of the radius below which a piece of edge is not drawn


@dataclass(frozen=True, eq=False)
class Solid:
    cam: DevelopedCam
    cylinder: Cylinder

    @property
    def start(self) -> float:
        """The direction of the follower in the end view: beside a drum, and in front of an end cam."""
        return math.pi if self.cam.is_grooved else -math.pi / 2

    def direction(self, angles: Array | float) -> Array:
        """Of cam angles in the end view, whose bottom faces the front."""
        return self.start - self.cylinder.turn * np.asarray(angles, dtype=float)

    def _angle(self, directions: Array | float) -> Array:
        return (self.start - np.asarray(directions, dtype=float)) * self.cylinder.turn % TURN

    def front(self, places: Array) -> Array:
        """Places as the front view shows them, with the axis at x = 0."""
        radii, angles, heights = places.T
        return rows(radii * np.cos(self.direction(angles)), heights)

    def is_hidden(self, places: Array) -> Mask:
        """Whether metal lies between each place and the eye."""
        radii, angles, heights = (column[:, None] for column in places.T)
        across, depth = radii * np.cos(self.direction(angles)), radii * np.sin(self.direction(angles))
        way_out = -np.sqrt(np.maximum(self.cam.radius**2 - across**2, 0))
        depths = depth + (way_out - depth) * _ALONG_RAY
        reach, passed = np.hypot(across, depths), self._angle(np.arctan2(depths, across))
        beyond_wall = np.zeros(reach.shape, dtype=bool)
        for side in self.cam.walls.values():
            beyond_wall |= side * (heights - self.cam.track.height_of(side, passed)) > _DEEP
        inner = self.cylinder.inner_radius
        in_metal = beyond_wall & (reach < self.cam.radius - 1e-7) & (reach > inner + 1e-7)
        behind_core = self.cam.is_grooved & (np.abs(across) < inner - 1e-7) & (depth > 0)
        return np.asarray(in_metal.any(axis=1) | behind_core[:, 0])

    def wall_edge(self, side: int, radius: float) -> Array:
        """The places where a wall meets the cylinder of a radius."""
        track = self.cam.track
        points = shapely.get_coordinates(
            shapely.segmentize(shapely.linestrings(track.wall(side)), track.length / _STEPS)
        )
        return np.column_stack([np.full(len(points), radius), points[:, 0] / track.per_radian, points[:, 1]])

    def _creases(self, side: int) -> list[Array]:
        """The level lines across a wall at its corners, and at its crests and troughs, where it is seen edge on."""
        wall = self.cam.track.wall(side)
        steps = np.diff(wall, axis=0)
        headings = np.arctan2(steps[:, 1], steps[:, 0])
        climbs = np.sign(headings.round(7))
        is_crease = (np.abs(headings - np.roll(headings, 1)) > _SHARP) | (climbs != np.roll(climbs, 1))
        return [
            _run((self.cylinder.inner_radius, x / self.cam.radius, y), (self.cam.radius, x / self.cam.radius, y))
            for x, y in wall[:-1][is_crease]
        ]

    def _sides(self) -> list[Array]:
        """The generators that bound the outer and inner cylinders on the left and right."""
        cam, inner, lines = self.cam, self.cylinder.inner_radius, []
        for angle in (float(self._angle(0.0)), float(self._angle(math.pi))):
            levels = {side: float(cam.track.height_of(side, np.array(angle))) for side in cam.walls.values()}
            ends = [(cam.radius, level, cam.top if side == UPPER else cam.bottom) for side, level in levels.items()]
            ends.append((inner, min(levels.values()), levels.get(UPPER, cam.bottom)))
            lines += [_run((radius, angle, first), (radius, angle, last)) for radius, first, last in ends]
        return lines

    @cached_property
    def edges(self) -> dict[str, tuple[list[Array], list[Array]]]:
        """The pieces seen and those hidden, of the walls' "outer" and "inner" edges and the "straight" ones."""
        sides = self.cam.walls.values()
        groups = {
            "outer": [self.wall_edge(side, self.cam.radius) for side in sides],
            "inner": [self.wall_edge(side, self.cylinder.inner_radius) for side in sides],
            "straight": [*self._sides(), *(crease for side in sides for crease in self._creases(side))],
        }
        tested = {name: [(self.front(edge), self.is_hidden(edge)) for edge in group] for name, group in groups.items()}
        seen = {name: self._pieces([(line, ~hidden) for line, hidden in group]) for name, group in tested.items()}
        drawn = [piece for pieces in seen.values() for piece in pieces]
        found = {}
        for name, group in tested.items():
            dashed: list[Array] = []
            for line, hidden in group:
                # Dashes on top of another line would only thicken it.
                cover = shapely.MultiLineString([*drawn, *dashed])
                shapely.prepare(cover)
                dashed += self._pieces([(line, hidden & ~shapely.dwithin(cover, shapely.points(line), _COVERED))])
            found[name], drawn = (seen[name], dashed), [*drawn, *dashed]
        return found

    def _pieces(self, lines: list[tuple[Array, Mask]]) -> list[Array]:
        """The runs of each line's points that its mask keeps."""
        pieces = []
        for points, kept in lines:
            cuts = [0, *(np.flatnonzero(np.diff(kept)) + 1).tolist(), len(points)]
            pieces += [points[max(first - 1, 0) : last + 1] for first, last in pairwise(cuts) if kept[first]]
        return [_thinned(piece) for piece in pieces if np.ptp(piece, axis=0).max() > _SPECK * self.cam.radius]


def _run(first: tuple[float, float, float], last: tuple[float, float, float]) -> Array:
    return np.linspace(first, last, 200)


def _thinned(points: Array) -> Array:
    return shapely.get_coordinates(shapely.simplify(shapely.linestrings(points), 0.002, preserve_topology=False))
