"""A figure's construction, held against whichever right method the student used."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from construct.check.marks.finding import Finding, Sighting
from construct.check.marks.survey import UNMARKED, Examiner
from construct.check.marks.wanted import Wanted, stations, wanted
from construct.geometry.plane import Array
from construct.geometry.shapes import Curve, Shape
from construct.geometry.steps import Construction
from construct.problem.targets import Phase, Target

_CONVINCING = (3, 0.75)  # so many lines or points, and such a share of them, are no accident of another division
_BETTER = 0.1  # of a step's credit, on average, by which another method must fit better than the exercise's own
_WHOLE = 0.85  # of a step
_STRAY = 4  # lines and points; so many are more than a finished line's blots
_HAIR = 1e-6
FAINT = "The picture is too coarse or the pencil too faint to show it."
_NOT_NEEDED = "The method that was used does without it."


@dataclass(frozen=True, eq=False)
class ExpectedFigure:
    """One figure, as it should be or as a mistake would make it."""

    figure: str
    curves: Sequence[Array]  # its targets, the main one first
    is_graph: bool
    phases: Sequence[Phase]

    @staticmethod
    def of(targets: Sequence[Target]) -> "ExpectedFigure":
        main = targets[0]
        return ExpectedFigure(main.figure, [each.points for each in targets], main.course == "graph", main.phases)

    def phase_at(self, angle: float | None) -> Phase | None:
        """None at the end of one, where every division has a station."""
        inside = (each for each in self.phases if angle and each.start + _HAIR < angle < each.end - _HAIR)
        return next(inside, None)

    def steps(self, construction: Construction, scale: tuple[float, float]) -> list[Wanted]:
        steps = [step for step in construction.steps if step.figure == self.figure]
        lines = [s.points for step in steps for s in step.shapes if isinstance(s, Curve) and s.role == "curve"]
        if self.is_graph and len(lines) == len(self.curves) == 1:
            # Another lift or division would have been drawn to other scales, but the sheet's stay as they are.
            stretch = np.ptp(self.curves[0], axis=0) / np.maximum(np.ptp(lines[0], axis=0), 1e-9)
            scale = (scale[0] * float(stretch[0]), scale[1] * float(stretch[1]))
        return wanted(steps, scale, self.curves, self._is_in_a_dwell)

    def _is_in_a_dwell(self, shape: Shape) -> bool:
        phase = self.phase_at(shape.angle)
        return phase is not None and phase.is_plain


def inspect(
    examiner: Examiner, subject: ExpectedFigure, own: Sequence[Wanted], others: Iterable[Sequence[Wanted]]
) -> list[Finding]:
    """A finding for each of `own` that does not finish a curve. `others` are only taken as far as need be."""
    findings, used = _by_best_method(examiner, subject, own, others)
    if not any(each.status == "missing" for each in findings):
        return findings
    if not examiner.can_show_construction(used):
        return [
            replace(each, status="not checked", note=FAINT) if each.status == "missing" else each for each in findings
        ]
    return [
        replace(each, status="misplaced") if each.is_charged and examiner.is_misplaced(each, used) else each
        for each in findings
    ]


def _by_best_method(
    examiner: Examiner, subject: ExpectedFigure, own: Sequence[Wanted], others: Iterable[Sequence[Wanted]]
) -> tuple[list[Finding], Sequence[Wanted]]:
    findings = examiner.survey(own)
    if all(_is_in_every_method(each.wanted) for each in findings if each.is_charged) or _is_bare(findings):
        return findings, own
    best, used, settled = findings, own, _settled(examiner, subject, own, findings)
    is_plotted = _is_plotted(findings)
    for steps in others:
        if settled and settled != stations(steps):
            break
        if is_plotted and stations(steps) < stations(own):  # fewer of the same stations could add only accidents
            continue
        theirs = examiner.survey(steps)
        if settled != stations(steps) and not _is_evident(theirs, subject):
            continue
        by_key = {each.wanted.key: each for each in theirs}
        findings = [_better(each, by_key.get(each.wanted.key), subject) for each in findings]
        if _fit(theirs) > _fit(best) + _BETTER * (used is own) or (_fit(theirs) == 1 > _fit(best)):
            best, used = theirs, steps
        if not any(each.is_charged for each in findings) or not any(each.is_charged for each in theirs):
            break
    if used is own:
        return findings, own
    by_key = {each.wanted.key: each for each in best}
    return [_by_method(each, by_key.get(each.wanted.key)) for each in findings], used


def _settled(
    examiner: Examiner, subject: ExpectedFigure, steps: Sequence[Wanted], findings: Sequence[Finding]
) -> frozenset[float]:
    """The stations, once it is plain that the student used these. A step that is half there hints at others."""
    if any(each.is_charged and (each.credit or (each.wanted.plots and each.count)) for each in findings):
        return frozenset()
    dividing = (each for each in findings if each.wanted.plots or len(_inside(each, subject)) > _CONVINCING[0])
    whole = {each.wanted.step.topic for each in dividing if each.share >= _WHOLE}
    return stations(steps) if _is_plotted(findings) and len(whole) > 1 else examiner.stations_drawn(steps)


def _is_evident(findings: Sequence[Finding], subject: ExpectedFigure) -> bool:
    """Whether the paper shows these stations. Of so many methods, one will always find a few points in blots."""
    return _is_plotted(findings) or any(sum(_inside(each, subject)) > 1 for each in findings if each.share > 0.5)


def _is_plotted(findings: Sequence[Finding]) -> bool:
    plots = [each for each in findings if each.wanted.plots and not each.wanted.is_extra]
    return sum(each.count for each in plots) > _STRAY and all(each.share >= _WHOLE for each in plots)


def _inside(finding: Finding, subject: ExpectedFigure) -> list[bool]:
    """What was seen of the stations that depend on the division."""
    return [seen for angle, seen in finding.seen if angle and (not subject.phases or subject.phase_at(angle))]


def _is_in_every_method(wanted: Wanted) -> bool:
    """A stroke's semicircle or rolling circle is the same however it is divided."""
    return wanted.step.topic == "stroke" and any(rule.is_main_circle for rule in wanted.rules)


