"""Checking a photo or a scan of a cam on plain paper, and of the diagram beside it.

The paper gives the size where it can. Where it cannot, or is not what it seems, the drawing's own circles do.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from construct.check.comparison.attempts import asked
from construct.check.ink.flatten import TooSmall
from construct.check.ink.pictures import Raster, Unreadable, dark_on_light
from construct.check.options import Options
from construct.check.photos.plain.bases import Basis, bases
from construct.check.photos.plain.diagram import with_diagram
from construct.check.photos.plain.doubts import NoCentre
from construct.check.photos.plain.middle import Middle, find_middle, neighbours
from construct.check.photos.plain.placing import by_drawing, by_page, size_guesses
from construct.check.photos.plain.readings import PictureReading, Task
from construct.check.result import Result
from construct.geometry.plane import lengths
from construct.problem.exercise import Exercise

_SAME_SIZE = 0.015  # the share by which circles may miss their size, or their roundness, on paper that is as it seems
_CREASE = 1.5  # mm past the tolerance, up to which an error may be the paper's
_MOSTLY_RIGHT = 0.75  # of an outline
_SAME_CENTRE = 0.8  # mm
_CLOSER = 0.7  # of a reading's misfit, that another must have to be worth explaining
_ONLY_ON_SHEET = (
    "No worksheet was found, and on plain paper this drawing has no known place or scale. Draw it on the page from "
    '"construct sheet", or give its points as a table.'
)
_SEVERAL_CAMS = "The page has more than one cam. The one that is nearest to this exercise's was checked."


def check_plain(picture: Raster, exercise: Exercise, options: Options) -> Result:
    try:
        return _checked(dark_on_light(picture), exercise, options)
    except TooSmall:
        if picture.finer is None:
            raise
        return check_plain(picture.finer(), exercise, options)


def _checked(picture: Raster, exercise: Exercise, options: Options) -> Result:
    part = exercise.part(options.part)
    target, *others = asked(exercise, part)
    if target.course != "loop" or any(each.figure == target.figure for each in others):
        raise Unreadable(_ONLY_ON_SHEET)
    task = Task(exercise, part, target, options.tolerance, options.scale or 1.0, options.scale is not None)
    middle = find_middle(picture, bases(picture, options), options)
    if middle is None:
        raise NoCentre
    try:
        reading = _first_reading(picture, middle, task)
    except Unreadable:
        if middle.is_sure:
            raise
        raise NoCentre from None
    for other in neighbours(picture, middle) if reading.misfit > task.tolerance / 2 else []:
        with suppress(Unreadable):
            reading = min(reading, _first_reading(picture, other, task), key=lambda each: each.misfit)
    notes = [_SEVERAL_CAMS] if middle.is_sure and (middle.others or reading.middle is not middle) else []
    reading = _best_reading(picture, reading, task)
    result = with_diagram(reading.result, reading.placed)
    return result if result.advice else replace(result, notes=(*result.notes, *notes))


def _first_reading(picture: Raster, middle: Middle, task: Task) -> PictureReading:
    basis = middle.basis
    sized = None
    if basis.size == "given" or (basis.size != "unknown" and middle.is_square_on):
        sized = PictureReading(task, middle, by_page(middle, task.sizes), basis.source)
        if _is_as_it_seems(sized):
            return sized
    unsized = PictureReading(task.unsized, middle, by_drawing(picture, middle, task.unsized.sizes), None)
    return sized if sized and not unsized.has_passed and _has_only_its_base_wrong(sized) else unsized


def _has_only_its_base_wrong(reading: PictureReading) -> bool:
    """If the lift is right by the paper's size, the paper is what it seems."""
    if reading.free is None or reading.placed.survey.stretch > _SAME_SIZE:
        return False
    drawn, right = (np.ptp(lengths(each)) for each in (reading.free.attempt.trace.points, reading.free.curve))
    tolerance = reading.task.tolerance
    return bool(abs(drawn - right) < tolerance and reading.misfit > _CREASE + tolerance)


def _is_as_it_seems(reading: PictureReading) -> bool:
    """Whether the page is, or the drawing shows it to be of another size."""
    basis, placed = reading.middle.basis, reading.placed
    if reading.free and reading.free.passed:
        return True
    is_by_dpi = basis.size == "given" and not basis.paper
    if reading.middle.hub and placed.survey.stretch > _SAME_SIZE and not is_by_dpi:
        return False
    factor = reading.task.sizes.factor(placed.survey.circles, placed.trace.points) if placed.trace else None
    if factor is None or abs(factor - 1) < _SAME_SIZE or not basis.may_be_out_by(1 / factor) or reading.is_settled:
        return True
    if basis.size == "recorded":
        raise Unreadable(
            f"By the resolution that the file records, the drawing is {1 / factor:.0%} of its proper size, but files "
            "often record it wrongly. Give the true one with --dpi, or the drawing's scale with --scale, or send a "
            "photo."
        )
    return False


def _best_reading(picture: Raster, first: PictureReading, task: Task) -> PictureReading:
    if first.has_passed or (not first.may_be_inside_cam and first.is_settled):
        return first
    best = first
    for other in _other_readings(picture, first, task):
        if other.has_passed or (other.misfit < _CLOSER * best.misfit and other.is_settled):
            return other
        if other.misfit < _CLOSER * best.misfit:
            best = other
    return best


def _other_readings(picture: Raster, first: PictureReading, task: Task) -> Iterator[PictureReading]:
    """The drawing's own circles place every one."""
    basis, is_paper_sure = first.middle.basis, first.source is not None and _has_only_its_base_wrong(first)
    for middle, guess in _trials(first, task):
        own = task if basis.size != "unknown" and guess is None else task.unsized
        try:
            placed = by_drawing(picture, middle, own.sizes, guess)
        except Unreadable:
            continue
        if basis.size != "unknown" and own.scale == task.scale and abs(placed.size - 1) < _SAME_SIZE:
            yield PictureReading(own, middle, placed, basis.source)
        elif basis.may_be_out_by(1 / placed.size) and basis.size != "recorded" and not is_paper_sure:
            yield PictureReading(own, middle, placed, None)


def _trials(first: PictureReading, task: Task) -> Iterator[tuple[Middle, float | None]]:
    """Each changes one thing that the first reading took for granted: the middle, or the guess at its size."""
    middle, placed, cam = first.middle, first.placed, first.free
    is_far_out = (cam is None or cam.within * cam.complete < _MOSTLY_RIGHT) and not first.is_vouched_for
    is_far_out |= first.may_be_inside_cam
    is_near = cam is not None and cam.max_error < task.tolerance + _CREASE + 3 * placed.doubt
    if middle.hub and middle.basis.has_edges and (is_far_out or is_near):
        # Paper that has been creased or folded lies otherwise under the cam than at its edges.
        yield replace(middle, basis=Basis(replace(middle.basis.mapping, curl=None))), None
    if is_near and not middle.is_square_on and middle.may_be_scan:
        # A compass that slips between two small circles feigns a tilt.
        yield replace(middle, is_scan=True), None
    elsewhere = [hub for hub in middle.rivals if lengths(hub.centre - middle.centre) > _SAME_CENTRE]
    rivals = middle.rivals if is_near and first.source is None else elsewhere if is_far_out else []
    yield from ((replace(middle, hub=hub, centre=hub.centre), None) for hub in rivals[:1])
    if is_far_out and (first.source is None or placed.trace is None):
        yield from ((middle, guess) for guess in size_guesses(middle, task.unsized.sizes)[1:])
