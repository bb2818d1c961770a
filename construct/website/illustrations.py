"""Figures that only the lessons need, composed from the engine's shapes."""

import math

import numpy as np

from construct.drawing.frame import Frame
from construct.drawing.illustrate import extent, finished_picture, tracings_of
from construct.drawing.picture import Picture
from construct.drawing.view import Tracing, View
from construct.families.plate_cam.diagram import cam_stations
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.studies.placing import Position, centre_point
from construct.families.plate_cam.transfer.board import Board
from construct.geometry.dimensions import caption, dimension
from construct.geometry.instruments import swing
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Box, Point, as_rows, rows
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape, Text
from construct.website.drawing import Drawing
from construct.website.overviews import picture_of
from construct.website.running import mechanism


def at_step(drawing: Drawing, topic: str) -> Picture:
    """The picture of the step with a topic, leaving no room for the steps that come after it."""
    step = next(step for step in drawing.construction.steps if step.topic == topic)
    tracings = tracings_of(drawing.construction, step.figure)
    last = next(index for index, each in enumerate(tracings) if each.step is step)
    cropped = drawing.construction.figures[step.figure].cropped
    box = cropped or extent(shape for each in tracings[: last + 1] for shape in (*each.lasting, *each.fleeting))
    return View(tracings, [last], Frame.fitting(box, 128, 125), bool(cropped)).picture(last, step.title)


def labelled_cam(drawing: Drawing) -> Picture:
    """A roller cam with its parts named."""
    exercise, cam = drawing.exercise, drawing.part.cam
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
    frame = Frame.fitting(extent(shapes).grown(0.16 * steepest.size), 116, 135)
    return finished_picture([Tracing("terms", "", shapes)], frame, "A cam and roller, with each part named")


def wedge_cam(drawing: Drawing) -> Picture:
    """The displacement diagram cut out as a plate, and slid under the follower."""
    motion, length = drawing.part.programme.sampled(30), 110.0
    edge = rows(motion.angle / TURN * length, motion.lift)
    tip = Point.of(edge[20])
    plate = Curve(np.concatenate([edge, [(length, -14), (0, -14)], edge[:1]]), role="outline")
    stem = [tip, *(tip + Point(*corner) for corner in ((3, 9), (3, 42), (-3, 42), (-3, 9))), tip]
    slides = Line(Point(0.35 * length, -21), Point(0.65 * length, -21), "both", role="rotation")
    return picture_of([plate, Curve(as_rows(stem), role="follower"), slides], (84, 66), "A wedge cam")


def drum_cam(drawing: Drawing) -> Picture:
    """The displacement diagram wrapped round a cylinder as a groove, seen from the side."""
    programme, radius, half = drawing.part.programme, 30.0, 4.0
    around = np.linspace(-TURN / 4, TURN / 4, 91)
    groove = rows(programme.lift(around + programme.strokes[0].angle / 2), radius * np.sin(around))
    pin, drum = Point.of(groove[45]), Box(-18, -radius, programme.height + 18, radius)
    walls = np.concatenate([groove - (1.4 * half, 0), (groove + np.array([1.4 * half, 0]))[::-1]])

    def block(box: Box, role: str) -> Curve:
        corners = [(box.left, box.bottom), (box.right, box.bottom), (box.right, box.top), (box.left, box.top)]
        return Curve(np.array([*corners, corners[0]], dtype=float), role=role)

    shapes: list[Shape] = [
        block(drum, "outline"),
        block(Box(drum.left - 16, -5, drum.left, 5), "shaft"),
        block(Box(drum.right, -5, drum.right + 16, 5), "shaft"),
        Curve(np.concatenate([walls, walls[:1]]), role="follower"),
        Circle(pin, half, role="follower"),
        block(Box(pin.x - 2, pin.y, pin.x + 2, radius + 6), "follower"),
        block(Box(pin.x - 30, radius + 6, pin.x + 30, radius + 11), "follower"),
        Line(Point(pin.x - 12, radius + 17), Point(pin.x + 12, radius + 17), "both", role="rotation"),
        Line(Point(drum.left - 20, 0), Point(drum.right + 20, 0), role="centre"),
    ]
    return picture_of(shapes, (84, 66), "A cylindrical cam")
