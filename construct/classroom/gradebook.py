"""A file that the gradebook takes: the roster's own identity columns, and then the mark."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from construct.classroom.spreadsheets import as_csv
from construct.formats.tables import HEADINGS, Table

# Any other column may hold marks, which an import would write back over newer ones.
_WHOSE = "student|learner|pupil|candidate|user|sis|lms|login|integration|school|university|campus|institutional|exam"
_IDENTIFYING = re.compile(
    rf"({_WHOSE})*(id|no|num|number|code|identifier|name|login|netid|uid|uuid|email|emailaddress|emailid|mail)"
    r"|(first|last|middle|preferred|sortable|display)name"
    r"|section|sectionname|sections|group|groups|class|batch|division|institution|department|rootaccount|childcourseid"
)
_LISTED = {heading.replace(" ", "") for key in ("name", "first name", "last name", "id") for heading in HEADINGS[key]}
_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+")
_END_OF_LINE = "endoflineindicator"  # Brightspace wants this column last, and its own words after an item's name


@dataclass(frozen=True)
class Identity:
    """What a gradebook knows its students by. A class that was set without it has no headings."""

    headings: list[str] = field(default_factory=list)
    cells: dict[str, list[str]] = field(default_factory=dict)  # by student id


def identity_of(table: Table, rows: Mapping[str, int]) -> Identity:
    """`rows` has each student's place in the table."""

    def cells(column: int) -> list[str]:
        return [table.rows[row][column].strip() if column < len(table.rows[row]) else "" for row in rows.values()]

    def identifies(column: int) -> bool:
        letters = _letters(table.header[column])
        is_known = letters in (*_LISTED, _END_OF_LINE) or bool(_IDENTIFYING.fullmatch(letters))
        has_addresses = sum(bool(_ADDRESS.fullmatch(cell)) for cell in cells(column)) > len(rows) / 2
        return column in table.columns.values() or is_known or has_addresses

    kept = list(filter(identifies, range(len(table.header))))
    by_student = zip(rows, zip(*map(cells, kept), strict=True), strict=True)
    return Identity([table.header[column].strip() for column in kept], {key: list(row) for key, row in by_student})


def gradebook_csv(identity: Identity, title: str, marks: Iterable[tuple[str, str, float | None]]) -> bytes:
    """`marks` has each student's id, name and mark. There is one column of marks, as each would become an item."""
    rows: list[list[str | float | None]] = [[*(identity.headings or ["id", "name"]), title]]
    for key, name, mark in marks:
        unknown = [""] * len(identity.headings) or [key, name]
        rows.append([*identity.cells.get(key, unknown), mark])
    letters = list(map(_letters, identity.headings))
    if _END_OF_LINE in letters:
        rows[0][-1] = f"{title} Points Grade"
        for row in rows:
            row.append(row.pop(letters.index(_END_OF_LINE)) or "#")
    return as_csv(rows)


def _letters(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold().replace("#", "no"))
