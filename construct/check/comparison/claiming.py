"""Which of a figure's finished lines are meant for which target.

The lines were found without the answer, and nothing here moves one or adds to them. Links, guides and lettering are
lined in too, so a target takes the lines that run along it, or along the curve of a slip if that is drawn instead,
and with them whatever they run on into.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from construct.check.comparison.attempts import Backdrop, bare_trace, right_construction
from construct.check.comparison.compare import right_answers
from construct.check.comparison.matching import ANCHOR, Lines, Match, reach
from construct.check.comparison.normals import misruled
from construct.check.comparison.offsets import Indices, length_of
from construct.check.comparison.others import OtherLines
from construct.check.comparison.pieces import Pieces
from construct.check.comparison.searching import search_of
from construct.check.comparison.strands import freehand
from construct.check.comparison.strays import KINK, Strays
from construct.check.ink.strokes import SPACING, nearest, runs, turns
from construct.geometry.plane import Array, Mask, lengths
from construct.problem.exercise import Exercise, Part
from construct.problem.slips import Slip, fitted_slips, slips
from construct.problem.targets import Target

_LEAST_DRAWN = 15.0  # mm; with less, a target has not been attempted
_WHOLE = 0.95  # of a slip's curves, with which the drawing is taken to be of that slip and nothing else
_NEARLY = 0.85  # of some curves; with less, a misread size is looked for
_HEAVIER = 1.6  # times the weight of another line, at which one is plainly the finished one
_SCRAP = 12.0  # mm; a shorter line beside a better one is a tangent, an arc or a letter
_RIVAL = (8.0, 25.0)  # a second curve within this many millimetres, for this many, may be the one that was meant
_TWO_LINES = (
    "There are two equally heavy lines where the {line} should be. Go over the finished one with a softer pencil or a "
    "pen, and rub out the other."
)


@dataclass(frozen=True, eq=False)
class _Reading:
    """The lines of a figure, taken as a drawing of the right curves or of a slip's."""

    matches: list[Match]  # one for each target
    slip: Slip | None = None

    @property
    def covered(self) -> float:
        return float(np.concatenate([each.covered for each in self.matches]).mean())

    @property
    def taken(self) -> Mask:
        return np.any([each.taken for each in self.matches], axis=0)

    def share_of(self, points: Mask) -> float:
        """How much of the line that it takes is among some points."""
        return float(points[self.taken].sum() / max(self.taken.sum(), 1))

    @property
    def worth(self) -> float:
        """The millimetres of line that it accounts for, less those that it lacks."""
        return float(self.taken.sum() - sum((~each.covered).sum() for each in self.matches)) * SPACING


