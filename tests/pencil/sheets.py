"""A simulated student fills in the worksheet of any family: the steps' own lines, and then a given curve over them."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely

from construct.drawing.pens import ROLES
from construct.geometry.shapes import Arc, Curve, Dot, Line, Spot
from construct.handout.worksheet import Worksheet, sheet_record, worksheets_pdf
from construct.problem.construction import construct
from construct.problem.slips import Slip
from construct.problem.targets import targets
from tests.pencil import rendered
from tests.pencil.camera import Shot, take
from tests.pencil.cams import xy
from tests.pencil.student import Student, spaced

STEP = 0.3  # mm between the points of a pencil line
_FINISHED = ("outline", "curve", "hidden")


@dataclass(frozen=True)
class Filled:
    content: bytes  # the picture
    error: float  # the furthest that the pencil and the answer really lie apart, in mm of paper
    lines: dict[str, np.ndarray]  # where the pencil went for each target, from its figure's origin


@lru_cache(4)
def blank_page(exercise, paper, number):
    return rendered(worksheets_pdf([Worksheet(exercise, exercise.part())], paper), number - 1)


def filled_sheet(exercise, mistake=None, seed=0, *, shot=None, paper="A4", number=1, curves=None):
    """A photo of one page, drawn rightly or with a mistake: a Slip, "local-error", "incomplete" or "unlined".

    `curves` replaces some targets' curves, by name.
    """
    chance, part, page = np.random.default_rng(seed), exercise.part(), blank_page(exercise, paper, number)
    slip, student = mistake if isinstance(mistake, Slip) else None, Student(page.shape, chance)
    construction = slip.construction() if slip and slip.construction else construct(exercise, [part])
    curves, errors, lines = {**(slip.curves if slip else {}), **(curves or {})}, [0.0], {}
    for figure, place in sheet_record(exercise, part, paper)["figures"].items():
        own = [each for each in targets(exercise, part) if each.figure == figure]
        if place["page"] != number or not own:
            continue
        student.origin = complex(*place["origin"])

        def on_paper(points, scale=place["scale"]):
            return (points * scale) @ (1, 1j)

        _construct(student, [each for _, step in construction.numbered(figure) for each in step.shapes], on_paper)
        for target in own if mistake != "unlined" else ():
            answers = [on_paper(each) for each in (target.points, *target.also_right)]
            curve = on_paper(curves.get(target.name, target.points))
            if mistake and chance.random() < 0.5:  # the right answer, rubbed out, is what would tempt a tracer
                student.rub_out(answers[0])
            dashed = slip.dashed.get(target.name, target.dashed) if slip else target.dashed
            lines[target.name] = _line_in(student, curve, dashed, mistake if not lines else None)
            errors.append(min(_apart(lines[target.name], each) for each in answers))
    error = math.inf if mistake == "unlined" else max(errors)
    return Filled(take(student.on(page), shot or Shot(), chance), error, lines)


def _construct(student, shapes, on_paper):
    """Nothing is rubbed out. Most students line in the links and the hardware as heavily as the curve, or more so."""
    chance, (width, darkness) = student.chance, student.thick
    solid = (width * chance.uniform(0.9, 1.25), darkness) if chance.random() < 0.75 else student.thin
    letters_heavily, dimensions, overswing = chance.random() < 0.4, chance.random() < 0.5, chance.uniform(0, 12)
    for shape in shapes:
        role = ROLES[shape.role]
        if role.fleeting or shape.role == "metal" or (shape.role == "dimension" and not dimensions):
            continue
        points = on_paper(shape.trail())
        if isinstance(shape, Spot):
            if isinstance(shape, Dot):
                student.mark(points[0])
            words = shape.lettering.translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")).encode("ascii", "ignore")
            place = points[0] + chance.uniform(2, 4) * 1j ** chance.uniform(0, 4) - 1 - 1j
            student.letter(place, words.decode()[:3], letters_heavily)
        elif not (isinstance(shape, Curve) and shape.role in _FINISHED):
            pen = solid if role.pen.width >= 0.35 else (student.thin[0], student.thin[1] * chance.uniform(0.8, 1.15))
            if pen is not solid and isinstance(shape, Arc | Line):
                points = _run_on(points, chance.uniform(0, overswing if isinstance(shape, Arc) else 3))
            points = spaced(points + complex(*chance.normal(0, 0.1, 2)))
            dash = 30 if role.pen.dashes else len(points)
            for start in range(0, len(points) - 1, dash + 5):
                student._stroke(student.heavy if pen is solid else student.light, points[start : start + dash], *pen)


def _run_on(points, length):
    """A line or an arc, carried past both ends as a rule or a compass carries it."""
    steps = np.diff(points)
    if np.abs(steps).min() < 1e-9:
        return points
    bend = np.angle(steps[1] / steps[0]) / abs(steps[0]) if len(steps) > 1 else 0.0
    gone = np.arange(STEP, length, STEP)
    before = points[0] - np.cumsum(STEP * np.exp(1j * (np.angle(steps[0]) - bend * gone)))
    after = points[-1] + np.cumsum(STEP * np.exp(1j * (np.angle(steps[-1]) + bend * gone)))
    return np.concatenate([before[::-1], points, after])


def _line_in(student, curve, dashed, mistake):
    chance, points = student.chance, spaced(curve)
    count, gone = len(points), np.concatenate([[0], np.cumsum(np.abs(np.diff(curve)))])
    hidden = np.zeros(count) if dashed is None else np.interp(np.linspace(0, gone[-1], count), gone, dashed)
    # The hand's wander belongs to the place, so that a line which is gone over twice stays one line.
    waves = chance.normal(0, 0.12, (4, 2))
    wander = np.exp(1j * (xy(points) @ waves.T + chance.uniform(0, 7, 4))).mean(axis=1)
    points = points + chance.uniform(0.1, 0.35) * wander
    if mistake == "local-error":
        at = int(count * chance.uniform(0.05, 0.95))
        bump = np.exp(-0.5 * ((np.arange(count) - at) * STEP / chance.uniform(3, 7)) ** 2)
        chord = points[min(at + 8, count - 1)] - points[max(at - 8, 0)]
        points = points + bump * chance.uniform(2.2, 5) * chance.choice([-1j, 1j]) * np.exp(1j * np.angle(chord))
    if mistake == "incomplete":
        kept = slice(int(count * chance.uniform(0.55, 0.88)))
        points, hidden = (each[:: 1 if count % 2 else -1][kept] for each in (points, hidden))
    (width, darkness), period = student.thick, int(chance.integers(11, 18))
    pressure = 1 + (0.04 if student.ink else 0.16) * student._drift(len(points), (2, 5, 9, 23))
    for start in range(0, len(points) - 1, period):
        is_hidden, is_lifted = hidden[start] > 0.5, chance.random() < 0.04  # to move the French curve
        piece = points[start : start + (int(0.65 * period) if is_hidden else period - 4 * is_lifted) + 1]
        student._stroke(student.heavy, piece, width * (0.7 if is_hidden else 1), darkness * pressure[start])
    return points


def _apart(first, second):
    lines = [shapely.simplify(shapely.linestrings(xy(each)), 0.01) for each in (first, second)]
    points = [shapely.points(xy(spaced(each, 0.5))) for each in (second, first)]
    return float(max(shapely.distance(*pair).max() for pair in zip(points, lines, strict=True)))
