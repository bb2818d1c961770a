"""How much paper words will take, reckoned from the fonts, so that pages are planned before they are set.

Kerning is left out, so a reckoning errs on the long side. print.css takes its sizes from here.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from construct.drawing.fonts import BOLD, HEADING, REGULAR, text_width

Phrases = tuple[tuple[str, bool], ...]  # pieces of a paragraph, each with whether it is bold
Rows = Sequence[Sequence[str]]
_SHORT_NAMES = 0.3  # of a table's width; a first column that needs no more is never wrapped
_BINDING = re.compile(
    r"(?<=\d) (?=(?:mm|cm|in|rpm|rad|s)\b)|(?:^| )(?==)|(?<==) |(?<=[\dπ]) (?=[+−×÷] \d)|(?<=[\dπ] [+−×÷]) (?=\d)"
)


def unbroken(text: str) -> str:
    """Keeps a number on the same line as its unit, its equals sign, and the rest of its sum."""
    return _BINDING.sub(lambda space: space[0] and "\u00a0", text)


def in_runs(phrases: Phrases) -> Phrases:
    """A list of names as one bold run, commas and all. Each change of font costs WeasyPrint as much as a line does."""
    runs: list[tuple[str, bool]] = []
    for words, is_bold in phrases:
        if is_bold and len(runs) > 1 and runs[-1] == (", ", False) and runs[-2][1]:
            words = runs.pop()[0] + words
        if runs and runs[-1][1] == is_bold:
            words = runs.pop()[0] + words
        runs.append((words, is_bold))
    return tuple(runs)


def run_on(paragraphs: Sequence[Phrases]) -> list[Phrases]:
    """Several paragraphs as one."""
    joined = tuple(phrase for each in paragraphs for phrase in (*each[:-1], (f"{each[-1][0]} ", each[-1][1])))
    return [joined] if joined else []


@dataclass(frozen=True)
class TypesetTable:
    rows: Rows
    widths: list[float]  # of the columns, with their padding
    height: float


@dataclass(frozen=True)
class Typography:
    """All in millimetres."""

    page: tuple[float, float]
    margins: tuple[float, float, float]  # top, sides and bottom
    size: float  # of the text

    gap = 1.3  # between paragraphs
    gutter = 4.0  # between columns
    padding = 2.0  # above and below a block
    cell_padding = (0.25, 1.3)  # above and beside a cell's words
    small = 0.93  # the size of asides and tables, as a share of the text's
    title_size = 1.95
    heading_size = 1.28

    @property
    def width(self) -> float:
        return self.page[0] - 2 * self.margins[1]

    @property
    def height(self) -> float:
        return self.page[1] - self.margins[0] - self.margins[2]

    @property
    def leading(self) -> float:
        return 1.34 * self.size

    def text(self, words: str | Phrases, width: float, share: float = 1.0) -> float:
        """The height of a paragraph, at a share of the text's size."""
        phrases = ((words, False),) if isinstance(words, str) else words
        return _lines(phrases, width / (self.size * share), REGULAR) * self.leading * share

    def aside(self, words: str | Phrases, width: float) -> float:
        """The height of a paragraph in small type, with the gap above it."""
        return self.gap + self.text(words, width, self.small) if words else 0.0

    def title(self, words: str) -> float:
        size = self.size * self.title_size
        return _lines(((words, False),), self.width / size, HEADING) * 1.2 * size + 2 * self.gap

    def heading(self, words: str, width: float) -> float:
        """With its rule, and the space on both sides."""
        lines = _lines(((words, False),), width / (self.size * self.heading_size), HEADING)
        return lines * 1.4 * self.leading + 0.4 + 2 * self.gap if words else 0.0

    def column_widths(self, rows: Rows, whole: bool) -> list[float]:
        """What each column needs for its longest cell, or else for its longest word."""
        size, widths = self.size * self.small, [0.0] * max(map(len, rows))
        for row in rows:
            for index, cell in enumerate(row):
                pieces = [cell] if whole else unbroken(cell).split(" ")
                widths[index] = max(widths[index], *(text_width(piece, size) for piece in pieces))
        return [width + 2 * self.cell_padding[1] + 0.2 for width in widths]

    def table(self, rows: Rows, width: float) -> TypesetTable:
        """Columns share the width as a browser would have them."""
        least, most = self.column_widths(rows, False), self.column_widths(rows, True)
        if most[0] < _SHORT_NAMES * width and most[0] + sum(least[1:]) < width:
            least[0] = most[0]  # or one long value would wrap every name
        if sum(least) < width < sum(most):
            share = (width - sum(least)) / (sum(most) - sum(least))
            widths = [low + share * (high - low) for low, high in zip(least, most, strict=True)]
        else:
            needs = most if sum(most) <= width else least
            widths = [need * width / sum(needs) for need in needs]
        above, beside = self.cell_padding
        heights = [
            max(self.text(cell, room - 2 * beside, self.small) for cell, room in zip(row, widths, strict=False))
            for row in rows
        ]
        return TypesetTable(rows, widths, sum(heights) + 2 * above * len(rows) + 0.3)


@lru_cache(4096)
def _lines(phrases: Phrases, width: float, face: str) -> int:
    """`width` is in sizes of the font."""
    words = [0.0]
    for piece, is_bold in in_runs(phrases):
        first, *rest = (text_width(word, 1, BOLD if is_bold else face) for word in unbroken(piece).split(" "))
        words[-1] += first
        words += rest
    return wrapped(words, width, text_width(" ", 1, face))


def wrapped(words: Sequence[float], width: float, space: float) -> int:
    """How many lines some words take, given their widths."""
    lines, used = 1, -space
    for word in words:
        if used > 0 and used + space + word > width:
            lines, used = lines + 1, -space
        used += space + word
        if used > width:  # a word longer than the line is broken
            lines, used = lines + math.floor(used / width), used % width
    return lines
