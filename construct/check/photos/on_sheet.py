"""Checking a photo or a scan of a worksheet."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.compare import compare
from construct.check.diagnosis.diagnose import UNEXPLAINED
from construct.check.ink.pictures import Unreadable
from construct.check.options import Options
from construct.check.photos.figures import read_figures
from construct.check.photos.judging import judged, right_but_for_size
from construct.check.photos.markers import Sheet, uncurled
from construct.check.photos.paper import printed_size
from construct.check.result import Result
from construct.check.sheets.code import SheetCode, carried
from construct.check.sheets.layout import Layout
from construct.check.sheets.planning import lay_out, with_print
from construct.papers import PAPERS
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import grounds

_TRUE_SIZE = 0.012  # the share by which a print may be out before that is allowed for


def check_sheet(sheet: Sheet, exercise: Exercise, options: Options) -> Result:
    code, notes = sheet.code, []
    if code and code.content and _task(code.content) != _task(carried(exercise) or {}):
        notes.append("This sheet was printed for a different exercise from the one that it was checked against.")
    part = exercise.part(options.part or (code.part if code and len(exercise.parts) > 1 else None) or None)
    result = _check_worksheet(sheet, (code or _code_for(sheet, exercise, part)).layout, exercise, part, options)
    return replace(result, code=code, notes=(*notes, *result.notes))


def _task(content: Mapping[str, Any]) -> dict[str, Any]:
    return {**content, "title": ""}


def _code_for(sheet: Sheet, exercise: Exercise, part: Part) -> SheetCode:
    """What an unreadable code would say, were the sheet printed today."""
    paper = next(name for name, size in PAPERS.items() if size == sheet.mapping.size)
    layouts = lay_out(exercise, part, paper)
    if sheet.number > len(layouts):
        raise Unreadable("The sheet's QR code cannot be read, and this page is not one of this exercise's.")
    return SheetCode(layouts[sheet.number - 1])


def _check_worksheet(sheet: Sheet, layout: Layout, exercise: Exercise, part: Part, options: Options) -> Result:
    tolerance, all_grounds = options.tolerance, grounds(exercise, part)
    layout = with_print(layout, all_grounds)
    page = uncurled(sheet, layout).flattened(sheet.picture.grey, sheet.picture.colour)
    found = read_figures(page, layout, all_grounds, exercise, part, tolerance)
    if not found.attempts:
        raise Unreadable("This page has no place for what the exercise asks you to draw. Send the page that has.")
    attempts = [each for each in found.attempts.values() if each]
    blank = [name for name, attempt in found.attempts.items() if attempt is None and name not in found.begun]

    def result_of(assessments: list[Assessment]) -> Result:
        return replace(judged(assessments, exercise, part, tolerance, blank, found.begun), views=found.views)

    as_printed, size = [compare(each, tolerance) for each in attempts], None
    if not all(each.passed for each in as_printed):
        size = options.bar / 100 if options.bar else printed_size(sheet.picture, sheet.mapping)
        if size is None:
            _suspect_printer(as_printed[0])
    if size is None or abs(size - 1) < _TRUE_SIZE:
        return result_of(as_printed)
    # Drawn with a rule, the work is true to size on a page that is not. But it may have been drawn to the print.
    ruled = [compare(each, tolerance) for each in found.at_true_size(size)]
    by_name = {each.name: each for each in as_printed if each.passed}
    result = result_of([min(each, by_name.get(each.name, each), key=lambda one: one.max_error) for each in ruled])
    if _is_vague(result) and not _is_vague(other := result_of(as_printed)):
        result = other
    note = f"The sheet was printed at {size:.0%} of its size, and the check allows for that."
    return replace(result, notes=(note, *result.notes))


def _is_vague(result: Result) -> bool:
    return any(mistake.code in (*UNEXPLAINED, "wrong-size") for mistake in result.mistakes)


def _suspect_printer(assessment: Assessment) -> None:
    """With the paper's edges out of sight, a shrunken sheet looks just like an enlarged drawing."""
    size = right_but_for_size(assessment)
    if size and 1 < size < 1.5:
        raise Unreadable(
            f"The drawing has the right shape but seems {size - 1:.0%} too large, so the printer may have shrunk the "
            "sheet. Measure its 100 mm bar and give the length with --bar, or photograph the whole paper on a dark "
            "surface."
        )
