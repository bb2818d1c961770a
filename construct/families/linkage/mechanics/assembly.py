"""Putting joints together: which cut each starts on, where it changes to the other, and whether its links reach."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from construct.families.linkage.mechanics.chain import SAME_PLACE, Chain
from construct.families.linkage.mechanics.joints import (
    JUST_AFTER,
    Carried,
    Crank,
    Cut,
    Drive,
    Joint,
    Pin,
    Pivot,
    Places,
    Pusher,
    Slider,
    drive_of,
    span,
)
from construct.geometry.plane import TURN, Array, Point, dotted, lengths

EXACT = 1e-7  # mm
_ROUNDING = 0.01  # mm by which givens written to two places may miss a change point
_HAIR, _HAIR_SHARE = 0.5, 0.01  # a link that is short by less than both, in mm and of its length, can still be drawn
_PARTED = 0.02  # the share of a link by which two cuts must differ to be told apart
_PROBE = 0.02  # radians of phase
_USUAL_WAY = np.array([0.3, 1.0])  # with no `near`, the cut that is higher, or else further right


@dataclass
class Jam(Exception):
    """A joint that cannot be placed. `before` holds the joints that could."""

    before: Chain
    joint: Joint
    first: float  # the phase at which it first fails
    worst: float
    gap: float  # mm at the worst phase; none if its parents are always in one place


def assemble(joints: Sequence[Joint]) -> Chain:
    """Raises Jam."""
    if any(drive.is_full for drive in map(drive_of, joints) if drive):
        joints = _with_full_drive(joints)
    return _assembled(joints)


def _assembled(joints: Sequence[Joint]) -> Chain:
    chain = Chain(())
    for joint in joints:
        if isinstance(joint, Pin | Carried):
            joint = _with_passes(chain, joint)
        if isinstance(joint, Cut):
            joint = _with_hand(chain, _with_change_points(chain, joint))
        if not drive_of(joint) and all(parent in chain.pivots for parent in joint.parents):
            joint = Pivot(joint.name, chain.adding(joint).start[joint.name])
        chain = chain.adding(joint)
    return chain


def _with_passes(chain: Chain, joint: Pin | Carried) -> Pin | Carried:
    def apart(found: Places) -> Array:
        return lengths(span(joint, found))

    if apart(chain.swept).max() < SAME_PLACE:
        raise Jam(chain, joint, 0, 0, 0)
    passes = tuple(phase for phase, _ in chain.troughs(apart, SAME_PLACE) if not _reverses(chain, phase))
    return replace(joint, passes=passes, flips=passes)


def _with_change_points(chain: Chain, joint: Cut) -> Cut:
    troughs = chain.troughs(joint.slack, _ROUNDING)
    swept = joint.slack(chain.swept)
    worst, least = min([(float(chain.frames[swept.argmin()]), float(swept.min())), *troughs], key=_depth_then_phase)
    if -least > min(_HAIR, _HAIR_SHARE * joint.shortest):
        raise Jam(chain, joint, _first_failure(chain, joint.slack, worst), worst, -least)
    touches = [phase for phase, slack in troughs if slack > -_ROUNDING and not _is_among(phase, joint.passes)]
    is_full = any(drive.is_full for drive in chain.drives.values())
    limits = [phase for phase in touches if is_full and _reverses(chain, phase)]
    changes = [phase for phase in touches if not _reverses(chain, phase) and _cuts_cross(chain, joint, phase)]
    passed = [] if joint.keeps_side else changes
    return replace(
        joint,
        flips=tuple(sorted([*joint.passes, *limits, *passed])),
        change_points=tuple(changes),
        misfits=tuple(joint.chord(chain.places(passed))[2].tolist()),
        shortfall=(worst, -least) if -least > EXACT else None,
    )


def _depth_then_phase(trough: tuple[float, float]) -> tuple[float, float]:
    return round(trough[1], 9), trough[0]


def _is_among(phase: float, others: Sequence[float]) -> bool:
    return any(abs(phase - other) < 10 * JUST_AFTER for other in others)


def _reverses(chain: Chain, phase: float) -> bool:
    return any(_is_among(phase, drive.phases[1:-1].tolist()) for drive in chain.drives.values())


def _cuts_cross(chain: Chain, joint: Cut, phase: float) -> bool:
    """Cuts that cross part at a steady rate. Those that only touch part more slowly, and at a limit more quickly."""
    probe = _PROBE if phase < TURN / 2 else -_PROBE
    at, close, further = joint.chord(chain.places(phase + probe * np.arange(3)))[2]
    return bool(2.9 * (close - at) < further - at < 8 * (close - at))


def _first_failure(chain: Chain, slack: Callable[[Places], Array], worst: float) -> float:
    failing = chain.frames[slack(chain.swept) < -_ROUNDING]
    bad = min(worst, float(failing[0])) if len(failing) else worst
    fitting = chain.frames[(chain.frames < bad) & (slack(chain.swept) > -1e-12)]
    if not len(fitting):
        return 0.0
    good = float(fitting[-1])
    for _ in range(12):
        tried = np.linspace(good, bad, 17)
        index = max(1, int(np.argmax(np.append(slack(chain.places(tried[:-1])) < -1e-12, True))))
        good, bad = tried[index - 1 : index + 1].tolist()
    return good


def parting(chain: Chain, joint: Cut) -> tuple[int, Point]:
    """The first frame in which a joint's two cuts can be told apart, and the point half-way between them."""
    middles, _, squares = joint.chord(chain.swept)
    starts_as_one = squares[0] < (_PARTED * joint.shortest / 4) ** 2
    index = int(np.argmax(squares > (_PARTED * joint.shortest) ** 2)) if starts_as_one else 0
    return index, Point.of(middles[index])


