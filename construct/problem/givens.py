"""Givens: the keys that every exercise file may have, and the problem in words.

A family's `givens.py` has `KEYS`, its own top-level keys, and:

    build(common) -> Exercise
    in_words(exercise) -> str
    given_rows(exercise, parts) -> list[tuple[str, str]]
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from construct.formats.fields import Fields
from construct.formats.units import UNITS
from construct.problem.exercise import FORMAT, Exercise, Family, Heading, Part
from construct.problem.marking import scheme

_LEADING_KEYS = ("format", "family", "title", "problem", "topic", "level", "units", "assumptions")
_TRAILING_KEYS = ("handout", "vary", "marks")


class Common:
    """An exercise file with its common keys read. A family reads its own from `top`.

    It records their standard forms in `top.standard`, and adds to `assumptions` and `inputs`.
    """

    def __init__(self, data: Mapping[str, Any], family: Family, name: str, source: Path | None) -> None:
        self.family, self.name, self.source = family, name, source
        self._keys = (*_LEADING_KEYS, *family.gives("givens").KEYS, *_TRAILING_KEYS)
        self.top = top = Fields(data, "", self._keys)
        top.whole("format", 1, FORMAT)
        self._title = " ".join((top.text("title", 200) or "").split())
        self._problem, self._topic = top.text("problem", 20_000) or "", top.text("topic", 60) or ""
        self._level = top.whole("level", 1, 5)
        self.unit = UNITS[top.word("units", list(UNITS)) or "mm"]
        self.assumptions = top.texts("assumptions", 1000)
        self.inputs = [source] if source else []

    def table(self, key: str, keys: Sequence[str]) -> Fields:
        """A table such as [cam], whose standard form is kept as it is read. A missing one is empty."""
        fields = Fields(self.top.raw(key) or {}, key, keys)
        self.top.standard[key] = fields.standard
        return fields

    def fields(self, usual_title: str) -> dict[str, Any]:
        """The arguments of Exercise, but for its parts. Ask for them last."""
        top, heading = self.top, self._heading()
        for key in ("vary", "marks"):
            if key in top:
                top.standard[key] = top.raw(key)
        scheme(top.standard)  # checked now, and not after the class has drawn; [vary] is checked when it is used
        return {
            "family": self.family,
            "title": self._title or usual_title,
            "unit": self.unit,
            "data": {key: top.standard[key] for key in self._keys if _is_set(top.standard.get(key))},
            "assumptions": tuple(dict.fromkeys(self.assumptions)),
            "problem": self._problem,
            "topic": self._topic,
            "level": self._level,
            "heading": heading,
            "name": self.name,
            "inputs": (*self.inputs, *([heading.logo] if heading.logo else [])),
        }

    def _heading(self) -> Heading:
        fields = self.table("handout", ("course", "institution", "logo"))
        course, institution, logo = (
            fields.text("course", 120),
            fields.text("institution", 120),
            fields.text("logo", 500),
        )
        if logo and self.source is None:
            raise fields.error("only an exercise saved as a file can name a logo. Remove the logo line.")
        return Heading(course or "", institution or "", self.source.parent / logo if self.source and logo else None)


def _is_set(value: object) -> bool:
    """A zero is a given; an empty table, an empty text and false are the same as none."""
    return bool(value) or type(value) in (int, float)


def problem_in_words(exercise: Exercise) -> str:
    """The author's wording, or else one made from the givens. Paragraphs are on separate lines."""
    return exercise.problem or exercise.family.gives("givens").in_words(exercise)


def givens(exercise: Exercise, parts: Sequence[Part]) -> list[tuple[str, str]]:
    """(name, value) rows."""
    return exercise.family.gives("givens").given_rows(exercise, list(parts))
