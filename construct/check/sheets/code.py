"""What a worksheet's QR code carries: the bytes "CAM", the format's number, and what formats.py describes."""

import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from construct.check.sheets.formats import DICTIONARIES, format_for, read, require, written
from construct.check.sheets.layout import Layout
from construct.errors import InputError, quoted
from construct.families import build_exercise
from construct.problem.exercise import Exercise

MOST_BYTES = 270  # more would make the code's squares too small for a phone
MOST_ID_BYTES = 64
_MAGIC = b"CAM"
_MOST_INFLATED = 32 * 1024
_UNPRINTED = ("problem", "topic", "level", "show", "assumptions", "handout", "vary", "at", "at_seconds", "load")


@dataclass(frozen=True)
class SheetCode:
    layout: Layout
    part: str = ""
    class_id: str = ""
    student_id: str = ""
    content: Mapping[str, Any] | None = None  # of the exercise

    def exercise(self) -> Exercise:
        """The exercise that the sheet carries. It can name no file."""
        if self.content is None:
            raise InputError(
                "this sheet's exercise was too long for its code. Name it first: construct check EXERCISE DRAWING."
            )
        try:
            return build_exercise(self.content)
        except InputError as error:
            raise error.within("the sheet's code") from None


def carried(exercise: Exercise) -> dict[str, Any] | None:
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
    version = format_for(code.layout, code.content)
    packed = [_packed(replace(code, content=content), version) for content in (code.content, untitled, None)]
    return next((each for each in packed if len(each) <= MOST_BYTES), packed[-1])


def _packed(code: SheetCode, version: int) -> bytes:
    fields = _short([written(code.layout, version), code.part, code.class_id, code.student_id, code.content])
    text = json.dumps(fields, separators=(",", ":"), ensure_ascii=False).encode(errors="replace")
    packer = zlib.compressobj(9, wbits=-15, zdict=DICTIONARIES[version])
    packed = packer.compress(text) + packer.flush() if len(text) <= _MOST_INFLATED else text
    return _MAGIC + bytes([version]) + packed


def _short(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _short(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_short(each) for each in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def is_ours(payload: bytes) -> bool:
    return payload.startswith(_MAGIC) and len(payload) > 4 and payload[3] < ord(" ")


def decode(payload: bytes) -> SheetCode:
    if is_ours(payload) and payload[3] > max(DICTIONARIES):
        raise InputError("this sheet was printed by a later version. Upgrade Construct.")
    try:
        require(is_ours(payload) and payload[3] in DICTIONARIES)
        unpacker = zlib.decompressobj(-15, zdict=DICTIONARIES[payload[3]])
        text = unpacker.decompress(payload[4:], _MOST_INFLATED + 1)
        require(unpacker.eof and len(text) <= _MOST_INFLATED)
        layout, *names, content = json.loads(text.decode())
        require(all(isinstance(name, str) and len(name.encode()) <= MOST_ID_BYTES for name in names))
        require(content is None or isinstance(content, dict))
        part, class_id, student_id = names
        return SheetCode(read(layout, payload[3]), part, class_id, student_id, content)
    except (ValueError, TypeError, OverflowError, RecursionError, zlib.error):
        raise InputError('the code on this sheet is damaged. Print a new one with "construct sheet".') from None
