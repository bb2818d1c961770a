"""The correcting form holds every exercise of every family without changing it."""

import html
import re

import pytest

import construct
from construct.families import FAMILIES, build_exercise
from construct.library.load import as_toml, bundled
from construct.web.draft import FilledForm
from construct.web.links import unpacked
from construct.web.pasting import paste_page
from construct.website.course import Site
from tests import samples

UNBOXED = ("format", "problem", "topic", "level", "assumptions", "handout", "vary", "marks")
FLAT = {"kind": ["flat"], "units": ["mm"]}


def as_posted(draft):
    form = {name: [value] for name, value in draft.settings.items()} | {"family": [draft.family.name]}
    for row in (row for rows in draft.rows.values() for row in rows):
        for name, value in row.items():
            form.setdefault(name, []).append(value)
    return form


def answers(exercise):
    solved = [construct.solve(exercise, part=part.letter or None) for part in exercise.parts]
    return [
        (
            each.stations,
            each.segments,
            each.values,
            each.answers,
            [(curve.name, curve.stations) for curve in each.curves],
        )
        for each in solved
    ]


def leaves(value, path=""):
    if not isinstance(value, dict | list):
        return {path: value}
    inner = value.items() if isinstance(value, dict) else enumerate(value)
    return {key: leaf for name, each in inner for key, leaf in leaves(each, f"{path}.{name}").items()}


@pytest.mark.parametrize("name", bundled())
def test_the_boxes_alone_hold_a_bundled_exercise(name):
    exercise = construct.load(name)
    again = build_exercise(FilledForm.posted(as_posted(FilledForm.of(exercise.data))).tables())
    givens = {key: value for key, value in exercise.data.items() if key not in UNBOXED}
    # A plate cam's form respells some keys, so there only the answers need be the same.
    if not leaves(givens).items() <= leaves(dict(again.data)).items():
        assert answers(again) == answers(exercise) and again.show == exercise.show


def test_a_correction_keeps_every_other_key():
    data = samples.exercise(
        "+30 poly4567 120; dwell 60; -30 modified-sine 120; dwell 60",
        {"base_radius": 40, "rpm": 300},
        {"kind": "roller", "diameter": 16, "direction": 35},
        **{"at": [50, 240], "at_seconds": [0.05], "diagram_scale": 8, "stroke_interval": 15, "divisions": 8},
        **{"show": ["equations", "curvature"], "load": {"mass": 1.8, "spring_rate": 15, "preload": 37.5}},
        **{"handout": {"course": "Machines 1"}, "marks": {"total": 26}, "level": 2, "problem": "A cam of 40 mm."},
    )
    original = build_exercise(data).data
    form = as_posted(FilledForm.of(original)) | {"statement": [as_toml(original)], "show": ["equations", "curvature"]}
    assert previewed(form | {"title": ["Mine"]}).problem == "A cam of 40 mm."
    changed = previewed(form | {"size": ["45"]})
    assert leaves(dict(original)).items() - leaves(dict(changed.data)).items() == {
        (".cam.base_radius", 40),
        (".problem", "A cam of 40 mm."),
    }


def previewed(form):
    page = paste_page(Site(served=True), form)
    link = re.search(r'href="own/([^/]+)/index.html"', page)
    return unpacked(link[1]) if link else html.unescape(re.search(r'role="alert">([^<]+)', page)[1])


@pytest.mark.parametrize("family", sorted({construct.load(name).family.name for name in bundled()} - {"plate-cam"}))
def test_a_familys_form_starts_with_an_example_that_can_be_drawn(family):
    assert previewed({"start": [family]}).family is FAMILIES[family]


@pytest.mark.parametrize(
    ("boxes", "lift"),
    [
        ({"source": "eccentric", "disc": "35", "eccentricity": "1,2 cm"}, 24),
        ({"source": "tangent", "base": "25", "nose": "10", "nose_distance": "35", "bearing": "90"}, 20),
        ({"source": "arcs", "base": "30", "nose": "12", "nose_distance": "36", "flank_radius": "90"}, 18),
        ({"source": "lifts", "size": "90", "angles": "0, 90,180 ,270", "heights": "0; 6; 12,5; 6"}, 12.5),
    ],
)
def test_a_cam_may_be_given_by_its_shape_or_its_lifts(boxes, lift):
    exercise = previewed(FLAT | {name: [text] for name, text in boxes.items()})
    assert construct.solve(exercise).lift == pytest.approx(lift, abs=0.01)


@pytest.mark.parametrize(
    ("boxes", "words"),
    [
        ({"source": "arcs", "base": "30", "nose": "12", "nose_distance": "36"}, "flank radius is missing"),
        ({"source": "eccentric", "disc": "wide", "eccentricity": "3"}, "wide"),
        ({"source": "lifts", "size": "90", "angles": "0 90 180", "heights": "0 6"}, "3 cam angles and 2 lifts"),
        ({"source": "eccentric", "disc": "35", "eccentricity": "9", "mounting": "oscillating"}, "arm_length"),
    ],
)
def test_a_gap_in_the_form_is_named(boxes, words):
    assert words in previewed(FLAT | {name: [text] for name, text in boxes.items()})


def test_a_nose_comes_back_at_the_distance_that_was_typed():
    boxes = {"source": "tangent", "base": "25", "nose": "10", "nose_distance": "35", "bearing": "295.4"}
    shown = FilledForm.of(previewed(FLAT | {name: [text] for name, text in boxes.items()}).data).settings
    assert boxes.items() <= shown.items()


def test_boxes_that_no_longer_apply_are_ignored():
    form = as_posted(FilledForm.of(samples.exercise(follower={"kind": "roller", "radius": 5, "offset": 9})))
    form |= {"kind": ["flat"], "arm_length": ["70"], "acceleration_ratio": ["2"] * 4, "lift": ["40"] * 4}
    tables = FilledForm.posted(form).tables()
    assert tables["follower"] == {"kind": "flat", "offset": 9}
    assert build_exercise(tables).data["segments"] == samples.exercise()["segments"]


def test_rows_are_added_and_removed_but_the_last_stays():
    draft = FilledForm.of(samples.exercise())
    assert [row["span"] for row in draft.edited("remove segments 1").rows["segments"]] == ["90", "60", "180"]
    assert len(draft.edited("add followers").tables()["parts"]) == 2
    assert draft.edited("remove followers 0") == draft.edited("nonsense") == draft
