"""The places where many straight lines meet. Perspective keeps them straight, so this needs no circle."""

from typing import Any

import numpy as np

from construct.check.ink.flatten import FINE
from construct.check.photos.plain.ruling import usual_direction
from construct.check.photos.straights import Straight, ridges_of, straights, strengthened
from construct.geometry.plane import Array, crossed, dotted, lengths

_LEAST_POINTS = 40  # on a line
_MOST_LINES = 60
_LEAST_DIRECTIONS = 5  # of the lines that meet, counted in steps of 10°
_MISS = 2.5  # pixels by which a line may pass the place
_RULED = 0.35  # the share of the ink that runs level or upright on ruled paper
_MOST_PLACES = 3


def meetings(ink: Any) -> list[tuple[Array, float]]:
    """Each place and the usual length of its lines, in mm of the page. The busiest is first."""
    ink = strengthened(ink)
    ridges = ridges_of(ink)
    if len(ridges) < _LEAST_DIRECTIONS * _LEAST_POINTS:
        return []
    directions = np.arctan2(ridges.normals[:, 1], ridges.normals[:, 0])
    is_usual = np.abs(np.sin(2 * (directions - usual_direction(ridges)))) < 0.15
    ridges = ridges[~is_usual] if is_usual.mean() > _RULED else ridges
    ridges = ridges[ridges.continuing(ink, (-16, -8, 8, 16)) > 0.7]
    lines, found = straights(ridges.at_most(20_000), 1.2, _LEAST_POINTS, _MOST_LINES), list[tuple[Array, float]]()
    while len(found) < _MOST_PLACES and (own := _busiest(lines)):
        normals = np.array([each.normal for each in own])
        place = np.linalg.lstsq(normals, dotted(normals, np.array([each.middle for each in own])))[0]
        reach = np.median([np.percentile(lengths(each.points - place), 90) for each in own])
        found.append((place / FINE, float(reach) / FINE))
        lines = [each for each in lines if each not in own]
    return found


def _busiest(lines: list[Straight]) -> list[Straight]:
    """The most lines that meet at one place, if they are enough."""
    if len(lines) < _LEAST_DIRECTIONS:
        return []
    middles, alongs, normals = (np.array([getattr(e, name) for e in lines]) for name in ("middle", "along", "normal"))
    first, second = np.nonzero(crossed(alongs[:, None], alongs[None]) > 0.3)
    gone = crossed(middles[second] - middles[first], alongs[second]) / crossed(alongs[first], alongs[second])
    apart = (middles[first] + gone[:, None] * alongs[first])[:, None] - middles
    spreads = np.array([lengths(each.points - each.middle).mean() for each in lines])
    passes = (np.abs(dotted(apart, normals)) < _MISS) & (lengths(apart) < 8 * spreads)
    ways = (np.arctan2(alongs[:, 1], alongs[:, 0]) % np.pi / np.pi * 18).astype(int) % 18
    counts = (passes @ np.eye(18)[ways] > 0).sum(axis=1)
    if counts.max(initial=0) < _LEAST_DIRECTIONS:
        return []
    return [line for line, is_own in zip(lines, passes[counts.argmax()], strict=True) if is_own]
