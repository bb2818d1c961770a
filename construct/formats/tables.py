"""The one place where CSV, tab- or space-separated and xlsx tables are read.

    table = read_table(path, [("x", "y")], what="an outline", most_rows=200_000, unheaded=("x", "y"))
    points = zip(table.numbers("x", "mm"), table.numbers("y", "mm"))

Given a path, every message starts with it. Given bytes, the caller names the file with `InputError.within`.
"""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

from construct.errors import InputError, quoted
from construct.files import read_bytes
from construct.formats.coordinates import coordinate_pairs
from construct.formats.quantities import is_number, parse_number, shows_decimal_comma, unit_named
from construct.formats.text import decode

MOST_BYTES = 32 * 1024**2
_COMMENT = re.compile(r" *#(?!(?:DIV/0|N/A|NAME|NULL|NUM|REF|VALUE|SPILL|CALC|ERROR)\b|##)")  # not a failed formula
_TITLE_ROWS = 50  # how far down a header is looked for
_MARKED = {"orgdefinedid", "endoflineindicator"}  # headings of Brightspace, which puts # before each id
_LEGENDS = {"date", "points", "class average"}  # rows that Google Classroom puts under its header
_SEPARATORS = ("\t", ";", ",", "|", " ")

# The headings of each column besides its own name, likeliest first.
HEADINGS: Mapping[str, Sequence[str]] = {
    "angle": ("cam angle", "theta", "θ", "degrees", "deg", "rotation", "cam rotation", "phi", "φ", "ang"),
    "station": ("point", "division", "position", "label", "station no", "point no", "division no", "position no"),
    "lift": ("displacement", "follower displacement", "follower lift", "ordinate", "height", "rise", "s", "disp"),
    "bearing": ("direction", "azimuth"),
    "radius": ("r", "distance", "radial distance", "rad", "cam radius", "profile radius", "rho"),
    "z": ("z coordinate", "z coord", "position z"),
    "name": ("student name", "full name", "name of student", "name of the student", "student", "learner", "names"),
    "first name": ("given name", "forename", "first names", "first"),
    "last name": ("surname", "family name", "last"),
    "id": (
        *("student id", "student number", "student no", "id number", "id no", "roll no", "roll number", "roll"),
        *("reg no", "registration number", "register number", "enrolment no", "enrollment no", "usn", "prn"),
        *("sis user id", "org defined id", "registration no", "register no", "enrolment number", "enrollment number"),
        *("admission no", "admission number", "matric no", "matric number", "user id", "username"),
        "number",  # last, since it may only count the rows
    ),
}
_Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Table:
    """The rows under one header. `"id" in table` tells whether it has a column."""

    columns: Mapping[str, int]
    rows: list[list[str]]
    row_numbers: list[int]  # as an editor or a spreadsheet counts them
    units: Mapping[str, str] = field(default_factory=dict)  # those that headings give, as in "lift (cm)"
    separator: str = ""
    place: str = ""
    header: Sequence[str] = ()  # every heading as it was typed, those of unknown columns too
    sheet: str = ""  # its name, in a workbook

    def __contains__(self, column: str) -> bool:
        return column in self.columns

    def __len__(self) -> int:
        return len(self.rows)

    def error(self, index: int, message: str) -> InputError:
        """An error about the row at `index`."""
        return InputError(f"row {self.row_numbers[index]}: {message}").within(self.place)

    def texts(self, column: str) -> list[str]:
        """A column as it was typed, less stray spaces; "" for a blank cell."""
        return [unicodedata.normalize("NFC", " ".join(cell.split())) for cell in self._cells(column)]

    def labels(self, column: str) -> list[str]:
        """Station labels, with any kind of apostrophe made a prime: 2' is 2′."""
        primes = str.maketrans({**dict.fromkeys("'’‘`´ʹ", "′"), **dict.fromkeys('"”“″', "′′"), " ": None})
        return [text.translate(primes) for text in self.texts(column)]

    def taking(self, **places: int) -> "Table":
        """With some columns, known or not, taken from other places in the header."""
        headed = {column: _heading(self.header[place])[1] for column, place in places.items() if self.header}
        units = {**self.units, **{column: unit for column, unit in headed.items() if unit}}
        return replace(self, columns={**self.columns, **places}, units=units)

    def filled(self, column: str) -> "Table":
        """Only the rows that have something in this column."""
        kept = [index for index, cell in enumerate(self._cells(column)) if cell.strip()]
        return replace(self, rows=[self.rows[i] for i in kept], row_numbers=[self.row_numbers[i] for i in kept])

    def numbers(self, column: str, unit: str = "") -> list[float]:
        """A column counted in `unit` (mm, cm, in, °), converted from any unit that a cell or the heading gives."""
        cells, bare = self._cells(column), self.units.get(column, unit)
        commas = sum("," in cell for cell in cells)
        decimal_comma = commas > 0 and (
            self.separator == ";" or commas > len(cells) / 2 or any(map(shows_decimal_comma, cells))
        )
        if bare == unit and (values := _plain_numbers(cells, decimal_comma)) is not None:
            return values
        values = []
        for index, cell in enumerate(cells):
            if not cell.strip():
                raise self.error(index, f"{column} is blank. Fill it in, or delete the row.")
            try:
                values.append(parse_number(cell.strip(), unit, bare=bare, decimal_comma=decimal_comma))
            except InputError as error:
                raise self.error(index, f"{column}: {error}") from None
        return values

    def _cells(self, column: str) -> list[str]:
        index = self.columns[column]
        return [row[index] if index < len(row) else "" for row in self.rows]


