"""Which of the lines round a cam's centre is its outline."""

import re

import numpy as np
import shapely

from construct.errors import InputError
from construct.formats.fields import LONGEST
from construct.formats.outlines.centres import circle_of, hole_centre
from construct.formats.outlines.chains import GAP, breadth, is_closed
from construct.formats.outlines.subject import Subject, place
from construct.formats.units import Unit
from construct.geometry.plane import Array, Box, crossed, lengths

_CENTRED = 0.15  # mm from the cam centre, for a circle that is drawn about it


def cam_loop(subject: Subject, unit: Unit, notes: list[str]) -> Array:
    """The outermost loop round the origin. Holes, circles about the centre and a pitch curve are passed over."""
    if any(np.abs(chain).max() > 10 * LONGEST for chain in subject.chains):
        raise InputError(f"the drawing is past the limit of {unit(LONGEST)}. Check its units.")
    closed = sorted(filter(is_closed, subject.chains), key=breadth, reverse=True)
    around = list(filter(_winds_round_centre, closed))
    shaped = [loop for loop in around if not is_about_centre(loop)]
    if shaped and shaped[0] is not around[0] and breadth(shaped[0]) < 0.4 * breadth(around[0]):
        shaped = []  # only a keyed hole in a round disc
    candidates = shaped or around or closed
    _refuse_broken(subject, candidates, unit)
    if len(shaped) > 1 and not circle_of(shaped[1]) and is_parallel(shaped[1], shaped[0]):
        notes.append("Of two parallel loops, the outer is taken as the pitch curve or a groove's wall, and left out.")
        candidates = shaped = shaped[1:]
    ring = checked_ring(candidates[0], unit)
    body = shapely.Polygon(ring).buffer(GAP)
    for other in shaped[1:]:
        if not body.covers(shapely.linestrings(other)) or not _is_hole(other):
            raise InputError(
                f"the outline is ambiguous: one loop round the centre passes {place(ring[0], unit)} and another passes "
                f"{place(other[0], unit)}. Delete one, or put the cam alone on a layer named outline."
            )
    return ring


def is_about_centre(line: Array) -> bool:
    circle = circle_of(line)
    return circle is not None and circle.centre.length < _CENTRED


def _is_hole(loop: Array) -> bool:
    centre = hole_centre(loop)
    return centre is not None and centre.length < 0.1 * breadth(loop)


def is_parallel(inner: Array, outer: Array) -> bool:
    places = shapely.line_interpolate_point(shapely.linestrings(inner), np.linspace(0, 1, 120), normalized=True)
    near, usual, far = np.percentile(shapely.distance(places, shapely.linestrings(outer)), (10, 50, 90))
    return bool(usual > 0.5 and far - near < 0.5 + 0.1 * usual)


def _refuse_broken(subject: Subject, candidates: list[Array], unit: Unit) -> None:
    """An open line that is broader than every loop is the outline, with a gap in it."""
    bent = [chain for chain in subject.chains if not is_closed(chain) and _is_bent(chain)]
    broken = max([chain for chain in bent if not (candidates and is_about_centre(chain))], key=breadth, default=None)
    if broken is not None and (not candidates or breadth(broken) > breadth(candidates[0])):
        fork = next((point for point in subject.forks if lengths(broken[[0, -1]] - point).min() <= GAP), None)
        if fork is not None:
            raise InputError(f"the outline is ambiguous: it forks at {place(fork, unit)}. Delete the extra line there.")
        raise InputError(
            f"the outline is open: it stops at {place(broken[0], unit)} and at {place(broken[-1], unit)}. Close the "
            "gap."
        )
    if not candidates:
        ends = f" The first line stops at {place(subject.chains[0][-1], unit)}." if subject.chains else ""
        raise InputError(f"there is no closed outline.{ends} Draw the cam as one closed shape.")


def checked_ring(points: Array, unit: Unit) -> Array:
    """Points as a closed anticlockwise ring, if they make a simple one round the centre."""
    points = points[lengths(points - np.roll(points, 1, axis=0)) > 1e-7]
    if len(points) > 3 and lengths(points[0] - points[-1]) <= GAP:
        points = points[:-1]  # ends that nearly meet may have passed each other
    if len(points) < 3:
        raise InputError("the outline has fewer than three different points. Give the whole of it.")
    if lengths(points).max() > LONGEST:
        raise InputError(f"the outline is past the limit of {unit(LONGEST)} from the centre. Check its units.")
    polygon = shapely.Polygon(points)
    if not polygon.is_valid:
        where = np.array(re.findall(r"[-+]?\d[\d.]*(?:e[-+]?\d+)?", shapely.is_valid_reason(polygon)), dtype=float)
        raise InputError(
            f"the outline crosses itself at {place(where, unit)}. Mend it there, or put its points in order."
        )
    if not polygon.contains(shapely.Point(0, 0)) or polygon.exterior.distance(shapely.Point(0, 0)) < 0.01:
        middle = place(np.array(tuple(Box.around(points).centre)), unit)
        raise InputError(
            f"the cam centre is not inside the outline, which lies round {middle}. Move the outline, or say where "
            "the centre is in the drawing: centre = {x = …, y = …}, with y up."
        )
    ring = shapely.get_coordinates(polygon)
    return ring if polygon.exterior.is_ccw else ring[::-1]


def _winds_round_centre(loop: Array) -> bool:
    return abs(np.diff(np.unwrap(np.arctan2(loop[:, 1], loop[:, 0]))).sum()) > np.pi


def _is_bent(chain: Array) -> bool:
    return bool(np.abs(crossed(chain - chain[0], chain[-1] - chain[0])).max() > GAP * lengths(chain[-1] - chain[0]))
