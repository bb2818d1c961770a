"""Checking a CAD drawing. The outline is picked from among its lines by their shapes, never by the answer."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from construct.check.cad.any_curves import any_curves
from construct.check.comparison.attempts import Attempt, asked, bare_trace
from construct.check.comparison.compare import compare
from construct.check.ink.strokes import SPACING, Trace, evenly
from construct.check.options import Options
from construct.check.result import Result, judge
from construct.errors import InputError
from construct.formats.fields import LONGEST
from construct.formats.outlines.centres import circle_of
from construct.formats.outlines.chains import chained, is_closed
from construct.formats.outlines.loops import cam_loop, is_parallel
from construct.formats.outlines.strands import drawing_strands
from construct.formats.outlines.subject import Subject, centred
from construct.formats.units import Unit
from construct.geometry.plane import TURN, Array, Point, lengths
from construct.problem.exercise import Exercise
from construct.problem.targets import Target, grounds

_OUTLINE = ("outline",)
_FINISHED = ("outline", "curve", "hidden")  # the layers on which Construct saves finished lines
_ROUND = 0.01  # mm by which the points of an arc may stray from it
_SLIP = 0.5  # mm; a smaller gap in an outline is only a missed snap


def check_cad(content: bytes, kind: str, exercise: Exercise, options: Options) -> Result:
    part, scale, notes = exercise.part(options.part), options.scale or 1.0, list[str]()
    main = asked(exercise, part)[0]
    targets = [each for each in asked(exercise, part) if each.figure == main.figure]
    ground = next(each for each in grounds(exercise, part) if each.figure == main.figure)
    is_one_loop = main.course == "loop" and len(targets) == 1
    strands = drawing_strands(content, kind, exercise.unit, notes, layers=_OUTLINE if is_one_loop else _FINISHED)
    if not strands:
        raise InputError("the drawing has no lines. Export it again, with the curve in it.")
    if max(np.abs(strand).max() for strand in strands) > 10 * LONGEST:
        raise InputError(f"the drawing is past the limit of {exercise.unit(LONGEST)}. Check its units.")
    # An SVG's own y runs down the page.
    given = np.array(options.centre) * (1, -1 if kind == "svg" else 1) if options.centre else None
    ruled = _every_line(content, kind, exercise.unit)
    attempts: Sequence[Attempt | None]
    if ground.turn:
        attempts = [_diagram(strands, main, scale)]
    elif is_one_loop:
        trace, centre = _outline(strands, None if given is None else Point.of(given), exercise.unit, notes)
        attempts = [Attempt(target=main, trace=trace, scale=(scale, scale), origin=centre)]
    else:
        attempts = any_curves(strands, ruled or (), given, targets, exercise, part, options, notes)
    blank = [target.name for target, attempt in zip(targets, attempts, strict=True) if attempt is None]
    assessments = [compare(each, options.tolerance) for each in attempts if each]
    result = judge(assessments, exercise, part, options.tolerance, blank)
    return replace(result, notes=(*notes, *result.notes), ruled=ruled)


def _every_line(content: bytes, kind: str, unit: Unit) -> list[Array] | None:
    """None if the other layers cannot be read, which leaves the construction unchecked."""
    try:
        return drawing_strands(content, kind, unit, [], layers=())
    except InputError:
        return None


def _outline(strands: list[Array], given: Point | None, unit: Unit, notes: list[str]) -> tuple[Trace, Point]:
    """And the centre that it goes round."""
    subject, centre = centred(strands, given, unit, notes, "give the centre with --centre X,Y")
    if not subject.chains:
        raise InputError("the drawing has only dots. Check its units, and export it again.")
    circles = [chain for chain in subject.chains if is_closed(chain) and circle_of(chain)]
    chains = [chain for chain in subject.chains if not any(chain is circle for circle in circles)]
    for lines in (chains, circles):
        around = [line for line in lines if _sweep(line) > 0.3 * TURN]
        # Arcs about the centre are construction, unless there is nothing else.
        if around := [line for line in around if np.ptp(lengths(line)) > 2 * _ROUND or lines is circles]:
            break
    else:
        raise InputError("no outline goes round the cam centre. Draw it as one closed shape, on a layer named outline.")
    around.sort(key=lambda line: (_sweep(line) < 0.9 * TURN, -float(lengths(evenly(line)).mean())))
    if len(around) > 1 and is_parallel(around[1], around[0]):
        del around[0]  # the pitch curve
    gap = float(lengths(around[0][0] - around[0][-1]))
    ring = np.concatenate([around[0], around[0][:1]])
    if gap <= _SLIP:
        others = [line for line in around[1:] if _sweep(line) > 0.9 * TURN and lines is chains]
        ring = cam_loop(Subject([ring, *others], []), unit, notes)
    points = _dense(ring)
    on_line = shapely.dwithin(shapely.points(points), shapely.linestrings(around[0]), _SLIP / 2 + _ROUND)
    return Trace(points, on_line, np.zeros(len(points), dtype=bool)), centre


def _dense(line: Array) -> Array:
    """Points at even steps, as a trace has, and no corner lost between them."""
    simple = shapely.simplify(shapely.linestrings(line), 0.002)
    return shapely.get_coordinates(shapely.segmentize(simple, max(SPACING, simple.length / 20_000)))


def _sweep(line: Array) -> float:
    """The angle through which a line goes round the origin. No straight line counts."""
    return abs(float(np.diff(np.unwrap(np.arctan2(line[:, 1], line[:, 0]))).sum())) if len(line) > 3 else 0.0


def _diagram(strands: list[Array], target: Target, scale: float) -> Attempt:
    """The widest line that climbs and falls without turning back. Its width is the whole motion's."""
    candidates, comes_back = [], abs(target.points[0, 1] - target.points[-1, 1]) < 1e-6
    for line in [*strands, *chained(strands)[0]]:
        line = line[::-1] if line[0, 0] > line[-1, 0] else line
        steps = np.diff(line, axis=0)
        sloping = (np.abs(steps) > 1e-4).all(axis=1).sum()
        ends_level = abs(line[0, 1] - line[-1, 1]) < 0.3 * np.ptp(line[:, 1])
        if steps[:, 0].min() > -_ROUND and sloping and (ends_level or not comes_back):
            candidates.append(line)
    curve = max(candidates, key=lambda line: (round(np.ptp(line[:, 0])), len(line)), default=None)
    if curve is None or np.ptp(curve[:, 0]) < 20:
        raise InputError(
            "this exercise asks for the displacement diagram, and none was found. Draw its curve as one line from "
            "0° to 360°, on a layer named outline."
        )
    points = _dense(curve - curve.min(axis=0))
    scales = float(points[-1, 0] / target.points[-1, 0]), scale
    return Attempt(target=target, trace=bare_trace(points), scale=scales, origin=Point.of(curve.min(axis=0)))
