"""The bytes of a photo or a scan, as grey pictures no larger than tracing needs."""

import io
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFile, ImageOps

from construct.errors import InputError

MOST_BYTES = 50 * 1024**2
MOST_SCAN_BYTES = 2 * 1024**3
MOST_PIXELS = 120_000_000
MOST_PAGES = 2000
_SIDE = 1900  # pixels along the longer side: about 5 to the millimetre when a sheet fills the picture
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP")
_PDFIUM = threading.Lock()  # the library is not safe in parallel

Grey = NDArray[np.uint8]

# MOST_PIXELS stands in for Pillow's own warning, which starts lower.
warnings.filterwarnings("ignore", category=Image.DecompressionBombWarning)


class Unreadable(Exception):
    """A picture that cannot be trusted. The message says why, and how to take a better one."""


@dataclass(frozen=True, eq=False)
class Picture:
    grey: Grey
    resolution: float | None = None  # pixels to the millimetre, where a scanner has recorded it
    finer: Callable[[], "Picture"] | None = None  # the same with more pixels, if the file has them


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


def is_picture(content: bytes) -> bool:
    signatures = (b"\xff\xd8\xff", b"\x89PNG", b"II*\0", b"MM\0*", b"BM")
    return is_pdf(content) or content.startswith(signatures) or content[4:8] == b"ftyp" or content[8:12] == b"WEBP"


def count_pages(source: Any) -> int:
    """`source` is a picture's bytes, or the `Path` of a PDF, which is then not read whole."""
    if isinstance(source, bytes) and not is_pdf(source):
        return 1
    with _document(source) as document:
        return len(document)


def load_picture(source: Any, page: int = 0, side: int = _SIDE) -> Picture:
    """One page of what `count_pages` takes, counted from 0."""
    if isinstance(source, bytes) and not is_pdf(source):
        grey, resolution, full = _decoded(source, side)
    else:
        grey, resolution, full = _rendered(source, page, side)
    finer = partial(load_picture, source, page, 2 * side) if side == _SIDE and full > 1.2 * max(grey.shape) else None
    return Picture(grey, resolution, finer)


def _decoded(content: bytes, side: int) -> tuple[Grey, float | None, int]:
    if len(content) > MOST_BYTES:
        raise InputError(f"larger than the limit of {MOST_BYTES >> 20} MB for an image. Use a smaller file.")
    too_large = InputError(f"larger than the limit of {MOST_PIXELS // 10**6} megapixels. Use a smaller picture.")
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns it on for everyone
    try:
        image = Image.open(io.BytesIO(content), formats=_heif() if content[4:8] == b"ftyp" else _FORMATS)
        if image.width * image.height > MOST_PIXELS:
            raise too_large
        full, inch = max(image.size), _dots_per_inch(image)
        image.draft("L", (max(image.width * side // full, 1), max(image.height * side // full, 1)))
        image.load()
        ImageOps.exif_transpose(image, in_place=True)
        grey = _grey(image)
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise too_large from None
    except Exception:  # each decoder has errors of its own for a damaged file
        raise InputError(
            "the picture is damaged, cut short or of an unknown kind. Send it again as JPEG, PNG, HEIC or PDF."
        ) from None
    if min(grey.shape) * side < 32 * max(grey.shape) or min(grey.shape) < 32:
        raise InputError("the picture is too small or too narrow to hold a drawing. Send the whole photo.")
    if max(grey.shape) > 1.3 * side:
        grey = shrunk(grey, 1.1 * side / max(grey.shape))
    return grey, inch and inch / 25.4 * max(grey.shape) / full, full


def _heif() -> tuple[str, ...]:
    import pillow_heif

    pillow_heif.register_heif_opener()
    return ("HEIF",)


def _dots_per_inch(image: Image.Image) -> float | None:
    """Cameras and screens write 72 or 96 whatever they show."""
    across, down = (float(each) for each in image.info.get("dpi", (0, 0)))
    return across if 99 <= across <= 4800 and abs(across - down) < 1 else None


def _grey(image: Image.Image) -> Grey:
    if image.mode.startswith("I"):
        return (np.asarray(image).clip(0, 65535) // 257).astype(np.uint8)
    if not image.has_transparency_data:
        return np.asarray(image.convert("L"))
    shade, cover = (image if image.mode in ("LA", "RGBA") else image.convert("RGBA")).convert("LA").split()
    paper = Image.new("L", image.size, 255)
    paper.paste(shade, mask=cover)
    return np.asarray(paper)


def shrunk(grey: Any, factor: float) -> Any:
    return cv2.resize(grey, None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA)


@contextmanager
def _document(source: Any) -> Iterator[Any]:
    import pypdfium2

    with _PDFIUM:
        try:
            with pypdfium2.PdfDocument(source) as document:
                if len(document) > MOST_PAGES:
                    raise InputError(f"more pages than the limit of {MOST_PAGES:,} for a scan. Split it.")
                yield document
        except (pypdfium2.PdfiumError, OSError):
            raise InputError(
                "the PDF is damaged, cut short or locked by a password. Scan it again, or send a photo."
            ) from None


def _rendered(source: Any, number: int, side: int) -> tuple[Grey, float | None, int]:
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
        bitmap = page.render(scale=scale, grayscale=True)
        grey = bitmap.to_numpy().reshape(bitmap.height, bitmap.width).copy()
        bitmap.close()
    return grey, scale * 72 / 25.4, 2 * side
