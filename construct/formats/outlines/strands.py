"""The separate runs of points in a path or a file, in millimetres with y up."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from construct.errors import InputError
from construct.files import read_bytes
from construct.formats.fields import LONGEST
from construct.formats.tables import MOST_BYTES, read_table
from construct.formats.units import Unit
from construct.geometry.plane import Array, lengths

MOST_POINTS = 200_000


def within_limit(strands: Iterable[Array]) -> list[Array]:
    """The strands, taken one at a time so that a huge drawing is refused early."""
    kept, count = [], 0
    for strand in strands:
        count += len(strand)
        if count > MOST_POINTS:
            raise InputError(f"the drawing is past the limit of {MOST_POINTS:,} points. Keep only the cam's outline.")
        if not np.isfinite(strand).all():
            raise InputError("the drawing has a coordinate that is not a finite number. Export it again.")
        kept += [strand] if len(strand) > 1 else []
    return kept


def path_strands(path: str, unit: Unit) -> list[Array]:
    from construct.formats.outlines.svg import strands_of_path

    return within_limit(strands_of_path(path, unit))


def drawing_strands(
    content: bytes, kind: str, unit: Unit, assumptions: list[str], every_layer: bool = False
) -> list[Array]:
    """The lines of a "dxf" or "svg" drawing. If it has a layer named outline, by default only that layer's."""
    if kind == "dxf":
        from construct.formats.outlines.dxf import strands_of_dxf

        return strands_of_dxf(content, unit, assumptions, every_layer)
    from construct.formats.outlines.svg import strands_of_svg

    return strands_of_svg(content, unit, assumptions, every_layer)


def file_strands(path: Path, unit: Unit, assumptions: list[str]) -> list[Array]:
    kind = path.suffix.lower().lstrip(".")
    if kind not in ("dxf", "svg"):
        return [_table_strand(path, unit)]
    content = read_bytes(path, MOST_BYTES, "an outline")
    try:
        return drawing_strands(content, kind, unit, assumptions)
    except InputError as error:
        raise error.within(str(path)) from None


def _table_strand(path: Path, unit: Unit) -> Array:
    table = read_table(path, [("x", "y")], what="an outline", most_rows=MOST_POINTS, unheaded=("x", "y"))
    points = np.column_stack([table.numbers(axis, unit.name) for axis in "xy"])
    if len(far := np.flatnonzero(np.abs(points).max(axis=1) > LONGEST / unit.size)):
        raise table.error(int(far[0]), "the point is far too distant from the cam centre. Check its numbers.")
    points = points * unit.size
    # A table need not repeat its first row, if the gap is just one more step like those beside it.
    steps = lengths(np.diff(points, axis=0))
    if len(steps) > 1 and lengths(points[-1] - points[0]) <= 3 * steps.max():
        return np.concatenate([points, points[:1]])
    return points
