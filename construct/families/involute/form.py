"""An involute's boxes."""

from construct.families.loci.entries import ASKED, ROTATION, TURNS
from construct.problem.form import Entry, Group

GROUPS = (
    Group(
        "Base",
        [
            Entry("curve.base_radius", "Radius of the circle"),
            Entry("curve.base_diameter", "or its diameter"),
            Entry("curve.sides", "Sides of the polygon"),
            Entry("curve.side", "Length of each"),
        ],
        note="Give a circle or a polygon.",
    ),
    Group("String", [TURNS, ROTATION]),
    ASKED,
)
