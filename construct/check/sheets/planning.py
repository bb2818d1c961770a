"""From a family's grounds to the layout of each page of a worksheet. No figure is ever turned on the page."""

import math
from collections.abc import Sequence
from dataclasses import replace

from construct.check.sheets.layout import MARGIN, DiagramFrame, Field, Layout
from construct.drawing.scales import STANDARD_SCALES
from construct.geometry.plane import Point
from construct.geometry.shapes import Line
from construct.papers import paper_size
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import Ground, grounds

_HEADER, _FOOTER = 49.0, 18.5
_UNDER_FRAME = 6.0  # for the degrees
_SMALLEST = 24.0  # mm across; a smaller figure would be lost in its centre mark
_CLEAR = 1.5  # mm between a figure's room and the edge of its field
_SPARE = 3.0  # mm round the room that it would like
_SHORTEST_TURN = 120.0  # mm of base line, unless the problem states less
_SHORTEST_FRAME = 20.0
_TALLEST = 130.0  # mm of ordinate

Paper = tuple[float, float]


def lay_out(exercise: Exercise, part: Part, paper: str = "A4") -> list[Layout]:
    """One page if the figures fit together; otherwise the main one, and then the others."""
    page, all_grounds = paper_size(paper), grounds(exercise, part)
    diagram = next((each for each in all_grounds if _has_frame(each)), None)
    scaled = [each for each in all_grounds if each is not diagram]
    depth, is_in_inches = page[1] - _FOOTER - _HEADER, exercise.unit.name == "in"
    shares = [1.0] + [1 / (len(scaled) - 1 + bool(diagram))] * (len(scaled) - 1) if scaled[1:] else [1.0]
    scale = min((_scale(each, page, depth * share) for each, share in zip(scaled, shares, strict=False)), default=1.0)

    def laid(number: int, pages: int, own: Sequence[Ground], framed: Ground | None) -> Layout:
        left_over = depth - sum(_depth_wanted(each, page, scale) for each in own)
        frame = _frame(framed, page, scale, left_over, not own, is_in_inches) if framed else None
        fields = _fields(own, page, scale, frame.top if frame else page[1] - _FOOTER)
        return Layout(page, number, pages, scale, _HEADER, frame.base if frame else page[1] - _FOOTER, fields, frame)

    whole = laid(1, 1, scaled, diagram)
    depths = zip(whole.fields, scaled, strict=True)
    fits = all(field.bottom - field.top >= _depth_wanted(ground, page, scale) for field, ground in depths)
    return [whole] if fits or len(all_grounds) == 1 else [laid(1, 2, scaled[:1], None), laid(2, 2, scaled[1:], diagram)]


def frame_scale(frame: DiagramFrame, ground: Ground) -> tuple[float, float]:
    """Millimetres of paper for one of the diagram's as the steps draw it, across and up."""
    assert ground.turn
    return frame.turn / ground.turn, frame.stretch / ground.stretch


def places_on(layout: Layout, all_grounds: Sequence[Ground]) -> dict[str, tuple[Point, tuple[float, float]]]:
    """For each figure on a page, its origin and its scale across and up."""
    places = {each.figure: (each.origin, (layout.scale, layout.scale)) for each in layout.fields}
    if frame := layout.frame:
        ground = next(each for each in all_grounds if each.figure == frame.figure)
        places[frame.figure] = frame.origin, frame_scale(frame, ground)
    return places


def _has_frame(ground: Ground) -> bool:
    return ground.turn is not None


def _scale(ground: Ground, page: Paper, depth: float) -> float:
    room = ground.room
    if (size := max(room.width, room.height)) < _SMALLEST:
        return next((scale for scale in STANDARD_SCALES if size * scale >= 2 * _SMALLEST), STANDARD_SCALES[-1])
    # A long figure, such as a development, may run from margin to margin.
    width = page[0] - 2 * MARGIN - (0 if room.width > room.height else 2 * _CLEAR)
    most = min(1.0, width / max(room.width, 1e-9), (depth - 2 * _CLEAR) / max(room.height, 1e-9))
    return max((scale for scale in STANDARD_SCALES if scale <= most), default=STANDARD_SCALES[0])


def _depth_wanted(ground: Ground, page: Paper, scale: float) -> float:
    wanted = min((ground.wanted or ground.room).height * scale + 2 * _SPARE, page[0] - 2 * MARGIN)
    return max(wanted, ground.room.height * scale + 2 * _CLEAR, _SMALLEST)


