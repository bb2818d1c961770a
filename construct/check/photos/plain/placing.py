"""A drawing on plain paper, laid flat about its centre with its outline traced."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from construct.check.comparison.attempts import Backdrop, FigureView
from construct.check.ink.flatten import FINE, FlatPage, Mapping, projected, require_detail
from construct.check.ink.pictures import Raster, Unreadable
from construct.check.ink.strokes import Ink, Trace
from construct.check.options import Options
from construct.check.photos.judging import outline_in
from construct.check.photos.plain.bases import Basis
from construct.check.photos.plain.centre import find_centre
from construct.check.photos.plain.hub import Hub, find_hubs
from construct.check.photos.plain.ruling import find_ruling, usual_direction
from construct.check.photos.plain.sizing import Sizes, lowest_part
from construct.check.photos.plain.survey import Survey, lines_near, survey
from construct.errors import InputError
from construct.geometry.plane import Array, Box, Point, crossed, lengths

_RIM = 2.5  # mm inside the paper's edge, where its shadow looks like a line
_FURTHEST_PAPER = 240.0  # mm from the centre; a diagram lies within it
_FURTHEST_OUTLINE = 190.0
_MOST_RESIZING = 0.12  # the share by which a trace may be resized, and not made again
_MOST_GROWTH = 2.5  # of a first guess at the size; beyond it, the shaft has been taken for the outline
_MOST_SLANT = 4e-4  # per mm, that a compass's slips can feign on a page that is square on
_SAME_CENTRE = 0.8  # mm
_TOUCH = 8.0  # mm from the centre that a finger may land


@dataclass(frozen=True, eq=False)
class Middle:
    """Where a drawing is, on the page that a basis gives."""

    basis: Basis
    page: FlatPage
    centre: Array
    hub: Hub | None = None
    is_sure: bool = True
    is_exact: bool = False  # the user measured it
    rivals: Sequence[Hub] = ()  # less likely, and elsewhere

    @property
    def is_square_on(self) -> bool:
        if not self.hub or not self.hub.is_convincing:
            return self.basis.has_edges or self.basis.size != "unknown"
        unit = float(lengths(projected(self.hub.to_page, np.array([1.0, 0])) - self.centre))
        slant = float(lengths(self.hub.to_page[2, :2] / self.hub.to_page[2, 2])) / unit
        is_flat = slant < _MOST_SLANT * (1 if self.basis.has_edges else 0.5) + 0.3 / unit**2
        return is_flat and (self.basis.has_edges or self.basis.size != "unknown")


@dataclass(frozen=True, eq=False)
class Placed:
    page: FlatPage
    ink: Ink  # without the paper's ruling
    survey: Survey
    trace: Trace | None
    level: float | None  # the direction of the paper's edges or ruling, if they show
    factor: float = 1.0  # by which lengths on the page must be multiplied
    size: float = 1.0  # and those on the page that the basis gave
    doubt: float = 0.0  # the standard error, in mm, that the perspective leaves at the outline

    @cached_property
    def backdrop(self) -> Backdrop:
        return Backdrop(self.page.evened(), self.ink.origin * FINE, FINE, self.page)

    def view(self, scale: float, turn: float) -> FigureView:
        (x, y), (height, width), seen = self.ink.origin, np.array(self.page.grey.shape) / FINE, scale / self.factor
        return FigureView(self.ink, (seen, seen), self.backdrop, Box(-x, y - height, width - x, y), turn)


def find_middle(picture: Raster, basis: Basis, options: Options) -> Middle | None:
    page = basis.mapping.flattened(picture.grey, picture.colour)
    ink = _within_rim(page.ink) if basis.has_edges else page.ink
    if options.centre:
        return Middle(basis, page, _given_centre(basis, options.centre), is_exact=True)
    touched = None
    if options.centre_at:
        touched = basis.mapping.on_page(np.array(options.centre_at) * picture.grey.shape[::-1] - 0.5)
    has_size = basis.size != "unknown"
    hubs = find_hubs(ink, has_size or basis.has_edges, touched)
    hub = hubs[0] if hubs else None
    if hub and hub.is_convincing:
        rivals = [each for each in hubs if each.is_convincing and lengths(each.centre - hub.centre) > _SAME_CENTRE]
        return Middle(basis, page, hub.centre, hub, rivals=rivals)
    found = find_centre(ink, touched, _TOUCH) if has_size or touched is not None else None
    if hub and not (found and found[1] and lengths(hub.centre - tuple(found[0])) > 3):
        return Middle(basis, page, hub.centre, hub, is_sure=False)
    if found:
        return Middle(basis, page, np.array(tuple(found[0])), is_sure=found[1])
    is_on_page = touched is not None and ((touched > 0) & (touched < basis.mapping.size)).all()
    return Middle(basis, page, touched, is_sure=False) if touched is not None and is_on_page else None


def _given_centre(basis: Basis, centre: tuple[float, float]) -> Array:
    if basis.size == "unknown":
        raise Unreadable(
            "Nothing in this picture gives millimetres from the paper's edges. Give the centre with --centre-at "
            "instead, or give the picture's resolution with --dpi."
        )
    if not all(0 < at < side for at, side in zip(centre, basis.mapping.size, strict=True)):
        raise InputError("the centre is off the paper. Give it in millimetres from the left and top edges.")
    return np.array(centre, dtype=float)


def _within_rim(ink: Any) -> Any:
    inner, window = np.zeros_like(ink), (slice(round(_RIM * FINE), -round(_RIM * FINE)),) * 2
    inner[window] = ink[window]
    return inner


def _unruled(ink: Any, centre: Array, reach: float) -> tuple[Any, float | None]:
    """The ink without any ruling, and the ruling's direction with y up."""
    ruling = find_ruling(ink, usual_direction(lines_near(ink, centre, 0.7 * reach)), centre, reach)
    return (np.maximum(ink - ruling.ink, 0), -ruling.direction) if ruling else (ink, None)


