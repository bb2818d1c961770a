"""A spiral's keys, and its problem in words."""

from collections.abc import Sequence

from construct.families.loci import keys
from construct.families.loci.locus import Locus
from construct.families.spiral.curve import Spiral
from construct.formats.fields import SHORTEST
from construct.formats.wording import sense
from construct.problem.exercise import Exercise
from construct.problem.givens import Common

KEYS = keys.KEYS
DATUMS = ("the pole", "the pole")


def build(common: Common) -> Exercise[Locus]:
    fields = keys.curve_table(common, ("start_radius", "end_radius", "rotation"))
    start = fields.length("start_radius", common.unit, 0) or 0.0
    end = keys.needed(fields, fields.length("end_radius", common.unit, 0), "the last radius", "end_radius = 60")
    if abs(end - start) < SHORTEST:
        raise fields.error(
            "the spiral ends at the radius at which it starts, and would be a circle. Change one of them."
        )
    if "start_radius" not in fields:
        common.assumptions.append("The spiral starts at the pole.")
    spiral = Spiral(
        start_radius=start, end_radius=end, sense=keys.read_sense(fields), **keys.shared_givens(common, fields)
    )
    return keys.exercise_of(common, fields, spiral)


def _travel(exercise: Exercise[Spiral], spiral: Spiral) -> str:
    start, end = (
        f"a radius of {exercise.unit(each)}" if each else "the pole"
        for each in (spiral.start_radius, spiral.end_radius)
    )
    return f"from {start} to {end}"


def in_words(exercise: Exercise[Spiral]) -> str:
    spiral = exercise.part()
    return (
        f"A line starts pointing to the right of a pole O, and turns steadily {sense(spiral.sense)} about it for "
        f"{keys.turns_in_words(spiral)}. Meanwhile a point P moves steadily along it, {_travel(exercise, spiral)}.\n"
        f"Draw the locus of P, an Archimedean spiral.{keys.normal_in_words(spiral, exercise.unit, *DATUMS)}"
    )


def given_rows(exercise: Exercise[Spiral], parts: Sequence[Spiral]) -> list[tuple[str, str]]:
    own = [("Travel", _travel(exercise, parts[0])), ("Direction", sense(parts[0].sense))]
    return own + keys.shared_rows(parts[0], exercise.unit, *DATUMS)
