"""Heavy work in processes of its own: a few at once, a bounded queue, and an end to any job that overruns.

A thread cannot be stopped, and would hold the interpreter from the threads that serve pages. Pebble's pool
will not do: it breaks for good if an idle worker dies, starts all its workers at once, and has no bound on its queue.
"""

import gc
import os
import pickle
import queue
import signal
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib import import_module
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from loky.backend import get_context

from construct.errors import InputError
from construct.parallel import ONE_THREAD, leave_with

Outcome = TypeVar("Outcome")
_STARTING = 60  # seconds allowed for a process to load its libraries, on a machine that is already busy


class Busy(Exception):
    """There is no room just now."""


class TooSlow(Exception):
    """A job was stopped at its time limit."""


@dataclass(frozen=True)
class Limits:
    at_once: int
    waiting: int  # how many more may queue
    patience: float  # seconds in the queue
    seconds: float  # of work on one job
    niceness: int = 0  # how readily it gives the processor to other work


class Worker:
    """One process, started when first needed and again after it is killed."""

    def __init__(self, limits: Limits, preload: str) -> None:
        self._limits, self._preload = limits, preload
        self._process: Any = None
        self._lock = threading.Lock()

    def start(self) -> None:
        if self._process and self._process.is_alive():
            return
        context = get_context("loky")  # unlike "spawn", it does not run the caller's script again
        self._pipe, far_end = context.Pipe()
        arguments = (far_end, self._limits.niceness, self._preload, os.getpid())
        process = context.Process(target=_serve, args=arguments, daemon=True, env=ONE_THREAD)
        process.start()
        far_end.close()
        self._process, self._ready = process, False

    def run(self, job: Callable[[], Outcome]) -> Outcome:
        self.start()
        try:
            self._ready = self._ready or self._receive(_STARTING)
            self._pipe.send_bytes(pickle.dumps(job))
            kind, outcome = self._receive(self._limits.seconds)
        except TooSlow:
            self.stop()
            raise
        except (EOFError, OSError):
            self.stop()
            raise RuntimeError("a worker process died") from None
        if kind == "done":
            return outcome
        raise InputError(outcome) if kind == "refused" else RuntimeError(outcome)

    def _receive(self, seconds: float) -> Any:
        if not self._pipe.poll(seconds):
            raise TooSlow
        return self._pipe.recv()

    def stop(self) -> None:
        with self._lock:
            if process := self._process:
                self._process = None
                if process.is_alive():
                    os.kill(process.pid, getattr(signal, "SIGKILL", signal.SIGTERM))
                process.join()


class Workers:
    def __init__(self, limits: Limits, preload: str = "construct") -> None:
        """Each process imports `preload` as it starts, so that no job's time is spent on that."""
        self._limits = limits
        self._all = [Worker(limits, preload) for _ in range(limits.at_once)]
        # The last one used is used again, so a quiet server keeps a single process.
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        self._places = threading.BoundedSemaphore(limits.at_once + limits.waiting)
        self._closed = False
        for worker in self._all:
            self._idle.put(worker)

    @contextmanager
    def turn(self) -> Iterator[Worker]:
        """Wait for a worker. Raises Busy if the queue is full or too slow."""
        if not self._places.acquire(blocking=False):
            raise Busy
        try:
            try:
                worker = self._idle.get(timeout=self._limits.patience)
            except queue.Empty:
                raise Busy from None
            try:
                if self._closed:
                    raise Busy
                yield worker
            finally:
                self._idle.put(worker)
        finally:
            self._places.release()

    def run(self, job: Callable[[], Outcome]) -> Outcome:
        with self.turn() as worker:
            return worker.run(job)

    def warm_up(self) -> None:
        with self.turn() as worker:
            worker.start()

    def close(self) -> None:
        self._closed = True
        for worker in self._all:
            worker.stop()


def _serve(pipe: Connection, niceness: int, preload: str, server: int) -> None:
    leave_with(server)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server answers Ctrl-C
    if hasattr(os, "nice"):
        os.nice(niceness)
    import_module(preload)
    gc.freeze()
    with suppress(EOFError, OSError):  # the server has gone
        pipe.send(True)
        while True:
            pipe.send(_attempt(pipe.recv_bytes()))


def _attempt(job: bytes) -> tuple[str, Any]:
    try:
        return "done", pickle.loads(job)()
    except InputError as error:
        return "refused", str(error)
    except Exception:
        return "failed", traceback.format_exc()
