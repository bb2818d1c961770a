"""What leaving a step out takes from the paper, judged from the steps' geometry alone."""

import math

import numpy as np
import shapely

from construct.geometry.shapes import Curve, Dot, Line, Round
from construct.problem.targets import grounds
from tests.pencil.apprentice import UNDRAWN

_SAME_LINE = 1.0  # mm
_TICK = 8.0  # mm; a shorter line only marks a point
_OWN_SHARE = 1 / 3


def omission(exercise, steps, number):
    """Its kind, and the numbers of the steps to leave out.

    The kind is "lines" if a good part of the step's lines is neither printed nor drawn by another step, "points" if it
    only plots points, and otherwise "shared". One semicircle serves every stroke of its lift, so those go together.
    """
    step = steps[number - 1]
    omitted = [at for at, each in enumerate(steps, 1) if each is step or _circles(each) & _circles(step)]
    others = [each for at, each in enumerate(steps, 1) if at not in omitted and each.figure == step.figure]
    (ground,) = (each for each in grounds(exercise, exercise.part()) if each.figure == step.figure)
    printed = _lines([*ground.chains, *ground.rays, *ground.given])
    printed += [shapely.linestrings([(0, 0), (ground.turn, 0)])] if ground.turn else []
    rest = shapely.union_all([*printed, *(line for each in others for line in _lines(each.shapes))])
    own = shapely.union_all(_lines(step.shapes))
    if own.length and (own - rest.buffer(_SAME_LINE)).length > _OWN_SHARE * own.length:
        return "lines", omitted
    return "points" if plots(step) else "shared", omitted


def plots(step):
    return sum(isinstance(each, Dot) and each.role in ("pitch", "ordinate") for each in step.shapes) > 3


def _lines(shapes):
    drawn = [each for each in shapes if isinstance(each, Line | Round | Curve) and each.role not in UNDRAWN]
    return [line for each in drawn if (line := shapely.linestrings(each.trail())).length >= _TICK]


def _circles(step):
    """The radii of a stroke's semicircles and rolling circles."""
    rounds = [each for each in step.shapes if isinstance(each, Round) and np.ptp(each.span) > 0.99 * math.pi]
    return {round(each.radius, 3) for each in rounds if step.topic == "stroke"}
