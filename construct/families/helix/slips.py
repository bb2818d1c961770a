"""The classic mistakes in a helix."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from construct.families.helix.curve import Helix
from construct.families.helix.givens import handed
from construct.families.loci.locus import FIGURE
from construct.families.loci.misreading import MisreadSize, misread
from construct.geometry.plane import rows
from construct.problem.exercise import Exercise
from construct.problem.gauge import Gauge
from construct.problem.slips import Slip


def slips(exercise: Exercise[Helix], helix: Helix) -> Iterator[Slip]:
    unit, dashed = exercise.unit, {FIGURE: helix.hidden}

    def instead(code: str, message: str, topic: str, **givens: Any) -> Slip:
        return Slip.of(code, message, (topic,), exercise, replace(helix, reach=None, **givens))

    front = f"On its front, a {handed(helix.hand)} helix rises to the {'right' if helix.hand > 0 else 'left'}."
    yield instead(
        "wrong-hand",
        f"The wrong half is dashed, which makes it {handed(-helix.hand)}. {front}",
        "outline",
        hand=-helix.hand,
    )
    message = f"It starts from the left-hand edge, and should start from the right. {front}"
    yield Slip("wrong-hand", message, ("divide-circle",), {FIGURE: helix.points * (-1, 1)}, dashed=dashed)
    message = "The generators are spaced equally across the elevation. Project them up from the plan."
    zigzag = rows(helix.radius * (1 - 2 / np.pi * np.arccos(np.cos(helix.angles))), helix.points[:, 1])
    yield Slip("equal-spacing", message, ("generators",), {FIGURE: zigzag}, dashed=dashed)
    lead = f"The lead, {unit(helix.lead)}, is the rise in one whole turn."
    if helix.turns > 1:
        yield instead(
            "wrong-lead", f"All the turns are fitted into one lead. {lead}", "levels", lead=helix.lead / helix.turns
        )
    message = f"The helix rises a whole lead in half a turn. {lead}"
    yield instead("wrong-lead", message, "levels", lead=2 * helix.lead, turns=helix.turns / 2)
    size = f"Its diameter is {unit(2 * helix.radius)}."
    for factor, taken in ((2, "diameter is taken for its radius"), (0.5, "radius is taken for its diameter")):
        yield instead("radius-diameter", f"The cylinder's {taken}. {size}", "base", radius=factor * helix.radius)


def fitted(exercise: Exercise[Helix], helix: Helix, gauge: Gauge) -> Iterator[Slip]:
    diameter = MisreadSize(
        "The cylinder's diameter", "base", 2 * helix.radius, lambda size: replace(helix, radius=size / 2)
    )
    lead = MisreadSize("The lead", "levels", helix.lead, lambda size: replace(helix, lead=size))
    return misread(exercise, helix, gauge, [diameter, lead])
