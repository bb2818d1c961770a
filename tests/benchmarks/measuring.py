"""Timing a whole process, with the peak memory of it and its workers together."""

import contextlib
import os
import subprocess
import sys
import threading
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

CONSTRUCT = Path(sys.executable).with_name("construct")
# As a user has them: with compiled modules kept between runs.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
# A child's peak memory starts from its parent's, so a small parent stands between.
_LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
busy = usage.ru_utime + usage.ru_stime
print(time.perf_counter() - start, busy, usage.ru_maxrss / 1024, os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    cpu_seconds: float  # which other work on the machine changes far less


def measured(*command, workers=False):
    arguments = [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)]
    process = psutil.Popen(arguments, stdout=subprocess.PIPE, text=True, env=ENVIRONMENT)
    totals = [0.0]
    if workers:
        threading.Thread(target=_watch, args=(process, totals), daemon=True).start()
    seconds, cpu_seconds, megabytes, status = process.communicate()[0].splitlines()[-1].split()
    assert status == "0", f"{command} exited with {status}"
    return Cost(float(seconds), max(float(megabytes), *totals), float(cpu_seconds))


def _watch(process, totals):
    while process.returncode is None:
        with contextlib.suppress(psutil.Error):
            totals.append(sum(child.memory_info().rss for child in process.children(recursive=True)) / 1024**2)
        time.sleep(0.2)
