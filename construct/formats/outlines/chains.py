"""Strands in any order and direction, joined end to end."""

from collections import defaultdict
from itertools import product

import numpy as np

from construct.geometry.plane import Array, lengths

GAP = 0.02  # mm between two ends that are meant to meet


def breadth(points: Array) -> float:
    return float(lengths(np.ptp(points, axis=0)))


def is_closed(chain: Array) -> bool:
    return len(chain) > 3 and bool(lengths(chain[0] - chain[-1]) <= GAP)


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
            round(breadth(strand) / GAP),
        )
        if identity in seen:
            continue
        seen.add(identity)
        if first != last:
            meeting[first].append((index, last, strand))
            meeting[last].append((index, first, strand[::-1]))
        elif breadth(strand) > 2 * GAP:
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
