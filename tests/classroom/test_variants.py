import math
from itertools import permutations

import numpy as np
import pytest
import shapely

import construct
from construct.check.sheets.planning import lay_out
from construct.classroom.variants import Variants
from construct.families import build_exercise
from construct.problem.variants import ranges
from tests.samples import exercise


def dealt(original, count, seed=1, part=None):
    variants = Variants(original, original.part(part), ranges(original, original.part(part)), "A4", seed, 1.0)
    return [variants.deal(str(number)) for number in range(count)]


def curves(variant):
    """The diagram and the cam as they lie on the sheet, sampled afresh."""
    part = variant.part()
    layouts, angles = lay_out(variant, part), np.linspace(0, math.tau - 1e-9, 721)
    frame = layouts[-1].frame
    diagram = np.column_stack([angles / math.tau * frame.width, part.programme.lift(angles) * frame.stretch])
    drawn = [diagram, *([part.cam.outline * layouts[0].scale] if part.cam and not variant.read_back else [])]
    return [shapely.segmentize(shapely.simplify(shapely.linestrings(each), 0.01), 1) for each in drawn]


KINDS = ["offset-roller", "flat-face", "sudden-drop", "two-lobes", "oscillating-roller", "times-in-seconds"]


@pytest.mark.parametrize("name", [*KINDS, "eccentric-disc"])
def test_no_figure_can_be_traced_from_another_or_from_the_handout(name):
    original = construct.load(name)
    figures = [curves(each) for each in (original, *dealt(original, 10))]
    for copied, own in permutations(figures, 2):
        for tracing, answer in zip(copied, own, strict=True):
            assert shapely.distance(shapely.points(shapely.get_coordinates(tracing)), answer).max() > 2


@pytest.mark.parametrize("name", KINDS)
def test_variants_are_round_sound_and_of_the_same_kind(name):
    original = construct.load(name)
    before = construct.solve(original)
    step = 0.0625 if original.unit.name == "in" else 1
    for variant in dealt(original, 10):
        after = construct.solve(variant)
        assert [(s.motion, s.law) for s in after.segments] == [(s.motion, s.law) for s in before.segments]
        assert variant.data.get("follower") == original.data.get("follower") and variant.rpm == original.rpm
        assert all(round(s.end, 6) % 5 == 0 and round(s.lift, 6) % step == 0 for s in after.segments)
        assert {each.code for each in after.warnings} <= {each.code for each in before.warnings}
        assert (after.lost_lift or 0) <= (before.lost_lift or 0) + 1e-6
        assert lay_out(variant, variant.part())[0].scale == lay_out(original, original.part())[0].scale
        assert not variant.problem  # it would hold the original's numbers


def test_the_seed_fixes_the_set_and_a_latecomer_changes_nobody():
    original = construct.load("simple-harmonic")
    first, longer, other = ([each.data for each in dealt(original, *pair)] for pair in ((8, 1), (9, 1), (8, 2)))
    assert first == longer[:8] and first != other


def test_vary_sets_the_ranges():
    vary = {"base_radius": [30, 36], "lift": 20, "rise_angle": [100, 140], "dwell_angle": [20, 40], "offset": [-8, 8]}
    variants = [each.data for each in dealt(build_exercise(exercise(vary=vary)), 12)]
    assert all(30 <= each["cam"]["base_radius"] <= 36 and abs(each["follower"]["offset"]) <= 8 for each in variants)
    for rise, dwell, fall, _ in (each["segments"] for each in variants):
        assert rise["lift"] == fall["lift"] == 20 and 100 <= rise["angle"] <= 140 and 20 <= dwell["angle"] <= 40
    assert len({each["follower"]["offset"] for each in variants}) > 1


def test_a_part_becomes_the_whole_variant():
    original = build_exercise(exercise(parts=[{"offset": 0}, {"kind": "roller", "radius": 5, "offset": 10}]))
    assert dealt(original, 1, part="b")[0].data["follower"] == {"kind": "roller", "radius": 5, "offset": 10}


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ({"lifts": [1, 2]}, 'Did you mean "lift"'),
        ({"lift": [1, 2, 3]}, "one number or two"),
        ({"lift": [-5, 20]}, "more than zero"),
        ({"nearest_approach": [30, 40]}, "does not apply"),
        (5, "must be a table"),
    ],
)
def test_a_bad_range_is_named(vary, words):
    with pytest.raises(construct.InputError, match=words):
        dealt(build_exercise(exercise(vary=vary)), 1)
