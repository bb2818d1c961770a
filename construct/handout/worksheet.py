"""Worksheets to draw on, and the overlay to lay on a drawing. Both are printed at true scale."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
import zxingcpp

from construct.check.photos.markers import DICTIONARY
from construct.check.sheets import layout as marks
from construct.check.sheets.code import SheetCode, carried, decode, encode
from construct.check.sheets.layout import Frame, Layout, lay_out
from construct.drawing.scales import ratio
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import DEGREE
from construct.formats.wording import sense
from construct.geometry.plane import Array
from construct.handout.pages import render_page
from construct.handout.pdf import to_pdf
from construct.papers import paper_size
from construct.problem.givens import problem_in_words

_CODE = 37.0  # the QR code's side, in mm
_CLEAR = 8.0  # between the code and the marker beside it, which a thumb may cover
_PROBLEM_HEIGHT = 23.0
_SIZES = (3.1, 2.9, 2.7, 2.5, 2.3)  # of the problem's lettering, in mm


@dataclass(frozen=True)
class Worksheet:
    """One student's sheet. The ids go into its code; the name is only printed."""

    exercise: CamExercise
    part: CamPart
    name: str = ""
    class_id: str = ""
    student_id: str = ""


def worksheets_pdf(sheets: Sequence[Worksheet], paper: str = "A4") -> bytes:
    """The pages of every sheet, as one PDF."""
    pages = [page for sheet in sheets for page in _pages(sheet, paper)]
    title = f"Worksheet: {sheets[0].exercise.title}"
    return to_pdf(render_page("worksheet.html", title=title, size=paper_size(paper), pages=pages))


def sheet_record(exercise: CamExercise, part: CamPart, paper: str = "A4") -> dict[str, Any]:
    """What `construct sheet --json` prints: millimetres of paper from the top left corner."""
    layouts = lay_out(exercise, part, paper)
    first, frame = layouts[0], layouts[-1].frame
    assert frame
    diagram = {"page": len(layouts), "origin": list(frame.origin), "width": frame.width, "height": frame.height}
    return {
        "page": list(first.page),
        "centre": list(first.centre) if first.centre else None,
        "scale": first.scale,
        "pages": len(layouts),
        "diagram": diagram | {"lift_scale": round(frame.stretch * part.lift_unit.size, 4)},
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
    width = layouts[0].page[0] - 2 * (marks.EDGE + marks.MARKER) - 3 - _CLEAR - _CODE - 4
    size = next((size for size in _SIZES if _fits(problem, size, width)), None)
    for layout in layouts:
        given = part.cam.outline * layout.scale if exercise.read_back and part.cam else None
        yield furniture(layout, exercise, part) | {
            "sheet": sheet,
            "problem": problem if size else "The problem is on the last page.",
            "problem_size": size or _SIZES[0],
            "text_width": width,
            "overflow": problem if not size and layout is layouts[-1] else "",
            "black": _black(layout, _code(sheet, layout)),
            "given": path([given * (1, -1) + tuple(layout.centre)]) if given is not None and layout.centre else "",
        }


def _fits(text: str, size: float, width: float) -> bool:
    ems = sum(0.5 if ord(letter) < 0x400 else 0.62 if ord(letter) < 0x2E80 else 1.0 for letter in text)
    return math.ceil(ems * size / (width - 3 * size)) * 1.22 * size <= _PROBLEM_HEIGHT


def path(lines: Iterable[Array]) -> str:
    """SVG path data for some polylines."""
    simple = (shapely.get_coordinates(shapely.simplify(shapely.linestrings(line), 0.004)) for line in lines)
    return "".join("M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in line.tolist()) for line in simple)


def furniture(layout: Layout, exercise: CamExercise, part: CamPart) -> dict[str, Any]:
    """What the worksheet and the overlay both print."""
    captions = []
    if layout.centre and part.cam:
        line = "to the pivot" if layout.pivot else "follower's axis"
        captions.append(f"Cam: {ratio(layout.scale)}, {sense(part.cam.turn)} about the ring. Chain line: {line}.")
    lines, degrees = [], []
    if frame := layout.frame:
        captions.append(f"Diagram: {_lift_scale(frame, exercise, part)}.")
        lines = [np.array([(0, 0), (frame.width, 0)]) + tuple(frame.origin)]
        start, short, long = (frame.base + depth for depth in marks.TICKS)
        for angle in range(0, 361, 10):
            x = frame.left + frame.width * angle / 360
            lines.append(np.array([(x, start), (x, short if angle % 30 else long)]))
            degrees += [] if angle % 30 else [(round(x, 2), f"{angle}°")]
    return {
        "layout": layout,
        "captions": " ".join(captions),
        "chains": path(layout.chains()),
        "lines": path(lines),
        "degrees": degrees,
        "ring": marks.RING,
        "title": exercise.title,
        "letter": part.letter,
    }


def _lift_scale(frame: Frame, exercise: CamExercise, part: CamPart) -> str:
    if part.lift_unit is DEGREE:
        return f"{exercise.unit(frame.stretch * DEGREE.size)} per degree"
    return f"lift at {ratio(frame.stretch)}"


def _black(layout: Layout, code: bytes) -> str:
    """The markers, the dots and the code, as one path."""
    pieces = []
    for name, corners in marks.markers(layout.page, layout.number).items():
        pieces.append(
            _squares(DICTIONARY.generateImageMarker(name, 7) == 0, corners[0, 0], corners[0, 1], marks.MARKER)
        )
    levels = ("M", "L")  # of error correction: the stronger, unless its squares would be too small
    symbols = (zxingcpp.create_barcode(code, zxingcpp.BarcodeFormat.QRCode, ec_level=level) for level in levels)
    grids = [np.asarray(zxingcpp.write_barcode_to_image(each, add_quiet_zones=False)) == 0 for each in symbols]
    left = layout.page[0] - marks.EDGE - marks.MARKER - _CLEAR - _CODE
    grid = grids[0] if len(grids[0]) <= max(45, len(grids[1])) else grids[1]
    pieces.append(_squares(np.rot90(grid), left, 10.8, _CODE))  # the one corner that it can spare is by the marker
    dot, arc = marks.DOT, f"a{marks.DOT} {marks.DOT} 0 0 0"
    pieces += [f"M{x - dot:.2f} {y:.2f}{arc} {2 * dot} 0{arc} {-2 * dot} 0z" for x, y in marks.dots(layout.page)]
    return "".join(pieces)


def _squares(grid: Any, left: float, top: float, side: float) -> str:
    cell = side / len(grid)
    edges = np.argwhere(np.diff(grid, axis=1, prepend=False, append=False)).reshape(-1, 4).tolist()
    return "".join(
        f"M{left + first * cell:.3f} {top + row * cell:.3f}"
        f"H{left + last * cell:.3f}v{cell:.3f}H{left + first * cell:.3f}z"
        for row, first, _, last in edges
    )
