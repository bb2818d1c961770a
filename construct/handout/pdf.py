"""HTML to PDF. WeasyPrint is kept off files and the network, and what it only logs is treated as failure."""

import contextlib
import io
import logging
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from functools import cache
from types import ModuleType
from typing import Any

from construct.errors import InputError
from construct.handout.faces import printing_faces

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


@cache
def weasyprint() -> ModuleType:
    """The library, or the cure for its absence. Call it before long work."""
    try:
        # It prints its own advice, and warns if the machine has no fonts, which we do not need.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            import weasyprint as library
    except OSError:
        cure = _INSTALL.get(sys.platform, _INSTALL["linux"])
        raise InputError(
            f"a PDF needs the Pango library, which is missing. To add it, {cure}. HTML works without it."
        ) from None
    return library


def to_pdf(html: str, finisher: Callable[[Any, Any], None] | None = None) -> bytes:
    """The page may use the shipped fonts, by the names in drawing/fonts.py."""
    errors, log = _Errors(), logging.getLogger("weasyprint")
    with _ONE_AT_A_TIME, _shipped_fonts() as fonts:
        library = weasyprint()
        fetcher = library.urls.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
        log.addHandler(errors)
        try:
            document = library.HTML(string=html, url_fetcher=fetcher).write_pdf(font_config=fonts, finisher=finisher)
        except library.urls.FatalURLFetchingError as error:
            raise RuntimeError(f"a page refers to something outside itself: {error}") from None
        finally:
            log.removeHandler(errors)
    if errors.messages:
        raise RuntimeError(f"a page could not be drawn: {errors.messages[0]}")
    return bytes(document)


@contextlib.contextmanager
def _shipped_fonts() -> Iterator[Any]:
    library = weasyprint()
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    try:
        fetcher = library.urls.URLFetcher(allowed_protocols={"file"}, fail_on_errors=True)
        library.CSS(string=printing_faces(), font_config=fonts, url_fetcher=fetcher)
        yield fonts
    finally:
        # It copies the fonts to a temporary folder, which would outlive a process that ends before it is swept up.
        fonts.__del__()
