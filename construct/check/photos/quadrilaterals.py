"""Rough guesses at where a sheet of paper lies in a small picture: from even regions, and from straight edges."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import sampled
from construct.check.photos.straights import Ridges, straights
from construct.geometry.plane import Array, lengths, rows

_SHARES = (0.12, 0.97)  # of the picture, that a sheet may cover
_SLOPES = (0.012, 0.03, 0.07)  # changes of brightness in one pixel, as shares of it, that may count as an edge
_MOST_EDGES = 14
_OPPOSITE = np.cos(np.radians(35))  # perspective turns opposite sides no further apart
_LEAST_SUPPORT = 0.7  # the share of each side that must lie on an edge
_ALONG = np.linspace(0.03, 0.97, 24)


def quadrilaterals(small: Any) -> Iterator[Array]:
    """Corners, clockwise from the top left; the likeliest first. `small` is indexed [row, column, channel]."""
    bluest = np.ascontiguousarray(small[..., -1])  # paper is white, and few desks are
    slope = _slope(small)
    regions = [*(slope < steepest for steepest in _SLOPES), *_bright(bluest)]
    outlines = [corners for region in regions if (corners := _round(region)) is not None]
    outlines = [corners for corners in outlines if _is_clear_of_frame(corners, slope.shape)]
    # Paper is the brightest thing that has four edges: a clipboard or a desk under it has them too.
    yield from sorted(outlines, key=lambda corners: -_rim(bluest, corners))
    yield from sorted(_between_edges(small, slope), key=lambda corners: -_rim(bluest, corners))


def _shades(small: Any) -> list[Any]:
    return [cv2.GaussianBlur(np.log(channel.astype(np.float32) + 8), (0, 0), 1) for channel in cv2.split(small)]


def _slope(small: Any) -> Any:
    slopes = [cv2.magnitude(cv2.Sobel(shade, -1, 1, 0), cv2.Sobel(shade, -1, 0, 1)) for shade in _shades(small)]
    return np.max(slopes, axis=0) / 8


def _bright(small: Any) -> Iterator[Any]:
    darkest, lightest = np.percentile(small, (2, 90))
    for level in np.linspace(darkest, lightest, 7)[1:-1]:
        yield small > level
        yield _joined(small > level)


def _joined(region: Any) -> Any:
    """The large pieces of a region and all between them: a shadow may be as dark as the desk."""
    opened = cv2.morphologyEx(region.astype(np.uint8), cv2.MORPH_OPEN, np.ones((7, 7), np.uint8))
    pieces = cv2.findContours(opened, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]
    if large := [each for each in pieces if cv2.contourArea(each) > 0.004 * region.size]:
        cv2.fillConvexPoly(opened, cv2.convexHull(np.concatenate(large)), 1)
    return opened


def _round(region: Any) -> Array | None:
    """The corners of the smallest piece of a region that could be a sheet."""
    opened = cv2.morphologyEx(region.astype(np.uint8), cv2.MORPH_OPEN, np.ones((5, 5), np.uint8))
    contours = cv2.findContours(opened, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]
    enclosed = [each for each in contours if _is_sheet_sized(-cv2.contourArea(each, oriented=True), region)]
    for contour in sorted(enclosed, key=cv2.contourArea):
        hull = cv2.convexHull(contour)
        corners: Array = np.asarray(cv2.approxPolyN(hull, 4).reshape(-1, 2) if len(hull) >= 4 else hull, float)
        if len(corners) == 4 and cv2.contourArea(contour) > 0.85 * _area(corners):
            return _clockwise(corners)
    return None


def _between_edges(small: Any, slope: Any) -> Iterator[Array]:
    """Where glare or shadow runs the paper into the desk, the rest of that side still lies on a straight edge."""
    levels = cv2.merge([(45 * shade).astype(np.uint8) for shade in _shades(small)])
    y, x = np.nonzero(cv2.Canny(levels, 4, 9, L2gradient=True))
    shade = np.sum(_shades(small), axis=0)
    normals = rows(cv2.Sobel(shade, -1, 1, 0)[y, x], cv2.Sobel(shade, -1, 0, 1)[y, x])
    edges = Ridges(
        np.column_stack([x, y]).astype(float), normals / np.maximum(lengths(normals), 1e-9)[:, None], slope[y, x]
    )
    found = straights(edges, 2.0, min(slope.shape) // 4, _MOST_EDGES)
    lines = [np.array([*line.normal, -line.normal @ line.middle]) for line in found]
    near_edge = cv2.dilate(slope, np.ones((5, 5), np.uint8))
    pairs = [pair for pair in combinations(lines, 2) if abs(pair[0][:2] @ pair[1][:2]) > _OPPOSITE]
    for (top, bottom), (left, right) in combinations(pairs, 2):
        if any(abs(one[:2] @ other[:2]) > 0.6 for one in (top, bottom) for other in (left, right)):
            continue
        meetings = np.cross([top, top, bottom, bottom], [left, right, right, left])
        corners = _clockwise(meetings[:, :2] / meetings[:, 2:])
        support = (sampled(near_edge, _on_sides(corners)) > _SLOPES[0] / 2).mean(axis=1)
        if _is_sheet_sized(_area(corners), slope) and support.min() > _LEAST_SUPPORT:
            yield corners


def _is_clear_of_frame(corners: Array, shape: tuple[int, int]) -> bool:
    """A side that runs along the edge of the picture is not the paper's."""
    middles = (corners + np.roll(corners, 1, axis=0)) / 2
    return bool((middles > 1.5).all() and (middles < np.array(shape[::-1]) - 2.5).all())


def _is_sheet_sized(area: float, picture: Any) -> bool:
    return bool(_SHARES[0] < area / picture.size < _SHARES[1])


def _area(corners: Array) -> float:
    return cv2.contourArea(corners.astype(np.float32))


def _clockwise(corners: Array) -> Array:
    spokes = corners - corners.mean(axis=0)
    return corners[np.argsort(np.arctan2(spokes[:, 1], spokes[:, 0]))]


def _on_sides(corners: Array) -> Array:
    return corners[:, None] + (np.roll(corners, -1, axis=0) - corners)[:, None] * rows(_ALONG, _ALONG)


def _rim(small: Any, corners: Array) -> float:
    """The brightness just inside an outline, with a little for its size, since a shadow may cut a piece off."""
    inner = corners + 0.06 * (corners.mean(axis=0) - corners)
    return float(np.percentile(sampled(small, _on_sides(inner)), 90)) * (_area(corners) / small.size) ** 0.25
