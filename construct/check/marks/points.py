"""Whether a point is marked: by a dot, a tick or a cross, or any ink that the lines through it do not account for."""

from collections.abc import Sequence
from typing import Any

import cv2
import numpy as np

from construct.check.marks.pencil import Pencil, Places
from construct.check.marks.wanted import Rule
from construct.geometry.plane import TURN

_THROUGH = 0.75  # mm within which a line passes through a point
_SAME_WAY = 0.26  # the sine of 15°: lines that cross at less are one line, near the point
_SIDE = np.linspace(-1, 1, 11)
_PATCH = (_SIDE[:, None] + 1j * _SIDE).ravel().astype(np.complex64)
_NEAR = np.abs(_PATCH) < 1.01
_ALONG = np.array([[-1.9, -1.6, -1.3], [1.3, 1.6, 1.9]])  # mm from the point, where a line is itself again
_AROUND = 2.2 * np.exp(1j * np.linspace(0, TURN, 24, endpoint=False))
_UNEVEN = 0.3  # the share of a line's darkness by which pressure and curvature change it in 2 mm
_PLAIN = 2.5  # times the faintest line; a point has no length to average the grain over


def passing(dots: Places, rules: Sequence[Rule]) -> list[list[tuple[Rule, complex]]]:
    """For each dot, the rules that pass through it, each with its direction there."""
    found: list[dict[Rule, complex]] = [{} for _ in dots]
    if rules and len(dots):
        starts = np.cumsum([0, *(len(rule.points) for rule in rules)])
        apart = np.abs(dots[:, None] - np.concatenate([rule.places for rule in rules]))
        for dot, at in zip(*np.nonzero(apart < _THROUGH), strict=True):
            index = int(np.searchsorted(starts, at, side="right")) - 1
            found[dot].setdefault(rules[index], complex(rules[index].ways[at - starts[index]]))
    return [list(each.items()) for each in found]


def distinct(directions: Sequence[complex]) -> list[complex]:
    kept: list[complex] = []
    for direction in directions:
        kept += [direction] * all(abs((direction * other.conjugate()).imag) > _SAME_WAY for other in kept)
    return kept


def is_marked(pencil: Pencil, dot: complex, directions: Sequence[complex]) -> bool:
    """`directions` are those of the lines that would pass through it even if nobody marked it."""
    paper = float(np.sort(pencil.at(dot + _AROUND))[len(_AROUND) // 4])
    left: Any = pencil.at(dot + _PATCH) - paper
    lines = np.zeros(len(_PATCH))
    for way in distinct(directions):
        aside = (_PATCH * way.conjugate()).imag
        line = np.maximum(pencil.at(dot + (_ALONG[..., None] + 1j * aside) * way).mean(axis=1).max(axis=0) - paper, 0)
        left, lines = left - line, np.maximum(lines, line)
    doubt = _UNEVEN * cv2.dilate(lines.reshape(len(_SIDE), -1), np.ones((3, 3), np.uint8))
    extra = cv2.blur(left.reshape(len(_SIDE), -1), (2, 2)) - doubt
    return bool(extra.ravel()[_NEAR].max() > _PLAIN * pencil.faintest)
