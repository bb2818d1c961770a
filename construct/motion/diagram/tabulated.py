"""A law that no compass can construct: ordinates from a table."""

import numpy as np

from construct.formats.wording import listed
from construct.geometry.instruments import set_off
from construct.geometry.steps import Step
from construct.motion.diagram.stroke import Stroke

REASONS = {
    "poly345": "This polynomial starts and ends with no velocity and no acceleration.",
    "poly4567": "This polynomial starts and ends with no velocity, acceleration or jerk.",
    "cubic": "This is the simplest polynomial that starts and ends with no velocity.",
    "modified-sine": "This law keeps the velocity low, and its acceleration never jumps.",
    "modified-trapezoid": "This law keeps the acceleration low, and never lets it jump.",
    "double-harmonic": "This law leaves the bottom with no acceleration, and turns straight back at the top.",
}


def steps(stroke: Stroke) -> list[Step]:
    heights = [station.lift * stroke.scale.stretch for station in stroke.inner]
    scratches, points = zip(
        *(
            set_off(vertical.start, vertical, height, stroke.scale.length / 60)
            for vertical, height in zip(stroke.verticals[1:-1], heights, strict=True)
        ),
        strict=True,
    )
    ordinates = listed(
        f"[{station.number}][{station.letter}] = {stroke.unit.measured(height)}"
        for station, height in zip(stroke.inner, heights, strict=True)
    )
    law = stroke.segment.law
    assert law
    if len(law.formulas) == 1:
        rule, table = f"has moved {law.formulas[0].share} of the way.", []
    else:
        fractions = np.arange(1, stroke.parts) / stroke.parts
        rule = "has moved the share of the way that the table gives."
        table = [
            ["u", *(f"{index}/{stroke.parts}" for index in range(1, stroke.parts))],
            ["Share", *(f"{share:.4f}" for share in law.rates(fractions)[0])],
        ]
    step = stroke.step(
        "set off the calculated heights",
        "No compass construction gives this curve, so calculate it. At the fraction u of the stroke the follower "
        f"{rule} Measure up from the base line: {ordinates}.",
        REASONS[law.name],
        "Rule, dividers",
        [*scratches, *stroke.ordinates(points)],
        table=table,
    )
    return [step]
