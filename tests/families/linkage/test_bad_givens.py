"""Each bad given gets one message, with its place, its cause and its cure."""

import pytest

from construct import solve
from construct.errors import InputError
from construct.families import build_exercise
from tests.linkages import CENTRE, crank, linkage, pin, pivot, point, slider

SOUND = [CENTRE, crank(30), slider(100), point("AB", 40)]
FOUR_BAR = [CENTRE, pivot("Q", 100, 0), crank(40)]


@pytest.mark.parametrize(
    ("joints", "top", "words"),
    [
        (
            [CENTRE, crank(40, rotation="anticlockwise"), slider(50, (0, -25))],
            {},
            ["joint B cannot be assembled", "OA is at 90°", "15 mm too short", "jams when OA is at 38.7°", "65 mm"],
        ),
        ([*FOUR_BAR, pin((70, 60), (90, 50))], {}, ["joint B", "at 180°", "10 mm too short to meet", '"full"']),
        ([*FOUR_BAR, pin((150, 60), (90, 50))], {}, ["even in the given position", "30 mm too close"]),
        ([CENTRE, pivot("Q", 100, 0), pin((20, 30), (0, 9), sources="OQ"), crank(9)], {}, ["joint B", "50 mm"]),
        ([{"name": "A", "at": [0, 0], "travel": 130}, slider(100, angle=90)], {}, ["A has slid 100 mm", "30 mm"]),
        ([CENTRE, pivot("Q", 0, 0), crank(30), point("OQ", 5)], {}, ["joint P", "same place"]),
        ([], {}, ["needs joints"]),
        ([CENTRE], {}, ["nothing drives"]),
        ([CENTRE, CENTRE], {}, ["joint O", "earlier joint has this name"]),
        ([{"at": [0, 0]}], {}, ["joint 1", "name"]),
        ([{"name": "[x]", "at": [0, 0]}], {}, ["joint 1", "letters and digits"]),
        (["O"], {}, ["joint 1", "table"]),
        ([{"name": "O"}], {}, ["joint O", "at, crank, from and on"]),
        ([{"name": "O", "at": [1]}], {}, ["two numbers"]),
        ([{"name": "O", "at": [1, "far"]}], {}, ["joint O", "at"]),
        ([{"name": "O", "at": [1, float("nan")]}], {}, ["finite"]),
        ([CENTRE, crank(30, about="Z")], {}, ["joint A", '"Z"', "no earlier joint"]),
        ([CENTRE, crank(0)], {}, ["length", "more than zero"]),
        ([CENTRE, crank(30, turns=-1)], {}, ["turns"]),
        ([CENTRE, crank(30, turns=1, swing=40)], {}, ["both turns and swing"]),
        ([CENTRE, crank(30, strokes=2)], {}, ["strokes does not apply"]),
        ([CENTRE, crank(30, along=3)], {}, ["along does not apply", "a crank"]),
        ([CENTRE, crank(30, lenght=3)], {}, ['Did you mean "length"']),
        ([CENTRE, crank(30), {"name": "B", "from": "A", "length": 90}], {}, ["slide_through is missing"]),
        ([CENTRE, crank(30), {"name": "B", "from": "A", "lengths": [9, 9]}], {}, ["two joints"]),
        ([CENTRE, crank(30), point("AA", 5)], {}, ["A twice"]),
        ([CENTRE, crank(30, swing="full"), point("OA", 5, travel=9)], {}, ["lone driver"]),
        ([{"name": "A", "at": [0, 0], "travel": 0}], {}, ["no travel"]),
        (SOUND, {"trace": ["Z"]}, ["trace", "not a joint", "A, B, P"]),
        (SOUND, {"trace": ["O"]}, ["does not move"]),
        (SOUND, {"diagram": "P"}, ["one slider", "B"]),
        (SOUND, {"guard": -3}, ["guard"]),
        (SOUND[:2], {"dead_centres": True}, ["dead_centres does not apply"]),
    ],
)
def test_refused(joints, top, words):
    with pytest.raises(InputError) as refusal:
        linkage(*joints, **top)
    message = str(refusal.value)
    assert "\n" not in message
    assert [word for word in words if word not in message] == [], message


def test_the_cure_for_a_short_rod_works():
    assert solve(linkage(CENTRE, crank(40), slider(65, (0, -25)))).curves
    assert solve(linkage(CENTRE, crank(40, swing="full"), slider(50, (0, -25)))).curves


def test_what_is_left_out_is_stated():
    bare = [
        CENTRE,
        {"name": "A", "crank": "O", "length": 30},
        {"name": "B", "from": "A", "length": 90, "slide_through": "O"},
    ]
    assumed = " ".join(linkage(*bare).assumptions)
    assert all(words in assumed for words in ("clockwise", "horizontally", "to the right of A", "that of B"))


def test_givens_as_people_type_them_have_one_standard_form():
    typed = [
        {"Name": "O", "at": "(0, 0)"},
        {"name": "A", "crank": "o", "length": "3 cm", "start": "0°", "direction": "CW"},
        slider("100 mm"),
        {"name": "P", "on": "A, B", "along": 40, "across": 0},
    ]
    exercise = linkage(*typed, trace="p")
    assert exercise.data == linkage(*SOUND, trace=["P"]).data
    assert build_exercise(exercise.data).data == exercise.data
