"""Digits and signs that a scanner or a font has spoilt, where there is only one way to mend them."""

import re

from construct.errors import quoted
from construct.reader.reading import Reading, some
from construct.reader.words.lexicon import SMALL_WORDS

_LIKE_DIGITS = str.maketrans("OoIl", "0011")
_SCANNED_NUMBER = re.compile(
    r"\b(?:(?=[OoIl]{0,2}\d)[\dIl][\dOoIl]{1,2}"
    r"(?= ?(?:[°\"]|[cm]m|deg|rpm))|O(?=°))"
)
_GARBLED_DEGREE = re.compile(
    r"(?<![\d.])(\d{1,3})(?:[EC]\b|[oO](?:\b|(?=of\b|to\b|and\b|with\b))| ?[\ufffd□▯¡∞]"
    r"|'(?![\w'])|\?(?=[ ,;:)-]|\.| ?$)| o\b"
    r"|(?<=\d\d) 0(?![\w°/]|[.,]\d| ?\d| ?(?:mm|cm|deg))|(?<=\b0) 0(?= ?(?:to|-)))"
)
_TIMES_PI = re.compile(
    r"(?:\(?(?<![\d.])(\d{1,3}(?:\.\d{1,3})?)(?:/(\d{1,2}))?\)? ?[x×·]? ?|\b)(?:pi|Pi|PI|π)(?![a-zA-Z])"
)
_POWERS = re.compile(r"(?<![\d.])[2-5](?: ?- ?[3-9]){2,5}(?![\d°])")  # of a polynomial, as in "3 - 4 - 5"
_ANGLE_PAIR = re.compile(r"(?<![\d.])(\d{1,3})(°?)( ?(?:to|-) ?| ?[?\ufffd□] ?| |(?<=°))(?=(\d{1,3})(°?)( \d)?)")
_INTERVAL = re.compile(r"(?:\w{1,5} ?∈ ?|\b(?:θ|theta) in )[\[(] ?([\d.π/]{1,7}°?) ?[,;] ?([\d.π/]{1,7}°?) ?[\])]")
_LOST_STROKE = re.compile(
    r"(?<=[a-z=:] )([1-7]) ([2-9]|1[026])"
    r"(?= ?(?:rd |th )?(?:of (?:an?|the|one|cam)\b|(?:of )?(?:rev|rotation|turn)|times))"
)
_SPACED_DIGITS = re.compile(r"(?<=[a-z=] )[1-9](?: \d){1,2}(?=°| ?(?:mm|rpm)\b)")
_GLUED_NUMBER = re.compile(
    rf"\b({'|'.join(sorted(SMALL_WORDS))}|a(?=\d-\d)|[a-z]{{4,12}}(?=\d+(?:\.\d|°|[cm]m\b| [a-z])))(?=\d)"
)
_MIXED_NUMBER = re.compile(r"(?<=[a-z=:] )([1-9])([1357])/([248])(?=[ -]?(?:in\b|inch|\"))")


def mend_signs(text: str, reading: Reading) -> str:
    text = _mend_digits(_GLUED_NUMBER.sub(r"\1 ", text), reading)
    text = _close_up_digits(_rejoin_fractions(text, reading), reading)
    if garbled := [found[0] for found in _GARBLED_DEGREE.finditer(text)]:
        reading.assumptions.append(f"Read as degrees, with no clear sign: {some(garbled)}.")
        text = _GARBLED_DEGREE.sub(r"\1°", text)
    text = _TIMES_PI.sub(lambda found: f"{found[1] or ''}π" + (f"/{found[2]}" if found[2] else ""), text)
    text = _INTERVAL.sub(r"from \1 to \2", text)
    text = _POWERS.sub(lambda found: found[0].replace(" ", ""), text)
    return _part_mixed_numbers(_rejoin_ranges(text, reading), reading)


def _mend_digits(text: str, reading: Reading) -> str:
    """The letters in "l2O°" are digits, but the o of "60o deg" is a degree sign."""
    slips = {
        found[0]: found[0].translate(_LIKE_DIGITS)
        for found in _SCANNED_NUMBER.finditer(text)
        if not re.fullmatch(r"\d+(?:[05]o)?", found[0])
    }
    reading.note_mends(slips)
    return _SCANNED_NUMBER.sub(lambda found: slips.get(found[0], found[0]), text)


def _rejoin_fractions(text: str, reading: Reading) -> str:
    """A fraction that was printed one number above the other copies with no stroke."""
    mends = {
        found[0]: f"{found[1]}/{found[2]}" for found in _LOST_STROKE.finditer(text) if int(found[1]) < int(found[2])
    }
    reading.note_mends(mends)
    return _LOST_STROKE.sub(lambda found: mends.get(found[0], found[0]), text)


def _close_up_digits(text: str, reading: Reading) -> str:
    """Some formula editors copy with a space after every digit."""
    mends = {found[0]: found[0].replace(" ", "") for found in _SPACED_DIGITS.finditer(text)}
    reading.note_mends(mends)
    return _SPACED_DIGITS.sub(lambda found: mends[found[0]], text)


def _rejoin_ranges(text: str, reading: Reading) -> str:
    """Two angles side by side are a range that has lost its dash, if it starts where another ends."""
    ends, mended = {0}, []

    def rejoined(found: re.Match[str]) -> str:
        start, sign, between, end, end_sign, third = found.groups()
        if between.strip() in ("to", "-"):
            ends.add(int(end))
            return found[0]
        is_in_a_row = third or re.search(r"\d°? $", text[max(0, found.start() - 3) : found.start()])
        if is_in_a_row or not (sign and end_sign) or int(start) not in ends or int(start) >= int(end):
            return found[0]
        ends.add(int(end))
        mended.append(f"{start}° to {end}°")
        return f"{start}° to "

    result = _ANGLE_PAIR.sub(rejoined, text)
    if mended:
        reading.assumptions.append(f"Read as ranges, with no sign between the angles: {some(mended)}.")
    return result


def _part_mixed_numbers(text: str, reading: Reading) -> str:
    """Nobody measures 11/4 in."""

    def parted(found: re.Match[str]) -> str:
        if int(found[2]) >= int(found[3]):
            return found[0]
        meant = found.expand(r"\1 \2/\3")
        reading.warnings.append(f"{quoted(found[0])} is read as {meant}.")
        return meant

    return _MIXED_NUMBER.sub(parted, text)
