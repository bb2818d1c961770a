"""Where the cam lies on a page of plain paper."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from construct.check.ink.flatten import FINE, FlatPage, projected
from construct.check.ink.pictures import Raster, Unreadable
from construct.check.options import Options
from construct.check.photos.plain.bases import Basis
from construct.check.photos.plain.centre import find_centre
from construct.check.photos.plain.hub import Hub, find_hubs
from construct.errors import InputError
from construct.geometry.plane import Array, lengths

_RIM = 2.5  # mm inside the paper's edge, where its shadow looks like a line
_MOST_SLANT = 4e-4  # per mm, that a compass's slips can feign on a page that is square on
_SAME_CENTRE = 0.8  # mm
_CLOSE_VIEW = 2.2  # radii of a lone circle, to each side of it
_CLOSE_SIDE = 220.0  # mm of page that they are enlarged to
_MOST_ENLARGEMENT = 2.0  # of the picture's own pixels
_TOUCH = 8.0  # mm from the centre that a finger may land
_ROUND = 0.012  # the share by which a circle in a scan may be out of round


@dataclass(frozen=True, eq=False)
class Middle:
    """Where a drawing is, on the page that a basis gives."""

    basis: Basis
    page: FlatPage
    centre: Array
    hub: Hub | None = None
    is_sure: bool = True
    is_exact: bool = False  # the user measured it
    is_scan: bool = False  # so it is square on, whatever its circles suggest
    rivals: Sequence[Hub] = ()  # less likely, and near by
    others: Sequence[Hub] = ()  # of other cams on the page

    def neighbours(self) -> list["Middle"]:
        return [Middle(self.basis, self.page, hub.centre, hub) for hub in self.others]

    @property
    def may_be_scan(self) -> bool:
        across, down = projected(self.hub.to_page, np.eye(2) / 100) - self.centre if self.hub else np.eye(2)
        longest, shortest = np.linalg.svd([across, down], compute_uv=False)
        return bool(longest / shortest - 1 < _ROUND)

    @property
    def is_square_on(self) -> bool:
        if self.is_scan:
            return True
        if not self.hub or not self.hub.is_convincing:
            return self.basis.has_edges or self.basis.size != "unknown"
        unit = self.hub.unit
        slant = float(lengths(self.hub.to_page[2, :2] / self.hub.to_page[2, 2])) / unit
        is_flat = slant < _MOST_SLANT * (1 if self.basis.has_edges else 0.5) + 0.3 / unit**2
        return is_flat and (self.basis.has_edges or self.basis.size != "unknown")


def find_middle(picture: Raster, bases: Iterable[Basis], options: Options) -> Middle | None:
    """On the first basis that shows it surely. What was taken for the sheet may be a frame or a label on it."""
    found = []
    for middle in filter(None, (_middle_on(picture, basis, options) for basis in bases)):
        if middle.is_sure:
            return middle
        found.append(middle)
    return next(iter(found), None)


def _middle_on(picture: Raster, basis: Basis, options: Options) -> Middle | None:
    page = basis.mapping.flattened(picture.grey, picture.colour)
    ink = within_rim(page.ink) if basis.has_edges else page.ink
    if options.centre:
        return Middle(basis, page, _given_centre(basis, options.centre), is_exact=True)
    touched = None
    if options.centre_at:
        touched = basis.mapping.on_page(np.array(options.centre_at) * picture.grey.shape[::-1] - 0.5)
    has_size = basis.size != "unknown"
    hubs = find_hubs(ink, has_size or basis.has_edges, touched)
    if hubs and not hubs[0].is_convincing:
        hubs = _closer_look(picture, basis, hubs[0]) or hubs
    hub = hubs[0] if hubs else None
    if hub and hub.is_convincing:
        rivals = [each for each in hubs if each.is_convincing and lengths(each.centre - hub.centre) > _SAME_CENTRE]
        others = [each for each in rivals if hub.is_clear_of(each)]
        return Middle(basis, page, hub.centre, hub, rivals=[e for e in rivals if e not in others], others=others)
    found = find_centre(ink, touched, _TOUCH)
    if hub and not (found and found[1] and lengths(hub.centre - tuple(found[0])) > 3):
        return Middle(basis, page, hub.centre, hub, is_sure=False)
    if found:
        return Middle(basis, page, np.array(tuple(found[0])), is_sure=found[1] and (has_size or touched is not None))
    is_on_page = touched is not None and ((touched > 0) & (touched < basis.mapping.size)).all()
    return Middle(basis, page, touched, is_sure=False) if touched is not None and is_on_page else None


def _closer_look(picture: Raster, basis: Basis, rough: Hub) -> list[Hub]:
    """The outline of a small cam may be all that shows, and pass for a circle. Its light lines need more pixels."""
    half = _CLOSE_VIEW * rough.unit
    growth = min(_CLOSE_SIDE / (2 * half), _MOST_ENLARGEMENT * basis.mapping.resolution / FINE)
    if half > 0.3 * max(basis.mapping.size):
        return []
    window = np.array([[1 / growth, 0, rough.centre[0] - half], [0, 1 / growth, rough.centre[1] - half], [0, 0, 1]])
    ink = basis.mapping.through(window, (2 * half * growth,) * 2).flattened(picture.grey).ink
    hubs = find_hubs(ink, basis.size != "unknown" or basis.has_edges)
    return [replace(hub, to_page=window @ hub.to_page) for hub in hubs if hub.is_convincing]


def _given_centre(basis: Basis, centre: tuple[float, float]) -> Array:
    if basis.size == "unknown":
        raise Unreadable(
            "Nothing in this picture gives millimetres from the paper's edges. Give the centre with --centre-at "
            "instead, or give the picture's resolution with --dpi."
        )
    if not all(0 < at < side for at, side in zip(centre, basis.mapping.size, strict=True)):
        raise InputError("the centre is off the paper. Give it in millimetres from the left and top edges.")
    return np.array(centre, dtype=float)


def within_rim(ink: Any) -> Any:
    inner, window = np.zeros_like(ink), (slice(round(_RIM * FINE), -round(_RIM * FINE)),) * 2
    inner[window] = ink[window]
    return inner
