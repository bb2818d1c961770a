"""The whole circles in a picture, which a tilted camera shows as ellipses.

Two points of an ellipse whose tangents are parallel lie on either side of its middle. So the middle is the place
that halves such a pair in every direction, whatever the size and the tilt.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np

from construct.check.photos.straights import Ridges
from construct.geometry.plane import TURN, Array, dotted, lengths

SECTORS = 48
LEAST_COVER = 0.6  # the share of a circle that must be there
_LEAST_BROKEN_COVER = 0.42
_DIRECTIONS = 60  # in half a turn
_MOST_EACH_WAY = 170  # points
_CELL = 4  # pixels
_LEAST_RADIUS = 0.022  # of the picture's longer side
_MOST_MIDDLES = 20
_ENOUGH = 5  # large ellipses
_MOST_STRETCH = 0.17  # half the difference of the axes, over their mean: a tilt of 45°
_GUESSES = 100
_MOST_CHORDS = 500


@dataclass(frozen=True, eq=False)
class Ellipse:
    middle: Array
    axes: Array  # the symmetric matrix that takes the unit circle to it
    cover: float = 0.0

    @property
    def radius(self) -> float:
        return float(np.sqrt(np.linalg.det(self.axes)))

    @property
    def from_circle(self) -> Array:
        return np.vstack([np.column_stack([self.axes, self.middle]), (0, 0, 1)])


def ellipses_in(ink: Any, ridges: Ridges, is_broken: bool = False, near: Array | None = None) -> list[Ellipse]:
    """The largest and most complete first, in pixels. A broken one is dashed, or partly too faint to see."""
    unbroken = ridges.continuing(cv2.dilate(ink, np.ones((2, 2), np.uint8)), (-9, -6, -3, 3, 6, 9))
    strokes = ridges[unbroken > (0.45 if is_broken else 0.8)]  # and not handwriting, or the grain of a desk
    least_cover = _LEAST_BROKEN_COVER if is_broken else LEAST_COVER
    far = (-70, -55, -40, -25, 25, 40, 55, 70)
    curved = strokes[strokes.continuing(cv2.dilate(ink, np.ones((3, 3), np.uint8)), far) < 0.7]
    middles, halves, ways = _pairs(curved, _LEAST_RADIUS * max(ink.shape))
    if near is not None:
        is_near = lengths(middles - near) < 0.5 * lengths(halves)
        middles, halves, ways = middles[is_near], halves[is_near], ways[is_near]
    found: list[Ellipse] = []
    for middle in _likely_middles(middles, ways, ink.shape):
        own = np.flatnonzero(np.abs(middles[:, 0] - middle[0]) < 1.5 * _CELL)
        own = own[np.abs(middles[own, 1] - middle[1]) < 1.5 * _CELL]
        for known in found:
            own = own[np.abs(lengths(_unit(known, middles[own] + halves[own])) - 1) * known.radius > 2]
        own = own[:: 1 + len(own) // _MOST_CHORDS]
        for rough in _guesses(middles[own], halves[own], ways[own]):
            ellipse = _fitted(rough, strokes)
            if ellipse and ellipse.cover >= least_cover and not any(_is_same(ellipse, each) for each in found):
                found.append(ellipse)
        if sum(each.radius > 4 * _LEAST_RADIUS * max(ink.shape) for each in found) >= _ENOUGH:
            break
    return sorted(found, key=lambda each: -each.radius * each.cover**4)


def _pairs(ridges: Ridges, least: float) -> tuple[Array, Array, Any]:
    """Of each two points that face each other: the place between them, half the chord, and their direction."""
    ways = (np.arctan2(ridges.normals[:, 1], ridges.normals[:, 0]) % np.pi / np.pi * _DIRECTIONS).astype(int)
    middles, halves, own = [], [], []
    for way in range(_DIRECTIONS):
        places = ridges[ways == way].at_most(_MOST_EACH_WAY).places.astype(np.float32)
        angle = (way + 0.5) * np.pi / _DIRECTIONS
        out, aside = places @ (np.cos(angle), np.sin(angle)), places @ (-np.sin(angle), np.cos(angle))
        apart = out[:, None] - out
        first, second = np.nonzero((apart > 2 * least) & (np.abs(aside[:, None] - aside) < 2 * _MOST_STRETCH * apart))
        middles.append((places[first] + places[second]) / 2)
        halves.append((places[first] - places[second]) / 2)
        own.append(np.full(len(first), way))
    return np.concatenate(middles), np.concatenate(halves), np.concatenate(own)


def _likely_middles(middles: Array, ways: Any, shape: tuple[int, int]) -> Array:
    """A direction has one vote for a place, or ruled lines would outvote every circle."""
    height, width = (side // _CELL + 1 for side in shape)
    column, row = (middles // _CELL).astype(int).T
    voted = np.zeros((_DIRECTIONS, height, width), dtype=bool)
    voted[ways, row, column] = True
    votes: Any = voted.sum(axis=0, dtype=np.float32)
    votes = cv2.GaussianBlur(votes, (0, 0), 0.7) - cv2.GaussianBlur(votes, (0, 0), 5)
    peaks = np.argwhere((votes == cv2.dilate(votes, np.ones((3, 3), np.uint8))) & (votes > _DIRECTIONS / 20))
    return (peaks[np.argsort(-votes[tuple(peaks.T)])[:_MOST_MIDDLES], ::-1] + 0.5) * _CELL


def _terms(points: Array) -> Array:
    x, y = points.T
    return np.column_stack([x * x, 2 * x * y, y * y])


def _guesses(middles: Array, halves: Array, ways: Any) -> Iterator[Ellipse]:
    """The ellipses that most of one place's chords end on. Any three chords fix one."""
    chance = np.random.default_rng(0)
    for _ in range(3):
        if len(set(ways.tolist())) < _DIRECTIONS / 4:
            return
        # Chords of one ellipse are of nearly one length, so each is tried with its neighbours in length.
        order, count = np.argsort(lengths(halves)), len(halves)
        spread = chance.integers(-count, count, (_GUESSES, 3)) // chance.choice([3, 10], (_GUESSES, 1))
        terms = _terms(halves.astype(float))
        triples = terms[order[(chance.integers(count, size=(_GUESSES, 1)) + spread) % count]]
        triples[np.abs(np.linalg.det(triples)) < 1] = np.eye(3)  # parallel chords fix nothing
        forms = np.linalg.solve(triples, np.ones((_GUESSES, 3, 1)))[..., 0]
        on = np.abs(forms @ terms.T - 1) * lengths(halves) / 2 < 1.0  # pixel
        seen = (on @ np.eye(_DIRECTIONS, dtype=np.float32)[ways] > 0).sum(axis=1)
        best = int(seen.argmax())
        if seen[best] < _DIRECTIONS / 5:
            return
        if rough := _of_form(np.median(middles[on[best]], axis=0), forms[best]):
            yield rough
        rest = np.abs(terms @ forms[best] - 1) * lengths(halves) / 2 > 2.0
        middles, halves, ways = middles[rest], halves[rest], ways[rest]


