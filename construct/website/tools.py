"""Which instrument the player shows drawing each shape."""

import math
from collections.abc import Iterator

from construct.families.plate_cam.mechanics.guides import Arm
from construct.geometry.plane import ORIGIN
from construct.geometry.shapes import Arc, Curve, Dot, Line, Round, Shape
from construct.geometry.steps import Step
from construct.website.drawing import Drawing
from construct.website.plotting import Record, layer_of

_SKETCHED = ("note", "grid", "axis", "tick")  # with the dimensions and the hardware, these appear without ceremony


def tools_for(drawing: Drawing, step: Step, shapes: list[Shape]) -> Iterator[Record]:
    for index, shape in enumerate(shapes):
        if shape.role in _SKETCHED or layer_of(shape.role) in ("Dimensions", "Follower and shaft"):
            yield {}
        elif carried := _carried(drawing, step, shape, shapes[index:]):
            yield carried
        elif isinstance(shape, Line):
            yield {"tool": "straightedge"}
        elif isinstance(shape, Round):
            yield {"tool": "compass"}
        else:
            yield {"tool": "pencil"} if isinstance(shape, Curve) else {}


def _carried(drawing: Drawing, step: Step, shape: Shape, later: list[Shape]) -> Record:
    """Dividers, if the shape is the scratch with which they set off a station's ordinate on the cam."""
    if not (isinstance(shape, Arc) and step.figure == "cam" and "dividers" in step.instrument.lower()):
        return {}
    found = next((each for each in later if isinstance(each, Dot)), None)
    if found is None or found.angle is None or not math.isclose((found.at - shape.centre).length, shape.radius):
        return {}
    sharing = [index for index, station in enumerate(drawing.stations) if math.isclose(station.angle, found.angle)]
    if not sharing or not drawing.part.cam:
        return {}
    cam = drawing.part.cam

    def misfit(index: int) -> float:
        return abs((cam.trace(drawing.stations[index].lift) - cam.trace(0)).length - shape.radius)

    return {"tool": "dividers", "station": min(sharing, key=misfit), "to": drawing.plotters["cam"].point(found.at)}


def protractor(drawing: Drawing, step: Step) -> Record | None:
    """Where the protractor lies while the cam's angles are marked: its zero, and the way that it counts."""
    cam = drawing.part.cam
    if not cam or step.topic not in ("angles", "divide") or step.figure != "cam":
        return None
    if "protractor" not in step.instrument.lower():
        return None
    guide, plotter = cam.follower.guide, drawing.plotters["cam"]
    zero = guide.pivot if isinstance(guide, Arm) else cam.trace(0)
    return {
        "centre": plotter.point(ORIGIN),
        "radius": plotter.length(zero.length),
        "zero": round(-zero.direction, 5),
        "sense": cam.turn,
    }
