"""Whether a point is marked: by a dot, a tick or a cross, or any ink that the lines through it do not account for."""

from collections.abc import Sequence
from typing import Any

import cv2
import numpy as np

from construct.check.marks.pencil import Pencil
from construct.check.marks.wanted import Rule
from construct.geometry.plane import Array, crossed, lengths, rows, squared

_THROUGH = 0.75  # mm within which a line passes through a point
_SAME_WAY = 0.26  # the sine of 15°: lines that cross at less are one line, near the point
_SIDE = np.linspace(-1, 1, 11)
_PATCH = rows(_SIDE[:, None], _SIDE).reshape(-1, 2)
_NEAR = lengths(_PATCH) < 1.01
_ALONG = np.array([[-1.9, -1.6, -1.3], [1.3, 1.6, 1.9]])  # mm from the point, where a line is itself again
_AROUND = 2.2 * rows(np.cos(np.arange(24) / 3.82), np.sin(np.arange(24) / 3.82))
_UNEVEN = 0.3  # the share of a line's darkness by which pressure and curvature change it in 2 mm
_PLAIN = 2.5  # times the faintest line; a point has no length to average the grain over


def passing(dots: Array, rules: Sequence[Rule]) -> list[list[tuple[Rule, Array]]]:
    """For each dot, the rules that pass through it, each with its direction there."""
    found: list[list[tuple[Rule, Array]]] = [[] for _ in dots]
    for rule in rules if len(dots) else ():
        apart = np.abs(dots.view(complex) - rule.points.view(complex).T)
        nearest = apart.argmin(axis=1)
        for index in np.flatnonzero(apart[np.arange(len(dots)), nearest] < _THROUGH):
            found[index].append((rule, squared(rule.normals[nearest[index]])))
    return found


def distinct(directions: Sequence[Array]) -> list[Array]:
    kept: list[Array] = []
    for direction in directions:
        kept += [direction] * all(abs(crossed(direction, other)) > _SAME_WAY for other in kept)
    return kept


def is_marked(pencil: Pencil, dot: Array, directions: Sequence[Array]) -> bool:
    """`directions` are those of the lines that would pass through it even if nobody marked it."""
    paper = float(np.sort(pencil.at((dot + _AROUND)[None])[0])[len(_AROUND) // 4])
    left: Any = pencil.at((dot + _PATCH)[None])[0] - paper
    lines = np.zeros(len(_PATCH))
    for way in distinct(directions):
        slid = (_ALONG - (_PATCH @ way)[:, None, None])[..., None] * way
        line = np.maximum(pencil.at(dot + _PATCH[:, None, None] + slid).mean(axis=2).max(axis=1) - paper, 0)
        left, lines = left - line, np.maximum(lines, line)
    doubt = _UNEVEN * cv2.dilate(lines.reshape(len(_SIDE), -1), np.ones((3, 3), np.uint8))
    extra = cv2.blur(left.reshape(len(_SIDE), -1), (2, 2)) - doubt
    return bool(extra.ravel()[_NEAR].max() > _PLAIN * pencil.faintest)
