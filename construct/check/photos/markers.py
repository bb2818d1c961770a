"""Finding a worksheet in a picture: its corner markers, its code, and the dots round its edge."""

from dataclasses import dataclass, replace
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import Mapping, edge_blur, projected, require_detail, sampled, shift_at, vertex
from construct.check.ink.pictures import Grey, Raster, Unreadable, shrunk
from construct.check.photos import curl
from construct.check.photos.qr import payload_in, payload_on_sheet
from construct.check.photos.side_dots import by_side_dots
from construct.check.sheets import code
from construct.check.sheets.code import SheetCode
from construct.check.sheets.layout import DOT, MARKER, RING, Layout, dots, markers
from construct.geometry.plane import Array, lengths, rows
from construct.papers import PAPERS

DICTIONARY = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_5X5_50)
WHOLE_SHEET = "Lay the sheet flat, and photograph all of it, with the four black corner squares in view."
_STEP = 0.2  # mm between the samples in which a mark is looked for


@dataclass(frozen=True, eq=False)
class Sheet:
    """A worksheet in a picture."""

    picture: Raster
    mapping: Mapping  # as if the paper were flat
    number: int
    corners: dict[int, Array]  # of each marker that was seen
    code: SheetCode | None = None  # None if it could not be read


class Misplaced(Unreadable):
    """A worksheet that shows too few of its marks to be measured by them."""

    def __init__(self, advice: str, code: SheetCode | None) -> None:
        super().__init__(advice)
        self.code = code


def find_sheet(picture: Raster) -> Sheet | None:
    """None if the picture shows no worksheet."""
    sheet = _by_markers(picture) or _by_markers(_mirrored(picture))
    is_whole = sheet and len(sheet.corners) > 2
    if placed := replace(sheet, code=_read_code(sheet)) if sheet and is_whole else _by_dots(picture, sheet):
        if not picture.finer or (placed.code and placed.mapping.resolution > 3.5):
            return placed
        return find_sheet(picture.finer()) or placed
    payload = payload_in(picture.grey)
    if not sheet and not payload:
        return None
    if picture.finer and (finer := find_sheet(picture.finer())):
        return finer
    advice = f"Too few of the worksheet's corner squares can be seen. {WHOLE_SHEET}"
    found = code.decode(payload) if payload else sheet and _read_code(sheet)
    raise Misplaced(advice, found if isinstance(found, SheetCode) else None)


def _mirrored(picture: Raster) -> Raster:
    # A front camera may mirror the page, which would turn the cam the other way.
    colour = None if picture.colour is None else picture.colour[:, ::-1]
    return replace(picture, grey=np.ascontiguousarray(picture.grey[:, ::-1]), colour=colour)


def _by_markers(picture: Raster) -> Sheet | None:
    factor = min(1.0, (1000 if picture.finer else 1400) / max(picture.grey.shape))
    found = _markers(shrunk(picture.grey, factor), factor, 23)
    if 0 < len(found) < 4:
        found = _markers(picture.grey, 1.0, 15, 41) | found
    sheets = []
    for page in PAPERS.values():
        for number in (1, 2):
            printed = markers(page, number)
            if seen := {name: found[name] for name in printed if name in found}:
                places = np.concatenate([printed[name] for name in seen])
                homography = cv2.findHomography(places, np.concatenate(list(seen.values())))[0]
                if homography is not None:
                    sheets.append(Sheet(picture, Mapping(page, np.asarray(homography)), number, seen))
    best = max(sheets, key=lambda sheet: len(sheet.corners), default=None)
    return best if best and len(best.corners) > 1 else None


def _by_dots(picture: Raster, partly: Sheet | None) -> Sheet | None:
    """`partly` is the sheet as two markers place it, which is well only near them."""
    picture = partly.picture if partly else picture
    sheets = [Sheet(picture, each, partly.number if partly else 1, {}) for each in by_side_dots(picture.grey)]
    if partly:
        sheets = [replace(each, corners=partly.corners) for each in sheets if _agrees(each.mapping, partly)]
    for sheet in sheets[:2]:
        if found := _read_code(sheet, any_page=partly is None):
            return replace(sheet, code=found, number=found.layout.number)
    return sheets[0] if sheets else None


def _agrees(mapping: Mapping, sheet: Sheet) -> bool:
    printed = markers(sheet.mapping.size, sheet.number)
    misses = [lengths(mapping.on_page(seen) - printed[name]).max() for name, seen in sheet.corners.items()]
    return mapping.size == sheet.mapping.size and max(misses) < MARKER / 2


