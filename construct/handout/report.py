"""The report on a checked drawing, as HTML, PDF or PNG."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from markupsafe import Markup
from PIL import Image

from construct.check.comparison.compare import CLOSENESS_MARKS, WITHIN_MARKS, Comparison
from construct.check.diagnosis.diagnose import Mistake
from construct.check.result import FIGURES, WEIGHTS, Result
from construct.drawing.frame import Frame
from construct.drawing.illustrate import SCREEN, extent, tracings_of
from construct.drawing.picture import Picture
from construct.drawing.view import View
from construct.files import output_format, write_file
from construct.formats.units import number
from construct.geometry.steps import Construction, Step
from construct.handout.marked import jpeg, marked
from construct.handout.pages import render_page
from construct.handout.pdf import to_pdf
from construct.problem.construction import construct

REPORT_FORMATS = ("html", "pdf", "png")


@dataclass(frozen=True, eq=False)
class Redo:
    """A step that a mistake sends the student back to."""

    number: int
    step: Step
    picture: Picture


def write_report(result: Result, path: Path, drawing: Path | None) -> None:
    """An unreadable picture has no report."""
    kind = output_format(path, REPORT_FORMATS)
    if result.advice:
        return
    content = report_html(result) if kind == "html" else report_pdf(result) if kind == "pdf" else report_png(result)
    write_file(path, content, [*(result.exercise.inputs if result.exercise else ()), *([drawing] if drawing else ())])


def report_html(result: Result, name: str = "") -> str:
    """One page with no scripts, which needs no other file. `name` is the student's."""
    return render_page("report.html", title=_title(result), report=report_content(result, name), printed=False)


def report_pdf(result: Result, name: str = "") -> bytes:
    return to_pdf(render_page("report.html", title=_title(result), report=report_content(result, name), printed=True))


def report_png(result: Result) -> bytes:
    from construct.handout.report_image import report_image

    return report_image(result, _title(result), steps_to_redo(result)[:1])


def report_body(result: Result, name: str = "") -> Markup:
    """The report for another page to hold, with headings from h2 down. It is styled by report.css alone."""
    return Markup(render_page("report_body.html", report=report_content(result, name)))


def thumbnail(result: Result, width: int) -> bytes:
    """A JPEG of the first figure with the true curve over it; a grey square if nothing was measured."""
    if not result.comparisons:
        return jpeg(Image.new("L", (width, width), 232))
    return jpeg(marked(result.comparisons[0], small=True).image(width))


def report_content(result: Result, name: str = "") -> dict[str, Any]:
    """What report_body.html shows, as `report`."""
    return {
        "result": result,
        "name": name,
        "tolerance": number(result.tolerance),
        "figures": [_figure(comparison) for comparison in result.comparisons],
        "others": [(FIGURES[key], status) for key, status in result.figures.items() if status not in ("pass", "fail")],
        "redo": steps_to_redo(result),
        "marks": (WITHIN_MARKS, CLOSENESS_MARKS),
    }


def _title(result: Result) -> str:
    letter = f", part ({result.part.letter})" if result.part and result.part.letter else ""
    return f"{result.exercise.title}{letter}" if result.exercise else "Your drawing"


def _figure(comparison: Comparison) -> dict[str, Any]:
    figure, stations = comparison.drawing.figure, []
    sides = ("outside", "inside") if figure == "cam" else ("too high", "too low")
    for station in comparison.stations:
        error, angle = station.error, f"{number(station.angle, 0)}°"
        kind, words = "missing", "not drawn"
        if error is not None:
            kind = "within" if abs(round(error, 2)) <= comparison.tolerance else "outside" if error > 0 else "inside"
            words = f"{error:+.1f}".replace("-", "−") if abs(error) >= 0.05 else "0.0"
        stations.append(("" if station.label.endswith("°") else station.label, angle, kind, words))
    return {
        "title": FIGURES[figure],
        "weight": WEIGHTS[figure],
        "comparison": comparison,
        "picture": marked(comparison).svg(),
        "sides": sides,
        "stations": stations,
    }


def steps_to_redo(result: Result) -> list[Redo]:
    """In the order of the mistakes, each step once."""
    if not result.mistakes or not result.exercise or not result.part:
        return []
    construction = construct(result.exercise, [result.part])
    once = {mistake.step: mistake for mistake in result.mistakes}
    return [_redo(construction, mistake) for mistake in once.values()]


def _redo(construction: Construction, mistake: Mistake) -> Redo:
    step = construction.steps[mistake.step - 1]
    tracings = tracings_of(construction, step.figure, step.beside)
    index = next(at for at, tracing in enumerate(tracings) if tracing.step is step)
    box = extent(shape for tracing in tracings[: index + 1] for shape in (*tracing.lasting, *tracing.fleeting))
    view = View(tracings, [index], Frame.fitting(box, *SCREEN.for_box(box)))
    return Redo(mistake.step, step, view.picture(index, tracings[index].title, step.finished))
