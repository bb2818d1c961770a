"""Finding a sheet of paper in a picture by its edges, which give its scale and perspective."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np

from construct.check.photos import curl
from construct.check.photos.flatten import Mapping, edge_blur, projected, require_detail, sampled, vertex
from construct.check.photos.pictures import Grey, Picture, Unreadable, shrunk
from construct.geometry.plane import Array, lengths
from construct.papers import PAPERS

_SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], dtype=float)
_OUTWARD = np.array([(0, -1), (1, 0), (0, 1), (-1, 0)], dtype=float)
_ALONG = np.linspace(0.03, 0.97, 24)  # where each side is measured
_STEP, _REACH = 0.2, 9.0  # mm, across an edge
_LEAST_STEP = 0.035  # in brightness, as a share of it
_FOCAL = 0.8  # of the picture's longer side, as in most phones


@dataclass(frozen=True, eq=False)
class _Side:
    """One edge, measured from where a mapping expects it."""

    places: Array
    bows: Array  # outward, in mm
    ends: Array  # the bow at its two corners
    profiles: Any


def find_corners(grey: Grey) -> Array | None:
    """The paper's corners in the picture, clockwise from the top left; None unless all four edges show."""
    factor = 500 / max(grey.shape)
    small = cv2.medianBlur(cv2.morphologyEx(shrunk(grey, factor), cv2.MORPH_CLOSE, np.ones((5, 5), np.uint8)), 5)
    tried: list[Array] = []
    outlines = [corners for region in _regions(small) if (corners := _quadrilateral(region)) is not None]
    # Paper is the brightest thing that has four edges: a clipboard or a desk under it has them too.
    for rough in sorted(outlines, key=lambda corners: -_rim(small, corners)):
        if len(tried) < 7 and all(np.abs(rough - other).max() > 5 for other in tried):
            tried.append(rough)
            corners = _settled(grey, (rough + 0.5) / factor - 0.5)
            if corners is not None and 1.15 < _proportion(corners, grey) < 1.6:
                return _settled(grey, corners)
    return None


def _regions(small: Any) -> Iterator[Any]:
    """Guesses at the paper: whatever is brighter than some level, and whatever no sharp edge divides."""
    shade = cv2.GaussianBlur(np.log(small.astype(np.float32) + 8), (0, 0), 1)
    slope = cv2.magnitude(cv2.Sobel(shade, -1, 1, 0), cv2.Sobel(shade, -1, 0, 1)) / 8
    for steepest in (0.012, 0.03, 0.07):
        yield slope < steepest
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


def _quadrilateral(region: Any) -> Array | None:
    opened = cv2.morphologyEx(region.astype(np.uint8), cv2.MORPH_OPEN, np.ones((5, 5), np.uint8))
    contours = cv2.findContours(opened, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]
    enclosed = [each for each in contours if 0.12 < cv2.contourArea(each, oriented=True) / -region.size < 0.97]
    for contour in sorted(enclosed, key=cv2.contourArea):
        hull = cv2.convexHull(contour)
        corners: Array = np.asarray(cv2.approxPolyN(hull, 4).reshape(-1, 2) if len(hull) >= 4 else hull, float)
        if len(corners) == 4 and cv2.contourArea(contour) > 0.85 * cv2.contourArea(corners.astype(np.float32)):
            spokes = corners - corners.mean(axis=0)
            return corners[np.argsort(np.arctan2(spokes[:, 1], spokes[:, 0]))]
    return None


def _rim(small: Any, corners: Array) -> float:
    """The brightness just inside an outline, with a little for its size, since a shadow may cut a piece off."""
    inner = corners + 0.06 * (corners.mean(axis=0) - corners)
    places = inner[:, None] + (np.roll(inner, -1, axis=0) - inner)[:, None] * _ALONG[:, None]
    share = cv2.contourArea(corners.astype(np.float32)) / small.size
    return float(np.percentile(sampled(small, places), 90)) * share**0.25


