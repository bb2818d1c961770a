"""The two ends of a slider's stroke or a lever's swing."""

from construct.families.linkage import wording
from construct.families.linkage.constructed import Position, positions
from construct.families.linkage.mechanics.joints import Carried, Crank, Cut, Pin
from construct.families.linkage.mechanics.outputs import Output
from construct.families.linkage.steps.board import LinkageBoard
from construct.families.linkage.wording import link, plain
from construct.formats.units import DEGREE, degrees, number
from construct.formats.wording import all_of
from construct.geometry.dimensions import angle_dimension, dimension
from construct.geometry.instruments import cross_circles, cut
from construct.geometry.plane import Point
from construct.geometry.shapes import Circle, Dot, Line, Shape

_IN_LINE = 1e-4  # the sine of an angle that counts as none


def end_names(output: Output) -> tuple[str, str]:
    return f"{output.joint}′", f"{output.joint}″"


def find_dead_centres(board: LinkageBoard, output: Output) -> None:
    chain, unit = board.chain, board.unit
    ends, names = positions(chain, [end.phase for end in output.ends]), end_names(output)
    both = f"[{names[0]}] and [{names[1]}]"
    shapes = [line for end in ends for line in _skeleton(board, end)]
    points = [end[output.joint] for end in ends]
    techniques: tuple[str, ...] = ()
    if crank := _crank_in_line(board, output, ends):
        words, why, points = _by_arcs(board, output, crank, ends)
        shapes += [shape for at in points for shape in board.scratch(chain.pivots[crank.centre], at)]
    elif lever := _tangent_lever(board, ends):
        words = (
            f"From [{lever.on[0]}] draw both tangents to the path of [{lever.on[1]}]. They are the lever's extreme "
            f"positions: from them find {both} as before."
        )
        why, techniques = "The lever can lean no further than where it just touches the crank's circle.", ("tangent",)
    else:
        first, second = (_settings(board, end.phase) for end in output.ends)
        words = f"Find the linkage as before with {first}, and again with {second}. This gives {both}."
        why = f"There {output.joint} stops and turns back. No simple rule gives these positions: find them by trial."
    shapes += [
        Dot(at, name, role="value", side=at - points[0].towards(points[1], 0.5))
        for at, name in zip(points, names, strict=True)
    ]
    size = DEGREE.about(output.stroke) if output.pivot else unit.measured(output.stroke)
    between = f"the angle between them at [{output.pivot}]" if output.pivot else "the stroke between them"
    board.add(
        "dead-centres",
        f"Find the {'swing' if output.pivot else 'stroke'} of {output.joint}",
        f"{words} Measure {between}.",
        why,
        "Compass, rule" + ", protractor" * bool(output.pivot or not crank),
        [*shapes, *_extent(board, output, points)],
        check=f"The {'swing' if output.pivot else 'stroke'} is {size}.",
        techniques=techniques,
    )
    if output.shares and isinstance(chain.driver, Crank) and chain.driver.centre in chain.pivots:
        _time_ratio(board, output, chain.driver, ends)


def _settings(board: LinkageBoard, phase: float) -> str:
    drivers = [board.chain[name] for name in board.chain.drives]
    ways = [(plain(wording.driver_name(each)), "at" if isinstance(each, Crank) else "moved", each) for each in drivers]
    return all_of([f"{name} {way} {board.setting(driver, phase)}" for name, way, driver in ways])


def _skeleton(board: LinkageBoard, position: Position) -> list[Shape]:
    """Each link's centre line, out to its furthest joint."""
    lines: list[Shape] = []
    for each in board.linkage.links:
        names = [each.first, each.second, *(joint.name for joint in each.carried if not joint.offset.y)]
        along = position[each.second] - position[each.first]
        first, *_, last = sorted((position[name] for name in names), key=along.dot)
        lines.append(Line(first, last, role="limit"))
    return lines


def _crank_in_line(board: LinkageBoard, output: Output, ends: list[Position]) -> Crank | None:
    """The crank that drives the joint directly, if it lies in line with its rod at both ends."""
    joint = board.chain[output.joint]
    for crank in (board.chain[name] for name in joint.parents if isinstance(joint, Cut)):
        if isinstance(crank, Crank) and crank.centre in board.chain.pivots:
            bends = [
                (end[crank.name] - end[crank.centre]).unit.cross((end[joint.name] - end[crank.name]).unit)
                for end in ends
            ]
            reaches = [(end[joint.name] - end[crank.centre]).length for end in ends]
            if (
                max(map(abs, bends)) < _IN_LINE
                and abs(reaches[0] - reaches[1]) > board.size
                and min(reaches) > board.size
            ):
                return crank
    return None


