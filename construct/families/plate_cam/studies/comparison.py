"""Every law tried on one of the exercise's own strokes, and judged by the four rules for a good motion."""

import math
from dataclasses import replace

import numpy as np

from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.studies.graph import Graph
from construct.families.plate_cam.studies.motion import unbounded
from construct.formats.units import degrees, number, significant
from construct.formats.wording import all_of
from construct.geometry.plane import LEFT, UP, Box, Point
from construct.geometry.shapes import Shape, Text
from construct.geometry.steps import Construction, Figure, Step
from construct.motion.laws import COMMON_LAWS, LAWS, Law
from construct.motion.peaks import peak_rates, rate_unit
from construct.motion.programme import Programme, Segment
from construct.motion.wording import segment_name

_ROWS = (("s", 0, 1), ("v", 0, 2), ("a", -7.5, 7.5))
_WIDTH, _HEIGHT, _GAP = 20, 20, 6


def compare_laws(exercise: CamExercise, part: CamPart) -> Construction:
    programme, unit, speed = part.programme, rate_unit(part.lift_unit, exercise.rpm), exercise.speed or 1.0
    stroke = max(programme.strokes, key=lambda segment: round(abs(segment.travel) / segment.angle**2, 9))
    index = programme.segments.index(stroke)
    assert stroke.law
    laws = [stroke.law if stroke.law.name == name else law() for name, law in COMMON_LAWS.items()]
    laws += [stroke.law] if stroke.law.name in LAWS.keys() - COMMON_LAWS.keys() else []
    per = f"{unit.name}/{'s' if exercise.speed else 'rad'}"
    table = [("Law", "v factor", f"Peak v, {per}", "a factor", f"Peak a, {per}²", "No jumps", "Finite jerk")]
    shapes: list[Shape] = []
    smooth = []
    for column, law in enumerate(laws):
        tried = replace(stroke, law=law)
        velocity, acceleration = (rate * speed**order / unit.size for order, rate in enumerate(peak_rates(tried), 1))
        jumps = _jumps(programme, index, tried)
        smooth += [] if jumps else [law]
        factors = [number(peak.factor, 3) if math.isfinite(peak.factor) else "∞" for peak in law.peaks]
        table.append(
            (
                law.short[0].upper() + law.short[1:] + (" (used)" if law is stroke.law else ""),
                factors[0],
                significant(velocity),
                factors[1],
                significant(acceleration) if math.isfinite(acceleration) else "∞",
                f"no: {jumps} jumps" if jumps else "yes",
                "no" if jumps else "yes",
            )
        )
        shapes += _column(law, column)
    step = Step(
        "laws",
        "laws",
        f"Compare the laws on the {segment_name(programme, index)}",
        f"The hardest stroke is {part.lift_unit(abs(stroke.travel))} in {degrees(stroke.angle)}. A good "
        "motion (1) does "
        "what the problem asks, (2) has no jump in displacement, velocity or acceleration, (3) keeps its jerk finite, "
        f"and (4) has low peaks. Every law here meets the first rule. {_verdict(smooth, stroke.law)}",
        "Peak velocity is its factor times hω/β, and peak acceleration its factor times hω²/β², so the factors compare "
        "the laws on any stroke.",
        "",
        shapes,
        table=table,
    )
    return Construction({"laws": Figure("The laws compared", part=part.letter * exercise.read_back)}, [step])


def _jumps(programme: Programme, index: int, tried: Segment) -> str:
    """The first of s, v and a that jumps in a stroke or where it meets its neighbours."""
    whole = replace(programme, segments=(*programme.segments[:index], tried, *programme.segments[index + 1 :]))
    for order, symbol in enumerate("sva", 1):
        if any((angle - tried.start + 1e-6) % math.tau <= tried.angle + 2e-6 for angle, _ in unbounded(whole, order)):
            return symbol
    return ""


def _verdict(smooth: list[Law], used: Law) -> str:
    if not smooth:
        return "Between this stroke's neighbours no law meets the second and third, so they need changing too."
    lowest = min(smooth, key=lambda law: law.peaks[1].factor)
    meets = f"Between this stroke's neighbours, {all_of([law.title for law in smooth])} can meet the second and third"
    best = f", and of those {lowest.title} does best on the fourth" if len(smooth) > 1 else ""
    advice = (
        "passes" if any(law is used for law in smooth) else f"suits only lower speeds: for high, use {lowest.title}"
    )
    return f"{meets}{best}. The law used here {advice}."


def _column(law: Law, column: int) -> list[Shape]:
    """A unit rise between dwells, to the same scales for every law."""
    motion, left = Segment(0, 1, 0, 1, law).sampled(41), column * (_WIDTH + _GAP)
    shapes: list[Shape] = [Text(Point(left + _WIDTH / 2, _HEIGHT + 1), law.short, role="axis", side=UP)]
    for row, ((symbol, low, high), values) in enumerate(
        zip(_ROWS, (motion.lift, motion.velocity, motion.acceleration), strict=True)
    ):
        bottom = -row * (_HEIGHT + _GAP / 2)
        graph = Graph(Box(left, bottom, left + _WIDTH, bottom + _HEIGHT), low, high, span=1)
        ends = (0, values[-1] if row == 0 else 0)
        shapes += [*graph.axes(), graph.curve(np.pad(motion.angle, 1, "edge"), np.pad(values, 1, constant_values=ends))]
        if column == 0:
            shapes.append(Text(Point(left - 2, bottom + _HEIGHT / 2), symbol, role="axis", side=LEFT))
        if row == 2 and math.isinf(law.peaks[1].factor):
            shapes += [*graph.infinite(0, 1), *graph.infinite(1, -1)]
    return shapes
