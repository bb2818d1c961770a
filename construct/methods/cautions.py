"""Warnings about a cam that can be drawn but is poor engineering, each with the change that would cure it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from construct.cam.analysis import Analysis
from construct.cam.followers import FlatArm, FlatFollower, RoundFollower
from construct.cam.programme import Programme
from construct.exercise.model import Exercise, Part
from construct.exercise.units import Unit, degrees
from construct.methods.transfer.profile import needs_wider_face
from construct.methods.wording import listed


@dataclass(frozen=True)
class Caution:
    code: str
    message: str


def cautions(exercise: Exercise, part: Part, analysis: Analysis | None) -> list[Caution]:
    found = list(_impact(part.programme))
    if analysis:
        unit = exercise.unit
        found += [*_pressure(analysis, unit), *_undercut(analysis, unit, part.lift_unit)]
        found += [*_edge(analysis, unit), *_shaft(analysis, unit)]
    order = ("undercut", "pressure-angle", "edge-contact", "shaft-too-large", "impact")
    return sorted(found, key=lambda caution: order.index(caution.code))


def _impact(programme: Programme) -> Iterator[Caution]:
    faults = []
    drops = [round(segment.start, 10) for segment in programme.segments if segment.sudden]
    if jumps := [angle for angle, _ in programme.jumps("velocity") if angle not in drops]:
        faults.append(
            f"The velocity changes at once at {listed(degrees(angle, 1) for angle in jumps)}, so the follower takes "
            "a blow. That suits only low speeds; modified uniform velocity rounds the corners."
        )
    if drops:
        faults.append(
            f"The follower drops freely at {listed(degrees(angle, 1) for angle in drops)} and lands with a blow, and "
            "the cam cannot turn backwards. Give the fall an angle to avoid that."
        )
    if faults:
        yield Caution("impact", " ".join(faults))


def _larger_base(base: float | None, unit: Unit, otherwise: str) -> str:
    return f"A base radius of {unit(unit.rounded_up(base))} would cure it" if base else otherwise


def _pressure(analysis: Analysis, unit: Unit) -> Iterator[Caution]:
    peak, limit = analysis.pitch_point, analysis.cam.max_pressure_angle
    if peak.value > limit + 1e-6:
        otherwise = f"No base radius cures it, so change the arm or allow {math.ceil(math.degrees(peak.value))}°"
        cure = _larger_base(analysis.smallest_base(limit, -math.inf), unit, otherwise)
        yield Caution(
            "pressure-angle",
            f"The pressure angle reaches {degrees(peak.value, 1)} at {degrees(peak.angle, 0)} of the turn, above the "
            f"limit of {degrees(limit)}, so the follower may jam. {cure}.",
        )


def _undercut(analysis: Analysis, unit: Unit, lift_unit: Unit) -> Iterator[Caution]:
    cam, lost, sharpest = analysis.cam, analysis.lost_lift, analysis.sharpest
    too_sharp = (analysis.least_radius if cam.given else sharpest.value) < cam.min_curvature_radius - 1e-6
    if not lost.value and not too_sharp:
        return
    if lost.value:
        amount = lift_unit(max(lost.value, lift_unit.rounded_up(lost.value / 1e3)))
        message = f"No outline can give the motion near {degrees(lost.angle, 0)}: the follower falls {amount} short."
    else:
        message = (
            f"The outline's radius of curvature falls to {unit(max(sharpest.value, 0))} at "
            f"{degrees(sharpest.angle, 0)}, "
            f"below the limit of {unit(cam.min_curvature_radius)}."
        )
    cures = []
    if too_sharp:
        base = analysis.smallest_base(math.pi, cam.min_curvature_radius)
        cure = _larger_base(base, unit, "No base radius cures it, so give that stroke more angle")
        roller = cam.follower.radius + sharpest.value - cam.min_curvature_radius
        if isinstance(cam.follower, RoundFollower) and cam.follower.radius and roller > 0.1 * cam.follower.radius:
            smaller = unit(-unit.rounded_up(-roller))
            cure += f", and so would a radius of {smaller} for the follower on the same prime circle"
        cures.append(f"{cure}.")
    if lost.value and analysis.corners:
        cures.append(
            f"The corner in the motion at {listed(degrees(angle, 1) for angle in analysis.corners)} loses lift on "
            "a cam of any size: round it with modified uniform velocity, or use a knife-edge."
        )
    if not cures:
        cures.append(_clearing_size(analysis, unit))
    yield Caution("undercut", " ".join([message, *cures]))


def _clearing_size(analysis: Analysis, unit: Unit) -> str:
    """For a follower that fouls the cam away from its contact, which only a trial can show."""
    cam = analysis.cam
    greatest = cam.follower.base_radii(cam.programme.height)[1]
    for factor in (1.25, 1.5, 2, 3, 5, 10):
        base = unit.rounded_up(cam.base_radius * factor)
        if base < greatest and not Analysis(replace(cam, base_radius=base)).lost_lift.value:
            return f"{_larger_base(base, unit, '')}."
    return "Give that stroke more angle, or use a knife-edge."


def _edge(analysis: Analysis, unit: Unit) -> Iterator[Caution]:
    follower, places = analysis.cam.follower, analysis.contact_range
    if isinstance(follower, FlatFollower) and places and needs_wider_face(follower, analysis):
        width = 2 * max(abs(place - follower.guide.offset) for place in places)
        yield Caution(
            "edge-contact",
            f"The face is {unit(follower.width)} wide, so for part of the turn the cam bears on its edge, which wears "
            f"fast. A face {unit(unit.rounded_up(width))} wide would keep the contact on the flat.",
        )
    if isinstance(follower, FlatArm) and places and places[1] > follower.guide.length + 1e-6:
        length = min(places[1], follower.guide.distance + analysis.cam.greatest_radius)
        yield Caution(
            "edge-contact",
            f"Contact runs past the end of an arm {unit(follower.guide.length)} long. The face must reach "
            f"{unit(unit.rounded_up(length))} from the pivot, and is drawn so.",
        )


def _shaft(analysis: Analysis, unit: Unit) -> Iterator[Caution]:
    cam = analysis.cam
    if cam.shaft_diameter and cam.shaft_diameter >= 2 * cam.base_radius:
        yield Caution(
            "shaft-too-large",
            f"A shaft {unit(cam.shaft_diameter)} across leaves no metal inside a base circle of radius "
            f"{unit(cam.base_radius)}. Make the shaft less than {unit(2 * cam.base_radius)} across, or the base radius "
            f"more than {unit(cam.shaft_diameter / 2)}.",
        )