def _markers(grey: Grey, factor: float, *windows: int) -> dict[int, Array]:
    settings = cv2.aruco.DetectorParameters()
    settings.adaptiveThreshWinSizeMin, settings.adaptiveThreshWinSizeMax = windows[0], windows[-1]
    settings.adaptiveThreshWinSizeStep = max(windows[-1] - windows[0], 1)
    settings.minMarkerPerimeterRate, settings.maxMarkerPerimeterRate = 0.03, 0.5
    settings.polygonalApproxAccuracyRate = 0.05
    settings.cornerRefinementMethod = cv2.aruco.CORNER_REFINE_CONTOUR
    corners, names, _ = cv2.aruco.ArucoDetector(DICTIONARY, settings).detectMarkers(grey)
    found: list[Any] = [] if names is None else np.ravel(names).tolist()
    if len(found) - len(set(found)) > 1:
        raise Unreadable("There is more than one worksheet in the picture. Photograph one at a time.")
    return {name: (each.reshape(4, 2) + 0.5) / factor - 0.5 for name, each in zip(found, corners, strict=True)}


def _read_code(sheet: Sheet, any_page: bool = False) -> SheetCode | None:
    payload = payload_on_sheet(sheet.picture.grey, sheet.mapping, may_be_cut=len(sheet.corners) < 3)
    found = code.decode(payload) if payload else None
    is_own = found and found.layout.page == sheet.mapping.size and (any_page or found.layout.number == sheet.number)
    return found if is_own else None


def uncurled(sheet: Sheet, layout: Layout) -> Mapping:
    """The mapping that puts every printed mark in its place."""
    grey, mapping = sheet.picture.grey, sheet.mapping
    require_detail(mapping.resolution)
    printed = markers(mapping.size, sheet.number)
    places = [printed[name].mean(axis=0) for name in sheet.corners]
    shifts = [(mapping.on_page(seen) - printed[name]).mean(axis=0) for name, seen in sheet.corners.items()]
    edge = dots(mapping.size)
    for dot in edge:
        if (shift := _locate(grey, mapping, dot, (0, DOT), 6.5, 0.75)) is not None:
            places.append(dot)
            shifts.append(shift)
    bend, kept = curl.from_marks(np.array(places), np.array(shifts), mapping.size)
    found = (np.array(places) + shifts)[kept][len(sheet.corners) :]
    if len(found):
        across = found[:, None] + rows(np.arange(0, 2.5, 0.1), 0.0)
        require_detail(mapping.resolution, edge_blur(sampled(grey, projected(mapping.homography, across)) * 1.0, 0.1))
    if len(found) < (0.55 if len(sheet.corners) > 2 else 0.45) * len(edge):
        raise Unreadable(f"The sheet is creased, or the dots round its edge are hidden. {WHOLE_SHEET}")
    if layout.centre:
        centre = np.array([tuple(layout.centre)])
        expected = shift_at(centre, bend)[0]
        shift = _locate(grey, mapping, centre[0] + expected, RING, 3.0, 0.5)
        if shift is None and sheet.code is None:
            raise Unreadable(f"The sheet's code cannot be read, and its centre is not this exercise's. {WHOLE_SHEET}")
        if shift is not None:
            bend, kept = curl.from_marks(
                np.array([*places, *centre]), np.array([*shifts, expected + shift]), mapping.size
            )
            if not kept[-1]:
                raise Unreadable(f"The sheet is too curled to measure. {WHOLE_SHEET}")
    return replace(mapping, curl=bend)


def _locate(
    grey: Grey, mapping: Mapping, place: Array, radii: tuple[float, float], reach: float, likeness: float
) -> Array | None:
    """How far a printed dot or ring lies from where it should."""
    half = round((radii[1] + 1) / _STEP)
    near, far = (
        np.arange(-count, count + 1, dtype=np.float64) * _STEP for count in (half, half + round(reach / _STEP))
    )
    distance = lengths(rows(near[None, :], near[:, None]))
    shape = cv2.GaussianBlur(((distance < radii[0]) | (distance > radii[1])).astype(np.float32), (0, 0), 1)
    pixels = projected(mapping.homography, place + rows(far[None, :], far[:, None]))
    patch = sampled(grey, pixels, cv2.BORDER_REPLICATE).astype(np.float32)
    match = cv2.matchTemplate(patch, shape, cv2.TM_CCOEFF_NORMED)
    depth = cv2.matchTemplate(patch, shape, cv2.TM_CCOEFF) / (shape.var() * shape.size)
    row, column = np.unravel_index(np.argmax(match * (depth > 0.15 * np.median(patch))), match.shape)
    if match[row, column] < likeness or not (0 < row < len(match) - 1 and 0 < column < len(match) - 1):
        return None
    peak = (column + vertex(*match[row, column - 1 : column + 2]), row + vertex(*match[row - 1 : row + 2, column]))
    return (np.array(peak) - len(match) // 2) * _STEP
