"""How far points lie from a curve, on which side, and how the curve must turn to meet them."""

import numpy as np
from numpy.typing import NDArray

from construct.check.ink.strokes import evenly, nearest
from construct.geometry.plane import TURN, Array, crossed, dotted, lengths, squared, turned

Indices = NDArray[np.intp]


def length_of(curve: Array) -> float:
    return float(lengths(np.diff(curve, axis=0)).sum())


def is_closed(curve: Array) -> bool:
    return bool(lengths(curve[0] - curve[-1]) < 1e-6)


def along(curve: Array, spacing: float, *columns: Array) -> Array:
    """Points at even steps from end to end of a curve, each followed by its value in any further columns."""
    gone = np.concatenate([[0], np.cumsum(lengths(np.diff(curve, axis=0)))])
    steps = np.linspace(0, gone[-1], int(np.clip(gone[-1] / spacing + 1.5, 2, 20_000)))
    return np.column_stack([np.interp(steps, gone, column) for column in (*curve.T, *columns)])


def resampled(curve: Array) -> Array:
    length = length_of(curve)
    return np.concatenate([evenly(curve, max(length / 1000, min(1.2, length / 100), 1e-6)), curve[-1:]])


def offsets(points: Array, curve: Array) -> tuple[Array, Array]:
    """How far to the left of an evenly sampled curve each point lies, and the curve's direction there."""
    starts, chords = curve[:-1], np.diff(curve, axis=0)
    own = nearest(points, starts + chords / 2)
    size = np.maximum(lengths(chords[own]), 1e-9)
    heading, away = chords[own] / size[:, None], points - starts[own]
    side, ahead = crossed(heading, away), dotted(heading, away)
    return np.copysign(np.hypot(side, ahead - ahead.clip(0, size)), side), heading


def best_turn(points: Array, curve: Array) -> float:
    """The turn that lays a closed curve on some points: found by their radii, then settled square to the curve."""
    steps = np.arange(180) * TURN / 180
    radii = np.interp(steps, np.arctan2(curve[:, 1], curve[:, 0]), lengths(curve), period=TURN)
    sectors = np.round(np.arctan2(points[:, 1], points[:, 0]) / TURN * 180).astype(int)
    misfit = radii[(sectors - np.arange(180)[:, None]) % 180] - lengths(points)
    turn = float(steps[misfit.var(axis=1).argmin()])
    curve = resampled(curve)
    for _ in range(3):
        upright = turned(points, -turn)
        errors, heading = offsets(upright, curve)
        rates = crossed(heading, squared(upright))
        weights = rates / (1 + errors**2)  # so that one slip of the pencil does not turn the whole cam
        turn += float(np.clip(weights @ errors / (weights @ rates + 1e-6), -0.03, 0.03))
    return turn
