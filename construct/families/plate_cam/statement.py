"""An exercise put into words: the problem, and its givens as a table."""

import math

from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.followers import FlatFollower, Follower
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import Unit, number
from construct.formats.wording import sense
from construct.geometry.plane import Point
from construct.geometry.shapes import Circle
from construct.motion.wording import motion_rows, segment_in_words


def in_words(exercise: CamExercise) -> str:
    first, unit = exercise.part(), exercise.unit
    motion = "; ".join(segment_in_words(segment, first.lift_unit) for segment in first.programme.segments)
    speed = f" at {number(exercise.rpm)} rpm" if exercise.rpm else ""
    if first.cam is None:
        return f"In one turn of a cam{speed}, its follower {motion}.\nDraw the displacement diagram."
    followers = [
        (f"({part.letter}) " if part.letter else "") + follower_in_words(part.cam.follower, unit)
        for part in exercise.parts
        if part.cam
    ]
    drives = f"turns {sense(first.cam.turn)}{speed} and drives {'; '.join(followers)}."
    if exercise.read_back:
        return f"The cam shown {drives}\nConstruct the follower's displacement diagram."
    name, value = _size(exercise, first.cam)
    return (
        f"A plate cam {drives} The {name.lower()} is {value}.\nIn one turn the follower {motion}.\n"
        "Draw the displacement diagram and the cam's profile."
    )


def follower_in_words(follower: Follower, unit: Unit) -> str:
    guide, size = follower.guide, ""
    if follower.radius:
        size = (
            f" of diameter {unit(2 * follower.radius)}"
            if follower.kind == "roller"
            else f" of radius {unit(follower.radius)}"
        )
    if isinstance(follower, FlatFollower) and math.isfinite(follower.width):
        size = f" with a face {unit(follower.width)} wide"
    name = f"{follower.kind} follower{size}"
    if isinstance(guide, Arm):
        return (
            f"an oscillating {name}, on an arm {unit(guide.length)} long pivoted {unit(guide.distance)} to the "
            f"{'right' if guide.side > 0 else 'left'} of the cam centre"
        )
    if guide.offset:
        return f"a {name}, offset {unit(abs(guide.offset))} to the {'right' if guide.offset > 0 else 'left'}"
    return f"an in-line {name}"


def _size(exercise: CamExercise, cam: Cam) -> tuple[str, str]:
    if "nearest_approach" in exercise.data["cam"]:
        tip = (
            f"{'roller' if cam.follower.kind == 'roller' else 'follower'} centre" if cam.follower.radius else "follower"
        )
        return f"Nearest approach of the {tip}", exercise.unit(cam.base_radius + cam.follower.radius)
    least = exercise.data["cam"].get("base_radius") == "smallest"
    return "Base radius", exercise.unit(cam.base_radius) + ", the smallest that meets the limits" * least


def given_rows(exercise: CamExercise, parts: list[CamPart]) -> list[tuple[str, str]]:
    """(name, value) rows."""
    unit, first, rows = exercise.unit, parts[0], []
    for part in parts:
        if part.cam:
            words = follower_in_words(part.cam.follower, unit).split(" ", 1)[1]
            rows.append((f"Follower ({part.letter})" if part.letter else "Follower", words))
    if first.cam:
        rows += _outline_rows(exercise) if exercise.read_back else [_size(exercise, first.cam)]
        rows.append(("Rotation", sense(first.cam.turn)))
        rows += [("Shaft diameter", unit(first.cam.shaft_diameter))] if first.cam.shaft_diameter else []
    rows += [("Speed", f"{number(exercise.rpm)} rpm")] if exercise.rpm else []
    if exercise.read_back:
        return rows
    times = (
        f", in {number(table['seconds'], 3)} s" if table.get("seconds") else "" for table in exercise.data["segments"]
    )
    return rows + [
        (span, words + time)
        for (span, words), time in zip(motion_rows(first.programme, first.lift_unit), times, strict=False)
    ]


def given_circles(exercise: CamExercise) -> list[Circle]:
    """Those that make a read-back exercise's outline, if it is made of circles."""
    size = exercise.unit.size
    return [
        Circle(Point(each.get("x", 0), each.get("y", 0)) * size, each.get("radius", each.get("diameter", 0) / 2) * size)
        for each in exercise.data["outline"].get("circles", [])
    ]


def circle_in_words(circle: Circle, unit: Unit, centre: str) -> str:
    ways = [(circle.centre.x, "right of", "left of"), (circle.centre.y, "above", "below")]
    words = [f"{unit(abs(value))} {plus if value > 0 else minus}" for value, plus, minus in ways if value]
    return f"radius {unit(circle.radius)} centred {' and '.join(words) or 'on'} {centre}"


def _outline_rows(exercise: CamExercise) -> list[tuple[str, str]]:
    unit, flank = exercise.unit, exercise.data["outline"].get("flank_radius")
    rows = [("Circle", circle_in_words(circle, unit, "the shaft")) for circle in given_circles(exercise)]
    flanks = f"arcs of radius {unit(flank * unit.size)}" if flank else "common tangents"
    return [*rows, ("Flanks", flanks)] if rows[1:] else rows
