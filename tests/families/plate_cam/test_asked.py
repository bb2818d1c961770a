"""What a paper asks for besides the drawing: values, equations, one stroke alone, further laws, and forces."""

import math
import re

import numpy as np
import pytest

import construct
from construct.errors import InputError
from construct.families import build_exercise
from construct.motion.laws import LAWS, ModifiedUniformVelocity, UniformAcceleration
from construct.problem.answers import sections
from tests import samples, simulation

LOAD = {"mass": 1.8, "spring_rate": 15, "preload": 37.5}
LOADED = "+10 cycloidal 120; dwell 60; -10 cycloidal 120; dwell 60"


def solved(data):
    return construct.solve(build_exercise(data))


def answer_lines(data):
    exercise = build_exercise(data)
    return [line for each in sections(exercise, exercise.parts) for worked in each.worked for line in worked.workings]


def evaluated(text, **names):
    """A printed formula, read as a student would."""
    text = re.sub(r"(sin|cos) ([\dπ]*u)", r"\1(\2)", text).replace("tan⁻¹", "atan")
    text = text.translate(str.maketrans("[]−×", "()-*"))
    text = re.sub("[²³⁴⁵⁶⁷]", lambda found: f"**{'²³⁴⁵⁶⁷'.index(found[0]) + 2}", text)
    text = re.sub(r"(?<=[\d)πu]) ?(?=[(πu]|sin|cos)", "*", text)
    functions = {"sin": math.sin, "cos": math.cos, "atan": lambda x: math.degrees(math.atan(x)), "π": math.pi}
    return eval(text, functions, names)


@pytest.mark.parametrize(
    ("law", "velocity", "acceleration"),
    [
        ("modified-trapezoid", 2, 4.8881),
        ("modified-sine", 1.7596, 5.5280),
        ("poly4567", 2.1875, 7.5132),
        ("cubic", 1.5, 6),
        ("double-harmonic", 2.0405, 9.8696),
    ],
)
def test_further_laws_have_their_shape_and_their_printed_peaks(law, velocity, acceleration):
    data = samples.exercise(f"+30 {law} 150; dwell 30; -30 {law} 180", {"base_radius": 50, "rpm": 30}, divisions=12)
    solution = solved(data)
    for station in solution.stations:
        assert station.lift == pytest.approx(simulation.programmed_lift(data["segments"], station.angle), abs=1e-8)
    fall = solution.segments[2]  # π radians at π rad/s
    assert (fall.max_velocity, fall.max_acceleration) == pytest.approx((30 * velocity, 30 * acceleration), rel=1e-4)
    motion = build_exercise(data).part().programme.segments[2].sampled(2001)
    assert np.abs(motion.acceleration).max() * math.pi**2 / 30 == pytest.approx(acceleration, rel=1e-4)


_EVERY_LAW = [law() for law in LAWS.values()]
_EVERY_LAW += [UniformAcceleration(1.5), ModifiedUniformVelocity(0.5), LAWS["double-harmonic"]().for_fall()]


@pytest.mark.parametrize("law", _EVERY_LAW, ids=repr)
def test_printed_formulas_and_rates_are_the_slopes_of_the_law(law):
    for u in np.linspace(0.013, 0.987, 24):
        rates = np.array(law.rates(np.array([u - 1e-6, u, u + 1e-6])))
        assert (rates[:3, 2] - rates[:3, 0]) / 2e-6 == pytest.approx(rates[1:, 1], abs=1e-5)
        formula = law.formulas[sum(u > edge for edge in law.breaks)]
        printed = [evaluated(text, u=u) for text in (formula.share, formula.velocity, formula.acceleration)]
        assert printed == pytest.approx(rates[:3, 1], abs=5e-4)


@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
def test_values_at_named_angles_match_the_closed_forms(rotation):
    cam, follower = (
        {"base_radius": 40, "rpm": 240, "rotation": rotation},
        {"kind": "roller", "radius": 10, "offset": 12},
    )
    data = samples.exercise(cam=cam, follower=follower, at=[30, 100, 140], at_seconds=1 / 48)
    rising, resting, falling, timed = solved(data).values
    omega, offset = 8 * math.pi, 12 if rotation == "anticlockwise" else -12
    for value, phase, rate, sign in ((rising, math.pi / 3, 2, 1), (falling, math.pi / 3, 3, -1)):
        lift, slope = 20 - sign * 20 * math.cos(phase), sign * 20 * rate * math.sin(phase)
        assert (value.lift, value.velocity) == pytest.approx((lift, slope * omega))
        assert value.acceleration == pytest.approx(sign * 20 * (rate * omega) ** 2 * math.cos(phase))
        assert math.tan(math.radians(value.pressure_angle)) == pytest.approx((slope - offset) / (2356**0.5 + lift))
    assert (resting.lift, resting.velocity, resting.acceleration, resting.force) == (40, 0, 0, None)
    assert timed == rising


def test_each_substitution_comes_to_its_answer():
    follower = {"kind": "roller", "radius": 8, "offset": -6}
    data = samples.exercise(LOADED, {"base_radius": 40, "rpm": 600}, follower, at=[50, 200, 280], load=LOAD)
    worked = [line for line in answer_lines(data) if line.substitution]
    assert {line.symbol for line in worked} == {"ω", "s", "v", "a", "φ", "F", "T", "ω²", "N"}
    for line in worked:
        above, below = line.substitution
        answer = float(re.match(r"−?[\d.]+", line.answer)[0].replace("−", "-"))
        assert evaluated(above) / evaluated(below or "1") == pytest.approx(answer, rel=2e-3, abs=0.005), line


