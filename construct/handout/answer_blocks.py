"""The answers as blocks: side by side in two columns, but for tables that need the page's width."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from construct.drawing.fonts import BOLD, text_width
from construct.handout.pagination import Block
from construct.handout.typography import Rows, TypesetTable, Typography, wrapped
from construct.problem.answers import Section, Worked, Working

_MOST_ROWS = 26  # a longer table is cut into equal pieces
_TALLEST = 0.68  # of the page, for a pair of columns
_FRACTION_LINES = 2.05  # the height of a line that holds a fraction


@dataclass(frozen=True)
class Card:
    """A piece of a section that stays together."""

    height: float
    is_wide: bool = False
    table: TypesetTable | None = None
    pairs: TypesetTable | None = None
    worked: Worked | None = None
    title: str = ""
    lead: str = ""
    footnote: str = ""


def answer_blocks(sections: Sequence[Section], page: Typography, flowing: bool) -> Iterator[Block]:
    """If `flowing`, the blocks are half as high."""
    share = 0.5 if flowing else 1.0
    cards = [card for section in sections for card in _cards(section, page, int(share * _MOST_ROWS))]
    for is_wide, group in groupby(cards, lambda card: card.is_wide):
        run = list(group)
        for columns in ([[card]] for card in run) if is_wide else _in_pairs(run, share * _TALLEST * page.height):
            content: dict[str, Any] = {"columns": columns, "width": _width(is_wide, page)}
            yield Block("answers", max(map(_height, columns)) + 2 * page.padding, content)


def table_pieces(table: Rows, most_rows: int) -> list[Rows]:
    """Each with the headings."""
    headings, *rows = table
    length = math.ceil(len(rows) / math.ceil(len(rows) / most_rows)) if rows else 1
    return [[headings, *rows[start : start + length]] for start in range(0, len(rows), length)]


def _height(cards: Sequence[Card]) -> float:
    return sum(card.height for card in cards)


def _width(is_wide: bool, page: Typography) -> float:
    return page.width if is_wide else page.width / 2 - page.gutter


def _in_pairs(cards: list[Card], tallest: float) -> Iterator[list[list[Card]]]:
    """As many cards at a time as two level columns hold."""

    def levelled(some: list[Card]) -> list[list[Card]]:
        splits = ([some[:cut], some[cut:]] for cut in range(len(some), 0, -1))
        return min(splits, key=lambda columns: max(map(_height, columns)))

    while cards:
        count = 1
        while count < len(cards) and (count < 2 or max(map(_height, levelled(cards[: count + 1]))) <= tallest):
            count += 1
        yield levelled(cards[:count])
        cards = cards[count:]


def _cards(section: Section, page: Typography, most_rows: int) -> list[Card]:
    cards, half = [], _width(False, page)
    if section.table:
        # Headings may take two lines, but the figures under them may not.
        figures = page.column_widths(section.table[1:] or section.table, True)
        is_wide = sum(map(max, figures, page.column_widths(section.table, False))) > half
        for piece in table_pieces(section.table, most_rows):
            table = page.table(piece, _width(is_wide, page))
            cards.append(Card(table.height + page.gap, is_wide, table=table))
    for start in range(0, len(section.pairs), most_rows):
        pairs = page.table(section.pairs[start : start + most_rows], half)
        cards.append(Card(pairs.height + page.gap, pairs=pairs))
    cards += [Card(_worked_height(worked, half, page), worked=worked) for worked in section.worked]
    cards = cards or [Card(0)]

    first, width = cards[0], _width(cards[0].is_wide, page)
    above = page.gap + page.heading(section.title, width) + page.aside(section.lead, width)
    cards[0] = replace(first, height=first.height + above, title=section.title, lead=section.lead)
    last = cards[-1]
    below = page.aside(section.footnote, _width(last.is_wide, page))
    cards[-1] = replace(last, height=last.height + below, footnote=section.footnote)
    return cards


def _worked_height(worked: Worked, width: float, page: Typography) -> float:
    heading = page.text(((worked.heading, True),), width) if worked.heading else 0
    lines = sum(_working_height(working, width, page) for working in worked.workings)
    return page.gap + heading + page.aside(worked.values, width) + lines


def _working_height(working: Working, width: float, page: Typography) -> float:
    size = page.size * page.small
    words, fractions = [text_width(working.symbol + working.subscript, size)], 0
    for above, below in filter(None, (working.formula, working.substitution)):
        words.append(text_width("=", size))
        if below:
            fractions += 1
            words.append(max(text_width(above, size), text_width(below, size)) + 0.3 * size)
        else:
            words += [text_width(word, size) for word in above.split(" ")]
    answer = [f"= {working.answer}"] if working.formula else f"is {working.answer}".split(" ")
    lines = wrapped([*words, *(text_width(word, size, BOLD) for word in answer)], width, text_width(" ", size))
    return page.gap + (lines + (_FRACTION_LINES - 1) * min(fractions, lines)) * page.leading * page.small
