"""Warnings about a cam that can be drawn but is poor engineering, each with the change that would cure it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.followers import FlatArm, FlatFollower, RoundFollower
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.transfer.profile import PENCIL, needs_wider_face
from construct.formats.units import degrees
from construct.formats.wording import listed
from construct.motion.programme import Programme
from construct.problem.solution import Caution


def cautions(exercise: CamExercise, part: CamPart, analysis: Analysis | None) -> list[Caution]:
    found = []
    if analysis:
        wordings = {
            "undercut": _undercut,
            "pressure-angle": _pressure,
            "edge-contact": _edge,
            "shaft-too-large": _shaft,
        }
        found = [Caution(code, wordings[code](analysis, exercise)) for code in faults(analysis)]
    return [*found, *_jam(part), *_impact(part.programme)]


def faults(analysis: Analysis) -> list[str]:
    """The codes of the warnings about a cam's shape, gravest first. Far quicker than working out their cures."""
    cam, follower, places = analysis.cam, analysis.cam.follower, analysis.contact_range
    off_face = isinstance(follower, FlatFollower) and needs_wider_face(follower, analysis)
    off_arm = isinstance(follower, FlatArm) and places and places[1] > follower.guide.length + 1e-6
    tests = {
        "undercut": analysis.lost_lift.value or _too_sharp(analysis),
        "pressure-angle": analysis.pitch_point.value > cam.max_pressure_angle + 1e-6,
        "edge-contact": off_face or off_arm,
        "shaft-too-large": (cam.shaft_diameter or 0) >= 2 * cam.base_radius,
    }
    return [code for code, present in tests.items() if present]


def _too_sharp(analysis: Analysis) -> bool:
    cam = analysis.cam
    return (analysis.least_radius if cam.given else analysis.sharpest.value) < cam.min_curvature_radius - 1e-6


def _is_among(angle: float, angles: Iterable[float]) -> bool:
    return any(abs(math.remainder(angle - other, math.tau)) < 1e-8 for other in angles)


def _jam(part: CamPart) -> Iterator[Caution]:
    if steps := [segment for segment in part.programme.segments if segment.sudden and segment.travel > 0]:
        places = listed(f"{part.lift_unit(step.travel)} at {degrees(step.start, 1)}" for step in steps)
        cure = "Turn it the other way, or slope the step."
        yield Caution("jam", f"The outline steps up by {places}, so the cam jams against the follower. {cure}")


def _impact(programme: Programme) -> Iterator[Caution]:
    blows = []
    steps = {round(segment.start, 10): segment.travel for segment in programme.segments if segment.sudden}
    drops = [angle for angle, travel in steps.items() if travel < 0]
    if jumps := [angle for angle, _ in programme.jumps("velocity") if not _is_among(angle, steps)]:
        blows.append(
            f"The velocity changes at once at {listed(degrees(angle, 1) for angle in jumps)}, so the follower takes "
            "a blow. That suits only low speeds; modified uniform velocity rounds the corners."
        )
    if drops:
        blows.append(
            f"The follower drops freely at {listed(degrees(angle, 1) for angle in drops)} and lands with a blow, and "
            "the cam cannot turn backwards. Give the fall an angle to avoid that."
        )
    if blows:
        yield Caution("impact", " ".join(blows))


def _larger_base(base: float | None, analysis: Analysis, exercise: CamExercise) -> str:
    """The cure, also in the measure that the exercise gives; nothing if there is none."""
    if not base:
        return ""
    unit, roller = exercise.unit, analysis.cam.follower.radius
    base = unit.rounded_up(base)
    nearest = roller and "nearest_approach" in exercise.data.get("cam", {})
    also = f", which is a nearest approach of {unit(base + roller)}," if nearest else ""
    return f"A base radius of {unit(base)}{also} would cure it"


def _pressure(analysis: Analysis, exercise: CamExercise) -> str:
    peak, limit = analysis.pitch_point, analysis.cam.max_pressure_angle
    otherwise = f"No base radius cures it, so change the arm or allow {math.ceil(math.degrees(peak.value))}°"
    cure = _larger_base(analysis.smallest_base(limit, -math.inf), analysis, exercise) or otherwise
    return (
        f"The pressure angle reaches {degrees(peak.value, 1)} at {degrees(peak.angle, 0)} of the turn, above the "
        f"limit of {degrees(limit)}, so the follower may jam. {cure}."
    )


def _undercut(analysis: Analysis, exercise: CamExercise) -> str:
    unit, lift_unit = exercise.unit, exercise.part().lift_unit
    cam, lost, sharpest = analysis.cam, analysis.lost_lift, analysis.sharpest
    if lost.value:
        amount = lift_unit(max(lost.value, lift_unit.rounded_up(lost.value / 1e3)))
        message = f"No outline can give the motion near {degrees(lost.angle, 0)}: the follower falls {amount} short."
        message += " That is too little to show in pencil." if lost.value * analysis.lever < PENCIL else ""
    else:
        message = (
            f"The outline's radius of curvature falls to {unit(max(sharpest.value, 0))} at "
            f"{degrees(sharpest.angle, 0)}, "
            f"below the limit of {unit(cam.min_curvature_radius)}."
        )
    cures = []
    if _too_sharp(analysis):
        base = analysis.smallest_base(math.pi, cam.min_curvature_radius)
        cure = _larger_base(base, analysis, exercise) or "No base radius cures it, so give that stroke more angle"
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
        cures.append(_clearing_size(analysis, exercise))
    return " ".join([message, *cures])


def _clearing_size(analysis: Analysis, exercise: CamExercise) -> str:
    """For a follower that fouls the cam away from its contact, which only a trial can show."""
    cam = analysis.cam
    greatest = cam.follower.base_radii(cam.programme.height)[1]
    for factor in (1.25, 1.5, 2, 3, 5, 10):
        base = exercise.unit.rounded_up(cam.base_radius * factor)
        if base < greatest and not Analysis(replace(cam, base_radius=base)).lost_lift.value:
            return f"{_larger_base(base, analysis, exercise)}."
    return "Give that stroke more angle, or use a knife-edge."


def _edge(analysis: Analysis, exercise: CamExercise) -> str:
    unit = exercise.unit
    follower, places = analysis.cam.follower, analysis.contact_range
    assert places and isinstance(follower, FlatFollower | FlatArm)
    if isinstance(follower, FlatFollower):
        width = analysis.centred_face_width or 0
        return (
            f"The face is {unit(follower.width)} wide, so for part of the turn the cam bears on its edge, which wears "
            f"fast. A face {unit(unit.rounded_up(width))} wide, centred on the stem, would keep the contact "
            "on the flat."
        )
    length = min(places[1], follower.guide.distance + analysis.cam.greatest_radius)
    return (
        f"Contact runs past the end of an arm {unit(follower.guide.length)} long. The face must reach "
        f"{unit(unit.rounded_up(length))} from the pivot, and is drawn so."
    )


def _shaft(analysis: Analysis, exercise: CamExercise) -> str:
    unit = exercise.unit
    base, shaft = analysis.cam.base_radius, analysis.cam.shaft_diameter or 0
    return (
        f"A shaft {unit(shaft)} across leaves no metal inside a base circle of radius {unit(base)}. Make the shaft "
        f"less than {unit(2 * base)} across, or the base radius more than {unit(shaft / 2)}."
    )
