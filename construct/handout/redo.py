"""The steps that a drawing's mistakes send the student back to, each with its picture."""

from dataclasses import dataclass

from construct.check.diagnosis.diagnose import Mistake, right_construction
from construct.check.result import Result
from construct.drawing.frame import Frame
from construct.drawing.illustrate import SCREEN, extent, tracings_of
from construct.drawing.picture import Picture
from construct.drawing.view import View
from construct.geometry.steps import Construction, Step


@dataclass(frozen=True, eq=False)
class Redo:
    """A step that a mistake sends the student back to."""

    number: int
    step: Step
    picture: Picture


def steps_to_redo(result: Result) -> list[Redo]:
    """In the order of the mistakes, each step once."""
    if not result.mistakes or not result.exercise or not result.part:
        return []
    construction = right_construction(result.exercise, result.part)
    once = {mistake.step: mistake for mistake in result.mistakes}
    return [_redo(construction, mistake) for mistake in once.values()]


def _redo(construction: Construction, mistake: Mistake) -> Redo:
    step = construction.steps[mistake.step - 1]
    tracings = tracings_of(construction, step.figure, step.beside)
    index = next(at for at, tracing in enumerate(tracings) if tracing.step is step)
    box = extent(shape for tracing in tracings[: index + 1] for shape in (*tracing.lasting, *tracing.fleeting))
    view = View(tracings, [index], Frame.fitting(box, *SCREEN.for_box(box)))
    return Redo(mistake.step, step, view.picture(index, tracings[index].title, step.finished))