def _by_arcs(board: LinkageBoard, output: Output, crank: Crank, ends: list[Position]) -> tuple[str, str, list[Point]]:
    unit, joint, centre = board.unit, board.chain[output.joint], board.chain.pivots[crank.centre]
    rod = (ends[0][joint.name] - ends[0][crank.name]).length
    points, radii = [], []
    for end in ends:
        at = end[joint.name]
        is_stretched = (at - end[crank.name]).dot(end[crank.name] - centre) > 0
        arc = Circle(centre, rod + crank.length if is_stretched else abs(rod - crank.length))
        sizes = sorted((rod, crank.length), reverse=True)
        radii.append(f"{unit.bare(sizes[0])} {'+' if is_stretched else '−'} {unit.bare(sizes[1])} = {unit(arc.radius)}")
        if isinstance(joint, Pin):
            pivot = board.chain.pivots[output.pivot or ""]
            points.append(cross_circles(arc, Circle(pivot, (at - pivot).length), (pivot - centre).cross(at - centre)))
        else:
            slide = Line(ends[0][joint.name], ends[1][joint.name])
            points.append(cut(slide if (at - centre).dot(slide.along) > 0 else Line(slide.end, slide.start), arc))
    names, path = end_names(output), f"the path of [{joint.name}]" if output.pivot else "the slide"
    words = (
        f"With centre [{crank.centre}] and radius {radii[0]}, cut {path} at [{names[0]}]. With radius {radii[1]}, "
        f"cut it at [{names[1]}]."
    )
    rod_name = plain(link(crank.name, joint.name))
    why = f"These are the dead centres: {joint.name} turns back when the crank and {rod_name} lie in line."
    return words, why, points


def _tangent_lever(board: LinkageBoard, ends: list[Position]) -> Carried | None:
    """A slotted lever that stands square to its crank at both ends."""
    for lever in board.chain.joints:
        if isinstance(lever, Carried) and lever.on[0] in board.chain.pivots:
            crank = board.chain[lever.on[1]]
            if isinstance(crank, Crank) and crank.centre in board.chain.pivots:
                arms = [(end[crank.name] - end[crank.centre], end[crank.name] - end[lever.on[0]]) for end in ends]
                if all(abs(arm.unit.dot(slot.unit)) < _IN_LINE for arm, slot in arms):
                    return lever
    return None


def _extent(board: LinkageBoard, output: Output, points: list[Point]) -> list[Shape]:
    if output.pivot:
        pivot = board.chain.pivots[output.pivot]
        sweep = output.ends[1].value - output.ends[0].value
        return angle_dimension(pivot, pivot.towards(points[0], 0.45), sweep, degrees(output.stroke, 1))
    line, linkage = Line(points[0], points[1]), board.linkage
    aside = line.along.square * (1 if line.along.square.dot(line.middle - board.chain.box.centre) > 1e-6 else -1)
    # Clear of the slider's labels, and of the guard where that runs beside the slide.
    guard = [Point.of(row) - line.start for row in linkage.guard_line] if linkage.guard else []
    reach = max([11 * board.size, *(each.dot(aside) for each in guard)]) + 5 * board.size
    return dimension(line.start, line.end, aside * reach, f"stroke {board.unit.bare(output.stroke)}")


def _finding_pins(board: LinkageBoard, output: Output, crank: Crank, ends: list[Position]) -> str:
    """The words that find the crank pin at each dead centre."""
    pins = f"[{crank.name}′]", f"[{crank.name}″]"
    if _crank_in_line(board, output, ends) is not crank:
        return f"Mark {pins[0]} and {pins[1]}, where the crank pin is at those two moments."
    words = []
    for end, name, pin in zip(ends, end_names(output), pins, strict=True):
        centre = end[crank.centre]
        is_same_side = (end[output.joint] - centre).dot(end[crank.name] - centre) > 0
        line = f"from [{crank.centre}] through [{name}]" if is_same_side else f"from [{name}] beyond [{crank.centre}]"
        words.append(f"The line {line} cuts the path of [{crank.name}] at {pin}.")
    return " ".join(words)


def _time_ratio(board: LinkageBoard, output: Output, crank: Crank, ends: list[Position]) -> None:
    """Only where one turn of the crank makes one stroke each way."""
    assert output.shares and output.time_ratio
    centre, drive = board.chain.pivots[crank.centre], crank.drive
    sweep = output.shares[0] * drive.stops[1]
    pins, names = [end[crank.name] for end in ends], [f"{crank.name}′", f"{crank.name}″"]
    if (
        abs(drive.distance - 360 * DEGREE.size) > 1e-9
        or ((pins[0] - centre).turned(sweep) + centre - pins[1]).length > 0.01
    ):
        return
    out, back = (share * drive.distance for share in output.shares)
    shapes: list[Shape] = [
        Dot(at, name, role="contact", side=at - centre) for at, name in zip(pins, names, strict=True)
    ]

    shapes += angle_dimension(centre, centre.towards(pins[0], 0.8), sweep, degrees(out, 1), "note")
    slow, quick = (DEGREE.measured(each) for each in sorted((out, back), reverse=True))
    board.add(
        "time-ratio",
        "Measure the time ratio",
        f"{_finding_pins(board, output, crank, ends)} Measure the angle at "
        f"[{crank.centre}] from [{names[0]}] to [{names[1]}], the way that the crank turns. The rest of the turn is "
        "the other stroke. Divide the greater angle by the less.",
        "The crank turns steadily, so each stroke takes a time in proportion to its angle.",
        "Protractor",
        shapes,
        check=f"The angle is {DEGREE.measured(out)}, and {slow} ÷ {quick} is about {number(output.time_ratio, 2)}.",
        focus=board.around(crank.name),
    )
