"""Slips of typing, scanning and copying, each mended with a warning."""

import re
from collections.abc import Callable, Iterator
from difflib import get_close_matches
from functools import lru_cache

from construct.errors import quoted
from construct.reader.reading import Reading
from construct.reader.vocabulary import KEY_WORDS, OFTEN_MISSPELT, SLIPS, SMALL_WORDS

_MOST_LISTED = 12
_COMPOUNDS = ("out", "anti", "counter", "clock")  # rightly written as two words too
_LIKE_DIGITS = str.maketrans("OoIl", "0011")
_SCANNED_NUMBER = re.compile(r"\b(?:(?=[OoIl]{0,2}\d)[\dIl][\dOoIl]{1,2}(?= ?(?:°|mm|cm|deg|rpm))|O(?=°))")
_GARBLED_DEGREE = re.compile(
    r"(?<![\d.])(\d{1,3})(?:[oO]\b| ?\ufffd|'(?![\w'])|\?(?=[ ,;:)-]|\.| ?$)| o\b"
    r"|(?<=\d\d) 0(?![\w°/]|[.,]\d| ?\d| ?(?:mm|cm|deg))|(?<=\b0) 0(?= ?(?:to|-)))"
)
_NO_UNIT = r"(?![\d°\"%/]|[.,]\d|[ -]?(?:mm|cm|r\.?p\.?m|rev|deg|rad|marks|milli|dia|s\b|sec|in\.|inch))"
_NO_NAME = r"(?<![\w./#\[])(?<!Ø )(?!(?<=\()\d+\)$)"
_LOST_DEGREES = (
    (
        re.compile(rf"{_NO_NAME}((?!20[1-4]0)\d{{2,3}}|0)0{_NO_UNIT}", re.I),
        "The last zero of {} is read as a degree sign",
    ),
    # Some publishers' fonts keep the degree sign where others have an 8 or a 1.
    *(
        (
            re.compile(rf"{_NO_NAME}([1-9]\d{{1,2}}|0){digit}{_NO_UNIT}", re.I),
            f"The last {digit} of {{}} is read as a degree sign",
        )
        for digit in "81"
    ),
    (re.compile(rf'{_NO_NAME}([1-9]\d{{1,2}}|0)"'), "The inch mark of {} is read as a degree sign"),
    (re.compile(rf"{_NO_NAME}([1-9]\d{{1,2}}|0){_NO_UNIT}", re.I), "Each of {} is read as degrees"),
)
_BROKEN_WORD = re.compile(
    rf"\b(?:{'|'.join(' ?'.join(word) for word in OFTEN_MISSPELT if not word.startswith(_COMPOUNDS))})\b", re.I
)
_KNOWN_WORD = re.compile("|".join(sorted([*KEY_WORDS, *SMALL_WORDS], key=len, reverse=True)))


def repair(text: str, reading: Reading) -> str:
    mended: dict[str, str] = {}

    def mend(pattern: str | re.Pattern[str], meaning: Callable[[str], str | None], text: str) -> str:
        def replacement(found: re.Match[str]) -> str:
            meant = meaning(found[0]) or found[0]
            if meant != found[0]:
                mended[found[0]] = meant
            return meant

        return re.sub(pattern, replacement, text)

    text = mend(_SCANNED_NUMBER, _digits, text)
    if garbled := [found[0] for found in _GARBLED_DEGREE.finditer(text)]:
        reading.assumptions.append(f"Read as degrees, with no clear sign: {_some(garbled)}.")
        text = _GARBLED_DEGREE.sub(r"\1°", text)
    text = mend(rf"(?i)(?<![a-z])(?:{'|'.join(SLIPS)})(?![a-z])", lambda word: SLIPS.get(word.lower()), text)
    text = mend(_BROKEN_WORD, lambda pieces: pieces.replace(" ", "") if pieces.count(" ") == 1 else None, text)
    text = mend(r"[A-Za-z]+(?:[01][A-Za-z]+)*", lambda word: _word(word.lower()), text)
    if mended:
        pairs = [f"{quoted(slip[:20])} as {quoted(meant[:30])}" for slip, meant in mended.items()]
        reading.warnings.append(f"Read {_some(pairs)}.")
    return text


def with_degree_signs(text: str) -> Iterator[tuple[str, str]]:
    """The text as it would be if its degree signs had been spoilt in one way, each with a warning that says so."""
    for pattern, what in _LOST_DEGREES:
        numbers = [found[0] for found in pattern.finditer(text) if int(found[1]) <= 360]
        if numbers:
            mended = pattern.sub(lambda found: f"{int(found[1])}°" if int(found[1]) <= 360 else found[0], text)
            yield mended, f"{what.format(_some(numbers))}, since only then does the motion fit in 360°."


def _some(items: list[str]) -> str:
    return ", ".join(items[:_MOST_LISTED]) + ("…" if len(items) > _MOST_LISTED else "")


def _digits(number: str) -> str | None:
    # The o of "60o deg" is a degree sign.
    return None if re.fullmatch(r"\d+[05]o", number) else number.translate(_LIKE_DIGITS)


@lru_cache(maxsize=4096)
def _word(word: str) -> str | None:
    if not 5 <= len(word) <= 60 or word in KEY_WORDS:
        return None
    pieces = _KNOWN_WORD.findall(word)
    if "".join(pieces) == word and any(piece in KEY_WORDS for piece in pieces):
        return " ".join(pieces)
    # A word that differs only in its ending is another form, not a slip.
    if any(word.startswith(stem) for stem in OFTEN_MISSPELT.values()):
        return None
    word = word.replace("1", "l").replace("0", "o")
    if found := next(
        (each for each in (word, word.replace("rn", "m"), word.replace("l", "i")) if each in KEY_WORDS), None
    ):
        return found
    alike = [known for known in OFTEN_MISSPELT if known[0] == word[0] and abs(len(known) - len(word)) < 3]
    return next(iter(get_close_matches(word, alike, n=1, cutoff=0.85)), None)
