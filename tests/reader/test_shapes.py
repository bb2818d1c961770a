"""Cams given in words by their shape, and single strokes, against the closed forms of the textbooks."""

import json
import math
import re
import tomllib

import pytest

from construct.reader import read_statement
from construct.reader.draft import exercise_file


@pytest.fixture
def solved(run, tmp_path):
    def solve(text):
        (tmp_path / "problem.txt").write_text(text, encoding="utf-8")
        status, out, err = run("solve", tmp_path / "problem.txt", "--json")
        assert status == 0, err
        return json.loads(out)

    return solve


def omega(rpm):
    return rpm * math.tau / 60


def test_a_tangent_cam_starts_with_the_acceleration_of_its_flank(solved):
    start, _, top = solved(
        "A tangent cam of least radius 24 mm lifts a roller of radius 10 mm by 12 mm. The angle of ascent is 65°, "
        "and the speed 420 rpm. Find the acceleration as the lift begins."
    )["values"]
    assert start["acceleration"] == pytest.approx(omega(420) ** 2 * (24 + 10), rel=1e-4)
    assert (top["angle"], top["lift"]) == pytest.approx((65, 12))


def test_a_circular_arc_cam_under_a_flat_face(solved):
    start, _, top = solved(
        "A circular arc cam drives a flat-faced follower at 500 rpm. Least radius 20 mm, lift 8 mm, nose radius 5 mm, "
        "flank radius 60 mm. Find the acceleration at the beginning of the lift and at the apex."
    )["values"]
    assert start["acceleration"] == pytest.approx(omega(500) ** 2 * (60 - 20), rel=1e-4)
    assert top["acceleration"] == pytest.approx(-(omega(500) ** 2) * (20 + 8 - 5), rel=1e-4)


def test_an_eccentric_throws_its_follower_off(solved):
    answers = solved(
        "A circular disc cam of diameter 100 mm has its centre displaced 20 mm from the camshaft. The flat follower "
        "has a mass of 2 kg, and a spring of stiffness 4 N/mm exerts 30 N in the lowest position. At what speed "
        "does the follower leave the cam?"
    )
    # At the top the spring alone must supply m e ω².
    assert omega(answers["jump_rpm"]) == pytest.approx(math.sqrt((30 + 4 * 40) / (2 * 0.020)), rel=1e-3)


def test_one_stroke_has_its_value_at_a_time(solved):
    (value,) = solved("A cam at 60 rpm lifts its follower 20 mm in 90° with SHM. Find the velocity after 0.125 s.")[
        "values"
    ]
    assert (value["angle"], value["velocity"]) == pytest.approx((45, math.pi * 20 * omega(60) / (2 * math.pi / 2)))


def test_degree_signs_are_mended_while_something_else_is_missing():
    reading = read_statement(
        "A knife-edge follower rises 24 mm with SHM over 1400 of cam rotation, rests for 400 of cam rotation and "
        "falls with SHM over 1800 of cam rotation. Draw the cam profile."
    )
    assert reading.missing == ["cam.base_radius"]
    assert [each["angle"] for each in tomllib.loads(exercise_file(reading))["segments"]] == [140, 40, 180]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("A ladder AB leans on a wall, and its foot slides away. Plot the locus of its middle.", "ladder"),
        ("Crank OA drives slider B through a connecting rod. Plot the locus of P.", "slider-crank"),
        ("In a quick-return mechanism the crank turns a slotted lever. Find the time ratio.", "quick-return"),
    ],
)
def test_a_linkage_is_sent_to_an_exercise_that_exists(run, tmp_path, text, name):
    assert f"construct new {name} " in str(read_statement(text).error())
    assert run("new", name, "-o", tmp_path / "mine.toml")[0] == 0


def worked_out(sum_):
    """A substitution as a calculator would take it."""
    sum_ = sum_.translate(str.maketrans("[]{}−×", "()()-*")).replace("²", "**2").replace("√", "sqrt")
    sum_ = re.sub(r"(sin|cos) ([\d.]+°)", r"\1(\2)", sum_.replace("cos⁻¹", "acos")).replace("°", f"*{math.pi / 180}")
    names = {"sin": math.sin, "cos": math.cos, "sqrt": math.sqrt, "acos": lambda x: math.degrees(math.acos(x))}
    return eval(sum_, names)


@pytest.mark.parametrize(
    "sizes",
    [
        "tangent cam: lift 12 mm, angle of ascent 65°",
        "tangent cam: nose radius 10 mm, angle of ascent 65°",
        "tangent cam: nose radius 10 mm, lift 12 mm",
        "circular arc cam: lift 8 mm, nose radius 5 mm, angle of ascent 70°",
        "circular arc cam: lift 8 mm, nose radius 5 mm, flank radius 60 mm",
        "circular arc cam: lift 8 mm, flank radius 60 mm, angle of ascent 70°",
        "circular arc cam: nose radius 8 mm, flank radius 60 mm, angle of ascent 70°",
        "circular arc cam: lift 8 mm, angle of ascent 70°. The acceleration period is half the retardation period",
    ],
)
def test_the_working_of_each_principal_size_gives_its_answer(sizes):
    reading = read_statement(f"A flat follower, least radius 24 mm. A {sizes}.")
    lines = [line.rstrip(".°").split(" = ") for line in reading.assumptions if " = " in line]
    assert len(lines) >= 2
    for *_, substitution, answer in lines:
        assert worked_out(substitution) == pytest.approx(float(answer), rel=0.005)


def test_a_flat_follower_speeds_up_for_the_share_that_is_given(solved):
    _, end_of_flank, _ = solved(
        "A circular arc cam of least radius 16 mm lifts a flat tappet 6 mm at 900 rpm. Total angle of action 144°. "
        "The period of acceleration is half the period of retardation. Find the greatest velocity."
    )["values"]
    assert end_of_flank["angle"] == pytest.approx(72 / 3)


def test_valve_timing_gives_the_angle_of_ascent(solved):
    *_, top = solved(
        "A circular arc cam at 500 rpm has a flat follower. Lift 7 mm, least radius 22 mm, nose radius 4 mm. The valve "
        "opens 10° before top dead centre and closes 50° after bottom dead centre. Find the greatest acceleration."
    )["values"]
    assert (top["angle"], top["lift"]) == pytest.approx(((10 + 180 + 50) / 4, 7))
