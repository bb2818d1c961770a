"""The sharpest place on the cam, what an undercut loses there, and the size that would cure it."""

import math
from dataclasses import replace

import numpy as np
import shapely

from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.mechanics.followers import FlatFollower
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.studies.graph import Graph
from construct.families.plate_cam.studies.placing import Position, centre_point, on_finished_cam
from construct.families.plate_cam.studies.tabulating import plotting_table
from construct.families.plate_cam.transfer.profile import needs_wider_face
from construct.formats.units import Unit, degrees
from construct.geometry.dimensions import caption
from construct.geometry.plane import TURN, Box, Point, as_rows, lengths
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape
from construct.geometry.steps import Construction, Figure, Step
from construct.motion.envelope import track
from construct.motion.programme import Motion


def study_curvature(exercise: CamExercise, part: CamPart) -> Construction:
    assert part.cam
    analysis, unit = Analysis(part.cam), exercise.unit
    figure = on_finished_cam("Radius of curvature", exercise, part)
    construction = Construction({"curvature": figure}, [_sharpest(analysis, unit)])
    if analysis.lost_lift.value:
        step, window = _undercut(analysis, part, unit)
        construction.extend(Construction({"undercut": replace(figure, title="Undercut", cropped=window)}, [step]))
    graph = Figure("The size of the cam", part=part.letter)
    construction.extend(Construction({"curvature-graph": graph}, [_plot(analysis, unit)]))
    return construction


def _sharpest(analysis: Analysis, unit: Unit) -> Step:
    cam, sharpest = analysis.cam, analysis.sharpest
    position, radius, roller = Position(cam, sharpest), sharpest.value, cam.follower.radius
    contact = position.contact
    shapes: list[Shape] = [centre_point(), position.follower(), Dot(contact, "R", role="centre-point", side=contact)]
    wording = (
        f"The cam bends most tightly where the follower stands at {degrees(sharpest.angle, 1)} of the turn. "
        f"Mark [R], where it {'touches' if radius > 0 or cam.given else 'ought to touch'}."
    )
    if radius > 0:
        centre = contact - position.normal * radius
        shapes += [Line(contact, centre), Circle(centre, radius, role="vector"), Dot(centre, "Z₁", role="centre-point")]
        wording += (
            f" Go {unit.measured(radius)} inwards along the normal to [Z₁]. The circle with centre [Z₁] "
            "through [R] fits the "
            "outline there, and its radius is the least radius of curvature."
        )
    elif cam.given:
        wording += " The outline comes to a corner there, so its least radius of curvature is zero."
    else:
        wording += (
            f" The motion asks for a radius of curvature of {unit(radius)} there. Below zero the outline "
            "turns back on itself, so the cam is undercut."
        )
    if analysis.corners and radius > 0:
        wording += " That leaves aside the sharp corners, where the velocity changes at once."
    if roller:
        why = (
            f"The outline's radius is the pitch curve's, {unit(radius + roller)}, less the follower's, {unit(roller)}."
        )
    elif isinstance(cam.follower, FlatFollower) and not needs_wider_face(cam.follower, analysis) and not cam.given:
        push = radius - cam.base_radius - sharpest.lift
        why = (
            "Under a flat face the radius is base radius + lift + acceleration per radian², here "
            f"{unit.bare(cam.base_radius)} + {unit.bare(sharpest.lift)} {'−' if push < 0 else '+'} {unit(abs(push))}."
        )
    elif cam.follower.kind == "flat":
        why = "The harder a flat follower is slowed, the more pointed its cam must be."
    else:
        why = "A knife-edge can follow any curve, but a sharp nose wears quickly."
    return Step("curvature", "curvature", "Find the sharpest place", wording, why, "Compass, rule", shapes)


