"""Work spread over every core. The workers are new processes, so a caller's script needs no main guard."""

import gc
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future
from itertools import islice
from typing import Any, TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_MOST_WORKERS = 16  # each takes about 200 MB
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OPENCV_FOR_THREADS_NUM": "1"}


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

    pool = ProcessPoolExecutor(workers, initializer=_prepare, initargs=(os.getpid(),), env=_ONE_THREAD)
    running: deque[Future[Any]] = deque()
    try:
        while waiting:
            running += [pool.submit(function, item) for item in islice(waiting, len(running), 3 * workers)]
            outcome = running.popleft().result()
            waiting.popleft()
            yield outcome
    finally:
        pool.shutdown(kill_workers=True)


def sweep_seldom() -> None:
    """For a process of our own: imports and typesetting make lasting objects, and sweeping them takes a fifth of it."""
    gc.set_threshold(200_000, 5, 5)


def _prepare(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    sweep_seldom()
    threading.Thread(target=_leave_with, args=(parent,), daemon=True).start()


def _leave_with(parent: int) -> None:
    while os.name == "nt" or os.getppid() == parent:
        time.sleep(1)
    os._exit(1)
