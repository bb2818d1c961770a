"""An exercise's [lifts]: a given graph or table, checked and made into a programme."""

from dataclasses import dataclass
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from construct.errors import InputError
from construct.formats.fields import LONGEST, Fields
from construct.formats.units import DEGREE, Unit, number
from construct.geometry.plane import Array
from construct.motion.joining import GivenLifts, slopes_through
from construct.motion.laws import UniformVelocity
from construct.motion.open import OpenProgramme
from construct.motion.programme import Programme, Segment
from construct.motion.segments import LEAST_ANGLE, MOST_SEGMENTS

KEYS = ("points", "file", "join")
MOST_POINTS = 1500
_EXAMPLE = "points = [[0, 0], [30, 4], [60, 15]]"

Row = tuple[float, float]  # degrees, and the lift in the exercise's unit


@dataclass(frozen=True)
class Lifts:
    programme: Programme
    angles: tuple[float, ...]  # of the given points, in radians
    smooth: bool


def read_lifts(fields: Fields, lift_unit: Unit, inputs: list[Path], assumptions: list[str], is_open: bool) -> Lifts:
    """A file's rows go into the standard form, so that the exercise can travel without the file."""
    fields.one_of("points", "file")
    rows = _from_file(fields, lift_unit, inputs) if "file" in fields else fields.raw("points")
    rows = _checked(fields, rows, lift_unit)
    fields.standard["points"] = [list(row) for row in rows]
    join = fields.word("join", ("smooth", "straight"))
    if join is None:
        assumptions.append("The given points are joined by a smooth curve.")
    rows = rows if is_open else _whole_turn(fields, rows, lift_unit, assumptions)
    if rows[0][0]:
        raise fields.error(f"the table starts at {number(rows[0][0])}°. Add the lift at 0°.")
    angles, lifts = np.radians([row[0] for row in rows]), np.array([row[1] for row in rows]) * lift_unit.size
    if not np.diff(lifts)[np.diff(angles) > 0].any():
        raise fields.error("the follower never moves. Give lifts that differ.")
    if lowest := float(lifts.min()):
        assumptions.append(f"Lifts are counted from the table's lowest, which is {lift_unit(lowest)}.")
    smooth, lifts = join != "straight", lifts - lowest
    segments = _smooth(angles, lifts, closed=not is_open) if smooth else _straight(angles, lifts)
    if len(segments) > MOST_SEGMENTS:
        cure = 'Use fewer points, or join = "smooth".' if not smooth else "Smooth the readings, or use fewer."
        raise fields.error(f"the line changes course more than the limit of {MOST_SEGMENTS} times. {cure}")
    return Lifts((OpenProgramme if is_open else Programme)(tuple(segments)), tuple(angles.tolist()), smooth)


def _from_file(fields: Fields, lift_unit: Unit, inputs: list[Path]) -> list[list[float]]:
    from construct.formats.tables import read_table

    name = fields.text("file", 500) or ""
    del fields.standard["file"]
    if not inputs:
        raise fields.error(f"only an exercise saved as a file can name a file. Give {_EXAMPLE}.")
    inputs.append(inputs[0].parent / name)
    columns = ("angle", "lift")
    try:
        table = read_table(inputs[-1], [columns], what="lifts", most_rows=MOST_POINTS, unheaded=columns)
        pairs = zip(table.numbers("angle", "°"), table.numbers("lift", lift_unit.name), strict=True)
        return [[round(angle, 9), round(lift, 9)] for angle, lift in pairs]
    except InputError as error:
        raise error.within(fields.place) from None


