"""The correcting form holds every exercise without changing it."""

import pytest

import construct
from construct.families import build_exercise
from construct.web.draft import Draft
from tests import samples


def as_posted(draft):
    form = {name: [value] for name, value in draft.settings.items()} | {"show": draft.show}
    for row in (*draft.followers, *draft.segments):
        for name, value in row.items():
            form.setdefault(name, []).append(value)
    return form


@pytest.mark.parametrize(
    "name",
    [
        "times-in-seconds",
        "roller-or-flat",
        "sudden-drop",
        "unequal-acceleration",
        "oscillating-flat",
        "narrow-flat-face",
    ],
)
def test_an_exercise_survives_the_form(name):
    exercise = construct.load(name)
    again = build_exercise(Draft.posted(as_posted(Draft.of(exercise.data))).tables())
    for part in exercise.parts:
        before, after = (construct.solve(each, part=part.letter or None) for each in (exercise, again))
        assert (after.stations, after.segments) == (before.stations, before.segments)


def test_boxes_that_no_longer_apply_are_ignored():
    form = as_posted(Draft.of(samples.exercise(follower={"kind": "roller", "radius": 5, "offset": 9})))
    form |= {"kind": ["flat"], "arm_length": ["70"], "acceleration_ratio": ["2"] * 4, "lift": ["40"] * 4}
    tables = Draft.posted(form).tables()
    assert tables["follower"] == {"kind": "flat", "offset": "9"}
    assert build_exercise(tables).data["segments"] == samples.exercise()["segments"]


def test_an_arm_with_no_lengths_is_not_taken_for_a_slider():
    form = as_posted(Draft.of(samples.exercise())) | {"mounting": ["oscillating"]}
    with pytest.raises(construct.InputError, match="arm_length"):
        build_exercise(Draft.posted(form).tables())


def test_rows_are_added_and_removed_but_the_last_stays():
    draft = Draft.of(samples.exercise())
    assert [row["span"] for row in draft.edited("remove segments 1").segments] == ["90", "60", "180"]
    assert len(draft.edited("add followers").tables()["parts"]) == 2
    assert draft.edited("remove followers 0") == draft.edited("nonsense") == draft
