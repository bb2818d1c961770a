"""From a picture of a page to the page itself: perspective and curl undone, and the light evened out."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import cv2
import numpy as np

from construct.check.ink.pictures import Colour, Grey, Unreadable, shrunk
from construct.geometry.plane import Array, Point, rows

FINE = 5.0  # pixels to the millimetre on the flattened page
_MESH = 20  # pixels between the points at which the curl is worked out
LEAST_RESOLUTION = 2.2
_MOST_BLUR = 0.5  # mm


class TooSmall(Unreadable):
    """The page has too few pixels, though the file may have more."""


class Blurred(Unreadable):
    def __init__(self) -> None:
        super().__init__("The picture is blurred. Hold the phone still in good light, and tap the page to focus.")


def projected(homography: Array, points: Array) -> Array:
    lifted = points @ homography[:, :2].T + homography[:, 2]
    return lifted[..., :2] / lifted[..., 2:]


def sampled(image: Any, pixels: Array, border: int = cv2.BORDER_CONSTANT) -> Any:
    """An image's values at a grid of (x, y) places."""
    return cv2.remap(image, pixels.astype(np.float32), None, cv2.INTER_LINEAR, borderMode=border)  # type: ignore[call-overload]


def mesh(size: tuple[float, float]) -> Array:
    """The points of a page at which a `Mapping` holds its curl."""
    across, down = ((np.arange(-1, side * FINE // _MESH + 2) + 0.5) * _MESH / FINE for side in size)
    return rows(across[None, :], down[:, None])


def shift_at(points: Array, curl: Array) -> Array:
    """A curl, given on the mesh, at other points."""
    return sampled(curl, (points * FINE / _MESH + 0.5)[None], cv2.BORDER_REPLICATE)[0]


@dataclass(frozen=True, eq=False)
class Mapping:
    """Where each point of a page appears: shifted by the paper's curl, then seen in perspective."""

    size: tuple[float, float]
    homography: Array
    curl: Array | None = None  # the shift in mm at each point of the mesh

    @property
    def resolution(self) -> float:
        """Pixels to the millimetre at the middle of the page."""
        middle, across, down = projected(self.homography, np.array(self.size) / 2 + [(0, 0), (1, 0), (0, 1)])
        return float(np.sqrt(abs(np.linalg.det([across - middle, down - middle]))))

    def on_page(self, pixels: Array) -> Array:
        """Where points of the picture lie, were the paper flat."""
        return projected(np.linalg.inv(self.homography).astype(float), pixels)

    def through(self, homography: Array, size: tuple[float, float]) -> "Mapping":
        """The mapping of another page, whose points a homography takes to this one's."""
        if self.curl is None:
            return Mapping(size, self.homography @ homography)
        points = mesh(size)
        here = projected(homography, points).reshape(-1, 2)
        curled = projected(np.linalg.inv(homography).astype(float), here + shift_at(here, self.curl))
        return Mapping(size, self.homography @ homography, curled.reshape(points.shape) - points)

    def flattened(self, grey: Grey, colour: Colour | None = None) -> "FlatPage":
        points = mesh(self.size) if self.curl is None else mesh(self.size) + self.curl
        coarse = projected(self.homography, points)
        excess = self.resolution / FINE
        factor = 1.2 / excess if excess > 1.5 else 1.0  # or thin lines would fall between the samples
        grey, coarse = shrunk(grey, factor), (coarse + 0.5) * factor - 0.5
        width, height = (round(side * FINE) for side in self.size)
        pixels: Any = cv2.resize(coarse.astype(np.float32), None, fx=_MESH, fy=_MESH)[_MESH:, _MESH:][:height, :width]
        flat: Any = cv2.remap(grey, pixels, None, cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)  # type: ignore[call-overload]
        inside = cv2.inRange(pixels, (-1, -1), grey.shape[::-1]) > 0  # type: ignore[call-overload]

        def in_colour(window: tuple[slice, ...]) -> Colour:
            return sampled(shrunk(colour, factor), pixels[window], cv2.BORDER_REPLICATE)  # type: ignore[no-any-return]

        return FlatPage(flat, inside, None if colour is None else in_colour)


@dataclass(frozen=True, eq=False)
class FlatPage:
    """A flat page at `FINE` pixels to the millimetre."""

    grey: Grey
    inside: Any  # which pixels were in the picture
    colour: Callable[[tuple[slice, ...]], Colour] | None = None  # gives any part of the page in colour

    @cached_property
    def light(self) -> Grey:
        """The paper's brightness, as it would be with nothing drawn."""
        soft = cv2.GaussianBlur(self.grey, (0, 0), 0.25 * FINE)
        return cv2.blur(cv2.morphologyEx(soft, cv2.MORPH_CLOSE, np.ones((13, 13), np.uint8)), (5, 5))  # type: ignore[return-value]

    @cached_property
    def ink(self) -> Any:
        """A line's width times its darkness, from 0 to 1. Shadows and smudges are too broad to count."""
        soft = cv2.GaussianBlur(self.grey.astype(np.float32), (0, 0), 0.22 * FINE)
        light = np.maximum(self.light, 8).astype(np.float32)
        ink = 1 - soft / light
        grain = float(np.median(ink[::7, ::7]))
        return np.maximum(ink - max(grain, 0), 0) * self.inside

    def evened(self) -> Grey:
        """For showing: white paper, with no shadow."""
        soft = cv2.GaussianBlur(shrunk(self.grey, 0.25), (0, 0), 1)
        light = cv2.morphologyEx(soft, cv2.MORPH_CLOSE, np.ones((19, 19), np.uint8))
        even = cv2.divide(self.grey, cv2.resize(light, self.grey.shape[::-1]), scale=260)
        return np.where(self.inside, even, 235).astype(np.uint8)

    def covered(self, places: Array) -> Any:
        """Which places, in mm, are out of the picture or under something dark."""
        pixels = (places * FINE - 0.5)[None]
        light = sampled(self.light, pixels, cv2.BORDER_REPLICATE)[0]
        seen = sampled(self.inside.astype(np.uint8), pixels, cv2.BORDER_REPLICATE)[0] > 0
        return ~seen | (light < 0.42 * np.percentile(self.light[::9, ::9], 60))


def to_pixels(points: Array, origin: Point) -> Array:
    """Points of a figure, with y up from `origin`, as pixels of the flat page."""
    return (points * (1, -1) + tuple(origin)) * FINE - 0.5


def vertex(before: Any, at: Any, after: Any) -> Any:
    """Where the parabola through three even samples peaks, in steps from the middle one."""
    return np.clip((after - before) / np.maximum(2 * (2 * at - before - after), 1e-9), -0.5, 0.5)


def edge_blur(profiles: Any, step: float) -> float:
    """How far, in mm, the picture spreads a sharp edge. Each row crosses one, in steps of `step` mm."""
    slopes = np.abs(profiles[:, 2:] - profiles[:, :-2]).max(axis=1) / (2 * step)
    return float(np.median(np.ptp(profiles, axis=1) / np.maximum(slopes, 1e-6))) / np.sqrt(2 * np.pi)


def require_detail(resolution: float, blur: float = 0.0) -> None:
    if resolution < LEAST_RESOLUTION:
        raise TooSmall(
            "The page is too small in this picture to measure. Fill the frame with it, and send the photo at full size."
        )
    if blur > _MOST_BLUR:
        raise Blurred
