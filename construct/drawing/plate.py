"""The finished drawing as a plate: true scale where the paper allows, with a title block and a check bar."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from construct.drawing.fonts import shortened, text_width
from construct.drawing.frame import Frame
from construct.drawing.illustrate import extent, finished_picture, finished_tracings
from construct.drawing.pens import DARK, INK, ROLES, Pen
from construct.drawing.picture import Label, Layer, PenStroke, Picture, merged
from construct.drawing.scales import STANDARD_SCALES, ratio
from construct.drawing.strokes import polyline, rectangle
from construct.drawing.view import Tracing
from construct.geometry.plane import Box, Point
from construct.geometry.steps import Construction
from construct.papers import PAPERS

PAGE_MARGIN = 10.0  # mm that a printer may not reach
_BLOCK = 22.0  # the title block's height
_SMALL = 2.8
_HALF = 0.6  # of a page's height
_LEGIBLE = 45.0  # mm across; a smaller figure is lost under its own lettering


@dataclass(frozen=True)
class TitleBlock:
    title: str
    subject: str  # what the plate shows
    owner: str  # the course and institution
    unit: str
    stretched: str = ""  # follows the subject if the diagram is on the plate


@dataclass(frozen=True)
class _Subject:
    tracings: Sequence[Tracing]
    box: Box


def _subject(construction: Construction, figure: str, beside: bool = False, trimmed: bool = False) -> _Subject:
    tracings = finished_tracings(construction, figure, beside)
    shapes = [shape for tracing in tracings for shape in tracing.lasting]
    box = extent(shape for shape in shapes if not trimmed or ROLES[shape.role].essential)
    if trimmed:
        # Construction lines that would leave the page are left out whole.
        room = box.grown(6)
        tracings = [
            replace(tracing, lasting=[shape for shape in tracing.lasting if Box.joining([shape.box, room]) == room])
            for tracing in tracings
        ]
    return _Subject(tracings, box)


def _arrangements(construction: Construction, main: str, second: str | None) -> Iterator[list[_Subject]]:
    """What one page might hold, best first."""
    for figure in filter(None, (main, second)):
        if construction.figures[figure].neighbour:
            yield [_subject(construction, figure, beside=True)]
    alone = _subject(construction, main)
    if second:
        yield [alone, _subject(construction, second)]
    yield [alone]
    yield [_subject(construction, main, trimmed=True)]


def plate(
    construction: Construction, main: str, second: str | None, block: TitleBlock, paper: str | None = "A4"
) -> tuple[Picture, bool]:
    """The figure `main`, with `second` if both fit, and whether `second` is left over for another sheet.

    With no paper named, the page grows to keep true scale.
    """
    arrangements = list(_arrangements(construction, main, second))
    subjects, scale, width, height = next(_fits(arrangements, paper))
    is_left_over = bool(second) and any(subjects is alone for alone in arrangements[-2:])
    if second and len(subjects) == 1:
        elsewhere = f" · {construction.figures[second].title} on another sheet" if is_left_over else ""
        block = replace(block, stretched=elsewhere)
    frames = [Frame.at_scale(subject.box, scale) for subject in subjects]
    return _page(subjects, frames, width, height, block), is_left_over


def half_plate(construction: Construction, figure: str, block: TitleBlock, paper: str) -> Picture | None:
    """A figure at true scale on a plate no higher than it needs, if that leaves room on an upright page."""
    width, height = (side - 2 * PAGE_MARGIN for side in PAPERS[paper])
    for trimmed in (False, True):
        subject = _subject(construction, figure, trimmed=trimmed)
        frame = Frame.at_scale(subject.box, 1)
        if frame.width <= width and frame.height <= _HALF * height:
            return _page([subject], [frame], width, frame.height + _BLOCK + 4, block)
    return None


def _fits(
    arrangements: list[list[_Subject]], paper: str | None
) -> Iterator[tuple[list[_Subject], float, float, float]]:
    """Each arrangement that a page holds, best first, with its scale and the size of the border."""
    alone = arrangements[-2]
    size = max(alone[0].box.width, alone[0].box.height)
    first = max(scale for scale in STANDARD_SCALES if scale * size <= 170) if paper and size < _LEGIBLE else 1.0
    reductions = [scale for scale in reversed(STANDARD_SCALES) if scale < first] if paper else []
    sizes = [PAPERS[paper]] if paper else [PAPERS["A4"], PAPERS["A3"]]
    for scale, (short, long), subjects in product((first, *reductions), sizes, arrangements):
        # A diagram has a size of its own, which suits the page only beside a cam at about full size.
        if len(subjects) > 1 and not 0.5 <= scale <= 1:
            continue
        frames = [Frame.at_scale(subject.box, scale) for subject in subjects]
        for width, height in ((short, long), (long, short)):
            width, height = width - 2 * PAGE_MARGIN, height - 2 * PAGE_MARGIN
            if max(f.width for f in frames) <= width and sum(f.height for f in frames) <= height - _BLOCK:
                yield subjects, scale, width, height
    frame = Frame.at_scale(alone[0].box, 1)
    yield alone, 1.0, max(frame.width, 190), frame.height + _BLOCK


def _page(subjects: list[_Subject], frames: list[Frame], width: float, height: float, block: TitleBlock) -> Picture:
    gap = (height - _BLOCK - sum(frame.height for frame in frames)) / (len(frames) + 1)
    layers: list[Layer] = []
    top, origins = height, []
    for index, (subject, frame) in enumerate(zip(subjects, frames, strict=True)):
        top -= gap + frame.height
        corner = Point((width - frame.width) / 2, top)
        origins.append(frame.origin + corner)
        for layer in finished_picture(subject.tracings, frame).layers:
            layers.append(replace(layer.moved(corner), name=layer.name + "-2" * index))
    layers.append(_title_block(width, height, frames[0].scale, block))
    return Picture(width, height, layers, block.title, frames[0].scale, origins[0])


def _title_block(width: float, height: float, scale: float, block: TitleBlock) -> Layer:
    border, thin, split = Pen(0.5, INK), Pen(0.25, INK), width - 110
    strokes = [
        PenStroke(border, rectangle(Box(0.3, 0.3, width - 0.3, height - 0.3))),
        PenStroke(border, polyline([Point(0.3, _BLOCK), Point(width - 0.3, _BLOCK)])),
        PenStroke(thin, polyline([Point(0.3, 13), Point(width - 0.3, 13)])),
        PenStroke(thin, polyline([Point(split, 0.3), Point(split, 13)])),
        PenStroke(thin, polyline([Point(width - 46, 13), Point(width - 46, _BLOCK)])),
        PenStroke(thin, rectangle(Box(split + 5, 7.5, split + 105, 10))),
        *(
            PenStroke(Pen(0, fill=INK), rectangle(Box(split + 5 + start, 7.5, split + 15 + start, 10)))
            for start in range(0, 100, 20)
        ),
    ]
    labels = [
        Label(shortened(block.title, width - 52, 4), Point(3, 17.5), size=4, centred=False),
        Label(f"Scale {ratio(scale)} · {block.unit}", Point(width - 23, 17.5)),
        *_particulars(block, split - 5),
        Label("This bar must measure 100 mm. If not, print again at actual size.", Point(split + 55, 4), DARK, _SMALL),
    ]
    return Layer("title-block", "Title block", merged(strokes), [label for label in labels if label.text])


def _particulars(block: TitleBlock, width: float) -> list[Label]:
    """The subject, on two lines if it needs them, and then the owner."""
    lines = [block.subject + block.stretched]
    if text_width(lines[0], _SMALL) > width and block.stretched:
        lines = [block.subject, block.stretched.lstrip(" ,·")]
    inks = [INK] * len(lines) + [DARK]
    heights = (9.2, 4) if len(lines) == 1 else (10.4, 6.7, 3)
    return [
        Label(shortened(line, width, _SMALL), Point(3, height), ink, _SMALL, centred=False)
        for line, height, ink in zip([*lines, block.owner], heights, inks, strict=True)
    ]
