"""Homework as students send it: on any paper, in any line, and often with no edges in view."""

import io

import cv2
import numpy as np
import pytest
from PIL import Image

import construct
from construct.check.checker import check_bytes
from construct.check.options import Options
from construct.families import build_exercise
from tests.pencil.camera import Shot, take
from tests.pencil.cams import design_of, xy
from tests.pencil.habits import with_habit
from tests.pencil.homework import Setting, homework, quick
from tests.pencil.student import DOTS
from tests.pencil.trials import homework_trial, outcome

KNIFE, ROLLER = "simple-harmonic", "offset-roller"


def checked(name, mistake=None, options=None, **setting):
    exercise = construct.load(name)
    return check_bytes(quick(exercise, mistake, **setting), exercise, options)


def codes(result):
    return [each.code for each in result.mistakes]


def saved(pixels, kind="PNG", **more):
    Image.fromarray(pixels).save(output := io.BytesIO(), kind, **more)
    return output.getvalue()


def screenshot(name, mistake=None, scale=1.0, **setting):
    """At 127 dots to the inch, and cut to no paper's shape. Also the centre, as shares of its sides."""
    work = homework(construct.load(name), mistake, np.random.default_rng(3), Setting(**setting), (210, 235), scale)
    return cv2.resize(work.page, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA), np.divide(work.centre, (210, 235))


@pytest.mark.parametrize("framing", ["close", "cropped", "notebook", "screenshot"])
def test_no_edges_are_needed_and_the_size_is_then_not_checked(check, framing):
    ruling = "lined" if framing == "notebook" else "plain"
    found = check(quick(construct.load(ROLLER), framing=framing, ruling=ruling), exercise=ROLLER)
    assert (found["verdict"], found["size_checked"]) == ("pass", False)
    assert found["max_error"] < 0.7
    assert "size was not checked" in found["notes"][0]


@pytest.mark.parametrize("mistake", ["wrong-lift", "wrong-direction", "pitch-curve-as-profile"])
def test_a_mistake_is_named_without_edges(mistake):
    assert codes(checked(ROLLER, mistake, framing="close"))[0] == mistake


def test_a_desk_as_bright_as_the_paper_is_told_by_its_colour():
    exercise, chance = construct.load(KNIFE), np.random.default_rng(0)
    page = homework(exercise, None, chance, Setting()).page
    photo = take((page * 0.87).astype(np.uint8), Shot(pixels=1600, desk=(255, 225, 120)), chance)  # both are 222 grey
    result = check_bytes(photo, exercise)
    assert (result.verdict, result.size_checked) == ("pass", True)
    assert "A4" in result.notes[0]


@pytest.mark.parametrize("size", [(200, 310), (250, 353), (168, 238)], ids=["no paper's shape", "B4", "a notebook"])
def test_an_odd_sheet_is_not_taken_for_a4(size):
    result = checked(KNIFE, size=size)
    assert (result.verdict, result.size_checked) == ("pass", False)


def test_a_wrong_base_radius_is_not_blamed_on_the_paper():
    exercise = construct.load(KNIFE)
    drawn = build_exercise({**exercise.data, "cam": {**exercise.data["cam"], "base_radius": 30}})
    result = check_bytes(quick(drawn), exercise)
    assert (codes(result), result.size_checked) == (["wrong-size"], True)


def test_a_page_that_is_far_away_is_read_at_the_files_full_size():
    shot = Shot(pixels=4032, subject=(-190, -260, 487, 680))
    result = checked(KNIFE, options=Options(paper="A3"), shot=shot, size=(297, 420))
    assert (result.verdict, result.size_checked) == ("pass", True)


@pytest.mark.parametrize("framing", ["dark desk", "close"])
def test_a_blurred_picture_is_not_failed(framing):
    assert checked(KNIFE, framing=framing, shot=Shot(pixels=1400, blur=1.3)).verdict != "fail"


def test_a_resolution_lets_the_size_be_checked(check):
    right, small = (saved(screenshot(KNIFE, scale=scale)[0]) for scale in (1, 0.9))
    found = check(right, "--dpi", "127", exercise=KNIFE)
    assert (found["verdict"], found["size_checked"]) == ("pass", True)
    assert check(small, "--dpi", "127", exercise=KNIFE)["codes"] == ["wrong-size"]
    found = check(small, exercise=KNIFE)
    assert (found["verdict"], found["size_checked"]) == ("pass", False)


def test_a_centre_that_cannot_be_found_is_asked_for_and_may_be_touched_roughly(check):
    exercise, page = construct.load(KNIFE), np.full((1400, 1100), 255, np.uint8)
    for middle in ((300, 200), (800, 200)):  # coins, or punched holes
        cv2.circle(page, middle, 150, 50, 2, cv2.LINE_AA)
    outline = xy(design_of(exercise, exercise.part()).outline()) * (6, -6) + (660, 840)
    picture = saved(cv2.polylines(page, [(outline * 16).astype(np.int32)], True, 50, 2, cv2.LINE_AA, 4))
    found = check(picture, exercise=KNIFE)
    assert (found["verdict"], found["needs_centre"]) == ("unreadable", True)
    assert "--centre-at" in found["advice"]
    assert check(picture, "--centre-at", "0.61,0.59", exercise=KNIFE)["verdict"] == "pass"
    elsewhere = check(picture, "--centre-at", "0.1,0.9", exercise=KNIFE)
    assert (elsewhere["verdict"], elsewhere["score"]) == ("unreadable", None)


