"""The curves of any shape in a CAD drawing, wherever on its sheet they lie."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from construct.check.comparison.claiming import Linework
from construct.check.comparison.offsets import along, length_of
from construct.check.comparison.pieces import Pieces
from construct.check.comparison.strands import Strand
from construct.check.ink.strokes import SPACING
from construct.check.options import Options
from construct.errors import InputError
from construct.formats.outlines.chains import chained
from construct.formats.units import number
from construct.geometry.plane import Array, Box, Point
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import Target

_MOST_LINE = 100_000.0  # mm in all
_LONGEST_TRIED = 12  # of the lines, as the one that shows where the drawing lies
_IN_PLACE = 0.5  # the share of the curves that must be found, for the drawing to be taken as lying so


def any_curves(
    lines: list[Array],
    ruled: Sequence[Array],
    origin: Array | None,
    targets: Sequence[Target],
    exercise: Exercise,
    part: Part,
    options: Options,
    notes: list[str],
) -> list[Pieces | None]:
    """Without a given origin it is the file's own, unless the curves are plainly drawn somewhere else.

    `lines` are those that may be finished ones, and `ruled` are all that it has.
    """
    chains, scale = chained(lines)[0], options.scale or 1.0
    if sum(map(length_of, chains)) > _MOST_LINE:
        raise InputError(f"the drawing has more than {_MOST_LINE / 1000:g} m of line. Check its units.")
    evened = [along(each, SPACING) for each in chains]

    def about(shift: Array) -> Linework:
        strands = [Strand.solid(each - shift) for each in evened]
        return Linework(strands, scale, options.tolerance, ruled=[line - shift for line in ruled])

    def placed(linework: Linework, shift: Array) -> list[Pieces | None]:
        return [each and replace(each, origin=Point.of(shift)) for each in linework.attempts(targets, exercise, part)]

    linework = about(first := np.zeros(2) if origin is None else origin)
    attempts = placed(linework, first)
    is_found = any(each and each.drawn_as for each in attempts) or linework.share_covered(targets) > _IN_PLACE
    if origin is not None or is_found:
        return attempts
    for shift in _shifts(chains, targets[0].points * scale):
        if about(shift).share_covered(targets) > _IN_PLACE:
            place = ", ".join(number(each, 1) for each in shift.tolist())
            notes.append(
                f"The {targets[0].line} was found with the origin at ({place}), so its shape was checked and not its "
                "place. To check that too, give the origin with --centre X,Y."
            )
            return placed(about(shift), shift)
    return attempts


def _shifts(chains: list[Array], curve: Array) -> Iterator[Array]:
    """What would lay a curve on each of the lines that are about its size."""
    wanted = Box.around(curve)

    def unlikeness(box: Box) -> float:
        return abs(box.width - wanted.width) + abs(box.height - wanted.height)

    for box in sorted(map(Box.around, chains), key=unlikeness)[:_LONGEST_TRIED]:
        if unlikeness(box) < 0.5 * (wanted.width + wanted.height):
            yield np.array(tuple(box.centre - wanted.centre))
