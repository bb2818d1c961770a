"""A linkage's whole construction, from its pivots to its locus and diagram."""

from collections.abc import Sequence

from construct.drawing.scales import ratio
from construct.families.linkage.mechanics.joints import Carried, Crank, Cut, Pusher
from construct.families.linkage.model import Linkage, LinkageExercise
from construct.families.linkage.steps import dead_centres, diagram, drivers, finding, finishing, refining, setting_out
from construct.families.linkage.steps.board import FIGURE, LinkageBoard
from construct.formats.wording import all_of, counted
from construct.geometry.steps import Construction, Figure
from construct.problem.construction import Finished


def construct(exercise: LinkageExercise, parts: Sequence[Linkage]) -> Construction:
    linkage = parts[0]
    board = LinkageBoard(linkage)
    setting_out.fix_the_frame(board)
    setting_out.draw_given_position(board)
    for joint in linkage.chain.moving:
        if isinstance(joint, Crank | Pusher):
            drivers.divide(board, joint)
        elif isinstance(joint, Cut | Carried):
            finding.find(board, joint)
    if board.added:
        refining.add_positions(board)
    for name in linkage.traced:
        finishing.join_up(board, name)
    if linkage.shows_dead_centres and linkage.output:
        dead_centres.find_dead_centres(board, linkage.output)
    if linkage.guard:
        finishing.draw_guard(board, linkage.guard)
    finishing.finish(board)
    construction = Construction({FIGURE: Figure(_subject(linkage), exercise.unit.size)}, board.steps)
    if linkage.diagram:
        construction.extend(diagram.displacement_diagram(linkage))
    return construction


def finished(exercise: LinkageExercise, part: Linkage, parts: Sequence[Linkage]) -> Finished:
    note = "" if part.stretch == 1 else f", with the diagram at {ratio(part.stretch)}"
    return Finished(FIGURE, diagram.FIGURE if part.diagram else None, _subject(part), note if part.diagram else "")


def _subject(linkage: Linkage) -> str:
    traced = linkage.traced
    return f"{counted(traced, 'Locus', 'Loci')} of {all_of(traced)}" if traced else f"Positions of {linkage.diagram}"
