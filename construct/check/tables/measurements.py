"""Checking ruler measurements: ordinates of the diagram, and points of any other curve."""

from dataclasses import dataclass, replace

import numpy as np

from construct.check.comparison.attempts import Attempt, Ordinates, asked, bare_trace
from construct.check.comparison.compare import compare, right_answers
from construct.check.comparison.offsets import along
from construct.check.comparison.pieces import Pieces
from construct.check.ink.strokes import nearest
from construct.check.options import Options
from construct.check.result import Result, judge
from construct.errors import InputError, quoted
from construct.formats.outlines.tabulated import Choice, read_tabulated
from construct.formats.tables import Table
from construct.formats.units import DEGREE, Unit, degrees
from construct.geometry.plane import TURN, Array, crossed, lengths, rows
from construct.motion.stations import primed
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import Ground, Target, grounds

LONGEST = 1e5  # mm; no ruler reads more
_AS_NEAR = 1.3  # times as far from one curve as from another
_CENTRE_LINE = (
    "A groove's centre line, which is what construct export writes as CSV, is the path of a cutter. The check measures "
    "the two walls, so give their points, or a DXF or SVG."
)


@dataclass(frozen=True, eq=False)
class Measurable:
    """What can be measured of an exercise: a diagram by its lifts, and the main figure's curves by their points."""

    diagram: tuple[Target, Ground] | None
    curves: list[Target]
    lift_unit: Unit

    @staticmethod
    def of(exercise: Exercise, part: Part) -> "Measurable":
        by_figure = {each.figure: each for each in grounds(exercise, part)}
        pairs = [(target, by_figure[target.figure]) for target in asked(exercise, part)]
        diagram = next((pair for pair in pairs if pair[1].turn), None)
        curves = [target for target, ground in pairs if not ground.turn]
        curves = [each for each in curves if each.figure == curves[0].figure]
        return Measurable(diagram, curves, (diagram and diagram[1].lift_unit) or exercise.unit)


def check_table(content: bytes, exercise: Exercise, options: Options) -> Result:
    """Check a CSV or xlsx file. It may hold a table for each figure."""
    part, notes = exercise.part(options.part), list[str]()
    measurable, nothing = Measurable.of(exercise, part), np.empty((0, 2))
    choice = Choice(options.columns, options.sheet)
    found = read_tabulated(content, exercise.unit, choice, _turn(measurable), "measurements")
    lifts, unit, runs = [], measurable.lift_unit, found.runs
    if measurable.diagram:
        target = measurable.diagram[0]
        lifts = [rows(_angles(own, target), _sizes(own, "lift", unit.name, unit.size)) for own in found.lifts]
        may_be_graph = not measurable.curves and len(runs) == 1
        if may_be_graph and (graph := _as_lifts(runs[0].points, measurable, exercise.unit, notes)) is not None:
            lifts, runs = [*lifts, graph], []
    elif found.lifts and not found.runs:
        raise InputError(f"this exercise has no displacement diagram. Give the {_points_of(measurable)}.")
    if len(measurable.curves) == 1 and measurable.curves[0].course == "loop" and found.runs:
        points = found.outline(notes, "To choose, add --columns X,Y or --sheet NAME.")
    else:
        runs = [run for run in runs if run.likeness >= 0] or runs  # a pitch curve may be listed beside the walls
        points = np.concatenate([nothing, *(run.points for run in runs)])
        notes += filter(None, dict.fromkeys(run.note for run in runs))
    result = check_measurements(np.concatenate([nothing, *lifts]), points, exercise, options)
    if len(measurable.curves) > 1 and any(each.code == "pitch-curve-as-profile" for each in result.mistakes):
        notes.append(_CENTRE_LINE)
    return replace(result, notes=(*result.notes, *notes))


def _as_lifts(points: Array, measurable: Measurable, unit: Unit, notes: list[str]) -> Array | None:
    """Columns x and y as angles and lifts, if x runs along the diagram's own base line, or through a turn's degrees."""
    assert measurable.diagram
    (target, ground), across = measurable.diagram, points[:, 0]
    if (np.diff(across) < 0).any() or across[0] < 0 or not ground.turn:
        return None
    if abs(across[-1] - target.points[-1, 0]) < 0.01:
        notes.append("The columns x and y are taken as points of the diagram, as the steps draw it.")
        return points / (ground.turn / TURN, ground.stretch)
    if 300 <= across[-1] / unit.size <= 360:
        notes.append("The columns x and y are taken as the angle and the lift.")
        return points / unit.size * (DEGREE.size, measurable.lift_unit.size)
    return None


