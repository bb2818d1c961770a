"""A helix's keys, and its problem in words."""

from collections.abc import Sequence

from construct.families.helix.curve import Helix
from construct.families.loci import keys
from construct.families.loci.locus import Locus
from construct.problem.exercise import Exercise
from construct.problem.givens import Common

KEYS = keys.KEYS
DATUMS = ("the base", "the middle of the base")


def build(common: Common) -> Exercise[Locus]:
    fields = keys.curve_table(common, ("diameter", "lead", "hand"))
    radius = keys.needed(fields, fields.length("diameter", common.unit), "the cylinder's size", "diameter = 60") / 2
    lead = keys.needed(fields, fields.length("lead", common.unit), "the rise in one turn", "lead = 60")
    hand = fields.word("hand", ("right", "left", "right-hand", "left-hand", "right-handed", "left-handed"))
    if hand is None:
        common.assumptions.append("The helix is right-handed.")
    else:
        fields.standard["hand"] = hand = hand.partition("-")[0]
    helix = Helix(radius=radius, lead=lead, hand=-1 if hand == "left" else 1, **keys.shared_givens(common, fields))
    return keys.exercise_of(common, fields, helix)


def handed(hand: int) -> str:
    return "right-handed" if hand > 0 else "left-handed"


def in_words(exercise: Exercise[Helix]) -> str:
    helix, unit = exercise.part(), exercise.unit
    return (
        f"A {handed(helix.hand)} helix of lead {unit(helix.lead)} makes {keys.turns_in_words(helix)} round an upright "
        f"cylinder {unit(2 * helix.radius)} in diameter. It starts at the right-hand end of the base.\n"
        f"Draw the plan and the elevation, with hidden parts dashed.{keys.normal_in_words(helix, unit, *DATUMS)}"
    )


def given_rows(exercise: Exercise[Helix], parts: Sequence[Helix]) -> list[tuple[str, str]]:
    helix, unit = parts[0], exercise.unit
    own = [("Cylinder", f"diameter {unit(2 * helix.radius)}"), ("Lead", f"{unit(helix.lead)}, {handed(helix.hand)}")]
    return own + keys.shared_rows(helix, unit, *DATUMS)
