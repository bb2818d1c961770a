"""The follower's mass and its spring."""

import re

from construct.formats.quantities import convert
from construct.formats.units import number
from construct.reader.reading import Reading
from construct.reader.words.tokens import LINE, QUANTITIES, Token, after, before, claim, first, tagged

_GRAVITY = 9.80665  # N/kg
_WEIGHT = re.compile(r"weigh|mass")
_PRELOAD = re.compile(r"pre ?-?(?:load|tension|compress)|initial|spring|lowest")
_COMPRESSION = re.compile(r"compress|deflect|pre ?-?load|squeez")
_OTHER_FORCE = re.compile(r"external|friction|resist|gas")
_WORDS_BEFORE, _WORDS_AFTER = 12, 3


def take_load(tokens: list[Token], reading: Reading) -> dict[str, float]:
    """The table [load]. It is empty, and its numbers are left unused, unless there is both a mass and a spring."""
    weights = tagged(tokens, "mass", "force")
    mass = next((token for token in weights if _is_mass(token, tokens)), None)
    rate = first(tokens, "stiffness")
    preload = next((token for token in weights if _is_preload(token, tokens)), None)
    squeeze = next((token for token in tagged(tokens, "length") if _COMPRESSION.search(_about(token, tokens))), None)
    if mass is None or not (rate or preload):
        return {}
    load = {"mass": mass.value / (_GRAVITY if mass.tag == "force" else 1)}
    reading.give("load.mass", "Mass", f"{number(load['mass'], 4)} kg", mass)
    if rate:
        load["spring_rate"] = rate.value
        reading.give("load.spring_rate", "Spring rate", f"{number(rate.value, 4)} N/mm", rate)
    if preload:
        load["preload"] = preload.value * (_GRAVITY if preload.tag == "mass" else 1)
    elif rate and squeeze:
        load["preload"], preload = rate.value * convert(squeeze.value, squeeze.says or "mm", "mm"), squeeze
    if preload:
        reading.give("load.preload", "Preload", f"{number(load['preload'], 4)} N", preload)
    claim(*filter(None, (mass, rate, preload)))
    return load


def _about(token: Token, tokens: list[Token]) -> str:
    """The words round a number, short of any other number's."""
    index, ends = tokens.index(token), LINE | QUANTITIES | {"and"}
    words = before(tokens, index, ends)[:_WORDS_BEFORE] + after(tokens, index, ends | {"comma"})[:_WORDS_AFTER]
    return " ".join(each.text for each in words)


def _is_mass(token: Token, tokens: list[Token]) -> bool:
    """A pound may be either a mass or a force, and a weight may be given in newtons."""
    words = _about(token, tokens)
    if token.tag == "mass" and token.says != "lb":
        return True
    return bool(_WEIGHT.search(words)) or (token.tag == "mass" and not _PRELOAD.search(words))


def _is_preload(token: Token, tokens: list[Token]) -> bool:
    words = _about(token, tokens)
    return not _is_mass(token, tokens) and bool(_PRELOAD.search(words)) and not _OTHER_FORCE.search(words)
