"""How much of each step's picture the player shows.

On paper the frame never moves, so an early step is a small drawing in a large frame. A screen can start close, and
draw back as the drawing grows. It does so seldom, since every move costs the reader their bearings.
"""

from collections.abc import Sequence

import numpy as np

from construct.drawing.picture import Picture
from construct.geometry.plane import Box

_MARGIN = 3.0  # mm of paper
_WORTH_A_MOVE = 0.87  # the share of its window that a drawing must fall below
_CLOSEST = 0.55  # of the whole frame


def windows(pictures: Sequence[Picture]) -> list[Box]:
    """For one figure's steps, in order. Each is on its own picture's paper."""
    found: list[Box] = []
    for picture, following in reversed(list(zip(pictures, [*pictures[1:], None], strict=True))):
        paper, needed = Box(0, 0, picture.width, picture.height), _inked(picture)
        same_frame = following and (following.scale, following.origin) == (picture.scale, picture.origin)
        window = Box.joining([found[-1], needed]) if same_frame else paper
        if picture.enlarged:
            window = paper
        elif _share(needed, window) < _WORTH_A_MOVE and _share(window, paper) > _CLOSEST / _WORTH_A_MOVE:
            window = needed.grown(max(0.0, _CLOSEST - _share(needed, paper)) * min(paper.width, paper.height) / 2)
        found.append(window)
    return found[::-1]


def _share(box: Box, whole: Box) -> float:
    """As a screen sees it, which is seldom taller than it is wide."""
    return max(box.width, 1.15 * box.height) / max(whole.width, 1.15 * whole.height)


def _inked(picture: Picture) -> Box:
    lines = [np.asarray(stroke.path.vertices, dtype=float) for layer in picture.layers for stroke in layer.strokes]
    return Box.around(np.concatenate(lines)).grown(_MARGIN)
