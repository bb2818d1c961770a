"""Random and awkward linkages, against a simulation."""

from random import Random

import numpy as np
import pytest
import shapely

from construct import load, solve
from construct.errors import InputError
from construct.families.linkage.smooth import joined, smooth_spans
from construct.geometry.plane import TURN
from construct.geometry.shapes import Dot
from construct.problem.answers import sections
from construct.problem.construction import construct
from construct.problem.givens import problem_in_words
from construct.problem.motion import running
from construct.problem.slips import slips
from construct.problem.targets import grounds, targets
from tests.linkages import AWKWARD, CENTRE, crank, linkage, pin, pivot, point, random_joints, simulate

STEPS = 1499  # a prime, so that no step lands where two joints are in one place
BUNDLED = [str(number) for number in range(60, 70)]


def assert_follows(joints, exercise, simulated):
    part = exercise.part()
    found = {name: rows @ (1, 1j) for name, rows in part.chain.places(np.linspace(0, TURN, STEPS + 1)).items()}
    built = {name: np.array([complex(*position[name]) for position in part.positions]) for name in found}
    for joint in joints:
        name = joint["name"]
        assert abs(found[name] - simulated[name]).max() < 1e-4, name
        # Where two cuts meet, a rounding error in a length is its square root in a place.
        closeness = 1e-5 if any(getattr(each, "flips", ()) for each in part.chain.joints) else 1e-9
        assert abs(built[name] - part.chain.places(part.phases)[name] @ (1, 1j)).max() < closeness, name
        sources = np.atleast_1d(joint.get("from", joint.get("crank", [])))
        for source, length in zip(sources, np.atleast_1d(joint.get("lengths", joint.get("length", []))), strict=True):
            for places in (found, built):
                assert abs(abs(places[name] - places[source]) - length).max() < 1e-9, name


def test_random_linkages_hold_their_lengths_and_never_jump():
    chance, assembled, refused = Random(13), 0, 0
    while assembled < 40:
        joints = random_joints(chance)
        simulated = simulate(joints, STEPS)
        try:
            exercise = linkage(*joints)
        except InputError as error:
            assert simulated is None and "cannot be assembled" in str(error)
            refused += 1
            continue
        if simulated is None:
            assert "too-short" in [warning.code for warning in solve(exercise).warnings]
        else:
            assert_follows(joints, exercise, simulated)
            assembled += 1
    assert refused > 10


def test_random_four_bars_pass_smoothly_through_their_change_points():
    chance = Random(4)
    for _ in range(15):
        short, (coupler, rocker) = chance.randint(15, 30), (chance.randint(50, 90) for _ in range(2))
        ground = chance.choice([coupler + rocker - short, abs(coupler - rocker) + short + (coupler == rocker) * 40])
        joints = [CENTRE, pivot("Q", ground, 0), crank(short, chance.randint(20, 160), turns=2)]
        joints += [pin((coupler, rocker), (ground, chance.choice([-60, 60]))), point("AB", 30, 10)]
        exercise = linkage(*joints)
        assert exercise.part().chain["B"].flips or coupler == rocker
        assert_follows(joints, exercise, simulate(joints, STEPS))


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_linkages(name):
    exercise = linkage(*AWKWARD[name], guard=10)
    assert_follows(AWKWARD[name], exercise, simulate(AWKWARD[name], STEPS))
    assert_sound(exercise)


@pytest.mark.parametrize("number", BUNDLED)
def test_bundled_linkages(number):
    exercise = load(number)
    assert_sound(exercise)
    right = {target.name: shapely.linestrings(target.points) for target in targets(exercise, exercise.part())}
    found = slips(exercise, exercise.part())
    assert len(found) >= 2
    for slip in found:
        apart = [
            shapely.hausdorff_distance(right[name], shapely.linestrings(slip.curves[name])) for name in slip.curves
        ]
        assert max(apart) > 1.2, slip.code


