"""Which of a figure's finished lines are meant for which target.

The lines were found without the answer, and nothing here moves one or adds to them. Links, guides and lettering are
lined in too, so a target takes the lines that run along it, or along the curve of a slip if that is drawn instead,
and with them whatever they run on into.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

import numpy as np
import shapely

from construct.check.comparison.attempts import Backdrop, bare_trace
from construct.check.comparison.bridging import bridge
from construct.check.comparison.compare import right_answers
from construct.check.comparison.offsets import Indices, along, is_closed, length_of
from construct.check.comparison.pieces import Pieces
from construct.check.comparison.strands import Strand, freehand, is_ruled, with_slant
from construct.check.diagnosis.diagnose import right_construction
from construct.check.ink.strokes import SPACING, nearest, runs, turns
from construct.drawing.pens import ROLES
from construct.geometry.plane import Array, Mask, lengths
from construct.geometry.shapes import Curve, Shape, Spot
from construct.geometry.steps import Construction
from construct.problem.exercise import Exercise, Part
from construct.problem.slips import Slip, slips
from construct.problem.targets import Target

_SLACK = 0.5  # mm beyond the tolerance, within which a line still runs along a curve
_SKIPPED = 2.5  # mm of a line that may be passed over between two parts that are taken
_ANCHOR = 3.0  # mm; a line that runs along a curve for less only crosses it
_LEAST_DRAWN = 15.0  # mm; with less, a target has not been attempted
_LONGEST_SPUR = 12.0  # mm; a longer line from a tip is something else, such as a link
_RUN_ON = 3.5  # mm that a hand may carry a line past an open end
_JOINT = 2.0  # mm between an end of one line and another that it joins
_SHORTEST_DETOUR = 6.0  # mm
_BRIDGED = (4.0, 60.0, 9.0)  # mm: the shortest and the longest gap that is searched, and how far to each side
_MOST_SEARCHED = 700  # points
_SCRAP = 12.0  # mm; a shorter line beside a better one is a tangent, an arc or a letter
_CROWD = 1.6  # mm within which other strokes show a line to be part of some lettering
_KINK = 0.7  # radians of turn over 2.4 mm
_RIVAL = (8.0, 25.0)  # a second curve within this many millimetres, for this many, may be the one that was meant
_LINED_IN = 0.25  # mm, the least pen that a student may draw as heavily as a finished curve
_FINISHED = ("outline", "curve", "hidden")  # the roles of the targets themselves
_TWO_LINES = (
    "There are two equally heavy lines where the {line} should be. Go over the finished one with a softer pencil or a "
    "pen, and rub out the other."
)


@dataclass(frozen=True, eq=False)
class _Match:
    """One curve, and the lines that run along it."""

    curve: Array  # in even steps
    covered: Mask  # of the curve
    taken: Mask  # of the points of all the lines


@dataclass(frozen=True, eq=False)
class Linework:
    """The finished lines of one figure, in millimetres of paper from its origin."""

    strands: Sequence[Strand]
    scale: float
    tolerance: float
    readable: shapely.Geometry | None = None
    backdrop: Backdrop | None = None

    @cached_property
    def _keys(self) -> Array:
        return np.concatenate([with_slant(each.points) for each in self.strands])

    @cached_property
    def _weights(self) -> Array:
        return np.concatenate([each.weights for each in self.strands])

    @cached_property
    def _spans(self) -> list[Indices]:
        """The indices of each strand's points among them all."""
        ends = list(accumulate(len(each.points) for each in self.strands))
        return np.split(np.arange(ends[-1]), ends[:-1])

    def _runs(self, mask: Mask) -> Iterator[tuple[Indices, Indices]]:
        """Each unbroken run of some points, and the points of its strand that lie just beyond its ends."""
        for span in self._spans:
            for run in runs(mask[span], closed=False) if mask[span].any() else ():
                yield span[run], span[[at for at in (run[0] - 1, run[-1] + 1) if 0 <= at < len(span)]]

    def _match(self, curve: Array) -> _Match:
        steps = along(curve * self.scale, SPACING)
        keys = with_slant(steps)
        own = nearest(keys, self._keys)
        covered = np.linalg.norm(keys - self._keys[own], axis=1) <= max(self.tolerance, 1.0) + _SLACK
        unseen = np.zeros_like(covered) if self.readable is None else ~shapely.contains_xy(self.readable, steps)
        taken = np.zeros(len(self._keys), dtype=bool)
        taken[own[covered]] = True
        for run, beyond in list(self._runs(~taken)):
            if len(beyond) == 2 and len(run) * SPACING <= _SKIPPED:
                reach = _reach(self._keys[[*beyond, *run], :2], steps)
                taken[run] = reach[2:].max() <= reach[:2].max() + SPACING
        for span in self._spans:
            taken[span] &= taken[span].sum() * SPACING >= min(_ANCHOR, 0.6 * SPACING * len(span))
        # Round a tight bend no line has the curve's direction, and it is enough that one is there.
        if taken.any() and not covered.all():
            covered |= _reach(steps, self._keys[taken, :2]) <= max(self.tolerance, 1.0)
        return _Match(steps, covered | unseen, taken)

    def share_covered(self, targets: Sequence[Target]) -> float:
        return float(np.concatenate([each.covered for each in self._right(targets)]).mean()) if self.strands else 0.0

    def _right(self, targets: Sequence[Target]) -> list[_Match]:
        def miss(match: _Match) -> tuple[int, float]:
            points = self._keys[match.taken, :2] if match.taken.any() else self._keys[:, :2]
            return int((~match.covered).sum()), float(
                lengths(match.curve - points[nearest(match.curve, points)]).mean()
            )

        return [min((self._match(each.points) for each in right_answers(target)), key=miss) for target in targets]

    def attempts(self, targets: Sequence[Target], exercise: Exercise, part: Part) -> list[Pieces | None]:
        """For each of one figure's targets; None for one that has no line."""
        if not self.strands:
            return [None] * len(targets)
        matches, slip = self._right(targets), None
        if not all(each.covered.all() for each in matches):
            matches, slip = self._best(matches, targets, slips(exercise, part))
        is_whole = slip is not None and np.concatenate([each.covered for each in matches]).mean() > 0.95
        taken, doubt = [each.taken.copy() for each in matches], ""
        explained = self._explained(right_construction(exercise, part), targets[0].figure)
        for run in self._loose(~np.any(taken, axis=0), explained) if not is_whole else ():
            points = self._keys[run, :2]
            reaches = [_reach(points, each.curve) for each in matches]
            index = int(np.argmin([each[[0, -1]].min() + 0.1 * each.mean() for each in reaches]))
            if self._goes_astray(run, matches[index]):
                taken[index][run] = True
            elif len(stray := self._overshoot(run, matches[index])) or len(stray := self._detour(run, matches[index])):
                taken[index][stray] = True
            elif (freehand(points) & (reaches[index] < _RIVAL[0])).sum() * SPACING > _RIVAL[1]:
                doubt = _TWO_LINES.format(line=targets[index].line)
        for match, own in zip(matches, taken, strict=True):
            for way in self._bridges(match, explained):
                own[way] = True
            self._drop_scraps(match, own)
        return [self._pieces(*each, is_whole, doubt) for each in zip(targets, taken, strict=True)]

    def _loose(self, untaken: Mask, explained: Mask) -> Iterator[Indices]:
        """The lines that are left over, without those that are mostly something else."""
        for run, beyond in self._runs(untaken):
            if explained[run].mean() < (0.9 if len(beyond) == 2 else 0.5):
                yield run
            else:
                yield from (run[own] for own in runs(~explained[run], closed=False))

    def _best(
        self, right: list[_Match], targets: Sequence[Target], possible: Iterable[Slip]
    ) -> tuple[list[_Match], Slip | None]:
        def worth(matches: list[_Match]) -> float:
            drawn = np.any([each.taken for each in matches], axis=0).sum()
            return float(drawn - sum((~each.covered).sum() for each in matches))

        best: tuple[list[_Match], Slip | None] = right, None
        for slip in possible:
            curves = [slip.sketches.get(target.name) for target in targets]
            matches = [own if each is None else self._match(each) for each, own in zip(curves, right, strict=True)]
            if worth(matches) > max(worth(best[0]) + _ANCHOR / SPACING, 0):
                best = matches, slip
        return best

    def _explained(self, construction: Construction, figure: str) -> Mask:
        """The points that lie along something else that the steps line in."""
        shapes = (each for _, step in construction.numbered(figure) for each in step.shapes)
        trails = [
            with_slant(along(shape.trail() * self.scale, 2 * SPACING)) for shape in shapes if _may_be_heavy(shape)
        ]
        if not trails:
            return np.zeros(len(self._keys), dtype=bool)
        keys = np.concatenate(trails)
        return np.linalg.norm(self._keys - keys[nearest(self._keys, keys)], axis=1) < 1.0 + _SLACK

    def _goes_astray(self, run: Indices, match: _Match) -> bool:
        """Whether a line that runs along no curve is the drawing of one, gone wrong."""
        points, length = self._keys[run, :2], len(run) * SPACING
        is_curve = freehand(points).mean() > 0.5
        if is_curve and match.covered.mean() < 0.8:
            return True
        if not match.taken.any() or length < _SHORTEST_DETOUR:
            return False
        line, ends = self._keys[match.taken, :2], points[[0, -1]]
        is_joined = _reach(ends, line) < _JOINT
        if not is_joined.any() or not self._is_as_heavy(run, match):
            return False
        is_smooth, in_gap = turns(points, False, 3).max() < _KINK, ~match.covered[nearest(points, match.curve)]
        is_drawn_freely = is_smooth and not is_ruled(points)
        if in_gap.mean() > 0.3 or (is_curve and in_gap.sum() * SPACING > _ANCHOR):
            return bool(is_curve or is_joined.all() or is_drawn_freely)
        return bool(is_joined.all() and is_drawn_freely and length > _SCRAP)

    def _detour(self, run: Indices, match: _Match) -> Indices:
        """Where the curve doubles back, one way may stray while the other covers it. This is the stray."""
        for own in runs(turns(self._keys[run, :2], False, 3) < _KINK, closed=False):
            points, length = self._keys[run[own], :2], len(own) * SPACING
            if length < _SHORTEST_DETOUR or length > 1.4 * lengths(points[0] - points[-1]) or not match.taken.any():
                continue
            reach = _reach(points, match.curve)
            nearer, further = sorted(reach[[0, -1]])
            comes_back = nearer < _JOINT and further < min(1.5 * _JOINT, reach.max() - 0.3)
            if comes_back and _is_doubled(match.curve, points) and self._is_as_heavy(run[own], match):
                return run[own]
        return run[:0]

    def _overshoot(self, run: Indices, match: _Match) -> Indices:
        """Past a tip or an end, the curve is still covered by a line that goes too far. This is the excess."""
        span = next(each for each in self._spans if each[0] <= run[0] <= each[-1])
        ways = ((run[0] - 1, run), (run[-1] + 1, run[::-1]))
        joints = [(at, onward) for at, onward in ways if span[0] <= at <= span[-1] and match.taken[at]]
        for joint, onward in joints:
            place = self._keys[[joint], :2]
            is_end = not is_closed(match.curve) and _reach(place, match.curve[[0, -1]])[0] < _ANCHOR
            if not (is_end or _is_tip(match.curve)[nearest(place, match.curve)[0]]):
                continue
            is_kinked = turns(self._keys[span, :2], False, 3)[onward - span[0]] > _KINK
            excess = onward[~np.logical_or.accumulate(is_kinked)]
            points, length = self._keys[excess, :2], len(excess) * SPACING
            is_link = length >= _LONGEST_SPUR and freehand(points).mean() <= 0.5
            runs_into_another = len(excess) < len(run) and len(joints) == 1
            least = _SHORTEST_DETOUR if runs_into_another else _RUN_ON if is_end else 0
            if length > least and not is_link and self._stands_alone(excess, match):
                return excess
        return run[:0]

    def _stands_alone(self, run: Indices, match: _Match) -> bool:
        """As heavy as the curve, and not one stroke among those of some lettering."""
        others = ~match.taken
        others[max(run.min() - 5, 0) : run.max() + 6] = False
        crowd = (_reach(self._keys[others, :2], self._keys[run, :2]) < _CROWD).sum() if others.any() else 0
        return self._is_as_heavy(run, match) and crowd <= len(run)

    def _is_as_heavy(self, run: Indices, match: _Match) -> bool:
        return bool(np.percentile(self._weights[run], 25) > 0.75 * np.median(self._weights[match.taken]))

    def _bridges(self, match: _Match, explained: Mask) -> Iterator[Indices]:
        """Where the line leaves the curve and comes back to it, the way that it takes."""
        (shortest, longest, aside), places = _BRIDGED, self._keys[:, :2]
        closed, taken = is_closed(match.curve), np.flatnonzero(match.taken)
        for gap in runs(~match.covered, closed) if len(taken) else ():
            is_inner = closed or (gap[0] > 0 and gap[-1] < len(match.curve) - 1)
            if not (is_inner and shortest <= len(gap) * SPACING <= longest):
                continue
            first, last = taken[nearest(match.curve[gap[[0, -1]]], places[taken])]
            reach = _reach(places, match.curve[gap])
            near = np.argsort(reach)[: min((reach < aside).sum(), _MOST_SEARCHED)]
            nodes = np.concatenate([[first], near, [last]])
            if first != last and (way := bridge(self._keys[nodes])) is not None:
                own = nodes[way]
                is_direct = length_of(places[own]) < 1.5 * len(gap) * SPACING + 8
                is_line = len(own) * SPACING > shortest and _bend(places[own]) < _bend(match.curve[gap]) + _KINK
                if is_direct and is_line and explained[own].mean() < 0.7:
                    yield own

    def _drop_scraps(self, match: _Match, taken: Mask) -> None:
        """Short lines that only graze the curve's own line, and the hooks by which that runs into a letter."""
        for run in sorted((run for run, _ in self._runs(taken) if match.taken[run].all()), key=len):
            feet = match.curve[nearest(self._keys[run, :2], match.curve)]
            errors = lengths(self._keys[run, :2] - feet)
            taken[run] = False
            is_short = len(run) * SPACING < _SCRAP and taken.any()
            if is_short and (_reach(feet, self._keys[taken, :2]) <= errors.max() + SPACING).all():
                continue
            taken[run] = True
            for hook in runs(errors > self.tolerance, closed=False) if self.backdrop else ():
                taken[run[hook]] = len(hook) * SPACING >= _ANCHOR

    def _pieces(self, target: Target, taken: Mask, is_whole: bool, doubt: str) -> Pieces | None:
        own = [run for run, _ in self._runs(taken)]
        in_long_runs = sum(len(run) for run in own if len(run) * SPACING >= 2 * _ANCHOR) * SPACING
        if not own or in_long_runs < min(_LEAST_DRAWN, 0.3 * length_of(target.points) * self.scale):
            return None
        order = np.concatenate(own)
        return Pieces(
            target=target,
            trace=replace(bare_trace(self._keys[order, :2]), doubt=doubt),
            scale=(self.scale, self.scale),
            backdrop=self.backdrop,
            starts=(0, *accumulate(len(run) for run in own[:-1])),
            dashed=np.concatenate([each.dashed for each in self.strands])[order],
            readable=self.readable,
            is_whole=is_whole,
        )


def _may_be_heavy(shape: Shape) -> bool:
    if isinstance(shape, Curve):
        return shape.role not in _FINISHED
    return not isinstance(shape, Spot) and ROLES[shape.role].pen.width >= _LINED_IN


def _reach(points: Array, others: Array) -> Array:
    return lengths(points - others[nearest(points, others)])


def _bend(points: Array) -> float:
    return float(turns(along(points, SPACING), False, 4).max())


def _is_tip(curve: Array) -> Mask:
    """Within 3 mm of where a curve doubles back."""
    closed = is_closed(curve)
    tips = turns(curve, closed, 5) > 1.6
    return np.convolve(np.pad(tips, 8, "wrap" if closed else "constant"), np.ones(17), "valid") > 0


def _is_doubled(curve: Array, points: Array) -> bool:
    """Whether a curve goes twice along the stretch that is nearest to some points."""
    feet = curve[nearest(points, curve)]
    return bool((_reach(curve, feet) < 1.0).sum() * SPACING > 1.6 * (lengths(feet[0] - feet[-1]) + 2))
