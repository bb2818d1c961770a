"""Pasted tables: each bare number takes the kind and the unit of its column."""

import re
from dataclasses import dataclass, replace

from construct.formats.quantities import unit_named
from construct.reader.tokens import LINE, QUANTITIES, Token
from construct.reader.vocabulary import COLUMNS

_HEADING = re.compile("|".join(rf"(?<!\w)({pattern})(?!\w)" for _, pattern in COLUMNS), re.I)
_MOTION_CELL = re.compile(
    r"\W*(?:(?:first|second|top|bottom|high|low|angle of) )?(rise|asc|out|dwell|fall|ret|desc)", re.I
)
_CELL = r"\d[\d.]{0,6}°?(?:-\d{1,3}°?)?"
_NUMBER_ROW = re.compile(rf"([^\d|]{{3,40}}?):? ((?:{_CELL},? ){{3,40}}{_CELL})")
_MOTION_ROW = re.compile(r"([^\d|]{3,40}?):?((?: (?:rise|dwell|fall|return)){3,40})", re.I)
_NEVER_IN_A_HEADER = QUANTITIES | {"rotation", "kind", "side", "offset", "in-line", "law"}
_MOVES = {"rise", "fall", "dwell", "home"}


@dataclass(frozen=True)
class Column:
    kind: str  # index, angle, time or length
    end: str  # "from" or "to" if it holds one end of a range
    unit: str
    cell: int | None = None  # how many bars come before it, in a table ruled with bars


def upright(text: str) -> str:
    """The text with each table that runs across the page turned to run down it."""
    lines = text.split("\n")
    result: list[str] = []
    start = 0
    while start < len(lines):
        rows = [_cells(lines[start])]
        while len(rows[0]) > 2 and start + len(rows) < len(lines):
            if len(row := _cells(lines[start + len(rows)])) != len(rows[0]):
                break
            rows.append(row)
        filled = [row for row in rows if any(cell.strip("-: ") for cell in row)]
        turned = [" | ".join(column) for column in zip(*filled, strict=True)]
        result += turned if _runs_across(filled) else lines[start : start + len(rows)]
        start += len(rows)
    return "\n".join(result)


def _cells(line: str) -> list[str]:
    if "|" not in line and (numbers := _NUMBER_ROW.fullmatch(line)):
        return [numbers[1], *re.findall(_CELL, numbers[2])]
    if "|" not in line and (words := _MOTION_ROW.fullmatch(line)):
        return [words[1], *words[2].split()]
    return [cell.strip() for cell in (line[1:].removesuffix("|") if line[:1] == "|" else line).split("|")]


def _runs_across(rows: list[list[str]]) -> bool:
    if len(rows) < 2:
        return False
    numbered = [[bool(re.search(r"\d", cell)) for cell in row] for row in rows]
    names_motions = any(sum(bool(_MOTION_CELL.match(cell)) for cell in row) > 2 for row in rows)
    one_row_of_values = len(rows) == 2 and not any(numbered[0]) and not any(map(_MOTION_CELL.match, rows[1]))
    return names_motions or one_row_of_values or (all(numbered[0][1:]) and not any(row[0] for row in numbered))


def read_tables(tokens: list[Token], text: str) -> list[Token]:
    """The tokens with each table's header dropped, and each of its rows made a sentence."""
    lines: list[list[Token]] = []
    for before, token in zip([None, *tokens], tokens, strict=False):
        if before is None or "\n" in text[before.start : token.start]:
            lines.append([])
        lines[-1].append(token)
    result: list[Token] = []
    columns: list[Column] = []
    level: Token | None = None
    for index, line in enumerate(lines):
        stop = Token("stop", line[-1].end, line[-1].end)
        if columns and _is_row(line):
            _type_cells(line, columns, text)
            cells, level = _add_motion([token for token in line if token.tag not in ("comma", "line")], level, text)
            line = [*cells, stop]
        elif any(token.tag not in LINE for token in line):
            columns = _columns(line, text) if any(map(_is_row, lines[index + 1 : index + 3])) else []
            line, level = [stop] if columns else line, None
        result += line
    return result


def _is_row(line: list[Token]) -> bool:
    tags = [token.tag for token in line]
    numbers = sum(tag in QUANTITIES for tag in tags)
    if {"base", "prime", "pressure", "surface"} & {*tags}:
        return False
    if _MOVES & {*tags}:
        return tags.count("word") < 5 and numbers > 0
    return numbers > 1 and {*tags} <= QUANTITIES | LINE | {"law", "steady", "comma", "filler"}


