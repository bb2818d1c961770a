"""The marks for a checked drawing, the state of each step, and the first step that went wrong."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from construct.check.diagnosis.checked import Checked
from construct.check.marks.awarding import Charge, Marks, award
from construct.check.marks.examining import Examined, StepCheck, examine
from construct.check.marks.work import Work, blank_work, drawn_work
from construct.problem.marking import scheme


@dataclass(frozen=True, eq=False)
class Marking:
    marks: Marks
    steps: Sequence[StepCheck]  # those that leave ink on a figure that is asked for
    works: Sequence[Work]

    @property
    def first_wrong(self) -> StepCheck | None:
        return next((step for step in self.steps if step.is_fault), None)

    def as_dict(self) -> dict[str, Any]:
        steps = [
            {"step": each.step, "title": each.title, "status": each.status, "note": each.note or None}
            for each in self.steps
        ]
        items = [asdict(each) for each in self.marks.items]
        unmarked = [asdict(each) for each in self.marks.unmarked]
        return {
            "construction": steps,
            "first_wrong_step": self.first_wrong and self.first_wrong.step,
            "marks": {"total": self.marks.total, "out_of": self.marks.out_of, "items": items, "not_marked": unmarked},
        }


UNMARKED: dict[str, Any] = {"construction": [], "first_wrong_step": None, "marks": None}


def mark(result: Checked) -> Marking | None:
    """None for a picture that cannot be read."""
    if result.advice or not result.exercise or not result.part:
        return None
    works = [_work(result, figure) for figure in dict.fromkeys(each.figure for each in result.targets.values())]
    if result.code:  # a worksheet's marks always come to the whole, so a figure that it has no place for is not asked
        works = [each for each in works if each.state != "unseen"]
    examined = examine(works, result.exercise, result.part, result.tolerance)
    named = {each.code: each for each in reversed(result.mistakes) if each.story}
    charges = [Charge(each.code, each.step, result.targets[each.figure].figure) for each in named.values()]
    steps = sorted((step for figure in examined for step in _blamed(figure, charges)), key=lambda each: each.step)
    return Marking(award(examined, charges, scheme(result.exercise.data)), steps, works)


def _work(result: Checked, figure: str) -> Work:
    targets = [each for each in result.targets.values() if each.figure == figure]
    view = result.views.get(figure)
    if assessments := [each for each in result.comparisons if each.target.figure == figure]:
        stories = list(dict.fromkeys(each.story for each in result.mistakes if each.story))
        return drawn_work(targets, assessments, stories, view, result.ruled)
    if any(each.name in (*result.blank, *result.begun) for each in targets):
        return blank_work(figure, view)
    return Work(figure, "withheld" if result.code and result.code.layout.pages > 1 else "unseen")


def _blamed(figure: Examined, charges: Sequence[Charge]) -> list[StepCheck]:
    """The step at which a mistake was made is misplaced. Those that follow it through are found."""
    at_fault = {each.step for each in charges}
    return [
        replace(
            step,
            status="misplaced" if step.status == "found" else step.status,
            note="The mistake was made here.",
            is_fault=True,
            places=step.right_places,
        )
        if step.step in at_fault
        else step
        for step in figure.steps
    ]
