"""Asking a student for ruler measurements, one at a time. No question gives an answer away."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from construct.check.options import Options
from construct.check.result import Result
from construct.check.tables.measurements import LONGEST, Measurable, check_measurements
from construct.errors import InputError
from construct.formats.quantities import parse_number
from construct.formats.units import Unit, degrees
from construct.geometry.plane import Array, rows
from construct.problem.exercise import Exercise
from construct.problem.targets import Target

Ask = Callable[[str], str | None]  # gives what was typed, or None at the end of the input
_HELP = 'Press Enter to skip one, or type "done" to skip the rest.\n'


def check_typed(exercise: Exercise, options: Options, ask: Ask) -> Result:
    measurable, lifts, points = Measurable.of(exercise, exercise.part(options.part)), np.empty((0, 2)), np.empty((0, 2))
    if measurable.diagram:
        unit = measurable.lift_unit
        lead = f"Diagram: the lift at each station, in {unit.name.replace('°', 'degrees of swing')}. {_HELP}"
        lifts = _table(_answers(lead, _stations(measurable.diagram[0]), unit, ask))
    for target in measurable.curves:
        measure = _by_bearings if target.course == "loop" else _by_coordinates
        points = np.concatenate([points, measure(target, exercise.unit, ask)])
    if not len(lifts) and not len(points):
        raise InputError("nothing was measured. Type some measurements, or name a drawing after the exercise.")
    return check_measurements(lifts, points, exercise, options)


def _table(answers: Iterator[tuple[float, float]]) -> Array:
    return np.array(list(answers)).reshape(-1, 2)


def _stations(target: Target) -> list[tuple[float, str]]:
    return [
        (
            each.angle,
            degrees(each.angle, 1) + (f" (station {each.label})" if each.label and "°" not in each.label else ""),
        )
        for each in target.stations
    ]


def _by_bearings(target: Target, unit: Unit, ask: Ask) -> Array:
    questions = [(math.radians(bearing), f"{bearing}°") for bearing in range(0, 360, 15)]
    lead = (
        f"{target.title}: the distance from its centre to the {target.line}, in {unit.name}, at each bearing clockwise "
        f"from straight up. {_HELP}"
    )
    radii = _table(_answers(lead, questions, unit, ask))
    return rows(np.sin(radii[:, 0]), np.cos(radii[:, 0])) * radii[:, 1:]


def _by_coordinates(target: Target, unit: Unit, ask: Ask) -> Array:
    places = [words for _, words in _stations(target)]
    questions = [
        (2.0 * at + side, f"{axis} at {words}") for at, words in enumerate(places) for side, axis in enumerate("xy")
    ]
    lead = f"{target.title}: each point, in {unit.name} to the right of the origin (x) and above it (y). {_HELP}"
    given = dict(_answers(lead, questions, unit, ask))
    return _table((given[at], given[at + 1]) for at in range(0, len(questions), 2) if {at, at + 1} <= given.keys())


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
