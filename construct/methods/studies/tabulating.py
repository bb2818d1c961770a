"""Values to plot a graph from, at equal parts of each stroke."""

from collections.abc import Callable, Sequence

import numpy as np

from construct.cam.programme import Motion, Programme
from construct.exercise.units import degrees

_MOST_ROWS = 24


def plotting_table(
    programme: Programme, headings: Sequence[str], columns: Callable[[Motion], Sequence[Sequence[str]]]
) -> list[Sequence[str]]:
    """Headings and rows; nothing if the strokes are too many for a page."""
    strokes = programme.strokes
    count = next((count for count in (7, 5, 3) if count * len(strokes) <= _MOST_ROWS), 0)
    if not count:
        return []
    # Just inside each end, where the stroke and not its neighbour gives the value.
    motion = Motion.joining(stroke.at(np.linspace(1e-12, 1 - 1e-12, count)) for stroke in strokes)
    angles = [degrees(angle, 1) for angle in motion.angle]
    return [("Cam angle", *headings), *zip(angles, *columns(motion), strict=True)]
