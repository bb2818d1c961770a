"""A face cam's answers: a plate cam's, with the outer wall and its own undercut."""

from dataclasses import replace
from typing import Any

import numpy as np

from construct.families.face_cam.groove import disc_radius, groove_of
from construct.families.plate_cam import answers as plate
from construct.families.plate_cam.diagram import answer_stations
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import degrees
from construct.formats.wording import listed
from construct.geometry.plane import Array, Point, lengths
from construct.problem.answers import Section
from construct.problem.solution import Caution, CurveAnswer, tidy


def results(exercise: CamExercise, part: CamPart) -> dict[str, Any]:
    cam, size, found = part.cam, exercise.unit.size, plate.results(exercise, part)
    assert cam
    groove, (pitch, inner) = groove_of(cam), found["curves"]
    touches = groove.touching(*np.array([(each.angle, each.lift) for each in answer_stations(exercise, part)]).T)
    outer = CurveAnswer.of("outer", cam.drawn(groove.outer)[:: -cam.turn], map(Point.of, cam.drawn(touches)), size)
    sizes = {
        "groove_width": 2 * cam.follower.radius,
        "disc_diameter": 2 * disc_radius(exercise, cam),
        "outer_play": groove.play.value,
    }
    return found | {
        "curves": [pitch, replace(inner, name="inner"), outer],
        "warnings": _cautions(exercise, cam, found["warnings"]),
        "answers": found["answers"]
        | {"pressure_angle": found["max_pressure_angle"].degrees}
        | {name: tidy(length / size) for name, length in sizes.items()},
    }


def _cautions(exercise: CamExercise, cam: Cam, of_plate: list[Caution]) -> list[Caution]:
    messages = {caution.code: caution.message for caution in of_plate}
    inner = messages.pop("undercut", "").replace("No outline", "No inner wall").replace("The outline", "The inner wall")
    undercut = f"{inner.replace(', or use a knife-edge', '')} {_outer_undercut(exercise, cam)}".strip()
    if any(segment.sudden for segment in cam.programme.segments):
        messages["impact"] += " No wall can drive the roller through a drop, so without a spring it jams."
    return [Caution(code, message) for code, message in {"undercut": undercut, **messages}.items() if message]


def _outer_undercut(exercise: CamExercise, cam: Cam) -> str:
    groove, unit = groove_of(cam), exercise.unit
    if not groove.play.value:
        return ""
    gap = unit(max(groove.play.value, unit.rounded_up(groove.play.value / 1e3)))
    message = f"The roller cuts away the outer wall near {degrees(groove.play.angle, 0)}, and has {gap} of play there."
    if groove.tightest_hollow < cam.follower.radius:
        fitting = unit(-unit.rounded_up(-groove.tightest_hollow))
        message += f" The pitch curve is hollow to a radius of {fitting}: use a roller within that, or a larger cam."
    corners = {angle for angle, jump in cam.programme.jumps("velocity") if jump > 0}
    if corners := corners | {round(segment.start, 10) for segment in cam.programme.segments if segment.sudden}:
        places = listed(degrees(angle, 1) for angle in sorted(corners))
        message += f" The corner at {places} does this on a cam of any size: round it with modified uniform velocity."
    return message


def sections(exercise: CamExercise, parts: list[CamPart]) -> list[Section]:
    """The plate cam's end with one about each finished cam."""
    found = plate.sections(exercise, parts)
    cams = zip(found[-len(parts) :], (part.cam for part in parts if part.cam), strict=True)
    return [*found[: -len(parts)], *(_with_outer_wall(exercise, cam, section) for section, cam in cams)]


def _with_outer_wall(exercise: CamExercise, cam: Cam, section: Section) -> Section:
    groove, unit = groove_of(cam), exercise.unit
    (_, inner), *others = section.pairs
    outer = f"{unit.bare(float(lengths(groove.outer).min()))} to {unit(groove.greatest_radius)}"
    pairs = [("Inner wall's radius", inner), ("Outer wall's radius", outer), *others]
    if groove.play.value:
        pairs.append(("Play at the outer wall", f"{unit(groove.play.value)} at {degrees(groove.play.angle, 0)}"))
    return replace(section, pairs=pairs)


def exported_curve(exercise: CamExercise, part: CamPart) -> Array:
    """A groove is cut along its centre line, by a cutter the size of the roller."""
    assert part.cam
    return part.cam.drawn(part.cam.pitch_curve())
