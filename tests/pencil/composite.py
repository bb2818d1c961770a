"""A simulated drawing laid into a real photo of a page, so that it takes on that page's light, grain and writing."""

import io

import cv2
import numpy as np
from PIL import Image, ImageOps

from tests.pencil.student import DOTS

_LENS_BLUR = 0.7  # pixels
_PEN_WIDTH = 3.0  # mm; nothing wider is rubbed out


def opened(path):
    with Image.open(path) as image:
        return np.asarray(ImageOps.exif_transpose(image).convert("RGB"))


def laid_in(photo, corners, work, keep_writing=False):
    """A JPEG. `corners` are the sheet's in the photo, clockwise from the one that is the top left of the `Homework`."""
    height, width = work.page.shape[:2]
    own = np.float32([(0, 0), (width, 0), (width, height), (0, height)]) - 0.5
    homography = cv2.getPerspectiveTransform(own, np.float32(corners))
    resolution = np.sqrt(cv2.contourArea(np.float32(corners)) / (width * height))

    def seen(page, outside):
        return cv2.warpPerspective(page, homography, photo.shape[1::-1], borderValue=(outside,) * 3)

    if not keep_writing:
        left, top, right, bottom = (round(each * DOTS) for each in work.subject)
        cleared = cv2.rectangle(np.zeros((height, width), np.uint8), (left, top), (right, bottom), 255, -1)
        rim = 5 * DOTS
        cleared[:rim] = cleared[-rim:] = cleared[:, :rim] = cleared[:, -rim:] = 0
        photo = np.where(seen(cleared, 0)[..., None] > 127, _unwritten(photo, resolution * DOTS), photo)
    drawing = seen(cv2.GaussianBlur(work.page, (0, 0), _LENS_BLUR / resolution), 255)
    Image.fromarray(cv2.multiply(photo, drawing, scale=1 / 255)).save(output := io.BytesIO(), "JPEG", quality=88)
    return output.getvalue()


def _unwritten(photo, resolution):
    """Only the writing is replaced; the paper between keeps its own grain."""
    bare = cv2.medianBlur(photo, 2 * round(1.5 * _PEN_WIDTH * resolution) + 1)
    is_written = (photo.sum(axis=2) < 0.92 * bare.sum(axis=2)).astype(np.uint8)
    return np.where(cv2.dilate(is_written, np.ones((7, 7), np.uint8))[..., None], bare, photo)
