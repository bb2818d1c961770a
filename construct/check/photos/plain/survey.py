"""What a drawing's own circles and station lines say of its centre, and of how squarely it is seen.

Seen slightly askew, a circle of radius r is pushed aside by r² times the slant, and squeezed by r times the stretch.
Station lines still pass the true centre, all at one distance. So every circle and line gives a linear equation.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from construct.check.ink.flatten import FINE, projected
from construct.check.photos.plain.ellipses import SECTORS, sectors
from construct.check.photos.plain.hub import whole_circles
from construct.check.photos.straights import Ridges, Straight, ridges_of, straights, strengthened
from construct.geometry.plane import Array, crossed, dotted, lengths, rows, squared

_COMPASS_SLIP = 0.08  # mm by which a compass misses the centre
_RULE_SLIP = 0.12  # and a ruled line
_OUT_OF_ROUND = 0.03  # mm, of a compass's circle
_SCATTER = 0.08  # mm, of one sector of a circle as it is measured
_SMOOTH, _PIECED = 0.04, 6.0  # mm by which sectors of a true circle miss it; and how much more counts against one
_LEAST_SPOKE = 9.0  # mm
_FURTHEST_MISS = 4.0  # mm from where the radials meet, that the centre may first be put
_ANY_SLANT, _NO_SLANT = 1e-3, 2e-5  # per mm: a camera held by hand, and a page whose edges have squared it
_CENTRE, _SLANT, _STRETCH, _OFFSET = slice(0, 2), slice(2, 4), slice(4, 6), 6  # among the unknowns


@dataclass(frozen=True)
class Spoke:
    """Half a straight line, running outward from where it passes the centre."""

    direction: float
    offset: float  # mm to the left of the centre, looking outward
    length: float  # mm of it that are drawn


@dataclass(frozen=True, eq=False)
class Survey:
    to_page: Array  # the homography from the drawing, seen square on about its centre, to the page
    circles: Array  # the radii of those that are whole
    spokes: list[Spoke]  # with y up
    covariance: Array  # of the unknowns
    stretch: float  # by how much the page was longer one way than the other, as a share
    slant: float  # per mm

    def doubt(self, radius: float) -> float:
        """The standard error, in mm, of a distance from the centre, in the direction where it is worst."""
        terms = _harmonics(np.linspace(0, np.pi, 12), radius)
        return float(np.sqrt((terms @ self.covariance * terms).sum(axis=1).max()))


def lines_near(ink: Any, centre: Array, reach: float) -> Ridges:
    """The ridges within `reach` of a place, in mm from it, with y down."""
    (left, top), (right, bottom) = (np.maximum((centre + way) * FINE, 0).astype(int) for way in (-reach, reach))
    found = ridges_of(strengthened(ink[top:bottom, left:right]))
    return Ridges((found.places + np.array([left, top])) / FINE - centre, found.normals, found.weights)


def survey(ink: Any, centre: Array, reach: float, is_square_on: bool) -> Survey:
    """`centre` is right to a few mm. Circles are looked for within `reach` of it."""
    ridges, to_page = lines_near(ink, centre, reach + 2), np.eye(3)
    ridges = ridges[lengths(ridges.places) < reach + 2]
    passing = ridges[(np.abs(dotted(ridges.places, ridges.normals)) < 0.9 * lengths(ridges.places))]
    lines = [each.points for each in straights(passing.at_most(12_000), 0.3, round(0.6 * _LEAST_SPOKE * FINE), 50)]
    known = np.zeros(7)
    for band, lost in ((0.6, _FURTHEST_MISS), (0.45, 0.0), (0.3, 0.0), (0.25, 0.0)):  # mm
        back: Any = np.linalg.inv(to_page)
        square = ridges.through(back)
        circles, spokes = whole_circles(square, 0.8 * band), _spokes(lines, back)
        equations = [*(_circle(square, radius, band) for radius in circles), _meeting(spokes, 2.5 * band, lost)]
        step, covariance = _solved(equations, known, _NO_SLANT if is_square_on else _ANY_SLANT)
        known[:_OFFSET] += step[:_OFFSET]
        to_page = to_page @ _homography(step)
    back = np.linalg.inv(to_page)
    shifted = np.array([[1, 0, centre[0]], [0, 1, centre[1]], [0, 0, 1]]) @ to_page
    stretch, slant = 2 * float(lengths(known[_STRETCH])), float(lengths(known[_SLANT]))
    circles = whole_circles(ridges.through(back), 0.2)
    spokes = [Spoke(-each.direction, -each.offset, each.length) for each in _spokes(lines, back)]
    return Survey(shifted, np.array(circles), spokes, covariance, stretch, slant)


def _homography(unknowns: Array) -> Array:
    (x, y), slant, (along, across) = unknowns[_CENTRE], unknowns[_SLANT], unknowns[_STRETCH]
    return np.array([[1 + along, across, x], [across, 1 - along, y], [*-slant, 1]])


def _harmonics(directions: Array, radius: float) -> Array:
    """How far each unknown moves a circle outward, in each direction."""
    once, twice = (np.column_stack([np.cos(times * directions), np.sin(times * directions)]) for times in (1, 2))
    return np.column_stack([once, radius**2 * once, radius * twice, np.zeros(len(directions))])


@dataclass(frozen=True, eq=False)
class _Equations:
    """Scaled so that each has an error of 1, and none depends on another."""

    terms: Array
    values: Array


def _circle(ridges: Ridges, radius: float, band: float) -> _Equations:
    own = ridges[np.abs(lengths(ridges.places) - radius) < band + 0.1]
    own = own[own.going_round(0.12)]
    if len(own) < SECTORS:
        return _Equations(np.zeros((0, 7)), np.zeros(0))
    # Where the finished line has been drawn over a circle, the ink is the hand's and not the compass's.
    is_overdrawn = own.weights > 1.4 * np.percentile(own.weights, 25)
    sector, radii = sectors(own.places), lengths(own.places)
    groups = [sector == each for each in np.unique(sector)]
    measured = np.array([np.median(radii[group]) for group in groups])
    middles = np.array([own.places[group].mean(axis=0) for group in groups])
    scatter = np.array([_SCATTER * (1 + 3 * is_overdrawn[group].mean() + 2 / group.sum()) for group in groups])
    terms = _harmonics(np.arctan2(middles[:, 1], middles[:, 0]), radius)
    pushed, squeezed = terms[:, _CENTRE], terms[:, _STRETCH] / radius
    # Arcs of nearly one radius pass for a circle, but no view of a circle has their kinks.
    smooth = np.column_stack([np.ones(len(groups)), pushed, squeezed])
    kinks = float(np.percentile(np.abs(measured - smooth @ np.linalg.lstsq(smooth, measured)[0]), 75))
    pieced = (_PIECED * max(kinks - _SMOOTH, 0)) ** 2
    shared = 1.0 + (_COMPASS_SLIP**2 + pieced) * pushed @ pushed.T + (_OUT_OF_ROUND**2 + pieced) * squeezed @ squeezed.T
    strays = np.abs(measured - np.median(measured)) / (0.5 * band)
    whitening = np.linalg.inv(np.linalg.cholesky(shared + np.diag(scatter**2 * (1 + strays**4))))
    return _Equations(whitening @ terms, whitening @ (measured - np.median(measured)))


def _spokes(lines: list[Array], back: Array) -> list[Spoke]:
    spokes = []
    for points in (projected(back, each) for each in lines):
        along = Straight.through(points).along
        for way in (along, -along):
            gone = points @ way
            own = points[gone > 1]
            drawn = len(np.unique(np.floor(gone[gone > 1])))
            if drawn >= _LEAST_SPOKE and drawn > 0.5 * np.ptp(gone[gone > 1]):
                line = Straight.through(own)
                outward = line.along * np.sign(line.along @ way)
                if np.abs(line.along @ way) > 0.999:
                    direction = float(np.arctan2(outward[1], outward[0]))
                    spokes.append(Spoke(direction, float(crossed(outward, line.middle)), drawn))
    return spokes


def _meeting(spokes: list[Spoke], slack: float, lost: float) -> _Equations:
    """Radials meet at the centre. The station lines of an offset follower pass it at the offset.

    The centre may be as much as `lost` mm from where it is taken to be.
    """
    offsets = np.array([each.offset for each in spokes])
    directions, drawn = np.array([each.direction for each in spokes]), np.array([each.length for each in spokes])
    normals = squared(rows(np.cos(directions), np.sin(directions)))
    shifts = normals @ _busiest(normals, offsets, lost) if lost else np.zeros(len(spokes))
    offsets = offsets - shifts
    is_radial = np.abs(offsets) < slack
    company = (np.abs(offsets[:, None] - offsets) < slack).sum(axis=1) * (np.abs(offsets) > 2 * slack)
    usual = offsets[company.argmax()] if company.max(initial=0) >= 5 else np.inf
    is_offset = np.abs(offsets - usual) < slack
    terms = np.zeros((len(spokes), 7))
    terms[:, _CENTRE], terms[:, _OFFSET] = normals, is_offset
    values = np.where(is_offset, offsets - usual, offsets)
    errors = np.hypot(_RULE_SLIP, 3 / drawn) * (1 + (2 * values / slack) ** 2)
    kept = is_radial | is_offset
    return _Equations((terms / errors[:, None])[kept], ((values + shifts) / errors)[kept])


def _busiest(normals: Array, offsets: Array, reach: float) -> Array:
    """The place near the origin that clearly the most lines pass through; the origin itself if there is none."""
    steps = np.linspace(-reach, reach, 33)
    places = rows(steps[:, None], steps[None, :]).reshape(-1, 2)
    counts = np.exp(-(((offsets - places @ normals.T) / 0.3) ** 2)).sum(axis=1)
    # Tangents to a small offset circle all but meet at any point on it.
    tangents = np.exp(-(((offsets - offsets[:, None]) / 0.3) ** 2)).sum(axis=1).max(initial=0)
    is_clear = counts.max() > max(6, 1.5 * counts[lengths(places) < 0.6].max(), 1.2 * tangents)
    return places[counts.argmax()] if is_clear else np.zeros(2)


def _solved(equations: list[_Equations], known: Array, slant: float) -> tuple[Array, Array]:
    """The likeliest step on from what is known, and its covariance."""
    expected = np.array([3, 3, slant, slant, 0.05, 0.05, 1]) ** -2.0
    terms, values = np.concatenate([each.terms for each in equations]), np.concatenate([e.values for e in equations])
    covariance: Any = np.linalg.inv(terms.T @ terms + np.diag(expected))
    return covariance @ (terms.T @ values - expected * known), covariance
