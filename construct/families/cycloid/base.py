"""The steps that differ with what the circle rolls on: its base, the path of its centre, and the levels."""

import math
from dataclasses import replace
from itertools import groupby

from construct.families.cycloid.curve import Cycloid
from construct.families.loci.steps import division_or_start, step
from construct.formats.units import DEGREE, Unit
from construct.formats.wording import named, subscript
from construct.geometry.instruments import swing
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, Point
from construct.geometry.shapes import Circle, Dot, Line, Shape
from construct.geometry.steps import Step
from construct.problem.targets import Plotted


def start_name(cycloid: Cycloid) -> str:
    return "P₀" if cycloid.on_rim else "A"


def parallel(cycloid: Cycloid, start: Point, distance: float, role: str = "construction") -> Shape:
    """Forwards from a point, keeping level with the base: `distance` is a length on a line, an angle on a circle."""
    if cycloid.base_radius is None:
        return Line(start, start + RIGHT * distance, role=role)
    return swing(ORIGIN, start, -distance, role) if distance < TURN else Circle(ORIGIN, start.length, role=role)


def _progress(cycloid: Cycloid, point: Point, angle: float) -> float:
    """How far forward a point of the circle is when that has rolled through `angle`, as `parallel` counts."""
    if cycloid.base_radius is None:
        return point.x
    return cycloid.bearing(angle) + math.atan2(point.cross(cycloid.outwards(angle)), point.dot(cycloid.outwards(angle)))


def _travel(cycloid: Cycloid) -> float:
    return _progress(cycloid, cycloid.contact(cycloid.end), cycloid.end)


def draw_base(cycloid: Cycloid, unit: Unit) -> Step:
    name, start = start_name(cycloid), cycloid.contact(0)
    mark = Dot(start, name, role="pitch" if cycloid.on_rim else "centre-point", side=(DOWN + LEFT) * cycloid.side)
    mark = replace(mark, angle=0.0) if cycloid.on_rim else mark
    way = "to the right" if cycloid.base_radius is None else "clockwise"
    why = f"The circle rolls along this, {way}, without slipping."
    if cycloid.base_radius is None:
        line = parallel(cycloid, LEFT * cycloid.radius, _travel(cycloid) + 1.4 * cycloid.radius, "frame")
        length = unit(unit.round_size(_travel(cycloid) + 1.2 * cycloid.radius))
        wording = (
            f"Draw a horizontal line about {length} long, and mark [{name}] {unit(cycloid.radius)} from its left end."
        )
        return step("base", "Draw the base line", wording, why, "T-square, rule", [line, mark])
    spare = 0.15
    arc = parallel(cycloid, start.turned(spare), _travel(cycloid) + 2 * spare, "frame")
    extent = "a circle" if isinstance(arc, Circle) else "an arc, from just left of the top and clockwise a little past "
    extent += "" if isinstance(arc, Circle) else DEGREE.measured(_travel(cycloid))
    return step(
        "base",
        "Draw the base circle",
        f"With centre [O] and radius {unit(cycloid.base_radius)} draw {extent}. Mark [{name}] straight above [O].",
        why,
        "Compass, set square",
        [arc, Line(ORIGIN, start, role="centre"), Dot(ORIGIN, "O", role="centre-point", side=DOWN), mark],
    )


