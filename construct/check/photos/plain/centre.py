"""The cam centre on a page that is square on and true to size, when no clear circle and radials show it.

It is the middle of the whole circles, or else of the most drawn arc.
"""

from typing import Any

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from construct.check.ink.flatten import FINE
from construct.check.ink.pictures import shrunk
from construct.check.ink.strokes import FAINTEST, Ink, ruled, runs
from construct.check.photos.straights import Ridges, ridges_of
from construct.geometry.plane import TURN, Array, Point, crossed, dotted, lengths, rows

_COARSE = FINE / 2  # pixels to the millimetre
_LEAST_RADIUS, _MOST_RADIUS = 7.0, 150.0  # mm
_BIN = 0.25  # mm of radius
_LEAST_POINTS, _MOST_POINTS = 50, 9000
_MOST_PEAKS = 20
_SECTORS = 18


def find_centre(ink: Any, near: Array | None = None, reach: float = 0.0) -> tuple[Point, bool] | None:
    """The centre in mm of the page, and whether a whole circle vouches for it. It may be asked for `near` a place."""
    coarse = shrunk(ink, _COARSE / FINE)
    lines = ridges_of(coarse - ruled(coarse, round(16 * _COARSE)))  # squared paper would drown the rest
    lines = Ridges(lines.places / _COARSE, lines.normals, lines.weights).at_most(_MOST_POINTS)
    if len(lines) < _LEAST_POINTS:
        return None
    peaks = _peaks(lines, ink.shape)
    peaks = peaks[:_MOST_PEAKS] if near is None else peaks[lengths(peaks - near) < reach][:3]
    if not len(peaks):
        return None
    found = [_sharpest(lines, _sharpest(lines, peak, 1.8)[0], 0.6) for peak in peaks]
    centres = np.array([centre for centre, _ in found])
    circles = [_whole_circles(Ink(ink, Point.of(centre)), _going_round(lines, centre)) for centre in centres]

    def worth(index: int) -> float:
        """A radius that comes again round other centres is a roller's."""
        others = [each for each, apart in zip(circles, lengths(centres - centres[index]), strict=True) if apart > 3]
        return sum(
            radius / (1 + sum((abs(each - radius) < 0.6).any() for each in others)) ** 2 for radius in circles[index]
        )

    best = max(range(len(found)), key=lambda at: worth(at) * max(_radials(lines, centres[at]) - 1, 1))
    is_sure = bool(worth(best) >= _LEAST_RADIUS)
    centre = centres[best] if is_sure else max(found, key=lambda each: each[1])[0]
    if is_sure:  # a flank that is nearly an arc must not pull it aside
        lines = lines[np.abs(lengths(lines.places - centre)[:, None] - circles[best]).min(axis=1) < 1]
    for step in (0.6, 0.2):
        centre = _sharpest(lines, centre, step)[0]
    return Point.of(centre), is_sure


def _radials(lines: Ridges, centre: Array) -> int:
    """How many straight lines run through a centre."""
    spokes = lines.places - centre
    radii = lengths(spokes)
    is_radial = np.abs(dotted(spokes, lines.normals)) < 0.3 + 0.03 * radii
    own = spokes[is_radial & (radii > 5) & (radii < 30)]
    return int((np.bincount((np.arctan2(own[:, 1], own[:, 0]) % np.pi / np.pi * _SECTORS).astype(int)) >= 12).sum())


def _whole_circles(ink: Ink, spokes: Array) -> Array:
    """The radii of the circles that go all the way round. `spokes` lead to the lines that go round."""
    radii = np.arange(_LEAST_RADIUS - 3, 110, _BIN, dtype=np.float32)
    strip = ink.around(radii, np.linspace(0, TURN, 120, endpoint=False, dtype=np.float32)[:, None] + np.float32(0.01))
    weights = np.percentile(cv2.dilate(strip, np.ones((1, 5), np.uint8)), 12, axis=0)
    standing = weights - np.median(sliding_window_view(np.pad(weights, 12, "edge"), 25), axis=1)
    found = np.array([radii[run].mean() for run in runs(standing > 0.5 * FAINTEST, closed=False)], dtype=float)
    sectors, reach = (np.arctan2(spokes[:, 1], spokes[:, 0]) / TURN * _SECTORS // 1).astype(int), lengths(spokes)

    def is_drawn_round(radius: float) -> bool:
        """A crowd of lines can also darken a whole ring, but they do not run along it."""
        return len(set(sectors[np.abs(reach - radius) < 0.4])) >= 0.44 * _SECTORS

    return found[[radius > _LEAST_RADIUS and is_drawn_round(radius) for radius in found]]


def _peaks(lines: Ridges, shape: tuple[int, int]) -> Array:
    """Where many normals cross, to the millimetre; the most first."""
    height, width = (int(side / FINE) + 1 for side in shape)
    reach = np.arange(_LEAST_RADIUS, 90, dtype=np.float32)
    cells = lines.places[:, None] + lines.normals[:, None] * np.concatenate([-reach, reach])[:, None]
    x, y = cells.astype(np.int32).reshape(-1, 2).T
    on = (x >= 0) & (x < width) & (y >= 0) & (y < height)
    votes = np.bincount(y[on] * width + x[on], minlength=width * height).reshape(height, width).astype(np.float32)
    votes = cv2.GaussianBlur(votes, (0, 0), 1.0) - cv2.GaussianBlur(votes, (0, 0), 5.0)
    peaks = np.argwhere(votes == cv2.dilate(votes, np.ones((7, 7), np.uint8)))
    return peaks[np.argsort(-votes[tuple(peaks.T)]), ::-1].astype(float) + 0.5


def _going_round(lines: Ridges, centre: Array) -> Array:
    """The spokes to those points whose lines go round a centre."""
    spokes = lines.places - centre
    radii = lengths(spokes)
    is_square = np.abs(crossed(spokes, lines.normals)) < 1 + 0.06 * radii
    return spokes[is_square & (radii > _LEAST_RADIUS) & (radii < _MOST_RADIUS)]


def _sharpest(lines: Ridges, centre: Array, reach: float) -> tuple[Array, float]:
    """The point within `reach` about which the radii bunch most tightly, and how tightly."""
    spokes = _going_round(lines, centre)
    steps = np.linspace(-reach, reach, 7)
    shifts = rows(steps[:, None], steps[None, :]).reshape(-1, 2)
    width = int((_MOST_RADIUS + 2 * reach) / _BIN) + 2
    bins = (lengths(spokes - shifts[:, None]) / _BIN).astype(int) + width * np.arange(len(shifts))[:, None]
    counts = np.bincount(bins.ravel(), minlength=width * len(shifts)).reshape(len(shifts), -1).astype(np.float32)
    bunching = (cv2.GaussianBlur(counts, (9, 1), 0.8 + reach / 3) ** 3).sum(axis=1)
    return centre + shifts[bunching.argmax()], float(bunching.max())
