"""A curve of any shape, drawn in any number of pieces, against the true one.

Its errors are measured both ways: from each point of the drawing to the curve, and from the curve to the drawing.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import shapely

from construct.check.comparison.assessment import CORNER, MOST_LISTED, Assessment, StationError
from construct.check.comparison.attempts import Attempt
from construct.check.comparison.offsets import Indices, along, is_closed, length_of
from construct.check.ink.strokes import SPACING, nearest, running_median, runs
from construct.geometry.plane import Array, Mask, as_rows, lengths
from construct.problem.slips import Slip

LEAST_GAP = 3.5  # mm; a shorter break is a slip of the pencil
_PULL = 0.35  # mm by which a dot or a crossing line may draw a trace aside
_PROBES = 60  # places on a curve at which the drawing is looked for, to tell one mistake from another
_VEERING, _LONGEST_VEER = 0.7, 40.0  # tolerances, and mm
_REDRAWN = 0.4  # a stretch of the curve is wrong, and not missing, if this share of its length is drawn beside it


@dataclass(frozen=True, eq=False, kw_only=True)
class Pieces(Attempt):
    """The trace's points are those of each piece in turn."""

    starts: tuple[int, ...] = (0,)  # the index at which each piece begins
    dashed: Mask | None = None
    readable: shapely.Geometry | None = None  # the paper on which a line could have been seen
    drawn_as: Slip | None = None  # the mistake whose whole curve it follows

    @property
    def is_loop(self) -> bool:
        return False

    @property
    def is_diagram(self) -> bool:
        return False

    def split(self, values: Array) -> list[Array]:
        return np.split(values, self.starts[1:])

    def unseen(self, places: Array) -> Mask:
        if self.readable is None:
            return np.zeros(len(places), dtype=bool)
        return ~shapely.contains_xy(self.readable, places)

    def residuals(self, curve: Array) -> Array:
        if self.measured:
            return super().residuals(curve)
        placed, points = curve * self.scale, self.trace.points
        probes = along(placed, max(length_of(placed), 1e-6) / (_PROBES - 1))
        probes = np.resize(probes, (_PROBES, 2))
        reach = lengths(probes - points[nearest(probes, points)])
        return np.concatenate([super().residuals(curve), np.where(self.unseen(probes), 0, reach)])

    def resized(self, factor: float) -> Self:
        readable = self.readable and shapely.transform(self.readable, lambda points: points * factor)
        return replace(super().resized(factor), readable=readable)

    @cached_property
    def joined(self) -> tuple[shapely.Geometry, Array]:
        """The line with its short breaks closed, and the ends that are left."""
        pieces = self.split(self.trace.points)
        ends = np.array([end for piece in pieces for end in (piece[0], piece[-1])])
        is_near = lengths(ends[:, None] - ends) <= LEAST_GAP
        np.fill_diagonal(is_near, False)
        for index, piece in enumerate(pieces):  # the two ends of a speck do not make a ring
            if length_of(piece) < 2 * LEAST_GAP:
                is_near[2 * index, 2 * index + 1] = is_near[2 * index + 1, 2 * index] = False
        lines = [*(np.concatenate([piece[:1], piece]) for piece in pieces), *ends[np.argwhere(np.triu(is_near))]]
        whole = shapely.multilinestrings([shapely.linestrings(line) for line in lines])
        return shapely.simplify(whole, 0.005, preserve_topology=False), ends[~is_near.any(axis=1)]


