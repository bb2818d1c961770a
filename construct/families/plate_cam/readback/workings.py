"""The velocity and acceleration on each flank and nose of a cam made of circles, worked as the books do."""

import math
import re
from collections.abc import Iterator

from construct.families.plate_cam.mechanics.exact import ExactLaw, Ride
from construct.families.plate_cam.mechanics.followers import FlatFollower
from construct.families.plate_cam.mechanics.guides import Slide
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import Unit, degrees, significant
from construct.geometry.plane import Point
from construct.motion.peaks import rate_unit
from construct.motion.wording import segment_name
from construct.problem.answers import Section, Worked, Working

_MOST_RIDES = 4  # a cam with more would fill pages


def exact_sections(exercise: CamExercise, part: CamPart) -> Iterator[Section]:
    rides = [
        (segment_name(part.programme, index), ride)
        for index, segment in enumerate(part.programme.segments)
        if isinstance(segment.law, ExactLaw)
        for ride in segment.law.rides
    ]
    if not rides:
        return
    unit, speed = rate_unit(part.lift_unit, exercise.rpm), exercise.speed
    per = [f"{unit.name}/{'s' if speed else 'rad'}{power}" for power in ("", "²")]

    def rates(ride: Ride, angle: float) -> list[str]:
        return [significant(round(ride.rate(order, angle), 5) * (speed or 1) ** order / unit.size) for order in (1, 2)]

    rows = [
        [_name(ride), degrees(angle, 2), *rates(ride, angle)] for _, ride in rides for angle in (ride.start, ride.end)
    ]
    rises = [(name, ride) for name, ride in rides if ride.way > 0]
    follower = rides[0][1].follower
    has_formulas = isinstance(follower, FlatFollower) or follower.guide == Slide(0.0)
    worked = []
    for name, ride in rises if has_formulas and len(rises) <= _MOST_RIDES else []:
        for place, angle in (("start", ride.start), ("end", ride.end)):
            values, formulas, numbers = _formulas(ride, angle, unit, significant(speed, 5) if speed else "1")
            lines = [
                Working(symbol, f"{answer} {units}", (formula, ""), (substitution, ""))
                for symbol, answer, units, formula, substitution in zip(
                    "va", rates(ride, angle), per, formulas, numbers, strict=True
                )
            ]
            worked.append(Worked(f"{name.capitalize()}, at the {place} of the {_name(ride).lower()}", values, lines))
    lead = "At the two ends of each part of the outline. Outward is positive."
    lead += "" if speed else " As no speed is given, ω is taken as 1."
    yield Section(
        "On the flanks and the nose",
        lead,
        [["On the", "Cam angle", f"v ({per[0]})", f"a ({per[1]})"], *rows],
        worked=worked,
    )


def _name(ride: Ride) -> str:
    is_whole = ride.stretch.normals[1] - ride.stretch.normals[0] > math.tau - 1e-6
    return "Flank" if ride.stretch.is_flank else "Disc" if is_whole else "Nose"


def _formulas(ride: Ride, angle: float, unit: Unit, speed: str) -> tuple[str, list[str], list[str]]:
    """What the symbols stand for, the formulas for v and a on a rise, and the same with their numbers."""
    circle, roller = ride.stretch.circle, ride.follower.radius
    if circle is None:
        normal = Point.polar(1, ride.stretch.normals[0])
        sizes, theta = {"b": ride.stretch.start.dot(normal) + roller}, _from_axis(normal, ride.turn * angle)
        formulas = ["ω b sin θ / cos²θ", "ω² b (2 − cos²θ) / cos³θ"]
        meaning = (
            "b is from O to the flank, with the roller's radius; θ is turned since the flank was square to the axis"
        )
    else:
        # A flank's centre lies on the far side of O.
        is_far = circle.centre.turned(ride.turn * (ride.start + ride.end) / 2).y < 0 and ride.stretch.is_flank
        sizes, theta = {"e": circle.centre.length}, _from_axis(circle.centre * (-1 if is_far else 1), ride.turn * angle)
        meaning = "e is from O to the arc's centre, and θ is between that line and the axis"
        lead, sign = ("", "−") if is_far else ("−", "+")
        formulas = ["ω e sin θ", f"{lead}ω² e cos θ"]
        if not isinstance(ride.follower, FlatFollower):
            reach = circle.radius + roller
            sizes |= {"l": reach, "q": math.sqrt(reach**2 - (sizes["e"] * math.sin(theta)) ** 2)}
            meaning += "; l is from that centre to the trace point, and q = √(l² − e² sin²θ)"
            formulas = [
                f"ω e (sin θ {sign} e sin 2θ / (2 q))",
                f"{lead}ω² e (cos θ {sign} (e l² cos 2θ + e³ sin⁴θ) / q³)",
            ]
    numbers = {symbol: significant(size / unit.size, 5) for symbol, size in sizes.items()} | {"ω": speed}
    given = ", ".join(f"{symbol} = {unit(size)}" for symbol, size in sizes.items())
    return (
        f"{given}, θ = {degrees(theta)}; {meaning}",
        formulas,
        [_substituted(each, numbers, theta) for each in formulas],
    )


def _from_axis(direction: Point, turned: float) -> float:
    there = direction.turned(turned)
    return abs(math.atan2(there.x, there.y))


def _substituted(formula: str, numbers: dict[str, str], theta: float) -> str:
    """Factors that stood side by side get a multiplication sign."""
    formula = re.sub(r"(?<=[ωbelq2²³]) (?=[belqsc(])", " × ", formula)
    formula = re.sub(r"(?<![a-z])[ωbelq](?![a-z])", lambda symbol: numbers[symbol[0]], formula)
    return re.sub(r" ?(2?)θ", lambda found: f" {degrees(theta * (2 if found[1] else 1))}", formula)
