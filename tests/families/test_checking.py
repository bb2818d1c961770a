"""What checking does for every family in the list. A new family is covered as soon as it bundles an exercise."""

import math
from dataclasses import replace
from functools import cache

import cv2
import numpy as np
import pytest
import shapely

import construct
from construct.check.checker import check_bytes
from construct.families import FAMILIES, build_exercise
from construct.geometry.shapes import Line
from construct.handout.worksheet import sheet_record
from construct.problem.construction import construct as construction_of
from construct.problem.slips import Slip, slips
from construct.problem.targets import grounds, targets
from tests.benchmarks.families import fits, varied
from tests.pencil import Shot
from tests.pencil.sheets import blank_page, filled_sheet
from tests.samples import exercise as described

BUNDLED = {name: construct.load(name) for name in construct.list_exercises()}
MILLIMETRES = {"mm": 1.0, "cm": 10.0, "in": 25.4}


def has_figure(exercise):
    """Whether its main curve is drawn to scale, and is not a diagram."""
    main = targets(exercise, exercise.part())[0]
    return not next(each for each in grounds(exercise, exercise.part()) if each.figure == main.figure).turn


@cache
def samples(family):
    """The easiest and the hardest of a family's exercises, among those with more than a diagram if it has any."""
    own = [each for each in BUNDLED.values() if each.family.name == family]
    own = [each for each in own if has_figure(each)] or own
    return own[:1] + own[1:][-1:]


def solved(exercise):
    """The finished curves of `solve --json`, by name."""
    curves = {each["name"]: np.array(each["points"]) for each in construct.solve(exercise).as_dict()["curves"]}
    return {name: points for name, points in curves.items() if name != "pitch"} or curves


def table(headings, points):
    return "\n".join([headings, *(f"{x:.4f},{y:.4f}" for x, y in points)]).encode()


def svg(curves):
    lines = (" ".join(f"{x:.3f},{-y:.3f}" for x, y in curve) for curve in curves)
    body = "".join(f'<polyline fill="none" stroke="black" points="{line}"/>' for line in lines)
    size = 'width="2000mm" height="2000mm" viewBox="-1000 -1000 2000 2000"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{body}</svg>'.encode()


def inked(exercise, lines, number=1, rubbed_out=()):
    """A scan of a worksheet with nothing on it but some lines, in millimetres from its top left corner."""
    page = blank_page(exercise, "A4", number).copy()
    for own, grey in ((rubbed_out, 190), (lines, 40)):
        cv2.polylines(page, [((line * 10 - 0.5) * 16).round().astype(np.int32) for line in own], False, grey, 4, 16, 4)
    return cv2.imencode(".png", cv2.resize(page, None, fx=0.7, fy=0.7, interpolation=cv2.INTER_AREA))[1].tobytes()


def by_the_json(exercise, curves):
    """Where curves in the exercise's frame and units go on its worksheet."""
    record, unit = sheet_record(exercise, exercise.part()), MILLIMETRES[construct.solve(exercise).units]
    return [points * unit * record["scale"] * (1, -1) + record["centre"] for points in curves]


def in_the_frame(exercise, lifts):
    """Where rows of angle and lift go, and on which page."""
    frame = sheet_record(exercise, exercise.part())["diagram"]
    return [lifts * (frame["width"] / 360, -frame["lift_scale"]) + frame["origin"]], frame["page"]


def said(result):
    return result.verdict, result.max_error, result.advice, [each.message for each in result.mistakes]


@pytest.mark.parametrize("kind", ["dxf", "svg"])
@pytest.mark.parametrize("family", FAMILIES)
def test_the_model_answer_passes(family, kind, tmp_path):
    assert samples(family)
    for exercise in samples(family):
        result = check_bytes(construct.export(exercise, tmp_path / f"answer.{kind}").read_bytes(), exercise)
        assert result.verdict == "pass", (exercise.name, said(result))
        assert result.max_error < 0.2, exercise.name


@pytest.mark.parametrize("family", FAMILIES)
def test_a_table_of_the_solved_points_passes_and_a_stretched_one_does_not(family):
    for exercise in samples(family):
        points, headings = np.concatenate([*solved(exercise).values()]), "x,y" if has_figure(exercise) else "angle,lift"
        result = check_bytes(table(headings, points), exercise)
        assert result.verdict == "pass", (exercise.name, said(result))
        assert result.max_error < 0.05, exercise.name
        assert check_bytes(table(headings, points * (1, 1.3)), exercise).verdict == "fail", exercise.name


def apart(first, second):
    return shapely.hausdorff_distance(*(shapely.simplify(shapely.linestrings(c), 0.05) for c in (first, second)), 0.2)


