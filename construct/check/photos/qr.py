"""Reading the bytes of a worksheet's QR code."""

from collections.abc import Iterator
from typing import Any

import cv2
import numpy as np
import zxingcpp

from construct.check.ink.flatten import Mapping
from construct.check.ink.pictures import Grey
from construct.check.sheets.code import is_ours
from construct.check.sheets.layout import CODE, code_corner

_AROUND = np.array([12.5, 7.8])  # mm of page to the left of the code, and above it
_PATCH = (60, 54)  # mm
_TRIES = ((0.14, 0.0), (0.14, 1.5), (0.1, 3.0), (0.17, 0.7), (0.12, 5.0))  # mm to a pixel, and sharpening
_SIDES = range(25, 82, 4)  # the squares along a code


def payload_in(grey: Any) -> bytes | None:
    found = zxingcpp.read_barcodes(
        grey, zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode), try_rotate=False, try_invert=False
    )
    return next((each.bytes for each in found if is_ours(each.bytes)), None)


def payload_on_sheet(grey: Grey, mapping: Mapping, may_be_cut: bool) -> bytes | None:
    """The code is read from the straightened top right corner, sharpened by degrees, or else from anywhere."""
    return next(filter(None, map(payload_in, _views(grey, mapping, may_be_cut))), None)


def _views(grey: Grey, mapping: Mapping, may_be_cut: bool) -> Iterator[Any]:
    yield from (_patch(grey, mapping, *each) for each in _TRIES)
    yield grey
    for step, sharpening in _TRIES[:3] if may_be_cut else ():
        patch = _patch(grey, mapping, step, sharpening)
        yield from (_with_finder(patch, step, side) for side in _SIDES)


def _patch(grey: Grey, mapping: Mapping, step: float, sharpening: float) -> Any:
    left, top = code_corner(mapping.size) - _AROUND
    place = np.array([[step, 0, left], [0, step, top], [0, 0, 1]])
    size, flags = (round(_PATCH[0] / step), round(_PATCH[1] / step)), cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP
    patch = cv2.warpPerspective(grey, mapping.homography @ place, size, flags=flags)
    return cv2.addWeighted(patch, 1 + sharpening, cv2.GaussianBlur(patch, (0, 0), 0.4 / step), -sharpening, 0)


def _with_finder(patch: Any, step: float, side: int) -> Any:
    """A printer's margin may cut the top off the code. Its data can spare that, but its corner pattern is put back."""
    first, square = _AROUND / step + 0.5, CODE / side / step
    black, white = np.percentile(patch[len(patch) // 3 : -len(patch) // 4], (10, 80))
    patch = patch.copy()
    patch[: round(first[1])] = white  # the desk may show there
    for inset, shade in ((-1, white), (0, black), (1, white), (2, black)):
        (left, top), (right, bottom) = (np.round(first + at * square).astype(int) for at in (inset, 7 - inset))
        patch[top:bottom, left:right] = shade
    return patch
