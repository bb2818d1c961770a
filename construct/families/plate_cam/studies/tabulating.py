"""Values to plot a graph from, at the sixths of each stroke."""

from collections.abc import Callable, Sequence

import numpy as np

from construct.formats.units import degrees
from construct.motion.programme import Motion, Programme
from construct.motion.wording import segment_name

_MOST_STROKES = 6
# Just inside each end, where the stroke and not its neighbour gives the value.
_SIXTHS = np.linspace(1e-12, 1 - 1e-12, 7)


def plotting_table(
    programme: Programme, names: Sequence[str], values: Callable[[Motion], Sequence[Sequence[str]]]
) -> list[Sequence[str]]:
    """For each stroke a row of angles, and a row of values for each name. Nothing if that would fill the page."""
    if len(programme.strokes) > _MOST_STROKES:
        return []
    table: list[Sequence[str]] = []
    for index, segment in enumerate(programme.segments):
        if segment.law:
            motion = segment.at(_SIXTHS)
            table.append([segment_name(programme, index).capitalize(), *(degrees(each, 1) for each in motion.angle)])
            table += [[name, *row] for name, row in zip(names, values(motion), strict=True)]
    return table
