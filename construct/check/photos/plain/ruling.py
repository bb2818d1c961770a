"""Taking the printed lines of squared or lined paper out of a page's ink."""

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np

from construct.check.ink.flatten import FINE
from construct.check.ink.strokes import FAINTEST, runs
from construct.check.photos.straights import Ridges
from construct.geometry.plane import Array

_LENGTH = round(24 * FINE) | 1  # pixels for which a ruled line runs straight, and the flank of a cam does not
_LEAST_LINES = 5  # across the cam


@dataclass(frozen=True, eq=False)
class Ruling:
    direction: float  # of the lines, within 45° of level, with y down
    ink: Any


def usual_direction(ridges: Ridges) -> float:
    """The way that most lines run, or are square to."""
    quarter = np.pi / 2
    directions = np.arctan2(ridges.normals[:, 1], ridges.normals[:, 0]) % quarter
    counts = np.bincount((directions / quarter * 90).astype(int) % 90, minlength=90)
    usual = (np.argmax(counts + np.roll(counts, 1) + np.roll(counts, -1)) + 0.5) * quarter / 90
    apart = (directions - usual + quarter / 2) % quarter - quarter / 2
    near = apart[np.abs(apart) < np.radians(2.5)]
    return float((usual + (np.median(near) if len(near) else 0) + quarter / 2) % quarter - quarter / 2)


def find_ruling(ink: Any, direction: float, centre: Array, reach: float) -> Ruling | None:
    """None unless ruled lines run right across the square within `reach` of `centre`."""
    side = 2 * round(reach * FINE)
    turning: Any = cv2.getRotationMatrix2D(tuple(centre * FINE), np.degrees(direction), 1)
    turning[:, 2] += side / 2 - centre * FINE
    square = cv2.warpAffine(ink, turning, (side, side))
    weights = [_weight(_level_lines(each)) for each in (square, np.ascontiguousarray(square.T))]
    if not any(weights):
        return None
    corners = cv2.transform(np.array([[(0, 0), (0, 1), (1, 0), (1, 1)]], float) * ink.shape[::-1], turning)[0]
    turning[:, 2] -= corners.min(axis=0)
    width, height = np.ptp(corners, axis=0).astype(int) + 1
    square = cv2.warpAffine(ink, turning, (width, height), borderMode=cv2.BORDER_REPLICATE)
    # No more is taken than a printed line weighs, so a pencil line that lies along one is left.
    level = np.minimum(_level_lines(square), weights[0])
    upright = np.minimum(_level_lines(cv2.transpose(square)), weights[1])
    both = 1.15 * cv2.max(level, cv2.transpose(upright))
    return Ruling(direction, cv2.warpAffine(both, turning, ink.shape[::-1], flags=cv2.WARP_INVERSE_MAP | 1))


def _level_lines(ink: Any) -> Any:
    steady = cv2.blur(ink, (9, 1))
    wide = cv2.morphologyEx(
        cv2.dilate(steady, np.ones((3, 1), np.uint8)), cv2.MORPH_OPEN, np.ones((1, _LENGTH), np.uint8)
    )
    return cv2.min(wide, ink)


def _weight(lines: Any) -> float:
    """That of the bolder ruled lines; 0 if there are too few."""
    # Projectors from a diagram cross only half of the square.
    halves = np.array_split(cv2.dilate(lines[:, ::8], np.ones((5, 1), np.uint8)), 2, axis=1)
    across = np.minimum(*(np.median(half, axis=1) for half in halves))
    standing = across - np.percentile(across, 20) > 0.5 * FAINTEST
    peaks = [across[run].max() for run in runs(standing, closed=False)]
    return float(np.percentile(peaks, 80)) if len(peaks) >= _LEAST_LINES else 0.0
