"""Repairs too bold to make unless the problem then makes sense."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher

from construct.errors import quoted
from construct.reader.copying.lines import LEAST_PROBLEM
from construct.reader.reading import Reading, some
from construct.reader.words.lexicon import KEY_WORDS, SMALL_WORDS, is_usual
from construct.reader.words.vocabulary import phrase_at

_WORKING = re.compile(r"^(?:(?:- )?\(?1[.)] (?:Start|First|Construction|Draw|Divide)\b|.{0,20}= ?\\frac)", re.M)
_NO_UNIT = r"(?![\d°\"%/]|[.,]\d|[ -]?(?:mm|cm|r\.?p\.?m|rev|deg|rad|marks|milli|dia|s\b|sec|in\.|inch|n\b|kg))"
_NO_NAME = r"(?<![\w./#\[])(?<!Ø )(?!(?<=\()\d+\)$)"
_NO_YEAR = r"(?!20[1-4]0)"
_ANGLE = r"([1-9]\d{1,2}|0)"
_PAST_A_TURN = r"(3[7-9]|[4-9]\d|[1-3]\d\d)"
# Some publishers' fonts keep the degree sign where others have an 8 or a 1.
_LOST_DEGREES = {
    rf"{_NO_NAME}{_NO_YEAR}{_ANGLE}0{_NO_UNIT}": "The last zero of {} is read as a degree sign",
    rf"{_NO_NAME}{_NO_YEAR}{_PAST_A_TURN}0(?:°|{_NO_UNIT})": "The last zero of {} is read as a degree sign",
    rf"{_NO_NAME}{_ANGLE}8{_NO_UNIT}": "The last 8 of {} is read as a degree sign",
    rf"{_NO_NAME}{_ANGLE}1{_NO_UNIT}": "The last 1 of {} is read as a degree sign",
    rf'{_NO_NAME}{_ANGLE}"': "The inch mark of {} is read as a degree sign",
    rf"{_NO_NAME}{_ANGLE}{_NO_UNIT}": "Each of {} is read as degrees",
}
_BARE_RANGE = re.compile(r"(?<![\d.] )(?<![\d.])(\d{1,3})°? (\d{2,3})°?(?![\d.]| ?(?:mm|cm|\d))")
# The words whose loss leaves a number with no name.
_NAMING_WORDS = ["radius", "diameter", "lift", "stroke", "rise", "rises", "fall", "falls", "dwell", "dwells", "return"]
_NAMING_WORDS += ["returns", "base", "least", "roller", "harmonic", "uniform", "velocity", "ascent", "descent"]
_NAMING_WORDS += ["flat", "offset"]
_LEAST_LIKENESS = 0.6  # of two words' letters
_MOST_SLIPS_TRIED = 5
_NEAR_A_NUMBER = 40  # characters


@dataclass(frozen=True)
class Guess:
    text: str
    warning: str
    mends_angles: bool = False  # it may stand while something else is still missing


def guesses(text: str, failed: Reading) -> Iterator[Guess]:
    if working := _WORKING.search(text, LEAST_PROBLEM):
        first_words = quoted(text[working.start() :].split("\n")[0])
        yield Guess(text[: working.start()], f"The text from {first_words} on is taken as working, and left out.")
    yield from _with_degree_signs(text)
    if len(ranges := _BARE_RANGE.findall(text)) > 1:
        listed = some([" ".join(pair) for pair in ranges])
        yield Guess(_BARE_RANGE.sub(r"\1° to \2°", text), f"Each of {listed} is read as a range of degrees.")
    yield from _with_other_words(text, failed)


def slips_in_doubt(text: str, doubtful: Reading) -> Iterator[Guess]:
    """For a problem that is complete but has Checks: only words that no problem uses are tried."""
    return _with_other_words(text, doubtful, only_strange=True)


def _with_degree_signs(text: str) -> Iterator[Guess]:
    """The text as it would be if its degree signs had been spoilt in one way."""

    def signed(found: re.Match[str]) -> str:
        return f"{int(found[1])}°" if int(found[1]) <= 360 else found[0]

    tried = {text}
    for pattern, what in _LOST_DEGREES.items():
        drops_a_digit = what.startswith("The last")
        if (
            drops_a_digit
            and "°" not in text
            and not any(int(found[1]) > 36 for found in re.finditer(pattern, text, re.I))
        ):
            continue  # each is a good angle as it stands
        if (mended := re.sub(pattern, signed, text, flags=re.I)) not in tried:
            tried.add(mended)
            numbers = some([found[0] for found in re.finditer(pattern, text, re.I) if signed(found) != found[0]])
            yield Guess(mended, f"{what.format(numbers)}, since only then does the motion fit in 360°.", True)


def _with_other_words(text: str, failed: Reading, only_strange: bool = False) -> Iterator[Guess]:
    """A slip that makes another real word, as "reading" for "radius", gets past any check of spelling."""
    slips = [
        (likeness, found.start(), found[0], meant)
        for found in re.finditer(r"[A-Za-z]{3,12}", text)
        if found[0].lower() not in KEY_WORDS | SMALL_WORDS and _is_near_a_number(text, found)
        if not (is_usual(found[0].lower()) if only_strange else _is_understood(found, failed))
        for meant in _NAMING_WORDS
        if (likeness := _likeness(found[0].lower(), meant)) >= _LEAST_LIKENESS
    ]
    for _, _, typed, meant in sorted(slips, reverse=True)[:_MOST_SLIPS_TRIED]:
        warning = f'{quoted(typed)} is read as "{meant}", since only then does the problem make sense.'
        yield Guess(re.sub(rf"\b{typed}\b", meant, text), warning)


def _is_understood(word: re.Match[str], reading: Reading) -> bool:
    """A word of the vocabulary that has helped to give something is no slip."""
    spans = (words for given in reading.givens for words in given.words)
    return bool(phrase_at(word.string, word.start())) and any(each.start <= word.start() < each.end for each in spans)


def _is_near_a_number(text: str, word: re.Match[str]) -> bool:
    return any(map(str.isdigit, text[max(0, word.start() - _NEAR_A_NUMBER) : word.end() + _NEAR_A_NUMBER]))


def _likeness(typed: str, meant: str) -> float:
    shares_an_end = typed[0] == meant[0] or typed[-3:] == meant[-3:]
    if not shares_an_end or abs(len(typed) - len(meant)) > 1:
        return 0
    return SequenceMatcher(None, typed, meant).ratio()
