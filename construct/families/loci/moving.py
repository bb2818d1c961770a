"""What every curve's animation has."""

import numpy as np

from construct.families.loci.locus import Locus
from construct.geometry.plane import ORIGIN, Array
from construct.geometry.shapes import Circle
from construct.problem.motion import Body


def frames(locus: Locus) -> Array:
    return np.linspace(0, locus.end, 361)


def pencil(locus: Locus, points: Array) -> Body:
    return Body.sliding([Circle(ORIGIN, 0.012 * locus.size, role="pin")], points)
