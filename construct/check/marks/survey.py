"""One method's construction of one figure, held against the paper step by step."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

import cv2
import numpy as np

from construct.check.marks.faintness import shows_light_lines
from construct.check.marks.finding import MOST, Finding, is_begun
from construct.check.marks.lines import Strip, is_astray, slid, track
from construct.check.marks.pencil import CLEAR, Pencil, as_places
from construct.check.marks.points import Mark, distinct, is_speckled, marks_at, passing
from construct.check.marks.wanted import Rule, Wanted, spaced, stations
from construct.geometry.plane import Array, Mask, Point
from construct.geometry.shapes import Curve

_NEARLY_ALL = 0.9
_OWN = 0.35  # of a step's lines, by length
_DIVIDING = 3  # points; fewer do not stand for a circle
_OVERRUN = 5.0  # mm by which a ruled line runs on past its ends
_APART = 2.0  # pixels to the millimetre, in telling which lines lie on one another
_OVERLAID = "A printed or a finished line runs along it."
UNMARKED = "The points are not marked, though other lines show where they lie. No marks are lost for it."
_SHARED = "Only the lines that it shares with other steps are there. No marks are lost for it."
_IMPLIED = "Its lines are not drawn, though later ones start from its points. No marks are lost for it."


@dataclass(eq=False)
class Examiner:
    """Looks at one figure's paper, and remembers what it saw along each line."""

    printed: Pencil  # with only the print hidden
    lines: Sequence[Array]  # the finished lines, as they were drawn
    reach: float  # mm by which a line may miss its place
    fixed: Sequence[Point] = ()  # centres whose circles have only one right place
    ruling: Sequence[Array] = ()  # what the sheet prints
    _tracks: dict[bytes, Strip] = field(default_factory=dict)
    _slid: dict[bytes, Rule | None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.pencil = self.printed.under(self.lines)
        self.finished = [Rule(points, Curve(line)) for line in self.lines if len(points := spaced(line)) > 3]

    def survey(self, steps: Sequence[Wanted]) -> list[Finding]:
        """A finding for each step that does not finish a curve."""
        steps = [each for each in steps if not each.finishes]
        own = _unshared(steps)
        drawn = {rule: self._track(rule).is_drawn(own[rule]) for each in steps for rule in each.rules}
        # A scratch may be any step's mark for a point, but not if it is one of the extras.
        inked = [
            rule for each in steps for rule in each.rules if drawn[rule] and (each.is_extra or not rule.is_scratch)
        ]
        apart = {rule for rule in drawn if drawn[rule] is not None and self._track(rule).stands_apart(own[rule])}
        levels = [float(level(np.concatenate(self.lines)[:, 1])) for level in (np.min, np.max) if self.lines]
        plotted = _plotted(steps)
        findings = []
        for index, each in enumerate(steps):
            for rule in each.rules:
                if not drawn[rule] and self._may_slide(rule) and self._elsewhere(rule, levels):
                    drawn[rule] = True
                elif drawn[rule] is False and not each.plots and (point := plotted.get(rule.station)) is not None:
                    drawn[rule] = self._track(rule).is_drawn_up_to(point, own[rule])
            others = [rule for rule in inked if rule not in each.rules]
            later = {rule for step in steps[index + 1 :] for rule in step.rules}
            seen = {rule: bool(drawn[rule]) for rule in _evidence(each, apart) if drawn[rule] is not None}
            if not seen and not each.plots:  # the sheet prints what matters most, so the rest must tell
                seen = {rule: bool(drawn[rule]) for rule in _lesser(each) if drawn[rule] is not None}
            findings.append(
                self._plotting(each, seen, others) if each.plots else self._setting_out(each, seen, others, later)
            )
        findings = _with_examples([replace(each, is_free=True) if each.wanted.is_extra else each for each in findings])
        return [self._under_others(each) for each in findings] if is_begun(findings) else findings

    def stations_drawn(self, steps: Sequence[Wanted]) -> frozenset[float]:
        """The steps' stations, if nearly all have a line of their own on the paper; otherwise none."""
        drawn: dict[float, list[bool]] = {}
        for rule in (rule for each in steps for rule in each.rules if not rule.is_scratch):
            if rule.shape.angle is not None and self._track(rule).is_there is not None:
                drawn.setdefault(rule.shape.angle, []).append(self._track(rule).cover > MOST)
        # A later line alone proves little: another division's projectors lie at nearly the same levels.
        proven = sum(lines[0] or sum(lines) > 1 for lines in drawn.values())
        return stations(steps) if proven > _NEARLY_ALL * len(drawn) else frozenset()

    def can_show_construction(self, steps: Sequence[Wanted]) -> bool:
        tracks = [self._track(rule) for each in steps for rule in each.rules if not rule.is_scratch]
        return shows_light_lines(self.pencil, tracks, self.finished, self.ruling)

    def is_misplaced(self, finding: Finding, steps: Sequence[Wanted]) -> bool:
        """Whether most of a step's lines are on the paper after all, near their places."""
        rules = _telling(finding.wanted.rules)
        lost = [rule for rule in rules if self._track(rule).is_there is False]
        needed = max(MOST * len(rules) - (len(rules) - len(lost)), 1)
        sample = lost[:: 1 + len(lost) // 5]
        if not any(is_astray(self.pencil, rule) for rule in sample):
            return False
        known = [rule.points for each in steps for rule in each.rules if self._track(rule).is_there]
        rest = self.pencil.under(known)
        return sum(is_astray(rest, rule) for rule in lost) >= needed

    def _under_others(self, finding: Finding) -> Finding:
        """A line that the sheet prints, or that the finished line goes over, is on the paper and needs no more."""
        tracks = [self._track(rule) for rule in _telling(finding.wanted.rules)]
        if finding.status == "not checked" and tracks and all(each.is_pictured for each in tracks):
            return replace(finding, status="found", note=_OVERLAID)
        return finding

    def _track(self, rule: Rule) -> Strip:
        if rule.course not in self._tracks:
            self._tracks[rule.course] = track(self.pencil, rule, self.reach)
        return self._tracks[rule.course]

    def _may_slide(self, rule: Rule) -> bool:
        centre = rule.centre
        return bool(centre and rule.is_main_circle and all((centre - each).length > 0.01 for each in self.fixed))

    def _elsewhere(self, rule: Rule, levels: Sequence[float]) -> Rule | None:
        if rule.course not in self._slid:
            self._slid[rule.course] = slid(self.pencil, rule, levels, self.reach)
        return self._slid[rule.course]

    def _comes_from_beyond(self, rule: Rule, dots: Array, others: Sequence[Rule]) -> bool:
        piece = rule.through_end(dots)
        if not piece or not self._track(piece).is_there:
            return False
        middle = len(piece.points) // 2
        (through,) = passing(piece.places[middle : middle + 1], others)
        return all(len(distinct([piece.ways[middle], way])) == 2 for _, way in through)

    def _setting_out(self, wanted: Wanted, seen: dict[Rule, bool], others: Sequence[Rule], later: set[Rule]) -> Finding:
        """By its lines; or by its points, each marked or with its station's later lines drawn through it."""
        rules = _telling(wanted.rules)
        is_aid = bool(rules) and all(rule.is_aid for rule in rules)
        by_lines = _by_lines(wanted, seen, is_aid or (bool(seen) and all(rule.is_aid for rule in seen)))
        if by_lines.status == "found":
            return by_lines
        if self._is_half_shared(rules, seen):
            return replace(by_lines, is_free=True, note=_SHARED)
        if len(wanted.dots) < (_DIVIDING if any(rule.is_main_circle for rule in seen) else 1):
            return by_lines
        dots = as_places(wanted.dots)
        in_view = self.printed.hidden_at(dots) == CLEAR
        marked, shown, inked = [], [], [*others, *self.finished]
        marks = marks_at(self.pencil, dots, inked)
        for index, through in enumerate(passing(dots, inked)):
            angle = wanted.angles[index]
            is_used = any(rule in later if angle is None else _is_at(rule, angle) for rule, _ in through)
            ways = [way for _, way in through]
            is_crossed = len(distinct(ways)) > 1 and not seen
            marked.append(in_view[index] and marks[index] >= (Mark.LIKELY if is_crossed else Mark.PLAIN))
            shown.append(is_used or marked[-1])
        is_printed = not seen and not in_view.any()
        by_points = Finding.of(wanted, list(zip(wanted.angles, shown, strict=True)), is_aid or is_printed)
        if by_points.status != "found":
            return by_lines if seen or is_printed else by_points
        is_marked = len(marked) >= _DIVIDING and np.mean(marked) >= MOST
        if seen and not is_aid and (not is_marked or is_speckled(self.pencil, dots, inked)):
            return replace(by_lines, is_free=True, note=_IMPLIED)
        return by_points

    def _is_half_shared(self, rules: Sequence[Rule], own: Collection[Rule]) -> bool:
        shared = sum(rule not in own and bool(self._track(rule).is_there) for rule in rules)
        return bool(own) and 2 * shared >= len(rules)

    def _plotting(self, wanted: Wanted, drawn: dict[Rule, bool], others: Sequence[Rule]) -> Finding:
        """By the lines that find its points; or by the points, each marked, or shown by what is drawn through it."""
        seen = {rule: drawn[rule] or self._comes_from_beyond(rule, wanted.dots, others) for rule in drawn}
        by_lines = _by_lines(wanted, seen)
        in_view = sum(not rule.is_scratch and self._track(rule).is_there is not None for rule in wanted.rules)
        has_lines = bool(seen) and (2 * in_view >= len(wanted.dots) or in_view >= 3)
        if has_lines and by_lines.status == "found":
            return by_lines
        dots = as_places(wanted.dots)
        dots = dots[self.printed.hidden_at(dots) == CLEAR]
        centres = np.array([complex(*rule.centre) for rule in others if rule.centre and rule.shape.angle is not None])
        inked = [*self.finished, *others]
        marks, located = marks_at(self.pencil, dots, inked), []
        for dot, mark, through in zip(dots, marks, passing(dots, inked), strict=True):
            ways = [way for _, way in through]
            # Where marks cannot be read, a line that only grazes the curve must do.
            lines = distinct(ways) if self.pencil.keeps_points else ways
            is_centre = bool(len(centres)) and np.abs(centres - dot).min() < 0.05
            located.append(bool(is_centre or (len(lines) > 1 and (mark >= Mark.LIKELY or not has_lines))))
        shown = [is_located or mark == Mark.PLAIN for is_located, mark in zip(located, marks, strict=True)]
        if sum(located) < MOST * len(dots) <= 2 * sum(shown) and is_speckled(self.pencil, dots, inked):
            shown = located
        by_points = Finding.of(wanted, [(None, each) for each in shown])
        if marks and self.pencil.keeps_points:
            enough = Mark.PLAIN if has_lines else Mark.LIKELY  # without its lines, a step has more to prove
            by_points = replace(by_points, marked=sum(each >= enough for each in marks) / len(marks))
        if by_points.status == "found" and not by_points.is_marked:
            return replace(by_points, status="missing", is_free=True, note=UNMARKED)
        return by_lines if has_lines and by_lines.share > by_points.share and by_points.status != "found" else by_points


def _plotted(steps: Sequence[Wanted]) -> dict[float | None, complex]:
    """The point of each station."""
    pairs = (pair for each in steps if each.plots for pair in zip(each.angles, as_places(each.dots), strict=True))
    return {round(angle, 6): point for angle, point in pairs if angle is not None}


def _evidence(wanted: Wanted, apart: set[Rule]) -> list[Rule]:
    """A line that another step draws too says nothing of this one, unless it has few others."""
    rules = [rule for rule in wanted.rules if not rule.is_scratch] if wanted.plots else _telling(wanted.rules)
    own = [rule for rule in rules if rule in apart]
    return own if sum(rule.length for rule in own) >= _OWN * sum(rule.length for rule in rules) else rules


def _telling(rules: Sequence[Rule]) -> list[Rule]:
    """The lines by which a step is known. A semicircle may be divided without its radii, and a dot may be a scratch."""
    proper = [rule for rule in rules if not rule.is_scratch]
    needed = [rule for rule in proper if not rule.is_aid] or proper
    is_by_station = any(rule.shape.angle is not None for rule in needed)
    return needed if is_by_station else [rule for rule in needed if rule.is_main_circle] or needed


def _lesser(wanted: Wanted) -> list[Rule]:
    """Its circles, even if they are only aids; or its short lines, where it has nothing else."""
    is_scratches = not len(wanted.dots) and all(rule.is_scratch for rule in wanted.rules)
    return [rule for rule in wanted.rules if rule.is_main_circle or is_scratches]


def _by_lines(wanted: Wanted, seen: Mapping[Rule, bool], is_free: bool = False) -> Finding:
    return Finding.of(wanted, [(rule.shape.angle, is_there) for rule, is_there in seen.items()], is_free)


def _is_at(rule: Rule, station: float) -> bool:
    return rule.shape.angle is not None and bool(abs(np.sin((rule.shape.angle - station) / 2)) < 1e-6)


def _with_examples(findings: list[Finding]) -> list[Finding]:
    """One position that is worked as an example for the next step costs nothing by itself."""
    return [
        replace(each, is_free=True)
        if then and each.wanted.is_one_station and each.wanted.key[:2] == then.wanted.key[:2]
        else each
        for each, then in zip_longest(findings, findings[1:])
    ]


def _unshared(steps: Sequence[Wanted]) -> dict[Rule, Mask]:
    """For each rule, where no line of another step lies on it or close beside it."""
    rules = [rule for each in steps for rule in each.rules]
    if not rules:
        return {}
    everything = np.concatenate([rule.points for rule in rules])
    corner = everything.min(axis=0) - _OVERRUN - 2
    resolution = min(_APART, 1500 / np.ptp(everything, axis=0).max())

    def pixels(points: Array) -> tuple[Any, Any]:
        across, up = np.round((points - corner) * resolution).astype(np.int32).T
        return up, across

    layers = np.zeros(
        tuple(np.ceil((everything.max(axis=0) + _OVERRUN + 2 - corner) * resolution + 1).astype(int)[::-1]), np.uint8
    )
    for each in steps:
        if lines := [rule.produced(_OVERRUN) for rule in each.rules if not rule.is_scratch]:
            layer = np.zeros_like(layers)
            layer[pixels(np.concatenate(lines))] = 1
            layers += cv2.dilate(layer, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (5, 5)))
    return {rule: layers[pixels(rule.points)] <= (not rule.is_scratch) for rule in rules}
