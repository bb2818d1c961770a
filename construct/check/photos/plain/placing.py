"""A drawing on plain paper, laid flat about its centre with its outline traced."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import cv2
import numpy as np

from construct.check.comparison.attempts import Backdrop, FigureView
from construct.check.ink.flatten import FINE, LEAST_RESOLUTION, FlatPage, Mapping, projected, require_detail
from construct.check.ink.pictures import Raster
from construct.check.ink.strokes import Ink, Trace
from construct.check.photos.judging import outline_in
from construct.check.photos.plain.middle import Middle, within_rim
from construct.check.photos.plain.ruling import find_ruling, usual_direction
from construct.check.photos.plain.sizing import Sizes, lowest_part
from construct.check.photos.plain.survey import Survey, lines_near, survey
from construct.geometry.plane import Array, Box, Point, crossed, lengths

_FURTHEST_PAPER = 240.0  # mm from the centre; a diagram lies within it
_FURTHEST_OUTLINE = 190.0
_MOST_RESIZING = 0.12  # the share by which a trace may be resized, and not made again
_MOST_MISSIZING = 0.5  # as a logarithm
_MOST_GROWTH = 2.5  # of a first guess at the size; beyond it, a line that is nearly round is the shaft
_SHAFT = 0.45  # of the base circle's radius; no mistake makes a cam so small
_FILLING = 1.5  # times a cam's greatest radius, from its centre to the edge of a close picture


@dataclass(frozen=True, eq=False)
class PlacedCam:
    page: FlatPage
    ink: Ink  # without the paper's ruling
    survey: Survey
    trace: Trace | None
    level: float | None  # the direction of the paper's edges or ruling, if they show
    factor: float = 1.0  # by which lengths on the page must be multiplied
    size: float = 1.0  # and those on the page that the basis gave
    doubt: float = 0.0  # the standard error, in mm, that the perspective leaves at the outline

    @property
    def is_sized(self) -> bool:
        """Whether it was traced at about the size that it then proved to have."""
        return abs(np.log(self.factor)) < _MOST_MISSIZING

    @cached_property
    def backdrop(self) -> Backdrop:
        return Backdrop(self.page.evened(), self.ink.origin * FINE, FINE, self.page)

    def view(self, scale: float, turn: float) -> FigureView:
        (x, y), (height, width), seen = self.ink.origin, np.array(self.page.grey.shape) / FINE, scale / self.factor
        return FigureView(self.ink, (seen, seen), self.backdrop, Box(-x, y - height, width - x, y), turn)


def _unruled(ink: Any, centre: Array, reach: float) -> tuple[Any, float | None]:
    """The ink without any ruling, and the ruling's direction with y up."""
    ruling = find_ruling(ink, usual_direction(lines_near(ink, centre, 0.7 * reach)), centre, reach)
    return (np.maximum(ink - ruling.ink, 0), -ruling.direction) if ruling else (ink, None)


def _furthest(sizes: Sizes) -> float:
    return min(max(1.7 * sizes.highest + 10, 80), _FURTHEST_OUTLINE)


def by_page(middle: Middle, sizes: Sizes) -> PlacedCam:
    """With the size and the perspective that the paper or the scanner gives."""
    page, centre = middle.page, middle.centre
    reach = max(sizes.highest, sizes.circles.max()) + 5
    image, ruled = _unruled(within_rim(page.ink), centre, reach)
    found = survey(image, centre, reach, is_square_on=True)
    if len(found.circles) and not middle.is_exact:
        centre = projected(found.to_page, np.zeros(2))
    ink = Ink(image, Point.of(centre))
    return PlacedCam(page, ink, found, _outline(page, ink, 0.6 * min(middle.basis.mapping.size), sizes), ruled or 0.0)


def _outline(page: FlatPage, ink: Ink, furthest: float, sizes: Sizes) -> Trace | None:
    """The shaft, the offset circle and their tangents may be as heavy as the outline, and make a loop of their own."""
    trace = outline_in(page, ink, furthest)
    if trace is None or (reach := float(lengths(trace.points).max())) > _SHAFT * sizes.lowest:
        return trace
    middle = tuple(round(at * FINE) for at in ink.origin)
    outside = cv2.circle(ink.image.copy(), middle, round((reach + 2) * FINE), 0.0, -1)
    outer = outline_in(page, replace(ink, image=outside), furthest)
    return outer if outer and outer.drawn.mean() > 0.5 else trace


