"""A second process that loads WeasyPrint while this one draws, which saves a sixth of a short handout's time."""

import contextlib
import subprocess
import sys
from collections.abc import Iterator
from contextvars import ContextVar

# -P, so that no file in the user's folder is imported in a library's place.
_COMMAND = (sys.executable, "-P", "-c", "from construct.handout.pdf import typeset_input; typeset_input()")
_PROCESS: ContextVar[subprocess.Popen[bytes] | None] = ContextVar("typesetter", default=None)


@contextlib.contextmanager
def standing_by() -> Iterator[None]:
    """Start a typesetter for the next PDF. It is only a short cut, so its failure is not an error."""
    with contextlib.ExitStack() as ending:
        with contextlib.suppress(OSError):
            pipe = subprocess.PIPE
            process = ending.enter_context(
                subprocess.Popen(_COMMAND, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
            )
            ending.callback(process.kill)
            ending.callback(_PROCESS.reset, _PROCESS.set(process))
        yield


def is_waiting() -> bool:
    process = _PROCESS.get()
    return process is not None and process.poll() is None


def typeset(html: str) -> bytes | None:
    """The PDF, or None if no typesetter is waiting or it fails."""
    process = _PROCESS.get()
    if process is None or not is_waiting():
        return None
    document, _ = process.communicate(html.encode(errors="surrogatepass"))
    return document if process.returncode == 0 and document.startswith(b"%PDF") else None
