"""Label placement: each label gets one place for all the steps that share a frame.

Sets of steps are bit masks. Two labels may share a place only if they never show together. A label
shows in every step that needs it, on a leader if it must, and in the others only where it has room.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from construct.drawing.fonts import CAP_HEIGHT, LABEL_SIZE, text_width
from construct.drawing.frame import Frame
from construct.drawing.ink import InkMap
from construct.geometry.plane import Array, Box, Mask, Point, as_rows, lengths, rows

_AROUND = np.radians(np.arange(0, 360, 22.5))
_WAYS = rows(np.cos(_AROUND), np.sin(_AROUND))
_BESIDE = (0.7, 1.4)  # mm from a point to a label that needs no leader
_LED = (3.2, 5.0, 7.5, 11.0, 16.0)
_POINTING = (5.5, 8.0, 12.0, 17.0)  # long enough for an arrowhead
_FAR = (22.0, 30.0, 40.0, 55.0)
_PADDING = Point(0.25, 0.45)  # mm of room for descenders and subscripts
_WORD_SPACE = Point(1.1, 0.1)  # mm more between neighbours, so that 2 and 1 do not read as 21
_NEARER_BY = 0.3  # mm by which a label must be nearer to its own point than to any other
_MISLEADING = 45.0  # the cost of being nearer to another, which is more than that of a leader
_NEVER = 1e9


@dataclass(eq=False)
class Request:
    text: str
    anchors: Sequence[Point]  # on the paper; the first is preferred
    sides: Sequence[Point]  # the direction preferred from each anchor
    leader: bool
    first: int  # the step that adds it
    exact: bool = False  # it names one point, and must not seem to name another
    aligned: bool = False  # it goes in the preferred direction or not at all
    quiet: bool = False
    shy: bool = False  # it is a name, and had better be led or left out than hide many lines
    needed: int = 0
    wanted: int = 0

    @property
    def claim(self) -> int:
        """The steps in which it may push other labels out."""
        return self.needed | 1 << self.first


@dataclass(eq=False)
class Placed:
    request: Request
    centre: Point
    half: Point
    shown: int
    leader_from: Point | None
    leader_end: Point | None = None  # if not where a line to its centre would meet it

    @cached_property
    def box(self) -> Box:
        return Box(*(self.centre - self.half), *(self.centre + self.half))

    @cached_property
    def elbow_room(self) -> Box:
        """Where no other label may reach."""
        return Box(*(self.centre - self.half - _WORD_SPACE), *(self.centre + self.half + _WORD_SPACE))

    @cached_property
    def along_leader(self) -> Array:
        start = self.leader_from or self.centre
        return as_rows(start.towards(self.leader_to, share) for share in (0.2, 0.4, 0.6, 0.8))

    @cached_property
    def leader_to(self) -> Point:
        if self.leader_end:
            return self.leader_end
        back = (self.leader_from or self.centre) - self.centre
        return self.centre + back * (1 / max(abs(back.x) / self.half.x, abs(back.y) / self.half.y, 1))


def half_size(text: str) -> Point:
    return Point(text_width(text) / 2, CAP_HEIGHT * LABEL_SIZE / 2) + _PADDING


def place(
    requests: Sequence[Request], frame: Frame, ink: Callable[[Request], InkMap], fixed: Sequence[Placed] = ()
) -> list[Placed]:
    """Place labels among some `fixed` ones, those that some step needs first. One that finds no room is left out."""
    placed = list(fixed)
    named = [request for request in requests if request.exact]
    points = as_rows(request.anchors[0] for request in named).reshape(-1, 2)
    firsts = np.array([request.first for request in named], dtype=int)
    tried: set[tuple[int, int, int]] = set()
    for request in sorted(requests, key=lambda request: (request.leader, not request.needed, -request.first)):
        if not request.needed:
            # Among very close stations only one could be lettered, so only one is tried.
            spot = (int(request.anchors[0].x // 1.5), int(request.anchors[0].y // 1.5), request.first)
            if spot in tried:
                continue
            tried.add(spot)
        rivals = [other for other in placed if other.shown & request.wanted]
        marked = points[firsts < request.wanted.bit_length()]
        if found := _best(request, frame, ink(request), rivals, marked):
            for other in rivals:
                if other.elbow_room.meets(found.box):
                    other.shown &= ~request.needed & ~(request.claim & ~other.request.claim)
                    found.shown &= ~other.shown
            placed.append(found)
    return placed


def _best(request: Request, frame: Frame, ink: InkMap, rivals: list[Placed], points: Array) -> Placed | None:
    half = half_size(request.text)
    good_enough = 9.0
    rings = [_POINTING] if request.leader else [_BESIDE, _LED] if request.needed else [_BESIDE]
    best: tuple[float, Placed] | None = None
    for gaps in rings + ([_FAR] if request.needed else []):
        centres, anchors, cost = _candidates(request, half, gaps)
        size, led = np.array(tuple(half)), gaps is not _BESIDE
        inside = (centres >= size).all(axis=1) & (centres <= (frame.width, frame.height) - size).all(axis=1)
        cost += np.where(inside, ink.cost(centres, size, request.shy), _NEVER)
        cost += _crowding(request, rivals, centres, size, anchors if led else None)
        if led:
            cost += 0 if request.leader else 7
        elif request.exact:
            cost += _ambiguity(points, centres, size, anchors)
        choice = int(np.argmin(cost))
        if cost[choice] < (best[0] if best else _NEVER):
            leader_from = Point.of(anchors[choice]) if led else None
            best = cost[choice], Placed(request, Point.of(centres[choice]), half, request.wanted, leader_from)
        if best and best[0] < good_enough:
            break
        good_enough = 50
    if best is None or (not request.needed and best[0] > (40 if request.leader else 14)):
        return None
    return best[1]


def _candidates(request: Request, half: Point, gaps: tuple[float, ...]) -> tuple[Array, Array, Array]:
    """Centres all round each anchor, the anchor of each, and what each costs by distance and direction."""
    anchors = as_rows(request.anchors)
    edge = 1 / np.maximum(np.abs(_WAYS[:, 0]) / half.x, np.abs(_WAYS[:, 1]) / half.y)
    offsets = (_WAYS[None] * (edge[None] + np.array(gaps)[:, None])[..., None]).reshape(-1, 2)
    sides = as_rows(side.unit if side.length else side for side in request.sides)
    turn = 2.2 * (lengths(sides)[:, None] - sides @ _WAYS.T)
    if request.aligned:
        turn = np.where(turn > 0.05, 60.0, 0.0)
    elif request.leader:
        turn = np.minimum(4 * np.sqrt(turn.clip(0)), 7) + (
            np.abs(_WAYS).min(axis=1) < 0.1
        )  # a square leader looks like an edge
    elif gaps is not _BESIDE:
        turn *= 0.5
    cost = (turn[:, None] + (0.3 if request.leader else 0.55) * np.array(gaps)[:, None]).reshape(len(anchors), -1)
    return (
        (anchors[:, None] + offsets[None]).reshape(-1, 2),
        np.repeat(anchors, len(offsets), axis=0),
        (0.25 * np.arange(len(anchors))[:, None] + cost).ravel(),
    )


def _covering(centres: Array, half: Array, points: Array) -> Mask:
    """For each box and each point, whether the box holds it."""
    gap = np.abs(centres[:, None] - points[None]) - half
    return (gap[..., 0] <= 0) & (gap[..., 1] <= 0)


def _clash(request: Request, other: Placed) -> float:
    if other.request.needed & request.needed:
        return _NEVER
    return 8 if request.aligned and not other.request.claim & request.wanted else 16


def _crowding(request: Request, rivals: list[Placed], centres: Array, half: Array, leaders: Array | None) -> Array:
    """The cost of meeting other labels and their leaders."""
    cost = np.zeros(len(centres))
    reach = Box.around(centres).grown(float(half.max()))
    near = [other for other in rivals if other.elbow_room.meets(reach)]
    if near:
        others, halves = as_rows(other.centre for other in near), as_rows(other.half for other in near)
        clash = [_clash(request, other) for other in near]
        cost += _covering(centres, half + halves + tuple(_WORD_SPACE), others) @ np.array(clash, dtype=float)
        if leaders is not None:
            for share in (0.25, 0.5, 0.75):
                cost += 8.0 * _covering(leaders + (centres - leaders) * share, halves, others).sum(axis=1)
    if led := [other.along_leader for other in rivals if other.leader_from]:
        cost += 16.0 * _covering(centres, half, np.concatenate(led)).any(axis=1)
    return cost


def _ambiguity(points: Array, centres: Array, half: Array, anchors: Array) -> Array:
    """The cost of lying nearer to another named point than to its own."""
    away = lengths(points - anchors[0])
    others = points[(away > 0.4) & (away < 3 * half[0] + 6)]
    if not len(others):
        return np.zeros(len(centres))
    nearest = lengths(centres[:, None] - others[None]).min(axis=1)
    lead = nearest - lengths(centres - anchors)
    # The eye pairs a long label with the point by its end, and a short one with the point nearest its middle.
    gap = lengths(np.maximum(np.abs(centres - anchors) - half, 0))
    least_gap = lengths(np.maximum(np.abs(centres[:, None] - others[None]) - half, 0)).min(axis=1)
    misleads = (lead < 0) | (least_gap < gap)
    return np.where(misleads, _MISLEADING, 6.0 * (np.minimum(lead, least_gap - gap) < _NEARER_BY))
