"""Finding each joint in all its positions, from those before it."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from construct.families.linkage.mechanics.joints import Carried, Crank, Cut, Joint, Pin, Pusher, Slider
from construct.families.linkage.steps.board import LinkageBoard
from construct.families.linkage.steps.drivers import driver_shapes
from construct.families.linkage.wording import link, plain
from construct.formats.wording import all_of, counted, listed
from construct.geometry.plane import TURN, Point
from construct.geometry.shapes import Arc, Circle, Line, Shape, Text

_MOST_SHOWN_SINGLY = 3  # joints; in a longer chain no joint has a step for its first position alone
_CLEAR = 12.0  # hardware sizes
_BY_EYE = 15  # degrees
_IN_LINE = 0.1  # the sine of an angle between links
_OVERRUN = 6.0  # of a lever's arc past its ends, in hardware sizes


def find(board: LinkageBoard, joint: Cut | Carried) -> None:
    found = [each for each in board.chain.moving if not isinstance(each, Crank | Pusher)]
    name, rest, path = joint.name, board.divided, _path(board, joint)
    topic, instrument = ("carry", _carrying_tools(joint)) if isinstance(joint, Carried) else ("cut", "Compass, rule")
    opening = _draw_path(board, joint) if path else ""
    if len(found) <= _MOST_SHOWN_SINGLY:
        index = _plainest(board)
        rest = [each for each in rest if each != index]
        board.add(
            topic,
            f"Find {name} in position {board.stations[index].name}",
            opening + _method(board, joint, [index]),
            _reason(board, joint),
            instrument,
            [*path, *working(board, joint, [index]), board.dot(name, index), *_sizes(board, joint, index)],
            check=board.check(name, index),
        )
        opening, path = "", []
    board.add(
        topic,
        f"Find {name} in {'the other positions' if rest is not board.divided else 'every position'}",
        opening + _method(board, joint, rest) + _which_cut(board, joint),
        _reason(board, joint) if rest is board.divided else _same_setting(joint),
        instrument,
        [*path, *working(board, joint, rest), *(board.dot(name, index) for index in rest)],
        check=board.check(name, rest[len(rest) * 2 // 3]),
        table=_creeping(board, joint, rest),
        focus=board.around(name),
    )


def _plainest(board: LinkageBoard) -> int:
    """An early position that shows the method well: no dead centre, clear of the given one, labels of its own."""

    def plainness(index: int) -> tuple[bool, int, int]:
        names = [joint.name for joint in board.chain.moving]
        alone = sum(board.label(name, index) == name + board.stations[index].suffix for name in names)
        moved = sum((board.at(name, index) - board.at(name, 0)).length > _CLEAR * board.size for name in names)
        return not _has_links_in_line(board, index), moved, alone

    return max(board.divided[:4], key=plainness)


def _has_links_in_line(board: LinkageBoard, index: int) -> bool:
    ways = [(board.at(each.second, index) - board.at(each.first, index)).unit for each in board.linkage.links]
    return any(abs(one.cross(other)) < _IN_LINE for one, other in combinations(ways, 2))


def _carrying_tools(joint: Carried) -> str:
    return "Rule, dividers" + ", set square" * bool(joint.offset.y)


def _pivot_of(board: LinkageBoard, joint: Joint) -> str | None:
    """About which a pin swings."""
    return (
        next((name for name in joint.parents if name in board.chain.pivots), None) if isinstance(joint, Pin) else None
    )


def _path(board: LinkageBoard, joint: Joint) -> list[Shape]:
    if not (pivot := _pivot_of(board, joint)):
        return []
    centre = board.chain.pivots[pivot]
    arms, radius = board.chain.swept[joint.name] - tuple(centre), (board.at(joint.name, 0) - centre).length
    directions, overrun = np.unwrap(np.arctan2(arms[:, 1], arms[:, 0])), _OVERRUN * board.size / radius
    if np.ptp(directions) + 2 * overrun > TURN:
        return [Circle(centre, radius, role="pivot-circle")]
    return [Arc(centre, radius, directions.min() - overrun, directions.max() + overrun, role="pivot-circle")]


def _draw_path(board: LinkageBoard, joint: Joint) -> str:
    assert isinstance(joint, Pin)
    pivot = _pivot_of(board, joint) or ""
    radius = board.unit(joint.lengths[joint.sources.index(pivot)])
    (path,) = _path(board, joint)
    if isinstance(path, Arc):
        given = (board.at(joint.name, 0) - path.centre).direction
        ahead = (path.end - given) % TURN
        sweeps = [_generous(sweep) for sweep in (ahead, path.end - path.start - ahead)]
        extent = f"an arc, about {sweeps[0]} anticlockwise of [{joint.name}] and {sweeps[1]} clockwise"
    else:
        extent = "a whole circle"
    return f"With centre [{pivot}] and radius {radius}, draw the path of [{joint.name}]: {extent}. "


def _generous(sweep: float) -> str:
    """Rounded up to an angle that can be judged by eye."""
    return f"{_BY_EYE * math.ceil(math.degrees(sweep) / _BY_EYE)}°"


def working(board: LinkageBoard, joint: Joint, indices: Sequence[int]) -> list[Shape]:
    """The arcs and lines that find a joint in some positions."""
    if isinstance(joint, Crank | Pusher):
        return driver_shapes(board, joint, indices)
    shapes: list[Shape] = []
    for index in indices:
        at, phase = board.at(joint.name, index), board.stations[index].phase
        if isinstance(joint, Carried):
            shapes += _carrying(board, joint, index)
            continue
        for parent in joint.parents:
            if parent != _pivot_of(board, joint):
                centre = board.at(parent, index)
                shapes += board.scratch(centre, at, phase)
                shapes += [Line(centre, at, angle=phase)] if parent in _joined_to(board, joint) else []
    return shapes


def _joined_to(board: LinkageBoard, joint: Joint) -> list[str]:
    """The parents whose links carry a point. Drawing every position of the others would only crowd the paper."""
    carriers = [set(each.on) for each in board.chain.moving if isinstance(each, Carried)]
    return [name for name in joint.parents if {name, joint.name} in carriers and name != _pivot_of(board, joint)]


def _joining(board: LinkageBoard, joint: Cut, indices: Sequence[int]) -> str:
    links = [plain(link(name, joint.name)) for name in _joined_to(board, joint)]
    return f" Draw {all_of(links)} in {counted(indices, 'this', 'each')} position." if links else ""


def _foot(board: LinkageBoard, joint: Carried, index: int) -> Point:
    """Where a point's arm leaves its link."""
    first, at = board.at(joint.on[0], index), board.at(joint.name, index)
    local = Point(float(joint.distances(np.array([board.stations[index].phase]))[0]), joint.offset.y)
    return first + Point.polar(local.x, (at - first).direction - local.direction)


