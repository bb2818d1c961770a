"""A plate cam's form. It has a row for each part's follower, and a list to say how the motion is given."""

import math
from collections.abc import Mapping
from string import ascii_lowercase
from typing import Any

from construct.errors import InputError
from construct.families.plate_cam.mechanism import KINDS, SIZE_KEYS, overridden
from construct.formats.fields import LONGEST, Fields
from construct.motion.laws import LAWS
from construct.motion.segments import MOST_SEGMENTS
from construct.problem.form import Entry, Group

Table = dict[str, Any]

_ARM = ("arm_length", "pivot_distance", "pivot_side")
_SPANS = ("angle", "seconds")
_STRAIGHT_DOWN = 180  # degrees clockwise from up
_PLACES = 6  # so that 35 does not come back from its x and y as 34.9999999985
_SOURCES = {
    "segments": "Rises, dwells and falls",
    "lifts": "A table of lifts",
    "eccentric": "An eccentric disc",
    "tangent": "A tangent cam",
    "arcs": "A circular-arc cam",
    "circles": "An outline round some circles",
    "path": "An outline as an SVG path",
}
_FOLLOWERS = {"knife-edge": "Knife-edge", "roller": "Roller", "flat": "Flat face", "spherical": "Spherical"}
_METHODS = {"": "Usual", "dividers": "Dividers", "arcs": "Swung arcs", "projection": "Projection"}
_EXTRAS = {
    "motion-diagrams": "Velocity and acceleration",
    "equations": "The equations",
    "laws": "The laws compared",
    "pressure-angle": "Pressure angle",
    "curvature": "Curvature",
}

_CAM = {"kind": ("", *KINDS)}
_SLIDING, _SWINGING = {"mounting": ["sliding"]}, {"mounting": ["oscillating"]}
_MOTION_GIVEN = {"source": ["segments", "lifts"]}
_LIFTS, _DISC, _PATH = {"source": ["lifts"]}, {"source": ["eccentric"]}, {"source": ["path"]}
_NOSED = {"source": ["tangent", "arcs"]}
_STROKE = {"motion": ["rise", "fall"]}


def _pick(key: str, label: str, choices: Mapping[str, str], **more: Any) -> Entry:
    return Entry(key, label, "text", choices, **more)


def _size(key: str, label: str, **more: Any) -> Entry:
    return Entry(key, label, is_positive=True, **more)


