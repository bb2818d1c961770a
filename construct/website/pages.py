"""The gallery, and each exercise's page and downloads."""

from construct.drawing.scales import ratio
from construct.errors import InputError
from construct.families.plate_cam import answers
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.motion.peaks import speed_working, stroke_peaks
from construct.problem.answers import solve
from construct.problem.exercise import Heading
from construct.problem.givens import givens, problem_in_words
from construct.website.course import Course, Site, files_of
from construct.website.drawing import Drawing
from construct.website.lessons import hero
from construct.website.overviews import thumbnail
from construct.website.plotting import LAYERS, layer_of
from construct.website.practice import measurements
from construct.website.scene import progress_key, scene_record
from construct.website.templating import render


def gallery_page(course: Course) -> str:
    topics: dict[str, list[dict[str, object]]] = {}
    for folder, exercise in course.exercises.items():
        topics.setdefault(exercise.topic or "Exercises", []).append(
            {
                "folder": folder,
                "exercise": exercise,
                "keys": " ".join(progress_key(exercise, part) for part in exercise.parts),
                "thumbnail": thumbnail(exercise, exercise.part()),
            }
        )
    used_levels = sorted({exercise.level for exercise in course.exercises.values() if exercise.level})
    first = next(iter(course.exercises))
    return render("gallery.html", course.site, topics=topics, used_levels=used_levels, first=first, hero=hero())


def exercise_page(site: Site, exercise: CamExercise, part: CamPart, following: tuple[str, str] | None = None) -> str:
    """`following` is the folder and the title of the next exercise."""
    drawing = Drawing(exercise, part)
    steps = drawing.construction.steps
    layers = {layer_of(shape.role) for step in steps for shape in step.shapes}
    return render(
        "exercise.html",
        site,
        depth=2,
        exercise=exercise,
        part=part,
        following=following,
        problem=[line for line in problem_in_words(exercise).splitlines() if line.strip()],
        preview=thumbnail(exercise, part, (110, 100)),
        givens=givens(exercise, [part]),
        warnings=[warning.message for warning in solve(exercise, part).warnings],
        figures=drawing.construction.figures,
        steps=list(zip(steps, drawing.pictures, strict=True)),
        layers=[name for name in LAYERS if name in layers],
        ordinates=answers.ordinate_table(exercise, [part]),
        speed=exercise.rpm and speed_working(exercise.rpm),
        peaks=stroke_peaks(part.programme, part.lift_unit, exercise.rpm),
        results=answers.cam_figures(exercise, part),
        measurements=measurements(drawing),
        diagram_scale=_diagram_scale(drawing),
        scene=scene_record(drawing),
    )


def _diagram_scale(drawing: Drawing) -> str:
    unit, lift_unit, stretch = drawing.exercise.unit, drawing.part.lift_unit, drawing.scale.stretch
    if lift_unit is not unit:
        return f"with {unit(stretch * lift_unit.size)} to each degree of swing"
    return "with the lift at full size" if stretch == 1 else f"with the lift at {ratio(stretch)}"


def exercise_file(
    site: Site, exercise: CamExercise, name: str, following: tuple[str, str] | None = None
) -> bytes | str:
    """One of the files that `files_of` names."""
    try:
        return _file(site, exercise, *files_of(exercise)[name], following)
    except InputError as error:
        raise error.within(str(exercise.inputs[0]) if exercise.inputs and not site.served else exercise.name) from None


def _file(
    site: Site, exercise: CamExercise, kind: str, part: CamPart, following: tuple[str, str] | None
) -> bytes | str:
    if kind == "page":
        return exercise_page(site, exercise, part, following)
    if kind == "handout":
        from construct.handout.booklet import Chapter, handout_pdf

        return handout_pdf([Chapter(exercise, [part])], Heading(site.title), site.paper)
    if kind == "worksheet":
        from construct.handout.worksheet import Worksheet, worksheets_pdf

        return worksheets_pdf([Worksheet(exercise, part)], site.paper)
    from construct.handout.exports import exported

    return exported(exercise, part, "dxf")
