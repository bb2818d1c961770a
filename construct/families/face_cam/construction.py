"""A face cam's steps: a plate cam's, with the outer wall and the disc added."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from construct.families.developed import hardware
from construct.families.developed.development import PENCIL
from construct.families.developed.views import rotation_arrow
from construct.families.face_cam.groove import disc_radius, groove_of
from construct.families.plate_cam import construction as plate
from construct.families.plate_cam.construction import finished
from construct.families.plate_cam.diagram import cam_stations
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.guides import Slide
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import degrees
from construct.formats.wording import listed
from construct.geometry.dimensions import caption, circle_caption
from construct.geometry.plane import ORIGIN, TURN, Array, Point, lengths, rows
from construct.geometry.shapes import Circle, Curve, Dot, Shape
from construct.geometry.steps import Construction, Step

__all__ = ["construct", "finished"]


def construct(exercise: CamExercise, parts: Sequence[CamPart]) -> Construction:
    construction = plate.construct(exercise, parts)
    cams = {plate.figure_name("cam", part, parts): part.cam for part in parts if part.cam}
    for name in cams:
        construction.figures[name] = replace(construction.figures[name], title="Groove")
    construction.steps = [
        new
        for step in construction.steps
        for new in (_in_a_disc(exercise, cams[step.figure], step) if step.figure in cams else [step])
    ]
    return construction


def _in_a_disc(exercise: CamExercise, cam: Cam, step: Step) -> list[Step]:
    """What becomes of one of the plate cam's steps."""
    radius = disc_radius(exercise, cam)
    match step.topic:
        case "base-circle" if "clear on every side" in step.wording:
            room = exercise.unit(exercise.unit.round_size(1.1 * radius))
            return [replace(step, wording=re.sub(r"[\d.]+ \w+(?= clear on every side)", room, step.wording))]
        case "pitch-curve":
            return [replace(step, why="This is the path of the roller's centre, and the centre line of the groove.")]
        case "followers":
            return [replace(step, why="Each circle is the roller at that station, and the groove must just hold it.")]
        case "outline":
            inner = replace(step, title="Line in the inner wall", check=step.check.replace("The outline", "This wall"))
            return [inner, _outer_wall(exercise, cam, step.figure), _disc(exercise, cam, step.figure)]
        case "follower" if isinstance(cam.follower.guide, Slide):
            return [_guided_beyond(cam, radius, step)]
        case "finish":
            arrow = rotation_arrow(ORIGIN, 1.1 * radius, cam.turn, exercise.rpm, "rotation")
            size = circle_caption(Circle(ORIGIN, radius), f"Ø{exercise.unit.bare(2 * radius)}", "dimension")
            shapes = [*(shape for shape in step.shapes if shape.role != "rotation"), *arrow, size]
            return [
                replace(step, wording=step.wording.replace("Dimension the ", "Dimension the disc, "), shapes=shapes)
            ]
    return [step]


def unfilled(ring: Array) -> Curve:
    """A wall with the metal outside it. It stops a hair short of closing, since a closed outline is tinted within."""
    return Curve(np.concatenate([ring[:-1], [ring[-1] + (ring[-2] - ring[-1]) * 1e-7]]), role="outline")


def rim(cam: Cam, radius: float) -> list[Shape]:
    """The disc's edge, and the tint between it and the groove."""
    wall = cam.drawn(groove_of(cam).outer)
    around = Point.of(wall[0]).direction - np.linspace(0, TURN, 361)
    tinted = np.concatenate([wall, rows(radius * np.cos(around), radius * np.sin(around)), wall[:1]])
    return [*hardware.tint(tinted), Circle(ORIGIN, radius, role="curve")]


def _outer_wall(exercise: CamExercise, cam: Cam, figure: str) -> Step:
    groove, unit, stations = groove_of(cam), exercise.unit, cam_stations(exercise, cam.programme).in_order
    touches = cam.drawn(groove.touching(*np.array([(each.angle, each.lift) for each in stations]).T))
    shapes: list[Shape] = [unfilled(cam.drawn(groove.outer))]
    shapes += [Dot(Point.of(at), role="contact", angle=each.angle) for at, each in zip(touches, stations, strict=True)]
    wording = "Draw a second smooth curve that just touches every roller on its outer side, and cuts into none."
    dwells = [segment.start_lift for segment in cam.programme.segments if segment.motion == "dwell"]
    if radii := dict.fromkeys(unit.measured(cam.trace(lift).length + cam.follower.radius) for lift in dwells):
        wording += f" For each dwell use the compass, with centre [O] (radius {listed(radii)})."
    if groove.play.value >= PENCIL:
        hollow = cam.pitch(np.array([groove.play.angle]))
        corner = Point.of(cam.drawn(groove.outer[np.argmin(lengths(groove.outer - hollow))]))
        ring = Circle(corner, 0.05 * groove.greatest_radius, role="warning")
        shapes += [
            ring,
            caption([ring.point(corner.direction + turn) for turn in (0, 0.8, -0.8)], "undercut", "warning"),
        ]
        wording += f" In the ringed hollow, near {degrees(groove.play.angle, 0)}, two sides cross: stop at the corner."
    return Step(
        figure,
        "outline",
        "Line in the outer wall",
        wording,
        "The inner wall pushes the roller out and this one pulls it back, so the cam needs no spring.",
        "French curve, compass",
        shapes,
        f"Square to the pitch curve, the groove is {unit(2 * cam.follower.radius)} wide.",
    )


def _disc(exercise: CamExercise, cam: Cam, figure: str) -> Step:
    radius, unit = disc_radius(exercise, cam), exercise.unit
    chosen = "" if "disc" in exercise.data else " No size is given for it, and this one will do."
    return Step(
        figure,
        "disc",
        "Draw the disc",
        f"With centre [O] and radius {unit(radius)} draw the edge of the disc.{chosen}",
        f"That leaves {unit.measured(radius - groove_of(cam).greatest_radius)} of metal outside the groove.",
        "Compass",
        rim(cam, radius),
    )


def slider(cam: Cam, lift: float, radius: float) -> tuple[list[Shape], list[Shape]]:
    """The follower at a lift, and its guide, which stands clear of a disc of this radius."""
    follower, guide = hardware.guided_follower("roller", cam.follower.radius, cam.trace(lift), radius, 0.85 * radius)
    return [shape.turned(-cam.bearing) for shape in follower], [shape.turned(-cam.bearing) for shape in guide]


def _guided_beyond(cam: Cam, radius: float, step: Step) -> Step:
    follower, guide = slider(cam, cam.programme.segments[0].start_lift, radius)
    shaft = [shape for shape in step.shapes if shape.role == "shaft"]
    wording = step.wording.replace("resting on the cam", "in the groove")
    return replace(step, wording=wording, shapes=[*follower, *guide, *shaft])
