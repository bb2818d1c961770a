"""The steps that a drawing's mistakes send the student back to, each with its picture."""

from dataclasses import dataclass

from construct.check.comparison.attempts import right_construction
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
    """In the order of the mistakes and then the first that went wrong, each step once."""
    numbers = [mistake.step for mistake in result.mistakes]
    if result.marking and (first_wrong := result.marking.first_wrong):
        numbers.append(first_wrong.step)
    if not numbers or not result.exercise or not result.part:
        return []
    construction = right_construction(result.exercise, result.part)
    return [_redo(construction, number) for number in dict.fromkeys(numbers)]


def _redo(construction: Construction, number: int) -> Redo:
    step = construction.steps[number - 1]
    tracings = tracings_of(construction, step.figure, step.beside)
    index = next(at for at, tracing in enumerate(tracings) if tracing.step is step)
    box = extent(shape for tracing in tracings[: index + 1] for shape in (*tracing.lasting, *tracing.fleeting))
    view = View(tracings, [index], Frame.fitting(box, *SCREEN.for_box(box)))
    return Redo(number, step, view.picture(index, tracings[index].title, step.finished))
