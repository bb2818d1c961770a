"""A DXF file's lines, arcs, polylines, ellipses and splines, as strands of points."""

import io
import logging
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np
from ezdxf import recover, units
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import bulge_to_arc

from construct.errors import InputError
from construct.formats.outlines.circles import SAG, arc_points
from construct.formats.outlines.limits import MOST_POINTS, within_limit
from construct.geometry.plane import Array, Point

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # it would print each repair that it makes


_SIZES = {units.MM: 1.0, units.CM: 10.0, units.M: 1000.0, units.IN: 25.4, units.FT: 304.8}
_DEEPEST = 20  # blocks within blocks


def strands_of_dxf(content: bytes, layers: Sequence[str]) -> tuple[list[Array], float | None]:
    """In the file's own units, with the millimetres that it says each is."""
    try:
        binary = content.startswith(b"AutoCAD Binary DXF")
        document = Drawing.load(binary_tags_loader(content)) if binary else recover.read(io.BytesIO(content))[0]
        space: Iterable[Any] = next(
            (layout for layout in (document.modelspace(), *document.layouts) if len(layout)), []
        )
        placed = list(islice(_placed(space, document, "0", 0), MOST_POINTS + 1))
        if len(placed) > MOST_POINTS:
            raise InputError(f"the drawing is past the limit of {MOST_POINTS:,} things. Keep only the finished line.")
        shown = [(entity, layer) for entity, layer in placed if layer is not None]
        is_sorted = any(layer.lower() in layers[:1] for _, layer in shown)
        entities = [entity for entity, layer in shown if not is_sorted or layer.lower() in layers]
        return within_limit(strand for each in entities for strand in _entity_strands(each)), _SIZES.get(document.units)
    except InputError:
        raise
    except Exception:  # a damaged file can raise almost anything inside the library
        raise InputError("not a DXF file that can be read. Export it again as an ASCII DXF.") from None


def _placed(entities: Iterable[Any], document: Drawing, inherited: str, depth: int) -> Iterator[tuple[Any, str | None]]:
    """Every entity, with blocks opened, and the layer on which it shows. Those that do not show count for the limit.

    What a block holds on layer 0 takes the block's own layer. Freezing that layer hides all of the block, but turning
    it off hides only that part.
    """
    for entity in entities:
        if not entity.is_supported_dxf_attrib("layer"):
            continue
        name = inherited if entity.dxf.layer == "0" else entity.dxf.layer
        layer = document.layers.get(name) if document.layers.has_entry(name) else None
        is_hidden = entity.dxf.invisible or name.lower() == "defpoints" or (layer and layer.is_frozen())
        is_block = entity.dxftype() == "INSERT"
        yield entity, None if is_hidden or is_block or (layer and layer.is_off()) else name
        if is_block and not is_hidden and depth < _DEEPEST and entity.block() is not None:
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _placed(copy.virtual_entities(), document, name, depth + 1)


def _arc(centre: Iterable[float], radius: float, start: float, sweep: float) -> Array:
    # Flattened as if its radius were 100, since the drawing's units are not known yet.
    x, y, *_ = centre
    return arc_points(Point(0, 0), 100, start, sweep) * (radius / 100) + (x, y)


def _entity_strands(entity: Any) -> Iterator[Array]:
    kind, given = entity.dxftype(), entity.dxf
    if kind == "LINE":
        yield np.array([given.start, given.end])[:, :2]
    elif kind in ("SPLINE", "ELLIPSE"):
        rough = np.array(list(entity.flattening(math.inf)))
        yield np.array(list(islice(entity.flattening(np.ptp(rough, axis=0).max() * SAG / 50), MOST_POINTS + 1)))[:, :2]
    elif kind in ("CIRCLE", "ARC"):
        start, end = (given.start_angle, given.end_angle) if kind == "ARC" else (0, 360)
        sweep = math.radians((end - start) % 360 or 360)
        yield _seen_from_above(entity, _arc(given.center, given.radius, math.radians(start), sweep))
    elif kind == "LWPOLYLINE":
        yield _seen_from_above(entity, _polyline(entity.get_points("xyb"), entity.closed))
    elif kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        corners = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & vertex.SPLINE_FRAME_CONTROL_POINT]
        points = _polyline([(*corner.location.vec2, corner.bulge) for corner in corners], entity.is_closed)
        yield _seen_from_above(entity, points)


def _seen_from_above(entity: Any, points: Array) -> Array:
    """A mirrored entity keeps coordinates of its own, in which x runs the other way."""
    return points * (-1, 1) if entity.dxf.extrusion.z < 0 else points


def _polyline(corners: list[tuple[float, float, float]], closed: bool) -> Array:
    table = np.array([*corners, *(corners[:1] if closed else [])], dtype=float).reshape(-1, 3)
    pieces, done = [], 0
    for index in np.flatnonzero(np.abs(table[:-1, 2]) > 1e-9).tolist():
        start, end, bulge = table[index, :2], table[index + 1, :2], table[index, 2]
        if not np.array_equal(start, end):
            centre, first, _, radius = bulge_to_arc(start, end, bulge)
            arc = _arc(centre, radius, first, 4 * math.atan(abs(bulge)))
            pieces += [table[done : index + 1, :2], (arc if bulge > 0 else arc[::-1])[1:-1]]
            done = index + 1
    return np.concatenate([*pieces, table[done:, :2]])
