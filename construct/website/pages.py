"""The gallery, and each exercise's page and downloads."""

from construct.errors import InputError
from construct.families import FAMILIES
from construct.problem.aids import aids
from construct.problem.answers import sections, solve
from construct.problem.exercise import Exercise, Heading, Part
from construct.problem.givens import givens, problem_in_words
from construct.website.course import Course, Site, files_of
from construct.website.lessons import hero
from construct.website.overviews import thumbnail
from construct.website.plotting import LAYERS, layer_of
from construct.website.practice import ruler_readings
from construct.website.scene import progress_key, scene_record
from construct.website.templating import render
from construct.website.tutorial import Tutorial

Following = tuple[str, str] | None  # the folder and the title of the next exercise

_ONE_ROW = 4  # cards, which need no headings among them


def gallery_page(course: Course) -> str:
    """The families in their own order, and within each the topics in the course's."""
    families: dict[str, dict[str, list[dict[str, object]]]] = {}
    for family in FAMILIES.values():
        own = {folder: exercise for folder, exercise in course.exercises.items() if exercise.family == family}
        topics = {exercise.topic for exercise in own.values()}
        by_topic = len(own) == len(course.exercises) or (len(topics) > 1 and len(own) > _ONE_ROW)
        for folder, exercise in own.items():
            heading = exercise.topic if by_topic else ""
            families.setdefault(family.title, {}).setdefault(heading, []).append(_card(folder, exercise))
    return render(
        "gallery.html",
        course.site,
        families=families,
        topics=list(dict.fromkeys(topic for topics in families.values() for topic in topics if topic)),
        used_levels=sorted({exercise.level for exercise in course.exercises.values() if exercise.level}),
        first=next(iter(course.exercises)),
        hero=hero(),
    )


def _card(folder: str, exercise: Exercise) -> dict[str, object]:
    return {
        "folder": folder,
        "exercise": exercise,
        "keys": " ".join(progress_key(exercise, part) for part in exercise.parts),
        "thumbnail": thumbnail(Tutorial(exercise, exercise.part())),
    }


def exercise_page(site: Site, exercise: Exercise, part: Part, folder: str = "", following: Following = None) -> str:
    """`folder` names the exercise to the page that checks drawings."""
    tutorial = Tutorial(exercise, part)
    construction = tutorial.construction
    layers = {layer_of(shape.role) for step in construction.steps for shape in step.shapes}
    return render(
        "exercise.html",
        site,
        depth=2,
        exercise=exercise,
        part=part,
        folder=folder,
        following=following,
        problem=[line for line in problem_in_words(exercise).splitlines() if line.strip()],
        preview=thumbnail(tutorial, (110, 100)),
        givens=givens(exercise, [part]),
        warnings=[warning.message for warning in solve(exercise, part).warnings],
        figures=construction.figures,
        steps=list(zip(construction.steps, tutorial.pictures, aids(construction), strict=True)),
        layers=[name for name in LAYERS if name in layers],
        answers=sections(exercise, [part]),
        practice=tutorial.practice,
        readings=ruler_readings(tutorial),
        run=tutorial.running,
        scene=scene_record(tutorial),
    )


def exercise_file(site: Site, exercise: Exercise, name: str, folder: str, following: Following = None) -> bytes | str:
    """One of the files that `files_of` names."""
    try:
        return _file(site, exercise, *files_of(exercise)[name], folder, following)
    except InputError as error:
        raise error.within(str(exercise.inputs[0]) if exercise.inputs and not site.served else exercise.name) from None


def _file(site: Site, exercise: Exercise, kind: str, part: Part, folder: str, following: Following) -> bytes | str:
    if kind == "page":
        return exercise_page(site, exercise, part, folder, following)
    if kind == "handout":
        from construct.handout.booklet import Chapter, handout_pdf

        return handout_pdf([Chapter(exercise, [part])], Heading(site.title), site.paper)
    if kind == "worksheet":
        from construct.handout.worksheet import Worksheet, worksheets_pdf

        return worksheets_pdf([Worksheet(exercise, part)], site.paper)
    from construct.handout.exports import exported

    return exported(exercise, part, "dxf")
