"""Asking a student for ruler measurements, one at a time. No question gives an answer away."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from construct.check.options import Options
from construct.check.result import Result
from construct.check.tables.measurements import LONGEST, check_measurements
from construct.errors import InputError
from construct.families.plate_cam.diagram import answer_stations
from construct.families.plate_cam.model import CamExercise
from construct.formats.quantities import parse_number
from construct.formats.units import Unit, degrees
from construct.geometry.plane import rows

Ask = Callable[[str], str | None]  # gives what was typed, or None at the end of the input
_HELP = 'Press Enter to skip one, or type "done" to skip the rest.\n'


def check_typed(exercise: CamExercise, options: Options, ask: Ask) -> Result:
    part = exercise.part(options.part)
    questions = [
        (station.angle, degrees(station.angle, 1) + ("" if "°" in station.label else f" (station {station.label})"))
        for station in answer_stations(exercise, part)
    ]
    lead = f"Diagram: the lift at each station, in {part.lift_unit.name.replace('°', 'degrees of swing')}. {_HELP}"
    lifts = np.array(list(_answers(lead, questions, part.lift_unit, ask))).reshape(-1, 2)
    radii = np.empty((0, 2))
    if part.cam and not exercise.read_back:
        questions = [(math.radians(bearing), f"{bearing}°") for bearing in range(0, 360, 15)]
        lead = (
            f"Cam: the distance from its centre to the outline, in {exercise.unit.name}, at each bearing clockwise "
            f"from straight up. {_HELP}"
        )
        radii = np.array(list(_answers(lead, questions, exercise.unit, ask))).reshape(-1, 2)
    if not len(lifts) and not len(radii):
        raise InputError("nothing was measured. Type some measurements, or name a drawing after the exercise.")
    points = rows(np.sin(radii[:, 0]), np.cos(radii[:, 0])) * radii[:, 1:]
    return check_measurements(lifts, points, exercise, options)


def _answers(lead: str, questions: list[tuple[float, str]], unit: Unit, ask: Ask) -> Iterator[tuple[float, float]]:
    for angle, question in questions:
        while True:
            answer, lead = ask(f"{lead}  {question}: "), ""
            if answer is None or answer.strip().lower() == "done":
                return
            if not answer.strip():
                break
            try:
                size = parse_number(answer.strip(), unit.name, decimal_comma=True) * unit.size
                if abs(size) > LONGEST:
                    raise InputError("That is far too large for a drawing. Check the number.")
            except InputError as error:
                lead = f"  {error}\n"
                continue
            yield angle, size
            break
