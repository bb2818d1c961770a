"""What a picture of plain paper says of the page's size and perspective, before the drawing is looked at."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from construct.check.ink.flatten import Blurred, Mapping, require_detail
from construct.check.ink.pictures import INCH, Raster, Unreadable
from construct.check.options import Options
from construct.check.photos.paper import by_edges, find_corners, has_bare_rim, proportion, square_on
from construct.papers import PAPERS

# The user said it; the sheet's shape suggests it; only the file records it; or nothing tells it.
Size = Literal["given", "assumed", "recorded", "unknown"]

_PAGE_LENGTHS = (100, 650)  # mm, between which a recorded resolution is believed
_NOMINAL_LENGTH = 300.0  # mm, for a picture of unknown size
_SCANNERS = (100, 150, 200, 240, 300, 400, 600, 1200)  # dpi; screens record others
# By what share a sheet's proportions may seem to differ from its paper's.
_NAMED_SHEET, _UNNAMED_SHEET, _NAMED_SCAN, _UNNAMED_SCAN = 0.05, 0.025, 0.012, 0.005
_SLIGHT, _USUAL_SCALES = (0.78, 1.22), (0.5, 2.0)  # times its size, that a drawing may really be
_SHAPED_LIKE_A4 = (148.0, 176.0, 250.0, 297.0)  # the widths of A5, B5, B4 and A3


@dataclass(frozen=True, eq=False)
class Basis:
    mapping: Mapping
    size: Size = "unknown"
    paper: str | None = None
    has_edges: bool = False

    @property
    def is_square_on(self) -> bool:
        """Whether edges or a scanner have taken the perspective out."""
        return self.has_edges or self.size != "unknown"

    @property
    def source(self) -> str:
        return f" on {self.paper} paper" if self.paper else ", by the scan's resolution"

    def may_be_out_by(self, factor: float) -> bool:
        """Whether a true drawing could seem so many times its size, because the paper is not what it seems."""
        if self.size != "assumed":
            return self.size != "given"
        if self.paper == "Letter" and self.has_edges:  # pads of nearly its size have its shape
            return True
        is_other_paper = self.paper == "A4" and any(abs(factor * width / 210 - 1) < 0.02 for width in _SHAPED_LIKE_A4)
        is_scaled = _SLIGHT[0] < factor < _SLIGHT[1] or any(abs(factor / each - 1) < 0.03 for each in _USUAL_SCALES)
        # Nobody draws at 127%, but a notebook or a crop may have a sheet's shape.
        return is_other_paper or not is_scaled


def bases(picture: Raster, options: Options) -> Iterator[Basis]:
    """The best first, and another in case the drawing is not on the sheet that was found."""
    if options.dpi:
        yield Basis(_at_resolution(picture, options.dpi), "given")
        return
    if (corners := find_corners(picture)) is not None:
        shape = proportion(corners, picture.grey)
        paper = _paper(shape, options.paper, _NAMED_SHEET, _UNNAMED_SHEET)
        with suppress(Blurred):  # a shadow's edge, or one that lifts out of focus, says nothing of the drawing
            mapping = by_edges(picture, corners, PAPERS[paper] if paper else (210, 210 * shape))
            yield Basis(mapping, _named(options) if paper else "unknown", paper, has_edges=True)
    elif has_bare_rim(picture.grey) and (scan := _scan(picture, options)):
        yield scan
        return
    yield Basis(_whole(picture, max(picture.grey.shape) / _NOMINAL_LENGTH))


def _named(options: Options) -> Size:
    return "given" if options.paper else "assumed"


def _paper(shape: float, named: str | None, named_slack: float, unnamed_slack: float) -> str | None:
    def misfit(name: str) -> float:
        return abs(PAPERS[name][1] / PAPERS[name][0] / shape - 1)

    paper = named or min(("A4", "Letter"), key=misfit)
    return paper if misfit(paper) < (named_slack if named else unnamed_slack) else None


def _scan(picture: Raster, options: Options) -> Basis | None:
    shorter, longer = sorted(picture.grey.shape)
    paper = _paper(longer / shorter, options.paper, _NAMED_SCAN, _UNNAMED_SCAN)
    resolution = picture.resolution or 0.0
    is_recorded = _PAGE_LENGTHS[0] * resolution < longer < _PAGE_LENGTHS[1] * resolution
    if is_recorded and not (paper and options.paper):
        is_whole_sheet = any(
            abs(longer / resolution / length - 1) < 0.02 and abs(shorter / resolution / width - 1) < 0.04
            for width, length in PAPERS.values()
        )
        if is_whole_sheet or _is_scanners(picture):
            return Basis(_whole(picture, resolution), "assumed" if is_whole_sheet else "recorded")
    return Basis(_whole(picture, longer / PAPERS[paper][1]), _named(options), paper) if paper else None


def _is_scanners(picture: Raster) -> bool:
    if picture.reduction is None or picture.resolution is None:
        return True
    return any(abs(picture.resolution / picture.reduction * INCH - dpi) < 5 for dpi in _SCANNERS)


def _at_resolution(picture: Raster, dpi: float) -> Mapping:
    """A PDF has its own size."""
    resolution = dpi / INCH * picture.reduction if picture.reduction else picture.resolution or dpi / INCH
    if (length := max(picture.grey.shape) / resolution) > _PAGE_LENGTHS[1] or length < 30:
        raise Unreadable(f"At {dpi:g} dpi this picture would be {length:.0f} mm long. Check --dpi, or leave it out.")
    return _whole(picture, resolution)


def _whole(picture: Raster, resolution: float) -> Mapping:
    require_detail(max(resolution, max(picture.grey.shape) / 150))
    height, width = picture.grey.shape
    return square_on(picture.grey, (width / resolution, height / resolution))
