"""The boxes in which a family's givens are typed on the site.

A family's `form.py` has `GROUPS`, a sequence of Group. The title and the units need no entry.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from construct.problem.exercise import Family


@dataclass(frozen=True)
class Entry:
    """One box. An empty one leaves its key out."""

    key: str  # a path into the file, or into the row: "curve.lead", "at.0"
    label: str
    kind: Literal["number", "text", "list", "flag"] = "number"  # a list is typed with commas
    choices: Mapping[str, str] = field(default_factory=dict)  # the words for each value, if it is picked
    hint: str = ""  # what is taken when it is left empty
    shown_if: Mapping[str, Sequence[str]] = field(default_factory=dict)  # other keys, and the values that they need


@dataclass(frozen=True)
class Group:
    title: str
    entries: Sequence[Entry]
    rows: str = ""  # the key of a list of tables, each of which has these entries
    row_name: str = ""  # as in "joint"
    # Where rows are of several kinds: each kind's name, and the keys of the entries that it has.
    row_kinds: Mapping[str, Sequence[str]] = field(default_factory=dict)


def form(family: Family) -> Sequence[Group]:
    return family.gives("form").GROUPS