GROUPS = (
    Group(
        "The follower",
        [
            _pick("kind", "Kind", _FOLLOWERS | {"none": "None: diagram only"}, hint="Choose…"),
            _size("diameter", "Diameter", shown_if={"kind": ["roller", "spherical"]}),
            _size("face_width", "Face width", hint="as needed", shown_if={"kind": ["flat"], **_SLIDING}),
            _pick(
                "mounting",
                "It moves by",
                {"sliding": "Sliding", "oscillating": "Swinging"},
                shown_if=_CAM,
                required=True,
            ),
            Entry("offset", "Offset (minus for left)", hint="0", shown_if=_SLIDING),
            _size("arm_length", "Arm length", shown_if=_SWINGING),
            _size("pivot_distance", "Pivot from cam centre", shown_if=_SWINGING),
            _pick("pivot_side", "Pivot's side", {"right": "Right", "left": "Left"}, shown_if=_SWINGING),
            Entry("direction", "It points up, down, left, right, or ° clockwise from up", hint="up", shown_if=_CAM),
        ],
        rows="followers",
        row_name="part",
        most_rows=len(ascii_lowercase),
        new_row=None,
    ),
    Group(
        "The cam",
        [
            _pick("source", "The problem gives", _SOURCES, required=True),
            _pick(
                "cam.rotation", "It turns", {"clockwise": "Clockwise", "anticlockwise": "Anticlockwise"}, shown_if=_CAM
            ),
            _size("cam.rpm", "Speed, rpm", hint="optional"),
            Entry("cam.size", "Least radius", "text", hint="or “smallest”", shown_if=_CAM | _MOTION_GIVEN),
            _pick(
                "cam.size_is",
                "Measured to",
                dict(zip(SIZE_KEYS, ("The cam's edge", "Trace point"), strict=True)),
                shown_if=_CAM | _MOTION_GIVEN,
                required=True,
            ),
            _size("outline.disc", "Disc's radius", shown_if=_DISC),
            _size("outline.eccentricity", "Its centre from the shaft", shown_if=_DISC),
            _size("outline.base", "Base circle's radius", shown_if=_NOSED),
            _size("outline.nose", "Nose radius", shown_if=_NOSED),
            _size("outline.nose_distance", "Nose centre from the shaft", shown_if=_NOSED),
            _size("outline.flank_radius", "Flank radius", shown_if={"source": ["arcs", "circles"]}),
            Entry(
                "outline.bearing",
                "That centre starts at, ° clockwise from the follower",
                hint=str(_STRAIGHT_DOWN),
                shown_if={"source": ["eccentric", "tangent", "arcs"]},
            ),
            Entry("outline.path", "Path, with y up", "text", shown_if=_PATH),
            Entry("outline.centre.x", "Cam centre's x", hint="0", shown_if=_PATH),
            Entry("outline.centre.y", "Cam centre's y", hint="0", shown_if=_PATH),
            _size("cam.shaft_diameter", "Shaft diameter", hint="optional", shown_if=_CAM),
            Entry("open", "The motion is only part of the turn", "flag", shown_if=_MOTION_GIVEN),
        ],
    ),
    Group(
        "The motion",
        [
            _pick("motion", "Motion", {"rise": "Rise", "dwell": "Dwell", "fall": "Fall"}, required=True),
            _size("lift", "Lift, or swing in °", shown_if=_STROKE),
            _size("span", "It takes"),
            _pick("span_is", "Counted in", dict(zip(_SPANS, ("Degrees", "Seconds"), strict=True)), required=True),
            _pick(
                "law",
                "Law",
                {name: law.title[:1].upper() + law.title[1:] for name, law in LAWS.items()},
                hint="Choose…",
                shown_if=_STROKE,
            ),
            _size("acceleration_ratio", "Acceleration ÷ retardation", hint="1", shown_if={"law": ["uar"]}),
            _size("blend", "Each blend, in degrees", hint="a sixth", shown_if={"law": ["modified-uv"]}),
        ],
        rows="segments",
        row_name="segment",
        shown_if={"source": ["segments"]},
        note="A last dwell that is left empty takes the rest of the turn.",
        most_rows=MOST_SEGMENTS,
        new_row={"motion": "dwell"},
    ),
    Group(
        "The table of lifts",
        [
            Entry("lifts.angles", "Cam angles", "list", hint="0, 30, 60…"),
            Entry("lifts.heights", "The lift at each", "list", hint="0, 4, 15…"),
            _pick("lifts.join", "Joined by", {"smooth": "A smooth curve", "straight": "Straight lines"}),
        ],
        shown_if=_LIFTS,
    ),
    Group(
        "The circles",
        [Entry("x", "Centre's x", hint="0"), Entry("y", "Centre's y", hint="0"), _size("radius", "Radius")],
        rows="circles",
        row_name="circle",
        shown_if={"source": ["circles"]},
        note="Measure from the cam centre, with the follower on top.",
    ),
    Group(
        "Values at an instant",
        [
            Entry("at", "At these cam angles", "list", hint="50, 240"),
            Entry("at_seconds", "At these times, in seconds", "list", hint="0.2, 0.5"),
        ],
        is_folded=True,
    ),
    Group(
        "Forces",
        [
            _size("load.mass", "Follower's mass, kg"),
            _size("load.spring_rate", "Spring rate, N/mm"),
            _size("load.preload", "Preload, N", hint="0"),
        ],
        is_folded=True,
    ),
    Group(
        "The drawing",
        [
            _pick("method", "Method", _METHODS, shown_if=_CAM, is_given=False),
            _size("divisions", "Parts to a stroke", hint="6", is_given=False),
            _size("interval", "Degree lines every", hint="30", is_given=False),
            _size("stroke_interval", "In curved strokes, every", hint="the same", is_given=False),
            _size("diagram_scale", "Base line, mm to 30°", hint="to suit", is_given=False),
            _size("cam.max_pressure_angle", "Pressure angle limit, °", hint="30", shown_if=_CAM),
            _size("cam.min_curvature_radius", "Least curvature radius", hint="0", shown_if=_CAM),
            Entry("show", "Also show", "list", _EXTRAS, is_given=False),
        ],
    ),
)


def to_form(data: Mapping[str, Any]) -> Table:
    tables = {key: value for key, value in data.items() if key not in ("follower", "parts")}
    tables["cam"] = _chosen(data.get("cam", {}), "size", SIZE_KEYS)
    followers = [overridden(data.get("follower", {}), part) for part in data.get("parts") or [{}]]
    if followers == [{}] and "size" not in tables["cam"] and (data.get("segments") or "lifts" in data):
        followers = [{"kind": "none"}]
    tables["followers"] = [_follower_row(follower) for follower in followers]
    segments = data.get("segments") or [{"motion": motion} for motion in ("rise", "dwell", "fall", "dwell")]
    tables["segments"] = [_chosen(segment, "span", _SPANS) for segment in segments]
    if "lifts" in data:
        lifts = dict(data["lifts"])
        points = lifts.pop("points", [])
        columns = {"angles": [angle for angle, _ in points], "heights": [lift for _, lift in points]}
        return tables | {"source": "lifts", "lifts": lifts | columns}
    return tables | _outline_boxes(data["outline"]) if "outline" in data else tables


