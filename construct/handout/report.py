"""The report on a checked drawing, as HTML, PDF or PNG."""

from pathlib import Path
from typing import Any

import shapely
from markupsafe import Markup
from PIL import Image

from construct.check.comparison.assessment import CLOSENESS_MARKS, WITHIN_MARKS, Assessment, StationError
from construct.check.comparison.offsets import is_closed
from construct.check.result import Result
from construct.files import output_format, write_file
from construct.formats.units import number
from construct.handout.marked import by_figure, jpeg, marked
from construct.handout.pages import render_page
from construct.handout.pdf import to_pdf
from construct.handout.redo import steps_to_redo
from construct.handout.report_image import report_image
from construct.handout.wrong_step import wrong_step

REPORT_FORMATS = ("html", "pdf", "png")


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
    return report_image(result, _title(result), steps_to_redo(result)[:1])


def report_body(result: Result, name: str = "") -> Markup:
    """The report for another page to hold, with headings from h2 down. It is styled by report.css alone."""
    return Markup(render_page("report_body.html", report=report_content(result, name)))


def thumbnail(result: Result, width: int) -> bytes:
    """A JPEG of the first figure with the true curve over it; a grey square if nothing was measured."""
    if not result.comparisons:
        return jpeg(Image.new("L", (width, width), 232))
    return jpeg(marked(by_figure(result.comparisons)[0], small=True).image(width))


def report_content(result: Result, name: str = "") -> dict[str, Any]:
    """What report_body.html shows, as `report`."""
    return {
        "result": result,
        "name": name,
        "tolerance": number(result.tolerance),
        "figures": [_figure(own, result) for own in by_figure(result.comparisons)],
        "others": [
            (result.targets[key].title, status)
            for key, status in result.figures.items()
            if status not in ("pass", "fail")
        ],
        "redo": steps_to_redo(result),
        "wrong_step": wrong_step(result.marking),
        "number": number,
        "marks": (WITHIN_MARKS, CLOSENESS_MARKS),
    }


def _title(result: Result) -> str:
    letter = f", part ({result.part.letter})" if result.part and result.part.letter else ""
    return f"{result.exercise.title}{letter}" if result.exercise else "Your drawing"


def _figure(assessments: list[Assessment], result: Result) -> dict[str, Any]:
    first, whole = assessments[0], sum(result.targets[name].weight for name in _scored(result))
    return {
        "title": " and ".join([first.target.title, *(_lowered(each.target.title) for each in assessments[1:])]),
        "passed": all(each.passed for each in assessments),
        "has_gaps": any(each.complete < 1 for each in assessments),
        "measured": first.attempt.measured,
        "picture": marked(assessments).svg(),
        "sides": _sides(first),
        "curves": [
            {
                "checked": each,
                "weight": round(100 * each.target.weight / whole),
                "stations": [_station(station, each.tolerance) for station in each.stations],
            }
            for each in assessments
        ],
    }


def _scored(result: Result) -> list[str]:
    return [*(each.name for each in result.comparisons), *result.begun]


def _lowered(title: str) -> str:
    return title[:1].lower() + title[1:]


def _sides(assessment: Assessment) -> tuple[str, str]:
    """What a positive error is, and a negative one."""
    if assessment.target.course == "graph":
        return "too high", "too low"
    is_ring = is_closed(assessment.curve) and shapely.is_simple(shapely.linestrings(assessment.curve))
    if is_ring or assessment.target.course == "loop":
        return "outside", "inside"
    return "to one side", "to the other"


def _station(station: StationError, tolerance: float) -> tuple[str, str, str, str]:
    """Its label, its angle, the kind of its error, and that in words."""
    error, kind, words = station.error, "missing", "not drawn"
    if error is not None:
        kind = "within" if abs(round(error, 2)) <= tolerance else "outside" if error > 0 else "inside"
        words = f"{error:+.1f}".replace("-", "−") if abs(error) >= 0.05 else "0.0"
    return "" if station.label.endswith("°") else station.label, f"{number(station.angle, 0)}°", kind, words