def _of_form(middle: Array, form: Array) -> Ellipse | None:
    """The ellipse on which `_terms` times the form come to 1; None if it could be no circle."""
    values, vectors = np.linalg.eigh([[form[0], form[1]], [form[1], form[2]]])
    if values[0] <= 0:
        return None
    radii = values**-0.5
    return Ellipse(middle, vectors * radii @ vectors.T) if np.ptp(radii) < _MOST_STRETCH * radii.sum() else None


def _fitted(ellipse: Ellipse, ridges: Ridges) -> Ellipse | None:
    places = _unit(ellipse, ridges.places)
    ridges = ridges[np.flatnonzero(np.abs(dotted(places, places) - 1) * ellipse.radius < 12)]
    ridges = ridges[ridges.through(np.linalg.inv(ellipse.from_circle).astype(float)).going_round(0.15)]
    for band in (3.0, 2.0, 1.3, 1.0):  # pixels
        on = np.abs(lengths(_unit(ellipse, ridges.places)) - 1) * ellipse.radius < band
        if on.sum() < SECTORS:
            return None
        spokes = ridges.places[on] - ellipse.middle
        a, b, c, *slope = np.linalg.lstsq(np.column_stack([_terms(spokes), spokes]), np.ones(len(spokes)))[0]
        shift = -np.linalg.lstsq([[a, b], [b, c]], slope)[0] / 2
        if not (better := _of_form(ellipse.middle + shift, np.array([a, b, c]) / (1 - shift @ slope / 2))):
            return None
        ellipse = better
    places = _unit(ellipse, ridges.places)
    on = np.abs(lengths(places) - 1) * ellipse.radius < 0.7 + 0.002 * ellipse.radius
    return Ellipse(ellipse.middle, ellipse.axes, len(set(sectors(places[on]).tolist())) / SECTORS)


def _unit(ellipse: Ellipse, places: Array) -> Array:
    return (places - ellipse.middle) @ np.linalg.inv(ellipse.axes)


def sectors(places: Array) -> Any:
    return (np.arctan2(places[:, 1], places[:, 0]) / TURN * SECTORS // 1).astype(int) % SECTORS


def _is_same(one: Ellipse, other: Ellipse) -> bool:
    return bool(np.abs(one.from_circle - other.from_circle).max() < 2)
