"""Checking ruler measurements: ordinates of the diagram, and points of the cam."""

import numpy as np

from construct.check.comparison.compare import compare
from construct.check.comparison.drawings import Drawing, Ordinates, Profile
from construct.check.options import Options
from construct.check.photos.strokes import Trace
from construct.check.result import Result, judge
from construct.errors import InputError, quoted
from construct.families.plate_cam.diagram import cam_stations, diagram_scale
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.tables import Table, read_tables
from construct.formats.units import DEGREE
from construct.geometry.plane import TURN, Array, rows
from construct.motion.stations import stroke_stations

MOST_ROWS = 200_000
_LAYOUTS = (("angle", "lift"), ("station", "lift"), ("bearing", "radius"), ("x", "y"))
LONGEST = 1e5  # mm; no ruler reads more


def check_table(content: bytes, exercise: CamExercise, options: Options) -> Result:
    """Check a CSV or xlsx file. It may hold a table for each figure."""
    part = exercise.part(options.part)
    lifts, points = [], []
    for table in read_tables(content, _LAYOUTS, what="measurements", most_rows=MOST_ROWS):
        if "lift" in table and ("angle" in table or "station" in table) and len(own := table.filled("lift")):
            lifts.append(
                rows(_angles(own, exercise, part), _sizes(own, "lift", part.lift_unit.name, part.lift_unit.size))
            )
        if "radius" in table and "bearing" in table and len(own := table.filled("radius")):
            bearings, radii = np.radians(own.numbers("bearing", "°")), _lengths(own, "radius", exercise)
            points.append(rows(radii * np.sin(bearings), radii * np.cos(bearings)))
        elif "x" in table and "y" in table:
            points.append(rows(_lengths(table, "x", exercise), _lengths(table, "y", exercise)))
    nothing = np.empty((0, 2))
    return check_measurements(np.concatenate([nothing, *lifts]), np.concatenate([nothing, *points]), exercise, options)


def check_measurements(lifts: Array, points: Array, exercise: CamExercise, options: Options) -> Result:
    """Check (cam angle, lift) rows and (x, y) rows, in radians and millimetres of paper. Either may be empty."""
    part, scale = exercise.part(options.part), options.scale or 1.0
    drawings: list[Drawing] = []
    if len(points):
        if part.cam is None or exercise.read_back:
            raise InputError("this exercise asks only for the diagram. Give the columns angle,lift.")
        order = np.argsort(np.arctan2(points[:, 1], points[:, 0]))
        drawings.append(Profile(trace=_trace(points[order]), measured=True, scale=scale))
    if len(lifts):
        # A swing is read in degrees, whatever the scale; its error is measured as the diagram would show it.
        drawn, swings = diagram_scale(exercise, part), part.lift_unit is DEGREE
        places = lifts[np.argsort(lifts[:, 0], kind="stable")] * (drawn.length / TURN, drawn.stretch if swings else 1)
        stretch = drawn.stretch if swings else scale
        drawings.append(Ordinates(trace=_trace(places), measured=True, width=drawn.length, stretch=stretch))
    if not drawings:
        raise InputError("there are no measurements. Fill in the lift or the radius of each row.")
    comparisons = [compare(drawing, exercise, part, options.tolerance) for drawing in drawings]
    return judge(comparisons, exercise, part, options.tolerance)


def _trace(points: Array) -> Trace:
    return Trace(points, np.ones(len(points), dtype=bool), np.zeros(len(points), dtype=bool))


def _lengths(table: Table, column: str, exercise: CamExercise) -> Array:
    return _sizes(table, column, exercise.unit.name, exercise.unit.size)


def _sizes(table: Table, column: str, unit: str, size: float) -> Array:
    values = np.array(table.numbers(column, unit)) * size
    if np.abs(values).max() > LONGEST:
        raise table.error(int(np.abs(values).argmax()), f"{column} is far too large for a drawing. Check the number.")
    return values


def _angles(table: Table, exercise: CamExercise, part: CamPart) -> Array:
    if "angle" in table:
        angles = np.array(table.numbers("angle", "°"))
        if len(outside := np.flatnonzero((angles < 0) | (angles > 360))):
            raise table.error(int(outside[0]), "the angle is outside one turn. Give it from 0 to 360.")
        return np.radians(angles)
    known: dict[str, float] = {}
    for stations in (stroke_stations(part.programme, exercise.divisions), cam_stations(exercise, part.programme)):
        for station in (stations.closing, *stations.in_order):
            known |= {_plain(name): station.angle for name in (station.letter, station.number) if name}
    labels = table.labels("station")
    for index, label in enumerate(labels):
        if _plain(label) not in known:
            cure = 'Use the labels that "construct solve" prints, or an angle column.'
            raise table.error(index, f"there is no station {quoted(label)}. {cure}")
    return np.array([known[_plain(label)] for label in labels])


def _plain(label: str) -> str:
    return label.upper().replace("″", "′′").replace("‴", "′′′").removesuffix("°").removesuffix(".0")
