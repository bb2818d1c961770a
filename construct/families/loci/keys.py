"""The keys that every curve has, checked and made into an exercise."""

from collections.abc import Sequence
from typing import Any

from construct.families.loci.locus import Locus, Reach
from construct.formats.fields import LONGEST, Fields
from construct.formats.units import Unit, number
from construct.formats.wording import sense
from construct.problem.exercise import Exercise
from construct.problem.givens import Common

KEYS = ("divisions", "curve")
MOST_TURNS = 12
_SHARED = ("turns", "normal_height", "normal_radius")


def curve_table(common: Common, keys: Sequence[str]) -> Fields:
    return common.table("curve", (*keys, *_SHARED))


def read_radius(fields: Fields, radius: str, diameter: str, unit: Unit, least: float | None = None) -> float | None:
    """From either of its keys."""
    fields.one_of(radius, diameter)
    limit = () if least is None else (least,)
    across = fields.length(diameter, unit, *limit)
    return fields.length(radius, unit, *limit) if across is None else across / 2


def needed(fields: Fields, value: float | None, what: str, example: str) -> float:
    if value is None:
        raise fields.error(f"{what} is missing. Add it under [curve], as in {example}.")
    return value


def read_sense(fields: Fields) -> int:
    return -1 if fields.word("rotation", ("anticlockwise", "clockwise")) == sense(-1) else 1


def shared_givens(common: Common, fields: Fields) -> dict[str, Any]:
    """The arguments of Locus."""
    divisions = common.top.whole("divisions", 4, 36) or 12
    if divisions % 2:
        raise common.top.error(f"divisions = {divisions} is odd, and the half turn needs a point. Use {divisions + 1}.")
    fields.one_of("normal_height", "normal_radius")
    height = fields.length("normal_height", common.unit, -LONGEST)
    radius = fields.length("normal_radius", common.unit)
    reach = Reach("radius", radius) if radius else None if height is None else Reach("height", height)
    return {
        "letter": "",
        "turns": fields.number("turns", 0.1, MOST_TURNS) or 1.0,
        "divisions": divisions,
        "reach": reach,
    }


def exercise_of(common: Common, fields: Fields, locus: Locus) -> Exercise[Locus]:
    if reach := locus.reach:
        asked, reached = f"normal_{reach.measure} = {common.unit.bare(reach.length)}", reach.of(locus.points)
        if locus.normal_angle is None:
            least, most = common.unit.bare(reached.min()), common.unit(reached.max())
            raise fields.error(f"the curve never reaches {asked}. Give a value between {least} and {most}.")
        if locus.heading(locus.normal_angle).length < 1e-6 * locus.size or not locus.normal_angle:
            raise fields.error(f"{asked} is the curve's start or a cusp, where no normal is drawn. Give another value.")
    return Exercise(parts=(locus,), **common.fields(locus.name.capitalize()))


def turns_in_words(locus: Locus) -> str:
    return "one turn" if locus.turns == 1 else f"{number(locus.turns, 3)} {'turns' if locus.turns > 1 else 'of a turn'}"


def reach_in_words(reach: Reach, unit: Unit, base: str, centre: str) -> str:
    """`base` names the line y = 0, and `centre` the origin."""
    if reach.measure == "radius":
        return f"{unit(reach.length)} from {centre}"
    return f"{unit(abs(reach.length))} {'below' if reach.length < 0 else 'above'} {base}"


def normal_in_words(locus: Locus, unit: Unit, base: str, centre: str) -> str:
    if locus.reach is None:
        return ""
    return f" Draw the tangent and the normal where it is first {reach_in_words(locus.reach, unit, base, centre)}."


def shared_rows(locus: Locus, unit: Unit, base: str, centre: str) -> list[tuple[str, str]]:
    rows = [("Turns", f"{number(locus.turns, 3)}, in {locus.divisions} parts to a turn")]
    return rows + ([("Tangent and normal", reach_in_words(locus.reach, unit, base, centre))] if locus.reach else [])
