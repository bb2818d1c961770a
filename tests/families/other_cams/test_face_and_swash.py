"""Face cams and swash plates against closed forms and a contact simulation."""

import math

import numpy as np
import pytest
import shapely

import construct
from construct.geometry.shapes import Dot
from construct.problem.construction import construct as steps_of
from construct.problem.slips import slips
from tests.families.other_cams.cases import ROLLER, built, dwell, face, fall, lift_at, rise, swash

MOTION = (rise(20, 130, "cycloidal"), dwell(40), fall(20, 120, "uar"), dwell(70))
FACES = {
    "in line": face(*MOTION),
    "offset, anticlockwise": face(*MOTION, follower=ROLLER | {"offset": 15}, rotation="anticlockwise"),
    "pointing left": face(*MOTION, follower=ROLLER | {"offset": -10, "direction": "left"}) | {"method": "projection"},
}


def codes(data):
    return {warning.code: warning.message for warning in construct.solve(built(data)).warnings}


@pytest.mark.parametrize("name", FACES)
def test_a_roller_pushed_against_each_wall_follows_the_programme(name):
    data = FACES[name]
    offset, turn = data["follower"].get("offset", 0), -1 if data["cam"].get("rotation") else 1
    curves = {curve.name: curve for curve in construct.solve(built(data)).curves}
    assert list(curves) == ["pitch", "inner", "outer"]
    angles = np.arange(0, 360, 3.0)
    wanted = math.sqrt(46**2 - offset**2) + np.array([lift_at(data["segments"], angle) for angle in angles])
    turns = np.exp(1j * np.radians(turn * angles + 90 * ("direction" in data["follower"])))
    for wall, away in (("inner", 1), ("outer", -1)):
        line, touching, free = shapely.LineString(curves[wall].points), wanted - away * 3, wanted + away * 3
        for _ in range(14):
            middle = (touching + free) / 2
            centres = (offset + 1j * middle) * turns
            is_free = shapely.distance(line, shapely.points(centres.real, centres.imag)) > 6
            touching, free = np.where(is_free, touching, middle), np.where(is_free, middle, free)
        assert np.abs(free - wanted).max() < 0.01, wall
    across = np.add(curves["inner"].stations, curves["outer"].stations) / 2
    assert np.abs(across - curves["pitch"].stations).max() < 0.001


def test_the_outer_wall_is_undercut_in_a_tight_hollow():
    # The acceleration is nine times the retardation, so the hollow is tight and the nose is not.
    hollow = face(
        rise(20, 50, "uar", acceleration_ratio=9), dwell(130), fall(20, 180), follower={"kind": "roller", "radius": 8}
    )
    message = codes(hollow)["undercut"]
    assert "outer wall" in message
    assert "inner wall" not in message
    pitch, _, outer = construct.solve(built(hollow)).curves
    assert shapely.LineString(outer.points).is_simple
    assert np.abs(shapely.distance(shapely.LineString(pitch.points), shapely.points(outer.points)) - 8).max() < 0.01
    rho = 48**2 / (2 * 20 / 0.1 / math.radians(50) ** 2 - 48)  # r² ÷ (s″ − r), where the rise begins
    assert f"radius of {math.floor(rho * 100) / 100} mm" in message


def test_the_inner_wall_is_undercut_on_a_tight_nose():
    nose = face(rise(25, 30), fall(25, 30), dwell(300), base_radius=60, follower={"kind": "roller", "radius": 30})
    assert "inner wall" in codes(nose)["undercut"]


def test_a_slip_moves_both_walls():
    exercise = built(FACES["in line"])
    backwards = next(slip for slip in slips(exercise, exercise.part()) if slip.code == "wrong-direction")
    right = {curve.name: curve.points for curve in construct.solve(exercise).curves}
    for wall in ("inner", "outer"):
        mirrored = shapely.LineString(np.multiply(right[wall], (-1, 1)))
        assert shapely.distance(mirrored, shapely.points(backwards.curves[wall])).max() < 0.01


@pytest.mark.parametrize(
    ("data", "size"),
    [
        (swash(tilt=20), 1),
        (swash({"offset": 1.5, "kind": "roller", "diameter": 0.5}, tilt=35, rotation="ccw") | {"units": "in"}, 25.4),
        (swash({"offset": -45, "kind": "spherical", "radius": 8}, tilt=7.5) | {"interval": 15, "diagram_scale": 8}, 1),
        (swash(tilt=60) | {"interval": 40}, 1),
    ],
)
def test_a_swash_plate_gives_its_closed_form(data, size):
    exercise = built(data)
    amplitude = abs(data["follower"]["offset"]) * math.tan(math.radians(data["cam"]["tilt"]))
    shapes = [shape for step in steps_of(exercise).steps for shape in step.shapes]
    dots = [shape for shape in shapes if isinstance(shape, Dot) and shape.role == "ordinate"]
    assert len(dots) == 360 // data.get("interval", 30) + 1
    assert [dot.at.y for dot in dots] == pytest.approx(
        [size * amplitude * (1 - math.cos(d.angle)) for d in dots], abs=1e-9
    )
    solution = construct.solve(exercise)
    angles = np.linspace(0, 360, 1001)
    found = np.interp(angles, *np.array(solution.curves[0].points).T)
    assert np.abs(found - amplitude * (1 - np.cos(np.radians(angles)))).max() * size < 0.01
    assert solution.answers["stroke"] == pytest.approx(2 * amplitude)
    assert ("pressure-angle" in codes(data)) == (data["cam"]["tilt"] > 30)


def test_a_stroke_gives_the_tilt():
    solution = construct.solve(built(swash(lift=60, rpm=300) | {"at": [90]}))
    assert solution.answers["tilt"] == pytest.approx(45)
    assert solution.values[0].velocity == pytest.approx(30 * 10 * math.pi)


def test_a_ball_near_the_rim_runs_off_it():
    ball = {"offset": 30, "kind": "spherical", "radius": 10}
    assert "70 mm" in codes(swash(ball, tilt=30, diameter=66))["edge-contact"]
    assert not codes(swash(ball, tilt=30, diameter=70))
