"""Where a drawn cam turns: found from its shaft hole, a slot, or its dwells."""

from dataclasses import dataclass

import numpy as np
import shapely

from construct.formats.outlines.chains import breadth, is_closed
from construct.geometry.plane import ORIGIN, Array, Point, as_rows, lengths
from construct.geometry.shapes import Circle

_ROUND = 0.01  # mm by which the points of an arc may stray from it
_SAME = 0.15  # mm between two findings of one centre
_PLACES, _WINDOW = 400, 25  # along an outline, and in each piece that is tried for an arc
_LEAST_WINDOWS = 8  # any short piece of a cam is nearly an arc, but only along a dwell do many agree on its centre
_MOST_HOLES = 500


@dataclass(frozen=True)
class Centre:
    at: Point
    sign: str  # what shows it, as in "the shaft hole"; empty for the drawing's own origin


def circle_of(points: Array) -> Circle | None:
    """The circle on which some points lie, if they do."""
    if len(points) <= 7:
        return None
    centre = _fitted_centre([points])
    radii = lengths(points - centre)
    is_round = np.ptp(radii) < _ROUND + 0.001 * radii.mean() and radii.mean() < 6 * np.ptp(points, axis=0).max()
    return Circle(Point.of(centre), float(radii.mean())) if is_round else None


def _fitted_centre(arcs: list[Array]) -> Array:
    """Of arcs about one centre, each with a radius of its own."""
    middle = arcs[0].mean(axis=0)
    own = [arc - middle for arc in arcs]
    squares = [(arc**2).sum(axis=1) for arc in own]
    sides = np.concatenate([2 * (arc - arc.mean(axis=0)) for arc in own])
    return middle + np.linalg.lstsq(sides, np.concatenate([each - each.mean() for each in squares]))[0]


