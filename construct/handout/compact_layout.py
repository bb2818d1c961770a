"""The compact layout: numbered instructions beside one picture for each stage, in four pages."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import accumulate, groupby, pairwise
from typing import Any

from construct.drawing.illustrate import SCREEN, Room
from construct.drawing.storyboard import Storyboard
from construct.geometry.steps import Step
from construct.handout.chapter import Chapter
from construct.handout.opening import Setting, closing, glossary, short_opening
from construct.handout.pagination import Block, ChapterLayout, Item, fixed, one_leaf, paginated
from construct.handout.plates import plates_of
from construct.handout.step_layout import section_heading, table_blocks
from construct.handout.typography import Phrases, Typography
from construct.papers import PAPERS, paper_size

_MOST_PAGES = 4
_ROOMY = 0.7  # the crowding of its worst step at which a stage's picture starts to suffer
_ABOVE = 0.05  # what it loses if its instructions are not beside it
_LEAST_COLUMN = 50.0  # mm, for words beside a picture
_LEAST_PICTURE = 0.32  # of the page's height; smaller ones are used only if they bring it to four pages
_NUMBER = 6.0  # mm of hanging indent


@dataclass(frozen=True)
class _Density:
    text: float  # its size, in mm on A4
    steps: int  # in a stage, at most
    checks: bool = False
    terms: bool = False
    least_picture: float = _LEAST_PICTURE  # its height, as a share of the page's
    flowing: bool = False  # the answers are in short blocks, which can fill the end of one page and go on to the next


# The first that fits is used. Lettering in the pictures is the same in all.
_DENSITIES = (
    _Density(3.3, 3, checks=True, terms=True),
    _Density(3.3, 4, checks=True, terms=True),
    _Density(3.1, 4, checks=True, terms=True),
    _Density(3.1, 4),
    _Density(3.1, 6, checks=True, terms=True),
    _Density(3.1, 6, checks=True),
    _Density(3.0, 6),
    _Density(3.0, 8),
    _Density(3.0, 12),
    _Density(3.0, 12, flowing=True),
    _Density(3.0, 8, least_picture=0.26),
    _Density(2.85, 8, least_picture=0.26),
    _Density(2.85, 12, least_picture=0.26),
    _Density(2.85, 12, least_picture=0.26, flowing=True),
    _Density(2.85, 12, least_picture=0.2),
    _Density(2.85, 12, least_picture=0.2, flowing=True),
    _Density(2.85, 40, least_picture=0.2, flowing=True),
    _Density(2.85, 40, least_picture=0.17, flowing=True),
)
_STAGE_LENGTHS = (8, 6, 4)
_SIZES = (0.44, 0.44, 0.41, 0.38, 0.35, 0.32, 0.29, 0.26, 0.23, 0.2, 0.17)


def compact_layout(chapter: Chapter, setting: Setting) -> ChapterLayout:
    plates = plates_of(chapter, setting.heading, setting.paper, halves=True, merged=True)
    board, size = Storyboard(chapter.construction), paper_size(setting.paper)
    terms = [*chapter.terms_before, *(term for own in chapter.aids for term in own.terms)]

    @cache
    def ends(page: Typography, flowing: bool) -> tuple[list[Block], list[Block]]:
        return short_opening(chapter, setting, page, plates), closing(chapter, page, plates, flowing)

    def laid_out(density: _Density, lengths: Mapping[str, int]) -> ChapterLayout:
        page = Typography(size, (10, 12, 13), density.text * (size[0] / PAPERS["A4"][0]) ** 0.7)
        before, after = ends(page, density.flowing)
        work = _work(board, chapter.finished[0].main, page, density, lengths, setting.printed)
        items = [*fixed([*before, *glossary(terms if density.terms else (), page)]), *work, *fixed(after)]
        leaves = paginated(items, page.height, _MOST_PAGES - len(plates.whole)) if setting.printed else one_leaf(items)
        return ChapterLayout(page, leaves, plates.whole)

    tried: dict[_Density, ChapterLayout] = {}
    for density in _DENSITIES if setting.printed else _DENSITIES[1:2]:
        tried[density] = laid_out(density, {})
        if tried[density].pages <= _MOST_PAGES:
            break
    else:
        tried = {density: layout for density, layout in tried.items() if density.least_picture == _LEAST_PICTURE}
    density, layout = min(tried.items(), key=lambda entry: entry[1].pages)
    # Room that is left over goes to shorter stages, in whichever figures can use it.
    lengths: dict[str, int] = {}
    for length in (each for each in _STAGE_LENGTHS if each < density.steps and setting.printed):
        for figure in chapter.construction.figures:
            if len(chapter.construction.numbered(figure)) > length:
                finer = laid_out(density, lengths | {figure: length})
                if finer.pages <= layout.pages:
                    layout, lengths[figure] = finer, length
    for content in (block.content for leaf in layout.leaves for block in leaf.blocks if block.kind == "stage"):
        content["picture"] = content.pop("draw")()
    return layout


def stages(steps: Sequence[Step], most: int) -> list[range]:
    """Runs of one figure's steps with about as many words, parted where the work turns to something else."""
    count, words = math.ceil(len(steps) / most), list(accumulate(len(step.text) for step in steps))

    def awkwardness(cut: int, share: float) -> float:
        before, after = steps[cut - 1], steps[cut]
        continues = before.segments == after.segments and (bool(before.segments) or before.topic == after.topic)
        return abs(words[cut - 1] / words[-1] - share) * len(steps) + 1.5 * continues

    cuts = {min(range(1, len(steps)), key=lambda cut: awkwardness(cut, stage / count)) for stage in range(1, count)}
    return [range(start, end) for start, end in pairwise([0, *sorted(cuts), len(steps)])]


