"""From a lift that can be measured at any angle, to the programme that it follows."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from construct.geometry.plane import TURN, Array
from construct.motion.fitting import WORST_FIT
from construct.motion.measured import MeasuredLaw
from construct.motion.programme import Programme, Segment
from construct.motion.segmenting import Found, find_strokes
from construct.motion.sudden import Measure, Sudden, find_steps

SAMPLES = 3600
_APART = TURN / SAMPLES
_SHORTEST = math.radians(0.8)  # a shorter piece is only doubt about where its neighbours end
_LEAST_JUMP = 0.1  # in the velocity per radian, as a share of the lift
_NARROWEST, _WIDEST = math.radians(2), math.radians(8)  # of the window in which a corner is looked for


@dataclass(frozen=True)
class MeasuredProgramme(Programme):
    """Rates worked from measurements jump wherever two strokes disagree. Only a corner in the lift itself counts."""

    corners: frozenset[float] = frozenset()

    def jumps(self, rate: Literal["velocity", "acceleration"]) -> list[tuple[float, float]]:
        return [(angle, jump) for angle, jump in super().jumps(rate) if rate != "velocity" or angle in self.corners]


def measured_programme(lift: Measure, lifts: Array, noise: float, spacing: float) -> Programme:
    """`lifts` are SAMPLES even measurements, `lift` takes more, and `noise` is their doubt.

    `spacing` is the usual angle between the points of the outline, at each of which it has a corner of no account.
    """
    steps = {step.angle: step for step in find_steps(lift, lifts, noise)}
    strokes = [each for each in find_strokes(lifts, noise, list(steps.values())) if not each.is_step]
    lifts = _without_ramps(lifts, list(steps.values()))
    bounds = _bounds(strokes, list(steps))
    arrivals = [
        _level(steps[angle % TURN].before if angle % TURN in steps else measured, noise)
        for angle, measured in zip(bounds, lift(np.array(bounds)).tolist(), strict=True)
    ]
    segments: list[Segment] = []
    level = _level(steps[0.0].after, noise) if 0.0 in steps else arrivals[-1]
    for (start, end), arrival in zip(pairwise(bounds), arrivals[1:], strict=True):
        middle = (start + end) / 2
        stroke = next((each for each in strokes if (middle - each.start) % TURN < each.end - each.start), None)
        if stroke and abs(arrival - level) > noise:
            segments.append(_stroke(Segment(start, end, level, arrival), stroke, lifts, noise))
        elif segments and segments[-1].motion == "dwell":
            segments[-1] = replace(segments[-1], end=end)
        else:
            segments.append(Segment(start, end, level, level))
        level = segments[-1].end_lift
        if step := steps.get(end % TURN):
            segments.append(Segment(end, end, level, level := _level(step.after, noise)))
    rough = Programme(tuple(segments), doubt=_LEAST_JUMP)
    window = max(min(max(_NARROWEST, 100 * noise / rough.height), _WIDEST), spacing * (spacing < 2 * _WIDEST))
    corners = [angle for angle, _ in rough.jumps("velocity") if _is_corner(lift, angle, window, rough.height, noise)]
    return MeasuredProgramme(rough.segments, rough.doubt, frozenset(corners))


def _without_ramps(lifts: Array, steps: list[Sudden]) -> Array:
    """The measurements on a step's own face take the lift of their side of it."""
    for step in steps:
        past = (np.arange(SAMPLES) * _APART - step.angle + math.pi) % TURN - math.pi
        is_on_face = (past > -step.reach[0]) & (past < step.reach[1])
        lifts = np.where(is_on_face, np.where(past < 0, step.before, step.after), lifts)
    return lifts


def _bounds(strokes: list[Found], steps: list[float]) -> list[float]:
    """The angles at which segments meet, from 0 to a whole turn."""
    edges = {0.0, TURN, *steps}
    for each in strokes:
        for end in (each.start, each.end):
            angle = math.radians(round(math.degrees(end), 4) % 360)  # without the rounding error of a second lap
            if all(abs(angle - edge) > _SHORTEST for edge in edges):
                edges.add(angle)
    return sorted(edges)


def _level(lift: float, noise: float) -> float:
    return 0.0 if lift <= noise else float(lift)


def _stroke(span: Segment, stroke: Found, lifts: Array, noise: float) -> Segment:
    inner = np.arange(math.floor(span.start / _APART + 1e-6) + 1, math.ceil(span.end / _APART - 1e-6))
    angles = np.concatenate([[span.start], inner * _APART, [span.end]])
    shares = np.concatenate([[0], (lifts[inner] - span.start_lift) / span.travel, [1]])
    laps = round(((stroke.start + stroke.end) - (span.start + span.end)) / 2 / TURN) * TURN
    is_whole, fit = span.angle > stroke.end - stroke.start - 1.1 * _SHORTEST, stroke.fit
    # The law was fitted with ends of its own. It is named only if it also holds between the ends that are listed.
    if (
        fit
        and is_whole
        and np.abs(fit.law.rates((angles - span.start) / span.angle)[0] - shares).max() > 1.5 * WORST_FIT
    ):
        fit = None
    return replace(span, law=MeasuredLaw(angles + laps, shares, fit, is_whole, noise / abs(span.travel)))


def _is_corner(lift: Measure, angle: float, window: float, height: float, noise: float) -> bool:
    """Along a smooth bend the slope changes as much on one side or the other. At a corner it does not."""
    before, here, after = np.abs(np.diff(lift(angle + window * np.arange(-2, 3)), 2)).tolist()
    return here > max(0.7 * _LEAST_JUMP * height * window, 4 * noise, 2 * max(before, after))
