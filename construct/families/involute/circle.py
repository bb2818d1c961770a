"""The involute of a circle: a tangent at each division, and on it as much of the circumference as has unwound."""

import math
from collections.abc import Iterator

from construct.families.involute.curve import CircleInvolute
from construct.families.involute.givens import DATUMS
from construct.families.loci import steps as shared
from construct.families.loci.steps import step
from construct.formats.units import DEGREE, Unit
from construct.formats.wording import named, sense
from construct.geometry.dimensions import circle_caption
from construct.geometry.instruments import swing, touch
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN
from construct.geometry.shapes import Circle, Dot, Line, Shape
from construct.geometry.steps import Step


def steps(involute: CircleInvolute, unit: Unit) -> Iterator[Step]:
    base = Circle(ORIGIN, involute.radius, role="frame")
    yield step(
        "base",
        "Draw the base circle",
        f"With centre [O] and radius {unit(base.radius)} draw the circle, and its centre lines. Mark [P₀] at its "
        "right.",
        "The string is wound on this circle, with its end at P₀.",
        "Compass, set square",
        [
            *shared.centre_lines(ORIGIN, base.radius),
            base,
            Dot(ORIGIN, "O", role="centre-point", side=DOWN + LEFT),
            shared.plotted(involute.stations[0], RIGHT + DOWN * involute.sense),
        ],
    )
    yield _divide(involute)
    yield _straighten(involute, unit)
    yield _tangents(involute, unit)
    for name, batch in shared.batches(involute):
        yield _set_off(involute, unit, name, batch)
    remark = " It leaves the circle square to it, and crosses every tangent square too."
    yield shared.line_in(involute, remark, "This is the path of the string's end.")
    if involute.normal_angle is not None:
        yield from _normal(involute, unit, base)
    sizes = [circle_caption(base, f"Ø{unit.bare(2 * base.radius)}", "dimension")]
    yield shared.finish("Dimension the base circle.", "That one size fixes the involute.", sizes)


def _divide(involute: CircleInvolute) -> Step:
    shapes: list[Shape] = []
    for name, angle in shared.used_divisions(involute).items():
        if name != str(involute.divisions):  # that one is P₀
            place = involute.anchor(angle)
            shapes += [Line(ORIGIN, place), Dot(place, name, role="mark", side=place)]
    return step(
        "divide-circle",
        "Divide the circle",
        f"Divide it into {involute.divisions} equal parts of {DEGREE.about(involute.part_angle)}. From [P₀] number "
        f"them {sense(involute.sense)}: "
        f"{named(map(str, range(1, involute.divisions)))}.{shared.last_division(involute)}",
        "The string leaves the circle at each of these in turn.",
        shared.dividing_instrument(involute),
        shapes,
        focus=Circle(ORIGIN, 1.25 * involute.radius).box,
        techniques=shared.dividing_technique(involute),
    )


def _straighten(involute: CircleInvolute, unit: Unit) -> Step:
    tangent, around = involute.tangent(0), abs(involute.string(TURN))
    parts = min(involute.divisions, max(1, involute.whole_parts))
    marks = [tangent.start + tangent.along * (around * part / involute.divisions) for part in range(1, parts + 1)]
    shapes: list[Shape] = [Line(tangent.start, marks[-1])]
    shapes += [Dot(mark, f"{part}′", role="station", side=RIGHT) for part, mark in enumerate(marks, 1)]
    names, each = named(f"{part}′" for part in range(1, parts + 1)), unit.about(around / involute.divisions)
    how = f"Set that off along it, and divide it into {parts} equal parts of {each}"
    if parts < involute.divisions:
        how = f"Divide that by {involute.divisions}, and step {parts} parts of {each} along it"
    return step(
        "base-length",
        "Straighten the circumference",
        f"From [P₀] draw the tangent straight {'down' if tangent.along.y < 0 else 'up'}. The circumference is "
        f"2π × {unit.bare(involute.radius)} = {unit.measured(around)}. {how}: {names}.",
        "Each part is the string that unwinds between two divisions. Stepping off the circle's own chord with dividers "
        "is also accepted, though it falls a little short.",
        "Rule, dividers",
        shapes,
        techniques=("divide-line",),
    )


