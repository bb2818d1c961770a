"""The scale of a drawing that nothing else gives a size: its circles are taken to have the radii that they should.

The outline says only which circle is which. Were the outline itself fitted, half of a wrong lift would be hidden.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from construct.geometry.plane import TURN, Array, lengths
from construct.geometry.shapes import Circle
from construct.problem.construction import construct
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import Target

_SAME_RADIUS = 0.015  # as a share of it
_OTHER_SIZE = 0.25  # as a share; a guess that is nearer would be traced just the same
_BASE_CIRCLE = 0.15  # the share by which the outline's lowest part may miss the circle that it should touch


@dataclass(frozen=True, eq=False)
class Sizes:
    """What a right drawing has, in mm of paper."""

    circles: Array  # the base circle and any round it; those inside are too small to measure by
    lowest: float
    highest: float

    @staticmethod
    def of(target: Target, exercise: Exercise, part: Part, scale: float) -> "Sizes":
        steps = [step for step in construct(exercise, [part]).steps if step.figure.endswith(target.figure)]
        drawn = [shape for step in steps for shape in step.shapes if isinstance(shape, Circle)]
        radii, least = (
            {round(each.radius, 6) for each in drawn if each.centre.length < 1e-6},
            lengths(target.points).min(),
        )
        circles = sorted(radius for radius in radii if radius > 0.95 * least) or [least]
        highest = float(lengths(target.points).max())
        return Sizes(np.array(circles) * scale, lowest_part(target.points) * scale, highest * scale)

    def guesses(self, radii: Array) -> list[float]:
        """Factors that may give some circles their size, before the outline has been traced. The likeliest is first."""
        is_top_drawn = np.abs(self.circles / self.highest - 1).min() < _SAME_RADIUS
        wanted = np.array([*self.circles, np.inf if is_top_drawn else self.highest])

        def likelihood(factor: float) -> tuple[float, float]:
            is_matched = _matches(radii * factor, wanted).any(axis=0)
            return is_matched[:-1].sum() + 0.2 * is_matched[0] + 0.6 * is_matched[-1], -factor

        factors = np.append(self.circles[:, None] / radii, self.highest / radii.max())
        distinct: list[float] = []
        for factor in sorted(factors.tolist(), key=likelihood, reverse=True):
            distinct += [factor] if all(abs(np.log(factor / other)) > _OTHER_SIZE for other in distinct) else []
        return distinct

    def count(self, radii: Array) -> int:
        """How many of the circles that should be there are among some."""
        return int(_matches(radii, self.circles).any(axis=0).sum()) if len(radii) else 0

    def factor(self, radii: Array, outline: Array) -> float | None:
        """The same, once it has; None if no circle can be the base circle or go with it."""
        touching = self.lowest / lowest_part(outline)

        def miss(factor: float) -> float:
            return abs(float(np.log(factor / touching)))

        factors = (self.circles[:, None] / radii).ravel().tolist()
        possible = [each for each in factors if miss(each) < (0.8 if self.count(radii * each) > 1 else _BASE_CIRCLE)]
        if not possible:
            return None
        best = max(possible, key=lambda each: (self.count(radii * each), -miss(each)))
        drawn, wanted = np.nonzero(_matches(radii * best, self.circles))
        return float(self.circles[wanted].sum() / radii[drawn].sum())


def _matches(radii: Array, wanted: Array) -> Any:
    """Indexed [drawn, wanted]. Each that is wanted matches only the nearest."""
    apart = np.abs(radii[:, None] / wanted - 1)
    return (apart < _SAME_RADIUS) & (apart == apart.min(axis=0))


def lowest_part(loop: Array) -> float:
    """Nearly a loop's least radius, but not that of one dent."""
    directions = np.linspace(0, TURN, 180, endpoint=False)
    return float(
        np.percentile(np.interp(directions, np.arctan2(loop[:, 1], loop[:, 0]), lengths(loop), period=TURN), 10)
    )
