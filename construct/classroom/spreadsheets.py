"""Tables for a spreadsheet or a gradebook, in which text stays text."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

Rows = Iterable[Sequence[str | float | None]]
_FORMULA = ("=", "+", "-", "@")


def headed(records: Sequence[Mapping[str, Any]]) -> list[list[Any]]:
    """A heading for every key that any record has, and then the records."""
    headings = list(dict.fromkeys(heading for record in records for heading in record))
    return [headings, *([record.get(heading) for heading in headings] for record in records)]


def as_csv(rows: Rows) -> bytes:
    output = io.StringIO()
    csv.writer(output).writerows(map(_inert, row) for row in rows)
    text = output.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")  # without the mark, Excel garbles accents


def _inert(cell: str | float | None) -> str | float | None:
    """An apostrophe stops a spreadsheet from running the cell as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA) else cell


def as_typed(cell: str) -> str:
    """A cell of one of our own files, without the apostrophe that guards it."""
    return cell[1:] if cell.startswith("'") and cell[1:].lstrip().startswith(_FORMULA) else cell


def as_xlsx(rows: Rows, title: str) -> bytes:
    """Unlike a CSV, this keeps an id's leading zeros when Excel opens it."""
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = title, "C2"
    for row in rows:
        sheet.append(list(row))
    for column in sheet.columns:
        widest = max(len(str(cell.value or "")) for cell in column)
        sheet.column_dimensions[column[0].column_letter].width = min(widest + 2, 50)
        for cell in column:
            if isinstance(cell.value, str):
                cell.data_type, cell.number_format = "s", "@"
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
