"""Finding the cam's centre in a picture of unknown scale and tilt, from its circles and its radials.

One circle and its true centre fix the perspective. The true centre is not the middle of the ellipse, but it is near:
it is the place about which the other circles are round, and through which the radials pass.
"""

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import FINE, projected
from construct.check.ink.pictures import shrunk
from construct.check.ink.strokes import runs
from construct.check.photos.plain.ellipses import LEAST_COVER, SECTORS, Ellipse, ellipses_in, sectors
from construct.check.photos.straights import Ridges, ridges_of, strengthened
from construct.geometry.plane import TURN, Array, crossed, dotted, lengths, rows

_SIDE = 1400  # pixels along the picture that is searched
_MOST_TRIED = 4  # ellipses
_MANY_RADIALS = 5
_MOST_POINTS = 1000
_FOCAL = 850  # pixels, at the least
# Lengths from here on are in radii of the ellipse.
_FURTHEST_CENTRE = 0.16
_RINGS = (0.1, 3.6)
_RAYS = (0.2, 0.97)
_LEAST_OFFSET = 0.045
_UNLIKELY = 40  # radials that it takes to put the centre one radius further than the tilt suggests
_CROWDED = 0.08  # between circles
_TOUCH = 0.45  # how far from the centre a finger may land


@dataclass(frozen=True, eq=False)
class Hub:
    to_page: Array  # the homography from the drawing, seen square on about its centre, to millimetres of the page
    radii: Array  # of its whole circles
    radials: int  # or station lines that pass it at one offset
    worth: float

    @property
    def centre(self) -> Array:
        return projected(self.to_page, np.zeros(2))

    @property
    def unit(self) -> float:
        """The mm of page for a radius of 1."""
        return float(lengths(projected(self.to_page, np.array([1.0, 0])) - self.centre))

    def is_clear_of(self, other: "Hub") -> bool:
        """Whether the other is a second cam's, and neither this one's again nor a roller's."""
        reach, others_reach = (each.unit * each.radii.max() for each in (self, other))
        return other.radials >= _MANY_RADIALS and bool(lengths(self.centre - other.centre) > reach + others_reach)

    @property
    def is_convincing(self) -> bool:
        """A lone circle may be a roller, a coin or a letter."""
        return len(self.radii) > 1 or self.radials >= 3


def find_hubs(ink: Any, is_square_on: bool, touched: Array | None = None) -> list[Hub]:
    """The likeliest first. `touched` is roughly the centre, in mm of the page."""
    factor = min(_SIDE / max(ink.shape), 0.8)
    small = shrunk(strengthened(ink), factor)
    ridges, to_page = ridges_of(small), np.diag([1 / factor / FINE, 1 / factor / FINE, 1])
    near, found = None if touched is None else touched * factor * FINE, []
    for is_broken in (False, True):
        ellipses, hubs = ellipses_in(small, ridges, is_broken, near), list[Hub]()
        ellipses = [each for each in ellipses if near is None or lengths(each.middle - near) < _TOUCH * each.radius]
        for ellipse in ellipses[: 3 * _MOST_TRIED]:
            if len(hubs) < _MOST_TRIED and not any(_explains(hub, ellipse, to_page) for hub in hubs):
                hubs.append(_hub(ellipse, ridges, to_page, is_square_on))
        # Handwriting is full of broken loops, so only station lines make one of those a hub.
        found += [each for each in hubs if not is_broken or each.radials >= _MANY_RADIALS]
        if any(each.radials >= _MANY_RADIALS or len(each.radii) > 1 for each in found):
            break
    return sorted(found, key=lambda hub: (not hub.is_convincing, -hub.worth))


def _explains(hub: Hub, ellipse: Ellipse, to_page: Array) -> bool:
    """Whether an ellipse is one of a hub's own circles, or a roller beside it."""
    round_it = rows(np.cos(np.arange(6)), np.sin(np.arange(6)))
    radii = lengths(projected(np.linalg.solve(hub.to_page, to_page @ ellipse.from_circle).astype(float), round_it))
    is_roller = hub.is_convincing and np.ptp(radii) > 0.25 * radii.mean() and np.ptp(radii) < hub.radii.max()
    return bool(np.ptp(radii) < 0.01 or (is_roller and radii.min() > 0.5 * hub.radii.min()))