@pytest.mark.parametrize("family", FAMILIES)
def test_each_slip_fails_and_is_named(family):
    """Two slips that give the same curves cannot be told apart, so either name will do."""
    tried = 0
    for exercise in samples(family):
        part = exercise.part()
        own = [each for each in targets(exercise, part) if each.figure == targets(exercise, part)[0].figure]
        drawings = [(slip, [slip.curves.get(each.name, each.points) for each in own]) for slip in slips(exercise, part)]
        for slip, curves in drawings:
            answers = ((each.points, *each.also_right) for each in own)
            if max(min(apart(curve, each) for each in right) for curve, right in zip(curves, answers, strict=True)) < 2:
                continue
            result, tried = check_bytes(svg(curves), exercise), tried + 1
            assert result.verdict == "fail", (exercise.name, slip.message)
            named = result.mistakes[0]
            alike = (other.code for other, theirs in drawings if max(map(apart, curves, theirs)) < 1)
            assert named.code == slip.code or named.code in alike, (exercise.name, slip.message, said(result))
            assert 1 <= named.step <= len(construct.steps(exercise))
    assert tried


@pytest.mark.parametrize("family", FAMILIES)
def test_a_simulated_photo_passes_unless_its_line_strays(family):
    exercise, shot = samples(family)[0], Shot(tilt=12, shadow=0.3, quarters=1)
    result = check_bytes(filled_sheet(exercise, seed=1, shot=shot).content)
    assert result.verdict == "pass", said(result)
    wrong = filled_sheet(exercise, "local-error", seed=2, shot=shot)
    result = check_bytes(wrong.content)
    assert [each.code for each in result.mistakes] == ["local-error"]
    if "strays by" in result.mistakes[0].message:  # otherwise the line was lost where it crossed others
        assert result.max_error == pytest.approx(wrong.error, abs=0.6)


@pytest.mark.parametrize("name", BUNDLED)
def test_the_two_jsons_are_enough_to_draw_a_right_answer(name):
    exercise = BUNDLED[name]
    if has_figure(exercise):
        picture = inked(exercise, by_the_json(exercise, solved(exercise).values()))
    else:
        main = targets(exercise, exercise.part())[0]
        (ground,) = (each for each in grounds(exercise, exercise.part()) if each.figure == main.figure)
        lifts = main.points * (360 / ground.turn, 1 / ground.stretch / (ground.lift_unit or exercise.unit).size)
        picture = inked(exercise, *in_the_frame(exercise, solved(exercise).get("lift", lifts)))
    result = check_bytes(picture)
    assert result.verdict == "pass", said(result)
    assert result.max_error < 0.5


@pytest.mark.parametrize("direction", ["left", "down", 35])
@pytest.mark.parametrize("name", ["offset-roller", "oscillating-roller", "grooved-disc"])
def test_a_worksheet_turns_with_its_follower(name, direction):
    upright = BUNDLED[name]
    exercise = build_exercise({**upright.data, "follower": {**upright.data["follower"], "direction": direction}})
    result = check_bytes(inked(exercise, by_the_json(exercise, solved(exercise).values())))
    assert result.verdict == "pass", said(result)
    assert check_bytes(inked(exercise, by_the_json(exercise, solved(upright).values()))).verdict == "fail"


def test_an_open_motion_is_checked_by_its_diagram():
    exercise = build_exercise({"open": True, "segments": described("+30 shm 120; dwell 30; -10 uv 60")["segments"]})
    angles = np.linspace(0, 210, 211)
    ending = np.interp(angles, (150, 210), (30, 20))
    for rise, codes in ((15 - 15 * np.cos(angles * math.pi / 120), []), (angles / 4, ["wrong-law"])):
        lifts = np.column_stack([angles, np.where(angles < 120, rise, ending)])
        for drawing in (inked(exercise, *in_the_frame(exercise, lifts)), table("angle,lift", lifts)):
            result = check_bytes(drawing, exercise)
            assert [each.code for each in result.mistakes] == codes
            assert result.figures == {"diagram": "fail" if codes else "pass"}