def _turn(measurable: Measurable) -> int:
    """1 if the cam turns anticlockwise, so that its stations run clockwise round it."""
    if not measurable.curves:
        return -1
    points = measurable.curves[0].points
    return -1 if crossed(points[:-1], points[1:]).sum() > 0 else 1


def _points_of(measurable: Measurable) -> str:
    return f"columns x,y for points of the {measurable.curves[0].line}"


def check_measurements(lifts: Array, points: Array, exercise: Exercise, options: Options) -> Result:
    """Check (angle, lift) rows and (x, y) rows, in radians and millimetres of paper. Either may be empty."""
    part, scale = exercise.part(options.part), options.scale or 1.0
    measurable, attempts, blank = Measurable.of(exercise, part), list[Attempt](), []
    if len(points):
        if not measurable.curves:
            raise InputError("this exercise asks only for the diagram. Give the columns angle,lift.")
        attempts = _on_curves(points, measurable.curves, scale)
        blank = [each.name for each in measurable.curves if all(each is not one.target for one in attempts)]
    if len(lifts) and measurable.diagram:
        # A swing is read in degrees, whatever the scale; its error is measured as the diagram would show it.
        (target, ground), swings = measurable.diagram, measurable.lift_unit is DEGREE
        assert ground.turn
        places = lifts[np.argsort(lifts[:, 0], kind="stable")] * (ground.turn / TURN, ground.stretch if swings else 1)
        up = 1.0 if swings else scale / ground.stretch
        attempts.append(Ordinates(target=target, trace=bare_trace(places), scale=(1.0, up)))
    if not attempts:
        raise InputError("there are no measurements. Fill in the lift or the radius of each row.")
    assessments = [compare(attempt, options.tolerance) for attempt in attempts]
    return judge(assessments, exercise, part, options.tolerance, blank)


def _on_curves(points: Array, targets: list[Target], scale: float) -> list[Attempt]:
    """Where there are several curves, each point is taken to be of the nearest."""
    if len(targets) == 1 and targets[0].course == "loop":
        trace = bare_trace(points[np.argsort(np.arctan2(points[:, 1], points[:, 0]))])
        return [Attempt(target=targets[0], trace=trace, measured=True, scale=(scale, scale))]
    curves = [np.concatenate([along(each.points * scale, 0.5) for each in right_answers(one)]) for one in targets]
    away = np.array([lengths(points - curve[nearest(points, curve)]) for curve in curves])
    # A point midway between two walls is as much one's as the other's.
    is_own = away <= _AS_NEAR * away.min(axis=0)
    return [
        Pieces(target=target, trace=bare_trace(points[own]), measured=True, scale=(scale, scale))
        for target, own in zip(targets, is_own, strict=True)
        if own.any()
    ]


def _sizes(table: Table, column: str, unit: str, size: float) -> Array:
    values = np.array(table.numbers(column, unit)) * size
    if np.abs(values).max() > LONGEST:
        raise table.error(int(np.abs(values).argmax()), f"{column} is far too large for a drawing. Check the number.")
    return values


def _angles(table: Table, target: Target) -> Array:
    if "angle" in table:
        angles, most = np.array(table.numbers("angle", "°")), max(float(target.angles.max()), TURN)
        if len(outside := np.flatnonzero((angles < 0) | (np.radians(angles) > most + 1e-9))):
            cure = f"Give it from 0 to {degrees(most).removesuffix('°')}."
            raise table.error(
                int(outside[0]), f"the angle is outside {'one turn' if most == TURN else 'the cycle'}. {cure}"
            )
        return np.radians(angles)
    labelled = {each.label: each.angle for each in reversed(target.stations)} | dict(target.aliases)
    known = {_plain(name): angle for label, angle in labelled.items() for name in (label, primed(label))}
    labels = table.labels("station")
    for index, label in enumerate(labels):
        if _plain(label) not in known:
            cure = 'Use the labels that "construct solve" prints, or an angle column.'
            raise table.error(index, f"there is no station {quoted(label)}. {cure}")
    return np.array([known[_plain(label)] for label in labels])


def _plain(label: str) -> str:
    return label.upper().replace("″", "′′").replace("‴", "′′′").removesuffix("°").removesuffix(".0")
