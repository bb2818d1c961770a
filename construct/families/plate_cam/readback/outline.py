"""An exercise's [outline]: circles, a path or a file go in, and one closed anticlockwise ring in mm comes out."""

from pathlib import Path
from typing import Any

import numpy as np
import shapely

from construct.errors import InputError
from construct.families.plate_cam.mechanics.followers import Follower
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.mechanics.readback import (
    SAMPLES,
    GivenCam,
    measured_programme,
    reach_finder,
    roughness,
    thinned,
)
from construct.families.plate_cam.mechanism import Settings
from construct.formats.fields import LONGEST, Fields
from construct.formats.outlines.circles import joined_circles
from construct.formats.outlines.loops import cam_loop, checked_ring
from construct.formats.outlines.strands import file_strands, path_strands
from construct.formats.units import Unit, degrees
from construct.geometry.plane import TURN, Array, Point, lengths
from construct.geometry.shapes import Circle

_SOURCES = ("circles", "path", "file")


def read_outline(table: object, unit: Unit, inputs: list[Path], assumptions: list[str]) -> tuple[Array, dict[str, Any]]:
    """The ring and the table in standard form. A file is found beside `inputs[0]`, and is added to `inputs`."""
    fields = Fields(table, "outline", (*_SOURCES, "flank_radius", "centre"))
    if sum(source in fields for source in _SOURCES) != 1:
        raise fields.error("give exactly one of circles, path and file.")
    if "circles" in fields:
        fields.forbid(["centre"], "circles are placed from the cam centre")
        circles, flank = _read_circles(fields, unit), fields.length("flank_radius", unit)
    else:
        fields.forbid(["flank_radius"], "it joins circles")
        centre, path, name = _read_centre(fields, unit), fields.text("path", 256 * 1024), fields.text("file", 500)
    place = "outline"
    try:
        if "circles" in fields:
            return checked_ring(joined_circles(circles, flank, unit), unit), fields.standard
        if name is None:
            strands = path_strands(path or "", unit)
        elif not inputs:
            raise InputError("only an exercise saved as a file can name a file. Give circles or a path.")
        else:
            inputs.append(inputs[0].parent / name)
            strands = file_strands(inputs[-1], unit, assumptions)
            place = f"outline: {inputs[-1]}"
        return cam_loop([strand - tuple(centre) for strand in strands], unit), fields.standard
    except InputError as error:
        raise error.within(place) from None


def _read_point(table: object, place: str, unit: Unit, *more: str) -> tuple[Point, Fields]:
    fields = Fields(table, place, ("x", "y", *more))
    x, y = (fields.length(key, unit, least=-LONGEST) or 0.0 for key in "xy")
    return Point(x, y), fields


def _read_centre(fields: Fields, unit: Unit) -> Point:
    centre, own = _read_point(fields.raw("centre") or {}, "outline: centre", unit)
    if own.standard:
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


def given_cam(outline: Array, settings: Settings, follower: Follower, unit: Unit) -> GivenCam:
    """Run the follower round an outline, and read its motion."""
    shape, guide = thinned(outline), follower.guide
    base = float(shapely.distance(shapely.linestrings(shape), shapely.Point(0, 0)))
    if isinstance(guide, Arm):
        _check_arm(guide, follower, base, float(lengths(shape).max()), unit)
    find_reach = reach_finder(follower, shape, settings.turn)
    angles = np.linspace(0, TURN, SAMPLES, endpoint=False)
    reaches = find_reach(angles)
    if reaches.min() <= 0:
        raise InputError(
            f"follower: it misses the cam at {degrees(angles[np.argmin(reaches)], 0)} of the turn. Make the offset "
            f"less than {unit(base + follower.radius)}."
        )
    lowest, lever = float(reaches.min()), guide.length if isinstance(guide, Arm) else 1.0
    lifts = reaches - lowest
    noise = max(min(roughness(shape) / lever, 0.004 * lifts.max()), 0.003 / lever)
    if lifts.max() < 10 * noise:
        raise InputError("outline: the follower never moves on it. Put the cam centre off the middle of the outline.")
    programme = measured_programme(lambda at: find_reach(at) - lowest, lifts, noise)
    return GivenCam(programme, follower, base, **vars(settings), shape=shape, lowest=lowest)


def _check_arm(arm: Arm, follower: Follower, least: float, greatest: float, unit: Unit) -> None:
    low, high = follower.base_radii(0)
    if not low < least <= greatest < high:
        raise InputError(
            f"follower: this arm cannot reach the whole outline, whose radius runs from {unit(least)} to "
            f"{unit(greatest)}: it works between {unit(low)} and {unit(high)}. Change arm_length or pivot_distance."
        )
