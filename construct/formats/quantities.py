"""One typed number, with its fraction, decimal comma or unit, as a float."""

import math
import re
import unicodedata

from construct.errors import InputError, quoted
from construct.formats.units import UNITS

# Each unit's kind, its size among that kind, and its spellings.
_UNITS = {
    "mm": ("length", UNITS["mm"].size, r"mms?|millimet(?:er|re)s?"),
    "cm": ("length", UNITS["cm"].size, r"cms?|centimet(?:er|re)s?"),
    "in": ("length", UNITS["in"].size, r"ins?|inch(?:es)?|[\"″”]|''"),
    "m": ("length", 1000.0, r"m|met(?:er|re)s?"),
    "°": ("angle", 1.0, r"[°º˚◦⁰]|degs?|degrees?"),
    "rad": ("angle", 180 / math.pi, r"rads?|radians?"),
    "rev": ("angle", 360.0, r"revs?|revolutions?|turns?"),
    "s": ("time", 1.0, r"s|secs?|seconds?"),
    "ms": ("time", 0.001, r"ms|milliseconds?"),
    "rpm": ("speed", 1.0, r"r\.?p\.?m|r(?:evs?)?/min"),
    "rev/s": ("speed", 60.0, r"rps|r(?:evs?)?/s(?:ec)?|hz"),
    "rad/s": ("speed", 30 / math.pi, r"rad/s(?:ec)?"),
    "kg": ("mass", 1.0, r"kgs?|kilograms?"),
    "g": ("mass", 0.001, r"g|grams?"),
    "lb": ("mass", 0.45359237, r"lbs?|lbm"),
    "N": ("force", 1.0, r"n|newtons?"),
    "kN": ("force", 1000.0, r"kn"),
    "lbf": ("force", 4.4482216153, r"lbf"),
    "N/mm": ("stiffness", 1.0, r"n/mm|kn/m"),
    "N/cm": ("stiffness", 0.1, r"n/cm"),
    "N/m": ("stiffness", 0.001, r"n/m"),
    "lbf/in": ("stiffness", 4.4482216153 / 25.4, r"lbf?/in"),
}
_SPELLINGS = re.compile("|".join(f"({spelling})" for _, _, spelling in _UNITS.values()), re.IGNORECASE)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?:(?:(?P<whole>\d+)[ -])?(?P<over>\d+) ?/ ?(?P<under>\d+)"
    r"|(?P<decimal>(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)) ?(?P<unit>.*)"
)
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
_SIGNS = str.maketrans({"−": "-", "–": "-", "‐": "-", "⁄": "/", "·": ".", "٫": ".", "\u200b": None})


def unit_named(spelling: str) -> str | None:
    """The standard name of a unit, as "in" for "inches"; None if it is not one."""
    found = _SPELLINGS.fullmatch(spelling.strip().rstrip("."))
    return list(_UNITS)[found.lastindex - 1] if found and found.lastindex else None


def convert(value: float, written: str, wanted: str) -> float:
    """A value in the unit `written`, counted in the unit `wanted`."""
    if written == wanted:
        return value
    if wanted not in _UNITS or _UNITS[written][0] != _UNITS[wanted][0]:
        raise InputError(f"a value in {written} does not fit here. Give it {f'in {wanted}' if wanted else 'no unit'}.")
    return float(f"{value * _UNITS[written][1] / _UNITS[wanted][1]:.12g}")


def spell_fractions(text: str) -> str:
    """1½ as 1 1/2."""
    return re.sub("[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]).replace("⁄", "/"), text)


def parse_number(text: str, unit: str = "", *, bare: str | None = None, decimal_comma: bool = False) -> float:
    """A finite number, counted in `unit` (mm, cm, in, °, s, rpm, or "" for none): 37.5, 37,5, 1 1/2", 4 cm.

    A number written without a unit is in `bare`, which is `unit` by default. "1,200" is refused as
    ambiguous unless `decimal_comma` says that the commas of its file are decimal points.
    """
    found = _NUMBER.fullmatch(" ".join(spell_fractions(text[:100]).translate(_SIGNS).split()).lstrip("'"))
    written = found and (unit_named(found["unit"]) if found["unit"] else bare or unit)
    if not found or written is None or len(text) > 100 or (found["under"] and not int(found["under"])):
        raise InputError(f"{quoted(text)} is not a number. Write it in digits, as in 12.5.")
    if digits := found["decimal"]:
        if not decimal_comma and _THOUSANDS.fullmatch(digits):
            readings = f"{digits.replace(',', '')} or {digits.replace(',', '.')}"
            raise InputError(f"{quoted(text)} could be {readings}. Write the one that is meant.")
        value = float(digits.replace(",", "."))
    else:
        value = int(found["whole"] or 0) + int(found["over"]) / int(found["under"])
    value = convert(-value if found["sign"] == "-" else value, written, unit)
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is not a finite number. Give its real size.")
    return value


def is_number(text: str) -> bool:
    """Whether the text is a number, with any unit or none."""
    found = _NUMBER.fullmatch(" ".join(spell_fractions(text[:100]).translate(_SIGNS).split()))
    return bool(found and (not found["unit"] or unit_named(found["unit"])))


def shows_decimal_comma(text: str) -> bool:
    """Whether the text has a comma that cannot be one between thousands."""
    return any(not _THOUSANDS.fullmatch(digits) for digits in re.findall(r"\d{0,20},\d+", text[:100]))
