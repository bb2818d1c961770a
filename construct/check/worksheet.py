"""What a student has drawn on a worksheet: the pencil without the print, and the diagram's curve."""

from typing import Any

import cv2
import numpy as np

from construct.check.darkest import darkest_path
from construct.check.flatten import FINE, Page
from construct.check.layout import EDGE, RING, Frame, Layout
from construct.check.strokes import FAINTEST, SPACING, Ink, Trace, drawn_part, long_runs, running_median, runs
from construct.geometry.plane import Array, rows

_SPREAD = 0.65  # mm to each side of a printed line that its ink may seem to reach
_STEP = 0.2
_ON_BASE = 0.8  # the share of the curve's weight that the printed base line is worth
_SUBPIXEL = 4


def pencil(page: Page, layout: Layout, given: Array | None = None) -> Any:
    """The page's ink, less all that was printed. `given` is a printed outline, in mm of the page."""
    ink = page.ink.copy()
    width, side = layout.page[0], EDGE + 2.2
    ink[: round(layout.top * FINE)] = ink[round((layout.bottom + 1) * FINE) :] = 0
    ink[:, : round(side * FINE)] = ink[:, round((width - side) * FINE) :] = 0
    lines, solid = np.zeros(ink.shape, np.uint8), np.zeros(ink.shape, np.uint8)
    thickness = round(2 * _SPREAD * FINE) - 1
    cv2.polylines(lines, list(_fixed(layout.chains())), False, 1, thickness, shift=_SUBPIXEL)
    for ring in layout.rings():
        cv2.circle(solid, (round(ring.x * FINE), round(ring.y * FINE)), round((RING[1] + 0.9) * FINE), 1, -1)
    if given is not None:
        cv2.polylines(solid, [_fixed(given)], True, 1, 2 * thickness, shift=_SUBPIXEL)
    if frame := layout.frame:
        left, right = (round(x * FINE) for x in (frame.left - 1, frame.left + frame.width + 1))
        solid[round((frame.base - _SPREAD) * FINE) :, left:right] = 1
    ink[solid > 0] = 0
    # Ink on a printed dash counts only as far as there is pencil beside it.
    nearby = cv2.dilate(np.where(lines, np.float32(0), ink), np.ones((29, 29), np.uint8))
    return np.where(lines, np.minimum(ink, nearby), ink)


def _fixed(points: Array) -> Any:
    return np.round((points * FINE - 0.5) * 2**_SUBPIXEL).astype(np.int32)


def trace_diagram(image: Any, frame: Frame) -> Trace | None:
    """The heavy line from side to side of the frame; None if none was begun. A dwell may lie on the base line."""
    ink = Ink(image, frame.origin)
    across, up = np.arange(0.6, frame.width - 0.5, _STEP), np.arange(0, frame.height + 3, _STEP)
    strip = ink.at(rows(across[:, None], up[None, :]))
    rough = max(float(np.percentile(strip.max(axis=1), 70)), FAINTEST)
    cells = _path(strip, rough).astype(int)
    weights = strip[cells[:, 0], cells[:, 1]]
    if (weights > FAINTEST).sum() < 40:
        return None
    level = float(np.percentile(weights[weights > FAINTEST], 55))
    path = _path(strip, level) * _STEP + (across[0], 0)
    points = ink.settled(path, closed=False)
    on_base = points[:, 1] < _SPREAD + 0.45
    # The print hides the middle of a line this low, so it is taken to lie within what is hidden.
    points[on_base, 1] = np.where(ink.at(points[None, on_base])[0] > 0.6 * level, points[on_base, 1] - 0.3, 0).clip(0)
    weights = np.where(on_base, level, ink.weights(points, closed=False))
    drawn = drawn_part(weights, level, closed=False)
    if not _begun(points, drawn & ~on_base, frame):
        return None
    return Trace(points, drawn, long_runs(running_median(weights, 6.0, False) < 0.68 * level, 5.0, False))


def _path(strip: Any, level: float) -> Array:
    shares = strip / level
    shares[:, : round(_SPREAD / _STEP) + 1] = _ON_BASE * 0.8
    shares[:, 0] = _ON_BASE
    return darkest_path(shares, _STEP, _STEP, closed=False)


def _begun(points: Array, inked: Any, frame: Frame) -> bool:
    """Lines that stray in from the cam neither climb from the base line nor cross most of the frame."""
    if inked.sum() * SPACING > 0.7 * frame.width and np.ptp(points[inked, 1]) > 3 and points[inked, 1].min() < 4:
        return True
    pieces = (points[run] for run in runs(inked, closed=False))
    return any(piece[:, 1].min() < 2 and np.ptp(piece, axis=0).min() > 4 for piece in pieces)
