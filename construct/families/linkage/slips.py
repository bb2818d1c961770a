"""The classic mistakes in a linkage, and the curves that each would give."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from construct.families.linkage import wording
from construct.families.linkage.mechanics.assembly import Jam, assemble, parting
from construct.families.linkage.mechanics.joints import Carried, Crank, Cut, Joint, Pin, Slider
from construct.families.linkage.model import Linkage, LinkageExercise
from construct.families.linkage.smooth import joined, smooth_spans
from construct.families.linkage.targets import DIAGRAM, target_name, targets
from construct.families.linkage.wording import link, plain
from construct.formats.wording import sense
from construct.geometry.instruments import foot
from construct.geometry.plane import Array, Point, lengths, rows
from construct.geometry.shapes import Line
from construct.problem.gauge import Curves, Gauge
from construct.problem.slips import Slip

_TELLING = 1.5  # mm by which a mistake must move some curve to be told from a right drawing
_SKETCHED = 4  # frames to each point of a rough curve
_CROSSING = 0.12  # of a locus's size: points this near its crossing are passed by when the loops are run together

Misreading = tuple[str, str, str, Joint]  # the code, the message, the step's topic, and the joint as it was drawn


def slips(exercise: LinkageExercise, part: Linkage) -> Iterator[Slip]:
    right = {target.name: target.points for target in targets(exercise, part)}
    seen: list[Curves] = [right]
    for slip in (*_misread(exercise, part), *_misjoined(part)):
        curves = right | dict(slip.curves)
        if all(_differ(curves, other) for other in seen):
            seen.append(curves)
            yield slip


def fitted(exercise: LinkageExercise, part: Linkage, gauge: Gauge) -> Iterator[Slip]:
    """One length set wrongly."""
    for joint in (joint for joint in part.given if joint.name not in part.chain.pivots):
        for what, topic, right, resized in _lengths(joint):
            using = partial(_sketches, part, resized)
            (drawn,) = gauge.fitted(using, np.array([right]), part.size / 200).tolist()
            if abs(drawn - right) > gauge.tolerance and (mistaken := _with(part, resized(drawn))):
                message = f"{what} is about {part.unit.measured(abs(drawn))}, but should be {part.unit(abs(right))}."
                slip = Slip.of("wrong-length", plain(message), (topic, "given-position"), exercise, mistaken)
                yield replace(slip, freedom=1.0)


def _lengths(joint: Joint) -> Iterator[tuple[str, str, float, Callable[[float], Joint]]]:
    """Each length that finds a joint: its name, its step's topic, its size, and the joint with another size."""
    if isinstance(joint, Crank | Slider):
        topic = "divide" if isinstance(joint, Crank) else "cut"
        yield link(joint.parents[0], joint.name), topic, joint.length, lambda size: replace(joint, length=size)
    elif isinstance(joint, Pin):
        (first, second), names = joint.lengths, [link(source, joint.name) for source in joint.sources]
        yield names[0], "cut", first, lambda size: replace(joint, lengths=(size, second))
        yield names[1], "cut", second, lambda size: replace(joint, lengths=(first, size))
    elif isinstance(joint, Carried):
        (along, across), what = joint.offset, f"The distance of {joint.name} along its link from {joint.on[0]}"
        yield what, "carry", along, lambda size: replace(joint, offset=Point(size, across))
        if across:
            yield f"The arm to {joint.name}", "carry", across, lambda size: replace(joint, offset=Point(along, size))


def _sketches(part: Linkage, resized: Callable[[float], Joint], sizes: Array) -> Curves | None:
    if (mistaken := _with(part, resized(float(sizes[0])))) is None:
        return None
    chain = mistaken.chain
    curves = {target_name(name): chain.swept[name][::_SKETCHED] for name in part.traced}
    return curves | ({DIAGRAM: mistaken.graph(chain.swept, chain.frames)[::_SKETCHED]} if part.diagram else {})


