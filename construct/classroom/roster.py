"""A class list, as a learning platform or a spreadsheet exports it."""

import re
import unicodedata
from dataclasses import dataclass
from hashlib import sha256
from itertools import count
from pathlib import Path

from construct.check.sheets.code import MOST_ID_BYTES
from construct.classroom.gradebook import Identity, identity_of
from construct.errors import quoted
from construct.formats.tables import Table, read_table

MOST_STUDENTS = 5000
_LONGEST_NAME = 120
_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")  # not file names on Windows
_NOT_STUDENTS = ("points possible", "student, test")  # rows that Canvas adds


@dataclass(frozen=True)
class Student:
    id: str
    name: str

    @property
    def file_name(self) -> str:
        """The id itself where every system allows that, and never a path."""
        if re.fullmatch(r"\w([\w.-]*\w)?", self.id, re.ASCII) and not _DEVICES.fullmatch(self.id):
            return self.id
        return f"{_slug(self.id) or 'id'}-{_digest(self.id)}"


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    identity: Identity


def read_roster(path: Path) -> Roster:
    layouts = [("name",), ("first name", "last name")]
    table = read_table(path, layouts, what="a roster", most_rows=MOST_STUDENTS, optional=["id"])
    ids = [_printable(text) for text in table.texts("id")] if "id" in table else [""] * len(table)
    rows = [
        (index, given, name)
        for index, (given, name) in enumerate(zip(ids, _names(table), strict=True))
        if (given or name) and name.casefold() not in _NOT_STUDENTS
    ]
    if not rows:
        raise table.error(0, "the roster names nobody. Fill in the name column.")
    taken: dict[str, int] = {}
    for index, given, name in rows:
        _check_row(table, index, given, name)
        if given and (first := taken.setdefault(given.casefold(), index)) != index:
            message = f"the id {quoted(given)} is also in row {table.row_numbers[first]}. Give each student their own."
            raise table.error(index, message)
    students = {index: Student(given or _new_id(name, taken), name) for index, given, name in rows}
    return Roster(list(students.values()), identity_of(table, {each.id: index for index, each in students.items()}))


def _names(table: Table) -> list[str]:
    apart = "first name" in table and "last name" in table
    names = table.texts("first name" if apart else "name")
    if "last name" in table:
        # Beside a surname, a column headed "name" may hold the whole name or only the first.
        pairs = zip(names, table.texts("last name"), strict=True)
        names = [
            name if not apart and f" {last} " in f" {name.replace(',', '')} " else f"{name} {last}"
            for name, last in pairs
        ]
    return [_printable(name) for name in names]


def _printable(text: str) -> str:
    """Joiners stay, since some scripts are spelt with them."""
    return "".join(letter for letter in text if letter.isprintable() or letter in "\u200c\u200d").strip()


def _check_row(table: Table, index: int, given: str, name: str) -> None:
    if not name:
        raise table.error(index, f"the id {quoted(given)} has no name. Fill it in, or delete the row.")
    if len(name) > _LONGEST_NAME:
        raise table.error(index, f"the name is longer than the limit of {_LONGEST_NAME} characters. Shorten it.")
    if len(given.encode()) > MOST_ID_BYTES:
        raise table.error(index, f"the id is longer than the limit of {MOST_ID_BYTES} bytes. Shorten it.")
    if re.fullmatch(r"\d[.,]\d+E\+\d+", given):
        cure = "Format the id column as text, and export it again."
        raise table.error(index, f"the id {quoted(given)} has lost digits in a spreadsheet. {cure}")


def _new_id(name: str, taken: dict[str, int]) -> str:
    """From the name and not the row, so that it holds when the roster is sorted or grows."""
    stem = _slug(name) or f"student-{_digest(name)}"
    new = next(each for n in count(1) if (each := stem if n == 1 else f"{stem}-{n}") not in taken)
    taken[new] = -1
    return new


def _slug(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text.casefold()).encode("ascii", "ignore").decode()
    return "-".join(re.findall("[a-z0-9]+", plain.replace("'", "")))[:40].strip("-")


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:8]
