"""A cam's greatest radius, which gives its lift or its least radius when one of those is missing."""

from typing import Any

from construct.formats.units import number
from construct.reader.mechanism.own_sizes import OwnSizes
from construct.reader.mechanism.review import has_size
from construct.reader.motion.event import Event
from construct.reader.motion.movement import Movement, height_of
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token

_ROLE = "cam.greatest_radius"


def lift_from_radii(sizes: OwnSizes, events: list[Event], data: dict[str, Any], reading: Reading) -> list[Event]:
    least, given = data["cam"].get("base_radius"), sizes.all_of(_ROLE)
    if farthest := sizes.all_of("cam.farthest"):  # measured as the least distance is
        least, given = data["cam"].get("nearest_approach", least), farthest
    if not given or not isinstance(least, float) or any(event.travel for event in events):
        return []
    lift = sizes.use(given[0], _ROLE, "Greatest radius") - least
    if lift <= 0:
        return []
    notes = reading.warnings if data["follower"].get("offset") else reading.assumptions
    notes.append(f"The lift is taken as the greatest radius less the least, {number(lift, 3)}.")
    words = reading.words(*given[0].words)
    travel = Token("length", words.start, words.end, says=data["units"], value=lift)
    return [Event("stroke", travel, given[0].index, travel=travel)]


def size_from_greatest(sizes: OwnSizes, movements: list[Movement], data: dict[str, Any], reading: Reading) -> None:
    given, lift = sizes.all_of(_ROLE), height_of(movements)
    if not given or not lift or has_size(data):
        return
    greatest, words = sizes.use(given[0], "cam.base_radius", "Greatest radius"), reading.quote(*given[0].words)
    if greatest > lift:
        data["cam"]["base_radius"] = greatest - lift
        reading.warnings.append(f"No least radius is given, so it is taken as {words} less the lift.")
    else:
        data["cam"]["base_radius"] = greatest
        reading.warnings.append(f"{words} leaves no room for the lift, so it is read as the least radius.")
