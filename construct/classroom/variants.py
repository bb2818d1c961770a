"""Another exercise for each student, as hard as the original and too unlike the others to be traced."""

import json
from collections import defaultdict
from random import Random

from construct.check.sheets.layout import Layout
from construct.check.sheets.planning import lay_out
from construct.classroom.likeness import FigureCurves, Tracings
from construct.errors import InputError
from construct.families import build_exercise
from construct.problem.exercise import FORMAT, Exercise, Part
from construct.problem.variants import Latitude, Variable

# Each is used only when the one before has little left, with the number of draws that shows it.
_LATITUDES = ((Latitude(0.25, True), 60), (Latitude(0.25, False), 100), (Latitude(0.4, False, is_last=True), 300))
# Past this many variants, a fifth of those draws will do: sharing is then harmless, and the time stays linear.
_PLENTY, _THRIFT = 100, 5


class Variants:
    """Deals variants one at a time. Each depends only on the seed, the student's id and those dealt before."""

    def __init__(
        self, exercise: Exercise, part: Part, ranges: Variable, paper: str, seed: int, tolerance: float
    ) -> None:
        self._ranges, self._paper, self._seed = ranges, paper, seed
        self._printing = _printing(lay_out(exercise, part, paper))
        self._faults = ranges.faults(exercise, part)
        self._gap = 2 * tolerance  # a tracing may itself be out by the tolerance
        self._taken: defaultdict[str, Tracings] = defaultdict(Tracings)  # by figure, since one alone can earn a pass
        self._spent: set[str] = set()
        self._latitudes, self._count = list(_LATITUDES), 0
        self.reserve(exercise, part)  # its answer is in the handout

    def reserve(self, exercise: Exercise, part: Part) -> None:
        self._take(self._tracings(exercise, part, lay_out(exercise, part, self._paper)))

    def deal(self, student_id: str) -> Exercise | None:
        """None when no more can be found, and at once from then on."""
        chance = Random(f"{self._seed}:{student_id}")
        while self._latitudes:
            latitude, draws = self._latitudes[0]
            for _ in range(draws if self._count < _PLENTY else draws // _THRIFT):
                data = self._ranges.draw(chance, latitude)
                if data is None or (key := json.dumps(data)) in self._spent:
                    continue
                self._spent.add(key)  # whether taken or unfit, it will never do again
                try:
                    variant = build_exercise({"format": FORMAT, **data})  # as it will be saved
                    if self._takes(variant, variant.part()):
                        return variant
                except InputError:
                    continue
            del self._latitudes[0]
        return None

    def _takes(self, variant: Exercise, part: Part) -> bool:
        """The quick tests come first."""
        layouts = lay_out(variant, part, self._paper)
        if _printing(layouts) != self._printing:
            return False
        tracings = self._tracings(variant, part, layouts)
        if any(self._taken[figure].has_like(tracing) for figure, tracing in tracings.items()):
            return False
        if any(
            amount > self._faults.get(fault, 0) + 1e-6 for fault, amount in self._ranges.faults(variant, part).items()
        ):
            return False
        self._take(tracings)
        return True

    def _take(self, tracings: dict[str, FigureCurves]) -> None:
        self._count += 1
        for figure, tracing in tracings.items():
            self._taken[figure].add(tracing)

    def _tracings(self, exercise: Exercise, part: Part, layouts: list[Layout]) -> dict[str, FigureCurves]:
        sketches = self._ranges.sketches(exercise, part)
        return {
            figure: FigureCurves([each * layouts[0].scale for each in curves], self._gap)
            for figure, curves in sketches.items()
        }


def _printing(layouts: list[Layout]) -> tuple[float, ...]:
    """What every sheet of a class has in common."""
    frame = layouts[-1].frame
    return len(layouts), layouts[0].scale, *((frame.width, frame.stretch) if frame else ())
