"""The default layout: every step with its own picture, and each technique and term where it is first needed."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial

from construct.drawing.illustrate import SCREEN, Room
from construct.drawing.insets import INSET, sketch
from construct.drawing.picture import Picture
from construct.drawing.storyboard import Panel, Storyboard
from construct.geometry.steps import Construction, Step
from construct.handout.answer_blocks import table_pieces
from construct.handout.chapter import Chapter
from construct.handout.opening import Setting, closing, defined, opening, overlay
from construct.handout.pagination import Block, ChapterLayout, Item, Leaf, fixed, one_leaf, paginated
from construct.handout.plates import plates_of
from construct.handout.typography import Phrases, Rows, Typography, run_on
from construct.papers import paper_size
from construct.problem.aids import Aids
from construct.problem.techniques import Technique

_MOST_PAGES = 11
_ORDINARY_STEPS, _STEPS_TO_A_PAGE = 27, 3  # so many more than the ordinary may take another page
_SIZES = (1.08, 1.0, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6, 0.54)  # of the pictures
_WIDE_SIZES = (0.5, 0.36, 0.27)  # the height of a picture that has the whole width, as a share of the page's
_SHRINKING, _CROWDING, _CROPPING = 3.0, 0.9, 0.1  # what a step loses by each, in pages
_SMALL_STRIP = 0.2  # and a strip by being under full size, so that it takes any paper that is to spare
_ROOMY, _JAMMED = 0.7, 2.5  # the crowding at which a picture starts to suffer, and past which it is no worse
_LEAST_COLUMN = INSET[0]  # mm, for words beside a picture
_SKETCH = (_LEAST_COLUMN, 40.0)
_PAIRED = 25.0  # mm; a picture no more than this higher than its inset stands level with it, under the words
_MOST_ROWS = 16  # in one piece of a step's table
_HEADING_RULE = 0.3  # mm
_RULE = 2.5  # mm that the line beside an aid takes


def step_layout(chapter: Chapter, setting: Setting) -> ChapterLayout:
    page = Typography(paper_size(setting.paper), (12, 15, 14), 4.4 if setting.paper == "A3" else 3.3)
    plates, construction = plates_of(chapter, setting.heading, setting.paper, halves=True), chapter.construction
    board = Storyboard(construction)
    rooms = _rooms(page) if setting.printed else [SCREEN]
    items = fixed(opening(chapter, setting, page, plates))
    for index, (own, *panels) in enumerate(zip(chapter.aids, *map(board.panels, rooms), strict=True)):
        sized = [(panel, _loss(panel, panels[0])) for panel in panels]
        table = list(table_blocks(construction.steps[index], page))
        ways = [_step_blocks(construction, index, own, *each, page, setting.printed) for each in sized]
        items += [[[step, *table[:1], *techniques] for step, *techniques in ways], *fixed(table[1:])]
    items += overlay(chapter, page)

    most = _MOST_PAGES + math.ceil(max(len(construction.steps) - _ORDINARY_STEPS, 0) / _STEPS_TO_A_PAGE)
    leaves = _leaves(items, partial(closing, chapter, page, plates), page, most - len(plates.whole), setting.printed)
    steps = [block.content for leaf in leaves for block in leaf.blocks if block.kind == "step"]
    for content, (picture, inset) in zip(steps, board.pictures([each.pop("panel") for each in steps]), strict=True):
        content |= {"picture": picture, "inset": inset}
    return ChapterLayout(page, leaves, plates.whole)


def _leaves(
    work: list[Item], ending: Callable[[bool], list[Block]], page: Typography, most: int, printed: bool
) -> list[Leaf]:
    """The answers stay in large blocks, unless short ones that flow from page to page save a page or fill one."""

    def faults(leaves: list[Leaf]) -> tuple[int, int]:
        return max(len(leaves) - most, 0), max(sum(leaf.is_underfull for leaf in leaves) - 1, 0)

    def loss(leaves: list[Leaf]) -> float:
        return sum(block.loss for leaf in leaves for block in leaf.blocks)

    def ending_with(blocks: Iterable[Block]) -> list[Leaf]:
        return paginated([*work, *fixed(blocks)], page.height, most)

    if not printed:
        return one_leaf([*work, *fixed(ending(False))])
    usual = ending(False)
    # A second sheet that stands before the answers can squeeze the last steps, so it is also tried after them.
    orders = dict.fromkeys([tuple(sorted(usual, key=lambda block: block.kind == "half_plate")), tuple(usual)])
    leaves = min(map(ending_with, orders), key=lambda each: (faults(each), len(each), loss(each)))
    return min(leaves, ending_with(ending(True)), key=faults) if any(faults(leaves)) else leaves


def _rooms(page: Typography) -> list[Room]:
    """The usual size first. Any picture may also take the page's whole width, with its words above it."""
    usual, whole = room_on(page, _SIZES[0]), math.floor(page.width)
    wide = [Room((whole, share * page.height), (whole, share * page.height)) for share in _WIDE_SIZES]
    return [usual, *wide, *(room_on(page, size) for size in _SIZES[1:])]


def room_on(page: Typography, size: float = 1.0) -> Room:
    """At size 1, two steps of a cam fill a page, or three of its diagram. A smaller strip has its words beside it."""
    height, beside = 0.445 * page.height * size, math.floor(page.width - _LEAST_COLUMN - page.gutter)
    width = math.floor(min(beside, 1.15 * height))
    strip = math.floor(page.width) if size > 0.82 else beside
    return Room((strip, 0.8 * height), (width, height), 0.22 * page.height * size**0.6)


