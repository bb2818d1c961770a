"""Each locus and the slider's diagram as curves to be checked, and what a worksheet prints for them."""

import math

import shapely

from construct.families.linkage import wording
from construct.families.linkage.model import Linkage, LinkageExercise
from construct.families.linkage.steps import board, diagram
from construct.families.linkage.steps.setting_out import landmarks, slide_lines
from construct.formats.wording import all_of, counted
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Box, Point
from construct.geometry.shapes import Dot, Line, Text
from construct.problem.targets import Ground, Plotted, Target

DIAGRAM = "diagram"
_MARGIN = 0.015  # of the linkage's size, for the arcs that find its outermost points


def target_name(joint: str) -> str:
    """No joint's name can hold a bracket, so no locus can be taken for the diagram."""
    return f"({joint})" if joint == DIAGRAM else joint


def targets(exercise: LinkageExercise, part: Linkage) -> list[Target]:
    cycle = "the crank's turn" if _is_one_turn(part) else "the cycle"
    found, unchecked = [], "The guard is not checked. Compare it with the handout's." if part.guard else ""
    for name, (phases, points) in part.loci.items():
        plotted = zip(board.labels(part, name), part.phases, part.positions, strict=True)
        stations = [Plotted(label, phase, position[name]) for label, phase, position in plotted]
        title, aliases = f"Locus of {name}", _aliases(part, name)
        line = "locus" if len(part.traced) == 1 else f"locus of {name}"
        found.append(
            Target(
                target_name(name),
                title,
                board.FIGURE,
                points,
                phases,
                stations,
                line=line,
                cycle=cycle,
                aliases=aliases,
                unchecked=unchecked,
            )
        )
    if part.diagram:
        phases, points = part.displacement_curve
        stations = [Plotted(part.diagram + each.suffix, each.phase, at) for each, at in diagram.ordinates(part)]
        title, weight = f"Displacement diagram of {part.diagram}", 0.5 if found else 1.0
        aliases = _aliases(part, part.diagram)
        found.append(
            Target(
                DIAGRAM,
                title,
                diagram.FIGURE,
                points,
                phases,
                stations,
                "graph",
                weight,
                cycle=cycle,
                aliases=aliases,
                unchecked=unchecked,
            )
        )
    return found


def _aliases(part: Linkage, name: str) -> dict[str, float]:
    """Nobody types a subscript."""
    return {prefix + station.name: station.phase for station in part.stations for prefix in ("", name)}


def _is_one_turn(part: Linkage) -> bool:
    drive = part.chain.drives[part.chain.driver.name]
    return drive.is_turning and math.isclose(drive.distance, TURN)


def grounds(exercise: LinkageExercise, part: Linkage) -> list[Ground]:
    """A diagram cannot be drawn without the linkage, so that has its place even when no locus is asked for."""
    return [_frame(part), *([_base_line(part)] if part.diagram else [])]


def _frame(part: Linkage) -> Ground:
    marks, slides = landmarks(part), slide_lines(part)
    room = part.chain.box.grown(_MARGIN * part.size)
    wanted = (Box.around(part.guard_line) if part.guard else room).grown(2 * _MARGIN * part.size)
    names = list(marks)
    caption = counted(names, f"The ring is {names[0]}", f"The rings are {all_of(names)}")
    caption += counted(slides, "; the chain line is the slide", "; the chain lines are slides") if slides else ""
    letters = [Dot(at, name, role="centre-point", side=DOWN + LEFT) for name, at in marks.items()]
    chains = [_right_across(line, room) for line in slides]
    return Ground(board.FIGURE, room, f"{caption}.", list(marks.values()), chains, letters, wanted=wanted)


def _right_across(line: Line, room: Box) -> Line:
    """So that its length says nothing about the stroke."""
    reach = line.along * (room.width + room.height)
    long = shapely.linestrings([tuple(line.middle - reach), tuple(line.middle + reach)])
    start, end = shapely.get_coordinates(shapely.clip_by_rect(long, room.left, room.bottom, room.right, room.top))
    return Line(Point.of(start), Point.of(end), role="centre")


def _base_line(part: Linkage) -> Ground:
    assert part.output
    end = wording.extreme(part.output.ends[0].at - part.output.ends[1].at)
    caption = f"Plot the travel of {part.diagram} from its furthest {end}."
    room = Box(0, 0, part.base_line, part.unit.round_size(part.output.stroke * part.stretch))
    if _is_one_turn(part):
        return Ground(diagram.FIGURE, room, caption, turn=part.base_line, stretch=part.stretch)
    right, last = RIGHT * part.base_line, str(len(part.divisions) - 1)
    ends = [Text(ORIGIN, "0", role="tick", side=DOWN + LEFT), Text(right, last, role="tick", side=DOWN)]
    axes = [Line(ORIGIN, right, role="centre"), Line(ORIGIN, UP * room.top, role="centre")]
    return Ground(diagram.FIGURE, room, caption, [ORIGIN], axes, ends)
