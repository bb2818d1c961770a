"""The phrases of `phrases.txt`, as one pattern."""

import re
from pathlib import Path

from construct.reader.words.tokens import Token

_PIECE = re.compile(r"([A-Z_]+) \|?= (.+)")
_SPACE = re.compile(r"\(\?<[^)]*\)|( \??)")


def _read_entries() -> list[tuple[str, str, list[str]]]:
    """Each entry's tag, what it says within that tag, and its patterns."""
    pieces: dict[str, list[str]] = {}
    entries: list[tuple[str, str, list[str]]] = []
    for line in Path(__file__).with_name("phrases.txt").read_text(encoding="utf-8").splitlines():
        line = re.sub(r"\{([A-Z_]+)\}", lambda found: f"(?:{'|'.join(pieces[found[1]])})", line.split("# ")[0])
        if line.startswith("["):
            tag, _, says = line.strip("[]").partition(" ")
            entries.append((tag, says, []))
        elif line.startswith(" "):
            entries[-1][2].append(line.strip())
        elif piece := _PIECE.fullmatch(line):
            pieces.setdefault(piece[1], []).append(piece[2])
    return entries


def _loosened(pattern: str) -> str:
    """A space may be a hyphen, a line end or nothing, except in a look-behind, whose width is fixed."""
    return _SPACE.sub(lambda found: r"[ \n-]{0,2}" if found[1] else found[0], pattern)


_ENTRIES = _read_entries()
_GROUPS = "|".join(f"({_loosened('|'.join(patterns))})" for _, _, patterns in _ENTRIES)
_PHRASE = re.compile(rf"(?:{_GROUPS})(?![^\W\d])", re.I)


def phrase_at(text: str, start: int) -> Token | None:
    found = _PHRASE.match(text, start)
    if found is None or found.lastindex is None or found.end() == start:
        return None
    tag, says, _ = _ENTRIES[found.lastindex - 1]
    return Token(tag, start, found.end(), says=says)