def _columns(line: list[Token], text: str) -> list[Column]:
    """The columns of numbers, if this line is a header."""
    header = text[line[0].start : line[-1].end + 1].split("\n")[0]
    if (
        any(token.tag in _NEVER_IN_A_HEADER for token in line)
        or header.rstrip().endswith((".", ":"))
        or len(header) > 160
    ):
        return []
    cells = re.split(r"[|,;](?![^(]*\))", header)
    if len(cells) == 1:
        if any(token.tag == "filler" and token.text not in ("cam", "follower", "to", "of") for token in line):
            return []
        starts = [
            found.start()
            for found in _HEADING.finditer(header)
            if not re.search(r"[(\[][^)\]]*$", header[: found.start()])
        ]
        cells = [header[start:end] for start, end in zip(starts, [*starts[1:], None], strict=False)]
    ruled = header.count("|") == len(cells) - 1 > 0
    columns = [
        replace(column, cell=index if ruled else None) for index, cell in enumerate(cells) if (column := _column(cell))
    ]
    return columns if any(column.kind in ("angle", "time") for column in columns) else []


def _column(cell: str) -> Column | None:
    names = [COLUMNS[found.lastindex - 1][0] for found in _HEADING.finditer(cell) if found.lastindex]
    unit = next(filter(None, map(unit_named, re.findall(r"\w+|°", cell)[:0:-1])), "")
    if not names and unit not in ("mm", "cm", "in", "°", "s"):
        return None
    kind = {"s": "time", "°": "angle"}.get(unit) or next((name for name in names if name not in ("from", "to")), "")
    ends = [name for name in names if name in ("from", "to")]
    kind = kind or ("length" if unit else "angle")
    standard = {"angle": "°", "time": "s"}.get(kind) or (unit if unit in ("mm", "cm", "in") else "")
    return Column(kind, ends[0] if len(ends) == 1 else "", standard)


def _match_columns(line: list[Token], columns: list[Column], text: str) -> list[tuple[Token, Column]]:
    numbers = [token for token in line if token.tag in QUANTITIES]
    row_start = text.rfind("\n", 0, line[0].start) + 1
    cells = [text.count("|", row_start + 1, token.start) for token in numbers]
    by_cell = {column.cell: column for column in columns}
    if len({*cells}) == len(cells) and all(cell in by_cell for cell in cells):
        pairs = [(token, by_cell[cell]) for token, cell in zip(numbers, cells, strict=True)]
        if all(column.kind == token.tag or not token.says for token, column in pairs):
            return pairs
    columns = [
        column for column in columns if column.kind != "index" or line[0].tag == "bare" or line[0].low is not None
    ]
    dwells = any(token.tag == "dwell" for token in line)
    if len(numbers) != len(columns):
        # A cell with a unit of its own needs no column, and a blank cell leaves one over.
        for token in [each for each in numbers if each.says or each.tag == "share"]:
            own = next((column for column in columns if column.kind == token.tag), None)
            if own is None or not own.end:
                numbers.remove(token)
                columns = [column for column in columns if column is not own]
    for spare in ("length" if dwells else "", "index", "length"):
        if len(numbers) < len(columns):
            columns = [column for column in columns if column.kind != spare]
    if len(numbers) == len(columns) + 1 and numbers[0].tag == "bare" and numbers[0].value < 20:
        columns = [Column("index", "", ""), *columns]
    return list(zip(numbers, columns, strict=True)) if len(numbers) == len(columns) else []


def _type_cells(line: list[Token], columns: list[Column], text: str) -> None:
    starts: dict[str, Token] = {}
    for token, column in _match_columns(line, columns, text):
        if not token.says:
            kind = "angle" if column.kind == "index" and token.low is not None else column.kind
            token.tag, token.says = "label" if kind == "index" else kind, column.unit
        if column.end == "from":
            starts[token.tag] = token
        elif column.end == "to" and (start := starts.pop(token.tag, None)):
            start.tag, token.low = "filler", start.value
            token.start = start.start
        elif column.end == "to":
            token.reached = True


def _add_motion(row: list[Token], level: Token | None, text: str) -> tuple[list[Token], Token | None]:
    """A row with no word for its motion gives a signed lift, a range of lifts, or the height at one angle."""
    height = next((token for token in row if token.tag == "length"), None)
    when = next((token for token in row if token.tag in ("angle", "time")), None)
    if any(token.tag in _MOVES for token in row) or height is None or when is None:
        return row, level
    if when.low is None and not when.value:
        when.used = height.used = True
        return [], height
    if height.low is not None:
        change = height.value - height.low
    elif level:
        change, when.reached, height.reached = height.value - level.value, True, True
    else:
        change = -height.value if text[: height.start].rstrip(" ").endswith("-") else height.value
    motion = "rise" if change > 0 else "fall" if change < 0 else "dwell"
    return [Token(motion, row[0].start, row[-1].end), *row], level and height
