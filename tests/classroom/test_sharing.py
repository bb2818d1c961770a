"""A class with more students than the exercise has variants."""

import csv

import pytest

import construct
from construct.classroom.sharing import FAR_APART, Sharing, farthest_variant
from construct.library.load import as_toml
from tests.samples import exercise


@pytest.mark.parametrize("count", [FAR_APART, 13, 40])
def test_sharers_are_as_far_apart_as_there_are_variants(count):
    held = [*range(count), *[None] * (600 - count)]
    for place in range(count, 600):
        held[place] = farthest_variant(held, place, count)
    assert Sharing.of(held) == Sharing(count, 600, count)


def test_a_latecomer_in_the_middle_shares_with_no_neighbour_on_either_side():
    held = [*range(30), *range(30)]
    held.insert(25, None)
    held[25] = farthest_variant(held, 25, 30)
    assert Sharing.of(held).nearest >= 15


def test_neighbours_never_share():
    assert farthest_variant([*range(FAR_APART - 1), None], FAR_APART - 1, FAR_APART - 1) is None


def test_the_instructor_is_told_who_shares(tmp_path, run):
    vary = {"lift": [12, 36], "rise_angle": [110, 130], "fall_angle": 120, "dwell_angle": 40}
    task = {"segments": exercise("+20 shm 120; dwell 40; -20 uar 120; dwell 80")["segments"], "vary": vary}
    (tmp_path / "task.toml").write_text(as_toml(task))
    (tmp_path / "roster.csv").write_text("name\n" + "".join(f"Student {number}\n" for number in range(45)))
    status, printed, _ = run("class", tmp_path / "task.toml", tmp_path / "roster.csv", "-o", tmp_path / "class")
    with (tmp_path / "class/class.csv").open() as file:
        listed = list(csv.DictReader(file))
    given = [construct.load(tmp_path / "class" / row["exercise"]).data for row in listed]
    assert status == 0 and f"45 students share {len({row['variant'] for row in listed})} variants" in printed
    for first in range(45):
        for second in range(first):
            assert (given[first] == given[second]) == (listed[first]["variant"] == listed[second]["variant"])
            assert given[first] != given[second] or first - second >= FAR_APART
