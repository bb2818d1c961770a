"""Checking a photo or a scan, of a worksheet or of plain paper."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from construct.check.comparison.compare import Comparison, compare
from construct.check.comparison.drawings import Backdrop, Diagram, Drawing, Profile, Version
from construct.check.diagnosis.fitting import Fitter
from construct.check.options import Options
from construct.check.photos.centre import find_centre
from construct.check.photos.flatten import FINE, Page
from construct.check.photos.markers import WHOLE_SHEET, Misplaced, Sheet, find_sheet, uncurled
from construct.check.photos.paper import plain_mapping, printed_size
from construct.check.photos.pictures import Picture, Unreadable
from construct.check.photos.strokes import SPACING, Ink, Trace, evenly, runs, turns
from construct.check.photos.tracing import trace_outline
from construct.check.photos.worksheet import has_ordinates, pencil, trace_diagram
from construct.check.result import Result, judge
from construct.check.sheets.code import SheetCode, carried
from construct.check.sheets.layout import MARGIN, Layout, lay_out
from construct.drawing.scales import ratio
from construct.errors import InputError
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import Array, Point, lengths
from construct.papers import PAPERS

Lookup = Callable[[SheetCode], CamExercise]

_LEAST_LINE = 25.0  # mm; with less, a cam has not been attempted
_NO_CENTRE = (
    "The cam's centre cannot be found from its circles. Draw the whole base circle, or give the centre with "
    "--centre X,Y: millimetres from the paper's left and top edges, as the picture shows them."
)


def check_picture(picture: Picture, exercise: CamExercise | Lookup | None, options: Options) -> Result:
    """Check one page. Without an exercise it must be a worksheet, which carries its own.

    In place of an exercise, a function may choose one by the sheet's code; whatever it raises passes through.
    An unreadable page's result still has its code, if that could be read.
    """
    code, named = None, exercise if isinstance(exercise, CamExercise) else None
    try:
        sheet = find_sheet(picture)
        if sheet is None and named:
            return _check_plain(picture, named, options)
        if sheet is None:
            other = "" if exercise else " For plain paper, name the exercise first: construct check EXERCISE DRAWING."
            raise Unreadable(f"No worksheet was found in this picture. {WHOLE_SHEET}{other}")
        code = sheet.code
        if code and not named:
            named = exercise(code) if callable(exercise) else code.exercise()
        if named is None:
            raise Unreadable("The sheet's QR code cannot be read. Take the photo closer, in focus and without glare.")
        return _check_sheet(sheet, named, options)
    except Misplaced as trouble:
        named = exercise(trouble.code) if callable(exercise) else named
        return Result(options.tolerance, named, advice=str(trouble), code=trouble.code)
    except Unreadable as trouble:
        return Result(options.tolerance, named, advice=str(trouble), code=code)


def _check_sheet(sheet: Sheet, exercise: CamExercise, options: Options) -> Result:
    code, notes = sheet.code, []
    if code and code.content and _task(code.content) != _task(carried(exercise) or {}):
        notes.append("This sheet was printed for a different exercise from the one that it was checked against.")
    part = exercise.part(options.part or (code.part if code and len(exercise.parts) > 1 else None) or None)
    result = _check_worksheet(sheet, code or _code_for(sheet, exercise, part), exercise, part, options)
    return replace(result, code=code, notes=(*notes, *result.notes))


def _task(content: Mapping[str, Any]) -> dict[str, Any]:
    return {**content, "title": ""}


def _code_for(sheet: Sheet, exercise: CamExercise, part: CamPart) -> SheetCode:
    """What an unreadable code would say, were the sheet printed today."""
    paper = next(name for name, size in PAPERS.items() if size == sheet.mapping.size)
    layouts = lay_out(exercise, part, paper)
    if sheet.number > len(layouts):
        raise Unreadable("The sheet's QR code cannot be read, and this page is not one of this exercise's.")
    return SheetCode(layouts[sheet.number - 1])


def _check_worksheet(sheet: Sheet, code: SheetCode, exercise: CamExercise, part: CamPart, options: Options) -> Result:
    layout, tolerance = code.layout, options.tolerance
    found, begun = _drawings(uncurled(sheet, layout).flattened(sheet.picture.grey), layout, exercise, part)
    if not found:
        raise Unreadable("This page has no place for what the exercise asks you to draw. Send the page that has.")
    drawings = [each for each in found.values() if each]
    blank = [figure for figure, drawing in found.items() if drawing is None and figure not in begun]
    comparisons = [compare(each, exercise, part, tolerance) for each in drawings]
    size = None
    if not all(each.passed for each in comparisons):
        size = options.bar / 100 if options.bar else printed_size(sheet.picture, sheet.mapping)
        if size is None:
            _suspect_printer(comparisons, exercise, part)
    if size is None or abs(size - 1) < 0.012:
        return _judged(comparisons, exercise, part, tolerance, blank, begun)
    # Drawn with a rule, the work is true to size on a page that is not. But it may have been drawn to the print.
    ruled = [compare(each.resized(size), exercise, part, tolerance) for each in drawings]
    ruled = [
        printed if printed.passed and printed.max_error < each.max_error else each
        for printed, each in zip(comparisons, ruled, strict=True)
    ]
    result = _judged(ruled, exercise, part, tolerance, blank, begun)
    if _vague(result) and not _vague(other := _judged(comparisons, exercise, part, tolerance, blank, begun)):
        result = other
    return replace(result, notes=(f"The sheet was printed at {size:.0%} of its size, and the check allows for that.",))


def _vague(result: Result) -> bool:
    return any(mistake.code in ("local-error", "wrong-size") for mistake in result.mistakes)


def _judged(
    traced: list[Comparison], exercise: CamExercise, part: CamPart, tolerance: float, blank: list[str], begun: list[str]
) -> Result:
    comparisons = [each for each in traced if not _only_construction(each)]
    for each in comparisons:
        if each.drawing.trace.doubt and each.complete > 0.9:
            raise Unreadable(each.drawing.trace.doubt)
    begun = [*(each.drawing.figure for each in traced if each not in comparisons), *begun]
    return judge(comparisons, exercise, part, tolerance, blank, begun)


def _only_construction(comparison: Comparison) -> bool:
    """With no outline to follow, the path is a plain circle, or it zigzags from one light line to another."""
    if comparison.passed or comparison.drawing.figure != "cam":
        return False
    trace = comparison.drawing.trace

    def corners(points: Array, counted: Any) -> int:
        return len(runs((turns(points, True, 4) > 0.9) & counted, closed=True))

    zigzag = corners(trace.points, trace.drawn & ~trace.light) > corners(evenly(comparison.curve), True) + 5
    return zigzag or bool(np.ptp(lengths(trace.points)) < min(1.5, 0.3 * np.ptp(lengths(comparison.curve))))


def _drawings(
    page: Page, layout: Layout, exercise: CamExercise, part: CamPart
) -> tuple[dict[str, Drawing | None], list[str]]:
    """Each figure that the page has a place for, None if it has no line; and which of those were begun."""
    found: dict[str, Drawing | None] = {}
    given, trace = None, None
    if exercise.read_back and part.cam and layout.centre:
        given = part.cam.outline * layout.scale * (1, -1) + tuple(layout.centre)
    ink, grey = pencil(page, layout, given), page.evened()
    if layout.centre and part.cam and not exercise.read_back:
        trace = _outline(page, Ink(ink, layout.centre), layout.page[0] / 2 - MARGIN + 22)
        if trace and (frame := layout.frame):
            above = layout.centre.y - trace.points[:, 1] < frame.base - frame.height - 5
            trace = trace if (trace.drawn & above).sum() * SPACING > _LEAST_LINE else None  # or it is the diagram's
        backdrop = Backdrop(grey, layout.centre * FINE, FINE)
        found["cam"] = Profile(trace=trace, backdrop=backdrop, scale=layout.scale) if trace else None
    if frame := layout.frame:
        trace = trace_diagram(ink, frame, trace.weight if trace else 0.0)
        _require_view(page, trace, frame.origin, frame.origin + Point(frame.width / 2, -frame.height / 2))
        backdrop = Backdrop(grey, frame.origin * FINE, FINE)
        found["diagram"] = (
            Diagram(trace=trace, backdrop=backdrop, width=frame.width, stretch=frame.stretch) if trace else None
        )
        if not trace and has_ordinates(ink, frame):
            return found, ["diagram"]
    return found, []


def _outline(page: Page, ink: Ink, furthest: float) -> Trace | None:
    trace = trace_outline(ink, furthest)
    _require_view(page, trace, ink.origin, ink.origin)
    return trace if trace.drawn.sum() * SPACING > _LEAST_LINE and trace.drawn.mean() > 0.1 else None


def _require_view(page: Page, trace: Trace | None, origin: Point, middle: Point) -> None:
    """A line that is hidden is not missing."""
    gaps = trace.points[~trace.drawn] * (1, -1) + tuple(origin) if trace else np.array([tuple(middle)])
    if len(gaps) and page.covered(gaps).mean() > 0.3:
        raise Unreadable("Part of the drawing is covered, in deep shadow or out of the picture. Take it again.")


def _right_but_for_size(comparison: Comparison, exercise: CamExercise, part: CamPart) -> float | None:
    """How many times too large a drawing is, if that is all that is wrong with it."""
    drawing = comparison.drawing
    if comparison.passed or comparison.complete < 0.9:
        return None
    if drawing.figure == "cam":
        size = Fitter(drawing, exercise, part, comparison.tolerance).size(Version(part.programme, part.cam))
    else:
        size = float(np.percentile(drawing.sample[:, 1], 99) / comparison.curve[:, 1].max())
    fits = size > 0.1 and compare(drawing.resized(1 / size), exercise, part, comparison.tolerance).passed
    return size if fits else None


def _suspect_printer(comparisons: list[Comparison], exercise: CamExercise, part: CamPart) -> None:
    """With the paper's edges out of sight, a shrunken sheet looks just like an enlarged drawing."""
    size = _right_but_for_size(comparisons[0], exercise, part)
    if size and 1 < size < 1.5:
        raise Unreadable(
            f"The drawing has the right shape but seems {size - 1:.0%} too large, so the printer may have shrunk the "
            "sheet. Measure its 100 mm bar and give the length with --bar, or photograph the whole paper on a dark "
            "surface."
        )