def from_form(tables: Mapping[str, Any]) -> Table:
    data = {
        key: value for key, value in tables.items() if key not in ("source", "followers", "circles", "outline", "lifts")
    }
    data["cam"] = _unchosen(tables.get("cam", {}), "size", SIZE_KEYS)
    if followers := [_follower_table(row) for row in tables["followers"] if row.get("kind") != "none"]:
        data |= {"parts": followers} if followers[1:] else {"follower": followers[0]}
    if tables["source"] == "lifts":
        return data | {"lifts": _lifts_table(tables.get("lifts", {}))}
    if tables["source"] in _SOURCES and tables["source"] != "segments":
        return data | {"outline": _outline_table(tables)}
    return data | {"segments": [_unchosen(row, "span", _SPANS) for row in tables.get("segments", [])]}


def _chosen(table: Mapping[str, Any], box: str, keys: tuple[str, str]) -> Table:
    """One box for two keys, with a list beside it that says which."""
    rest = {key: value for key, value in table.items() if key not in keys}
    return rest | next(({box: table[key], f"{box}_is": key} for key in keys if key in table), {})


def _unchosen(table: Mapping[str, Any], box: str, keys: tuple[str, str]) -> Table:
    rest = {key: value for key, value in table.items() if key not in (box, f"{box}_is")}
    return rest | ({keys[table.get(f"{box}_is") == keys[1]]: table[box]} if box in table else {})


def _follower_row(follower: Mapping[str, Any]) -> Table:
    row = dict(follower)
    if "radius" in row:
        row["diameter"] = 2 * row.pop("radius")
    return row | {"mounting": "oscillating" if any(key in row for key in _ARM) else "sliding"}


def _follower_table(row: Mapping[str, Any]) -> Table:
    table = dict(row)
    is_bare_arm = table.pop("mounting", "") == "oscillating" and not any(key in table for key in _ARM)
    # With its side named, an arm that has no lengths yet is refused instead of being taken for a slider.
    return table | {"pivot_side": "right"} if is_bare_arm else table


def _lifts_table(boxes: Mapping[str, Any]) -> Table:
    table = dict(boxes)
    angles, heights = table.pop("angles", []), table.pop("heights", [])
    if len(angles) != len(heights) or not angles:
        raise InputError(f"there are {len(angles)} cam angles and {len(heights)} lifts. Give a lift for each angle.")
    return table | {"points": [list(point) for point in zip(angles, heights, strict=True)]}


def _outline_boxes(given: Mapping[str, Any]) -> Table:
    """One circle is an eccentric, and two, of which the first is on the shaft, are a base circle and a nose."""
    outline = dict(given)
    if "circles" not in outline:
        return {"source": "path"}
    circles = [dict(circle) for circle in outline.pop("circles")]
    for circle in circles:
        if "diameter" in circle:
            circle["radius"] = circle.pop("diameter") / 2
    *bases, last = circles or [{}]
    x, y, has_flanks = last.get("x", 0), last.get("y", 0), "flank_radius" in outline
    bearing, distance = (round(each, _PLACES) for each in (math.degrees(math.atan2(x, y)) % 360, math.hypot(x, y)))
    placed = outline | ({} if bearing == _STRAIGHT_DOWN or not (x or y) else {"bearing": bearing})
    if not bases and not has_flanks:
        return {
            "source": "eccentric",
            "outline": placed | {"disc": last.get("radius"), "eccentricity": distance},
        }
    if len(bases) == 1 and not bases[0].get("x") and not bases[0].get("y"):
        sizes = {"base": bases[0].get("radius"), "nose": last.get("radius"), "nose_distance": distance}
        return {"source": "arcs" if has_flanks else "tangent", "outline": placed | sizes}
    return {"source": "circles", "outline": outline, "circles": circles}


def _outline_table(tables: Mapping[str, Any]) -> Table:
    source, outline = tables["source"], dict(tables.get("outline", {}))
    if source == "path":
        return outline
    if source == "circles":
        return outline | {"circles": tables["circles"]}

    def size(key: str, name: str) -> float:
        if key not in outline:
            raise InputError(f"{name} is missing. Fill in its box.")
        return Fields({key: outline.pop(key)}, "", [key]).number(key, 0, LONGEST, tables.get("units", "mm")) or 0.0

    given = Fields({"bearing": outline.pop("bearing", _STRAIGHT_DOWN)}, "", ["bearing"])
    bearing = math.radians(given.number("bearing", -360, 360, "°") or 0)

    def circle(radius: float, distance: float) -> Table:
        x, y = (round(distance * share, 9) + 0.0 for share in (math.sin(bearing), math.cos(bearing)))
        return {"x": x, "y": y, "radius": radius}

    if source == "eccentric":
        circles = [circle(size("disc", "the disc's radius"), size("eccentricity", "the disc's distance off centre"))]
    else:
        circles = [
            circle(size("base", "the base circle's radius"), 0),
            circle(size("nose", "the nose radius"), size("nose_distance", "the nose's distance from the shaft")),
        ]
    if source == "arcs":
        outline["flank_radius"] = size("flank_radius", "the flank radius")
    return outline | {"circles": circles}
