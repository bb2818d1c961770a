"""A number as it is written: in digits, as a fraction, with π, or in words."""

import math
import re
from dataclasses import dataclass

COUNTS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "eight": 8, "nine": 9, "ten": 10}
COUNTS |= {"eleven": 11, "twelve": 12, "fourteen": 14, "fifteen": 15, "sixteen": 16, "eighteen": 18, "twenty": 20}
COUNTS |= {"thirty": 30, "forty": 40, "fifty": 50, "sixty": 60, "seventy": 70, "eighty": 80, "ninety": 90}
_FRACTIONS = {"half": 2, "third": 3, "quarter": 4, "fourth": 4, "fifth": 5, "sixth": 6, "eighth": 8, "ninth": 9}
_FRACTIONS |= {"tenth": 10, "twelfth": 12}
_MULTIPLES = {"twice": 2, "double": 2, "thrice": 3}

_COUNT = "|".join(sorted(COUNTS, key=len, reverse=True))
_NUMERAL = re.compile(
    r"(?:(?P<whole>\d{1,3})[ -](?=\d\d?/(?:[2348]|16|32)\b))?(?P<over>\d{1,4}) ?/ ?(?P<under>[1-9]\d{0,3})(?!\d)"
    r"|(?P<times>\d{1,3}\.\d{1,3}|\d{0,3}) ?π(?: ?/ ?(?P<parts>[1-9]\d?))?"
    r"|(?P<digits>\d+(?:[.,]\d+)?|(?:(?<![\w.])|(?<=\b[ØR]))\.\d+)"
    rf"|(?:(?P<count>an?|{_COUNT})[ -])?(?P<fraction>{'|'.join(_FRACTIONS)})s?(?:\b|(?=way))"
    rf"|(?P<tens>{_COUNT})(?:[ -](?P<ones>{_COUNT}))?\b|(?P<multiple>{'|'.join(_MULTIPLES)})\b",
    re.I,
)
_HUNDREDS = re.compile(r"(?:one|two|three)[ -](hundred)(?: and)?[ -]?", re.I)
_AND_A_HALF = re.compile(r"[ -]and[ -](?:a[ -]|one[ -])?half", re.I)


@dataclass(frozen=True)
class Numeral:
    value: float
    end: int
    form: str  # digits, fraction (1/3), pi, count (two), share (a third), ordinal (third) or multiple (twice)


def numeral_at(text: str, start: int) -> Numeral | None:
    found = _NUMERAL.match(text, start)
    if found is None:
        return None
    if found["over"]:
        return Numeral(int(found["whole"] or 0) + int(found["over"]) / int(found["under"]), found.end(), "fraction")
    if found["times"] is not None:
        return Numeral(float(found["times"] or 1) * math.pi / int(found["parts"] or 1), found.end(), "pi")
    if found["digits"]:
        return Numeral(float(found["digits"].replace(",", ".")), found.end(), "digits")
    if found["multiple"]:
        return Numeral(_MULTIPLES[_word(found, "multiple")], found.end(), "multiple")
    if fraction := _word(found, "fraction"):
        is_ordinal = fraction not in ("half", "quarter") and not found["count"]
        value = COUNTS.get(_word(found, "count"), 1) / _FRACTIONS[fraction]
        return Numeral(value, found.end(), "ordinal" if is_ordinal else "share")
    return _counted(text, found)


def _counted(text: str, found: re.Match[str]) -> Numeral:
    def count(words: re.Match[str]) -> int:
        return COUNTS[_word(words, "tens")] + COUNTS.get(_word(words, "ones"), 0)

    if hundreds := _HUNDREDS.match(text, found.start()):
        rest = _NUMERAL.match(text, hundreds.end())
        if rest and rest["tens"]:
            return Numeral(100 * count(found) + count(rest), rest.end(), "count")
        return Numeral(100 * count(found), hundreds.end(1), "count")
    half = _AND_A_HALF.match(text, found.end())
    return Numeral(count(found) + 0.5, half.end(), "count") if half else Numeral(count(found), found.end(), "count")


def _word(found: re.Match[str], name: str) -> str:
    """A pattern that ignores case also matches the Turkish i's."""
    return (found[name] or "").casefold().replace("ı", "i").replace("i̇", "i")
