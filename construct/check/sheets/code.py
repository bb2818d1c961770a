"""What a worksheet's QR code carries. Printed sheets must open in every later release.

Format 1 is the bytes "CAM", the byte 1, and a JSON list, deflated against `_DICTIONARY`:
the layout, the part's letter, the class, the student, and the exercise (null if it was too long).
"""

import json
import math
import zlib
from collections.abc import Mapping
from dataclasses import astuple, dataclass, replace
from typing import Any

from construct.check.sheets.layout import MARGIN, Frame, Layout
from construct.errors import InputError, quoted
from construct.families import build_exercise
from construct.families.plate_cam.model import CamExercise
from construct.geometry.plane import Point
from construct.papers import PAPERS

MOST_BYTES = 270  # more would make the code's squares too small for a phone
MOST_ID_BYTES = 64
_MAGIC, _FORMAT = b"CAM", 1
_MOST_INFLATED = 32 * 1024
_UNPRINTED = ("problem", "topic", "level", "show", "assumptions", "handout", "vary")
# CamPart of format 1: one changed byte here would make every printed sheet unreadable.
_DICTIONARY = (
    b'"outline":{"circles":[{"x":0,"y":"path":"flank_radius":"interval":"units":"in","cm""method":"projection","arcs"'
    b'"dividers""divisions":"nearest_approach":"smallest""max_pressure_angle":"min_curvature_radius":"seconds":'
    b'"acceleration_ratio":"blend":"law":"modified-uv""law":"poly345""law":"cycloidal""law":"uv""spherical""flat",'
    b'"face_width":"arm_length":"pivot_distance":"pivot_side":"left""right""parts":[{"offset":"shaft_diameter":"rpm":'
    b'[[297,420,[[215.9,279.4,[[210,297,1,1,1,49,272.5,[105,null,null],"","","",{"title":"Cam profile Offset roller '
    b'follower","cam":{"rotation":"anticlockwise","rotation":"clockwise","base_radius":"follower":{"kind":"knife-edge"'
    b'},"follower":{"kind":"roller","diameter":"radius":"offset":},"segments":[{"motion":"rise","lift":40,"angle":120,'
    b'"law":"shm"},{"motion":"dwell","angle":30},{"motion":"fall","lift":30,"angle":90,"law":"uar"},{"motion":"dwell"}]}]'
)


@dataclass(frozen=True)
class SheetCode:
    layout: Layout
    part: str = ""
    class_id: str = ""
    student_id: str = ""
    content: Mapping[str, Any] | None = None  # of the exercise

    def exercise(self) -> CamExercise:
        """The exercise that the sheet carries. It can name no file."""
        if self.content is None:
            raise InputError(
                "this sheet's exercise was too long for its code. Name it first: construct check EXERCISE DRAWING."
            )
        try:
            return build_exercise(self.content)
        except InputError as error:
            raise error.within("the sheet's code") from None


def carried(exercise: CamExercise) -> dict[str, Any] | None:
    """As much of an exercise as a check needs; None if it depends on a file."""
    if "file" in exercise.data.get("outline", {}):
        return None
    return {key: value for key, value in exercise.data.items() if key not in _UNPRINTED}


def encode(code: SheetCode) -> bytes:
    """The title is left out if there is no room for it, and then the exercise."""
    for name in (code.class_id, code.student_id):
        if len(name.encode(errors="replace")) > MOST_ID_BYTES:
            raise InputError(f"the id {quoted(name)} is over the limit of {MOST_ID_BYTES} bytes. Use a shorter one.")
    untitled = code.content and {key: value for key, value in code.content.items() if key != "title"}
    packed = [_packed(replace(code, content=content)) for content in (code.content, untitled, None)]
    return next((each for each in packed if len(each) <= MOST_BYTES), packed[-1])


def _packed(code: SheetCode) -> bytes:
    page, *sizes, centre, axis, pivot, frame = astuple(code.layout)
    layout = [*page, *sizes, centre, axis and [*axis[0], *axis[1]], pivot, frame]
    fields = _short([layout, code.part, code.class_id, code.student_id, code.content])
    text = json.dumps(fields, separators=(",", ":"), ensure_ascii=False).encode(errors="replace")
    packer = zlib.compressobj(9, wbits=-15, zdict=_DICTIONARY)
    packed = packer.compress(text) + packer.flush() if len(text) <= _MOST_INFLATED else text
    return _MAGIC + bytes([_FORMAT]) + packed


def _short(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _short(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_short(each) for each in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def is_ours(payload: bytes) -> bool:
    return payload.startswith(_MAGIC) and len(payload) > 4 and payload[3] < ord(" ")


def decode(payload: bytes) -> SheetCode:
    if is_ours(payload) and payload[3] > _FORMAT:
        raise InputError("this sheet was printed by a later version. Upgrade Construct.")
    try:
        _require(is_ours(payload) and payload[3] == _FORMAT)
        unpacker = zlib.decompressobj(-15, zdict=_DICTIONARY)
        text = unpacker.decompress(payload[4:], _MOST_INFLATED + 1)
        _require(unpacker.eof and len(text) <= _MOST_INFLATED)
        layout, *names, content = json.loads(text.decode())
        _require(all(isinstance(name, str) and len(name.encode()) <= MOST_ID_BYTES for name in names))
        _require(content is None or isinstance(content, dict))
        part, class_id, student_id = names
        return SheetCode(_layout(layout), part, class_id, student_id, content)
    except (ValueError, TypeError, OverflowError, RecursionError, zlib.error):
        raise InputError('the code on this sheet is damaged. Print a new one with "construct sheet".') from None


def _layout(fields: Any) -> Layout:
    *sizes, centre, axis, pivot, frame = fields
    width, height, number, pages, scale, top, bottom = _numbers(sizes)
    _require((width, height) in PAPERS.values() and number in (1, 2) and pages in (number, 2))
    _require(1e-4 <= scale <= 1e4 and 0 <= top < bottom - 10 and bottom <= height and bool(centre or frame))

    def point(pair: Any) -> Point:
        x, y = _numbers(pair)
        _require(0 < x < width and top <= y <= bottom)
        return Point(x, y)

    return Layout(
        (width, height),
        int(number),
        int(pages),
        scale,
        top,
        bottom,
        None if centre is None else point(centre),
        None if axis is None else (point(_numbers(axis)[:2]), point(axis[2:])),
        None if pivot is None else point(pivot),
        None if frame is None else _frame(frame, width, height),
    )


def _frame(fields: Any, width: float, height: float) -> Frame:
    frame = Frame(*_numbers(fields))
    _require(
        frame.left > 0 and 20 <= frame.width <= width - frame.left and 5 <= frame.height < frame.base < height - MARGIN
    )
    _require(1e-4 <= frame.stretch <= 1e6)
    return frame


def _numbers(fields: Any) -> list[float]:
    _require(isinstance(fields, list) and all(type(each) in (int, float) and math.isfinite(each) for each in fields))
    return [float(each) for each in fields]


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError
