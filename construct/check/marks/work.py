"""What a check found in each figure, put as the marks need it."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from typing import Literal

import numpy as np

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import Attempt, Backdrop, FigureView
from construct.check.comparison.compare import compare
from construct.check.comparison.pieces import Pieces
from construct.check.ink.flatten import FlatPage
from construct.check.ink.strokes import runs
from construct.check.marks.pencil import Pencil
from construct.geometry.plane import Array, Box, turned
from construct.problem.slips import Slip
from construct.problem.targets import Target

# "withheld" is on a page of the worksheet that was not sent; "unseen" has no place in what was sent, such as a table.
State = Literal["drawn", "blank", "withheld", "unseen"]
Story = tuple[Slip, ...]  # mistakes in the order in which they were made, so that the last carries them all

_FITTED = 1.3  # times the tolerance: a mistake's numbers are only estimated from the drawing
_NEARLY = 0.97  # the most that a line which fails can earn
_NO_INK = 1e-3
_CAD_PAPER = 160.0  # mm across which a CAD drawing's curves are laid, whatever their size


@dataclass(frozen=True, eq=False)
class Work:
    """One figure, as it was handed in."""

    figure: str
    state: State
    pencil: Pencil | None = None  # None where no construction could show
    lines: Sequence[Array] = ()  # the finished lines, where `pencil` has them
    accuracy: float = 0.0  # from 0 to 1: of those lines, against what the named mistakes would give
    is_complete: bool = False
    story: Story = ()
    size: float = 1.0  # millimetres of `pencil` for one of those that the tolerance is in
    ruling: Sequence[Array] = ()  # what a worksheet prints there


def drawn_work(
    targets: Sequence[Target],
    assessments: Sequence[Assessment],
    stories: Sequence[Story],
    view: FigureView | None,
    ruled: Sequence[Array] | None,
) -> Work:
    """`ruled` is every line of a CAD drawing. A mistake that was named in another figure may be carried into this."""
    readings: dict[Story, Sequence[Assessment]] = {(): assessments}
    if not all(each.passed for each in assessments):
        readings |= {story: [_followed(each, story[-1]) for each in assessments] for story in stories}
    story, assessments = max(readings.items(), key=lambda reading: _merit(reading[1]))
    earned = sum(_accuracy(each) * each.target.weight for each in assessments)
    accuracy = earned / sum(each.weight for each in targets)
    is_complete = len(assessments) == len(targets) and all(each.complete == 1 for each in assessments)
    work = Work(targets[0].figure, "drawn", None, (), round(accuracy, 6), is_complete, story)
    first = assessments[0]
    if first.attempt.measured:
        return work
    lines = [line for each in assessments for line in _lines(each)]
    if backdrop := first.attempt.backdrop:
        pencil = _in_view(view) if view else _pencil(backdrop, (1, 1))
        pencil = replace(pencil, resolution=backdrop.resolution, scale=first.attempt.scale, turn=first.turn)
        lines = [turned(line, -first.turn) for line in lines]
        return replace(work, pencil=pencil, lines=lines, ruling=view.printed if view else ())
    return work if ruled is None else _in_cad(work, first.attempt, lines, ruled)


def _in_cad(work: Work, attempt: Attempt, lines: Sequence[Array], ruled: Sequence[Array]) -> Work:
    box = Box.around(np.concatenate([*lines, np.zeros((1, 2))]))
    size = _CAD_PAPER / max(box.width, box.height, 1e-6)
    size = 1.0 if 0.7 < size < 3 else size
    scale = attempt.scale[0] * size, attempt.scale[1] * size
    room = Box(*(side * size for side in astuple(box))).grown(_CAD_PAPER * 1.2)
    pencil = Pencil.of_lines([(line - tuple(attempt.origin)) * size for line in ruled], room, scale)
    return replace(work, pencil=pencil, lines=[line * size for line in lines], size=size)


def blank_work(figure: str, view: FigureView | None) -> Work:
    """With no finished line. Its construction may still earn marks."""
    return Work(figure, "blank", _in_view(view) if view else None, ruling=view.printed if view else ())


def _in_view(view: FigureView) -> Pencil:
    """A worksheet's print is known. Other paper may be squared or lined, which the view's own ink is rid of."""
    pencil, page = _pencil(view.backdrop, view.scale), view.backdrop.page
    if view.printed or page is None:
        return pencil.under(view.printed)
    kept = (view.ink.image + _NO_INK) / (page.ink + _NO_INK)
    return replace(pencil, darkness=pencil.darkness * np.minimum(kept, 1, dtype=np.float32))


def _pencil(backdrop: Backdrop, scale: tuple[float, float]) -> Pencil:
    page = backdrop.page or FlatPage(backdrop.grey, np.ones(backdrop.grey.shape, dtype=bool))
    return Pencil.of_page(page.grey, page.light, page.inside, backdrop.origin, backdrop.resolution, scale)


def _followed(assessment: Assessment, slip: Slip) -> Assessment:
    """The same line, against the curve that a mistake would give."""
    attempt, target = assessment.attempt, assessment.target
    if target.name not in slip.curves:
        return assessment
    curve = slip.curves[target.name]
    angles = np.linspace(target.angles.min(), target.angles.max(), len(curve))
    mistaken = replace(target, points=curve, angles=angles, also_right=(), dashed=None)
    return compare(replace(attempt, target=mistaken), _FITTED * assessment.tolerance)


def _accuracy(assessment: Assessment) -> float:
    return 1.0 if assessment.is_right_line else min(assessment.score / 100, _NEARLY)


def _merit(assessments: Sequence[Assessment]) -> tuple[float, float]:
    return sum(map(_accuracy, assessments)), -max(each.max_error for each in assessments)


def _lines(assessment: Assessment) -> list[Array]:
    attempt, trace = assessment.attempt, assessment.attempt.trace
    pieces = np.split(np.arange(len(trace.points)), attempt.starts[1:] if isinstance(attempt, Pieces) else [])
    lines = [trace.points[own[run]] for own in pieces for run in runs(trace.drawn[own], attempt.is_loop)]
    if attempt.is_loop and trace.drawn.all():
        return [np.concatenate([trace.points, trace.points[:1]])]
    return [line for line in lines if len(line) > 1]
