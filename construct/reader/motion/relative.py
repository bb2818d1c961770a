"""Durations given by another's, as in "20° more than the ascent" and "half as long as the rise"."""

import re
from dataclasses import dataclass

from construct.reader.motion.event import Event
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token, after, first, retag, tagged

_DIFFERENCE = re.compile(r" (?:(less|shorter|smaller|fewer|lower)|more|longer|greater|larger|higher) than\b", re.I)
_MULTIPLE = re.compile(
    r"(?: times)? (?:as (?:long|much time|many degrees) as"
    r"|(?:of )?(?:the|that) (?:(?:cam )?(?:time|angle|duration|period) )?(?:of|for|taken)"
    r"|(?:of )?the(?= \w+(?: stroke)? (?:time|angle|duration|period)))\b",
    re.I,
)
_AS_FAST = re.compile(r"(?: times)? as (?:fast|quickly)\b", re.I)
_OF_TIME = re.compile("long|time|degrees|angle|duration|period|that (?:of|for)", re.I)
_FARTHEST_MODEL = 8  # tokens


@dataclass(frozen=True)
class RelativeDuration:
    number: Token
    other: Token | None  # the movement that it is compared with
    sign: int  # of a difference; 0 for a multiple


def find_relative(tokens: list[Token], text: str) -> list[RelativeDuration]:
    """Each is left as a duration, and the movement that it names as small words."""
    found = []
    for index, token in enumerate(tokens):
        if token.tag in ("share", "bare") and token.value and _AS_FAST.match(text, token.end):
            found.append(_faster_than_the_rise(tokens, index))
            continue
        difference = token.tag in ("angle", "time", "length", "share") and _DIFFERENCE.match(text, token.end)
        multiple = token.tag in ("share", "bare") and _MULTIPLE.match(text, token.end)
        words = after(tokens, index)[:_FARTHEST_MODEL] if difference or multiple else []
        other = first(words, "rise", "fall", "dwell")
        if not difference and not (other and _OF_TIME.search(text[token.end : other.end + len(" duration")])):
            continue
        sign = 0 if not difference else -1 if difference[1] else 1
        found.append(RelativeDuration(token, other and Token(other.tag, other.start, other.end), sign))
        retag(words[: words.index(other) + 1] if other else (), "filler")
        if multiple:
            token.tag, token.says = "angle", "turn"
    return found


def _faster_than_the_rise(tokens: list[Token], index: int) -> RelativeDuration:
    token = tokens[index]
    named = tagged(after(tokens, index)[:_FARTHEST_MODEL], "rise")
    retag(named, "filler")
    token.tag, token.says, token.value = "angle", "turn", 1 / token.value
    return RelativeDuration(token, Token("rise", token.start, (named or [token])[0].end), 0)


def settle_relative(relatives: list[RelativeDuration], events: list[Event], reading: Reading) -> None:
    unsettled = {each.number for each in relatives}
    for each in relatives:
        number, model = each.number, _model(each, events, unsettled)
        if each.other and model and any(event.duration is number for event in events):
            number.value = model.extent + each.sign * number.value if each.sign else model.extent * number.value
            number.tag, number.end = model.tag, each.other.end
            unsettled.remove(number)
            reading.assumptions.append(f"{reading.quote(number)} is worked out from {reading.quote(model)}.")
            if number.value <= 0:
                reading.problems.append(f"{reading.quote(number)} leaves no time at all. Correct it.")
        elif number.used:
            reading.problems.append(f"{reading.quote(number)} is compared with something else. Give the value itself.")


def _model(relative: RelativeDuration, events: list[Event], unsettled: set[Token]) -> Token | None:
    """The duration that it is compared with, if there is just one."""
    motion = relative.other.tag if relative.other else ""
    known = [event.duration for event in events if event.motion == motion and event.duration not in unsettled]
    models = [token for token in known if token and token.tag in ("angle", "time") and not token.reached]
    if len(models) != 1 or (relative.sign and models[0].tag != relative.number.tag):
        return None
    return models[0]