def _with_hand(chain: Chain, joint: Cut) -> Cut:
    """Where the cuts start as one, `near` picks between them as they part."""
    index, _ = parting(chain, joint)
    phases = np.array([0, chain.frames[index]]).clip(10 * JUST_AFTER)
    (start, middle), (_, direction), (_, square) = joint.chord(chain.places(phases))
    way = _USUAL_WAY if joint.near is None else np.array(tuple(joint.near)) - middle
    lean = float(dotted(way, direction) * replace(joint, hand=1).hands(phases)[1])
    is_silent = joint.near is None or abs(lean) < EXACT
    if index and joint.near is not None:
        is_silent |= math.dist(tuple(joint.near), start) < _PARTED * joint.shortest
    return replace(joint, hand=-1.0 if lean < -EXACT else 1.0, is_guessed=bool(is_silent and square > EXACT))


def _with_full_drive(joints: Sequence[Joint]) -> list[Joint]:
    """The one driver goes to its limit, back to the other, and home."""
    driver = next(joint for joint in joints if isinstance(joint, Crank | Pusher))

    def driven(drive: Drive) -> list[Joint]:
        return [replace(driver, drive=drive) if joint is driver else joint for joint in joints]

    bound = TURN if isinstance(driver, Crank) else 2 * sum(map(_reach, joints)) + 1
    bound = math.copysign(bound, driver.drive.stops[1])
    onward, back = (_limit(driven, each) for each in (bound, -bound))
    if onward is None or back is None:
        return driven(Drive((0, bound), is_turning=isinstance(driver, Crank)))
    if abs(onward - back) < JUST_AFTER:
        return driven(Drive((0, bound)))  # it cannot move at all, which assembling will report
    stops = [stop for stop in (onward, back) if abs(stop) > JUST_AFTER]
    return driven(Drive((0, *stops, 0), is_full=True))


def _limit(driven: Callable[[Drive], list[Joint]], bound: float) -> float | None:
    """How far towards a bound the driver can go. A later joint may stop it sooner than an earlier one."""
    limit = None
    while abs(reach := bound if limit is None else limit) > JUST_AFTER:
        try:
            _assembled(driven(Drive((0, reach))))
            break
        except Jam as jam:
            limit = reach * jam.first / TURN
    return limit


def _reach(joint: Joint) -> float:
    if isinstance(joint, Carried):
        return joint.offset.length
    return sum(joint.lengths) if isinstance(joint, Pin) else joint.length if isinstance(joint, Slider) else 0.0
