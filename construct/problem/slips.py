"""Slips: the targets that each classic mistake would give.

A family's `slips.py` has the first of these, and may have the second:

    slips(exercise, part) -> Iterable[Slip]
    fitted(exercise, part, gauge) -> Iterable[Slip]    # those with a number to choose, such as a wrong lift
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from construct.geometry.plane import Mask
from construct.geometry.steps import Construction
from construct.problem.construction import construct
from construct.problem.exercise import Exercise, Part
from construct.problem.gauge import Curves, Gauge
from construct.problem.targets import targets


@dataclass(frozen=True, eq=False)
class Slip:
    code: str
    message: str  # what was done, and what should have been, with this exercise's numbers
    topics: tuple[str, ...]  # of the step to redo, the most fitting first
    curves: Curves  # by target's name; one that is left out is unchanged
    construction: Callable[[], Construction] | None = None  # the same steps with the mistake carried through
    freedom: float = 0.0  # how many numbers were chosen to fit; a simpler story is the likelier
    segment: int | None = None  # the phase whose step is to be redone
    dashed: Mapping[str, Mask] = field(default_factory=dict)  # as `Target.dashed`, for each of `curves`
    rough: Curves | None = None  # the same curves within about 0.2 mm, where that is much quicker
    # Second mistakes, each made on top of this one and carrying both in its curves.
    then: Callable[[], Iterable["Slip"]] | None = None
    then_fitted: Callable[[Gauge], Iterable["Slip"]] | None = None
    near: float | None = None  # the angle of the cycle at which a line strays

    @property
    def sketches(self) -> Curves:
        return self.curves if self.rough is None else self.rough

    @staticmethod
    def of(code: str, message: str, topics: tuple[str, ...], exercise: Exercise, mistaken: Part) -> "Slip":
        """A mistake that comes to drawing another part rightly."""
        drawn = targets(exercise, mistaken)
        curves = {target.name: target.points for target in drawn}
        dashed = {target.name: target.dashed for target in drawn if target.dashed is not None}
        return Slip(code, message, topics, curves, carried_through(exercise, mistaken), dashed=dashed)


@dataclass(frozen=True, eq=False)
class CarriedThrough:
    """A slip's construction, where it is that of another exercise. The marks then accept any method for that one."""

    exercise: Exercise

    def __call__(self) -> Construction:
        return construct(self.exercise)


def carried_through(exercise: Exercise, mistaken: Part) -> CarriedThrough:
    return CarriedThrough(replace(exercise, parts=(mistaken,)))


def slips(exercise: Exercise, part: Part) -> list[Slip]:
    """The likeliest first. Some may lie too near the answer to be told from it."""
    return list(exercise.family.gives("slips").slips(exercise, part))


def fitted_slips(exercise: Exercise, part: Part, gauge: Gauge) -> list[Slip]:
    """Each with the numbers that best fit a drawing."""
    fitted = getattr(exercise.family.gives("slips"), "fitted", None)
    return list(fitted(exercise, part, gauge)) if fitted else []
