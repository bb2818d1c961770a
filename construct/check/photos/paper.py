"""Finding a sheet of paper in a picture by its edges, which give its shape, its perspective and its curl."""

from dataclasses import dataclass
from itertools import islice
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import Mapping, edge_blur, projected, require_detail, sampled, vertex
from construct.check.ink.pictures import Grey, Raster, shrunk
from construct.check.photos import curl
from construct.check.photos.quadrilaterals import quadrilaterals
from construct.geometry.plane import Array, lengths
from construct.papers import PAPERS

FOCAL = 0.8  # of the picture's longer side, as in most phones
_SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], dtype=float)
_OUTWARD = np.array([(0, -1), (1, 0), (0, 1), (-1, 0)], dtype=float)
_ALONG = np.linspace(0.03, 0.97, 24)  # where each side is measured
_ENDS = ((0.0, slice(8)), (1.0, slice(-8, None)))  # the measurements that place each of its corners
_STEP, _REACH = 0.2, 9.0  # mm, across an edge
_LEAST_STEP = 0.035  # in brightness, as a share of it
_LEAST_FOUND = 0.65  # of a side's measurements
_SMALL = 500  # pixels along the picture in which the sheet is first looked for
_MOST_TRIES = 12
_PROPORTIONS = (1.1, 1.7)  # of a sheet's longer side to its shorter


@dataclass(frozen=True, eq=False)
class _Side:
    """One edge, measured from where a mapping expects it."""

    places: Array
    bows: Array  # outward, in mm
    ends: Array  # the bow at its two corners
    profiles: Any


def find_corners(picture: Raster) -> Array | None:
    """The paper's corners in the picture, clockwise from the top left; None unless all four edges show."""
    pixels, factor = _channels(picture), _SMALL / max(picture.grey.shape)
    unwritten = cv2.morphologyEx(shrunk(pixels, factor), cv2.MORPH_CLOSE, np.ones((5, 5), np.uint8))
    tried: list[Array] = []
    for rough in islice(quadrilaterals(np.atleast_3d(cv2.medianBlur(unwritten, 5))), 60):
        if len(tried) < _MOST_TRIES and all(np.abs(rough - other).max() > 5 for other in tried):
            tried.append(rough)
            corners = _settled(pixels, (rough + 0.5) / factor - 0.5)
            is_sheet = corners is not None and _PROPORTIONS[0] < proportion(corners, picture.grey) < _PROPORTIONS[1]
            if corners is not None and is_sheet and (corners := _settled(pixels, corners)) is not None:
                return corners
    return None


def _channels(picture: Raster) -> Any:
    return picture.grey if picture.colour is None else np.ascontiguousarray(picture.colour)


def as_it_lies(corners: Array, paper: tuple[float, float]) -> tuple[float, float]:
    """The paper's width and height in the picture."""
    sides = lengths(np.roll(corners, -1, axis=0) - corners)
    return paper if sides[0] + sides[2] < sides[1] + sides[3] else paper[::-1]


def _homography(corners: Array, size: tuple[float, float]) -> Array:
    return np.asarray(cv2.getPerspectiveTransform((_SQUARE * size).astype(np.float32), corners.astype(np.float32)))


def _settled(pixels: Any, corners: Array) -> Array | None:
    size = as_it_lies(corners, PAPERS["A4"])
    homography = _homography(corners, size)
    if not (sides := _sides(pixels, homography, size)):
        return None
    shifts = [sides[at].ends[0] * _OUTWARD[at] + sides[at - 1].ends[1] * _OUTWARD[at - 1] for at in range(4)]
    return projected(homography, _SQUARE * size + shifts)


def _sides(pixels: Any, homography: Array, size: tuple[float, float]) -> list[_Side]:
    """All four edges, or none."""
    sides, offsets = [], np.arange(-_REACH, _REACH, _STEP)
    for start, end, outward in zip(_SQUARE * size, np.roll(_SQUARE, -1, axis=0) * size, _OUTWARD, strict=True):
        places = start + (end - start) * _ALONG[:, None]
        lines = places[:, None] + offsets[:, None] * outward
        beside = [projected(homography, lines + outward[::-1] * step) for step in (-1.0, -0.5, 0, 0.5, 1.0)]
        shades = np.atleast_3d(np.mean([sampled(pixels, each, cv2.BORDER_REPLICATE) for each in beside], axis=0))
        if not (side := _side(places, shades)):
            return []
        sides.append(side)
    return sides


def _side(places: Array, shades: Any) -> _Side | None:
    bows, steps, profiles = _steps(shades + 8)
    kept = steps > _LEAST_STEP
    for slack in (3.0, 1.5, 0.8, 0.5):  # mm
        if kept.mean() < _LEAST_FOUND:
            return None
        curve = np.polynomial.Polynomial.fit(_ALONG[kept], bows[kept], 2 if slack > 1 else 5)
        kept = (steps > _LEAST_STEP) & (np.abs(curve(_ALONG) - bows) < slack)
    if kept.mean() < _LEAST_FOUND:
        return None
    ends = [np.polyfit(_ALONG[kept][part] - at, bows[kept][part], 2)[-1] for at, part in _ENDS]
    return _Side(places[kept], bows[kept], np.array(ends), profiles[kept])


