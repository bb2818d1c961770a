"""What a student draws for a plate cam, its outline and its diagram, and what a worksheet prints for them."""

import numpy as np
import shapely

from construct.families.plate_cam.diagram import answer_stations, cam_stations, diagram_scale
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.wording import sense
from construct.geometry.plane import ORIGIN, TURN, Array, Box, Point, lengths, rows
from construct.geometry.shapes import Curve, Line
from construct.motion.envelope import sweep
from construct.motion.slips import phases
from construct.motion.stations import stroke_stations
from construct.problem.targets import Ground, Plotted, Target

_CHORD = 0.002  # mm between a curve and its chords
_CYCLE = "the cam's turn"


def targets(exercise: CamExercise, part: CamPart) -> list[Target]:
    diagram = _diagram(exercise, part)
    return [_outline(exercise, part, part.cam), diagram] if part.cam and not exercise.read_back else [diagram]


def _simplified(points: Array) -> Array:
    return shapely.get_coordinates(shapely.simplify(shapely.linestrings(points), _CHORD))


def _outline(exercise: CamExercise, part: CamPart, cam: Cam) -> Target:
    points = _simplified(cam.outline[:: -cam.turn])  # the stations go against the rotation
    contacts, states = cam.contact_path
    touched = shapely.STRtree(shapely.points(contacts)).nearest(shapely.points(points))
    angles = states[touched, 0]
    angles[0], angles[-1] = 0.0, TURN
    stations = answer_stations(exercise, part)
    places = cam.drawn(cam.touching(*np.array([(station.angle, station.lift) for station in stations]).T))
    plotted = [Plotted(each.label, each.angle, Point.of(at)) for each, at in zip(stations, places, strict=True)]
    return Target(
        "cam",
        "Cam",
        "cam",
        cam.drawn(points),
        angles,
        plotted,
        course="loop",
        weight=60,
        line="outline",
        cycle=_CYCLE,
        phases=phases(part.programme),
    )


def _diagram(exercise: CamExercise, part: CamPart) -> Target:
    scale, programme = diagram_scale(exercise, part), part.programme
    angles, lifts, _ = sweep(programme, 200)
    points = _simplified(rows(angles / TURN * scale.length, lifts * scale.stretch))
    stations = answer_stations(exercise, part)
    aliases = {
        label: station.angle
        for lettered in (stroke_stations(programme, exercise.divisions), cam_stations(exercise, programme))
        for station in (lettered.closing, *lettered.in_order)
        for label in (station.letter, station.number)
        if label
    }
    return Target(
        "diagram",
        "Displacement diagram",
        "diagram",
        points,
        points[:, 0] / scale.length * TURN,
        [Plotted(each.label, each.angle, scale.point(each.angle, each.lift)) for each in stations],
        course="graph",
        weight=40,
        line="displacement curve",
        cycle=_CYCLE,
        phases=phases(programme),
        aliases=aliases,
    )


def grounds(exercise: CamExercise, part: CamPart) -> list[Ground]:
    scale, programme = diagram_scale(exercise, part), part.programme
    diagram = Ground(
        "diagram",
        Box(0, 0, *scale.point(programme.segments[-1].end, programme.height)),
        "Diagram: {scale}.",
        turn=scale.length,
        is_turn_stated=exercise.base_line is not None,
        stretch=scale.stretch,
        lift_unit=part.lift_unit,
    )
    return [_cam_ground(part.cam, exercise.read_back), diagram] if part.cam else [diagram]


def _cam_ground(cam: Cam, is_given: bool) -> Ground:
    """The room is square about the centre, so that it says nothing of the cam's shape."""
    guide, traced = cam.follower.guide, float(lengths(cam.pitch_curve(0.1)).max()) if cam.follower.radius else 0.0
    needed = max(cam.greatest_radius, traced, guide.distance if isinstance(guide, Arm) else 0.0)
    rings, chains, rays = [ORIGIN], [], []
    if isinstance(guide, Arm):
        rings.append(guide.pivot.turned(-cam.bearing))
        chains.append(Line(ORIGIN, rings[1]))
    else:
        rays.append(Line(Point(guide.offset, 0), Point(guide.offset, 1)).turned(-cam.bearing))
    line = "to the pivot" if chains else "follower's axis"
    return Ground(
        "cam",
        Box(0, 0, 0, 0).grown(needed),
        f"Cam: {{scale}}, {sense(cam.turn)} about the ring. Chain line: {line}.",
        rings,
        chains,
        [Curve(cam.drawn(cam.outline), role="outline")] if is_given else [],
        rays,
        wanted=Box(0, 0, 0, 0).grown(max(needed, traced + cam.follower.radius)),
    )
