"""Where the pencil was lifted for a moment, a path may hop over the break by way of a letter that touches the line."""

import numpy as np

from construct.check.ink.strokes import SPACING, turns
from construct.geometry.plane import Array, dotted, lengths

_WIDEST = 4.0  # mm from where a hop leaves the line to where it comes back
_LONGEST = 8.0  # mm round it
_ROUNDABOUT = 1.25  # times the direct way
_IN_LINE = 0.92  # the cosine of the angle between the direct way and the line on each side
_LEAD = 5  # points over which the line's direction is taken


def without_hops(points: Array) -> Array:
    """A line that runs straight on across each hop. A real corner is kept, as its two sides are not in line."""
    points = points.copy()
    if turns(points, closed=False).max() < 0.5:
        return points
    gone = np.concatenate([[0], np.cumsum(lengths(np.diff(points, axis=0)))])
    for count in range(_LEAD, min(round(_LONGEST / SPACING), len(points) - 2 * _LEAD)):
        first = np.arange(_LEAD, len(points) - _LEAD - count)
        last = first + count
        chords = points[last] - points[first]
        width = lengths(chords)
        is_hop = (width <= _WIDEST) & (gone[last] - gone[first] > _ROUNDABOUT * width)
        for lead in (points[first] - points[first - _LEAD], points[last + _LEAD] - points[last]):
            is_hop &= dotted(lead, chords) > _IN_LINE * lengths(lead) * width
        for at in first[is_hop]:
            points[at : at + count + 1] = np.linspace(points[at], points[at + count], count + 1)
    return points
