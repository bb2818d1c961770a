"""The one way in: any drawing's bytes or path, sent to the reader that suits it."""

from dataclasses import replace
from pathlib import Path

from construct.check.ink.pictures import MOST_BYTES, count_pages, is_picture, load_picture
from construct.check.options import Options
from construct.check.photos.checking import check_picture
from construct.check.result import Result, combined
from construct.errors import InputError
from construct.files import read_bytes
from construct.problem.exercise import Exercise

_PICTURES = (".jpg", ".jpeg", ".png", ".heic", ".heif", ".pdf", ".webp", ".tif", ".tiff", ".bmp", ".gif")
_PAGES_READ = 12  # of one student's scan


def check_file(path: Path, exercise: Exercise | None = None, options: Options | None = None) -> Result:
    content = read_bytes(path, MOST_BYTES, "a drawing")
    try:
        return check_bytes(content, exercise, options, path.name)
    except InputError as error:
        raise error.within(str(path)) from None


def check_bytes(
    content: bytes, exercise: Exercise | None = None, options: Options | None = None, name: str = ""
) -> Result:
    """Check a photo, a scan, a CAD drawing or a table. Safe in threads, and it opens no file.

    The content tells its kind; `name` only improves the message when it is none of them.
    """
    options = options or Options()
    if len(content) > MOST_BYTES:
        raise InputError(f"larger than the limit of {MOST_BYTES >> 20} MB for a drawing. Use a smaller file.")
    if not content.strip():
        raise InputError("the file is empty. Save or send it again.")
    if is_picture(content):
        return _check_pages(content, exercise, options)
    if name.lower().endswith(_PICTURES):
        raise InputError("this is not a picture that can be read. Send a JPEG, PNG, HEIC or PDF.")
    if exercise is None:
        raise InputError("only a photo of a worksheet can be checked alone. Use: construct check EXERCISE DRAWING.")
    from construct.check.cad.checking import check_cad
    from construct.check.tables.measurements import check_table
    from construct.formats.outlines.strands import cad_kind

    if kind := cad_kind(content):
        return check_cad(content, kind, exercise, options)
    if name.lower().endswith((".dxf", ".svg", ".dwg")):
        raise InputError("this is not a CAD drawing that can be read. Export it again as DXF or plain SVG.")
    return check_table(content, exercise, options)


def _check_pages(content: bytes, exercise: Exercise | None, options: Options) -> Result:
    """The first page that can be checked, with the other page of the same worksheet."""
    count = count_pages(content)
    results: list[Result] = []
    for page in range(min(count, _PAGES_READ)):
        results.append(check_picture(load_picture(content, page), exercise, options))
        own = _one_sheet(results)
        if own[0].code and len(own) == own[0].code.layout.pages:
            break
    result = combined(own)
    if count > len(own):
        pages = " and ".join(str(1 + results.index(each)) for each in own)
        note = f"Of the {count} pages, only {'pages' if own[1:] else 'page'} {pages} counted."
        result = replace(result, notes=(*result.notes, note))
    return result


def _one_sheet(results: list[Result]) -> list[Result]:
    first = min(results, key=lambda each: (each.code is None, bool(each.advice)))
    if not (code := first.code):
        return [first]
    pages: dict[int, Result] = {}
    for each in sorted(results, key=lambda each: bool(each.advice)):
        if each.code and replace(each.code, layout=code.layout) == code:
            pages.setdefault(each.code.layout.number, each)
    return [pages[number] for number in sorted(pages)]
