"""A stroke known by measurement, in the shape of a law so that it can stand in a programme."""

import math

import numpy as np

from construct.geometry.plane import Array
from construct.motion.fitting import Fit
from construct.motion.laws import Law, Peak, Rates

_WINDOW = 2.8  # radians for each root of the relative noise; narrower would differentiate the outline's own chords


class MeasuredLaw(Law):
    """The lift is as measured. Its rates come from the law that fits, or else from smoothing."""

    def __init__(self, angles: Array, shares: Array, fit: Fit | None, whole: bool, noise: float) -> None:
        """`whole` is False for a piece of a stroke that 0° cuts in two; `fit` is then that of the full stroke."""
        span = float(angles[-1] - angles[0])
        self._u, self._shares = (angles - angles[0]) / span, shares
        self.fitted = fit.law if fit and whole else None
        self.name = self.fitted.name if self.fitted else ""
        self.short = fit.law.short if fit else "no standard law"
        self.title = f"{'' if whole else 'part of a stroke in '}{fit.law.title}" if fit else "no standard law"
        if fit and not whole:
            part = span / (fit.end - fit.start)
            lift, *rates = fit.law.rates(np.clip((angles - fit.start) / (fit.end - fit.start), 0, 1))
            self._rates = [rate * part**order / (lift[-1] - lift[0]) for order, rate in enumerate(rates, 1)]
        elif not fit:
            self._rates = _smoothed_rates(self._u, shares, min(_WINDOW * math.sqrt(noise) / span, 0.25))

    def rates(self, u: Array) -> Rates:
        lift = np.interp(u, self._u, self._shares)
        if self.fitted:
            return (lift, *self.fitted.rates(u)[1:])
        velocity, acceleration, jerk = (np.interp(u, self._u, rate) for rate in self._rates)
        return lift, velocity, acceleration, jerk

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        if self.fitted:
            return self.fitted.peaks
        velocity, acceleration = (float(np.abs(rate).max()) for rate in self._rates[:2])
        steady = acceleration < 1e-9  # part of a stroke at uniform velocity
        return Peak(velocity, exact=False), Peak(math.inf if steady else acceleration, exact=False)

    @property
    def breaks(self) -> tuple[float, ...]:
        return self.fitted.breaks if self.fitted else ()


def _smoothed_rates(u: Array, shares: Array, window: float) -> list[Array]:
    """Three derivatives, from a cubic through the measurements within `window` to each side.

    Where a flank meets a nose no cubic fits across the join, and the peak is just there. So beside a
    join, the measurements are taken from one side only.
    """
    half = 15
    count = max(round(half / window), 2 * half) + 1
    even, offsets = np.linspace(0, 1, count), np.arange(-half, half + 1) / (count - 1)
    powers = np.vander(offsets, 4)
    samples = np.lib.stride_tricks.sliding_window_view(np.interp(even, u, shares), len(offsets)).T
    cubics = np.linalg.pinv(powers) @ samples
    misses = np.abs(powers @ cubics - samples).max(axis=0)

    places = np.arange(count)
    choices = np.clip(places - half + np.array([[0], [-half], [half]]), 0, len(misses) - 1)
    handicaps = np.array([[0.0], [1.0], [1.0]]) * (2 * np.median(misses) + 1e-9)
    chosen = choices[np.argmin(misses[choices] + handicaps, axis=0), places]
    cube, square, slope, _ = cubics[:, chosen]
    along = (places - chosen - half) / (count - 1)
    rates = slope + 2 * square * along + 3 * cube * along**2, 2 * square + 6 * cube * along, 6 * cube
    return [np.interp(u, even, rate) for rate in rates]
