"""Strands in any order and direction, joined end to end into the one loop that is the cam."""

import re
from collections import defaultdict
from itertools import product

import numpy as np
import shapely

from construct.errors import InputError
from construct.formats.fields import LONGEST
from construct.formats.units import Unit
from construct.geometry.plane import Array, Box, crossed, lengths

GAP = 0.02  # mm between two ends that are meant to meet


def _place(point: Array, unit: Unit) -> str:
    return f"({unit.bare(point[0])}, {unit.bare(point[1])})"


def cam_loop(strands: list[Array], unit: Unit) -> Array:
    """The outline: the outermost loop round the centre. Bores, base circles and centre lines are passed over."""
    if any(np.abs(strand).max() > 10 * LONGEST for strand in strands):
        raise InputError(f"the drawing is past the limit of {unit(LONGEST)}. Check its units.")
    chains, forks = chained(strands)
    closed = [chain for chain in chains if len(chain) > 3 and lengths(chain[0] - chain[-1]) <= GAP]
    around = sorted((loop for loop in closed if _winds_round_centre(loop)), key=_breadth, reverse=True)
    candidates = around or sorted(closed, key=_breadth, reverse=True)
    bent = [chain for chain in chains if not any(chain is loop for loop in closed) and _is_bent(chain)]
    broken = max(bent, key=_breadth, default=None)
    if broken is not None and (not candidates or _breadth(broken) > _breadth(candidates[0])):
        fork = next((point for point in forks if lengths(broken[[0, -1]] - point).min() <= GAP), None)
        if fork is not None:
            raise InputError(
                f"the outline is ambiguous: it forks at {_place(fork, unit)}. Delete the extra line there."
            )
        raise InputError(
            f"the outline is open: it stops at {_place(broken[0], unit)} and at "
            f"{_place(broken[-1], unit)}. Close the gap."
        )
    if not candidates:
        ends = f" The first line stops at {_place(chains[0][-1], unit)}." if chains else ""
        raise InputError(f"there is no closed outline.{ends} Draw the cam as one closed shape.")
    ring = checked_ring(candidates[0], unit)
    body = shapely.Polygon(ring).buffer(GAP)
    for other in around[1:]:
        if not _is_bore(other) or not body.covers(shapely.linestrings(other)):
            raise InputError(
                f"the outline is ambiguous: one loop round the centre passes {_place(ring[0], unit)} and "
                "another passes "
                f"{_place(other[0], unit)}. Delete one, or put the cam alone on a layer named outline."
            )
    return ring


def checked_ring(points: Array, unit: Unit) -> Array:
    """Points as a closed anticlockwise ring, if they make a simple one round the centre."""
    points = points[lengths(points - np.roll(points, 1, axis=0)) > 1e-7]
    if len(points) > 3 and lengths(points[0] - points[-1]) <= GAP:
        points = points[:-1]  # ends that nearly meet may have passed each other
    if len(points) < 3:
        raise InputError("the outline has fewer than three different points. Give the whole of it.")
    if lengths(points).max() > LONGEST:
        raise InputError(f"the outline is past the limit of {unit(LONGEST)} from the centre. Check its units.")
    polygon = shapely.Polygon(points)
    if not polygon.is_valid:
        where = np.array(re.findall(r"[-+]?\d[\d.]*(?:e[-+]?\d+)?", shapely.is_valid_reason(polygon)), dtype=float)
        raise InputError(
            f"the outline crosses itself at {_place(where, unit)}. Mend it there, or put its points in order."
        )
    if not polygon.contains(shapely.Point(0, 0)) or polygon.exterior.distance(shapely.Point(0, 0)) < 0.01:
        middle = _place(np.array(tuple(Box.around(points).centre)), unit)
        raise InputError(
            f"the cam centre is not inside the outline, which lies round {middle}. Move the outline, or say where "
            "the centre is in the drawing: centre = {x = …, y = …}, with y up."
        )
    ring = shapely.get_coordinates(polygon)
    return ring if polygon.exterior.is_ccw else ring[::-1]


def _breadth(points: Array) -> float:
    return float(lengths(np.ptp(points, axis=0)))


def _winds_round_centre(loop: Array) -> bool:
    return abs(np.diff(np.unwrap(np.arctan2(loop[:, 1], loop[:, 0]))).sum()) > np.pi


def _is_bent(chain: Array) -> bool:
    return bool(np.abs(crossed(chain - chain[0], chain[-1] - chain[0])).max() > GAP * lengths(chain[-1] - chain[0]))


def _is_bore(loop: Array) -> bool:
    """Mostly a circle about the centre, as a shaft hole with its keyway is."""
    radii, weights = lengths(loop[:-1]), lengths(np.diff(loop, axis=0))
    middles = lengths(loop[:-1] + loop[1:]) / 2
    usual = np.sort(radii)[len(radii) // 2]
    return bool(weights[np.abs(radii - usual) + np.abs(middles - usual) < 0.02 * usual].sum() > 0.55 * weights.sum())


def chained(strands: list[Array]) -> tuple[list[Array], list[Array]]:
    """Strands joined wherever exactly two ends meet, and the places where more do."""
    cells: dict[tuple[int, int], int] = {}
    joints: list[Array] = []

    def joint(point: Array) -> int:
        x, y = (point // GAP).astype(int).tolist()
        for cell in product((x, x - 1, x + 1), (y, y - 1, y + 1)):
            if cell in cells and lengths(joints[cells[cell]] - point) <= GAP:
                return cells[cell]
        cells[x, y] = len(joints)
        joints.append(point)
        return cells[x, y]

    chains, seen = [], set()
    meeting: dict[int, list[tuple[int, int, Array]]] = defaultdict(list)  # (strand, joint at its other end, points)
    for index, strand in enumerate(strands):
        first, last = joint(strand[0]), joint(strand[-1])
        # CAD files often hold a line twice.
        identity = (
            frozenset((first, last)),
            *np.round(strand.mean(axis=0) / GAP).tolist(),
            round(_breadth(strand) / GAP),
        )
        if identity in seen:
            continue
        seen.add(identity)
        if first != last:
            meeting[first].append((index, last, strand))
            meeting[last].append((index, first, strand[::-1]))
        elif _breadth(strand) > 2 * GAP:
            chains.append(strand)

    used: set[int] = set()
    for start in sorted(meeting, key=lambda each: len(meeting[each]) == 2):
        for way in meeting[start]:
            pieces: list[Array] = []
            while way[0] not in used:
                index, end, points = way
                used.add(index)
                pieces.append(points[1:] if pieces else points)
                if len(meeting[end]) == 2:
                    way = next(other for other in meeting[end] if other[0] != index)
            chains += [np.concatenate(pieces)] if pieces else []
    return chains, [joints[each] for each, ways in meeting.items() if len(ways) > 2]