def _furthest(sizes: Sizes) -> float:
    return min(max(1.7 * sizes.highest + 10, 80), _FURTHEST_OUTLINE)


def by_page(middle: Middle, sizes: Sizes) -> Placed:
    """With the size and the perspective that the paper or the scanner gives."""
    page, centre = middle.page, middle.centre
    reach = max(sizes.highest, sizes.circles.max()) + 5
    image, ruled = _unruled(_within_rim(page.ink), centre, reach)
    found = survey(image, centre, reach, is_square_on=True)
    if len(found.circles) and not middle.is_exact:
        centre = projected(found.to_page, np.zeros(2))
    ink = Ink(image, Point.of(centre))
    return Placed(page, ink, found, outline_in(page, ink, 0.6 * min(middle.basis.mapping.size)), ruled or 0.0)


def by_drawing(picture: Raster, middle: Middle, sizes: Sizes, factor: float | None = None) -> Placed:
    """With those that the drawing's own circles and lines give. `factor` is one of `Sizes.guesses`."""
    hub, mapping = middle.hub, middle.basis.mapping
    to_page = hub.to_page if hub else _shift(middle.centre)
    if middle.is_square_on:  # only the proportions of the page are in doubt
        across, down = projected(to_page, np.array([(0.01, 0), (0, 0.01)])) - middle.centre
        to_page = np.vstack([np.column_stack([100 * across, 100 * down, middle.centre]), (0, 0, 1)])
    factor = factor or (sizes.guesses(hub.radii)[0] if hub else 1.0)
    for is_last in (False, True):
        placed = _about(picture, mapping, to_page @ np.diag([1 / factor, 1 / factor, 1]), middle, sizes)
        if is_last or abs(placed.factor - 1) < _MOST_RESIZING or placed.factor > _MOST_GROWTH:
            break
        factor *= placed.factor
    return placed


def _about(picture: Raster, mapping: Mapping, to_page: Array, middle: Middle, sizes: Sizes) -> Placed:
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
    trace = outline_in(page, ink, _furthest(sizes))
    level = 0.0 if ruled is None and middle.basis.has_edges else ruled
    if trace is None:
        return Placed(page, ink, found, None, level)
    factor = sizes.factor(found.circles, trace.points) or sizes.lowest / lowest_part(trace.points)
    factor, doubt = float(np.clip(factor, 0.2, 5)), found.doubt(float(lengths(trace.points).max()))
    across, down = projected(to_page, np.eye(2)) - projected(to_page, np.zeros(2))
    return Placed(page, ink, found, trace, level, factor, factor / abs(float(crossed(across, down))) ** 0.5, doubt)


def _shift(by: Array) -> Array:
    return np.array([[1, 0, by[0]], [0, 1, by[1]], [0, 0, 1]], dtype=float)


def _extent(mapping: Mapping, to_page: Array) -> tuple[Array, Array]:
    """The corners of as much of a page as is worth flattening, from the drawing's centre."""
    corners = np.array([(0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]) * (*mapping.size, 1) @ np.linalg.inv(to_page).T
    depths = corners[:, 2:] * np.sign(to_page[2, 2])
    places = corners[:, :2] * np.sign(to_page[2, 2]) / np.maximum(depths, 1e-9)  # past the horizon is very far
    return places.min(axis=0).clip(-_FURTHEST_PAPER, -20), places.max(axis=0).clip(20, _FURTHEST_PAPER)
