"""A phone over a curled page on a desk, or a scanner; and the file that either gives."""

import io
import math
from dataclasses import dataclass

import cv2
import numpy as np
from PIL import Image

from tests.pencil.student import DOTS

_WOOD = (1.2, 0.95, 0.6)


@dataclass(frozen=True)
class Shot:
    kind: str = "jpeg"  # jpeg, png, heic; or scan-png, scan-pdf
    pixels: int = 2000  # along the longer side
    tilt: float = 8.0  # degrees
    curl: float = 0.0  # mm by which the paper's edge lifts
    shadow: float = 0.0  # the share of the light that it takes
    quality: int = 88
    quarters: int = 0  # by which the picture is turned
    exif: bool = False  # the turn is recorded, so that a viewer undoes it
    thumb: int | None = None  # the corner that is hidden
    blur: float = 0.08  # mm
    desk: tuple[int, int, int] | None = None  # its colour, under a coloured page; otherwise it is dark wood
    subject: tuple[float, float, float, float] | None = None  # the corners, in mm, of what fills the picture

    @staticmethod
    def any(chance):
        kind = str(chance.choice(["jpeg"] * 14 + ["png", "png", "heic", "heic", "scan-png", "scan-pdf"]))
        # A messaging app leaves 1280 or 1600 pixels, and compresses them hard.
        pixels = int(chance.choice([4032, 4032, 2600, 1600, 1600, 1280])) if kind == "jpeg" else 2000
        return Shot(
            kind,
            pixels,
            chance.uniform(0, 25),
            chance.uniform(1, 5) * (chance.random() < 0.5),
            chance.uniform(0.2, 0.5) * (chance.random() < 0.5),
            int(chance.integers(55, 76) if pixels <= 1600 else chance.integers(80, 95)),
            int(chance.integers(4)),
            bool(chance.random() < 0.5),
            int(chance.integers(4)) if chance.random() < 0.2 else None,
            chance.uniform(0.05, 0.16),
        )


def take(page, shot, chance):
    """The file's bytes."""
    if shot.kind.startswith("scan"):
        return _scanned(page, shot, chance)
    return _saved(_photographed(page, shot, chance), shot)


def _scanned(page, shot, chance):
    inch = int(chance.choice([150, 200, 300]))
    skew = cv2.getRotationMatrix2D((page.shape[1] / 2, page.shape[0] / 2), chance.uniform(-1, 1), 1)
    page = cv2.warpAffine(page, skew, page.shape[1::-1], borderValue=(244,) * 3)
    factor = inch / 25.4 / DOTS
    image = Image.fromarray(np.rot90(cv2.resize(page, None, fx=factor, fy=factor, interpolation=3), shot.quarters))
    output = io.BytesIO()
    image.save(output, shot.kind.removeprefix("scan-"), dpi=(inch, inch), compress_level=1)
    return output.getvalue()


def _lens(size, shot, chance, frame):
    """From millimetres of the page to pixels: the paper rolls about one axis, keeping its length."""
    roll = chance.choice([0, math.pi / 2, chance.uniform(0, math.pi)])
    across = np.array([math.cos(roll), math.sin(roll)])
    half, lowest = np.abs(across) @ size / 2, chance.uniform(-0.5, 0.5)
    radius = (half * (1 + abs(lowest))) ** 2 / (2 * max(shot.curl, 1e-3))
    leaning = chance.uniform(0, math.tau)
    spin = cv2.Rodrigues(np.array([0, 0, chance.normal(0, 0.1)]))[0]
    pose = cv2.Rodrigues(np.radians(shot.tilt) * np.array([math.cos(leaning), math.sin(leaning), 0]))[0] @ spin
    focal, fill = frame[1] * chance.uniform(0.7, 0.95), chance.uniform(0.84, 0.95)

    def seen(points, distance, curled=True):
        along = ((points - size / 2) @ across - lowest * half) * curled
        flat = points - (first + last) / 2
        flat = flat + (radius * np.sin(along / radius) - along)[..., None] * across
        space = np.concatenate([flat, (radius * (np.cos(along / radius) - 1))[..., None]], axis=-1) @ pose.T
        return focal * space[..., :2] / (space[..., 2:] + distance)

    first, last = np.reshape(shot.subject or (0, 0, *size), (2, 2))
    corners, distance = first + np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * (last - first), 200.0
    if shot.subject:
        distance = 120.0
    while (np.ptp(seen(corners, distance), axis=0) > fill * frame).any():
        distance *= 1.01
    shift = (frame - seen(corners, distance).min(axis=0) - seen(corners, distance).max(axis=0)) / 2
    back = cv2.getPerspectiveTransform(np.float32(seen(corners, distance, False) + shift), np.float32(corners))
    return lambda points: seen(points, distance) + shift, back, focal / distance


