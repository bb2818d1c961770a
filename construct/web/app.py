"""The routes. They only hand work to the workers, so a page is never held up by somebody's photo."""

from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any

from flask import Flask, Response, abort, redirect, request
from loky import cpu_count

from construct.errors import InputError
from construct.families import FAMILIES
from construct.handout.pages import TEMPLATES
from construct.web import responses
from construct.web.advice import for_the_page
from construct.web.shelf import Shelf
from construct.web.uploads import FORM_BYTES, MOST_UPLOAD, SCALES, choices, chosen_options
from construct.web.workers import Limits, Workers
from construct.website.contents import assets, makers
from construct.website.course import Course
from construct.website.templating import render

_JOBS = "construct.web.jobs"
WAITING = 48  # in each lane: a class, with some to spare


@dataclass(frozen=True)
class Lanes:
    """Three queues, so that slow work never stands in front of quick work."""

    course: Workers  # the course's own pages
    quick: Workers  # pasted problems, and their pages
    slow: Workers  # photos and downloads

    @staticmethod
    def for_this_machine() -> "Lanes":
        cores = min(cpu_count(), 8)
        return Lanes(
            Workers(Limits(1, WAITING, patience=30, seconds=120), "construct.website.contents"),
            Workers(Limits(max(cores // 2, 2), WAITING, patience=20, seconds=20, niceness=5), _JOBS),
            Workers(Limits(cores, WAITING, patience=50, seconds=60, niceness=10), _JOBS),
        )

    def close(self) -> None:
        for lane in (self.course, self.quick, self.slow):
            lane.close()


def _job(name: str, *arguments: Any) -> Any:
    """Named, not imported, so that the server itself starts without the libraries that the jobs need."""
    return getattr(import_module(_JOBS), name)(*arguments)


def create_app(course: Course, lanes: Lanes) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config.update(MAX_CONTENT_LENGTH=FORM_BYTES, MAX_FORM_MEMORY_SIZE=FORM_BYTES, MAX_FORM_PARTS=20)
    site, made = course.site, makers(course)
    # Only these names are ever opened: no part of a request becomes a path.
    files = assets() | {"assets/css/report.css": TEMPLATES / "report.css"}
    course_shelf, own_shelf = Shelf(len(made)), Shelf(32)
    responses.install(app, site)

    @app.get("/", defaults={"path": ""})
    @app.get("/<path:path>")
    def course_file(path: str) -> Any:
        name = path + "index.html" if path.endswith("/") or not path else path
        if name in files:
            return responses.file(name, files[name].read_bytes())
        if f"{name}/index.html" in made:
            return redirect(name.rsplit("/", 1)[-1] + "/")
        if name not in made:
            abort(404)
        lane = lanes.course if name.endswith(".html") else lanes.slow
        return responses.file(name, course_shelf.get(name, partial(lane.run, made[name])))

    @app.get("/own/<token>/<name>")
    def own_file(token: str, name: str) -> Response:
        lane = lanes.slow if name.endswith(".pdf") else lanes.quick
        job = partial(_job, "own_file", site, token, name)
        return responses.file(name, own_shelf.get(request.path, partial(lane.run, job)))

    @app.get("/paste")
    def paste_form() -> str:
        return render("paste.html", site, families=FAMILIES.values())

    @app.post("/paste")
    def paste() -> str:
        return str(lanes.quick.run(partial(_job, "paste_page", site, request.form.to_dict(flat=False))))

    def check_page(checked: object = None, error: str = "", chosen: str = "") -> str:
        context: dict[str, Any] = {"checked": checked, "error": error, "chosen": chosen}
        return render("check.html", site, choices=choices(course, chosen), scales=SCALES, limit=MOST_UPLOAD, **context)

    @app.get("/check")
    def check_form() -> str:
        return check_page(chosen=request.args.get("exercise", ""))

    @app.post("/check")
    def check() -> tuple[str, int]:
        request.max_content_length = MOST_UPLOAD + FORM_BYTES
        upload = next((each for each in request.files.getlist("drawing") if each.filename), None)
        try:
            if upload is None:
                raise InputError("no file was sent. Take a photo, or choose one.")
            chosen, options = chosen_options(course, request.form)
            with lanes.slow.turn() as worker:  # read only now, so that a queue of photos takes no memory
                checked = worker.run(partial(_job, "check_upload", upload.read(), upload.filename, chosen, options))
        except InputError as error:
            return check_page(error=for_the_page(str(error)), chosen=request.form.get("exercise", "")), 400
        return check_page(checked=checked, chosen=request.form.get("exercise", "")), 200

    return app