def size_guesses(middle: Middle, sizes: Sizes) -> list[float]:
    """Factors that may give the hub its size, the likeliest first. The last takes the cam to fill the picture."""
    mapping, hub = middle.basis.mapping, middle.hub
    unit = hub.unit if hub else 1.0
    room = max(float(np.min([middle.centre, mapping.size - middle.centre])), 0.2 * min(mapping.size))
    by_circles = sizes.guesses(hub.radii) if hub else []
    by_circles = [each for each in by_circles if mapping.resolution * unit / each > LEAST_RESOLUTION] or by_circles
    by_frame = _FILLING * sizes.highest * unit / room
    is_new = all(abs(np.log(by_frame / each)) > 0.5 for each in by_circles[:2])
    return [*by_circles[:2], *[by_frame] * is_new]


def by_drawing(picture: Raster, middle: Middle, sizes: Sizes, factor: float | None = None) -> PlacedCam:
    """With those that the drawing's own circles and lines give. `factor` is one of `size_guesses`."""
    hub, mapping = middle.hub, middle.basis.mapping
    to_page = hub.to_page if hub else _shift(middle.centre)
    if middle.is_square_on:  # only the proportions of the page are in doubt
        across, down = projected(to_page, np.array([(0.01, 0), (0, 0.01)])) - middle.centre
        to_page = np.vstack([np.column_stack([100 * across, 100 * down, middle.centre]), (0, 0, 1)])
    factor = factor or size_guesses(middle, sizes)[0]
    for is_last in (False, True):
        placed = _about(picture, mapping, to_page @ np.diag([1 / factor, 1 / factor, 1]), middle, sizes)
        is_shaft = placed.trace and placed.factor > _MOST_GROWTH and not _has_lift(placed.trace)
        if is_last or abs(placed.factor - 1) < _MOST_RESIZING or is_shaft:
            break
        factor *= placed.factor
    return placed


def _has_lift(trace: Trace) -> bool:
    return bool(lengths(trace.points).max() > 1.4 * lowest_part(trace.points) and trace.drawn.all())


def _about(picture: Raster, mapping: Mapping, to_page: Array, middle: Middle, sizes: Sizes) -> PlacedCam:
    reach = min(max(sizes.highest, sizes.circles.max()) + 5, _FURTHEST_OUTLINE)
    centre = np.array([reach, reach]) + 2
    near = mapping.through(to_page @ _shift(-centre), (2 * centre[0], 2 * centre[1]))
    require_detail(near.resolution)
    image, ruled = _unruled(near.flattened(picture.grey).ink, centre, reach)
    found = survey(image, centre, reach, middle.is_square_on)
    if len(found.circles):
        to_page = to_page @ _shift(-centre) @ found.to_page
    first, last = _extent(mapping, to_page)
    page = mapping.through(to_page @ _shift(first), tuple(last - first)).flattened(picture.grey, picture.colour)
    image, ruled = (page.ink, None) if ruled is None else _unruled(page.ink, -first, reach)
    ink = Ink(image, Point.of(-first))
    trace = _outline(page, ink, _furthest(sizes), sizes)
    level = 0.0 if ruled is None and middle.basis.has_edges else ruled
    if trace is None:
        return PlacedCam(page, ink, found, None, level)
    factor = sizes.factor(found.circles, trace.points) or sizes.lowest / lowest_part(trace.points)
    factor, doubt = float(np.clip(factor, 0.2, 5)), found.doubt(float(lengths(trace.points).max()))
    across, down = projected(to_page, np.eye(2)) - projected(to_page, np.zeros(2))
    return PlacedCam(page, ink, found, trace, level, factor, factor / abs(float(crossed(across, down))) ** 0.5, doubt)


def _shift(by: Array) -> Array:
    return np.array([[1, 0, by[0]], [0, 1, by[1]], [0, 0, 1]], dtype=float)


def _extent(mapping: Mapping, to_page: Array) -> tuple[Array, Array]:
    """The corners of as much of a page as is worth flattening, from the drawing's centre."""
    corners = np.array([(0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]) * (*mapping.size, 1) @ np.linalg.inv(to_page).T
    depths = corners[:, 2:] * np.sign(to_page[2, 2])
    places = corners[:, :2] * np.sign(to_page[2, 2]) / np.maximum(depths, 1e-9)  # past the horizon is very far
    return places.min(axis=0).clip(-_FURTHEST_PAPER, -20), places.max(axis=0).clip(20, _FURTHEST_PAPER)