def read_tables(
    source: Path | bytes,
    layouts: Sequence[Sequence[str]],
    *,
    what: str,
    most_rows: int,
    optional: Sequence[str] = (),
    unheaded: Sequence[str] = (),
) -> list[Table]:
    """Every table in a file: one under another, or on the sheets of a workbook. There is at least one.

    A header is a row with all the columns of one of the `layouts`; the `optional` ones are kept if it has
    them. Rows of numbers with no header have the columns `unheaded`, and may have one more (a z).
    `what` names the kind of file for messages, as in "a roster".
    """
    place = str(source) if isinstance(source, Path) else ""
    content = read_bytes(source, MOST_BYTES, what) if isinstance(source, Path) else source
    try:
        if len(content) > MOST_BYTES:
            raise InputError(f"larger than the limit of {MOST_BYTES >> 20} MB for {what}. Use a smaller file.")
        tables = _Search(layouts, optional, unheaded, what, most_rows).tables(content)
    except InputError as error:
        raise error.within(place) from None
    return [replace(table, place=place) for table in tables]


def read_table(
    source: Path | bytes,
    layouts: Sequence[Sequence[str]],
    *,
    what: str,
    most_rows: int,
    optional: Sequence[str] = (),
    unheaded: Sequence[str] = (),
) -> Table:
    """The only table in a file. See `read_tables`."""
    first, *others = read_tables(source, layouts, what=what, most_rows=most_rows, optional=optional, unheaded=unheaded)
    if others:
        raise others[0].error(0, f"a second table starts here, and {what} is one table. Join them, or keep one.")
    return first


@dataclass(frozen=True)
class _Search:
    """What a caller is looking for."""

    layouts: Sequence[Sequence[str]]
    optional: Sequence[str]
    unheaded: Sequence[str]
    what: str
    most_rows: int

    def tables(self, content: bytes) -> list[Table]:
        if content.startswith(b"PK\x03\x04"):
            from construct.formats.workbook import read_sheets

            sheets = read_sheets(content, 3 * self.most_rows + 1000)  # blank rows count here
            tables = [
                replace(table, sheet=name)
                for name, rows in sheets.items()
                for table in self._split(_not_blank(enumerate(rows, 1)), "")
            ]
        else:
            text = decode(content)
            separator = self._separator(text)
            tables = self._split(_rows(text, separator), separator)
        if not tables:
            headers = " or ".join(",".join(layout) for layout in self.layouts)
            raise InputError(f"no table was found. For {self.what}, put the header {headers} above the rows.")
        if not any(tables):
            raise InputError("the table has a header but no rows. Fill it in.")
        return [table for table in tables if table]

    def _separator(self, text: str) -> str:
        """The one under which a header, or else rows of numbers, appear."""
        samples = {each: [row for _, row in islice(_rows(text[:20_000], each), _TITLE_ROWS)] for each in _SEPARATORS}
        headed = {each: max((len(self._header(row)[0]) for row in rows), default=0) for each, rows in samples.items()}
        # Spaces come last, since they also part the words of one heading.
        wide = [each for each in "\t;,|" if any(len(row) > 1 and self._header(row)[0] for row in samples[each])]
        if wide:
            return max(wide, key=lambda each: headed[each])
        if any(headed.values()):  # in a single column, a comma may be inside a name
            return " " if headed[" "] > 1 else "\t"
        return max(samples, key=lambda each: sum(map(self._is_data, samples[each])))

    def _header(self, row: list[str]) -> tuple[dict[str, int], dict[str, str]]:
        """The columns that a row names and their units, if it is a header."""
        headings = [_heading(cell) for cell in row[:60]]
        names = [name for name, _ in headings]
        columns = {}
        for column in {*self.optional, *(column for layout in self.layouts for column in layout)}:
            spellings = (spelling.replace(" ", "") for spelling in (column, *HEADINGS.get(column, ())))
            if spelling := next((each for each in spellings if each in names), None):
                columns[column] = names.index(spelling)
        if ("x", "y") in self.layouts and (pairs := coordinate_pairs(row[:60])):
            columns["x"], columns["y"] = pairs[0]
        if not any(all(column in columns for column in layout) for layout in self.layouts):
            return {}, {}
        return columns, {column: unit for column, index in columns.items() if (unit := headings[index][1])}

    def _is_data(self, row: list[str]) -> bool:
        return 0 < len(self.unheaded) <= len(row) and all(map(is_number, row[: len(self.unheaded)]))

    def _split(self, rows: Iterable[_Row], separator: str) -> list[Table]:
        tables: list[Table] = []
        width, marked = 0, False
        for count, (number, row) in enumerate(rows):
            worded = row[0].lstrip()[:1] not in "-.0123456789" or not row[0].strip()
            # Where one heading makes a header, a later cell that happens to match it is only data.
            columns, units = self._header(row) if worded or not tables else ({}, {})
            if columns and (len(columns) > 1 or not tables):
                _refuse_doubles(row, columns, number)
                if tables and len(tables[-1]) and not is_number((last := tables[-1].rows[-1])[0]) and len(last) == 1:
                    del tables[-1].rows[-1], tables[-1].row_numbers[-1]  # this table's title
                if not tables or (columns, units) != (tables[-1].columns, tables[-1].units):
                    tables.append(Table(columns, [], [], units, separator, header=row))
                width, marked = len(row), any(_heading(cell)[0] in _MARKED for cell in row[:60])
                continue
            if marked:
                row = [cell.removeprefix("#") for cell in row]
            if not tables and self._is_data(row):
                tables.append(Table({name: index for index, name in enumerate(self.unheaded)}, [], [], {}, separator))
                width = len(row) if _has_more_columns(row) else min(len(row), len(self.unheaded) + 1)
            if not tables and count >= _TITLE_ROWS:
                break
            if not tables or (worded and _COMMENT.match(row[0])):
                continue
            if not tables[-1].rows and (units := _units_row(row, tables[-1].columns)):
                tables[-1] = replace(tables[-1], units={**tables[-1].units, **units})
                continue
            if not tables[-1].rows and _is_legend(row, tables[-1].columns):
                continue
            if len(row) > width and separator in (",", " ") and any(map(is_number, row[width:])):
                cure = "Write decimals with a point, or separate the columns with semicolons."
                raise InputError(f"row {number}: has {len(row)} values where {width} are expected. {cure}")
            tables[-1].rows.append(row)
            tables[-1].row_numbers.append(number)
            if len(tables[-1].rows) > self.most_rows or count > 3 * self.most_rows + _TITLE_ROWS:
                raise InputError(f"more rows than the limit of {self.most_rows:,} for {self.what}. Use fewer.")
        return tables


