"""What a student is asked before a step, and what a ruler should read on the finished drawing."""

from dataclasses import dataclass

import shapely

from construct.cam.analysis import Analysis
from construct.exercise.units import DEGREE, degrees
from construct.geometry.plane import ORIGIN, Point
from construct.handout.site.drawing import Drawing
from construct.handout.site.plotting import Record
from construct.methods.stations import Station

_PENCIL = 1.0  # mm of paper by which careful work may be out


@dataclass(frozen=True)
class Measurement:
    """Lengths are in the exercise's unit."""

    value: float
    tolerance: float
    step: int | None  # the one to go back to


def tolerance(drawing: Drawing, figure: str) -> float:
    """In millimetres. A cam with a very small lift is held closer, or any point on it would pass."""
    cam = drawing.part.cam
    if figure == "diagram" or cam is None:
        return _PENCIL
    return min(_PENCIL, cam.programme.height * Analysis(cam).lever / 10)


def questions(drawing: Drawing, number: int) -> list[Record]:
    """One for each point that a step plots, leaving out those with no ordinate to find."""
    figure, lift_unit = drawing.construction.steps[number - 1].figure, drawing.part.lift_unit
    found = [index for (name, index), step in drawing.plotted.items() if step == number and name == figure]
    return [
        {
            "station": index,
            "ask": _ask(drawing, figure, station),
            "answer": round(station.lift / lift_unit.size, 6),
            "tolerance": round(_lift_tolerance(drawing) / lift_unit.size, 6),
            "reach": tolerance(drawing, figure) / drawing.exercise.unit.size,
        }
        for index in found
        if (station := drawing.stations[index]).lift > 1e-3 * drawing.part.programme.height
    ]


def _lift_tolerance(drawing: Drawing) -> float:
    return min(_PENCIL / drawing.scale.stretch, drawing.part.programme.height / 10)


def _ask(drawing: Drawing, figure: str, station: Station) -> str:
    point = f"point {station.letter}" if station.letter else "the point"
    where = f"at {degrees(station.angle, 1)}"
    if station.letter and station.number:
        where = f"at station {station.number} ({degrees(station.angle, 1)})"
    quantity = "swing" if drawing.part.lift_unit is DEGREE else "lift"
    return f"Where on the {figure} is {point}, {where}? Touch the place, or type the {quantity} there."


def measurements(drawing: Drawing) -> tuple[list[str], list[tuple[Station, list[Measurement]]]]:
    """Column headings, and for each station what a ruler should read under them."""
    cam, unit = drawing.part.cam, drawing.exercise.unit
    outline = bool(cam and not cam.given and cam.follower.kind != "knife-edge")
    headings = ["Height on the diagram", *["O to the point"] * bool(cam), *["O to the outline"] * outline]
    lined_in = next((n for n, step in drawing.construction.numbered("cam") if step.topic == "outline"), None)

    def length(value: float, figure: str, step: int | None) -> Measurement:
        return Measurement(round(value / unit.size, 5), round(tolerance(drawing, figure) / unit.size, 5), step)

    rows = []
    for index, station in enumerate(drawing.stations):
        row = [length(station.lift * drawing.scale.stretch, "diagram", drawing.plotted.get(("diagram", index)))]
        if cam:
            point = drawing.place("cam", station.angle, station.lift)
            row.append(length(point.length, "cam", drawing.plotted.get(("cam", index))))
            row += [length(_outline_radius(cam.ring, point), "cam", lined_in)] if outline else []
        rows.append((station, row))
    return headings, rows


def _outline_radius(ring: shapely.LinearRing, towards: Point) -> float:
    """Where a ruler laid from the cam centre towards a point crosses the outline."""
    ruler = shapely.LineString([tuple(ORIGIN), tuple(towards * 3)])
    return float(shapely.distance(shapely.Point(0, 0), ring.intersection(ruler)))
