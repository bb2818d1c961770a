"""Everything that the player plays, as one record for JSON. The browser draws it and works out no geometry."""

import hashlib
import json

import numpy as np

from construct.drawing.illustrate import extent, tracings_of
from construct.drawing.insets import inset
from construct.geometry.plane import Box
from construct.geometry.shapes import Text
from construct.geometry.steps import Step
from construct.problem.exercise import Exercise, Part
from construct.problem.practice import remembered_by
from construct.website.framing import windows
from construct.website.overviews import overview, picture_of
from construct.website.plotting import Record, pen_records
from construct.website.practice import questions, spot_record, unit_record
from construct.website.running import running_record
from construct.website.tools import protractor, tools_for
from construct.website.tutorial import Tutorial

_WIDE = 1.5  # the ratio of width to height from which a figure is laid out as a strip
_STRIP, _SQUARE, _INSET = (118, 60), (110, 110), (60, 54)  # mm of paper


def progress_key(exercise: Exercise, part: Part) -> str:
    """What progress is kept under. It follows the givens, so that old answers are not shown against new ones."""
    return hashlib.sha256(json.dumps(remembered_by(exercise, part), sort_keys=True).encode()).hexdigest()[:16]


def machine_record(tutorial: Tutorial) -> Record:
    """As much as the running mechanism needs."""
    run = tutorial.running and running_record(tutorial, tutorial.running)
    results = {tutorial.finished.main, tutorial.finished.second, run and run["cursor"] and run["cursor"]["figure"]}
    figures = {name: _figure(tutorial, name, name in results) for name in tutorial.construction.figures}
    return {"pens": pen_records(), "figures": figures, "run": run}


def scene_record(tutorial: Tutorial) -> Record:
    stations: list[list[Record]] = [[] for _ in tutorial.practice.stations]
    for plot, point in tutorial.points():
        stations[point.station].append(spot_record(tutorial, plot, point))
    return machine_record(tutorial) | {
        "key": progress_key(tutorial.exercise, tutorial.part),
        "unit": unit_record(tutorial.exercise.unit),
        "main": tutorial.finished.main,
        "second": tutorial.finished.second,
        "steps": _steps(tutorial),
        "stations": stations,
    }


def _figure(tutorial: Tutorial, name: str, is_result: bool) -> Record:
    figure, plotter = tutorial.construction.figures[name], tutorial.plotters[name]
    last = tutorial.pictures[tutorial.construction.numbered(name)[-1][0] - 1]
    record = {
        "title": figure.title,
        "wide": last.width > _WIDE * last.height,
        "perUnit": plotter.scale * tutorial.exercise.unit.size,
        "backdrop": plotter.shapes(figure.backdrop),
        "neighbour": plotter.shapes(figure.neighbour),
    }
    if is_result:
        shapes = overview(tutorial, name)
        box = extent(shapes)
        view = plotter.view(picture_of(shapes, _STRIP if box.width > _WIDE * box.height else _SQUARE))
        record["overview"] = view | {"shapes": plotter.shapes(shapes)}
    return record


def _steps(tutorial: Tutorial) -> list[Record]:
    construction = tutorial.construction
    alone = {
        shape
        for name in construction.figures
        for tracing in tracings_of(construction, name)
        for shape in (*tracing.lasting, *tracing.fleeting)
    }
    framed: dict[int, Box] = {}
    for name in construction.figures:
        numbers = [number for number, _ in construction.numbered(name)]
        framed |= dict(zip(numbers, windows([tutorial.pictures[number - 1] for number in numbers]), strict=True))
    records = []
    for number, (step, picture) in enumerate(zip(construction.steps, tutorial.pictures, strict=True), 1):
        plotter = tutorial.plotters[step.figure]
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
                    for shape, tool in zip(shapes, tools_for(tutorial, step, shapes), strict=True)
                ],
                "protractor": protractor(tutorial, step),
                "questions": questions(tutorial, number),
                "detail": _detail(tutorial, step),
            }
        )
    return records


def _detail(tutorial: Tutorial, step: Step) -> Record | None:
    """The view through a step's inset, and the part of the figure that it enlarges."""
    picture, plotter = inset(tutorial.construction, step, _INSET), tutorial.plotters[step.figure]
    if picture is None or picture.origin is None or step.detail is None:
        return None
    # The paper's margins are left out, but for any lettering in them.
    corners = np.array([(step.detail.left, step.detail.bottom), (step.detail.right, step.detail.top)])
    window = Box.joining(
        [Box.around(corners * picture.scale + tuple(picture.origin)), *(each.box for each in picture.labels)]
    )
    return plotter.view(picture, window.grown(1)) | {"box": plotter.window(step.detail)}
