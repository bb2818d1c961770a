import pytest

from tests.benchmarks.fuzz_cams import survives

FINDS = [137, 187]  # a curve with an infinite control point


@pytest.mark.parametrize("seed", FINDS)
def test_each_find_is_refused_cleanly(tmp_path, seed):
    assert not survives(seed, tmp_path)


def test_wild_cams_are_drawn_or_refused(tmp_path):
    assert {survives(seed, tmp_path) for seed in range(24)} == {True, False}
