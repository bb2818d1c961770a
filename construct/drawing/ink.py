"""Where the paper is already drawn on, so that lettering can keep to the clear places."""

from collections.abc import Iterable

import numpy as np

from construct.drawing.frame import Frame
from construct.drawing.pens import ROLES
from construct.geometry.plane import Array, lengths
from construct.geometry.shapes import Dot, Shape, Text

CELL = 0.5  # mm
_POINT, _HEAVY = 10_000, 80_000  # weights far above any sum of thin lines, so that one table counts both
_THICKET = 40  # of thin lines under one label; past this its backing would blot out the work


def _weight(shape: Shape) -> float:
    width = ROLES[shape.role].pen.width
    return _HEAVY if width >= 0.5 else _POINT if isinstance(shape, Dot) else 4.0 if width >= 0.25 else 1.0


def ink_of(shapes: Iterable[Shape], frame: Frame) -> Array:
    """Rows of (x, y, weight) on the paper, close together along every shape."""
    drawn = [shape for shape in shapes if not isinstance(shape, Text)]
    if not drawn:
        return np.empty((0, 3))
    trails = [np.repeat(trail, 2, axis=0) if len(trail := shape.trail()) == 1 else trail for shape in drawn]
    starts = frame.points(np.concatenate([trail[:-1] for trail in trails]))
    runs = frame.points(np.concatenate([trail[1:] for trail in trails])) - starts
    weights = np.repeat([_weight(shape) for shape in drawn], [len(trail) - 1 for trail in trails])
    counts = np.clip(np.ceil(lengths(runs) / CELL), 1, 4000).astype(int)
    owners = np.repeat(np.arange(len(counts)), counts)
    shares = (np.arange(len(owners)) - np.repeat(np.cumsum(counts) - counts, counts) + 0.5) / counts[owners]
    points = starts[owners] + runs[owners] * shares[:, None]
    inside = (points >= 0).all(axis=1) & (points[:, 0] < frame.width) & (points[:, 1] < frame.height)
    return np.column_stack([points, weights[owners]])[inside]


class InkMap:
    """Answers how much ink lies in each of many boxes, from one summed-area table."""

    def __init__(self, ink: Array, frame: Frame) -> None:
        self._size = np.array([frame.width, frame.height]) // CELL + 1
        across, up = self._size.astype(int) + 1
        cells = (ink[:, :2] // CELL).astype(int) + 1
        grid = np.bincount(cells[:, 0] * up + cells[:, 1], ink[:, 2], across * up).reshape(across, up)
        self._sums = grid.cumsum(axis=0).cumsum(axis=1)

    def cost(self, centres: Array, half: Array, is_shy: bool) -> Array:
        """Thin lines cost little, since a label's backing hides them. Points and heavy lines must stay seen.

        A label that `is_shy` also keeps off a thicket of thin lines.
        """
        left, bottom = np.clip((centres - half) // CELL, 0, self._size).astype(int).T
        right, top = np.clip((centres + half) // CELL + 1, 0, self._size).astype(int).T
        ink = self._sums[right, top] - self._sums[left, top] - self._sums[right, bottom] + self._sums[left, bottom]
        solid, thin = np.divmod(ink, _POINT)
        return 11 * solid + 9 * thin / (thin + 30) + is_shy * np.clip((thin - _THICKET) / 4, 0, 10)
