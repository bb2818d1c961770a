"""The last steps: the locus itself, the guard, and the sizes."""

import numpy as np
import shapely

from construct.families.linkage import hardware, wording
from construct.families.linkage.mechanics.chain import SAME_PLACE
from construct.families.linkage.mechanics.joints import Pusher, Slider
from construct.families.linkage.stations import corners
from construct.families.linkage.steps.board import LinkageBoard
from construct.formats.wording import all_of
from construct.geometry.dimensions import caption, dimension
from construct.geometry.instruments import foot
from construct.geometry.plane import DOWN, LEFT, RIGHT, Array, Box, Point, lengths
from construct.geometry.shapes import Curve, Line, Shape, Text


def join_up(board: LinkageBoard, name: str) -> None:
    unit, points = board.unit, board.linkage.loci[name][1]
    box = Box.around(points)
    words, why, instrument = _ruled(board, name) or _freehand(board, name, points)
    board.add(
        "outline",
        f"Draw the locus of {name}",
        words,
        why,
        instrument,
        [Curve(points, role="outline")],
        check=f"The locus is {unit.measured(box.width)} wide and {unit.measured(box.height)} high.",
        focus=board.around(name),
    )


def _ruled(board: LinkageBoard, name: str) -> tuple[str, str, str] | None:
    """For a locus that is only a straight line or an arc."""
    chain = board.chain
    if isinstance(chain[name], Slider | Pusher):
        words = f"Line in the part of the slide that the positions of [{name}] cover."
        return words, f"{name} cannot leave its slide.", "Rule"
    for pivot, at in chain.pivots.items():
        radii = lengths(chain.swept[name] - tuple(at))
        if np.ptp(radii) < SAME_PLACE:
            radius = board.unit.measured(float(radii[0]))
            words = f"With centre [{pivot}] and radius {radius}, line in the arc that the positions of [{name}] cover."
            return words, f"{name} stays at one distance from {pivot}.", "Compass"
    return None


def _freehand(board: LinkageBoard, name: str, points: Array) -> tuple[str, str, str]:
    is_closed = np.array_equal(points[0], points[-1])
    ending = f"and so back to [{name}]" if is_closed else f"ending at [{board.label(name, len(board.stations) - 1)}]"
    first, second = (board.label(name, index) for index in (1, 2))
    words = (
        f"Sketch a smooth curve from [{name}] through [{first}], [{second}] and the rest in the order of their "
        f"numbers, {ending}. Line it in."
    )
    retraces = is_closed and shapely.area(shapely.make_valid(shapely.polygons(points))) < board.size**2
    if retraces:
        words += " It comes back along the way that it went."
    elif not shapely.is_simple(shapely.linestrings(points)):
        words += " It crosses itself: follow the numbers, not the nearest point."
    if not retraces and (turns := corners(board.chain, np.array(board.linkage.phases))):
        words += f" Keep the corner at {all_of([f'[{board.label(name, index)}]' for index in turns])} sharp."
    return words, f"{name} passes through these points in this order, and moves smoothly between them.", "French curve"


def draw_guard(board: LinkageBoard, clearance: float) -> None:
    unit, line, hull = board.unit, board.linkage.guard_line, board.linkage.hull
    box, inner = Box.around(line), shapely.get_coordinates(hull)
    top = Point.of(inner[inner[:, 1].argmax()])
    board.add(
        "guard",
        "Draw the guard",
        "Lightly draw round all that moves, bridging each hollow with a straight line: the paths of the joints, and "
        f"the ends of the links. From points along that line swing arcs of radius {unit(clearance)} outwards. Draw "
        "the guard to touch them.",
        "A guard must clear every position of every link, and not only the locus.",
        "Compass, rule, French curve",
        [
            Curve(inner),
            *(arc for at, out in _guard_arcs(board) for arc in board.scratch(at, out)),
            Curve(line, role="guide"),
            *dimension(top, top + Point(0, clearance), Point(0, 0), unit.bare(clearance)),
        ],
        check=f"The guard is {unit.measured(box.width)} wide and {unit.measured(box.height)} high.",
    )


