"""Printed answers and closed forms."""

import math

import numpy as np
import pytest
import shapely

from construct import load, solve
from tests.linkages import CENTRE, crank, linkage, pin, pivot, point, slider


def points(solution):
    return np.array(solution.curves[0].points)


def test_stroke_of_an_offset_slider():
    assert solve(linkage(CENTRE, crank(30), slider(50, (0, 10)))).answers["stroke"] == pytest.approx(62.05, abs=0.005)


def test_time_ratio_and_the_rods_middle():
    solution = solve(linkage(CENTRE, crank(40, 90), slider(120, (0, -25)), point("AB", 60), diagram="B", trace="P"))
    assert solution.answers["stroke"] == pytest.approx(82.04, abs=0.005)
    assert solution.answers["time_ratio"] == pytest.approx(1.108, abs=0.0005)
    assert solution.curves[0].stations[0] == pytest.approx([50.44, 7.5], abs=0.005)
    angles = sorted(end["angle"] for end in solution.answers["dead_centres"])
    expected = [180 - math.degrees(math.asin(25 / 80)), 360 - math.degrees(math.asin(25 / 160))]
    assert angles == pytest.approx(expected, abs=1e-3)


def test_crank_and_rocker():
    solution = solve(linkage(CENTRE, pivot("Q", 130, 0), crank(30), pin((110, 60), (120, 60)), point("AB", 55)))
    assert solution.answers["swing"] == pytest.approx(61.36, abs=0.005)
    assert points(solution).min(axis=0) == pytest.approx([23.14, 2.69], abs=0.01)
    assert points(solution).max(axis=0) == pytest.approx([77.42, 43.40], abs=0.01)


@pytest.mark.parametrize(("start", "near"), [(60, (65, -25)), (0, (105, 15)), (180, (55, -15)), (-90, (60, 25))])
def test_crossed_four_bar_draws_a_figure_of_eight(start, near):
    solution = solve(linkage(CENTRE, pivot("Q", 80, 0), crank(30, start), pin((80, 30), near), point("AB", 40)))
    assert points(solution).min(axis=0) == pytest.approx([10, -5.62], abs=0.01)
    assert points(solution).max(axis=0) == pytest.approx([70, 5.62], abs=0.01)
    assert [warning.code for warning in solution.warnings] == ["change-point"]


def test_rounded_pivots_do_not_hide_a_change_point():
    joints = CENTRE, pivot("Q", 69.28, 40), crank(30, 90), pin((80, 30), (69, 10)), point("AB", 40)
    locus = points(solve(linkage(*joints))) @ (1, 1j) * np.exp(-1j * math.radians(30))
    assert (locus.imag.min(), locus.imag.max()) == pytest.approx((-5.62, 5.62), abs=0.02)


def test_a_joint_can_keep_its_side():
    joints = CENTRE, crank(30, 10), slider(50, (0, -20)), point("AB", 25)
    assert "double the turns" in solve(linkage(*joints)).warnings[0].message
    kept = solve(linkage(CENTRE, crank(30, 10), slider(50, (0, -20), keep_side=True), trace="B"))
    assert kept.curves[0].points[0] == kept.curves[0].points[-1]
    assert points(kept)[:, 0].min() == pytest.approx(0, abs=0.01)


def test_swivel_guide():
    solution = solve(linkage(CENTRE, pivot("G", 80, -30), crank(35), point("AG", 40)))
    assert solution.curves[0].stations[0] == pytest.approx([68.28, -22.19], abs=0.005)
    assert not solution.warnings


def test_a_rod_that_just_leaves_its_guide_is_drawn_with_a_warning():
    joints = CENTRE, pivot("G", 80, -30), crank(35), point("AG", 120, name="E"), point("AG", 40)
    (warning,) = solve(linkage(*joints)).warnings
    assert warning.code == "leaves-guide"
    assert "0.44 mm too short" in warning.message and "159.4°" in warning.message


def test_a_rod_that_just_misses_its_slide_is_drawn_with_a_warning():
    solution = solve(linkage(CENTRE, crank(35), slider(59.56, (0, -25)), trace="B"))
    assert "0.44 mm too short" in solution.warnings[0].message
    assert points(solution)[:, 1] == pytest.approx(-25)


def test_slotted_lever():
    answers = solve(linkage(CENTRE, pivot("Q", 0, -40), crank(20), point("QA", 90))).answers
    assert (answers["time_ratio"], answers["swing"]) == pytest.approx((2, 60))


def test_a_ladder_draws_a_quarter_of_an_ellipse():
    x, y = points(solve(load("ladder"))).T
    assert np.hypot(x / 40, y / 80) == pytest.approx(1, abs=1e-7)
    assert (x[0], y[0], x[-1], y[-1]) == pytest.approx((0, 80, 40, 0), abs=1e-5)


@pytest.mark.parametrize("start", [0, 35, 100])
def test_a_trammel_at_full_travel_draws_all_of_it(start):
    foot = {"name": "A", "at": [start, 0], "travel": "full"}
    locus = points(solve(linkage(foot, slider(100, angle=90, near=(0, 90)), point("AB", 30))))
    assert np.hypot(locus[:, 0] / 70, locus[:, 1] / 30) == pytest.approx(1, abs=1e-6)
    assert shapely.area(shapely.polygons(locus)) == pytest.approx(math.pi * 70 * 30, rel=1e-3)


def test_watts_curve():
    """In polar form about the middle of the pivots, r² = b² − (a sin θ ± √(c² − a² cos² θ))²."""
    locus = (points(solve(load("watts-linkage"))) @ (1, 1j) - (60 - 25j)) / (60 - 25j) * 65
    locus = locus[abs(locus) > 10]
    rise, root = 65 * locus.imag / abs(locus), np.sqrt((25**2 - (65 * locus.real / abs(locus)) ** 2).clip(0))
    misses = [abs(abs(locus) ** 2 - 60**2 + (rise + sign * root) ** 2) for sign in (1, -1)]
    assert np.minimum(*misses).max() < 0.5  # mm²
    assert locus.imag.max() == pytest.approx(-locus.imag.min(), abs=0.01)


def test_a_bead_on_a_swinging_rod():
    stations = np.array(solve(load("swinging-rod")).curves[0].stations) @ (1, 1j)
    assert abs(stations) == pytest.approx(np.linspace(20, 110, 13))
    assert np.degrees(np.angle(stations)) == pytest.approx(-60 - abs(np.arange(-60, 61, 10)))


def test_the_guard_clears_the_rods_tail_as_well_as_the_locus():
    exercise = linkage(CENTRE, pivot("G", 80, 0), crank(30), point("AG", 40), guard=15)
    guard = solve(exercise).answers["guard"]
    assert (guard["left"], guard["right"]) == pytest.approx((-45, 30 + 110 + 15), abs=0.01)
    pins = 30 * np.exp(1j * np.linspace(0, math.tau, 2000))
    moving = np.concatenate([pins, pins + 110 * (80 - pins) / abs(80 - pins)])
    gaps = shapely.distance(shapely.linestrings(guard["points"]), shapely.points(moving.real, moving.imag))
    assert gaps.min() == pytest.approx(15, abs=0.01)


def test_inches():
    solution = solve(linkage(CENTRE, crank(1.5), slider(5, near=(6, 0)), point("AB", 2), units="in", diagram="B"))
    assert solution.answers["stroke"] == pytest.approx(3)
    travels = dict(zip(solution.answers["positions"], solution.answers["displacements"], strict=True))
    assert travels["3"] == pytest.approx(6.5 - math.sqrt(5**2 - 1.5**2))
