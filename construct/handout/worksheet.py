"""Worksheets to draw on, and the overlay to lay on a drawing. Both are printed at true scale."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from construct.check.sheets import layout as marks
from construct.check.sheets.code import SheetCode, carried, decode, encode
from construct.check.sheets.layout import DiagramFrame, Field, Layout, on_page
from construct.check.sheets.planning import lay_out, places_on
from construct.drawing.fonts import text_width
from construct.drawing.scales import ratio
from construct.formats.units import DEGREE
from construct.geometry.plane import DOWN, LEFT, Array, Point
from construct.geometry.shapes import Dot, Spot
from construct.handout.pages import render_page
from construct.handout.painting import Painter
from construct.handout.pdf import to_pdf
from construct.handout.registration import registration
from construct.papers import paper_size
from construct.problem.exercise import Exercise, Part
from construct.problem.givens import problem_in_words
from construct.problem.targets import Ground, grounds

_PROBLEM_HEIGHT = 23.0
_LETTERING = 3.2  # mm, of the names of given points
_SIZES = (3.1, 2.9, 2.7, 2.5, 2.3)  # of the problem's lettering, in mm


@dataclass(frozen=True)
class Worksheet:
    """One student's sheet. The ids go into its code; the name is only printed."""

    exercise: Exercise
    part: Part
    name: str = ""
    class_id: str = ""
    student_id: str = ""


def worksheets_pdf(sheets: Sequence[Worksheet], paper: str = "A4") -> bytes:
    """The pages of every sheet, as one PDF."""
    pages = [page for sheet in sheets for page in _pages(sheet, paper)]
    title = f"Worksheet: {sheets[0].exercise.title}"
    painter = Painter()
    html = render_page("worksheet.html", title=title, size=paper_size(paper), pages=pages, place=painter.place)
    return to_pdf(html, painter.paint)


def sheet_record(exercise: Exercise, part: Part, paper: str = "A4") -> dict[str, Any]:
    """What `construct sheet --json` prints: millimetres of paper from the top left corner."""
    layouts = lay_out(exercise, part, paper)
    first, frame, all_grounds = layouts[0], layouts[-1].frame, grounds(exercise, part)
    centre, diagram = first.centre, dict[str, Any]()
    if frame:
        ground = next(each for each in all_grounds if each.figure == frame.figure)
        diagram = {"page": len(layouts), "origin": list(frame.origin), "width": frame.turn, "height": frame.height}
        diagram["lift_scale"] = round(frame.stretch * (ground.lift_unit or exercise.unit).size, 4)
        # Where the family's own curve is a diagram, the frame's corner is its origin.
        centre = centre or (frame.origin if "family" in exercise.data else None)
    return {
        "page": list(first.page),
        "centre": list(centre) if centre else None,
        "scale": first.scale,
        "pages": len(layouts),
        "diagram": diagram or None,
        "figures": {
            figure: {"page": layout.number, "origin": list(origin), "scale": list(scale)}
            for layout in layouts
            for figure, (origin, scale) in places_on(layout, all_grounds).items()
        },
    }


def carries_exercise(sheet: Worksheet, paper: str = "A4") -> bool:
    """Whether a photo of the sheet can be checked alone."""
    return all(decode(_code(sheet, layout)).content for layout in lay_out(sheet.exercise, sheet.part, paper))


def _code(sheet: Worksheet, layout: Layout) -> bytes:
    return encode(SheetCode(layout, sheet.part.letter, sheet.class_id, sheet.student_id, carried(sheet.exercise)))


def _pages(sheet: Worksheet, paper: str) -> Iterator[dict[str, Any]]:
    exercise, part = sheet.exercise, sheet.part
    problem = " ".join(problem_in_words(exercise).split())
    layouts = lay_out(exercise, part, paper)
    width = float(marks.code_corner(layouts[0].page)[0]) - (marks.EDGE + marks.MARKER) - 3 - 4
    size = next((size for size in _SIZES if _fits(problem, size, width)), None)
    for layout in layouts:
        yield furniture(layout, exercise, part) | {
            "sheet": sheet,
            "problem": problem if size else "The problem is on the last page.",
            "problem_size": size or _SIZES[0],
            "text_width": width,
            "overflow": problem if not size and layout is layouts[-1] else "",
            "black": registration(layout, _code(sheet, layout)),
        }


def _fits(text: str, size: float, width: float) -> bool:
    ems = sum(0.5 if ord(letter) < 0x400 else 0.62 if ord(letter) < 0x2E80 else 1.0 for letter in text)
    return math.ceil(ems * size / (width - 3 * size)) * 1.22 * size <= _PROBLEM_HEIGHT


