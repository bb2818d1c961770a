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
