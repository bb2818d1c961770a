"""One stroke that is told in phases: it speeds up, perhaps runs at a steady speed, and slows down."""

import math
import re
from dataclasses import replace

from construct.reader.motion.event import Event
from construct.reader.reading import Reading
from construct.reader.words.tokens import TIMED, Token

_RETARDS, _ACCELERATES = re.compile("retard|decel"), re.compile(r"(?<!de )(?<!de)accel")
_ORDERS = (["faster", "steady", "slower"], ["faster", "slower"])
_SAME_SPEED = 0.02  # books round the lifts of the phases


def join_phases(events: list[Event], reading: Reading) -> list[Event]:
    joined: list[Event] = []
    for event in events:
        joined.append(event)
        if _phase(event) != "slower":
            continue
        phases = next((joined[-len(order) :] for order in _ORDERS if _are_in_order(joined[-len(order) :], order)), [])
        if phases and (stroke := _as_one(phases, reading)):
            joined[-len(phases) :] = [stroke]
        elif not phases:
            reading.warnings.append(
                f"Retardation alone is named in {reading.quote(*event.tokens)}. It is drawn as UAR."
            )
    return joined


def _phase(event: Event) -> str:
    if event.law is None or event.duration is None or event.duration.tag not in TIMED:
        return ""
    if event.law.says == "uv":
        return "steady"
    speeds_up, slows = bool(_ACCELERATES.search(event.law.text)), bool(_RETARDS.search(event.law.text))
    return "" if speeds_up == slows or event.law.says != "uar" else "faster" if speeds_up else "slower"


def _are_in_order(events: list[Event], order: list[str]) -> bool:
    goes_one_way = all(each.motion in (events[0].motion, "stroke") for each in events)
    return goes_one_way and [*map(_phase, events)] == order


def _as_one(phases: list[Event], reading: Reading) -> Event | None:
    opening, words = phases[0], [token for each in phases for token in each.tokens]
    durations = [each.duration for each in phases if each.duration]
    travels = [each.travel for each in phases if each.travel]
    times = _steps(durations, [token.reached for token in durations])
    lifts = _steps(travels, [each.to_level for each in phases if each.travel])
    is_blended = len(phases) == 3
    if min(times) <= 0 or (is_blended and not math.isclose(times[0], times[-1])):
        reading.problems.append(
            f"The stroke {reading.quote(*words)} speeds up and slows down over unequal times, with a steady speed "
            "between. That law is drawn only with equal ones."
        )
        return None
    if len(travels) > 1 and not _meet(lifts, times):
        reading.warnings.append(
            f"The phases of {reading.quote(*words)} do not meet at one speed, so each is drawn as a whole stroke."
        )
        return None
    assert opening.law is not None
    reading.assumptions.append(f"The phases of {reading.quote(*words)} make one stroke.")
    return replace(
        opening,
        duration=_whole(durations, times),
        travel=_whole(travels, lifts) if travels else None,
        law=replace(opening.law, says="modified-uv") if is_blended else opening.law,
        ratio=None if is_blended else replace(opening.law, tag="ratio", says="", value=times[1] / times[0]),
        blend=times[0] / sum(times) if is_blended else 0,
        home=phases[-1].home,
        extra=words,
    )


def _steps(values: list[Token], are_reached: list[bool]) -> list[float]:
    """How much each phase adds, though it may say only where it ends."""
    return [
        abs(token.value - values[index - 1].value) if index and are_reached[index] else abs(token.extent)
        for index, token in enumerate(values)
    ]


def _whole(values: list[Token], steps: list[float]) -> Token:
    opening = values[0]
    return replace(opening, value=opening.value + math.copysign(sum(steps[1:]), opening.extent))


def _meet(lifts: list[float], times: list[float]) -> bool:
    """The first and the last phase average half of the top speed."""
    if len(lifts) != len(times):
        return False
    tops = [
        lift / time * (1 if 0 < index < len(times) - 1 else 2)
        for index, (lift, time) in enumerate(zip(lifts, times, strict=True))
    ]
    return max(tops) - min(tops) <= _SAME_SPEED * max(tops)
