"""A drum cam's boxes on the site."""

from construct.families.developed import form
from construct.problem.form import Entry, Group

GROUPS = (
    Group(
        "Drum",
        [
            Entry("cam.diameter", "Diameter"),
            Entry("cam.groove_depth", "Depth of groove", hint="the roller's radius"),
            Entry("cam.length", "Length", hint="to suit"),
            Entry("cam.shaft_diameter", "Shaft diameter"),
            *form.TURNING,
        ],
    ),
    Group(
        "Follower",
        [
            Entry("follower.kind", "Kind", "text", {"roller": "Roller"}, required=True),
            Entry("follower.diameter", "Diameter"),
            Entry("follower.radius", "Or its radius"),
        ],
    ),
    form.TURN_OF_SEGMENTS,
    form.CYLINDER_DRAWING,
)
