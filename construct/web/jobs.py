"""What the workers do with a visitor's link or upload."""

import base64
import io
from dataclasses import dataclass, replace

from PIL import Image

from construct.check.checker import check_bytes
from construct.check.ink.pictures import is_picture, load_picture
from construct.check.options import Options
from construct.errors import InputError, quoted
from construct.handout.report import report_body
from construct.library.load import as_toml
from construct.web.advice import for_the_page
from construct.web.links import packed, unpacked
from construct.web.pasting import paste_page
from construct.web.uploads import Chosen
from construct.website.course import Site, file_name, files_of
from construct.website.pages import exercise_file

__all__ = ["CheckedUpload", "check_upload", "own_file", "paste_page"]

_SHOWN_SIDE = 1000  # pixels


def own_file(site: Site, token: str, name: str) -> bytes | str:
    """A page or a download of the exercise that a link carries."""
    exercise = unpacked(token)
    if name == "exercise.toml":
        return as_toml(exercise.data)
    if name not in files_of(exercise):
        raise InputError(f"this exercise has no file {quoted(name)}. Start again from its first page.")
    return exercise_file(site, exercise, name, f"own/{token}")


@dataclass(frozen=True)
class CheckedUpload:
    title: str
    report: str  # HTML
    page: str  # the address of the player, if the exercise is known
    steps: list[int]  # to redo
    to_touch: str  # the picture as a data address, if the student should point to its centre
    was_touched: bool


def check_upload(content: bytes, name: str, chosen: Chosen | None, options: Options) -> CheckedUpload:
    """With nothing chosen, the worksheet's code says what was to be drawn."""
    exercise = (chosen.exercise or unpacked(chosen.folder.removeprefix("own/"))) if chosen else None
    if exercise is None and content.strip() and not is_picture(content):
        raise InputError(
            "this is not a picture that can be read. Send a JPEG, PNG, HEIC, TIFF or PDF. For a CAD drawing or a "
            "table, first choose its exercise under “Not on a worksheet?”."
        )
    result = check_bytes(content, exercise, options, name)
    result = replace(result, advice=for_the_page(result.advice), notes=tuple(map(for_the_page, result.notes)))
    title = page = ""
    if result.exercise and result.part:
        title = result.exercise.title + (f", part ({result.part.letter})" if result.part.letter else "")
        folder = chosen.folder if chosen and result.exercise is exercise else f"own/{packed(result.exercise.data)}"
        page = f"{folder}/{file_name('page', result.part)}"
    to_touch = _shown(content) if result.needs_centre else ""
    first_wrong = result.marking.first_wrong if result.marking else None
    to_redo = [each.step for each in result.mistakes] + ([first_wrong.step] if first_wrong else [])
    steps = list(dict.fromkeys(to_redo))
    return CheckedUpload(title, report_body(result), page, steps, to_touch, bool(options.centre_at))


def _shown(content: bytes) -> str:
    """As the check saw it, since a browser cannot show every kind of file."""
    picture, output = Image.fromarray(load_picture(content).grey), io.BytesIO()
    picture.thumbnail((_SHOWN_SIDE, _SHOWN_SIDE))
    picture.save(output, "JPEG", quality=80)
    return f"data:image/jpeg;base64,{base64.b64encode(output.getvalue()).decode()}"
