"""An end cam's boxes on the site."""

from construct.families.developed import form
from construct.problem.form import Entry, Group

_SIZES = (Entry("cam.diameter", "Outside diameter"), Entry("cam.bore", "Bore", hint="three quarters of it"))

GROUPS = (
    Group("Cam", [*_SIZES, form.LEAST_HEIGHT, *form.TURNING]),
    Group("Follower", form.RESTING_FOLLOWER),
    form.TURN_OF_SEGMENTS,
    form.CYLINDER_DRAWING,
)