def _with(part: Linkage, drawn: Joint) -> Linkage | None:
    """With one joint drawn otherwise. None if that cannot be put together, which the student would have noticed."""
    given = tuple(drawn if joint.name == drawn.name else joint for joint in part.given)
    try:
        mistaken = replace(part, given=given, chain=assemble(given))
    except Jam:
        return None
    keeps_diagram = not part.diagram or (mistaken.output and mistaken.output.joint == part.diagram)
    return mistaken if keeps_diagram else None


def _differ(first: Curves, second: Curves) -> bool:
    for name, points in first.items():
        if points is not second[name]:
            lines = [shapely.simplify(shapely.linestrings(each), 0.05) for each in (points, second[name])]
            if shapely.hausdorff_distance(*lines, densify=0.5) > _TELLING:
                return True
    return False


def _misread(exercise: LinkageExercise, part: Linkage) -> Iterator[Slip]:
    for joint in reversed(part.given):
        for code, message, topic, drawn in _misreadings(part, joint):
            if mistaken := _with(part, drawn):
                yield Slip.of(code, plain(message), (topic, "given-position"), exercise, mistaken)


def _misreadings(part: Linkage, joint: Joint) -> Iterator[Misreading]:
    if joint.name in part.chain.pivots:
        return
    if isinstance(joint, Carried):
        yield from _of_carried(part, joint)
    if isinstance(joint, Cut):
        yield from _of_cut(part, joint)
    if isinstance(joint, Crank):
        yield from _of_crank(part, joint)


def _of_carried(part: Linkage, joint: Carried) -> Iterator[Misreading]:
    (first, second), (along, across), name = joint.on, joint.offset, joint.name
    right = f"It is {wording.on_link(part.chain, joint, part.unit)}."
    turned = replace(joint, on=(second, first), offset=Point(along, -across))
    if part.carrier(joint).slides:
        message = f"{name} was measured from {second}, where the link slides, and not from {first}. {right}"
        yield "from-the-guide", message, "carry", turned
        yield "from-the-guide", message, "carry", replace(turned, offset=Point(-along, -across))
    else:
        yield "wrong-end", f"{name} was measured from {second}, the wrong end of its link. {right}", "carry", turned
        beyond = replace(turned, offset=Point(-along, -across))
        if along > (part.chain.start[second] - part.chain.start[first]).length:
            yield "wrong-end", f"{name} was measured on from {second}, and not from {first}. {right}", "carry", beyond
    if across:
        message = f"The arm to {name} is on the wrong side of {link(first, second)}. {right}"
        yield "arm-side", message, "carry", replace(joint, offset=Point(along, -across))
        message = f"{name} was marked on {link(first, second)} itself, without its arm. {right}"
        yield "arm-ignored", message, "carry", replace(joint, offset=Point(along, 0))
    if along < 0:
        message = f"{name} was set off towards {second}. {right}"
        yield "wrong-way", message, "carry", replace(joint, offset=Point(-along, across))


def _of_cut(part: Linkage, joint: Cut) -> Iterator[Misreading]:
    chain, name = part.chain, joint.name
    assembled = chain[name]
    assert isinstance(assembled, Cut)
    index, middle = parting(chain, assembled)
    other = replace(joint, near=middle * 2 - Point.of(chain.swept[name][index]))
    message = f"{name} was put at the other of the arc's two cuts. It starts {wording.which_cut(chain, assembled)}."
    yield "other-cut", message, "cut", other
    if assembled.change_points and not joint.keeps_side:
        when = wording.moment(chain, next((p for p in assembled.change_points if p > 1e-3), 0.0), part.unit)
        message = f"{name} was kept to one side. Its two cuts meet when {when}, and there it crosses over."
        yield "change-point", message, "cut", replace(joint, keeps_side=True)
    if isinstance(joint, Slider) and isinstance(crank := chain[joint.source], Crank) and crank.centre in chain.pivots:
        centre, right = chain.pivots[crank.centre], f"It is {wording.slide(chain, joint, part.unit)}."
        offset = foot(centre, Line(joint.through, joint.through + joint.along)) - centre
        if offset.length > 1e-6:
            message = f"The slide of {name} was drawn through {crank.centre}, without its offset. {right}"
            yield "offset-ignored", message, "pivots", replace(joint, through=centre)
            message = f"The slide of {name} is on the wrong side of {crank.centre}. {right}"
            yield "offset-side", message, "pivots", replace(joint, through=centre - offset)


