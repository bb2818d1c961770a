"""The pressure angle: constructed at the pitch point through the velocity pole, then plotted round the cam."""

import math

import numpy as np

from construct.families.plate_cam.mechanics.analysis import Analysis, Extreme
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.studies.graph import Graph
from construct.families.plate_cam.studies.placing import Position, centre_point, on_finished_cam
from construct.families.plate_cam.studies.tabulating import plotting_table
from construct.formats.units import DEGREE, Unit, degrees, number
from construct.formats.wording import sense
from construct.geometry.dimensions import angle_dimension, circle_caption, dimension
from construct.geometry.instruments import foot, meet
from construct.geometry.plane import ORIGIN, RIGHT, Box
from construct.geometry.shapes import Circle, Dot, Line, Shape, Text
from construct.geometry.steps import Construction, Figure, Step
from construct.motion.programme import Motion


def study_pressure_angle(exercise: CamExercise, part: CamPart) -> Construction:
    assert part.cam
    analysis, unit = Analysis(part.cam), exercise.unit
    flat = part.cam.follower.kind == "flat"
    position = Position(part.cam, _fastest(analysis) if flat else analysis.pitch_point)
    steps = [_place(position, unit, flat), _normal(position, unit, flat)]
    figures = {"pressure": on_finished_cam("Pressure angle", exercise, part)}
    if flat:
        steps.append(_face(position, analysis, unit))
    else:
        steps += [_measure(position, unit), _plot(analysis, unit, part.lift_unit)]
        figures["pressure-graph"] = Figure("Pressure angle round the cam", part=part.letter)
    return Construction(figures, steps)


def _fastest(analysis: Analysis) -> Extreme:
    motion = analysis.motion
    index = int(np.argmax(np.abs(motion.velocity)))
    return Extreme(0.0, *(float(column[index]) for column in (motion.angle, motion.lift, motion.velocity)))


def _place(position: Position, unit: Unit, flat: bool) -> Step:
    cam, angle, trace = position.cam, position.where.angle, position.trace
    guide, ahead = cam.follower.guide, trace + position.travel * (0.5 * position.size)
    turned = f"{DEGREE.measured(angle)} {sense(-cam.turn)} from its starting position"
    if isinstance(guide, Arm):
        pivot = position.carried(guide.pivot)
        shapes: list[Shape] = [Line(pivot, trace), Dot(pivot, "Q", role="centre-point", side=pivot)]
        wording = f"Mark the pivot [Q], {turned}, and draw the arm"
        way = "square to the arm"
    else:
        shapes = [Line(foot(ORIGIN, Line(trace, ahead)), trace, role="centre")]
        wording, way = f"Draw the follower's axis {turned}", "along the axis"
        if guide.offset:
            shapes.append(Circle(ORIGIN, abs(guide.offset), role="offset-circle"))
            wording += ", touching the offset circle"
    arrow = Line(trace, ahead, "end", role="vector")
    shapes += [centre_point(), position.follower(), Dot(trace, "Z", role="centre-point", side=arrow.along.square)]
    tip = "the face's plotted point" if flat else "the follower's centre" if cam.follower.radius else "the knife-edge"
    near = " It is near the steepest part of the diagram."
    if isinstance(guide, Arm) or guide.offset:
        near = (
            f" Because of the {'arm' if isinstance(guide, Arm) else 'offset'}, it need not be on the steepest stroke."
        )
    which = "the follower moves fastest" if flat else "the pressure angle is greatest, so this is the pitch point"
    return Step(
        "pressure",
        "pitch-point",
        "Place the follower where it moves fastest" if flat else "Place the follower at the pitch point",
        f"{wording}. Mark {tip} [Z], {unit.measured(trace.length)} from [O]. From [Z] draw the direction of "
        f"travel, {way}.",
        f"At {degrees(angle, 1)} of the turn {which}." + ("" if flat else near),
        "Protractor, rule",
        [*shapes, arrow, Text(ahead, "travel", role="vector", side=arrow.along)],
    )


def _normal(position: Position, unit: Unit, flat: bool) -> Step:
    guide, contact, outward = position.cam.follower.guide, position.contact, position.normal
    start = contact if flat else position.trace
    ahead = start + outward * (0.5 * position.size)
    across = position.carried(RIGHT)
    on_line = abs(across.cross(outward)) > 1e-6
    pole = meet(Line(ORIGIN, across), Line(start, ahead)) if on_line else None
    shapes: list[Shape] = [Line(start, ahead, "end", role="vector"), Text(ahead, "normal", role="vector", side=outward)]
    if flat:
        shapes.append(Dot(contact, "R", role="centre-point", side=outward))
    if pole is None or pole.length > 2.5 * position.size:
        wording = (
            "The velocity pole is off the paper here. Draw the normal square to the outline where the follower touches."
        )
    else:
        if isinstance(guide, Arm):
            rate = number(abs(position.where.velocity), 3)
            wording = (
                f"The arm turns {rate} times as fast as the cam. On the line through [O] and [Q], mark the velocity "
                f"pole [I] so that [O][I] is {rate} of [Q][I]: it is {unit.measured(pole.length)} from [O]."
            )
            shapes.append(Line(ORIGIN, position.carried(guide.pivot)))
        else:
            side = "right" if pole.dot(across) > 0 else "left"
            wording = (
                f"Here the follower moves {unit.measured(pole.length)} for each radian of the cam: that is the "
                f"diagram's slope. From [O], square to the axis and to the "
                f"{side} as you look out along it, set off that length to the velocity pole [I]."
            )
        wording += (
            " From [I] draw the normal square to the face, which it meets at the point of contact [R]."
            if flat
            else " Join [I] to [Z] and produce it: this is the normal."
        )
        shapes = [Line(ORIGIN, pole), Dot(pole, "I", role="centre-point", side=pole), Line(pole, start), *shapes]
    why = (
        "At the pole the cam and the follower have the same velocity, so the normal at the contact must pass "
        "through it."
    )
    return Step("pressure", "normal", "Find the normal", wording, why, "Set square, rule", shapes)


