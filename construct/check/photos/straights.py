"""Points on the middles of drawn lines, and the straight lines that they lie on."""

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import projected, sampled, vertex
from construct.check.ink.strokes import FAINTEST
from construct.geometry.plane import Array, Mask, crossed, dotted, lengths, rows, squared

_LEAST_COHERENCE = 0.6  # 1 on a lone line, and 0 where two cross
_DIRECTIONS = 360  # in half a turn
_PATCH = 16  # pixels along a piece of paper that is likely to be bare
_MOST_GAIN = 2.2
_WOBBLE = 6  # of those, by which a point's own direction may be out


@dataclass(frozen=True, eq=False)
class Ridges:
    places: Array
    normals: Array
    weights: Array  # the ink at each

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, chosen: Any) -> "Ridges":
        return Ridges(self.places[chosen], self.normals[chosen], self.weights[chosen])

    def at_most(self, count: int) -> "Ridges":
        """A fair sample. Every nth would beat with the rows of the picture."""
        return self if len(self) <= count else self[np.random.default_rng(0).permutation(len(self))[:count]]

    def through(self, homography: Array) -> "Ridges":
        places = projected(homography, self.places)
        tangents = projected(homography, self.places + 1e-3 * squared(self.normals)) - places
        return Ridges(places, squared(tangents) / lengths(tangents)[:, None], self.weights)

    def going_round(self, slack: float) -> Mask:
        """Which run round the origin, to within `slack` radians."""
        return np.abs(crossed(self.places, self.normals)) < slack * lengths(self.places)

    def continuing(self, ink: Any, steps: tuple[float, ...]) -> Array:
        """The share of the places, so many pixels along each point's tangent, where its line is still there."""
        found = np.zeros(len(self))
        for start in range(0, len(self), 30_000):  # OpenCV samples no more rows at once
            some = self[start : start + 30_000]
            ahead = some.places[:, None] + squared(some.normals)[:, None] * np.array(steps)[:, None]
            found[start : start + 30_000] = (sampled(ink, ahead - 0.5) > 0.5 * some.weights[:, None]).mean(axis=1)
        return found


@dataclass(frozen=True, eq=False)
class Straight:
    """A straight line, with the points that were found on it."""

    middle: Array
    along: Array  # a unit vector
    points: Array

    @property
    def normal(self) -> Array:
        return squared(self.along)

    @staticmethod
    def through(points: Array) -> "Straight":
        middle = points.mean(axis=0)
        x, y = (points - middle).T
        direction = np.arctan2(2 * x @ y, x @ x - y @ y) / 2
        return Straight(middle, np.array([np.cos(direction), np.sin(direction)]), points)


def strengthened(ink: Any) -> Any:
    """On smooth paper in good light, a line far fainter than usual can be told from the grain."""
    specks = cv2.dilate(ink, np.ones((_PATCH, _PATCH), np.uint8))[::_PATCH, ::_PATCH]
    grain = float(np.percentile(specks, 40))
    return ink * np.float32(np.clip(0.7 * FAINTEST / max(grain, 1e-6), 1, _MOST_GAIN))


def ridges_of(ink: Any) -> Ridges:
    """In pixels from the picture's top left corner."""
    across, down = cv2.Scharr(ink, -1, 1, 0), cv2.Scharr(ink, -1, 0, 1)
    xx, yy, xy = (cv2.GaussianBlur(each, (11, 11), 2.2) for each in (across * across, down * down, across * down))
    y, x = np.nonzero(ink[1:-1, 1:-1] > 0.8 * FAINTEST)
    x, y = x + 1, y + 1
    stretch, shear = xx[y, x] - yy[y, x], 2 * xy[y, x]
    direction = np.arctan2(shear, stretch) / 2
    normals = rows(np.cos(direction), np.sin(direction))
    dx, dy = np.round(normals).astype(int).T
    before, at, after = ink[y - dy, x - dx], ink[y, x], ink[y + dy, x + dx]
    is_lone = np.hypot(stretch, shear) > _LEAST_COHERENCE * (xx[y, x] + yy[y, x])
    kept = (at >= before) & (at > after) & is_lone
    shifts = rows(dx[kept], dy[kept]) * vertex(before[kept], at[kept], after[kept])[:, None]
    return Ridges(rows(x[kept], y[kept]) + 0.5 + shifts, normals[kept], at[kept])


def straights(ridges: Ridges, width: float, least: int, most: int) -> list[Straight]:
    """Up to `most` lines, the fullest first, each with at least `least` points within `width` of it."""
    if len(ridges) < least:
        return []
    # Each point votes only for lines that run its own way, so that crossing lines add nothing.
    own = np.round(np.arctan2(ridges.normals[:, 1], ridges.normals[:, 0]) / np.pi * _DIRECTIONS).astype(int)
    turns = (own[:, None] + np.arange(-_WOBBLE, _WOBBLE + 1)) % _DIRECTIONS
    angles = np.arange(_DIRECTIONS) * np.pi / _DIRECTIONS
    normals, places = rows(np.cos(angles), np.sin(angles)), ridges.places - ridges.places.mean(axis=0)
    half = int(lengths(places).max() / width) + 2
    cells = turns * 2 * half + np.floor(dotted(places[:, None], normals[turns]) / width).astype(int) + half
    votes = np.bincount(cells.ravel(), minlength=_DIRECTIONS * 2 * half)
    found: list[Straight] = []
    free = np.ones(len(ridges), dtype=bool)
    for _ in range(2 * most):
        best = int(votes.argmax())
        if votes[best] < least / 2 or len(found) == most:
            break
        voters = on = free & (cells == best).any(axis=1)
        for _ in range(2):
            line = Straight.through(ridges.places[on if on.sum() > 1 else voters])
            is_near = np.abs((ridges.places - line.middle) @ line.normal) < width
            on = free & is_near & (np.abs(ridges.normals @ line.along) < 0.15)
        if on.sum() >= least:
            found.append(Straight.through(ridges.places[on]))
        np.subtract.at(votes, cells[on | voters].ravel(), 1)
        free &= ~(on | voters)
    return found
