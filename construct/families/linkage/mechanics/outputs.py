"""What goes to and fro: a slider's stroke or a lever's swing, its dead centres and its time ratio."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from construct.families.linkage.mechanics.chain import SAME_PLACE, Chain
from construct.families.linkage.mechanics.joints import Carried, Pin, Places, Pusher, Slider
from construct.families.linkage.mechanics.links import slides
from construct.geometry.plane import TURN, Array, Point, crossed, dotted

_SAME_VALUE = 1e-6  # mm or radians
_SAME_PHASE = 1e-4  # radians


@dataclass(frozen=True)
class DeadCentre:
    phase: float
    value: float  # along the slide, or round the pivot
    at: Point


@dataclass(frozen=True, eq=False)
class Output:
    joint: str
    pivot: str | None  # about which a lever swings; None for a slider
    measure: Callable[[Places], Array]  # not a closure, since the server sends exercises to other processes
    ends: tuple[DeadCentre, DeadCentre]  # first the one nearer to the given position
    shares: tuple[float, float] | None  # of the cycle: from the first end to the second, and back

    @property
    def stroke(self) -> float:
        """Millimetres for a slider, and radians for a lever."""
        return abs(self.ends[1].value - self.ends[0].value)

    @property
    def time_ratio(self) -> float | None:
        return self.shares and max(self.shares) / min(self.shares)

    def displacements(self, found: Places) -> Array:
        """From the first end."""
        return np.abs(self.measure(found) - self.ends[0].value)


def outputs_of(chain: Chain) -> list[Output]:
    found: list[Output | None] = []
    for joint in chain.moving:
        if isinstance(joint, Slider | Pusher):
            found.append(_sliding(chain, joint))
        elif isinstance(joint, Pin | Carried) and joint.name not in chain.drives:
            # A point that is carried on a link which already swings, or drives, adds nothing.
            is_new = isinstance(joint, Pin) or slides(chain, joint)
            pivots = [name for name in joint.parents[: 2 if isinstance(joint, Pin) else 1] if name in chain.pivots]
            found += [_swinging(chain, joint.name, pivot) for pivot in pivots if is_new]
    return [output for output in found if output]


def _sliding(chain: Chain, joint: Slider | Pusher) -> Output | None:
    return _output(chain, joint.name, None, partial(_along_slide, joint))


def _along_slide(joint: Slider | Pusher, found: Places) -> Array:
    return dotted(found[joint.name] - tuple(joint.through), np.array(tuple(joint.along)))


def _swinging(chain: Chain, name: str, pivot: str) -> Output | None:
    """None if it goes right round."""
    arms = chain.swept[name] - chain.swept[pivot]
    directions = np.unwrap(np.arctan2(arms[:, 1], arms[:, 0]))
    if np.ptp(directions) > TURN - 0.05:
        return None
    middle = np.array(tuple(Point.polar(1, (directions.min() + directions.max()) / 2)))
    return _output(chain, name, pivot, partial(_round_pivot, name, pivot, middle))


def _round_pivot(name: str, pivot: str, middle: Array, found: Places) -> Array:
    arm = found[name] - found[pivot]
    return np.arctan2(crossed(middle, arm), dotted(middle, arm))


def _output(chain: Chain, name: str, pivot: str | None, measure: Callable[[Places], Array]) -> Output | None:
    values = measure(chain.swept)
    if np.ptp(values) < SAME_PLACE:
        return None
    lows, highs = _extremes(chain, name, measure, 1), _extremes(chain, name, measure, -1)
    starts_high = highs[0].value - values[0] <= values[0] - lows[0].value + _SAME_VALUE
    near, far = (highs, lows) if starts_high else (lows, highs)
    turns_steadily = chain.is_closed and chain.drives[chain.driver.name].is_turning
    return Output(name, pivot, measure, (near[0], far[0]), _shares(near, far) if turns_steadily else None)


def _extremes(chain: Chain, name: str, measure: Callable[[Places], Array], sign: float) -> list[DeadCentre]:
    """Each time that the measure is at its very least, or with a negative sign its greatest."""
    troughs = chain.troughs(lambda found: sign * measure(found), np.inf)
    least = min(value for _, value in troughs)
    phases = [phase for phase, value in troughs if value < least + _SAME_VALUE]
    if chain.is_closed:
        phases = sorted(0.0 if TURN - phase < _SAME_PHASE else phase for phase in phases)
    phases = [phase for before, phase in pairwise([-1.0, *phases]) if phase - before > 100 * _SAME_PHASE]
    return [DeadCentre(round(phase, 7), sign * least, chain.at(phase)[name]) for phase in phases]


def _shares(near: list[DeadCentre], far: list[DeadCentre]) -> tuple[float, float] | None:
    """None unless the two ends are reached by turns."""
    visits = sorted([*((end.phase, True) for end in near), *((end.phase, False) for end in far)])
    legs = list(pairwise([*visits, (visits[0][0] + TURN, visits[0][1])]))
    if any(start[1] == end[1] for start, end in legs):
        return None
    outward = sum(end[0] - start[0] for start, end in legs if start[1]) / TURN
    return outward, 1 - outward
