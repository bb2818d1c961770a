"""Other round sizes for the same linkage."""

import math
from collections.abc import Iterator
from copy import deepcopy
from functools import cached_property
from random import Random
from typing import Any

from construct.errors import InputError
from construct.families import build_exercise
from construct.families.linkage.cautions import mechanical_cautions
from construct.families.linkage.mechanics.joints import Cut
from construct.families.linkage.model import Linkage, LinkageExercise
from construct.families.linkage.steps import board, diagram
from construct.formats.fields import LONGEST, SHORTEST, Fields
from construct.formats.units import number
from construct.geometry.plane import Array
from construct.problem.variants import Chooser, Latitude, Variable, bare_givens, plain, read_range

_OWN_SIZE = ("length", "lengths", "along")  # what [vary] sets, under a joint's name
_SIZES = (*_OWN_SIZE, "across", "travel", "at", "slide_through")
_SKETCHED = 6  # frames to each point of a rough curve
_TIGHT = 0.05  # of a link: with less slack than this, the arcs cut too obliquely to draw


class Ranges(Variable):
    def __init__(self, exercise: LinkageExercise, part: Linkage) -> None:
        self.exercise, self.part, self.data = exercise, part, bare_givens(exercise)
        names = [joint["name"] for joint in self.data["joints"] if any(key in joint for key in _OWN_SIZE)]
        fields, unit = Fields(exercise.data.get("vary", {}), "vary", names), exercise.unit
        limits = (SHORTEST / unit.size, LONGEST / unit.size, unit.name)
        self.given = {name: read_range(fields, name, *limits) for name in names if name in fields}

    @cached_property
    def middles(self) -> list[str]:
        carried = [(joint, link) for link in self.part.links for joint in link.carried if not link.slides]
        return [joint.name for joint, link in carried if math.isclose(2 * joint.offset.x, link.apart)]

    def draw(self, chance: Random, latitude: Latitude) -> dict[str, Any] | None:
        """Sizes that were equal stay so, since a crossed four-bar or a ladder depends on it."""
        data, choose = deepcopy(self.data), Chooser(chance, latitude, self.given)
        chosen: dict[float, float] = {0: 0}
        slots = [slot for joint in data["joints"] for slot in _slots(joint)]
        for name, holder, key in sorted(slots, key=lambda slot: (slot[0] not in self.given, slot[2] == "along")):
            size = abs(holder[key])
            if key == "along" and name in self.middles and name not in self.given and 2 * size in chosen:
                holder[key] = plain(chosen[2 * size] / 2)
                continue
            if name in self.given or size not in chosen:
                chosen[size] = choose(name, size, self.exercise.unit.name)
            holder[key] = plain(math.copysign(chosen[size], holder[key]))
        try:
            variant = build_exercise(data).part()
        except InputError:
            return None
        assert isinstance(variant, Linkage)
        return data if _character(variant) == _character(self.part) else None

    def listed(self, variant: LinkageExercise) -> dict[str, str]:
        columns = {}
        for joint in variant.data["joints"]:
            for key in _SIZES:
                values = joint[key] if isinstance(joint.get(key), list) else [joint.get(key)]
                if any(isinstance(value, int | float) and value for value in values):
                    columns[f"{joint['name']}_{key}"] = " / ".join(number(value, 4) for value in values)
        return columns

    def sketches(self, exercise: LinkageExercise, part: Linkage) -> dict[str, list[Array]]:
        chain = part.chain
        curves = {board.FIGURE: [chain.swept[name][::_SKETCHED] for name in part.traced]} if part.traced else {}
        return curves | ({diagram.FIGURE: [part.graph(chain.swept, chain.frames)[::_SKETCHED]]} if part.diagram else {})

    def faults(self, exercise: LinkageExercise, part: Linkage) -> dict[str, float]:
        cuts = [joint for joint in part.chain.joints if isinstance(joint, Cut)]
        is_tight = any(joint.slack(part.chain.swept).min() < _TIGHT * joint.shortest for joint in cuts)
        return dict.fromkeys([*(caution.code for caution in mechanical_cautions(part)), *["tight"] * is_tight], 1.0)


def _slots(joint: dict[str, Any]) -> Iterator[tuple[str, Any, Any]]:
    """Each size of a joint: the name under which [vary] may set it, and what holds it under which key."""
    for key in _SIZES:
        name = joint["name"] if key in _OWN_SIZE else ""
        if isinstance(joint.get(key), list):
            yield from ((name * (index == 0), joint[key], index) for index in range(2))
        elif isinstance(joint.get(key), int | float):
            yield name, joint, key


def _character(linkage: Linkage) -> tuple[object, ...]:
    """What makes it the same mechanism: the same cuts, the same parts going to and fro, and the same kind of curve."""
    chain = linkage.chain
    cuts = [(joint.hand, len(joint.flips)) for joint in chain.joints if isinstance(joint, Cut)]
    overhangs = [joint.offset.x > link.apart for link in linkage.links for joint in link.carried]
    return cuts, overhangs, chain.is_closed, [output.joint for output in linkage.outputs]
