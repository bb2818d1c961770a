"""The steps and phrases that every curve's construction has."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from construct.families.loci.keys import reach_in_words
from construct.families.loci.locus import FIGURE, Locus
from construct.formats.units import DEGREE, Unit
from construct.formats.wording import named
from construct.geometry.instruments import swing
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Box, Point
from construct.geometry.shapes import Curve, Dot, Line, Shape, Text
from construct.geometry.steps import Construction, Figure, Step
from construct.problem.construction import Finished
from construct.problem.exercise import Exercise
from construct.problem.targets import Plotted

step = partial(Step, FIGURE)
_SPARE = 5.0  # mm of paper beyond the construction, for its lettering
_ORDINALS = (
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
    "eleventh",
    "twelfth",
)

Batch = list[tuple[int, Plotted]]  # each station with its number


def construction_of(exercise: Exercise[Locus], locus: Locus, steps: Sequence[Step]) -> Construction:
    first = replace(steps[0], wording=f"{steps[0].wording} {_room(steps, exercise.unit)}")
    return Construction({FIGURE: Figure(locus.name.capitalize(), exercise.unit.size)}, [first, *steps[1:]])


def _room(steps: Sequence[Step], unit: Unit) -> str:
    """The paper that the whole construction needs, round the first point that is named."""
    datum = next(shape for shape in steps[0].shapes if isinstance(shape, Dot) and shape.lettering)
    box = Box.joining(shape.box for each in steps for shape in each.shapes).grown(_SPARE)
    reaches = datum.at.x - box.left, box.right - datum.at.x, box.top - datum.at.y, datum.at.y - box.bottom
    left, right, above, below = (unit(unit.round_size(reach)) for reach in reaches)
    return (
        f"Leave {left} clear to the left of [{datum.lettering}], {right} to its right, {above} above and {below} below."
    )


def finished(exercise: Exercise[Locus], locus: Locus, parts: Sequence[Locus]) -> Finished:
    return Finished(FIGURE, subject=locus.name.capitalize())


def batches(locus: Locus) -> Iterator[tuple[str, Batch]]:
    """The stations after the start, with a name: each half of the first turn, and then each later turn."""
    half = locus.divisions // 2

    def name(numbered: tuple[int, Plotted]) -> str:
        halves = (numbered[0] - 1) // half
        return ("first half turn", "second half turn")[halves] if halves < 2 else f"{_ORDINALS[halves // 2 - 1]} turn"

    for key, group in groupby(list(enumerate(locus.stations))[1:], name):
        yield key, list(group)


def plotted(station: Plotted, side: Point = ORIGIN) -> Dot:
    return Dot(station.at, station.label, role="pitch", angle=station.angle, side=side)


def labels(batch: Batch) -> str:
    return named(station.label for _, station in batch)


def centre_lines(centre: Point, radius: float) -> list[Shape]:
    reach = 1.12 * radius
    return [Line(centre + a * reach, centre + b * reach, role="centre") for a, b in ((LEFT, RIGHT), (DOWN, UP))]


def scratch(centre: Point, through: Point, length: float, angle: float) -> Shape:
    """The short arc that a compass leaves where it cuts something."""
    half = min(0.4, length / 2 / (through - centre).length)
    return replace(swing(centre, centre + (through - centre).turned(-half), 2 * half), angle=angle)


def dividing_instrument(locus: Locus) -> str:
    return {12: "Compass, 30°/60° set square", 8: "45° set square"}.get(locus.divisions, "Protractor")


def dividing_technique(locus: Locus) -> tuple[str, ...]:
    return ("divide-circle",) if locus.divisions == 12 else ()


def last_division(locus: Locus) -> str:
    """Words for a curve that ends between two divisions of its circle."""
    if not locus.remainder:
        return ""
    return f" For the last point add one more, {DEGREE.measured(locus.end % TURN)} from the start."


def division_name(locus: Locus, number: int) -> str:
    """Of the circle's division that a station uses. The circle is used again in each turn."""
    return "e" if number > locus.whole_parts else str((number - 1) % locus.divisions + 1)


def division_or_start(locus: Locus, number: int) -> str:
    """Where the circle's last division is lettered as the start."""
    name = division_name(locus, number)
    return "P₀" if name == str(locus.divisions) or not number else name


def used_divisions(locus: Locus) -> dict[str, float]:
    """The name and the angle of each division, once round."""
    angles = {str(part): part * locus.part_angle for part in range(1, locus.divisions + 1)}
    return angles | ({"e": locus.end % TURN} if locus.remainder else {})


def line_in(locus: Locus, remark: str, why: str, check: str = "") -> Step:
    first, last = locus.stations[0].label, locus.stations[-1].label
    return step(
        "outline",
        f"Line in the {locus.name}",
        f"Draw a smooth curve through the points in order, from [{first}] to [{last}].{remark}",
        why,
        "French curve",
        [Curve(locus.points, role="curve")],
        check,
    )


def finding_m(locus: Locus, unit: Unit, base: str, centre: str) -> tuple[str, list[Shape], Point]:
    """The words and the shapes that find M, where the tangent and normal are wanted."""
    assert locus.reach and locus.normal_angle is not None
    point, reach = locus.point(locus.normal_angle), locus.reach
    place = reach_in_words(reach, unit, base, centre)
    span = RIGHT * (0.1 * locus.size)
    is_level = reach.measure == "height"
    cutting = Line(point - span, point + span) if is_level else scratch(ORIGIN, point, 2 * span.x, locus.normal_angle)
    words = f"{'Draw a level' if is_level else 'Swing an arc'} {place}, and letter [M] where the curve first meets it."
    return words, [cutting, Dot(point, "M", role="centre-point")], point


def tangent_and_normal(locus: Locus, point: Point, foot: Point, name: str, why: str) -> Step:
    """From the normal, which runs from `foot` through the point."""
    outwards, half = (point - foot).unit, 0.16 * locus.size
    normal = Line(foot, point + outwards * (0.7 * half), role="tangent")
    tangent = Line(point - outwards.square * half, point + outwards.square * half, role="tangent")
    return step(
        "normal",
        "Draw the normal and the tangent",
        f"Join [{name}] to [M] and produce the line: it is the normal. Through [M] draw the tangent, square to it.",
        why,
        "Set square",
        [normal, tangent, *lettered(tangent, normal)],
        slope_check(tangent),
    )


def lettered(tangent: Line, normal: Line) -> list[Shape]:
    return [
        Text(tangent.end, "tangent", (tangent.start,), role="tangent", side=tangent.along),
        Text(normal.end, "normal", role="tangent", side=normal.along),
    ]


def slope_check(tangent: Line) -> str:
    slope = abs(Point(abs(tangent.along.x), tangent.along.y).direction)
    return f"The tangent makes {DEGREE.about(slope)} with the horizontal."


def finish(sizes: str, why: str, shapes: Sequence[Shape]) -> Step:
    wording = f"{sizes} Leave your construction lines in, but keep them light."
    return step("finish", "Show the sizes", wording, why, "Rule", shapes, finished=True)
