"""Whether one student's figure could be traced and handed in as another's."""

from collections.abc import Sequence

import numpy as np
import shapely

from construct.geometry.plane import Array

_PROBES = 96
_SCATTERED = np.arange(_PROBES) * 37 % _PROBES  # so that the first few already lie all along a curve


class FigureCurves:
    """The curves of one figure, in millimetres of paper."""

    def __init__(self, curves: Sequence[Array], gap: float) -> None:
        lines = shapely.multilinestrings([shapely.linestrings(curve) for curve in curves])
        lines = shapely.simplify(lines, 0.02, preserve_topology=False)
        self.band = shapely.buffer(lines, gap + 0.06, quad_segs=6)  # the excess covers both kinds of chord
        shapely.prepare(self.band)
        probes = shapely.line_interpolate_point(lines, (_SCATTERED + 0.5) / _PROBES, normalized=True)
        self.probes = shapely.get_coordinates(probes)


class Tracings:
    """A growing set. Two are alike if either lies wholly within the other's band."""

    def __init__(self) -> None:
        self._bands = np.empty(0, dtype=object)
        self._probes = np.empty((0, _PROBES, 2))

    def add(self, tracing: FigureCurves) -> None:
        self._bands = np.append(self._bands, tracing.band)
        self._probes = np.concatenate([self._probes, tracing.probes[None]])

    def has_like(self, tracing: FigureCurves) -> bool:
        inside, around = np.arange(len(self._bands)), self._bands
        for probe in range(_PROBES):
            inside = inside[shapely.contains_xy(tracing.band, *self._probes[inside, probe].T)]
            around = around[shapely.contains_xy(around, *tracing.probes[probe])]
            if not len(inside) and not len(around):
                return False
        return True
