"""Whether a point is marked: by a dot, a tick or a cross, or any ink that the lines through it do not account for."""

from collections.abc import Sequence
from enum import IntEnum

import cv2
import numpy as np

from construct.check.marks.pencil import Pencil, Places
from construct.check.marks.wanted import Rule
from construct.geometry.plane import TURN

_THROUGH = 0.75  # mm within which a line passes through a point
_NEARBY = 1.8  # mm within which its ink could be taken for a mark
_BETWEEN = 4.0  # mm from a point, which is clear of its mark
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


def passing(dots: Places, rules: Sequence[Rule], within: float = _THROUGH) -> list[list[tuple[Rule, complex]]]:
    """For each dot, the rules that pass through it, each with its direction there."""
    found: list[dict[Rule, complex]] = [{} for _ in dots]
    if rules and len(dots):
        starts = np.cumsum([0, *(len(rule.points) for rule in rules)])
        apart = np.abs(dots[:, None] - np.concatenate([rule.places for rule in rules]))
        near, places = np.nonzero(apart < within)
        for dot, at in np.column_stack([near, places])[np.argsort(apart[near, places])].tolist():
            index = int(np.searchsorted(starts, at, side="right")) - 1
            found[dot].setdefault(rules[index], complex(rules[index].ways[at - starts[index]]))
    return [list(each.items()) for each in found]


def distinct(directions: Sequence[complex]) -> list[complex]:
    kept: list[complex] = []
    for direction in directions:
        kept += [direction] * all(abs((direction * other.conjugate()).imag) > _SAME_WAY for other in kept)
    return kept


def marks_at(pencil: Pencil, dots: Places, rules: Sequence[Rule]) -> list[Mark]:
    """`rules` are the lines that are on the paper whether or not anyone marked the dots."""
    nearby = passing(dots, rules, _NEARBY)
    return [_mark_at(pencil, dot, [way for _, way in own]) for dot, own in zip(dots, nearby, strict=True)]


def is_speckled(pencil: Pencil, dots: Places, rules: Sequence[Rule]) -> bool:
    """Whether places between the dots seem marked too, as they do on a blotchy line or on dirty paper."""
    towards = np.diff(dots)
    between = dots[:-1] + _BETWEEN * towards / np.maximum(np.abs(towards), 1e-6)
    plain = [each == Mark.PLAIN for each in marks_at(pencil, between[np.abs(towards) > 2 * _BETWEEN], rules)]
    return 2 * sum(plain) > len(plain)


def _mark_at(pencil: Pencil, dot: complex, directions: Sequence[complex]) -> Mark:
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
