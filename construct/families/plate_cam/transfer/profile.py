"""From the plotted points to the outline: the pitch curve, the follower at each point, and their envelope."""

import math

import numpy as np

from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.followers import FlatArm, FlatFollower
from construct.families.plate_cam.transfer.board import Board
from construct.formats.units import degrees
from construct.formats.wording import counted, listed
from construct.geometry.dimensions import caption
from construct.geometry.plane import Point, lengths
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape
from construct.motion.stations import Station
from construct.motion.wording import blending

PENCIL = 0.1  # mm; a smaller undercut is lost in the width of the line


def draw_profile(board: Board, analysis: Analysis) -> None:
    follower = board.cam.follower
    if follower.kind == "knife-edge":
        wording, why = (
            _joining(board),
            "A knife-edge touches the cam at its point, so these points lie on the cam itself.",
        )
        _outline(board, analysis, wording, why, [])
        return
    tip = _tip(board)
    if follower.radius:
        _rollers(board, tip)
        wording = f"Draw a smooth curve that just touches every {tip} on its inner side, and cuts into none."
        why = f"The cam touches each {tip} square to the pitch curve, so not always on the station's line."
    else:
        _faces(board, analysis)
        wording = "Draw a smooth curve that just touches every face, and crosses none."
        why = "A flat face mostly touches the cam to one side of its plotted point, so the outline misses the points."
        if isinstance(follower, FlatFollower) and needs_wider_face(follower, analysis):
            wording += " Where the cam is steep, the curve passes through the end of a face."
    arcs = [
        f"{_span(board, own, f'the {tip} at ')} (radius {board.unit.measured(_dwell_radius(board, own[0]))})"
        for segment, own in zip(board.cam.programme.segments, board.stations.by_segment, strict=True)
        if segment.motion == "dwell"
    ]
    if arcs:
        wording += f" Use the compass, with centre [O], {listed(arcs)}."
        wording += f" The curve runs into {counted(arcs, 'this arc', 'these arcs')} smoothly"
        wording += ", but for a corner where the speed changes at once." if analysis.corners else ", with no corner."
    _outline(board, analysis, wording, why, _contacts(board))


def follower_positions(board: Board) -> None:
    """The steps between the plotted points and the outline. A knife-edge has none."""
    follower = board.cam.follower
    if follower.radius:
        _rollers(board, _tip(board))
    elif follower.kind != "knife-edge":
        _faces(board, Analysis(board.cam))


def _tip(board: Board) -> str:
    return {"roller": "roller", "spherical": "sphere"}.get(board.cam.follower.kind, "face")


def needs_wider_face(follower: FlatFollower, analysis: Analysis) -> bool:
    least, greatest = analysis.contact_range or (0.0, 0.0)
    return least < follower.edges[0] - 1e-6 or greatest > follower.edges[1] + 1e-6


def face_width(board: Board, analysis: Analysis) -> float:
    """The given width, or a round one that contact does not leave."""
    follower = board.cam.follower
    assert isinstance(follower, FlatFollower)
    if math.isfinite(follower.width):
        return follower.width
    half = min((analysis.centred_face_width or 0) / 2, board.cam.greatest_radius + abs(follower.guide.offset))
    return board.unit.round_size(2.1 * half)


def face_length(board: Board, analysis: Analysis) -> float:
    """How far an oscillating face runs from its pivot."""
    follower = board.cam.follower
    assert isinstance(follower, FlatArm)
    farthest = min((analysis.contact_range or (0.0, 0.0))[1], follower.guide.distance + board.cam.greatest_radius)
    return max(follower.guide.length, farthest + 0.08 * board.size)


def _span(board: Board, own: tuple[Station, ...], lead: str = "") -> str:
    first, last = own[0], board.stations.on_cam(own[-1])
    return f"from {lead}[{first.letter or first.number}] to {lead and 'that at '}[{last.letter or last.number}]"


def _dwell_radius(board: Board, station: Station) -> float:
    return float(lengths(board.cam.contact(np.zeros(1), np.array([station.lift]), np.zeros(1)))[0])


