"""A helix by projection: divide the plan and the lead alike, and project each division to its level."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from construct.families.helix.curve import Helix
from construct.families.helix.givens import DATUMS, handed
from construct.families.loci import steps as shared
from construct.families.loci.steps import finished, step
from construct.formats.units import DEGREE, Unit
from construct.formats.wording import named, sense
from construct.geometry.dimensions import circle_caption, dimension
from construct.geometry.instruments import meet
from construct.geometry.plane import DOWN, LEFT, RIGHT, TURN, UP, Point, as_rows
from construct.geometry.shapes import Curve, Dot, Line, Shape
from construct.geometry.steps import Construction, Step
from construct.problem.exercise import Exercise

__all__ = ["construct", "finished"]


def construct(exercise: Exercise[Helix], parts: Sequence[Helix]) -> Construction:
    helix, unit = parts[0], exercise.unit
    steps = [
        _draw_views(helix, unit),
        _divide_plan(helix),
        _project_generators(helix),
        _divide_lead(helix, unit),
        *(_plot(helix, unit, name, batch) for name, batch in shared.batches(helix)),
        _line_in(helix),
        *_normal(helix, unit),
        _finish(helix, unit),
    ]
    return shared.construction_of(exercise, helix, steps)


def views(helix: Helix) -> list[Shape]:
    radius, height, plan, spare = helix.radius, helix.height, helix.plan, 0.12 * helix.radius
    corners = [Point(x * radius, y * height) for x, y in ((1, 0), (1, 1), (-1, 1), (-1, 0), (1, 0))]
    axis = Line(plan.centre + DOWN * (radius + spare), UP * (height + spare), role="centre")
    return [Curve(as_rows(corners), role="frame"), plan, axis, shared.centre_lines(plan.centre, radius)[0]]


def _draw_views(helix: Helix, unit: Unit) -> Step:
    radius, height, plan = helix.radius, helix.height, helix.plan
    return step(
        "base",
        "Draw the plan and the elevation",
        f"Draw the elevation, a rectangle {unit(2 * radius)} wide and {unit(height)} high, with its axis. Mark [P₀] at "
        f"its bottom right corner. On the axis, {unit(plan.centre.length)} below the base, mark [O], and with that "
        f"centre draw the plan, a circle of radius {unit(radius)}.",
        "The plan is the view from above, so its lower half is the front of the cylinder.",
        "Set square, compass",
        [
            *views(helix),
            Dot(plan.centre, "O", role="centre-point", side=DOWN + LEFT),
            shared.plotted(helix.stations[0], RIGHT),
        ],
    )


def _divide_plan(helix: Helix) -> Step:
    shapes: list[Shape] = []
    for name, angle in shared.used_divisions(helix).items():
        place = helix.in_plan(angle)
        shapes += [Line(helix.plan.centre, place), Dot(place, name, role="station", side=place - helix.plan.centre)]
    return step(
        "divide-circle",
        "Divide the plan",
        f"Divide the plan into {helix.divisions} equal parts of {DEGREE.about(helix.part_angle)}. Starting after its "
        f"right-hand end, number them {sense(helix.hand)}: {named(map(str, range(1, helix.divisions + 1)))}."
        f"{shared.last_division(helix)}",
        f"Seen from above, a {handed(helix.hand)} helix goes {sense(helix.hand)} as it rises.",
        shared.dividing_instrument(helix),
        shapes,
        techniques=shared.dividing_technique(helix),
    )


def _project_generators(helix: Helix) -> Step:
    places = sorted(map(helix.in_plan, shared.used_divisions(helix).values()), key=lambda place: -place.y)
    lowest = {round(place.x, 6): place for place in places}
    return step(
        "generators",
        "Project the generators",
        "Project each division of the plan straight up, to the top of the elevation. Most lines serve two divisions, "
        "one at the front and one at the back.",
        "The generators are equally spaced round the cylinder, so they crowd together towards its edges.",
        "Set square",
        [Line(place, Point(place.x, helix.height)) for place in lowest.values()],
    )


def _divide_lead(helix: Helix, unit: Unit) -> Step:
    shapes: list[Shape] = []
    for count, station in list(enumerate(helix.stations))[1:]:
        level = helix.level(station.angle)
        shapes += [level, Dot(level.start, f"{count}′", role="tick", angle=station.angle, side=LEFT)]
    wording = (
        f"Divide the lead, {unit(helix.lead)}, into {helix.divisions} equal parts of "
        f"{unit.about(helix.lead / helix.divisions)}"
    )
    wording += ", up the left-hand edge." if helix.turns == 1 else ", and step such parts up the whole left-hand edge."
    return step(
        "levels",
        "Divide the lead",
        f"{wording} Draw a level through each mark: {named(shape.lettering for shape in shapes if shape.lettering)}.",
        "In each part of a turn, the point rises the same part of the lead.",
        "Rule, T-square",
        shapes,
        techniques=("divide-line",),
    )


def _plot(helix: Helix, unit: Unit, name: str, batch: shared.Batch) -> Step:
    (count, first), sample = batch[0], batch[min(1, len(batch) - 1)][1]
    wording = (
        f"Mark [{first.label}] where the generator from [{shared.division_name(helix, count)}] crosses level "
        f"[{count}′]."
    )
    wording += f" Go on, one generator round and one level up each time: {shared.labels(batch[1:])}." * bool(batch[1:])
    across = f"{unit.measured(abs(sample.at.x))} from the axis" if abs(sample.at.x) > 1e-9 else "on the axis"
    return step(
        "set-off",
        f"Plot the {name}",
        wording,
        "The plan gives each point's place across the cylinder, and the lead its height.",
        "Pencil",
        [shared.plotted(station, UP + RIGHT * math.copysign(0.8, math.sin(station.angle))) for _, station in batch],
        f"{sample.label} is {across}, and {unit.measured(sample.at.y)} above the base.",
    )


def _line_in(helix: Helix) -> Step:
    halves = np.floor(helix.angles / math.pi + 1e-9)
    shapes = []
    for half in range(math.ceil(2 * helix.turns - 1e-9)):
        own = np.flatnonzero(halves == half)
        is_behind = (half % 2 == 0) == (helix.hand > 0)
        shapes.append(Curve(helix.points[own[0] : own[-1] + 2], role="hidden" if is_behind else "curve"))
    remark = (
        f" Dash it where it rises to the {'left' if helix.hand > 0 else 'right'}, since there it is behind the "
        "cylinder. "
        "It touches each edge and turns back in a curve, with no corner."
    )
    why = (
        f"On the front of a {handed(helix.hand)} helix, the line rises to the {'right' if helix.hand > 0 else 'left'}."
    )
    return replace(shared.line_in(helix, remark, why), shapes=shapes)


def _normal(helix: Helix, unit: Unit) -> Iterator[Step]:
    if (angle := helix.normal_angle) is None:
        return
    words, shapes, point = shared.finding_m(helix, unit, *DATUMS)
    # A sixth of a turn, unrolled on the plan's tangent.
    place, arc, rise = helix.in_plan(angle), TURN * helix.radius / 6, helix.lead / 6
    onward = place + (place - helix.plan.centre).unit.square * (helix.hand * arc)
    end = meet(Line(onward, onward + UP), helix.level(angle + TURN / 6))
    half = "back" if helix.hand * math.sin(angle) > 0 else "front"
    yield step(
        "find-normal",
        "Unroll a sixth of a turn",
        f"{words} Project it down to [m], on the {half} half of the plan. Along the tangent there, going "
        f"{sense(helix.hand)}, set off πD ÷ 6 = {unit.measured(arc)} to [t]. Project that up to [T], on a level "
        f"lead ÷ 6 = {unit.measured(rise)} above [M].",
        "If the point left the cylinder at M and kept straight on, it would be at T after a sixth of a turn.",
        "Set square, rule",
        [
            *shapes,
            *(Line(*ends) for ends in ((point, place), (place, onward), (onward, end))),
            Line(end + LEFT * (0.2 * helix.radius), end + RIGHT * (0.2 * helix.radius)),
            Dot(place, "m", role="centre-point", side=place - helix.plan.centre),
            Dot(onward, "t", role="centre-point", side=onward - place),
            Dot(end, "T", role="centre-point", side=UP),
        ],
    )
    along, reach = (end - point).unit, 0.45 * helix.radius
    tangent = Line(point - along * reach, end + along * (0.4 * reach), role="tangent")
    normal = Line(point - along.square * reach, point + along.square * reach, role="tangent")
    yield step(
        "normal",
        "Draw the tangent and the normal",
        "Join [M] to [T]: that is the tangent. Through [M] draw the normal, square to it.",
        "The elevation of the helix's tangent is the tangent to its elevation.",
        "Set square",
        [tangent, normal, *shared.lettered(tangent, normal)],
        shared.slope_check(tangent),
    )


def _finish(helix: Helix, unit: Unit) -> Step:
    foot, rise = RIGHT * helix.radius, min(helix.lead, helix.height)
    sizes = dimension(foot, foot + UP * rise, RIGHT * (0.45 * helix.radius), unit.bare(rise))
    sizes.append(circle_caption(helix.plan, f"Ø{unit.bare(2 * helix.radius)}", "dimension"))
    return shared.finish("Dimension the diameter and the lead.", "With the hand, these fix the helix.", sizes)
