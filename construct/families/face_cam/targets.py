"""A face cam's two walls and its diagram, and what a worksheet prints for them."""

from dataclasses import replace

import numpy as np
import shapely

from construct.families.face_cam.groove import disc_radius, groove_of
from construct.families.plate_cam import targets as plate
from construct.families.plate_cam.diagram import answer_stations
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import TURN, Box, Point
from construct.problem.targets import Ground, Target

_CHORD = 0.002  # mm between a curve and its chords


def targets(exercise: CamExercise, part: CamPart) -> list[Target]:
    cam, (outline, diagram) = part.cam, plate.targets(exercise, part)
    assert cam
    groove = groove_of(cam)
    points = shapely.get_coordinates(shapely.simplify(shapely.linestrings(groove.outer[:: -cam.turn]), _CHORD))
    contacts, states = groove.contact_path
    angles = states[shapely.STRtree(shapely.points(contacts)).nearest(shapely.points(points)), 0]
    angles[0], angles[-1] = 0.0, TURN
    touches = groove.touching(*np.array([(each.angle, each.lift) for each in answer_stations(exercise, part)]).T)
    stations = [replace(each, at=Point.of(at)) for each, at in zip(outline.stations, cam.drawn(touches), strict=True)]
    inner = replace(outline, name="inner", title="Inner wall", line="inner wall", weight=outline.weight / 2)
    outer = replace(inner, name="outer", title="Outer wall", line="outer wall", stations=stations)
    return [inner, replace(outer, points=cam.drawn(points), angles=angles), diagram]


def grounds(exercise: CamExercise, part: CamPart) -> list[Ground]:
    cam, (ground, diagram) = part.cam, plate.grounds(exercise, part)
    assert cam
    needed, disc = (
        Box(0, 0, 0, 0).grown(each) for each in (groove_of(cam).greatest_radius, disc_radius(exercise, cam))
    )
    return [replace(ground, room=Box.joining([ground.room, needed]), wanted=Box.joining([ground.room, disc])), diagram]