def _is_bare(findings: Sequence[Finding]) -> bool:
    """Every method has some lines in common, so it is no use trying the others."""
    return not any(each.status == "found" for each in findings) and sum(each.count for each in findings) < _STRAY


def _fit(findings: Sequence[Finding]) -> float:
    counted = [each.credit for each in findings if not each.is_free]
    return sum(counted) / max(len(counted), 1)


def _better(own: Finding, other: Finding | None, subject: ExpectedFigure) -> Finding:
    """Each stroke may be divided in its own way."""
    if other is None or own.status == "found":
        return own
    is_all_of_few = other.count > 1 and other.share == 1 and other.marked is None  # lines, which are no blots
    if not is_all_of_few and (other.count < _CONVINCING[0] or other.share < _CONVINCING[1]):
        return own if own.wanted.plots else _stroke_by_stroke(own, other, subject)
    if not other.is_marked:  # crossings save the marks, but they do not show that the step was taken
        return replace(own, is_free=True, note=UNMARKED)
    return _in_place_of(own, other) if other.status == "found" or own.is_charged else own


def _stroke_by_stroke(own: Finding, other: Finding, subject: ExpectedFigure) -> Finding:
    """For a step that serves every stroke, with the other division wherever that is what the paper shows."""
    seen = own.seen
    for phase in subject.phases:
        ours, theirs = ([each for each in one if subject.phase_at(each[0]) is phase] for one in (seen, other.seen))
        if ours and len(theirs) > 1 and _share(ours) < _share(theirs) >= _CONVINCING[1]:
            seen = [*(each for each in seen if each not in ours), *theirs]
    return own if seen is own.seen else Finding.of(own.wanted, seen, own.is_free)


def _share(seen: Sequence[Sighting]) -> float:
    return sum(is_there for _, is_there in seen) / len(seen)


def _by_method(own: Finding, other: Finding | None) -> Finding:
    if own.status == "found":
        return own
    if other is None:
        return Finding(own.wanted, "not checked", is_free=True, note=_NOT_NEEDED)
    if not len(own.wanted.dots) and own.wanted.courses == other.wanted.courses:
        return own
    return _in_place_of(own, other) if other.share >= own.share or not other.is_charged else own


def _in_place_of(own: Finding, other: Finding) -> Finding:
    return replace(other, wanted=replace(other.wanted, step=own.wanted.step, plots=own.wanted.plots))
