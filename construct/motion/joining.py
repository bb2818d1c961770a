"""The smooth line through a table of lifts: a cubic spline that never overshoots a given point."""

from dataclasses import dataclass

import numpy as np

from construct.geometry.plane import Array
from construct.motion.law import Law, Peak, Rates


def slopes_through(angles: Array, lifts: Array, closed: bool) -> Array:
    """The line's slope at each point. It is level at a crest, a trough and either end of a dwell or a drop."""
    widths, rises = np.diff(angles), np.diff(lifts)
    chords = np.divide(rises, widths, out=np.zeros_like(rises), where=widths > 0)
    count = len(widths)
    before, after = np.roll(chords, 1), chords
    is_free = before * after > 0
    is_free[0] &= closed
    equations, knowns = np.eye(count), np.zeros(count)
    for at in np.flatnonzero(is_free):  # the acceleration is the same on both sides of the point
        left, right = widths[at - 1], widths[at]
        equations[at, at] = 2 * (left + right)
        equations[at, at - 1] += right
        equations[at, (at + 1) % count] += left
        knowns[at] = 3 * (right * before[at] + left * after[at])
    steepest = 3 * np.minimum(np.abs(before), np.abs(after))  # any steeper, and a piece would turn back
    slopes = np.sign(after) * np.clip(np.sign(after) * np.linalg.solve(equations, knowns), 0, steepest)
    return np.append(slopes, slopes[0])


@dataclass(frozen=True)
class GivenLifts(Law):
    """One stroke of a table, scaled to a unit rise."""

    name, title, short = "", "the given lifts", "given lifts"
    fractions: tuple[float, ...]
    shares: tuple[float, ...]
    slopes: tuple[float, ...]

    def rates(self, u: Array) -> Rates:
        fractions, shares, slopes = np.array(self.fractions), np.array(self.shares), np.array(self.slopes)
        piece = np.clip(np.searchsorted(fractions, u, side="right") - 1, 0, len(fractions) - 2)
        width, along = np.diff(fractions)[piece], u - fractions[piece]
        chord, first, last = np.diff(shares)[piece] / width, slopes[piece], slopes[piece + 1]
        square, cube = (3 * chord - 2 * first - last) / width, (first + last - 2 * chord) / width**2
        return (
            shares[piece] + along * (first + along * (square + along * cube)),
            first + along * (2 * square + 3 * cube * along),
            2 * square + 6 * cube * along,
            6 * cube,
        )

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        """They depend on how the points are joined, so they are only estimates."""
        u = np.concatenate([np.linspace(0, 1, 721), self.fractions])
        _, velocity, acceleration, _ = self.rates(u)
        return Peak(float(np.abs(velocity).max()), exact=False), Peak(float(np.abs(acceleration).max()), exact=False)
