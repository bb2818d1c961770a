"""What a student is asked before a step, and what a ruler should read on the finished drawing."""

import shapely

from construct.drawing.scales import ratio
from construct.families.plate_cam.answers import ordinate_table
from construct.families.plate_cam.diagram import answer_stations, diagram_scale
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import DEGREE, degrees
from construct.geometry.plane import ORIGIN, Point
from construct.motion.stations import Station
from construct.problem.practice import PENCIL, Plot, Practice, Sought

_LEAST_ASKED = 1e-3  # of the lift: a lower point has no ordinate to find


def practice(exercise: CamExercise, part: CamPart) -> Practice:
    stations, cam = answer_stations(exercise, part), part.cam
    plots = [_on_diagram(exercise, part, stations)]
    if cam:
        plots.append(_on_cam(exercise, part, cam, stations))
        if not cam.given and cam.follower.kind != "knife-edge":
            plots.append(_on_outline(cam, plots[-1]))
    headings, rows = ordinate_table(exercise, [part])
    names = [" ".join(filter(None, (station.number, station.letter))) for station in stations]
    return Practice(names, plots, [headings, *rows], headings.index("Angle") + 1)


def remembered_by(exercise: CamExercise, part: CamPart) -> object:
    """Browsers hold progress under this, so a key that an exercise lacks must not change it."""
    givens = {key: exercise.data.get(key) for key in ("units", "cam", "follower", "segments", "outline", "parts")}
    givens |= {
        key: exercise.data[key] for key in ("lifts", "open", "stroke_interval", "diagram_scale") if key in exercise.data
    }
    return [givens, [exercise.name, part.letter, exercise.method, exercise.divisions, exercise.interval]]


def _on_diagram(exercise: CamExercise, part: CamPart, stations: list[Station]) -> Plot:
    scale, unit = diagram_scale(exercise, part), part.lift_unit
    if unit is DEGREE:
        quantity, size = "swing", f"{exercise.unit(scale.stretch * unit.size)} to each degree of swing"
    else:
        quantity, size = "lift", f"the lift at {'full size' if scale.stretch == 1 else ratio(scale.stretch)}"

    def sought(index: int, station: Station) -> Sought:
        at, foot, top = (scale.point(station.angle, lift) for lift in (station.lift, 0, part.programme.height))
        ask = _question(part, station, f"Touch the place, or type its {quantity}.")
        truth = f"The {quantity} is {unit.measured(station.lift)}."
        return Sought(index, station.angle, at, station.lift, foot, top, ask, truth)

    points = [sought(*each) for each in enumerate(stations)]
    ruler, how = "Height on the diagram", f"is from the base line up to your curve, with {size}."
    return Plot("diagram", points, quantity.capitalize(), unit, ruler, how, "Ordinate", scale.stretch, is_graph=True)


def _on_cam(exercise: CamExercise, part: CamPart, cam: Cam, stations: list[Station]) -> Plot:
    """The ordinate is known by now, unless the cam is being read back. What is asked is where it leads."""
    unit, height = exercise.unit, cam.programme.height

    def sought(index: int, station: Station) -> Sought:
        at, foot, top = map(Point.of, cam.drawn(cam.pitch([station.angle] * 3, [station.lift, 0, height])))
        known = "" if exercise.read_back else f"Its ordinate is {part.lift_unit.measured(station.lift)}. "
        ask = _question(part, station, f"{known}Touch the place, or type its distance from O.")
        truth = f"The point is {unit.measured(at.length)} from O."
        return Sought(index, station.angle, at, at.length, foot, top, ask, truth)

    points = [sought(*each) for each in enumerate(stations)]
    # A cam with a very small lift is held closer, or any point on it would pass.
    tolerance = min(PENCIL, height * Analysis(cam).lever / 10)
    how = "is from the cam centre to the point that you plotted, at full size."
    return Plot("cam", points, "From O", unit, "O to the point", how, "Set off", tolerance=tolerance)


def _on_outline(cam: Cam, pitch: Plot) -> Plot:
    """Where a ruler laid from the cam centre to each plotted point crosses the outline."""
    ring, points = shapely.LinearRing(cam.drawn(cam.outline)), []
    for point in pitch.points:
        ruler = shapely.LineString([tuple(ORIGIN), tuple(point.at * 3)])
        radius = float(shapely.distance(shapely.Point(0, 0), ring.intersection(ruler)))
        points.append(Sought(point.station, point.angle, point.at.unit * radius, radius, ORIGIN))
    words = "O to the outline", "is where the same ruler, laid from O to that point, crosses the cam.", ""
    return Plot("cam", points, pitch.quantity, pitch.unit, *words, tolerance=pitch.tolerance, is_plotted=False)


def _question(part: CamPart, station: Station, task: str) -> str:
    if station.lift <= _LEAST_ASKED * part.programme.height:
        return ""
    angle = degrees(station.angle, 1)
    if not station.letter:
        return f"Where is the point for {angle}? {task}"
    place = f"station {station.number} ({angle})" if station.number else angle
    return f"Where is {station.letter}, at {place}? {task}"
