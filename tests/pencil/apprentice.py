"""A student who follows a construction's steps in a hand of their own, and may leave some out.

Lines run long or short, circles shrink to arcs, and points become dots, ticks or crosses. It shares no code with
the marks, and knows a step only by its shapes.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from construct.geometry.shapes import Circle, Curve, Dot, Line, Round
from construct.handout.worksheet import Worksheet, sheet_record, worksheets_pdf
from construct.problem.construction import construct
from construct.problem.targets import targets
from tests.pencil import rendered
from tests.pencil.camera import Shot, take
from tests.pencil.student import Student, circle, spaced

FINISHED = ("outline", "curve", "hidden")
UNDRAWN = ("dimension", "note", "value", "tick", "axis", "grid", "warning", "contact", "rotation", "vector", "limit")
UNDRAWN += ("metal",)
HARDWARE = ("follower", "guide", "pin", "shaft", "hatching")


@dataclass(frozen=True)
class Hand:
    points: str = "dot"  # dot, tick or cross
    dot: float = 0.45  # its radius in mm
    stray: float = 0.15  # mm by which lines miss their places
    arcs: bool = False  # for whole circles
    labels: bool = True

    @staticmethod
    def any(chance):
        style = str(chance.choice(["dot", "dot", "tick", "cross"]))
        return Hand(style, chance.uniform(0.35, 0.6), chance.uniform(0.05, 0.25), *(chance.random(2) < (0.3, 0.6)))


def is_construction(step):
    """Whether a step leaves light ink, and nothing heavier."""
    roles = {shape.role for shape in step.shapes if isinstance(shape, Line | Round | Curve | Dot)} - set(UNDRAWN)
    return bool(roles) and not roles & {*FINISHED, *HARDWARE}


@cache
def blank_sheet(exercise):
    part = exercise.part()
    return rendered(worksheets_pdf([Worksheet(exercise, part)], "A4")), sheet_record(exercise, part)


def sheet_photo(exercise, seed=0, *, method=None, slip=None, omit=(), blank=(), hand=None, shot=None, pen=None):
    """A photo of the worksheet's first page.

    `method` is an exercise whose steps are followed instead, and `slip` a mistake to carry through. `omit` is the
    numbers of steps to leave out, or "all"; `blank` names figures. `pen` is the construction's width and darkness.
    """
    (page, record), chance = blank_sheet(exercise), np.random.default_rng(seed)
    student, hand = Student(page.shape, chance), hand or Hand.any(chance)
    student.thin = pen or student.thin
    steps = (slip.construction() if slip else construct(method or exercise, [(method or exercise).part()])).steps
    for figure, place in record["figures"].items():
        if place["page"] != 1 or figure in blank:
            continue
        own = [target for target in targets(exercise, exercise.part()) if target.figure == figure]
        curves = [slip.curves.get(each.name, each.points) if slip else each.points for each in own]
        student.origin, scale = complex(*place["origin"]), np.array(place["scale"])
        kept = [step for at, step in enumerate(steps, 1) if step.figure == figure and omit != "all" and at not in omit]
        follow(student, kept, scale * rescaling(exercise, steps, figure, curves), hand)
        for curve in curves:
            student.line_in((curve * scale) @ (1, 1j))
    return take(student.on(page), shot or Shot(), chance)


def rescaling(exercise, steps, figure, curves=()):
    """Other steps may take other scales for a diagram, but the sheet's frame does not."""
    curves = curves or [each.points for each in targets(exercise, exercise.part()) if each.figure == figure]
    lines = [shape for step in steps if step.figure == figure == "diagram" for shape in step.shapes]
    lines = [shape.points for shape in lines if isinstance(shape, Curve) and shape.role == "curve"]
    return np.ptp(curves[0], axis=0) / np.ptp(lines[0], axis=0) if lines and curves else 1


def follow(student, steps, scale, hand):
    """The light work of some steps, on a figure drawn `scale` times its size across and up."""
    chance = student.chance

    def place(point):
        return complex(point.x * scale[0], point.y * scale[1]) + complex(*chance.normal(0, hand.stray, 2))

    for step in (step for step in steps if is_construction(step) or step.topic == "base-circle"):
        for shape in (shape for shape in step.shapes if shape.role not in UNDRAWN):
            if isinstance(shape, Line):
                start, end = place(shape.start), place(shape.end)
                way = (end - start) / max(abs(end - start), 1e-9)
                before, after = np.maximum(chance.uniform(-2, 6, 2), -0.05 * abs(end - start))
                student.construct([start - way * before, end + way * after])
            elif isinstance(shape, Round):
                _swing(student, shape, place(shape.centre), shape.radius * scale[1], hand)
            elif isinstance(shape, Curve):
                line = spaced((shape.points * scale) @ (1, 1j))
                for start in range(0, len(line) - 1, 24):
                    student.construct(line[start : start + 19])
            elif isinstance(shape, Dot):
                _mark(student, place(shape.at), hand)
                if shape.label and hand.labels:
                    aside = 4 * np.exp(1j * shape.side.direction) - 1 - 1.3j
                    student.letter(place(shape.at) + aside, str(chance.integers(10)))


def _swing(student, shape, centre, radius, hand):
    first, last = shape.span
    if isinstance(shape, Circle) and hand.arcs and shape.angle is not None:
        half = student.chance.uniform(1.0, 1.8)
        first, last = np.angle(-centre) - half, np.angle(-centre) + half
    student.construct(circle(centre, radius + student.chance.normal(0, hand.stray), first, last - first))


def _mark(student, at, hand):
    if hand.points == "dot":
        for radius in np.arange(hand.dot - 0.2, 0, -0.15):
            student._stroke(student.heavy, circle(at, radius), 0.4, student.thick[1])
        return
    way = np.exp(1j * student.chance.uniform(0, math.pi))
    for arm in (way, way * 1j)[: 1 + (hand.points == "cross")]:
        student.construct([at - 1.4 * arm, at + 1.4 * arm])
