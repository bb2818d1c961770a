"""A gauge over all of a figure's lines, with which a family can look for its curves drawn to a misread size."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from construct.check.comparison.matching import Lines
from construct.check.comparison.offsets import along
from construct.check.comparison.strands import with_slant
from construct.check.ink.strokes import SPACING, nearest
from construct.geometry.plane import Array, crossed
from construct.problem.gauge import Curves, Gauge
from construct.problem.targets import Target

_PROBES = 60  # places on each curve at which a line is looked for
_FURTHEST = 4.0  # mm; a line that is further off is no more a guide than none
_ALIGNED = np.array([1, 1, 2, 2])  # so that a line which only crosses the curve is as good as none
_SHARES = np.linspace(0.7, 1.3, 16)  # of the right size, that are tried


@dataclass(frozen=True, eq=False)
class _Search(Gauge):
    def fitted(self, using: Callable[[Array], Curves | None], values: Array, nudge: float) -> Array:
        """Steps from the right size would stop at the first line in the way, so they start from the best of many."""
        start = min((values * share for share in _SHARES), key=lambda trial: self.misfit(using(trial)))
        return super().fitted(using, start, nudge)


def search_of(lines: Lines, targets: Sequence[Target]) -> Gauge:
    keys = lines.keys[::2] * _ALIGNED

    def away(curve: Array) -> Array:
        steps = along(curve * lines.scale, 2 * SPACING)
        own = np.linspace(0, len(steps) - 1, _PROBES).astype(int)
        probes, headings = with_slant(steps)[own] * _ALIGNED, np.gradient(steps, axis=0)[own]
        apart = keys[nearest(probes, keys)] - probes
        sizes = np.where(lines.unseen(probes[:, :2]), 0, np.minimum(np.linalg.norm(apart, axis=1), _FURTHEST))
        return np.where(sizes < _FURTHEST, np.copysign(sizes, crossed(headings, apart[:, :2])), sizes)

    def residuals(curves: Curves) -> Array:
        return np.concatenate([away(curves.get(each.name, each.points)) for each in targets])

    return _Search(tuple(each.name for each in targets), lines.tolerance, residuals)
