"""A measured lift, cut into rises, falls and dwells.

The lift is cut at its turning points. A stretch that no law fits is cut again where it pauses or has
a corner. Whatever the strokes then leave over is dwell.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from construct.geometry.plane import TURN, Array
from construct.motion.fitting import Fit, fit_law

_DEGREE = math.pi / 180
_LEAST_DWELL = 1.5 * _DEGREE


@dataclass(frozen=True)
class Found:
    """A stroke. Its angles may run past a full turn."""

    start: float
    end: float
    start_lift: float
    end_lift: float
    fit: Fit | None = None


def find_strokes(lifts: Array, noise: float) -> list[Found]:
    """The strokes in lifts measured at even angles round one turn, in order from the lowest point."""
    step, first = TURN / len(lifts), int(np.argmin(lifts))
    lifts = np.append(np.roll(lifts, -first), lifts[first])
    angles = np.linspace(first * step, first * step + TURN, len(lifts))
    strokes = [
        stroke
        for start, end in pairwise(_turning_points(lifts, 4 * noise))
        for stroke in _strokes(angles[start : end + 1], lifts[start : end + 1], noise, depth=4)
    ]
    return _closed_up(strokes)


def _turning_points(lifts: Array, least: float) -> list[int]:
    """Where the lift turns back by more than `least`, starting and ending at the lowest point."""
    values, points, way, extreme = lifts.tolist(), [0], 1, 0
    for index, value in enumerate(values):
        if way * (value - values[extreme]) > 0:
            extreme = index
        elif way * (values[extreme] - value) > least:
            points.append(extreme)
            way, extreme = -way, index
    return [*points[: len(points) - (way > 0)], len(values) - 1]


def _strokes(angles: Array, lifts: Array, noise: float, depth: int) -> list[Found]:
    """One stretch in which the lift only rises or only falls."""
    travel = lifts[-1] - lifts[0]
    if abs(travel) <= 2 * noise:
        return []
    shares = (lifts - lifts[0]) / travel
    ends = float(lifts[0]), float(lifts[-1])
    if fit := fit_law(angles, shares, max(3 * noise / abs(travel), 0.002)):
        whole = [Found(fit.start, fit.end, *ends, fit)]
        if fit.error * abs(travel) <= 3 * noise:
            return whole
    else:
        whole = [Found(*_moving_part(angles, shares, noise / abs(travel)), *ends)]
    for cut, pause in _cuts(shares, noise / abs(travel)) if depth else ():
        before = _strokes(angles[: cut + 1], lifts[: cut + 1], noise, depth - 1)
        after = _strokes(angles[cut:], lifts[cut:], noise, depth - 1)
        parts = before + after
        if before and after:
            rests = pause and after[0].start - before[-1].end > 3 * _LEAST_DWELL
            if all(part.fit for part in parts) or (not fit and (rests or any(part.fit for part in parts))):
                return parts
    return whole


def _cuts(shares: Array, noise: float) -> list[tuple[int, bool]]:
    """The sharpest corner and the deepest pause within a stretch, each with whether it is the pause."""
    span = 5
    if len(shares) < 8 * span:
        return []
    inside = ((shares > 0.01) & (shares < 0.99))[span:-span]
    before, after = shares[span:-span] - shares[: -2 * span], shares[2 * span :] - shares[span:-span]
    cuts = []
    kink, speed = np.abs(after - before), before + after
    # At a corner the second difference stands well above its value a little way off.
    nearby = np.maximum(np.roll(kink, 2 * span), np.roll(kink, -2 * span))
    sharpness = np.where(inside & (kink > 3 * nearby + noise), kink, 0)
    if sharpness.any():
        cuts.append((int(np.argmax(sharpness)) + span, False))
    around = np.minimum(np.maximum.accumulate(speed), np.maximum.accumulate(speed[::-1])[::-1])
    dip = np.where(inside & (speed < 0.15 * around), around - speed, 0)
    if dip.any():
        cuts.append((int(np.argmax(dip)) + span, True))
    return cuts


def _moving_part(angles: Array, shares: Array, noise: float) -> tuple[float, float]:
    """Where a stroke of unknown law leaves and reaches its levels, taking it to do so as a parabola."""

    def departure(angles: Array, shares: Array) -> float:
        near, far = (
            np.interp(min(times * noise, times / 40), np.maximum.accumulate(shares), angles) for times in (2, 8)
        )
        return float(np.clip(2 * near - far, *sorted((angles[0], angles[-1]))))

    return departure(angles, shares), departure(angles[::-1], 1 - shares[::-1])


def _closed_up(strokes: list[Found]) -> list[Found]:
    """Strokes that nearly meet are made to meet, and angles within the doubt of a whole degree take it."""
    strokes = list(strokes)
    for index in range(len(strokes)):
        before, lap = strokes[index - 1], TURN if index == 0 else 0
        after = strokes[index]
        end, start = before.end - lap, after.start
        if start - end < _LEAST_DWELL:
            end = start = (
                end if before.fit and not after.fit else start if after.fit and not before.fit else (start + end) / 2
            )
        strokes[index - 1] = replace(before, end=_whole(end) + lap)
        strokes[index] = replace(strokes[index], start=_whole(start))
    return strokes


def _whole(angle: float) -> float:
    degrees = angle / _DEGREE
    return (round(degrees) if abs(degrees - round(degrees)) < 0.3 else round(degrees, 1)) * _DEGREE
