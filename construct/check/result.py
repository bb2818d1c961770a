"""The outcome of a check, whichever way the drawing came in."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from construct.check.comparison.compare import Comparison
from construct.check.diagnosis.diagnose import Mistake, diagnose, nothing_drawn
from construct.check.sheets.code import SheetCode
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import number

FIGURES = {"cam": "Cam", "diagram": "Displacement diagram"}
WEIGHTS = {"cam": 60, "diagram": 40}  # in the score, when both are attempted


@dataclass(frozen=True, eq=False)
class Result:
    """Errors are millimetres on paper."""

    tolerance: float
    exercise: CamExercise | None = None
    part: CamPart | None = None
    comparisons: tuple[Comparison, ...] = ()  # one for each figure that was attempted
    mistakes: tuple[Mistake, ...] = ()
    blank: tuple[str, ...] = ()  # figures whose place on the sheet is empty
    begun: tuple[str, ...] = ()  # and those that have construction lines, but no finished line
    notes: tuple[str, ...] = ()
    advice: str = ""  # why the picture cannot be trusted, and how to retake it
    code: SheetCode | None = None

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
        weights = [WEIGHTS[each.drawing.figure] for each in self.comparisons]
        total = sum(each.score * weight for each, weight in zip(self.comparisons, weights, strict=True))
        weights += [WEIGHTS[figure] for figure in self.begun]
        return min(round(total / max(sum(weights), 1)), 100 if self.verdict == "pass" else 99)

    @property
    def headline(self) -> str:
        words = {"pass": "Passed", "fail": "Not right yet", "unreadable": "This picture cannot be checked"}
        return words[self.verdict] + ("" if self.score is None else f": {self.score} out of 100")

    @property
    def summary(self) -> str:
        if self.max_error is None:
            return self.advice or "There is no finished line to measure."
        summary = f"The largest error is {number(self.max_error)} mm, and the tolerance is {number(self.tolerance)} mm."
        unfinished = self.begun or any(each.complete < 1 for each in self.comparisons)
        return summary + (" The drawing is not complete." if unfinished else "")

    @property
    def figures(self) -> dict[str, str]:
        """Each figure that the exercise asks for: "pass", "fail", "unfinished", "not attempted" or "not checked"."""
        if self.advice or not self.exercise or not self.part:
            return {}
        asked = ["cam", "diagram"] if self.part.cam and not self.exercise.read_back else ["diagram"]
        checked = {each.drawing.figure: "pass" if each.passed else "fail" for each in self.comparisons}
        checked |= dict.fromkeys(self.begun, "unfinished")
        return {name: checked.get(name, "not attempted" if name in self.blank else "not checked") for name in asked}

    def as_dict(self) -> dict[str, Any]:
        """What `construct check --json` prints."""
        measured = {each.drawing.figure: _record(each) for each in self.comparisons}
        return {
            "verdict": self.verdict,
            "max_error": self.max_error,
            "tolerance": self.tolerance,
            "score": self.score,
            "mistakes": [asdict(mistake) for mistake in self.mistakes],
            "figures": {name: {"status": status, **measured.get(name, {})} for name, status in self.figures.items()},
            "notes": list(self.notes),
            "advice": self.advice or None,
            "title": self.exercise and self.exercise.title,
            "part": (self.part and self.part.letter) or None,
        }


def _record(comparison: Comparison) -> dict[str, Any]:
    shares = {name: round(getattr(comparison, name), 3) for name in ("within", "closeness", "complete")}
    stations = [
        {"label": each.label, "angle": round(each.angle, 1), "error": each.error and round(each.error, 2)}
        for each in comparison.stations
    ]
    return {
        "max_error": round(comparison.max_error, 2),
        "score": round(comparison.score),
        **shares,
        "stations": stations,
    }


def judge(
    comparisons: Sequence[Comparison],
    exercise: CamExercise,
    part: CamPart,
    tolerance: float,
    blank: Sequence[str] = (),
    begun: Sequence[str] = (),
) -> Result:
    mistakes = [mistake for each in comparisons for mistake in diagnose(each, exercise, part)]
    mistakes += [nothing_drawn(figure, exercise, part) for figure in begun or ([] if comparisons else blank[:1])]
    return Result(tolerance, exercise, part, tuple(comparisons), _once(mistakes), tuple(blank), tuple(begun))


def _once(mistakes: Iterable[Mistake]) -> tuple[Mistake, ...]:
    """A mistake in both figures was made in the diagram and then carried over, so that is the one to redo."""
    found = list(mistakes)
    in_diagram = {mistake.code: mistake for mistake in found if mistake.figure == "diagram"}
    carried = ("wrong-law", "wrong-lift", "wrong-angles")
    kept = dict.fromkeys(in_diagram.get(each.code, each) if each.code in carried else each for each in found)
    return tuple(sorted(kept, key=lambda mistake: mistake.code == "local-error"))


def combined(results: Sequence[Result]) -> Result:
    """One result for the pages of one worksheet. If any is unreadable, so is the whole."""
    if unreadable := next((each for each in results if each.advice), None):
        return unreadable
    attempted = [each for each in results if each.comparisons or each.begun] or results[:1]
    comparisons = [comparison for each in attempted for comparison in each.comparisons]
    return replace(
        results[0],
        comparisons=tuple(sorted(comparisons, key=lambda each: each.drawing.figure)),
        mistakes=_once(mistake for each in attempted for mistake in each.mistakes),
        blank=tuple(name for each in results for name in each.blank),
        begun=tuple(name for each in results for name in each.begun),
        notes=tuple(dict.fromkeys(note for each in results for note in each.notes)),
    )
