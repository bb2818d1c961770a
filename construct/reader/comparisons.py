"""Durations given by another's, as in "20° more than the ascent" and "half as long as the rise"."""

import re
from dataclasses import dataclass

from construct.reader.events import Event
from construct.reader.reading import Reading
from construct.reader.tokens import Token, beside

_DIFFERENCE = re.compile(r" (?:(less|shorter|smaller|fewer|lower)|more|longer|greater|larger|higher) than\b", re.I)
_MULTIPLE = re.compile(
    r"(?: times)? (?:as (?:long|much time|many degrees) as"
    r"|(?:of )?(?:the|that) (?:(?:cam )?(?:time|angle|duration|period) )?(?:of|for|taken)"
    r"|(?:of )?the(?= \w+(?: stroke)? (?:time|angle|duration|period)))\b",
    re.I,
)


@dataclass(frozen=True)
class Comparison:
    number: Token
    other: Token | None  # the movement that it is compared with
    sign: int  # of a difference; 0 for a multiple


def find_comparisons(tokens: list[Token], text: str) -> list[Comparison]:
    """Each is left as a duration, and the movement that it names as small words."""
    comparisons = []
    for index, token in enumerate(tokens):
        difference = _DIFFERENCE.match(text, token.end) if token.tag in ("angle", "time", "length", "share") else None
        multiple = _MULTIPLE.match(text, token.end) if token.tag in ("share", "bare") else None
        if not (difference or multiple):
            continue
        words = [*beside(tokens, index, 1)][:8]
        other = next((each for each in words if each.tag in ("rise", "fall", "dwell")), None)
        if difference or (multiple and other and _is_of_time(text[token.end : other.end + 10])):
            sign = (-1 if difference[1] else 1) if difference else 0
            comparisons.append(Comparison(token, other and Token(other.tag, other.start, other.end), sign))
            for each in words[: words.index(other) + 1] if other else ():
                each.tag = "filler"
            if multiple:
                token.tag, token.says = "angle", "turn"
    return comparisons


def _is_of_time(words: str) -> bool:
    return bool(re.search("long|time|degrees|angle|duration|period|that (?:of|for)", words, re.I))


def settle_comparisons(comparisons: list[Comparison], events: list[Event], reading: Reading) -> None:
    relative = {each.number for each in comparisons}
    for each in comparisons:
        number, motion = each.number, each.other.tag if each.other else ""
        known = [event.duration for event in events if event.motion == motion and event.duration not in relative]
        models = [token for token in known if token and token.tag in ("angle", "time") and not token.reached]
        is_duration = any(event.duration is number for event in events)
        if each.other and is_duration and len(models) == 1 and (not each.sign or models[0].tag == number.tag):
            extent = models[0].value - (models[0].low or 0)
            number.value = extent + each.sign * number.value if each.sign else extent * number.value
            number.tag, number.end = models[0].tag, each.other.end
            relative.remove(number)
            reading.assumptions.append(f"{reading.quote(number)} is worked out from {reading.quote(models[0])}.")
            if number.value <= 0:
                reading.problems.append(f"{reading.quote(number)} leaves no time at all. Correct it.")
        elif number.used:
            reading.problems.append(f"{reading.quote(number)} is compared with something else. Give the value itself.")
