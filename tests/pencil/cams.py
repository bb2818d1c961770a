"""The cam that a student would draw, rightly or with a mistake, worked out without the product's mechanics."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from tests.simulation import fraction

MISTAKES = (
    "wrong-direction",
    "wrong-law",
    "wrong-lift",
    "wrong-angles",
    "pitch-curve-as-profile",
    "radius-diameter",
    "base-prime",
    "offset-side",
    "offset-ignored",
    "local-error",
    "incomplete",
)


@dataclass(frozen=True)
class Design:
    """Millimetres and degrees. A segment's travel is signed, and is in radians for an arm."""

    segments: tuple[dict, ...]
    base: float = 0.0
    clockwise: bool = True
    flat: bool = False
    roller: float = 0.0
    offset: float = 0.0
    face: float = math.inf
    arm: tuple[float, float] | None = None  # its length, and its pivot's x
    along_pitch: bool = False

    def motion(self, parts=None):
        """Cam angles and lifts: every half degree, or at the stations of `parts` divisions."""
        angles, lifts, start, level = [], [], 0.0, 0.0
        for segment in self.segments:
            count = (parts if segment["travel"] else 1) if parts else max(round(2 * segment["angle"]), 40)
            for u in np.linspace(0, 1, count + 1):
                angles.append(start + u * segment["angle"])
                share = fraction(segment, u) if segment["travel"] and segment["angle"] else u
                lifts.append(level + share * segment["travel"])
            start, level = start + segment["angle"], level + segment["travel"]
        return np.array(angles), np.array(lifts) - min(lifts)

    def carried(self, points, angles):
        """Points of the follower, as they go round the still cam."""
        return points * np.exp(1j * np.radians(angles) * (1 if self.clockwise else -1))

    def follower(self, lifts):
        """The trace point and the direction of a flat face, as complex numbers, with the cam at angle 0."""
        prime = self.base + self.roller
        if self.arm is None:
            aside = max(abs(self.offset) - self.face / 2, 0) if self.flat else self.offset
            return self.offset + 1j * (math.sqrt(prime**2 - aside**2) + lifts), np.ones(len(lifts), complex)
        length, pivot = self.arm
        if self.flat:
            home, length = math.asin(prime / abs(pivot)), math.sqrt(pivot**2 - prime**2)
        else:
            home = math.acos((pivot**2 + length**2 - prime**2) / (2 * abs(pivot) * length))
        along = -np.sign(pivot) * np.cos(home + lifts) + 1j * np.sin(home + lifts)
        return pivot + length * along, along

    def pitch(self, parts=None):
        angles, lifts = self.motion(parts)
        return tuple(self.carried(each, angles) for each in self.follower(lifts))

    def outline(self):
        """What the follower leaves of a blank, as a closed run of complex points."""
        points, faces = self.pitch()
        if self.along_pitch:
            return points
        body = _faced(points, faces, self.face) if self.flat else _polygon(points).buffer(-self.roller, 64)
        body = max(shapely.get_parts(body), key=lambda piece: piece.area)
        return shapely.get_coordinates(body.exterior) @ (1, 1j)


def xy(points):
    return np.column_stack([points.real, points.imag])


def _polygon(points):
    return shapely.Polygon(xy(points)).buffer(0)


def _faced(points, faces, width):
    """Along each ray from the centre, the cam ends at the nearest face."""
    rays = np.exp(1j * np.linspace(0, math.tau, 1081))[:, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        reach = (points / faces).imag / (rays / faces).imag
        hit = (reach > 0) & (np.abs(reach * rays - points) <= width / 2)
    body = _polygon(np.where(hit, reach, 1e3).min(axis=1) * rays[:, 0])
    for side in (-0.5, 0.5) if math.isfinite(width) else ():
        body = body.intersection(_polygon(points + faces * side * width))
    return body


def design_of(exercise, part):
    """Only the givens are taken from the product's model."""
    spans = zip(exercise.data["segments"], part.programme.segments, strict=True)
    segments = tuple({**given, "angle": math.degrees(own.angle), "travel": own.travel} for given, own in spans)
    if not (cam := part.cam):
        return Design(segments)
    follower, guide = cam.follower, cam.follower.guide
    return Design(
        segments,
        cam.base_radius,
        cam.turn < 0,
        follower.kind == "flat",
        follower.radius,
        getattr(guide, "offset", 0.0),
        getattr(follower, "width", math.inf),
        (guide.length, guide.pivot.x) if hasattr(guide, "pivot") else None,
    )


def mistaken(design, mistake, chance):
    """The design that a mistake leads to. Slips of the pencil leave it as it is."""
    segments = [dict(segment) for segment in design.segments]
    strokes = [segment for segment in segments if segment["travel"] and segment["angle"]]
    if mistake == "wrong-law":
        for stroke in strokes if chance.random() < 0.5 else strokes[:1]:
            straight = stroke["law"] in ("uv", "modified-uv")
            stroke["law"] = str(chance.choice(["cycloidal", "shm", "uar"])) if straight else "uv"
    elif mistake == "wrong-lift":
        factor = chance.choice([0.6, 0.75, 1.25])
        segments = [segment | {"travel": segment["travel"] * factor} for segment in segments]
    elif mistake == "wrong-angles":
        longest = max(segments, key=lambda segment: segment["angle"])
        other, moved = next(each for each in (*strokes, *segments) if each is not longest), chance.choice([20, 30])
        longest["angle"], other["angle"] = longest["angle"] - moved, other["angle"] + moved
    changes = {
        "wrong-direction": {"clockwise": not design.clockwise},
        "pitch-curve-as-profile": {"along_pitch": True},
        "radius-diameter": {"roller": 2 * design.roller} if chance.random() < 0.25 else {"base": design.base / 2},
        "base-prime": {"base": design.base - design.roller},
        "offset-side": {"offset": -design.offset, "arm": design.arm and (design.arm[0], -design.arm[1])},
        "offset-ignored": {"offset": 0.0},
    }
    return replace(design, segments=tuple(segments), **changes.get(mistake, {}))


def distance(first, second):
    """The furthest that a point of one line lies from another line."""
    line = shapely.simplify(shapely.linestrings(xy(second)), 0.005)
    return float(shapely.distance(shapely.points(xy(first)), line).max())
