"""Whether a light line runs where a construction has one: a ridge of darkness that keeps to its course."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import cv2
import numpy as np

from construct.check.marks.pencil import CLEAR, COVERED, LOST, Pencil, Places
from construct.check.marks.wanted import PITCH, Rule, compass_rule
from construct.geometry.plane import TURN, Mask, Point
from construct.geometry.shapes import Circle, Line, Round

_ACROSS = 0.2  # mm between the places at which a line is crossed
_SIDE = 4  # of those steps, from a line to the bare paper beside it
_RUN = np.ones((7, 1), np.uint8)  # 3.5 mm: a line that only crosses has gone by then
_WAVER, _DRIFT = np.ones((1, 3), np.uint8), np.ones((1, 5), np.uint8)
_GAP = np.ones((3, 1), np.uint8)
_CREST, _UNSMOOTHED = 0.75, 0.4  # shares of a ridge's height
_LEAST_SEEN = 3.0  # mm of a line that must be in view
_ENOUGH_LINE, _ENOUGH_ARC = (0.35, 16.0), (0.2, 30.0)  # a share of what is in view, or so many mm
_ENOUGH_CURVE, _ENOUGH_ENVELOPE = (0.5, 90.0), (0.9, 200.0)  # a circle's tangents alone make most of a circle
_LONG = 15.0  # mm over which a line too faint for any short piece of it to show may still be told
_ASTRAY = 7.0  # mm; further off, it is some other line
_STACKED = 4  # radii by which a circle may stand above or below its place
_MOSTLY, _WHOLLY = 0.6, 0.8
_LAST = 8.0  # mm of a line, before its point


@dataclass(frozen=True, eq=False)
class Strip:
    """The paper along one rule. Each row is a place on it, and each column a distance to one side."""

    rule: Rule
    ridges: Any  # how much darker than both its sides
    inked: Any
    in_view: Mask  # for each row
    faintest: float
    is_pictured: bool  # what is out of view lies under other ink, and is not lost to the picture

    def is_drawn(self, own: Mask | None = None) -> bool | None:
        """None if too little of it can be seen. `own` is where no other step's line lies."""
        counted = self.in_view & own if own is not None and self.stands_apart(own) else self.in_view
        seen = counted.sum() * PITCH
        if seen < _LEAST_SEEN:
            return None
        share, length = self._enough(is_shared=counted is self.in_view and own is not None)
        if self.inked[counted].sum(axis=0).max() * PITCH >= max(min(share * seen, length), min(0.7 * seen, 4.0)):
            return True
        if seen >= _LONG and (self.ridges[counted] > 0.45 * self.faintest).mean(axis=0).max() > max(_MOSTLY, share):
            return True
        is_glimpsed = self.in_view.mean() < 0.3 and seen < _LONG
        return None if is_glimpsed or not self.is_pictured else False

    def is_drawn_up_to(self, point: complex, own: Mask) -> bool | None:
        """For a line that may stop at its point, or start just short of it. None if the point is at its start."""
        apart = np.abs(self.rule.places - point)
        if apart.min() > PITCH:
            return False
        end = int(apart.argmin())
        last = slice(max(end - round(_LAST / PITCH), 0), end)
        counted = (self.in_view & own)[last]
        if counted.sum() * PITCH < _LEAST_SEEN:
            return None if end * PITCH < _LAST else False
        return bool(self.inked[last][counted].mean(axis=0).max() > _WHOLLY)

    def _enough(self, is_shared: bool) -> tuple[float, float]:
        if isinstance(self.rule.shape, Line):
            return _ENOUGH_LINE
        if not self.rule.is_main_circle and isinstance(self.rule.shape, Round):
            return _ENOUGH_ARC
        return _ENOUGH_ENVELOPE if is_shared else _ENOUGH_CURVE

    def stands_apart(self, own: Mask) -> bool:
        """Whether enough of it is in view where no other step's line lies."""
        return bool((self.in_view & own).sum() >= max(0.15 * self.in_view.sum(), 2 * _LEAST_SEEN / PITCH))

    @cached_property
    def is_there(self) -> bool | None:
        """Whichever step drew it."""
        return self.is_drawn()

    @property
    def cover(self) -> float:
        """The share of what is in view that is inked."""
        return float(self.inked[self.in_view].mean(axis=0).max()) if self.in_view.any() else 0.0

    @property
    def weight(self) -> float:
        """How far the line stands out, where it does."""
        heights = self.ridges.max(axis=1)[self.in_view & self.inked.any(axis=1)]
        return float(np.median(heights)) if len(heights) else 0.0


def ridges(profiles: Any) -> Any:
    """From darkness across a line, in the last axis, which loses `_SIDE` columns at each end."""
    left = np.minimum(profiles[..., : -2 * _SIDE], profiles[..., 1 : 1 - 2 * _SIDE])
    right = np.minimum(profiles[..., 2 * _SIDE :], profiles[..., 2 * _SIDE - 1 : -1])
    return profiles[..., _SIDE:-_SIDE] - np.maximum(left, right)


