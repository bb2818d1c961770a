"""The worked handout for one exercise, or a booklet of several."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from construct.drawing.illustrate import SCREEN, Progress, Room, bare_drawing, step_pictures
from construct.drawing.picture import Picture
from construct.drawing.plate import TitleBlock, plate
from construct.drawing.scales import ratio
from construct.geometry.steps import Construction
from construct.handout.logo import logo_url
from construct.handout.pages import render_page
from construct.handout.pdf import to_pdf, weasyprint
from construct.papers import paper_name, paper_size
from construct.problem.answers import sections, solve
from construct.problem.construction import construct, finished
from construct.problem.exercise import Exercise, Heading, Part
from construct.problem.givens import givens, problem_in_words

# Two cam steps, or three of the diagram, fill a page.
ROOMS = {
    "A4": Room((178, 100), (122, 124), 59),
    "Letter": Room((184, 92), (126, 115), 53),
    "A3": Room((262, 145), (180, 180), 84),
}


@dataclass(frozen=True)
class Chapter:
    """An exercise, and which of its parts to work."""

    exercise: Exercise
    parts: list[Part]


def handout_html(
    chapters: Sequence[Chapter], heading: Heading | None = None, paper: str = "A4", progress: Progress | None = None
) -> str:
    """One self-contained page for the screen."""
    return _render(chapters, heading or Heading(), paper, False, progress)


def handout_pdf(
    chapters: Sequence[Chapter], heading: Heading | None = None, paper: str = "A4", progress: Progress | None = None
) -> bytes:
    weasyprint()
    return to_pdf(_render(chapters, heading or Heading(), paper, True, progress))


def plate_pdf(exercise: Exercise, part: Part, paper: str | None) -> bytes:
    """The plate alone."""
    picture = _plate(exercise, construct(exercise, [part]), part, [part], exercise.heading, paper and paper_name(paper))
    return to_pdf(render_page("plate.html", picture=picture, title=exercise.title))


def _render(chapters: Sequence[Chapter], heading: Heading, paper: str, printed: bool, progress: Progress | None) -> str:
    given = {name: value for name, value in vars(heading).items() if value}
    heading = replace(chapters[0].exercise.heading, **given)
    logo = logo_url(heading.logo) if heading.logo else ""
    contents = []
    for done, chapter in enumerate(chapters):
        if progress:
            progress(done, len(chapters) * (2 if printed else 1))  # typesetting takes about as long again
        contents.append(_contents(chapter, heading, paper, ROOMS[paper] if printed else SCREEN))
    title = chapters[0].exercise.title if len(chapters) == 1 else heading.course or "Cam constructions"
    context = {"title": title, "heading": heading, "logo": logo, "paper": paper, "printed": printed}
    return render_page("handout.html", chapters=contents, size=paper_size(paper), **context)


def _contents(chapter: Chapter, heading: Heading, paper: str, room: Room) -> dict[str, Any]:
    exercise, parts = chapter.exercise, chapter.parts
    construction = construct(exercise, parts)
    steps = list(enumerate(zip(construction.steps, step_pictures(construction, room), strict=True), 1))
    solutions = [solve(exercise, part) for part in parts]
    warnings: dict[str, list[str]] = {}
    for part, solution in zip(parts, solutions, strict=True):
        for warning in solution.warnings:
            warnings.setdefault(warning.message, []).append(part.letter)
    main = finished(exercise, parts[0], parts).main
    instruments = [name.lower() for step in construction.steps for name in step.instrument.split(", ")]
    plates = [_plate(exercise, construction, part, parts, heading, paper) for part in parts]
    return {
        "title": exercise.title,
        "problem": [line for line in problem_in_words(exercise).splitlines() if line.strip()],
        "preview": _preview(construction, main),
        "givens": givens(exercise, parts),
        "assumptions": exercise.assumptions,
        "warnings": [(letters if len(letters) < len(parts) else [], text) for text, letters in warnings.items()],
        "needs_protractor": "protractor" in " ".join(instruments),
        "sections": [
            (construction.figures[name], [(number, *pair) for number, pair in group])
            for name, group in groupby(steps, key=lambda entry: entry[1][0].figure)
        ],
        "answers": sections(exercise, parts),
        "plates": plates,
        "plate_scale": ratio(plates[0].scale),
    }


def _preview(construction: Construction, figure: str) -> Picture:
    beside = bare_drawing(construction, figure, (76, 80))
    return beside if beside.width < 1.6 * beside.height else bare_drawing(construction, figure, (170, 62))


def _plate(
    exercise: Exercise, construction: Construction, part: Part, parts: list[Part], heading: Heading, paper: str | None
) -> Picture:
    shown = finished(exercise, part, parts)
    subject = f"Part ({part.letter}) · {shown.subject}" if part.letter else shown.subject
    owner = " · ".join(filter(None, (heading.course, heading.institution)))
    block = TitleBlock(exercise.title, subject, owner, exercise.unit.name, shown.second_note)
    return plate(construction, shown.main, shown.second, block, paper)
