"""On the cam: draw it, divide it, and rest the follower on it at each division."""

import math

import numpy as np
import shapely

from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.followers import FlatFollower
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.statement import circle_in_words, given_circles
from construct.families.plate_cam.transfer import hardware
from construct.families.plate_cam.transfer.board import Board
from construct.families.plate_cam.transfer.circles import axis_line, offset_of
from construct.families.plate_cam.transfer.degree_lines import draw_limit_circles, index_divisions, pivot_marks
from construct.families.plate_cam.transfer.pivots import swing_arms
from construct.families.plate_cam.transfer.profile import faces
from construct.formats.units import degrees
from construct.formats.wording import all_of, named, sense
from construct.geometry.dimensions import caption, circle_caption
from construct.geometry.plane import ORIGIN, TURN, UP, Point
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape

_LEAST_HOLLOW = 0.2  # mm: what a pencil can show


def draw_given_cam(board: Board) -> None:
    unit, outline = board.unit, board.exercise.data["outline"]
    shapes: list[Shape] = []
    if "circles" in outline:
        words = []
        for circle in given_circles(board.exercise):
            shapes += [circle, Dot(circle.centre, role="mark"), circle_caption(circle, f"R{unit.bare(circle.radius)}")]
            words.append(f"a circle of {circle_in_words(circle, unit, '[O]')}")
        wording = f"Draw {all_of(words)}."
        if "flank_radius" in outline:
            flank = outline["flank_radius"] * unit.size
            remainders = all_of([unit(flank - circle.radius) for circle in given_circles(board.exercise)])
            wording += (
                f" Join them with arcs of radius {unit(flank)}. To find an arc's centre, take each circle's radius "
                f"from that, and strike the remainders ({remainders}) from the circles' own centres."
            )
        elif len(words) > 1:
            wording += " Join them with their common tangents."
    else:
        wording = "Trace the given outline round it from the plate that ends this exercise, or work on its worksheet."
    board.add(
        "outline",
        "Draw the cam",
        f"Draw centre lines crossing at the shaft's centre [O]. {wording}",
        "The follower's motion will be measured from this outline, so draw it with care.",
        "Compass, rule" if shapes else "French curve",
        [*board.centre_lines(), *shapes, Curve(board.cam.outline, role="outline")],
    )


def divide_for_slide(board: Board) -> None:
    cam, offset = board.cam, offset_of(board)
    axis = board.rays[0.0] = axis_line(board)
    lowest, highest = board.feet.setdefault(0.0, cam.trace(0)), cam.trace(cam.programme.height)
    aside = f"{board.unit(abs(offset))} to the {'right' if offset > 0 else 'left'} of" if offset else "through"
    tip = (
        "knife-edge"
        if cam.follower.kind == "knife-edge"
        else "face"
        if cam.follower.kind == "flat"
        else "follower's centre"
    )
    board.add(
        "axis",
        "Find the follower's travel",
        f"Draw the follower's axis upright, {aside} [O]. On the cam's nearest and farthest parts the {tip} would stand "
        f"{board.unit.measured(lowest.y)} and {board.unit.measured(highest.y)} up it: mark these [A] and [Y].",
        "The distance between them is the lift.",
        "Set square, dividers",
        [axis, Dot(lowest, "A", role="mark", side=UP), Dot(highest, "Y", role="mark", side=UP)],
    )
    draw_limit_circles(board, highest)
    index_divisions(board)


def divide_for_arm(board: Board, arm: Arm) -> None:
    cam, unit = board.cam, board.unit
    circle = Circle(ORIGIN, arm.distance, role="pivot-circle")
    pivots, indexes, marks = pivot_marks(board, arm)
    shapes: list[Shape] = [circle, Dot(arm.pivot, "Q", role="centre-point"), *marks]
    board.add(
        "angles",
        "Divide the pivot circle",
        f"Mark the pivot [Q], {unit(arm.distance)} to the {'right' if arm.side > 0 else 'left'} of [O], and draw the "
        f"pivot circle through it. From [Q], divide it {sense(board.against)} every "
        f"{degrees(board.exercise.interval)}, "
        f"and where the motion changes: {named(indexes)}.",
        board.inversion,
        "Compass, protractor",
        shapes,
    )
    prime = Circle(ORIGIN, cam.prime_radius, role="prime-circle")
    board.add(
        "base-circle",
        f"Draw the {board.prime_name}",
        "With the follower on the cam's nearest part, the end of the arm is at [A], "
        f"{unit.measured(prime.radius)} from "
        f"[O]. Draw the {board.prime_name} through [A].",
        "Every swing of the arm is measured from this circle.",
        "Compass",
        [Dot(cam.trace(0), "A", role="mark", side=UP), prime],
    )
    swing_arms(board, arm, pivots)
    board.rays |= {angle: Line(pivot, board.feet[angle]) for angle, pivot in pivots.items()}


