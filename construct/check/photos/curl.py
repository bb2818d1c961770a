"""How curled paper shifts a page's points, worked out from shifts that were measured round its edge.

Both fits are Gaussian processes, whose covariance says what paper does: it rolls about either axis, sags
as a whole, and lifts at a corner.
"""

import numpy as np

from construct.check.ink.flatten import mesh
from construct.geometry.plane import Array, Mask, dotted

_NOISE = 0.08  # mm, in a measured shift
_STRAY = 0.5  # mm by which a mark may differ from what its neighbours say


def _covariance(first: Array, second: Array, size: tuple[float, float]) -> Array:
    (x, y), (u, v) = ((points / size * 2 - 1).T for points in (first, second))
    across, down = (np.exp(-0.5 * (np.subtract.outer(first[:, i], second[:, i]) / 55) ** 2) for i in (0, 1))
    xu, yv = np.outer(x, u), np.outer(y, v)
    return across * (1 + 0.3 * yv) + down * (1 + 0.3 * xu) + 0.3 * (1 + xu + yv) ** 3 + 0.15 * across * down


def from_marks(places: Array, shifts: Array, size: tuple[float, float]) -> tuple[Array, Mask]:
    """The shift all over the mesh, and which marks agree with it."""
    kept = np.ones(len(places), dtype=bool)
    covariance = _covariance(places, places, size) + _NOISE**2 * np.eye(len(places))
    while True:
        inverse = np.linalg.inv(covariance[np.ix_(kept, kept)])
        weights = inverse @ shifts[kept]
        # Each mark against the fit to all the others, allowing more where those say little.
        spread = 1 / np.diag(inverse)
        surprise = np.hypot(*weights.T) * spread / (_STRAY + 3 * np.sqrt(spread))
        if surprise.max() <= 1 or kept.sum() <= 4:
            break
        kept[np.flatnonzero(kept)[surprise.argmax()]] = False
    points = mesh(size)
    return (_covariance(points.reshape(-1, 2), places[kept], size) @ weights).reshape(points.shape), kept


def from_edges(places: Array, normals: Array, bows: Array, camera: Array, size: tuple[float, float]) -> Array:
    """The shift all over the mesh, from how far each edge bows outward.

    An edge shows no shift along itself. But paper that lifts seems to move away from the point under the
    `camera` (x, y, height), so the bows give the heights, and the heights give the whole shift.
    """
    points = mesh(size)
    flat = points.reshape(-1, 2)
    parallax = dotted(places - camera[:2], normals) / camera[2]
    among, across = _covariance(places, places, size), _covariance(flat, places, size)
    lifting, sliding = among * np.outer(parallax, parallax), among * (normals @ normals.T)

    def covariance(shares: tuple[float, float]) -> Array:
        return shares[0] * lifting + shares[1] * sliding + _NOISE**2 * np.eye(len(places))

    def unlikelihood(shares: tuple[float, float]) -> float:
        return float(bows @ np.linalg.solve(covariance(shares), bows) + np.linalg.slogdet(covariance(shares))[1])

    lift, slide = shares = min([(0, 0.001), (0.5, 0.001), (5, 0.001), (5, 0.03), (0, 0.05), (0, 1)], key=unlikelihood)
    weights = np.linalg.solve(covariance(shares), bows)
    heights = lift * across @ (weights * parallax)
    shifts = heights[:, None] * (flat - camera[:2]) / camera[2] + slide * across @ (weights[:, None] * normals)
    return shifts.reshape(points.shape)
