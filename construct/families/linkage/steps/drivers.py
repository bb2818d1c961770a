"""Dividing each driver's motion into equal steps."""

import math
from collections.abc import Sequence

import numpy as np

from construct.families.linkage import wording
from construct.families.linkage.mechanics.joints import Crank, Cut, Pin, Pusher, span
from construct.families.linkage.steps.board import LinkageBoard
from construct.formats.units import DEGREE, Unit
from construct.formats.wording import all_of, sense
from construct.geometry.instruments import swing
from construct.geometry.plane import TURN, Point, lengths
from construct.geometry.shapes import Arc, Circle, Line, Shape

_TWELFTH = math.radians(30)


def driver_shapes(board: LinkageBoard, joint: Crank | Pusher, indices: Sequence[int]) -> list[Shape]:
    shapes: list[Shape] = []
    for index in indices:
        at, phase = board.at(joint.name, index), board.stations[index].phase
        if isinstance(joint, Crank):
            shapes.append(Line(board.at(joint.centre, index), at, angle=phase))
        else:
            tick = joint.along.square * (1.5 * board.size)
            shapes.append(Line(at - tick, at + tick, role="mark", angle=phase))
    return shapes


def rotation_arrow(board: LinkageBoard, joint: Crank, role: str) -> list[Shape]:
    """Inside the crank's circle, where no label goes."""
    centre, radius, drive = board.chain.start[joint.centre], 0.6 * joint.length, joint.drive
    sweep = math.copysign(min(abs(drive.stops[1]), 1.1, 25 * board.size / radius), drive.stops[1])
    tail = centre + Point.polar(radius, joint.start + 0.15 * sweep)
    return [swing(centre, tail, 0.85 * sweep, role, "end" if drive.strokes == 1 else "both")]


def divide(board: LinkageBoard, joint: Crank | Pusher) -> None:
    chain, unit, drive = board.chain, board.unit, joint.drive
    own_unit = DEGREE if isinstance(joint, Crank) else unit
    step = _commonest_step(board, joint)
    points = board.each(joint.name, board.divided)
    shapes = [*driver_shapes(board, joint, board.divided), *(board.dot(joint.name, index) for index in board.divided)]
    is_twelfths = isinstance(joint, Crank) and abs(step / _TWELFTH - round(step / _TWELFTH)) < 1e-9
    check, instrument = "", "Dividers, rule"
    if isinstance(joint, Pusher):
        way = wording.heading(joint.along * drive.stops[1])
        words = f"From [{joint.name}] set off steps of {unit.about(step)} along its slide, {way}: {points}."
    elif joint.centre in chain.pivots:
        shapes = [_circle(board, joint), *rotation_arrow(board, joint, "rotation"), *shapes]
        words = (
            f"With centre [{joint.centre}] and radius {unit(joint.length)}, draw the path of [{joint.name}]. From "
            f"[{joint.name}] divide it into steps of {DEGREE.about(step)}, and number them {sense(drive.stops[1])}, "
            f"the way that it moves: {points}."
        )
        check = f"Each step is {unit.measured(2 * joint.length * math.sin(step / 2))} across."
        is_square = abs(math.sin(6 * joint.start)) < 1e-9
        instrument = "Compass, 30°/60° set square" if is_twelfths and is_square else "Compass, protractor"
    else:
        words = (
            f"From {board.run(joint.centre, board.divided)} draw the crank, {unit(joint.length)} long, each time "
            f"{DEGREE.about(step)} further {sense(drive.stops[1])}: {points}."
        )
        check, instrument = board.check(joint.name, board.divided[0]), "Protractor, rule"
    board.add(
        "divide",
        f"Divide the {'turn' if drive.is_turning else 'swing' if isinstance(joint, Crank) else 'travel'} of "
        + wording.plain(wording.driver_name(joint)),
        words + _going_on(board, joint, own_unit),
        _reason(board, joint),
        instrument,
        shapes,
        check=check,
        focus=board.around(joint.name),
        techniques=("divide-circle",) if is_twelfths else () if own_unit.is_settable(step) else _by_trial(joint),
    )


def _by_trial(joint: Crank | Pusher) -> tuple[str, ...]:
    return ("divide-arc",) if isinstance(joint, Crank) else ("divide-line",)


def _commonest_step(board: LinkageBoard, joint: Crank | Pusher) -> float:
    """The steps up to a limit are odd ones."""
    steps = np.abs(np.diff(joint.drive.at(board.linkage.divisions)))
    return float(steps[np.isclose(steps[:, None], steps).sum(axis=1).argmax()])


def _limit(board: LinkageBoard, joint: Crank | Pusher, phase: float) -> str:
    """How to find where a driver can go no further."""
    found, unit = board.chain.places([phase]), board.unit
    stuck = min((each for each in board.chain.joints if isinstance(each, Cut)), key=lambda each: each.slack(found)[0])
    links = [wording.plain(wording.link(parent, stuck.name)) for parent in stuck.parents]
    if not isinstance(stuck, Pin):
        return f"where {links[0]} stands square to its slide"
    apart = unit.measured(float(lengths(span(stuck, found))[0]))
    return f"where {all_of(links)} lie in line, with {stuck.sources[0]} {apart} from {stuck.sources[1]}"


def _circle(board: LinkageBoard, joint: Crank) -> Shape:
    centre, low, high = board.chain.start[joint.centre], min(joint.drive.stops), max(joint.drive.stops)
    if high - low > TURN - 0.2:
        return Circle(centre, joint.length, role="pivot-circle")
    return Arc(centre, joint.length, joint.start + low - 0.05, joint.start + high + 0.05, role="pivot-circle")


def _going_on(board: LinkageBoard, joint: Crank | Pusher, unit: Unit) -> str:
    """What happens after the first stroke or turn."""
    drive = joint.drive
    stops = [min(board.stations, key=lambda station: abs(station.phase - phase)) for phase in drive.phases[1:-1]]
    if drive.is_full:
        limits = [
            f"Position {station.name} is {unit.measured(abs(stop))} from the start, "
            f"{_limit(board, joint, station.phase)}."
            for station, stop in zip(stops, drive.stops[1:-1], strict=True)
        ]
        return f" At each limit it turns back, and the numbers go on through the same points. {' '.join(limits)}"
    if stops:
        return f" It turns back at position {stops[0].name}: number on through the same points."
    if drive.is_turning and drive.distance > TURN + 1e-9:
        return " Go on numbering as it comes round again."
    return "" if board.chain.is_closed else f" The last is position {board.stations[-1].name}."


def _reason(board: LinkageBoard, joint: Crank | Pusher) -> str:
    if len(board.chain.drives) > 1:
        does = f"{wording.driver_name(joint)} {wording.movement(joint, joint.drive, board.unit)}"
        count = len(board.linkage.divisions) - 1
        return wording.plain(f"{does} in the cycle. Every driver takes {count} steps, so like numbers go together.")
    if joint.drive.is_turning:
        return (
            "Equal angles are equal times. Unlike a cam's, these numbers run with the rotation: the crank really moves."
        )
    return "Each step of the driver gives one position of the whole linkage."