def _hub(ellipse: Ellipse, ridges: Ridges, to_page: Array, is_square_on: bool) -> Hub:
    near = ridges[lengths(ridges.places - ellipse.middle) < _RINGS[1] * ellipse.radius]
    near = near.at_most(40_000).through(np.linalg.inv(ellipse.from_circle).astype(float))
    radii, pixel = lengths(near.places), 1 / ellipse.radius
    rings = near[near.going_round(0.25) & (np.abs(radii - 1) > 3 * pixel) & (radii > _RINGS[0]) & (radii < 2.2)]
    passing, is_inside = np.abs(dotted(near.places, near.normals)), (radii > _RAYS[0]) & (radii < _RAYS[1])
    rays, tangents = near[is_inside & (passing < _FURTHEST_CENTRE + 0.03)], near[is_inside & (passing < 0.8 * radii)]
    # The more a camera is tilted, the more it squeezes the circle, and the further the centre may be from the middle.
    stretch = np.ptp(np.linalg.eigvalsh(ellipse.axes)) / ellipse.radius
    likely = 0.01 + (0 if is_square_on else np.sqrt(stretch) * ellipse.radius / _FOCAL)
    centre = np.zeros(2)
    for reach, count in ((_FURTHEST_CENTRE, 17), (0.02, 7), (0.006, 7)):
        steps = np.linspace(-reach, reach, count)
        tried = centre + rows(steps[:, None], steps[None, :]).reshape(-1, 2)
        tried = tried[lengths(tried) <= _FURTHEST_CENTRE]
        blur = max(0.5 * (steps[1] - steps[0]), pixel)
        evidence = _roundness(rings, tried, pixel, blur) + _meeting(rays, tried, pixel, blur)
        evidence += _offset_lines(tangents, tried, pixel, blur) - _UNLIKELY * (lengths(tried) - likely).clip(0)
        centre = tried[np.argmax(evidence - 8 * lengths(tried) ** 2)]  # with no evidence, there is no tilt
    square = near.through(_centring(centre))
    whole = np.array([1.0, *(each for each in whole_circles(square, 1.2 * pixel) if abs(each - 1) > 4 * pixel)])
    radials = _radials(rays.through(_centring(centre)), pixel)
    radials += max(round(_offset_lines(tangents, centre[None], pixel, pixel)[0]) - 3, 0)  # any clutter gives a few
    # An outline that is nearly a circle has the same radials, but only a steep view brings them to its middle.
    strain = max(float(lengths(centre) - likely), 0)
    # A crowd of transfer arcs looks like several circles from any centre near the true one.
    count = min(1 + (np.diff(np.sort(whole)) / _CROWDED).clip(0, 1).sum(), 4)
    worth = count**1.5 * (3 + min(radials, 8)) * np.sqrt(whole.max() * ellipse.radius) * ellipse.cover**3
    homography = to_page @ ellipse.from_circle @ _centring(-centre)
    return Hub(homography, np.sort(whole), radials, float(worth / (1 + 10 * strain + lengths(centre))))


def _centring(centres: Array) -> Array:
    """For each point inside the unit circle, the perspective that moves it to the origin and keeps the circle."""
    growth = 1 / np.sqrt(1 - dotted(centres, centres))[..., None, None]
    down, across = centres[..., :, None], centres[..., None, :]
    along = np.eye(2) + growth**2 / (growth + 1) * down * across
    return np.block([[along, -growth * down], [-growth * across, growth]])


def _centred(places: Array, centres: Array) -> tuple[Any, Any]:
    """The x and y of some places under each centre's perspective."""
    lifted = np.vstack([places.T, np.ones(len(places))]).astype(np.float32)
    x, y, depth = (_centring(centres).astype(np.float32) @ lifted).transpose(1, 0, 2)
    return x / depth, y / depth


