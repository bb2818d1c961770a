"""A DXF file's lines, arcs, polylines, ellipses and splines, as strands of points."""

import io
import logging
import math
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np
from ezdxf import disassemble, recover, units
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import bulge_to_arc

from construct.errors import InputError
from construct.formats.fields import LONGEST
from construct.formats.outlines.circles import SAG, arc_points
from construct.formats.outlines.strands import MOST_POINTS, within_limit
from construct.formats.units import Unit
from construct.geometry.plane import Array, Point

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # it would print each repair that it makes


def strands_of_dxf(content: bytes, unit: Unit, assumptions: list[str], every_layer: bool = False) -> list[Array]:
    try:
        binary = content.startswith(b"AutoCAD Binary DXF")
        document = Drawing.load(binary_tags_loader(content)) if binary else recover.read(io.BytesIO(content))[0]
        drawn = (entity for entity in document.modelspace() if entity.dxftype() not in ("DIMENSION", "HATCH", "LEADER"))
        entities = list(islice(disassemble.recursive_decompose(drawn), MOST_POINTS + 1))
        if not every_layer:
            entities = [entity for entity in entities if entity.dxf.layer.lower() == "outline"] or entities
        strands = within_limit(strand for entity in entities for strand in _entity_strands(entity))
        size = _declared_size(document)
    except InputError:
        raise
    except Exception:  # a damaged file can raise almost anything inside the library
        raise InputError("not a DXF file that can be read. Export it again as an ASCII DXF.") from None
    # Many programs write metres in the header whatever was drawn.
    if size is None or max((np.ptp(strand, axis=0).max() for strand in strands), default=0) * size > LONGEST / 5:
        assumptions.append(f"The DXF file gives no likely units, so its coordinates are taken as {unit.name}.")
        size = unit.size
    return [strand * size for strand in strands]


def _declared_size(document: Drawing) -> float | None:
    return {units.MM: 1.0, units.CM: 10.0, units.M: 1000.0, units.IN: 25.4, units.FT: 304.8}.get(document.units)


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
    table = np.array([*corners, *corners[:closed]], dtype=float).reshape(-1, 3)
    pieces, done = [], 0
    for index in np.flatnonzero(np.abs(table[:-1, 2]) > 1e-9).tolist():
        start, end, bulge = table[index, :2], table[index + 1, :2], table[index, 2]
        if not np.array_equal(start, end):
            centre, first, _, radius = bulge_to_arc(start, end, bulge)
            arc = _arc(centre, radius, first, 4 * math.atan(abs(bulge)))
            pieces += [table[done : index + 1, :2], (arc if bulge > 0 else arc[::-1])[1:-1]]
            done = index + 1
    return np.concatenate([*pieces, table[done:, :2]])
