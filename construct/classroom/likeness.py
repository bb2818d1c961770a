"""Whether one student's figure could be traced and handed in as another's."""

import numpy as np
import shapely

from construct.check.sheets.layout import Layout
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import TURN, Array, rows
from construct.motion.envelope import sweep

_PROBES = 96
_SCATTERED = np.arange(_PROBES) * 37 % _PROBES  # so that the first few already lie all along a curve


def diagram_on_paper(part: CamPart, layouts: list[Layout]) -> Array:
    frame = layouts[-1].frame
    assert frame
    angles, lifts, _ = sweep(part.programme, 25)
    return rows(angles / TURN * frame.width, lifts * frame.stretch)


def figures_on_paper(exercise: CamExercise, part: CamPart, layouts: list[Layout]) -> list[Array]:
    """The curves that a student has to draw: the diagram's, and then the cam's."""
    diagram = diagram_on_paper(part, layouts)
    return [diagram, part.cam.outline * layouts[0].scale] if part.cam and not exercise.read_back else [diagram]


class Curves:
    """A growing set of curves. Two are alike if either lies wholly within `gap` of the other."""

    def __init__(self, gap: float) -> None:
        self._gap = gap
        self._bands = np.empty(0, dtype=object)
        self._probes = np.empty((0, _PROBES, 2))

    def add(self, curve: Array) -> None:
        band, probes = self._measured(curve)
        self._bands = np.append(self._bands, band)
        self._probes = np.concatenate([self._probes, probes[None]])

    def has_like(self, curve: Array) -> bool:
        band, probes = self._measured(curve)
        inside, around = np.arange(len(self._bands)), self._bands
        for probe in range(_PROBES):
            inside = inside[shapely.contains_xy(band, *self._probes[inside, probe].T)]
            around = around[shapely.contains_xy(around, *probes[probe])]
            if not len(inside) and not len(around):
                return False
        return True

    def _measured(self, curve: Array) -> tuple[shapely.Polygon, Array]:
        line = shapely.simplify(shapely.linestrings(curve), 0.02, preserve_topology=False)
        band = shapely.buffer(line, self._gap + 0.06, quad_segs=6)  # the excess covers both kinds of chord
        shapely.prepare(band)
        probes = shapely.line_interpolate_point(line, (_SCATTERED + 0.5) / _PROBES, normalized=True)
        return band, shapely.get_coordinates(probes)
