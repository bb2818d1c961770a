"""The finished drawing, and the step pictures, as files of each format."""

from collections.abc import Iterator
from dataclasses import replace

from construct.errors import InputError
from construct.exercise.model import Exercise, Part
from construct.geometry.plane import Array
from construct.methods.construction import construct

EXPORT_FORMATS = ("csv", "svg", "dxf", "png", "pdf")


def exported(exercise: Exercise, part: Part, kind: str, paper: str | None = None) -> bytes | str:
    if kind == "csv":
        if part.cam is None:
            raise InputError("a diagram-only exercise has no outline for a CSV. Use solve --json for its ordinates.")
        return _csv(part.cam.outline / exercise.unit.size, exercise.unit.places + 3)
    if kind == "pdf":
        from construct.handout.booklet import plate_pdf

        return plate_pdf(exercise, part, paper)
    construction, figure = construct(replace(exercise, show=()), [part]), "cam" if part.cam else "diagram"
    if kind == "dxf":
        from construct.drawing.dxf import dxf

        return dxf([shape for _, step in construction.numbered(figure) for shape in step.shapes], exercise.unit)
    from construct.drawing.illustrate import finished_drawing
    from construct.drawing.render import png, svg

    if exercise.read_back:
        picture = finished_drawing(construction, "diagram", beside=True)
    else:
        picture = finished_drawing(construction, figure)
    picture = replace(picture, title=exercise.title)
    return png(picture, 300) if kind == "png" else svg(picture, centred=True)


def _csv(points: Array, places: int) -> str:
    return "x,y\n" + "".join(f"{x:.{places}f},{y:.{places}f}\n" for x, y in (points.round(places) + 0.0).tolist())


def step_files(exercise: Exercise, part: Part, kind: str) -> tuple[int, Iterator[tuple[str, bytes | str]]]:
    """How many steps there are, and the name and content of each one's picture."""
    from construct.drawing.illustrate import step_pictures
    from construct.drawing.render import png, svg

    pictures = step_pictures(construct(exercise, [part]))
    digits = max(2, len(str(len(pictures))))
    return len(pictures), (
        (f"step-{number:0{digits}}.{kind}", png(picture) if kind == "png" else svg(picture))
        for number, picture in enumerate(pictures, 1)
    )
