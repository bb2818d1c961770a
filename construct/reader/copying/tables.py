"""A table that runs across the page, turned to run down it."""

import re
from itertools import pairwise

_CELL = r"\d[\d.]{0,6}°?(?:-\d{1,3}°?)?"
_NUMBER_ROW = re.compile(rf"((?:Q\.? ?\d\d? )?[^\d|]{{3,40}}?):? ((?:{_CELL},? ){{2,40}}{_CELL})")
_LAW = r"s\.?h\.?m\.?|u\.?a\.?r\.?m?|u\.?v\.?|cycloidal|harmonic|parabolic|uniform(?: velocity)?"
_LENGTH = r"\d[\d.]{0,6} ?(?:mm|cm|in)"
_MOVE = rf"(?:rise|dwell|fall|return)(?: {_LENGTH})?(?: (?:{_LAW}))?"
_DETAIL = rf"-|{_LENGTH}|{_LAW}"
_MOTION_ROW = re.compile(rf"([^\d|]{{3,40}}?):?((?: {_MOVE}){{3,40}})", re.I)
_DETAIL_ROW = re.compile(rf"([^\d|-]{{3,40}}?):?((?: (?:{_DETAIL})){{3,40}})", re.I)
_NAMES = re.compile(r"[A-Z][A-Za-z .()°]{10,150}(?<!\.)")
_VALUE = re.compile(
    r"Ø?\d[\d.]{0,6} ?(?:°|mm|cm|in\b|rpm|deg\b|s\b)|Ø?\d[\d.]{0,6}|[A-Z][A-Za-z-]{1,15}(?: [a-z]{2,15}){0,2}"
)
_MOTION_CELL = re.compile(
    r"\W*(?:(?:first|second|top|bottom|high|low|angle of) )?(rise|asc|out|dwell|fall|ret|desc)", re.I
)
_NUMBERED_ROW = re.compile(r"(?<= )(\d)(?= (?:\d{1,3}°? ?- ?\d{2}|Rise|Dwell|Fall|Return))")
_RANGE_ROW = re.compile(r"(?<= )(\d{1,3})°? ?- ?(\d{2,3})\b")
_NAMED_ROW = re.compile(r"(?<= )(?:Rise|Dwell|Fall|Return)(?= \d)")
_HEADING = re.compile(r"\((?:deg\w*|°|mm|in\.?)\)[A-Za-z ()]{0,60}$")  # it names a unit, and ends with no stop
_LEAST_CELLS = 3

Row = list[str]


def upright(text: str) -> str:
    lines = [row for line in text.split("\n") for row in _rows_of(line)]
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


def _rows_of(line: str) -> list[str]:
    """A table that was copied into one line: a heading, then rows that start with a count, a range or a motion."""
    numbered, ranged, named = ([*each.finditer(line)] for each in (_NUMBERED_ROW, _RANGE_ROW, _NAMED_ROW))
    for starts, are_in_order in (
        (numbered, [int(found[1]) for found in numbered] == [*range(1, len(numbered) + 1)]),
        (ranged, [int(found[1]) for found in ranged] == [0, *(int(found[2]) for found in ranged[:-1])]),
        (named, True),
    ):
        if len(starts) >= _LEAST_CELLS and are_in_order and _HEADING.search(line, 0, starts[0].start()):
            cuts = [0, *(found.start() for found in starts), len(line)]
            sentences, stop, heading = line[: cuts[1]].rpartition(". ")
            rows = [line[start:end].strip(" -") for start, end in pairwise(cuts[1:])]
            return [*filter(None, [(sentences + stop).strip(), heading.strip()]), *rows]
    return [line]


def _rows_alike(lines: list[str], start: int) -> list[Row]:
    """The lines from `start` on that have as many cells as it has."""
    rows = [_cells(lines[start])]
    while len(rows[0]) >= _LEAST_CELLS and start + len(rows) < len(lines):
        row = _cells(lines[start + len(rows)])
        if len(row) != len(rows[0]):
            break
        rows.append(row)
    return rows if rows[1:] else _under_its_names(lines[start : start + 3]) or rows


def _under_its_names(lines: list[str]) -> list[Row]:
    """With no rules, each name starts with a capital, and each value below it is a number or starts with one too."""
    if len(lines) < 2 or not _NAMES.fullmatch(lines[0]) or _VALUE.sub("", lines[1]).strip():
        return []
    names, values = re.split(r" (?=[A-Z])", lines[0]), _VALUE.findall(lines[1])
    if lines[2:] and not _VALUE.sub("", lines[2]).strip() and len(_VALUE.findall(lines[2])) == len(values):
        return []  # more rows follow, so the table runs down the page already
    is_of_numbers = sum(value[-1].isdigit() or value[0].isdigit() for value in values) >= _LEAST_CELLS
    return [names, values] if len(names) == len(values) and is_of_numbers else []


def _cells(line: str) -> Row:
    if "|" not in line and (numbers := _NUMBER_ROW.fullmatch(line)):
        return [numbers[1], *re.findall(_CELL, numbers[2])]
    if "|" not in line and (words := _MOTION_ROW.fullmatch(line)):
        return [words[1], *re.findall(_MOVE, words[2], re.I)]
    if "|" not in line and (details := _DETAIL_ROW.fullmatch(line)):
        return [details[1], *re.findall(_DETAIL, details[2], re.I)]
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
