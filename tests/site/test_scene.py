"""The data that the browser plays, against closed forms and a contact simulation."""

import math

import numpy as np
import pytest
import shapely

import construct
from construct.families import FAMILIES, build_exercise
from construct.geometry.plane import turned
from construct.geometry.shapes import Text
from construct.library.load import bundled
from construct.problem.motion import running
from construct.website.lessons import example, lessons
from construct.website.overviews import overview
from construct.website.practice import ruler_readings
from construct.website.scene import progress_key, scene_record
from construct.website.tutorial import Tutorial
from tests import samples
from tests.simulation import lowered, programmed_lift

FIRST_OF_FAMILY = {construct.load(name).family.name: name for name in reversed(bundled())}


def tutorial_of(data):
    exercise = build_exercise(data)
    return Tutorial(exercise, exercise.part())


def asked_for(scene):
    """Each question with its step, once it is known to ask for a point that the step draws in view."""
    for step in scene["steps"]:
        left, top, width, height = step["window"]
        for question in step["questions"]:
            x, y = question["spot"]["at"]
            assert min(math.dist((x, y), shape["at"]) for shape in step["shapes"] if "at" in shape) < 0.003
            assert left <= x <= left + width and top <= y <= top + height
            yield step, question


@pytest.mark.parametrize("seed", range(len(samples.FOLLOWERS)))
def test_questions_ask_for_the_points_that_the_step_draws(seed):
    data = samples.random_exercise(seed)
    data["follower"] = data["follower"] | {"direction": ["up", "left", 35][seed % 3]}
    tutorial = tutorial_of(data)
    scene, asked, ordinates = scene_record(tutorial), set(), tutorial.practice.plots[0].points
    for step in scene["steps"]:
        left, top, width, height = step["window"]
        for x, y in (each["at"] for each in step["shapes"] + step["labels"] if "at" in each):
            assert left <= x <= left + width and top <= y <= top + height
    for step, question in asked_for(scene):
        figure, index = step["figure"], question["station"]
        if figure == "diagram":
            expected = programmed_lift(data["segments"], math.degrees(ordinates[index].angle))
        else:
            expected = math.hypot(*question["spot"]["at"]) / scene["figures"]["cam"]["perUnit"]
        assert question["answer"] == pytest.approx(expected, abs=0.01)
        asked.add((figure, index))
    raised = [point.station for point in ordinates[:-1] if point.value / tutorial.part.lift_unit.size > 0.1]
    assert {("diagram", index) for index in raised} <= asked
    assert {("cam", index) for index in raised[1:]} <= asked


@pytest.mark.parametrize("family", [name for name in FAMILIES if name in FIRST_OF_FAMILY])
def test_every_family_has_points_to_practise_and_a_ruler_agrees_with_their_answers(family):
    exercise = construct.load(FIRST_OF_FAMILY[family])
    scene = scene_record(Tutorial(exercise, exercise.part()))
    questions = [question for _, question in asked_for(scene)]
    assert len({question["id"] for question in questions}) == len(questions) >= 5
    for question in questions:
        spot = question["spot"]
        ruled = math.dist(spot["at"], spot["foot"] if question["gauge"]["upright"] or not spot["top"] else (0, 0))
        assert ruled / question["gauge"]["perUnit"] == pytest.approx(question["answer"], abs=0.01)


def posed(points, pose):
    return turned(points, pose[2]) + pose[:2]


@pytest.mark.parametrize("seed", range(len(samples.FOLLOWERS)))
def test_the_follower_runs_as_a_simulated_one_does_whichever_way_it_points(seed):
    data = samples.random_exercise(seed, laws=samples.SMOOTH_LAWS)
    exercise = build_exercise(data | {"follower": data["follower"] | {"direction": 50 * seed % 360}})
    run, outline = running(exercise, exercise.part()), exercise.part().cam.outline
    cam, follower, _ = run.bodies
    lifts = np.degrees(follower.poses[:, 2]) if "arm_length" in data["follower"] else np.hypot(*follower.poses.T[:2])
    angles = (0, 47, 133, 250)
    heights = [lowered(outline, data["follower"], data["cam"]["rotation"], angle) for angle in angles]
    for angle, height in zip(angles, heights, strict=True):
        assert abs(lifts[2 * angle]) - abs(lifts[0]) == pytest.approx(height - heights[0], abs=0.01)
        contact = shapely.Point(run.spots[0][2 * angle])
        for body in (cam, follower):
            edge = shapely.LineString(posed(body.shapes[0].trail(), body.poses[2 * angle]))
            assert edge.distance(contact) < 0.05


