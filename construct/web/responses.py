"""What every response carries, and the pages for things going wrong."""

import gzip
from pathlib import PurePosixPath

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException

from construct.errors import InputError
from construct.library.load import MOST_BYTES
from construct.web.uploads import MOST_UPLOAD
from construct.web.workers import Busy, TooSlow
from construct.website.course import Site
from construct.website.templating import content_policy, render

# Spelt out, since the system's own table differs between machines.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
    ".pdf": "application/pdf",
    ".dxf": "image/vnd.dxf",
}
_COMPRESSED = (_TYPES[".woff2"], _TYPES[".pdf"])
_HEADERS = {
    "Content-Security-Policy": f"{content_policy()}; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}


def file(name: str, content: bytes | str) -> Response:
    """A browser may keep it, but must ask whether it has changed."""
    response = Response(content, mimetype=_TYPES.get(PurePosixPath(name).suffix, "text/plain"))
    response.cache_control.no_cache = True
    response.add_etag(weak=True)
    response.make_conditional(request)
    return response


def install(app: Flask, site: Site) -> None:
    def trouble(status: int, title: str, words: str, **headers: str) -> Response:
        page = render("trouble.html", site, request.path.count("/") - 1, title=title, words=words)
        return Response(page, status, headers={name.replace("_", "-"): value for name, value in headers.items()})

    @app.errorhandler(InputError)
    def refused(error: InputError) -> Response:
        return trouble(400, "That cannot be used", str(error))

    @app.errorhandler(Busy)
    def busy(_: Busy) -> Response:
        words = "Many people are sending work at once. Please try again in half a minute."
        return trouble(503, "The server is busy", words, Retry_After="30")

    @app.errorhandler(TooSlow)
    def too_slow(_: TooSlow) -> Response:
        words = "The work was stopped at its time limit. Please try again, with fewer segments or divisions, or with "
        return trouble(503, "That took too long", words + "one photo at its ordinary size.", Retry_After="30")

    @app.errorhandler(HTTPException)
    def other(error: HTTPException) -> Response:
        limits = f"A drawing may be up to {MOST_UPLOAD >> 20} MB, and an exercise up to {MOST_BYTES >> 10} kB."
        title, words = {
            404: ("There is no such page", "Check the address, or start from the list of exercises."),
            413: ("That is past the limit", f"{limits} Send something smaller."),
            500: ("Something went wrong here", "The fault is the server's, and its log has the details."),
        }.get(error.code or 500, (error.name, "Start again from the list of exercises."))
        return trouble(error.code or 500, title, words)

    app.after_request(_finished)


def _finished(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if response.mimetype == _TYPES[".pdf"]:
        del response.headers["Content-Security-Policy"]  # it would stop some browsers' own viewers
    response.headers.setdefault("Cache-Control", "no-store" if request.path == "/check" else "private, no-cache")
    response.vary.add("Accept-Encoding")
    if request.accept_encodings["gzip"] and response.status_code == 200 and response.mimetype not in _COMPRESSED:
        response.set_data(gzip.compress(response.get_data(), 5))
        response.content_encoding = "gzip"
    return response