def rest_follower(board: Board, analysis: Analysis) -> None:
    cam, stations = board.cam, board.stations.in_order
    line = "arc" if isinstance(cam.follower.guide, Arm) else "line"
    pitch = cam.pitch([station.angle for station in stations], [station.lift for station in stations])
    dots = [board.plot(station, Point.of(point)) for station, point in zip(stations, pitch, strict=True)]
    shapes: list[Shape] = []
    why = "The diagram records this point of the follower, not the place where it touches the cam."
    if cam.follower.kind == "flat":
        shapes += faces(board, analysis)
        wording = "Slide a set square down each line, square to it, until it touches the cam. Draw the face there"
        if line == "arc":
            wording = "From each pivot draw a line that just touches the cam"
        elif isinstance(cam.follower, FlatFollower) and math.isfinite(cam.follower.width):
            wording = f"Bring a face {board.unit(cam.follower.width)} wide down each line until any part of it touches"
        wording += f", and mark where it crosses that station's {line}."
        if bridges := _bridges(board):
            shapes += bridges
            wording += " Over a hollow the face rests on the high places to each side, and cannot sink in."
    elif radius := cam.follower.radius:
        shapes += [Circle(dot.at, radius, role="follower-position", angle=dot.angle) for dot in dots]
        wording = (
            f"On each {line}, find by trial the centre of a circle of radius {board.unit(radius)} that "
            "just touches the "
            "cam. Draw the circle and mark its centre."
        )
    else:
        wording, why = (
            f"Mark where each {line} crosses the outline.",
            "A knife-edge touches the cam on its own line of travel.",
        )
    instrument = "Set square" if cam.follower.kind == "flat" else "Compass" if cam.follower.radius else "Pencil"
    board.add("followers", "Rest the follower on the cam", wording, why, instrument, [*shapes, *dots])


def _bridges(board: Board) -> list[Shape]:
    """The face across each hollow that it cannot enter."""
    cam, follower = board.cam, board.cam.follower
    body = shapely.Polygon(cam.outline)
    shapes: list[Shape] = []
    for pocket in shapely.get_parts(body.convex_hull.difference(body)):
        if pocket.area < _LEAST_HOLLOW:
            continue
        corners = shapely.get_coordinates(pocket)
        depths = shapely.distance(shapely.points(corners), body.convex_hull.exterior)
        rim, deepest = corners[depths < 1e-6], Point.of(corners[np.argmax(depths)])
        first = rim[np.argmax(np.hypot(*(rim - rim[0]).T))]
        face = Line(Point.of(first), Point.of(rim[np.argmax(np.hypot(*(rim - first).T))]), role="vector")
        if isinstance(follower, FlatFollower) and follower.width < (face.end - face.start).length:
            angle = board.against * (deepest.direction - cam.trace(0).direction) % TURN
            ends = cam.inverted(np.concatenate(follower.corners(cam.home + cam.programme.lift(angle))), angle)
            face = Line(Point.of(ends[0]), Point.of(ends[1]), role="vector")
        if abs((deepest - face.start).cross(face.along)) > _LEAST_HOLLOW:
            shapes += [face, caption([face.middle], "bridged", "dimension", face.middle)]
    return shapes


def show_mechanism(board: Board, analysis: Analysis) -> None:
    board.add(
        "finish",
        "Add the follower and the rotation",
        f"Draw the follower in its starting position, the shaft at [O], and an arrow to show that the cam turns "
        f"{sense(board.cam.turn)}.",
        "Turned the other way, the same cam would give the diagram backwards.",
        "Set square, compass",
        [*hardware.follower(board, analysis), *hardware.shaft(board), *board.rotation_arrow("rotation")],
    )