def test_an_undercut_cam_runs_short_of_its_lift_and_says_so():
    exercise = construct.load("undercut")
    run = running(exercise, exercise.part())
    reached = lowered(exercise.part().cam.outline, exercise.data["follower"], "clockwise", 45) - 15 - 25
    assert run.bodies[1].poses[:, 1].max() == pytest.approx(reached, abs=0.01) and reached < 20
    assert [run.readings["Pressure angle"][frame] for frame in (90, 400)] == ["–", "0.0°"]
    assert "cannot give this" in run.readings["Motion"][90]


def test_dividers_are_opened_to_the_ordinate_of_the_station_that_they_mark():
    data = samples.exercise("+30 uv 180; -10 0; -20 uv 180")
    scene = scene_record(tutorial_of(data))
    carried = [shape for step in scene["steps"] for shape in step["shapes"] if shape.get("tool") == "dividers"]
    openings = [shape["radius"] / scene["figures"]["cam"]["perUnit"] for shape in carried]
    assert openings == pytest.approx([5, 10, 15, 20, 25, 30, *(20 - 20 * part / 6 for part in range(6))], abs=0.01)
    assert [float(shape["reading"].split()[0]) for shape in carried] == pytest.approx(openings, abs=0.05)


@pytest.mark.parametrize(("rotation", "sense"), [("clockwise", -1), ("anticlockwise", 1)])
def test_the_protractor_counts_from_the_follower_against_the_cam(rotation, sense):
    data = samples.exercise(
        cam={"base_radius": 40, "rotation": rotation}, follower={"kind": "flat", "direction": "right"}
    )
    laid = [step["protractor"] for step in scene_record(tutorial_of(data))["steps"] if step["protractor"]]
    assert laid and all((each["centre"], each["zero"], each["sense"]) == ([0, 0], 0, sense) for each in laid)


def test_a_small_cam_is_measured_on_its_enlarged_diagram_and_held_closer():
    data = samples.exercise("+2 uv 120; dwell 60; -2 uv 120; dwell 60", {"base_radius": 6}, {"kind": "flat"})
    tutorial = tutorial_of(data)
    height, point, outline = ruler_readings(tutorial)[6]
    rectangle = tutorial.construction.steps[1].text
    assert f"{height.value:g} mm high" in rectangle and height.value > 2
    assert (point.value, point.tolerance) == (8, 0.2)
    assert outline.value <= 8


def test_lessons_offer_exercises_that_exist():
    assert {name for lesson in lessons().values() for name in lesson.exercises} <= set(bundled())


def test_progress_follows_the_givens_and_not_the_title():
    def key(**changes):
        exercise = build_exercise(samples.exercise(**changes))
        return progress_key(exercise, exercise.part())

    assert key() == key(title="Renamed") != key(cam={"base_radius": 41})


def test_the_lessons_cams_show_what_their_words_claim():
    def shown(name):
        return example(next(each for each, lesson in lessons().items() if name in lesson.examples), name)

    def solved(name):
        return construct.solve(shown(name).exercise)

    assert solved("steep").max_pressure_angle.degrees > 30 > solved("gentle").max_pressure_angle.degrees
    assert solved("undercut").lost_lift > 1
    for name in ("knife-edge", "plain", "flat", "spherical", "pear"):
        assert solved(name).lost_lift == 0, name
    mid_rise = math.radians(60)
    eased, in_line = (
        float(cam.follower.pressure_angle(cam.home + motion.lift, motion.velocity, cam.turn)[0])
        for cam in (shown("offset").part.cam, shown("plain").part.cam)
        for motion in [cam.programme.at(mid_rise)]
    )
    assert eased < in_line
    assert [(shown(name).facts["velocity"], shown(name).facts["acceleration"]) for name in ("uv", "shm")] == [
        ("1", "unbounded"),
        ("1.57", "4.93"),
    ]


def test_a_locus_is_measured_from_a_named_pivot_unless_it_stands_on_a_base_line():
    def rulers(name):
        exercise = construct.load(name)
        return [plot.ruler for plot in Tutorial(exercise, exercise.part()).practice.plots]

    assert [rulers(name) for name in ("crossed-links", "ladder")] == [["From O"], ["From A"]]
    assert rulers("first-wedge") == rulers("helix") == ["Height"]


def test_a_linkages_picture_names_the_joints_that_its_problem_speaks_of():
    exercise = construct.load("quick-return")
    tutorial = Tutorial(exercise, exercise.part())
    names = [shape.lettering for shape in overview(tutorial, tutorial.finished.main) if isinstance(shape, Text)]
    assert sorted(names) == sorted(joint["name"] for joint in exercise.data["joints"])
