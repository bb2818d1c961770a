"""One page of answers for each student's sheet."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from construct.drawing.illustrate import finished_drawing
from construct.drawing.picture import Label, Picture
from construct.geometry.plane import Point
from construct.handout.pages import render_page
from construct.handout.pdf import to_pdf
from construct.handout.worksheet import Worksheet
from construct.papers import paper_size
from construct.problem.answers import sections
from construct.problem.construction import construct, finished
from construct.problem.givens import givens

# What one page of the shortest paper holds.
_MOST_ORDINATES, _MOST_FACTS = 31, 12


def keys_pdf(sheets: Sequence[Worksheet], paper: str = "A4") -> bytes:
    return to_pdf(render_page("keys.html", title="Keys", size=paper_size(paper), keys=map(_key, sheets)))


def _key(sheet: Worksheet) -> dict[str, Any]:
    exercise, part = sheet.exercise, sheet.part
    construction = construct(replace(exercise, show=()), [part])
    shown, answers = finished(exercise, part), sections(exercise, [part])
    headings, *rows = next((section.table for section in answers if section.table), [[]])
    every = max(1, math.ceil(len(rows) / _MOST_ORDINATES))
    given = givens(exercise, [part])
    found = [pair for section in answers for pair in section.pairs] + [
        (f"{worked.heading.split(':')[0]}, {line.symbol} {line.subscript}", line.answer.partition(" at the ends")[0])
        for section in answers
        for worked in section.worked
        for line in worked.workings
        if worked.heading
    ]
    return {
        "sheet": sheet,
        "given": given[:_MOST_FACTS],
        "found": found[:_MOST_FACTS],
        "headings": headings,
        "rows": rows[::every],
        "abridged": every > 1 or max(len(given), len(found)) > _MOST_FACTS,
        "main": _set_from_left(finished_drawing(construction, shown.main, (120, 122))),
        "second": shown.second and _set_from_left(finished_drawing(construction, shown.second, (186, 60))),
    }


def _set_from_left(picture: Picture) -> Picture:
    """It looks the same. WeasyPrint makes a PDF object of each centred label, which took 1 GB to join for 600 keys."""

    def label(each: Label) -> Label:
        return replace(each, at=Point(each.box.left, each.at.y), centred=False)

    return replace(picture, layers=[replace(layer, labels=[*map(label, layer.labels)]) for layer in picture.layers])
