"""The way that a line takes across a gap, where crossings and lettering have broken it into scraps."""

import numpy as np

from construct.check.comparison.offsets import Indices, along
from construct.check.ink.strokes import SPACING, turns
from construct.geometry.plane import Array, lengths

_LONGEST_JUMP = 3.5  # mm of bare paper between two scraps
_JUMPING = 2.5  # the cost of a millimetre of it, against one of line
_MOST_JUMPED = 0.4  # of the way


def bridge(keys: Array) -> Indices | None:
    """The smoothest way from the first of some points to the last; None if it is largely over bare paper.

    The points are rows as `with_slant` gives them.
    """
    steps, slants = keys[None, :, :2] - keys[:, None, :2], keys[:, 2:]
    apart, doubled = lengths(steps), 2 * np.arctan2(steps[..., 1], steps[..., 0])
    headings = np.stack([np.cos(doubled), np.sin(doubled)], axis=-1)
    askew = lengths(headings - slants[:, None]) + lengths(headings - slants[None])
    is_jump = apart > 1.5 * SPACING
    costs = apart * (np.where(is_jump, _JUMPING, 1) + askew) + 2 * lengths(slants[:, None] - slants)
    way = _cheapest(np.where(apart <= _LONGEST_JUMP, costs, np.inf))
    if way is None:
        return None
    gone, jumps = apart[way[:-1], way[1:]], is_jump[way[:-1], way[1:]]
    return way if gone[jumps].sum() <= _MOST_JUMPED * gone.sum() else None


def bend(points: Array) -> float:
    """The sharpest turn of a way."""
    return float(turns(along(points, SPACING), False, 4).max())


def _cheapest(costs: Array) -> Indices | None:
    """Dijkstra's path from the first node to the last."""
    last = len(costs) - 1
    reached, before, is_open = costs[0].copy(), np.zeros(len(costs), dtype=np.intp), np.arange(len(costs)) > 0
    while is_open[last]:
        waiting = np.where(is_open, reached, np.inf)
        if np.isinf(waiting[node := int(waiting.argmin())]):
            return None
        is_open[node], onward = False, reached[node] + costs[node]
        before[is_open & (onward < reached)] = node
        reached = np.minimum(reached, onward)
    way = [last]
    while way[-1]:
        way.append(int(before[way[-1]]))
    return np.array(way[::-1])
