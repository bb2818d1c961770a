"""Which way up a cam lies on plain paper.

Turned far enough, a cam that goes the wrong way round may lie almost on the right one. So the outline alone does not
settle the turn: the follower's axis must be one of the lines that were drawn, and the likeliest of them.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from construct.check.comparison.assessment import Assessment
from construct.check.comparison.attempts import Attempt
from construct.check.comparison.compare import compare
from construct.check.comparison.offsets import offsets, resampled
from construct.check.ink.pictures import Unreadable
from construct.check.ink.strokes import FAINTEST
from construct.check.photos.plain.placing import PlacedCam
from construct.geometry.plane import TURN, Array, crossed, lengths, rows, squared, turned
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import grounds

_ON_LINE = math.radians(2.0)
_PLAY = math.radians(0.5)  # that a protractor leaves in a line's direction
_FURTHEST_LINE = math.radians(20)
_SQUARE_TO_PAPER, _SQUARE_TO_PICTURE = math.radians(3), math.radians(12)
_SAME_OFFSET = 1.2  # mm
_LEAST_STATIONS = 6
_LEAST_FOLLOWER = 20.0  # mm of heavy line
_EITHER_WAY = (
    "If the follower is where it should be in this picture, the stations go the wrong way round. If the picture lies "
    "on its side, turn it upright and send it again."
)
_OWN_MIRROR = "Turned round, this cam is almost its own mirror image, so its direction was not checked."


@dataclass(frozen=True, eq=False)
class _Lie:
    """One story of the drawing: a curve, and the turn at which it fits."""

    curve: Array  # on the paper, unturned
    along: Array  # the follower's axis
    offset: float  # to the left of the centre
    start: Array  # where the follower touches
    turn: float = 0.0
    misfit: float = 0.0  # mm, as a root mean square

    @property
    def direction(self) -> float:
        return self.turn + math.atan2(self.along[1], self.along[0])


def with_turn_fixed(
    free: Assessment, placed: PlacedCam, exercise: Exercise, part: Part
) -> tuple[Assessment, list[str]]:
    """`free` was turned as fits it best. Gives it as the drawing shows that it lies, and any note."""
    attempt, target = free.attempt, free.target
    ground = next(each for each in grounds(exercise, part) if each.figure == target.figure)
    axis = next(iter((*ground.rays, *ground.chains)), None)
    if axis is None or free.complete < 0.9:
        return free, []
    along, scale = np.array(tuple(axis.along)), attempt.scale[0]
    offset = float(crossed(along, np.array(tuple(axis.start)))) * scale
    own = _fitted(attempt, _Lie(attempt.placed(target.points), along, offset, target.points[0] * scale))
    notes: list[str] = []
    rivals = [_fitted(attempt, each) for each in _reversed(own, attempt, exercise, part)]
    for rival in sorted(rivals, key=lambda each: each.misfit):
        is_distinct = np.abs(_errors(attempt, own.curve, rival.turn)).max() > free.tolerance
        if not is_distinct or rival.misfit > min(1.3 * own.misfit + 0.1, 0.7 * free.tolerance):
            continue
        is_closer = rival.misfit < 0.7 * own.misfit - 0.05
        lead = _evidence(rival, placed) - _evidence(own, placed) + 3 * (is_closer + _follower(rival, own, placed))
        if lead >= 2:
            return compare(replace(attempt, any_way_up=False, turned_by=rival.turn), free.tolerance), []
        if lead == 1 and free.passed:
            raise Unreadable(_EITHER_WAY)
        notes = [_OWN_MIRROR] if lead == 0 and free.passed else notes
    turn = _on_station_line(own, attempt, placed) if free.passed else None
    return free if turn is None else compare(replace(attempt, any_way_up=False, turned_by=turn), free.tolerance), notes


def _errors(attempt: Attempt, curve: Array, turn: float) -> Array:
    return offsets(turned(attempt.sample, -turn), resampled(curve))[0]


def _fitted(attempt: Attempt, lie: _Lie) -> _Lie:
    turn = attempt.turn(resampled(lie.curve))
    return replace(lie, turn=turn, misfit=float(np.sqrt(np.mean(_errors(attempt, lie.curve, turn) ** 2))))


def _reversed(own: _Lie, attempt: Attempt, exercise: Exercise, part: Part) -> Iterator[_Lie]:
    """The mirror image, and the cam whose stations go the wrong way from an offset that is still on its side."""
    mirror = 2 * np.outer(own.along, own.along) - np.eye(2)
    yield _Lie((own.curve @ mirror)[::-1], own.along, -own.offset, own.start @ mirror)
    likeliest = islice(exercise.family.gives("slips").slips(exercise, part), 1)
    for slip in likeliest if own.offset or abs(crossed(own.along, own.start)) > 1 else ():
        if slip.code == "wrong-direction" and attempt.target.name in slip.sketches:
            yield replace(own, curve=attempt.placed(slip.sketches[attempt.target.name]))


def _apart(first: float, second: float, period: float = TURN) -> float:
    return abs(math.remainder(first - second, period))


def _has_spoke(placed: PlacedCam, direction: float, offset: float) -> bool:
    return any(
        _apart(spoke.direction, direction) < _ON_LINE and abs(spoke.offset * placed.factor - offset) < _SAME_OFFSET
        for spoke in placed.survey.spokes
    )


def _evidence(lie: _Lie, placed: PlacedCam) -> int:
    """How strongly the lines on the page, and the page itself, say that the cam lies so."""
    has_axis = _has_spoke(placed, lie.direction, lie.offset)
    has_centre_lines = all(_has_spoke(placed, lie.direction + quarter * TURN / 4, 0) for quarter in range(4))
    stations = sum(abs(spoke.offset * placed.factor - lie.offset) < _SAME_OFFSET for spoke in placed.survey.spokes)
    slack, level = (_SQUARE_TO_PICTURE, 0.0) if placed.level is None else (_SQUARE_TO_PAPER, placed.level)
    is_square, is_upright = _apart(lie.turn, level, TURN / 4) < slack, _apart(lie.turn, level) < slack
    return has_axis + 2 * has_centre_lines + 4 * (stations >= _LEAST_STATIONS) + is_square + is_upright


def _follower(rival: _Lie, own: _Lie, placed: PlacedCam) -> int:
    """1 if a follower is drawn where the rival has it, -1 if where the right cam has, and otherwise 0."""
    there, here = (_heavy_line(each, placed) for each in (rival, own))
    return int(there > 2 * here + _LEAST_FOLLOWER) - int(here > 2 * there + _LEAST_FOLLOWER)


def _heavy_line(lie: _Lie, placed: PlacedCam) -> float:
    """Roughly the mm of line as heavy as the outline that stand just outside its start."""
    assert placed.trace
    outward = lie.along if lie.along @ lie.start > 0.5 * lengths(lie.start) else lie.start / lengths(lie.start)
    up, aside = np.arange(-1, 27, 0.2)[:, None, None], np.arange(-14, 14, 0.2)[None, :, None]
    places = turned(lie.start + up * outward + aside * squared(outward), lie.turn) / placed.factor
    line = placed.trace.points
    edge = np.interp(np.arctan2(places[..., 1], places[..., 0]), np.arctan2(*line.T[::-1]), lengths(line), period=TURN)
    is_heavy = (placed.ink.at(places) > 0.75 * placed.trace.weight) & (lengths(places) > edge + 0.8)
    return float(is_heavy.sum()) * 0.2 * 0.2 / 0.45


def _on_station_line(own: _Lie, attempt: Attempt, placed: PlacedCam) -> float | None:
    """The turn that best fits with the axis on a station line; None if it is on one already, or there are none."""
    lines = [each for each in placed.survey.spokes if abs(each.offset * placed.factor - own.offset) < _SAME_OFFSET]
    swings: Sequence[float] = [math.remainder(each.direction - own.direction, TURN) for each in lines]
    near = [swing for swing in swings if abs(swing) < _FURTHEST_LINE]
    if len(lines) < _LEAST_STATIONS or not near or min(map(abs, near)) < _PLAY:
        return None
    if min(map(abs, near)) > _ON_LINE and _is_inked(own, placed):  # the axis is there, but too faint to be listed
        return None
    turns = [own.turn + swing - math.copysign(_PLAY, swing) for swing in near]
    return min(turns, key=lambda turn: float(np.abs(_errors(attempt, own.curve, turn)).max()))


def _is_inked(lie: _Lie, placed: PlacedCam) -> bool:
    gone = (
        np.linspace(0.5, 0.95, 30) * (lie.start @ lie.along) if lie.start @ lie.along > 15 else np.linspace(10, 25, 30)
    )
    places = turned(rows(gone[:, None], lie.offset + np.linspace(-0.6, 0.6, 7)), lie.direction) / placed.factor
    return bool(np.percentile(placed.ink.at(places).max(axis=1), 25) > 0.6 * FAINTEST)
