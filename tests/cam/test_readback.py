"""Reading a cam back, against the programme that made it and against closed forms."""

import math

import numpy as np
import pytest

import construct
from construct.families import build_exercise
from construct.families.plate_cam.mechanics.analysis import Analysis
from tests.samples import FOLLOWERS, LAWS, SMOOTH_LAWS, exercise, random_exercise
from tests.simulation import lowered, programmed_lift


def read_back(data, turned_by=0):
    """The same cam and follower, but given by the outline."""
    outline = build_exercise(data).part().cam.outline @ (1, 1j) * np.exp(1j * math.radians(turned_by))
    path = "M " + " L ".join(f"{point.real:.6f} {point.imag:.6f}" for point in outline) + " Z"
    cam = {"rotation": data["cam"].get("rotation", "clockwise")}
    return build_exercise({"cam": cam, "follower": data["follower"], "outline": {"path": path}})


def given(outline, follower, **cam):
    return construct.solve(build_exercise({"cam": cam, "follower": follower, "outline": outline}))


def sound_exercise(seed, kind):
    """The first from a seed that is not undercut."""
    for attempt in range(seed * 100, seed * 100 + 100):
        data = random_exercise(attempt, kind, LAWS if kind == "knife-edge" else SMOOTH_LAWS)
        if not Analysis(build_exercise(data).part().cam).lost_lift.value:
            return data
    raise AssertionError("every exercise is undercut")


@pytest.mark.parametrize("kind", FOLLOWERS)
@pytest.mark.parametrize("seed", range(4))
def test_round_trip(kind, seed):
    data = sound_exercise(seed, kind)
    found = read_back(data)
    part, solution = found.part(), construct.solve(found)
    angles = [*(station.angle for station in solution.stations), *np.arange(0.37, 360, 3.1)]
    wanted = [programmed_lift(data["segments"], angle) for angle in angles]
    assert part.programme.lift(np.radians(angles)) / part.lift_unit.size == pytest.approx(wanted, abs=0.01)
    assert [s.lift for s in solution.stations] == pytest.approx(wanted[: len(solution.stations)], abs=0.01)
    assert [(s.motion, s.law) for s in solution.segments] == [(s["motion"], s.get("law")) for s in data["segments"]]
    assert [s.end - s.start for s in solution.segments] == pytest.approx([s["angle"] for s in data["segments"]], abs=1)


def test_eccentric_under_a_flat_face_is_simple_harmonic():
    solution = given({"circles": [{"x": 0, "y": -12, "radius": 35}]}, {"kind": "flat"}, rpm=60)
    for station in solution.stations:
        assert station.lift == pytest.approx(12 * (1 - math.cos(math.radians(station.angle))), abs=0.001)
    assert [(s.motion, s.law, s.end) for s in solution.segments] == [("rise", "shm", 180), ("fall", "shm", 360)]
    assert solution.segments[0].max_velocity == pytest.approx(12 * math.tau, rel=1e-3)
    assert solution.segments[0].max_acceleration == pytest.approx(12 * math.tau**2, rel=1e-3)


def test_eccentric_under_a_knife_edge_has_no_standard_law():
    solution = given({"circles": [{"y": -12, "radius": 35}]}, {"kind": "knife-edge"})
    assert [(s.motion, s.law) for s in solution.segments] == [("rise", None), ("fall", None)]
    assert solution.max_pressure_angle.degrees == pytest.approx(math.degrees(math.asin(12 / 35)), abs=0.05)


def test_tangent_cam_peaks_where_the_flank_meets_the_nose():
    circles = [{"radius": 25}, {"y": -35, "radius": 10}]
    solution = given({"circles": circles}, {"kind": "roller", "radius": 8}, rpm=30 / math.pi)
    ascent = math.acos(15 / 35)
    flank = math.atan(35 * math.sin(ascent) / 33)
    nose, ratio = ascent - flank, 18 / 35
    slowing = (
        math.cos(nose) + (ratio**2 * math.cos(2 * nose) + math.sin(nose) ** 4) / (ratio**2 - math.sin(nose) ** 2) ** 1.5
    )
    rise = solution.segments[1]
    assert (rise.start, rise.end, rise.lift) == pytest.approx((180 - math.degrees(ascent), 180, 20), abs=0.1)
    assert rise.max_velocity == pytest.approx(33 * math.sin(flank) / math.cos(flank) ** 2, rel=0.005)
    assert rise.max_acceleration == pytest.approx(35 * slowing, rel=0.05)
    assert solution.max_pressure_angle.degrees == pytest.approx(math.degrees(flank), abs=0.15)


def test_circular_arc_cam_under_a_flat_face():
    outline = {"circles": [{"radius": 30}, {"y": -36, "radius": 12}], "flank_radius": 90}
    solution = given(outline, {"kind": "flat"}, rpm=30 / math.pi)
    ascent = math.pi - math.acos((60**2 + 36**2 - 78**2) / (2 * 60 * 36))
    rise = solution.segments[1]
    assert rise.start == pytest.approx(180 - math.degrees(ascent), abs=0.31)
    at_120 = next(station for station in solution.stations if station.angle == 120)
    assert at_120.lift == pytest.approx(60 * (1 - math.cos(ascent - math.pi / 3)), abs=0.002)
    assert rise.max_acceleration == pytest.approx(60, rel=0.02)


@pytest.mark.parametrize(
    "follower",
    [
        {"kind": "flat"},
        {"kind": "flat", "face_width": 16, "offset": 5},
        {"kind": "roller", "radius": 30, "offset": -8},
        {"kind": "roller", "radius": 6, "arm_length": 70, "pivot_distance": 80},
    ],
)
def test_hollow_cam_agrees_with_the_simulation(follower):
    data = dict(construct.load("bridging-a-hollow").data) | {"follower": follower, "parts": []}
    part = build_exercise(data).part()
    for angle in range(0, 360, 10):
        reach = (part.cam.home + part.programme.lift(math.radians(angle))[0]) / part.lift_unit.size
        assert reach == pytest.approx(lowered(part.cam.outline, follower, "clockwise", angle), abs=0.01)


@pytest.mark.parametrize(
    "motion",
    [
        "+30 uv 270; dwell 30; -30 0; dwell 60",
        "+30 shm 360; -30 0",
        "+30 shm 120; +10 uv 60; -40 uar 150; dwell 30",
        "+10 uv 90; +25 uv 60; dwell 60; -15 shm 45; dwell 30; -20 cycloidal 75",
        "dwell 30; +30 uar 120; -10 uv 60; +22 shm 60; -42 uar 90",
    ],
)
def test_drops_corners_and_pauses_are_found(motion):
    data = exercise(motion)
    found = [
        (s.motion, s.law, round(s.end - s.start), round(s.lift, 1)) for s in construct.solve(read_back(data)).segments
    ]
    assert found == [(s["motion"], s.get("law"), s["angle"], s.get("lift", 0)) for s in data["segments"]]


def test_stroke_that_straddles_zero_claims_no_law_for_its_pieces():
    data = exercise()
    found = read_back(data, turned_by=-30)
    assert [(s.law, s.end) for s in construct.solve(found).segments] == [
        *[(None, 60), (None, 90), ("shm", 150), (None, 330), (None, 360)]
    ]
    assert found.part().programme.lift(0)[0] == pytest.approx(programmed_lift(data["segments"], 30), abs=0.01)
    assert [warning.code for warning in construct.solve(found).warnings] == ["pressure-angle"]