def _carrying(board: LinkageBoard, joint: Carried, index: int) -> list[Shape]:
    (first, second), phase = (board.at(name, index) for name in joint.on), board.stations[index].phase
    foot, along = _foot(board, joint, index), (second - first).unit
    ends = sorted([first, second, foot], key=along.dot)
    spans = [(ends[0], first), (second, ends[-1])] if _is_joined(board, joint) else [(ends[0], ends[-1])]
    spans.append((foot, board.at(joint.name, index)))
    lines = [Line(start, end, angle=phase) for start, end in spans if (end - start).length > 1e-6]
    return [*lines, *board.scratch(first, foot, phase)] if joint.offset.y else [*lines]


def _is_joined(board: LinkageBoard, joint: Carried) -> bool:
    """Whether an earlier step has drawn every position of the link that carries it."""
    for end, other in (joint.on, joint.on[::-1]):
        found = board.chain[end]
        if other in found.parents and not isinstance(found, Carried) and other != _pivot_of(board, found):
            return True
    return False


def _sizes(board: LinkageBoard, joint: Cut | Carried, index: int) -> list[Shape]:
    """The lengths that were set, written along one position."""
    at = board.at(joint.name, index)
    if isinstance(joint, Carried):
        foot = _foot(board, joint, index)
        lines = [Line(board.at(joint.on[0], index), foot), Line(foot, at)]
    else:
        lines = [Line(board.at(parent, index), at) for parent in joint.parents]
    shapes: list[Shape] = []
    for line in lines:
        if (length := (line.end - line.start).length) > 4 * board.size:
            others = tuple(line.start.towards(line.end, share) for share in (0.65, 0.35))
            text = "R" * isinstance(joint, Cut) + board.unit.bare(length)
            shapes += [
                Line(line.start, line.end, "end", role="note"),
                Text(line.middle, text, others, role="note", side=line.along.square),
            ]
    return shapes


