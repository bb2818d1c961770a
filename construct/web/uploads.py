"""What comes with an uploaded drawing."""

from collections.abc import Mapping

from construct.check.options import Options
from construct.check.photos.pictures import MOST_BYTES
from construct.errors import InputError, quoted
from construct.formats.quantities import parse_number
from construct.library.load import MOST_BYTES as MOST_EXERCISE_BYTES
from construct.problem.exercise import Exercise
from construct.website.course import Course

MOST_UPLOAD = MOST_BYTES
FORM_BYTES = 4 * MOST_EXERCISE_BYTES  # a form may spell each byte with three
SCALES = {"1:1": 1.0, "1:2": 0.5, "1:5": 0.2, "2:1": 2.0, "5:1": 5.0}


def choices(course: Course) -> dict[str, str]:
    """Each part of each exercise, by "folder/letter"."""
    return {
        f"{folder}/{part.letter}": exercise.title + (f", part ({part.letter})" if part.letter else "")
        for folder, exercise in course.exercises.items()
        for part in exercise.parts
    }


def chosen_options(course: Course, form: Mapping[str, str]) -> tuple[tuple[str, Exercise] | None, Options]:
    """The exercise that a student picked, if any, with its folder; and what they said about the paper."""
    choice, scale = form.get("exercise", ""), form.get("scale", "")
    if not choice:
        return None, Options()
    if choice not in choices(course):
        raise InputError(f"{quoted(choice)} is not an exercise of this site. Choose one from the list.")
    if scale and scale not in SCALES:
        raise InputError(f"{quoted(scale)} is not a scale here. Use one of: {', '.join(SCALES)}.")
    folder, letter = choice.split("/")
    paper, dpi, centre = (
        form.get("paper") or None,
        _dpi(form.get("dpi", "").strip()),
        _centre(form.get("centre_at", "")),
    )
    options = Options(part=letter or None, paper=paper, scale=SCALES.get(scale), dpi=dpi, centre_at=centre)
    return (folder, course.exercises[folder]), options


def _dpi(typed: str) -> float | None:
    try:
        return parse_number(typed.lower().removesuffix("dpi").strip()) if typed else None
    except InputError:
        raise InputError(f"{quoted(typed)} is not a number of dots to the inch. Give one such as 300.") from None


def _centre(sent: str) -> tuple[float, float] | None:
    if not sent:
        return None
    try:
        across, down = map(float, sent.split(","))
    except ValueError:
        raise InputError(f"{quoted(sent)} is not a place in the picture. Touch the centre again.") from None
    return across, down
