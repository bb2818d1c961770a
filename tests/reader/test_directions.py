"""An offset lies where the words put it on the page, whichever way the follower points."""

import numpy as np
import pytest

import construct
from construct.reader import read_statement

MOTION = "It rises 25 mm with SHM in 120°, dwells for 60° and returns with SHM in 180°. Draw the cam."
ALONG = (35**2 - 10**2) ** 0.5


@pytest.mark.parametrize(
    ("words", "start"),
    [
        ("offset 10 mm to the left", (-10, ALONG)),
        ("pointing down, offset 10 mm to the left", (-10, -ALONG)),
        ("pointing down, offset 10 mm to the right", (10, -ALONG)),
        ("pointing to the left, offset 10 mm", (-ALONG, 10)),
        ("that points left and is offset 10 mm above the cam centre", (-ALONG, 10)),
        ("that points left and is offset 10 mm below the cam centre", (-ALONG, -10)),
        ("that lies to the left of the cam, with its axis 10 mm above the shaft", (-ALONG, 10)),
        ("on the right of the cam; its line of stroke passes 10 mm below the cam axis", (ALONG, -10)),
        ("pointing right, offset 10 mm upwards", (ALONG, 10)),
        ("pointing right, with an offset of 10 mm below the shaft", (ALONG, -10)),
    ],
)
def test_the_knife_edge_starts_where_the_words_say(words, start):
    reading = read_statement(f"A cam of base radius 35 mm drives a knife-edge follower {words}. {MOTION}")
    pitch = construct.solve(reading.exercise).as_dict()["curves"][0]
    assert np.array(pitch["stations"][0]) == pytest.approx(start, abs=1e-6)


@pytest.mark.parametrize(
    "words",
    ["Viewed from the rear the cam turns clockwise.", "Then repeat the drawing with the cam turning the other way."],
)
def test_words_that_may_reverse_the_cam_are_a_check(words):
    plain = f"A cam of base radius 35 mm drives a knife-edge follower. {MOTION}"
    assert not read_statement(plain).warnings
    assert len(read_statement(f"{plain} {words}").warnings) == 1


@pytest.mark.parametrize(
    ("words", "follower"),
    [
        ("The roller axis is 45 mm above the cam centre, and it is offset to the left by 10 mm.", {"offset": -10}),
        ("The follower hangs below the cam. The roller axis is 45 mm below the shaft.", {"direction": "down"}),
    ],
)
def test_the_height_of_a_rollers_axis_does_not_turn_the_follower(words, follower):
    data = read_statement(f"A cam drives a roller follower of 12 mm diameter. {words} {MOTION}").data
    assert data["follower"] == {"kind": "roller", "diameter": 12} | follower


@pytest.mark.parametrize("where", ["above", "below"])
def test_a_distance_from_the_shaft_is_not_its_diameter(where):
    words = f"A cam drives a 12 mm diameter roller follower. The roller axis is 41 mm {where} the shaft at the start."
    assert "shaft_diameter" not in read_statement(f"{words} {MOTION}").data["cam"]
