"""Reading a cam back: from an outline and a follower to the motion that they give."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import ClassVar

import numpy as np
import shapely

from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.contact import resting_reach
from construct.families.plate_cam.mechanics.followers import FlatArm, FlatFollower, Follower
from construct.geometry.plane import TURN, Array, crossed, lengths
from construct.motion.measured import MeasuredLaw
from construct.motion.programme import Programme, Segment
from construct.motion.segmenting import Found, find_strokes

SAMPLES = 3600
_STEP = TURN / SAMPLES
_MOST_VERTICES = 20_000
_ASIDE = 2e-4  # radians before or after a drop, clear of the doubt in its angle


@dataclass(frozen=True, eq=False)
class GivenCam(Cam):
    """A cam whose outline came first."""

    given: ClassVar[bool] = True
    shape: Array = field(kw_only=True)
    lowest: float = field(kw_only=True)

    @cached_property
    def home(self) -> float:
        return self.lowest

    @cached_property
    def outline(self) -> Array:
        return self.shape

    def contact(self, angles: Array, lifts: Array, velocities: Array) -> Array:
        # A measured velocity is only roughly right, and a roller does not need it to find the nearest point.
        return self.pitch(angles, lifts) if self.follower.kind != "flat" else super().contact(angles, lifts, velocities)


def thinned(outline: Array) -> Array:
    """Without the points that add nothing to the shape. A rough scan loses some of its roughness too."""
    line, tolerance = shapely.linestrings(outline), 1e-4
    while (
        len(points := shapely.get_coordinates(shapely.simplify(line, tolerance, preserve_topology=False)))
        > _MOST_VERTICES
    ):
        tolerance *= 4
    return points


def roughness(outline: Array) -> float:
    """How far the outline's points usually stand from the line through their neighbours, in mm."""
    points = outline[:-1]
    before, chord = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - np.roll(points, 1, axis=0)
    gaps = np.sort(np.abs(crossed(before, chord)) / np.maximum(lengths(chord), 1e-12))
    return float(gaps[int(0.9 * len(gaps))])


def reach_finder(follower: Follower, outline: Array, turn: int) -> Callable[[Array], Array]:
    """The follower's reach at any cam angles."""
    if isinstance(follower, FlatArm) or (isinstance(follower, FlatFollower) and math.isinf(follower.width)):
        # A wide face bridges every hollow, so only the convex hull matters.
        outline = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(outline)))[::-1]
    return lambda angles: resting_reach(follower, outline, turn, angles)


def measured_programme(lift: Callable[[Array], Array], lifts: Array, noise: float) -> Programme:
    """`lifts` are SAMPLES even measurements, `lift` takes more, and `noise` is their doubt."""
    drops = _drops(lift, lifts)
    strokes = find_strokes(lifts, noise)
    edges = {0.0, TURN, *drops}
    for each in strokes:
        edges |= {angle for end in (each.start, each.end) if _apart(angle := _within(end), drops)}
    bounds = sorted(edges)
    arrivals = lift(np.array(bounds) - np.isin(bounds, drops + [TURN] * (0.0 in drops)) * _ASIDE)
    departures = lift(np.array(bounds) + np.isin(bounds, drops) * _ASIDE)

    segments: list[Segment] = []
    level = _level(arrivals[-1] if 0.0 not in drops else departures[0], noise)
    for index, (start, end) in enumerate(pairwise(bounds)):
        stroke = next(
            (each for each in strokes if ((start + end) / 2 - each.start) % TURN < each.end - each.start), None
        )
        arrival = _level(arrivals[index + 1], noise)
        if stroke is None or abs(arrival - level) <= noise:
            segments.append(Segment(start, end, level, level))
        else:
            segments.append(_stroke(Segment(start, end, level, arrival), stroke, lifts, noise))
        level = segments[-1].end_lift
        if end % TURN in drops:
            segments.append(Segment(end, end, level, _level(departures[(index + 1) % (len(bounds) - 1)], noise)))
            level = segments[-1].end_lift
    return Programme(tuple(segments), doubt=0.1)


def _level(lift: float, noise: float) -> float:
    return 0.0 if lift <= noise else float(lift)


def _within(angle: float) -> float:
    """An angle brought into one turn, with the rounding error that this leaves taken out."""
    return math.radians(round(math.degrees(angle), 4) % 360)


def _apart(angle: float, others: list[float]) -> bool:
    return all(abs(math.remainder(angle - other, TURN)) > 8 * _STEP for other in others)


def _drops(lift: Callable[[Array], Array], lifts: Array) -> list[float]:
    """The angles at which the lift falls at once: steps that halving the interval does not shrink."""
    falls = lifts - np.roll(lifts, -1)
    before = np.flatnonzero(falls > 0.03 * lifts.max()).astype(float) * _STEP
    after = before + _STEP
    for _ in range(16 if len(before) else 0):
        middle = (before + after) / 2
        early = lift(before) - lift(middle) > lift(middle) - lift(after)
        before, after = np.where(early, before, middle), np.where(early, middle, after)
    sudden = lift(before - 1e-5) - lift(after + 1e-5) > 0.03 * lifts.max()
    return sorted({math.radians(round(math.degrees(angle), 2) % 360) for angle in after[sudden].tolist()})


def _stroke(span: Segment, stroke: Found, lifts: Array, noise: float) -> Segment:
    inner = np.arange(math.floor(span.start / _STEP + 1e-6) + 1, math.ceil(span.end / _STEP - 1e-6))
    angles = np.concatenate([[span.start], inner * _STEP, [span.end]])
    shares = np.concatenate([[0], (lifts[inner] - span.start_lift) / span.travel, [1]])
    laps = round(((stroke.start + stroke.end) - (span.start + span.end)) / 2 / TURN) * TURN
    whole = span.angle > stroke.end - stroke.start - 9 * _STEP
    law = MeasuredLaw(angles + laps, shares, stroke.fit, whole, noise / abs(span.travel))
    return Segment(span.start, span.end, span.start_lift, span.end_lift, law)
