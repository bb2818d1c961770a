"""The boxes that every curve's form has."""

from construct.problem.form import Entry, Group

TURNS = Entry("curve.turns", "Turns", hint="1")
ROTATION = Entry("curve.rotation", "Direction", "text", {"anticlockwise": "Anticlockwise", "clockwise": "Clockwise"})
ASKED = Group(
    "Construction",
    [
        Entry("divisions", "Parts in each turn", hint="12", is_given=False),
        Entry("curve.normal_height", "Tangent and normal at this height"),
        Entry("curve.normal_radius", "or at this distance from the origin"),
    ],
)