def test_a_boundary_is_worked_on_both_sides_and_recorded_for_the_later():
    data = samples.exercise(cam={"base_radius": 40, "rpm": 240}, at=[90])
    exercise = build_exercise(data)
    asked = next(each for each in sections(exercise, exercise.parts) if "angles asked" in each.title)
    assert [worked.heading.split(", ")[1] for worked in asked.worked] == [
        "at the end of the rise",
        "at the start of the first dwell",
    ]
    assert asked.worked[0].workings[2].answer == "−50.53 m/s²"
    assert solved(data).values[0].acceleration == 0


def test_the_equations_of_a_fall_give_its_motion():
    data = samples.exercise("+40 shm 120; -40 uar 150; dwell 90", {"base_radius": 40, "rpm": 60}, show="equations")
    lift, velocity, acceleration = (line.answer.rsplit(" ", 1)[0] for line in answer_lines(data)[-3:])
    value = solved(data | {"at": 240}).values[0]
    assert evaluated(lift, u=0.8) == pytest.approx(value.lift)
    assert 1000 * evaluated(velocity, u=0.8) == pytest.approx(value.velocity, rel=1e-3)
    assert 1000 * evaluated(acceleration, u=0.8) == pytest.approx(value.acceleration, rel=1e-3)


def test_one_stroke_alone_has_its_peaks_and_its_own_diagram(tmp_path):
    data = {"open": True, "cam": {"rpm": 450}, "segments": samples.motion("+14 shm 75"), "at": [75]}
    solution = solved(data | {"diagram_scale": 40})
    assert [(each.max_velocity, each.max_acceleration) for each in solution.segments] == [
        pytest.approx((791.7, 89_537), rel=1e-4)
    ]
    assert (solution.stations[-1].angle, solution.stations[-1].lift, solution.warnings) == (75, 14, [])
    assert solution.values[0].acceleration == pytest.approx(-89_537, rel=1e-4)
    steps = construct.steps(build_exercise(data | {"diagram_scale": 40}))
    assert {step.figure for step in steps} == {"diagram"}
    assert steps[-1].shapes[0]["points"][-1] == pytest.approx([100, 14])
    construct.write_handout(build_exercise(data), tmp_path / "open.html", show="all")


def test_an_open_fall_with_a_sized_cam_has_pressure_angles_and_no_outline():
    solution = solved(samples.exercise("-20 uv 90", open=True, at=[45]))
    assert math.tan(math.radians(solution.values[0].pressure_angle)) == pytest.approx(-(40 / math.pi) / 50)
    assert solution.lift == 20
    assert [curve.name for curve in solution.curves] == ["lift"]


def test_the_loaded_follower_of_the_known_answer_jumps():
    data = samples.exercise(LOADED, {"base_radius": 40, "rpm": 1000}, at=[100, 30], load=LOAD)
    solution = solved(data)
    assert solution.values[0].force == pytest.approx(-61.7, abs=0.05)
    assert solution.values[1].torque == pytest.approx(solution.values[1].force * 0.015 / math.pi)
    assert [warning.code for warning in solution.warnings] == ["jump"]
    lifts = np.array([simulation.programmed_lift(data["segments"], angle) for angle in np.arange(0, 360, 0.1)])
    pushes = 1.8 * np.diff(lifts, 2) / 1000 / (0.1 / 6000) ** 2 + 15 * lifts[1:-1] + 37.5
    assert solution.least_force == pytest.approx(pushes.min(), abs=0.02)
    for rpm, jumps in ((solution.jump_rpm * 0.999, False), (solution.jump_rpm * 1.001, True)):
        assert bool(solved(data | {"cam": {"base_radius": 40, "rpm": rpm}}).warnings) == jumps
    cure = float(re.search(r"preload of ([\d.]+) N", solution.warnings[0].message)[1])
    assert not solved(data | {"load": LOAD | {"preload": cure}}).warnings


def test_uniform_velocity_throws_the_follower_at_any_speed():
    solution = solved(samples.exercise("+10 uv 180; -10 uv 180", {"base_radius": 40, "rpm": 5}, load=LOAD))
    assert (solution.least_force, solution.jump_rpm) == (None, 0)
    assert "jump" in [warning.code for warning in solution.warnings]


def test_a_load_may_be_written_in_other_units():
    load = {"mass": "1800 g", "stiffness": "15 kN/m", "preload": "37.5 N"}
    assert build_exercise(samples.exercise(LOADED, load=load)).data["load"] == LOAD


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"at": [400]}, "at = 400 is past the limit"),
        ({"at_seconds": [1]}, "needs the cam's speed"),
        ({"open": "maybe"}, "neither true nor false"),
        ({"open": True, "segments": samples.motion("+10 shm 300; -10 shm 100")}, "more than a turn"),
        ({"open": True, "segments": samples.motion("dwell 30")}, "no stroke"),
        ({"load": {"mass": 2}}, "Add spring_rate"),
        ({"show": "forces"}, "Add a [load] table"),
        ({"stroke_interval": 20}, "does not divide"),
        ({"diagram_scale": 0}, "must be more than zero"),
        ({"follower": {"kind": "knife-edge", "direction": "clockwise"}}, "goes under [cam]"),
        ({"lifts": {"points": [[0, 0], [180, 9]]}}, "both segments and lifts"),
    ],
)
def test_bad_givens_get_their_cause(change, words):
    with pytest.raises(InputError, match=re.escape(words)):
        build_exercise(samples.exercise() | change)
