"""The stages of reading a statement, run in order."""

import re
from typing import Any

from construct.errors import InputError
from construct.families import build_exercise
from construct.reader.accounting import account
from construct.reader.copying import mended, uncopied
from construct.reader.copying.guesses import guesses, slips_in_doubt
from construct.reader.kinds.choice import SHAPES, kind_of_cam
from construct.reader.kinds.curves import curve_family, read_curve
from construct.reader.kinds.programmed import read_programmed
from construct.reader.kinds.shaped import read_shaped
from construct.reader.reading import Reading
from construct.reader.scope.language import english_only
from construct.reader.scope.neighbours import cam_alone, is_about_a_curve
from construct.reader.scope.refusals import (
    figure_in,
    in_another_place,
    in_the_problems_terms,
    refuse_theory,
    refuse_two_cams,
)
from construct.reader.senses.asides import mark_marks
from construct.reader.words.scan import scan
from construct.reader.words.tokens import TIMED, Token, first, has, tagged

MOST_CHARACTERS = 20_000
_MOST_PASTED = 256 * 1024  # characters, with their markup
_MOST_RETRIED = 3000  # characters
_PAST_A_TURN = re.compile(r"(?<![\d.])(?:3[7-9]|[4-9]\d|\d{3})\d(?![\d.])")


def read_statement(text: str) -> Reading:
    """Read a problem's words. This never raises and opens no file that they name: what goes wrong is in `problems`."""
    notes = Reading()
    try:
        plain = _within_limit(uncopied(_within_limit(text, _MOST_PASTED), notes))
        notes.text = plain
        plain = cam_alone(_within_limit(mended(english_only(plain, notes), notes)), notes)
    except InputError as error:
        return Reading(notes.text, problems=[str(error)])
    reading = _attempt(plain, notes.assumptions, notes.warnings)
    if len(plain) > _MOST_RETRIED or is_about_a_curve(plain):
        return reading
    if reading.problems or _has_huge_angle(reading):
        return _guessed(plain, reading, notes)
    for guess in slips_in_doubt(plain, reading) if len(reading.warnings) > len(notes.warnings) else ():
        other = _attempt(guess.text, notes.assumptions, [guess.warning, *notes.warnings])
        if other.exercise and len(other.warnings) <= len(reading.warnings):
            return other
    return reading


def _guessed(plain: str, reading: Reading, notes: Reading) -> Reading:
    """The first bold repair that completes the problem; or else the reading with its angles mended, if they can be."""
    for guess in guesses(plain, reading):
        other = _attempt(guess.text, notes.assumptions, [guess.warning, *notes.warnings])
        if reading.problems and other.exercise:
            return other
        if (
            guess.mends_angles
            and _has_huge_angle(reading)
            and not _has_huge_angle(other)
            and _is_no_worse(other, reading)
        ):
            reading = other
    return reading


def _within_limit(text: str, limit: int = MOST_CHARACTERS) -> str:
    if len(text) > limit:
        raise InputError(f"The statement is past the limit of {MOST_CHARACTERS:,} characters. Paste one problem.")
    return text


def _has_huge_angle(reading: Reading) -> bool:
    """It is surely a smaller one with its degree sign turned to a digit."""
    if any(each.get("angle", 0) > 360 for each in reading.data.get("segments", ())):
        return True
    return any(_PAST_A_TURN.fullmatch(words.text.rstrip("°")) for words in reading.unused)


def _is_no_worse(other: Reading, reading: Reading) -> bool:
    has_same_motion = reading.problems or other.data.get("segments") == reading.data.get("segments")
    return bool(has_same_motion) and _faults(other) <= _faults(reading)


def _faults(reading: Reading) -> tuple[int, int]:
    return len(reading.problems), len(reading.unused)


def _attempt(text: str, assumptions: list[str], warnings: list[str]) -> Reading:
    reading = Reading(text, assumptions=[*assumptions], warnings=[*warnings])
    try:
        _read(_tokens(reading), reading)
    except InputError as error:
        reading.problems = [str(error)]
    if not reading.problems:
        _build(reading)
    return reading


def _tokens(reading: Reading) -> list[Token]:
    """Labels may fall anywhere, as when marks are copied into a line, so they are taken out."""
    tokens = scan(reading.text)
    mark_marks(tokens, reading.text)
    reading.labels = [reading.words(token) for token in tagged(tokens, "label")]
    return [token for token in tokens if token.tag != "label"]


def _read(tokens: list[Token], reading: Reading) -> None:
    if is_about_a_curve(reading.text):
        data = read_curve(tokens, curve_family(reading.text), reading)
    else:
        refuse_theory(tokens)
        refuse_two_cams(tokens)
        kind = kind_of_cam(tokens, reading)
        data = read_shaped(tokens, kind, reading) if kind in SHAPES else read_programmed(tokens, kind, reading)
    account(tokens, data, reading)
    if (
        reading.problems
        and not any("figure" in each for each in reading.problems)
        and (figure := figure_in(tokens, reading))
    ):
        reading.problems.append(f"What is missing may be in the figure ({figure}), and a figure cannot be read.")
    if reading.problems and (elsewhere := first(tokens, "elsewhere")) and not has(tokens, *TIMED):
        reading.problems = [in_another_place(elsewhere, reading)]
    for notes in (reading.assumptions, reading.warnings, reading.problems):
        notes[:] = dict.fromkeys(notes)
    assumptions = [f"Check: {warning}" for warning in reading.warnings] + reading.assumptions
    reading.data = _tidy({"problem": reading.text, **data, "assumptions": assumptions})


def _build(reading: Reading) -> None:
    try:
        reading.exercise = build_exercise(reading.data)
    except InputError as error:
        reading.problems.append(in_the_problems_terms(str(error)))
    else:
        stated = reading.data.get("assumptions", ())
        reading.assumptions += [each for each in reading.exercise.assumptions if each not in stated]


def _tidy(value: Any) -> Any:
    """No empty tables, and numbers as a person would type them."""
    if isinstance(value, dict):
        tidied = {key: _tidy(each) for key, each in value.items()}
        return {key: each for key, each in tidied.items() if each not in (None, "", [], {})}
    if isinstance(value, list):
        return [_tidy(each) for each in value]
    if isinstance(value, float):
        rounded = float(f"{value:.10g}")
        return int(rounded) if rounded.is_integer() else rounded
    return value
