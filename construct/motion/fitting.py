"""Naming the law of a measured stroke, and finding where the stroke really starts and ends."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from construct.geometry.plane import Array
from construct.motion.laws import COMMON_LAWS, LAWS, Law, ModifiedUniformVelocity, UniformAcceleration

WORST_FIT = 0.012  # of a stroke's own lift; simple harmonic motion and uniform acceleration differ by twice that

_U = np.linspace(0, 1, 1001)


@dataclass(frozen=True)
class Fit:
    law: Law
    start: float
    end: float
    error: float  # the worst miss, as a share of the stroke's lift


def fit_law(angles: Array, shares: Array, tolerance: float) -> Fit | None:
    """The law that gives these shares of the lift to within a tolerance, with any dwells at the ends."""
    moving = (shares > 0.03) & (shares < 0.97)
    if moving.sum() < 8:
        return None

    def fitted(law: Law) -> Fit:
        # Each share gives a fraction of the stroke, and the angle is a straight line in that fraction.
        unit_lift = law.rates(_U)[0]
        fractions = np.interp(shares[moving], unit_lift, _U)
        across = fractions - fractions.mean()
        span = float(across @ angles[moving] / (across @ across))
        start = float(angles[moving].mean() - span * fractions.mean())
        if span <= 0:
            return Fit(law, start, start, math.inf)
        error = np.abs(np.interp((angles - start) / span, _U, unit_lift) - shares).max()
        return Fit(law, start, start + span, float(error))

    plain = min((fitted(law()) for law in COMMON_LAWS.values()), key=lambda fit: fit.error)
    further = min((fitted(law()) for name, law in LAWS.items() if name not in COMMON_LAWS), key=lambda fit: fit.error)
    if further.error < min(plain.error / 3, tolerance / 3):  # they lie so close together that one nearly fits anything
        plain = further
    if plain.error > tolerance / 8:
        tuned = min(
            _tuned(lambda share: fitted(UniformAcceleration(1 / share - 1)), 0.05, 0.95),
            _tuned(lambda share: fitted(ModifiedUniformVelocity(share)), 0.02, 0.48),
            key=lambda fit: fit.error,
        )
        # A further number to tune always helps a little, so it has to help a lot.
        plain = tuned if tuned.error < min(plain.error / 3, tolerance / 2) else plain
    return plain if plain.error <= tolerance else None


def _tuned(fitted: Callable[[float], Fit], low: float, high: float) -> Fit:
    for _ in range(5):
        trials = np.linspace(low, high, 9).tolist()
        fits = [fitted(trial) for trial in trials]
        best = min(range(9), key=lambda index: fits[index].error)
        low, high = trials[max(best - 1, 0)], trials[min(best + 1, 8)]
    return fits[best]
