"""The formats of a worksheet's code, field by field. Printed sheets must open in every later release.

Each is a JSON list, deflated against its dictionary: the layout, the part's letter, the class, the student, and the
exercise (null if it was too long). One changed byte in a dictionary would make every printed sheet unreadable.

A layout begins with the paper's width and height, the page's number, the number of pages, the scale, and the top and
bottom of the drawing. Then, in format 1, which holds a plate cam with the keys that it was first released with:

    centre [x, y], axis [x, y, x, y], pivot [x, y], frame [left, base, width, height, stretch]

each of which may be null; and in format 2:

    fields [[figure, x, y, top, bottom], …], frame [figure, left, base, width, height, stretch, turn] or null
"""

import math
from collections.abc import Mapping
from typing import Any

from construct.check.sheets.layout import MARGIN, DiagramFrame, Field, Layout
from construct.geometry.plane import Point
from construct.papers import PAPERS

_FIRST = (
    b'"outline":{"circles":[{"x":0,"y":"path":"flank_radius":"interval":"units":"in","cm""method":"projection","arcs"'
    b'"dividers""divisions":"nearest_approach":"smallest""max_pressure_angle":"min_curvature_radius":"seconds":'
    b'"acceleration_ratio":"blend":"law":"modified-uv""law":"poly345""law":"cycloidal""law":"uv""spherical""flat",'
    b'"face_width":"arm_length":"pivot_distance":"pivot_side":"left""right""parts":[{"offset":"shaft_diameter":"rpm":'
    b'[[297,420,[[215.9,279.4,[[210,297,1,1,1,49,272.5,[105,null,null],"","","",{"title":"Cam profile Offset roller '
    b'follower","cam":{"rotation":"anticlockwise","rotation":"clockwise","base_radius":"follower":{"kind":"knife-edge"'
    b'},"follower":{"kind":"roller","diameter":"radius":"offset":},"segments":[{"motion":"rise","lift":40,"angle":120,'
    b'"law":"shm"},{"motion":"dwell","angle":30},{"motion":"fall","lift":30,"angle":90,"law":"uar"},{"motion":"dwell"}]}]'
)
_SECOND = (
    b'"marks":{"total":"weights":"outline":{"circles":[{"x":0,"y":"path":"flank_radius":"units":"in","cm""method":'
    b'"projection","arcs""dividers""smallest""max_pressure_angle":"min_curvature_radius":"acceleration_ratio":"blend":'
    b'"modified-sine""modified-trapezoid""poly4567""cubic""double-harmonic""modified-uv""poly345""spherical""flat",'
    b'"face_width":"arm_length":"pivot_distance":"pivot_side":"parts":[{"shaft_diameter":"seconds":"speed":"rpm":'
    b'"nearest_approach":"stroke_interval":"interval":"divisions":"diagram_scale":"open":true,"lifts":{"points":[[0,0],'
    b'[30,[60,[90,[120,[150,[180,[210,[240,[270,[300,[330,[360,0]],"join":"smooth""straight""direction":"left""down"'
    b'"family":"swash-plate","tilt":"family":"face-cam","disc":"family":"wedge-cam","least_height":"family":"end-cam",'
    b'"bore":"family":"drum-cam","groove_depth":"family":"helix","lead":"hand":"right""family":"spiral","start_radius":'
    b'"end_radius":"family":"involute","sides":"side":"normal_radius":"normal_height":"inside":true,"family":"cycloid",'
    b'"curve":{"rolling_radius":"point_radius":"cam":{"base_radius":"follower":{"kind":"knife-edge"},"follower":{"kind":'
    b'"roller","diameter":"radius":"offset":},"segments":[{"motion":"rise","lift":40,"angle":120,"law":"shm"},{"motion":'
    b'"dwell","angle":30},{"motion":"fall","lift":30,"angle":90,"law":"uar"},"law":"cycloidal""law":"uv"{"motion":"dwell"}]'
    b'[[297,420,[[215.9,279.4,[[210,297,1,1,1,49,272.5,[["cam",["development",["locus",105,164,49,278.5]],["diagram",'
    b'144,1,144]],null],"","","",{"family":"linkage","title":"Locus of a point on a link Slider-crank Four-bar cam",'
    b'"trace":["P"],"diagram":"B","guard":"swing":"travel":"joints":[{"name":"O","at":[0,0]},{"name":"Q","at":[{"name":'
    b'"A","crank":"O","length":30,"start":0,"rotation":"anticlockwise","rotation":"clockwise","turns":1},{"name":"B",'
    b'"from":"A","length":"slide_through":[0,0],"slide_angle":0,"near":[{"name":"C","from":["A","Q"],"lengths":["near":['
    b']},{"name":"P","on":["A","B"],"along":"across":}]}]'
)
DICTIONARIES = {1: _FIRST, 2: _SECOND}

