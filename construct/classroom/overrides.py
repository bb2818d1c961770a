"""The instructor's last word: marks and comments that stand over the computed ones, however often `mark` is run."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from construct.classroom.folder import ClassFolder, Member
from construct.classroom.spreadsheets import as_csv, as_typed
from construct.errors import InputError, quoted
from construct.formats.quantities import parse_number
from construct.formats.tables import Table, read_table
from construct.formats.units import number

OVERRIDES = "overrides.csv"
_COLUMNS = ("id", "name", "mark", "comment", "computed")
_MOST_ROWS = 20_000


@dataclass(frozen=True)
class Override:
    mark: float | None = None
    comment: str = ""
    computed: str = ""  # the mark that it replaced, or "none"; if that changes, the instructor is told


def read_overrides(path: Path, folder: ClassFolder, out_of: float) -> dict[str, Override]:
    """By student id. A row with neither mark nor comment takes back an earlier one."""
    layouts = [("id", "mark"), ("id", "comment")]
    table = read_table(path, layouts, what="changed marks", most_rows=_MOST_ROWS, optional=_COLUMNS)
    columns = [map(as_typed, table.texts(name)) if name in table else [""] * len(table) for name in _COLUMNS]
    found: dict[str, Override] = {}
    for index, (key, name, mark, comment, computed) in enumerate(zip(*columns, strict=True)):
        member = _member(folder, key, name)
        if member is None and (mark or comment):
            raise table.error(index, f"nobody in this class has the id {quoted(key)}. Correct it, or delete the row.")
        if member and found.get(member.id, Override()) != Override() and (mark or comment):
            raise table.error(index, f"{quoted(member.name)} has a second row. Keep one.")
        if member and (mark or comment or member.id not in found):
            override = Override(_mark(table, index, mark, out_of), comment, computed if mark else "")
            found[member.id] = override
    return found


def overrides_csv(members: Iterable[Member], overrides: Mapping[str, Override]) -> bytes:
    """A row for everyone, so that it can be filled in with a spreadsheet."""
    pairs = ((member, overrides.get(member.id, Override())) for member in members)
    return as_csv([_COLUMNS, *((who.id, who.name, own.mark, own.comment, own.computed) for who, own in pairs)])


def _member(folder: ClassFolder, key: str, name: str) -> Member | None:
    """A spreadsheet drops an id's leading zeros, and writes a long one as 2.02E+11. The name then settles it."""
    exact = folder.members.get(key.casefold())
    if exact and name in ("", exact.name):
        return exact
    is_rounded = re.fullmatch(r"\d([.,]\d+)?E\+\d+", key)
    alike = [each for each in folder.members.values() if is_rounded or each.id.lstrip("0") == key.lstrip("0")]
    named = [each for each in alike if each.name == name]
    return named[0] if len(named) == 1 else exact or (alike[0] if len(alike) == 1 else None)


def _mark(table: Table, index: int, text: str, out_of: float) -> float | None:
    if not text:
        return None
    cure = f"Give a number from 0 to {number(out_of)}, or leave it blank."
    try:
        mark = parse_number(text, "", decimal_comma="," in text)
    except InputError:
        raise table.error(index, f"{quoted(text)} is not a mark. {cure}") from None
    if not 0 <= mark <= out_of:
        raise table.error(index, f"the mark {number(mark)} is out of range. {cure}")
    return int(mark) if mark.is_integer() else mark
