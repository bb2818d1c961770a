"""Finding a displacement diagram on plain paper: a base line with ordinates standing on it."""

from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import FINE, sampled, vertex
from construct.check.ink.pictures import shrunk
from construct.check.ink.strokes import FAINTEST, Ink, runs
from construct.check.photos.straights import Straight, ridges_of, straights
from construct.geometry.plane import Array, lengths, squared

_LEAST_BASE = 50.0  # mm
_LEAST_ORDINATES = 4
_MOST_OF_THEM = 0.6  # the share of the ordinates that must lie within the turn
_STEP = 1 / FINE
_LONGEST_BREAK = 3.0  # mm, in a base line
_SAME_END = 0.8  # mm
_SAME_PAPER = 0.06  # the share by which its brightness may differ across a line
_LEANS = np.linspace(-0.06, 0.06, 13)  # of an ordinate, that a slanted view may leave


@dataclass(frozen=True, eq=False)
class BaseLine:
    """In mm of the page, with y down."""

    start: Array
    along: Array
    length: float = 0.0
    ordinates: tuple[float, ...] = ()  # how far along it each stands
    bow: tuple[float, ...] = (0.0,)  # the polynomial that gives its height above the straight line
    lean: float = 0.0  # of the ordinates

    @property
    def up(self) -> Array:
        return -squared(self.along)

    def strip(self, image: Any, gone: Array, heights: Array) -> Any:
        """A page's values, indexed by the distance along the line and the height above it."""
        across = gone[:, None] + self.lean * heights
        above = heights + np.polyval(self.bow, gone)[:, None]
        places = self.start + across[..., None] * self.along + above[..., None] * self.up
        return sampled(image, places * FINE - 0.5)

    def upright(self, image: Any, height: float, margin: float) -> Any:
        """The page round the line, with the line level and its start `margin` mm from the left and from below."""
        gone, heights = np.arange(-margin, self.length + margin, _STEP), np.arange(height + margin, -margin, -_STEP)
        return np.ascontiguousarray(self.strip(image, gone + _STEP / 2, heights - _STEP / 2).T)

    def spans(self) -> list[tuple[float, float]]:
        """Where 0° and 360° may be. The line may run on to the cam, and an end may lack its ordinate."""
        ordinates = np.array(self.ordinates)
        ends = [end for end in (0.0, self.length) if np.abs(ordinates - end).min() > _SAME_END]
        return [
            (first, last)
            for first, last in combinations(sorted([*self.ordinates, *ends]), 2)
            if last - first > _LEAST_BASE and ((ordinates >= first) & (ordinates <= last)).mean() >= _MOST_OF_THEM
        ]


def without_cam(ink: Ink, outline: Array) -> Any:
    """The page's ink, less all that is on the cam or just round it."""
    image, margin = ink.image.copy(), 1 + 4 / lengths(outline)[:, None]
    cv2.fillPoly(image, [((outline * margin * (1, -1) + tuple(ink.origin)) * FINE).astype(np.int32)], 0.0)
    return image


def base_lines(image: Any, light: Any, up: Array, height: float) -> list[BaseLine]:
    """Those whose ordinates point most nearly `up` come first.

    `light` is the page's brightness, and `height` roughly that of the diagram.
    """
    small = shrunk(image, 0.6)
    ridges = ridges_of(small)
    ridges = ridges[ridges.continuing(cv2.dilate(small, np.ones((3, 3), np.uint8)), (-24, -16, -8, 8, 16, 24)) > 0.8]
    found = []
    for line in straights(ridges.at_most(20_000), 1.3, round(0.15 * _LEAST_BASE * FINE), 24):
        rough = Straight.through(line.points / 0.6 / FINE)
        if _is_on_paper(rough, light):
            found += [base for way in (1, -1) if (base := _base_line(image, rough, way * rough.along))]
    # The first projectors lie just above the base line, and the same ordinates seem to stand on them.
    lowest = [each for each in found if not any(_is_just_below(other, each) for other in found)]
    lowest.sort(key=lambda each: (-round(float(each.up @ up)), -len(each.ordinates)))
    return [_with_ordinates(image, _settled(image, each), height) for each in lowest[:3]]


