"""The bounds on heavy work."""

import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import psutil
import pytest

from construct.errors import InputError
from construct.families import build_exercise
from construct.web.shelf import Shelf
from construct.web.workers import Busy, Limits, TooSlow, Workers


@pytest.fixture
def workers():
    workers = Workers(Limits(1, 1, patience=0.05, seconds=3))
    yield workers
    workers.close()


def test_a_job_that_overruns_is_killed_and_the_next_one_runs(workers):
    first = workers.run(os.getpid)
    assert workers.run(os.getpid) == first != os.getpid()
    with pytest.raises(TooSlow):
        workers.run(partial(time.sleep, 600))
    assert not psutil.pid_exists(first)
    second = workers.run(os.getpid)
    workers.close()
    assert not psutil.pid_exists(second)


def test_a_refusal_a_fault_or_a_crash_costs_only_its_own_job(workers):
    with pytest.raises(InputError, match="no motion is given"):
        workers.run(partial(build_exercise, {}))
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        workers.run(partial(divmod, 1, 0))
    with pytest.raises(RuntimeError, match="died"):
        workers.run(partial(os._exit, 1))
    assert workers.run(partial(divmod, 7, 2)) == (3, 1)


def test_a_wait_that_runs_out_gives_its_place_back(workers):
    with workers.turn():
        for _ in range(3):
            with pytest.raises(Busy):
                workers.run(os.getpid)
    with workers.turn() as worker:
        assert worker


def test_a_file_is_made_once_for_all_who_ask_together():
    shelf, made, all_asking = Shelf(1), [], threading.Barrier(8)

    def ask(_):
        all_asking.wait()
        return shelf.get("a", lambda: made.append(time.sleep(0.05)) or "content")

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(ask, range(8))) == ["content"] * 8
    assert len(made) == 1
    with pytest.raises(ZeroDivisionError):
        shelf.get("b", lambda: 1 / 0)
    assert (shelf.get("b", lambda: "mended"), shelf.get("a", lambda: "made again")) == ("mended", "made again")
