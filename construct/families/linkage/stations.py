"""The positions in which a linkage is drawn: equal divisions, and more wherever a smooth curve would stray."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from string import ascii_lowercase

import numpy as np

from construct.families.linkage.mechanics.chain import Chain
from construct.families.linkage.mechanics.joints import Crank, Drive, Places
from construct.families.linkage.smooth import SAMPLES, smooth_spans, strays
from construct.formats.units import DEGREE, Unit
from construct.geometry.plane import TURN, Array

MOST_DIVISIONS = 96
HALF_TOLERANCE = 0.5  # mm on paper
_MARGIN = 0.92  # of the allowance, since a span is measured only at some points
_MOST_ADDED = 60
_FINEST = 1 / 40  # of a division
_USUAL_STEP, _WIDEST_STEP = math.radians(30), math.radians(60)
_SPACINGS = (0.5, 1.0)
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

Plot = Callable[[Places, Array], Array]  # a curve's points, from the places and their phases


@dataclass(frozen=True)
class LinkageStation:
    phase: float
    number: int
    letter: str = ""  # for one that is added after the division of that number

    @property
    def name(self) -> str:
        return f"{self.number}{self.letter}"

    @property
    def suffix(self) -> str:
        return self.name.translate(_SUBSCRIPTS)


def divisions_of(chain: Chain, unit: Unit, asked: int | None) -> Array:
    """Phases from 0 to TURN."""
    drive = chain.drives[chain.driver.name]
    if drive.is_full:
        return _between_limits(drive, DEGREE if isinstance(chain.driver, Crank) else unit, asked)
    stops = [each.phases for each in chain.drives.values()]
    phases = np.sort(np.concatenate([np.linspace(0, TURN, (asked or _usual_count(chain, unit)) + 1), *stops]))
    return phases[np.diff(phases, append=2 * TURN) > 1e-9]


def _usual_count(chain: Chain, unit: Unit) -> int:
    drives, main = chain.drives, chain.drives[chain.driver.name]
    strokes = math.lcm(*(drive.strokes for drive in drives.values()))
    swept = [drive.distance for name, drive in drives.items() if isinstance(chain[name], Crank)]
    twelfths = main.distance / _USUAL_STEP
    if main.is_turning and twelfths > 5 and abs(twelfths - round(twelfths)) < 1e-9:
        counts = range(round(twelfths), MOST_DIVISIONS + 1, round(twelfths))
    else:
        least = max(6, 4 * max(drive.strokes for drive in drives.values()), math.ceil(twelfths) * bool(swept))
        least = least if isinstance(chain.driver, Crank) else max(6, 4 * strokes)
        counts = range(least, MOST_DIVISIONS + 1)
    fit = [count for count in counts if count % strokes == 0 and max(swept, default=0) / count < _WIDEST_STEP + 1e-9]

    def is_round(count: int) -> bool:
        steps = [(DEGREE if isinstance(chain[name], Crank) else unit, each.distance) for name, each in drives.items()]
        return all(own.is_settable(distance / count) for own, distance in steps)

    return next((count for count in fit if count < 2 * fit[0] and is_round(count)), fit[0] if fit else MOST_DIVISIONS)


def _between_limits(drive: Drive, unit: Unit, asked: int | None) -> Array:
    """Round steps from the given position, which serve both ways, and the two limits."""
    low, high = min(drive.stops), max(drive.stops)
    sizes = (1, 2, 5, 10, 15, 20, 30) if unit is DEGREE else [f * 10.0**n for n in range(-3, 4) for f in (1, 2, 2.5, 5)]
    wanted = drive.distance / (asked or 12)
    step = min((size * unit.size for size in sizes), key=lambda size: abs(math.log(size / wanted)))
    marks = step * np.arange(math.ceil(low / step + 0.2), math.floor(high / step - 0.2) + 1)
    phases = list(drive.phases)
    for (start, end), (first, last) in zip(pairwise(drive.stops), pairwise(drive.phases), strict=True):
        shares = (marks - start) / (end - start)
        phases += list(first + (last - first) * shares[(shares > 1e-6) & (shares < 1 - 1e-6)])
    return np.sort(phases)


def refined(chain: Chain, divisions: Array, plots: Sequence[Plot], allowance: float) -> list[LinkageStation]:
    """Halves the worst spans until every curve is within the allowance, or no hand could set them finer."""
    phases, finest = divisions, _FINEST * TURN / (len(divisions) - 1)
    while len(phases) < len(divisions) + _MOST_ADDED:
        errors = np.where(np.diff(phases) > 2 * finest, straying(chain, phases, plots), 0)
        # A bad span spoils its neighbours, which may need nothing once it is mended.
        padded = np.pad(errors, 1)
        worst = (errors > _MARGIN * allowance) & (errors >= np.maximum(padded[:-2], padded[2:]) - 1e-6)
        if not worst.any():
            break
        phases = np.sort(np.concatenate([phases, ((phases[:-1] + phases[1:]) / 2)[worst]]))
    numbers = np.searchsorted(divisions, phases + 1e-12) - 1
    stations = [
        LinkageStation(phase, number, _letter(index))
        for number, group in groupby(zip(numbers.tolist(), phases.tolist(), strict=True), key=lambda pair: pair[0])
        for index, (_, phase) in enumerate(group)
    ]
    return stations[:-1] if chain.is_closed else stations


def _letter(index: int) -> str:
    rounds, place = divmod(index - 1, len(ascii_lowercase))
    return ascii_lowercase[place] * (rounds + 1)


def corners(chain: Chain, phases: Array) -> list[int]:
    """Where a driver turns back of its own accord, a locus has a corner that nobody would round."""
    stops = [phase for drive in chain.drives.values() if not drive.is_full for phase in drive.phases[1:-1]]
    return sorted({int(np.abs(phases - stop).argmin()) for stop in stops})


def straying(chain: Chain, phases: Array, plots: Sequence[Plot]) -> Array:
    """For each span, how far a smooth curve through the points at these phases lies from the true one."""
    # Closer towards the ends of a span, where a joint at its limit moves fastest.
    shares = (1 - np.cos(np.linspace(0, np.pi, SAMPLES + 1))) / 4 + np.linspace(0, 0.5, SAMPLES + 1)
    between = (phases[:-1, None] + np.diff(phases)[:, None] * shares).ravel()
    found, errors = chain.places(between), [np.zeros(len(phases) - 1)]
    for plot in plots:
        true = plot(found, between).reshape(-1, SAMPLES + 1, 2)
        points = np.concatenate([true[:, 0], true[-1, -1:]])
        is_loop = chain.is_closed and math.dist(points[0], points[-1]) < 1e-3
        errors += [strays(smooth_spans(points, is_loop, corners(chain, phases), each), true) for each in _SPACINGS]
    return np.max(errors, axis=0)
