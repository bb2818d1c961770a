"""Pasted tables: each bare number takes the kind and the unit of its column."""

import re
from dataclasses import dataclass, replace

from construct.formats.quantities import unit_named
from construct.reader.words.tokens import LINE, QUANTITIES, TIMED, Token, first, has, tagged, tags_of, use

_HEADINGS = {
    "index": r"segment|step|stage|phase|event|interval|no\.?|s[lr]?\.? ?no|#",
    "from": r"from|start|starting|begin|initial",
    "to": r"to|end|ending|finish|final|cumulative",
    "time": r"time|(?:duration|period) ?[(,\[] ?s(?:ec\w*)?\b|seconds",
    "angle": r"angles?|rotation|range|degrees?|deg|duration|period|θ|β",
    "length": r"lift|travel|displacement|stroke|distance|height|rise|amount|position|mm",
}
_HEADING = re.compile("|".join(rf"(?<!\w)({pattern})(?!\w)" for pattern in _HEADINGS.values()), re.I)
_IN_BRACKETS = re.compile(r"[(\[][^)\]]*$")
_NEVER_IN_A_HEADER = QUANTITIES | {"rotation", "kind", "side", "offset", "in-line", "law"}
_MOVES = ("rise", "fall", "dwell", "home")
_LENGTH_UNITS = ("mm", "cm", "in")
_LONGEST_HEADER = 160  # characters
_MOST_WORDS_IN_A_ROW = 4
_MOST_ROWS = 20  # a bare number below it at the start of a row may be the row's own number


@dataclass(frozen=True)
class Column:
    kind: str  # index, angle, time or length
    end: str  # "from" or "to" if it holds one end of a range
    unit: str
    cell: int | None = None  # how many bars come before it, in a table ruled with bars


def read_tables(tokens: list[Token], text: str) -> list[Token]:
    """The tokens with each table's header dropped, and each of its rows made a sentence."""
    lines = _lines(tokens, text)
    result: list[Token] = []
    columns: list[Column] = []
    level: Token | None = None
    for index, line in enumerate(lines):
        stop = Token("stop", line[-1].end, line[-1].end)
        if columns and _is_row(line):
            _type_cells(line, columns, text)
            cells, level = _add_motion([token for token in line if token.tag not in ("comma", "line")], level, text)
            line = [*cells, stop]
        elif not tags_of(line) <= LINE:
            columns = _columns(line, text) if any(map(_is_row, lines[index + 1 : index + 3])) else []
            # A header's plain words stay, to be accounted for.
            line, level = [stop, *tagged(line, "word"), replace(stop)] if columns else line, None
        result += line
    return result


def _lines(tokens: list[Token], text: str) -> list[list[Token]]:
    lines: list[list[Token]] = []
    for token in tokens:
        if not lines or "\n" in text[lines[-1][-1].start : token.start]:
            lines.append([])
        lines[-1].append(token)
    return lines


def _is_row(line: list[Token]) -> bool:
    numbers = len(tagged(line, *QUANTITIES))
    if has(line, "base", "prime", "pressure", "surface"):
        return False
    if has(line, *_MOVES):
        return numbers > 0 and len(tagged(line, "word")) <= _MOST_WORDS_IN_A_ROW
    return numbers > 1 and tags_of(line) <= QUANTITIES | LINE | {"law", "steady", "comma", "filler"}


def _columns(line: list[Token], text: str) -> list[Column]:
    """The columns of numbers, if this line is a header."""
    header = text[line[0].start : line[-1].end + 1].split("\n")[0]
    is_prose = header.rstrip().endswith((".", ":")) or len(header) > _LONGEST_HEADER
    if is_prose or has(line, *_NEVER_IN_A_HEADER):
        return []
    cells = re.split(r"[|,;](?![^(]*\))", header)
    cells = cells if len(cells) > 1 else _unruled_cells(line, header)
    is_ruled = header.count("|") == len(cells) - 1 > 0
    found = ((index, _column(cell)) for index, cell in enumerate(cells))
    columns = [replace(column, cell=index if is_ruled else None) for index, column in found if column]
    return columns if any(column.kind in TIMED for column in columns) else []


