"""Further positions, where a smooth curve through the equal divisions would stray."""

from construct.families.linkage import wording
from construct.families.linkage.mechanics.joints import Crank
from construct.families.linkage.stations import HALF_TOLERANCE
from construct.families.linkage.steps.board import LinkageBoard
from construct.families.linkage.steps.finding import working
from construct.families.linkage.wording import plain
from construct.formats.units import number
from construct.formats.wording import all_of, counted
from construct.geometry.shapes import Shape


def add_positions(board: LinkageBoard) -> None:
    linkage, chain, added = board.linkage, board.chain, board.added
    wanted = list(dict.fromkeys([*linkage.traced, *filter(None, [linkage.diagram])]))
    drivers = [chain[name] for name in chain.drives]
    shapes: list[Shape] = []
    for joint in chain.moving:
        shapes += working(board, joint, added)
        shapes += [
            board.dot(joint.name, index, joint.name in (wanted[0], *linkage.traced, chain.driver.name))
            for index in added
        ]
    table = [["Position", *(board.stations[index].name for index in added)]]
    for driver in drivers:
        settings = (board.setting(driver, board.stations[index].phase) for index in added)
        table.append([plain(wording.driver_name(driver)), *settings])
    spans = list(dict.fromkeys(str(board.stations[index].number) for index in added))
    halve = "Bisect" if len(spans) == len(added) else "Bisect, and where the table has more bisect again,"
    angles = " Its angles are anticlockwise from the right." * any(isinstance(each, Crank) for each in drivers)
    board.add(
        "more-positions",
        "Add positions where the curve turns sharply",
        f"{halve} the {counted(spans, 'step that follows position', 'steps that follow positions')} {all_of(spans)}. "
        f"Find every joint as before, to get {board.each(wanted[0], added)}. The table has each setting.{angles}",
        f"Without these, a smooth curve through the points would be {number(linkage.straying(linkage.divisions), 1)} "
        f"mm out. The aim is {number(HALF_TOLERANCE)} mm.",
        "Compass, rule",
        shapes,
        check=board.check(wanted[0], added[0]),
        table=_folded(table),
        focus=board.around(wanted[0]),
    )


def _folded(table: list[list[str]], width: int = 10) -> list[list[str]]:
    """A long table in bands, one under another."""
    count = len(table[0]) - 1
    width = -(-count // -(-count // width))
    bands = [[row[0], *row[first : first + width]] for first in range(1, count + 1, width) for row in table]
    return [[*band, *[""] * (width + 1 - len(band))] for band in bands]