def _rows(text: str, separator: str) -> Iterator[_Row]:
    if separator == " ":
        # A unit stays with its number or its heading.
        text = re.sub(r"(?i)(?<=\w) (?=(?:mm|cm|in|deg)\b|[(\[°])", "", text)
        return _not_blank(enumerate((line.split() for line in io.StringIO(text)), 1))
    return _not_blank(_delimited(text, separator))


def _delimited(text: str, separator: str) -> Iterator[_Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            yield start, row
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(f"row {start}: a cell is too long, or its quote is never closed. Mend that row.") from None


def _not_blank(rows: Iterable[_Row]) -> Iterator[_Row]:
    for number, row in rows:
        while row and not row[-1].strip():
            row.pop()
        if row:
            yield number, row


def _heading(cell: str) -> tuple[str, str | None]:
    """A heading's letters, and the unit after them if there is one."""
    text = unicodedata.normalize("NFC", cell[:80]).strip().casefold()
    text = re.sub(r"(?<=\w) ?#$", " no", text)
    found = re.fullmatch(r"(.+?)(?: in |[\s_/,(\[]+)([^\s_/,(\[\])]+)[\])]?", text)
    unit = unit_named(found[2]) if found else None
    if found and (unit or text.endswith((")", "]"))):
        text = found[1]
    return re.sub(r"[\W_]", "", text), unit


def _has_more_columns(row: list[str]) -> bool:
    """Decimal commas among commas also make a long row, but never with a decimal point in it."""
    return any("." in cell for cell in row)


def _units_row(row: list[str], columns: Mapping[str, int]) -> dict[str, str]:
    """The units of a row under the header that holds nothing else."""
    units = [unit_named(cell.strip("()[] ")) for cell in row[:60]]
    if "name" in columns or not all(unit or not cell.strip("- ") for unit, cell in zip(units, row, strict=False)):
        return {}
    return {column: unit for column, index in columns.items() if index < len(units) and (unit := units[index])}


def _is_legend(row: list[str], columns: Mapping[str, int]) -> bool:
    """Whether a row describes the columns of marks, and has only its own title where a name would be."""
    places = [columns[column] for column in ("first name", "last name") if column in columns]
    return " ".join(row[place] for place in places if place < len(row)).strip().casefold() in _LEGENDS


def _refuse_doubles(header: list[str], columns: Mapping[str, int], number: int) -> None:
    names = [_heading(cell)[0] for cell in header[:60]]
    for column, index in columns.items():
        if names.count(names[index]) > 1 and column not in ("x", "y"):  # between pairs of those, a caller chooses
            raise InputError(f"row {number}: two columns are headed {quoted(header[index].strip())}. Keep one.")


def _plain_numbers(cells: list[str], decimal_comma: bool) -> list[float] | None:
    """The quick way, for a column of nothing but digits."""
    try:
        values = [float(cell.replace(",", ".")) for cell in cells] if decimal_comma else list(map(float, cells))
    except ValueError:
        return None
    return values if all(map(math.isfinite, values)) and not any("_" in cell for cell in cells) else None
