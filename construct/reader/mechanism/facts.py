"""What a statement says of its cam and follower, each thing with the words that say it."""

import re
from dataclasses import replace

from construct.reader.accounting.numbers import is_strange
from construct.reader.mechanism.fact import Fact, measured
from construct.reader.mechanism.naming import Size
from construct.reader.mechanism.sides import offset_fact, pivot_facts
from construct.reader.reading import Reading
from construct.reader.senses.asides import ASKING_WORDS
from construct.reader.words.tokens import (
    LINE,
    NEGATIONS,
    SENTENCE,
    STOP,
    Token,
    after,
    at,
    before,
    clause,
    first,
    has,
    mentions,
    tagged,
    use,
)

# Each role of a number: its key in an exercise file, the factor that takes it there, and any doubt about it.
_NO_MEASURE, _NO_OWNER = "{} does not say radius or diameter. It is read as ", "{} does not say of what. It is read as "
_ROLES = {
    "base_diameter": ("base_radius", 0.5, ""),
    "base_size": ("base_radius", 1, _NO_MEASURE + "the base radius."),
    "cam_radius": ("base_radius", 1, _NO_OWNER + "the base radius."),
    "cam_diameter": ("base_radius", 0.5, _NO_OWNER + "the diameter of the base circle."),
    "prime_radius": ("nearest_approach", 1, ""),
    "prime_diameter": ("nearest_approach", 0.5, ""),
    "roller_radius": ("radius", 1, ""),
    "roller_diameter": ("diameter", 1, ""),
    "roller_size": ("diameter", 1, _NO_MEASURE + "the follower's diameter."),
    "shaft_radius": ("shaft_diameter", 2, ""),
    "shaft_size": ("shaft_diameter", 1, ""),
    "half_width": ("face_width", 2, ""),
    "length_of_arm": ("arm_length", 1, ""),
    "spare_radius": ("radius", 1, _NO_OWNER + "the follower's radius."),
    "spare_diameter": ("diameter", 1, _NO_OWNER + "the follower's diameter."),
    "spare_distance": ("nearest_approach", 1, "{} is read as the follower's nearest approach to the cam centre."),
    "spare_base": ("base_radius", 1, "{} is read as the base radius."),
}
_OTHER_TURNING_THINGS = ("arm", "wheel", "divisions", "swings", "handle", "gear", "crank")
_SHORT_SENTENCE = 6  # tokens


def find_facts(tokens: list[Token], sizes: list[Size], unit: str, reading: Reading, sized: bool = False) -> list[Fact]:
    """`sized` says that the cam has its size already, so that none can be asked for."""
    facts = [fact for size in sizes for fact in _size_facts(size, tokens, unit, reading)]
    facts += _word_facts(tokens, any(fact.key == "offset" for fact in facts), reading)
    if not sized and not any(fact.key in ("base_radius", "nearest_approach", "metal") for fact in facts):
        facts += _size_to_find(tokens)
    for fact in facts:
        use(*fact.tokens)
    facts = _add_metal(_drop_scenery(facts, tokens, sizes, reading), reading)
    return sorted(facts, key=lambda fact: fact.index)


def _size_facts(size: Size, tokens: list[Token], unit: str, reading: Reading) -> list[Fact]:
    key, factor, doubt = _ROLES.get(size.role, (size.role, 1, ""))
    fact = Fact(key, value := measured(size.number, unit) * factor, size.words, size.index)
    if doubt:
        reading.warnings.append(doubt.format(reading.quote(*size.words)))
    if key in ("diameter", "radius") and any(cue.says == "flat" for cue in size.cues):
        return [replace(fact, key="face_width", value=value * (2 if key == "radius" else 1))]
    if key == "period":
        return [replace(fact, key="rpm", value=60 / value if value else 0)]
    if key == "offset":
        return [offset_fact(fact, tokens, reading)]
    if key == "pivot_distance":
        return pivot_facts(fact, tokens)
    has_roller = any(token.says == "roller" for token in tokens)
    if size.role == "nearest_approach" and has_roller and not has(clause(tokens, size.index, LINE), "trace"):
        reading.warnings.append(f"{reading.quote(*size.words)} is taken to the roller's centre, not to its rim.")
    return [fact]


def _word_facts(tokens: list[Token], has_offset: bool, reading: Reading) -> list[Fact]:
    facts = []
    for index, token in enumerate(tokens):
        if token.tag in ("kind", "rotation"):
            facts.append(Fact(token.tag, token.says, (token,), index))
        elif token.tag in ("trace", "roller-radius"):
            facts.append(Fact("kind", "roller", (token,), index))
        elif token.tag == "speed-value":
            facts.append(Fact("rpm", token.value, (token,), index))
        elif token.tag == "in-line" and mentions(before(tokens, index)[:2], *NEGATIONS):
            if not has_offset:
                reading.problems.append(
                    'The follower is not in line, but has no offset. Add one, as in "offset by 10 mm".'
                )
        elif token.tag == "in-line" or (token.tag == "radial" and (not has_offset or _is_a_part_alone(tokens, index))):
            facts.append(Fact("offset", 0, (token,), index))
        elif token.tag == "offset" and not has_offset:
            reading.problems.append(f'{reading.quote(token)} has no distance. Add one, as in "offset by 10 mm".')
    return facts


