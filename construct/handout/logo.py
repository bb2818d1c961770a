"""An institution's logo, made safe to embed."""

import base64
import io
import re
from pathlib import Path

from construct.errors import InputError
from construct.files import read_bytes

_MOST_BYTES = 10 * 1024**2
_MOST_PIXELS = 40e6


def logo_url(path: Path) -> str:
    """A data URL. A photo is shrunk to print size, so that the handout stays small."""
    content = read_bytes(path, _MOST_BYTES, "a logo")
    kind, content = ("svg+xml", _checked_svg(content, path)) if path.suffix.lower() == ".svg" else _png(content, path)
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _checked_svg(content: bytes, path: Path) -> bytes:
    from defusedxml import ElementTree

    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise InputError(f"{path}: the logo is not a sound SVG file. Save it again, or use a PNG.") from None
    links = [
        value
        for element in root.iter()
        if not element.tag.endswith("}a")
        for name, value in element.attrib.items()
        if name.endswith("href")
    ]
    if any(not link.startswith(("#", "data:")) for link in links) or re.search(rb"@import", content):
        raise InputError(f"{path}: the logo refers to other files. Embed them in it, or use a PNG.")
    return content


def _png(content: bytes, path: Path) -> tuple[str, bytes]:
    from PIL import Image, ImageOps

    output = io.BytesIO()
    try:
        with Image.open(io.BytesIO(content), formats=["PNG", "JPEG", "GIF", "WEBP", "BMP"]) as image:
            if image.width * image.height > _MOST_PIXELS:
                raise Image.DecompressionBombError
            image.thumbnail((900, 300))
            ImageOps.exif_transpose(image).convert("RGBA").save(output, "PNG")
    except Image.DecompressionBombError:
        raise InputError(f"{path}: the logo is past the limit of 40 megapixels. Use a smaller one.") from None
    except (OSError, ValueError, SyntaxError):
        raise InputError(f"{path}: the logo is not a picture that can be read. Use a PNG, JPEG or SVG.") from None
    return "png", output.getvalue()