def _size(corners: Array, paper: tuple[float, float]) -> tuple[float, float]:
    """The paper's width and height, as it lies."""
    sides = lengths(np.roll(corners, -1, axis=0) - corners)
    return paper if sides[0] + sides[2] < sides[1] + sides[3] else paper[::-1]


def _homography(corners: Array, size: tuple[float, float]) -> Array:
    return np.asarray(cv2.getPerspectiveTransform((_SQUARE * size).astype(np.float32), corners.astype(np.float32)))


def _settled(grey: Grey, corners: Array) -> Array | None:
    size = _size(corners, PAPERS["A4"])
    homography = _homography(corners, size)
    if not (sides := _sides(grey, homography, size)):
        return None
    shifts = [sides[at].ends[0] * _OUTWARD[at] + sides[at - 1].ends[1] * _OUTWARD[at - 1] for at in range(4)]
    return projected(homography, _SQUARE * size + shifts)


def _sides(grey: Grey, homography: Array, size: tuple[float, float]) -> list[_Side]:
    """All four edges, or none."""
    sides, offsets = [], np.arange(-_REACH, _REACH, _STEP)
    for start, end, outward in zip(_SQUARE * size, np.roll(_SQUARE, -1, axis=0) * size, _OUTWARD, strict=True):
        places = start + (end - start) * _ALONG[:, None]
        lines = places[:, None] + offsets[:, None] * outward
        beside = [lines + outward[::-1] * step for step in (-1.0, -0.5, 0, 0.5, 1.0)]
        shade = np.mean([sampled(grey, projected(homography, each), cv2.BORDER_REPLICATE) for each in beside], axis=0)
        bows, steps = _steps(shade + 8)
        kept = steps > _LEAST_STEP
        for slack in (3.0, 1.5, 0.8, 0.5):
            if kept.sum() < 0.65 * len(_ALONG):
                return []
            curve = np.polynomial.Polynomial.fit(_ALONG[kept], bows[kept], 2 if slack > 1 else 5)
            kept = (steps > _LEAST_STEP) & (np.abs(curve(_ALONG) - bows) < slack)
        if kept.sum() < 0.65 * len(_ALONG):
            return []
        ends = [np.polyfit(_ALONG[kept][part] - at, bows[kept][part], 2)[-1] for at, part in _ENDS]
        sides.append(_Side(places[kept], bows[kept], np.array(ends), shade[kept]))
    return sides


_ENDS = ((0.0, slice(8)), (1.0, slice(-8, None)))


def _steps(shade: Any) -> tuple[Array, Array]:
    """Where each row's brightness changes for good, unlike at a pencil line, and by how much."""
    level = np.log(np.median(np.lib.stride_tricks.sliding_window_view(shade, 13, axis=1), axis=2))
    change = level[:, :-8] - level[:, 8:]
    change *= 1 if change.max(axis=1).mean() > 0.6 * -change.min(axis=1).mean() else -1
    # The first large change from the inside is the paper's; others belong to the pattern of the desk.
    large = change > np.maximum(0.5 * change.max(axis=1, keepdims=True), _LEAST_STEP)
    near = (large.argmax(axis=1)[:, None] + np.arange(8, 20)).clip(1, shade.shape[1] - 2)
    slope = np.abs(np.gradient(cv2.GaussianBlur(shade, (7, 1), 1.2), axis=1))
    best = np.take_along_axis(near, np.take_along_axis(slope, near, axis=1).argmax(axis=1)[:, None], axis=1)
    around = np.take_along_axis(slope, best + np.array([-1, 0, 1]), axis=1)
    return (best[:, 0] + vertex(*around.T)) * _STEP - _REACH, change.max(axis=1)


def _pose(homography: Array, grey: Grey) -> Array:
    """The page's two axes and its corner, as seen from a usual camera, all to one unknown scale."""
    height, width = grey.shape
    focal = _FOCAL * max(width, height)
    return np.linalg.solve(np.array([[focal, 0, width / 2], [0, focal, height / 2], [0, 0, 1]]), homography)


