"""A wedge's boxes on the site."""

from construct.families.developed import form
from construct.problem.form import Entry, Group

_SLIDING = (
    Entry("cam.direction", "It slides", "text", {"left": "To the left", "right": "To the right"}),
    Entry("cam.speed", "Speed, per second"),
)

GROUPS = (
    Group("Wedge", [form.LEAST_HEIGHT, *_SLIDING, form.LIMIT]),
    Group("Follower", form.RESTING_FOLLOWER),
    form.segments([Entry("length", "Length of travel"), Entry("seconds", "Or seconds")], "Each blend's length"),
    Group("Drawing and answers", [form.DIVISIONS, Entry("at", "Values after these travels", "list")]),
)
