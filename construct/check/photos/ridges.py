"""The middle of every line in some ink, as long smooth runs of points that carry on through crossings."""

from typing import Any

import cv2
import numpy as np
import shapely

from construct.check.ink.flatten import FINE
from construct.check.ink.strokes import FAINTEST, Ink
from construct.geometry.plane import Array, Box, crossed, dotted, lengths, rows, squared

_SMOOTHING = 0.9  # pixels
_LEAST_CREST = 0.045  # how sharply the ink must fall away across a line, per square pixel, as a share of it
_SHORTEST = 4  # points in a run; fewer are the paper's grain
_HEADING = 9  # points over which the direction at an end is taken
_WIDEST_GAP = 3.2  # mm, at a crossing or between two dashes
_MOST_BEND = 0.75  # radians across a gap
_NEIGHBOURS = np.array([(x, y) for x in range(-2, 3) for y in range(-2, 3) if 0 < abs(x) + abs(y) < 4])


def centre_lines(ink: Ink, box: Box) -> list[Array]:
    """In millimetres from the ink's origin, for the lines within a box."""
    x, y = ink.origin
    left, top = max(round((x + box.left) * FINE), 0), max(round((y - box.top) * FINE), 0)
    image = ink.image[top : round((y - box.bottom) * FINE), left : round((x + box.right) * FINE)]
    pixels, places, headings, weights = _crests(image)
    places = ((places + np.array([left, top]) + 0.5) / FINE - (x, y)) * (1, -1)
    runs = [
        run for run in _threaded(_links(pixels, places * (FINE, -FINE), headings, image.shape)) if len(run) >= _SHORTEST
    ]
    pieces = [places[run] for run in runs]
    return joined(pieces, _continuations(pieces, np.array([np.median(weights[run]) for run in runs])))


def _crests(image: Any) -> tuple[Any, Array, Array, Array]:
    """Each pixel in which the ink peaks across some direction, the exact place, the line's direction, and its ink."""
    soft = cv2.GaussianBlur(image, (0, 0), _SMOOTHING)
    row, column = np.nonzero(soft[2:-2, 2:-2] > 0.7 * FAINTEST)
    row, column = row + 2, column + 2

    def at(across: int, down: int) -> Any:
        return soft[row + down, column + across]

    middle, slope = at(0, 0), rows(at(1, 0) - at(-1, 0), at(0, 1) - at(0, -1)) / 2
    xx, yy = at(1, 0) + at(-1, 0) - 2 * middle, at(0, 1) + at(0, -1) - 2 * middle
    xy = (at(1, 1) + at(-1, -1) - at(1, -1) - at(-1, 1)) / 4
    crest = np.hypot((xx - yy) / 2, xy) - (xx + yy) / 2
    direction = np.arctan2(2 * xy, xx - yy) / 2
    headings = rows(np.cos(direction), np.sin(direction))
    shifts = squared(headings) * (dotted(slope, squared(headings)) / np.maximum(crest, 1e-9))[:, None]
    kept = (crest > _LEAST_CREST * middle) & (np.abs(shifts).max(axis=1) < 0.6)
    pixels = np.column_stack([column, row])[kept]
    return pixels, pixels + shifts[kept], headings[kept], middle[kept]


