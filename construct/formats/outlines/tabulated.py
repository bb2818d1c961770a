"""Tables of points or of lifts, as a spreadsheet or a program saves them. Reading back and checking both use this."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from construct.errors import InputError, quoted, suggestion
from construct.formats.coordinates import coordinate_pairs, likeness_to_outline
from construct.formats.fields import LONGEST
from construct.formats.outlines.limits import MOST_POINTS
from construct.formats.tables import Table, read_tables
from construct.formats.units import Unit
from construct.geometry.plane import Array, lengths, rows

_LAYOUTS = (("angle", "lift"), ("station", "lift"), ("bearing", "radius"), ("angle", "radius"), ("x", "y"))
_LEAST_UNHEADED = 3  # rows; fewer, under no heading that is known, are a note of some other kind


@dataclass(frozen=True)
class Choice:
    """What the user has said about a file that holds several things."""

    columns: Sequence[str] = ()  # the headings of x and y, or their numbers from 1
    sheet: str = ""


@dataclass(frozen=True)
class Listed:
    """One run of points, in millimetres."""

    points: Array
    name: str  # as in 'the columns "X" and "Y"'
    likeness: int  # of its headings to an outline's
    note: str = ""  # what was assumed


@dataclass(frozen=True)
class Tabulated:
    runs: list[Listed] = field(default_factory=list)
    lifts: list[Table] = field(default_factory=list)  # each has "lift", and "angle" or "station"

    def outline(self, notes: list[str], cure: str) -> Array:
        """Of several runs, the one that is headed as the outline, or else the innermost. `cure` says how to choose."""
        longest = max(len(run.points) for run in self.runs)
        whole = [run for run in self.runs if len(run.points) >= longest / 20]  # a few rows beside many are notes
        taken = min(whole, key=lambda run: (-run.likeness, shapely.convex_hull(shapely.multipoints(run.points)).area))
        if others := [run.name for run in whole if run is not taken]:
            notes.append(f"The outline is taken from {taken.name}, and not from {' or '.join(others[:4])}. {cure}")
        notes += filter(None, [taken.note])
        return taken.points


def read_tabulated(
    content: bytes, unit: Unit, choice: Choice, turn: int = -1, what: str = "points or lifts"
) -> Tabulated:
    """`turn` is the cam's own, 1 for anticlockwise: it tells which way a column of cam angles runs round it."""
    layouts = [*_LAYOUTS, *[tuple(choice.columns)] * _are_headings(choice.columns)]
    tables = read_tables(content, layouts, what=what, most_rows=MOST_POINTS, unheaded=("x", "y"))
    tables = [table for table in tables if table.header or len(table) >= _LEAST_UNHEADED]
    if not tables:
        raise InputError(f"no table was found. For {what}, put the header angle,lift or x,y above the rows.")
    sheets = list(dict.fromkeys(table.sheet for table in tables))
    if choice.sheet:
        tables = [table for table in tables if table.sheet.casefold() == choice.sheet.casefold()]
        if not tables:
            cure = suggestion(choice.sheet, sheets) if any(sheets) else "Only a workbook has sheets."
            raise InputError(f"there is no table on a sheet named {quoted(choice.sheet)}. {cure}")
    found = Tabulated()
    for table in tables:
        table = table if table.header or choice.columns else _unheaded(table)
        if "lift" in table and ("angle" in table or "station" in table) and len(filled := table.filled("lift")):
            found.lifts.append(filled)
        on_sheet = f" on the sheet {quoted(table.sheet)}" * (len(sheets) > 1)
        for run in _runs(table, unit, choice.columns, turn):
            likeness = run.likeness or likeness_to_outline(table.sheet)
            found.runs.append(replace(run, name=run.name + on_sheet, likeness=likeness))
    if choice.columns and not found.runs:
        headings = [heading.strip() for table in tables for heading in table.header if heading.strip()]
        cure = f"Use two of: {', '.join(headings)}." if headings else "Give their numbers, counted from 1."
        raise InputError(f"there are no columns {' and '.join(map(quoted, choice.columns))}. {cure}")
    return found


