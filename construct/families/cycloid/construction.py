"""A cycloid by rolling: mark the centres, draw the levels, and cut each level from its centre."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from construct.families.cycloid import base
from construct.families.cycloid.curve import Cycloid
from construct.families.cycloid.givens import datums
from construct.families.loci import steps as shared
from construct.families.loci.steps import finished, step
from construct.formats.units import DEGREE, Unit
from construct.formats.wording import all_of, named, sense, subscript
from construct.geometry.dimensions import caption, circle_caption
from construct.geometry.instruments import swing
from construct.geometry.plane import DOWN, LEFT, ORIGIN, UP
from construct.geometry.shapes import Circle, Dot, Line, Shape
from construct.geometry.steps import Construction, Step
from construct.problem.exercise import Exercise

__all__ = ["construct", "finished"]


def construct(exercise: Exercise[Cycloid], parts: Sequence[Cycloid]) -> Construction:
    cycloid, unit = parts[0], exercise.unit
    steps = [
        base.draw_base(cycloid, unit),
        _draw_circle(cycloid, unit),
        _divide_circle(cycloid),
        base.divide_base(cycloid, unit),
        base.mark_centres(cycloid, unit),
        base.draw_levels(cycloid, unit),
        *(_cut_levels(cycloid, unit, name, batch) for name, batch in shared.batches(cycloid)),
        _line_in(cycloid),
        *_normal(cycloid, unit),
        _finish(cycloid, unit),
    ]
    return shared.construction_of(exercise, cycloid, steps)


def _draw_circle(cycloid: Cycloid, unit: Unit) -> Step:
    centre, start = cycloid.centre(0), base.start_name(cycloid)
    shapes: list[Shape] = [
        *shared.centre_lines(centre, max(cycloid.radius, cycloid.point_radius)),
        Circle(centre, cycloid.radius, role="frame"),
        Dot(centre, "C₀", role="centre-point", side=UP + LEFT),
    ]
    wording = (
        f"Mark [C₀] {unit(cycloid.radius)} straight {'below' if cycloid.inside else 'above'} [{start}]. With that "
        f"centre draw the rolling circle through [{start}]."
    )
    if not cycloid.on_rim:
        shapes += [
            Circle(centre, cycloid.point_radius),
            shared.plotted(cycloid.stations[0], LEFT + DOWN * cycloid.side),
        ]
        wording += (
            f" With the same centre and radius {unit(cycloid.point_radius)} draw the point's circle, and mark [P₀] at "
            f"its {'top' if cycloid.inside else 'bottom'}."
        )
    return step("circle", "Draw the rolling circle", wording, "This is its starting position.", "Compass", shapes)


def _divide_circle(cycloid: Cycloid) -> Step:
    centre, shapes = cycloid.centre(0), list[Shape]()
    divisions = shared.used_divisions(cycloid)
    del divisions[str(cycloid.divisions)]  # it is P₀
    for name, angle in divisions.items():
        place = cycloid.division(angle)
        shapes += [Line(centre, place), Dot(place, name, role="mark", side=place - centre)]
    numbers = named(map(str, range(1, cycloid.divisions)))
    circle = "rolling" if cycloid.on_rim else "point's"
    return step(
        "divide-circle",
        "Divide the circle",
        f"Divide the {circle} circle into {cycloid.divisions} equal parts of "
        f"{DEGREE.about(cycloid.part_angle)}. From [P₀] number them {sense(cycloid.side)}: {numbers}."
        f"{shared.last_division(cycloid)}",
        "They are numbered in the order in which they come to face the base.",
        shared.dividing_instrument(cycloid),
        shapes,
        focus=Circle(centre, 1.2 * max(cycloid.radius, cycloid.point_radius)).box,
        techniques=shared.dividing_technique(cycloid),
    )


def _cut_levels(cycloid: Cycloid, unit: Unit, name: str, batch: shared.Batch) -> Step:
    shapes: list[Shape] = []
    sides: dict[str, list[str]] = {"behind": [], "ahead of": [], "": []}
    for _, station in batch:
        centre, lag = cycloid.centre(station.angle), round(math.sin(station.angle), 6)
        sides["behind" if lag > 0 else "ahead of" if lag else ""].append(station.label)
        shapes += [shared.scratch(centre, station.at, 0.06 * cycloid.size, station.angle)]
        shapes += [shared.plotted(station, station.at - cycloid.contact(station.angle))]
    number, first = batch[0]
    square = named(sides.pop(""))
    cuts = all_of([f"{side} its centre for {named(labels)}" for side, labels in sides.items() if labels])
    wording = (
        f"Set the compass to {unit(cycloid.point_radius)}. From [C{subscript(number)}] cut the level through "
        f"[{shared.division_or_start(cycloid, number)}], at [{first.label}], and go on in the same way from each "
        "centre."
    )
    ahead = "to the right" if cycloid.base_radius is None else "clockwise round [O]"
    wording += f" The circle travels {ahead}: take the cut {cuts}." if cuts else ""
    wording += (
        f" For {square} the arc only touches its level, on the {_square_line(cycloid)} through the centre."
        * bool(square)
    )
    middle = batch[(len(batch) - 1) // 2][1]
    start = "O" if cycloid.base_radius else base.start_name(cycloid)
    return step(
        "set-off",
        f"Plot the {name}",
        wording,
        "The point stays at the same distance from the centre. It lags behind for half a turn, and then leads.",
        "Compass",
        shapes,
        f"{middle.label} is {unit.measured(middle.at.length)} from {start}.",
    )


def _square_line(cycloid: Cycloid) -> str:
    return "radial" if cycloid.base_radius else "vertical"


def _line_in(cycloid: Cycloid) -> Step:
    remark = " It has no corner anywhere."
    if cycloid.on_rim and cycloid.inside and math.isclose(2 * cycloid.radius, cycloid.base_radius or 0):
        remark = " Here they all lie on one straight line, since the rolling circle is half the size of its base."
    elif cycloid.on_rim:
        remark = " Wherever it meets the base it is square to it, and comes to a sharp point: a cusp."
    elif cycloid.point_radius > cycloid.radius:
        remark = " Wherever the point passes beyond the base it moves backwards, and the curve makes a loop."
    return shared.line_in(cycloid, remark, "This is the path of the point as the circle rolls.")


def _normal(cycloid: Cycloid, unit: Unit) -> Iterator[Step]:
    if (angle := cycloid.normal_angle) is None:
        return
    words, shapes, point = shared.finding_m(cycloid, unit, *datums(cycloid))
    centre, contact = cycloid.centre(angle), cycloid.contact(angle)
    side = {1: ", ahead of [M],", -1: ", behind [M],", 0: ""}[int(np.sign(round(math.sin(angle), 6)))]
    shapes += [shared.scratch(point, centre, 0.08 * cycloid.size, angle), Line(centre, contact)]
    shapes += [Dot(centre, "C", role="centre-point"), Dot(contact, "N", role="centre-point", side=contact - centre)]
    yield step(
        "find-normal",
        "Find the circle's position at M",
        f"{words} With centre [M] and radius {unit(cycloid.point_radius)} cut the path of the centres{side} at [C]. "
        f"The {_square_line(cycloid)} through [C] meets the base at [N].",
        "When the point is at M, the circle's centre is at C and it touches the base at N.",
        "Compass, set square",
        shapes,
        f"MN is {unit.measured((point - contact).length)}.",
    )
    why = "For that instant the whole circle turns about N, so the point moves square to NM."
    yield shared.tangent_and_normal(cycloid, point, contact, "N", why)


def _finish(cycloid: Cycloid, unit: Unit) -> Step:
    centre, sizes = cycloid.centre(0), ["rolling circle"]
    reach = max(cycloid.radius, cycloid.point_radius) + 0.06 * cycloid.size
    far_left = (UP * (cycloid.side * reach)).turned(cycloid.side * 1.0)
    shapes: list[Shape] = [swing(centre, centre + far_left, -cycloid.side * 0.6, "rotation", "end")]
    shapes.append(circle_caption(Circle(centre, cycloid.radius), f"Ø{unit.bare(2 * cycloid.radius)}", "dimension"))
    if not cycloid.on_rim:
        sizes.append("point's circle")
        shapes.append(
            circle_caption(Circle(centre, cycloid.point_radius), f"R{unit.bare(cycloid.point_radius)}", "dimension")
        )
    if cycloid.base_radius:
        sizes.append("base circle")
        places = [cycloid.contact(share * cycloid.end) for share in (0.54, 0.46, 0.62, 0.38, 0.7)]
        shapes.append(caption(places, f"R{unit.bare(cycloid.base_radius)}", "dimension", about=ORIGIN))
    words = f"Add an arrow to show which way the circle turns, and dimension the {all_of(sizes)}."
    return shared.finish(words, f"These sizes alone fix the {cycloid.name}.", shapes)
