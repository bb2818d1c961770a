"""Checking a photo or a scan of a cam on plain paper."""

import math
from dataclasses import replace

import numpy as np

from construct.check.comparison.attempts import Attempt, Backdrop, asked
from construct.check.comparison.compare import compare
from construct.check.options import Options
from construct.check.photos.centre import find_centre
from construct.check.photos.flatten import FINE
from construct.check.photos.judging import judged, outline_in, right_but_for_size
from construct.check.photos.paper import plain_mapping
from construct.check.photos.pictures import Picture, Unreadable
from construct.check.photos.strokes import Ink
from construct.check.result import Result
from construct.drawing.scales import ratio
from construct.errors import InputError
from construct.geometry.plane import Point, lengths
from construct.problem.exercise import Exercise

_NO_CENTRE = (
    "The cam's centre cannot be found from its circles. Draw the whole base circle, or give the centre with "
    "--centre X,Y: millimetres from the paper's left and top edges, as the picture shows them."
)


def check_plain(picture: Picture, exercise: Exercise, options: Options) -> Result:
    part, scale = exercise.part(options.part), options.scale or 1.0
    target = asked(exercise, part)[0]
    if target.course != "loop":
        raise Unreadable(
            "No worksheet was found, and on plain paper this drawing has no known place. Draw it on the page from "
            '"construct sheet", or give its points as a table.'
        )
    mapping, paper = plain_mapping(picture, options.paper)
    page = mapping.flattened(picture.grey)
    ink, rim = np.zeros_like(page.ink), (slice(round(2.5 * FINE), -round(2.5 * FINE)),) * 2
    ink[rim] = page.ink[rim]  # without the paper's own edge
    if options.centre and not all(0 < at < side for at, side in zip(options.centre, mapping.size, strict=True)):
        raise InputError("the centre is off the paper. Give it in millimetres from the left and top edges.")
    found = (Point(*options.centre), True) if options.centre else find_centre(ink)
    if found is None:
        raise Unreadable(_NO_CENTRE)
    centre, sure = found
    trace = outline_in(page, Ink(ink, centre), 0.6 * min(mapping.size))
    backdrop = Backdrop(page.evened(), centre * FINE, FINE, page)
    drawings = (
        [Attempt(target=target, trace=trace, backdrop=backdrop, scale=(scale, scale), any_way_up=True)] if trace else []
    )
    comparisons = [compare(drawing, options.tolerance) for drawing in drawings]
    if trace and not comparisons[0].passed:
        # An outline that is nearly a circle has a centre of its own, which is not the cam's.
        if not sure or (not options.centre and not trace.light.any() and 0.5 < np.ptp(lengths(trace.points)) < 2.5):
            raise Unreadable(_NO_CENTRE)
        size = right_but_for_size(comparisons[0]) if paper == "A4" and not options.paper else None
        if size and abs(size * math.sqrt(2) - 1) < 0.02:
            raise Unreadable("The drawing would be right on A3 paper. Say which size it is, as in --paper A3.")
    note = f"Measured as a drawing at {ratio(scale)}" + (
        f" on {paper} paper." if paper else ", by the scan's resolution."
    )
    return replace(
        judged(comparisons, exercise, part, options.tolerance, [] if trace else [target.name], []), notes=(note,)
    )
