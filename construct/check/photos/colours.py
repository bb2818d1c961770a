"""The lines of each coloured pen or pencil on a page, apart from all the others."""

from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import FINE, FlatPage
from construct.check.ink.strokes import FAINTEST
from construct.geometry.plane import TURN, Point

_OPPONENTS = (
    np.array([[2, -1, -1], [0, 3**0.5, -(3**0.5)]], np.float32) / 3
)  # from red, green and blue to a hue's plane
_HUES = 24
_LEAST_SATURATION = 0.22  # a line's colour over its darkness; graphite has less
_LEAST_LENGTH = 60.0  # mm of line
_MOST_PENS = 3


def coloured_inks(page: FlatPage, middle: Point, reach: float) -> list[Any]:
    """Each like the page's ink, and empty further than `reach` mm from `middle`. The most used comes first."""
    if page.colour is None:
        return []
    window = tuple(slice(max(round((at - reach) * FINE), 0), round((at + reach) * FINE)) for at in (middle.y, middle.x))
    pixels, grey = page.colour(window), page.ink[window]
    soft = cv2.GaussianBlur(pixels, (0, 0), 0.25 * FINE)
    paper = cv2.blur(cv2.morphologyEx(soft, cv2.MORPH_CLOSE, np.ones((13, 13), np.uint8)), (7, 7))
    tints: Any = cv2.transform(cv2.divide(soft, np.maximum(paper, 8), dtype=cv2.CV_32F), -_OPPONENTS)
    tints /= np.maximum(1 - grey, 0.4)[..., None]  # or a dark line would dim the colour that it crosses
    strength = cv2.magnitude(*cv2.split(tints))
    is_coloured = strength > np.maximum(_LEAST_SATURATION * grey, FAINTEST + 3 * np.median(strength[::7, ::7]))
    across, up = tints[is_coloured].T
    counts = np.bincount((np.arctan2(up, across) / TURN * _HUES // 1).astype(int) % _HUES, minlength=_HUES)
    counts = counts + np.roll(counts, 1) + np.roll(counts, -1)
    inks: list[Any] = []
    while len(inks) < _MOST_PENS and counts.max() > 2 * _LEAST_LENGTH * FINE:
        hue = int(counts.argmax())
        counts[np.arange(hue - 3, hue + 4) % _HUES] = 0
        cos, sin = np.cos((hue + 0.5) * TURN / _HUES), np.sin((hue + 0.5) * TURN / _HUES)
        own, other = cv2.split(cv2.transform(tints, np.array([[cos, sin], [-sin, cos]])))
        ink = np.zeros_like(page.ink)
        # Compression smears colour, so it is doubled to weigh about as much as the same line does in grey.
        ink[window] = 2 * np.maximum(own - np.abs(other) - 0.04 * grey - 0.2 * FAINTEST, 0) * page.inside[window]
        inks.append(ink)
    return inks