@pytest.mark.parametrize("family", ["cycloid", "involute"])
def test_a_circumference_stepped_off_in_twelve_chords_is_right(family):
    """Here that is 1.8 mm short. To be as much too long is wrong."""
    radius, turned = 25, np.linspace(0, math.tau, 601)
    key = "rolling_radius" if family == "cycloid" else "base_radius"
    exercise, chords = (
        build_exercise({"family": family, "curve": {key: radius}}),
        24 * math.sin(math.pi / 12) / math.tau,
    )
    for share, verdict in ((chords, "pass"), (2 - chords, "fail")):
        if family == "cycloid":
            curve = radius * (share * turned + 1j - 1j * np.exp(-1j * turned))
        else:
            curve = radius * np.exp(1j * turned) * (1 - 1j * share * turned)
        points = np.column_stack([curve.real, curve.imag])
        for drawing in (svg([points]), table("x,y", points[::50])):
            assert check_bytes(drawing, exercise).verdict == verdict
    assert check_bytes(filled_sheet(exercise, curves={"locus": _stepped(exercise)}).content).verdict == "pass"


def _stepped(exercise):
    return targets(exercise, exercise.part())[0].also_right[0]


def ruled(construction):
    return [shape.trail() for step in construction.steps for shape in step.shapes if isinstance(shape, Line)]


def with_normal_turned(exercise, degrees):
    """The construction, with the tangent and the normal turned about their point."""
    right, point = construction_of(exercise), targets(exercise, exercise.part())[0].normal.at

    def turned(shape):
        if not isinstance(shape, Line) or shape.role != "tangent":
            return shape
        start, end = (point + (each - point).turned(math.radians(degrees)) for each in (shape.start, shape.end))
        return replace(shape, start=start, end=end)

    return replace(right, steps=[replace(step, shapes=[*map(turned, step.shapes)]) for step in right.steps])


@pytest.mark.parametrize("name", ["cycloid", "epicycloid", "involute", "archimedean-spiral"])
@pytest.mark.parametrize("degrees", [0, 2, 28, -55])  # none lays them along a projector or a radial
def test_a_tangent_and_normal_must_lie_rightly(name, degrees):
    exercise, codes = BUNDLED[name], ["wrong-normal"] * (abs(degrees) > 10)
    result = check_bytes(svg([solved(exercise)["locus"], *ruled(with_normal_turned(exercise, degrees))]), exercise)
    assert [each.code for each in result.mistakes] == codes
    assert result.verdict == ("fail" if codes else "pass")


def test_projectors_through_the_point_are_no_tangent_and_normal():
    exercise = BUNDLED["cycloid"]
    point = np.array(tuple(targets(exercise, exercise.part())[0].normal.at))
    lines = [np.array([point - arm, point + arm]) + 1.5 for arm in 20 * np.eye(2)]
    assert check_bytes(svg([solved(exercise)["locus"], *lines]), exercise).verdict == "pass"


def test_an_involutes_normal_must_touch_the_circle_on_the_right_side():
    exercise = BUNDLED["involute"]
    curve, radius = solved(exercise)["locus"], exercise.data["curve"]["base_radius"]
    point = curve[np.abs(np.hypot(*curve.T) - 70).argmin()] @ (1, 1j)
    for side, verdict in ((1, "pass"), (-1, "fail")):
        contact = radius * np.exp(1j * (np.angle(point) + side * math.acos(radius / abs(point))))
        normal = np.array([(each.real, each.imag) for each in (contact, point)])
        assert check_bytes(inked(exercise, by_the_json(exercise, [curve, normal]))).verdict == verdict
    mistaken = Slip("", "", (), {}, lambda: with_normal_turned(exercise, 2 * math.degrees(math.asin(radius / 70))))
    result = check_bytes(filled_sheet(exercise, mistaken, seed=3).content)
    assert [each.code for each in result.mistakes] == ["wrong-normal"]
    assert result.marking.first_wrong.title == "Find where the string leaves the circle"


@pytest.mark.parametrize("lead", [12, 20, 30])
def test_close_projectors_are_not_a_helix(lead):
    exercise = build_exercise({"family": "helix", "curve": {"diameter": 60, "lead": lead, "turns": 2}})
    grid = ruled(construction_of(exercise))
    assert check_bytes(svg(grid), exercise).verdict == "fail"
    assert check_bytes(svg([*grid, solved(exercise)["locus"]]), exercise).verdict == "pass"


@pytest.mark.parametrize("name", ["grooved-disc", "harmonic-drum"])
def test_a_groove_in_a_table_needs_both_walls(name, tmp_path):
    exercise = BUNDLED[name]
    result = check_bytes(table("x,y", next(iter(solved(exercise).values()))), exercise)
    assert (result.verdict, result.score, [each.code for each in result.mistakes]) == ("fail", 50, ["incomplete"])
    assert "Add its points to the table" in result.mistakes[0].message
    result = check_bytes(construct.export(exercise, tmp_path / "centre.csv").read_bytes(), exercise)
    assert [each.code for each in result.mistakes] == ["pitch-curve-as-profile"]
    assert "not complete" not in result.summary and any("centre line" in note for note in result.notes)


