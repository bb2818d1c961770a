"""The whole construction: the flat cam, and for a cylinder its two views."""

from collections.abc import Sequence

from construct.families.developed.development import Development
from construct.families.developed.model import DEVELOPMENT, VIEWS, DevelopedCam, DevelopedExercise
from construct.families.developed.views import Views, generators_step
from construct.geometry.shapes import Shape
from construct.geometry.steps import Construction, Figure, Step
from construct.problem.construction import Finished


def construct(exercise: DevelopedExercise, parts: Sequence[DevelopedCam]) -> Construction:
    cam, size = parts[0], exercise.unit.size
    steps = Development(exercise, cam).steps
    if not cam.cylinder:
        return Construction({DEVELOPMENT: Figure("Wedge profile", size)}, steps)
    generators, crossings = generators_step(exercise, cam)
    steps.insert(-1, generators)
    clear = min(shape.box.left for step in steps for shape in step.shapes)
    views = Figure("Front and end views", size, neighbour=_beside(steps, generators))
    figures = {DEVELOPMENT: Figure("Development", size), VIEWS: views}
    return Construction(figures, [*steps, *Views(exercise, cam, crossings, clear).steps])


def _beside(steps: list[Step], generators: Step) -> list[Shape]:
    """The development without its letters, which would only crowd the two together."""
    return [
        shape
        for step in steps
        for shape in step.shapes
        if shape.role != "note"
        and (not shape.lettering or shape.role in ("dimension", "warning") or step is generators)
    ]


def finished(exercise: DevelopedExercise, part: DevelopedCam, parts: Sequence[DevelopedCam]) -> Finished:
    subject = f"Lift {exercise.unit(part.programme.height)}"
    if not part.cylinder:
        return Finished(DEVELOPMENT, subject=f"{subject} in {exercise.unit(part.track.length)} of travel")
    return Finished(DEVELOPMENT, VIEWS, subject, exported=VIEWS, paired=True)
