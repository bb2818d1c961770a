"""One value for one key of an exercise file, and the unit in which lengths are counted."""

from collections import Counter
from dataclasses import dataclass

from construct.formats.quantities import convert
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token, tagged

FOLLOWER_KEYS = {"kind", "diameter", "radius", "face_width", "offset", "arm_length", "pivot_distance", "pivot_side"}
FOLLOWER_KEYS |= {"direction"}
_NAMES = {"kind": "follower", "diameter": "follower diameter", "radius": "follower radius", "rpm": "cam speed"}
_NAMES |= {"direction": "follower's direction"}


@dataclass(frozen=True)
class Fact:
    key: str
    value: float | str
    tokens: tuple[Token, ...]
    index: int


def name_of(key: str) -> str:
    return _NAMES.get(key, key.replace("_", " "))


def choose_unit(tokens: list[Token], reading: Reading) -> str:
    """The unit of the exercise: the statement's own, or millimetres if it mixes metric ones."""
    counts = Counter(token.says for token in tagged(tokens, "length") if token.says)
    if len(counts) < 2:
        named = [token.says for token in tagged(tokens, "units")]
        return next((unit for unit in (*named, *counts) if unit != "m"), "mm")
    unit = "in" if counts["in"] > counts.total() / 2 else "mm"
    notes = reading.warnings if counts["in"] else reading.assumptions
    notes.append(f"The lengths are given in {' and '.join(counts)}, and are all converted to {unit}.")
    return unit


def measured(token: Token, unit: str) -> float:
    """A length in the exercise's unit; of a range, its extent."""
    is_length = token.says in ("mm", "cm", "in", "m")
    return convert(abs(token.extent), token.says, unit) if is_length else abs(token.extent)
