"""The 3-4-5 polynomial, which no compass can construct: ordinates from a table."""

from construct.formats.wording import listed
from construct.geometry.instruments import set_off
from construct.geometry.steps import Step
from construct.motion.diagram.stroke import Stroke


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
    return [
        stroke.step(
            "set off the calculated heights",
            f"No compass construction gives this curve, so calculate it. At the fraction u of the stroke the follower "
            f"has moved 10u³ − 15u⁴ + 6u⁵ of the way. Measure up from the base line: {ordinates}.",
            "This polynomial starts and ends with no velocity and no acceleration.",
            "Rule, dividers",
            [*scratches, *stroke.ordinates(points)],
        )
    ]
