"""Links, pivots, blocks and guides as a draughtsman shows them. `size` is about a millimetre on a full page."""

import math

import numpy as np

from construct.families.linkage.mechanics.joints import Pusher, Slider
from construct.families.linkage.mechanics.links import Link
from construct.families.linkage.model import Linkage
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, UP, Point, as_rows, dotted
from construct.geometry.shapes import Circle, Curve, Line, Shape

_PAGE = 170.0  # mm that a linkage spans when `size` is 1
_BLOCK = Point(5.0, 2.8)  # half its length and width, in sizes
_BAR = 1.5  # half its width


def hardware_size(linkage: Linkage) -> float:
    return linkage.size / _PAGE


def posed(shapes: list[Shape], origin: Point, heading: Point) -> list[Shape]:
    return [shape.turned(heading.direction).moved(origin) for shape in shapes]


def _closed(corners: list[Point], role: str) -> Curve:
    return Curve(as_rows([*corners, corners[0]]), role=role)


def pin(at: Point, size: float) -> Shape:
    return Circle(at, 1.25 * size, role="pin")


def block(size: float) -> list[Shape]:
    """About the origin, sliding along x."""
    half = _BLOCK * size
    return [_closed([Point(half.x * x, half.y * y) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))], "follower")]


def _ground(start: Point, end: Point, size: float) -> list[Shape]:
    """A fixed face, hatched on its right."""
    face = Line(start, end, role="guide")
    count, slant = max(2, round((end - start).length / (1.7 * size))), (face.along.square + face.along) * (-1.5 * size)
    feet = [start.towards(end, (index + 1) / count) for index in range(count)]
    return [face, *(Line(foot, foot + slant, role="hatching") for foot in feet)]


def bracket(linkage: Linkage, name: str) -> list[Shape]:
    """A fixed pivot, standing on the side away from its links unless they go right round."""
    chain, size = linkage.chain, hardware_size(linkage)
    at = chain.pivots[name]
    others = [
        each.second if each.first == name else each.first for each in linkage.links if name in (each.first, each.second)
    ]
    pull = sum((Point.of(chain.swept[other].mean(axis=0)) - at for other in others), ORIGIN)
    hangs = pull.y < -0.5 * abs(pull.x) - size
    shapes: list[Shape] = [
        _closed([ORIGIN, Point(-2.8, -5.5) * size, Point(2.8, -5.5) * size], "follower"),
        *_ground(Point(-4.5, -5.5) * size, Point(4.5, -5.5) * size, size),
    ]
    return posed(shapes, at, LEFT if hangs else RIGHT)


def travel(linkage: Linkage, joint: Slider | Pusher, overrun: float) -> Line:
    """The part of its slide that a slider covers, and a little more."""
    along = dotted(linkage.chain.swept[joint.name] - tuple(joint.through), np.array(tuple(joint.along)))
    low, high = float(along.min()) - overrun, float(along.max()) + overrun
    return Line(joint.through + joint.along * low, joint.through + joint.along * high, role="centre")


def rails(line: Line, size: float) -> list[Shape]:
    """The fixed faces on both sides of a block that slides along a line."""
    aside = line.along.square * ((_BLOCK.y + 0.35) * size)
    return [*_ground(line.start - aside, line.end - aside, size), *_ground(line.end + aside, line.start + aside, size)]


def spines(link: Link, size: float) -> list[Line]:
    """The centre lines of a link and its arms, with its first joint at the origin and its second along x."""
    low, high = link.ends
    high += (_BLOCK.x + 1) * size if link.slides and max(link.marks) < 0.95 * link.apart else 0
    arms = [joint.offset for joint in link.carried if joint.offset.y and not joint.drive]
    lines = [(RIGHT * low, RIGHT * high), *((RIGHT * arm.x, arm) for arm in arms)]
    return [Line(start, end, role="guide") for start, end in lines]


def bar(line: Line, size: float) -> Shape:
    """With rounded ends."""
    half_turn = [line.along.square.turned(math.radians(angle)) * (_BAR * size) for angle in range(0, 181, 20)]
    return _closed([*(line.start + each for each in half_turn), *(line.end - each for each in half_turn)], "follower")


def fixed_parts(linkage: Linkage) -> list[Shape]:
    used = {name for link in linkage.links for name in (link.first, link.second)}
    return [shape for name in linkage.chain.pivots if name in used for shape in bracket(linkage, name)]


def sliders(linkage: Linkage) -> list[Slider | Pusher]:
    return [joint for joint in linkage.chain.joints if isinstance(joint, Slider | Pusher)]


def pinned(linkage: Linkage) -> list[str]:
    """The joints at which links meet, as against points that are only marked on one."""
    ends = [name for link in linkage.links for name in (link.first, link.second)]
    return list(dict.fromkeys([*ends, *(joint.name for joint in sliders(linkage))]))


def given_position(linkage: Linkage) -> list[Shape]:
    """The whole mechanism, as it stands at the start."""
    chain, size = linkage.chain, hardware_size(linkage)
    shapes = fixed_parts(linkage)
    for joint in sliders(linkage):
        shapes += posed(block(size), chain.start[joint.name], joint.along)
    for link in linkage.links:
        origin, heading = link.start(chain)
        shapes += posed([bar(line, 0.55 * size) for line in spines(link, size)], origin, heading)
        shapes += posed(block(size), chain.start[link.second], heading) if link.slides else []
    return [*shapes, *(pin(chain.start[name], size) for name in pinned(linkage))]


def short_rails(linkage: Linkage) -> list[Shape]:
    """Beside each block only, so as to leave room for the labels along its slide."""
    size, shapes = hardware_size(linkage), []
    for joint in sliders(linkage):
        at, reach = linkage.chain.start[joint.name], joint.along * (1.5 * _BLOCK.x * size)
        shapes += rails(Line(at - reach, at + reach), size)
    return shapes


def centre_lines(at: Point, reach: float) -> list[Shape]:
    return [
        Line(at + first * reach, at + second * reach, role="centre") for first, second in ((LEFT, RIGHT), (DOWN, UP))
    ]
