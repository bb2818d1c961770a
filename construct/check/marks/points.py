"""Whether a point is marked: by a dot, a tick or a cross, or any ink that the lines through it do not account for."""

from collections.abc import Sequence
from enum import IntEnum

import cv2
import numpy as np

from construct.check.marks.pencil import Pencil, Places
from construct.check.marks.wanted import Rule
from construct.geometry.plane import TURN

_THROUGH = 0.75  # mm within which a line passes through a point
_SAME_WAY = 0.26  # the sine of 15°: lines that cross at less are one line, near the point
_SIDE = np.linspace(-1.4, 1.4, 15)
_PATCH = (_SIDE[:, None] + 1j * _SIDE).astype(np.complex64)
_ALONG = np.array([[-1.9, -1.6, -1.3], [1.3, 1.6, 1.9]])  # mm from the point, where a line is itself again
_AROUND = 2.2 * np.exp(1j * np.linspace(0, TURN, 24, endpoint=False))


class Mark(IntEnum):
    NONE = 0
    LIKELY = 1  # enough to say that a point which other lines show was marked too
    PLAIN = 2  # enough to earn marks by itself, since no blot in a line is as strong


# The ink must lie within so many mm, and pass a share of the lines' own darkness by so many times the faintest line.
_TESTS = {Mark.PLAIN: (1.01, 0.3, 3.0), Mark.LIKELY: (1.41, 0.075, 3.3)}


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


def mark_at(pencil: Pencil, dot: complex, directions: Sequence[complex]) -> Mark:
    """`directions` are those of the lines that would pass through it even if nobody marked it."""
    paper = float(np.sort(pencil.at(dot + _AROUND))[len(_AROUND) // 4])
    heaviest, let_through = np.zeros(_PATCH.shape), np.ones(_PATCH.shape)
    for way in distinct(directions):
        aside = (_PATCH.ravel() * way.conjugate()).imag
        line = pencil.at(dot + (_ALONG[..., None] + 1j * aside) * way).mean(axis=1).max(axis=0) - paper
        line = np.maximum(line, 0).reshape(_PATCH.shape)
        heaviest, let_through = np.maximum(heaviest, line), let_through * (1 - line)
    extra = cv2.blur(pencil.at(dot + _PATCH) - paper - (1 - let_through), (2, 2))
    doubt = cv2.dilate(heaviest, np.ones((3, 3), np.uint8))
    for mark, (radius, uneven, depth) in _TESTS.items():
        if (extra - uneven * doubt)[np.abs(_PATCH) < radius].max() > depth * pencil.faintest:
            return mark
    return Mark.NONE
