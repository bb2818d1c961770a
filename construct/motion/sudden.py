"""The steps in a measured lift: places where it changes at once, up or down."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from construct.geometry.plane import TURN, Array

Measure = Callable[[Array], Array]  # the lift at any cam angles

_LEAST_SHARE = 0.01  # of the whole lift
_ASIDE = 2e-4  # radians before or after a step, clear of the doubt in its angle
_WIDEST_RAMP = math.radians(2.15)  # a table with a row to each degree or two cannot show a steeper step
_ABRUPT = 8  # times as steep as the lift on both sides


@dataclass(frozen=True)
class Sudden:
    angle: float
    before: float  # the lift
    after: float
    reach: tuple[float, float]  # how far before and after `angle` the measurements belong to the step itself


def find_steps(lift: Measure, lifts: Array, noise: float) -> list[Sudden]:
    """`lifts` are even measurements round the turn. The steps are in order."""
    least = max(_LEAST_SHARE * lifts.max(), 3 * noise)
    steps = list(_cliffs(lift, lifts, least))
    for ramp in _ramps(lifts, least):
        if all(abs(math.remainder(ramp.angle - step.angle, TURN)) > _WIDEST_RAMP for step in steps):
            steps.append(ramp)
    return sorted(steps, key=lambda step: step.angle)


def _cliffs(lift: Measure, lifts: Array, least: float) -> Iterator[Sudden]:
    """Changes that halving the interval does not shrink."""
    apart = TURN / len(lifts)
    before = np.flatnonzero(np.abs(np.roll(lifts, -1) - lifts) > least).astype(float) * apart
    after = before + apart
    for _ in range(16 if len(before) else 0):
        middle = (before + after) / 2
        here = lift(middle)
        is_early = np.abs(lift(before) - here) > np.abs(here - lift(after))
        before, after = np.where(is_early, before, middle), np.where(is_early, middle, after)
    is_sudden = np.abs(lift(before - 1e-5) - lift(after + 1e-5)) > least
    for degrees in sorted({round(math.degrees(angle), 2) % 360 for angle in after[is_sudden].tolist()}):
        angle = math.radians(degrees)
        sides = lift(np.array([angle - _ASIDE, angle + _ASIDE])).tolist()
        yield Sudden(angle, sides[0], sides[1], (_ASIDE, _ASIDE))


def _ramps(lifts: Array, least: float) -> Iterator[Sudden]:
    count = len(lifts)
    apart, slopes = TURN / count, np.abs(np.roll(lifts, -1) - lifts)
    widest = round(_WIDEST_RAMP / apart)
    is_steep = slopes > _ABRUPT * np.maximum(np.roll(slopes, widest), np.roll(slopes, -widest)) + least / widest / 2
    for first in np.flatnonzero(is_steep & ~np.roll(is_steep, 1)).tolist():
        width = int(np.argmin(np.roll(is_steep, -first)))
        before, after = lifts[(first - 1) % count], lifts[(first + width + 1) % count]
        beside = max(slopes[(first - 2) % count], slopes[(first + width + 1) % count])
        if abs(after - before) > max(least, _ABRUPT * beside * width):
            start, end = math.degrees((first - 1) * apart), math.degrees((first + width + 1) * apart)
            degrees = _roundest(start, end)
            reach = math.radians(degrees - start), math.radians(end - degrees)
            yield Sudden(math.radians(degrees % 360), float(before), float(after), reach)


def _roundest(low: float, high: float) -> float:
    candidates = (step * round((low + high) / 2 / step) for step in (5, 1, 0.1))
    return next(each for each in candidates if low <= each <= high)
