"""A tangent and a normal that are drawn the wrong way. To leave them out only loses marks."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from construct.check.comparison.matching import reach
from construct.check.comparison.offsets import along
from construct.check.comparison.others import OtherLines
from construct.check.comparison.strands import SLANT, with_slant
from construct.check.ink.strokes import SPACING, nearest
from construct.geometry.plane import Array, lengths, rows
from construct.problem.targets import Normal

AROUND = 25.0  # mm from the point, within which lines are looked at
_ASIDE = np.arange(-2.4, 2.5, 0.2)  # mm by which a line may miss the point
_WAYS = np.radians(np.arange(0, 180, 0.5))
_STRAIGHT = 0.25  # mm from a line, within which ink is part of it
_IN_LINE = 0.4  # between two slants: about 13°
_SHORTEST = 14.0  # mm
_REACHING = 8.0  # mm from the point, that some of a line must come within
_SAME, _RIGHT = math.radians(2), math.radians(6)  # from a mistaken direction, and from the right one
_USUAL = math.radians(4)
_MOST_LINES = 16
_EXPLAINED = (0.9, 0.6)  # a line is something else if it lies this near it, for this share of its length


def misruled(normal: Normal, lines: Sequence[Array], curve: Array, others: OtherLines) -> float:
    """The angle by which the tangent or the normal is out, or 0. All the lines, and the drawn curve, are on paper."""
    at = np.array(tuple(normal.at)) * others.scale
    own, right = list(_through(at, lines, curve, others)), normal.along.direction

    def has(ways: Sequence[float], way: float, within: float) -> bool:
        return any(_between(each, way) < within for each in ways)

    # Any construction has levels, uprights, radials and arcs, and with other divisions they lie anywhere.
    mirrored = normal.mirrored.direction
    usual = [way + turn for way in (0.0, (right + mirrored) / 2) for turn in (0, math.pi / 2)]
    own = [way for way in own if not has(usual, way, _USUAL)]
    if has(own, right, _RIGHT) or has(own, right + math.pi / 2, _RIGHT):
        return 0.0
    is_pair = len(own) == 2 and _between(own[0] + math.pi / 2, own[1]) < _SAME
    if has(own, mirrored, _SAME) and (is_pair or len(own) == 1):
        return _between(mirrored, right)
    return min(_between(way, right) for way in own) if is_pair else 0.0


def _between(first: float, second: float) -> float:
    return abs((first - second + math.pi / 2) % math.pi - math.pi / 2)


def _through(at: Array, lines: Sequence[Array], curve: Array, others: OtherLines) -> Iterator[float]:
    """The direction of each straight line through a point, but for those that the construction draws for other ends."""
    keys = np.concatenate([np.empty((0, 4)), *(with_slant(along(each, SPACING)) for each in lines)])
    keys = keys[lengths(keys[:, :2] - at) < AROUND]
    keys = keys[reach(keys[:, :2], curve) > SPACING] if len(keys) else keys
    across = (keys[:, :2] - at) @ rows(-np.sin(_WAYS), np.cos(_WAYS)).T
    slants = SLANT * rows(np.cos(2 * _WAYS), np.sin(2 * _WAYS))
    is_near = np.abs(across) < _ASIDE[-1] + _STRAIGHT
    point, way = np.nonzero(is_near & (lengths(keys[:, None, 2:] - slants) < _IN_LINE))
    is_on = np.abs(across[point, way][:, None] - _ASIDE) < _STRAIGHT
    construction = others.keys(shape for shape in others.shapes if shape.role != "tangent")
    for _ in range(_MOST_LINES):
        votes = np.zeros((len(_WAYS), len(_ASIDE)))
        np.add.at(votes, way, is_on)
        best, aside = np.unravel_index(votes.argmax(), votes.shape)
        if votes[best, aside] * SPACING < _SHORTEST:
            return
        own = point[(way == best) & is_on[:, aside]]
        is_on[np.isin(point, own)] = False
        apart = np.linalg.norm(keys[own] - construction[nearest(keys[own], construction)], axis=1)
        if lengths(keys[own, :2] - at).min() < _REACHING and (apart < _EXPLAINED[0]).mean() < _EXPLAINED[1]:
            yield float(_WAYS[best])
