"""Cycloids, involutes, spirals and helices, against formulas written afresh and printed answers."""

import math
from random import Random

import numpy as np
import pytest
import shapely

import construct
from construct.families import build_exercise
from construct.geometry.shapes import Line
from construct.problem.construction import construct as construction_of
from construct.problem.slips import slips
from construct.problem.targets import targets


def exercise(family, divisions=None, **curve):
    return build_exercise({"family": family, "curve": curve} | ({"divisions": divisions} if divisions else {}))


def solved(family, **curve):
    return construct.solve(exercise(family, **curve))


def closed_form(family, given, t):
    """As complex numbers, in the way that a table of curves has them."""
    if family == "cycloid":
        r, big = given["rolling_radius"], given.get("base_radius")
        d = given.get("point_radius", r)
        if big is None:
            return r * t - d * np.sin(t) + 1j * (r - d * np.cos(t))
        k, around = (-1 if given.get("inside") else 1), r * t / big
        on_x = (big + k * r) * np.exp(1j * around) - k * d * np.exp(1j * (big + k * r) / (k * r) * around)
        return 1j * on_x.conjugate()  # from the top, and clockwise
    if family == "helix":
        return given["diameter"] / 2 * np.cos(t) + 1j * given["lead"] * t / math.tau
    if family == "involute":
        anticlockwise = given["base_radius"] * (1 - 1j * t) * np.exp(1j * t)
    else:
        share = t / math.tau / given["turns"]
        anticlockwise = (given["start_radius"] * (1 - share) + given["end_radius"] * share) * np.exp(1j * t)
    return anticlockwise.conjugate() if given.get("rotation") == "clockwise" else anticlockwise


def random_curve(seed):
    chance = Random(seed)
    size, rotation = chance.uniform(8, 40), chance.choice(["clockwise", "anticlockwise"])
    rolling = {"rolling_radius": size, "point_radius": size * chance.choice([1, 1, 0.5, 1.4, 2.5])}
    family, given = [
        ("cycloid", rolling),
        ("cycloid", rolling | {"base_radius": size * chance.uniform(0.6, 5)}),
        ("cycloid", rolling | {"base_radius": size * chance.choice([1.3, 2, 3, 4.5]), "inside": True}),
        ("involute", {"base_radius": size, "rotation": rotation}),
        ("spiral", {"start_radius": chance.choice([0, 12, 90]), "end_radius": 2 * size, "rotation": rotation}),
        ("helix", {"diameter": 2 * size, "lead": chance.uniform(20, 90), "hand": chance.choice(["left", "right"])}),
    ][seed % 6]
    return family, given | {"turns": chance.choice([0.5, 1, 1, 1.3, 2])}, chance.choice([8, 12, 12, 16])


@pytest.mark.parametrize("seed", range(60))
def test_constructed_points_the_curve_and_its_normal_agree_with_the_closed_form(seed):
    family, given, divisions = random_curve(seed)
    end = math.tau * given["turns"]
    sought = closed_form(family, given, 0.37 * end)
    given["normal_radius" if family in ("involute", "spiral") else "normal_height"] = (
        abs(sought) if family in ("involute", "spiral") else sought.imag
    )
    made = exercise(family, divisions, **given)
    solution = construct.solve(made)
    (curve,) = solution.curves
    angles = np.unique(np.append(np.arange(0, end - 1e-9, math.tau / divisions), end))
    assert np.abs(np.array(curve.stations) @ [1, 1j] - closed_form(family, given, angles)).max() < 1e-9
    fine = closed_form(family, given, np.linspace(0, end, 701))
    assert shapely.distance(shapely.points(fine.real, fine.imag), shapely.linestrings(curve.points)).max() < 0.01

    at = math.radians(solution.answers["normal"]["angle"])
    way = closed_form(family, given, at + 1e-6) - closed_form(family, given, at - 1e-6)
    steps = construction_of(made).steps
    drawn = [shape for step in steps for shape in step.shapes if shape.role == "tangent" and isinstance(shape, Line)]
    sines = sorted(abs((complex(*line.along) / way * abs(way)).imag) for line in drawn)
    assert at <= 0.37 * end + 1e-6 and sines == pytest.approx([0, 1], abs=1e-5)
    lettered = set()
    for step in steps:
        lettered |= {shape.lettering for shape in step.shapes}
        assert step.names <= lettered and step.shapes, step.title
    assert slips(made, made.part())


