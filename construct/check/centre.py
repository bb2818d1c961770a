"""The cam centre on plain paper: the point that the most drawn arc goes round."""

from typing import Any

import cv2
import numpy as np

from construct.check.flatten import FINE
from construct.check.pictures import shrunk
from construct.check.strokes import FAINTEST
from construct.geometry.plane import TURN, Array, Point, crossed, lengths, rows

_COARSE = FINE / 2
_RADII = (7.0, 150.0)
_BIN = 0.25  # mm of radius
_MOST_POINTS = 9000


def find_centre(ink: Any) -> tuple[Point, bool] | None:
    """The centre in mm of the page, and whether a whole circle vouches for it."""
    places, normals = _ridges(shrunk(ink, _COARSE / FINE))
    if len(places) < 50:
        return None
    rough = [_sharpest(places, normals, peak, 2.0) for peak in _peaks(places, normals, ink.shape)]
    centre = max(rough, key=lambda each: each[1])[0]
    for reach in (1.0, 0.3):
        centre = _sharpest(places, normals, centre, reach)[0]
    spokes = _square_to(places, normals, centre)
    radii, sectors = lengths(spokes), (np.arctan2(spokes[:, 1], spokes[:, 0]) % TURN / TURN * 35.999).astype(int)
    covered = np.zeros((int(_RADII[1] / _BIN) + 2, 36), np.uint8)
    covered[(radii / _BIN).astype(int), sectors] = 1
    most = cv2.dilate(covered, np.ones((4, 1), np.uint8)).mean(axis=1).max()
    return (Point.of(centre), bool(most >= 0.8)) if most >= 0.15 else None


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
    return peaks[np.argsort(-votes[tuple(peaks.T)])[:16], ::-1].astype(float) + 0.5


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
