"""The pairs of x and y among a table's headings, such as Cam_X_mm and Cam_Y_mm, or xp and yp."""

import re
from collections.abc import Sequence

_OF_THE_OUTLINE = {"cam", "profile", "outline", "contour", "surface", "contact", "actual", "working", "inner"}
_OF_A_CENTRE = {"pitch", "roller", "centre", "center", "follower", "trace", "tool", "cutter", "prime", "theoretical"}
_NOT_PLACES = {"v", "a", "d", "dd", "n", "f", "vel", "velocity", "acc", "accel", "acceleration", "normal", "force"}
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")


def coordinate_pairs(header: Sequence[str]) -> list[tuple[int, int]]:
    """The places of each x and its y. Those that are headed as an outline's come first, and a pitch curve's last."""
    waiting: dict[tuple[str, ...], int] = {}
    pairs = []
    for place, heading in enumerate(header):
        axis, rest = _axis(heading)
        other = ({"x": "y", "y": "x"}.get(axis, ""), *rest)
        if other in waiting:
            pairs.append((waiting.pop(other), place)[:: 1 if axis == "y" else -1])
        elif axis:
            waiting.setdefault((axis, *rest), place)
    return sorted(((x, y) for x, y in pairs), key=lambda pair: -likeness_to_outline(header[pair[0]]))


def likeness_to_outline(name: str) -> int:
    """Of a heading or a sheet's name: 1, 0 or −1."""
    words = {word.lower() for word in _WORD.findall(name)}
    return -1 if words & _OF_A_CENTRE else int(bool(words & _OF_THE_OUTLINE))


def _axis(heading: str) -> tuple[str, list[str]]:
    """ "x", "y" or "", and the heading's other words. A unit in brackets is not one of them."""
    words = [word.lower() for word in _WORD.findall(re.sub(r"[(\[].*", "", heading[:80]))]
    words = [word for word in words if word not in ("mm", "cm", "in", "m")]
    if len(words) == 1 and words[0] not in ("x", "y"):
        joined = re.fullmatch(r"([xy])([a-z]|coord\w*|pos\w*)", words[0]) or re.fullmatch(r"([a-z])([xy])", words[0])
        named = re.fullmatch(rf"([xy]?)({'|'.join(_OF_THE_OUTLINE | _OF_A_CENTRE)})([xy]?)", words[0])
        words = list(filter(None, found.groups())) if (found := joined or named) else words
    axes = [word for word in words if word in ("x", "y")]
    rest = [word for word in words if word not in axes]
    return (axes[0], rest) if len(axes) == 1 and len(rest) <= 3 and not _NOT_PLACES & set(rest) else ("", [])
