"""Phrases that instructions share."""

from collections.abc import Iterable, Sequence

from construct.cam.programme import Programme

_MOST_LISTED = 7
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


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


def segment_name(programme: Programme, index: int) -> str:
    """ "rise", or "second rise" where there are several."""
    segment = programme.segments[index]
    word = "drop" if segment.sudden else segment.motion
    alike = [
        place
        for place, other in enumerate(programme.segments)
        if (other.motion, other.sudden) == (segment.motion, segment.sudden)
    ]
    if len(alike) == 1:
        return word
    place = alike.index(index)
    return f"{_ORDINALS[place]} {word}" if len(alike) <= len(_ORDINALS) else f"{word} no. {place + 1}"


def sense(turn: float) -> str:
    return "anticlockwise" if turn > 0 else "clockwise"