def _check_plain(picture: Picture, exercise: CamExercise, options: Options) -> Result:
    part, scale = exercise.part(options.part), options.scale or 1.0
    if part.cam is None or exercise.read_back:
        raise Unreadable(
            "No worksheet was found, and a diagram on plain paper has no known scale. Draw it on the page from "
            '"construct sheet", or give its ordinates as a table.'
        )
    mapping, paper = plain_mapping(picture, options.paper)
    page = mapping.flattened(picture.grey)
    ink, rim = np.zeros_like(page.ink), (slice(round(2.5 * FINE), -round(2.5 * FINE)),) * 2
    ink[rim] = page.ink[rim]  # without the paper's own edge
    if options.centre and not all(0 < at < side for at, side in zip(options.centre, mapping.size, strict=True)):
        raise InputError("the centre is off the paper. Give it in millimetres from the left and top edges.")
    found = (Point(*options.centre), True) if options.centre else find_centre(ink)
    if found is None:
        raise Unreadable(_NO_CENTRE)
    centre, sure = found
    trace = _outline(page, Ink(ink, centre), 0.6 * min(mapping.size))
    backdrop = Backdrop(page.evened(), centre * FINE, FINE)
    drawings = [Profile(trace=trace, backdrop=backdrop, scale=scale, any_way_up=True)] if trace else []
    comparisons = [compare(drawing, exercise, part, options.tolerance) for drawing in drawings]
    if trace and not comparisons[0].passed:
        # An outline that is nearly a circle has a centre of its own, which is not the cam's.
        if not sure or (not options.centre and not trace.light.any() and 0.5 < np.ptp(lengths(trace.points)) < 2.5):
            raise Unreadable(_NO_CENTRE)
        size = _right_but_for_size(comparisons[0], exercise, part) if paper == "A4" and not options.paper else None
        if size and abs(size * math.sqrt(2) - 1) < 0.02:
            raise Unreadable("The drawing would be right on A3 paper. Say which size it is, as in --paper A3.")
    note = f"Measured as a drawing at {ratio(scale)}" + (
        f" on {paper} paper." if paper else ", by the scan's resolution."
    )
    return replace(_judged(comparisons, exercise, part, options.tolerance, [] if trace else ["cam"], []), notes=(note,))
