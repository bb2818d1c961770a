"""The page for a pasted problem: what was understood, a form to correct it, and a preview."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from construct.errors import InputError
from construct.families import build_exercise
from construct.families.plate_cam.model import CamExercise
from construct.formats.typed_toml import is_toml, parse_toml
from construct.library.load import MOST_BYTES
from construct.motion.laws import LAWS
from construct.problem.answers import solve
from construct.reader import Reading, read_statement
from construct.web.draft import Draft
from construct.web.links import packed
from construct.website.course import Site
from construct.website.drawing import Drawing
from construct.website.overviews import overview, picture_of, thumbnail
from construct.website.templating import render

_GIVENS = ("units", "cam", "follower", "parts", "segments")
_KEPT = ("outline", "interval", "handout", "topic", "level")  # the form has no box for these
_MOST_PREVIEWS = 4


def paste_page(site: Site, form: Mapping[str, list[str]]) -> str:
    """The form brings the statement back each time, so nothing is kept between requests."""
    statement, action = ("".join(form.get(name, [])[:1]) for name in ("statement", "action"))
    reading = _read(statement)
    correcting = "units" in form
    draft = Draft.posted(form).edited(action) if correcting else Draft.of(reading.data)
    preview, error = None, ""
    # A statement with gaps or contradictions is not drawn until its reader has been through the form.
    if correcting or reading.exercise:
        try:
            preview = _preview(build_exercise(_corrected(reading, draft)))
        except InputError as refusal:
            error = str(refusal)
    return render(
        "correct.html",
        site,
        statement=statement,
        reading=reading,
        phrases=_phrases(reading),
        draft=draft,
        outline="outline" in reading.data,
        laws={name: law.title.capitalize() for name, law in LAWS.items()},
        preview=preview,
        error=error,
    )


def _read(statement: str) -> Reading:
    """Words, or the text of an exercise file."""
    if len(statement.encode(errors="replace")) > MOST_BYTES:
        raise InputError(f"that is past the limit of {MOST_BYTES // 1024} kB for an exercise. Paste one problem.")
    if not statement.strip():
        return Reading()
    if not is_toml(statement):
        return read_statement(statement)
    try:
        exercise = build_exercise(parse_toml(statement))
    except InputError as error:
        return Reading(problems=[str(error)])
    return Reading(data=dict(exercise.data), exercise=exercise)


def _corrected(reading: Reading, draft: Draft) -> dict[str, Any]:
    """Once a given is changed, the statement's own wording would contradict the drawing, so it is dropped."""
    outline = "outline" in reading.data
    typed, understood = draft.tables(outline), Draft.of(reading.data).tables(outline)
    kept: tuple[str, ...] = _KEPT
    if reading.exercise and all(typed.get(key) == understood.get(key) for key in _GIVENS):
        kept = (*_KEPT, *_GIVENS, "problem", "assumptions")
        typed = {key: value for key, value in typed.items() if key not in _GIVENS}
    return {key: value for key, value in reading.data.items() if key in kept} | typed


def _preview(exercise: CamExercise) -> dict[str, Any]:
    parts = exercise.parts[:_MOST_PREVIEWS]
    warnings = (warning.message for part in parts for warning in solve(exercise, part).warnings)
    return {
        "exercise": exercise,
        "folder": f"own/{packed(exercise.data)}/",
        "cams": [(part.letter, thumbnail(exercise, part, (100, 84))) for part in parts if part.cam],
        "diagram": picture_of(overview(Drawing(exercise, parts[0]), "diagram"), (128, 52), "The displacement diagram"),
        "warnings": list(dict.fromkeys(warnings)),
    }


def _phrases(reading: Reading) -> list[tuple[str, str]]:
    """The statement in pieces, each "used", "unused" or plain."""
    kinds = [""] * len(reading.text)
    used = [words for given in reading.givens for words in given.words]
    for kind, spans in (("used", used), ("unused", reading.unused)):
        for words in spans:
            kinds[words.start : words.end] = [kind] * (words.end - words.start)
    runs = groupby(zip(reading.text, kinds, strict=False), key=lambda pair: pair[1])
    return [("".join(letter for letter, _ in run), kind) for kind, run in runs]
