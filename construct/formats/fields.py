"""One table of an exercise file, read key by key into standard words and numbers."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from construct.errors import InputError, quoted, suggestion
from construct.formats.quantities import parse_number
from construct.formats.synonyms import KEYS, WORDS, standard_form
from construct.formats.units import Unit, number

SHORTEST, LONGEST = 0.01, 10_000.0  # mm
_FLAGS = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}


class Fields:
    """Each reader returns None for a missing key, and records what it read in `standard`."""

    def __init__(self, table: object, place: str, keys: Sequence[str]) -> None:
        self.place = place
        self.standard: dict[str, Any] = {}
        if not isinstance(table, Mapping):
            raise InputError(f"{place}: must be a table of key = value lines, with keys from: {', '.join(keys)}.")
        self._given: dict[str, Any] = {}
        for written, value in table.items():
            key = standard_form(written, keys, KEYS)
            if key is None:
                raise self.error(f"{quoted(written)} is not a key here. {suggestion(str(written), keys)}")
            if key in self:
                raise self.error(f"{key} is given twice, once as {quoted(written)}. Keep one of them.")
            self._given[key] = value

    def __contains__(self, key: str) -> bool:
        return key in self._given

    def error(self, message: str) -> InputError:
        return InputError(message).within(self.place)

    def raw(self, key: str) -> Any:
        return self._given.get(key)

    def forbid(self, keys: Sequence[str], reason: str) -> None:
        for key in keys:
            if key in self:
                raise self.error(f"{key} does not apply: {reason}. Remove it.")

    def one_of(self, first: str, second: str) -> None:
        if first in self and second in self:
            raise self.error(f"both {first} and {second} are given. Keep one of them.")

    def text(self, key: str, limit: int) -> str | None:
        if key not in self:
            return None
        self.standard[key] = self._text(key, self.raw(key), limit)
        return str(self.standard[key])

    def texts(self, key: str, limit: int) -> list[str]:
        if key not in self:
            return []
        values = self.raw(key) if isinstance(self.raw(key), list) else [self.raw(key)]
        self.standard[key] = [self._text(key, value, limit) for value in values]
        return list(self.standard[key])

    def _text(self, key: str, value: object, limit: int) -> str:
        if not isinstance(value, str):
            raise self.error(f'{key} must be text. Put it in quotes: {key} = "…".')
        if len(value) > limit:
            raise self.error(f"{key} is longer than the limit of {limit} characters. Shorten it.")
        # Control characters are not allowed in SVG, and would steer a terminal.
        return "".join(" " if _is_control(letter) else letter for letter in value).strip()

    def word(self, key: str, choices: Sequence[str]) -> str | None:
        if key not in self:
            return None
        self.standard[key] = self._word(key, self.raw(key), choices)
        return str(self.standard[key])

    def words(self, key: str, choices: Sequence[str]) -> list[str]:
        found = [self._word(key, value, choices) for value in self.texts(key, 100)]
        if found:
            self.standard[key] = found
        return found

    def _word(self, key: str, value: object, choices: Sequence[str]) -> str:
        word = standard_form(value, choices, WORDS)
        if word is None:
            raise self.error(f"{key} = {quoted(value)} is not known. {suggestion(str(value).strip(), choices)}")
        return word

    def number(self, key: str, least: float, most: float, unit: str = "") -> float | None:
        """A number between two limits. `unit` is what it is counted in: a length unit, °, s or rpm."""
        if key not in self:
            return None
        value = self.raw(key)
        if isinstance(value, str):
            try:
                value = parse_number(value.strip(), unit)
            except InputError as error:
                raise self.error(f"{key}: {error}") from None
            value = int(value) if value.is_integer() else value
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise self.error(f"{key} = {quoted(value)} is not a number. Write it in digits, as in 12.5.")
        if isinstance(value, float) and not math.isfinite(value):
            raise self.error(f"{key} = {value} is not a finite number. Give its real size.")
        if not least <= value <= most:
            shown = f"{value:g}" if abs(value) < 1e300 else "so large a number"
            fault = "must be more than zero" if value <= 0 < least else "is past the limit"
            limits = f"{number(least, 4)} to {number(most, 4)}{unit if unit == '°' else ' ' + unit}".strip()
            raise self.error(f"{key} = {shown} {fault}. Give a value from {limits}.")
        self.standard[key] = value
        return float(value)

    def numbers(self, key: str, least: float, most: float, unit: str, limit: int) -> list[float]:
        """A list of up to `limit` numbers, or one alone."""
        if key not in self:
            return []
        values = self.raw(key) if isinstance(self.raw(key), list) else [self.raw(key)]
        if len(values) > limit:
            raise self.error(f"{key} has {len(values)} values, which is past the limit of {limit}. Use fewer.")
        singles = [Fields({key: value}, self.place, [key]) for value in values]
        found = [single.number(key, least, most, unit) or 0.0 for single in singles]
        self.standard[key] = [single.standard[key] for single in singles]
        return found

    def flag(self, key: str) -> bool:
        """False if it is missing."""
        if key not in self:
            return False
        answer = _FLAGS.get(str(self.raw(key)).strip().lower())
        if answer is None:
            raise self.error(f"{key} = {quoted(self.raw(key))} is neither true nor false. Write {key} = true.")
        self.standard[key] = answer
        return answer

    def whole(self, key: str, least: int, most: int) -> int | None:
        value = self.number(key, least, most)
        if value is None:
            return None
        if not value.is_integer():
            raise self.error(f"{key} = {value:g} is not a whole number. Round it.")
        self.standard[key] = int(value)
        return int(value)

    def length(self, key: str, unit: Unit, least: float = SHORTEST) -> float | None:
        """A length written in `unit`, in millimetres."""
        value = self.number(key, least / unit.size, LONGEST / unit.size, unit.name)
        return None if value is None else value * unit.size

    def tables(self, key: str, limit: int) -> list[Any]:
        found = self.raw(key) if key in self else []
        if not isinstance(found, list):
            raise self.error(f"{key} must be a list of tables. Start each one with a [[{key}]] line.")
        if len(found) > limit:
            raise self.error(f"{len(found)} {key} is past the limit of {limit}. Use fewer.")
        return found


def _is_control(letter: str) -> bool:
    code = ord(letter)
    return (code < 32 and letter != "\n") or 127 <= code < 160 or 0xD800 <= code < 0xE000 or code in (0xFFFE, 0xFFFF)
