"""A spiral's boxes."""

from construct.families.loci.entries import ASKED, ROTATION, TURNS
from construct.problem.form import Entry, Group

_RADII = [Entry("curve.start_radius", "First radius", hint="0"), Entry("curve.end_radius", "Last radius")]
GROUPS = (Group("Spiral", [*_RADII, TURNS, ROTATION]), ASKED)