def _band(rule: Rule, reach: float) -> Places:
    steps = round(reach / _ACROSS) + _SIDE
    return rule.places[:, None] + rule.ways[:, None] * (
        np.arange(-steps, steps + 1, dtype=np.complex64) * (1j * _ACROSS)
    )


def track(pencil: Pencil, rule: Rule, reach: float) -> Strip:
    """`reach` is how far to either side of its place the line may lie."""
    band = _band(rule, reach)
    hidden = pencil.hidden_at(band)[:, _SIDE:-_SIDE]
    darkness, is_bare, middle = pencil.at(band), hidden < COVERED, hidden[:, hidden.shape[1] // 2]
    heights = ridges(cv2.blur(darkness, (1, 5), borderType=cv2.BORDER_REPLICATE)) * is_bare
    # Smoothing along the rule brings a faint line out of the grain, but it also draws every speck out into a dash.
    is_crest = (heights > pencil.faintest) & (heights >= _CREST * cv2.dilate(heights, _DRIFT))
    is_crest &= ridges(darkness) > _UNSMOOTHED * heights
    crests = cv2.morphologyEx(cv2.dilate(is_crest.astype(np.uint8), _WAVER), cv2.MORPH_CLOSE, _GAP)
    # A line that runs in under a heavier one is not cut short by it.
    crests[middle != CLEAR] = 1
    inked = cv2.dilate(cv2.morphologyEx(crests, cv2.MORPH_OPEN, _RUN), _DRIFT) * (middle == CLEAR)[:, None]
    return Strip(rule, heights, inked, middle == CLEAR, pencil.faintest, bool((middle == LOST).mean() < 0.5))


def known_heights(pencil: Pencil, rule: Rule) -> Any:
    """How far a line that is known to be there stands out, at places along it that are in the picture."""
    band = _band(rule, 0.6)[::4]
    return ridges(pencil.at(band)).max(axis=1)[pencil.hidden_at(rule.places[::4]) != LOST]


def is_astray(pencil: Pencil, rule: Rule) -> bool:
    """Whether a line like this lies nearby: too large or small, at a wrong angle, or about a wrong centre.

    Every line that is accounted for must be hidden in `pencil`.
    """
    wide = track(pencil, rule, _ASTRAY)
    if wide.inked.any(axis=1).mean() < _MOSTLY or rule.is_scratch:
        return False
    count, middle = len(rule.points), wide.inked.shape[1] // 2
    steps = np.arange(-middle, middle + 1, 2)
    courses = [np.outer(steps, np.ones(count))]
    if isinstance(rule.shape, Line):
        courses += [np.outer(steps, np.linspace(0, 1, count)), np.outer(steps, np.linspace(1, 0, count))]
    elif rule.shape.angle is not None:
        courses.append(np.outer(steps[::2, None] + 1j * steps[::2], rule.ways.conj()).imag)
    columns = (np.concatenate(courses).round().astype(int) + middle).clip(0, 2 * middle)
    return bool(wide.inked[np.arange(count), columns].mean(axis=1).max() >= _MOSTLY)


def slid(pencil: Pencil, rule: Rule, levels: Sequence[float], reach: float) -> Rule | None:
    """A circle or semicircle that is only projected from may stand anywhere level with its place, or above or below.

    `levels` are other heights at which a whole circle's centre may lie.
    """
    shape, centre = rule.shape, rule.centre
    assert isinstance(shape, Round) and centre
    is_whole = isinstance(shape, Circle)
    travel = np.arange(-1, 1, 0.5 * pencil.resolution / max(pencil.darkness.shape)) * max(pencil.darkness.shape)
    travel /= pencil.resolution
    paths = [centre.x + travel + 1j * level for level in (centre.y, *(levels if is_whole else ()))]
    # Far above or below are the sheet's lettering and the other figure.
    rising = travel[np.abs(travel) < _STACKED * shape.radius + _ASTRAY]
    centres = np.concatenate([*paths, centre.x + 1j * (centre.y + rising)])
    centres = centres[pencil.hidden_at(centres[:, None] + _ring(4) * shape.radius).min(axis=1) == CLEAR]
    if not len(centres):
        return None
    for candidate in _likeliest(pencil, shape, centres):
        found = track(pencil, candidate, reach)
        if found.in_view.mean() > 0.4 and found.cover >= _WHOLLY:
            return candidate
    return None


def _ring(count: int) -> Places:
    return np.exp(1j * (np.arange(count) + 0.5) * TURN / count)


def _likeliest(pencil: Pencil, shape: Round, centres: Places) -> Iterator[Rule]:
    ring = _ring(20)
    inner, on, outer = (pencil.at(centres[:, None] + ring * (shape.radius + aside)) for aside in (-0.8, 0, 0.8))
    inked = on - np.maximum(inner, outer) > pencil.faintest
    for way in [shape] if isinstance(shape, Circle) else [shape, shape.turned(TURN / 2)]:
        first, last = way.span
        votes = inked[:, (np.angle(ring) - first) % TURN <= last - first].mean(axis=1)
        for best in np.argsort(-votes, kind="stable")[:3]:
            centre = Point(float(centres[best].real), float(centres[best].imag))
            if votes[best] >= 0.5 and (rule := compass_rule(way, centre, shape.radius)):
                yield rule
