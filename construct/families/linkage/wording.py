"""Phrases for places, directions and motions. A name in square brackets is one that a step's picture must show."""

import math
import re

from construct.families.linkage.mechanics.assembly import parting
from construct.families.linkage.mechanics.chain import SAME_PLACE, Chain
from construct.families.linkage.mechanics.joints import Carried, Crank, Cut, Drive, Joint, Pin, Pusher, Slider, span
from construct.formats.units import Unit, degrees, number
from construct.formats.wording import sense
from construct.geometry.instruments import foot
from construct.geometry.plane import RIGHT, TURN, Point
from construct.geometry.shapes import Line

_TIMES = {1: "once", 2: "twice"}


def plain(wording: str) -> str:
    return re.sub(r"[\[\]]", "", wording)


def link(first: str, second: str) -> str:
    """ "AB", or "Pin–Ram" where the names would run together."""
    are_letters = all(sum(letter.isalpha() for letter in name) <= 1 for name in (first, second))
    return f"[{first}]{'' if are_letters else '–'}[{second}]"


def side(way: Point) -> str:
    """The nearest of the four, as in "B is above A"."""
    if abs(way.x) > abs(way.y):
        return "to the right of" if way.x > 0 else "to the left of"
    return "above" if way.y > 0 else "below"


def extreme(way: Point) -> str:
    """As in "furthest right"."""
    if abs(way.x) > abs(way.y):
        return "right" if way.x > 0 else "left"
    return "up" if way.y > 0 else "down"


def heading(way: Point) -> str:
    """As in "it points straight up"."""
    across, up = "right" if way.x > 0 else "left", "above" if way.y > 0 else "below"
    if abs(way.unit.y) < 1e-9:
        return f"to the {across}"
    if abs(way.unit.x) < 1e-9:
        return "straight up" if way.y > 0 else "straight down"
    return f"to the {across}, {degrees(math.atan2(abs(way.y), abs(way.x)))} {up} the horizontal"


def offset(step: Point, origin: str, unit: Unit) -> str:
    """As in "Q is 80 mm to the right of O and 30 mm below it"."""
    parts = [f"{unit(each.length)} {side(each)}" for each in (Point(step.x, 0), Point(0, step.y)) if each.length > 1e-6]
    return " and ".join(f"{part} {name}" for part, name in zip(parts, (f"[{origin}]", "it"), strict=False)) or (
        f"at [{origin}]"
    )


def datum(chain: Chain) -> str:
    """The joint from which the others are set out."""
    return next(iter(chain.pivots), chain.joints[0].name)


def slide(chain: Chain, joint: Slider | Pusher, unit: Unit) -> str:
    """As in "a horizontal line 20 mm below O"."""
    line, origin = Line(joint.through, joint.through + joint.along), datum(chain)
    rising = joint.along if joint.along.y > 0 else joint.along * -1
    is_square = min(abs(rising.x), abs(rising.y)) < 1e-9
    slope = degrees(math.atan2(abs(rising.y), abs(rising.x)))
    kind = f"a line that rises at {slope} to the {'right' if rising.x > 0 else 'left'},"
    kind = f"a {'horizontal' if abs(rising.y) < 1e-9 else 'vertical'} line" if is_square else kind
    fixed = {joint.name: joint.through} if isinstance(joint, Pusher) else chain.pivots or {origin: chain.start[origin]}
    for name, at in fixed.items():
        if (foot(at, line) - at).length < SAME_PLACE:
            return f"{kind} through [{name}]"
    start = chain.start[origin]
    if is_square:
        return f"{kind} {offset(foot(start, line) - start, origin, unit)}"
    return f"{kind} through a point {offset(joint.through - start, origin, unit)}"


def which_cut(chain: Chain, joint: Cut) -> str:
    """Where a joint starts, of its two places: as in "to the right of A"."""
    index, middle = parting(chain, joint)
    way = Point.of(chain.swept[joint.name][index]) - middle
    if isinstance(joint, Pin):
        is_straight = way.length < 100 * SAME_PLACE
        where = f"{'on' if is_straight else side(way)} the line {link(*joint.sources)}"
    else:
        where = f"{side(way)} [{joint.parents[0]}]"
        if isinstance(joint, Slider) and min(abs(joint.along.x), abs(joint.along.y)) > 1e-9:
            where = f"at the {'upper' if way.y > 0 else 'lower'} of its two places on the slide"
    return f"{where} once it has begun to move" if index else where


def on_link(chain: Chain, joint: Carried, unit: Unit) -> str:
    """As in "55 mm from A towards C, and then 10 mm square to AC, on the left as seen from A"."""
    (first, second), (along, across) = joint.on, joint.offset
    where = f"{unit(abs(along))} from [{first}] {'towards' if along > 0 else 'away from'} [{second}]"
    if along > Point.of(span(joint, chain.swept)[0]).length + SAME_PLACE:
        where = f"{unit(along)} from [{first}], through [{second}] and beyond"
    if not across:
        return where if along else f"at [{first}]"
    hand = f"on the {'left' if across > 0 else 'right'} looking from [{first}] to [{second}]"
    arm = f"square to {link(first, second)}, {hand}"
    return f"{where}, and then {unit(abs(across))} {arm}" if along else f"{unit(abs(across))} from [{first}], {arm}"


def movement(joint: Joint, drive: Drive, unit: Unit) -> str:
    """As in "turns twice clockwise"."""
    reach = drive.stops[1]
    if drive.is_turning:
        turns = round(abs(reach) / TURN, 9)
        amount = _TIMES.get(int(turns), f"{number(turns)} times") if turns.is_integer() else ""
        return f"turns {amount or 'through ' + degrees(abs(reach))} {sense(reach)}"
    if isinstance(joint, Crank):
        verb, size, way = "swings", degrees(abs(reach)), sense(reach)
    elif isinstance(joint, Carried):
        towards = f"along the link, in the direction {link(*(joint.on if reach > 0 else joint.on[::-1]))}"
        verb, size, way = "slides", unit(abs(reach)), towards
    else:
        along = joint.along if isinstance(joint, Pusher) else RIGHT
        verb, size, way = "slides", unit(abs(reach)), heading(along * reach)
    if drive.is_full:
        return f"{verb} as far as it can each way, first {way}"
    again = {1: "", 2: " and back"}.get(drive.strokes, f" and back, making {drive.strokes} strokes in all")
    return f"{verb} {size} {way}{again}"


def driver_name(joint: Joint) -> str:
    return link(joint.centre, joint.name) if isinstance(joint, Crank) else f"[{joint.name}]"


def setting(chain: Chain, phase: float, unit: Unit, driver: Joint | None = None) -> str:
    """A crank's direction, anticlockwise from the right, or how far a sliding driver has gone."""
    value = chain.setting(phase, driver)
    return degrees(value) if isinstance(driver or chain.driver, Crank) else unit(value)


def moment(chain: Chain, phase: float, unit: Unit) -> str:
    """As in "OA is at 90°"."""
    if not chain.drives:
        return "it is set up"
    driver, drive = chain.driver, chain.drives[chain.driver.name]
    if not isinstance(driver, Crank):
        return f"{driver.name} has slid {unit.measured(abs(chain.setting(phase)))}"
    turn = min(int(drive.distance * phase / TURN**2), math.ceil(drive.distance / TURN - 1e-9) - 1) + 1
    which = f" in turn {turn}" if drive.is_turning and drive.distance > TURN + 1e-9 else ""
    return f"{plain(driver_name(driver))} is at {degrees(chain.setting(phase), 1)}{which}"