def _joining(board: Board) -> str:
    pieces: dict[str, list[str]] = {}
    for segment, own in zip(board.cam.programme.segments, board.stations.by_segment, strict=True):
        if segment.sudden:
            where = _span(board, own) if own[0].letter else f"at {degrees(segment.start)}"
            pieces.setdefault("Rule straight down the drop", []).append(where)
        elif segment.law:
            pieces.setdefault("Draw a smooth curve through the points", []).append(_span(board, own))
        else:
            radius = board.unit.measured(board.points[own[0]].length)
            pieces.setdefault("Use the compass, with centre [O],", []).append(f"{_span(board, own)} (radius {radius})")
    joined = " ".join(f"{how} {listed(spans)}." for how, spans in pieces.items())
    return joined + blending(board.cam.programme, board.stations, "arc")


def _rollers(board: Board, tip: str) -> None:
    radius = board.cam.follower.radius
    board.add(
        "pitch-curve",
        "Draw the pitch curve",
        f"Work lightly, with a chain line. {_joining(board)}",
        f"This is the path of the {tip}'s centre. It is not yet the cam.",
        "French curve, compass",
        [Curve(board.cam.pitch_curve(board.size / 20_000), role="pitch-curve")],
    )
    board.add(
        "followers",
        f"Draw the {tip}s",
        f"With every plotted point as centre, draw a circle of radius {board.unit(radius)}.",
        f"Each circle is the {tip} at that station, and the cam must be there to hold it up.",
        "Compass",
        [
            Circle(board.points[station], radius, role="follower-position", angle=station.angle)
            for station in board.stations.in_order
        ],
    )


def faces(board: Board, analysis: Analysis) -> list[Shape]:
    """A flat follower's face at every plotted point."""
    on_arm = isinstance(board.cam.follower, FlatArm)
    length = face_length(board, analysis) if on_arm else face_width(board, analysis)
    lines: list[Shape] = []
    for station in board.stations.in_order:
        ray, point = board.rays[station.angle], board.points[station]
        along = (point - ray.start).unit if on_arm else ray.along.square
        start = ray.start if on_arm else point - along * (length / 2)
        lines.append(Line(start, start + along * length, role="follower-position", angle=station.angle))
    return lines


def _faces(board: Board, analysis: Analysis) -> None:
    if isinstance(board.cam.follower, FlatArm):
        length = board.unit.measured(face_length(board, analysis))
        wording = f"Line in each arm, from its pivot through its plotted point, to {length} long."
    else:
        half = board.unit(face_width(board, analysis) / 2)
        wording = f"At every plotted point draw the face, square to that station's line and {half} to each side."
    why = "Each line is the follower's face at that station, and the cam must be there to hold it up."
    board.add("followers", "Draw the faces", wording, why, "Set square, rule", faces(board, analysis))


def _contacts(board: Board) -> list[Shape]:
    stations = board.stations.in_order
    angles, lifts = np.array([(station.angle, station.lift) for station in stations]).T
    return [
        Dot(Point.of(point), role="contact", angle=station.angle)
        for point, station in zip(board.cam.touching(angles, lifts), stations, strict=True)
    ]


def _outline(board: Board, analysis: Analysis, wording: str, why: str, contacts: list[Shape]) -> None:
    cam, unit = board.cam, board.unit
    shapes: list[Shape] = [Curve(cam.outline, role="outline"), *contacts]
    if (lost := analysis.lost_lift).value * analysis.lever >= PENCIL:
        place = Point.of(cam.touching(np.array([lost.angle]), np.array([lost.lift]))[0])
        ring = Circle(place, 0.05 * board.size, role="warning")
        around = [ring.point(place.direction + turn) for turn in (0, 0.8, -0.8, math.pi, 2.3, -2.3)]
        shapes += [ring, caption(around, "undercut", "warning")]
        wording += " At the ringed place the two sides cross: stop at the corner, and do not draw the loop."
    check = (
        f"The outline is {unit.measured(cam.base_radius)} from the centre at its nearest, and "
        f"{unit.measured(cam.greatest_radius)} at its farthest."
    )
    if isinstance(cam.follower, FlatFollower) and not needs_wider_face(cam.follower, analysis):
        left, right = map(abs, analysis.contact_range or (0.0, 0.0))
        check += (
            f" Contact wanders along the face, {unit.measured(left)} one way and {unit.measured(right)} the other, "
            f"so the least face width is {unit.measured(left + right)}."
        )
    finding = ("roller-contact",) if cam.follower.radius else ("face-contact",) * (cam.follower.kind == "flat")
    board.add(
        "outline",
        "Line in the cam's outline",
        wording,
        why,
        "French curve, compass",
        shapes,
        check=check,
        techniques=finding,
    )
