"""What every step's picture must do, in the bundled exercises and in random ones."""

import io
import re
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from PIL import Image

import construct
from construct.drawing.frame import Frame
from construct.drawing.illustrate import SCREEN, step_pictures
from construct.drawing.pens import ACCENT
from construct.drawing.render import png, svg
from construct.drawing.storyboard import Storyboard
from construct.drawing.strokes import strokes_of
from construct.families import build_exercise
from construct.families.plate_cam.model import EXTRAS
from construct.geometry.plane import Point
from construct.geometry.shapes import Dot, Line
from construct.handout.step_layout import room_on
from construct.handout.typography import Typography
from construct.problem.construction import construct as construction_of
from tests.samples import exercise, random_exercise

STUDIES = tuple(extra for extra in EXTRAS if extra != "forces")  # which needs a load
AWKWARD = [
    exercise("+0.5 shm 90; -0.5 uar 90; dwell 180"),
    exercise("+20 cycloidal 15; dwell 5; -20 modified-uv 15; dwell 325", method="arcs"),
    exercise(follower={"kind": "roller", "radius": 5, "offset": -44}, method="projection"),
    exercise("-10 0; dwell 40; dwell 50; +10 uv 270", follower={"kind": "flat"}, show=list(STUDIES)),
    exercise("+30 uar 360; -30 0", divisions=2, method="arcs"),
    exercise(divisions=72),
    exercise("; ".join(["+8 shm 20; -8 uar 20"] * 9)),
    exercise("+400 poly345 180; -400 shm 180", {"base_radius": 900}),
]


def on_paper(construction, size=0.9):
    board = Storyboard(construction)
    return board.pictures(board.panels(room_on(Typography((210, 297), (12, 15, 14), 3.3), size)))


def in_the_player(construction):
    return [(picture, None) for picture in step_pictures(construction, SCREEN)]


def faults(built, illustrate):
    construction = construction_of(built)
    drawn = {name: [*figure.neighbour, *figure.backdrop] for name, figure in construction.figures.items()}
    for step, pictures in zip(construction.steps, illustrate(construction), strict=True):
        drawn[step.figure] += step.shapes
        lettered = {label.text for picture in filter(None, pictures) for label in picture.labels}
        # Capitals in the plain text are found afresh, in case a name was not marked as one.
        capitals = set(re.findall(r"\b[A-Z][₀-₉]*(?![\w′″-]| [a-z])", step.text))
        unmarked = capitals & {shape.lettering for shape in drawn[step.figure]}
        yield from ((step.title, "names what is not shown", name) for name in (step.names | unmarked) - lettered)
        for picture in filter(None, pictures):
            yield from ((step.title, *fault) for fault in lettering_faults(picture, drawn[step.figure]))


def lettering_faults(picture, shapes):
    boxes = [(label.text, label.box) for label in picture.labels]
    for (a, one), (b, other) in combinations(boxes, 2):
        if one.meets(replace(other, left=other.left - 1.5, right=other.right + 1.5)):
            yield "read as one word", a, b
    heavy = [
        shapely.LineString(shape.trail() * picture.scale + tuple(picture.origin))
        for shape in shapes
        if shape.role in ("outline", "curve") and len(shape.trail()) > 1
    ]
    for text, box in boxes:
        if box.left < 0 or box.bottom < 0 or box.right > picture.width or box.top > picture.height:
            yield "leaves the frame", text
        if box.height < 2.5:
            yield "too small", text
        if any(line.intersects(shapely.box(box.left, box.bottom, box.right, box.top)) for line in heavy):
            yield "on the outline", text


@pytest.mark.parametrize("name", construct.list_exercises())
def test_bundled_exercises(name):
    assert list(faults(construct.load(name), on_paper)) == []


@pytest.mark.parametrize("name", construct.list_exercises()[::4])
def test_bundled_exercises_in_the_player(name):
    assert list(faults(construct.load(name), in_the_player)) == []


@pytest.mark.parametrize("seed", range(12))
def test_random_exercises(seed):
    built = build_exercise(random_exercise(seed))
    assert list(faults(replace(built, show=STUDIES if seed % 3 == 0 else ()), on_paper)) == []


@pytest.mark.parametrize("data", AWKWARD)
def test_awkward_exercises(data):
    assert list(faults(build_exercise(data), on_paper)) == []


@pytest.mark.parametrize("name", ["offset-roller", "swung-arcs", "oscillating-roller"])
def test_a_name_without_a_leader_is_nearest_to_its_own_point(name):
    construction, checked = construction_of(construct.load(name)), 0
    for index, (step, picture) in enumerate(zip(construction.steps, step_pictures(construction, SCREEN), strict=True)):
        earlier = [
            shape for each in construction.steps[: index + 1] if each.figure == step.figure for shape in each.shapes
        ]
        dots = [shape for shape in earlier if isinstance(shape, Dot) and shape.label and shape.role != "note"]
        leaders = [stroke.path.vertices for stroke in picture.layers[-1].strokes if not stroke.pen.fill]
        led = np.concatenate([*leaders, [(-9, -9)]])
        for label in picture.labels:
            distances = [((picture.origin + dot.at * picture.scale - label.at).length, dot.label) for dot in dots]
            own = min((distance for distance, text in distances if text == label.text), default=99)
            has_leader = any(label.box.grown(0.5).holds(Point.of(end)) for end in led)
            if own < 8 and not has_leader:
                checked += 1
                assert own <= min(distances)[0] + 0.4, (step.title, label.text)
    assert checked > 100


