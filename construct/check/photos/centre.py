"""The cam centre on plain paper: the middle of its whole circles, or else of the most drawn arc."""

from typing import Any

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from construct.check.photos.flatten import FINE
from construct.check.photos.pictures import shrunk
from construct.check.photos.strokes import FAINTEST, Ink, ruled, runs
from construct.geometry.plane import TURN, Array, Point, crossed, dotted, lengths, rows

_COARSE = FINE / 2
_RADII = (7.0, 150.0)
_BIN = 0.25  # mm of radius
_MOST_POINTS = 9000


def find_centre(ink: Any) -> tuple[Point, bool] | None:
    """The centre in mm of the page, and whether a whole circle vouches for it."""
    coarse = shrunk(ink, _COARSE / FINE)
    places, normals = _ridges(coarse - ruled(coarse, round(16 * _COARSE)))  # squared paper would drown the rest
    if len(places) < 50:
        return None
    found = [_sharpest(places, normals, peak, 1.8) for peak in _peaks(places, normals, ink.shape)]
    found = [_sharpest(places, normals, centre, 0.6) for centre, _ in found]
    centres = np.array([centre for centre, _ in found])
    circles = [_whole_circles(Ink(ink, Point.of(centre)), _square_to(places, normals, centre)) for centre in centres]

    def worth(index: int) -> float:
        """A radius that comes again round other centres is a roller's."""
        others = [each for each, apart in zip(circles, lengths(centres - centres[index]), strict=True) if apart > 3]
        return sum(
            radius / (1 + sum((abs(each - radius) < 0.6).any() for each in others)) ** 2 for radius in circles[index]
        )

    best = max(range(len(found)), key=lambda at: worth(at) * max(_radials(places - centres[at], normals) - 1, 1))
    sure = bool(worth(best) >= _RADII[0])
    centre = centres[best] if sure else max(found, key=lambda each: each[1])[0]
    if sure:  # a flank that is nearly an arc must not pull it aside
        on_circle = np.abs(lengths(places - centre)[:, None] - circles[best]).min(axis=1) < 1
        places, normals = places[on_circle], normals[on_circle]
    for reach in (0.6, 0.2):
        centre = _sharpest(places, normals, centre, reach)[0]
    return Point.of(centre), sure


def _radials(spokes: Array, normals: Array) -> int:
    """How many straight lines run through a centre."""
    radii = lengths(spokes)
    own = spokes[(radii > 5) & (radii < 30) & (np.abs(dotted(spokes, normals)) < 0.3 + 0.03 * radii)]
    return int((np.bincount((np.arctan2(own[:, 1], own[:, 0]) % np.pi / np.pi * 18).astype(int)) >= 12).sum())


def _whole_circles(ink: Ink, spokes: Array) -> Array:
    """The radii of the circles that go all the way round. `spokes` lead to the lines that go round."""
    radii = np.arange(_RADII[0] - 3, 110, _BIN, dtype=np.float32)
    strip = ink.around(radii, np.linspace(0, TURN, 120, endpoint=False, dtype=np.float32)[:, None] + np.float32(0.01))
    weights = np.percentile(cv2.dilate(strip, np.ones((1, 5), np.uint8)), 12, axis=0)
    standing = weights - np.median(sliding_window_view(np.pad(weights, 12, "edge"), 25), axis=1)
    found = np.array([radii[run].mean() for run in runs(standing > 0.5 * FAINTEST, closed=False)], dtype=float)
    # A crowd of lines can also darken a whole ring, but they do not run along it.
    sectors, reach = (np.arctan2(spokes[:, 1], spokes[:, 0]) / TURN * 18 // 1).astype(int), lengths(spokes)
    return found[[radius > _RADII[0] and len(set(sectors[np.abs(reach - radius) < 0.4])) >= 8 for radius in found]]


def _ridges(ink: Any) -> tuple[Array, Array]:
    """Points on the middles of lines, and the lines' normals there."""
    across, down = cv2.Scharr(ink, -1, 1, 0), cv2.Scharr(ink, -1, 0, 1)
    xx, yy, xy = (cv2.GaussianBlur(each, (0, 0), 2.2) for each in (across * across, down * down, across * down))
    y, x = np.nonzero(ink > 0.8 * FAINTEST)
    inner = (x > 0) & (y > 0) & (x < ink.shape[1] - 1) & (y < ink.shape[0] - 1)
    x, y = x[inner], y[inner]
    stretch, shear = xx[y, x] - yy[y, x], 2 * xy[y, x]
    direction = np.arctan2(shear, stretch) / 2
    normals = rows(np.cos(direction), np.sin(direction))
    dx, dy = np.round(normals).astype(int).T
    before, at, after = ink[y - dy, x - dx], ink[y, x], ink[y + dy, x + dx]
    kept = (at >= before) & (at > after) & (np.hypot(stretch, shear) > 0.6 * (xx[y, x] + yy[y, x]))
    shift = (after - before) / np.maximum(2 * (2 * at - before - after), 1e-6)
    places = (rows(x, y) + 0.5 + rows(dx, dy) * shift.clip(-0.5, 0.5)[:, None]) / _COARSE
    every = 1 + int(kept.sum()) // _MOST_POINTS
    return places[kept][::every], normals[kept][::every]


def _peaks(places: Array, normals: Array, shape: tuple[int, int]) -> Array:
    """Where many normals cross, to the millimetre."""
    height, width = (int(side / FINE) + 1 for side in shape)
    reach = np.arange(_RADII[0], 90, dtype=np.float32)
    cells = (places[:, None] + normals[:, None] * np.concatenate([-reach, reach])[:, None]).astype(np.int32)
    x, y = cells.reshape(-1, 2).T
    on = (x >= 0) & (x < width) & (y >= 0) & (y < height)
    votes = np.bincount(y[on] * width + x[on], minlength=width * height).reshape(height, width).astype(np.float32)
    votes = cv2.GaussianBlur(votes, (0, 0), 1.0) - cv2.GaussianBlur(votes, (0, 0), 5.0)
    peaks = np.argwhere(votes == cv2.dilate(votes, np.ones((7, 7), np.uint8)))
    return peaks[np.argsort(-votes[tuple(peaks.T)])[:20], ::-1].astype(float) + 0.5


def _square_to(places: Array, normals: Array, centre: Array) -> Array:
    """The spokes to those points whose lines go round a centre."""
    spokes = places - centre
    radii = lengths(spokes)
    return spokes[(np.abs(crossed(spokes, normals)) < 1 + 0.06 * radii) & (radii > _RADII[0]) & (radii < _RADII[1])]


def _sharpest(places: Array, normals: Array, centre: Array, reach: float) -> tuple[Array, float]:
    """The point within `reach` about which the radii bunch most tightly, and how tightly."""
    spokes = _square_to(places, normals, centre)
    steps = np.linspace(-reach, reach, 7)
    shifts = rows(steps[:, None], steps[None, :]).reshape(-1, 2)
    width = int((_RADII[1] + 2 * reach) / _BIN) + 2
    bins = (lengths(spokes - shifts[:, None]) / _BIN).astype(int) + width * np.arange(len(shifts))[:, None]
    counts = np.bincount(bins.ravel(), minlength=width * len(shifts)).reshape(len(shifts), -1).astype(np.float32)
    bunching = (cv2.GaussianBlur(counts, (9, 1), 0.8 + reach / 3) ** 3).sum(axis=1)
    return centre + shifts[bunching.argmax()], float(bunching.max())
