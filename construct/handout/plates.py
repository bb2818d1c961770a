"""A chapter's plates: each part's finished drawing, and the diagram on a second sheet if it must be."""

from dataclasses import dataclass, replace

from construct.drawing.overlaying import OVERLAID
from construct.drawing.picture import Picture
from construct.drawing.plate import TitleBlock, half_plate, plate
from construct.formats.wording import all_of
from construct.geometry.steps import Construction, Figure
from construct.handout.chapter import Chapter
from construct.problem.exercise import Heading


@dataclass(frozen=True)
class Plates:
    whole: list[Picture]  # a page each, with the first part's first
    halves: list[Picture]  # second sheets that can share a page with the answers


def plates_of(chapter: Chapter, heading: Heading, paper: str | None, halves: bool, merged: bool = False) -> Plates:
    """If `merged`, the parts are overlaid on one plate."""
    construction, exercise = chapter.construction, chapter.exercise
    subjects = [
        replace(shown, subject=f"Part ({part.letter}) · {shown.subject}") if part.letter else shown
        for part, shown in zip(chapter.parts, chapter.finished, strict=True)
    ]
    if merged and (together := chapter.overlaid(bare=False)):
        figures = construction.figures | together.figures
        construction = Construction(figures, [*construction.steps, *together.steps])
        letters = all_of([f"({part.letter})" for part in chapter.parts])
        subjects = [replace(subjects[0], main=OVERLAID, subject=f"Parts {letters} overlaid", exported=None)]
    owner = " · ".join(filter(None, (heading.course, heading.institution)))

    def block(subject: str, note: str) -> TitleBlock:
        return TitleBlock(exercise.title, subject, owner, exercise.unit.name, note)

    made = Plates([], [])
    left_over: list[str] = []
    printed: set[str | None] = set()
    for shown in {shown.main: shown for shown in subjects}.values():
        sheet, is_left_over = plate(
            construction, shown.main, shown.second, block(shown.subject, shown.second_note), paper
        )
        made.whole.append(sheet)
        if shown.second and is_left_over:
            left_over.append(shown.second)
        else:
            printed.add(shown.second)
    for name in dict.fromkeys(left_over):
        if name in printed:
            continue
        own = block(_subject(construction.figures[name]), _second_note(chapter, name))
        alone = replace(construction, figures={name: replace(construction.figures[name], neighbour=())})
        if halves and paper and (half := half_plate(alone, name, own, paper)):
            made.halves.append(half)
        else:
            made.whole.append(plate(alone, name, None, own, paper)[0])
    return made


def _subject(figure: Figure) -> str:
    return f"Part ({figure.part}) · {figure.title}" if figure.part else figure.title


def _second_note(chapter: Chapter, name: str) -> str:
    shown = next(shown for shown in chapter.finished if shown.second == name)
    return f" · {shown.subject}{shown.second_note}"
