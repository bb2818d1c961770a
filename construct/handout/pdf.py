"""HTML to PDF. WeasyPrint is kept off files and the network, and what it only logs is treated as failure."""

import contextlib
import ctypes.util
import io
import logging
import os
import sys
import threading
from collections.abc import Iterator
from functools import cache
from types import ModuleType

from construct.errors import InputError
from construct.handout import typesetter
from construct.parallel import sweep_seldom

_ONE_AT_A_TIME = threading.Lock()  # Pango is not safe in threads, and the log is shared
_INSTALL = {
    "darwin": 'run "brew install pango"',
    "win32": 'install MSYS2 and run "pacman -S mingw-w64-x86_64-pango" in it',
    "linux": 'run "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0" (or "dnf install pango")',
}


class _Errors(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextlib.contextmanager
def _without_library_search() -> Iterator[None]:
    """WeasyPrint tries each library's Windows names first, and every miss runs a compiler: an eighth of a handout.

    On Linux its later names load with no search at all.
    """
    search = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


@cache
def weasyprint() -> ModuleType:
    """The library, or the cure for its absence. Call it before long work."""
    try:
        with contextlib.redirect_stdout(io.StringIO()), _without_library_search():  # it prints its own advice
            import weasyprint as library
    except OSError:
        cure = _INSTALL.get(sys.platform, _INSTALL["linux"])
        raise InputError(
            f"a PDF needs the Pango library, which is missing. To add it, {cure}. HTML works without it."
        ) from None
    return library


def to_pdf(html: str) -> bytes:
    return typesetter.typeset(html) or _typeset(html)


def typeset_input() -> None:
    """The whole life of a typesetter process: HTML in, PDF out."""
    sweep_seldom()
    _typeset("<p>1</p>")  # loads the library and the fonts while the page is being drawn
    if html := sys.stdin.buffer.read().decode(errors="surrogatepass"):
        sys.stdout.buffer.write(_typeset(html))
        sys.stdout.flush()
    os._exit(0)  # the command is waiting, and there is nothing to tidy


def _typeset(html: str) -> bytes:
    errors, log = _Errors(), logging.getLogger("weasyprint")
    with _ONE_AT_A_TIME:
        library = weasyprint()
        fetcher = library.urls.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
        log.addHandler(errors)
        try:
            document = library.HTML(string=html, url_fetcher=fetcher).write_pdf()
        except library.urls.FatalURLFetchingError as error:
            raise RuntimeError(f"a page refers to something outside itself: {error}") from None
        finally:
            log.removeHandler(errors)
    if errors.messages:
        raise RuntimeError(f"a page could not be drawn: {errors.messages[0]}")
    return bytes(document)
