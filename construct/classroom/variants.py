"""A different cam for each student, as hard as the original and too unlike the others to be traced."""

import json
from random import Random

from construct.check.sheets.layout import Layout, lay_out
from construct.classroom.likeness import Curves, diagram_on_paper, figures_on_paper
from construct.errors import InputError
from construct.families import build_exercise
from construct.families.plate_cam.cautions import faults
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.variants import Latitude, Ranges
from construct.motion.envelope import sweep

# Each is used only when the one before has little left, with the number of draws that shows it.
_LATITUDES = ((Latitude(0.25, True), 100), (Latitude(0.25, False), 150), (Latitude(0.4, False), 600))


class Variants:
    """Deals variants one at a time. Each depends only on the seed, the student's id and those dealt before."""

    def __init__(self, ranges: Ranges, paper: str, seed: int, tolerance: float) -> None:
        exercise, part = ranges.exercise, ranges.part
        self._ranges, self._paper, self._seed = ranges, paper, seed
        self._layouts = lay_out(exercise, part, paper)
        self._faults, self._lost_lift = _soundness(part)
        # A tracing may itself be out by the tolerance. Either figure alone can earn a pass, so both must differ.
        self._taken = Curves(2 * tolerance), Curves(2 * tolerance)
        self._spent: set[str] = set()
        self.reserve(exercise, part)  # its answer is in the handout

    def reserve(self, exercise: CamExercise, part: CamPart) -> None:
        figures = figures_on_paper(exercise, part, lay_out(exercise, part, self._paper))
        for curves, curve in zip(self._taken, figures, strict=False):
            curves.add(curve)

    def deal(self, student_id: str) -> CamExercise | None:
        """None when no more can be found."""
        chance = Random(f"{self._seed}:{student_id}")
        for latitude, draws in _LATITUDES:
            for _ in range(draws):
                data = self._ranges.draw(chance, latitude)
                if data is None or (key := json.dumps(data)) in self._spent:
                    continue
                self._spent.add(key)  # whether taken or unfit, it will never do again
                try:
                    variant = build_exercise(data)
                except InputError:
                    continue
                if self._suits(variant, variant.part()):
                    self.reserve(variant, variant.part())
                    return variant
        return None

    def _suits(self, variant: CamExercise, part: CamPart) -> bool:
        """The quick tests come first."""
        diagrams, cams = self._taken
        if diagrams.has_like(diagram_on_paper(part, self._layouts)):
            return False
        if part.cam and cams.has_like(part.cam.contact(*sweep(part.programme, 25)) * self._layouts[0].scale):
            return False  # on a rough outline, since the true one takes ten times as long
        layouts = lay_out(variant, part, self._paper)
        if _printing(layouts) != _printing(self._layouts):
            return False
        if any(map(cams.has_like, figures_on_paper(variant, part, layouts)[1:])):
            return False
        found, lost_lift = _soundness(part)
        return found <= self._faults and lost_lift <= self._lost_lift + 1e-6


def _soundness(part: CamPart) -> tuple[set[str], float]:
    if part.cam is None:
        return set(), 0.0
    analysis = Analysis(part.cam)
    return set(faults(analysis)), analysis.lost_lift.value


def _printing(layouts: list[Layout]) -> tuple[float, ...]:
    """What every sheet of a class has in common."""
    frame = layouts[-1].frame
    assert frame
    return len(layouts), layouts[0].scale, frame.width, frame.stretch
