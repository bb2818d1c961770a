"""The classic mistakes in a swash plate's diagram."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from construct.families.developed.slips import shown
from construct.families.swash_plate.model import SwashExercise, SwashPlate
from construct.formats.units import degrees
from construct.geometry.plane import TURN, Array, rows
from construct.problem.gauge import Curves, Gauge
from construct.problem.slips import Slip


def slips(exercise: SwashExercise, plate: SwashPlate) -> Iterator[Slip]:
    right = {"lift": exercise.graph(plate.programme)}
    return shown([*_wrong_strokes(exercise, plate), *_wrong_shapes(exercise, plate)], right)


def _wrong_strokes(exercise: SwashExercise, plate: SwashPlate) -> Iterator[Slip]:
    unit, tilt, offset = exercise.unit, degrees(plate.tilt, 1), exercise.unit(plate.offset)
    right = f"The stroke is 2 × {unit.bare(plate.offset)} × tan {tilt} = {unit.measured(plate.stroke)}."

    def slip(code: str, message: str, topic: str, **changes: float) -> Slip:
        return Slip.of(code, f"{message} {right}", (topic,), exercise, replace(plate, **changes))  # type: ignore[arg-type]

    along = (
        f"The {offset} was measured along the plate, which gives the sine of the tilt. Measure it square to the shaft."
    )
    yield slip("sin-for-tan", along, "project", offset=plate.offset * math.cos(plate.tilt))
    for factor, cause in ((0.5, "its radius was taken for its diameter"), (2, "its diameter was taken for its radius")):
        size = f"The follower's circle has a radius of {unit(plate.offset * factor)}, not {offset}"
        yield slip("radius-diameter", f"{size}: {cause}.", "base-circle", offset=plate.offset * factor)
    rim = f"The plate's rim was divided. The follower runs on a smaller circle, of radius {offset}."
    yield slip("wrong-circle", rim, "angles", offset=plate.diameter / 2)
    if plate.tilt > math.radians(20):  # from a flatter plate, this would not fit on the paper
        from_shaft = f"The {tilt} was measured from the shaft. Measure it from a line square to the shaft."
        yield slip("tilt-from-shaft", from_shaft, "axis", tilt=math.pi / 2 - plate.tilt)


def _wrong_shapes(exercise: SwashExercise, plate: SwashPlate) -> Iterator[Slip]:
    across = exercise.graph(plate.programme)[:, 0]
    angles = across / exercise.base_line * TURN
    for start, place in ((0.5, "highest"), (0.25, "middle"), (0.75, "middle")):
        message = f"The diagram starts from the follower's {place} place. Number 0 goes under the plate's low side."
        yield Slip(
            "wrong-start", message, ("angles",), {"lift": rows(across, plate.programme.lift(angles + start * TURN))}
        )
    message = "The sloping line was divided evenly, which gives straight lines. Divide the circle, and project from it."
    straight = np.interp(angles, [0, math.pi, TURN], [0, plate.stroke, 0])
    yield Slip("wrong-law", message, ("project", "angles"), {"lift": rows(across, straight)})


def fitted(exercise: SwashExercise, plate: SwashPlate, gauge: Gauge) -> Iterator[Slip]:
    right = exercise.graph(plate.programme)

    def stretched(factor: Array) -> Curves | None:
        return {"lift": right * (1, factor[0])} if factor[0] > 0.05 else None

    factor = float(gauge.fitted(stretched, np.ones(1), 0.01)[0])
    drawn = replace(plate, tilt=math.atan(factor * math.tan(plate.tilt)))
    message = (
        f"The stroke is about {exercise.unit.measured(drawn.stroke)}, but should be "
        f"{exercise.unit.measured(plate.stroke)}. Check the tilt, and the radius of the follower's circle."
    )
    yield replace(Slip.of("wrong-lift", message, ("axis",), exercise, drawn), freedom=1.0)
