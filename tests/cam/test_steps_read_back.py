"""Outlines with steps, made here from a programme with no help from the product, and read back in both rotations."""

import math
import re
from itertools import pairwise
from random import Random

import numpy as np
import pytest

import construct
from construct.families import build_exercise
from construct.problem.answers import sections
from tests.samples import FOLLOWERS, random_exercise
from tests.simulation import lowered

SHARES = {
    "uv": lambda u: u,
    "shm": lambda u: (1 - np.cos(np.pi * u)) / 2,
    "uar": lambda u: np.where(u < 0.5, 2 * u**2, 1 - 2 * (1 - u) ** 2),
    "cycloidal": lambda u: u - np.sin(2 * np.pi * u) / (2 * np.pi),
}


def random_programme(seed, steps=True):
    """(start, end, lift at the start, lift at the end, law) rows. A step has no angle."""
    chance = Random(seed)
    edges = [0, *sorted(chance.sample(range(45, 316, 45), chance.randint(2, 4))), 360]
    pieces, level, moved = [], 0, True
    for index, (start, end) in enumerate(pairwise(edges)):
        others = [each for each in range(0, 31, 6) if each != level]
        is_last = end == 360
        if moved and index and not is_last and chance.random() < 0.3:
            pieces.append((start, end, level, level, None))
        else:
            arrival = 0 if is_last and not steps else chance.choice(others)
            law = chance.choice(list(SHARES) if steps else list(SHARES)[1:])
            pieces.append((start, end, level, arrival, law if arrival != level else None))
        moved, level = pieces[-1][4] is not None, pieces[-1][3]
        if steps and (level if is_last else not index or chance.random() < 0.5):
            after = 0 if is_last else chance.choice([each for each in range(0, 31, 6) if each != level])
            pieces.append((end, end, level, level := after, None))
    return pieces


def outline_of(pieces, interval, step_takes=0.0):
    """For a clockwise cam under an in-line knife-edge."""
    points = []
    for start, end, low, high, law in (piece for piece in pieces if piece[1] > piece[0]):
        angles = np.arange(start, end - step_takes + 1e-9, interval)
        lifts = low + (high - low) * (SHARES[law]((angles - start) / (end - start)) if law else 0 * angles)
        points += list((40 + lifts) * 1j * np.exp(1j * np.radians(angles)))
    return "M " + " L ".join(f"{point.real:.5f} {point.imag:.5f}" for point in points) + " Z"


def read_back(path, rotation, kind="knife-edge"):
    data = {"cam": {"rotation": rotation}, "follower": {"kind": kind}, "outline": {"path": path}}
    return build_exercise(data)


def lift_of(pieces, angle):
    start, end, low, high, law = next(piece for piece in pieces if piece[0] <= angle < piece[1])
    return low + (high - low) * (float(SHARES[law](np.array((angle - start) / (end - start)))) if law else 0)


@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("seed", range(12))
def test_any_programme_with_steps_reads_back_true(seed, rotation):
    pieces = random_programme(seed)
    made = read_back(outline_of(pieces, 0.5), rotation)
    solution, backwards = construct.solve(made), rotation == "anticlockwise"
    angles = np.arange(1.3, 360, 4.9)
    expected = [lift_of(pieces, 360 - angle if backwards else angle) for angle in angles]
    lowest = min(min(piece[2:4]) for piece in pieces)
    assert made.part().programme.lift(np.radians(angles)) + lowest == pytest.approx(expected, abs=0.03)

    if backwards:
        pieces = [(360 - end, 360 - start, high, low, law) for start, end, low, high, law in pieces]
    steps = sorted((start % 360, high - low) for start, end, low, high, _ in pieces if start == end)
    signed = [
        (s.start % 360, s.lift * (1 if s.motion == "rise" else -1)) for s in solution.segments if s.start == s.end
    ]
    assert np.array(sorted(signed)) == pytest.approx(np.array(steps), abs=0.03)
    assert ("jam" in {each.code for each in solution.warnings}) == any(rise > 0 for _, rise in steps)
    laws = {(start, end): law for start, end, _, _, law in pieces if law}
    for segment in solution.segments:
        assert segment.motion == "dwell" or segment.lift > 1
        assert segment.start == segment.end or segment.end - segment.start > 5
        assert segment.law is None or laws.get((segment.start, segment.end), "uv") == segment.law


