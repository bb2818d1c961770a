"""A drawing against the true curve: its errors, what is missing, and its score."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from construct.check.comparison.drawings import Diagram, Drawing, Version
from construct.check.photos.strokes import evenly, nearest, running_median, runs
from construct.families.plate_cam.diagram import answer_stations
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import TURN, Array, Mask, lengths, turned

_CORNER = 0.5  # mm that tracing may round off a sharp corner
_PULL = 0.35  # mm
_FURTHEST = math.radians(30)  # that any part of a stroke may be from a measurement
_MOST_LISTED = 100  # measurements; more are a whole curve, which must not lack its dwells either
WITHIN_MARKS, CLOSENESS_MARKS = 70, 30


@dataclass(frozen=True)
class StationError:
    label: str
    angle: float  # of the cam, in degrees
    error: float | None  # positive outside the outline or above the diagram; None where nothing is drawn


@dataclass(frozen=True, eq=False)
class Comparison:
    drawing: Drawing
    tolerance: float
    curve: Array  # the true one, lying as the drawing does
    errors: Array  # of each point of the drawing
    angles: Array  # the cam angle of each
    max_error: float
    worst_at: float
    complete: float  # the share of the curve that is there
    missing_at: float | None  # a cam angle in the longest gap
    stations: list[StationError]
    sketch: tuple[Array, Array]  # a rough true curve, and the cam angle of each of its points

    def place(self, angle: float) -> Array:
        """Roughly where the true curve is at a cam angle."""
        points, angles = self.sketch
        order = np.argsort(angles, kind="stable")
        rough = np.array([[np.interp(angle, angles[order], column) for column in points[order].T]])
        curve = evenly(self.curve)
        return curve[nearest(rough, curve)[0]]

    def gaps(self) -> list[Array]:
        """The pieces of the true curve for which nothing was drawn."""
        trace, curve = self.drawing.trace, evenly(self.curve)
        missing = ~trace.drawn[nearest(curve, trace.points)]
        return [curve[run] for run in runs(missing, self.drawing.figure == "cam")]

    @property
    def passed(self) -> bool:
        return self.complete == 1 and round(self.max_error, 2) <= self.tolerance

    @property
    def within(self) -> float:
        """The share of what is there that lies within the tolerance."""
        return float((np.abs(self.errors[self.drawing.trace.drawn]).round(2) <= self.tolerance).mean())

    @property
    def closeness(self) -> float:
        """1 up to half the tolerance, falling to 0 at three times it."""
        return float(np.clip((3 - self.max_error / self.tolerance) / 2.5, 0, 1))

    @property
    def score(self) -> float:
        return self.complete * (round(WITHIN_MARKS * self.within) + round(CLOSENESS_MARKS * self.closeness))


def compare(drawing: Drawing, exercise: CamExercise, part: CamPart, tolerance: float) -> Comparison:
    answer = Version(part.programme, part.cam)
    curve = drawing.exact(answer)
    turn = drawing.turn(evenly(curve, 1.0))
    curve, points = turned(curve, turn), drawing.trace.points
    errors = drawing.errors(curve)
    if drawing.backdrop:
        # A dot or a crossing line pulls the trace aside for a moment, and tracing rounds a corner.
        # The tip of a real spike looks the same, so a large error is left nearly as it is.
        pull = np.interp(np.abs(errors), (1.0, 1.8), (_PULL, 0.05))
        errors += (running_median(errors, 4.0, drawing.figure == "cam") - errors).clip(-pull, pull)
    drawing = _without_construction(drawing, np.abs(errors) > tolerance)
    drawn = drawing.trace.drawn

    sketch, sketched = drawing.sketch(answer)
    sketch = turned(sketch, turn)
    angles = points[:, 0] / drawing.width * TURN if isinstance(drawing, Diagram) else sketched[nearest(points, sketch)]
    worst = int(np.argmax(np.abs(errors) * drawn))
    max_error, worst_at = float(abs(errors[worst])), float(angles[worst])
    if drawing.measured:
        complete, missing_at = _coverage(drawing, angles, exercise, part)
        stations = [StationError("", math.degrees(a), e) for a, e in zip(angles.tolist(), errors.tolist(), strict=True)]
        stations.sort(key=lambda station: station.angle)
        if len(points) > _MOST_LISTED:
            stations = _stations(drawing, errors, turn, exercise, part)
    else:
        gap = max(runs(~drawn, drawing.figure == "cam"), key=len, default=None)
        complete, missing_at = float(drawn.mean()), None if gap is None else float(angles[gap[len(gap) // 2]])
        stations = _stations(drawing, errors, turn, exercise, part)
        # A line can lie close to the true curve everywhere, and still cut off a narrow lobe.
        if gap is None and (skipped := _skipped(drawing, curve))[1] > max_error:
            max_error, worst_at = skipped[1], float(sketched[nearest(skipped[0][None], sketch)[0]])
    return Comparison(
        drawing,
        tolerance,
        curve,
        errors,
        angles,
        max_error,
        worst_at,
        complete,
        missing_at,
        stations,
        (sketch, sketched),
    )


def _without_construction(drawing: Drawing, astray: Mask) -> Drawing:
    """Where the heavy line stops, the path goes on along some construction line. That part was never drawn."""
    trace = drawing.trace
    drawn = trace.drawn.copy()
    for run in runs(trace.light & trace.drawn, drawing.figure == "cam"):
        drawn[run] = astray[run].mean() < 0.3
    return replace(drawing, trace=replace(trace, drawn=drawn)) if drawn.any() else drawing


def _skipped(drawing: Drawing, curve: Array) -> tuple[Array, float]:
    """The point of the true curve that is furthest from the drawing, and how far."""
    points, wanted = drawing.trace.points, evenly(curve, 0.5)
    if drawing.figure == "cam":
        points = np.concatenate([points, points[:1]])
        # Near the tip of a cusp its two sides are one pencil line.
        blunt = shapely.Polygon(curve).buffer(-_CORNER).buffer(_CORNER + 0.05)
        kept = shapely.contains_xy(blunt, wanted)
        wanted = wanted[kept] if drawing.backdrop and kept.any() else wanted
    else:  # a drop at either end lies on the frame, and the trace stops just short of that
        wanted = wanted[(wanted[:, 0] > curve[0, 0] + 2) & (wanted[:, 0] < curve[-1, 0] - 2)]
    distance = shapely.distance(shapely.points(wanted), shapely.simplify(shapely.linestrings(points), 0.02))
    return wanted[distance.argmax()], float(distance.max()) - _CORNER


def _coverage(drawing: Drawing, angles: Array, exercise: CamExercise, part: CamPart) -> tuple[float, float | None]:
    """The share of the strokes that some measurement is near. A stroke's ends alone say nothing of its law."""
    dense, angles = len(angles) > _MOST_LISTED, np.unique(angles)
    near, places, answer = [], [], Version(part.programme, part.cam)
    sketch, sketched = drawing.sketch(answer)
    for stroke in part.programme.timed if dense else part.programme.strokes:
        own = np.linspace(stroke.start, stroke.end, 25)
        # What undercutting has cut away can be measured only where the follower really bears.
        borne = sketched[nearest(drawing.at_stations(answer, own, part.programme.lift(own)), sketch)]
        apart = np.abs((np.array([own, borne])[..., None] - angles + TURN / 2) % TURN - TURN / 2).min(axis=(0, 2))
        reach = min(max(_FURTHEST, stroke.angle / exercise.divisions / 2), max(0.4 * stroke.angle, _FURTHEST / 2))
        reach = _FURTHEST / 3 if dense else reach
        near.append(apart <= reach + 0.06)
        places.append(own)
    covered = np.concatenate(near)
    gap = max(runs(~covered, closed=False), key=len, default=None)
    return float(covered.mean()), None if gap is None else float(np.concatenate(places)[gap[len(gap) // 2]])


def _stations(drawing: Drawing, errors: Array, turn: float, exercise: CamExercise, part: CamPart) -> list[StationError]:
    stations = answer_stations(exercise, part)
    angles, lifts = np.array([(station.angle, station.lift) for station in stations]).T
    places = turned(drawing.at_stations(Version(part.programme, part.cam), angles, lifts), turn)
    own = nearest(places, drawing.trace.points)
    away = lengths(places - drawing.trace.points[own])
    sizes = np.where(
        (away > np.abs(errors[own]) + 1) & (not drawing.measured), np.copysign(away, errors[own]), errors[own]
    )
    return [
        StationError(station.label, math.degrees(station.angle), size if drawn else None)
        for station, size, drawn in zip(stations, sizes.tolist(), drawing.trace.drawn[own], strict=True)
    ]
