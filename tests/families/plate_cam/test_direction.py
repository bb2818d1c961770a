"""A follower that points any way: the whole figure is the upright one, turned."""

import math

import numpy as np
import pytest

import construct
from construct.families import build_exercise
from tests import samples

BEARINGS = {"left": -90, "right": 90, "down": 180, 30: 30}


def pointing(data, direction):
    return build_exercise(data | {"follower": data["follower"] | {"direction": direction}})


def clockwise(points, angle):
    turned = (np.array(points, dtype=float) @ [1, 1j]) * np.exp(-1j * math.radians(angle))
    return np.stack([turned.real, turned.imag], axis=-1)


@pytest.mark.parametrize("seed", range(14))
def test_every_shape_and_answer_is_turned_about_the_centre(seed, tmp_path):
    direction = list(BEARINGS)[seed % 4]
    data = samples.random_exercise(seed) | {"show": ["pressure-angle"]}
    upright, turned, angle = build_exercise(data), pointing(data, direction), BEARINGS[direction]
    for before, after in zip(construct.steps(upright), construct.steps(turned), strict=True):
        by = angle if before.figure in ("cam", "pressure") else 0
        for old, new in zip(before.shapes, after.shapes, strict=True):
            for key in ("at", "centre", "points", *["start", "end"] * (old["kind"] == "line")):
                if key in old:
                    assert np.allclose(new[key], clockwise(old[key], by), atol=1e-6)
            if old["kind"] == "arc":
                assert math.remainder(old["start"] - by - new["start"], 360) == pytest.approx(0, abs=1e-6)
    old, new = construct.solve(upright), construct.solve(turned)
    assert new.max_pressure_angle == old.max_pressure_angle
    for first, second in zip(old.curves, new.curves, strict=True):
        assert np.allclose(second.points, clockwise(first.points, angle), atol=1e-6)
        assert np.allclose(second.stations, clockwise(first.stations, angle), atol=1e-6)
    exercises = {"a.csv": upright, "b.csv": turned}
    rows = [
        np.loadtxt(construct.export(e, tmp_path / name), delimiter=",", skiprows=1) for name, e in exercises.items()
    ]
    assert np.allclose(rows[1], clockwise(rows[0], angle), atol=1e-4)


@pytest.mark.parametrize(
    ("direction", "axis", "start"),
    [
        ("left", "pointing to the left, 10 mm above O", "to the left of the vertical centre line"),
        ("down", "pointing downwards, 10 mm to the left of O", "below the horizontal centre line"),
        (45, "pointing 45° clockwise from straight up, 10 mm below and to the right of O", "above and to the right of"),
    ],
)
def test_the_words_name_the_true_sides(direction, axis, start):
    data = samples.exercise(follower={"kind": "knife-edge", "offset": 10})
    step = next(step for step in construct.steps(pointing(data, direction)) if step.topic == "axis")
    assert axis in step.text
    assert start in step.check