_FIRST_KEYS = {
    *("format", "title", "units", "method", "divisions", "interval", "cam", "follower", "segments", "outline", "parts"),
    *("base_radius", "nearest_approach", "rotation", "rpm", "shaft_diameter", "max_pressure_angle", "kind", "diameter"),
    *("min_curvature_radius", "radius", "face_width", "offset", "arm_length", "pivot_distance", "pivot_side", "motion"),
    *("lift", "angle", "seconds", "law", "acceleration_ratio", "blend", "circles", "x", "y", "path", "flank_radius"),
}
_FIRST_LAWS = ("uv", "modified-uv", "shm", "uar", "cycloidal", "poly345")
_FURTHEST_ORIGIN = 1e6  # mm; a figure's origin need not be on the page
_MOST_FIELDS = 4


def format_for(layout: Layout, content: Mapping[str, Any] | None) -> int:
    """The earliest that can hold a sheet, so that the most releases can read it."""
    frame, fields = layout.frame, layout.fields
    is_plain_frame = frame is None or (frame.figure == "diagram" and frame.turn == frame.width)
    is_plain_cam = len(fields) < 2 and all(each.figure == "cam" and len(each.chains) == 1 for each in fields)
    return 1 if is_plain_frame and is_plain_cam and _has_only_first_keys(content) else 2


def _has_only_first_keys(value: Any) -> bool:
    if isinstance(value, Mapping):
        is_known = set(value) <= _FIRST_KEYS and value.get("law", "uv") in _FIRST_LAWS
        return is_known and all(map(_has_only_first_keys, value.values()))
    return all(map(_has_only_first_keys, value)) if isinstance(value, list | tuple) else True


def written(layout: Layout, version: int) -> list[Any]:
    common = [*layout.page, layout.number, layout.pages, layout.scale, layout.top, layout.bottom]
    frame = layout.frame
    sizes = [frame.left, frame.base, frame.width, frame.height, frame.stretch] if frame else []
    if version == 2:
        fields = [[each.figure, *each.origin, each.top, each.bottom] for each in layout.fields]
        return [*common, fields, frame and [frame.figure, *sizes, frame.turn]]
    if not layout.fields:
        return [*common, None, None, None, sizes]
    cam = layout.fields[0]
    (start, end), pivot = cam.chains[0], cam.rings[1:]
    return [*common, [*cam.origin], [*start, *end], [*pivot[0]] if pivot else None, sizes or None]


def read(stored: Any, version: int) -> Layout:
    """Raises ValueError or TypeError for a layout that no sheet could have."""
    require(isinstance(stored, list))
    width, height, number, pages, scale, top, bottom = _numbers(stored[:7])
    require((width, height) in PAPERS.values() and number in (1, 2) and pages in (number, 2))
    require(1e-4 <= scale <= 1e4 and 0 <= top < bottom - 10 and bottom <= height)
    fields, frame = _first(stored[7:], width, top, bottom) if version == 1 else _second(stored[7:])
    require(bool(fields or frame) and len(fields) <= _MOST_FIELDS)
    for each in fields:
        require(top <= each.top < each.bottom - 10 and each.bottom <= bottom and each.origin.length < _FURTHEST_ORIGIN)
    if frame:
        require(frame.left > 0 and 20 <= frame.width <= width - frame.left and 10 <= frame.turn <= 1e5)
        require(5 <= frame.height < frame.base < height - MARGIN and 1e-4 <= frame.stretch <= 1e6)
    return Layout((width, height), int(number), int(pages), scale, top, bottom, fields, frame)


def _first(stored: list[Any], width: float, top: float, bottom: float) -> tuple[tuple[Field, ...], DiagramFrame | None]:
    def point(pair: Any) -> Point:
        x, y = _numbers(pair)
        require(0 < x < width and top <= y <= bottom)
        return Point(x, y)

    (centre, axis, pivot, sizes), frame = stored, None
    if sizes is not None:
        left, base, length, height, stretch = _numbers(sizes)
        frame = DiagramFrame("diagram", left, base, length, height, stretch, length)
    if centre is None:
        return (), frame
    rings = (point(centre),) if pivot is None else (point(centre), point(pivot))
    chains = () if axis is None else ((point(_numbers(axis)[:2]), point(axis[2:])),)
    return (Field("cam", rings[0], top, frame.top if frame else bottom, rings, chains),), frame


def _second(stored: list[Any]) -> tuple[tuple[Field, ...], DiagramFrame | None]:
    def field(figure: Any, *sizes: Any) -> Field:
        x, y, top, bottom = _numbers(list(sizes))
        return Field(_name(figure), Point(x, y), top, bottom)

    def frame(figure: Any, *sizes: Any) -> DiagramFrame:
        left, base, width, height, stretch, turn = _numbers(list(sizes))
        return DiagramFrame(_name(figure), left, base, width, height, stretch, turn)

    fields, sizes = stored
    return tuple(field(*each) for each in fields), None if sizes is None else frame(*sizes)


def _name(figure: Any) -> str:
    require(isinstance(figure, str))
    return str(figure)


def _numbers(fields: Any) -> list[float]:
    require(isinstance(fields, list) and all(type(each) in (int, float) and math.isfinite(each) for each in fields))
    return [float(each) for each in fields]


def require(condition: bool) -> None:
    if not condition:
        raise ValueError
