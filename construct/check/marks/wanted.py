"""The ink that a step must leave, whoever draws it: its lines and its points, without lettering or hardware."""

import math
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass, replace
from functools import cached_property

import numpy as np

from construct.check.marks.pencil import Places, as_places
from construct.geometry.plane import TURN, Array, Box, Point, lengths, rows, turned
from construct.geometry.shapes import Circle, Curve, Dot, Line, Round, Shape
from construct.geometry.steps import Step

PITCH = 0.5  # mm between the places at which a line is looked at
_SCRATCH = 8.0  # mm; a shorter line only marks a point, as a dot would
_PRODUCED = 12.0  # mm
_LONGEST = 2000.0  # mm of one line that is looked at so closely

_HARDWARE = frozenset({"follower", "guide", "pin", "shaft", "hatching", "metal", "rotation"})
_LETTERING = frozenset({"dimension", "note", "value", "tick", "axis", "grid", "warning"})
_DRESSING = _HARDWARE | _LETTERING | {"vector", "limit", "comparison", "contact"}
_FINISHED = frozenset({"outline", "curve", "hidden"})
_PLOTTED = frozenset({"pitch", "ordinate"})
_AIDS = frozenset({"centre", "projector", "pitch-curve", "limit-circle"})  # many a right drawing does without
_LAYOUT = frozenset({"frame", "centre"})

Key = tuple[str, tuple[int, ...], int]


