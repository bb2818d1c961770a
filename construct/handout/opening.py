"""The blocks that stand before and after the steps, in either layout."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from construct.drawing.illustrate import bare_drawing, finished_drawing
from construct.drawing.overlaying import OVERLAID
from construct.drawing.picture import Picture
from construct.drawing.scales import ratio
from construct.formats.wording import all_of
from construct.handout.answer_blocks import answer_blocks
from construct.handout.chapter import Chapter
from construct.handout.pagination import Block, Item, fit
from construct.handout.plates import Plates
from construct.handout.typography import Phrases, Typography, run_on
from construct.problem.exercise import Heading
from construct.problem.givens import givens, problem_in_words
from construct.problem.glossary import Term

_LOGO = (50.0, 14.0)  # mm, at most
_PREVIEW = (0.38, 0.25)  # of the page's width and height, beside the givens
_WIDE_PREVIEW = (0.9, 0.17)  # and under them
_OVERLAY_WIDTH = 0.68
_OVERLAY_HEIGHTS = {0.42: 0.0, 0.3: 0.2}  # each with what the picture loses at it
_INDENT = 4.0  # mm, of a list or a warning


@dataclass(frozen=True)
class Setting:
    """What is the same for every chapter."""

    heading: Heading
    logo: str  # a data URL, or nothing
    paper: str
    printed: bool


def _title(chapter: Chapter, setting: Setting, page: Typography) -> Block:
    heading, problem = (
        setting.heading,
        [line for line in problem_in_words(chapter.exercise).splitlines() if line.strip()],
    )
    lines = sum(
        page.text(((line, True),), page.width - _LOGO[0]) for line in (heading.institution, heading.course) if line
    )
    masthead = max(lines, _LOGO[1] if setting.logo else 0)
    height = masthead + 4 * page.gap * bool(masthead) + page.title(chapter.exercise.title) + 2 * page.padding
    height += sum(page.text(line, page.width) + page.gap for line in problem)
    return Block("title", height, {"title": chapter.exercise.title, "problem": problem})


def _warnings(chapter: Chapter, page: Typography) -> Iterator[Block]:
    for lead, message in chapter.warnings:
        height = page.text(((lead, True), (f" {message}", False)), page.width - 2 * _INDENT)
        yield Block("warning", height + 2 * page.gap + page.padding, {"lead": lead, "message": message}, belongs=True)


def _advice(chapter: Chapter, plates: Plates, paper: str, unit: str) -> str:
    """`unit` is what has a picture: a step or a stage."""
    advice = (
        f"You need {all_of(chapter.instruments)}. Keep construction lines light. Until a drawing is finished, "
        f"what a {unit} adds to it is red and heavier. The {unit}s are not to scale, so take sizes from the words."
    )
    if (scale := plates.whole[0].scale) != 1:
        advice += (
            f" At full size this drawing is too {'large' if scale < 1 else 'small'} for {paper}, so the plate is at "
            f"{ratio(scale)}. You may scale every length alike."
        )
    return advice


def _preview(chapter: Chapter, page: Typography, shares: tuple[float, float]) -> Picture:
    size = shares[0] * page.width, shares[1] * page.height
    shown = chapter.finished[0]
    return bare_drawing(chapter.construction, (shown.paired and shown.second) or shown.main, size, named=True)


def opening(chapter: Chapter, setting: Setting, page: Typography, plates: Plates) -> list[Block]:
    exercise = chapter.exercise
    preview = _preview(chapter, page, _PREVIEW)
    if not (is_beside := preview.width < 1.9 * preview.height):
        preview = _preview(chapter, page, _WIDE_PREVIEW)
    width = page.width - (preview.width + page.gutter) * is_beside
    table, advice = page.table(givens(exercise, chapter.parts), width), _advice(chapter, plates, setting.paper, "step")
    words = table.height + page.gap + page.aside(advice, width)
    if exercise.assumptions:
        words += page.gap + page.leading + sum(page.aside(line, width - _INDENT) for line in exercise.assumptions)
    height = max(words, preview.height) if is_beside else words + preview.height + page.gap
    content = {"table": table, "assumptions": exercise.assumptions, "advice": advice}
    content |= {"picture": preview, "beside": is_beside, "width": width}
    given = Block("given", height + page.heading("Given", page.width) + 2 * page.padding, content, "Given")
    return [_title(chapter, setting, page), given, *_warnings(chapter, page), *glossary(chapter.terms_before, page)]


def short_opening(chapter: Chapter, setting: Setting, page: Typography, plates: Plates) -> list[Block]:
    """The givens run on in one paragraph."""
    rows = givens(chapter.exercise, chapter.parts)
    paragraphs: list[Phrases] = [
        tuple(phrase for name, value in rows for phrase in ((f"{name}:", True), (f" {value.rstrip('.')}. ", False)))
    ]
    if assumptions := chapter.exercise.assumptions:
        paragraphs.append((("Assumed:", True), (f" {' '.join(assumptions)}", False)))
    paragraphs.append(((_advice(chapter, plates, setting.paper, "stage"), False),))
    return [_title(chapter, setting, page), asides(paragraphs, page), *_warnings(chapter, page)]


def glossary(terms: Sequence[Term], page: Typography) -> list[Block]:
    return [asides(run_on(defined(terms)), page)] if terms else []


def defined(terms: Sequence[Term]) -> list[Phrases]:
    return [((f"{term.word}:", True), (f" {term.meaning}", False)) for term in terms]


def asides(paragraphs: list[Phrases], page: Typography) -> Block:
    height = sum(page.aside(paragraph, page.width) for paragraph in paragraphs) + page.gap
    return Block("asides", height, {"paragraphs": paragraphs}, belongs=True)


def overlay(chapter: Chapter, page: Typography) -> list[Item]:
    if not (together := chapter.overlaid(bare=True)):
        return []
    title, letters = together.figures[OVERLAID].title, all_of([f"({part.letter})" for part in chapter.parts])
    words = f"The finished lines of parts {letters}, drawn on the same centre lines and at the same scale."
    sizes = []
    for share, loss in _OVERLAY_HEIGHTS.items():
        picture = finished_drawing(together, OVERLAID, (_OVERLAY_WIDTH * page.width, share * page.height))
        height = picture.height + page.heading(title, page.width) + 2 * page.padding
        content = {"picture": picture, "words": words, "width": page.width - picture.width - page.gutter}
        sizes.append([Block("overlay", height, content, title, loss=loss)])
    return [sizes]


def closing(chapter: Chapter, page: Typography, plates: Plates, flowing: bool = False) -> list[Block]:
    halves = [Block("half_plate", half.height + 2 * page.padding, {"picture": half}) for half in plates.halves]
    answers = [*answer_blocks(chapter.sections, page, flowing), *glossary(chapter.terms_after, page)]
    # A second sheet that would be left alone on a page shares one with the last steps instead.
    share_a_page = flowing or fit([*answers, *halves], page.height)
    return [*answers, *halves] if share_a_page else [*halves, *answers]
