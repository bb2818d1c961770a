"""A finished drawing as DXF: true size, one layer for each role, and real arcs."""

import io
import math
from collections.abc import Sequence
from itertools import groupby

import ezdxf
import numpy as np
from ezdxf.enums import TextEntityAlignment
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from construct.drawing.pens import CHAIN, DASHED, ROLES
from construct.formats.units import Unit
from construct.geometry.plane import Array, crossed, dotted, lengths
from construct.geometry.shapes import Arc, Circle, Curve, Dot, Line, Shape, Spot

_UNITS = {"mm": ezdxf.units.MM, "cm": ezdxf.units.CM, "in": ezdxf.units.IN}
_LINE_TYPES = {(): "CONTINUOUS", CHAIN: "CHAIN", DASHED: "DASHED"}
_LONGEST_ARC = math.radians(30)  # some importers turn each arc into one cubic, which is true only while it is short


def dxf(shapes: Sequence[Shape], unit: Unit) -> str:
    document = ezdxf.new("R2010", units=_UNITS[unit.name])
    document.header["$MEASUREMENT"] = int(unit.name != "in")
    for dashes in (CHAIN, DASHED):
        marks = [dash / unit.size * (-1) ** index for index, dash in enumerate(dashes)]
        document.linetypes.add(_LINE_TYPES[dashes], [sum(dashes) / unit.size, *marks])
    space, size = document.modelspace(), unit.size

    def layer(role: str) -> dict[str, str]:
        name, pen = role.upper(), ROLES[role if role in ROLES else "mark"].pen
        if name not in document.layers:
            weight = min(VALID_DXF_LINEWEIGHTS, key=lambda each: abs(each - 100 * pen.width))
            colour = 1 if role in ("outline", "shaft") else 7 if pen.width >= 0.25 else 8
            document.layers.add(name, color=colour, linetype=_LINE_TYPES[pen.dashes], lineweight=weight)
        return {"layer": name}

    for shape in shapes:
        is_projector = shape.role == "projector" and isinstance(shape, Line)
        if ROLES[shape.role].fleeting or is_projector or shape.role == "metal":
            continue
        match shape:
            case Line():
                space.add_line(tuple(shape.start * (1 / size)), tuple(shape.end * (1 / size)), layer(shape.role))
            case Circle():
                space.add_circle(tuple(shape.centre * (1 / size)), shape.radius / size, layer(shape.role))
            case Arc():
                centre, (start, end) = tuple(shape.centre * (1 / size)), map(math.degrees, shape.span)
                space.add_arc(centre, shape.radius / size, start, end, dxfattribs=layer(shape.role))
            case Curve():
                closed = np.array_equal(shape.points[0], shape.points[-1])
                corners = _with_bulges(shape.points) / (size, size, 1)
                space.add_lwpolyline(
                    corners[: -1 if closed else None].tolist(), "xyb", close=closed, dxfattribs=layer(shape.role)
                )
            case Dot():
                space.add_point(tuple(shape.at * (1 / size)), layer(shape.role))
        if isinstance(shape, Spot) and shape.lettering:
            away = shape.side.unit * (2.5 + 0.6 * len(shape.lettering))
            text = space.add_text(shape.lettering, height=2.5 / size, dxfattribs=layer("lettering"))
            text.set_placement(tuple((shape.at + away) * (1 / size)), align=TextEntityAlignment.MIDDLE_CENTER)
    output = io.StringIO()
    document.write(output)
    return output.getvalue()


def _with_bulges(points: Array) -> Array:
    """(x, y, bulge) rows, in which each run of points on a circle about the centre has become true arcs."""
    radii = lengths(points)
    turns = np.arctan2(crossed(points[:-1], points[1:]), dotted(points[:-1], points[1:]))
    circular = (np.abs(np.diff(radii)) < 1e-9 * radii.max()) & (np.abs(turns) < 0.1)
    corners = []
    for is_arc, group in groupby(range(len(turns)), key=lambda index: circular[index]):
        run = list(group)
        if is_arc and len(run) > 2:
            for part in np.array_split(run, min(len(run), math.ceil(abs(turns[run].sum()) / _LONGEST_ARC))):
                corners.append((*points[part[0]], math.tan(turns[part].sum() / 4)))
        else:
            corners += [(*points[index], 0.0) for index in run]
    return np.array([*corners, (*points[-1], 0.0)])