def _checked(fields: Fields, given: Any, lift_unit: Unit) -> list[Row]:
    if not isinstance(given, list) or len(given) < 2:
        raise fields.error(f"two or more points are needed, each an angle and a lift. Write {_EXAMPLE}.")
    if len(given) > MOST_POINTS:
        raise fields.error(f"{len(given)} points is past the limit of {MOST_POINTS}. Use fewer.")
    most = 179 if lift_unit is DEGREE else LONGEST / lift_unit.size
    rows: list[Row] = []
    for index, pair in enumerate(given, 1):
        place = f"{fields.place}: point {index}"
        if isinstance(pair, list) and len(pair) != 2:
            raise InputError(f"{place}: must be an angle and a lift. Write {_EXAMPLE}.")
        table = dict(zip(("angle", "lift"), pair, strict=True)) if isinstance(pair, list) else pair
        point = Fields(table, place, ("angle", "lift"))
        if None in (point.number("angle", 0, 360, "°"), point.number("lift", -most, most, lift_unit.name)):
            raise point.error(f"must be an angle and a lift. Write {_EXAMPLE}.")
        row = point.standard["angle"], point.standard["lift"]
        if rows and row != rows[-1]:
            _check_order(point, rows[-1], row)
        rows += [row] if not rows or row != rows[-1] else []
    return rows


def _check_order(point: Fields, before: Row, row: Row) -> None:
    if row[0] == before[0] and row[1] > before[1]:
        raise point.error(f"the follower would jump up at {number(row[0])}°, and jam. Give the rise an angle.")
    if row[0] != before[0] and row[0] < before[0] + LEAST_ANGLE - 1e-9:
        raise point.error(
            f"{number(row[0])}° follows {number(before[0])}°. Put the angles in order, at least {LEAST_ANGLE}° apart."
        )


def _whole_turn(fields: Fields, rows: list[Row], lift_unit: Unit, assumptions: list[str]) -> list[Row]:
    """0° and 360° are the same place, so a table may leave out either."""
    (first, start), (last, end) = rows[0], rows[-1]
    if last < 360:
        if 360 - last > max(after[0] - before[0] for before, after in pairwise(rows)) + 1e-9:
            how = "dwells" if end == start else "goes back to its start"
            assumptions.append(f"From {number(last)}° to the end of the turn the follower {how}.")
        return [*rows, (360, start)]
    if first:
        return [(0, end), *rows]
    if end != start:
        ends = f"{lift_unit(start * lift_unit.size)} at 0° and {lift_unit(end * lift_unit.size)} at 360°"
        drop = f", or end with [360, {number(start)}] for a sudden drop" if end > start else ""
        raise fields.error(f"the follower does not come back to its start: the lift is {ends}. Make them equal{drop}.")
    return rows


def _runs(kinds: list[Any]) -> list[tuple[int, int]]:
    """The first and last point of each run of pieces that are of one kind."""
    groups = (list(group) for _, group in groupby(range(len(kinds)), key=kinds.__getitem__))
    return [(group[0], group[-1] + 1) for group in groups]


def _segment(angles: Array, lifts: Array, first: int, last: int) -> Segment:
    """A straight one."""
    is_stroke = angles[last] > angles[first] and lifts[last] != lifts[first]
    ends = map(float, (angles[first], angles[last], lifts[first], lifts[last]))
    start, end, start_lift, end_lift = ends
    return Segment(start, end, start_lift, end_lift, UniformVelocity() if is_stroke else None)


def _straight(angles: Array, lifts: Array) -> list[Segment]:
    directions = np.arctan2(np.diff(lifts) / lifts.max(), np.diff(angles)).round(9).tolist()
    return [_segment(angles, lifts, *run) for run in _runs(directions)]


def _smooth(angles: Array, lifts: Array, closed: bool) -> list[Segment]:
    slopes, segments = slopes_through(angles, lifts, closed), []
    for first, last in _runs(list(zip(np.sign(np.diff(lifts)), np.diff(angles) > 0, strict=True))):
        segment, own = _segment(angles, lifts, first, last), slice(first, last + 1)
        if segment.law:
            law = GivenLifts(
                tuple((angles[own] - segment.start) / segment.angle),
                tuple((lifts[own] - segment.start_lift) / segment.travel),
                tuple(slopes[own] * segment.angle / segment.travel),
            )
            segment = Segment(segment.start, segment.end, segment.start_lift, segment.end_lift, law)
        segments.append(segment)
    return segments
