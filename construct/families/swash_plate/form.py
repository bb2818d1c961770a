"""A swash plate's boxes on the site."""

from construct.families.developed import form
from construct.problem.form import Entry, Group

_SIZES = (
    Entry("cam.tilt", "Tilt from square, °"),
    Entry("cam.lift", "Or the stroke wanted"),
    Entry("cam.diameter", "Diameter", hint="to suit"),
)
_DRAWING = (
    Entry("interval", "Between stations, °", hint="30", is_given=False),
    Entry("diagram_scale", "Base line for 30°, mm", hint="10"),
)

GROUPS = (
    Group("Plate", [*_SIZES, *form.TURNING]),
    Group("Follower", [Entry("follower.offset", "Distance from the shaft"), *form.RESTING_FOLLOWER]),
    Group("Drawing and answers", [*_DRAWING, *form.ASKED]),
)
