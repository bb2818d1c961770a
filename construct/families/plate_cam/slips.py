"""The classic mistakes in setting out a plate cam, each as the version of the answer that it would give."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from construct.families.plate_cam.diagram import diagram_scale
from construct.families.plate_cam.facing import Facing
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.followers import FlatFollower, RoundFollower
from construct.families.plate_cam.mechanics.guides import Arm, Slide
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.versions import FINE, ROUGH, Version, VersionCurves
from construct.formats.units import degrees, number
from construct.formats.wording import sense
from construct.geometry.plane import Array
from construct.motion.slips import MotionFitter
from construct.problem.gauge import Curves, Gauge
from construct.problem.slips import Slip, carried_through

_ANY_SIZE = 5  # the freedom of a size chosen to fit, which is seldom the true story


def slips(exercise: CamExercise, part: CamPart) -> Iterator[Slip]:
    return _right(exercise, part).fixed()


def fitted(exercise: CamExercise, part: CamPart, gauge: Gauge) -> Iterator[Slip]:
    right = _right(exercise, part)
    yield from right.fitted(gauge)
    if not gauge.is_diagram and right.version.cam:
        yield from right.wrong_size(gauge, right.version.cam)


def _right(exercise: CamExercise, part: CamPart) -> "_SoFar":
    cam = None if exercise.read_back else part.cam
    return _SoFar(exercise, part, Version(part.programme, cam, diagram_scale(exercise, part)))


@dataclass(frozen=True, eq=False)
class _SoFar:
    """A version, and the mistakes that could next be made in it."""

    exercise: CamExercise
    part: CamPart
    version: Version
    made: str = ""  # the code of the mistake that led to it

    def _slip(self, code: str, message: str, version: Version, *topics: str, freedom: float = 0.0) -> Slip:
        mistaken = replace(self.part, programme=version.programme, cam=version.cam)
        has_steps = version.size == 1 and not self.exercise.read_back
        onward = replace(self, version=version, made=code)
        return Slip(
            code,
            message,
            topics,
            VersionCurves(version, FINE),
            carried_through(self.exercise, mistaken) if has_steps else None,
            freedom,
            rough=VersionCurves(version, ROUGH),
            then=onward.fixed,
            then_fitted=None if code == "wrong-size" else onward.fitted,
        )

    def _cam_slip(self, code: str, message: str, version: Version, *topics: str, freedom: float = 0.0) -> list[Slip]:
        """None, if it leaves no cam that could be drawn."""
        return [self._slip(code, message, version, *topics, freedom=freedom)] if version.is_drawable else []

    def fixed(self) -> Iterator[Slip]:
        """Every mistake that has no number to choose."""
        version = self.version
        if cam := version.cam:
            yield self._slip("wrong-direction", _wrong_way(cam), version.with_cam(turn=-cam.turn), "angles")
            for kind in (self._pitch_curve_as_profile, self._base_prime, self._radius_diameter, self._offsets):
                yield from kind(cam)
        elif given := self.part.cam:  # read back the wrong way round, it gives its diagram from right to left
            yield self._slip("wrong-direction", _wrong_way(given), replace(version, backwards=True), "angles")

    def _pitch_curve_as_profile(self, cam: Cam) -> Iterator[Slip]:
        if isinstance(cam.follower, RoundFollower) and not cam.follower.radius:
            return
        message = (
            "The line goes through the follower's centres, so it is the pitch curve. Draw a circle of radius "
            f"{self.exercise.unit(cam.follower.radius)} at each, and the outline touching them on the inside."
            if cam.follower.radius
            else "The line goes through the plotted points. A flat face touches the cam to one side of them: draw the "
            "face at each point, and the outline touching every face."
        )
        mistaken = replace(self.version, along_pitch=True)
        yield self._slip("pitch-curve-as-profile", message, mistaken, "followers", "outline")

    @property
    def _is_sized_to_centre(self) -> bool:
        return "nearest_approach" in self.exercise.data["cam"]

    def _base_prime(self, cam: Cam) -> Iterator[Slip]:
        base, radius, unit = cam.base_radius, cam.follower.radius, self.exercise.unit
        if not radius:
            return
        sizes = (
            f"The base circle reaches the cam's surface, at {unit(base)}; the prime circle reaches the follower's "
            f"centre, at {unit(base + radius)}."
        )
        for change, taken, is_likely in (
            (-radius, "The base radius was used for the prime circle", not self._is_sized_to_centre),
            (radius, "The prime circle's radius was used for the base circle", self._is_sized_to_centre),
        ):
            mistaken, freedom = self.version.with_cam(base_radius=base + change), 0.0 if is_likely else 0.5
            topics = ("prime-circle", "base-circle")
            yield from self._cam_slip("base-prime", f"{taken}. {sizes}", mistaken, *topics, freedom=freedom)

    def _radius_diameter(self, cam: Cam) -> Iterator[Slip]:
        follower, unit, to_centre = cam.follower, self.exercise.unit, self._is_sized_to_centre
        given = cam.base_radius + follower.radius * to_centre

        def slip(thing: str, size: float, factor: float, mistaken: Version, *topics: str) -> list[Slip]:
            taken = "its diameter was taken for its radius" if factor > 1 else "its radius was taken for its diameter"
            message = f"The {thing} has a radius of {unit(size * factor)}, not {unit(size)}: {taken}."
            return self._cam_slip("radius-diameter", message, mistaken, *topics, freedom=0.3)

        for factor in (2, 0.5):
            mistaken = self.version.with_cam(base_radius=cam.base_radius + given * (factor - 1))
            yield from slip("prime circle" if to_centre else "base circle", given, factor, mistaken, "base-circle")
            if isinstance(follower, RoundFollower) and follower.radius:
                base = cam.base_radius - follower.radius * (factor - 1) * to_centre
                resized = replace(follower, radius=follower.radius * factor)
                mistaken = self.version.with_cam(base_radius=base, follower=resized)
                thing = "roller" if follower.kind == "roller" else "follower's end"
                topic = "followers" if to_centre else "prime-circle"
                yield from slip(thing, follower.radius, factor, mistaken, topic, "outline")

    def _offsets(self, cam: Cam) -> Iterator[Slip]:
        follower, guide, facing = cam.follower, cam.follower.guide, Facing(cam.bearing)
        is_wide_face = isinstance(follower, FlatFollower) and math.isinf(follower.width)

        def guided(other: Slide | Arm) -> Version:
            return self.version.with_cam(follower=replace(follower, guide=other))  # type: ignore[type-var]

        if isinstance(guide, Arm):
            message = f"The pivot is on the wrong side. It belongs {facing.aside(guide.side)} the cam."
            yield from self._cam_slip("offset-side", message, guided(replace(guide, side=-guide.side)), "axis")
        elif guide.offset and (self.version.along_pitch or not is_wide_face):
            place = f"{self.exercise.unit(abs(guide.offset))} {facing.aside(guide.offset)} the centre"
            message = (
                f"The offset is on the wrong side. The follower's axis is {place}, and every tangent must leave the "
                "offset circle on the same hand as that axis."
            )
            topics = ("offset-circle", "axis")
            yield from self._cam_slip("offset-side", message, guided(Slide(-guide.offset)), "radials", *topics)
            message = (
                f"The lifts were set off along radials, as for an in-line follower. The axis is {place}, so set them "
                "off along tangents to the offset circle."
            )
            yield from self._cam_slip("offset-ignored", message, guided(Slide(0.0)), *topics)

    def fitted(self, gauge: Gauge) -> Iterator[Slip]:
        version, exercise = self.version, self.exercise
        is_chosen = not (exercise.read_back or exercise.lifts)
        fitter = MotionFitter(
            gauge, version.programme, self.part.lift_unit, lambda other: version.moving(other).sketches(), is_chosen
        )
        for each in fitter.mistakes(besides=self.made):
            slip = self._slip(each.code, each.message, version.moving(each.programme), *each.topics)
            yield replace(slip, freedom=each.freedom, segment=each.segment)
        if gauge.turn and version.cam and self.made != "wrong-angles":
            turn = math.remainder(gauge.turn(VersionCurves(version, ROUGH)), math.tau)
            message = (
                f"The whole cam is turned {degrees(abs(turn), 0)} from where it should be. Measure the angles from the "
                "line that joins the centre to the follower's starting point."
            )
            mistaken = version.with_cam(bearing=version.cam.bearing - turn)
            yield self._slip("wrong-angles", message, mistaken, "angles", freedom=1.5)

    def wrong_size(self, gauge: Gauge, cam: Cam) -> Iterator[Slip]:
        version, unit = self.version, self.exercise.unit

        def based(radius: Array) -> Version:
            return version.with_cam(base_radius=float(radius[0]))

        def sized(size: Array) -> Curves | None:
            return replace(version, size=float(size[0])).sketches() if size[0] > 0.05 else None

        base = gauge.fitted(lambda radius: based(radius).sketches(), np.array([cam.base_radius]), cam.base_radius / 100)
        message = f"The base radius is about {unit.measured(base[0])}, but should be {unit(cam.base_radius)}."
        yield self._slip("wrong-size", message, based(base), "base-circle", freedom=_ANY_SIZE)
        size = float(gauge.fitted(sized, np.ones(1), 0.005)[0])
        message = f"The whole cam is {number(100 * size, 0)}% of the size that it should be. Check the scale."
        yield self._slip("wrong-size", message, replace(version, size=size), "base-circle", freedom=_ANY_SIZE)


def _wrong_way(cam: Cam) -> str:
    return (
        f"The stations go the wrong way round. The cam turns {sense(cam.turn)}, so with the cam held still "
        f"the follower goes {sense(-cam.turn)}, and the stations must too."
    )