def _steps(shades: Any) -> tuple[Array, Array, Any]:
    """Where each row's colour changes for good, unlike at a pencil line; by how much; and the channel that shows it."""
    levels = np.log(np.median(np.lib.stride_tricks.sliding_window_view(shades, 13, axis=1), axis=3))
    changes = levels[:, :-8] - levels[:, 8:]
    changes = np.maximum(changes, -0.6 * changes)  # paper is seldom darker than what it lies on
    change = changes.max(axis=2)
    # The first large change from the inside is the paper's; others belong to the pattern of the desk.
    first = (change > np.maximum(0.4 * change.max(axis=1, keepdims=True), _LEAST_STEP)).argmax(axis=1)
    each = np.arange(len(shades))
    shade = shades[each, :, changes[each, np.minimum(first + 3, change.shape[1] - 1)].argmax(axis=1)]
    near = (first[:, None] + np.arange(8, 20)).clip(1, shade.shape[1] - 2)
    slope = np.abs(np.gradient(cv2.GaussianBlur(shade, (7, 1), 1.2), axis=1))
    best = np.take_along_axis(near, np.take_along_axis(slope, near, axis=1).argmax(axis=1)[:, None], axis=1)
    around = np.take_along_axis(slope, best + np.array([-1, 0, 1]), axis=1)
    return (best[:, 0] + vertex(*around.T)) * _STEP - _REACH, change.max(axis=1), shade


def pose(homography: Array, shape: tuple[int, ...]) -> Array:
    """The page's two axes and its corner, as seen from a usual camera, all to one unknown scale."""
    height, width = shape
    focal = FOCAL * max(width, height)
    return np.linalg.solve(np.array([[focal, 0, width / 2], [0, focal, height / 2], [0, 0, 1]]), homography)


def proportion(corners: Array, grey: Grey) -> float:
    """The paper's longer side over its shorter."""
    sides = np.linalg.norm(pose(_homography(corners, (1, 1)), grey.shape)[:, :2], axis=0)
    return float(sides.max() / sides.min())


def has_bare_rim(grey: Grey) -> bool:
    """Whether paper reaches to the edges of the picture, as in a scan."""
    small = shrunk(grey, max(60 / max(grey.shape), 4 / min(grey.shape)))
    rim = np.concatenate([small[1], small[-2], small[:, 1], small[:, -2]])
    return bool(np.percentile(rim, 15) > 0.75 * np.percentile(small, 80))


def square_on(grey: Grey, size: tuple[float, float]) -> Mapping:
    """The mapping of a page that is the whole picture."""
    return Mapping(size, _homography(_SQUARE * grey.shape[::-1] - 0.5, size))


def by_edges(picture: Raster, corners: Array, paper: tuple[float, float]) -> Mapping:
    """The mapping of a sheet of this size, with the curl that the bow of its edges shows."""
    size = as_it_lies(corners, paper)
    homography = _homography(corners, size)
    if not (sides := _sides(_channels(picture), homography, size)):
        return Mapping(size, homography)
    profiles = np.concatenate([side.profiles for side in sides])
    require_detail(Mapping(size, homography).resolution, edge_blur(profiles, _STEP))
    across, down, corner = pose(homography, picture.grey.shape).T
    normal = np.cross(across, down)
    camera = np.linalg.solve(np.column_stack([across, down, normal / np.sqrt(np.linalg.norm(normal))]), -corner)
    camera[2] = abs(camera[2])
    places, bows = np.concatenate([side.places for side in sides]), np.concatenate([side.bows for side in sides])
    normals = np.repeat(_OUTWARD, [len(side.bows) for side in sides], axis=0)
    return Mapping(size, homography, curl.from_edges(places, normals, bows, camera, size))


def printed_size(picture: Raster, mapping: Mapping) -> float | None:
    """The size at which a worksheet was printed, 1 being full size; None if the picture cannot tell."""
    corners = find_corners(picture)
    if corners is None:
        is_tilted = np.abs(mapping.homography[2, :2] * mapping.size).max() > 0.01
        if is_tilted or not has_bare_rim(picture.grey):
            return None
        if picture.resolution and 0.6 < mapping.resolution / picture.resolution < 1.05:
            return mapping.resolution / picture.resolution
    outline = _SQUARE * picture.grey.shape[::-1] if corners is None else corners
    flat = mapping.on_page(outline)
    sides = np.sort(lengths(np.roll(flat, -1, axis=0) - flat).reshape(2, 2).mean(axis=0))
    large = [PAPERS["A3"]] if mapping.size == PAPERS["A3"] else []
    across, down = min((paper / sides for paper in (*large, PAPERS["A4"], PAPERS["Letter"])), key=_mismatch)
    if _mismatch(np.array([across, down])) > (0.004 if corners is None else 0.02):
        return None
    # A3 and A4 have one shape, so an A3 sheet that looks full size may be on either.
    return None if large and across > 0.985 else float(across + down) / 2


def _mismatch(ratios: Array) -> float:
    return round(abs(float(ratios[0] / ratios[1]) - 1), 3)
