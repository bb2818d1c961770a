"""A motion given as a table or a graph, and a cam divided evenly in degrees."""

import re
from itertools import pairwise

import numpy as np
import pytest

import construct
from construct.errors import InputError
from construct.families import build_exercise
from tests import samples, simulation

HARMONIC = samples.motion("+40 shm 180; dwell 30; -40 shm 150")
TABLE = [[angle, round(simulation.programmed_lift(HARMONIC, angle), 4)] for angle in range(0, 361, 30)]
GRAPH = [[0, 0], [45, 20], [90, 20], [200, 32], [200, 25], [300, 0]]


def given(points, follower=None, join="smooth", **top):
    follower = follower or {"kind": "knife-edge"}
    return {"cam": {"base_radius": 45}, "follower": follower, "lifts": {"points": points, "join": join}, **top}


def lifts_on_the_cam(data, angles):
    outline = construct.solve(build_exercise(data)).curves[1].points
    heights = np.array([simulation.lowered(outline, data["follower"], "clockwise", angle) for angle in [0, *angles]])
    return heights[1:] - heights[0]


def test_a_smooth_table_is_followed_at_its_points_and_closely_between():
    data = given(TABLE, {"kind": "roller", "radius": 8, "offset": 10})
    angles = np.arange(0, 360, 15)
    errors = lifts_on_the_cam(data, angles) - [simulation.programmed_lift(HARMONIC, angle) for angle in angles]
    assert np.abs(errors[::2]).max() < 0.01
    assert np.abs(errors).max() < 0.05
    assert [each.motion for each in construct.solve(build_exercise(data)).segments] == ["rise", "dwell", "fall"]


def test_a_straight_graph_is_followed_with_its_drop():
    angles = [10, 60, 145, 199, 201, 250, 330]
    expected = np.interp(angles, *np.array(GRAPH).T)
    assert lifts_on_the_cam(given(GRAPH, join="straight"), angles) == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("seed", range(10))
def test_a_smooth_line_never_overshoots_its_points(seed):
    chance = np.random.default_rng(seed)
    angles = np.sort(chance.choice(np.arange(5, 360, 5), 11, replace=False)).tolist()
    points = [[0, 3], *zip(angles, chance.choice([0, 1, 3, 20, 21], 11).tolist(), strict=True), [360, 3]]
    points = np.array(points, dtype=float)
    programme = build_exercise({"lifts": {"points": points.tolist()}}).part().programme
    for (first, start), (last, end) in pairwise(points):
        lifts = programme.lift(np.radians(np.linspace(first, last - 1e-9, 30))) + points[:, 1].min()
        assert (lifts[0], lifts[-1]) == pytest.approx((start, end), abs=1e-6)
        assert (np.diff(lifts) * np.sign(end - start) >= -1e-9).all()


@pytest.mark.parametrize("kind", samples.FOLLOWERS)
@pytest.mark.parametrize("motion", ["smooth", "straight", "finer"])
def test_points_constructed_on_degree_lines_lie_on_the_pitch_curve(kind, motion):
    data = samples.random_exercise(len(kind) + len(motion), kind)
    if motion == "finer":
        data |= {"interval": 30, "stroke_interval": 15}
    else:
        del data["segments"]
        data["lifts"] = {"points": [[0, 0], [20, 1], [70, 6], [120, 10], [180, 10], [290, 2]], "join": motion}
    exercise = build_exercise(data)
    shapes = [shape for step in construct.steps(exercise) for shape in step.shapes if shape["role"] == "pitch"]
    plotted = {round(shape["angle"], 6): shape["at"] for shape in shapes}
    for station in construct.solve(exercise).stations:
        assert plotted[round(station.angle % 360, 6)] == pytest.approx(station.pitch, abs=1e-9)


def test_lines_are_closer_only_within_curved_strokes():
    data = samples.exercise("+30 uv 90; dwell 60; -30 shm 90; dwell 120", interval=30, stroke_interval=15)
    angles = [round(station.angle) for station in construct.solve(build_exercise(data)).stations]
    assert angles == [0, 30, 60, 90, 120, 150, 165, 180, 195, 210, 225, 240, 270, 300, 330]


def test_a_file_of_lifts_travels_with_the_exercise(tmp_path):
    rows = "".join(f"{angle};{lift}\n".replace(".", ",") for angle, lift in TABLE)
    (tmp_path / "lifts.csv").write_text(f"Angle (deg);Lift (mm)\n{rows}")
    (tmp_path / "cam.toml").write_text('[lifts]\nfile = "lifts.csv"\n')
    exercise = construct.load(tmp_path / "cam.toml")
    assert exercise.data["lifts"] == {"points": TABLE}
    assert tmp_path / "lifts.csv" in exercise.inputs


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ([[0, 0]], "two or more points"),
        ([[0, 0], [90, 5], [60, 9]], "60° follows 90°"),
        ([[0, 0], [90, 0], [90, 9]], "jump up"),
        ([[0, 0], [180, 9], [360, 4]], "does not come back"),
        ([[0, 2], [180, 2]], "never moves"),
        ([[30, 2], [180, 9]], "Add the lift at 0°"),
        ([[0, 0], [90, "high"]], "point 2: lift"),
        ([[0, 0], [90]], "must be an angle and a lift"),
    ],
)
def test_a_bad_table_gets_its_cause(points, words):
    with pytest.raises(InputError, match=re.escape(words)):
        build_exercise(given(points))