def divide_base(cycloid: Cycloid, unit: Unit) -> Step:
    start, parts, tick = start_name(cycloid), cycloid.divisions, 0.012 * cycloid.size
    shapes: list[Shape] = []
    for number, station in list(enumerate(cycloid.stations))[1:]:
        place, away = cycloid.contact(station.angle), cycloid.outwards(station.angle) * -cycloid.side
        shapes += [Line(place, place + away * tick, angle=station.angle)]
        shapes += [Dot(place, f"{number}′", role="station", angle=station.angle, side=away)]
    marks, total = named(shape.lettering for shape in shapes if shape.lettering), _travel(cycloid)
    per_turn = total / cycloid.turns
    if cycloid.base_radius is None:
        measure, whole = unit, f"the circumference is 2π × {unit.bare(cycloid.radius)} = {unit.measured(per_turn)}"
    else:
        ratio = f"{unit.bare(cycloid.radius)} ÷ {unit.bare(cycloid.base_radius)}"
        measure, whole = DEGREE, f"the circle goes 360° × {ratio} = {DEGREE.about(per_turn)} round [O]"
    each = measure.about(per_turn / parts)
    if cycloid.turns == 1:
        how = f"Set that off to the right of [{start}], and divide it into {parts} equal parts of {each}"
    else:
        how = f"Divide that by {parts}, and from [{start}] step off {cycloid.whole_parts} parts of {each}"
        how += f", and a last of {measure.measured(per_turn * cycloid.remainder / TURN)}" if cycloid.remainder else ""
    return step(
        "base-length",
        "Set off the distance rolled",
        f"{'For one turn' if cycloid.base_radius is None else 'In one turn'} {whole}. {how}: {marks}.",
        "Each division of the circle comes down on the mark with its number. Stepping off the circle's own chord with "
        "dividers is also accepted, though it falls a little short.",
        "Rule, dividers" if cycloid.base_radius is None else "Protractor, dividers",
        shapes,
        f"The last mark is {measure.measured(total)} from {start}.",
        techniques=("divide-line" if cycloid.base_radius is None else "divide-arc",),
    )


def mark_centres(cycloid: Cycloid, unit: Unit) -> Step:
    shapes = [parallel(cycloid, cycloid.centre(0), _travel(cycloid), "centre")]
    for number, station in list(enumerate(cycloid.stations))[1:]:
        centre, contact = cycloid.centre(station.angle), cycloid.contact(station.angle)
        nearer, farther = (centre, contact) if cycloid.inside else (contact, centre)
        shapes.append(Line(ORIGIN if cycloid.base_radius else nearer, farther, angle=station.angle))
        side = cycloid.outwards(station.angle) * cycloid.side
        shapes.append(Dot(centre, f"C{subscript(number)}", role="station", angle=station.angle, side=side))
    centres = named(shape.lettering for shape in shapes if shape.lettering)
    wording = f"Draw a horizontal through [C₀]. Project each mark of the base line up to it, at {centres}."
    if cycloid.base_radius:
        wording = (
            "With centre [O] draw an arc through [C₀]. Draw a radial through each mark of the base, to cut it at "
            f"{centres}."
        )
    why = "The centre keeps the same distance from the base, and is always square to it from the point of contact."
    instrument = "Compass, straightedge" if cycloid.base_radius else "T-square, set square"
    return step("centres", "Mark the centres", wording, why, instrument, shapes)


def draw_levels(cycloid: Cycloid, unit: Unit) -> Step:
    """One for each pair of divisions, as far as the last point that lies on it."""

    def height(numbered: tuple[int, Plotted]) -> float:
        return round(math.cos(numbered[1].angle), 9)

    shapes, names = [], []
    for _, group in groupby(sorted(enumerate(cycloid.stations), key=height, reverse=True), height):
        numbers, stations = zip(*group, strict=True)
        division = cycloid.division(stations[0].angle)
        behind = Point(-abs(division.x), division.y)
        is_base = cycloid.on_rim and not numbers[0]
        if is_base or numbers == (0,) or (cycloid.base_radius and behind.length < 1e-6):
            continue
        first, ahead = _progress(cycloid, behind, 0), _progress(cycloid, Point(-behind.x, behind.y), 0)
        last = max(ahead, *(_progress(cycloid, station.at, station.angle) for station in stations))
        spare = 0.03 * cycloid.size / (behind.length if cycloid.base_radius else 1)
        shapes.append(parallel(cycloid, behind, max(last - first, 0) + spare))
        names.append(division_or_start(cycloid, numbers[0]))
    through = f"through {named(names)}"
    wording = f"Draw a horizontal {through}."
    if cycloid.base_radius:
        wording = f"With centre [O] draw an arc {through}. These are the levels: they curve with the base."
    return step(
        "levels",
        "Draw the levels",
        f"{wording} Most serve two divisions, one on each side of the circle.",
        "When the circle has rolled to a mark, the point is as far from the base as that division is now.",
        "Compass" if cycloid.base_radius else "T-square",
        shapes,
    )
