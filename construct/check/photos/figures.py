"""What is drawn in each figure's place on a flattened worksheet, by the tracer that suits its targets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from construct.check.comparison.attempts import Attempt, Backdrop, FigureView, Scale, asked
from construct.check.comparison.claiming import Linework
from construct.check.comparison.normals import AROUND
from construct.check.comparison.offsets import along
from construct.check.comparison.pieces import Pieces
from construct.check.comparison.strands import Strand
from construct.check.ink.flatten import FINE, FlatPage
from construct.check.ink.strokes import SPACING, Ink, Trace, nearest, runs
from construct.check.photos.any_curve import trace_lines
from construct.check.photos.judging import LEAST_LINE, outline_in, require_seen, require_view
from construct.check.photos.ridges import centre_lines
from construct.check.photos.worksheet import UNDER_RING, has_ordinates, pencil, trace_diagram
from construct.check.sheets.layout import MARGIN, DiagramFrame, Field, Layout, on_page
from construct.check.sheets.planning import frame_scale
from construct.geometry.plane import Array, Box, Mask, Point, lengths
from construct.geometry.shapes import Spot
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import Ground, Target

_BLOT = (8.0, 0.75, 0.6)  # its greatest length in mm, the share that is inked, and how heavily against the line
_DASHED_BLOT = (12.0, 0.55, 0.4)
_PAST_MARGIN = 22.0  # mm by which a loop may be taller than the page is wide


@dataclass(eq=False)
class Figures:
    """By target's name, None standing for a place with no line in it."""

    attempts: dict[str, Attempt | None] = field(default_factory=dict)
    begun: list[str] = field(default_factory=list)  # those that have construction lines, and no finished one
    views: dict[str, FigureView] = field(default_factory=dict)  # by figure
    reclaim: list[Callable[[float], list[Attempt]]] = field(default_factory=list)

    def at_true_size(self, size: float) -> list[Attempt]:
        """The attempts, had the page been `size` times as large."""
        again = {each.target.name: each for claim in self.reclaim for each in claim(size)}
        return [again.get(name) or each.resized(size) for name, each in self.attempts.items() if each]


def read_figures(
    page: FlatPage, layout: Layout, grounds: Sequence[Ground], exercise: Exercise, part: Part, tolerance: float
) -> Figures:
    by_figure, found = {each.figure: each for each in grounds}, Figures()
    targets = {name: [each for each in asked(exercise, part) if each.figure == name] for name in by_figure}
    fields = [each for each in layout.fields if each.figure in by_figure]
    given = [
        (on_page(shape.trail(), each.origin, layout.scale), bool(targets[each.figure]))
        for each in fields
        for shape in by_figure[each.figure].given
        if not isinstance(shape, Spot)
    ]
    ink = pencil(
        page, layout, *([line for line, is_drawn_on in given if is_drawn_on == kind] for kind in (False, True))
    )
    grey, weight = page.evened(), 0.0

    def view_of(place: Field | DiagramFrame, scale: Scale) -> FigureView:
        backdrop = Backdrop(grey, place.origin * FINE, FINE, page)
        printed = [(line - tuple(place.origin)) * (1, -1) for line in (*layout.ruling(), *(each for each, _ in given))]
        found.views[place.figure] = FigureView(
            Ink(ink, place.origin), scale, backdrop, layout.paper_for(place), printed=printed
        )
        return found.views[place.figure]

    for place in (each for each in fields if targets[each.figure]):
        view, own = view_of(place, (layout.scale, layout.scale)), targets[place.figure]
        if len(own) == 1 and own[0].course == "loop":
            trace = _loop(page, view, layout)
            found.attempts[own[0].name], weight = _attempt(own[0], trace, view), trace.weight if trace else 0.0
        else:
            _any_curves(found, page, _linework(view, own, place.rings, tolerance), own, exercise, part)
    if (frame := layout.frame) and (own := targets.get(frame.figure, [])) and by_figure[frame.figure].turn:
        view = view_of(frame, frame_scale(frame, by_figure[frame.figure]))
        # The motion may end short of the frame.
        frame = replace(frame, width=min(frame.width, max(own[0].points[:, 0].max() * view.scale[0], 5.0)))
        trace = trace_diagram(ink, frame, weight)
        require_view(page, trace, frame.origin, frame.origin + Point(frame.width / 2, -frame.height / 2))
        found.attempts[own[0].name] = _attempt(own[0], trace, view)
        found.begun += [own[0].name] if not trace and has_ordinates(ink, frame) else []
    return found


