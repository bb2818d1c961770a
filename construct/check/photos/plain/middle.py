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
from construct.check.photos.plain.radials import meetings
from construct.errors import InputError
from construct.geometry.plane import Array, lengths

_RIM = 2.5  # mm inside the paper's edge, where its shadow looks like a line
_MOST_SLANT = 4e-4  # per mm, that a compass's slips can feign on a page that is square on
_CLOSE_VIEW = 2.2  # radii of a lone circle, to each side of it
_CLOSE_SIDE = 220.0  # mm of page that they are enlarged to
_MOST_ENLARGEMENT = 2.0  # of the picture's own pixels
_SAME_PLACE = 3.0  # mm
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
    is_touched: bool = False  # or pointed to it
    is_scan: bool = False  # so it is square on, whatever its circles suggest
    rivals: Sequence[Hub] = ()  # less likely, and near by
    others: Sequence[Hub] = ()  # of other cams on the page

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
            return self.basis.is_square_on
        unit = self.hub.unit
        slant = float(lengths(self.hub.to_page[2, :2] / self.hub.to_page[2, 2])) / unit
        is_flat = slant < _MOST_SLANT * (1 if self.basis.has_edges else 0.5) + 0.3 / unit**2
        return is_flat and self.basis.is_square_on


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
    middle = _by_circles(picture, basis, page, ink, touched)
    return middle and replace(middle, is_touched=touched is not None)


def _by_circles(picture: Raster, basis: Basis, page: FlatPage, ink: Any, touched: Array | None) -> Middle | None:
    hubs = find_hubs(ink, basis.is_square_on, touched)
    lone = next((hub for hub in hubs[:1] if not hub.is_convincing), None)
    meeting = None
    if lone or not hubs:
        places = [each for each in meetings(ink) if touched is None or lengths(each[0] - touched) < _TOUCH]
        meeting = next(iter(places), None)
        closer = _closer_look(picture, basis, *meeting, is_centre=True) if meeting else []
        # The outline of a small cam may be all that shows, and pass for a circle.
        hubs = closer or (_closer_look(picture, basis, lone.centre, _CLOSE_VIEW * lone.unit) if lone else [])
    if hubs:
        hub, rivals = hubs[0], [each for each in hubs[1:] if each.is_convincing]
        others = [each for each in rivals if hub.is_clear_of(each)]
        return Middle(basis, page, hub.centre, hub, rivals=[e for e in rivals if e not in others], others=others)
    found = find_centre(ink, meeting[0] if meeting else touched, _SAME_PLACE if meeting else _TOUCH)
    is_sure = bool(found and found[1] and (basis.size != "unknown" or touched is not None))
    if meeting and not is_sure:
        return Middle(basis, page, meeting[0], is_sure=False)
    if lone and not (found and found[1] and lengths(lone.centre - tuple(found[0])) > _SAME_PLACE):
        return Middle(basis, page, lone.centre, lone, is_sure=False)
    if found:
        return Middle(basis, page, np.array(tuple(found[0])), is_sure=is_sure)
    is_on_page = touched is not None and ((touched > 0) & (touched < basis.mapping.size)).all()
    return Middle(basis, page, touched, is_sure=False) if touched is not None and is_on_page else None


def neighbours(picture: Raster, middle: Middle) -> list[Middle]:
    """The other cams on the page, unless the user has pointed this one out."""
    if middle.is_exact or middle.is_touched:
        return []
    hubs = list(middle.others)
    for place, reach in meetings(middle.page.ink):
        if all(lengths(place - other) > reach for other in (middle.centre, *(hub.centre for hub in hubs))):
            hubs += _closer_look(picture, middle.basis, place, reach, is_centre=True)[:1]
    return [Middle(middle.basis, middle.page, hub.centre, hub) for hub in hubs]


def _closer_look(picture: Raster, basis: Basis, place: Array, reach: float, is_centre: bool = False) -> list[Hub]:
    """The convincing hubs within `reach` of a place. Light lines and small circles need more pixels."""
    if reach > 0.3 * max(basis.mapping.size):
        return []
    growth = min(_CLOSE_SIDE / (2 * reach), _MOST_ENLARGEMENT * basis.mapping.resolution / FINE)
    window = np.array([[1 / growth, 0, place[0] - reach], [0, 1 / growth, place[1] - reach], [0, 0, 1]])
    ink = basis.mapping.through(window, (2 * reach * growth,) * 2).flattened(picture.grey).ink
    hubs = find_hubs(ink, basis.is_square_on, np.full(2, reach * growth) if is_centre else None)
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
