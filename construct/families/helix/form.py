"""A helix's boxes."""

from construct.families.loci.entries import ASKED, TURNS
from construct.problem.form import Entry, Group

GROUPS = (
    Group(
        "Helix",
        [
            Entry("curve.diameter", "Diameter of the cylinder"),
            Entry("curve.lead", "Lead: the rise in one turn"),
            TURNS,
            Entry("curve.hand", "Hand", "text", {"right": "Right", "left": "Left"}),
        ],
    ),
    ASKED,
)
