"""Printed answers, and warnings whose cures must really cure."""

import math
import re

import pytest

import construct
from construct.families import build_exercise
from construct.families.plate_cam.studies.motion import unbounded
from tests.known_answers import ROWS
from tests.samples import exercise, motion


def solved(*arguments, **tables):
    return construct.solve(build_exercise(exercise(*arguments, **tables)))


def warning(solution, code):
    return next((each.message for each in solution.warnings if each.code == code), None)


def peaks(solution):
    return [value / 1000 for s in solution.segments if s.law for value in (s.max_velocity, s.max_acceleration)]


def test_printed_peaks():
    assert peaks(construct.solve("simple-harmonic")) == pytest.approx([1.005, 50.53, 1.508, 113.70], abs=0.005)
    assert peaks(construct.solve("motion-diagrams")) == pytest.approx([0.393, 6.17, 0.785, 24.67], abs=0.005)


@pytest.mark.parametrize(
    ("law", "velocity", "acceleration"),
    [("uv", 1, None), ("modified-uv", 1.2, 7.2), ("uar", 2, 4), ("cycloidal", 2, 6.283), ("poly345", 1.875, 5.774)],
)
def test_peak_factors(law, velocity, acceleration):
    rise = solved(f"+1 {law} 180; -1 {law} 180", {"base_radius": 40, "rpm": 30}).segments[0]
    assert (rise.max_velocity, rise.max_acceleration) == pytest.approx((velocity, acceleration), abs=0.001)


def test_times_in_seconds_give_the_speed():
    solution = construct.solve("times-in-seconds")
    assert solution.rpm == pytest.approx(20)
    assert [segment.end for segment in solution.segments] == [144, 192, 312, 360]
    assert solution.segments[0].max_velocity == pytest.approx(2 * 1.5 / 1.2)


def test_every_problem_of_the_course_texts_is_bundled():
    def key(part):
        segments = [(s.end, s.end_lift, s.law) for s in part.programme.segments]
        return segments, part.cam.follower, part.cam.base_radius, part.cam.turn

    plate_cams = [each for each in map(construct.load, construct.list_exercises()) if each.family.name == "plate-cam"]
    bundled = [key(part) for each in plate_cams for part in each.parts if part.cam]
    for row in ROWS:
        assert key(build_exercise(exercise(row.motion, row.cam, row.follower)).part()) in bundled


@pytest.mark.parametrize(
    ("code", "follower"),
    [
        ("pressure-angle", {"kind": "roller", "radius": 10, "offset": -20}),
        ("undercut", {"kind": "flat"}),
        ("undercut", {"kind": "roller", "radius": 200}),
    ],
)
def test_quoted_base_radius_cures_and_is_the_least_that_does(code, follower):
    message = warning(solved(cam={"base_radius": 15}, follower=follower), code)
    base = float(re.search(r"base radius of ([\d.]+) mm", message)[1])
    assert not warning(solved(cam={"base_radius": base}, follower=follower), code)
    assert warning(solved(cam={"base_radius": base - 0.05}, follower=follower), code)


def test_quoted_face_width_cures_edge_contact():
    def with_face(width):
        return warning(
            solved("+20 shm 100; -20 shm 260", follower={"kind": "flat", "face_width": width}), "edge-contact"
        )

    assert "36 mm wide, centred on the stem, would" in with_face(12)
    assert with_face(35.9)
    assert not with_face(36)


def test_impact_and_shaft_warnings():
    assert "0°, 60°, 90° and 150°" in warning(construct.solve("uniform-velocity"), "impact")
    assert "300°" in warning(construct.solve("sudden-drop"), "impact")
    assert warning(solved(cam={"base_radius": 40, "shaft_diameter": 80}), "shaft-too-large")
    assert construct.solve("flat-face").warnings == []


def test_infinite_rates_and_their_signs():
    def spikes(text, order):
        programme = build_exercise({"segments": motion(text)}).part().programme
        return [(round(math.degrees(angle)), sign) for angle, sign in unbounded(programme, order)]

    assert spikes("+9 uv 90; dwell 90; -9 uv 180", 2) == [(0, 1), (90, -1), (180, -1)]
    assert spikes("+9 uar 90; dwell 90; -9 cycloidal 180", 3) == [(0, 1), (45, -1), (90, 1)]
    assert spikes("+9 shm 180; -9 shm 180", 3) == []
    assert spikes("+9 cycloidal 180; -9 0; dwell 180", 1) == [(180, -1)]


def test_laws_are_judged_between_their_real_neighbours():
    def smooth(text):
        steps = construct.steps(build_exercise({"segments": motion(text), "show": ["laws"]}))
        return [row[0] for row in steps[-1].table[1:] if row[-1] == "yes"]

    assert smooth("+9 shm 180; -9 shm 180") == ["SHM (used)"]
    assert smooth("+9 shm 90; dwell 60; -9 shm 150; dwell 60") == ["Cycloidal", "3-4-5"]


@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("guide", [{"offset": 12}, {"offset": -12}, {"arm_length": 70, "pivot_distance": 80}])
def test_velocity_pole_and_the_constructed_pressure_angle(rotation, guide):
    cam, follower = {"base_radius": 35, "rotation": rotation}, {"kind": "roller", "radius": 8, **guide}
    built = build_exercise(exercise("+15 shm 100; -15 shm 150; dwell 110", cam, follower, show=["pressure-angle"]))
    shapes = [shape for step in construct.steps(built) if step.figure == "pressure" for shape in step.shapes]
    peak = construct.solve(built).max_pressure_angle
    arc = next(shape for shape in shapes if shape["kind"] == "arc")
    assert arc["end"] - arc["start"] == pytest.approx(peak.degrees, abs=1e-6)
    named = {shape["label"]: shape["at"] for shape in shapes if shape["kind"] == "point"}
    rate = abs(built.part().programme.at(math.radians(peak.at)).velocity[0])
    assert math.hypot(*named["I"]) == pytest.approx(rate * (math.dist(named["I"], named["Q"]) if "Q" in named else 1))
