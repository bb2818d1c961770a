"""A table that runs across the page, turned to run down it."""

import re

_CELL = r"\d[\d.]{0,6}°?(?:-\d{1,3}°?)?"
_NUMBER_ROW = re.compile(rf"([^\d|]{{3,40}}?):? ((?:{_CELL},? ){{3,40}}{_CELL})")
_MOTION_ROW = re.compile(r"([^\d|]{3,40}?):?((?: (?:rise|dwell|fall|return)){3,40})", re.I)
_MOTION_CELL = re.compile(
    r"\W*(?:(?:first|second|top|bottom|high|low|angle of) )?(rise|asc|out|dwell|fall|ret|desc)", re.I
)
_LEAST_CELLS = 3

Row = list[str]


def upright(text: str) -> str:
    lines = text.split("\n")
    result: list[str] = []
    start = 0
    while start < len(lines):
        rows = _rows_alike(lines, start)
        filled = [row for row in rows if any(cell.strip("-: ") for cell in row)]
        if _runs_across(filled):
            result += [" | ".join(column) for column in zip(*filled, strict=True)]
        else:
            result += lines[start : start + len(rows)]
        start += len(rows)
    return "\n".join(result)


def _rows_alike(lines: list[str], start: int) -> list[Row]:
    """The lines from `start` on that have as many cells as it has."""
    rows = [_cells(lines[start])]
    while len(rows[0]) >= _LEAST_CELLS and start + len(rows) < len(lines):
        row = _cells(lines[start + len(rows)])
        if len(row) != len(rows[0]):
            break
        rows.append(row)
    return rows


def _cells(line: str) -> Row:
    if "|" not in line and (numbers := _NUMBER_ROW.fullmatch(line)):
        return [numbers[1], *re.findall(_CELL, numbers[2])]
    if "|" not in line and (words := _MOTION_ROW.fullmatch(line)):
        return [words[1], *words[2].split()]
    inner = line[1:].removesuffix("|") if line.startswith("|") else line
    return [cell.strip() for cell in inner.split("|")]


def _runs_across(rows: list[Row]) -> bool:
    if len(rows) < 2:
        return False
    numbered = [[bool(re.search(r"\d", cell)) for cell in row] for row in rows]
    names_motions = any(sum(bool(_MOTION_CELL.match(cell)) for cell in row) > 2 for row in rows)
    one_row_of_values = len(rows) == 2 and not any(numbered[0]) and not any(map(_MOTION_CELL.match, rows[1]))
    is_headed_at_the_left = all(numbered[0][1:]) and not any(row[0] for row in numbered)
    return names_motions or one_row_of_values or is_headed_at_the_left