def _tangents(involute: CircleInvolute, unit: Unit) -> Step:
    """One for each division, as long as its last turn needs."""
    longest = {shared.division_name(involute, number): each for number, each in list(enumerate(involute.stations))[1:]}
    spare, shapes = 0.02 * involute.size, []
    for station in longest.values():
        tangent = involute.tangent(station.angle)
        shapes.append(Line(tangent.start, station.at + tangent.along * spare, angle=station.angle))
    names = named(name for name in longest if name != str(involute.divisions))
    reach = unit.round_size(max(abs(involute.string(station.angle)) for station in longest.values()) + spare)
    return step(
        "tangents",
        "Draw the tangents",
        f"At {names} draw a tangent, square to the radius. Draw it one way only: back towards the lower "
        f"numbers, which is {sense(-involute.sense)}. Make each longer than the one before, up to about {unit(reach)}.",
        "A taut string always leaves the circle along a tangent.",
        "Set square",
        shapes,
        techniques=("parallels",),
    )


def _set_off(involute: CircleInvolute, unit: Unit, name: str, batch: shared.Batch) -> Step:
    shapes: list[Shape] = []
    for _, station in batch:
        anchor = involute.anchor(station.angle)
        shapes += [shared.scratch(anchor, station.at, 0.03 * involute.size, station.angle)]
        shapes += [shared.plotted(station, station.at - anchor)]
    (number, first), (last_number, last) = batch[0], batch[-1]
    turns, part = divmod(number - 1, involute.divisions)
    length = (
        f"P₀ to [{part + 1}′]" if number <= involute.whole_parts else unit.measured(abs(involute.string(first.angle)))
    )
    length += f", and {'a whole circumference' if turns == 1 else f'{turns} circumferences'} more," * (
        turns > 0 and number <= involute.whole_parts
    )
    wording = (
        f"Set off the length {length} along the tangent at [{shared.division_or_start(involute, number)}], to "
        f"[{first.label}]."
    )
    if batch[1:]:
        wording += f" Take one part more on each tangent after it: {shared.labels(batch[1:])}."
    if last_number == involute.divisions <= involute.whole_parts:
        wording += f" [{last.label}] is the mark [{last_number}′] itself."
    if batch[1:] and last_number > involute.whole_parts:
        wording += f" The last has only {unit.measured(abs(involute.string(last.angle)))}."
    return step(
        "set-off",
        f"Plot the {name}",
        wording,
        "The straight string is as long as the arc from which it has unwound.",
        "Dividers",
        shapes,
        f"{last.label} is {unit.measured(last.at.length)} from O.",
    )


def _normal(involute: CircleInvolute, unit: Unit, base: Circle) -> Iterator[Step]:
    words, shapes, point = shared.finding_m(involute, unit, *DATUMS)
    contact, middle = touch(point, base, involute.sense), point * 0.5
    shapes += [Line(ORIGIN, point), swing(middle, point, involute.sense * math.pi)]
    yield step(
        "find-normal",
        "Find where the string leaves the circle",
        f"{words} Join [M] to [O], and on that line as diameter draw a semicircle, on the "
        f"{'left' if involute.sense > 0 else 'right'} as you look from [O] to [M]. It cuts the base circle at [N].",
        "The angle in a semicircle is a right angle, so MN touches the circle.",
        "Compass, straightedge",
        [*shapes, Dot(contact, "N", role="centre-point", side=contact)],
        f"MN is {unit.measured((point - contact).length)}.",
    )
    why = "For that instant the string swings about N, so its end moves square to it."
    yield shared.tangent_and_normal(involute, point, contact, "N", why)
