"""An involute's keys, and its problem in words."""

import math
from collections.abc import Sequence

from construct.families.involute.curve import CircleInvolute, Involute, PolygonInvolute
from construct.families.loci import keys
from construct.families.loci.locus import Locus
from construct.formats.wording import sense
from construct.problem.exercise import Exercise
from construct.problem.givens import Common

KEYS = keys.KEYS
DATUMS = ("the centre", "the centre")


def build(common: Common) -> Exercise[Locus]:
    fields = keys.curve_table(common, ("base_radius", "base_diameter", "sides", "side", "rotation"))
    shared = keys.shared_givens(common, fields)
    shared["sense"] = keys.read_sense(fields)
    if "sides" not in fields and "side" not in fields:
        radius = keys.read_radius(fields, "base_radius", "base_diameter", common.unit)
        radius = keys.needed(fields, radius, "the base's size", "base_radius = 25, or sides = 4 and side = 25")
        return keys.exercise_of(common, fields, CircleInvolute(radius=radius, **shared))
    fields.forbid(["base_radius", "base_diameter"], "the base is a polygon")
    common.top.forbid(["divisions"], "a polygon's involute has one arc for each side")
    sides = int(keys.needed(fields, fields.whole("sides", 3, 12), "the number of sides", "sides = 4"))
    side = keys.needed(fields, fields.length("side", common.unit), "the length of a side", "side = 25")
    radius = side / 2 / math.sin(math.pi / sides)
    shared["divisions"] = sides
    return keys.exercise_of(common, fields, PolygonInvolute(radius=radius, **shared))


def _base(exercise: Exercise[Involute], involute: Involute) -> str:
    if isinstance(involute, PolygonInvolute):
        regular = {3: "an equilateral", 4: "a"}.get(involute.divisions, "a regular")
        return f"{regular} {involute.polygon} of side {exercise.unit(involute.side)}"
    return f"a circle {exercise.unit(2 * involute.radius)} in diameter"


def in_words(exercise: Exercise[Involute]) -> str:
    involute = exercise.part()
    place = "a corner" if isinstance(involute, PolygonInvolute) else "a point"
    return (
        f"A string is wound round {_base(exercise, involute)}. Its end P starts at {place} level with the centre, on "
        f"the right. It is kept taut, and unwound {sense(involute.sense)} for {keys.turns_in_words(involute)}.\n"
        f"Draw the locus of P.{keys.normal_in_words(involute, exercise.unit, *DATUMS)}"
    )


def given_rows(exercise: Exercise[Involute], parts: Sequence[Involute]) -> list[tuple[str, str]]:
    own = [("Base", _base(exercise, parts[0])), ("Unwinds", sense(parts[0].sense))]
    return own + keys.shared_rows(parts[0], exercise.unit, *DATUMS)
