"""Checking a photo or a scan, of a worksheet or of plain paper."""

from collections.abc import Callable
from dataclasses import replace

from construct.check.ink.pictures import Raster, Unreadable
from construct.check.options import Options
from construct.check.photos.markers import WHOLE_SHEET, Misplaced, find_sheet
from construct.check.photos.on_sheet import check_sheet
from construct.check.photos.plain.checking import check_plain
from construct.check.photos.plain.doubts import NoCentre
from construct.check.result import Result
from construct.check.sheets.code import SheetCode
from construct.problem.exercise import Exercise

_CROPPED = "Too few of the worksheet's corner squares can be seen, so it was checked as plain paper."
Lookup = Callable[[SheetCode], Exercise]


def check_picture(picture: Raster, exercise: Exercise | Lookup | None, options: Options) -> Result:
    """Check one page. Without an exercise it must be a worksheet, which carries its own.

    In place of an exercise, a function may choose one by the sheet's code; whatever it raises passes through.
    An unreadable page's result still has its code, if that could be read.
    """
    code, named = None, exercise if isinstance(exercise, Exercise) else None
    try:
        sheet = find_sheet(picture)
        if sheet is None and named:
            return check_plain(picture, named, options)
        if sheet is None:
            other = "" if exercise else " For plain paper, name the exercise first: construct check EXERCISE DRAWING."
            raise Unreadable(f"No worksheet was found in this picture. {WHOLE_SHEET}{other}")
        code = sheet.code
        if code and not named:
            named = exercise(code) if callable(exercise) else code.exercise()
        if named is None:
            raise Unreadable("The sheet's QR code cannot be read. Take the photo closer, in focus and without glare.")
        return check_sheet(sheet, named, options)
    except Misplaced as trouble:
        if callable(exercise):  # a class's marks must not gain from a figure that has been cropped away
            named = exercise(trouble.code) if trouble.code else None
        elif result := _as_plain_paper(picture, named, trouble.code, options):
            return result
        return Result(options.tolerance, named, advice=str(trouble), code=trouble.code)
    except Unreadable as trouble:
        needs_centre = isinstance(trouble, NoCentre)
        return Result(options.tolerance, named, advice=str(trouble), code=code, needs_centre=needs_centre)


def _as_plain_paper(picture: Raster, named: Exercise | None, code: SheetCode | None, options: Options) -> Result | None:
    """A worksheet that is cropped to its cam; None if that cannot be read either."""
    if named is None and not (code and code.content):
        return None
    if code:
        named = named or code.exercise()
        part = code.part if len(named.parts) > 1 else None
        options = replace(options, part=options.part or part or None, scale=code.layout.scale, centre=None)
    assert named
    try:
        result = check_plain(picture, named, options)
    except Unreadable:
        return None
    return None if result.advice else replace(result, notes=(_CROPPED, *result.notes))