def _photographed(page, shot, chance):
    size, frame = np.array(page.shape[1::-1]) / DOTS, np.array([shot.pixels // 16 * 12, shot.pixels // 4 * 4])
    lens, back, resolution = _lens(size, shot, chance, frame)
    coarse = np.stack(np.meshgrid(*((np.arange(side // 4) + 0.5) * 4 for side in frame)), axis=-1)[::4, ::4]
    places = wanted = cv2.perspectiveTransform(coarse, back)
    for _ in range(5):
        places = places + wanted - cv2.perspectiveTransform(lens(places), back)
    places = cv2.resize(np.float32(places), None, fx=16, fy=16)[6:, 6:] * DOTS - 0.5
    if shot.thumb is not None:
        corner = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])[shot.thumb]
        at = np.abs(corner * size - (9, 10)) * DOTS
        page = cv2.ellipse(page.copy(), tuple(at.astype(int).tolist()), (11 * DOTS, 13 * DOTS), 0, 0, 360, 150, -1)
    page = cv2.GaussianBlur(page, (0, 0), DOTS * math.hypot(shot.blur, 0.35 / resolution))
    shape = places.shape[1::-1]
    wood = chance.uniform(35, 150) * (1 + 0.12 * chance.normal(size=(90, 5)))
    if page.ndim == 3:
        wood = (1 + 0.1 * (wood / wood.mean() - 1))[..., None] * shot.desk if shot.desk else wood[..., None] * _WOOD
    photo = cv2.resize(wood.clip(0, 255).astype(np.uint8), shape, interpolation=cv2.INTER_CUBIC)
    cv2.remap(page, places, None, cv2.INTER_LINEAR, photo, cv2.BORDER_TRANSPARENT)
    light = cv2.resize(_light(shot, chance), shape)
    noise = np.tile(chance.normal(0, chance.uniform(1, 4), (509, 503)).astype(np.int8), (9, 7))
    lit = (cv2.multiply(channel, light, dtype=cv2.CV_8U) for channel in cv2.split(photo))
    return cv2.merge([cv2.add(channel, noise[: shape[1], : shape[0]], dtype=cv2.CV_8U) for channel in lit])


def _light(shot, chance):
    """Uneven light, and the shadow of a phone and an arm."""
    y, x = np.mgrid[-1:1:400j, -1:1:300j]
    slope = chance.uniform(-0.1, 0.1, 2)
    light = chance.uniform(0.72, 0.92) * (1 + slope[0] * x + slope[1] * y - 0.06 * (x * x + y * y))
    phone, shade = chance.uniform((50, 80), (250, 320)).astype(int), np.zeros(light.shape, np.float32)
    cv2.line(shade, tuple(phone.tolist()), (int(chance.integers(-100, 400)), 500), 1.0, int(chance.integers(60, 160)))
    return np.float32(light * (1 - shot.shadow * cv2.GaussianBlur(shade, (0, 0), chance.uniform(1.5, 10))))


def _saved(photo, shot):
    image, output, exif = Image.fromarray(np.rot90(photo, shot.quarters)), io.BytesIO(), Image.Exif()
    if shot.exif:
        exif[274] = (1, 6, 3, 8)[shot.quarters]
    if shot.kind == "heic":
        import pillow_heif

        pillow_heif.from_pillow(image.convert("RGB")).save(output, quality=55, enc_params={"preset": "ultrafast"})
    elif shot.kind == "png":
        image.save(output, "PNG", exif=exif, compress_level=1)
    else:
        warm = image.convert("RGB").point([round(level * share) for share in (1, 0.98, 0.92) for level in range(256)])
        warm.save(output, "JPEG", quality=shot.quality, exif=exif)
    return output.getvalue()
