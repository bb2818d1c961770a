"""Phrases that instructions share."""

from collections.abc import Iterable, Sequence

_MOST_LISTED = 7


def listed(items: Iterable[str]) -> str:
    """ "a, b and c". A long list is cut, since a picture could not letter all of it."""
    words = list(items)
    if len(words) > _MOST_LISTED:
        return f"{', '.join(words[:3])} … {words[-1]}"
    return all_of(words)


def all_of(words: Sequence[str]) -> str:
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def named(names: Iterable[str]) -> str:
    """A list of names that the picture must show."""
    return listed(f"[{name}]" for name in dict.fromkeys(names))


def counted(items: Sequence[object], one: str, many: str) -> str:
    return one if len(items) == 1 else many


def sense(turn: float) -> str:
    return "anticlockwise" if turn > 0 else "clockwise"


def subscript(count: int) -> str:
    return str(count).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
