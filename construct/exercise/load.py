"""Finding an exercise by its path or bundled name, and reading and writing it as TOML."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from construct.errors import InputError, suggestion
from construct.exercise.build import build_exercise
from construct.exercise.model import FORMAT, Exercise
from construct.exercise.text import decode
from construct.files import bundled_folder, read_bytes

MOST_BYTES = 256 * 1024


def bundled() -> dict[str, Path]:
    """The bundled exercises by name, easiest first. A file's number gives the order and is not its name."""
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
    path = locate(reference)
    content = read_bytes(path, MOST_BYTES, "an exercise")
    try:
        return build_exercise(parse_toml(decode(content)), _unnumbered(path.stem), path)
    except InputError as error:
        raise error.within(str(path)) from None


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        reason = error if isinstance(error, tomllib.TOMLDecodeError) else "a value is too long or too deep"
        raise InputError(f'not valid TOML: {reason}. Mend that line; words need quotes, as in law = "shm".') from None


def as_toml(data: Mapping[str, Any]) -> str:
    """An exercise file with this content."""
    import tomlkit

    return tomlkit.dumps({"format": FORMAT, **data})


def _unnumbered(stem: str) -> str:
    return re.sub(r"^\d+-", "", stem)