def _attempt(target: Target, trace: Trace | None, view: FigureView) -> Attempt | None:
    return Attempt(target=target, trace=trace, scale=view.scale, backdrop=view.backdrop) if trace else None


def _loop(page: FlatPage, view: FigureView, layout: Layout) -> Trace | None:
    trace = outline_in(page, view.ink, layout.page[0] / 2 - MARGIN + _PAST_MARGIN)
    if trace and (frame := layout.frame):
        is_above = view.ink.origin.y - trace.points[:, 1] < frame.top - 5
        return trace if (trace.drawn & is_above).sum() * SPACING > LEAST_LINE else None  # or it is the diagram's
    return trace


def _linework(view: FigureView, targets: Sequence[Target], rings: Sequence[Point], tolerance: float) -> Linework:
    box, origin = view.box, view.ink.origin
    readable = shapely.box(box.left, box.bottom, box.right, box.top).buffer(-0.6)
    for ring in rings:
        readable -= shapely.Point(ring.x - origin.x, origin.y - ring.y).buffer(UNDER_RING + 1.5)
    has_hidden = any(each.partly_dashed or each.dashed is not None for each in targets)
    places = (each.normal.at * view.scale[0] for each in targets if each.normal)
    ruled = [line for at in places for line in centre_lines(view.ink, Box(*at, *at).grown(AROUND))]
    return Linework(trace_lines(view.ink, box, has_hidden), view.scale[0], tolerance, readable, view.backdrop, ruled)


def _any_curves(
    found: Figures, page: FlatPage, linework: Linework, targets: Sequence[Target], exercise: Exercise, part: Part
) -> None:
    ink = found.views[targets[0].figure].ink
    for target, attempt in zip(targets, linework.attempts(targets, exercise, part), strict=True):
        curve = along(target.points * linework.scale, SPACING)
        is_bare = np.ones(len(curve), dtype=bool)
        if attempt:
            points = attempt.trace.points
            is_bare = (lengths(curve - points[nearest(curve, points)]) > 1.0) & ~attempt.unseen(curve)
            attempt = _without_blots(attempt, Ink(page.ink, ink.origin), curve, is_bare)
        if is_bare.sum() * SPACING > _BLOT[0]:
            require_seen(page, on_page(curve[is_bare], ink.origin))
        found.attempts[target.name] = attempt

    def claim(size: float) -> list[Attempt]:
        assert linework.backdrop
        larger = replace(
            linework,
            strands=[Strand(each.points * size, each.dashed, each.weights) for each in linework.strands],
            readable=linework.readable and shapely.transform(linework.readable, lambda each: np.multiply(each, size)),
            backdrop=replace(linework.backdrop, resolution=FINE / size),
            ruled=[line * size for line in linework.ruled],
        )
        return [each for each in larger.attempts(targets, exercise, part) if each]

    found.reclaim.append(claim)


def _without_blots(attempt: Pieces, ink: Ink, curve: Array, is_bare: Mask) -> Pieces:
    """No line can be followed through a pin, a link, a letter or print. A short stretch of such ink is no gap."""
    weight = np.median(ink.at(attempt.trace.points[None])[0])
    inked = ink.beside(curve, np.linspace(-0.4, 0.4, 5), closed=False, smoothing=0.1)[0].max(axis=1)
    longest, share, least = _DASHED_BLOT if attempt.target.partly_dashed else _BLOT
    blots = [
        shapely.multipoints(curve[run]).buffer(1.2)
        for run in runs(is_bare, closed=False)
        if len(run) * SPACING <= longest and (inked[run] > least * weight).mean() >= share
    ]
    return replace(attempt, readable=shapely.difference(attempt.readable, shapely.union_all(blots)))
