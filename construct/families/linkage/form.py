"""The boxes in which a linkage is typed on the site."""

from construct.families.linkage.givens import MOST_JOINTS
from construct.problem.form import Entry, Group

_ROTATIONS = {"clockwise": "Clockwise", "anticlockwise": "Anticlockwise"}
_NEAR = ("near.0", "near.1", "keep_side")

GROUPS = (
    Group(
        "Joints",
        (
            Entry("name", "Name", "text"),
            Entry("at.0", "x"),
            Entry("at.1", "y"),
            Entry("crank", "Turns about", "text"),
            Entry("from", "Rod from", "text"),
            Entry("from.0", "First link from", "text"),
            Entry("lengths.0", "First length"),
            Entry("from.1", "Second link from", "text"),
            Entry("lengths.1", "Second length"),
            Entry("on.0", "Measured from", "text"),
            Entry("on.1", "Towards", "text"),
            Entry("along", "Along"),
            Entry("across", "To the left", hint="0"),
            Entry("length", "Length"),
            Entry("start", "Starts at (°)", hint="0"),
            Entry("rotation", "Rotation", "text", _ROTATIONS, required=True),
            Entry("turns", "Turns", hint="1"),
            Entry("swing", "Swing (°), or “full”"),
            Entry("slide_through.0", "Slide through x"),
            Entry("slide_through.1", "Slide through y"),
            Entry("slide_angle", "Slide's angle (°)", hint="0"),
            Entry("travel", "Travel"),
            Entry("strokes", "Strokes", hint="1"),
            Entry("near.0", "Starts near x"),
            Entry("near.1", "Starts near y"),
            Entry("keep_side", "Keeps its side at a change point", "flag"),
        ),
        rows="joints",
        row_name="joint",
        row_kinds={
            "Fixed pivot": ("name", "at.0", "at.1"),
            "Crank": ("name", "crank", "length", "start", "rotation", "turns"),
            "Slider": ("name", "from", "length", "slide_through.0", "slide_through.1", "slide_angle", *_NEAR),
            "Pin between two links": ("name", "from.0", "lengths.0", "from.1", "lengths.1", *_NEAR),
            "Point on a link": ("name", "on.0", "on.1", "along", "across"),
            "Rocking driver": ("name", "crank", "length", "start", "rotation", "swing", "strokes"),
            "Sliding driver": ("name", "at.0", "at.1", "slide_angle", "travel", "strokes"),
            "Point that slides along a link": ("name", "on.0", "on.1", "along", "across", "travel", "strokes"),
        },
        note="Each joint is found from those above it. x runs right and y up. Angles are anticlockwise from +x.",
        most_rows=MOST_JOINTS,
    ),
    Group(
        "What to draw",
        (
            Entry("trace", "Loci of", "list", hint="the last joint"),
            Entry("diagram", "Displacement diagram of", "text", hint="none"),
            Entry("dead_centres", "Dead centres", "flag"),
            Entry("guard", "Guard's clearance", hint="no guard"),
            Entry("divisions", "Equal divisions", hint="12 to a turn", is_given=False),
            Entry("diagram_scale", "Diagram: mm for a twelfth", hint="12", is_given=False),
        ),
    ),
)
