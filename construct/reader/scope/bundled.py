"""The bundled exercise to start from, when a problem cannot be read from its words."""

import re
import tomllib
from functools import cache

from construct.files import bundled_folder
from construct.reader.words.lexicon import SMALL_WORDS

_TITLE_WEIGHT = 3  # against a word of the problem's own text


def start_from(family: str, text: str) -> str:
    """A sentence that names the exercise of this family whose words are most like the text's."""
    wanted = _words(text)
    alike = {
        name: _TITLE_WEIGHT * len(wanted & title) + len(wanted & problem) / len(problem | {""}) * _TITLE_WEIGHT
        for name, (own_family, title, problem) in _exercises().items()
        if own_family == family
    }
    name = max(alike, key=alike.__getitem__, default="")
    return (
        start_from_named(name) if name else 'Write it as an exercise file: "construct list" shows some to start from.'
    )


def start_from_named(name: str) -> str:
    return f'Start from a bundled exercise, and put in your own sizes: "construct new {name} -o mine.toml".'


def _words(text: str) -> set[str]:
    return {word[:5] for word in re.findall(r"[a-z]{3,}", text.lower()) if word not in SMALL_WORDS}


@cache
def _exercises() -> dict[str, tuple[str, set[str], set[str]]]:
    found = {}
    for path in sorted(bundled_folder("exercises").glob("*.toml")):
        data, name = tomllib.loads(path.read_text(encoding="utf-8")), path.stem.partition("-")[2]
        found[name] = (
            data.get("family", ""),
            _words(f"{name} {data.get('title', '')}"),
            _words(data.get("problem", "")),
        )
    return found
