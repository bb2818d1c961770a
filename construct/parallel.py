"""Work spread over every core. The workers are new processes, so a caller's script needs no main guard."""

import gc
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import suppress
from itertools import islice
from typing import Any, TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_MOST_WORKERS = 16  # each takes about 200 MB
_WATCH_SECONDS = 0.5
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OPENCV_FOR_THREADS_NUM": "1"}


def in_parallel(
    function: Callable[[Item], Outcome], items: Iterable[Item], crashed: Callable[[Item], Outcome] | None = None
) -> Iterator[Outcome]:
    """`map`, in order. If given, `crashed` supplies the outcome of an item that kills its process."""
    from loky import cpu_count

    waiting = deque(items)
    if len(waiting) == 1 and not crashed:
        yield function(waiting.pop())
    while waiting:
        try:
            yield from _drain(function, waiting, min(cpu_count(), len(waiting), _MOST_WORKERS))
        except BrokenExecutor:
            if not crashed:
                raise
            # Any item in hand may be to blame, so the first is tried alone.
            suspect = waiting.popleft()
            try:
                yield from _drain(function, deque([suspect]), 1)
            except BrokenExecutor:
                yield crashed(suspect)


def _drain(function: Callable[[Item], Outcome], waiting: deque[Item], workers: int) -> Iterator[Outcome]:
    """An item leaves `waiting` once it is done. Few are in hand at once, so memory does not grow with the pile."""
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_prepare, initargs=(os.getpid(),), env=ONE_THREAD)
    running: deque[Future[Any]] = deque()
    try:
        while waiting:
            running += [pool.submit(function, item) for item in islice(waiting, len(running), 3 * workers)]
            outcome = running.popleft().result()
            waiting.popleft()
            yield outcome
    finally:
        pool.shutdown(kill_workers=True)


def sweep_seldom(objects: int = 200_000) -> None:
    """For a process of our own: imports and typesetting make lasting objects, and sweeping them takes a fifth of it."""
    gc.set_threshold(objects, 5, 5)


def _prepare(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    sweep_seldom()
    leave_with(parent)


def leave_with(parent: int) -> None:
    """End this process when its parent ends, even in the middle of a job."""
    import psutil

    def watch() -> None:
        # Not getppid: on Windows it goes on naming a parent that is dead.
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(_WATCH_SECONDS)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