def assert_sound(exercise):
    part, construction = exercise.part(), construct(exercise)
    assert "[" not in problem_in_words(exercise)
    assert len(sections(exercise, [part])[0].table) == len(part.stations) + 1
    assert "sudden" not in [warning.code for warning in solve(exercise).warnings]
    lettered = set()
    for step in construction.steps:
        lettered |= {(step.figure, shape.lettering) for shape in step.shapes}
        assert {(step.figure, name) for name in step.names} <= lettered, step.title
    for target, ground in zip(targets(exercise, part), grounds(exercise, part), strict=True):
        dots = [s for _, step in construction.numbered(target.figure) for s in step.shapes if isinstance(s, Dot)]
        line = shapely.linestrings(target.points)
        for station in target.stations:
            assert any(dot.angle == station.angle and (dot.at - station.at).length < 1e-5 for dot in dots)
            assert shapely.distance(line, shapely.points(*station.at)) < 1e-4
            assert ground.room.grown(1e-6).holds(station.at)
    moving = running(exercise, part)
    for body in (body for body in moving.bodies if body.poses is not None):
        assert np.abs(np.diff(body.poses[:, 2])).max() < 0.5


def catmull_rom(points, samples=40):
    """Centripetal, and closed: not the spline by which the positions were chosen."""
    curve = []
    for index in range(len(points)):
        four = points[np.arange(index - 1, index + 3) % len(points)]
        knots = np.concatenate([[0], np.sqrt(abs(np.diff(four))).cumsum()])
        times, level = np.linspace(knots[1], knots[2], samples), list(four)
        for first, last in (((0, 1, 2), (1, 2, 3)), ((0, 1), (2, 3)), ((1,), (2,))):
            shares = [(times - knots[a]) / (knots[b] - knots[a]) for a, b in zip(first, last, strict=True)]
            level = [level[i] + (level[i + 1] - level[i]) * share for i, share in enumerate(shares)]
        curve.append(level[0])
    curve = np.concatenate(curve)
    return shapely.linestrings(curve.real, curve.imag)


@pytest.mark.parametrize(
    "exercise",
    [
        *("slider-crank", "offset-slider", "crank-and-rocker", "swivel-guide", "crossed-links", "geared-cranks"),
        [CENTRE, pivot("G", 80, -30), crank(35), point("AG", 120)],
        [CENTRE, pivot("G", 80, -30), crank(35), point("AG", 40)],
    ],
)
def test_a_smooth_curve_through_the_stations_is_within_half_the_tolerance(exercise):
    curve = solve(load(exercise) if isinstance(exercise, str) else linkage(*exercise)).curves[0]
    true = shapely.linestrings(curve.points)
    assert shapely.hausdorff_distance(spline(np.array(curve.stations)), true) < 0.5
    assert shapely.hausdorff_distance(catmull_rom(np.array(curve.stations) @ (1, 1j)), true) < 0.6  # a rougher hand


def spline(points):
    return shapely.linestrings(joined(smooth_spans(np.concatenate([points, points[:1]]), True)))


@pytest.mark.parametrize(("count", "known"), [(12, 1.3), (24, 0.27)])
def test_the_smooth_curve_strays_by_the_known_amount(count, known):
    path = simulate([CENTRE, pivot("G", 80, -30), crank(35), point("AG", 40)], 720)["P"]
    rows = np.column_stack([path.real, path.imag])
    error = shapely.hausdorff_distance(spline(rows[: -1 : 720 // count]), shapely.linestrings(rows))
    assert error == pytest.approx(known, rel=0.02)


def test_no_position_is_added_to_a_gentle_curve():
    assert len(solve(load("slider-crank")).curves[0].stations) == 12


def test_points_follow_the_true_curve():
    joints = AWKWARD["guide inside the crank circle"]
    true = simulate(joints, 4001)["P"]
    line = shapely.linestrings(solve(linkage(*joints)).curves[0].points)
    assert shapely.distance(line, shapely.points(true.real, true.imag)).max() < 0.01
