"""A drawing against the true curve, or against what another taught method gives if that is nearer."""

import math
from dataclasses import replace

import numpy as np
import shapely

from construct.check.comparison.assessment import CORNER, MOST_LISTED, Assessment, StationError
from construct.check.comparison.attempts import Attempt
from construct.check.comparison.offsets import along
from construct.check.comparison.pieces import Pieces, assess_pieces
from construct.check.ink.strokes import SPACING, evenly, nearest, running_median, runs
from construct.geometry.plane import TURN, Array, Mask, Point, as_rows, lengths, turned
from construct.problem.targets import Phase, Target

_PULL = 0.35  # mm
_LOOSE_END = 3.0  # mm
_FURTHEST = math.radians(30)  # that any part of a stroke may be from a measurement


def compare(attempt: Attempt, tolerance: float) -> Assessment:
    found = []
    for target in right_answers(attempt.target):
        own = replace(attempt, target=target)
        found.append(assess_pieces(own, tolerance) if isinstance(own, Pieces) else _assess(own, tolerance))
    return min(found, key=lambda each: (not each.passed, each.max_error))


def right_answers(target: Target) -> list[Target]:
    """The target, and each curve that is also right as a target of its own."""

    def shares(curve: Array) -> Array:
        gone = np.concatenate([[0], np.cumsum(lengths(np.diff(curve, axis=0)))])
        return gone / gone[-1]

    def other(curve: Array) -> Target:
        angles = np.interp(shares(curve), shares(target.points), target.angles)
        stations = [
            replace(each, at=Point.of(np.interp(each.angle, angles, column) for column in curve.T))
            for each in target.stations
        ]
        dashed = None if target.dashed is None else np.interp(angles, target.angles, target.dashed) > 0.5
        return replace(target, points=curve, angles=angles, stations=stations, dashed=dashed, also_right=())

    return [target, *map(other, target.also_right)]