def _links(pixels: Any, places: Array, headings: Array, shape: tuple[int, ...]) -> Any:
    """For each point its neighbour ahead and behind, or -1, where each of the two chooses the other."""
    own = np.arange(len(pixels))
    index = np.full(shape, -1, dtype=np.int32)
    index[pixels[:, 1], pixels[:, 0]] = own
    around = index[pixels[:, 1, None] + _NEIGHBOURS[:, 1], pixels[:, 0, None] + _NEIGHBOURS[:, 0]]
    first, column = np.nonzero(around >= 0)
    second = around[first, column]
    step, bend = places[second] - places[first], np.abs(crossed(headings[first], headings[second]))
    ahead, aside = dotted(step, headings[first]), np.abs(crossed(step, headings[first]))
    chosen = np.full((len(pixels), 2), -1)
    for side, way in enumerate((1, -1)):
        is_possible = (way * ahead > 0) & (aside < 0.4 + 0.4 * np.abs(ahead)) & (bend < 0.5)
        costs = np.full(around.shape, np.inf, dtype=np.float32)
        costs[first[is_possible], column[is_possible]] = (np.abs(ahead) + aside + bend)[is_possible]
        best = costs.argmin(axis=1)
        chosen[:, side] = np.where(np.isfinite(costs[own, best]), around[own, best], -1)
    return np.where((chosen[chosen] == own[:, None, None]).any(axis=2), chosen, -1)


def _threaded(links: Any) -> list[list[int]]:
    """The runs that some links make: first those with ends, and then the rings."""
    pairs, is_used, found = links.tolist(), [False] * len(links), []
    for start in np.argsort((links >= 0).all(axis=1), kind="stable").tolist():
        run, at = [], start
        while at >= 0 and not is_used[at]:
            run.append(at)
            is_used[at] = True
            first, second = pairs[at]
            at = first if first >= 0 and not is_used[first] else second
        found += [run] if run else []
    return found


def near_ends(pieces: list[Array], reach: float) -> tuple[Array, Any, Any]:
    """The two ends of each piece in turn, and the pairs of them, from different pieces, that are within reach."""
    ends = np.array([end for piece in pieces for end in (piece[0], piece[-1])]).reshape(-1, 2)
    points = shapely.points(ends)
    first, second = shapely.STRtree(points).query(points, "dwithin", reach)
    return ends, first[first // 2 < second // 2], second[first // 2 < second // 2]


def _continuations(pieces: list[Array], weights: Array) -> list[tuple[int, int]]:
    """The pairs of ends at which one piece may carry on into another, the likeliest first."""
    if not pieces:
        return []
    ends, first, second = near_ends(pieces, _WIDEST_GAP)
    # The last point or two are bent by whatever broke the line.
    inward = [each[:_HEADING] for piece in pieces for each in (piece, piece[::-1])]
    tips = np.array([each[min(2, len(each) // 4)] for each in inward])
    outward = tips - np.array([each[-1] for each in inward])
    outward /= np.maximum(lengths(outward), 1e-9)[:, None]
    bend = np.arccos(np.clip(-dotted(outward[first], outward[second]), -1, 1))
    way, step = outward[first] - outward[second], tips[second] - tips[first]
    way /= np.maximum(lengths(way), 1e-9)[:, None]
    gap, aside = dotted(ends[second] - ends[first], way), np.abs(crossed(step, way))
    unlike = np.abs(np.log(weights[first // 2] / weights[second // 2]))
    is_possible = (bend < _MOST_BEND) & (gap > -0.3) & (aside < 0.25 + 0.15 * gap)
    costs = np.where(is_possible, 0.5 * gap + 2 * bend + 4 * aside + 2 * unlike, np.inf)
    order = np.argsort(costs)[: is_possible.sum()]
    return list(zip(first[order].tolist(), second[order].tolist(), strict=True))


def joined(pieces: list[Array], pairs: list[tuple[int, int]]) -> list[Array]:
    """Pieces put end to end. Of the pairs of ends, numbered as `near_ends` does, an earlier one comes first."""
    partner: dict[int, int] = {}
    for first, second in pairs:
        if first not in partner and second not in partner:
            partner |= {first: second, second: first}
    lines, used = [], set[int]()
    for start in sorted(range(2 * len(pieces)), key=lambda end: end in partner):
        own, end = [], start
        while end >= 0 and end // 2 not in used:
            used.add(end // 2)
            own.append(pieces[end // 2][:: -1 if end % 2 else 1])
            end = partner.get(end ^ 1, -1)
        lines += [np.concatenate(own)] if own else []
    return lines
