"""What a beginner is told: techniques, words, corners, names, and settings that an instrument has."""

import html
import re

import pytest

import construct
from construct.families import build_exercise
from construct.problem.construction import construct as construction_of
from tests.samples import random_exercise

# Steps that study a finished cam quote its results, and ask for no setting.
DRAWN = [name for name in construct.list_exercises() if not getattr(construct.load(name), "show", ())]


def read(folder, name):
    page = construct.write_handout(name, folder / "a.html").read_text(encoding="utf-8")
    page = re.sub(r"<(style|svg)\b.*?</\1>", " ", page, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", page)).split())


def step_named(name, title):
    return next(step.text for step in construct.steps(name) if title in step.title)


@pytest.mark.parametrize(
    ("name", "technique", "step", "following"),
    [
        ("offset-roller", "dividing a line into equal parts", "Divide the strokes", "draw the semicircle"),
        ("offset-roller", "a tangent from a point", "Draw the tangents", "Set off the rise"),
        ("offset-roller", "where a roller touches", "Line in the cam's outline", "Add the follower"),
        ("flat-face", "where a flat face touches", "Line in the cam's outline", "Add the follower"),
    ],
)
def test_a_technique_is_shown_once_where_it_is_first_needed(tmp_path, name, technique, step, following):
    text = read(tmp_path, name)
    assert text.count(f"Technique: {technique}") == 1
    assert text.index(step) < text.index(f"Technique: {technique}") < text.index(following)


@pytest.mark.parametrize("name", ["offset-roller", "exhaust-valve", "grooved-disc"])
def test_each_word_of_the_trade_is_explained_once(tmp_path, name):
    text = read(tmp_path, name)
    for word in ("Ordinate", "Produce", "Set off", "Line in", "Pressure angle"):
        assert text.count(f"{word}: ") == 1, word


def test_the_words_say_where_the_curve_blends_and_where_it_has_a_corner():
    assert "flow into each dwell's arc, with no corner" in step_named("swung-arcs", "outline")
    assert "sharp corner at A, G, H and P" in step_named("uniform-velocity", "outline")
    assert "sharp corner at 150° and 210°. Elsewhere" in step_named("two-lobes", "outline")


def test_an_oscillating_step_pairs_each_letter_with_its_station():
    pairs = re.findall(r"on arc (\d), [^;]*? to ([A-Z])", step_named("oscillating-roller", "Step off the rise"))
    assert pairs == list(zip("123456", "BCDEFG", strict=True))


def test_a_small_letter_names_one_point():
    steps = construction_of(construct.load("swung-arcs")).steps
    points = {
        (shape.lettering, shape.at)
        for step in steps
        for shape in step.shapes
        if re.fullmatch("[a-z]′?", shape.lettering)
    }
    assert len(points) == len(dict(points)) == 10


def test_strokes_are_not_told_apart_by_counting_primes():
    assert not re.search("[″‴]", " ".join(step.text for step in construct.steps("two-lobes")))


@pytest.mark.parametrize("source", [*DRAWN, *range(14)])
def test_no_step_asks_for_a_setting_that_no_instrument_has(source):
    loaded = construct.load(source) if isinstance(source, str) else build_exercise(random_exercise(source))
    for step in construct.steps(loaded):
        if "nearest half degree" not in step.text:
            assert not re.findall(r"\d\.(?!5°)\d+°", step.text), step.text
        assert not re.findall(r"(?<!\b0)\.(?!25|75)\d\d+ mm", step.text), step.text
