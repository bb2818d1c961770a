"""A smooth line through an outline's points, where they are too far apart to be joined straight."""

import math

import numpy as np

from construct.geometry.plane import TURN, Array, lengths, rows

_FINE, _COARSEST = math.radians(1.2), math.radians(31)  # between rows, seen from the centre
LEAST_ROWS, LEAST_CORNERS = 12, 36  # of a table, and of a drawn line; with fewer, a polygon is meant
_EVEN = 2.5  # times its neighbours' angle, beyond which a gap is a straight flank
_ROUGHER = 3  # times as rough as a cubic to one side, at which the middle one is taken to span a corner


def faired(ring: Array, least: int) -> Array | None:
    """For a closed anticlockwise ring round the origin; None if it needs nothing.

    The radius is a cubic in the angle, so a dwell stays an arc. Beside a corner it is taken from one side only.
    """
    count = len(ring) - 1
    angles, radii = np.unwrap(np.arctan2(ring[:, 1], ring[:, 0]))[:-1], lengths(ring)[:-1]
    if count < least or not _FINE < np.median(np.diff(angles)) < _COARSEST:
        return None
    angles, radii = np.concatenate([angles - TURN, angles, angles + TURN]), np.tile(radii, 3)
    pieces = []
    for row in range(count, 2 * count):
        gap = angles[row + 1] - angles[row]
        cubics = [
            np.polynomial.Polynomial.fit(angles[first : first + 4], radii[first : first + 4], 3)
            for first in (row - 1, row - 2, row)
            if _is_even(np.diff(angles[first : first + 4]))
        ]
        if not cubics:
            pieces.append(ring[row - count][None])
            continue
        roughness = [abs(cubic.deriv(3)(0.0)) * (_ROUGHER if place else 1) for place, cubic in enumerate(cubics)]
        between = angles[row] + gap * np.linspace(0, 1, math.ceil(2 * gap / _FINE), endpoint=False)
        fitted = cubics[int(np.argmin(roughness))](between)
        pieces.append(rows(fitted * np.cos(between), fitted * np.sin(between)))
    return np.concatenate([*pieces, pieces[0][:1]])


def _is_even(gaps: Array) -> bool:
    return bool(gaps.min() > 0 and gaps.max() < min(_EVEN * gaps.min(), _COARSEST))
