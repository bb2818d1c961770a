"""Lower a follower onto an outline, and see where it stops."""

import numpy as np

from construct.families.plate_cam.mechanics.followers import Follower
from construct.geometry.plane import Array, lengths, turned

_SECTOR = 0.05  # radians of cam angle that share one search for the edges within reach
_BATCH = 100_000  # angle and edge pairs tried at once


def resting_reach(follower: Follower, outline: Array, turn: int, angles: Array) -> Array:
    """The reach at each cam angle, on a closed anticlockwise outline; -inf where the follower misses it."""
    starts, ends = outline[:-1], outline[1:]
    margin = float(lengths(outline).max()) * _SECTOR / 2
    spans = lengths(ends - starts)
    short = spans <= margin
    reach = np.full(len(angles), -np.inf)
    sectors = np.round(angles / _SECTOR)
    for sector in set(sectors.tolist()):
        near = follower.near(turned(starts, turn * sector * _SECTOR), 2 * margin)
        edges = np.flatnonzero((near | ~short) & (spans > 0))
        members = np.flatnonzero(sectors == sector)
        if not len(edges):
            continue
        for batch in np.array_split(members, min(len(members), 1 + len(members) * len(edges) // _BATCH)):
            rotation = turn * angles[batch, None]
            with np.errstate(invalid="ignore", divide="ignore"):
                stops = follower.rest(turned(starts[edges], rotation), turned(ends[edges], rotation))
            reach[batch] = stops.max(axis=1)
    return reach