@dataclass(frozen=True, eq=False)
class Linework(Lines):
    backdrop: Backdrop | None = None
    ruled: Sequence[Array] = ()  # lines of every weight, at least where a normal is asked for

    def share_covered(self, targets: Sequence[Target]) -> float:
        return self._right(targets).covered if self.strands else 0.0

    def attempts(self, targets: Sequence[Target], exercise: Exercise, part: Part) -> list[Pieces | None]:
        """For each of one figure's targets; None for one that has no line."""
        if not self.strands:
            return [None] * len(targets)
        others = OtherLines.of(right_construction(exercise, part), targets[0].figure, self.scale)
        explained = others.along_heavy(self.keys)
        reading = self._likeliest(targets, exercise, part, explained)
        drawn_as = reading.slip if reading.covered > _WHOLE else None
        taken, doubts = [each.taken.copy() for each in reading.matches], [""] * len(targets)
        loose = [] if drawn_as else list(self._loose(~np.any(taken, axis=0), explained))
        owners = [self._owner(run, reading.matches) for run in loose]
        for index, (match, own) in enumerate(zip(reading.matches, taken, strict=True)):
            strays, near = (
                Strays(self, match, others),
                [run for run, at in zip(loose, owners, strict=True) if at == index],
            )
            for run in strays.among(near, explained):
                own[run] = True
            if any(self._is_rival(run, match) for run in near if not own[run].any()):
                doubts[index] = _TWO_LINES.format(line=targets[index].line)
            self._drop_scraps(match, own)
        found = (self._pieces(*each, drawn_as) for each in zip(targets, taken, doubts, strict=True))
        return [each and self._with_normal(each, others) for each in found]

    def _with_normal(self, attempt: Pieces, others: OtherLines) -> Pieces:
        normal, points = attempt.target.normal, attempt.trace.points
        return replace(attempt, misruled=misruled(normal, self.ruled, points, others)) if normal else attempt

    def _right(self, targets: Sequence[Target]) -> _Reading:
        def miss(match: Match) -> tuple[int, float]:
            points = self.places[match.taken] if match.taken.any() else self.places
            return int((~match.covered).sum()), float(reach(match.curve, points).mean())

        return _Reading([min((self.match(each.points) for each in right_answers(one)), key=miss) for one in targets])

    def _likeliest(self, targets: Sequence[Target], exercise: Exercise, part: Part, explained: Mask) -> _Reading:
        best = right = self._right(targets)

        def readings(possible: Iterable[Slip]) -> Iterator[_Reading]:
            for slip in possible:
                pairs = zip((slip.sketches.get(target.name) for target in targets), right.matches, strict=True)
                yield _Reading([own if curve is None else self.match(curve) for curve, own in pairs], slip)

        # A right curve that was rubbed out still shows, and the one that replaced it may be as plain as an arc.
        heavier = _HEAVIER * self._weight(right)
        for reading in readings(slips(exercise, part)) if 0 < heavier < np.percentile(self.weights, 90) else ():
            if reading.covered > _WHOLE and self._weight(reading) > heavier and reading.share_of(explained) < 0.5:
                return reading
        for reading in readings(slips(exercise, part)) if right.covered < 1 else ():
            best = reading if reading.worth > max(best.worth + ANCHOR, 0) else best
        if best.covered < (_WHOLE if best.slip else _NEARLY):
            most_explained = max(_NEARLY, right.share_of(explained))
            for reading in readings(fitted_slips(exercise, part, search_of(self, targets))):
                # Some size will always lay a locus along a guide or a crank's circle.
                is_own = reading.covered > _NEARLY and reading.share_of(explained) <= most_explained
                best = reading if is_own and reading.worth > best.worth + _SCRAP else best
        return best

    def _weight(self, reading: _Reading) -> float:
        return float(np.median(self.weights[reading.taken])) if reading.taken.any() else 0.0

    def _loose(self, untaken: Mask, explained: Mask) -> Iterator[Indices]:
        """The lines that are left over, without those that are mostly something else."""
        for run, beyond in self.runs(untaken):
            # A long way out of the curve's own line and back into it, with no corner, is that line, whatever is near.
            is_detour = len(beyond) == 2 and len(run) * SPACING > _SCRAP and self._is_smooth(run)
            if is_detour or explained[run].mean() < (0.9 if len(beyond) == 2 else 0.5):
                yield run
            else:
                yield from (run[own] for own in runs(~explained[run], closed=False))

    def _is_smooth(self, run: Indices) -> bool:
        return bool(turns(self.places[max(run[0] - 3, 0) : run[-1] + 4], False, 3).max() < KINK)

    def _owner(self, run: Indices, matches: list[Match]) -> int:
        """The curve from which a line starts, or else the nearest."""
        reaches = (reach(self.places[run], each.curve) for each in matches)
        return int(np.argmin([each[[0, -1]].min() + 0.1 * each.mean() for each in reaches])) if matches[1:] else 0

    def _is_rival(self, run: Indices, match: Match) -> bool:
        points, (beside, length) = self.places[run], _RIVAL
        return bool((freehand(points) & (reach(points, match.curve) < beside)).sum() * SPACING > length)

    def _drop_scraps(self, match: Match, taken: Mask) -> None:
        """Short lines that only graze the curve's own line, and the hooks by which that runs into a letter."""
        for run in sorted((run for run, _ in self.runs(taken) if match.taken[run].all()), key=len):
            feet = match.curve[nearest(self.places[run], match.curve)]
            errors = lengths(self.places[run] - feet)
            taken[run] = False
            is_short = len(run) * SPACING < _SCRAP and taken.any()
            if is_short and (reach(feet, self.places[taken]) <= errors.max() + SPACING).all():
                taken[np.setdiff1d(self.nearby(feet, taken), run)] = True
                continue
            taken[run] = True
            for hook in runs(errors > self.tolerance, closed=False) if self.backdrop else ():
                taken[run[hook]] = len(hook) * SPACING >= ANCHOR

    def _pieces(self, target: Target, taken: Mask, doubt: str, drawn_as: Slip | None) -> Pieces | None:
        own = [run for run, _ in self.runs(taken)]
        in_long_runs = sum(len(run) for run in own if len(run) * SPACING >= 2 * ANCHOR) * SPACING
        if not own or in_long_runs < min(_LEAST_DRAWN, 0.3 * length_of(target.points) * self.scale):
            return None
        order = np.concatenate(own)
        return Pieces(
            target=target,
            trace=replace(bare_trace(self.places[order]), doubt=doubt),
            scale=(self.scale, self.scale),
            backdrop=self.backdrop,
            starts=(0, *accumulate(len(run) for run in own[:-1])),
            dashed=np.concatenate([each.dashed for each in self.strands])[order],
            readable=self.readable,
            drawn_as=drawn_as,
        )
