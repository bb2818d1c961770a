"""Finding a worksheet by the dots down its two sides.

Printed at actual size on shorter paper, as A4 is on Letter, a sheet loses its corner squares but keeps these.
"""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import Mapping, projected, sampled
from construct.check.ink.pictures import Grey, shrunk
from construct.check.sheets.layout import CODE, DOT, EDGE, code_corner, dots
from construct.geometry.plane import Array, lengths, rows
from construct.papers import PAPERS

_DIAMETERS = (3.5, 32)  # pixels
_MOST_BLOBS = 500
_PITCHES = (5.0, 11.0)  # of a row of dots, in diameters
_SLACK = 0.14  # the share of a step by which perspective and curl may change the next
_LEAST_DOTS = 14  # in a row
_MOST_STRAY = 2.5 * DOT  # mm, by which curl may move a dot
_LEAST_BLACK = 0.25  # of the code's square, which is about half black


def by_side_dots(grey: Grey) -> list[Mapping]:
    """The ways in which a sheet could lie, the likeliest first. A cut may have taken one dot off each row."""
    found = []
    for one, other in combinations(_rows(*_blobs(grey))[:4], 2):
        other = other if (one[-1] - one[0]) @ (other[-1] - other[0]) > 0 else other[::-1]
        for page in PAPERS.values():
            found += [(_blackness(grey, each), each) for each in _mappings(one, other, page)]
    return [each for black, each in sorted(found, key=lambda pair: -pair[0]) if black > _LEAST_BLACK]


def _blobs(grey: Grey) -> tuple[Array, Array]:
    """The middles and the diameters of the solid round marks."""
    light = cv2.dilate(shrunk(grey, 1 / 8), np.ones((5, 5), np.uint8))
    is_dark = cv2.compare(grey, cv2.resize((0.55 * light).astype(np.uint8), grey.shape[::-1]), cv2.CMP_LT)
    statistics, middles = cv2.connectedComponentsWithStats(is_dark)[2:]
    width, height, area = statistics[:, 2:].T
    diameters = np.sqrt(area * 4 / np.pi)
    is_round = (np.maximum(width, height) < 1.3 * diameters + 1) & (area > 0.62 * width * height)
    kept = np.flatnonzero(is_round & (diameters > _DIAMETERS[0]) & (diameters < _DIAMETERS[1]))
    kept = kept[np.argsort(-diameters[kept])[:_MOST_BLOBS]]
    return np.asarray(middles[kept], float), diameters[kept]


def _rows(middles: Array, diameters: Array) -> list[Array]:
    """Runs of like marks at even steps, the longest first."""
    apart = lengths(middles[:, None] - middles) / diameters
    is_like = np.abs(np.log(diameters[:, None] / diameters)) < 0.3
    found: list[list[int]] = []
    for first, second in np.argwhere(np.triu(is_like & (apart > _PITCHES[0]) & (apart < _PITCHES[1]))).tolist():
        if not any(first in row and second in row for row in found):
            row = _continued(_continued([first, second], middles, is_like)[::-1], middles, is_like)
            found += [row] if len(row) >= _LEAST_DOTS else []
    return [middles[row] for row in sorted(found, key=len, reverse=True)]


def _continued(row: list[int], middles: Array, is_like: Any) -> list[int]:
    while True:
        step = middles[row[-1]] - middles[row[-2]]
        misses = np.where(is_like[row[-1]], lengths(middles - middles[row[-1]] - step), np.inf)
        if misses.min() > _SLACK * lengths(step) or misses.argmin() in row:
            return row
        row = [*row, int(misses.argmin())]


def _mappings(one: Array, other: Array, page: tuple[float, float]) -> Iterator[Mapping]:
    """Either way up, and mirrored or not."""
    printed = dots(page)
    left, right = (printed[printed[:, 0] == x] for x in (EDGE, page[0] - EDGE))
    if not all(0 <= len(left) - len(row) <= 1 for row in (one, other)):
        return
    for (first, second), way, from_top in product(((one, other), (other, one)), (1, -1), (True, False)):
        if from_top or len(first) + len(second) < 2 * len(left):
            sides = ((left, len(first)), (right, len(second)))
            places = np.concatenate([side[:count] if from_top else side[-count:] for side, count in sides])
            seen = np.concatenate([first[::way], second[::way]])
            homography = cv2.findHomography(places, seen)[0]
            mapping = None if homography is None else Mapping(page, np.asarray(homography))
            if mapping and lengths(mapping.on_page(seen) - places).max() < _MOST_STRAY:
                yield mapping


def _blackness(grey: Grey, mapping: Mapping) -> float:
    """The share of the code's place that is black; 0 if it does not look like a code."""
    steps = np.linspace(0, CODE, 50)
    square = code_corner(mapping.size) + rows(steps[None, :], steps[:, None])
    shades = sampled(grey, projected(mapping.homography, square), cv2.BORDER_REPLICATE)
    darkest, lightest = np.percentile(shades, (10, 90))
    is_black = shades < (darkest + lightest) / 2
    is_chequered = darkest < 0.7 * lightest and (is_black[:, 1:] != is_black[:, :-1]).mean() > 0.15
    return float(is_black.mean()) if is_chequered else 0.0