def _tallies(values: Any, weights: Any, count: int) -> Any:
    """For each row of values, the weight that lies within a bin or so of each whole number below `count`."""
    bins = values.astype(np.int32).clip(0, count - 1) + count * np.arange(len(values), dtype=np.int32)[:, None]
    sums = np.bincount(bins.ravel(), np.broadcast_to(weights, bins.shape).ravel(), count * len(values))
    return cv2.filter2D(sums.reshape(-1, count), -1, np.array([[0.6, 1, 0.6]]))


def _roundness(rings: Ridges, centres: Array, pixel: float, blur: float) -> Array:
    """About each centre, roughly how many more circles there are."""
    if not len(rings):
        return np.zeros(len(centres))
    some = rings.at_most(_MOST_POINTS)
    shares = len(rings) / len(some) * pixel / (TURN * lengths(some.places))
    x, y = _centred(some.places, centres)
    cover = _tallies(np.sqrt(x * x + y * y) / blur, shares, int(3.5 / blur))
    return 3 * (np.minimum(cover, 1.2) ** 4).sum(axis=1)


def _meeting(rays: Ridges, centres: Array, pixel: float, blur: float) -> Array:
    """About each centre, roughly how many radials there are."""
    if not len(rays):
        return np.zeros(len(centres))
    some = rays.at_most(_MOST_POINTS)
    x, y = _centred(some.places, centres)
    share, step = len(rays) / len(some) * pixel / (_RAYS[1] - _RAYS[0]), 0.8 * blur
    return (np.minimum(_tallies((np.arctan2(y, x) + np.pi) / step, share, int(TURN / step) + 1), 1) ** 4).sum(axis=1)


def _offset_lines(tangents: Ridges, centres: Array, pixel: float, blur: float) -> Array:
    """About each centre, roughly how many lines pass at one distance and on one side, as an offset follower's do."""
    if not len(tangents):
        return np.zeros(len(centres))
    some, step = tangents.at_most(_MOST_POINTS), max(blur, 0.012)
    normals = some.normals * np.sign(crossed(some.places, some.normals))[:, None]
    offsets = dotted(some.places, normals) - centres @ normals.T
    share, count = len(tangents) / len(some) * pixel / (_RAYS[1] - _RAYS[0]), round(2 / step)
    lines = _tallies((offsets + 1) / step, share, count)
    return lines[:, np.abs((np.arange(count) + 0.5) * step - 1) > _LEAST_OFFSET].max(axis=1)


def _radials(rays: Ridges, pixel: float) -> int:
    rays = rays[np.abs(dotted(rays.places, rays.normals)) < 0.06]
    if not len(rays):
        return 0
    step = max(1.5 * pixel, 0.012)
    bins = (np.arctan2(rays.places[:, 1], rays.places[:, 0])[None] + np.pi) / step
    cover = _tallies(bins, pixel / (_RAYS[1] - _RAYS[0]), int(TURN / step) + 1)[0]
    return len(runs(cover > 0.4, closed=True))


def whole_circles(ridges: Ridges, step: float) -> list[float]:
    """The radii of the circles that go round the origin, straying no more than about `step` from them."""
    ridges = ridges[ridges.going_round(0.12) & (lengths(ridges.places) > 10 * step)]
    if not len(ridges):
        return []
    radii = lengths(ridges.places)
    ridges, radii = ridges[radii < 2000 * step], radii[radii < 2000 * step]
    drawn = np.zeros((int(radii.max(initial=0) / step) + 3, SECTORS), np.uint8)
    drawn[(radii / step).astype(int), sectors(ridges.places)] = 1
    cover = cv2.dilate(drawn, np.ones((3, 1), np.uint8)).mean(axis=1)
    peaks = [run[cover[run].argmax()] for run in runs(cover >= LEAST_COVER, closed=False)]
    return [float(np.median(radii[np.abs(radii / step - peak - 0.5) <= 1.5])) for peak in peaks]
