"""Which instrument the player shows drawing each shape."""

import math
from collections.abc import Iterator

import numpy as np

from construct.geometry.plane import Point
from construct.geometry.shapes import Arc, Curve, Dot, Line, Round, Shape
from construct.geometry.steps import Step
from construct.problem.practice import SAME_PLACE
from construct.website.plotting import Record, layer_of
from construct.website.practice import spot_record
from construct.website.tutorial import Tutorial, marks

_SKETCHED = ("note", "grid", "axis", "tick")  # with the dimensions and the hardware, these appear without ceremony


def tools_for(tutorial: Tutorial, step: Step, shapes: list[Shape]) -> Iterator[Record]:
    for index, shape in enumerate(shapes):
        if shape.role in _SKETCHED or layer_of(shape.role) in ("Dimensions", "Moving and fixed parts"):
            yield {}
        elif carried := _carried(tutorial, step, shape, shapes[index:]):
            yield carried
        elif isinstance(shape, Line):
            yield {"tool": "straightedge"}
        elif isinstance(shape, Round):
            yield {"tool": "compass"}
        else:
            yield {"tool": "pencil"} if isinstance(shape, Curve) else {}


def _carried(tutorial: Tutorial, step: Step, shape: Shape, later: list[Shape]) -> Record:
    """Dividers, if the shape is the scratch with which they set off an ordinate of the graph that stands beside."""
    graph = tutorial.finished.second
    if not (isinstance(shape, Arc) and graph and step.figure != graph and "dividers" in step.instrument.lower()):
        return {}
    dot = next((each for each in later if isinstance(each, Dot)), None)
    if dot is None or not math.isclose((dot.at - shape.centre).length, shape.radius):
        return {}
    station = next((point.station for _, point in tutorial.points(step.figure) if marks(dot, point)), None)
    for plot, point in tutorial.points(graph):
        if plot.is_graph and point.station == station:
            source, reading = spot_record(tutorial, plot, point), plot.unit.measured(point.value)
            return {"tool": "dividers", "station": station, "from": source, "reading": reading}
    return {}


def protractor(tutorial: Tutorial, step: Step) -> Record | None:
    """Where the protractor lies while stations are marked round a circle: its zero, and the way that it counts."""
    if not _protracted(step):
        return None
    dots = [dot for _, each in tutorial.construction.numbered(step.figure) for dot in _protracted(each)]
    plotter = tutorial.plotters[step.figure]
    for sense in (1, -1):
        if found := _circle_through(_protracted(step), sense) or _circle_through(dots, sense):
            centre, zero = found
            return {
                "centre": plotter.point(centre),
                "radius": plotter.length(zero.length),
                "zero": round(-zero.direction, 5),
                "sense": -sense,
            }
    return None


def _protracted(step: Step) -> list[Dot]:
    dots = [shape for shape in step.shapes if isinstance(shape, Dot) and shape.angle is not None]
    return dots if "protractor" in step.instrument.lower() else []


def _circle_through(dots: list[Dot], sense: int) -> tuple[Point, Point] | None:
    """A centre, and the radius to 0°, such that each dot lies at its own angle from that. 1 is anticlockwise."""
    turns = np.exp(1j * sense * np.array([dot.angle for dot in dots]))
    if len(np.unique(turns.round(6))) < 3:
        return None
    places = np.array([complex(*dot.at) for dot in dots])
    centre, zero = np.linalg.lstsq(np.column_stack([np.ones(len(dots)), turns]), places, rcond=None)[0]
    if np.abs(centre + zero * turns - places).max() > SAME_PLACE:
        return None
    return Point.of((centre.real, centre.imag)), Point.of((zero.real, zero.imag))
