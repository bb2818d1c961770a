"""A spiral by radials: divide the travel into as many parts as there are radials, and swing each round."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from construct.families.loci import steps as shared
from construct.families.loci.steps import finished, step
from construct.families.spiral.curve import Spiral
from construct.families.spiral.givens import DATUMS
from construct.formats.units import DEGREE, Unit, number
from construct.formats.wording import named, sense
from construct.geometry.dimensions import circle_caption
from construct.geometry.instruments import swing
from construct.geometry.plane import DOWN, LEFT, ORIGIN, TURN, UP, Box, as_rows
from construct.geometry.shapes import Circle, Dot, Line, Shape
from construct.geometry.steps import Construction, Step
from construct.problem.exercise import Exercise

__all__ = ["construct", "finished"]

_MOST_NUMBERED = 12  # marks along the first radial; of more, only those that a step names


def construct(exercise: Exercise[Spiral], parts: Sequence[Spiral]) -> Construction:
    spiral, unit = parts[0], exercise.unit
    outer = Circle(ORIGIN, spiral.outer_radius, role="limit-circle")
    remark = (
        " Where it is at the pole, it runs along that radial." if not spiral.start_radius * spiral.end_radius else ""
    )
    sizes = [circle_caption(outer, f"R{unit.bare(outer.radius)}", "dimension")]
    steps = [
        _draw_circle(spiral, unit, outer),
        _draw_radials(spiral),
        _divide_travel(spiral, unit),
        *(_swing_round(spiral, unit, name, batch) for name, batch in shared.batches(spiral)),
        shared.line_in(spiral, remark, "It is also the flank of a cam that lifts a knife-edge at uniform velocity."),
        *_normal(spiral, unit),
        shared.finish(
            "Dimension the greatest radius.", "With the least radius and the turns, it fixes the spiral.", sizes
        ),
    ]
    return shared.construction_of(exercise, spiral, steps)


def _pole(spiral: Spiral) -> str:
    """The pole has one name, even where the curve starts."""
    return "O" if spiral.start_radius else "P₀"


def _draw_circle(spiral: Spiral, unit: Unit, outer: Circle) -> Step:
    side = DOWN * spiral.sense
    shapes: list[Shape] = [outer, replace(spiral.radial(0), angle=None), shared.plotted(spiral.stations[0], side)]
    wording = (
        f"With centre [{_pole(spiral)}], the pole, draw a light circle of radius {unit(outer.radius)}. Draw its radius "
        "to the right."
    )
    if spiral.start_radius:
        shapes.append(Dot(ORIGIN, "O", role="centre-point", side=side + LEFT))
        wording += f" On that mark [P₀], {unit(spiral.start_radius)} from [O]."
    why = "The spiral stays within this circle, and starts on this radius."
    return step("base", "Draw the greatest circle", wording, why, "Compass, rule", shapes)


def _draw_radials(spiral: Spiral) -> Step:
    shapes: list[Shape] = []
    for name, angle in shared.used_divisions(spiral).items():
        radial = spiral.radial(angle)
        shapes += [radial, Dot(radial.end, name, role="station", angle=angle, side=radial.along)]
    return step(
        "angles",
        "Draw the radials",
        f"Draw a radial every {DEGREE.about(spiral.part_angle)}, and number them {sense(spiral.sense)} after the "
        "first: "
        f"{named(map(str, range(1, spiral.divisions + 1)))}.{shared.last_division(spiral)}",
        "They are the turning line's positions at equal times.",
        shared.dividing_instrument(spiral),
        shapes,
        techniques=shared.dividing_technique(spiral),
    )


def _divide_travel(spiral: Spiral, unit: Unit) -> Step:
    parts, tick = spiral.whole_parts, UP * (0.008 * spiral.size)
    named_later = {batch[0][0] for _, batch in shared.batches(spiral)} | {parts}
    marks = {part: spiral.mark(part * spiral.part_angle) for part in range(1, parts + 1)}
    shapes: list[Shape] = [Line(mark - tick, mark + tick, role="mark") for mark in marks.values()]
    numbered = [part for part in marks if parts <= _MOST_NUMBERED or part in named_later]
    shapes += [Dot(marks[part], f"{part}′", role="mark", side=DOWN * spiral.sense) for part in numbered]
    travel, each = abs(spiral.travel), abs(spiral.rate) * spiral.part_angle
    how = f"Divide it into {parts} equal parts of {unit.about(each)}"
    if spiral.remainder:
        how = f"Each part of a turn takes {unit.about(each)} of it. Step off {parts} such parts"
    way = "outwards" if spiral.travel > 0 else "inwards"
    names = f" Count them from [P₀]: {named(f'{part}′' for part in numbered)}." if numbered else ""
    return step(
        "base-length",
        "Divide the travel",
        f"The point travels {unit(travel)} {way} along the first radial. {how}.{names}",
        f"There is one part for each radial that the line passes: {spiral.divisions} × {number(spiral.turns, 3)} turns."
        if spiral.turns != 1
        else "There is one part for each radial that the line passes.",
        "Rule, dividers",
        shapes or [replace(spiral.radial(0), angle=None)],
        focus=Box.around(as_rows([spiral.mark(0), spiral.mark(spiral.end)])).grown(0.15 * travel),
        techniques=("divide-line",),
    )


def _swing_round(spiral: Spiral, unit: Unit, name: str, batch: shared.Batch) -> Step:
    shapes: list[Shape] = []
    for _, station in batch:
        if station.at.length > 1e-9 and station.angle < TURN - 1e-6:
            arc = swing(ORIGIN, spiral.mark(station.angle), spiral.sense * station.angle, "projector")
            shapes.append(replace(arc, angle=station.angle))
        elif station.at.length > 1e-9:  # whole arcs in every turn would hide the curve
            shapes.append(shared.scratch(ORIGIN, station.at, 0.04 * spiral.size, station.angle))
        shapes.append(shared.plotted(station, spiral.radial(station.angle).along))
    (count, first), last = batch[0], batch[-1][1]
    mark = f"[{count}′]" if count <= spiral.whole_parts else "the end of the travel"
    wording = (
        f"With centre [{_pole(spiral)}] swing {mark} round to radial [{shared.division_name(spiral, count)}], at "
        f"[{first.label}]."
    )
    wording += f" Swing each next mark to the next radial: {shared.labels(batch[1:])}." * bool(batch[1:])
    wording += " Draw each arc only where it cuts." * (first.angle > TURN)
    why = "In equal turns of the line, the point moves equal distances along it."
    check = f"{last.label} is {unit.measured(last.at.length)} from the pole."
    return step("set-off", f"Plot the {name}", wording, why, "Compass", shapes, check)


def _normal(spiral: Spiral, unit: Unit) -> Iterator[Step]:
    if (angle := spiral.normal_angle) is None:
        return
    words, shapes, point = shared.finding_m(spiral, unit, *DATUMS)
    foot = spiral.radial(angle).along.square * (spiral.sense * spiral.rate)
    pitch = abs(spiral.travel) / spiral.turns
    yield step(
        "find-normal",
        "Set off the rise for one radian",
        f"{words} Join it to [{_pole(spiral)}]. From the pole, square to that line and on the side towards which the "
        f"spiral widens, set off {unit.bare(pitch)} ÷ 2π = {unit.measured(foot.length)}, to [N].",
        "While the line turns one radian, the point goes its own radius sideways, and this far outwards.",
        "Set square, rule",
        [*shapes, Line(ORIGIN, point), Line(ORIGIN, foot), Dot(foot, "N", role="centre-point", side=foot)],
    )
    why = "The triangle at the pole is the point's two movements, turned through a right angle."
    yield shared.tangent_and_normal(spiral, point, foot, "N", why)
