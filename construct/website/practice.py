"""What a student is asked before a step, and what a ruler should read on the finished drawing."""

from dataclasses import dataclass

import shapely

from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.formats.units import DEGREE, degrees
from construct.geometry.plane import ORIGIN, Point
from construct.motion.stations import Station
from construct.website.drawing import Drawing
from construct.website.plotting import Record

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
    figure = drawing.construction.steps[number - 1].figure
    found = [index for (name, index), step in drawing.plotted.items() if step == number and name == figure]
    question = _on_diagram if figure == "diagram" else _on_cam
    return [
        {"station": index, "reach": tolerance(drawing, figure) / drawing.exercise.unit.size}
        | question(drawing, station)
        for index in found
        if (station := drawing.stations[index]).lift > 1e-3 * drawing.part.programme.height
    ]


def _on_diagram(drawing: Drawing, station: Station) -> Record:
    unit = drawing.part.lift_unit
    quantity = "swing" if unit is DEGREE else "lift"
    return {
        "ask": f"{_where(station)} Touch the place, or type its {quantity}.",
        "quantity": quantity.capitalize(),
        "unit": "liftUnit",
        "answer": round(station.lift / unit.size, 6),
        "tolerance": round(tolerance(drawing, "diagram") / drawing.scale.stretch / unit.size, 6),
        "truth": f"The {quantity} is {unit.measured(station.lift)}.",
    }


def _on_cam(drawing: Drawing, station: Station) -> Record:
    """The ordinate is known by now, unless the cam is being read back. What is asked is where it leads."""
    unit, radius = drawing.exercise.unit, drawing.place("cam", station.angle, station.lift).length
    known = "" if drawing.exercise.read_back else f" Its ordinate is {drawing.part.lift_unit.measured(station.lift)}."
    return {
        "ask": f"{_where(station)}{known} Touch the place, or type its distance from O.",
        "quantity": "From O",
        "unit": "unit",
        "answer": round(radius / unit.size, 6),
        "tolerance": round(tolerance(drawing, "cam") / unit.size, 6),
        "truth": f"The point is {unit.measured(radius)} from O.",
    }


def _where(station: Station) -> str:
    angle = degrees(station.angle, 1)
    if not station.letter:
        return f"Where is the point for {angle}?"
    return f"Where is {station.letter}, at " + (
        f"station {station.number} ({angle})?" if station.number else f"{angle}?"
    )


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
