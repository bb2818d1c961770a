"""What is on the paper, as one figure sees it. Places are millimetres of paper, with y up from the figure's origin."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import cv2
import numpy as np
from numpy.typing import NDArray

from construct.geometry.plane import Array, Box, Point

CLEAR, BESIDE, COVERED = 0, 1, 2  # how far other ink keeps a light line from being seen
LOST = 3  # to glare or shadow, or off the paper
_WIDTHS = {BESIDE: 2.0, COVERED: 1.1}  # mm about the middle of that ink
_SUBPIXEL = 4
_MOST_ROWS = 30_000  # that OpenCV samples at once
_LEAST_RIDGE = 0.010  # of the paper's brightness; JPEG leaves ripples nearly as deep on paper that looks flat
_SURE = 2.5  # standard deviations of the paper's grain
_CAD_RESOLUTION = 5.0

Places = NDArray[Any]  # of x + iy, which numpy shifts and turns several times faster than rows


def as_places(points: Array) -> Places:
    return (points[..., 0] + 1j * points[..., 1]).astype(np.complex64)


@dataclass(frozen=True, eq=False)
class Pencil:
    darkness: Any  # from 0 for bare paper to 1
    hidden: Any  # CLEAR, BESIDE, COVERED or LOST, for each pixel
    origin: Point  # of the figure, in pixels from the top left corner
    resolution: float  # pixels to the millimetre
    scale: tuple[float, float] = (1.0, 1.0)  # mm of paper for one of the figure, across and up
    turn: float = 0.0  # of the figure on the paper
    keeps_points: bool = True  # only the lines of a CAD drawing are read

    @staticmethod
    def of_page(
        grey: Any, light: Any, inside: Any, origin: Point, resolution: float, scale: tuple[float, float]
    ) -> "Pencil":
        """`light` is the paper's own brightness. Glare and deep shadow hide what lies under them."""
        soft = cv2.GaussianBlur(grey.astype(np.float32), (0, 0), 0.12 * resolution)
        usual = float(np.percentile(light[::9, ::9], 60))
        is_lost = ~inside | (light < 0.42 * usual) | ((light >= 253) & (usual < 240))
        darkness = 1 - soft / np.maximum(light, 8).astype(np.float32)
        return Pencil(darkness, is_lost.astype(np.uint8) * LOST, origin, resolution, scale)

    @staticmethod
    def of_lines(lines: Sequence[Array], room: Box, scale: tuple[float, float]) -> "Pencil":
        """A CAD drawing's lines, ruled on perfect paper. They and `room` are in millimetres of that paper."""
        shape = round(room.height * _CAD_RESOLUTION) + 1, round(room.width * _CAD_RESOLUTION) + 1
        origin, ruled = Point(-room.left, room.top) * _CAD_RESOLUTION, np.zeros(shape, np.uint8)
        paper = Pencil(ruled, np.zeros(shape, np.uint8), origin, _CAD_RESOLUTION, scale, keeps_points=False)
        cv2.polylines(ruled, paper._fixed(lines), False, 128, 1, cv2.LINE_AA, _SUBPIXEL)
        return replace(paper, darkness=cv2.GaussianBlur(ruled.astype(np.float32) / 255, (0, 0), 0.7))

    def under(self, lines: Sequence[Array]) -> Self:
        """With heavier ink laid over it: a finished line, or what the sheet prints."""
        over = np.zeros_like(self.hidden)
        for state, width in _WIDTHS.items():
            thickness = max(round(width * self.resolution) - 1, 1)
            cv2.polylines(over, self._fixed(lines), False, state, thickness, shift=_SUBPIXEL)
        return replace(self, hidden=np.maximum(over, self.hidden))

    def _pixels(self, places: Places) -> Any:
        pixels = np.conj(places.astype(np.complex64, copy=False) * cmath.rect(self.resolution, self.turn))
        pixels += complex(self.origin.x - 0.5, self.origin.y - 0.5)
        return np.ascontiguousarray(pixels).view(np.float32).reshape(-1, places.shape[-1], 2)

    def _fixed(self, lines: Sequence[Array]) -> list[Any]:
        return [
            np.round(self._pixels(as_places(line))[0].clip(-1e6, 1e6) * 2**_SUBPIXEL).astype(np.int32) for line in lines
        ]

    def at(self, places: Places) -> Any:
        return self._sampled(self.darkness, places, cv2.INTER_LINEAR, 0)

    def hidden_at(self, places: Places) -> Any:
        return self._sampled(self.hidden, places, cv2.INTER_NEAREST, LOST)

    def _sampled(self, image: Any, places: Places, between: int, outside: int) -> Any:
        pixels = self._pixels(places)
        pieces = [
            cv2.remap(image, pixels[start : start + _MOST_ROWS], None, between, borderValue=outside)  # type: ignore[call-overload]
            for start in range(0, len(pixels), _MOST_ROWS)
        ]
        return np.concatenate(pieces).reshape(places.shape)

    @cached_property
    def faintest(self) -> float:
        """How much darker than its sides a line must be, to be told from the grain of this paper and picture."""
        height, width = np.array(self.darkness.shape) / self.resolution
        across, down = np.linspace(0.15, 0.85, 31) * width, np.linspace(0.2, 0.9, 37) * height
        left, top = self.origin * (1 / self.resolution)
        spots = (across[:, None] - left + 1j * (top - down)).ravel() * cmath.rect(1, -self.turn)
        patch = (np.linspace(-1, 1, 5) + np.array([[-0.6j], [0], [0.6j]])) * cmath.rect(1, 0.4)
        below, middle, above = self.at(spots[:, None, None] + patch).mean(axis=2).T
        # The lower third of the ripples, since many of the spots fall on lines.
        grain = np.percentile(np.abs(middle - (below + above) / 2), 33) / 0.43
        return max(_LEAST_RIDGE, _SURE * float(grain))
