"""Cycloidal motion: parallels to the diagonal, from a circle whose circumference is the lift."""

import math

from construct.formats.wording import counted, listed, named
from construct.geometry.instruments import divide_arc, foot, meet
from construct.geometry.plane import DOWN, LEFT, TURN, UP
from construct.geometry.shapes import Circle, Dot, Line, Shape
from construct.geometry.steps import Step
from construct.motion.diagram.stroke import Stroke


def steps(stroke: Stroke) -> list[Step]:
    start, finish = stroke.corners
    circle = Circle(stroke.start, stroke.height / TURN)
    diameter = Line(circle.point(-math.pi / 2), circle.point(math.pi / 2))
    divisions = divide_arc(circle, math.pi, TURN if stroke.rising else -TURN, stroke.parts)[:-1]
    feet = [foot(division, diameter) for division in divisions[1:]]

    # Divisions at one height share a point on the diameter, and so share a parallel.
    sharing: dict[float, list[int]] = {}
    for index, point in enumerate(feet):
        sharing.setdefault(round((point.y - circle.centre.y) / circle.radius, 9), []).append(index)
    halfway = sharing.pop(0.0, [])  # none with an odd number of parts, which a student may use
    groups = list(sharing.values())
    names = stroke.small_letters(len(groups))

    shapes: list[Shape] = [circle, diameter, *(Dot(division, role="mark") for division in divisions)]
    shapes += [
        Line(division, point) for division, point in zip(divisions[1:], feet, strict=True) if division.x != point.x
    ]
    for name, group in zip(names, groups, strict=True):
        point = feet[group[0]]
        shapes.append(Dot(point, name, role="mark", side=LEFT * 0.5 + (UP if point.y > circle.centre.y else DOWN)))
    onto = ""
    if names:
        first = f"[{names[0]}] {'below' if feet[0].y < circle.centre.y else 'above'} {start}"
        onto = f" Project the divisions across to its vertical diameter, at {named(names)}, with {first}."
    roll = stroke.step(
        "draw the rolling circle",
        f"With centre {start} draw a circle of radius {stroke.unit.bare(stroke.height)} ÷ 2π = "
        f"{stroke.unit.measured(circle.radius)}. Starting from the horizontal, divide it into "
        f"{stroke.parts} equal parts.{onto}",
        "This circle's circumference equals the lift, so it rolls exactly once during the stroke.",
        "Compass, 30°/60° set square" if stroke.parts in (6, 12) else "Compass, protractor",
        shapes,
        techniques=("divide-circle",) * (stroke.parts in (6, 12)),
        detail=circle.box.grown(0.15 * circle.radius),
    )

    diagonal = Line(stroke.start, stroke.finish)
    points = [
        meet(Line(point, point + diagonal.along), vertical)
        for point, vertical in zip(feet, stroke.verticals[1:-1], strict=True)
    ]
    parallels = [Line(feet[group[0]], points[group[-1]]) for group in groups]
    cuts = [
        f"from [{name}] cuts {counted(group, 'vertical', 'verticals')} {named(stroke.inner[i].number for i in group)} "
        f"at {named(stroke.inner[i].letter for i in group)}"
        for name, group in zip(names, groups, strict=True)
    ]
    cut = "".join(f", cutting vertical [{stroke.inner[at].number}] at [{stroke.inner[at].letter}]" for at in halfway)
    wording = f"Join {start} to {finish}{cut}."
    if cuts:
        told = "; the one ".join(cuts) if len(cuts) <= 4 else f"{cuts[0]}, and so on round the circle"
        wording += f" Draw parallels to this diagonal from {listed(f'[{name}]' for name in names)}. The one {told}."
    why = "The diagonal is the steady travel of the circle's centre, and each parallel adds the turning point's height."
    shapes = [diagonal, *parallels, *stroke.ordinates(points)]
    draw = stroke.step(
        "draw the parallels", wording, why, "Two set squares", shapes, stroke.measurement, techniques=("parallels",)
    )
    return [roll, draw]
