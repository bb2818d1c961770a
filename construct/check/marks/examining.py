"""From what was handed in to the state of every step: found, missing, misplaced or not checked."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import tee
from typing import Literal

from construct.check.marks.inspection import Subject, inspect
from construct.check.marks.pencil import Pencil
from construct.check.marks.survey import Examiner, Finding, Status
from construct.check.marks.wanted import Wanted
from construct.geometry.plane import Array
from construct.geometry.steps import Construction
from construct.problem.construction import construct
from construct.problem.exercise import Exercise, Part
from construct.problem.methods import methods
from construct.problem.slips import CarriedThrough, Slip
from construct.problem.targets import Ground, Target

# "withheld" is on a page of the worksheet that was not sent; "unseen" has no place in what was sent, such as a table.
State = Literal["drawn", "blank", "withheld", "unseen"]

_REACH = (0.6, 1.6)  # mm: the tolerance holds for construction too, within what tells one line from the next
_BEGUN = 2  # steps; fewer may be another figure's lines, straying into a blank one
_NO_PAPER = "What was sent cannot show it."


@dataclass(frozen=True, eq=False)
class Attempt:
    """One figure, as it was handed in."""

    figure: str
    state: State
    pencil: Pencil | None = None  # None where no construction could show
    lines: Sequence[Array] = ()  # the finished lines, in millimetres of paper
    accuracy: float = 0.0  # from 0 to 1: of those lines, against what the named mistakes would give
    is_complete: bool = False
    slips: Sequence[Slip] = ()  # in the order in which they were made, so that the last carries them all


@dataclass(frozen=True, eq=False)
class StepCheck:
    step: int  # as `construct steps` numbers them
    title: str
    figure: str
    status: Status
    note: str = ""
    is_fault: bool = False  # it costs marks
    places: Sequence[Array] = ()  # where its lines and points belong, in millimetres of paper


@dataclass(frozen=True, eq=False)
class Examined:
    attempt: Attempt
    findings: Sequence[Finding]  # of the construction that any named mistake would give
    steps: Sequence[StepCheck]  # of the exercise's own

    @property
    def is_begun(self) -> bool:
        return _is_begun(self.findings)


def examine(
    attempts: Sequence[Attempt],
    exercise: Exercise,
    part: Part,
    asked: tuple[Sequence[Target], Sequence[Ground]],
    tolerance: float,
) -> list[Examined]:
    own = construct(exercise, [part])
    # Both figures of one drawing try the same methods, and each is constructed only once.
    others = tee(methods(exercise, part), len(attempts))
    examined = []
    for attempt, right_methods in zip(attempts, others, strict=True):
        targets = [target for target in asked[0] if target.figure == attempt.figure]
        rings = [ring for ground in asked[1] if ground.figure == attempt.figure for ring in ground.rings]
        scale = attempt.pencil.scale if attempt.pencil else (1.0, 1.0)
        subject = Subject(attempt.figure, [target.points for target in targets], targets[0].course == "graph")
        steps = subject.steps(own, scale)
        if attempt.pencil is None:
            findings = [Finding(each, "not checked", note=_NO_PAPER) for each in steps if not each.finishes]
        else:
            reach = min(max(tolerance, _REACH[0]), _REACH[1])
            examiner = Examiner(attempt.pencil, attempt.lines, reach, [ring * scale[0] for ring in rings])
            right = (subject.steps(each, scale) for each in right_methods)
            if attempt.slips:
                curves = [attempt.slips[-1].curves.get(target.name, target.points) for target in targets]
                findings = _followed(examiner, attempt.slips, replace(subject, curves=curves), steps, right)
            else:
                findings = inspect(examiner, steps, right)
        examined.append(Examined(attempt, findings, _listed(own, steps, findings, attempt)))
    return examined


def _followed(
    examiner: Examiner, slips: Sequence[Slip], subject: Subject, own: list[Wanted], right: Iterable[list[Wanted]]
) -> list[Finding]:
    """Against the drawing that the mistakes would give. What they leave out is not charged for again."""
    build, scale = slips[-1].construction, examiner.pencil.scale
    if build is None:
        findings = inspect(examiner, own, right)
    else:
        others = (subject.steps(each, scale) for each in _methods_of(build))
        findings = inspect(examiner, subject.steps(build(), scale), others)
        if any(each.is_charged for each in findings):
            # The construction may be right, and the mistake made only in lining in.
            findings = max(findings, inspect(examiner, own, ()), key=lambda those: sum(each.credit for each in those))
    if not _is_begun(findings):
        return findings
    topics = {topic for slip in slips for topic in slip.topics[:1]}
    first = next((at for at, each in enumerate(findings) if each.wanted.step.topic in topics), len(findings))
    unknown = "It depends on the mistake, and cannot be looked for."
    return [
        replace(each, status="not checked", note=unknown)
        if each.is_charged and build is None and at >= first
        else replace(each, is_free=each.is_free or (each.is_charged and each.wanted.step.topic in topics))
        for at, each in enumerate(findings)
    ]


def _methods_of(build: object) -> Iterator[Construction]:
    if isinstance(build, CarriedThrough):
        yield from methods(build.exercise, build.exercise.part())


def _is_begun(findings: Sequence[Finding]) -> bool:
    return sum(each.status == "found" and not each.is_free for each in findings) >= _BEGUN


def _listed(
    own: Construction, steps: Sequence[Wanted], findings: Sequence[Finding], attempt: Attempt
) -> list[StepCheck]:
    by_key, listed = {each.wanted.key: each for each in findings}, []
    is_empty = attempt.state == "blank" and not _is_begun(findings)
    for each in steps:
        finding = by_key.get(each.key) or Finding(each, "not checked", note="The mistake leads round it.")
        if each.finishes:
            finding = Finding(each, _lining(attempt))
        elif is_empty and attempt.pencil and finding.status != "found":
            finding = replace(finding, status="missing", note="")
        shown = finding.wanted
        places = [*(rule.points for rule in shown.rules), *shown.dots[:, None]]
        number, title = 1 + own.steps.index(each.step), each.step.title
        listed.append(
            StepCheck(number, title, attempt.figure, finding.status, finding.note, finding.is_charged, places)
        )
    return listed


def _lining(attempt: Attempt) -> Status:
    if attempt.state in ("unseen", "withheld"):
        return "not checked"
    return "found" if attempt.accuracy == 1 else "misplaced" if attempt.is_complete else "missing"