@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
def test_a_step_between_two_rows_of_a_table_is_a_step(rotation):
    pieces = [(0, 200, 0, 20, "uv"), (200, 360, 12, 0, "shm")]
    segments = construct.solve(read_back(outline_of(pieces, 1, step_takes=1), rotation)).segments
    (step,) = (each for each in segments if each.start == each.end)
    assert (step.start, step.lift) == pytest.approx((200 if rotation == "clockwise" else 160, 8), abs=0.25)


@pytest.mark.parametrize("interval", [1, 3, 5])
@pytest.mark.parametrize("seed", range(4))
def test_a_smooth_cam_has_no_impact_however_coarse_its_rows(seed, interval):
    solution = construct.solve(read_back(outline_of(random_programme(seed, steps=False), interval), "clockwise"))
    assert not {"impact", "jam"} & {each.code for each in solution.warnings}
    assert all(each.end - each.start > 1 for each in solution.segments)


def circles(nose, apart, follower, rpm, base=30, **more):
    outline = {"circles": [{"radius": base}, {"y": -apart, "radius": nose}], **more}
    return build_exercise({"cam": {"rpm": rpm}, "follower": follower, "outline": outline})


def test_a_tangent_cam_has_the_printed_accelerations():
    apart = 17.5 / (1 - math.cos(math.radians(75)))
    made = circles(47.5 - apart, apart, {"kind": "roller", "radius": 17.5}, 600)
    flank, nose = made.part().programme.strokes[0].law.rides
    found = [
        ride.rate(2, angle) * (20 * math.pi) ** 2 / 1000
        for ride, angle in ((flank, flank.start), (flank, flank.end), (nose, nose.end))
    ]
    assert found == pytest.approx([187.5, 303.9, -146.4], abs=0.06)


def test_the_bundled_tangent_cam_has_exact_peaks(run):
    rise = construct.solve("tangent-cam").segments[1]
    assert (rise.max_velocity, rise.max_acceleration) == pytest.approx((1376, 176400), rel=4e-4)
    assert "about" not in run("solve", "tangent-cam")[1]


@pytest.mark.parametrize(
    "follower",
    [{"kind": "flat"}, {"kind": "roller", "radius": 9}, {"kind": "knife-edge"}],
    ids=lambda follower: follower["kind"],
)
@pytest.mark.parametrize("flank", [{}, {"flank_radius": 85}], ids=["tangent", "arcs"])
def test_each_substitution_works_out_to_its_answer(follower, flank):
    made = circles(8, 38, follower, 240, **flank)
    (section,) = (each for each in sections(made, made.parts) if each.title.startswith("On the flanks"))
    assert section.worked
    for line in (line for worked in section.worked for line in worked.workings):
        text = re.sub(r"(sin|cos)([²³⁴]?) ([\d.]+)°", r"\1(radians(\3))\2", line.substitution[0])
        text = text.translate(str.maketrans({"×": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4"}))
        answer = float(line.answer.split()[0].replace("−", "-"))
        assert eval(text, vars(math).copy()) == pytest.approx(answer, rel=2e-3, abs=1e-3)


@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("name", FOLLOWERS)
def test_every_follower_on_circles_agrees_with_the_simulation(name, rotation):
    follower = random_exercise(1, name, ["shm"])["follower"]
    outline = {"circles": [{"radius": 30}, {"x": 14, "y": 25, "radius": 14}], "flank_radius": 120}
    part = build_exercise({"cam": {"rotation": rotation}, "follower": follower, "outline": outline}).part()
    is_exact = all(peak.exact for stroke in part.programme.strokes for peak in stroke.law.peaks)
    assert is_exact == (name != "narrow")  # that one bears on its edge
    for angle in range(0, 360, 30):
        reach = (part.cam.home + part.programme.lift(math.radians(angle))[0]) / part.lift_unit.size
        assert reach == pytest.approx(lowered(part.cam.outline, follower, rotation, angle), abs=0.01)
