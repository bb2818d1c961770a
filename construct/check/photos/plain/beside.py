"""Finding a displacement diagram on plain paper: a base line with ordinates standing on it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import FINE, vertex
from construct.check.ink.pictures import shrunk
from construct.check.ink.strokes import FAINTEST, Ink, runs
from construct.check.photos.straights import Straight, ridges_of, straights
from construct.geometry.plane import Array, Point, lengths, squared

_LEAST_BASE = 50.0  # mm
_LEAST_ORDINATES = 4
_STEP = 1 / FINE
_LONGEST_BREAK = 3.0  # mm, in a base line
_SAME_END = 1.2  # mm


@dataclass(frozen=True, eq=False)
class BaseLine:
    """In mm of the page, with y down."""

    start: Array
    along: Array
    length: float
    ordinates: Array  # how far along it each stands

    @property
    def up(self) -> Array:
        return -squared(self.along)

    def spans(self) -> Iterator[tuple[float, float]]:
        """Where 0° and 360° may be, the likeliest first. The line may overshoot, and an end may lack its ordinate."""
        firsts = _distinct([self.ordinates[0], 0.0, self.ordinates[1]])
        lasts = _distinct([self.ordinates[-1], self.length])
        return ((first, last) for first, last in product(firsts, lasts) if last - first > _LEAST_BASE)


def _distinct(places: list[float]) -> list[float]:
    return [at for index, at in enumerate(places) if all(abs(at - other) > _SAME_END for other in places[:index])]


def without_cam(ink: Ink, outline: Array) -> Any:
    """The page's ink, less all that is on the cam or just round it."""
    image, margin = ink.image.copy(), 1 + 4 / lengths(outline)[:, None]
    cv2.fillPoly(image, [((outline * margin * (1, -1) + tuple(ink.origin)) * FINE).astype(np.int32)], 0.0)
    return image


def base_lines(image: Any, up: Array) -> list[BaseLine]:
    """Those whose ordinates point most nearly `up` come first."""
    small = shrunk(image, 0.6)
    ridges = ridges_of(small)
    ridges = ridges[ridges.continuing(cv2.dilate(small, np.ones((3, 3), np.uint8)), (-24, -16, -8, 8, 16, 24)) > 0.8]
    found = []
    for line in straights(ridges.at_most(20_000), 1.3, round(0.25 * _LEAST_BASE * FINE), 24):
        rough = Straight.through(line.points / 0.6 / FINE)
        found += [base for way in (1, -1) if (base := _base_line(image, rough, way * rough.along))]
    # The first projectors lie just above the base line, and the same ordinates seem to stand on them.
    lowest = [each for each in found if not any(_is_just_below(other, each) for other in found)]
    return sorted(lowest, key=lambda each: (-round(float(each.up @ up)), -len(each.ordinates)))


def _is_just_below(other: BaseLine, line: BaseLine) -> bool:
    depth = (line.start - other.start) @ other.up
    return bool(other.along @ line.along > 0.99 and 0.1 < depth < 4 and other.length > 0.7 * line.length)


def _strip(image: Any, start: Array, along: Array, gone: Array, heights: Array) -> Any:
    places = start + gone[:, None, None] * along - heights[None, :, None] * squared(along)
    return Ink(image, Point(0, 0)).at(places * (1, -1))


def _base_line(image: Any, rough: Straight, along: Array) -> BaseLine | None:
    known = (rough.points - rough.middle) @ along
    gone = np.arange(known.min() - 60, known.max() + 60, _STEP)
    heights = np.arange(-6, 4.01, _STEP)
    strip = _strip(image, rough.middle, along, gone, heights)
    on_line = strip[:, np.abs(heights) < 0.5].max(axis=1)
    faint = max(0.3 * np.percentile(np.interp(known, gone, on_line), 20), 0.6 * FAINTEST)
    bridge = np.ones((round(_LONGEST_BREAK * FINE), 1), np.uint8)
    is_drawn = cv2.morphologyEx((on_line > faint).astype(np.uint8), cv2.MORPH_CLOSE, bridge)[:, 0] > 0
    own: Any = max(runs(is_drawn, closed=False), key=len, default=[])
    if len(own) * _STEP < _LEAST_BASE:
        return None
    widened = cv2.dilate(strip, np.ones((3, 1), np.uint8))
    above, below = widened[:, heights > 0.9].min(axis=1), widened[:, heights < -3].min(axis=1)
    is_near = np.abs(gone - gone[own].mean()) < len(own) * _STEP / 2 + 1
    standing, hanging = (
        [run for run in runs((each > faint) & is_near, closed=False) if len(run) * _STEP < 3] for each in (above, below)
    )
    if len(standing) < max(_LEAST_ORDINATES, 3 * len(hanging)):
        return None
    places = np.array([np.average(gone[run], weights=above[run]) for run in standing])
    if np.ptp(places) < 0.25 * len(own) * _STEP:
        return None
    start = rough.middle + gone[own[0]] * along
    return _settled(image, BaseLine(start, along, (len(own) - 3) * _STEP, places - gone[own[0]]))


def _settled(image: Any, line: BaseLine) -> BaseLine:
    """On the lowest ridge of its ink, since the curve and the projectors all pull it upward."""
    gone, heights = np.arange(2, line.length - 2, _STEP), np.arange(-1.6, 1.01, 0.1)
    strip = _strip(image, line.start, line.along, gone, heights)
    pieces = np.array_split(np.arange(len(gone)), 16)
    found = []
    for piece in pieces:
        profile = np.median(strip[piece], axis=0)
        inner = profile[1:-1]
        peaks = np.flatnonzero((inner >= profile[:-2]) & (inner > profile[2:]) & (inner > 0.35 * profile.max()))
        if len(peaks):
            found.append((gone[piece].mean(), heights[peaks[0] + 1] + 0.1 * vertex(*profile[peaks[0] : peaks[0] + 3])))
    if len(found) < 6:
        return line
    places, lifts = np.array(found).T
    slope, height = np.polyfit(places, lifts, 1)
    slope, height = np.polyfit(places, lifts, 1, w=np.exp(-(lifts - slope * places - height).clip(-0.1) / 0.1))
    along = line.along + slope * line.up
    return BaseLine(line.start + height * line.up, along / lengths(along), line.length, line.ordinates)


def upright(image: Any, line: BaseLine, height: float, margin: float) -> Any:
    """The part of a page round a base line, with that line level and its start `margin` mm from the left and below."""
    gone, heights = np.arange(-margin, line.length + margin, _STEP), np.arange(height + margin, -margin, -_STEP)
    return np.ascontiguousarray(_strip(image, line.start, line.along, gone + _STEP / 2, heights - _STEP / 2).T)
