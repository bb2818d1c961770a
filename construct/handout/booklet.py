"""The worked handout for one exercise, or a booklet of several."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from construct.drawing.illustrate import SCREEN, Progress, Room, bare_drawing, step_pictures
from construct.drawing.picture import Picture
from construct.drawing.plate import TitleBlock, plate
from construct.exercise.model import Exercise, Heading, Part
from construct.exercise.units import DEGREE, number
from construct.geometry.steps import Construction
from construct.handout import typesetter
from construct.handout.logo import logo_url
from construct.handout.pages import render_page
from construct.handout.pdf import to_pdf, weasyprint
from construct.methods import answers
from construct.methods.construction import construct, figure_name
from construct.methods.diagram.scale import diagram_scale, ratio
from construct.methods.solution import solve
from construct.methods.statement import givens, problem_in_words
from construct.papers import paper_name, paper_size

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
    if not typesetter.is_waiting():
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
    main = figure_name("cam", parts[0], parts) if parts[0].cam else "diagram"
    instruments = [name.lower() for step in construction.steps for name in step.instrument.split(", ")]
    plates = [_plate(exercise, construction, part, parts, heading, paper) for part in parts]
    return {
        "title": exercise.title,
        "problem": [line for line in problem_in_words(exercise).splitlines() if line.strip()],
        "preview": bare_drawing(construction, main, (76, 80) if parts[0].cam else (170, 62)),
        "givens": givens(exercise, parts),
        "assumptions": exercise.assumptions,
        "warnings": [(letters if len(letters) < len(parts) else [], text) for text, letters in warnings.items()],
        "needs_protractor": "protractor" in " ".join(instruments),
        "sections": [
            (construction.figures[name], [(number, *pair) for number, pair in group])
            for name, group in groupby(steps, key=lambda entry: entry[1][0].figure)
        ],
        "answers": [_answers(exercise, group) for group in ([[p] for p in parts] if exercise.read_back else [parts])],
        "plates": plates,
        "plate_scale": ratio(plates[0].scale),
    }


def _answers(exercise: Exercise, parts: list[Part]) -> dict[str, Any]:
    """For parts that share one motion."""
    return {
        "letter": parts[0].letter if exercise.read_back else "",
        "unit": exercise.unit.name,
        "table": answers.ordinate_table(exercise, parts),
        "speed": answers.speed_working(exercise),
        "peaks": answers.stroke_peaks(exercise, parts[0]),
        "figures": [(part.letter, answers.cam_figures(exercise, part)) for part in parts if part.cam],
    }


def _plate(
    exercise: Exercise, construction: Construction, part: Part, parts: list[Part], heading: Heading, paper: str | None
) -> Picture:
    subject, stretch = f"Lift {part.lift_unit(part.programme.height)}", diagram_scale(exercise, part).stretch
    stretched = (
        f", drawn × {number(stretch, 3)} in the diagram" if stretch != 1 and part.lift_unit is not DEGREE else ""
    )
    subject = f"Part ({part.letter}) · {subject}" if part.letter else subject
    owner = " · ".join(filter(None, (heading.course, heading.institution)))
    block = TitleBlock(exercise.title, subject, owner, exercise.unit.name, stretched)
    if part.cam is None:
        return plate(construction, "diagram", None, block, paper)
    diagram = figure_name("diagram", part, parts) if exercise.read_back else "diagram"
    return plate(construction, figure_name("cam", part, parts), diagram, block, paper)