def _assess(attempt: Attempt, tolerance: float) -> Assessment:
    target, points, is_loop = attempt.target, attempt.trace.points, attempt.is_loop
    curve = attempt.placed(target.points)
    turn = attempt.turn(evenly(curve, 1.0))
    curve, course = turned(curve, turn), along(turned(target.points * attempt.scale, turn), SPACING, target.angles)
    errors = attempt.errors(curve)
    if attempt.backdrop:
        # A dot or a crossing line pulls the trace aside for a moment, and tracing rounds a corner.
        # The tip of a real spike looks the same, so a large error is left nearly as it is.
        pull = np.interp(np.abs(errors), (1.0, 1.8), (_PULL, 0.05))
        errors += (running_median(errors, 4.0, is_loop) - errors).clip(-pull, pull)
        errors = errors if is_loop else _steady_ends(errors)
    attempt = _without_construction(attempt, np.abs(errors) > tolerance)
    drawn = attempt.trace.drawn

    def angles_at(places: Array) -> Array:
        if is_loop:
            return course[nearest(places, course[:, :2]), 2]
        return np.interp(places[:, 0], course[:, 0], course[:, 2])

    angles, worst = angles_at(points), int(np.argmax(np.abs(errors) * drawn))
    max_error, worst_at = float(abs(errors[worst])), float(angles[worst])
    stations, gaps = _stations(attempt, errors, turn), []
    if attempt.measured:
        complete, missing_at = _coverage(target, angles, course[:, 2])
        if len(points) <= MOST_LISTED:
            listed = sorted(zip(np.degrees(angles).tolist(), errors.tolist(), strict=True), key=lambda each: each[0])
            stations = [StationError("", *each) for each in listed]
    else:
        gap = max(runs(~drawn, is_loop), key=len, default=None)
        complete, missing_at = float(drawn.mean()), None if gap is None else float(angles[gap[len(gap) // 2]])
        if gap is not None:
            gaps = [course[run, :2] for run in runs(~drawn[nearest(course[:, :2], points)], is_loop)]
        # A line can lie close to the true curve everywhere, and still cut off a narrow lobe.
        elif (skipped := _skipped(attempt, curve))[1] > max_error:
            max_error, worst_at = skipped[1], float(angles_at(skipped[0][None])[0])
    found = (errors, max_error, worst_at, complete, missing_at, stations, gaps, turn)
    return Assessment(attempt, tolerance, curve, course, *found)


def _steady_ends(errors: Array) -> Array:
    """A diagram's trace is free to end in any letter that stands by its line, so there it counts for no more."""
    count = min(round(_LOOSE_END / SPACING), len(errors) // 2)
    most = np.full(len(errors), np.inf)
    most[:count], most[len(errors) - count :] = np.abs(errors[[count, -count - 1]]) + _PULL
    return errors.clip(-most, most)


def _without_construction(attempt: Attempt, astray: Mask) -> Attempt:
    """Where the heavy line stops, the path goes on along some construction line. That part was never drawn."""
    trace = attempt.trace
    drawn = trace.drawn.copy()
    for run in runs(trace.light & trace.drawn, attempt.is_loop):
        drawn[run] = astray[run].mean() < 0.3
    return replace(attempt, trace=replace(trace, drawn=drawn)) if drawn.any() else attempt


def _skipped(attempt: Attempt, curve: Array) -> tuple[Array, float]:
    """The point of the true curve that is furthest from the drawing, and how far."""
    points, wanted = attempt.trace.points, evenly(curve, 0.5)
    if attempt.is_loop:
        points = np.concatenate([points, points[:1]])
        # Near the tip of a cusp its two sides are one pencil line.
        blunt = shapely.Polygon(curve).buffer(-CORNER).buffer(CORNER + 0.05)
        kept = shapely.contains_xy(blunt, wanted) if attempt.backdrop else np.ones(len(wanted), dtype=bool)
    else:  # a drop at either end lies on the frame, and the trace stops just short of that
        kept = (wanted[:, 0] > curve[0, 0] + 2) & (wanted[:, 0] < curve[-1, 0] - 2)
    wanted = wanted[kept] if kept.any() else wanted
    distance = shapely.distance(shapely.points(wanted), shapely.simplify(shapely.linestrings(points), 0.02))
    return wanted[distance.argmax()], float(distance.max()) - CORNER


def _coverage(target: Target, measured: Array, on_curve: Array) -> tuple[float, float | None]:
    """The share of the strokes that some measurement is near, all as angles. A stroke's ends say nothing of its law."""
    is_dense, measured, start, end = len(measured) > MOST_LISTED, np.unique(measured), on_curve.min(), on_curve.max()
    period = TURN if math.isclose(end - start, TURN, abs_tol=1e-3) else 1e3
    stations, near, places = np.array([each.angle for each in target.stations]), [], []
    for phase in target.phases or [Phase("", start, end)]:
        if phase.start == phase.end or (phase.is_plain and not is_dense):
            continue
        own, span = np.linspace(phase.start, phase.end, 25), phase.end - phase.start
        # What undercutting has cut away can be measured only where the follower really bears.
        borne = on_curve[np.abs(own[:, None] - on_curve).argmin(axis=1)]
        apart = np.abs((np.array([own, borne])[..., None] - measured + period / 2) % period - period / 2)
        division = np.diff(np.unique([phase.start, *stations.clip(phase.start, phase.end), phase.end])).max()
        reach = _FURTHEST / 3 if is_dense else min(max(_FURTHEST, division / 2), max(0.4 * span, _FURTHEST / 2))
        near.append(apart.min(axis=(0, 2)) <= reach + 0.06)
        places.append(own)
    covered = np.concatenate(near)
    gap = max(runs(~covered, closed=False), key=len, default=None)
    return float(covered.mean()), None if gap is None else float(np.concatenate(places)[gap[len(gap) // 2]])


def _stations(attempt: Attempt, errors: Array, turn: float) -> list[StationError]:
    stations, trace = attempt.target.stations, attempt.trace
    places = turned(as_rows(each.at for each in stations) * attempt.scale, turn)
    own = nearest(places, trace.points)
    away = lengths(places - trace.points[own])
    is_cut_off = (away > np.abs(errors[own]) + 1) & (not attempt.measured)
    if attempt.backdrop and not attempt.is_loop:
        is_cut_off &= np.minimum(own, len(errors) - 1 - own) * SPACING > _LOOSE_END
    sizes = np.where(is_cut_off, np.copysign(away, errors[own]), errors[own])
    return [
        StationError(station.label, math.degrees(station.angle), size if drawn else None)
        for station, size, drawn in zip(stations, sizes.tolist(), trace.drawn[own], strict=True)
    ]