def _method(board: LinkageBoard, joint: Cut | Carried, indices: Sequence[int]) -> str:
    unit, points = board.unit, board.each(joint.name, indices)
    centres = {name: board.run(name, indices) for name in joint.parents}
    with_centre = counted(indices, "centre", "centres")
    if isinstance(joint, Slider):
        arc = f"radius {unit(joint.length)} and {with_centre} {centres[joint.source]}"
        return f"With {arc}, cut the slide at {points}.{_joining(board, joint, indices)}"
    if isinstance(joint, Pin):
        arcs = [
            f"radius {unit(size)} and {with_centre} {centres[name]}"
            for name, size in zip(joint.sources, joint.lengths, strict=True)
            if name != _pivot_of(board, joint)
        ]
        if len(arcs) == 1:
            return f"With {arcs[0]}, cut the path of [{joint.name}] at {points}.{_joining(board, joint, indices)}"
        swung, them = counted(indices, "an arc", "arcs"), counted(indices, "it", "them")
        words = f"With {arcs[0]}, swing {swung}. With {arcs[1]}, cut {them} at {points}."
        return words + _joining(board, joint, indices)
    assert isinstance(joint, Carried)
    return _carrying_method(board, joint, indices)


def _carrying_method(board: LinkageBoard, joint: Carried, indices: Sequence[int]) -> str:
    unit, index, (along, across) = board.unit, indices[0], joint.offset
    first, second = (board.label(name, index) for name in joint.on)
    along = float(joint.distances(np.array([board.stations[index].phase]))[0])
    if _is_joined(board, joint):
        words = f"Take the line from [{first}] to [{second}]"
    else:
        words = f"Draw a line from [{first}] through [{second}]"
    way = "along it" if along >= 0 else "along it produced backwards"
    words += f", and set off {unit.measured(abs(along))} from [{first}] {way}" if along else ""
    if across:
        hand = f"{'left' if across > 0 else 'right'} as you look from [{first}] to [{second}]"
        words += f". From {'there' if along else f'[{first}]'} set off {unit(abs(across))} square to it, on the {hand}"
    words += f". This is [{board.label(joint.name, index)}]."
    if len(indices) == 1:
        return words
    lengths = (
        "with the lengths in the table"
        if joint.drive
        else "with the same " + ("lengths" if along and across else "length")
    )
    return f"{words} Do likewise in each position, {lengths}, for {board.each(joint.name, indices[1:])}."


def _creeping(board: LinkageBoard, joint: Cut | Carried, indices: Sequence[int]) -> list[list[str]]:
    if not isinstance(joint, Carried) or not joint.drive:
        return []
    distances = joint.distances(np.array([board.stations[index].phase for index in indices]))
    rows = [["Position", *(board.stations[index].name for index in indices)]]
    rows.append([f"From {joint.on[0]}", *(board.unit.measured(each).split()[0] for each in distances.tolist())])
    return rows if len(indices) <= 12 else [list(row) for row in zip(*rows, strict=True)]


def _which_cut(board: LinkageBoard, joint: Cut | Carried) -> str:
    flips = [phase for phase in joint.flips if 1e-4 < phase < TURN - 1e-4]
    if not flips:
        return " Each time take the cut that follows on from the one before." if isinstance(joint, Cut) else ""
    where = listed(_where(board, phase) for phase in flips)
    if isinstance(joint, Carried) or joint.passes:
        return f" {all_of(joint.parents)} pass each other {where}: the link swings smoothly on, and does not turn over."
    return f" The two cuts meet {where}. There {joint.name} crosses over, so go on with the other cut."


def _where(board: LinkageBoard, phase: float) -> str:
    before = [station for station in board.stations if not station.letter and station.phase < phase + 1e-4][-1]
    return f"{'at' if phase - before.phase < 1e-4 else 'after'} position {before.name}"


def _reason(board: LinkageBoard, joint: Cut | Carried) -> str:
    links = [plain(link(parent, joint.name)) for parent in joint.parents]
    if isinstance(joint, Slider):
        return f"{links[0]} cannot change its length, and {joint.name} cannot leave its slide."
    if isinstance(joint, Pin):
        return f"Neither {links[0]} nor {links[1]} can change its length, so {joint.name} lies on both arcs."
    assert isinstance(joint, Carried)
    first, second = joint.on
    if joint.drive:
        return f"{joint.name} slides steadily along the link while the link itself moves."
    if board.linkage.carrier(joint).slides:
        return f"The link is pinned at {first} but slides at {second}, so only lengths from {first} stay the same."
    return f"{joint.name} is fixed to the link {plain(link(first, second))}, and keeps its place on it."


def _same_setting(joint: Cut | Carried) -> str:
    if isinstance(joint, Cut):
        return "Finishing one joint before the next lets the compass keep its setting."
    return "Points with the same number belong to the same moment, so never mix the numbers."
