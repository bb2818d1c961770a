"""A pasted exercise packed into its own address, so that the server keeps nothing and the link can be shared."""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

from construct.errors import InputError
from construct.families import build_exercise
from construct.library.load import MOST_BYTES
from construct.problem.exercise import Exercise

_VERSION = "1"
MOST_LETTERS = 60_000  # of an address, within what browsers will send


def packed(data: Mapping[str, Any]) -> str:
    """The `[vary]` table is left out: only a class set reads it."""
    text = json.dumps({key: value for key, value in data.items() if key != "vary"}, separators=(",", ":"))
    token = _VERSION + base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")
    if len(token) > MOST_LETTERS or len(text) > MOST_BYTES:
        raise InputError('this exercise is too long to go in a link. Save it as a file, and use "construct site".')
    return token


def unpacked(token: str) -> Exercise:
    """Anyone can write an address, so this is checked like any other input, and it can name no file."""
    damaged = InputError("this link is damaged or cut short. Copy the whole of it, or paste the problem again.")
    if not token.startswith(_VERSION) or len(token) > MOST_LETTERS:
        raise damaged
    unpacker = zlib.decompressobj()
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(token[1:] + "=="), MOST_BYTES + 1)
        if len(text) > MOST_BYTES:
            raise InputError(f"this link's exercise is past the limit of {MOST_BYTES // 1024} kB. Use a shorter one.")
        data = json.loads(text)
    except InputError:
        raise
    except (ValueError, zlib.error, RecursionError):
        raise damaged from None
    if not unpacker.eof or not isinstance(data, dict):
        raise damaged
    return build_exercise(data, "my-cam")