@dataclass(frozen=True, eq=False)
class Rule:
    """One line of a construction, as it lies on the paper."""

    points: Array  # `PITCH` apart
    shape: Shape
    centre: Point | None = None  # if a compass draws it

    @property
    def length(self) -> float:
        return len(self.points) * PITCH

    @cached_property
    def places(self) -> Places:
        return as_places(self.points)

    @cached_property
    def ways(self) -> Places:
        """Its direction at each point."""
        along = np.gradient(self.places)
        return along / np.maximum(np.abs(along), 1e-9)

    @cached_property
    def course(self) -> bytes:
        """The same for two rules that lie alike."""
        return self.points[[0, len(self.points) // 3, -1]].round(2).tobytes()

    def produced(self, length: float) -> Array:
        """Its points, and for a straight line more of them beyond each end."""
        if not isinstance(self.shape, Line):
            return self.points
        beyond = np.arange(PITCH, length, PITCH)[:, None] * (self.ways[0].real, self.ways[0].imag)
        return np.concatenate([self.points[0] - beyond, self.points, self.points[-1] + beyond])

    def through_end(self, dots: Array) -> "Rule | None":
        """A piece of the same line on both sides of the point at which it ends: it may come from the other side."""
        ends = [end for end in self.points[[0, -1]] if len(dots) and lengths(dots - end).min() < PITCH]
        if not ends or isinstance(self.shape, Curve):
            return None
        along = np.arange(-_PRODUCED, _PRODUCED, PITCH)
        if self.centre is None:
            return Rule(ends[-1] + along[:, None] * (self.ways[0].real, self.ways[0].imag), self.shape)
        arm = ends[-1] - tuple(self.centre)
        return Rule(turned(arm, along / lengths(arm)) + tuple(self.centre), self.shape, self.centre)

    @property
    def station(self) -> float | None:
        """The angle at which it is ruled, if it is a station's straight line."""
        angle = self.shape.angle
        return round(angle, 6) if angle is not None and isinstance(self.shape, Line) else None

    @property
    def is_scratch(self) -> bool:
        return self.length < _SCRATCH

    @property
    def is_aid(self) -> bool:
        return self.shape.role in _AIDS

    @property
    def is_main_circle(self) -> bool:
        """A circle or semicircle that belongs to no one station."""
        if not isinstance(self.shape, Round) or self.shape.angle is not None or self.is_scratch:
            return False
        return self.shape.span[1] - self.shape.span[0] > 0.45 * TURN


@dataclass(frozen=True, eq=False)
class Wanted:
    """What one step adds."""

    key: Key  # the same for the steps of two methods that stand for one another
    step: Step
    rules: Sequence[Rule]
    dots: Array  # its plotted points if it plots, and otherwise the points that it divides at
    angles: Sequence[float | None]  # of the dots
    plots: bool
    finishes: bool  # it lines in a curve that was asked for
    is_extra: bool = False  # the curves do not rest on it: a picture of the mechanism, or a tangent drawn afterwards

    @property
    def courses(self) -> set[bytes]:
        return {rule.course for rule in self.rules}

    @property
    def is_one_station(self) -> bool:
        return len({*self.angles, *(rule.shape.angle for rule in self.rules)} - {None}) == 1


def wanted(
    steps: Sequence[Step], scale: tuple[float, float], curves: Sequence[Array], is_needless: Callable[[Shape], bool]
) -> list[Wanted]:
    """For the steps of one figure. `curves` are its targets, which are finished lines whatever their pen."""
    found: list[Wanted] = []
    for step in steps:
        shapes = [shape for shape in step.shapes if shape.role not in _DRESSING and not is_needless(shape)]
        finished = [shape for shape in shapes if shape.role in _FINISHED or _is_one_of(shape, curves)]
        lines = [shape for shape in shapes if isinstance(shape, Line | Round | Curve) and shape not in finished]
        rules = [rule for shape in lines if (rule := _rule(shape, scale))]
        stations = [shape for shape in shapes if isinstance(shape, Dot) and shape.angle is not None]
        plotted = [dot for dot in stations if dot.role in _PLOTTED]
        # A frame or a first position has corners on the curve, and yet is only setting out.
        is_layout = not found or step.topic == "rectangle" or any(shape.role in _LAYOUT for shape in lines)
        is_halved_stroke = step.topic == "stroke" and len(plotted) == len(stations) == 1
        plots = (len(plotted) > 1 or is_halved_stroke) and not is_layout
        dots = plotted if plots else [dot for dot in stations if dot.role not in _PLOTTED or not rules]
        divisions = [shape for shape in shapes if isinstance(shape, Dot) and shape.angle is None]
        if not dots and len(divisions) > 2 and not any(rule.is_main_circle for rule in rules):
            dots = divisions
        finishes = bool(finished) and (step.topic in _FINISHED or any(_is_one_of(s, curves) for s in finished))
        if rules or dots or finishes:
            key = step.topic, step.segments, sum(each.key[:2] == (step.topic, step.segments) for each in found)
            places = np.array([tuple(dot.at) for dot in dots]).reshape(-1, 2) * scale
            angles = [dot.angle for dot in dots]
            found.append(Wanted(key, step, () if finishes else rules, places, angles, plots and not finishes, finishes))
    last = max((index for index, each in enumerate(found) if each.finishes), default=len(found))
    before = [replace(each, is_extra=_pictures_parts(each) and not each.plots) for each in found[: last + 1]]
    return [*before, *(replace(each, is_extra=True) for each in found[last + 1 :] if not _pictures_parts(each))]


def _pictures_parts(wanted: Wanted) -> bool:
    """Whether it shows the parts, or where they touch: neither is needed to find a curve."""
    return any(shape.role in ("follower", "shaft", "contact") for shape in wanted.step.shapes)


def stations(steps: Sequence[Wanted]) -> frozenset[float]:
    """The angles at which some steps plot points."""
    return frozenset(round(angle or 0.0, 6) for each in steps if each.plots for angle in each.angles)


def _is_one_of(shape: Shape, curves: Sequence[Array]) -> bool:
    if not isinstance(shape, Curve) or shape.role in _LAYOUT:
        return False
    box = astuple(shape.box)
    return any(math.dist(box, astuple(Box.around(curve))) < 0.05 for curve in curves)


def _rule(shape: Shape, scale: tuple[float, float]) -> Rule | None:
    if isinstance(shape, Round):
        # A diagram's two scales may change apart, and a compass still draws a circle: on the heights.
        centre = Point(shape.centre.x * scale[0], shape.centre.y * scale[1])
        return compass_rule(shape, centre, shape.radius * scale[1])
    points = spaced(shape.trail() * scale)
    return Rule(points, shape) if len(points) > 3 else None


def compass_rule(shape: Round, centre: Point, radius: float) -> Rule | None:
    first, last = shape.span
    count = math.ceil(min((last - first) * radius, _LONGEST) / PITCH)
    around = np.linspace(first, last, count, endpoint=not isinstance(shape, Circle))
    points = rows(centre.x + radius * np.cos(around), centre.y + radius * np.sin(around))
    return Rule(points, replace(shape, radius=radius), centre) if count > 3 else None


def spaced(path: Array) -> Array:
    gone = np.concatenate([[0], np.cumsum(lengths(np.diff(path, axis=0)))])
    steps = np.linspace(0, gone[-1], math.ceil(min(gone[-1], _LONGEST) / PITCH) + 1)
    return rows(np.interp(steps, gone, path[:, 0]), np.interp(steps, gone, path[:, 1]))
