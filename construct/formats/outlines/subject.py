"""The one cam in a CAD drawing, moved so that its centre is the origin. Reading back and checking both use this."""

from dataclasses import dataclass

import shapely

from construct.errors import InputError
from construct.formats.outlines.centres import Centre, find_centres
from construct.formats.outlines.chains import breadth, chained
from construct.formats.outlines.sheets import subjects, without_frame
from construct.formats.units import Unit
from construct.geometry.plane import ORIGIN, Array, Box, Point

_MOST_LISTED = 6


@dataclass(frozen=True)
class Subject:
    chains: list[Array]
    forks: list[Array]  # where more than two lines end


def place(point: Array | Point, unit: Unit) -> str:
    x, y = point
    return f"({unit.bare(round(x, 2))}, {unit.bare(round(y, 2))})"


def centred(
    strands: list[Array], given: Point | None, unit: Unit, notes: list[str], cure: str
) -> tuple[Subject, Point]:
    """With where its centre was. `cure` says how to give one; what is assumed goes into `notes`."""
    chains, forks = chained(strands)
    if not chains:
        return Subject([], []), ORIGIN
    groups = subjects(without_frame(chains))
    holding = [group for group in groups if _hull(group).contains(shapely.Point(*(given or ORIGIN)))]
    if len(groups) > 1 and not holding:
        raise InputError(f"the drawing holds {len(groups)} cams: {_listed(groups, unit)}. To choose one, {cure}.")
    group = (holding or groups)[0]
    centre = Centre(given, "") if given else _found(group, unit, cure)
    if centre.sign:
        notes.append(f"The cam centre is taken from {centre.sign}, at {place(centre.at, unit)} in the drawing.")
    if len(groups) > 1 and not given:
        others = _listed([each for each in groups if each is not group], unit)
        notes.append(f"The cam at the drawing's origin is taken. It also holds {others}: to choose that, {cure}.")
    shift = tuple(centre.at)
    return Subject([chain - shift for chain in group], [fork - shift for fork in forks]), centre.at


def _hull(group: list[Array]) -> shapely.Polygon:
    return shapely.convex_hull(shapely.linestrings(max(group, key=_area)))


def _area(chain: Array) -> float:
    return float(shapely.convex_hull(shapely.linestrings(chain)).area)


def _found(group: list[Array], unit: Unit, cure: str) -> Centre:
    centres = find_centres(group)
    if len(centres) == 1:
        return centres[0]
    if centres:
        places = ", ".join(place(centre.at, unit) for centre in centres[:_MOST_LISTED])
        raise InputError(f"the cam centre could be any of the holes at {places}. To choose one, {cure}.")
    middle = place(Box.around(max(group, key=_area)).centre, unit)
    raise InputError(
        f"the drawing's origin is not inside the outline, which lies round {middle}, and no hole or dwell shows the "
        f"cam centre. Move it to the origin, or {cure}."
    )


def _listed(groups: list[list[Array]], unit: Unit) -> str:
    words = []
    for group in groups[:_MOST_LISTED]:
        box, centres = Box.around(max(group, key=breadth)), find_centres(group)
        where = f"centred at {place(centres[0].at, unit)}" if len(centres) == 1 else f"round {place(box.centre, unit)}"
        words.append(f"one {unit.measured(box.width)} wide {where}")
    return "; ".join(words) + "; and more" * (len(groups) > _MOST_LISTED)