@pytest.mark.parametrize(("line", "ruling"), [("red", "squared"), ("blue", "plain"), ("even", "plain")])
def test_the_finished_line_need_not_be_the_heaviest(line, ruling):
    assert checked(ROLLER, framing="close", line=line, ruling=ruling).verdict == "pass"
    wrong = checked(ROLLER, "wrong-lift", framing="close", line=line, ruling=ruling)
    # Among equal lines the trace may cut across by the prime circle. Then no mistake may be named.
    assert codes(wrong) == ["wrong-lift"] or (line, wrong.verdict) == ("even", "unreadable")


@pytest.mark.parametrize("habit", ["dashed circles", "two cams", "dark screen", "millimetre paper", "faint"])
def test_other_habits(habit):
    exercise = construct.load("in-line-roller")
    assert check_bytes(with_habit(exercise, habit), exercise).verdict == "pass"


def test_the_diagram_beside_the_cam_is_checked():
    exercise = construct.load(KNIFE)
    assert check_bytes(with_habit(exercise, "diagram level"), exercise).figures == {"cam": "pass", "diagram": "pass"}


@pytest.mark.parametrize("mistake", ["wrong-law", "wrong-lift", "wrong-angles"])
def test_a_wrong_diagram_fails_beside_a_right_cam(mistake):
    result = checked("flat-face", diagram=True, diagram_mistake=mistake)
    assert result.figures == {"cam": "pass", "diagram": "fail"}
    assert mistake in codes(result)


@pytest.mark.parametrize("turn", [0, 115])
@pytest.mark.parametrize("tolerance", [1.0, 1.5])
def test_a_mirror_image_that_fits_once_turned_does_not_pass(turn, tolerance):
    pixels, _ = screenshot(ROLLER, turn=turn, follower=False, centre_lines=False)
    exercise, options = construct.load(ROLLER), Options(tolerance=tolerance)
    result = check_bytes(saved(pixels[:, ::-1]), exercise, options)
    assert (result.verdict, codes(result)[0]) == ("fail", "wrong-direction")
    assert result.score < 50
    assert check_bytes(saved(pixels), exercise, options).verdict == "pass"


def no_cam(kind):
    chance, page = np.random.default_rng(0), np.full((297 * DOTS, 210 * DOTS), 255, np.uint8)
    for row in range(200, 2800, 110) if kind == "writing" else ():
        words = "".join(chance.choice(list("oOeabcdg08 ,"), 34))
        cv2.putText(page, words, (150, row), cv2.FONT_HERSHEY_SCRIPT_SIMPLEX, 2.6, 60, 4, cv2.LINE_AA)
    for middle, radius in (((700, 900), 400), ((1300, 2000), 250)) if kind == "circles" else ():
        cv2.circle(page, middle, radius, 70, 4, cv2.LINE_AA)
    for at in range(12) if kind == "pie chart" else ():
        cv2.ellipse(page, (1000, 1400), (330, 330), 0, 0, 360, 70, 4, cv2.LINE_AA)
        cv2.line(page, (1000, 1400), (1000 + int(330 * np.cos(at / 2)), 1400 + int(330 * np.sin(at / 2))), 70, 4)
    return page


@pytest.mark.parametrize("kind", ["writing", "circles", "pie chart"])
@pytest.mark.parametrize("subject", [None, (20, 40, 190, 250)], ids=["whole", "close"])
def test_a_page_with_no_cam_gets_no_score(kind, subject):
    photo = take(no_cam(kind), Shot(pixels=1400, subject=subject), np.random.default_rng(0))
    result = check_bytes(photo, construct.load(KNIFE))
    assert (result.verdict, result.score, result.marking) == ("unreadable", None, None)


def test_plain_paper_earns_marks_for_its_construction(check):
    found = check(quick(construct.load(ROLLER), framing="close"), exercise=ROLLER)
    assert found["marks"]["total"] == found["marks"]["out_of"]
    assert {each["title"]: each["status"] for each in found["construction"]}["Draw the rollers"] == "found"
    slipped = check(quick(construct.load(ROLLER), "wrong-lift", framing="close"), exercise=ROLLER)
    assert 60 <= slipped["marks"]["total"] <= 90


def test_the_finished_plate_passes_as_a_picture(tmp_path):
    """Its sizes, hatching, lettering and title block come from another hand than the simulator's."""
    path = construct.export("sudden-drop", tmp_path / "plate.pdf", paper="A3")
    assert check_bytes(path.read_bytes(), construct.load("sudden-drop")).figures == {"cam": "pass", "diagram": "pass"}


@pytest.mark.parametrize("seed", [21168, 21202])
def test_a_size_that_came_from_the_drawing_is_never_called_wrong(seed):
    """Swung arcs crowd these right cams, and are taken for the base circle."""
    assert outcome(homework_trial(seed, edges=False)).verdict in ("pass", "unreadable")
