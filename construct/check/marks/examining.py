"""From what was handed in to the state of every step: found, missing, misplaced or not checked."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import tee

from construct.check.comparison.attempts import asked, right_construction
from construct.check.marks.finding import Finding, Status, is_begun
from construct.check.marks.inspection import ExpectedFigure, inspect
from construct.check.marks.straying import with_strays
from construct.check.marks.survey import Examiner
from construct.check.marks.wanted import Wanted
from construct.check.marks.work import Work
from construct.geometry.plane import Array
from construct.geometry.steps import Construction
from construct.problem.exercise import Exercise, Part
from construct.problem.methods import methods
from construct.problem.slips import CarriedThrough, Slip
from construct.problem.targets import Target, grounds

_REACH = (0.6, 1.6)  # mm: the tolerance holds for construction too, within what tells one line from the next
_NOT_SENT = "Its page of the worksheet was not sent."
_NO_PAPER = "What was sent cannot show it."


@dataclass(frozen=True, eq=False)
class StepCheck:
    step: int  # as `construct steps` numbers them
    title: str
    figure: str
    status: Status
    note: str = ""
    is_fault: bool = False  # it costs marks
    places: Sequence[Array] = ()  # where its lines and points belong, by the student's own method and mistakes
    right_places: Sequence[Array] = ()  # and by the exercise's; both are on the figure's paper


@dataclass(frozen=True, eq=False)
class Examined:
    work: Work
    findings: Sequence[Finding]  # of the construction that any named mistake would give
    steps: Sequence[StepCheck]  # of the exercise's own

    @property
    def is_begun(self) -> bool:
        return is_begun(self.findings)


def examine(
    works: Sequence[Work],
    exercise: Exercise,
    part: Part,
    tolerance: float,
) -> list[Examined]:
    own = right_construction(exercise, part)
    printed = grounds(exercise, part) if any(work.pencil for work in works) else []
    # Both figures of one drawing try the same methods, and each is constructed only once.
    others = tee(methods(exercise, part), len(works))
    examined = []
    for work, right_methods in zip(works, others, strict=True):
        targets = [target for target in asked(exercise, part) if target.figure == work.figure]
        rings = [ring for ground in printed if ground.figure == work.figure for ring in ground.rings]
        scale = work.pencil.scale if work.pencil else (1.0, 1.0)
        subject = ExpectedFigure.of(targets)
        steps = subject.steps(own, scale)
        if work.pencil is None:
            note = _NOT_SENT if work.state == "withheld" else _NO_PAPER
            findings = [Finding(each, "not checked", note=note) for each in steps if not each.finishes]
        else:
            reach = min(max(tolerance * work.size, _REACH[0]), _REACH[1])
            examiner = Examiner(work.pencil, work.lines, reach, [ring * scale[0] for ring in rings], work.ruling)
            right = (subject.steps(each, scale) for each in right_methods)
            mistaken = work.story[-1].curves if work.story else {}
            curves = [mistaken.get(target.name, target.points) for target in targets]
            if work.story:
                findings = _followed(examiner, work.story, replace(subject, curves=curves), steps, right)
            else:
                findings = inspect(examiner, subject, steps, right)
            if work.lines and work.accuracy < 1 and work.pencil.keeps_points:
                findings = with_strays(examiner, findings, [curve * scale for curve in curves])
        examined.append(Examined(work, findings, _listed(own, steps, findings, work, targets)))
    return examined


def _followed(
    examiner: Examiner, slips: Sequence[Slip], subject: ExpectedFigure, own: list[Wanted], right: Iterable[list[Wanted]]
) -> list[Finding]:
    """Against the drawing that the mistakes would give. What they leave out is not charged for again."""
    build, scale = slips[-1].construction, examiner.pencil.scale
    if build is None:
        findings = inspect(examiner, subject, own, right)
    else:
        others = (subject.steps(each, scale) for each in _methods_of(build))
        findings = inspect(examiner, subject, subject.steps(build(), scale), others)
        if any(each.is_charged for each in findings):
            # The construction may be right, and the mistake made only in lining in.
            as_asked = inspect(examiner, subject, own, ())
            findings = max(findings, as_asked, key=lambda those: sum(each.credit for each in those))
    if not is_begun(findings):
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


def _listed(
    own: Construction, steps: Sequence[Wanted], findings: Sequence[Finding], work: Work, targets: Sequence[Target]
) -> list[StepCheck]:
    by_key, listed = {each.wanted.key: each for each in findings}, []
    is_empty = work.state == "blank" and not is_begun(findings)
    for each in steps:
        finding = by_key.get(each.key) or Finding(each, "not checked", note="The mistake leads round it.")
        if each.finishes:
            finding = Finding(each, _lining(work))
        elif is_empty and work.pencil and finding.status != "found":
            finding = replace(finding, status="missing", note="")
        places = [_places(shown, targets, work) for shown in (finding.wanted, each)]
        note = finding.note or "No marks are lost for it." * (finding.status == "missing" and finding.is_free)
        number, title = 1 + own.steps.index(each.step), each.step.title
        listed.append(StepCheck(number, title, work.figure, finding.status, note, finding.is_charged, *places))
    return listed


def _places(wanted: Wanted, targets: Sequence[Target], work: Work) -> list[Array]:
    if wanted.finishes:
        return [target.points * (work.pencil.scale if work.pencil else 1) for target in targets]
    return [
        *(rule.points for rule in wanted.rules if not (rule.is_scratch and len(wanted.dots))),
        *wanted.dots[:, None],
    ]


def _lining(work: Work) -> Status:
    if work.state in ("unseen", "withheld") or (work.state == "drawn" and work.pencil is None):
        return "not checked"
    return "found" if work.accuracy == 1 else "misplaced" if work.is_complete else "missing"
