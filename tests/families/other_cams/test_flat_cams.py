"""Wedge, drum and end cams against closed forms and a contact simulation."""

import math

import numpy as np
import pytest
import shapely

import construct
from construct.geometry.shapes import Dot
from construct.problem.construction import construct as steps_of
from construct.problem.slips import slips
from tests.families.other_cams.cases import (
    KNIFE,
    SIZES,
    SOUND,
    UNSOUND,
    built,
    drum,
    dwell,
    end,
    fall,
    length_of,
    path_height,
    resting_height,
    rise,
    wedge,
)

SIDES = {"upper": 1, "lower": -1, "outline": -1}
INTEGRATED = ("modified-sine", "modified-trapezoid")  # their independent route is a numerical one


def solved(data):
    return construct.solve(built(data))


def radius_of(data):
    return data["follower"].get("radius", data["follower"].get("diameter", 0) / 2)


def wrapped(data, points):
    laps = [0] if data["family"] == "wedge-cam" else [-1, 0, 1]
    return np.concatenate([np.add(points, (lap * length_of(data), 0)) for lap in laps])


def warnings_of(data):
    return {warning.code: warning.message for warning in solved(data).warnings}


@pytest.mark.parametrize("name", SOUND)
def test_constructed_points_equal_the_closed_form(name):
    data, size = SOUND[name], SIZES[SOUND[name].get("units", "mm")]
    shapes = [shape for step in steps_of(built(data)).steps for shape in step.shapes]
    plotted = [shape for shape in shapes if isinstance(shape, Dot) and shape.role == "pitch"]
    assert len(plotted) >= 7
    tolerance = 1e-7 if name.endswith(INTEGRATED) else 1e-9
    for dot in plotted:
        x = dot.angle / math.tau * length_of(data)
        assert tuple(dot.at) == pytest.approx((x * size, path_height(data, x) * size), abs=tolerance)


@pytest.mark.parametrize("name", SOUND)
def test_a_roller_run_along_each_wall_follows_the_programme(name):
    data, size = SOUND[name], SIZES[SOUND[name].get("units", "mm")]
    pitch, *walls = solved(data).curves
    places = np.linspace(0, length_of(data), 181)
    wanted = np.array([path_height(data, x) for x in places])
    assert np.abs(np.interp(places, *np.array(pitch.points).T) - wanted).max() * size < 0.01
    for wall in walls:
        points = wrapped(data, wall.points)
        found = [resting_height(points, radius_of(data), x, SIDES[wall.name]) for x in places]
        assert np.abs(found - wanted).max() * size < 0.01, wall.name


def test_wall_stations_lie_one_radius_along_the_normal():
    pitch, upper, lower = solved(SOUND["steep drum"]).curves
    angles = np.radians(np.arange(0, 361, 30))
    centres = np.column_stack([30 * angles, 35 * (1 - np.cos(angles))])
    slopes = np.arctan(35 * np.sin(angles) / 30)
    normals = 7 * np.column_stack([-np.sin(slopes), np.cos(slopes)])
    for curve, wanted in ((pitch, centres), (upper, centres + normals), (lower, centres - normals)):
        assert np.abs(curve.stations - wanted).max() < 1e-9


def test_the_known_drum():
    solution = construct.solve(construct.load("steep-groove"))
    assert [curve.name for curve in solution.curves] == ["pitch", "upper", "lower"]
    assert solution.answers["development_length"] == pytest.approx(188.50, abs=0.005)
    assert solution.answers["pressure_angle"] == pytest.approx(49.4, abs=0.05)
    assert solution.answers["floor_pressure_angle"] == pytest.approx(56.7, abs=0.05)
    assert [warning.code for warning in solution.warnings] == ["pressure-angle"]


@pytest.mark.parametrize("name", UNSOUND)
def test_an_undercut_wall_neither_loops_nor_cuts_the_roller(name):
    data = UNSOUND[name]
    solution, radius = solved(data), radius_of(data)
    pitch, *walls = solution.curves
    path = shapely.LineString(wrapped(data, pitch.points))
    for wall in walls:
        assert np.diff(np.array(wall.points)[:, 0]).min() > -1e-6
        assert np.abs(shapely.distance(path, shapely.points(wall.points)) - radius).max() < 0.005
    assert ("undercut" in warnings_of(data)) == bool(radius)
    assert len(steps_of(built(data)).steps) > 6


def test_a_corner_loses_what_the_closed_form_says():
    slope = math.atan(40 / (35 * math.pi))
    assert solved(UNSOUND["drum with corners"]).lost_lift == pytest.approx(6 / math.cos(slope) - 6, abs=0.002)


