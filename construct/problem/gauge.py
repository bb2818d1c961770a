"""A student's drawing of one figure as a family sees it: something to fit the numbers of a mistake to."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from construct.geometry.plane import Array

Curves = Mapping[str, Array]  # by target's name; one that is left out is the right one

_MOST_STEPS = 7
_LEAST_GAIN = 0.07  # the share of the misfit that a step must remove for another to be tried


def spread(residuals: Array) -> float:
    return float(np.sqrt(np.mean(residuals**2)))


@dataclass(frozen=True, eq=False)
class Gauge:
    """Distances are in millimetres of paper. None stands for curves that cannot be drawn."""

    names: tuple[str, ...]  # of the targets that were drawn, the only ones whose curves are looked at
    tolerance: float
    residuals: Callable[[Curves], Array]  # how far the drawing lies from some curves, always at the same places
    is_diagram: bool = False
    turn: Callable[[Curves], float] | None = None  # that lays a loop on the drawing, if it has a right way up

    def misfit(self, curves: Curves | None) -> float:
        return math.inf if curves is None else spread(self.residuals(curves))

    def apart(self, first: Curves | None, second: Curves | None) -> float:
        """The most that the drawing's errors differ between two sets of curves."""
        if first is None or second is None:
            return math.inf
        return float(np.abs(self.residuals(first) - self.residuals(second)).max())

    def fitted(self, using: Callable[[Array], Curves | None], values: Array, nudge: float) -> Array:
        """The values whose curves fit best, by Gauss–Newton steps from a first guess. `nudge` is a small change."""

        def residuals(trial: Array) -> Array | None:
            curves = using(trial)
            return None if curves is None else self.residuals(curves)

        now = residuals(values)
        for _ in range(_MOST_STEPS):
            if now is None:
                break
            nudged = [residuals(values + step) for step in np.eye(len(values)) * nudge]
            rates = np.column_stack([np.zeros_like(now) if each is None else (each - now) / nudge for each in nudged])
            step = np.linalg.lstsq(rates, -now, rcond=1e-2)[0]
            for share in (1, 0.4):
                after = residuals(values + share * step)
                if after is not None and spread(after) < spread(now):
                    break
            else:
                break
            values, now, gain = values + share * step, after, 1 - spread(after) / spread(now)
            if gain < _LEAST_GAIN:
                break
        return values
