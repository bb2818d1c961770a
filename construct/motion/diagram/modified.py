"""Modified uniform velocity: a straight line, with a parabolic blend at each end."""

from construct.formats.units import DEGREE
from construct.formats.wording import counted, named
from construct.geometry.instruments import meet
from construct.geometry.plane import DOWN, LEFT, RIGHT, UP, Point
from construct.geometry.shapes import Dot, Line, Shape
from construct.geometry.steps import Step
from construct.motion.diagram.stroke import Stroke
from construct.motion.laws import ModifiedUniformVelocity


def steps(stroke: Stroke) -> list[Step]:
    law = stroke.segment.law
    assert isinstance(law, ModifiedUniformVelocity)
    start, finish = stroke.corners
    width = (stroke.finish.x - stroke.start.x) * law.blend
    a, b, c, d, e, f = stroke.small_letters(6)
    outward = DOWN if stroke.rising else UP

    straight = Line(stroke.start + RIGHT * (width / 2), stroke.finish + LEFT * (width / 2))
    edges = stroke.upright(stroke.start.x + width), stroke.upright(stroke.finish.x - width)
    joints = [meet(straight, edge) for edge in edges]
    line = stroke.step(
        "draw the straight part",
        f"Each blend is {stroke.unit.measured(width)} wide ({DEGREE.about(stroke.segment.angle * law.blend)}): draw a "
        f"vertical that far in from {start}, and another that far in from {finish}. Mark [{a}] level with {start} "
        f"and [{b}] level with {finish}, each {stroke.unit.measured(width / 2)} in. Join [{a}] to [{b}], cutting "
        f"those verticals at [{c}] and [{d}].",
        "The tangent at the end of a parabola passes through the middle of its base.",
        "Rule, set square",
        [
            *edges,
            Dot(straight.start, a, role="mark", side=outward + RIGHT * 0.3),
            Dot(straight.end, b, role="mark", side=outward * -1),
            straight,
            Dot(joints[0], c, role="mark", side=RIGHT),
            Dot(joints[1], d, role="mark", side=LEFT),
        ],
    )

    chords = Line(stroke.start, joints[0]), Line(stroke.finish, joints[1])
    shapes: list[Shape] = list(chords)

    def on_blend(end: int, vertical: Line) -> Point:
        crossing = meet(chords[end], vertical)
        carried = meet(Line(crossing, crossing + RIGHT), edges[end])
        ray = Line(chords[end].start, carried)
        shapes.extend([Line(crossing, carried), ray])
        return meet(ray, vertical)

    points, in_blends = [], []
    for index, (station, vertical) in enumerate(zip(stroke.inner, stroke.verticals[1:-1], strict=True), 1):
        if min(index, stroke.parts - index) / stroke.parts < law.blend - 1e-9:
            points.append(on_blend(int(2 * index > stroke.parts), vertical))
            in_blends.append(station)
        else:
            points.append(meet(straight, vertical))
    on_line = [station for station in stroke.inner if station not in in_blends]

    if in_blends:
        through = f"Verticals {named(station.number for station in in_blends)} lie within the blends."
        results = named(station.letter for station in in_blends)
    else:
        through, results = f"Draw verticals at [{a}] and [{b}].", f"[{e}] and [{f}]"
        for end, (base, name) in enumerate(((straight.start, e), (straight.end, f))):
            vertical = Line(base, Point(base.x, joints[end].y))
            shapes.append(vertical)
            shapes.append(Dot(on_blend(end, vertical), name, role="mark", side=outward * (1 if end else -1)))
    blends = stroke.step(
        "construct the blends",
        f"Join {start} to [{c}] and {finish} to [{d}]. {through} Where one cuts {start}[{c}], go level to the "
        f"vertical through [{c}], and join that point to {start}: this ray cuts the first vertical on the curve. Do "
        f"likewise with {finish}[{d}]. That gives {results}. "
        f"The straight part cuts {counted(on_line, 'vertical', 'verticals')} "
        f"{named(station.number for station in on_line)} at {named(station.letter for station in on_line)}.",
        "Parabolic blends let the follower gather and lose its speed without a blow.",
        "T-square, straightedge",
        [*shapes, *stroke.ordinates(points)],
        stroke.measurement,
    )
    return [line, blends]
