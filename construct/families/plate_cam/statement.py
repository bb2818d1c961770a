"""An exercise put into words: the problem, and its givens as a table."""

import math

from construct.families.plate_cam.facing import Facing
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.followers import FlatFollower
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.mechanics.load import Load
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import Unit, degrees, number, significant
from construct.formats.wording import all_of, sense
from construct.geometry.plane import RIGHT, UP, Point
from construct.geometry.shapes import Circle
from construct.motion.stations import MOST_PLOTTED
from construct.motion.wording import motion_rows, segment_in_words


def in_words(exercise: CamExercise) -> str:
    first = exercise.part()
    motion = "; ".join(segment_in_words(segment, first.lift_unit) for segment in first.programme.segments)
    if exercise.lifts:
        is_long = len(exercise.data["lifts"]["points"]) > MOST_PLOTTED
        motion = "has the lifts of the given table" if is_long else f"has these lifts: {_table_in_words(exercise)}"
    speed = f" at {number(exercise.rpm)} rpm" if exercise.rpm else ""
    if first.cam is None:
        turn = "part of a turn" if exercise.is_open else "one turn"
        return f"In {turn} of a cam{speed}, its follower {motion}.\nDraw the displacement diagram.{_asked(exercise)}"
    followers = [
        (f"({part.letter}) " if part.letter else "") + follower_in_words(part.cam, exercise.unit)
        for part in exercise.parts
        if part.cam
    ]
    drives = f"turns {sense(first.cam.turn)}{speed} and drives {'; '.join(followers)}."
    if exercise.read_back:
        return f"The cam shown {drives}\nConstruct the follower's displacement diagram.{_asked(exercise)}"
    name, value = _size(exercise, first.cam)
    return (
        f"A plate cam {drives} The {name.lower()} is {value}.\nIn one turn the follower {motion}.\n"
        f"Draw the displacement diagram and the cam's profile.{_asked(exercise)}"
    )


def _table_in_words(exercise: CamExercise) -> str:
    unit, points = exercise.part().lift_unit, exercise.data["lifts"]["points"]
    pairs = ", ".join(f"{unit(lift * unit.size)} at {number(angle)}°" for angle, lift in points)
    return f"{pairs}, joined {'smoothly' if exercise.lifts and exercise.lifts.smooth else 'by straight lines'}"


def _load_in_words(load: Load) -> str:
    spring = f"a spring of {significant(load.spring_rate)} N/mm with a preload of {significant(load.preload)} N"
    return f"a mass of {significant(load.mass)} kg, and {spring}"


def _asked(exercise: CamExercise) -> str:
    """What is wanted besides the drawings."""
    words = f" Let {number(exercise.base_line / 12)} mm of base line stand for 30°." if exercise.base_line else ""
    if exercise.at:
        words += f" Find the follower's motion at {all_of([degrees(angle) for angle in exercise.at])}."
    if exercise.load:
        words += f" The follower has {_load_in_words(exercise.load)}: find whether it stays on the cam."
    return words


def follower_in_words(cam: Cam, unit: Unit) -> str:
    follower, facing = cam.follower, Facing(cam.bearing)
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
        resting = f", resting on the cam's {facing.edge(UP)}" if cam.bearing else ""
        return (
            f"an oscillating {name}, on an arm {unit(guide.length)} long pivoted {unit(guide.distance)} "
            f"{facing.aside(guide.side)} the cam centre{resting}"
        )
    pointing = f", pointing {facing.pointing}" if cam.bearing else ""
    if guide.offset:
        return f"a {name}{pointing}, offset {unit(abs(guide.offset))} {facing.towards(RIGHT * guide.offset)}"
    return f"an in-line {name}{pointing}"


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
        if cam := part.cam or part.undrawn:
            words = follower_in_words(cam, unit).split(" ", 1)[1]
            rows.append((f"Follower ({part.letter})" if part.letter else "Follower", words))
    if cam := first.cam or first.undrawn:
        rows += _outline_rows(exercise) if exercise.read_back else [_size(exercise, cam)]
        rows.append(("Rotation", sense(cam.turn)))
        rows += [("Shaft diameter", unit(cam.shaft_diameter))] if cam.shaft_diameter else []
    rows += [("Speed", f"{number(exercise.rpm)} rpm")] if exercise.rpm else []
    rows += [("Load", _load_in_words(exercise.load))] if exercise.load else []
    rows += [("Diagram scale", f"{number(exercise.base_line / 12)} mm to 30°")] if exercise.base_line else []
    if exercise.read_back:
        return rows
    motion = motion_rows(first.programme, first.lift_unit)
    if exercise.lifts:
        is_long = len(exercise.data["lifts"]["points"]) > MOST_PLOTTED
        return rows + (motion if is_long else [("Lifts", _table_in_words(exercise))])
    seconds = (table.get("seconds") for table in exercise.data["segments"])
    times = (f", in {number(time, 3)} s" if time else "" for time in seconds)
    return rows + [(span, words + time) for (span, words), time in zip(motion, times, strict=False)]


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
