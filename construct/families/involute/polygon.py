"""The involute of a polygon: one compass arc from each corner, each a side longer than the last."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from construct.families.involute.curve import PolygonInvolute
from construct.families.involute.givens import DATUMS
from construct.families.loci import steps as shared
from construct.families.loci.steps import step
from construct.formats.units import DEGREE, Unit
from construct.formats.wording import named, sense
from construct.geometry.dimensions import dimension
from construct.geometry.instruments import swing
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT
from construct.geometry.shapes import Circle, Dot, Line, Shape
from construct.geometry.steps import Step

_MOST_STEPS = 8  # with more arcs than this, each step draws a whole turn


def steps(involute: PolygonInvolute, unit: Unit) -> Iterator[Step]:
    yield _draw_polygon(involute, unit)
    yield _produce_sides(involute)
    arcs = range(1, len(involute.stations))
    at_once = 1 if len(arcs) <= _MOST_STEPS else involute.divisions
    for first in arcs[::at_once]:
        yield _swing_arcs(involute, unit, arcs[first - 1 : first - 1 + at_once])
    lined = shared.line_in(involute, "", "Two arcs meet on the line through both their centres, so there is no corner.")
    last = involute.stations[-1].label
    yield replace(lined, wording=f"Go over the arcs firmly, from [P₀] to [{last}].", instrument="Compass")
    if (angle := involute.normal_angle) is not None:
        words, shapes, point = shared.finding_m(involute, unit, *DATUMS)
        corner = _corner_name(involute, involute.arc_number(angle))
        why = "The normal to a circular arc passes through its centre."
        yield step("find-normal", "Find M", f"{words} Its arc was drawn from [{corner}].", why, "Compass, rule", shapes)
        why = "The string swings about that corner, so its end moves square to it."
        yield shared.tangent_and_normal(involute, point, involute.anchor(angle), corner, why)
    ends = involute.corner(1), involute.corner(2)
    away = (ends[0] + ends[1]).unit * (0.3 * involute.side)
    sizes = dimension(*ends, away, unit.bare(involute.side))
    yield shared.finish("Dimension one side.", "That one size fixes the involute.", sizes)


def _corner_name(involute: PolygonInvolute, count: int) -> str:
    return str(count % involute.divisions or "P₀")


def _draw_polygon(involute: PolygonInvolute, unit: Unit) -> Step:
    corners = [
        Dot(at := involute.corner(count), str(count), role="station", side=at) for count in range(1, involute.divisions)
    ]
    return step(
        "base",
        f"Draw the {involute.polygon}",
        f"With centre [O] and radius {unit.measured(involute.radius)} draw a light circle, and mark [P₀] at its right. "
        f"From there step the side, {unit(involute.side)}, round it {sense(involute.sense)}: "
        f"{named(corner.label for corner in corners)}. Join the corners.",
        "The string is wound on this, with its end at P₀.",
        "Compass, straightedge",
        [
            Circle(ORIGIN, involute.radius, role="limit-circle"),
            involute.base("frame"),
            Dot(ORIGIN, "O", role="centre-point", side=DOWN + LEFT),
            shared.plotted(involute.stations[0], RIGHT),
            *corners,
        ],
    )


def _produce_sides(involute: PolygonInvolute) -> Step:
    spare = 0.04 * involute.size
    ends = {count % involute.divisions: involute.stations[count] for count in range(1, involute.whole_parts + 1)}
    shapes = [
        Line(corner := involute.corner(count), end.at + (end.at - corner).unit * spare, angle=end.angle)
        for count, end in ends.items()
    ]
    return step(
        "tangents",
        "Produce the sides",
        f"Produce the side from [{_corner_name(involute, 2)}] through [1]. Produce each side after it in the same way, "
        "beyond its earlier corner, and farther each time.",
        "When the string comes into line with a side, it lifts off one corner and swings about the next.",
        "Straightedge",
        shapes or [Line(involute.corner(1), involute.corner(1) * 2 - involute.corner(2))],
    )


def _swing_arcs(involute: PolygonInvolute, unit: Unit, counts: range) -> Step:
    shapes: list[Shape] = []
    for count, (start, end) in zip(counts, pairwise(involute.stations[counts[0] - 1 :]), strict=False):
        arc = swing(involute.corner(count), start.at, involute.sense * (end.angle - start.angle))
        shapes += [replace(arc, angle=end.angle), shared.plotted(end, end.at)]
    first, start, end = counts[0], involute.stations[counts[0] - 1], involute.stations[counts[0]]
    stop = (
        "to the next side produced"
        if first <= involute.whole_parts
        else f"through {DEGREE.measured(involute.remainder)}"
    )
    wording = (
        f"With centre [{_corner_name(involute, first)}] and radius {unit(first * involute.side)} swing "
        f"[{start.label}] round {sense(involute.sense)} {stop}, at [{end.label}]."
    )
    if counts[1:]:
        rest = named(involute.stations[count].label for count in counts[1:])
        wording += f" Go on from each corner in turn, with a radius one side longer each time, to {rest}."
        wording += f" The last arc turns only {DEGREE.measured(involute.remainder)}." * (
            counts[-1] > involute.whole_parts
        )
    title = f"Swing arcs {first} to {counts[-1]}" if counts[1:] else f"Swing arc {first}"
    return step("set-off", title, wording, "The free string grows by one side at each corner.", "Compass", shapes)