def _is_on_paper(line: Straight, light: Any) -> bool:
    """The edge of the paper is a straight line too, and the grain of a desk stands on it."""
    one, other = (sampled(light, (line.points + side * line.normal)[None] * FINE) + 1.0 for side in (-3, 3))
    return bool(np.median(np.abs(np.log(one / other))) < _SAME_PAPER)


def _is_just_below(other: BaseLine, line: BaseLine) -> bool:
    depth = (line.start + line.along * line.length / 2 - other.start) @ other.up
    return bool(other.along @ line.along > 0.99 and 0.1 < depth < 4 and other.length > 0.7 * line.length)


def _base_line(image: Any, rough: Straight, along: Array) -> BaseLine | None:
    known = (rough.points - rough.middle) @ along
    gone, heights = np.arange(known.min() - 150, known.max() + 150, _STEP), np.arange(-6, 4.01, _STEP)
    strip = BaseLine(rough.middle, along).strip(image, gone, heights)
    on_line = strip[:, np.abs(heights) < 0.7].max(axis=1)
    faint = float(np.clip(0.3 * np.percentile(np.interp(known, gone, on_line), 20), 0.6 * FAINTEST, 1.5 * FAINTEST))
    bridge = np.ones((round(_LONGEST_BREAK * FINE), 1), np.uint8)
    is_drawn = cv2.morphologyEx((on_line[:, None] > faint).astype(np.uint8), cv2.MORPH_CLOSE, bridge)[:, 0] > 0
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
    first = gone[own[0]] + 1.5 * _STEP  # ink spreads past a line's end
    places = [float(np.average(gone[run], weights=above[run]) - first) for run in standing]
    if np.ptp(places) < 0.25 * len(own) * _STEP:
        return None
    return BaseLine(rough.middle + first * along, along, (len(own) - 4) * _STEP, tuple(places))


def _settled(image: Any, line: BaseLine) -> BaseLine:
    """On the lowest ridge of its ink, since the curve and the projectors all pull it upward. Paper may bow it."""
    gone, heights = np.arange(2, line.length - 2, _STEP), np.arange(-2.5, 1.51, 0.1)
    strip = line.strip(image, gone, heights)
    found = []
    for piece in np.array_split(np.arange(len(gone)), 20):
        profile = np.median(strip[piece], axis=0)
        inner, least = profile[1:-1], max(0.25 * profile.max(), 0.6 * FAINTEST)
        peaks = np.flatnonzero((inner >= profile[:-2]) & (inner > profile[2:]) & (inner > least))
        if len(peaks):
            found.append((gone[piece].mean(), heights[peaks[0] + 1] + 0.1 * vertex(*profile[peaks[0] : peaks[0] + 3])))
    if len(found) < 8:
        return line
    places, lifts = np.array(found).T
    bow = np.polyfit(places, lifts, 2)
    for slack in (0.6, 0.3, 0.15):  # mm
        misses = lifts - np.polyval(bow, places)
        bow = np.polyfit(places, lifts, 2, w=1 / (1 + (np.maximum(misses, -0.5 * misses) / slack) ** 2))
    return replace(line, bow=tuple(bow))


def _with_ordinates(image: Any, line: BaseLine, height: float) -> BaseLine:
    """With their lean, and with those whose feet are lost in a crowd of projectors."""
    gone, heights = np.arange(-3, line.length + 3, _STEP), np.linspace(1, max(0.8 * height, 5), 24)

    def uprights(lean: float) -> Array:
        return np.percentile(replace(line, lean=lean).strip(image, gone, heights), 35, axis=1)

    lean = float(max(_LEANS, key=lambda each: (np.diff(uprights(each)) ** 2).sum()))
    profile = uprights(lean)
    lower = np.maximum(profile[:-10], profile[10:])
    is_peak = (profile[5:-5] > profile[4:-6]) & (profile[5:-5] >= profile[6:-4])
    peaks = 5 + np.flatnonzero(is_peak & (profile[5:-5] > lower + 0.5 * FAINTEST))
    tall = gone[peaks] + _STEP * vertex(profile[peaks - 1], profile[peaks], profile[peaks + 1])
    short = [at for at in line.ordinates if np.abs(tall - at).min(initial=np.inf) > _SAME_END]
    return replace(line, lean=lean, ordinates=tuple(sorted([*tall.tolist(), *short])))