def _is_a_part_alone(tokens: list[Token], index: int) -> bool:
    """ "(a) A radial follower", where (b) is offset."""
    is_listed = any(token.opens_part for token in tokens)
    return is_listed and not has(clause(tokens, index, SENTENCE), "offset", "length")


def _size_to_find(tokens: list[Token]) -> list[Fact]:
    """ "Size the cam", "find the minimum value of the base circle radius"."""
    for index, token in enumerate(tokens):
        is_asked = token.tag in ("base", "prime", "least") and mentions(before(tokens, index, STOP), *ASKING_WORDS)
        measure = first(after(tokens, index)[:5], "radius", "diameter") if is_asked else None
        if token.tag == "smallest" or measure:
            return [Fact("base_radius", "smallest", (token, measure or token), index)]
    return []


def _drop_scenery(facts: list[Fact], tokens: list[Token], sizes: list[Size], reading: Reading) -> list[Fact]:
    """A flat lid or a wheel that turns clockwise may belong to the story, and not to the cam."""
    cues = {cue for size in sizes for cue in size.cues}

    def is_firm(fact: Fact) -> bool:
        word = fact.tokens[0]
        if fact.key == "rotation":
            return not mentions(clause(tokens, fact.index), *_OTHER_TURNING_THINGS)
        if word.text == "mushroom" and any(other.value == "spherical" for other in facts):
            return False
        if word.tag == "kind" and (noun := at(tokens, fact.index + 1)).tag == "word" and is_strange(noun):
            return False  # "a roller shutter"
        near = clause(tokens, fact.index, SENTENCE)
        names_follower = any("follower" in each.text for each in near) or len(near) < _SHORT_SENTENCE
        return word in cues or word.tag != "kind" or names_follower

    for key in ("kind", "rotation"):
        own = [fact for fact in facts if fact.key == key]
        if len({fact.value for fact in own}) > 1 and (firm := {fact.value for fact in own if is_firm(fact)}):
            for fact in (fact for fact in own if fact.value not in firm):
                reading.warnings.append(f"{reading.quote(*fact.tokens)} is not used, since another {key} is given.")
            facts = [fact for fact in facts if fact.key != key or fact.value in firm]
    return _without_later_speeds(facts, tokens, reading)


def _without_engine_speeds(facts: list[Fact], tokens: list[Token], reading: Reading) -> list[Fact]:
    """The camshaft of a four-stroke engine turns at half the speed of its crank."""

    def is_the_engines(fact: Fact) -> bool:
        owners = (each.text for each in before(tokens, fact.index) if re.search("cam|engine|crank", each.text))
        return "cam" not in next(owners, "cam")

    speeds = [fact for fact in facts if fact.key == "rpm"]
    engines = [fact for fact in speeds if is_the_engines(fact)]
    if not engines:
        return facts
    others, words = [fact for fact in facts if fact not in engines], reading.quote(*engines[0].tokens)
    if len(engines) < len(speeds):
        reading.assumptions.append(f"{words} is the engine's speed, and not the cam's.")
        return others
    if re.search(r"(?:four|4)[ -]stroke", reading.text, re.I):
        reading.warnings.append(f"{words} is the speed of a four-stroke engine, so the cam turns at half of it.")
        return [*others, replace(engines[0], value=float(engines[0].value) / 2)]
    reading.warnings.append(f"{words} is the engine's speed. The cam is taken to turn at the same speed.")
    return facts


def _without_later_speeds(facts: list[Fact], tokens: list[Token], reading: Reading) -> list[Fact]:
    """A question may go on to ask about a second speed."""
    facts = _without_engine_speeds(facts, tokens, reading)
    speeds = sorted((fact for fact in facts if fact.key == "rpm"), key=lambda fact: fact.index)
    later = [
        fact
        for fact in speeds[1:]
        if fact.value != speeds[0].value
        and mentions(tagged(clause(tokens, fact.index, STOP), "word"), "if", *ASKING_WORDS)
    ]
    for fact in later:
        reading.warnings.append(f"The answers are for the first speed only. {reading.quote(*fact.tokens)} is not used.")
    return [fact for fact in facts if fact not in later]


def _add_metal(facts: list[Fact], reading: Reading) -> list[Fact]:
    """The least metal round the shaft gives the base radius."""
    shaft = next((fact for fact in facts if fact.key == "shaft_diameter"), None)
    for fact in facts:
        if fact.key == "metal" and shaft:
            reading.assumptions.append("The base radius is the shaft's radius plus the metal round it.")
        elif fact.key == "metal":
            reading.warnings.append(f"No shaft is given, so {reading.quote(*fact.tokens)} is read as the base radius.")
    bore = float(shaft.value) / 2 if shaft else 0
    return [
        replace(fact, key="base_radius", value=float(fact.value) + bore) if fact.key == "metal" else fact
        for fact in facts
    ]
