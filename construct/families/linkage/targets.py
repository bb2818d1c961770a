"""Each locus and the slider's diagram as curves to be checked, and what a worksheet prints for them."""

from construct.families.linkage.model import Linkage, LinkageExercise
from construct.families.linkage.steps import board, diagram
from construct.families.linkage.steps.setting_out import landmarks, slide_lines
from construct.formats.wording import all_of, counted
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, UP, Box, Point
from construct.geometry.shapes import Dot, Line, Text
from construct.problem.targets import Ground, Plotted, Target

DIAGRAM = "diagram"
_MARGIN = 0.03  # of the linkage's size, for the arcs that find its outermost points


def target_name(joint: str) -> str:
    """No joint's name can hold a bracket, so no locus can be taken for the diagram."""
    return f"({joint})" if joint == DIAGRAM else joint


def targets(exercise: LinkageExercise, part: Linkage) -> list[Target]:
    found = []
    for name, (phases, points) in part.loci.items():
        plotted = zip(board.labels(part, name), part.phases, part.positions, strict=True)
        stations = [Plotted(label, phase, position[name]) for label, phase, position in plotted]
        found.append(Target(target_name(name), f"Locus of {name}", board.FIGURE, points, phases, stations))
    if part.diagram:
        phases, points = part.displacement_curve
        stations = [Plotted(part.diagram + each.suffix, each.phase, at) for each, at in diagram.ordinates(part)]
        title, weight = f"Displacement diagram of {part.diagram}", 0.5 if found else 1.0
        found.append(Target(DIAGRAM, title, diagram.FIGURE, points, phases, stations, "graph", weight))
    return found


def grounds(exercise: LinkageExercise, part: Linkage) -> list[Ground]:
    return [*([_frame(part)] if part.traced else []), *([_base_line(part)] if part.diagram else [])]


def _frame(part: Linkage) -> Ground:
    marks, slides = landmarks(part), slide_lines(part)
    room = part.chain.box.grown(_MARGIN * part.size)
    room = Box.joining([room, Box.around(part.guard_line)]) if part.guard else room
    names = list(marks)
    caption = counted(names, f"The ring is {names[0]}", f"The rings are {all_of(names)}")
    caption += counted(slides, ", and the chain line is the slide", ", and the chain lines are the slides") * bool(
        slides
    )
    letters = [Dot(at, name, role="centre-point", side=DOWN + LEFT) for name, at in marks.items()]
    return Ground(
        board.FIGURE, room, f"{caption}.", list(marks.values()), [_within(each, room) for each in slides], letters
    )


def _within(line: Line, room: Box) -> Line:
    """Right across the room, so that its length says nothing about the stroke."""
    shares = []
    for start, way, low, high in (
        (line.middle.x, line.along.x, room.left, room.right),
        (line.middle.y, line.along.y, room.bottom, room.top),
    ):
        if abs(way) > 1e-9:
            shares.append(sorted(((low - start) / way, (high - start) / way)))
    first, last = max(pair[0] for pair in shares), min(pair[1] for pair in shares)
    return Line(line.middle + line.along * first, line.middle + line.along * last, role="centre")


def _base_line(part: Linkage) -> Ground:
    assert part.output
    first, second = (end.at for end in part.output.ends)
    way = first - second
    end = ("right-hand" if way.x > 0 else "left-hand") if abs(way.x) > abs(way.y) else "upper" if way.y > 0 else "lower"
    height, right = part.unit.round_size(part.output.stroke * part.stretch), Point(part.base_line, 0)
    caption = f"Plot the distance of {part.diagram} from the {end} end of its stroke, upwards from the base line."
    ends = [
        Text(ORIGIN, "0", role="tick", side=DOWN),
        Text(right, str(len(part.divisions) - 1), role="tick", side=DOWN),
    ]
    axes = [Line(ORIGIN, RIGHT * part.base_line, role="centre"), Line(ORIGIN, UP * height, role="centre")]
    return Ground(diagram.FIGURE, Box(0, 0, part.base_line, height), caption, (), axes, ends, part.base_line)
