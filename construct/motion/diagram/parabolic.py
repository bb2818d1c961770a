"""Uniform acceleration and retardation: two half-parabolas by the rectangle method."""

from construct.formats.units import DEGREE, number
from construct.formats.wording import counted, named
from construct.geometry.instruments import divide, meet
from construct.geometry.plane import LEFT, RIGHT
from construct.geometry.shapes import Dot, Line, Shape
from construct.geometry.steps import Step
from construct.motion.diagram.stroke import Stroke
from construct.motion.laws import UniformAcceleration


def steps(stroke: Stroke) -> list[Step]:
    law = stroke.segment.law
    assert isinstance(law, UniformAcceleration)
    start, finish = stroke.corners
    middle = stroke.upright(stroke.start.towards(stroke.finish, law.inflection).x)
    divisions = divide(middle, stroke.parts)[1:-1]
    names = stroke.small_letters(len(divisions))
    early = [index / stroke.parts <= law.inflection + 1e-9 for index in range(1, stroke.parts)]

    if law.ratio == 1:
        which = f"Take the middle vertical, [{stroke.stations[stroke.parts // 2].number}]."
        why = "The follower gains speed up to this vertical, and loses it afterwards."
    else:
        angle = stroke.segment.angle * law.inflection
        width = stroke.unit.measured(stroke.scale.across(angle))
        which = f"Draw a vertical {width} ({DEGREE.about(angle)}) to the right of {start}."
        why = (
            f"With acceleration {number(law.ratio, 3)} times the retardation, the follower gains speed for "
            f"1 ÷ (1 + {number(law.ratio, 3)}) of the stroke."
        )
    prepare = stroke.step(
        "divide the height",
        f"{which} Between the levels of {start} and {finish}, divide it into {stroke.parts} equal parts of "
        f"{stroke.unit.about(stroke.height / stroke.parts)}, working {'up' if stroke.rising else 'down'}: "
        f"{named(names)}.",
        why,
        "Rule, dividers",
        [
            middle,
            *(
                Dot(at, name, role="mark", side=RIGHT if first else LEFT)
                for at, name, first in zip(divisions, names, early, strict=True)
            ),
        ],
    )

    rays = [Line(stroke.start if first else stroke.finish, at) for at, first in zip(divisions, early, strict=True)]
    points = [meet(ray, vertical) for ray, vertical in zip(rays, stroke.verticals[1:-1], strict=True)]
    joins = []
    for corner, half in ((start, True), (finish, False)):
        own = [index for index, first in enumerate(early) if first == half]
        if own:
            joins.append(
                f"Join {corner} to {named(names[i] for i in own)}; "
                f"{counted(own, 'the line meets vertical', 'in turn the lines meet verticals')} "
                f"{named(stroke.inner[i].number for i in own)} at {named(stroke.inner[i].letter for i in own)}."
            )
    shapes: list[Shape] = [*rays, *stroke.ordinates(points)]
    why = "Each ray is one step steeper and is read one step further on, so the distance grows as the square."
    return [prepare, stroke.step("draw the rays", " ".join(joins), why, "Straightedge", shapes, stroke.measurement)]
