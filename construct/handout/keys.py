"""One page of answers for each student's sheet."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from construct.drawing.illustrate import extent, finished_drawing
from construct.drawing.tables import numbers_table, pairs_table
from construct.handout.pages import render_page
from construct.handout.painting import Painter
from construct.handout.pdf import to_pdf
from construct.handout.worksheet import Worksheet
from construct.papers import paper_size
from construct.problem.answers import sections
from construct.problem.construction import construct, finished
from construct.problem.givens import givens

# What one page of the shortest paper holds.
_MOST_ORDINATES = 29
_FACTS_HEIGHT = 52.0  # mm
_STRIP = 2.2  # times as wide as high; such a figure, as a development is, takes the wide place


def keys_pdf(sheets: Sequence[Worksheet], paper: str = "A4") -> bytes:
    painter = Painter()
    html = render_page("keys.html", title="Keys", size=paper_size(paper), keys=map(_key, sheets), place=painter.place)
    return to_pdf(html, painter.paint)


def _key(sheet: Worksheet) -> dict[str, Any]:
    exercise, part = sheet.exercise, sheet.part
    construction = construct(replace(exercise, show=()), [part])
    shown, answers = finished(exercise, part), sections(exercise, [part])
    headings, *rows = next((section.table for section in answers if section.table), [[]])
    every = max(1, math.ceil(len(rows) / _MOST_ORDINATES))
    given = givens(exercise, [part])
    named = Counter(name for section in answers for name, _ in section.pairs)
    found = [
        (f"{section.title}: {name.lower()}" if named[name] > 1 else name, value)
        for section in answers
        for name, value in section.pairs
    ] + [
        (f"{worked.heading.split(':')[0]}, {line.symbol} {line.subscript}", line.answer.partition(" at the ends")[0])
        for section in answers
        for worked in section.worked
        for line in worked.workings
        if worked.heading
    ]
    tables = {
        "given": pairs_table(given, 94, _FACTS_HEIGHT),
        "found": pairs_table(found, 88, _FACTS_HEIGHT),
        "ordinates": numbers_table([headings, *rows[::every]], 62, 124),
    }
    box = extent(shape for _, step in construction.numbered(shown.main) for shape in step.shapes)
    is_strip = bool(shown.second) and box.width > _STRIP * box.height
    beside, below = (shown.second, shown.main) if is_strip else (shown.main, shown.second)
    return {name: table.picture for name, table in tables.items()} | {
        "sheet": sheet,
        "abridged": every > 1 or not all(table.is_whole for table in tables.values()),
        "beside": beside and finished_drawing(construction, beside, (120, 122)),
        "below": below and finished_drawing(construction, below, (186, 60)),
    }