def test_a_diagram_that_was_exported_as_x_and_y_passes(tmp_path):
    exercise = BUNDLED["swash-plate"]
    assert check_bytes(construct.export(exercise, tmp_path / "lift.csv").read_bytes(), exercise).verdict == "pass"


def test_another_drum_is_measured_by_its_walls_alone(tmp_path):
    """Its front view and the edges of its blank are lined in too, and lie much further off."""
    exercise = BUNDLED["harmonic-drum"]
    other = varied(exercise, 5)
    result = check_bytes(construct.export(other, tmp_path / "other.dxf").read_bytes(), exercise)
    assert [each.code for each in result.mistakes] == ["wrong-curve"]
    assert 5 < result.max_error <= max(map(apart, solved(exercise).values(), solved(other).values())) + 0.1
    assert any("Only the development is checked" in note for note in result.notes)


@pytest.mark.parametrize(
    "name", [name for name, each in BUNDLED.items() if each.family.name != "plate-cam" and has_figure(each)]
)
def test_no_line_passes_that_strays_by_twice_the_tolerance(name):
    """Wherever the bump is: on a dwell, by a cusp or a crossing, or beside another line."""
    exercise, chance = BUNDLED[name], np.random.default_rng(len(name))
    first, *rest = solved(exercise).values()
    right = shapely.multilinestrings([shapely.linestrings(each) for each in (first, *rest)])
    points, tried = shapely.get_coordinates(shapely.segmentize(shapely.linestrings(first), 0.3)), 0
    gone = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    for at in np.searchsorted(gone, chance.uniform(0.1, 0.9, 3) * gone[-1]):
        aside = (points[at + 1] - points[at])[::-1] * (1, -1) / (gone[at + 1] - gone[at])
        bumped = points + 3 * np.exp(-0.5 * ((gone - gone[at]) / 5) ** 2)[:, None] * aside
        if shapely.distance(shapely.points(bumped), right).max() > 2:
            tried += 1
            assert check_bytes(svg([bumped, *rest]), exercise).verdict == "fail", at
    assert tried


def test_an_arc_that_swings_too_far_fails_though_it_ends_on_its_lever():
    exercise = BUNDLED["quick-return"]
    arc, pivot = solved(exercise)["B"], np.array(exercise.data["joints"][1]["at"])
    arms = (arc - pivot) @ (1, 1j)
    radius, first, last = abs(arms[0]), np.angle(arms).min(), np.angle(arms).max()
    for extra, verdict in ((0, "pass"), (4, "fail")):
        swung = radius * np.exp(1j * np.linspace(first, last + extra / radius, 200))
        line = np.concatenate([np.column_stack([swung.real, swung.imag]) + pivot, [pivot]])
        assert check_bytes(svg([line]), exercise).verdict == verdict


def test_a_right_locus_that_was_rubbed_out_does_not_count():
    """The locus that replaces it is an arc, which does not stand out as a freehand curve would."""
    exercise = BUNDLED["swivel-guide"]
    (right,) = by_the_json(exercise, solved(exercise).values())
    mistaken = (each for each in slips(exercise, exercise.part()) if each.code == "from-the-guide")
    slip = next(each for each in mistaken if fits(each, exercise))
    picture = inked(exercise, by_the_json(exercise, [slip.curves["P"]]), rubbed_out=[right])
    assert [each.code for each in check_bytes(picture).mistakes] == ["from-the-guide"]


@pytest.mark.parametrize(("length", "verdict"), [(5, "pass"), (9, "fail")])
def test_a_tick_and_its_label_under_a_cusp_are_no_overshoot(length, verdict):
    exercise = BUNDLED["cycloid"]
    locus = solved(exercise)["locus"]
    line = np.concatenate([locus, [locus[-1] - (0, length)]])
    assert check_bytes(inked(exercise, by_the_json(exercise, [line])), exercise).as_dict()["verdict"] == verdict


@pytest.mark.parametrize(("share", "title"), [(0.25, "Plot the first half turn"), (0.75, "Plot the second half turn")])
def test_a_stray_is_sent_to_the_step_that_plots_its_points(share, title):
    exercise = BUNDLED["cycloid"]
    locus = solved(exercise)["locus"]
    along = np.linspace(0, 1, len(locus))
    bumped = locus + np.outer(4 * np.exp(-(((along - share) / 0.03) ** 2)), (0, 1))
    (mistake,) = check_bytes(inked(exercise, by_the_json(exercise, [bumped])), exercise).as_dict()["mistakes"]
    assert construct.steps(exercise)[mistake["step"] - 1].title == title
