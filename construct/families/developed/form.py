"""The boxes that the forms of the wedge, drum and end cams share."""

from collections.abc import Sequence

from construct.motion.laws import LAWS
from construct.problem.form import Entry, Group

_MOVING = {"motion": ("rise", "fall")}
_KINDS = {"knife-edge": "Knife-edge", "roller": "Roller", "spherical": "Spherical"}

LIMIT = Entry("cam.max_pressure_angle", "Greatest pressure angle, °", hint="30")
LEAST_HEIGHT = Entry("cam.least_height", "Least height", hint="to suit")
TURNING = (
    Entry(
        "cam.rotation",
        "Rotation, seen from above",
        "text",
        {"clockwise": "Clockwise", "anticlockwise": "Anticlockwise"},
    ),
    Entry("cam.rpm", "Speed, rpm"),
    LIMIT,
)
RESTING_FOLLOWER = (
    Entry("follower.kind", "Kind", "text", _KINDS, required=True),
    Entry("follower.diameter", "Diameter", shown_if={"follower.kind": ("roller", "spherical")}),
    Entry("follower.radius", "Or its radius", shown_if={"follower.kind": ("roller", "spherical")}),
)
DIVISIONS = Entry("divisions", "Parts to a stroke", hint="6", is_given=False)
ASKED = (
    Entry("at", "Values at these angles, °", "list"),
    Entry("at_seconds", "Or at these times, s", "list"),
    Entry("show", "Also show", "list", {"equations": "The equations of motion"}, is_given=False),
)
CYLINDER_DRAWING = Group(
    "Drawing and answers", [DIVISIONS, Entry("interval", "Between generators, °", hint="30", is_given=False), *ASKED]
)


def segments(extent: Sequence[Entry], blend: str) -> Group:
    """`extent` are the boxes that say how long a segment lasts."""
    laws = {name: law.title[0].upper() + law.title[1:] for name, law in LAWS.items()}
    entries = [
        Entry("motion", "Motion", "text", {"rise": "Rise", "fall": "Fall", "dwell": "Dwell"}, required=True),
        Entry("lift", "Lift", shown_if=_MOVING),
        *extent,
        Entry("law", "Law", "text", laws, shown_if=_MOVING),
        Entry("acceleration_ratio", "Acceleration ÷ retardation", hint="1", shown_if=_MOVING | {"law": ("uar",)}),
        Entry("blend", blend, hint="a sixth", shown_if=_MOVING | {"law": ("modified-uv",)}),
    ]
    return Group("Motion", entries, rows="segments", row_name="segment")


TURN_OF_SEGMENTS = segments([Entry("angle", "Angle, °"), Entry("seconds", "Or seconds")], "Each blend, °")
