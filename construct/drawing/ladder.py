"""Names for points that crowd one upright line: in a column beside it, in the points' order, each with a leader."""

import math
from collections.abc import Sequence
from statistics import fmean

from construct.drawing.fonts import LABEL_SIZE
from construct.drawing.frame import Frame
from construct.drawing.placement import Placed, Request, half_size
from construct.geometry.plane import Point

_FEWEST = 8  # points; so few find room beside themselves
_UPRIGHT = 0.01  # mm by which they may be out of line
_RUNG = 0.94 * LABEL_SIZE  # from one name to the next
_REACH = 13.0  # mm from the line to the column


def ladder(requests: Sequence[Request], frame: Frame) -> list[Placed]:
    """Nothing, unless the points are many and in one upright line. If the frame cannot hold all, every nth is named."""
    across = [request.anchors[0].x for request in requests]
    if len(requests) < _FEWEST or max(across) - min(across) > _UPRIGHT:
        return []
    bottom, top = _RUNG / 2 + 1, frame.height - _RUNG / 2 - 1
    every = math.ceil(len(requests) / (1 + (top - bottom) // _RUNG))
    named = sorted(requests, key=lambda request: request.anchors[0].y)[::every]
    side = math.copysign(1, sum(request.sides[0].x for request in requests))
    placed = []
    for request, height in zip(named, _spread([each.anchors[0].y for each in named], bottom, top), strict=True):
        half, end = half_size(request.text), Point(across[0] + side * _REACH, height)
        request.needed = request.wanted
        placed.append(Placed(request, end + Point(side * half.x, 0), half, request.wanted, request.anchors[0], end))
    return placed


def _spread(heights: Sequence[float], bottom: float, top: float) -> list[float]:
    """Rising heights moved a rung apart, each as little as may be (pooling adjacent violators)."""
    pools: list[list[float]] = []
    for index, height in enumerate(heights):
        pools.append([height - index * _RUNG])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    highest = top - (len(heights) - 1) * _RUNG
    feet = [min(max(fmean(pool), bottom), highest) for pool in pools for _ in pool]
    return [foot + index * _RUNG for index, foot in enumerate(feet)]
