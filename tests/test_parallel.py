import os

import pytest

from construct.parallel import in_parallel


def test_outcomes_keep_their_order():
    assert list(in_parallel(abs, range(0, -30, -1))) == list(range(30))


def test_an_item_that_kills_its_process_costs_only_itself():
    def fragile(number):
        return os._exit(1) if number == 3 else number

    assert list(in_parallel(fragile, range(6), crashed=lambda number: "lost")) == [0, 1, 2, "lost", 4, 5]


def test_an_error_reaches_the_caller():
    with pytest.raises(ValueError, match="x"):
        list(in_parallel(int, ["1", "x"]))