def hole_centre(loop: Array) -> Point | None:
    """Of a round hole, one with a keyway or a flat, or a slot or polygon that is alike on both sides of its middle."""
    if circle := circle_of(loop):
        return circle.centre
    arcs = _arcs(loop)
    if arcs and arcs[0].share > 0.5:
        return arcs[0].centre
    shape = shapely.make_valid(shapely.Polygon(loop))
    if not shape.area:
        return None
    middle = shapely.get_coordinates(shape.centroid)[0]
    mirrored = shapely.distance(shapely.points(2 * middle - loop[:: len(loop) // 60 + 1]), shapely.linestrings(loop))
    return Point.of(middle) if mirrored.max() < 0.01 * breadth(loop) else None


@dataclass(frozen=True)
class _Arcs:
    """Those parts of a line that are drawn about one centre."""

    centre: Point
    share: float  # of the line's length
    radii: int  # how many different ones


def _arcs(line: Array) -> list[_Arcs]:
    """The longest first."""
    along = np.concatenate([[0], np.cumsum(lengths(np.diff(line, axis=0)))])
    places = np.linspace(0, along[-1], _PLACES + 1)
    pieces, circles = [], []
    for start in range(0, _PLACES - _WINDOW + 1, 2):
        piece = line[np.searchsorted(along, places[start]) : np.searchsorted(along, places[start + _WINDOW], "right")]
        piece = piece[:: len(piece) // 40 + 1]
        if circle := circle_of(np.concatenate([piece, piece]) if 4 <= len(piece) <= 7 else piece):
            pieces.append(piece)
            circles.append(circle)
    found = []
    centres = as_rows(circle.centre for circle in circles).reshape(-1, 2)
    radii, is_free = np.array([circle.radius for circle in circles]), np.ones(len(circles), dtype=bool)
    alike = lengths(centres[:, None] - centres) < _SAME
    while is_free.any() and (agreed := alike[(alike & is_free).sum(axis=1).argmax()] & is_free).sum() >= 3:
        is_free &= ~agreed
        order = np.flatnonzero(agreed)[np.argsort(radii[agreed])]
        groups = np.split(order, np.flatnonzero(np.diff(radii[order]) > 2 * _SAME) + 1)
        if agreed.sum() >= _LEAST_WINDOWS:
            centre = _fitted_centre([np.concatenate([pieces[index] for index in group]) for group in groups])
            share = (2 * agreed.sum() + _WINDOW * len(groups)) / _PLACES
            found.append(_Arcs(Point.of(centre), float(share), len(groups)))
    return found


def find_centres(chains: list[Array]) -> list[Centre]:
    """The centre of one drawn cam. There are none if nothing shows it, and several if holes contradict each other."""
    body = _body(chains)
    inside = shapely.convex_hull(shapely.linestrings(body))
    dwells = [arcs for arcs in ([] if circle_of(body) else _arcs(body)) if inside.contains(shapely.Point(*arcs.centre))]
    rounds = [chain for chain in chains if chain is not body and len(chain) > 3]
    rounds = sorted(rounds, key=breadth, reverse=True)[:_MOST_HOLES]
    centres = [
        (hole_centre(chain) if is_closed(chain) else getattr(circle_of(chain), "centre", None), chain)
        for chain in rounds
    ]
    holes = [(at, chain) for at, chain in centres if at and inside.contains(shapely.Point(*at))]

    def is_shown(at: Point, places: list[Point]) -> bool:
        return any((at - place).length < _SAME for place in places)

    of_dwells, of_holes = [arcs.centre for arcs in dwells], [at for at, _ in holes]
    holds_origin = bool(shapely.dwithin(inside, shapely.Point(0, 0), 0.01))
    if holds_origin and is_shown(ORIGIN, of_dwells + of_holes):
        return [Centre(ORIGIN, "")]
    if both := [(at, chain) for at, chain in holes if is_shown(at, of_dwells)]:
        return [_of_hole(*both[0], inside)]
    if sure := [arcs for arcs in dwells if arcs.radii > 1]:
        return [Centre(sure[0].centre, "the dwells")]
    if holes:
        return _among_holes(holes, inside)
    if holds_origin:
        return [Centre(ORIGIN, "")]
    return [Centre(arcs.centre, "the longest arc, as a dwell") for arcs in dwells[:1]]


def _body(chains: list[Array]) -> Array:
    """The largest line that is not a circle, unless that is only a keyed hole in a disc."""
    largest = max(chains, key=lambda chain: shapely.convex_hull(shapely.linestrings(chain)).area)
    if not circle_of(largest):
        return largest
    shaped = [
        chain
        for chain in chains
        if len(chain) > 3 and breadth(chain) > 0.55 * breadth(largest) and not circle_of(chain)
    ]
    return max(shaped, key=breadth, default=largest)


def _of_hole(at: Point, chain: Array, inside: shapely.Polygon) -> Centre:
    is_hole = is_closed(chain) and breadth(chain) < 0.6 * breadth(shapely.get_coordinates(inside))
    sides = np.ptp(chain, axis=0)
    return Centre(
        at,
        "the circle drawn about it"
        if not is_hole
        else "the shaft hole"
        if sides.max() < 1.3 * sides.min()
        else "the slot",
    )


def _among_holes(holes: list[tuple[Point, Array]], inside: shapely.Polygon) -> list[Centre]:
    """The largest; or the middle of a ring of bolt holes, and the hole there if there is one."""
    largest = [(at, chain) for at, chain in holes if breadth(chain) > 0.97 * breadth(holes[0][1])]
    places = as_rows(at for at, _ in largest)
    middle = places.mean(axis=0)
    if lengths(places - middle).max() < _SAME:
        return [_of_hole(*largest[0], inside)]
    central = [(at, chain) for at, chain in holes if (at - Point.of(middle)).length < _SAME]
    if central:
        return [_of_hole(*central[0], inside)]
    if len(largest) > 2 and np.ptp(lengths(places - middle)) < _SAME:
        return [Centre(Point.of(middle), "the ring of holes")]
    return [_of_hole(*hole, inside) for hole in largest]