def test_lost_lift_is_what_the_simulation_loses():
    data = UNSOUND["drum with a tight stroke"]
    solution, places = solved(data), np.linspace(0, 25, 501)
    lower = wrapped(data, solution.curves[2].points)
    lost = max(path_height(data, x) - resting_height(lower, 10, x, -1) for x in places)
    assert solution.lost_lift == pytest.approx(lost, abs=0.01)


def test_a_groove_can_be_sound_outside_and_undercut_on_its_floor():
    data = drum(rise(40, 90), fall(40, 90), dwell(180), groove_depth=15, follower={"diameter": 20})
    assert solved(data).lost_lift == 0
    assert "on the groove's floor" in warnings_of(data)["undercut"]


def test_the_cures_cure():
    steep = SOUND["steep drum"]
    assert "135.25 mm" in warnings_of(steep)["pressure-angle"]
    assert not warnings_of(steep | {"cam": steep["cam"] | {"diameter": 135.25}})
    assert "pressure-angle" in warnings_of(steep | {"cam": steep["cam"] | {"diameter": 135.2}})
    assert "81.63 mm" in warnings_of(wedge(dwell(10), rise(30, 50)))["pressure-angle"]  # 15π ÷ tan 30°
    assert not warnings_of(wedge(dwell(10), rise(30, 81.63)))


def test_a_plain_wedge_takes_no_blow_at_its_ends():
    solution = solved(SOUND["plain wedge"])
    assert solution.warnings == []
    assert solution.max_pressure_angle.degrees == pytest.approx(math.degrees(math.atan(0.3)))


def test_times_give_the_same_cam_as_angles_and_lengths():
    timed = end(rise(20, 1, key="seconds"), dwell(0.5, "seconds"), fall(20, 1.5, key="seconds"))
    assert np.allclose(
        solved(timed).curves[1].stations, solved(end(rise(20, 120), dwell(60), fall(20, 180))).curves[1].stations
    )
    sliding = wedge(rise(20, 0.5, key="seconds"), dwell(0.1, "seconds"), speed=200) | {"at": [50]}
    solution = solved(sliding)
    assert solution.answers["travel"] == 120
    assert (solution.values[0].lift, solution.values[0].velocity) == pytest.approx((10, math.pi / 2 * 20 / 0.5))
    assert solution.segments[0].max_acceleration == pytest.approx(math.pi**2 / 2 * 20 / 0.5**2)


def test_a_table_of_lifts_makes_a_groove():
    points = [[0, 0], [60, 8], [150, 25], [210, 25], [300, 6]]
    data = {key: value for key, value in drum().items() if key != "segments"} | {"lifts": {"points": points}}
    pitch = np.array(solved(data).curves[0].points)
    assert np.interp([math.radians(angle) * 35 for angle, _ in points], *pitch.T) == pytest.approx(
        [0, 8, 25, 25, 6], abs=0.01
    )
    assert "outline" in [step.topic for step in steps_of(built(data)).steps]


def test_a_wedge_speaks_of_no_angle_of_turn():
    exercise = built(
        wedge(rise(20, 70, "modified-uv"), rise(9, 40, "uv"), fall(8, 45, "uar", acceleration_ratio=2), follower=KNIFE)
    )
    words = " ".join(f"{step.text} {step.why} {step.check}" for step in steps_of(exercise).steps)
    assert "°" not in words
    assert "turn of" not in words
    assert "turns" not in words


@pytest.mark.parametrize("data", [*list(SOUND.values())[-9:], *UNSOUND.values()])
def test_the_standard_form_reads_back_the_same(data):
    first = built(data)
    again = built(first.data)
    assert again.data == first.data
    assert again.part().programme == first.part().programme


def test_the_classic_mistakes_are_known():
    exercise = built(drum(rise(70, 200), fall(70, 160), diameter=60, follower={"diameter": 14}))
    codes = {slip.code for slip in slips(exercise, exercise.part())}
    assert codes >= {"wrong-direction", "base-length", "pitch-curve-as-profile", "offset-along-axis"}


def test_the_tint_covers_the_metal_and_not_the_groove():
    exercise = construct.load("harmonic-drum")
    shapes = [shape for step in steps_of(exercise).steps for shape in step.shapes if shape.role == "metal"]
    tinted = shapely.union_all([shapely.Polygon(shape.points) for shape in shapes])
    curves = {curve["name"]: curve["points"] for curve in construct.solve(exercise).as_dict()["curves"]}
    pitch = shapely.LineString(curves["pitch"])
    roller, height = 12, 70
    assert tinted.distance(pitch) == pytest.approx(roller / 2, abs=0.01)
    assert tinted.area == pytest.approx(math.pi * 60 * height - roller * pitch.length, rel=1e-3)
