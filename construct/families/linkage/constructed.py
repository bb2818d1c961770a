"""Each joint in each position, found as a draughtsman finds it: by cutting arcs and lines."""

from collections.abc import Mapping, Sequence

import numpy as np

from construct.families.linkage.mechanics.chain import SAME_PLACE, Chain
from construct.families.linkage.mechanics.joints import Carried, Crank, Cut, Joint, Pin, Pusher, Sided, Slider
from construct.geometry.instruments import NoCut, cross_circles, cut
from construct.geometry.plane import Point
from construct.geometry.shapes import Circle, Line

Position = Mapping[str, Point]  # of the whole linkage, by joint

_MISFIT = 1e-6  # mm²


def positions(chain: Chain, phases: Sequence[float]) -> list[Position]:
    computed = chain.places(phases)
    found: list[Position] = []
    for index, phase in enumerate(phases):
        position = dict(chain.pivots)
        for joint in chain.moving:
            try:
                position[joint.name] = _find(joint, position, phase)
            except NoCut:
                # The arcs just miss, or have one centre: the draughtsman goes by the neighbouring positions.
                position[joint.name] = Point.of(computed[joint.name][index])
        found.append(position)
    return found


def _find(joint: Joint, known: Position, phase: float) -> Point:
    moment = np.array([phase])
    hand = float(joint.hands(moment)[0]) if isinstance(joint, Sided) else 1.0
    is_eased = isinstance(joint, Cut) and any(abs(misfit) > _MISFIT for misfit in joint.misfits)
    parents = [known[name] for name in joint.parents]
    if is_eased or (len(parents) == 2 and (parents[1] - parents[0]).length < SAME_PLACE):
        raise NoCut(0)
    match joint:
        case Crank():
            return Circle(parents[0], joint.length).point(joint.start + float(joint.drive.at(moment)[0]))
        case Pusher():
            return _set_off(joint.through, joint.along, float(joint.drive.at(moment)[0]))
        case Slider():
            return cut(Line(joint.through, joint.through + joint.along * hand), Circle(parents[0], joint.length))
        case Pin():
            return cross_circles(Circle(parents[0], joint.lengths[0]), Circle(parents[1], joint.lengths[1]), hand)
        case Carried():
            along = Line(parents[0], parents[1]).along * hand
            foot = _set_off(parents[0], along, float(joint.distances(moment)[0]))
            return _set_off(foot, along.square, joint.offset.y)
    raise TypeError(joint)


def _set_off(start: Point, way: Point, distance: float) -> Point:
    return cut(Line(start, start + way * distance), Circle(start, abs(distance))) if abs(distance) > 1e-9 else start