def _proportion(corners: Array, grey: Grey) -> float:
    """The paper's longer side over its shorter."""
    sides = np.linalg.norm(_pose(_homography(corners, (1, 1)), grey)[:, :2], axis=0)
    return float(sides.max() / sides.min())


def _likeliest(proportion: float) -> str:
    return min(("A4", "Letter"), key=lambda name: abs(PAPERS[name][1] / PAPERS[name][0] / proportion - 1))


def plain_mapping(picture: Picture, paper: str | None) -> tuple[Mapping, str | None]:
    """The mapping of a plain page, and the paper size that its scale rests on, if any."""
    grey = picture.grey
    height, width = grey.shape
    if (corners := find_corners(grey)) is not None:
        paper = paper or _likeliest(_proportion(corners, grey))
        return _photographed(grey, corners, _size(corners, PAPERS[paper])), paper
    if picture.resolution and not paper and 100 < max(width, height) / picture.resolution < 650 and _bare_rim(grey):
        return _square_on(grey, (width / picture.resolution, height / picture.resolution)), None
    proportion = max(width, height) / min(width, height)
    name = paper or _likeliest(proportion)
    if abs(PAPERS[name][1] / PAPERS[name][0] / proportion - 1) < 0.012 and _bare_rim(grey):
        return _square_on(grey, _size(_SQUARE * (width, height), PAPERS[name])), name
    if picture.resolution and paper:
        return plain_mapping(picture, None)
    raise Unreadable(
        "No worksheet, and no sheet of paper with four edges, can be found in this picture. "
        "Lay the page on a dark surface, and photograph it with a margin all round."
    )


def _bare_rim(grey: Grey) -> bool:
    """Whether paper reaches to the edges of the picture, as in a scan."""
    small = shrunk(grey, 60 / max(grey.shape))
    rim = np.concatenate([small[1], small[-2], small[:, 1], small[:, -2]])
    return bool(np.percentile(rim, 15) > 0.75 * np.percentile(small, 80))


def _square_on(grey: Grey, size: tuple[float, float]) -> Mapping:
    mapping = Mapping(size, _homography(_SQUARE * grey.shape[::-1] - 0.5, size))
    require_detail(mapping.resolution)
    return mapping


def _photographed(grey: Grey, corners: Array, size: tuple[float, float]) -> Mapping:
    homography = _homography(corners, size)
    if not (sides := _sides(grey, homography, size)):
        raise Unreadable("The paper's edges are hard to follow. Lay it flat on a plain, dark surface.")
    profiles = np.concatenate([side.profiles for side in sides])
    require_detail(Mapping(size, homography).resolution, edge_blur(profiles, _STEP))
    across, down, corner = _pose(homography, grey).T
    normal = np.cross(across, down)
    camera = np.linalg.solve(np.column_stack([across, down, normal / np.sqrt(np.linalg.norm(normal))]), -corner)
    camera[2] = abs(camera[2])
    places, bows = np.concatenate([side.places for side in sides]), np.concatenate([side.bows for side in sides])
    normals = np.repeat(_OUTWARD, [len(side.bows) for side in sides], axis=0)
    return Mapping(size, homography, curl.from_edges(places, normals, bows, camera, size))


def printed_size(picture: Picture, mapping: Mapping) -> float | None:
    """The size at which a worksheet was printed, 1 being full size; None if the picture cannot tell."""
    grey = picture.grey
    corners = find_corners(grey)
    if corners is None:
        tilt = np.abs(mapping.homography[2, :2] * mapping.size).max()
        if tilt > 0.01 or not _bare_rim(grey):
            return None
        if picture.resolution and 0.6 < mapping.resolution / picture.resolution < 1.05:
            return mapping.resolution / picture.resolution
    outline = _SQUARE * grey.shape[::-1] if corners is None else corners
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
