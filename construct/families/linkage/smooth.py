"""The smooth curve that a careful hand draws through some points, and how far it strays from the true one."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from construct.geometry.plane import Array, dotted, lengths

SAMPLES = 12  # along each span between two points


def smooth_spans(points: Array, is_closed: bool, corners: Sequence[int] = (), spacing: float = 1.0) -> Array:
    """A cubic spline, as SAMPLES + 1 rows for each span. A closed curve's last point repeats its first.

    Its parameter grows by each chord to the power of `spacing`: hands differ in how fully they round a bend.
    """
    if corners:
        runs = pairwise([0, *corners, len(points) - 1])
        return np.concatenate([smooth_spans(points[first : last + 1], False, (), spacing) for first, last in runs])
    chords = np.diff(points, axis=0)
    widths = lengths(chords).clip(1e-6) ** spacing
    slopes = _slopes(chords / widths[:, None], widths, is_closed)
    u = np.linspace(0, 1, SAMPLES + 1)[None, :, None]
    leaving, arriving = (slopes[:-1] * widths[:, None])[:, None], (slopes[1:] * widths[:, None])[:, None]
    return points[:-1, None] + chords[:, None] * u**2 * (3 - 2 * u) + u * (1 - u) * (leaving * (1 - u) - arriving * u)


def joined(spans: Array) -> Array:
    return np.concatenate([spans[:, :-1].reshape(-1, 2), spans[-1, -1:]])


def _slopes(gradients: Array, widths: Array, is_closed: bool) -> Array:
    """Those that keep the curvature from jumping. An open curve ends in parabolas."""
    count = len(widths)
    if count == 1:
        return np.concatenate([gradients, gradients])
    matrix, known = np.zeros((count + 1, count + 1)), np.zeros((count + 1, 2))
    for index in range(0 if is_closed else 1, count):
        before, after = widths[index - 1], widths[index]
        matrix[index, [(index - 1) % count, index, index + 1]] = after, 2 * (before + after), before
        known[index] = 3 * (after * gradients[index - 1] + before * gradients[index])
    if is_closed:
        matrix[count, [0, count]] = 1, -1
    else:
        matrix[0, :2] = matrix[count, -2:] = 1
        known[[0, count]] = 2 * gradients[[0, -1]]
    return np.asarray(np.linalg.solve(matrix, known), dtype=float)


def strays(drawn: Array, true: Array) -> Array:
    """For each span, the furthest that either curve lies from the other."""
    return np.maximum(_furthest(drawn, true), _furthest(true, drawn))


def _furthest(spans: Array, other: Array) -> Array:
    index = np.arange(len(other))
    nearby = np.concatenate([other[(index + shift).clip(0, len(other) - 1)] for shift in (-1, 0, 1)], axis=1)
    steps = np.diff(nearby, axis=1)
    steps[:, SAMPLES :: SAMPLES + 1] = 0  # from the end of one span to the start of the next is no part of the curve
    offsets = spans[:, :, None] - nearby[:, None, :-1]
    shares = (dotted(offsets, steps[:, None]) / dotted(steps, steps).clip(1e-18)[:, None]).clip(0, 1)
    return lengths(offsets - shares[..., None] * steps[:, None]).min(axis=2).max(axis=1)