def _fields(own: Sequence[Ground], page: Paper, scale: float, bottom: float) -> tuple[Field, ...]:
    """One under another, sharing what is to spare."""
    depths, top, fields = [_depth_wanted(each, page, scale) for each in own], _HEADER, []
    for ground, depth in zip(own, depths, strict=True):
        end = round(top + depth * (bottom - _HEADER) / sum(depths), 1)
        room, wanted = ground.room, ground.wanted or ground.room
        across = wanted if wanted.width * scale <= page[0] - 2 * MARGIN else room
        down = wanted if wanted.height * scale <= end - top else room
        x, y = page[0] / 2 - across.centre.x * scale, (top + end) / 2 + down.centre.y * scale
        fields.append(
            _printed(Field(ground.figure, Point(round(x, 1), float(round(y))), top, end), ground, page, scale)
        )
        top = end
    return tuple(fields)


def with_print(layout: Layout, all_grounds: Sequence[Ground]) -> Layout:
    """A layout that was read from a code, with the rings and chain lines that the code leaves out."""
    by_figure = {ground.figure: ground for ground in all_grounds}
    fields = (
        _printed(each, by_figure[each.figure], layout.page, layout.scale)
        if not each.rings and each.figure in by_figure
        else each
        for each in layout.fields
    )
    return replace(layout, fields=tuple(fields))


def _printed(field: Field, ground: Ground, page: Paper, scale: float) -> Field:
    low, high = Point(MARGIN, field.top + 2), Point(page[0] - MARGIN, field.bottom - 2)

    def place(point: Point) -> Point:
        return _rounded(field.origin + Point(point.x, -point.y) * scale)

    def chain(line: Line, is_endless: bool) -> list[tuple[Point, Point]]:
        """As much of it as lies in the field."""
        start, step = place(line.start), Point(line.end.x - line.start.x, line.start.y - line.end.y) * scale
        first, last = 0.0, math.inf if is_endless else 1.0
        for at, rate, least, most in zip(start, step, low, high, strict=True):
            if abs(rate) > 1e-9:
                enters, leaves = sorted(((least - at) / rate, (most - at) / rate))
                first, last = max(first, enters), min(last, leaves)
            elif not least <= at <= most:
                return []
        return [(_rounded(start + step * first), _rounded(start + step * last))] if first < last < math.inf else []

    lines = [*((each, False) for each in ground.chains), *((each, True) for each in ground.rays)]
    rings = (ring for ring in map(place, ground.rings) if 0 < ring.x < page[0] and field.top < ring.y < field.bottom)
    return replace(field, rings=tuple(rings), chains=tuple(each for line in lines for each in chain(*line)))


def _rounded(point: Point) -> Point:
    return Point(round(point.x, 2), round(point.y, 2))


def _frame(ground: Ground, page: Paper, scale: float, room: float, is_alone: bool, is_in_inches: bool) -> DiagramFrame:
    """The handout's own base line and ordinates where they fit, with space on the left for a semicircle."""
    turn, turns = _base_line(ground, page[0] - 2 * MARGIN - 8, is_in_inches)
    # An ordinate that dividers carry straight to the other figure must share its scale.
    factor = scale if ground.stretch == 1 else 1.0
    if ground.room.top * factor > _TALLEST + page[1] - 257:
        factor = max((each for each in STANDARD_SCALES if ground.room.top * each <= _TALLEST), default=1e-3)
    width, height = max(turn * turns, _SHORTEST_FRAME), ground.room.top * factor + 5
    if is_alone:
        height = min(20 * math.ceil(height / 20 + 0.5), room - 30)
        base = _HEADER + 20 + height
    else:
        height = max(5 * math.ceil(height / 5), min(5 * math.floor((room - 24) / 5), 10 * math.ceil(height / 10 + 0.5)))
        base = page[1] - _FOOTER - _UNDER_FRAME
    beside = MARGIN - ground.wanted.left * factor if ground.wanted else 0.0  # for a view that is projected across
    left = min(page[0] - MARGIN - 4.5 - width, max((page[0] - width) / 2 + 15, beside))
    stretch = round(ground.stretch * factor, 5)
    sizes = round(left, 1), round(base, 1), round(width, 2), round(height, 1)
    return DiagramFrame(ground.figure, *sizes, stretch, round(turn, 2))


def _base_line(ground: Ground, longest: float, is_in_inches: bool) -> tuple[float, float]:
    """The length for one turn, and how many turns the frame shows."""
    assert ground.turn
    turns = ground.room.right / ground.turn
    turns = 1.0 if 0.9 < turns < 1.2 else math.ceil(12 * turns - 1e-6) / 12
    usual = (228.6, 152.4, 76.2) if is_in_inches else (216.0, 180.0, 144.0, 120.0, 72.0, 60.0, 36.0)
    own = ground.turn if ground.is_turn_stated or turns != 1 else max(ground.turn, _SHORTEST_TURN)
    return next((each for each in (own, *usual) if each * turns <= longest), longest / turns), turns
