"""What was measured in a drawing and what explains it. The verdict and the marks both rest on this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import FigureView, asked
from construct.check.diagnosis.diagnose import Mistake
from construct.check.sheets.code import SheetCode
from construct.geometry.plane import Array
from construct.problem.exercise import Exercise, Part
from construct.problem.slips import Slip
from construct.problem.targets import Target


@dataclass(frozen=True, eq=False)
class Checked:
    """Errors are millimetres on paper."""

    tolerance: float
    exercise: Exercise | None = None
    part: Part | None = None
    comparisons: tuple[Assessment, ...] = ()  # one for each target that was attempted
    mistakes: tuple[Mistake, ...] = ()
    blank: tuple[str, ...] = ()  # targets whose place on the sheet is empty
    begun: tuple[str, ...] = ()  # and those that have construction lines, but no finished line
    notes: tuple[str, ...] = ()
    advice: str = ""  # why the picture cannot be trusted, and how to retake it
    code: SheetCode | None = None
    size_checked: bool = True  # False if the scale was taken from the drawing itself
    needs_centre: bool = False  # the picture could be checked if its centre were pointed out
    views: Mapping[str, FigureView] = field(default_factory=dict)  # of each figure that a picture has a place for
    ruled: Sequence[Array] | None = None  # every line of a CAD drawing, construction included

    @property
    def targets(self) -> dict[str, Target]:
        """All that the exercise asks for, by name."""
        return {each.name: each for each in asked(self.exercise, self.part)} if self.exercise and self.part else {}

    @property
    def slips(self) -> tuple[Slip, ...]:
        """What explains the mistakes. Of two that were made in one figure, the later carries both."""
        return tuple(dict.fromkeys(slip for mistake in self.mistakes for slip in mistake.story))