def _work(
    board: Storyboard, on_plate: str, page: Typography, density: _Density, lengths: Mapping[str, int], printed: bool
) -> Iterator[Item]:
    """`lengths` has the most steps in a stage, for figures where that is not the density's."""
    for figure, group in groupby(enumerate(board.construction.steps, 1), lambda entry: entry[1].figure):
        numbered = list(group)
        steps = [step for _, step in numbered]
        pictured = _before_finishing(steps) if figure == on_plate and printed else len(steps)
        for stage in stages(steps[:pictured], lengths.get(figure, density.steps)):
            own = numbered[stage.start : stage.stop]
            rooms = _rooms(page, density, board.shows_neighbour(steps[stage.start : stage.stop]))
            yield [[_stage(board, own, room, page, density, printed)] for room in (rooms if printed else [SCREEN])]
            yield from fixed(block for _, step in own for block in table_blocks(step, page))
        if rest := [(number, _instruction(step, density)) for number, step in numbered[pictured:]]:
            note = f"The plate shows {_span([number for number, _ in rest]).lower()}."
            height = sum(_height(words, page.width, page) for _, words in rest) + page.aside(note, page.width)
            yield [[Block("finishing", height, {"numbered": rest, "note": note}, belongs=True)]]


def _rooms(page: Typography, density: _Density, is_wide: bool) -> list[Room]:
    """From the largest down. Only in the first does a strip take the page's width, unless it `is_wide`."""
    beside = page.width - page.gutter - _LEAST_COLUMN
    heights = [size * page.height for size in _SIZES if size >= density.least_picture]
    return [
        Room((page.width if is_wide or not index else beside, 0.75 * height), (min(beside, 1.1 * height), height))
        for index, height in enumerate(heights)
    ]


def _before_finishing(steps: Sequence[Step]) -> int:
    """How many steps need a picture. After the line is drawn, those that name nothing can be seen on the plate."""
    count = len(steps)
    while count > 1 and steps[count - 1].topic != "outline":
        last = steps[count - 1]
        if last.table or last.names & {shape.lettering for shape in last.shapes}:
            return count
        count -= 1
    return count if steps[count - 1].topic == "outline" else len(steps)


def _span(numbers: Sequence[int]) -> str:
    if len(numbers) == 1:
        return f"Step {numbers[0]}"
    return f"Steps {numbers[0]} {'and' if len(numbers) == 2 else 'to'} {numbers[-1]}"


def _stage(
    board: Storyboard,
    numbered: Sequence[tuple[int, Step]],
    room: Room,
    page: Typography,
    density: _Density,
    printed: bool,
) -> Block:
    """Instructions stand beside the picture as far as it reaches, and take the whole width below it."""
    numbers, steps = [number for number, _ in numbered], [step for _, step in numbered]
    panel = board.stage(steps, room)
    frame, below = panel.frame, [(number, _instruction(step, density)) for number, step in numbered]
    width, words = page.width - frame.width - page.gutter, 0.0
    beside: list[tuple[int, Phrases]] = []
    while below and (width >= _LEAST_COLUMN - 1 or not printed):
        more = _height(below[0][1], width, page) if printed else 0
        if beside and words + more - frame.height > _height(below[0][1], page.width, page):
            break
        words += more
        beside.append(below.pop(0))
    heading, top = section_heading(board.construction, numbers[0] - 1), max(words, frame.height)
    height = top + sum(_height(phrases, page.width, page) for _, phrases in below) + page.heading(heading, page.width)
    shrinking = 1 - room.square[1] / page.height / _SIZES[0]
    loss = shrinking**2 + max(panel.crowding - _ROOMY, 0) + _ABOVE * (not beside)
    content: dict[str, Any] = {"beside": beside, "below": below, "width": width, "top": top}
    content["draw"] = partial(board.stage_picture, steps, panel, _span(numbers))
    return Block("stage", height + page.padding, content, heading, loss=loss)


def _instruction(step: Step, density: _Density) -> Phrases:
    check = ((f" Check: {step.check}", False),) if density.checks and step.check else ()
    return ((f"{step.title}.", True), (" ", False), *step.phrases, *check)


def _height(instruction: Phrases, width: float, page: Typography) -> float:
    return page.text(instruction, width - _NUMBER) + page.gap
