"""Tracing a cam's outline among its construction lines.

Nothing here knows the exercise, so nothing can draw the path toward the right answer. The page is unwrapped
about the centre, and the outline is the darkest path that goes once round.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import cv2
import numpy as np

from construct.check.ink.strokes import (
    FAINTEST,
    SPACING,
    Ink,
    Trace,
    drawn_part,
    evenly,
    long_runs,
    nearest,
    running_median,
    runs,
)
from construct.check.photos.darkest import darkest_path
from construct.check.photos.mending import mended
from construct.geometry.plane import TURN, Array, Mask, lengths, rows

_COLUMNS = 720
_STEP = 0.2  # mm between rows
_NEAREST = 3.5  # mm from the centre, inside which radials run together
_ALONG = 50 * TURN / _COLUMNS  # every column counts alike, so that a small circle is no cheaper than a large one
_TWISTS = (0.55, -0.55, 1.1, -1.1)
_CIRCLE = 0.8  # the most that a whole circle weighs, since a cam is never one
_HEAVIER = "Go over the finished outline with a softer pencil or a pen, and rub out any other."


@dataclass(frozen=True, eq=False)
class _Unwrapped:
    """Ink by direction and radius. With a twist its columns are spirals, along which an overhang is a slope."""

    ink: Ink
    furthest: float
    twist: float = 0.0

    def place(self, cells: Array) -> Array:
        radius = _NEAREST + cells[..., 1] * _STEP
        return _polar(radius, cells[..., 0] * TURN / _COLUMNS + self.twist * np.log(radius))

    @cached_property
    def strip(self) -> Any:
        radii = np.arange(_NEAREST, self.furthest, _STEP, dtype=np.float32)
        directions = (np.arange(2 * _COLUMNS, dtype=np.float32)[:, None] - 0.5) * np.float32(TURN / _COLUMNS / 2)
        fine = self.ink.around(radii, directions + np.float32(self.twist) * np.log(radii))
        return np.maximum(fine[::2], fine[1::2])

    @cached_property
    def circles(self) -> Any:
        """For each row, the weight of the whole circle that lies on it."""
        widened = cv2.dilate(self.strip[::4], np.ones((1, 5), np.uint8))
        return np.percentile(widened, 18, axis=0).astype(np.float32)

    def rows_of(self, points: Array) -> Any:
        return np.round((lengths(points) - _NEAREST) / _STEP).astype(int).clip(0, self.strip.shape[1] - 1)

    def path(self, strip: Any) -> Array:
        return darkest_path(strip, _ALONG, _STEP, closed=True)

    def shares(self, level: float) -> Any:
        return self.strip / np.maximum(level, self.circles / _CIRCLE)

    def level(self) -> float:
        """The weight of the heaviest line that goes round and is not a circle."""
        strip = np.maximum(self.strip - self.circles, 0)[::2]
        rough = max(float(np.percentile(strip.max(axis=1), 60)), FAINTEST)
        cells = darkest_path(strip / rough, 2 * _ALONG, _STEP, closed=True).astype(int)
        points = evenly(self.place(cells * (2.0, 1.0)))
        on = self.rows_of(points)
        weights = running_median(
            self.ink.beside(points, np.linspace(-0.3, 0.3, 3), True, 0.2)[0].max(axis=1), 8.0, True
        )
        own = np.sort(weights[(self.circles[on] < 0.5 * weights) & (weights > FAINTEST)])
        if len(own) < 20:
            return max(float(np.median(weights)), FAINTEST)
        # Along a dwell the path has had only construction lines to follow, so the heavy part may be short.
        heavy = own[-min(round(25 / SPACING), len(own))]
        return float(np.median(own[own > 0.72 * heavy]))


@dataclass(frozen=True, eq=False)
class _Line:
    view: _Unwrapped
    cells: Array
    level: float
    mend: bool = False

    @cached_property
    def points(self) -> Array:
        points = self.view.ink.settled(self.view.place(self.cells), closed=True)
        return mended(self.view.ink, points, closed=True) if self.mend else points

    @cached_property
    def weights(self) -> Array:
        return self.view.ink.weights(self.points, closed=True)

    @cached_property
    def weak(self) -> float:
        """The length that lies on no heavy line."""
        return float(np.maximum(1 - self.weights / (0.6 * self.level), 0).sum()) * SPACING

    @cached_property
    def on_circle(self) -> Mask:
        on = self.view.rows_of(self.points)
        return long_runs(self.view.circles[on] > max(0.15 * self.level, 0.5 * FAINTEST), 3.0, closed=True)


def _polar(radius: Array, direction: Array) -> Array:
    return rows(radius * np.cos(direction), radius * np.sin(direction))


def trace_outline(ink: Ink, furthest: float) -> Trace:
    """The heavy line round the origin, within `furthest` mm of it."""
    view = _Unwrapped(ink, furthest)
    level = view.level()
    line = _Line(view, view.path(view.shares(level)), level)
    if line.on_circle.mean() > 0.9:
        # A whole circle has beaten an outline with a gap in it, unless there is none. Gaps are made cheap.
        shares = np.maximum(view.shares(level) * np.where(view.circles > 0.3 * level, 0.75, 1), 0.5)
        other = _Line(view, view.path(shares), level)
        if ((other.weights > 0.75 * level) & ~other.on_circle).sum() * SPACING > 30:
            return _judged(other, "")
    for twist in _TWISTS:
        if not 0.8 < line.weak < 60:
            break
        twisted = _Unwrapped(ink, min(furthest, lengths(line.points).max() + 10), twist)
        other = _Line(twisted, twisted.path(twisted.shares(level)), level)
        line = other if other.weak < 0.7 * line.weak else line
    doubt = ""
    if (rival := _rival(line)) is not None:
        line, doubt = _one_of(line, rival)
    return _judged(replace(line, mend=True), doubt)


def _rival(line: _Line) -> _Line | None:
    """Another line, as heavy, that the outline could follow for a fair distance."""
    shares = line.view.shares(line.level)
    taken = np.zeros(shares.shape, np.uint8)
    for lap in (-_COLUMNS, 0, _COLUMNS):
        cv2.polylines(taken, [(line.cells + np.array([lap, 0]))[:, ::-1].astype(np.int32)], False, 1, 3)
    taken = cv2.dilate(taken, np.ones((1, 9), np.uint8))  # type: ignore[assignment]
    rival = _Line(line.view, line.view.path(np.where(taken, np.minimum(shares, 0.62), shares)), line.level)
    distance, opposite = _apart(rival.points, line.points)
    for run in runs((distance > 1.2) & ~rival.on_circle, closed=True):
        weights, own = rival.weights[run], np.median(line.weights[opposite[run]])
        if len(run) * SPACING > 20 and np.median(weights) > 0.9 * own and np.percentile(weights, 8) > 0.6 * own:
            return rival
    return None


def _apart(points: Array, others: Array) -> tuple[Array, Any]:
    own = nearest(points, others)
    return lengths(points - others[own]), own


def _one_of(line: _Line, rival: _Line) -> tuple[_Line, str]:
    """Of two lines an even distance apart all round, the outer is the pitch curve."""
    inner, outer = sorted((line, rival), key=lambda each: float(lengths(each.points).mean()))
    near, usual, far = np.percentile(_apart(inner.points, outer.points)[0], (8, 50, 92))
    if usual > 2.5 and far - near < 1.2 + 0.05 * usual:
        return inner, ""
    return line, f"There are two equally heavy lines where the outline should be. {_HEAVIER}"


def _judged(line: _Line, doubt: str) -> Trace:
    drawn = drawn_part(line.weights, line.level, closed=True)
    steady = running_median(line.weights, 6.0, closed=True)
    light = long_runs(steady < 0.68 * line.level, 5.0, closed=True)
    own = drawn & ~line.on_circle
    beside = _construction_weight(line, own) if own.any() else 0.0
    if beside and np.median(line.weights[own]) < 1.15 * beside:
        doubt = doubt or f"The outline is no heavier than the construction lines. {_HEAVIER}"
    # Circles, faces and rollers can close a gap in the outline, and come within a millimetre of the right one.
    circles = line.view.circles
    lighter = circles[(circles > 0.5 * FAINTEST) & (circles < 0.7 * line.level)]
    elsewhere = beside or (np.median(lighter) if len(lighter) else 0.35 * line.level)
    # Faces and rollers overlap where they graze the outline's place, so they weigh more there.
    construction = np.where(line.on_circle, 1.3 * circles[line.view.rows_of(line.points)], 1.6 * elsewhere)
    drawn &= ~long_runs(steady < np.minimum(construction, 0.62 * line.level), 10.0, closed=True)
    return Trace(line.points, drawn, light, line.level, doubt)


def _construction_weight(line: _Line, own: Mask) -> float:
    """The weight of the lines that graze the outline from outside; 0 if there are few."""
    strip = line.view.ink.beside(line.points, -np.arange(1.0, 4.0, 0.15), closed=True, smoothing=0.3)[0][own]
    inner = strip[:, 1:-1]
    ridges = (inner > np.maximum(strip[:, :-2], strip[:, 2:])) & (inner > max(0.2 * line.level, FAINTEST))
    return float(np.median(inner[ridges])) if ridges.any(axis=1).mean() > 0.45 else 0.0
