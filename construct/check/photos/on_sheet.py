"""Checking a photo or a scan of a worksheet."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from construct.check.comparison.compare import Comparison, compare
from construct.check.comparison.drawings import Backdrop, Diagram, Drawing, Profile
from construct.check.options import Options
from construct.check.photos.flatten import FINE, Page
from construct.check.photos.judging import LEAST_LINE, judged, outline_in, require_view, right_but_for_size
from construct.check.photos.markers import Sheet, uncurled
from construct.check.photos.paper import printed_size
from construct.check.photos.pictures import Unreadable
from construct.check.photos.strokes import SPACING, Ink
from construct.check.photos.worksheet import has_ordinates, pencil, trace_diagram
from construct.check.result import Result
from construct.check.sheets.code import SheetCode, carried
from construct.check.sheets.layout import MARGIN, Layout, lay_out
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import Point
from construct.papers import PAPERS


def check_sheet(sheet: Sheet, exercise: CamExercise, options: Options) -> Result:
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
        return judged(comparisons, exercise, part, tolerance, blank, begun)
    # Drawn with a rule, the work is true to size on a page that is not. But it may have been drawn to the print.
    ruled = [compare(each.resized(size), exercise, part, tolerance) for each in drawings]
    ruled = [
        printed if printed.passed and printed.max_error < each.max_error else each
        for printed, each in zip(comparisons, ruled, strict=True)
    ]
    result = judged(ruled, exercise, part, tolerance, blank, begun)
    if _vague(result) and not _vague(other := judged(comparisons, exercise, part, tolerance, blank, begun)):
        result = other
    return replace(result, notes=(f"The sheet was printed at {size:.0%} of its size, and the check allows for that.",))


def _vague(result: Result) -> bool:
    return any(mistake.code in ("local-error", "wrong-size") for mistake in result.mistakes)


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
        trace = outline_in(page, Ink(ink, layout.centre), layout.page[0] / 2 - MARGIN + 22)
        if trace and (frame := layout.frame):
            above = layout.centre.y - trace.points[:, 1] < frame.base - frame.height - 5
            trace = trace if (trace.drawn & above).sum() * SPACING > LEAST_LINE else None  # or it is the diagram's
        backdrop = Backdrop(grey, layout.centre * FINE, FINE)
        found["cam"] = Profile(trace=trace, backdrop=backdrop, scale=layout.scale) if trace else None
    if frame := layout.frame:
        trace = trace_diagram(ink, frame, trace.weight if trace else 0.0)
        require_view(page, trace, frame.origin, frame.origin + Point(frame.width / 2, -frame.height / 2))
        backdrop = Backdrop(grey, frame.origin * FINE, FINE)
        found["diagram"] = (
            Diagram(trace=trace, backdrop=backdrop, width=frame.width, stretch=frame.stretch) if trace else None
        )
        if not trace and has_ordinates(ink, frame):
            return found, ["diagram"]
    return found, []


def _suspect_printer(comparisons: list[Comparison], exercise: CamExercise, part: CamPart) -> None:
    """With the paper's edges out of sight, a shrunken sheet looks just like an enlarged drawing."""
    size = right_but_for_size(comparisons[0], exercise, part)
    if size and 1 < size < 1.5:
        raise Unreadable(
            f"The drawing has the right shape but seems {size - 1:.0%} too large, so the printer may have shrunk the "
            "sheet. Measure its 100 mm bar and give the length with --bar, or photograph the whole paper on a dark "
            "surface."
        )