@pytest.mark.parametrize(
    ("name", "title"),
    [("cycloidal-motion", "rolling circle"), ("two-lobes", "draw the semicircle"), ("two-lobes", "across to the axis")],
)
def test_small_details_have_an_enlarged_inset(name, title):
    construction = construction_of(construct.load(name))
    index = next(index for index, step in enumerate(construction.steps) if title in step.title)
    picture, inset = on_paper(construction)[index]
    assert inset.scale > 1.5 * picture.scale
    assert len(inset.labels) >= 3


@pytest.mark.parametrize("direction", ["up", "down"])
def test_crowded_marks_on_an_axis_are_named_in_their_order(direction):
    strokes = "dwell 30; +30 uar 120; -10 uv 60; +22 shm 60; -42 uar 90"
    data = exercise(strokes, follower={"kind": "knife-edge", "direction": direction}, method="projection", interval=15)
    construction = construction_of(build_exercise(data))
    index = next(index for index, step in enumerate(construction.steps) if step.topic == "project")
    heights = {shape.lettering: shape.at.y for shape in construction.steps[index].shapes if shape.lettering}
    inset = on_paper(construction)[index][1]
    column = sorted((label for label in inset.labels if label.colour == ACCENT), key=lambda label: label.at.y)
    assert len(column) == len(heights) > 20
    assert np.diff([heights[label.text] for label in column]).min() > -1e-9


def test_chain_lines_that_overlap_are_drawn_once():
    lines = [
        Line(Point(a, y), Point(b, y), role="centre") for a, b, y in [(0, 9, 0), (30, 40, 0), (20, 5, 0), (0, 9, 1)]
    ]
    (stroke,) = strokes_of(lines, Frame(50, 50, 1, Point(0, 0)), "finished")
    drawn = {(*sorted(ends[:, 0]), ends[0, 1]) for ends in stroke.path.vertices.reshape(-1, 2, 2)}
    assert drawn == {(0, 20, 0), (30, 40, 0), (0, 9, 1)}


@pytest.mark.parametrize("name", ["quick-return", "helix"])
def test_an_enlarged_view_has_no_empty_side(name):
    enlarged = [picture for picture, _ in on_paper(construction_of(construct.load(name)), 0.7) if picture.enlarged]
    assert enlarged
    for picture in enlarged:
        drawn = [stroke for layer in picture.layers if layer.name != "box" for stroke in layer.strokes]
        across = np.concatenate([stroke.path.vertices[:, 0] for stroke in drawn])
        assert across.min() < 12 and across.max() > picture.width - 12, picture.title


def test_early_steps_are_framed_to_what_they_hold():
    construction = construction_of(construct.load("offset-roller"))
    cam = [
        pair[0] for step, pair in zip(construction.steps, on_paper(construction), strict=True) if step.figure == "cam"
    ]
    assert cam[0].scale > 1.3 * cam[-1].scale
    assert 75 * cam[0].scale > 0.6 * cam[0].height  # the prime circle, 75 mm across


def test_frame_holds_still_and_layers_pile_up():
    construction = construction_of(construct.load("offset-roller"))
    pictures = step_pictures(construction)
    assert 12 <= len(pictures) <= 25
    cam = [picture for step, picture in zip(construction.steps, pictures, strict=True) if step.figure == "cam"]
    assert len({(picture.width, picture.height, picture.scale, picture.origin) for picture in cam}) == 1
    inkscape = "{http://www.inkscape.org/namespaces/inkscape}"
    layers = [group for group in ElementTree.fromstring(svg(cam[2])) if group.get(f"{inkscape}groupmode") == "layer"]
    assert [group.get("id") for group in layers] == ["step-09", "step-10", "step-11", "lettering"]
    assert layers[2].get(f"{inkscape}label") == "11. Draw the offset circle"
    assert ["#c22e12" in ElementTree.tostring(group, "unicode") for group in layers[:3]] == [False, False, True]


def test_png_letters_where_the_svg_does():
    picture = step_pictures(construction_of(construct.load("first-diagram")))[0]
    words_alone = replace(picture, layers=[replace(picture.layers[-1], strokes=(), labels=picture.labels[:1])])
    rows, columns = np.nonzero(np.asarray(Image.open(io.BytesIO(png(words_alone, 254))).convert("L")) < 128)
    box = picture.labels[0].box
    assert (columns.mean() / 10, picture.height - rows.mean() / 10) == pytest.approx(tuple(box.centre), abs=0.6)
