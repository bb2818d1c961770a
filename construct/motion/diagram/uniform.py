"""Uniform velocity: the diagonal of the stroke's rectangle."""

from construct.formats.wording import counted
from construct.geometry.instruments import meet
from construct.geometry.shapes import Line
from construct.geometry.steps import Step
from construct.motion.diagram.stroke import Stroke


def steps(stroke: Stroke) -> list[Step]:
    start, finish = stroke.corners
    diagonal = Line(stroke.start, stroke.finish)
    points = [meet(diagonal, vertical) for vertical in stroke.verticals[1:-1]]
    return [
        stroke.step(
            "draw the diagonal",
            f"Join {start} to {finish} with a straight line. It cuts "
            f"{counted(points, 'vertical', 'verticals')} {stroke.numbers} at {stroke.found}.",
            "At uniform velocity, equal turns of the cam move the follower equal distances.",
            "Straightedge",
            [diagonal, *stroke.ordinates(points)],
            stroke.measurement,
        )
    ]
