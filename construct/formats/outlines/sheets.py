"""What else a drawing sheet holds besides its subject: a frame, a title block, and perhaps other cams."""

import numpy as np
import shapely

from construct.formats.outlines.centres import circle_of
from construct.formats.outlines.chains import GAP, breadth, is_closed
from construct.geometry.plane import Array

_LARGEST_SQUARE_CAM = 120.0  # mm
_LEAST_SHARE = 0.3  # of the largest subject's breadth; less is lettering, an arrowhead or a symbol


def without_frame(chains: list[Array]) -> list[Array]:
    """Without lines that only run across and up, as a frame's, a title block's and a side view's do.

    Those within the subject stay, since they may be a slot or a keyway, and so does a cam that is itself a square.
    """
    drawn = [chain for chain in chains if not _is_ruled(chain)]
    if not drawn:
        return chains
    largest = max(drawn, key=breadth)
    large = [chain for chain in drawn if breadth(chain) > _LEAST_SHARE * breadth(largest)]
    hulls = [shapely.convex_hull(shapely.linestrings(chain)) for chain in large]
    is_only_holes = all(circle_of(chain) for chain in drawn)

    def stays(chain: Array) -> bool:
        sides = np.ptp(chain, axis=0)
        is_square = is_closed(chain) and sides.max() < min(1.2 * sides.min(), _LARGEST_SQUARE_CAM)
        is_cam = is_square and is_only_holes and sides.min() > 2 * breadth(largest) / np.sqrt(2)
        return bool(not _is_ruled(chain) or is_cam or shapely.covers(hulls, shapely.linestrings(chain)).any())

    return list(filter(stays, chains))


def _is_ruled(chain: Array) -> bool:
    return bool((np.abs(np.diff(chain, axis=0)).min(axis=1) < GAP / 20).all() and len(chain) < 200)


def subjects(chains: list[Array]) -> list[list[Array]]:
    """The chains in groups that overlap, from left to right: one for each thing that might be a cam."""
    hulls = np.array([shapely.convex_hull(shapely.linestrings(chain)) for chain in chains])
    widths = np.array([breadth(chain) for chain in chains])
    is_body = shapely.area(hulls) > 0.05 * widths**2
    if not is_body.any():
        return [chains]
    is_body &= widths > _LEAST_SHARE * widths[is_body].max()
    islands = sorted(shapely.get_parts(shapely.union_all(hulls[is_body])), key=lambda island: island.bounds)
    groups = [[chains[index] for index in np.flatnonzero(shapely.intersects(island, hulls))] for island in islands]
    # A circle by itself, beside something more like a cam, is a roller or a washer.
    shaped = [group for group in groups if not _is_plain_disc(group)]
    return shaped or groups


def _is_plain_disc(group: list[Array]) -> bool:
    circles = [circle_of(chain) for chain in group if len(chain) > 2]
    centres = [circle.centre for circle in circles if circle]
    return len(centres) == len(circles) and all((centre - centres[0]).length < 0.1 for centre in centres)
