"""The state of each step and the marks, on simulated drawings, CAD files and tables."""

import io
from dataclasses import replace
from functools import cache

import ezdxf
import pytest

import construct
from construct.check.checker import check_bytes
from construct.families import build_exercise
from construct.handout.report import report_body
from construct.problem.construction import construct as steps_of
from construct.problem.slips import slips
from construct.problem.targets import targets
from tests.pencil import plain_photo
from tests.pencil.apprentice import Hand, sheet_photo
from tests.pencil.camera import Shot
from tests.pencil.cams import design_of, xy
from tests.pencil.homework import quick
from tests.pencil.outsider import outsiders_photo, textbook_work
from tests.pencil.student import Student, circle

SHOT = Shot(pixels=1600)
load = cache(construct.load)


def checked(exercise, **drawn):
    return check_bytes(sheet_photo(exercise, 1, shot=SHOT, hand=Hand(), **drawn), exercise)


def states(result):
    return {each["title"]: each["status"] for each in result.as_dict()["construction"]}


def earned(result):
    return {each["name"]: (each["earned"], each["out_of"]) for each in result.as_dict()["marks"]["items"]}


def total(result):
    return result.marking.marks.total, result.marking.marks.out_of


def number_of(exercise, title):
    return 1 + [step.title for step in steps_of(exercise, [exercise.part()]).steps].index(title)


def changed(name, **data):
    return build_exercise({**load(name).data, **data}, name)


def as_dxf(*lines):
    document, text = ezdxf.new(units=4), io.StringIO()
    for line in lines:
        document.modelspace().add_lwpolyline(line)
    document.write(text)
    return text.getvalue().encode()


def as_table(points):
    return "\n".join(["x,y", *(f"{x},{y}" for x, y in points)]).encode()


@pytest.mark.parametrize("name", ["simple-harmonic", "grooved-disc", "roller-wedge", "slider-crank", "cycloid"])
def test_a_right_drawing_earns_full_marks_and_its_bare_outline_under_half(name):
    right, bare = checked(load(name)), checked(load(name), omit="all")
    assert total(right) == (100, 100) and right.as_dict()["first_wrong_step"] is None
    assert bare.verdict == "pass" and 20 <= total(bare)[0] <= 30
    assert earned(bare)["setting_out"][0] == earned(bare)["points"][0] == 0
    assert "missing" in states(bare).values()


@pytest.mark.parametrize(
    ("name", "title", "item"),
    [
        ("cycloidal-motion", "Draw the rollers", "points"),
        ("flat-face", "Draw the base circle", "setting_out"),
        ("simple-harmonic", "Divide the strokes", "diagram"),
        ("involute", "Draw the tangents", "setting_out"),
    ],
)
def test_an_omitted_step_is_missing_and_is_shown_as_the_first_wrong(name, title, item):
    number = number_of(load(name), title)
    result = checked(load(name), omit=[number])
    assert states(result)[title] == "missing" and result.as_dict()["first_wrong_step"] == number
    assert earned(result)[item][0] < earned(result)[item][1] and total(result)[0] > 55
    assert f"The first step that went wrong: {number}. {title}" in report_body(result)


def test_points_that_only_crossings_show_are_missing_and_cost_nothing():
    exercise = load("simple-harmonic")
    result = checked(exercise, omit=[number_of(exercise, "Set off the rise")])
    assert (states(result)["Set off the rise"], states(result)["Set off the fall"]) == ("missing", "found")
    assert total(result) == (100, 100)


@pytest.mark.parametrize(
    ("name", "habit"),
    [
        ("simple-harmonic", "every 30°"),
        ("in-line-roller", "[6, 8] parts"),
        ("flat-face", "[4, 10] parts"),
        ("archimedean-spiral", "8 parts"),
        ("crank-and-rocker", "16 parts"),
    ],
)
def test_a_textbooks_method_earns_full_marks(name, habit):
    seed = next(seed for seed in range(999) if textbook_work(load(name), seed)[1].startswith(habit))
    assert total(check_bytes(outsiders_photo(load(name), seed, shot=SHOT), load(name))) == (100, 100)


def test_degree_lines_do_not_excuse_a_diagram_its_semicircles():
    exercise = load("simple-harmonic")
    seed = next(seed for seed in range(999) if textbook_work(exercise, seed)[1].startswith("every 30°"))
    result = check_bytes(outsiders_photo(exercise, seed, omit=[("diagram", "aids")], shot=SHOT), exercise)
    assert states(result)["Rise: draw the semicircle"] == "missing" and earned(result)["diagram"][0] < 20


@pytest.mark.parametrize("name", ["simple-harmonic", "harmonic-drum", "slider-crank", "archimedean-spiral"])
def test_a_slip_that_is_carried_through_is_charged_once(name):
    exercise = load(name)
    slip = next(each for each in slips(exercise, exercise.part()) if each.construction)
    result = checked(exercise, slip=slip)
    assert [each.code for each in result.mistakes] == [slip.code] and result.score < 60
    assert total(result)[0] == pytest.approx(85, abs=0.3)
    assert result.marking.first_wrong.step == result.mistakes[0].step


