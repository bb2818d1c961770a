"""A traced pencil line: settling a rough path onto the middle of the ink, and weighing it."""

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import FINE, sampled, to_pixels, vertex
from construct.geometry.plane import Array, Mask, Point, crossed, dotted, lengths, squared

SPACING = 0.4  # mm between the points of a trace
FAINTEST = 0.025  # less ink than this is the grain of the paper
_GAP = 0.3  # of the line's usual weight; less is bare paper
_MOST_PAIRS = 500_000  # of points compared at once
_LEAST_GAP = 3.5  # mm; a shorter break is a slip of the pencil


@dataclass(frozen=True, eq=False)
class Trace:
    """A line in millimetres of paper, with y up from its figure's origin."""

    points: Array
    drawn: Mask  # False where the path crosses bare paper
    light: Mask  # where it follows a construction line, and nothing heavier
    weight: float = 0.0  # its usual ink
    doubt: str = ""  # why it may not be the line that the student meant
    stands_out: bool = True  # from the construction, by its weight or its colour


@dataclass(frozen=True, eq=False)
class Ink:
    """A page's ink, as one figure sees it."""

    image: Any
    origin: Point

    def at(self, points: Array) -> Any:
        return sampled(self.image, to_pixels(points, self.origin))

    def around(self, radii: Any, directions: Any) -> Any:
        """The ink on a grid of single-precision polar coordinates."""
        x, y = to_pixels(np.zeros(2), self.origin).astype(np.float32)
        reach = radii * np.float32(FINE)
        return cv2.remap(self.image, x + reach * np.cos(directions), y - reach * np.sin(directions), cv2.INTER_LINEAR)

    def beside(self, points: Array, offsets: Array, closed: bool, smoothing: float) -> tuple[Any, Array]:
        """The ink at offsets to the left of a path, averaged along it, and the path's normals."""
        tangents = np.gradient(smoothed(points, 0.6, closed), axis=0)
        normals = squared(tangents) / np.maximum(lengths(tangents), 1e-9)[:, None]
        strip = self.at(points[:, None] + normals[:, None] * offsets[:, None])
        return smoothed(strip, smoothing, closed), normals

    def settled(self, path: Array, closed: bool) -> Array:
        """A rough path, moved onto the middle of its line."""
        points = smoothed(evenly(path), 0.4, closed)
        for reach in (0.7, 0.5):
            points = evenly(np.concatenate([points, points[:1]]) if closed else points)
            offsets = np.linspace(-reach, reach, 15)
            strip, normals = self.beside(points, offsets, closed, 0.5)
            best = np.argmax((strip + 1e-4) * (1 - 0.15 * (offsets / reach) ** 2), axis=1).clip(1, 13)
            around = np.take_along_axis(strip, best[:, None] + (-1, 0, 1), axis=1)
            shifts = offsets[best] + vertex(*around.T) * (offsets[1] - offsets[0])
            points = smoothed(points + normals * shifts[:, None], 0.3, closed)
        return points

    def weights(self, points: Array, closed: bool) -> Array:
        """The line's ink at each point, less that of the lines that only cross it."""
        return running_median(self.at(points[None])[0], 2.0, closed)


def ruled(image: Any, length: int) -> Any:
    """The ink of the level and upright lines that are at least `length` pixels long."""
    level, upright = (np.ones(shape, np.uint8) for shape in ((1, length | 1), (length | 1, 1)))
    return np.maximum(cv2.morphologyEx(image, cv2.MORPH_OPEN, level), cv2.morphologyEx(image, cv2.MORPH_OPEN, upright))


def turns(points: Array, closed: bool, span: int = 2) -> Array:
    """The angle through which a line turns between `span` points before each point and as many after."""
    before, after = points - np.roll(points, span, axis=0), np.roll(points, -span, axis=0) - points
    angles = np.abs(np.arctan2(crossed(before, after), dotted(before, after)))
    if not closed:
        angles[:span] = angles[-span:] = 0
    return angles


def evenly(path: Array, spacing: float = SPACING) -> Array:
    """Points at even steps along a path, short of its end."""
    gone = np.concatenate([[0], np.cumsum(lengths(np.diff(path, axis=0)))])
    steps = np.linspace(0, gone[-1], int(np.clip(gone[-1] / spacing, 8, 20_000)), endpoint=False)
    return np.column_stack([np.interp(steps, gone, column) for column in path.T])


def nearest(points: Array, others: Array) -> Any:
    """For each point, the index of the nearest of the others."""
    halves = 0.5 * (others**2).sum(axis=1)
    batches = np.array_split(points, 1 + len(points) * len(others) // _MOST_PAIRS)
    return np.concatenate([np.argmax(batch @ others.T - halves, axis=1) for batch in batches])


def _padded(values: Any, count: int, closed: bool) -> Any:
    return np.pad(values, [(count, count)] + [(0, 0)] * (values.ndim - 1), "wrap" if closed else "edge")


def smoothed(values: Any, spread: float, closed: bool) -> Any:
    """Rows averaged along a path, over about `spread` mm each way."""
    count = int(3 * spread / SPACING) + 1
    kernel = cv2.getGaussianKernel(2 * count + 1, spread / SPACING)
    columns = _padded(values.reshape(len(values), -1), count, closed)
    return cv2.filter2D(columns, -1, kernel)[count:-count].reshape(values.shape)


def running_median(values: Array, length: float, closed: bool) -> Array:
    count = round(length / SPACING / 2)
    return np.median(np.lib.stride_tricks.sliding_window_view(_padded(values, count, closed), 2 * count + 1), axis=1)


def runs(mask: Mask, closed: bool) -> list[Any]:
    """The indices of each unbroken run of True."""
    order = np.roll(np.arange(len(mask)), -int(mask.argmin()) if closed else 0)
    edges = np.flatnonzero(np.diff(mask[order], prepend=False, append=False))
    return [order[first:last] for first, last in edges.reshape(-1, 2)]


def long_runs(mask: Mask, length: float, closed: bool) -> Mask:
    """A mask without its runs that are shorter than `length` mm."""
    kept = np.zeros_like(mask)
    for run in runs(mask, closed):
        kept[run] = len(run) * SPACING >= length
    return kept


def drawn_part(weights: Array, level: float, closed: bool) -> Mask:
    """Where a line of this usual weight is really there. Dots with gaps between them are not a line."""
    bare = weights < max(_GAP * level, 0.6 * FAINTEST)
    patchy = smoothed(bare.astype(float), 6.0, closed) > 0.45
    return ~(long_runs(bare, _LEAST_GAP, closed) | (bare & patchy))
