"""Checking a photo or a scan, of a worksheet or of plain paper."""

from collections.abc import Callable

from construct.check.ink.pictures import Raster, Unreadable
from construct.check.options import Options
from construct.check.photos.markers import WHOLE_SHEET, Misplaced, find_sheet
from construct.check.photos.on_sheet import check_sheet
from construct.check.photos.plain.checking import check_plain
from construct.check.photos.plain.doubts import NoCentre
from construct.check.result import Result
from construct.check.sheets.code import SheetCode
from construct.problem.exercise import Exercise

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
        named = exercise(trouble.code) if callable(exercise) else named
        return Result(options.tolerance, named, advice=str(trouble), code=trouble.code)
    except Unreadable as trouble:
        needs_centre = isinstance(trouble, NoCentre)
        return Result(options.tolerance, named, advice=str(trouble), code=code, needs_centre=needs_centre)
