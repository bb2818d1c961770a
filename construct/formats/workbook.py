"""The cells of an xlsx workbook as text, for `tables`."""

import io
import warnings
import zipfile
from itertools import islice

from construct.errors import InputError

MOST_UNPACKED = 64 * 1024**2
_MOST_SHEETS, _MOST_COLUMNS = 20, 60


def read_sheets(content: bytes, most_rows: int) -> dict[str, list[list[str]]]:
    """The first `most_rows` rows of each visible sheet, by its name: blank ones too, but no blank margin."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # zipfile never unpacks more than a member declares, so the declared sizes are a true bound.
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= MOST_UNPACKED:
            return _cells(content, most_rows)
    except Exception:  # a damaged workbook can raise anything from inside openpyxl
        raise InputError("this is not an xlsx workbook, or it is damaged. Save the table as xlsx or CSV.") from None
    raise InputError(f"the workbook unpacks to more than the limit of {MOST_UNPACKED >> 20} MB. Save the table as CSV.")


def _cells(content: bytes, most_rows: int) -> dict[str, list[list[str]]]:
    from openpyxl import load_workbook

    sheets = {}
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        for sheet in [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"][:_MOST_SHEETS]:
            sheet.reset_dimensions()  # some programs declare the wrong size
            rows = islice(sheet.iter_rows(), most_rows)
            cells = [[_text(cell) for cell in row[:_MOST_COLUMNS]] for row in rows]
            margin = min((next(i for i, cell in enumerate(row) if cell) for row in cells if any(row)), default=0)
            sheets[sheet.title] = [row[margin:] for row in cells]
    return sheets


def _text(cell: object) -> str:
    value = getattr(cell, "value", None)
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    if isinstance(value, int) and set(pattern := getattr(cell, "number_format", "") or "") == {"0"}:
        return str(value).zfill(len(pattern))  # an id shown with leading zeros
    return "" if value is None else str(value)
