"""Listening for browsers."""

import errno
import logging
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from flask import Flask
from waitress import create_server

from construct.errors import InputError, quoted
from construct.web.app import WAITING, Lanes, create_app
from construct.web.uploads import FORM_BYTES, MOST_UPLOAD
from construct.website.course import Course


@contextmanager
def listening(course: Course, host: str = "127.0.0.1", port: int = 8000, lanes: Lanes | None = None) -> Iterator[Any]:
    """A server with its port open. Its `run` serves until Ctrl-C; the workers end with the block."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is what a class looks like
    lanes = lanes or Lanes.for_this_machine()
    with _bound(host, port) as listener:
        app = create_app(course, lanes)
        server = create_server(
            app,
            sockets=[listener],
            threads=3 * WAITING + 48,  # so that some are free for pages when every lane is full
            connection_limit=400,  # a browser opens six
            channel_timeout=90,
            asyncore_use_poll=True,
            # Up to this size the refusal is a page of ours. Beyond it, the upload is cut off unread.
            max_request_body_size=MOST_UPLOAD + 8 * FORM_BYTES,
            ident="Construct",
        )
        try:
            lanes.course.warm_up()
            threading.Thread(target=_open_gallery, args=[app], daemon=True).start()
            yield server
        finally:
            lanes.close()


def _open_gallery(app: Flask) -> None:
    """It pictures every exercise, which takes seconds, so it is made before anyone asks."""
    # Whatever goes wrong, a visitor's own request will meet it again and report it.
    with suppress(Exception), app.test_request_context("/"):
        app.dispatch_request()


def _bound(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"--port {port} is not a port. Give one from 1024 to 65535, or 0 for any that is free.")
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, UnicodeError, TypeError) as error:
        if getattr(error, "errno", None) in (errno.EADDRINUSE, errno.EACCES):
            raise InputError(f"port {port} is in use or is not allowed. Choose another, as in --port 8001.") from None
        raise InputError(
            f"--host {quoted(host)} is not an address of this computer. Use 0.0.0.0 to serve the whole room."
        ) from None
