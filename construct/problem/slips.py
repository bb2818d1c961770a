"""Slips: the targets that each classic mistake would give.

A family's `slips.py` has:

    slips(exercise, part) -> Iterable[Slip]
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from construct.geometry.plane import Array
from construct.geometry.steps import Construction
from construct.problem.construction import construct
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import targets


@dataclass(frozen=True, eq=False)
class Slip:
    code: str
    message: str  # what was done, and what should have been, with this exercise's numbers
    topics: tuple[str, ...]  # of the step to redo, the most fitting first
    curves: Mapping[str, Array]  # by target's name; one that is left out is unchanged
    construction: Callable[[], Construction] | None = None  # the same steps with the mistake carried through
    freedom: float = 0.0  # how many numbers were chosen to fit; a simpler story is the likelier

    @staticmethod
    def of(code: str, message: str, topics: tuple[str, ...], exercise: Exercise, mistaken: Part) -> "Slip":
        """A mistake that comes to drawing another part rightly."""
        curves = {target.name: target.points for target in targets(exercise, mistaken)}
        return Slip(code, message, topics, curves, partial(construct, exercise, [mistaken]))


def slips(exercise: Exercise, part: Part) -> list[Slip]:
    """The likeliest first. Some may lie too near the answer to be told from it."""
    return list(exercise.family.gives("slips").slips(exercise, part))