def _undercut(analysis: Analysis, part: CamPart, unit: Unit) -> tuple[Step, Box]:
    cam, lost = analysis.cam, analysis.lost_lift
    corner = Point.of(cam.touching(np.array([lost.angle]), np.array([lost.lift]))[0])
    path = track(cam.programme, cam.contact, cam.greatest_radius / 2e6)[0]
    gaps = shapely.distance(cam.ring, shapely.points(path))
    # The loop is the run of cut-away points that passes nearest the corner.
    away = np.flatnonzero(gaps > 6e-4)
    runs = np.split(away, np.flatnonzero(np.diff(away) > 1) + 1)
    run = min(runs, key=lambda run: lengths(path[run] - tuple(corner)).min(initial=np.inf))
    loop = np.concatenate([as_rows([corner]), path[run], as_rows([corner])])
    reach = 1.5 * min(float(lengths(loop - tuple(corner)).max()), 0.6 * cam.greatest_radius)
    reach = max(reach, 2 * lost.value * analysis.lever)
    window = Box.around(as_rows([corner])).grown(reach)

    actual = Position(cam, replace(lost, lift=lost.lift - lost.value, velocity=0.0))
    shapes: list[Shape] = [
        Curve(loop, role="comparison"),
        actual.follower("vector"),
        Dot(corner, "Z₂", role="centre-point"),
    ]
    seen = loop[lengths(loop - tuple(corner)) < reach]
    shapes.append(caption([Point.of(seen[np.argmax(lengths(seen - tuple(corner)))])], "cut away", "dimension"))
    step = Step(
        "undercut",
        "undercut",
        "Look closely at the undercut",
        f"This view is about {unit.measured(2 * reach)} across. The dashed line is "
        "the outline that the motion asks for. It crosses itself, and all beyond the crossing is cut "
        "away, which leaves "
        f"the corner [Z₂]. At {degrees(lost.angle, 1)} the follower rolls or slides over that corner, "
        f"{part.lift_unit(lost.value)} lower than it should be.",
        "The metal that would lift the follower here is in its way a moment earlier or later.",
        "",
        shapes,
    )
    return step, window


def _plot(analysis: Analysis, unit: Unit) -> Step:
    cam, sharpest, radii = analysis.cam, analysis.sharpest, analysis.cam_radii()
    limit, top = cam.min_curvature_radius, unit.round_size(1.5 * cam.greatest_radius + cam.min_curvature_radius)
    graph = Graph(Box(0, 0, 150, 44), max(min(1.4 * sharpest.value, 0), -3 * top), top)
    shapes = [*graph.axes(f"Radius of curvature, {unit.name}"), *graph.boundaries(cam.programme, lettered=True)]
    shapes += [*graph.tick(0, "0"), *graph.tick(top, unit.bare(top))]
    shapes += graph.level(limit, f"limit {unit.bare(limit)}") if limit else []
    # Flat and hollow parts have no radius to show, so the curve breaks there.
    shown = np.flatnonzero(radii < top)
    for run in np.split(shown, np.flatnonzero(np.diff(shown) > 1) + 1):
        shapes += [graph.curve(analysis.motion.angle[run], radii[run])] if len(run) > 1 else []
    shapes += graph.peak(sharpest.angle % TURN, sharpest.value, unit.bare(sharpest.value))
    wording = (
        "Plot the radius of curvature round the cam, leaving gaps where the outline is nearly flat or is hollow. "
        f"It must stay above {unit(limit) if limit else 'zero'}."
    )
    for_curvature = None if cam.given else analysis.smallest_base(math.pi, limit)
    if for_curvature:
        wording += f" That needs a base radius of {unit(unit.rounded_up(for_curvature))}."
    if cam.follower.kind != "flat" and (base := analysis.min_base_radius):
        wording += (
            f" With the pressure angle also within {degrees(cam.max_pressure_angle)}, the smallest base radius is "
            f"{unit(unit.rounded_up(base))}."
        )
    wording += "" if cam.given else f" This cam's base radius is {unit(cam.base_radius)}."
    why = "Adding to the base radius blunts every part of the outline."

    def columns(motion: Motion) -> list[list[str]]:
        found = cam.follower.cam_radius(cam.home + motion.lift, motion.velocity, motion.acceleration, cam.turn)
        return [[unit.bare(radius) if radius < top else "–" for radius in found]]

    table = plotting_table(cam.programme, [f"Radius, {unit.name}"], columns)
    return Step("curvature-graph", "curvature-graph", "Size the cam", wording, why, "French curve", shapes, table=table)
