"""The outcome of a check, whichever way the drawing came in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import asked
from construct.check.diagnosis.checked import Checked
from construct.check.diagnosis.diagnose import UNEXPLAINED, Mistake, diagnose, nothing_drawn
from construct.check.marks.marking import UNMARKED, Marking, mark
from construct.formats.units import number
from construct.motion.stations import primed
from construct.problem.exercise import Exercise, Part

_CARRIED = ("wrong-law", "wrong-lift", "wrong-angles")  # made in a diagram, and then carried to the other figure


@dataclass(frozen=True, eq=False)
class Result(Checked):
    """A checked drawing, with its verdict, its score and its marks."""

    @cached_property
    def marking(self) -> Marking | None:
        """The marks, and the state of each step; None if unreadable."""
        return mark(self)

    @property
    def verdict(self) -> str:
        if self.advice:
            return "unreadable"
        return (
            "pass" if self.comparisons and not self.begun and all(each.passed for each in self.comparisons) else "fail"
        )

    @property
    def max_error(self) -> float | None:
        return max((round(each.max_error, 2) for each in self.comparisons), default=None)

    @property
    def score(self) -> int | None:
        """Out of 100; None if unreadable. Only a pass has full marks."""
        if self.advice:
            return None
        weights = [each.target.weight for each in self.comparisons]
        total = sum(each.score * weight for each, weight in zip(self.comparisons, weights, strict=True))
        weights += [self.targets[name].weight for name in self.begun]
        return min(round(total / (sum(weights) or 1)), 100 if self.verdict == "pass" else 99)

    @property
    def headline(self) -> str:
        words = {"pass": "Passed", "fail": "Not right yet", "unreadable": "This picture cannot be checked"}
        return words[self.verdict] + (
            "" if self.score is None else f": the finished line scores {self.score} out of 100"
        )

    @property
    def summary(self) -> str:
        if self.max_error is None:
            return self.advice or "There is no finished line to measure."
        summary = f"The largest error is {number(self.max_error)} mm, and the tolerance is {number(self.tolerance)} mm."
        unfinished = any(each.code == "incomplete" for each in self.mistakes)
        if any(each.code == "wrong-normal" for each in self.mistakes):
            return f"{summary} The tangent or the normal is wrong."
        return summary + (" The drawing is not complete." if unfinished else "")

    @property
    def figures(self) -> dict[str, str]:
        """Each target that the exercise asks for: "pass", "fail", "unfinished", "not attempted" or "not checked"."""
        if self.advice:
            return {}
        checked = {each.name: "pass" if each.passed else "fail" for each in self.comparisons}
        checked |= dict.fromkeys(self.begun, "unfinished")
        return dict.fromkeys(self.targets, "not checked") | dict.fromkeys(self.blank, "not attempted") | checked

    def as_dict(self) -> dict[str, Any]:
        """What `construct check --json` prints."""
        measured = {each.name: _record(each) for each in self.comparisons}
        return {
            "verdict": self.verdict,
            "max_error": self.max_error,
            "tolerance": self.tolerance,
            "score": self.score,
            "mistakes": [
                {"code": each.code, "message": each.message, "step": each.step, "figure": each.figure}
                for each in self.mistakes
            ],
            "figures": {name: {"status": status, **measured.get(name, {})} for name, status in self.figures.items()},
            "size_checked": self.size_checked,
            "needs_centre": self.needs_centre,
            **(self.marking.as_dict() if self.marking else UNMARKED),
            "notes": list(self.notes),
            "advice": self.advice or None,
            "title": self.exercise and self.exercise.title,
            "part": (self.part and self.part.letter) or None,
        }


def _record(comparison: Assessment) -> dict[str, Any]:
    shares = {name: round(getattr(comparison, name), 3) for name in ("within", "closeness", "complete")}
    stations = [
        {
            "label": primed(each.label) if comparison.target.phases else each.label,
            "angle": round(each.angle, 1),
            "error": each.error and round(each.error, 2),
        }
        for each in comparison.stations
    ]
    return {
        "max_error": round(comparison.max_error, 2),
        "score": round(comparison.score),
        **shares,
        "stations": stations,
    }


def judge(
    comparisons: Sequence[Assessment],
    exercise: Exercise,
    part: Part,
    tolerance: float,
    blank: Sequence[str] = (),
    begun: Sequence[str] = (),
) -> Result:
    """`blank` and `begun` name targets. One that is left out of a figure that was attempted is unfinished."""
    targets = {target.name: target for target in asked(exercise, part)}
    figures = dict.fromkeys(each.target.figure for each in comparisons)
    begun = [*begun, *(name for name in blank if targets[name].figure in figures)]
    blank = [name for name in blank if name not in begun]
    mistakes = [
        mistake
        for figure in figures
        for mistake in diagnose([each for each in comparisons if each.target.figure == figure], exercise, part)
    ]
    is_table = any(each.attempt.measured for each in comparisons)
    absent = begun or ([] if comparisons else blank[:1])
    mistakes += [nothing_drawn(targets[name], exercise, part, is_table) for name in absent]
    notes = dict.fromkeys(each.target.unchecked for each in comparisons if each.target.unchecked)
    found = tuple(comparisons), _once(mistakes), tuple(blank), tuple(begun)
    return Result(tolerance, exercise, part, *found, notes=tuple(notes))


def _once(mistakes: Iterable[Mistake]) -> tuple[Mistake, ...]:
    """A mistake in both figures was made in the diagram and then carried over, so that is the one to redo."""
    found = list(mistakes)
    in_diagram = {each.code: each for each in found if each.figure == "diagram" and each.code in _CARRIED}
    kept: dict[tuple[str, str], Mistake] = {}
    for mistake in (in_diagram.get(each.code, each) for each in found):
        kept.setdefault((mistake.code, mistake.message), mistake)
    return tuple(sorted(kept.values(), key=lambda mistake: mistake.code in UNEXPLAINED))


def combined(results: Sequence[Result]) -> Result:
    """One result for the pages of one worksheet. If any is unreadable, so is the whole."""
    if unreadable := next((each for each in results if each.advice), None):
        return unreadable
    attempted = [each for each in results if each.comparisons or each.begun] or results[:1]
    comparisons = [comparison for each in attempted for comparison in each.comparisons]
    return replace(
        results[0],
        comparisons=tuple(sorted(comparisons, key=lambda each: list(results[0].targets).index(each.name))),
        size_checked=all(each.size_checked for each in results),
        views={figure: view for each in results for figure, view in each.views.items()},
        mistakes=_once(mistake for each in attempted for mistake in each.mistakes),
        blank=tuple(name for each in results for name in each.blank),
        begun=tuple(name for each in results for name in each.begun),
        notes=tuple(dict.fromkeys(note for each in results for note in each.notes)),
    )
