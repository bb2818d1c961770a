"""A tangent or circular-arc cam, worked out from whichever of its sizes are given."""

import math
import re

from construct.formats.units import number
from construct.reader.kinds.lobe_sizes import Lobe, working
from construct.reader.mechanism.own_sizes import OwnSizes
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token, claim, tagged, use

_DEAD_CENTRE = re.compile(
    r" (before|after) (?:the )?([tboi])(?:\w+ dead cent|\.?d\.?c)", re.I
)  # top, bottom, outer, inner
_AGREES = 0.02  # of a size that is given although the others settle it; books round them


def solve_lobe(
    sizes: OwnSizes, has_arcs: bool, timed_ascent: float | None, ratio: Token | None, reading: Reading
) -> Lobe | None:
    """`ratio` compares a flat follower's acceleration with its retardation."""
    base = sizes.need("outline.base", "Least radius", "least radius 30 mm")
    nose, distance = sizes.take("outline.nose", "Nose radius"), sizes.take("outline.distance", "Between the centres")
    lift = sizes.take("outline.lift", "Lift")
    flank = sizes.take("outline.flank", "Flank radius") if has_arcs else None
    ascent = timed_ascent or sizes.take("outline.ascent", "Angle of ascent")
    if ascent is None and not has_arcs and (between := sizes.take("outline.between", "Between the flanks")):
        ascent = 90 - between / 2
    if base is None:
        return None
    distance_given, on_flank = distance, None
    try:
        if has_arcs and ratio and ascent and lift and not (nose or distance or flank):
            on_flank = ratio.value if ratio.says == "°" else ascent / (1 + ratio.value)
            distance = _distance_by_periods(lift, math.radians(ascent), math.radians(on_flank))
            use(ratio)
            reading.give("outline", "On the flank", "while the follower speeds up", ratio)
        lobe = _solved(base, nose, distance, lift, flank, ascent and math.radians(ascent), has_arcs)
    except (ValueError, ZeroDivisionError):
        reading.problems.append(
            "No cam has all these sizes: its flanks cannot join the base circle to the nose. Check them."
        )
        return None
    if lobe is None:
        wanted = (
            "three of: the lift, the angle of ascent, the nose radius, the flank radius"
            if has_arcs
            else ("two of: the lift, the angle of ascent, the nose radius")
        )
        reading.problems.append(
            f"The shape of the cam is not settled. Give {wanted} and the distance between the centres."
        )
        return None
    found = {"lift": (lift, lobe.distance + lobe.nose - base), "angle of ascent": (ascent, math.degrees(lobe.ascent))}
    for name, (given, value) in found.items():
        if given and abs(given - value) > _AGREES * given:
            reading.warnings.append(
                f"The {name} is given as {number(given)}, but the other sizes make it {number(value)}."
            )
    sizes_given = {"L": lift, "r₂": nose, "d": distance_given, "R": flank, "α": ascent, "φ": on_flank}
    reading.assumptions += working(lobe, {symbol: value for symbol, value in sizes_given.items() if value})
    return lobe


def _solved(
    base: float, nose: float | None, distance: float | None, lift: float | None, flank: float | None,
    ascent: float | None, has_arcs: bool,
) -> Lobe | None:  # fmt: skip
    """None if too little is given. The lift is distance + nose − base throughout."""
    if distance is None:
        distance = _distance(base, nose, lift, flank, ascent, has_arcs)
    if distance and nose is None and lift:
        nose = base + lift - distance
    elif distance and nose is None and ascent and not has_arcs:
        nose = base - distance * math.cos(ascent)
    if distance is None or nose is None or (has_arcs and not (flank or ascent)):
        return None
    if not has_arcs:
        ascent = math.acos((base - nose) / distance)
    elif ascent and flank is None:
        along = distance * math.cos(ascent)
        flank = (base**2 - nose**2 + distance**2 - 2 * base * along) / (2 * (base - nose - along))
    elif flank:
        beyond = flank - base  # from the shaft to the flank's centre
        ascent = math.acos(((flank - nose) ** 2 - beyond**2 - distance**2) / (2 * beyond * distance))
    if not (ascent and nose > 0 and distance + nose > base and (flank or math.inf) > base):
        raise ValueError
    return Lobe(base, nose, distance, flank, ascent)


def _distance_by_periods(lift: float, ascent: float, on_flank: float) -> float:
    """A flat face speeds up while it is on the flank. The three centres make a triangle, solved by its sines."""
    return lift / (1 - (math.sin(ascent) - math.sin(ascent - on_flank)) / math.sin(on_flank))


def take_valve_timing(tokens: list[Token], reading: Reading) -> float | None:
    """The angle of ascent, from the crank angles at which a four-stroke engine's valve opens and closes."""
    events = [
        (token, found) for token in tagged(tokens, "angle") if (found := _DEAD_CENTRE.match(reading.text, token.end))
    ]
    if len(events) != 2:
        return None
    opens, closes = (
        (0 if found[2].lower() in "ti" else 180) + token.value * (1 if found[1].lower() == "after" else -1)
        for token, found in events
    )
    ascent = (closes - opens) % 360 / 4  # the cam turns half as far as the crank, and rises for half of that
    claim(*(token for token, _ in events))
    reading.give("outline.ascent", "Angle of ascent", f"{number(ascent)}°", *(token for token, _ in events))
    return ascent


def _distance(
    base: float, nose: float | None, lift: float | None, flank: float | None, ascent: float | None, has_arcs: bool
) -> float | None:
    if nose and lift:
        return base + lift - nose
    if ascent is None:
        return None
    if not has_arcs:
        return lift / (1 - math.cos(ascent)) if lift else (base - nose) / math.cos(ascent) if nose else None
    if flank and lift:
        beyond = flank - base
        return (2 * beyond * lift - lift**2) / (2 * beyond * (1 - math.cos(ascent)) - 2 * lift)
    if flank and nose:
        beyond = flank - base
        return math.sqrt((flank - nose) ** 2 - (beyond * math.sin(ascent)) ** 2) - beyond * math.cos(ascent)
    return None
