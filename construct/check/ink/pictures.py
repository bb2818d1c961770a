"""The bytes of a photo or a scan, as pictures no larger than tracing needs."""

import io
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import ExifTags, Image, ImageFile, ImageOps, ImageSequence

from construct.errors import InputError

MOST_BYTES = 50 * 1024**2
MOST_SCAN_BYTES = 2 * 1024**3
MOST_PIXELS = 120_000_000
MOST_PAGES = 2000
INCH = 25.4  # mm
_LEAST_SIDE = 32  # pixels
_SIDE = 1900  # pixels along the longer side: about 5 to the millimetre when a sheet fills the picture
_DARKEST_PAPER = 90  # of 255
_MOSTLY_GROUND, _MOST_LINES = 0.55, 0.2  # shares of a screenshot
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP")
_TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_DAMAGED = "the picture is damaged, cut short or of an unknown kind. Send it again as JPEG, PNG, HEIC or PDF."
_TOO_LARGE = f"larger than the limit of {MOST_PIXELS // 10**6} megapixels. Use a smaller picture."
_TOO_LONG = f"more pages than the limit of {MOST_PAGES:,} for a scan. Split it."
_PDFIUM = threading.Lock()  # the library is not safe in parallel

Grey = NDArray[np.uint8]
Colour = NDArray[np.uint8]  # red, green and blue

# MOST_PIXELS stands in for Pillow's own warning, which starts lower.
warnings.filterwarnings("ignore", category=Image.DecompressionBombWarning)


class Unreadable(Exception):
    """A picture that cannot be trusted. The message says why, and how to take a better one."""


@dataclass(frozen=True, eq=False)
class Raster:
    grey: Grey
    resolution: float | None = None  # pixels to the millimetre, where the file records it
    finer: Callable[[], "Raster"] | None = None  # the same with more pixels, if the file has them
    colour: Colour | None = None  # None if the file is grey
    reduction: float | None = None  # its pixels to each of the file's; a PDF has none of its own


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


def has_pages(content: bytes) -> bool:
    """Whether a file that starts so may hold several pages."""
    return is_pdf(content) or content.startswith(_TIFF)


def is_picture(content: bytes) -> bool:
    signatures = (b"\xff\xd8\xff", b"\x89PNG", b"BM")
    return has_pages(content) or content.startswith(signatures) or content[4:8] == b"ftyp" or content[8:12] == b"WEBP"


def count_pages(source: bytes | Path) -> int:
    """`source` is a picture's bytes, or the path of a PDF or a TIFF, which is then not read whole."""
    if is_pdf(_start(source)):
        with _document(source) as document:
            return len(document)
    if not has_pages(_start(source)):
        return 1
    with _opened(source) as image:
        return len(_frames(image))


def load_picture(source: bytes | Path, page: int = 0, side: int = _SIDE) -> Raster:
    """One page of what `count_pages` takes, counted from 0."""
    picture = _rendered(source, page, side) if is_pdf(_start(source)) else _decoded(source, page, side)
    has_more_pixels = picture.reduction is None or picture.reduction < 1 / 1.2
    if side == _SIDE and has_more_pixels:
        return replace(picture, finer=partial(load_picture, source, page, 2 * side))
    return picture


def _start(source: bytes | Path) -> bytes:
    if isinstance(source, bytes):
        return source[:1024]
    try:
        with source.open("rb") as file:
            return file.read(1024)
    except OSError:
        raise InputError(_DAMAGED) from None


@contextmanager
def _opened(source: bytes | Path) -> Iterator[Image.Image]:
    if isinstance(source, bytes) and len(source) > MOST_BYTES:
        raise InputError(f"larger than the limit of {MOST_BYTES >> 20} MB for an image. Use a smaller file.")
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns it on for everyone
    formats = _heif() if _start(source)[4:8] == b"ftyp" else _FORMATS
    try:
        with Image.open(io.BytesIO(source) if isinstance(source, bytes) else source, formats=formats) as image:
            yield image
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise InputError(_TOO_LARGE) from None
    except Exception:  # each decoder has errors of its own for a damaged file
        raise InputError(_DAMAGED) from None


def _frames(image: Any) -> list[int]:
    """Those of a TIFF's frames that are pages, and not thumbnails of them."""
    pages = []
    for number, frame in enumerate(ImageSequence.Iterator(image)):
        if number >= MOST_PAGES:
            raise InputError(_TOO_LONG)
        if not frame.getexif().get(ExifTags.Base.NewSubfileType, 0) & 1:
            pages.append(number)
    return pages or [0]


