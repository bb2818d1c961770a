"""A table as a picture of a fixed size. It cannot overflow, and it costs a tenth of a typeset one."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from construct.drawing.fonts import shortened, text_width
from construct.drawing.pens import DARK, INK, Pen
from construct.drawing.picture import Label, Layer, PenStroke, Picture, merged
from construct.drawing.strokes import polyline
from construct.geometry.plane import Point

_SIZE, _LINE, _PADDING = 2.7, 3.2, 0.35  # mm: the lettering, one line of it, and above and below a row
_GUTTER = 2.0
_MOST_FOR_NAMES = 0.55  # of the width
_RULE = Pen(0.15, "#d3d7dc")

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class DrawnTable:
    picture: Picture
    is_whole: bool


def pairs_table(pairs: Sequence[tuple[str, str]], width: float, height: float) -> DrawnTable:
    """Names on the left, and their values beside them."""
    names = min(max((text_width(name, _SIZE) for name, _ in pairs), default=0) + _GUTTER, _MOST_FOR_NAMES * width)
    return _drawn(pairs, [names, width - names], height, are_numbers=False)


def numbers_table(rows: Rows, width: float, height: float) -> DrawnTable:
    """The first row has the headings, which may wrap. Columns that do not fit are left out."""
    needs = [
        max(text_width(text, _SIZE) for text in (*heading.split(), *cells, "")) + _GUTTER
        for heading, *cells in zip(*rows, strict=True)
    ]
    kept = [need for need, so_far in zip(needs, accumulate(needs), strict=True) if so_far <= width]
    widths = [need + (width - sum(kept)) / len(kept) for need in kept]
    table = _drawn([row[: len(kept)] for row in rows], widths, height, are_numbers=True)
    return DrawnTable(table.picture, table.is_whole and kept == needs)


def _drawn(rows: Rows, widths: list[float], height: float, are_numbers: bool) -> DrawnTable:
    edges, top = [0.0, *accumulate(widths)], height
    labels, rules = list[Label](), list[PenStroke]()
    for index, row in enumerate(rows):
        cells = [_wrapped(text, width - _GUTTER + 1e-6) for text, width in zip(row, widths, strict=True)]
        bottom = top - 2 * _PADDING - _LINE * max(map(len, cells), default=0)
        if bottom < 0:
            break
        for column, lines in enumerate(cells):
            is_heading = (index if are_numbers else column) == 0
            for count, line in enumerate(lines):
                x = edges[column + 1] - text_width(line, _SIZE) - 0.3 if are_numbers else edges[column]
                at = Point(x, top - _PADDING - _LINE * (count + 0.5))
                labels.append(Label(line, at, DARK if is_heading else INK, _SIZE, centred=False))
        rules.append(PenStroke(_RULE, polyline([Point(0, bottom), Point(edges[-1], bottom)])))
        top = bottom
    picture = Picture(edges[-1], height, [Layer("table", "Table", merged(rules), labels)])
    return DrawnTable(picture, len(rules) == len(rows))


def _wrapped(text: str, width: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", _SIZE) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(shortened(word, width, _SIZE))
    return lines
