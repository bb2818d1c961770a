"""Figures and facts that only the lessons need."""

import math

import numpy as np

from construct.families.plate_cam.diagram import cam_stations
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.motion import mechanism
from construct.families.plate_cam.studies.placing import Position, centre_point
from construct.families.plate_cam.transfer.board import Board
from construct.formats.units import degrees, number
from construct.geometry.dimensions import caption, dimension
from construct.geometry.instruments import swing
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, UP, Point
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape, Text
from construct.problem.lessons import Illustration


def facts(exercise: CamExercise, part: CamPart) -> dict[str, str]:
    """The first stroke's peaks, as multiples of hω/β and hω²/β²; and a cam's sizes."""
    law, cam, unit = part.programme.strokes[0].law, part.cam, exercise.unit
    assert law
    velocity, acceleration = (number(peak.factor).replace("inf", "unbounded") for peak in law.peaks)
    found = {"velocity": velocity, "acceleration": acceleration, "lift": part.lift_unit(part.programme.height)}
    if cam is None:
        return found
    analysis = Analysis(cam)
    return found | {
        "base": unit(cam.base_radius),
        "roller": unit(cam.follower.radius),
        "pressure": degrees(analysis.pitch_point.value, 1),
        "lost": unit(analysis.lost_lift.value),
    }


def _terms(exercise: CamExercise, part: CamPart) -> Illustration:
    """A roller cam with its parts named."""
    cam = part.cam
    assert cam
    body, follower = mechanism(exercise, cam)
    steepest, tip = Position(cam, Analysis(cam).pitch_point), cam.trace(0)
    point, travel, normal, reach = steepest.trace, steepest.travel, steepest.normal, 0.5 * steepest.size
    sweep = math.atan2(travel.cross(normal), travel.dot(normal))
    angle = swing(point, point + travel * (0.7 * reach), sweep, "dimension")

    def named(words: str, places: list[Point]) -> Text:
        return caption(places, words, "dimension", about=ORIGIN)

    def on_circle(radius: float, *directions: float) -> list[Point]:
        return [Point.polar(radius, math.radians(direction)) for direction in directions]

    on_pitch = [Point.of(each) for each in cam.pitch(np.radians([150, 165, 135]))]
    on_outline = [Point.of(each) for each in cam.touching(np.radians([195]), cam.programme.lift(np.radians([195])))]
    shapes: list[Shape] = [
        *body,
        *follower,
        centre_point(),
        Circle(ORIGIN, cam.base_radius, role="base-circle"),
        Circle(ORIGIN, cam.prime_radius, role="prime-circle"),
        Curve(cam.pitch_curve(0.01), role="pitch-curve"),
        steepest.follower(),
        Dot(tip, role="pitch"),
        Dot(point, role="pitch"),
        Line(point, point + travel * reach, "end", role="vector"),
        Line(steepest.contact, point + normal * reach, "end", role="vector"),
        angle,
        caption([angle.point((angle.start + angle.end) / 2)], "pressure angle", "dimension", travel + normal),
        *dimension(tip, cam.trace(cam.programme.height), RIGHT * (1.6 * cam.follower.radius), "lift"),
        *Board(exercise, cam, cam_stations(exercise, cam.programme)).rotation_arrow("rotation"),
        named("base circle", on_circle(cam.base_radius, 200, 215, 185)),
        named("prime circle", on_circle(cam.prime_radius, 5, 15, -5)),
        named("pitch curve", on_pitch),
        named("outline", on_outline),
        caption([point], "pitch point", "dimension", DOWN + LEFT),
        caption([tip], "trace point", "dimension", LEFT + UP),
        caption([tip + UP * (3.4 * cam.follower.radius) + LEFT * 2], "follower", "dimension", LEFT + UP),
    ]
    return Illustration("A cam and roller, with each part named", shapes, (116, 135), 0.16 * steepest.size)


FIGURES = {"terms": _terms}
