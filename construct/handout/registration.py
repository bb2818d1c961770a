"""What a worksheet prints for the camera: the corner markers, the dots along its edges, and the QR code."""

import numpy as np
import zxingcpp
from matplotlib.path import Path

from construct.check.photos.markers import DICTIONARY
from construct.check.sheets import layout as marks
from construct.check.sheets.layout import Layout
from construct.drawing.pens import Pen
from construct.drawing.picture import Layer, PenStroke, Picture
from construct.geometry.plane import Array, Mask

_UNUSED = 2.0  # mm at the foot of the page, so that rounding cannot start another
_BLACK = Pen(0, "#000000", fill="#000000")


def registration(layout: Layout, code: bytes) -> Picture:
    """It hangs from the page's top left corner."""
    width, height = layout.page[0], layout.page[1] - _UNUSED
    bars = [
        _bars(DICTIONARY.generateImageMarker(name, 7) == 0, corners[0, 0], corners[0, 1], marks.MARKER)
        for name, corners in marks.markers(layout.page, layout.number).items()
    ]
    left, top = marks.code_corner(layout.page)
    bars.append(_bars(np.rot90(_symbol(code)), left, top, marks.CODE))  # the corner that it can spare is by the marker
    squares = Path.make_compound_path_from_polys(np.concatenate(bars) * (1, -1) + (0, height))
    dots = [Path.circle((x, height - y), marks.DOT) for x, y in marks.dots(layout.page).tolist()]
    black = PenStroke(_BLACK, Path.make_compound_path(squares, *dots))
    return Picture(width, height, [Layer("registration", "Registration", [black])])


def _symbol(code: bytes) -> Mask:
    levels = ("M", "L")  # of error correction: the stronger, unless its squares would be too small
    symbols = (zxingcpp.create_barcode(code, zxingcpp.BarcodeFormat.QRCode, ec_level=level) for level in levels)
    grids = [np.asarray(zxingcpp.write_barcode_to_image(each, add_quiet_zones=False)) == 0 for each in symbols]
    return grids[0] if len(grids[0]) <= max(45, len(grids[1])) else grids[1]


def _bars(grid: Mask, left: float, top: float, side: float) -> Array:
    """The four corners of each run of black squares in a row."""
    row, first, _, last = np.argwhere(np.diff(grid, axis=1, prepend=False, append=False)).reshape(-1, 4).T
    corners = np.array([(first, row), (last, row), (last, row + 1), (first, row + 1)]).transpose(2, 0, 1)
    return corners * (side / len(grid)) + (left, top)
