"""A face cam's classic mistakes: a plate cam's, each with the outer wall that goes with it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from construct.families.developed.slips import shown
from construct.families.face_cam.groove import groove_of, outer_contact, outermost
from construct.families.plate_cam import slips as plate
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.versions import VersionCurves
from construct.geometry.plane import Array, lengths
from construct.motion.envelope import sweep
from construct.problem.gauge import Curves, Gauge
from construct.problem.slips import Slip


class _Walls(Mapping[str, Array]):
    """A plate cam's curves under a face cam's names, each worked out only if it is asked for."""

    def __init__(self, curves: Curves) -> None:
        self._curves = curves

    @cached_property
    def _outer(self) -> Array:
        assert isinstance(self._curves, VersionCurves)
        version = self._curves.version
        cam = version.cam
        assert cam
        if version.along_pitch:
            return self._curves["cam"]
        points = outer_contact(cam, *sweep(version.programme, self._curves.count))
        points[-1] = points[0]
        return cam.drawn(points if shapely.is_simple(shapely.linestrings(points)) else outermost(points)) * version.size

    def __getitem__(self, name: str) -> Array:
        return self._outer if name == "outer" and name in self else self._curves["cam" if name == "inner" else name]

    def __contains__(self, name: object) -> bool:
        return name in list(self)

    def __iter__(self) -> Iterator[str]:
        return (own for name in self._curves for own in (("inner", "outer") if name == "cam" else (name,)))

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _for_plate(gauge: Gauge) -> Gauge:
    turn = gauge.turn
    return replace(
        gauge,
        residuals=lambda curves: gauge.residuals(_Walls(curves)),
        turn=turn and (lambda curves: turn(_Walls(curves))),
    )


def _grooved(slip: Slip) -> Slip:
    then, then_fitted = slip.then, slip.then_fitted
    return replace(
        slip,
        message=slip.message.replace("the outline touching them on the inside", "a wall touching them on each side"),
        curves=_Walls(slip.curves),
        rough=_Walls(slip.sketches),
        then=then and (lambda: map(_grooved, then())),
        then_fitted=then_fitted and (lambda gauge: map(_grooved, then_fitted(_for_plate(gauge)))),
    )


def slips(exercise: CamExercise, part: CamPart) -> Iterator[Slip]:
    cam = part.cam
    assert cam
    yield from map(_grooved, plate.slips(exercise, part))
    pitch, radius = cam.pitch_curve(0.01), cam.follower.radius
    outward = np.asarray(pitch / lengths(pitch)[:, None] * radius)
    radial = Slip(
        "offset-along-axis",
        "The roller's radius was set off along the radials, so on a slope the groove is too narrow for it. Set off "
        f"{exercise.unit(radius)} square to the pitch curve, or draw the circles and touch them.",
        ("followers", "outline"),
        {"inner": cam.drawn(pitch - outward), "outer": cam.drawn(pitch + outward)},
    )
    yield from shown([radial], {"inner": cam.drawn(cam.outline), "outer": cam.drawn(groove_of(cam).outer)})


def fitted(exercise: CamExercise, part: CamPart, gauge: Gauge) -> Iterator[Slip]:
    return map(_grooved, plate.fitted(exercise, part, _for_plate(gauge)))