def _guard_arcs(board: LinkageBoard, count: int = 20) -> list[tuple[Point, Point]]:
    """The centre of each arc, and where it touches the guard."""
    guard = shapely.linestrings(board.linkage.guard_line)
    touches = shapely.line_interpolate_point(guard, [index / count for index in range(count)], normalized=True)
    radii = shapely.get_coordinates(shapely.shortest_line(board.linkage.hull, touches)).reshape(-1, 2, 2)
    return [(Point.of(centre), Point.of(touch)) for centre, touch in radii]


def finish(board: LinkageBoard) -> None:
    has_blocks = hardware.sliders(board.linkage) or any(each.slides for each in board.linkage.links)
    parts = "its pins, its blocks and its fixed parts" if has_blocks else "its pins and its fixed parts"
    board.add(
        "finish",
        "Line in the linkage, and show the sizes",
        f"Line in the linkage in its given position, with {parts}. Write each link's "
        "length beside it, and dimension what is fixed. Leave your construction lines in, but keep them light.",
        "An examiner gives marks for the construction as well as for the curve.",
        "Rule, compass",
        [*hardware.short_rails(board.linkage), *_link_lengths(board), *_frame_sizes(board), *_captions(board)],
        finished=True,
    )


def _link_lengths(board: LinkageBoard) -> list[Shape]:
    shapes: list[Shape] = []
    for each in board.linkage.links:
        if not each.slides:
            first, second = board.chain.start[each.first], board.chain.start[each.second]
            places = [first.towards(second, share) for share in (0.5, 0.65, 0.35, 0.8, 0.2)]
            name = wording.plain(wording.link(each.first, each.second))
            shapes.append(caption(places, f"{name} {board.unit.bare(each.apart)}", "dimension"))
        origin, heading = each.start(board.chain)
        for joint in (joint for joint in each.carried if not joint.drive):
            foot, at = origin + heading * joint.offset.x, board.chain.start[joint.name]
            along, across = (board.unit.bare(abs(size)) for size in joint.offset)
            if joint.offset.y:
                shapes.append(caption([foot.towards(at, share) for share in (0.5, 0.7)], f"arm {across}", "dimension"))
                shapes += [caption([foot], f"{along} from {each.first}", "dimension")] if joint.offset.x else []
            else:
                name = wording.plain(wording.link(each.first, joint.name))
                places = [origin.towards(at, share) for share in (0.75, 0.6, 0.9, 0.45, 0.3)]
                shapes.append(caption(places, f"{name} {along}", "dimension"))
    return shapes


def _frame_sizes(board: LinkageBoard) -> list[Shape]:
    """From the datum: widths under the drawing, and heights on its left."""
    chain, gap = board.chain, 9 * board.size
    origin = chain.start[wording.datum(chain)]
    places = list(chain.pivots.values())
    for joint in hardware.sliders(board.linkage):
        is_square = abs(joint.along.x * joint.along.y) < 1e-9
        line = Line(joint.through, joint.through + joint.along)
        places.append(foot(origin, line) if is_square and isinstance(joint, Slider) else joint.through)
    room = Box.joining(shape.box for step in board.steps for shape in step.shapes if not isinstance(shape, Text))
    shapes: list[Shape] = []
    for axis, outward, edge in ((RIGHT, DOWN, -room.bottom), (RIGHT.square, LEFT, -room.left)):
        apart = {round((at - origin).dot(axis), 6): at for at in places if abs((at - origin).dot(axis)) > 1e-6}
        for row, distance in enumerate(sorted(apart, key=abs), 1):
            ends = [at + outward * (edge + gap * (row - 0.2) - at.dot(outward)) for at in (origin, apart[distance])]
            for at, end in zip((origin, apart[distance]), ends, strict=True):
                shapes.append(Line(at, end + outward * (1.5 * board.size)))
            line = Line(ends[0], ends[1], "both", role="dimension")
            shapes += [line, Text(line.middle, board.unit.bare(abs(distance)), role="dimension", side=outward)]
    return shapes


def _captions(board: LinkageBoard) -> list[Shape]:
    curves = {f"locus of {name}": points for name, (_, points) in board.linkage.loci.items()}
    curves |= {"guard": board.linkage.guard_line} if board.linkage.guard else {}
    shapes: list[Shape] = []
    for words, points in curves.items():
        shares = [(index + 0.5) / 14 for index in range(14)]
        places = shapely.line_interpolate_point(shapely.linestrings(points), shares, normalized=True)
        shapes.append(caption([Point.of(at) for at in shapely.get_coordinates(places)], words, "dimension"))
    return shapes