def _of_crank(part: Linkage, joint: Crank) -> Iterator[Misreading]:
    drive, name, unit = joint.drive, link(joint.centre, joint.name), part.unit
    for other in part.given:
        is_geared = isinstance(other, Crank) and other.drive.is_turning and drive.is_turning
        if is_geared and isinstance(other, Crank) and other.drive.distance < drive.distance - 1e-9:
            alike = replace(drive, stops=(0, math.copysign(other.drive.distance, drive.stops[1])))
            message = (
                f"Both cranks were given equal steps. {name} {wording.movement(joint, drive, unit)} while "
                f"{wording.driver_name(other)} {wording.movement(other, other.drive, unit)}."
            )
            yield "equal-steps", message, "divide", replace(joint, drive=alike)
    if not drive.is_full:
        way = drive.stops[1]
        message = f"The positions of {name} were numbered {sense(-way)}. Number them {sense(way)}, as it moves."
        yield "rotation", message, "divide", replace(joint, drive=replace(drive, stops=tuple(-s for s in drive.stops)))
    message = f"The length of {name}, {unit(joint.length)}, was taken as the diameter of its path. It is the radius."
    yield "crank-as-diameter", message, "divide", replace(joint, length=joint.length / 2)


def _misjoined(part: Linkage) -> Iterator[Slip]:
    for name, (_, points) in part.loci.items():
        if (outside := _round_the_outside(part, name, points)) is not None:
            message = (
                f"The nearest points were joined, so the locus of {name} has lost its crossing. Follow the numbers."
            )
            yield Slip("joined-across", message, ("outline",), {target_name(name): outside})
    found = part.chain.places(part.divisions)
    divided = {target_name(name): found[name] for name in part.traced}
    divided |= {DIAGRAM: part.graph(found, part.divisions)} if part.diagram else {}
    message = "The points were joined with straight lines. The joint moves smoothly, so draw a curve through them."
    yield Slip("straight-lines", message, ("outline",), divided)
    added = [station.name for station in part.stations if station.letter]
    if added:
        message = (
            f"The curve is a guess where it turns sharply. Add positions between the others, starting with {added[0]}."
        )
        smooth = {name: _smooth(points) for name, points in divided.items()}
        yield Slip("too-few-positions", message, ("more-positions",), smooth)
    if part.diagram and part.output:
        across, up = part.displacement_curve[1].T
        message = f"{part.diagram} was measured from the other end of its stroke, so the diagram is upside down."
        yield Slip(
            "other-end", message, ("ordinates",), {DIAGRAM: rows(across, part.output.stroke * part.stretch - up)}
        )


def _smooth(points: Array) -> Array:
    is_closed = math.dist(points[0], points[-1]) < 1e-3
    curve = joined(smooth_spans(points, is_closed, spacing=0.5))
    curve[-1] = curve[0] if is_closed else curve[-1]
    return curve


def _round_the_outside(part: Linkage, name: str, points: Array) -> Array | None:
    """A figure of eight drawn as one loop with a waist."""
    if not (points[0] == points[-1]).all() or shapely.is_simple(line := shapely.linestrings(points)):
        return None
    loops = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.node(line))))
    if len(loops) != 2 or (crossing := shapely.intersection(*loops)).geom_type != "Point":
        return None
    centre, plotted = shapely.get_coordinates(crossing)[0], part.chain.places(part.phases)[name]
    plotted = plotted[lengths(plotted - centre) > _CROSSING * np.ptp(points, axis=0).max()]
    on_first = np.less(*(shapely.distance(loop, shapely.points(plotted)) for loop in loops))
    if min(on_first.sum(), (~on_first).sum()) < 2:
        return None
    start = int((on_first & ~np.roll(on_first, 1)).argmax())
    plotted, on_first = np.roll(plotted, -start, axis=0), np.roll(on_first, -start)
    return _smooth(np.concatenate([plotted[on_first], plotted[~on_first][::-1], plotted[:1]]))
