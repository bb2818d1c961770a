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
from construct.methods import answers
from construct.methods.construction import construct
from construct.methods.statement import givens, motion_rows
from construct.papers import paper_size

# What one page of the shortest paper holds.
_MOST_ORDINATES, _MOST_FACTS = 31, 12


def keys_pdf(sheets: Sequence[Worksheet], paper: str = "A4") -> bytes:
    return to_pdf(render_page("keys.html", title="Keys", size=paper_size(paper), keys=map(_key, sheets)))


def _key(sheet: Worksheet) -> dict[str, Any]:
    exercise, part = sheet.exercise, sheet.part
    construction = construct(replace(exercise, show=()), [part])
    headings, rows = answers.ordinate_table(exercise, [part])
    every = math.ceil(len(rows) / _MOST_ORDINATES)
    given = givens(exercise, [part]) + (motion_rows(part) if exercise.read_back else [])
    found = answers.cam_figures(exercise, part)[:2] + [
        (f"{stroke.heading.split(':')[0]}, {line.symbol} max", line.answer.partition(" at the ends")[0])
        for stroke in answers.stroke_peaks(exercise, part)
        for line in stroke.workings
    ]
    return {
        "sheet": sheet,
        "given": given[:_MOST_FACTS],
        "found": found[:_MOST_FACTS],
        "headings": headings,
        "rows": rows[::every],
        "abridged": every > 1 or max(len(given), len(found)) > _MOST_FACTS,
        "cam": part.cam and _set_from_left(finished_drawing(construction, "cam", (120, 122))),
        "diagram": _set_from_left(finished_drawing(construction, "diagram", (186, 60) if part.cam else (122, 110))),
    }


def _set_from_left(picture: Picture) -> Picture:
    """It looks the same. WeasyPrint makes a PDF object of each centred label, which took 1 GB to join for 600 keys."""

    def label(each: Label) -> Label:
        return replace(each, at=Point(each.box.left, each.at.y), centred=False)

    return replace(picture, layers=[replace(layer, labels=[*map(label, layer.labels)]) for layer in picture.layers])
