"""Slips of typing, scanning and copying, each mended with a warning."""

import re
from collections.abc import Callable
from difflib import get_close_matches
from functools import lru_cache

from construct.errors import quoted
from construct.exercise.prose.reading import Reading
from construct.exercise.prose.vocabulary import KEY_WORDS, OFTEN_MISSPELT, SLIPS, SMALL_WORDS

_MOST_LISTED = 12
_COMPOUNDS = ("out", "anti", "counter", "clock")  # rightly written as two words too
_LIKE_DIGITS = str.maketrans("OoIl", "0011")
_SCANNED_NUMBER = re.compile(r"\b(?=[OoIl]{0,2}\d)[\dIl][\dOoIl]{1,2}(?= ?(?:°|mm|cm|deg|rpm))")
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
    text = mend(rf"(?i)(?<![a-z])(?:{'|'.join(SLIPS)})(?![a-z])", lambda word: SLIPS.get(word.lower()), text)
    text = mend(_BROKEN_WORD, lambda pieces: pieces.replace(" ", "") if pieces.count(" ") == 1 else None, text)
    text = mend(r"[A-Za-z]+(?:[01][A-Za-z]+)*", lambda word: _word(word.lower()), text)
    if mended:
        pairs = [f"{quoted(slip)} as {quoted(meant)}" for slip, meant in list(mended.items())[:_MOST_LISTED]]
        reading.warnings.append(f"Read {', '.join(pairs)}{', and more' if len(mended) > _MOST_LISTED else ''}."[:900])
    return text


def _digits(number: str) -> str | None:
    # The o of "60o deg" is a degree sign.
    return None if re.fullmatch(r"\d{2,}o", number) else number.translate(_LIKE_DIGITS)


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
