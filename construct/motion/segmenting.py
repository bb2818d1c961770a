"""A measured lift, cut into rises, falls and dwells.

The lift is cut at its steps and turning points. A stretch that no law fits is cut again where it pauses or has
a corner. Whatever the strokes then leave over is dwell.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from construct.geometry.plane import TURN, Array
from construct.motion.fitting import WORST_FIT, Fit, fit_law
from construct.motion.sudden import Sudden

_DEGREE = math.pi / 180
_LEAST_DWELL = 1.5 * _DEGREE


@dataclass(frozen=True)
class Found:
    """A stroke, or a step. Its angles may run past a full turn."""

    start: float
    end: float
    start_lift: float
    end_lift: float
    fit: Fit | None = None

    @property
    def is_step(self) -> bool:
        return self.start == self.end


def find_strokes(lifts: Array, noise: float, steps: Sequence[Sudden]) -> list[Found]:
    """The strokes and steps in lifts measured at even angles round one turn, in order."""
    apart, found = TURN / len(lifts), []
    if not steps:
        places = np.argmin(lifts) + np.arange(len(lifts) + 1)
        return _closed_up(_run(places * apart, lifts[places % len(lifts)], noise))
    for step, following in zip(steps, [*steps[1:], replace(steps[0], angle=steps[0].angle + TURN)], strict=True):
        first, last = (step.angle + step.reach[1]) / apart, (following.angle - following.reach[0]) / apart
        places = np.arange(math.floor(first) + 1, math.ceil(last))
        angles = np.concatenate([[first], places, [last]]) * apart
        found.append(Found(step.angle, step.angle, step.after, step.after))
        found += _run(angles, np.concatenate([[step.after], lifts[places % len(lifts)], [following.before]]), noise)
    return _closed_up(found)


def _run(angles: Array, lifts: Array, noise: float) -> list[Found]:
    """The strokes of a stretch with no step in it."""
    return [
        stroke
        for start, end in pairwise(_turning_points(lifts, 4 * noise))
        for stroke in _strokes(angles[start : end + 1], lifts[start : end + 1], noise, depth=4)
    ]


def _turning_points(lifts: Array, least: float) -> list[int]:
    """The two ends, and wherever the lift turns back by more than `least`."""
    departed = np.flatnonzero(np.abs(lifts - lifts[0]) > least)
    way = 1 if not len(departed) or lifts[departed[0]] > lifts[0] else -1
    values, points, extreme = lifts.tolist(), [0], 0
    for index, value in enumerate(values):
        if way * (value - values[extreme]) > 0:
            extreme = index
        elif way * (values[extreme] - value) > least:
            points.append(extreme)
            way, extreme = -way, index
    return [*dict.fromkeys([*points, len(values) - 1])]


def _strokes(angles: Array, lifts: Array, noise: float, depth: int) -> list[Found]:
    """One stretch in which the lift only rises or only falls."""
    travel = lifts[-1] - lifts[0]
    if abs(travel) <= 2 * noise:
        return []
    shares = (lifts - lifts[0]) / travel
    ends = float(lifts[0]), float(lifts[-1])
    if fit := fit_law(angles, shares, min(max(3 * noise / abs(travel), 0.002), WORST_FIT)):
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
        if start - end >= _LEAST_DWELL or (before.is_step and after.is_step):
            end, start = _whole(end), _whole(start)
        elif before.is_step or after.is_step:
            end = start = end if before.is_step else start
        elif bool(before.fit) != bool(after.fit):  # a law knows its own ends best
            end = start = _whole(end if before.fit else start)
        else:
            end = start = _whole((start + end) / 2)
        if not before.is_step:
            strokes[index - 1] = replace(before, end=end + lap)
        if not after.is_step:
            strokes[index] = replace(strokes[index], start=start)
    return strokes


def _whole(angle: float) -> float:
    degrees = angle / _DEGREE
    return (round(degrees) if abs(degrees - round(degrees)) < 0.3 else round(degrees, 1)) * _DEGREE
