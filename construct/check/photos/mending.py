"""Mending the places where the darkest path leaves its line for one that touches it, and hops back.

A follower that is lined in as heavily as the cam is the usual cause. A second search, in a band along the
first path, pays for every turn. Its way is taken only round a kink, and only where it lies on heavy line.
"""

from typing import Any

import numpy as np

from construct.check.ink.strokes import Ink, evenly, nearest, running_median, runs, smoothed, turns
from construct.geometry.plane import TURN, Array, lengths, squared

_STRIDE = 1.0  # mm along the band
_OFFSETS = np.linspace(-4.5, 4.5, 51)
_SLOPES = np.arange(-6, 7)  # offsets crossed in one stride
_STIFFNESS = 4.0  # a turn of one radian costs as much as this many millimetres of bare paper
_KINK = 0.4  # radians


def mended(ink: Ink, points: Array, closed: bool) -> Array:
    bends = turns(points, closed)
    if bends.max() < _KINK or len(points) < 50:
        return points
    usual = running_median(ink.weights(points, closed), 40.0, closed)
    other = ink.settled(_smoothest(ink, points, usual, closed), closed)
    opposite = nearest(points, other)
    apart = lengths(points - other[opposite]) > 0.3
    weights, other_bends = ink.at(other[None])[0], turns(other, closed)
    kept, pieces = np.ones(len(points), dtype=bool), {}
    for run in runs(smoothed(apart.astype(float), 0.6, closed) > 0.05, closed):
        way = (opposite[run[0]] + np.arange((opposite[run[-1]] - opposite[run[0]]) % len(other) + 1)) % len(other)
        if len(way) > 2 * len(run) or len(run) == len(points):
            continue
        ends = weights[(np.concatenate([way[0] - np.arange(25), way[-1] + np.arange(25)])) % len(other)]
        heavy = np.percentile(weights[way], 20) > 0.72 * min(np.percentile(ends, 25), np.median(usual[run]))
        if heavy and bends[run].max() > max(_KINK, 1.3 * other_bends[way].max()):
            kept[run], pieces[int(run[0])] = False, other[way]
    return np.concatenate([pieces.get(at, points[at : at + int(kept[at])]) for at in range(len(points))])


def _headings(steps: Array) -> Array:
    return np.arctan2(steps[..., 1], steps[..., 0])


def _wrapped(angles: Any) -> Any:
    return angles - TURN * np.round(angles / TURN)


def _smoothest(ink: Ink, points: Array, usual: Array, closed: bool) -> Array:
    """The best path through the band. Its state is the offset that it has reached, and the slope it came by."""
    spine = smoothed(points, 3.5, closed)
    spine = evenly(np.concatenate([spine, spine[:1]] if closed else [points[:1], spine, points[-1:]]), _STRIDE)
    lead = min(30, len(spine)) * closed  # a closed path gets a run-up, and a run-out
    spine = np.pad(spine, [(lead, lead), (0, 0)], "wrap")
    tangents = np.gradient(spine, axis=0)
    normals = squared(tangents) / np.maximum(lengths(tangents), 1e-9)[:, None]
    places = (spine[:, None] + normals[:, None] * _OFFSETS[:, None]).astype(np.float32)
    origins = (np.arange(len(_OFFSETS))[:, None] - _SLOPES).clip(0, len(_OFFSETS) - 1)
    starts = places[:-1][:, origins]
    steps = places[1:, :, None] - starts
    along = sum(ink.at((starts + share * steps).reshape(len(steps), -1, 2)) for share in (0.17, 0.5, 0.83)) / 3
    # Being heavier than the outline earns nothing, or the follower would still be the better line.
    bare = 1 - np.minimum(along / (0.9 * usual[nearest(spine[1:], points), None] + 1e-6), 1)
    costs = (bare.reshape(steps.shape[:3]) + 0.02) * np.maximum(lengths(steps), _STRIDE)
    headings = _wrapped(_headings(steps) - _headings(tangents[1:])[:, None, None])
    bends = _wrapped(np.diff(_headings(tangents[1:])))

    total, choices = costs[0], []
    for index in range(1, len(steps)):
        turn = (headings[index] + bends[index - 1])[..., None] - headings[index - 1][origins]
        ways = total[origins] + _STIFFNESS * turn * turn
        choices.append(ways.argmin(axis=2))
        total = costs[index] + np.take_along_axis(ways, choices[-1][..., None], axis=2)[..., 0]
    offset, slope = np.unravel_index(total.argmin(), total.shape)
    path = [offset]
    for choice in reversed(choices):
        offset, slope = origins[offset, slope], choice[offset, slope]
        path.append(offset)
    path.append(origins[offset, slope])
    return places[np.arange(len(places)), path[::-1]][lead : len(places) - lead + closed].astype(float)
