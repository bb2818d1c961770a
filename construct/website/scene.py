"""Everything that the player plays, as one record for JSON. The browser draws it and works out no geometry."""

import hashlib
import json

from construct.drawing.illustrate import tracings_of
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import Unit
from construct.geometry.plane import TURN, Box
from construct.geometry.shapes import Text
from construct.website.drawing import Drawing
from construct.website.framing import windows
from construct.website.overviews import overview, picture_of
from construct.website.plotting import Record, pen_records
from construct.website.practice import questions
from construct.website.running import running_record
from construct.website.tools import protractor, tools_for

_OVERVIEW_SIZES = {"diagram": (118, 60), "cam": (110, 110)}


def progress_key(exercise: CamExercise, part: CamPart) -> str:
    """What progress is kept under. It follows the givens, so that old answers are not shown against new ones."""
    givens = {key: exercise.data.get(key) for key in ("units", "cam", "follower", "segments", "outline", "parts")}
    working = [exercise.name, part.letter, exercise.method, exercise.divisions, exercise.interval]
    return hashlib.sha256(json.dumps([givens, working], sort_keys=True).encode()).hexdigest()[:16]


def machine_record(drawing: Drawing) -> Record:
    """As much as the running cam needs."""
    exercise, part = drawing.exercise, drawing.part
    return {
        "liftUnit": _unit(part.lift_unit),
        "pens": pen_records(),
        "figures": {name: _figure(drawing, name) for name in drawing.construction.figures},
        "run": running_record(exercise, part) if part.cam else None,
    }


def scene_record(drawing: Drawing) -> Record:
    return machine_record(drawing) | {
        "key": progress_key(drawing.exercise, drawing.part),
        "unit": _unit(drawing.exercise.unit),
        "steps": _steps(drawing),
        "stations": [_station(drawing, index) for index in range(len(drawing.stations))],
    }


def _unit(unit: Unit) -> Record:
    return {"name": unit.name, "places": unit.places - 1}


def _figure(drawing: Drawing, name: str) -> Record:
    figure, plotter = drawing.construction.figures[name], drawing.plotters[name]
    last = drawing.pictures[drawing.construction.numbered(name)[-1][0] - 1]
    record = {
        "title": figure.title,
        "wide": last.width > 1.5 * last.height,
        "perUnit": plotter.scale * drawing.exercise.unit.size,
        "backdrop": plotter.shapes(figure.backdrop),
        "neighbour": plotter.shapes(figure.neighbour),
    }
    if name in drawing.figures:
        shapes = overview(drawing, name)
        view = plotter.view(picture_of(shapes, _OVERVIEW_SIZES[name]))
        record["overview"] = view | {"shapes": plotter.shapes(shapes)}
    if name == "diagram":
        record["turn"] = plotter.length(drawing.scale.across(TURN))
        record["perLift"] = plotter.scale * drawing.scale.stretch * drawing.part.lift_unit.size
    return record


def _steps(drawing: Drawing) -> list[Record]:
    construction = drawing.construction
    alone = {
        shape
        for name in construction.figures
        for tracing in tracings_of(construction, name)
        for shape in (*tracing.lasting, *tracing.fleeting)
    }
    framed: dict[int, Box] = {}
    for name in construction.figures:
        numbers = [number for number, _ in construction.numbered(name)]
        framed |= dict(zip(numbers, windows([drawing.pictures[number - 1] for number in numbers]), strict=True))
    records = []
    for number, (step, picture) in enumerate(zip(construction.steps, drawing.pictures, strict=True), 1):
        plotter = drawing.plotters[step.figure]
        shapes = [shape for shape in step.shapes if not isinstance(shape, Text)]
        records.append(
            plotter.view(picture, framed[number])
            | {
                "figure": step.figure,
                "title": step.title,
                "beside": step.beside,
                "finished": step.finished,
                "shapes": [
                    plotter.shape(shape) | tool | ({} if shape in alone else {"beside": True})
                    for shape, tool in zip(shapes, tools_for(drawing, step, shapes), strict=True)
                ],
                "protractor": protractor(drawing, step),
                "questions": questions(drawing, number),
            }
        )
    return records


def _station(drawing: Drawing, index: int) -> Record:
    """In each figure: its point, the points of no lift and of full lift on its line, and the step that plots it."""
    station = drawing.stations[index]
    lifts = {"foot": 0.0, "at": station.lift, "top": drawing.part.programme.height}
    record: Record = {"lift": round(station.lift / drawing.part.lift_unit.size, 6)}
    for figure in drawing.figures:
        plot = drawing.plotters[figure].point
        record[figure] = {name: plot(drawing.place(figure, station.angle, lift)) for name, lift in lifts.items()}
        record[figure]["step"] = drawing.plotted.get((figure, index), 0)
    return record