def test_another_students_spiral_earns_nothing_for_its_points():
    exercise = load("archimedean-spiral")
    other = changed("archimedean-spiral", curve={"start_radius": 22, "end_radius": 76, "turns": 1.5})
    curves = {each.name: each.points for each in targets(other, other.part())}
    copied = replace(slips(exercise, exercise.part())[0], curves=curves, construction=lambda: steps_of(other))
    result = checked(exercise, slip=copied)
    assert earned(result)["points"][0] == 0 and total(result)[0] < 50


def test_faint_construction_is_not_checked_and_costs_nothing():
    result = checked(load("simple-harmonic"), pen=(0.2, 0.015))
    assert states(result)["Draw the radials"] == "not checked" and "missing" not in states(result).values()
    assert total(result) == (100, 100)


def test_a_blank_figure_earns_nothing():
    result = checked(load("simple-harmonic"), blank=["diagram"])
    assert earned(result)["diagram"] == (0, 20) and total(result) == (80, 100)


def test_one_line_earns_the_same_in_any_form():
    exercise = load("cycloidal-motion")
    design = design_of(exercise, exercise.part())
    table = check_bytes(as_table(xy(design.outline())[::20]), exercise)
    drawing = check_bytes(as_dxf(xy(design.outline())), exercise)
    assert (total(table), total(drawing)) == ((22, 22), (22, 80))
    assert set(states(table).values()) == {"not checked"} and states(drawing)["Draw the rollers"] == "missing"
    unmarked = {each["name"]: each["out_of"] for each in table.as_dict()["marks"]["not_marked"]}
    assert unmarked == {"diagram": 20, "setting_out": 30, "points": 28}
    assert "22 out of 22, with 78 more not marked" in report_body(table)
    assert total(check_bytes(as_table(xy(design.pitch()[0])[::20]), exercise)) == (18.7, 22)


def test_a_table_of_lifts_is_marked_for_the_diagrams_line():
    exercise = load("simple-harmonic")
    rows = (f"{angle},{lift}" for angle, lift in zip(*design_of(exercise, exercise.part()).motion(6), strict=True))
    result = check_bytes("\n".join(["angle,lift", *rows]).encode(), exercise)
    assert earned(result) == {"diagram": (8, 8)}
    assert sum(each["out_of"] for each in result.as_dict()["marks"]["not_marked"]) == 92


def test_ruled_paper_is_not_taken_for_construction(monkeypatch):
    def base_circle_alone(student, design, scale, parts):
        student.construct(circle(0, design.base * scale))

    monkeypatch.setattr(Student, "construct_cam", base_circle_alone)
    result = check_bytes(quick(load("cycloidal-motion"), ruling="squared"), load("cycloidal-motion"))
    assert result.verdict == "pass" and earned(result)["points"][0] == 0 and total(result)[0] < 40


def test_a_cam_alone_on_plain_paper_is_marked_without_its_diagram():
    exercise = load("simple-harmonic")
    assert total(check_bytes(plain_photo(exercise, None, 1, shot=SHOT).content, exercise)) == (80, 80)


def test_a_whole_cad_drawing_earns_its_construction(tmp_path, run):
    """Its rods only graze the locus, and a CAD drawing's dots are not read."""
    (tmp_path / "drag.toml").write_text(
        'family = "linkage"\ntrace = ["P"]\njoints = [{name = "O", at = [0, 0]}, {name = "Q", at = [15, 0]},\n'
        '{name = "A", crank = "O", length = 45, start = 90},\n'
        '{name = "B", from = ["A", "Q"], lengths = [50, 55], near = [60, 30]},\n'
        '{name = "P", on = ["A", "B"], along = 25}]'
    )
    run("export", tmp_path / "drag.toml", "-o", tmp_path / "drag.dxf")
    assert "included: 100 out of 100" in run("check", tmp_path / "drag.toml", tmp_path / "drag.dxf")[1]


@pytest.mark.parametrize(
    ("marks", "expected"),
    [
        ({"total": 50}, {"setting_out": (0, 15), "points": (0, 14), "curve": (11, 11)}),
        (
            {"diagram": 5, "setting_out": 8, "points": 7, "curve": 6},
            {"setting_out": (0, 8), "points": (0, 7), "curve": (6, 6)},
        ),
        ({"total": 20, "points": 3, "curve": 1}, {"points": (0, 15), "curve": (5, 5)}),
    ],
)
def test_the_exercise_sets_the_total_and_the_weights(marks, expected):
    exercise = changed("simple-harmonic", marks=marks)
    assert earned(check_bytes(as_dxf(xy(design_of(exercise, exercise.part()).outline())), exercise)) == expected


@pytest.mark.parametrize(
    ("marks", "words"), [({"curve": 0}, "every weight is zero"), ({"total": -3}, "total"), ({"curv": 3}, "curve")]
)
def test_a_bad_scheme_is_refused(marks, words):
    with pytest.raises(construct.InputError, match=words):
        changed("simple-harmonic", marks=marks)
