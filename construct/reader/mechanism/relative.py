"""Sizes given by another's, as in "the least radius is twice the lift" and "offset = 1/4 of the base radius"."""

import re

from construct.formats.units import number
from construct.reader.mechanism.naming import name_numbers
from construct.reader.mechanism.rules import PLATE_CAM
from construct.reader.reading import Reading
from construct.reader.words.tokens import LINE, QUANTITIES, Token, before, first_but, has, retag

_CAM = r"(?:least|minimum|base(?: circle)?)"
_MODELS = {
    "motion": r"(?:follower(?:'s)? )?(?:lift|stroke)",
    "base_radius": rf"{_CAM} radius",
    "base_diameter": rf"{_CAM} diameter",
    "roller_radius": r"roller radius|radius of (?:the )?roller",
    "roller_diameter": r"roller diameter|diameter of (?:the )?roller",
}
_MODEL = re.compile(
    r"(?: ?(?:times|[x×]|of|to|as))? (?:the )?(?:" + "|".join(f"({words})" for words in _MODELS.values()) + r")\b", re.I
)
_EQUALS = ("equal", "equals", "same")
_OWNERS = ("radius", "diameter", "offset")
_MOST_RELATIVE = 4


def work_out_relative_sizes(tokens: list[Token], reading: Reading) -> None:
    """Each becomes a length, if the size that it is compared with is given once."""
    found = [
        (token, words)
        for index, token in enumerate(tokens)
        if token.tag in ("share", "bare") or token.text in _EQUALS
        if (words := _MODEL.match(reading.text, token.end)) and _is_of_a_size(tokens, index, words)
    ]
    for token, words in found[:_MOST_RELATIVE]:
        name = [each for each in tokens if token.end <= each.start < words.end()]
        role = list(_MODELS)[(words.lastindex or 1) - 1]
        if model := _value_of(role, [each for each in tokens if each not in (token, *name)]):
            factor = 1 if token.text in _EQUALS else token.value
            token.tag, token.says, token.value, token.end = "length", model[1], factor * model[0], words.end()
            retag(name, "filler")
            reading.assumptions.append(f"{reading.quote(token)} works out as {number(token.value, 3)}.")


def _is_of_a_size(tokens: list[Token], index: int, model: re.Match[str]) -> bool:
    """Not "falls half of the lift", and not one whose own value follows."""
    owner = first_but(before(tokens, index), "filler", "of-turn", "kind")
    is_of_the_lift = bool(model[1])
    is_named = owner.tag in _OWNERS or (not is_of_the_lift and owner.tag in ("stroke", "rise"))
    following = [each for each in tokens[index : index + 12] if each.start >= model.end()][:4]
    end = next((place for place, each in enumerate(following) if each.tag in LINE), len(following))
    return is_named and not has(following[:end], *QUANTITIES)


def _value_of(role: str, tokens: list[Token]) -> tuple[float, str] | None:
    """A radius serves for a diameter, and the other way round."""
    subject, _, measure = role.partition("_")
    scales = {role: 1.0} | {"radius": {f"{subject}_diameter": 0.5}, "diameter": {f"{subject}_radius": 2.0}}.get(
        measure, {}
    )
    values = {
        (size.number.value * scales[size.role], size.number.says)
        for size in name_numbers(tokens, PLATE_CAM)
        if size.role in scales and size.number.tag == "length"
    }
    return values.pop() if len(values) == 1 else None
