"""Construction: the steps, and which of their figures make the finished drawing.

A family's `construction.py` has:

    construct(exercise, parts) -> Construction
    finished(exercise, part, parts) -> Finished
"""

from collections.abc import Sequence
from dataclasses import dataclass

from construct.geometry.steps import Construction
from construct.problem.exercise import Exercise, Part


@dataclass(frozen=True)
class Finished:
    """One part's finished drawing, by the names of its figures."""

    main: str  # what a preview and a DXF show
    second: str | None = None  # it joins the first on the plate
    subject: str = ""  # for the title block, as in "Lift 40 mm"
    second_note: str = ""  # follows the subject where the second figure is shown
    exported: str | None = None  # what an SVG shows, with its neighbour, if not the main figure
    paired: bool = False  # the second figure is part of the answer too, and shares the first's coordinates


def construct(exercise: Exercise, parts: Sequence[Part] | None = None) -> Construction:
    """The steps for some of an exercise's parts; by default all of them."""
    return exercise.family.gives("construction").construct(exercise, parts or exercise.parts)


def finished(exercise: Exercise, part: Part, parts: Sequence[Part] | None = None) -> Finished:
    """`parts` are those that the construction was made for; by default this one alone."""
    return exercise.family.gives("construction").finished(exercise, part, parts or [part])
