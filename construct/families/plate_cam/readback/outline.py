"""An exercise's [outline]: circles, a path or a file go in, and one closed anticlockwise ring in mm comes out."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from construct.errors import InputError
from construct.files import read_bytes
from construct.formats.fields import LONGEST, Fields
from construct.formats.outlines.chains import chained
from construct.formats.outlines.circles import Stretch, joined_circles
from construct.formats.outlines.fairing import LEAST_CORNERS, LEAST_ROWS, faired
from construct.formats.outlines.loops import cam_loop, checked_ring
from construct.formats.outlines.strands import cad_kind, drawing_strands
from construct.formats.outlines.subject import Subject, centred
from construct.formats.outlines.tabulated import Choice, Tabulated, closed_if_near, read_tabulated
from construct.formats.tables import MOST_BYTES
from construct.formats.units import UNITS, Unit
from construct.geometry.plane import ORIGIN, Array, Point
from construct.geometry.shapes import Circle
from construct.problem.givens import Common

_SOURCES = ("circles", "path", "file")
_OF_A_FILE = ("columns", "sheet", "units")
_TO_GIVE_CENTRE = "give its centre under [outline], as centre = {x = …, y = …} with y up"


@dataclass(frozen=True)
class GivenOutline:
    ring: Array
    stretches: Sequence[Stretch] = ()  # where it is made of circles


@dataclass(frozen=True)
class GivenMotion:
    """The file was a table of lifts."""

    points: list[list[float]]


def read_outline(common: Common, turn: int, lift_unit: Unit) -> GivenOutline | GivenMotion:
    """A file is found beside the exercise, and joins its inputs."""
    fields, unit = common.table("outline", (*_SOURCES, "flank_radius", "centre", *_OF_A_FILE)), common.unit
    if sum(source in fields for source in _SOURCES) != 1:
        raise fields.error("give exactly one of circles, path and file.")
    fields.forbid([] if "file" in fields else _OF_A_FILE, "it says how to read a file")
    if "circles" in fields:
        fields.forbid(["centre"], "circles are placed from the cam centre")
        circles, flank = _read_circles(fields, unit), fields.length("flank_radius", unit)
        with _naming("outline"):
            stretches = joined_circles(circles, flank, unit)
            return GivenOutline(checked_ring(np.concatenate([each.points() for each in stretches]), unit), stretches)
    fields.forbid(["flank_radius"], "it joins circles")
    centre = _read_centre(fields, unit)
    if "file" in fields:
        return _from_file(fields, centre, common, turn, lift_unit)
    from construct.formats.outlines.svg import strands_of_path

    path = fields.text("path", 256 * 1024) or ""
    with _naming("outline"):
        subject = Subject(*chained([strand - tuple(centre or ORIGIN) for strand in strands_of_path(path, unit)]))
        return _smoothed(cam_loop(subject, unit, common.assumptions), LEAST_CORNERS, common)


@contextmanager
def _naming(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.within(place) from None


def _from_file(
    fields: Fields, centre: Point | None, common: Common, turn: int, lift_unit: Unit
) -> GivenOutline | GivenMotion:
    name, notes, unit = fields.text("file", 500) or "", common.assumptions, common.unit
    stated = UNITS.get(fields.word("units", list(UNITS)) or "")
    choice = Choice(_read_columns(fields), fields.text("sheet", 100) or "")
    if common.source is None:
        raise fields.error("only an exercise saved as a file can name a file. Give circles or a path.")
    common.inputs.append(path := common.source.parent / name)
    with _naming("outline"):
        content = read_bytes(path, MOST_BYTES, "an outline")
    with _naming(f"outline: {path}"):
        suffix = path.suffix.lower().lstrip(".")
        if kind := cad_kind(content) or (suffix in ("dxf", "svg") and suffix):
            strands = drawing_strands(content, kind, unit, notes, stated)
        elif (table := read_tabulated(content, stated or unit, choice, turn)).runs:
            cure = 'To take another, add columns = ["…", "…"] or sheet = "…" under [outline].'
            strands = [closed_if_near(table.outline(notes, cure))]
        else:
            return _motion_in(table, lift_unit)
        ring = cam_loop(centred(strands, centre, unit, notes, _TO_GIVE_CENTRE)[0], unit, notes)
        return _smoothed(ring, LEAST_CORNERS if kind else LEAST_ROWS, common)


def _smoothed(ring: Array, least_points: int, common: Common) -> GivenOutline:
    smooth = faired(ring, least_points)
    if smooth is None:
        return GivenOutline(ring)
    common.assumptions.append("The outline's points are joined by a smooth curve, which keeps any corners.")
    return GivenOutline(checked_ring(smooth, common.unit))


def _motion_in(table: Tabulated, lift_unit: Unit) -> GivenMotion:
    lifts = next((each for each in table.lifts if "angle" in each), None)
    if lifts is None:
        raise InputError("the table has no points. Head its columns x and y, or bearing and radius.")
    pairs = zip(lifts.numbers("angle", "°"), lifts.numbers("lift", lift_unit.name), strict=True)
    return GivenMotion([[round(angle, 9), round(lift, 9)] for angle, lift in pairs])


def _read_columns(fields: Fields) -> list[str]:
    given = fields.raw("columns")
    if given is None:
        return []
    if not isinstance(given, list) or len(given) != 2:
        raise fields.error('columns must name x and y, as in columns = ["X", "Y"], or count them, as in [4, 5].')
    fields.standard["columns"] = columns = [str(each).strip() for each in given]
    return columns


def _read_point(table: object, place: str, unit: Unit, *more: str) -> tuple[Point, Fields]:
    fields = Fields(table, place, ("x", "y", *more))
    x, y = (fields.length(key, unit, least=-LONGEST) or 0.0 for key in "xy")
    return Point(x, y), fields


def _read_centre(fields: Fields, unit: Unit) -> Point | None:
    centre, own = _read_point(fields.raw("centre") or {}, "outline: centre", unit)
    if not own.standard:
        return None
    fields.standard["centre"] = own.standard
    return centre


def _read_circles(fields: Fields, unit: Unit) -> list[Circle]:
    circles, fields.standard["circles"] = [], []
    for index, table in enumerate(fields.tables("circles", 24), 1):
        centre, own = _read_point(table, f"outline: circle {index}", unit, "radius", "diameter")
        own.one_of("radius", "diameter")
        radius = own.length("radius", unit) or (own.length("diameter", unit) or 0) / 2
        if not radius:
            raise own.error("the circle has no size. Add radius.")
        circles.append(Circle(centre, radius))
        fields.standard["circles"].append(own.standard)
    if not circles:
        raise fields.error("circles is empty. Add one, as in circles = [{x = 0, y = -12, radius = 35}].")
    return circles