def _loss(panel: Panel, usual: Panel) -> float:
    shrinking = max(1 - panel.frame.scale / usual.frame.scale, 0)
    crowding = min(max(panel.crowding, _ROOMY), _JAMMED) - _ROOMY
    loss = _SHRINKING * shrinking**2 + _CROWDING * crowding + _CROPPING * (panel.enlarged and not usual.enlarged)
    if usual.frame.width > 2 * usual.frame.height and not (panel.enlarged or usual.enlarged):
        loss += _SMALL_STRIP * max(1 - panel.frame.scale, 0)
    return loss


def section_heading(construction: Construction, index: int) -> str:
    """The heading before a step, if it is the first of its figure."""
    name = construction.steps[index].figure
    if index and construction.steps[index - 1].figure == name:
        return ""
    figure = construction.figures[name]
    return f"{figure.title}, part ({figure.part})" if figure.part else figure.title


def table_blocks(step: Step, page: Typography) -> Iterator[Block]:
    if band := _band(step.table):
        length = band * max(_MOST_ROWS // band, 1)
        pieces = [step.table[start : start + length] for start in range(0, len(step.table), length)]
    else:
        pieces = table_pieces(step.table, _MOST_ROWS) if step.table else []
    for piece in pieces:
        table = page.table(piece, page.width)
        height = table.height + _HEADING_RULE * (len(piece) // band if band else 0) + page.gap + page.padding
        yield Block("step_table", height, {"table": table, "band": band}, belongs=True)


def _band(table: Rows) -> int:
    """If a wide table is folded into bands, each with its own headings, how many rows a band has. Otherwise 0."""
    names = [row[0] for row in table]
    for band in (each for each in range(2, len(names) // 2 + 1) if len(names) % each == 0):
        is_repeated = all(names[start + 1 : start + band] == names[1:band] for start in range(0, len(names), band))
        if is_repeated and not set(names[::band]) & set(names[1:band]):
            return band
    return 0


def _step_blocks(
    construction: Construction, index: int, own: Aids, panel: Panel, loss: float, page: Typography, printed: bool
) -> list[Block]:
    """A step, and those of its techniques that find no room in it. Its pictures are drawn once it has its page."""
    step, frame, inset = construction.steps[index], panel.frame, panel.inset
    is_narrow = not printed or frame.width <= page.width - page.gutter - _LEAST_COLUMN
    is_pair = bool(printed and is_narrow and inset and frame.height < inset.height + _PAIRED)
    is_beside = is_narrow and not is_pair
    neighbour = frame if is_beside else None if is_pair else inset
    width = page.width - (neighbour.width + page.gutter if neighbour else 0)
    leads = {"Why:": step.why, "With:": step.instrument and f"{step.instrument}.", "Check:": step.check}
    notes: list[Phrases] = [((lead, True), (f"\u00a0{words}", False)) for lead, words in leads.items() if words]
    notes, terms = (notes, defined(own.terms)) if is_beside else (run_on(notes), run_on(defined(own.terms)))

    words = page.text(((f"{index + 1} {step.title}", True),), width - 1) + page.gap / 2
    words += page.text(tuple(step.phrases), width) + sum(page.aside(note, width) for note in notes)
    words += sum(page.aside(term, width - _RULE) for term in terms)
    picture = frame.height + page.leading * panel.enlarged
    inset_height = inset.height + page.leading + page.gap if inset else 0
    if is_pair:
        picture, inset_height = max(picture, inset_height), 0
    words = words + inset_height if is_beside else max(words, inset_height)

    # A technique goes under the words if it takes less paper there than after the step.
    after = [_technique_block(technique, page) for technique in own.techniques]
    under: list[tuple[Technique, Picture]] = []
    for technique in own.techniques if is_beside and printed and width >= _SKETCH[0] else ():
        more = _technique_height(technique, width - _RULE, page) + _sketch(technique).height + page.gap
        if words + more > max(words, picture) + after[0].height:
            break
        words, under, after = words + more, [*under, (technique, _sketch(technique))], after[1:]

    heading = section_heading(construction, index)
    top = max(words, picture) if is_beside else words
    gap = page.gap * (2 if panel.enlarged or is_pair else 1)  # a border has no margin of its own
    height = top + (0 if is_beside else gap + picture) + page.heading(heading, page.width) + 2 * page.padding
    content = {"number": index + 1, "step": step, "notes": notes, "terms": terms, "techniques": under, "panel": panel}
    content |= {"beside": is_beside, "pair": is_pair, "width": width, "top": picture if is_beside else inset_height}
    return [Block("step", height, content, heading, loss=loss), *after]


@cache
def _sketch(technique: Technique) -> Picture:
    return sketch(technique.figure(), (_SKETCH[0] - _RULE, _SKETCH[1]), technique.title)


def _technique_height(technique: Technique, width: float, page: Typography) -> float:
    return page.aside(((f"Technique: {technique.title}", True),), width) + page.aside(technique.text, width)


def _technique_block(technique: Technique, page: Typography) -> Block:
    picture = _sketch(technique)
    width = page.width - picture.width - page.gutter
    height = max(_technique_height(technique, width - _RULE, page), picture.height) + page.padding
    return Block("technique", height, {"technique": technique, "picture": picture, "width": width}, belongs=True)
