"""Which slip, or which two, explain a figure clearly better than the right answer does."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from construct.check.comparison.attempts import Attempt
from construct.check.comparison.offsets import best_turn
from construct.geometry.plane import Array
from construct.problem.exercise import Exercise, Part
from construct.problem.gauge import Curves, Gauge, spread
from construct.problem.slips import Slip, fitted_slips, slips

_LOCAL = 0.15  # the share of the line that a slip of the pencil may take
_PAIRED = 4  # how many of the best single mistakes are tried with a fitted second


@dataclass(frozen=True, eq=False)
class Story:
    """Some mistakes, each made on top of the last, and what they leave unexplained, in tolerances."""

    slips: tuple[Slip, ...]
    residuals: Array

    @cached_property
    def spread(self) -> float:
        return spread(self.residuals)

    @cached_property
    def worst(self) -> float:
        return float(np.percentile(np.abs(self.residuals), 99))

    @property
    def cost(self) -> float:
        return _fit(self.spread) + sum(0.2 + 0.08 * slip.freedom for slip in self.slips)

    @property
    def settles_it(self) -> bool:
        return self.spread < 0.3 and self.worst < 0.7

    def is_like(self, other: "Story") -> bool:
        return bool(np.abs(self.residuals - other.residuals).max() < 0.5)


def _fit(left_over: float) -> float:
    """No fit is much better for being closer than a steady hand."""
    return math.log(math.hypot(left_over, 0.12))


def gauge_of(attempts: Sequence[Attempt], tolerance: float) -> Gauge:
    """For the attempts at one figure's targets."""
    first = attempts[0]

    def curve(attempt: Attempt, curves: Curves) -> Array:
        return curves.get(attempt.target.name, attempt.target.points)

    def residuals(curves: Curves) -> Array:
        return np.concatenate([each.residuals(curve(each, curves)) for each in attempts])

    def turn(curves: Curves) -> float:
        return best_turn(first.sample, first.placed(curve(first, curves)))

    has_a_way_up = first.target.course == "loop" and not first.any_way_up
    names = tuple(each.target.name for each in attempts)
    return Gauge(names, tolerance, residuals, first.is_diagram, turn if has_a_way_up else None)


def explanation(
    gauge: Gauge, exercise: Exercise, part: Part, is_measured: bool, suspect: Slip | None = None
) -> list[tuple[Slip, float]]:
    """The slips in the order in which they were made, each with how far it moves the line; none if none convinces.

    A `suspect` is one whose numbers have been fitted already.
    """

    def stories(earlier: tuple[Slip, ...], later: Iterable[Slip]) -> list[Story]:
        made = {slip.code for slip in earlier}
        fresh = (slip for slip in later if slip.code not in made and any(name in slip.curves for name in gauge.names))
        return [Story((*earlier, slip), gauge.residuals(slip.sketches) / gauge.tolerance) for slip in fresh]

    right = Story((), gauge.residuals({}) / gauge.tolerance)
    simple = stories((), slips(exercise, part))
    # A number that was chosen to fit may only copy a classic mistake, a little more closely.
    fitted = stories((), [*fitted_slips(exercise, part, gauge), *([suspect] if suspect else [])])
    singles = simple + [story for story in fitted if not any(story.is_like(other) for other in simple)]
    told = list(singles)
    if not any(story.settles_it for story in simple):
        told += [pair for story in simple if (then := story.slips[0].then) for pair in stories(story.slips, then())]
    if not any(story.settles_it for story in told):
        onward = [(story, then_fitted) for story in singles if (then_fitted := story.slips[0].then_fitted)]
        for story, then_fitted in sorted(onward, key=lambda each: each[0].spread)[:_PAIRED]:
            told += stories(story.slips, then_fitted(gauge))
    for story in sorted(told, key=lambda story: story.cost):
        if not _convincing(story, right, is_measured):
            break
        stages: list[Curves] = [{}, *(slip.sketches for slip in story.slips)]
        effects = [gauge.apart(stages[at], stages[at + 1]) for at in range(len(story.slips))]
        if min(effects) > gauge.tolerance:
            return list(zip(story.slips, effects, strict=True))
    return []


def _convincing(story: Story, right: Story, is_measured: bool) -> bool:
    """Far better than the right answer, and better than the right answer with one slip of the pencil."""
    squares = right.residuals**2
    count = max(1, round(_LOCAL * len(squares)))
    slipped = np.convolve(np.concatenate([squares, squares[:count]]), np.ones(count), "valid").max()
    rest = math.sqrt(max(squares.sum() - slipped, 0) / max(len(squares) - count, 1))
    has_too_few_points = len(squares) < 3 + sum(slip.freedom for slip in story.slips)
    if story.cost > _fit(rest) + (0.3 if is_measured else 0.6) or has_too_few_points:
        return False
    return story.spread < 0.25 * right.spread or (story.worst < 1 and story.spread < 0.6 * right.spread)
