"""A cycloid's boxes."""

from construct.families.loci.entries import ASKED, TURNS
from construct.problem.form import Entry, Group

GROUPS = (
    Group(
        "Rolling circle",
        [
            Entry("curve.rolling_radius", "Radius"),
            Entry("curve.rolling_diameter", "or diameter"),
            Entry("curve.point_radius", "Tracing point, from the centre", hint="on the rim"),
            TURNS,
        ],
    ),
    Group(
        "Base",
        [
            Entry("curve.base_radius", "Radius", hint="a straight line"),
            Entry("curve.base_diameter", "or diameter"),
            Entry("curve.inside", "Rolls inside it", "flag"),
        ],
    ),
    ASKED,
)