def test_the_known_cycloid():
    answers = solved("cycloid", rolling_diameter=50, normal_height=40).answers
    assert [*answers["normal"]["point"], answers["contact"]] == pytest.approx([35.36, 40, 55.36], abs=0.005)


def test_half_the_base_circle_gives_a_straight_line():
    points = np.array(solved("cycloid", rolling_radius=30, base_radius=60, inside=True).curves[0].points)
    assert np.abs(points[:, 0]).max() < 1e-6 and points[[0, -1], 1] == pytest.approx([60, -60])


@pytest.mark.parametrize(
    ("family", "given", "key"),
    [
        ("cycloid", {"rolling_radius": 20}, "arch_length"),
        ("cycloid", {"rolling_radius": 20, "base_radius": 70}, "arch_length"),
        ("cycloid", {"rolling_radius": 20, "base_radius": 70, "inside": True}, "arch_length"),
        ("involute", {"base_radius": 20, "turns": 1.25}, "length"),
        ("involute", {"sides": 5, "side": 20, "turns": 1.1}, "length"),
    ],
)
def test_a_length_is_that_of_the_drawn_curve(family, given, key):
    solution = solved(family, **given)
    assert shapely.linestrings(solution.curves[0].points).length == pytest.approx(solution.answers[key], rel=1e-3)


def test_the_known_involutes_and_helix():
    assert solved("involute", base_diameter=50).answers["end_radius"] == pytest.approx(159.06, abs=0.005)
    assert solved("involute", sides=4, side=25).answers["radii"] == [25, 50, 75, 100]
    helix = solved("helix", diameter=60, lead=60).answers
    assert (helix["helix_angle"], helix["turn_length"]) == pytest.approx((17.66, 197.81), abs=0.005)


@pytest.mark.parametrize("sides", [3, 4, 6, 12])
def test_a_polygons_string_is_taut_and_keeps_its_length(sides):
    made = exercise("involute", sides=sides, side=20, turns=0.9, rotation="clockwise")
    involute = made.part()
    assert (
        np.abs(involute.at(np.array([s.angle for s in involute.stations])) - [[*s.at] for s in involute.stations]).max()
        < 1e-9
    )
    corners = [20 / 2 / math.sin(math.pi / sides) * np.exp(-1j * math.tau * k / sides) for k in range(sides + 1)]
    for angle, point in list(zip(involute.angles, involute.points @ [1, 1j], strict=True))[1::5]:
        count = math.ceil(angle * sides / math.tau - 1e-9)
        assert abs(point - corners[count]) == pytest.approx(20 * count)
        assert all(((corner - corners[count]) / (corners[count] - point)).imag < 1e-9 for corner in corners)


def test_twelve_chords_are_right_and_fall_short_as_known():
    made = exercise("cycloid", rolling_radius=25)
    (target,) = targets(made, made.part())
    assert target.points[-1, 0] - target.also_right[0][-1, 0] == pytest.approx(1.8, abs=0.02)


@pytest.mark.parametrize(("hand", "rises_right"), [("right", True), ("left", False)])
def test_the_front_of_a_helix_rises_towards_its_hand(hand, rises_right):
    outline = next(
        s for s in construction_of(exercise("helix", diameter=40, lead=30, hand=hand)).steps if s.topic == "outline"
    )
    ways = {shape.role: shape.points[-1, 0] > shape.points[0, 0] for shape in outline.shapes}
    assert ways == {"curve": rises_right, "hidden": not rises_right}


@pytest.mark.parametrize(
    ("family", "given", "words"),
    [
        ("cycloid", {}, "rolling circle's size is missing"),
        ("cycloid", {"rolling_radius": 20, "inside": True}, "no circle to roll inside"),
        ("cycloid", {"rolling_radius": 20, "base_radius": 20, "inside": True}, "cannot roll inside"),
        ("cycloid", {"rolling_radius": 20, "normal_height": 41}, "never reaches .* between 0 and 40 mm"),
        ("cycloid", {"rolling_radius": 20, "normal_height": 0}, "cusp"),
        ("involute", {"sides": 4}, "length of a side is missing"),
        ("involute", {"sides": 4, "side": 9, "base_radius": 5}, "the base is a polygon"),
        ("spiral", {"start_radius": 30, "end_radius": 30}, "would be a circle"),
        ("helix", {"diameter": 30, "lead": 20, "hand": "both"}, "not known"),
    ],
)
def test_bad_givens_are_named(family, given, words):
    with pytest.raises(construct.InputError, match=words):
        exercise(family, **given)
