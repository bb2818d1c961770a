"""The data that the browser plays, against closed forms and a contact simulation."""

import math

import pytest

import construct
from construct.families import build_exercise
from construct.website.drawing import Drawing
from construct.website.lessons import example
from construct.website.practice import measurements
from construct.website.running import running_record
from construct.website.scene import progress_key, scene_record
from tests import samples
from tests.simulation import lowered, programmed_lift


def drawing_of(data):
    exercise = build_exercise(data)
    return Drawing(exercise, exercise.part())


@pytest.mark.parametrize("seed", range(len(samples.FOLLOWERS)))
def test_questions_ask_for_the_points_that_the_step_draws(seed):
    data = samples.random_exercise(seed)
    drawing = drawing_of(data)
    scene, asked = scene_record(drawing), set()
    for step in scene["steps"]:
        left, top, width, height = step["window"]
        points = [shape["at"] for shape in step["shapes"] if "at" in shape]
        for x, y in points + [label["at"] for label in step["labels"]]:
            assert left <= x <= left + width and top <= y <= top + height
        for question in step["questions"]:
            figure, index = step["figure"], question["station"]
            spot = scene["stations"][index][figure]["at"]
            assert min(math.dist(spot, point) for point in points) < 0.003
            if figure == "diagram":
                expected = programmed_lift(data["segments"], math.degrees(drawing.stations[index].angle))
            else:
                expected = math.hypot(*spot) / scene["figures"]["cam"]["perUnit"]
            assert question["answer"] == pytest.approx(expected, abs=0.01)
            asked.add((figure, index))
    raised = [index for index, station in enumerate(scene["stations"][:-1]) if station["lift"] > 0.1]
    assert {("diagram", index) for index in raised} <= asked
    assert {("cam", index) for index in raised[1:]} <= asked


@pytest.mark.parametrize("seed", range(len(samples.FOLLOWERS)))
def test_the_follower_runs_as_a_simulated_one_does(seed):
    data = samples.random_exercise(seed, laws=samples.SMOOTH_LAWS)
    exercise = build_exercise(data)
    run, outline = running_record(exercise, exercise.part()), exercise.part().cam.outline
    angles = (0, 47, 133, 250)
    heights = [lowered(outline, data["follower"], data["cam"]["rotation"], angle) for angle in angles]
    for angle, height in zip(angles, heights, strict=True):
        assert run["lift"][2 * angle] - run["lift"][0] == pytest.approx(height - heights[0], abs=0.01)


def test_an_undercut_cam_runs_short_of_its_lift_and_says_so():
    exercise = construct.load("undercut")
    run = running_record(exercise, exercise.part())
    reached = lowered(exercise.part().cam.outline, exercise.data["follower"], "clockwise", 45) - 15 - 25
    assert max(run["lift"]) == pytest.approx(reached, abs=0.01) and reached < 20
    assert (run["pressure"][90], run["pressure"][400]) == (None, 0)


def test_dividers_are_opened_to_the_ordinate_of_the_station_that_they_mark():
    data = samples.exercise("+30 uv 180; -10 0; -20 uv 180")
    scene = scene_record(drawing_of(data))
    carried = [shape for step in scene["steps"] for shape in step["shapes"] if shape.get("tool") == "dividers"]
    openings = [shape["radius"] / scene["figures"]["cam"]["perUnit"] for shape in carried]
    assert openings == pytest.approx([5, 10, 15, 20, 25, 30, *(20 - 20 * part / 6 for part in range(6))], abs=0.01)
    assert [scene["stations"][shape["station"]]["lift"] for shape in carried] == pytest.approx(openings, abs=0.01)


def test_a_small_cam_is_measured_on_its_enlarged_diagram_and_held_closer():
    data = samples.exercise("+2 uv 120; dwell 60; -2 uv 120; dwell 60", {"base_radius": 6}, {"kind": "flat"})
    drawing = drawing_of(data)
    height, point, outline = measurements(drawing)[1][6][1]
    rectangle = drawing.construction.steps[1].text
    assert f"{height.value:g} mm high" in rectangle and height.value > 2
    assert (point.value, point.tolerance) == (8, 0.2)
    assert outline.value <= 8


def test_progress_follows_the_givens_and_not_the_title():
    def key(**changes):
        exercise = build_exercise(samples.exercise(**changes))
        return progress_key(exercise, exercise.part())

    assert key() == key(title="Renamed") != key(cam={"base_radius": 41})


def test_the_lessons_cams_show_what_their_words_claim():
    def solved(name):
        return construct.solve(example(name).exercise)

    assert solved("steep").max_pressure_angle.degrees > 30 > solved("gentle").max_pressure_angle.degrees
    assert solved("undercut").lost_lift > 1
    for name in ("knife-edge", "plain", "flat", "spherical", "pear"):
        assert solved(name).lost_lift == 0, name
    mid_rise = math.radians(60)
    eased, in_line = (
        float(cam.follower.pressure_angle(cam.home + motion.lift, motion.velocity, cam.turn)[0])
        for cam in (example("offset").part.cam, example("plain").part.cam)
        for motion in [cam.programme.at(mid_rise)]
    )
    assert eased < in_line
    assert [example(name).peaks for name in ("uv", "shm")] == [["1", "unbounded"], ["1.57", "4.93"]]
