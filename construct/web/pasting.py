"""The page for a pasted problem: what was understood, a form to correct it, and a preview."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from construct.drawing.picture import Picture
from construct.errors import InputError
from construct.families import FAMILIES, USUAL_FAMILY, build_exercise, family_of
from construct.formats.typed_toml import is_toml, parse_toml
from construct.library.load import MOST_BYTES, bundled, read_text
from construct.problem.answers import solve
from construct.problem.exercise import Exercise, Family
from construct.reader import Reading, read_statement
from construct.web.advice import for_the_page
from construct.web.draft import FilledForm
from construct.web.links import packed
from construct.website.course import Site
from construct.website.overviews import overview, picture_of
from construct.website.templating import render
from construct.website.tutorial import Tutorial

_WORDING = ("problem", "assumptions")
_MOST_PREVIEWS = 4
_PREVIEW = (116, 76)  # mm of paper


def paste_page(site: Site, form: Mapping[str, list[str]]) -> str:
    """The form brings the statement back each time, so nothing is kept between requests."""
    statement, action, start = ("".join(form.get(name, [])[:1]) for name in ("statement", "action", "start"))
    reading = _example(family_of({"family": start})) if start else _read(statement)
    correcting = "units" in form
    draft = FilledForm.posted(form).edited(action) if correcting else FilledForm.of(reading.data)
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
        problems=map(for_the_page, reading.problems),
        phrases=_phrases(reading),
        draft=draft,
        preview=preview,
        error=error,
        families=FAMILIES.values(),
    )


def _example(family: Family) -> Reading:
    """The givens of a family's first bundled exercise, to show what its boxes mean. The usual form starts empty."""
    files = () if family is USUAL_FAMILY else (parse_toml(read_text(path)) for path in bundled().values())
    first = next((data for data in files if family_of(data) is family), None)
    if first is None:
        return Reading(data={"family": family.name})
    exercise = build_exercise(FilledForm.of(build_exercise(first).data).givens())
    return Reading(data=dict(exercise.data), exercise=exercise)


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


def _corrected(reading: Reading, draft: FilledForm) -> dict[str, Any]:
    """Once a given is changed, the statement's own wording would contradict the drawing, so it is dropped."""
    understood = FilledForm.of(reading.data)
    if understood.family is not draft.family:
        return draft.tables()
    if reading.exercise and draft == understood:
        return reading.data
    is_true = reading.exercise and draft.givens() == understood.givens()
    return {key: value for key, value in draft.tables(reading.data).items() if is_true or key not in _WORDING}


def _preview(exercise: Exercise) -> dict[str, Any]:
    tutorials = [Tutorial(exercise, part) for part in exercise.parts[:_MOST_PREVIEWS]]
    warnings = (warning.message for each in tutorials for warning in solve(exercise, each.part).warnings)
    first, second = tutorials[0], tutorials[0].finished.second
    return {
        "exercise": exercise,
        "folder": f"own/{packed(exercise.data)}/",
        "results": [(each.part.letter, _pictured(each, each.finished.main)) for each in tutorials],
        "second": second and _pictured(first, second),
        "warnings": list(dict.fromkeys(warnings)),
    }


def _pictured(tutorial: Tutorial, figure: str) -> Picture:
    return picture_of(overview(tutorial, figure), _PREVIEW, tutorial.construction.figures[figure].title)


def _phrases(reading: Reading) -> list[tuple[str, str]]:
    """The statement in pieces, each "used", "unused" or plain."""
    kinds = [""] * len(reading.text)
    used = [words for given in reading.givens for words in given.words]
    for kind, spans in (("used", used), ("unused", reading.unused)):
        for words in spans:
            kinds[words.start : words.end] = [kind] * (words.end - words.start)
    runs = groupby(zip(reading.text, kinds, strict=False), key=lambda pair: pair[1])
    return [("".join(letter for letter, _ in run), kind) for kind, run in runs]
