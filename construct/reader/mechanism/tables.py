"""The facts set out as the tables [cam], [follower] and [[parts]], each value once."""

from string import ascii_lowercase
from typing import Any

from construct.formats.units import number
from construct.reader.mechanism.fact import FOLLOWER_KEYS, Fact, name_of
from construct.reader.mechanism.parts import find_parts
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token

_UNITS = {"rpm": " rpm", "max_pressure_angle": "°", "direction": "° clockwise from up"}
_SAME = 1e-3  # of a value


def mechanism_tables(facts: list[Fact], tokens: list[Token], unit: str, reading: Reading) -> dict[str, Any]:
    parts = find_parts([fact for fact in facts if fact.key in FOLLOWER_KEYS], tokens, reading)
    shared = [fact for fact in facts if not any(fact in part for part in parts)]
    return {
        "cam": _table([fact for fact in shared if fact.key not in FOLLOWER_KEYS], "cam", unit, reading),
        "follower": _table([fact for fact in shared if fact.key in FOLLOWER_KEYS], "follower", unit, reading),
        "parts": [
            _table(part, f"parts.{index}", unit, reading, f" ({ascii_lowercase[index]})")
            for index, part in enumerate(parts)
        ],
    }


def _table(facts: list[Fact], place: str, unit: str, reading: Reading, letter: str = "") -> dict[str, Any]:
    chosen: dict[str, Fact] = {}
    for fact in facts:
        earliest, name = chosen.setdefault(fact.key, fact), name_of(fact.key)
        if earliest is fact:
            value = fact.value
            shown = value if isinstance(value, str) else number(value, 4) + _UNITS.get(fact.key, f" {unit}")
            reading.give(f"{place}.{fact.key}", name.capitalize() + letter, shown, *fact.tokens)
        elif not _agree(earliest.value, fact.value):
            both = f"{reading.quote(*earliest.tokens)} and as {reading.quote(*fact.tokens)}"
            reading.problems.append(f"The {name} is given as {both}. Keep one of them.")
    return {key: fact.value for key, fact in chosen.items()}


def _agree(one: float | str, other: float | str) -> bool:
    if isinstance(one, str) or isinstance(other, str):
        return one == other
    return abs(one - other) <= _SAME * abs(one)