def _unruled_cells(line: list[Token], header: str) -> list[str]:
    """With only spaces between them, each heading starts a cell."""
    is_a_phrase = any(token.text not in ("cam", "follower", "to", "of") for token in tagged(line, "filler"))
    if is_a_phrase or len(_HEADING.findall(header)) < 2 <= len(tagged(line, "word")):
        return []
    starts = [found.start() for found in _HEADING.finditer(header) if not _IN_BRACKETS.search(header[: found.start()])]
    return [header[start:end] for start, end in zip(starts, [*starts[1:], None], strict=False)]


def _column(cell: str) -> Column | None:
    names = [list(_HEADINGS)[found.lastindex - 1] for found in _HEADING.finditer(cell) if found.lastindex]
    _, *later_words = re.findall(r"\w+|°", cell) or [""]
    unit = next(filter(None, map(unit_named, reversed(later_words))), "")
    if not names and unit not in (*_LENGTH_UNITS, "°", "s"):
        return None
    ends = [name for name in names if name in ("from", "to")]
    kinds = [name for name in names if name not in ends] or ["length" if unit else "angle"]
    kind = {"s": "time", "°": "angle"}.get(unit, kinds[0])
    standard = {"angle": "°", "time": "s"}.get(kind, unit if unit in _LENGTH_UNITS else "")
    return Column(kind, ends[0] if len(ends) == 1 else "", standard)


def _by_their_bars(line: list[Token], columns: list[Column], text: str) -> list[tuple[Token, Column]] | None:
    numbers = tagged(line, *QUANTITIES)
    row_start = text.rfind("\n", 0, line[0].start) + 1
    cells = [text.count("|", row_start + 1, token.start) for token in numbers]
    by_cell = {column.cell: column for column in columns}
    if len({*cells}) < len(cells) or not all(cell in by_cell for cell in cells):
        return None
    pairs = [(token, by_cell[cell]) for token, cell in zip(numbers, cells, strict=True)]
    return pairs if all(column.kind == token.tag or not token.says for token, column in pairs) else None


def _by_their_order(line: list[Token], columns: list[Column]) -> list[tuple[Token, Column]]:
    numbers = tagged(line, *QUANTITIES)
    has_index = line[0].tag == "bare" or line[0].is_range
    columns = [column for column in columns if column.kind != "index" or has_index]
    if any(token.is_range for token in numbers) and {"from", "to"} <= {column.end for column in columns}:
        columns = [replace(column, end="") for column in columns if column.end != "to"]  # the range fills both
    if len(numbers) != len(columns):
        # A cell with a unit of its own needs no column.
        for token in [each for each in numbers if each.says or each.tag == "share"]:
            own = next((column for column in columns if column.kind == token.tag), None)
            if own is None or not own.end:
                numbers.remove(token)
                columns = [column for column in columns if column is not own]
    for likely_blank in ("length" if has(line, "dwell") else "", "index", "length"):
        if len(numbers) < len(columns):
            columns = [column for column in columns if column.kind != likely_blank]
    if len(numbers) == len(columns) + 1 and numbers[0].tag == "bare" and numbers[0].value < _MOST_ROWS:
        columns = [Column("index", "", ""), *columns]
    return list(zip(numbers, columns, strict=True)) if len(numbers) == len(columns) else []


def _type_cells(line: list[Token], columns: list[Column], text: str) -> None:
    starts: dict[str, Token] = {}
    for token, column in _by_their_bars(line, columns, text) or _by_their_order(line, columns):
        if not token.says:
            token.says = column.unit
            token.tag = column.kind if column.kind != "index" else "angle" if token.is_range else "label"
        if column.end == "from":
            starts[token.tag] = token
        elif column.end == "to" and (start := starts.pop(token.tag, None)):
            start.tag, token.low, token.start = "filler", start.value, start.start
        elif column.end == "to":
            token.reached = True


def _add_motion(row: list[Token], level: Token | None, text: str) -> tuple[list[Token], Token | None]:
    """A row with no word for its motion gives a signed lift, a range of lifts, or the height at one angle.

    In a table of heights, `level` is the one in the row before.
    """
    height, when = first(row, "length"), first(row, *TIMED)
    if has(row, *_MOVES) or height is None or when is None:
        return row, level
    if when.is_one_time and not when.value:
        use(when, height)
        return [], height
    if height.is_range:
        change = height.extent
    elif level:
        change, when.reached, height.reached = height.value - level.value, True, True
    else:
        change = -height.value if text[: height.start].rstrip(" ").endswith("-") else height.value
    motion = "rise" if change > 0 else "fall" if change < 0 else "dwell"
    return [Token(motion, row[0].start, row[-1].end), *row], level and height
