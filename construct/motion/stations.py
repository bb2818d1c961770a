"""Stations and their lettering, after the course texts.

The base line is AX and the lift AY. S, T… end the segments. A stroke's stations are numbered 0, 1, 2…,
the next stroke's 0′, 1′…, the third's 0₃, 1₃…, and the points above them are B, C, D…
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from construct.formats.units import degrees
from construct.geometry.plane import TURN, Array
from construct.motion.programme import Programme, Segment

MOST_PLOTTED = 48  # points of a table of lifts; of more, only those at the degree lines are plotted
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class Station:
    angle: float
    lift: float
    number: str = ""  # on the base line and the prime circle; a boundary between dwells has none
    letter: str = ""  # of its point on the curve; a degree line's point has none

    @property
    def label(self) -> str:
        return self.number or self.letter


@dataclass(frozen=True)
class Stations:
    """For each segment its stations from first to last. Neighbours share the one between them."""

    by_segment: tuple[tuple[Station, ...], ...]
    marks: dict[float, str]  # the letter on the base line at each boundary's angle

    @property
    def boundaries(self) -> list[Station]:
        return [self.by_segment[0][0], *(own[-1] for own in self.by_segment)]

    @property
    def first(self) -> Station:
        return self.by_segment[0][0]

    @property
    def closing(self) -> Station:
        """The station at 360°, which on the cam is the first one again."""
        return self.by_segment[-1][-1]

    @property
    def in_order(self) -> list[Station]:
        """Every station of one turn, without the closing one."""
        return [station for own in self.by_segment for station in own[:-1]]

    def on_cam(self, station: Station) -> Station:
        return self.first if station is self.closing else station


def first_numbered(stroke: Sequence[Station]) -> Station:
    """A stroke's first station that bears its own number: a corner shared with the last stroke has that one's."""
    return stroke[0] if stroke[0].number.startswith("0") else stroke[1]


def alphabet(letters: str) -> Iterator[str]:
    """The letters, then the same again with subscripts."""
    for lap in count():
        yield from (letter + (str(lap).translate(_SUBSCRIPTS) if lap else "") for letter in letters)


def stroke_mark(stroke: int) -> str:
    """What follows the numbers of a stroke, counted from 0. Two primes would be too like one, or three."""
    return ("", "′")[stroke] if stroke < 2 else str(stroke + 1).translate(_SUBSCRIPTS)


def primed(label: str) -> str:
    """A station's label as JSON has it, and as a table of measurements may: 2₃ is 2″, 2₄ is 2‴, and 2₅ is 2₍₅₎."""
    number = label.rstrip("₀₁₂₃₄₅₆₇₈₉")
    mark = label.removeprefix(number)
    return number + {"₃": "″", "₄": "‴"}.get(mark, f"₍{mark}₎") if mark and number.isdigit() else label


def stroke_stations(programme: Programme, divisions: int) -> Stations:
    """Each stroke in equal parts."""
    letters = alphabet("BCDEFGHJKLMNP")
    suffixes = map(stroke_mark, count())
    tags = [next(suffixes) if segment.law else None for segment in programme.segments]

    corners = {0.0: "A", programme.segments[-1].end: "X"}

    def station(angle: float, lift: float, number: str) -> Station:
        corner = corners.get(angle) if lift == 0 else None
        return Station(angle, lift, number, corner or next(letters))

    by_segment = []
    last = station(0.0, programme.segments[0].start_lift, "0" if tags[0] is not None else "")
    for segment, tag, next_tag in zip(programme.segments, tags, [*tags[1:], None], strict=True):
        own = [last]
        if tag is not None:
            inner = segment.at(np.arange(1, divisions) / divisions)
            places = zip(inner.angle.tolist(), inner.lift.tolist(), strict=True)
            own += [station(*place, f"{index}{tag}") for index, place in enumerate(places, 1)]
        number = f"{divisions}{tag}" if tag is not None else f"0{next_tag}" if next_tag is not None else ""
        last = station(segment.end, segment.end_lift, number)
        by_segment.append((*own, last))

    ends = [own[-1] for own in by_segment]
    marks = {end.angle: end.letter for end in ends if end.lift == 0} | corners
    spare = alphabet("STUVW")
    marks |= {angle: next(spare) for angle in dict.fromkeys(end.angle for end in ends) if angle not in marks}
    return Stations(tuple(by_segment), dict(sorted(marks.items())))


def degree_stations(programme: Programme, interval: float, stroke_interval: float | None = None) -> Stations:
    """Even divisions of the whole turn, and every boundary, each named by its angle.

    The divisions are `stroke_interval` apart within a curved stroke.
    """
    grid, finer = _grid(interval), _grid(stroke_interval or interval)

    def within(segment: Segment) -> Array:
        return finer if segment.law and segment.law.name != "uv" else grid

    return _at_angles(programme, within)


def given_stations(programme: Programme, given: Sequence[float], interval: float) -> Stations:
    """The angles of a table of lifts, with degree lines between any that are far apart."""
    grid = _grid(interval)
    if len(given) > MOST_PLOTTED:
        return _at_angles(programme, lambda _: grid)
    is_clear = np.abs(grid[:, None] - np.array(given)).min(axis=1) > interval / 2 + 1e-6
    angles = np.unique([*given, *grid[is_clear]])
    return _at_angles(programme, lambda _: angles)


def _grid(interval: float) -> Array:
    return np.array([index * interval for index in range(round(TURN / interval))])


def _at_angles(programme: Programme, within: Callable[[Segment], Array]) -> Stations:
    def station(angle: float, lift: float) -> Station:
        return Station(angle, lift, degrees(angle, 1))

    by_segment = []
    last = station(0.0, programme.segments[0].start_lift)
    for segment in programme.segments:
        angles = within(segment)
        inner = angles[(angles > segment.start + 1e-6) & (angles < segment.end - 1e-6)]
        own = [last, *map(station, inner.tolist(), programme.lift(inner).tolist())]
        last = station(segment.end, segment.end_lift)
        by_segment.append((*own, last))
    return Stations(tuple(by_segment), {})


def between_degree_lines(stations: Stations, interval: float, stroke_interval: float | None = None) -> list[Station]:
    """The stations that lie on no even division, since the motion changes there."""
    step = stroke_interval or interval
    return [each for each in stations.in_order if abs(each.angle / step - round(each.angle / step)) > 1e-5]
