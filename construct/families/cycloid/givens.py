"""A cycloid's keys, and its problem in words."""

from collections.abc import Sequence

from construct.families.cycloid.curve import Cycloid
from construct.families.loci import keys
from construct.families.loci.locus import Locus
from construct.problem.exercise import Exercise
from construct.problem.givens import Common

KEYS = keys.KEYS


def build(common: Common) -> Exercise[Locus]:
    unit = common.unit
    own = ("rolling_radius", "rolling_diameter", "point_radius", "base_radius", "base_diameter", "inside")
    fields = keys.curve_table(common, own)
    radius = keys.read_radius(fields, "rolling_radius", "rolling_diameter", unit)
    radius = keys.needed(fields, radius, "the rolling circle's size", "rolling_radius = 25")
    point_radius = fields.length("point_radius", unit) or radius
    base, inside = keys.read_radius(fields, "base_radius", "base_diameter", unit), fields.flag("inside")
    if inside and base is None:
        raise fields.error("there is no circle to roll inside. Add base_radius, or remove inside.")
    if inside and base and radius >= base:
        raise fields.error(
            f"a circle of radius {unit(radius)} cannot roll inside one of radius {unit(base)}. "
            "Make the base circle the larger."
        )
    shared = keys.shared_givens(common, fields)
    cycloid = Cycloid(radius=radius, point_radius=point_radius, base_radius=base, inside=inside, **shared)
    return keys.exercise_of(common, fields, cycloid)


def datums(cycloid: Cycloid) -> tuple[str, str]:
    """What heights and distances are measured from."""
    if cycloid.base_radius:
        return "the base circle's centre", "the base circle's centre"
    return "the base line", "the first point of contact"


def _base(exercise: Exercise[Cycloid], cycloid: Cycloid) -> str:
    if cycloid.base_radius is None:
        return "along a straight line"
    return (
        f"round the {'inside' if cycloid.inside else 'outside'} of a circle of radius "
        f"{exercise.unit(cycloid.base_radius)}"
    )


def _point(exercise: Exercise[Cycloid], cycloid: Cycloid) -> str:
    return "on its rim" if cycloid.on_rim else f"{exercise.unit(cycloid.point_radius)} from its centre"


def in_words(exercise: Exercise[Cycloid]) -> str:
    cycloid, unit = exercise.part(), exercise.unit
    start = "at the point of contact" if cycloid.on_rim else "on the line from the centre to the point of contact"
    return (
        f"A circle {unit(2 * cycloid.radius)} in diameter rolls without slipping {_base(exercise, cycloid)}, "
        f"{'clockwise from the top' if cycloid.base_radius else 'to the right'}, for {keys.turns_in_words(cycloid)}. "
        f"A point P {_point(exercise, cycloid)} starts {start}.\n"
        f"Draw the locus of P.{keys.normal_in_words(cycloid, unit, *datums(cycloid))}"
    )


def given_rows(exercise: Exercise[Cycloid], parts: Sequence[Cycloid]) -> list[tuple[str, str]]:
    cycloid, unit = parts[0], exercise.unit
    return [
        ("Rolling circle", f"radius {unit(cycloid.radius)}"),
        ("Rolls", _base(exercise, cycloid)),
        ("Tracing point", _point(exercise, cycloid)),
        *keys.shared_rows(cycloid, unit, *datums(cycloid)),
    ]
