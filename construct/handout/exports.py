"""The finished drawing, and the step pictures, as files of each format."""

from collections.abc import Iterator
from dataclasses import replace

from construct.geometry.plane import Array
from construct.problem.answers import exported_curve
from construct.problem.construction import construct, finished
from construct.problem.exercise import Exercise, Part

EXPORT_FORMATS = ("csv", "svg", "dxf", "png", "pdf")


def exported(exercise: Exercise, part: Part, kind: str, paper: str | None = None) -> bytes | str:
    if kind == "csv":
        return _csv(exported_curve(exercise, part) / exercise.unit.size, exercise.unit.places + 3)
    if kind == "pdf":
        from construct.handout.booklet import plate_pdf

        return plate_pdf(exercise, part, paper)
    construction, shown = construct(replace(exercise, show=()), [part]), finished(exercise, part)
    if kind == "dxf":
        from construct.drawing.dxf import dxf

        figures = (shown.main, shown.second) if shown.paired else (shown.main,)
        steps = [step for step in construction.steps if step.figure in figures]
        return dxf([shape for step in steps for shape in step.shapes], exercise.unit)
    from construct.drawing.illustrate import finished_drawing
    from construct.drawing.render import png, svg

    picture = finished_drawing(construction, shown.exported or shown.main, beside=bool(shown.exported))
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