def _decoded(source: bytes | Path, page: int, side: int) -> Raster:
    with _opened(source) as image:
        if image.format == "TIFF":
            image.seek(_frames(image)[page])
        if image.width * image.height > MOST_PIXELS:
            raise InputError(_TOO_LARGE)
        full, inch = max(image.size), _dots_per_inch(image)
        image.draft(None, (max(image.width * side // full, 1), max(image.height * side // full, 1)))
        image.load()
        ImageOps.exif_transpose(image, in_place=True)
        pixels = _on_white(image, max(max(image.size) // (2 * side), 1))
    shorter, longer = sorted(pixels.shape[:2])
    if shorter * side < _LEAST_SIDE * longer or shorter < _LEAST_SIDE:
        raise InputError("the picture is too small or too narrow to hold a drawing. Send the whole photo.")
    if longer > 1.3 * side:
        pixels = shrunk(pixels, 1.1 * side / longer)
    reduction = max(pixels.shape[:2]) / full
    return _picture(pixels, inch and inch / INCH * reduction, reduction)


def _picture(pixels: Any, resolution: float | None, reduction: float | None) -> Raster:
    if pixels.ndim == 2:
        return Raster(pixels, resolution, reduction=reduction)
    grey: Any = cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)
    is_coloured = (pixels[::3, ::3, 0] != pixels[::3, ::3, 1]).any() or (pixels[::3, ::3, 2] != grey[::3, ::3]).any()
    return Raster(grey, resolution, colour=pixels if is_coloured else None, reduction=reduction)


def dark_on_light(picture: Raster) -> Raster:
    """A CAD program's screen has light lines on a dark ground. No photo of a dark desk is so even."""
    sample = picture.grey[::4, ::4].astype(int)
    ground = np.median(sample)
    is_even = (np.abs(sample - ground) <= 2).mean() > _MOSTLY_GROUND
    if ground > _DARKEST_PAPER or not is_even or (sample > ground + 40).mean() > _MOST_LINES:
        return picture
    colour = None if picture.colour is None else np.ascontiguousarray(~picture.colour)
    return replace(picture, grey=~picture.grey, colour=colour)


def _heif() -> tuple[str, ...]:
    import pillow_heif

    pillow_heif.register_heif_opener()
    return ("HEIF",)


def _dots_per_inch(image: Image.Image) -> float | None:
    """Cameras and screens write 72 or 96 whatever they show."""
    across, down = (float(each) for each in image.info.get("dpi", (0, 0)))
    return across if 99 <= across <= 4800 and abs(across - down) < 1 else None


def _on_white(image: Image.Image, step: int) -> Any:
    """Grey or RGB pixels, each the mean of `step` by `step`, with white paper behind whatever is transparent."""
    if image.mode.startswith("I"):
        return (np.asarray(image).clip(0, 65535) // 257).astype(np.uint8)
    mode = "L" if image.mode in ("1", "L", "LA", "F") else "RGB"
    if not image.has_transparency_data:
        return np.asarray((image if image.mode == mode else image.convert(mode)).reduce(step))
    clear = (image if image.mode == f"{mode}A" else image.convert(f"{mode}A")).reduce(step)
    paper = Image.new(mode, clear.size, "white")
    paper.paste(clear, mask=clear.getchannel("A"))
    return np.asarray(paper)


def shrunk(grey: Any, factor: float) -> Any:
    return grey if factor == 1 else cv2.resize(grey, None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA)


@contextmanager
def _document(source: Any) -> Iterator[Any]:
    import pypdfium2

    with _PDFIUM:
        try:
            with pypdfium2.PdfDocument(source) as document:
                if len(document) > MOST_PAGES:
                    raise InputError(_TOO_LONG)
                yield document
        except (pypdfium2.PdfiumError, OSError):
            raise InputError(
                "the PDF is damaged, cut short or locked by a password. Scan it again, or send a photo."
            ) from None


def _rendered(source: Any, number: int, side: int) -> Raster:
    import pypdfium2

    with _document(source) as document:
        page = document[number]
        width, height = page.get_size()
        if min(width, height) * 20 < max(width, height, 1):
            raise InputError("the page is too narrow to hold a drawing. Scan the whole sheet.")
        images = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
        if any(np.prod(image.get_px_size(), dtype=float) > MOST_PIXELS for image in images):
            raise InputError(f"larger than the limit of {MOST_PIXELS // 10**6} megapixels. Scan it at 300 dpi.")
        scale = 1.1 * side / max(width, height)
        bitmap = page.render(scale=scale, rev_byteorder=True)
        pixels = bitmap.to_numpy()[..., :3].copy()
        bitmap.close()
    return _picture(pixels, scale * 72 / INCH, None)
