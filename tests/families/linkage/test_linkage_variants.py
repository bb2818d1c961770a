"""A variant is the same mechanism in other sizes."""

from random import Random

import pytest

from construct import load
from construct.errors import InputError
from construct.families import build_exercise
from construct.problem.variants import Latitude, ranges


def draws(exercise, count=12):
    chance, variable = Random(5), ranges(exercise, exercise.part())
    found = [data for _ in range(count) if (data := variable.draw(chance, Latitude(0.25, True)))]
    assert len(found) > count / 3
    return [{joint["name"]: joint for joint in data["joints"]} for data in found]


def test_crossed_links_stay_equal_and_the_middle_stays_the_middle():
    found = draws(load("crossed-links"))
    for joints in found:
        assert joints["B"]["lengths"] == [joints["Q"]["at"][0], joints["A"]["length"]]
        assert joints["M"]["along"] == joints["B"]["lengths"][0] / 2
    assert len({str(joints) for joints in found}) > 4


def test_vary_sets_a_joints_range():
    data = dict(load("slider-crank").data)
    assert all(15 <= each["A"]["length"] <= 20 for each in draws(build_exercise(data | {"vary": {"A": [15, 20]}})))
    with pytest.raises(InputError, match="not a key here"):
        draws(build_exercise(data | {"vary": {"O": [15, 20]}}))
