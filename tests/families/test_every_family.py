"""What every family in the list must do. Pictures are in tests/drawing, and checking in test_checking.py."""

import copy
import io
import json
from itertools import permutations
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely

import construct
from construct.check.sheets.planning import lay_out, places_on
from construct.classroom.variants import Variants
from construct.families import FAMILIES, build_exercise
from construct.formats.typed_toml import parse_toml
from construct.library.load import as_toml
from construct.library.starter import starter
from construct.problem.targets import grounds, targets
from construct.problem.variants import ranges

BUNDLED = {name: construct.load(name) for name in construct.list_exercises()}
OF_FAMILY = {family: [each for each in BUNDLED.values() if each.family.name == family] for family in FAMILIES}
every_family = pytest.mark.parametrize("family", FAMILIES)


def sample(family):
    """Its first exercise that has more than a diagram."""
    return next(each for each in OF_FAMILY[family] if each.name != "first-diagram")


def test_the_course_is_listed_by_family_with_plate_cams_first(run):
    listed = [entry["family"] for entry in json.loads(run("list", "--json")[1])["exercises"]]
    assert list(dict.fromkeys(listed)) == list(FAMILIES) and listed[0] == "plate-cam"
    assert listed == sorted(listed, key=list(FAMILIES).index)
    lines = run("list")[1].splitlines()
    assert lines.index("Plate cams") < lines.index("Linkages")
    assert lines[lines.index("Linkages") + 1].split()[0] == "slider-crank"


@pytest.mark.parametrize("name", BUNDLED)
def test_an_exercise_survives_saving_and_copying(name):
    exercise = BUNDLED[name]
    curves = construct.solve(exercise).curves
    for text in (as_toml(exercise.data), starter(name)):
        assert construct.solve(build_exercise(parse_toml(text))).curves == curves


@pytest.mark.parametrize("name", BUNDLED)
def test_the_json_is_plain_and_its_stations_lie_on_its_curves(name):
    solved = json.loads(json.dumps(construct.solve(BUNDLED[name]).as_dict(), allow_nan=False))
    assert solved["family"] == BUNDLED[name].family.name and solved["curves"]
    is_cut_away = {"undercut", "edge-contact"} & {warning["code"] for warning in solved["warnings"]}
    for curve in solved["curves"][: 1 if is_cut_away else None]:
        apart = shapely.distance(shapely.points(curve["stations"]), shapely.linestrings(curve["points"]))
        assert len(apart) > 3 and apart.max() * BUNDLED[name].unit.size < 0.011, curve["name"]


@every_family
def test_every_output_is_written(family, tmp_path):
    exercise = sample(family)
    page = construct.write_handout(exercise, tmp_path / "handout.html").read_text(encoding="utf-8")
    assert page.count("<svg") >= len(construct.steps(exercise))
    assert ElementTree.parse(construct.export(exercise, tmp_path / "a.svg")).getroot().get("width").endswith("mm")
    drawing = ezdxf.read(io.StringIO(construct.export(exercise, tmp_path / "a.dxf").read_text(encoding="utf-8")))
    assert not drawing.audit().has_errors and len(drawing.modelspace()) > 10
    assert len(np.loadtxt(construct.export(exercise, tmp_path / "a.csv"), delimiter=",", skiprows=1)) > 20


def numbers(data, path=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(value, dict | list):
            yield from numbers(value, (*path, key))
        elif key not in ("format", "level", "title", "topic", "problem", "family"):
            yield (*path, key)


def altered(data, path, value):
    table = data = copy.deepcopy(data)
    for key in path[:-1]:
        table = table[key]
    if value is None:
        del table[path[-1]]
    else:
        table[path[-1]] = value
    return data


@every_family
def test_a_bad_given_gets_one_clear_message(family):
    data, refused = dict(OF_FAMILY[family][-1].data), 0
    for path in numbers(data):
        for value in (None, 0, -7, 1e9, float("nan"), "wide", [1], True):
            try:
                solved = construct.solve(build_exercise(altered(data, path, value)))
            except construct.InputError as error:
                refused += 1
                message = str(error)
                assert len(message) < 400 and message.endswith((".", "?")) and "\n" not in message, (path, value)
            else:
                assert value in (None, 0, -7) or isinstance(path[-1], str), (path, value)
                json.dumps(solved.as_dict(), allow_nan=False)
    assert refused > 10


def on_paper(exercise):
    """Each figure's lines at the size of the sheet."""
    part = exercise.part()
    pages = [places_on(layout, grounds(exercise, part)) for layout in lay_out(exercise, part)]
    scales, lines = {figure: scale for page in pages for figure, (_, scale) in page.items()}, {}
    for target in targets(exercise, part):
        lines.setdefault(target.figure, []).append(shapely.linestrings(target.points * scales[target.figure]))
    return {figure: shapely.simplify(shapely.multilinestrings(each), 0.01) for figure, each in lines.items()}


@pytest.mark.parametrize("name", [each.name for family in list(FAMILIES)[1:] for each in OF_FAMILY[family]])
def test_variants_are_sound_and_cannot_be_traced(name):
    original = BUNDLED[name]
    variants = Variants(original, original.part(), ranges(original, original.part()), "A4", 1, 1.0)
    dealt = [variants.deal(str(number)) for number in range(10)]
    assert all(each and each.family is original.family and not each.problem for each in dealt)
    allowed = {warning.code for warning in construct.solve(original).warnings}
    assert all({warning.code for warning in construct.solve(each).warnings} <= allowed for each in dealt)
    for copied, own in permutations(map(on_paper, [original, *dealt]), 2):
        for figure in own:
            assert shapely.hausdorff_distance(copied[figure], own[figure], densify=0.5) > 1.9, figure
