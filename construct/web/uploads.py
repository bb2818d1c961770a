"""What comes with an uploaded drawing."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from construct.check.ink.pictures import MOST_BYTES
from construct.check.options import Options
from construct.errors import InputError, quoted
from construct.families import FAMILIES
from construct.formats.quantities import parse_number
from construct.library.load import MOST_BYTES as MOST_EXERCISE_BYTES
from construct.problem.exercise import Exercise
from construct.website.course import Course

MOST_UPLOAD = MOST_BYTES
FORM_BYTES = 4 * MOST_EXERCISE_BYTES  # a form may spell each byte with three
SCALES = {"1:1": 1.0, "1:2": 0.5, "1:5": 0.2, "2:1": 2.0, "5:1": 5.0}
_OWN = re.compile(r"own/[\w-]+/[a-z]?")


@dataclass(frozen=True)
class Chosen:
    """What a student says that they drew."""

    folder: str  # the address of its pages
    exercise: Exercise | None  # None if that address carries it, for a worker to unpack


def choices(course: Course, chosen: str = "") -> dict[str, dict[str, str]]:
    """Under each heading, the parts of its exercises by "folder/letter". A pasted one is listed once it is chosen."""
    found = {"Pasted": {chosen: "Your own problem"}} if _OWN.fullmatch(chosen) else {}
    for family in FAMILIES.values():
        for folder, exercise in course.exercises.items():
            for part in exercise.parts if exercise.family == family else ():
                words = exercise.title + (f", part ({part.letter})" if part.letter else "")
                found.setdefault(family.title, {})[f"{folder}/{part.letter}"] = words
    return found


def chosen_options(course: Course, form: Mapping[str, str]) -> tuple[Chosen | None, Options]:
    """The exercise that a student picked, if any, and what they said about the paper."""
    choice, scale = form.get("exercise", ""), form.get("scale", "")
    if not choice:
        return None, Options()
    if not any(choice in group for group in choices(course, choice).values()):
        raise InputError(f"{quoted(choice)} is not an exercise of this site. Choose one from the list.")
    if scale and scale not in SCALES:
        raise InputError(f"{quoted(scale)} is not a scale here. Use one of: {', '.join(SCALES)}.")
    folder, letter = choice.rsplit("/", 1)
    paper, dpi, centre = (
        form.get("paper") or None,
        _dpi(form.get("dpi", "").strip()),
        _centre(form.get("centre_at", "")),
    )
    options = Options(part=letter or None, paper=paper, scale=SCALES.get(scale), dpi=dpi, centre_at=centre)
    exercise = course.exercises.get(folder)
    return Chosen(f"exercises/{folder}" if exercise else folder, exercise), options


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
