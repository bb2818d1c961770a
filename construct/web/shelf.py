"""Files made once, however many ask for them at the same moment."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import Future


class Shelf:
    def __init__(self, room: int) -> None:
        """Beyond `room` files, the one longest unused is dropped."""
        self._room = room
        self._files: OrderedDict[str, Future[bytes | str]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, name: str, make: Callable[[], bytes | str]) -> bytes | str:
        """A failure goes to all who are waiting, and is not remembered."""
        mine: Future[bytes | str] = Future()
        with self._lock:
            file = self._files.setdefault(name, mine)
            self._files.move_to_end(name)
            if len(self._files) > self._room:
                self._files.popitem(last=False)
        if file is mine:
            try:
                mine.set_result(make())
            except Exception as error:
                with self._lock:
                    self._files.pop(name, None)
                mine.set_exception(error)
        return file.result()