def path(lines: Iterable[Array]) -> str:
    """SVG path data for some polylines."""
    simple = (shapely.get_coordinates(shapely.simplify(shapely.linestrings(line), 0.004)) for line in lines)
    return "".join("M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in line.tolist()) for line in simple)


def furniture(layout: Layout, exercise: Exercise, part: Part) -> dict[str, Any]:
    """What the worksheet and the overlay both print."""
    by_figure = {each.figure: each for each in grounds(exercise, part)}
    captions = [_caption(by_figure[each.figure], ratio(layout.scale)) for each in layout.fields]
    given = [(each, shape) for each in layout.fields for shape in by_figure[each.figure].given]
    drawn = [(place, shape) for place, shape in given if not isinstance(shape, Spot)]
    lines, degrees = list[Array](), list[tuple[float, str]]()
    if frame := layout.frame:
        captions.append(_caption(by_figure[frame.figure], _diagram_scale(frame, by_figure[frame.figure], exercise)))
        lines, degrees = _degree_scale(frame)

    def traced(is_outline: bool) -> str:
        own = ((place, shape) for place, shape in drawn if (shape.role == "outline") == is_outline)
        return path(on_page(shape.trail(), place.origin, layout.scale) for place, shape in own)

    return {
        "layout": layout,
        "captions": " ".join(captions),
        "chains": path(layout.chains()),
        "lines": path(lines) + traced(False),
        "given": traced(True),
        "spots": [_spot(shape, place, layout) for place, shape in given if isinstance(shape, Spot)],
        "lettering": _LETTERING,
        "degrees": degrees,
        "ring": marks.RING,
        "title": exercise.title,
        "letter": part.letter,
    }


def _caption(ground: Ground, scale: str) -> str:
    if "{scale}" not in ground.caption:
        return f"{ground.caption.rstrip('.')}; {scale}."
    is_first = ground.caption.startswith("{scale}")
    return ground.caption.replace("{scale}", f"Scale {scale}" if is_first else scale)


def _diagram_scale(frame: DiagramFrame, ground: Ground, exercise: Exercise) -> str:
    is_swing = ground.lift_unit is DEGREE
    up = f"{exercise.unit(frame.stretch * DEGREE.size)} per degree" if is_swing else f"lift at {ratio(frame.stretch)}"
    return f"{up}, 30° = {exercise.unit(frame.turn / 12)}" if ground.is_turn_stated else up


def _degree_scale(frame: DiagramFrame) -> tuple[list[Array], list[tuple[float, str]]]:
    """The base line with its marks, and the place and words of each number."""
    lines, degrees = [np.array([(0, 0), (frame.width, 0)]) + tuple(frame.origin)], []
    start, short, long = (frame.base + depth for depth in marks.TICKS)
    numbered = next((step for step in (30, 60, 90, 180) if frame.turn * step / 360 >= 7), 360)
    for angle in range(0, round(360 * frame.width / frame.turn) + 1, 10 if frame.turn >= 60 else 30):
        x = frame.left + frame.turn * angle / 360
        lines.append(np.array([(x, start), (x, short if angle % 30 else long)]))
        degrees += [] if angle % numbered else [(round(x, 2), f"{angle}°")]
    return lines, degrees


def _spot(shape: Spot, place: Field, layout: Layout) -> dict[str, Any]:
    """A given point, and where its lettering starts: clear of a ring, and of the dots at the paper's edge."""
    at = Point.of(on_page(shape.trail(), place.origin, layout.scale)[0])
    is_ringed = any((ring - at).length < 0.1 for ring in place.rings)
    is_beside = shape.side.length > 0 or is_ringed or isinstance(shape, Dot)
    way, half = (shape.side if shape.side.length else DOWN + LEFT).unit, text_width(shape.lettering, _LETTERING) / 2
    gap = marks.RING[1] + 1.6 if is_ringed else 1.5
    middle = at + Point(way.x * (gap + half), -way.y * (gap + _LETTERING / 2)) * is_beside
    x = min(max(middle.x - half, marks.PENCIL_EDGE), layout.page[0] - marks.PENCIL_EDGE - 2 * half)
    dot = at if isinstance(shape, Dot) and not is_ringed else None
    return {"dot": dot, "x": round(x, 2), "y": round(middle.y + 0.36 * _LETTERING, 2), "words": shape.lettering}
