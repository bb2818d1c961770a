import os
import subprocess
import sys
import time
from contextlib import suppress

import psutil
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


BUSY = """
from functools import partial
from construct.parallel import in_parallel
from construct.web.workers import Limits, Workers
# On Windows this goes on naming a dead parent, so a worker must not rely on it.
JOB = "import os, time; was = os.getppid(); os.getppid = lambda: was; print(os.getpid(), flush=True); time.sleep(90)"
"""


@pytest.mark.parametrize(
    "start",
    [
        "list(in_parallel(lambda job: exec(job, {}), [JOB], crashed=print))",
        "Workers(Limits(1, 0, 9, 99)).run(partial(exec, JOB, {}))",
    ],
)
def test_a_busy_worker_ends_when_its_parent_is_killed(start):
    with subprocess.Popen(
        [sys.executable, "-c", BUSY + start], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as parent:
        worker = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    deadline = time.monotonic() + 30
    with suppress(psutil.NoSuchProcess):
        while worker.status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline
            time.sleep(0.1)
