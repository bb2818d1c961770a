"""The classic mistakes in setting out a cam, each as the version of the answer that it would give."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from construct.check.comparison.drawings import Version
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.followers import FlatFollower, Follower, RoundFollower
from construct.families.plate_cam.mechanics.guides import Arm, Slide
from construct.families.plate_cam.model import CamExercise
from construct.formats.wording import sense


@dataclass(frozen=True, eq=False)
class Slip:
    """One mistake, and the version that it leads to."""

    code: str
    message: str
    version: Version
    topics: tuple[str, ...]  # of the step to redo, the most fitting first
    segment: int | None = None
    freedom: float = 0.0  # how many numbers were chosen to fit; a simpler story is the likelier


def cam_slips(version: Version, exercise: CamExercise) -> Iterator[Slip]:
    """Every mistake that has no number to choose, and that leaves a cam which can be drawn."""
    if version.cam:
        for kind in (_wrong_direction, _pitch_curve_as_profile, _base_prime, _radius_diameter, _offsets):
            yield from (slip for slip in kind(version, version.cam, exercise) if drawable(slip.version))


def diagram_slips(version: Version, exercise: CamExercise) -> Iterator[Slip]:
    """A cam that is read back the wrong way round gives its diagram from right to left."""
    if exercise.read_back and version.cam:
        for slip in _wrong_direction(version, version.cam, exercise):
            yield replace(slip, version=replace(version, backwards=True))


def drawable(version: Version) -> bool:
    if version.cam is None:
        return True
    least, greatest = version.cam.follower.base_radii(version.programme.height)
    return least + 1e-6 < version.cam.base_radius < greatest - 1e-6


def _with(version: Version, cam: Cam, base_radius: float, follower: Follower) -> Version:
    return replace(version, cam=replace(cam, base_radius=base_radius, follower=follower))


def _wrong_direction(version: Version, cam: Cam, exercise: CamExercise) -> Iterator[Slip]:
    message = (
        f"The stations go the wrong way round. The cam turns {sense(cam.turn)}, so with the cam held still "
        f"the follower goes {sense(-cam.turn)}, and the stations must too."
    )
    yield Slip("wrong-direction", message, replace(version, cam=replace(cam, turn=-cam.turn)), ("angles",))


def _pitch_curve_as_profile(version: Version, cam: Cam, exercise: CamExercise) -> Iterator[Slip]:
    if isinstance(cam.follower, RoundFollower) and not cam.follower.radius:
        return
    message = (
        "The line goes through the follower's centres, so it is the pitch curve. Draw a circle of radius "
        f"{exercise.unit(cam.follower.radius)} at each, and the outline touching them on the inside."
        if cam.follower.radius
        else "The line goes through the plotted points. A flat face touches the cam to one side of them: draw the "
        "face at each point, and the outline touching every face."
    )
    yield Slip("pitch-curve-as-profile", message, replace(version, along_pitch=True), ("followers", "outline"))


def _base_prime(version: Version, cam: Cam, exercise: CamExercise) -> Iterator[Slip]:
    base, radius, unit = cam.base_radius, cam.follower.radius, exercise.unit
    if not radius:
        return
    sizes = (
        f"The base circle reaches the cam's surface, at {unit(base)}; the prime circle reaches the follower's "
        f"centre, at {unit(base + radius)}."
    )
    to_centre = "nearest_approach" in exercise.data["cam"]
    for change, taken, likely in (
        (-radius, "The base radius was used for the prime circle", not to_centre),
        (radius, "The prime circle's radius was used for the base circle", to_centre),
    ):
        mistaken = _with(version, cam, base + change, cam.follower)
        yield Slip("base-prime", f"{taken}. {sizes}", mistaken, ("prime-circle", "base-circle"), None, 0.5 - likely / 2)


def _radius_diameter(version: Version, cam: Cam, exercise: CamExercise) -> Iterator[Slip]:
    follower, unit = cam.follower, exercise.unit
    to_centre = "nearest_approach" in exercise.data["cam"]
    given = cam.base_radius + follower.radius * to_centre

    def slip(thing: str, size: float, factor: float, mistaken: Version, *topics: str) -> Slip:
        taken = "its diameter was taken for its radius" if factor > 1 else "its radius was taken for its diameter"
        message = f"The {thing} has a radius of {unit(size * factor)}, not {unit(size)}: {taken}."
        return Slip("radius-diameter", message, mistaken, topics, freedom=0.3)

    for factor in (2, 0.5):
        mistaken = _with(version, cam, cam.base_radius + given * (factor - 1), follower)
        yield slip("prime circle" if to_centre else "base circle", given, factor, mistaken, "base-circle")
        if isinstance(follower, RoundFollower) and follower.radius:
            base = cam.base_radius - follower.radius * (factor - 1) * to_centre
            mistaken = _with(version, cam, base, replace(follower, radius=follower.radius * factor))
            thing = "roller" if follower.kind == "roller" else "follower's end"
            yield slip(
                thing, follower.radius, factor, mistaken, "followers" if to_centre else "prime-circle", "outline"
            )


def _offsets(version: Version, cam: Cam, exercise: CamExercise) -> Iterator[Slip]:
    follower = cam.follower
    guide = follower.guide

    def guided(other: Slide | Arm) -> Version:
        return _with(version, cam, cam.base_radius, replace(follower, guide=other))  # type: ignore[type-var]

    if isinstance(guide, Arm):
        message = (
            f"The pivot is on the wrong side. It belongs to the {'right' if guide.side > 0 else 'left'} of the cam."
        )
        yield Slip("offset-side", message, guided(replace(guide, side=-guide.side)), ("axis",))
    elif guide.offset and not (isinstance(follower, FlatFollower) and follower.width > 1e9 and not version.along_pitch):
        place = f"{exercise.unit(abs(guide.offset))} to the {'right' if guide.offset > 0 else 'left'} of the centre"
        message = (
            f"The offset is on the wrong side. The follower's axis is {place}, and every tangent must leave the "
            "offset circle on the same hand as that axis."
        )
        yield Slip("offset-side", message, guided(Slide(-guide.offset)), ("radials", "offset-circle", "axis"))
        message = (
            f"The lifts were set off along radials, as for an in-line follower. The axis is {place}, so set them "
            "off along tangents to the offset circle."
        )
        yield Slip("offset-ignored", message, guided(Slide(0.0)), ("offset-circle", "axis"))
