"""The first steps: what is fixed, and the linkage in its given position."""

import math

from construct.families.linkage import hardware, wording
from construct.families.linkage.mechanics.chain import Chain
from construct.families.linkage.mechanics.joints import Carried, Crank, Joint, Pin, Pusher, Slider
from construct.families.linkage.model import Linkage
from construct.families.linkage.steps.board import LinkageBoard
from construct.families.linkage.wording import link
from construct.formats.wording import all_of
from construct.geometry.instruments import foot
from construct.geometry.plane import LEFT, ORIGIN, UP, Box, Point
from construct.geometry.shapes import Dot, Line, Shape, Text


def landmarks(linkage: Linkage) -> dict[str, Point]:
    """What is marked before any link is drawn: the pivots, and where each driving slider starts."""
    chain = linkage.chain
    return chain.pivots | {joint.name: joint.through for joint in chain.joints if isinstance(joint, Pusher)}


def slide_lines(linkage: Linkage) -> list[Line]:
    """Each runs past the datum, so that its offset can be measured, and well past the stroke, so as not to give it."""
    lines, origin = [], linkage.chain.start[wording.datum(linkage.chain)]
    for joint in hardware.sliders(linkage):
        line = hardware.travel(linkage, joint, 0.07 * linkage.size)
        ends = sorted([line.start, line.end, foot(origin, line)], key=line.along.dot)
        lines.append(Line(ends[0], ends[-1], role="centre"))
    return lines


def fix_the_frame(board: LinkageBoard) -> None:
    linkage, chain, unit = board.linkage, board.chain, board.unit
    origin, marks = wording.datum(chain), landmarks(linkage)
    start = chain.start[origin]
    room = (Box.around(linkage.guard_line) if linkage.guard else chain.box).grown(6 * board.size)
    left, below = (unit(unit.round_size(each)) for each in (start.x - room.left, start.y - room.bottom))
    needs = f"{unit(unit.round_size(room.width))} wide and {unit(unit.round_size(room.height))} high"
    words = [f"You need a space {needs}. Mark [{origin}], with {left} clear to its left and {below} below it."]
    words += [
        f"Mark [{name}] {wording.offset(at - start, origin, unit)}." for name, at in marks.items() if name != origin
    ]
    words += [
        f"For {each.name} to slide on, draw {wording.slide(chain, each, unit)}." for each in hardware.sliders(linkage)
    ]
    shapes: list[Shape] = [*slide_lines(linkage)]
    for name, at in marks.items():
        reach = max(_crank_lengths(chain, name), default=0) + 5 * board.size
        shapes += [*hardware.centre_lines(at, reach), Dot(at, role="centre-point"), _name(board, name)]
    slopes = any(abs(joint.along.x * joint.along.y) > 1e-9 for joint in hardware.sliders(linkage))
    board.add(
        "pivots",
        "Mark what is fixed",
        " ".join(words),
        "Every position is measured from the parts that do not move.",
        "T-square, set square, rule" + ", protractor" * slopes,
        shapes,
    )


def _crank_lengths(chain: Chain, pivot: str) -> list[float]:
    cranks = [joint for joint in chain.joints if isinstance(joint, Crank)]
    return [crank.length for crank in cranks if crank.centre == pivot and crank.drive.is_turning]


def _name(board: LinkageBoard, name: str) -> Text:
    """Just clear of a joint's pin or block, and away from its links."""
    chain, at = board.chain, board.chain.start[name]
    joint = chain[name]
    others = [*joint.parents, *(each.name for each in chain.joints if name in each.parents)]
    pull = sum(((chain.start[other] - at).unit for other in others), ORIGIN)
    away = pull.unit * -1 if pull.length > 0.3 and name not in chain.pivots else (UP + LEFT).unit
    if isinstance(joint, Slider | Pusher):
        aside = joint.along.square * math.copysign(4.8, joint.along.square.dot(away) or 1)
        steps = [aside, aside * -1]
    else:
        is_block = any(each.slides and each.second == name for each in board.linkage.links)
        reach = 4.5 if is_block else 1.3 if name in hardware.pinned(board.linkage) else 0.6
        steps = [away.turned(math.radians(turn)) * reach for turn in (0, 45, -45, 90, -90, 135, -135, 180)]
    first, *rest = (at + step * board.size for step in steps)
    return Text(first, name, tuple(rest), about=at, role="centre-point", side=steps[0])


def draw_given_position(board: LinkageBoard) -> None:
    chain = board.chain
    found = [joint for joint in chain.moving if not isinstance(joint, Pusher)]
    shapes = hardware.given_position(board.linkage)
    shapes += [Dot(chain.start[joint.name], role="centre-point", angle=0.0) for joint in chain.moving]
    shapes += [_name(board, joint.name) for joint in found]
    checked = [joint.name for joint in found if not isinstance(joint, Crank)]
    origin = wording.datum(chain)
    check = " ".join(
        f"{name} is {board.unit.measured((chain.start[name] - chain.start[origin]).length)} from {origin}."
        for name in checked[-2:]
    )
    slants = any(isinstance(joint, Crank) and abs(Point.polar(1, 2 * joint.start).y) > 1e-9 for joint in found)
    board.add(
        "given-position",
        "Draw the linkage as it is given",
        " ".join([*(_first_finding(board, joint) for joint in found), "This is position 0."]),
        "It shows which of its two possible places each joint takes. The other positions follow on from it.",
        "Compass, rule" + ", protractor" * slants,
        shapes,
        check=check,
    )


def _first_finding(board: LinkageBoard, joint: Joint) -> str:
    chain, unit = board.chain, board.unit
    match joint:
        case Crank():
            way = wording.heading(Point.polar(1, joint.start))
            return f"Draw {link(joint.centre, joint.name)}, {unit(joint.length)} long, {way}."
        case Slider():
            arc = f"With centre [{joint.source}] and radius {unit(joint.length)}"
            return f"{arc}, cut the slide at [{joint.name}], {wording.which_cut(chain, joint)}."
        case Pin():
            arcs = [f"{unit(size)} from [{name}]" for name, size in zip(joint.sources, joint.lengths, strict=True)]
            return (
                f"Swing arcs of {all_of(arcs)} to cross at [{joint.name}], {wording.which_cut(chain, joint)}, and join "
                "it to both."
            )
    assert isinstance(joint, Carried)
    return f"Mark [{joint.name}] {wording.on_link(chain, joint, unit)}."
