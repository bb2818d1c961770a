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
from construct.drawing.illustrate import SCREEN, step_pictures
from construct.drawing.render import png, svg
from construct.families import build_exercise
from construct.families.plate_cam.model import EXTRAS
from construct.handout.booklet import ROOMS
from construct.problem.construction import construct as construction_of
from tests.samples import exercise, random_exercise

AWKWARD = [
    exercise("+0.5 shm 90; -0.5 uar 90; dwell 180"),
    exercise("+20 cycloidal 15; dwell 5; -20 modified-uv 15; dwell 325", method="arcs"),
    exercise(follower={"kind": "roller", "radius": 5, "offset": -44}, method="projection"),
    exercise("-10 0; dwell 40; dwell 50; +10 uv 270", follower={"kind": "flat"}, show=list(EXTRAS)),
    exercise("+30 uar 360; -30 0", divisions=2, method="arcs"),
    exercise(divisions=72),
    exercise("; ".join(["+8 shm 20; -8 uar 20"] * 9)),
    exercise("+400 poly345 180; -400 shm 180", {"base_radius": 900}),
]


def faults(built, room):
    construction = construction_of(built)
    drawn = {name: {shape.lettering for shape in figure.neighbour} for name, figure in construction.figures.items()}
    for step, picture in zip(construction.steps, step_pictures(construction, room), strict=True):
        drawn[step.figure] |= {shape.lettering for shape in step.shapes}
        # Capitals in the plain text are found afresh, in case a name was not marked as one.
        words = re.sub(r"\b(?:A(?= [a-z])|[A-Z][a-z]\w*|SHM|UAR|UV)", "", step.text)
        for name in step.names | set(re.findall(r"[A-Z][₀-₉]*", words)):
            if name not in drawn[step.figure] or name not in {label.text for label in picture.labels}:
                yield step.title, "names what is not shown", name
        boxes = [(label.text, label.box) for label in picture.labels]
        yield from (
            (step.title, "overlap", a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.meets(other)
        )
        heavy = [
            shapely.LineString(shape.points * picture.scale + tuple(picture.origin))
            for earlier in construction.steps[: construction.steps.index(step) + 1]
            for shape in earlier.shapes
            if earlier.figure == step.figure and shape.role in ("outline", "curve")
        ]
        for text, box in boxes:
            if box.left < 0 or box.bottom < 0 or box.right > picture.width or box.top > picture.height:
                yield step.title, "leaves the frame", text
            if box.height < 2.5:
                yield step.title, "too small", text
            if any(line.intersects(shapely.box(box.left, box.bottom, box.right, box.top)) for line in heavy):
                yield step.title, "on the outline", text


@pytest.mark.parametrize("name", construct.list_exercises())
def test_bundled_exercises(name):
    assert [*faults(construct.load(name), ROOMS["A4"]), *faults(construct.load(name), SCREEN)] == []


@pytest.mark.parametrize("seed", range(21))
def test_random_exercises(seed):
    built = build_exercise(random_exercise(seed))
    assert list(faults(replace(built, show=EXTRAS if seed % 3 == 0 else ()), ROOMS["Letter"])) == []


@pytest.mark.parametrize("data", AWKWARD)
def test_awkward_exercises(data):
    assert list(faults(build_exercise(data), ROOMS["A4"])) == []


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
