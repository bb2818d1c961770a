"""A second, plainer simulation, to show that the tracer is not fitted to the first.

It rules exact lines with Pillow in a given style, and views the page through one homography.
"""

import io
from dataclasses import dataclass

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFilter


@dataclass(frozen=True)
class Style:
    outline: tuple[float, int] = (0.5, 60)  # width in mm, and grey level
    construction: tuple[float, int] | None = (0.2, 130)
    base: tuple[float, int] | None = None  # the base circle's pen, if it has its own
    rays: int = 12
    grid: float = 0.0  # mm between the lines of squared paper
    desk: int | None = 70  # its grey level; None for a picture of the page alone
    pixels: int = 2000
    slant: float = 0.05  # how far the corners move, as a share of the picture
    blur: float = 0.6  # pixels
    noise: float = 3.0
    quality: int | None = 80  # None for a PNG


STYLES = {
    "ordinary": Style(),
    "clean": Style((0.5, 0), (0.15, 120), desk=None, blur=0, noise=0, quality=None),
    "bare": Style((0.4, 40), None, base=(0.2, 120)),
    "thin": Style((0.25, 90), (0.12, 160)),
    "thick": Style((1.1, 20), (0.35, 90)),
    "only darker": Style((0.3, 50), (0.3, 135)),
    "only wider": Style((0.5, 70), (0.25, 70)),
    "barely heavier": Style((0.38, 80), (0.28, 115)),
    "faint": Style((0.4, 165), (0.2, 205)),
    "heavy base": Style(base=(0.45, 70)),
    "crowded": Style(rays=48),
    "squared": Style(grid=5.0),
    "small": Style(pixels=1200, quality=60),
    "pale desk": Style(desk=205),
    "black desk": Style(desk=0, noise=0),
    "slanted": Style(slant=0.11, pixels=3000),
    "soft": Style(blur=1.6, noise=7),
}


def plotted(page, size, centre, outline, pitch, base, roller, style, seed=0, decoy=None):
    """A picture's bytes. Curves are (x, y) rows in mm from `centre`; a `decoy` is drawn as a construction line."""
    dots = 16
    image = Image.fromarray(page).resize((round(size[0] * dots), round(size[1] * dots)), Image.Resampling.BILINEAR)
    pencil = Image.new("L", image.size, 255)
    draw, ring = ImageDraw.Draw(pencil), np.exp(1j * np.linspace(0, 2 * np.pi, 181)).view(float).reshape(-1, 2)

    def rule(points, pen):
        places = (np.asarray(points) * (1, -1) + centre) * dots - 0.5
        draw.line(places.round().ravel().tolist(), pen[1], max(round(pen[0] * dots), 1), "curve")

    for at in np.arange(-300, 300, style.grid) + 1.7 if style.grid else ():
        rule([(at, -300), (at, 300)], (0.15, 190))
        rule([(-300, at), (300, at)], (0.15, 190))
    if pen := style.construction:
        for line in (ring * (base + roller), ring * base, pitch if roller else None, decoy):
            if line is not None:
                rule(line, pen)
        bearings = np.arctan2(pitch[:, 0], pitch[:, 1])
        for index, bearing in enumerate(np.linspace(-np.pi, np.pi, style.rays, endpoint=False)):
            point = pitch[np.abs(bearings - bearing).argmin()]
            end = point / np.hypot(*point) * (np.hypot(*pitch.T).max() + 8)
            rule([(0, 0), end], pen)
            rule(point + ring * (roller or 0.4), pen)
            draw.text(tuple((end * (1, -1) + centre) * dots), str(index), 70, font_size=3.5 * dots)
    if style.base:
        rule(ring * base, style.base)
    if outline is not None:
        rule(outline, style.outline)
    return _viewed(np.minimum(image, pencil), style, np.random.default_rng(seed))


def _viewed(page, style, chance):
    factor = style.pixels / len(page)
    page = cv2.resize(page, None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA)
    if style.desk is not None:
        corners = np.float32([(0, 0), (1, 0), (1, 1), (0, 1)]) * page.shape[::-1]
        share = 0.02 + chance.uniform(0, style.slant, (4, 2)) + style.slant / 4
        warp = cv2.getPerspectiveTransform(np.float32(corners), np.float32(np.abs(corners - share * page.shape[::-1])))
        page = cv2.warpPerspective(page, warp, page.shape[::-1], borderValue=style.desk)
        page = page * np.linspace(0.7, 0.97, page.shape[1]) + chance.normal(0, style.noise, page.shape)
    image, output = Image.fromarray(page.clip(0, 255).astype(np.uint8)), io.BytesIO()
    image = image.filter(ImageFilter.GaussianBlur(style.blur)).rotate(90 * chance.integers(4), expand=True)
    image.save(output, "JPEG" if style.quality else "PNG", quality=style.quality or 0)
    return output.getvalue()
