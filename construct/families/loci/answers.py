"""A curve's points, its own figures, and its tangent and normal."""

import math
from collections.abc import Sequence
from typing import Any

from construct.families.loci.locus import FIGURE, Locus
from construct.formats.units import degrees
from construct.geometry.plane import Array
from construct.problem.answers import Section, Worked
from construct.problem.exercise import Exercise
from construct.problem.solution import CurveAnswer, tidy


def results(exercise: Exercise[Locus], locus: Locus) -> dict[str, Any]:
    size = exercise.unit.size
    answers: dict[str, Any] = {"name": locus.name}
    for fact in locus.facts(exercise.unit):
        answers[fact.key] = list(map(tidy, fact.value)) if isinstance(fact.value, list) else tidy(fact.value)
    if (angle := locus.normal_angle) is not None:
        tangent, normal = _slopes(locus, angle)
        answers["normal"] = {
            "angle": tidy(math.degrees(angle)),
            "point": [tidy(each / size) for each in locus.point(angle)],
            "tangent_slope": tidy(math.degrees(tangent)),
            "normal_slope": tidy(math.degrees(normal)),
        }
    curve = CurveAnswer.of(FIGURE, locus.points, (station.at for station in locus.stations), size)
    return {"curves": [curve], "answers": answers}


def _slopes(locus: Locus, angle: float) -> tuple[float, float]:
    """Of the tangent and the normal, anticlockwise from the horizontal and under half a turn."""
    heading = locus.heading(angle)
    tangent, normal = (round(way.direction, 12) % round(math.pi, 12) for way in (heading, heading.square))
    return tangent, normal


def sections(exercise: Exercise[Locus], parts: Sequence[Locus]) -> list[Section]:
    unit, (locus,) = exercise.unit, parts
    table = [
        ["Point", locus.angle_name, f"x ({unit.name})", f"y ({unit.name})"],
        *(
            [each.label, degrees(each.angle, 1), unit.fixed(each.at.x), unit.fixed(each.at.y)]
            for each in locus.stations
        ),
    ]
    worked = [Worked(fact.name, "", [fact.working]) for fact in locus.facts(unit)]
    found = [
        Section("Plotted points", f"x runs right and y up, from {locus.origin_name}.", table),
        Section(f"The {locus.name}", worked=worked),
    ]
    if (angle := locus.normal_angle) is not None:
        point, (tangent, normal) = locus.point(angle), _slopes(locus, angle)
        pairs = [
            ("M", f"x = {unit(point.x)}, y = {unit(point.y)}, after {degrees(angle, 1)}"),
            ("Tangent", f"{degrees(tangent, 1)} anticlockwise from the horizontal"),
            ("Normal", f"{degrees(normal, 1)} anticlockwise from the horizontal"),
        ]
        found.append(Section("Tangent and normal", pairs=pairs))
    return found


def exported_curve(exercise: Exercise[Locus], locus: Locus) -> Array:
    return locus.points
