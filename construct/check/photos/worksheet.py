"""What a student has drawn on a worksheet: the pencil without the print, and the diagram's curve."""

from collections.abc import Sequence
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import FINE, FlatPage
from construct.check.ink.strokes import (
    FAINTEST,
    SPACING,
    Ink,
    Trace,
    drawn_part,
    evenly,
    long_runs,
    ruled,
    running_median,
    runs,
    turns,
)
from construct.check.photos.darkest import darkest_path
from construct.check.photos.hops import without_hops
from construct.check.photos.mending import mended
from construct.check.sheets.layout import PENCIL_EDGE, RING, TICKS, DiagramFrame, Layout
from construct.geometry.plane import Array, rows

_SPREAD = 0.65  # mm to each side of a printed line that its ink may seem to reach
_STEP = 0.2
_ON_BASE = 0.55  # the share of the curve's weight that the printed base line is worth
_LEVEL_LINE = 0.72  # and the most that any long level line is
_SUBPIXEL = 4
UNDER_RING = RING[1] + 0.9  # mm from a printed ring's centre, within which no pencil is read


def pencil(page: FlatPage, layout: Layout, given: Sequence[Array] = (), drawn_on: Sequence[Array] = ()) -> Any:
    """The page's ink, less all that was printed. Both lists are of printed lines, in mm of the page.

    Pencil that lies over those that may be `drawn_on` is kept.
    """
    ink = page.ink.copy()
    width, side = layout.page[0], PENCIL_EDGE
    ink[: round(layout.top * FINE)] = ink[round((layout.bottom + 1) * FINE) :] = 0
    ink[:, : round(side * FINE)] = ink[:, round((width - side) * FINE) :] = 0
    lines, solid = np.zeros(ink.shape, np.uint8), np.zeros(ink.shape, np.uint8)
    thickness = round(2 * _SPREAD * FINE) - 1
    cv2.polylines(lines, [*_fixed(layout.chains()), *map(_fixed, drawn_on)], False, 1, thickness, shift=_SUBPIXEL)
    for ring in layout.rings():
        cv2.circle(solid, (round(ring.x * FINE), round(ring.y * FINE)), round(UNDER_RING * FINE), 1, -1)
    cv2.polylines(solid, [*map(_fixed, given)], False, 1, 2 * thickness, shift=_SUBPIXEL)
    if frame := layout.frame:
        left, right = (round(x * FINE) for x in (frame.left - 1, frame.left + frame.width + 1))
        solid[round((frame.base + TICKS[0] - 0.1) * FINE) :, left:right] = 1
    ink[solid > 0] = 0
    # Ink on a printed dash counts only as far as there is pencil beside it.
    nearby = cv2.dilate(np.where(lines, np.float32(0), ink), np.ones((29, 29), np.uint8))
    return np.where(lines, np.minimum(ink, nearby), ink)


def _fixed(points: Array) -> Any:
    return np.round((points * FINE - 0.5) * 2**_SUBPIXEL).astype(np.int32)


def trace_diagram(image: Any, frame: DiagramFrame, outline: float) -> Trace | None:
    """The heavy line from side to side of the frame; None if none was begun. A dwell may lie on the base line.

    `outline` is the weight of the cam's line on the same page, or 0.
    """
    across, up = np.arange(0.3, frame.width - 0.2, _STEP), np.arange(-0.4, frame.height + 3, _STEP)
    grid = rows(across[:, None], up[None, :])
    if (level := _level(Ink(image, frame.origin).at(grid))) is None:
        return None
    ink = Ink(_with_base_line(image, frame, _ON_BASE * level), frame.origin)
    shares = np.minimum(ink.at(grid) / level, 1.1)
    # Projectors that lie on one another are as heavy as the curve, and straighter.
    shares -= np.maximum(cv2.morphologyEx(shares, cv2.MORPH_OPEN, np.ones((75, 1), np.uint8)) - _LEVEL_LINE, 0)
    path = darkest_path(shares, _STEP, _STEP, closed=False) * _STEP + grid[0, 0]
    points = without_hops(mended(ink, ink.settled(path, closed=False), closed=False))
    weights = ink.weights(points, closed=False)
    drawn = drawn_part(weights, level, closed=False)
    steady = running_median(weights, 6.0, closed=False)
    # The cam's construction may stray into an empty frame. A line much lighter than its outline must show its purpose.
    meant = has_ordinates(image, frame) or (drawn.all() and turns(points, False, 4).max() < 0.5)
    if not _begun(points, drawn & (points[:, 1] > 0.8) & (meant | (steady > 0.7 * outline)), frame):
        return None
    return Trace(points, drawn, long_runs(steady < 0.68 * level, 5.0, closed=False), level)


def _with_base_line(image: Any, frame: DiagramFrame, weight: float) -> Any:
    """Few students go over the printed base line, so it stands for a faint one, however dark it came out."""
    down = np.arange(round((frame.base - 1) * FINE), round((frame.base + 1) * FINE))
    image, across = image.copy(), slice(round(frame.left * FINE), round((frame.left + frame.width) * FINE))
    printed = np.percentile(image[down, across], 15, axis=1, keepdims=True)
    excess = printed * max(1 - weight / max(printed.max(), 1e-6), 0)
    faint = weight * np.exp(-0.5 * (((down[:, None] + 0.5) / FINE - frame.base) / 0.25) ** 2)
    image[down, across] = np.maximum(image[down, across] - excess, faint)
    return image


def has_ordinates(image: Any, frame: DiagramFrame) -> bool:
    """Whether several uprights stand on the base line, as they do once a diagram has been begun."""
    grid = rows(np.arange(2, frame.width - 2, _STEP)[:, None], np.arange(1.5, min(frame.height, 9), _STEP)[None, :])
    strip = cv2.dilate(Ink(image, frame.origin).at(grid), np.ones((3, 1), np.uint8))
    return len(runs(strip.min(axis=1) > FAINTEST, closed=False)) >= 5


def _level(strip: Any) -> float | None:
    """The weight of the heaviest line that slopes, as projectors and ordinates do not; None if there is none."""
    sloping = strip - ruled(strip, 45)
    rough = max(float(np.percentile(sloping.max(axis=1), 80)), FAINTEST)
    corners = darkest_path(sloping / rough, _STEP, _STEP, closed=False)
    column, row = evenly(corners, 1.0).round().astype(int).T
    weights = strip[column, row][sloping[column, row] > max(0.4 * rough, 0.6 * FAINTEST)]
    return float(np.median(weights)) if len(weights) > 40 else None


def _begun(points: Array, inked: Any, frame: DiagramFrame) -> bool:
    """Lines that stray in from the cam neither climb from the base line nor cross most of the frame."""
    if inked.sum() * SPACING > 0.7 * frame.width and np.ptp(points[inked, 1]) > 3 and points[inked, 1].min() < 4:
        return True
    pieces = (points[run] for run in runs(inked, closed=False))
    return any(piece[:, 1].min() < 2 and np.ptp(piece, axis=0).min() > 4 for piece in pieces)