def _are_headings(columns: Sequence[str]) -> bool:
    return bool(columns) and not all(column.isdigit() for column in columns)


def _unheaded(table: Table) -> Table:
    """A first column that only climbs is no coordinate of a closed curve. It counts the rows, or is the angle."""
    first = np.array(table.numbers("x"))
    climbs = len(first) > 5 and (np.diff(first) >= 0).all()
    is_turn = climbs and 0 <= first[0] <= 30 and 300 <= first[-1] <= 360
    has_pair = all(len(row) > 2 for row in table.rows) and len({row[2].strip() for row in table.rows}) > 2
    if climbs and has_pair:
        return table.taking(x=1, y=2)
    return replace(table, columns={"angle": 0, "lift": 1}) if is_turn else table


def _runs(table: Table, unit: Unit, columns: Sequence[str], turn: int) -> list[Listed]:
    if not columns and "radius" in table and ("bearing" in table or "x" not in table):
        polar = table.filled("radius")
        if len(polar) and ("bearing" in table or "angle" in table):
            return [_polar(polar, unit, turn)]
    if columns:
        pairs = _named(table, columns)
    else:
        pairs = coordinate_pairs(table.header) or ([(table.columns["x"], table.columns["y"])] if "x" in table else [])
    runs = []
    for x, y in pairs:
        own = table.taking(x=x, y=y)
        # One pair of columns may be shorter than the next.
        if len(own := own.filled("x") if len(pairs) > 1 or "lift" in table else own):
            names = [quoted(table.header[at].strip()) if table.header else str(at + 1) for at in (x, y)]
            likeness = likeness_to_outline(table.header[x]) if table.header else 0
            runs.append(
                Listed(
                    rows(_lengths(own, "x", unit), _lengths(own, "y", unit)),
                    f"the columns {names[0]} and {names[1]}",
                    likeness,
                )
            )
    return runs


def _named(table: Table, columns: Sequence[str]) -> list[tuple[int, int]]:
    """A heading that matches in case too is preferred, since x and X may be two columns."""
    headings, places = [heading.strip() for heading in table.header], []
    for column in columns:
        folded = [place for place, heading in enumerate(headings) if heading.casefold() == column.casefold()]
        numbered = (
            [int(column) - 1] if column.isdigit() and 0 < int(column) <= len(table.header or table.rows[0]) else []
        )
        places += ([headings.index(column)] if column in headings else folded or numbered)[:1]
    return [(places[0], places[1])] if len(places) == 2 else []


def _polar(table: Table, unit: Unit, turn: int) -> Listed:
    radii, is_bearing = _lengths(table, "radius", unit), "bearing" in table
    bearings = np.radians(table.numbers("bearing" if is_bearing else "angle", "°")) * (1 if is_bearing else turn)
    way = "clockwise" if turn > 0 else "anticlockwise"
    note = f"The table's angles are taken as cam angles, so they run {way} round the cam from the top." * (
        not is_bearing
    )
    return Listed(rows(radii * np.sin(bearings), radii * np.cos(bearings)), "the column of radii", 0, note)


def _lengths(table: Table, column: str, unit: Unit) -> Array:
    values = np.array(table.numbers(column, unit.name))
    if len(far := np.flatnonzero(np.abs(values) > LONGEST / unit.size)):
        raise table.error(int(far[0]), f"{column} is far too large for a drawing. Check the number.")
    return values * unit.size


def closed_if_near(points: Array) -> Array:
    """A table need not repeat its first row, if the gap is just one more step, or a step straight in or out."""
    steps, gap = lengths(np.diff(points, axis=0)), points[-1] - points[0]
    bearings = np.unwrap(np.arctan2(points[:, 1], points[:, 0]))
    is_round = len(steps) > 1 and 2 * np.pi - abs(bearings[-1] - bearings[0]) <= 1.5 * np.abs(np.diff(bearings)).max()
    return (
        np.concatenate([points, points[:1]])
        if is_round or (len(steps) > 1 and lengths(gap) <= 3 * steps.max())
        else points
    )