def assess_pieces(attempt: Pieces, tolerance: float) -> Assessment:
    target, points = attempt.target, attempt.trace.points
    curve, course = attempt.placed(target.points), along(target.points * attempt.scale, SPACING, target.angles)
    places, angles, closed = course[:, :2], course[:, 2], is_closed(curve)
    errors, feet = attempt.errors(curve), nearest(points, places)
    if attempt.backdrop:
        steady = np.concatenate([running_median(each, 4.0, False) for each in attempt.split(np.abs(errors))])
        pull = np.interp(np.abs(errors), (1.0, 1.8), (_PULL, 0.05))
        errors = np.copysign(np.abs(errors) + (steady - np.abs(errors)).clip(-pull, 0), errors)
    worst = int(np.abs(errors).argmax())
    max_error, worst_at = float(abs(errors[worst])), float(angles[feet[worst]])
    is_misdashed, reach = False, np.zeros(len(places))
    if attempt.measured:
        # Points that lie far from the curve do not show which part of it they were meant for.
        is_on_curve = (np.abs(errors) <= 2 * tolerance).mean() > 0.5
        missing = _unmeasured(attempt, course, feet, tolerance) & is_on_curve
    else:
        reach = np.where(attempt.unseen(places), 0, shapely.distance(shapely.points(places), attempt.joined[0]))
        missing = _missing(attempt, places, reach > tolerance + CORNER, feet[np.abs(errors) > tolerance], closed)
        beside = np.where(_widened(missing, closed, tolerance + CORNER), 0, reach)
        if beside.max() - CORNER > max_error:
            max_error, worst_at = float(beside.max()) - CORNER, float(angles[beside.argmax()])
        misdashed = _misdashed(attempt, course)
        missing, is_misdashed = missing | misdashed, bool(misdashed.any())
    gaps = runs(missing, closed)
    longest = max(gaps, key=len, default=None)
    return Assessment(
        attempt,
        tolerance,
        curve,
        course,
        errors,
        max_error,
        worst_at,
        float(1 - missing.mean()),
        None if longest is None else float(angles[longest[len(longest) // 2]]),
        _stations(attempt, course, errors, feet, reach, missing),
        [places[gap] for gap in gaps],
        is_misdashed=is_misdashed,
        veers_off=len(gaps) == 1 and _veers_off(attempt, places[gaps[0]], errors / tolerance),
    )


def _veers_off(attempt: Pieces, gap: Array, errors: Array) -> bool:
    """Whether a line that is elsewhere close leaves on one side at both ends of a gap. `errors` are in tolerances."""
    if attempt.measured or length_of(gap) > _LONGEST_VEER or np.median(np.abs(errors)) > _VEERING / 2:
        return False
    ends = [errors[lengths(attempt.trace.points - end) < LEAST_GAP] for end in gap[[0, -1]]]
    return any(all((side * each > _VEERING).any() for each in ends) for side in (1, -1))


def _widened(mask: Mask, closed: bool, length: float) -> Mask:
    count = math.ceil(length / SPACING)
    padded = np.pad(mask, count, "wrap" if closed else "edge")
    return np.convolve(padded, np.ones(2 * count + 1), "valid") > 0


def _missing(attempt: Pieces, places: Array, is_bare: Mask, stray_feet: Indices, closed: bool) -> Mask:
    """Of the stretches that no line is near, those at which the line stops, and does not just go another way."""
    missing, (line, ends) = np.zeros(len(places), dtype=bool), attempt.joined
    for run in runs(is_bare, closed) if len(ends) and not attempt.drawn_as else ():
        edges = places[run[[0, -1]]]
        to_ends = lengths(edges[:, None] - ends).min(axis=1)
        stops = (to_ends <= shapely.distance(shapely.points(edges), line) + CORNER).any() or len(run) * SPACING > 30
        missing[run] = stops and np.isin(stray_feet, run).sum() < _REDRAWN * len(run)
    return missing


def _misdashed(attempt: Pieces, course: Array) -> Mask:
    """The part that is seen, if most of it is dashed."""
    target, nothing = attempt.target, np.zeros(len(course), dtype=bool)
    if target.dashed is None or attempt.dashed is None or target.dashed.all():
        return nothing
    is_seen = np.interp(course[:, 2], target.angles, target.dashed) < 0.5
    is_dashed = attempt.dashed[nearest(course[:, :2], attempt.trace.points)]
    return is_seen & is_dashed if is_dashed[is_seen].mean() > 0.5 else nothing


def _unmeasured(attempt: Pieces, course: Array, feet: Indices, tolerance: float) -> Mask:
    """Where no measurement is as near as the stations are to one another, nor a straight line between two of them."""
    places, stations = course[:, :2], sorted(each.angle for each in attempt.target.stations)
    division = np.searchsorted(stations, course[:, 2])
    reach = 0.75 * SPACING * np.bincount(division)[division] + 1
    if len(feet) > MOST_LISTED:
        reach = np.minimum(reach, 5.0)
    # A stretch beyond the first or last station has only one to be near.
    reach = np.where((division == 0) | (division == len(stations)), 1.4 * reach, reach)
    is_far = lengths(places - places[feet][nearest(places, places[feet])]) > reach
    chords = shapely.linestrings(np.concatenate([places[feet][:1], places[feet]]))
    is_straight = shapely.dwithin(shapely.points(places), chords, min(tolerance, 0.3))
    return is_far & ~is_straight


def _stations(
    attempt: Pieces, course: Array, errors: Array, feet: Indices, reach: Array, missing: Mask
) -> list[StationError]:
    if attempt.measured and len(errors) <= MOST_LISTED:
        listed = sorted(zip(np.degrees(course[feet, 2]).tolist(), errors.tolist(), strict=True))
        return [StationError("", *each) for each in listed]
    stations = attempt.target.stations
    if not stations:
        return []
    places = as_rows(each.at for each in stations) * attempt.scale
    on_curve, own = nearest(places, course[:, :2]), errors[nearest(places, attempt.trace.points)]
    sizes = np.where(reach[on_curve] > np.abs(own) + 1, np.copysign(reach[on_curve], own), own)
    return [
        StationError(station.label, math.degrees(station.angle), None if is_missing else size)
        for station, size, is_missing in zip(stations, sizes.tolist(), missing[on_curve], strict=True)
    ]
