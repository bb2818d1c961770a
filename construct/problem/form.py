"""The boxes in which a family's givens are typed on the site.

A family's `form.py` has `GROUPS`, a sequence of Group. The title and the units need no entry.

Where its boxes do not follow the file's own keys, it also has two functions that undo each other. Each passes on
whatever it does not know:

    to_form(data) -> dict, of the tables that the entries' keys lead into; `data` may be incomplete
    from_form(tables) -> dict, of an exercise file's tables
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from construct.problem.exercise import Family

# Other boxes' keys, and the values that each needs. An empty box is "", and a ticked flag "true".
# A key is sought in the same row, then outside the rows, and then in any row of another group.
Condition = Mapping[str, Sequence[str]]
Reshaping = Callable[[Mapping[str, Any]], dict[str, Any]]


@dataclass(frozen=True)
class Entry:
    """One box. An empty one leaves its key out, and so does one that is not shown."""

    key: str  # a path into the file, or into the row: "curve.lead", "at.0"
    label: str
    kind: Literal["number", "text", "list", "flag"] = "number"  # a list is typed with commas, or ticked from choices
    choices: Mapping[str, str] = field(default_factory=dict)  # the words for each value, if it is picked
    hint: str = ""  # what is taken when it is left empty
    shown_if: Condition = field(default_factory=dict)
    required: bool = False  # its choices include no empty one, so the first is taken
    is_positive: bool = False  # a phone may offer its keypad, which has no minus sign
    is_given: bool = True  # false for a matter of presentation, which leaves the problem's wording true


@dataclass(frozen=True)
class Group:
    title: str
    entries: Sequence[Entry]
    rows: str = ""  # the key of a list of tables, each of which has these entries
    row_name: str = ""  # as in "joint"
    # Where rows are of several kinds: each kind's name, and the keys of the entries that it has.
    row_kinds: Mapping[str, Sequence[str]] = field(default_factory=dict)
    shown_if: Condition = field(default_factory=dict)
    note: str = ""  # a line of help under the title
    is_folded: bool = False  # it stays shut until it is wanted, or has something in it
    most_rows: int = 200
    new_row: Mapping[str, Any] | None = field(default_factory=dict)  # what an added row holds; None copies the last


@dataclass(frozen=True)
class Form:
    groups: Sequence[Group]
    to_form: Reshaping
    from_form: Reshaping


def form(family: Family) -> Form:
    given = family.gives("form")
    return Form(given.GROUPS, getattr(given, "to_form", dict), getattr(given, "from_form", dict))