def _measure(position: Position, unit: Unit) -> Step:
    trace, travel, normal = position.trace, position.travel, position.normal
    sweep = math.atan2(travel.cross(normal), travel.dot(normal))
    circle = Circle(ORIGIN, trace.length, role="pitch-circle")
    cam, check = position.cam, ""
    if not isinstance(cam.follower.guide, Arm):
        across = abs(cam.turn * position.where.velocity - cam.follower.guide.offset)
        check = (
            f"Its tangent is the pole's distance from the axis over the point's height along it, "
            f"{unit.bare(across)} ÷ {unit.bare(cam.home + position.where.lift)}."
        )
    return Step(
        "pressure",
        "pressure-angle",
        "Measure the pressure angle",
        "Measure the angle at [Z] between the direction of travel and the normal: it is "
        f"{DEGREE.about(abs(sweep))}. With "
        f"centre [O] and radius {unit.measured(circle.radius)} draw the pitch circle through [Z].",
        "The cam pushes along the normal, so the greater this angle, the more of the push goes sideways "
        "into the guide.",
        "Protractor, compass",
        [
            *angle_dimension(trace, trace + travel * (0.33 * position.size), sweep, degrees(abs(sweep), 1)),
            circle,
            circle_caption(circle, "pitch circle", "dimension"),
        ],
        check,
    )


def _face(position: Position, analysis: Analysis, unit: Unit) -> Step:
    least, greatest = analysis.contact_range or (0.0, 0.0)
    gap, guide = (position.contact - position.trace).length, position.cam.follower.guide
    if isinstance(guide, Arm):
        needs = f"Over the whole turn contact runs from {unit(least)} to {unit(greatest)} along the face from the pivot"
    else:
        centred = analysis.centred_face_width or 0
        needs = (
            f"Over the whole turn contact runs from {unit(-least)} left of the cam centre to {unit(greatest)} "
            "right of it" + ", as you look out along the axis" * bool(position.cam.bearing)
        )
        needs += f" (a face centred on its axis needs {unit(centred)})" if centred > greatest - least + 0.01 else ""
    return Step(
        "pressure",
        "face-width",
        "Find the width of the face",
        "The normal is parallel to the travel, so the pressure angle is zero. Contact is "
        f"{unit.measured(gap)} from [Z]. "
        f"{needs}, so the least width is {unit(greatest - least)}.",
        "A flat face cannot jam, but it must be wide enough to follow the contact.",
        "Rule",
        dimension(position.trace, position.contact, position.travel * (0.2 * position.size), unit.bare(gap)),
    )


def _plot(analysis: Analysis, unit: Unit, lift_unit: Unit) -> Step:
    cam, peak = analysis.cam, analysis.pitch_point
    limit = cam.max_pressure_angle
    top = math.ceil(math.degrees(max(peak.value, limit)) / 10 + 0.6) * 10
    graph = Graph(Box(0, 0, 150, 44), 0, math.radians(top))
    shapes = [
        *graph.axes(),
        *graph.boundaries(cam.programme, lettered=True),
        *graph.level(limit, f"limit {degrees(limit)}"),
    ]
    shapes += [shape for tick in range(10, top + 1, 10) for shape in graph.tick(math.radians(tick), f"{tick}°")]
    shapes += [graph.curve(analysis.motion.angle, analysis.pressure_angles())]
    shapes += graph.peak(peak.angle, peak.value, degrees(peak.value, 1))
    verdict = "above" if peak.value > limit + 1e-6 else "within"
    wording = (
        f"Find the angle in the same way at other stations, and plot it. Its peak is {verdict} the limit of "
        f"{degrees(limit)}."
    )
    if base := analysis.smallest_base(limit, -math.inf):
        wording += f" The smallest base radius that keeps this motion within it is {unit(unit.rounded_up(base))}."
    why = "A larger cam spreads the same lift over a longer flank, so the flank is less steep."
    rate_unit = Unit("rad", 1, 3) if isinstance(cam.follower.guide, Arm) else unit

    def columns(motion: Motion) -> list[list[str]]:
        angles = cam.follower.pressure_angle(cam.home + motion.lift, motion.velocity, cam.turn)
        lifts, slopes = map(lift_unit.measured, motion.lift.round(9)), map(rate_unit.bare, motion.velocity)
        return [list(lifts), list(slopes), [degrees(angle, 1) for angle in angles]]

    table = plotting_table(cam.programme, ("Lift", f"Slope, {rate_unit.name}/rad", "Pressure angle"), columns)
    title = "Plot it against the limit"
    return Step("pressure-graph", "pressure-graph", title, wording, why, "French curve", shapes, table=table)
