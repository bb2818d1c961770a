"""A family's form as HTML has it: a name for each box, and text in place of values."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from construct.problem.exercise import Family
from construct.problem.form import Condition, Entry, Group, form

ROW_KIND = "row_kind"  # the key of the box that picks a row's kind, which no file has
TICKED = "true"
_TAKEN = ("statement", "action", "family", "start")  # by the page's own fields
_UNITS = {"mm": "Millimetres", "cm": "Centimetres", "in": "Inches"}
_COMMON = Group(
    "The exercise",
    [
        Entry("title", "Title", "text", hint="optional", is_given=False),
        Entry("units", "Lengths are in", "text", _UNITS, required=True),
    ],
)


@dataclass(frozen=True, eq=False)
class Control:
    """One box. In a group of rows, each row repeats its name."""

    name: str
    entry: Entry
    needs: Condition  # by the names of other controls

    @property
    def is_ticked_list(self) -> bool:
        return self.entry.kind == "list" and bool(self.entry.choices)

    def filled(self, text: str) -> str:
        """A list with no empty choice shows its first."""
        return text or (next(iter(self.entry.choices)) if self.entry.required else "")

    def text(self, table: Mapping[str, Any]) -> str:
        """What the box shows of a table. A value of another shape belongs to another box."""
        value = value_at(table, self.entry.key)
        if self.entry.kind == "flag":
            return TICKED if value else ""
        values = value if isinstance(value, list) and self.entry.kind == "list" else [value]
        if any(each is None or isinstance(each, list | dict) for each in values):
            return self.filled("")
        return ", ".join(f"{each:.12g}" if isinstance(each, float) else str(each) for each in values)

    def value(self, text: str) -> Any:
        """Anything but a plain number stays text, for the family to read or refuse."""
        if self.entry.kind == "list":
            return [_number(piece) for piece in pieces(text)]
        if self.entry.kind == "flag":
            return True
        return _number(text) if self.entry.kind == "number" else text


@dataclass(frozen=True, eq=False)
class ControlGroup:
    group: Group
    controls: Sequence[Control]
    needs: Condition


def pieces(text: str) -> list[str]:
    """A typed list. Between semicolons, a comma is a decimal one."""
    separator = next((mark for mark in ";," if mark in text), None)
    return [piece.strip() for piece in text.strip("[] ").split(separator) if piece.strip()]


def _number(text: str) -> Any:
    if not re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]+)?", text):
        return text
    return float(text) if "." in text else int(text)


@cache
def panels(family: Family) -> list[ControlGroup]:
    groups = [_COMMON, *map(_with_row_kinds, form(family).groups)]
    names = _names(groups)

    def needs(condition: Condition, own: int) -> Condition:
        """The group's own box of a key comes first, and then one that is in no row."""
        order = sorted(range(len(groups)), key=lambda index: (index != own, bool(groups[index].rows)))
        found = [
            (entry.key, name)
            for index in order
            for entry, name in zip(groups[index].entries, names[index], strict=True)
        ]
        return {dict(reversed(found))[key]: list(values) for key, values in condition.items()}

    return [
        ControlGroup(
            group,
            [
                Control(name, entry, needs(entry.shown_if, index))
                for entry, name in zip(group.entries, names[index], strict=True)
            ],
            needs(group.shown_if, index),
        )
        for index, group in enumerate(groups)
    ]


def _names(groups: Sequence[Group]) -> list[list[str]]:
    """A box is named by its key within its own table, and numbered if another already has that name."""
    used = Counter(_TAKEN)

    def name(entry: Entry) -> str:
        stem = re.sub(r"^\w+\.(?=\D)", "", entry.key)
        used[stem] += 1
        return stem if used[stem] == 1 else f"{stem}-{used[stem]}"

    return [[name(entry) for entry in group.entries] for group in groups]


def _with_row_kinds(group: Group) -> Group:
    """A list to pick the kind from, on which the other boxes then depend."""
    if not group.row_kinds:
        return group
    words = {kind: kind[:1].upper() + kind[1:] for kind in group.row_kinds}
    entries = [Entry(ROW_KIND, "Kind", "text", words, required=True)]
    for entry in group.entries:
        kinds = [kind for kind, keys in group.row_kinds.items() if entry.key in keys]
        kinds = kinds or [kind for kind, keys in group.row_kinds.items() if entry.key.split(".")[0] in keys]
        entries.append(replace(entry, shown_if={**entry.shown_if, ROW_KIND: kinds}) if kinds else entry)
    return replace(group, entries=entries)


def value_at(tables: Any, key: str) -> Any:
    for step in key.split("."):
        if isinstance(tables, list) and step.isdigit():
            tables = tables[int(step)] if int(step) < len(tables) else None
        else:
            tables = tables.get(step) if isinstance(tables, Mapping) else None
    return tables


def put(tables: Any, key: str, value: Any) -> None:
    """A place in a list that is passed over holds empty text, which the family will refuse."""
    step, _, rest = key.partition(".")
    place: Any = step
    if isinstance(tables, list):
        place = int(step)
        tables += [""] * (place + 1 - len(tables))
    if not rest:
        tables[place] = value
        return
    kind = list if rest.split(".")[0].isdigit() else dict
    if not isinstance(value_at(tables, step), kind):
        tables[place] = kind()
    put(tables[place], rest, value)


def without(tables: Any, key: str) -> Any:
    """A copy that lacks a key, and any table that this leaves empty. A list goes whole."""
    step, _, rest = key.partition(".")
    if not isinstance(tables, Mapping):
        return None
    left = without(tables.get(step), rest) if rest else None
    return {name: value for name, value in tables.items() if name != step} | ({step: left} if left else {})
