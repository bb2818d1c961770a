"""Finding an exercise by its path or bundled name, and reading it from TOML or from words."""

import os
import re
import sys
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from construct.errors import InputError, suggestion
from construct.families import build_exercise
from construct.files import bundled_folder, read_bytes
from construct.formats.text import decode
from construct.formats.typed_toml import is_toml, parse_toml
from construct.problem.exercise import FORMAT, Exercise

MOST_BYTES = 256 * 1024
STANDARD_INPUT = "standard input"


def bundled() -> dict[str, Path]:
    """The bundled exercises by name, in the course's order. A file's number gives the order and is not its name."""
    return {_unnumbered(path.stem): path for path in sorted(bundled_folder("exercises").glob("*.toml"))}


def locate(reference: str | os.PathLike[str]) -> Path:
    """The file that a path or a bundled exercise's name or number stands for."""
    text = os.fspath(reference)
    if os.path.isfile(text) or Path(text).suffix or Path(text).name != text:
        return Path(text)
    course = bundled()
    for name, path in course.items():
        if _unnumbered(text.lower()) == name or text.zfill(2) == path.stem.split("-")[0]:
            return path
    hint = suggestion(text, course)
    hint = f"{hint} " if hint.endswith("?") else ""
    raise InputError(f'{text}: no such file or bundled exercise. {hint}Run "construct list" to see them all.')


def load(reference: str | os.PathLike[str]) -> Exercise:
    """An exercise file, a problem in words, a bundled exercise, or "-" for either kind of text on standard input."""
    path = None if reference == "-" else locate(reference)
    place, name = (str(path), _unnumbered(path.stem)) if path else (STANDARD_INPUT, "exercise")
    text = read_text(path)
    try:
        # Notepad adds .txt to a name that ends in .toml, so only the content can show that a file is in words.
        if (path and path.suffix.lower() == ".toml") or is_toml(text):
            return build_exercise(parse_toml(text), name, path)
        return replace(_from_words(text, place), name=name, inputs=(path,) if path else ())
    except InputError as error:
        raise error.within(place) from None


def read_text(path: Path | None) -> str:
    """The text of an exercise or a statement; with no path, from standard input."""
    content = read_bytes(path, MOST_BYTES, "an exercise") if path else _standard_input()
    try:
        return decode(content)
    except InputError as error:
        raise error.within(str(path or STANDARD_INPUT)) from None


def _standard_input() -> bytes:
    if sys.stdin is None:
        return b""
    if sys.stdin.isatty():
        keys = "Ctrl+Z and Enter" if os.name == "nt" else "Ctrl+D"
        print(f"Paste the problem, then press Enter and {keys}.", file=sys.stderr)
    content = getattr(sys.stdin, "buffer", sys.stdin).read(MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        limit = f"{MOST_BYTES // 1024} kB"
        raise InputError(f"{STANDARD_INPUT}: larger than the limit of {limit} for an exercise. Give one problem.")
    return content.encode(errors="replace") if isinstance(content, str) else content


def _from_words(text: str, place: str) -> Exercise:
    import logging

    from construct.reader import read_statement

    reading = read_statement(text)
    if reading.exercise is None:
        offer = ' "construct read" writes the part that was understood as a file to complete.'
        raise InputError(f"{reading.error()}{offer if reading.givens else ''}")
    # Logged, so that whatever is made from the statement, its reader hears what was assumed.
    if notes := reading.exercise.assumptions:
        logging.getLogger("construct.statement").warning("%s", "\n  - ".join([f"Assumed in reading {place}:", *notes]))
    return reading.exercise


def as_toml(data: Mapping[str, Any]) -> str:
    """An exercise file with this content."""
    import tomlkit

    return tomlkit.dumps({"format": FORMAT, **data})


def _unnumbered(stem: str) -> str:
    return re.sub(r"^\d+-", "", stem)
