"""The one curve to be drawn."""

from construct.families.loci.locus import FIGURE, Locus
from construct.problem.exercise import Exercise
from construct.problem.targets import Ground, Normal, Target


def targets(exercise: Exercise[Locus], locus: Locus) -> list[Target]:
    stepped = filter(None, map(locus.stepped, sorted({12, locus.divisions})))
    target = Target(
        FIGURE,
        locus.name.capitalize(),
        FIGURE,
        locus.points,
        locus.angles,
        locus.stations,
        also_right=[each.at(locus.angles) for each in stepped],
        partly_dashed=locus.hidden is not None,
        dashed=locus.hidden,
        line=locus.name,
        cycle="the turning",
        normal=_normal(locus),
    )
    return [target]


def _normal(locus: Locus) -> Normal | None:
    if (angle := locus.normal_angle) is None:
        return None
    point, along = locus.point(angle), locus.heading(angle).square.unit
    return Normal(point, along, along.turned(2 * (locus.square_to_base(point).direction - along.direction)))


def grounds(exercise: Exercise[Locus], locus: Locus) -> list[Ground]:
    return [locus.ground()]
