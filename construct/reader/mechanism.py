"""The cam and the follower of a statement, with its parts (a), (b) and its suspicious values."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

from construct.formats.quantities import convert
from construct.formats.units import number
from construct.reader.reading import Given, Reading
from construct.reader.sizes import Size, is_loose
from construct.reader.tokens import LINE, SENTENCE, Token, beside, clause

# Each role of a number: its key in an exercise file, and the factor that takes it there.
_KEYS = {
    **{"base_radius": ("base_radius", 1), "cam_radius": ("base_radius", 1), "base_size": ("base_radius", 1)},
    **{"base_diameter": ("base_radius", 0.5), "cam_diameter": ("base_radius", 0.5)},
    **{"prime_radius": ("nearest_approach", 1), "prime_diameter": ("nearest_approach", 0.5)},
    **{"roller_radius": ("radius", 1), "roller_diameter": ("diameter", 1), "roller_size": ("diameter", 1)},
    **{"shaft_radius": ("shaft_diameter", 2), "shaft_size": ("shaft_diameter", 1), "half_width": ("face_width", 2)},
    **{"length_of_arm": ("arm_length", 1), "spare_radius": ("radius", 1), "spare_diameter": ("diameter", 1)},
    **{"spare_distance": ("nearest_approach", 1), "spare_base": ("base_radius", 1)},
}
_DOUBTS = {
    "spare_radius": "{} does not say of what. It is read as the follower's radius.",
    "spare_diameter": "{} does not say of what. It is read as the follower's diameter.",
    "spare_distance": "{} is read as the follower's nearest approach to the cam centre.",
    "spare_base": "{} is read as the base radius.",
    "base_size": "{} does not say radius or diameter. It is read as the base radius.",
    "roller_size": "{} does not say radius or diameter. It is read as the follower's diameter.",
    "cam_radius": "{} does not say of what. It is read as the base radius.",
    "cam_diameter": "{} does not say of what. It is read as the diameter of the base circle.",
}
_FOLLOWER_KEYS = ("kind", "diameter", "radius", "face_width", "offset", "arm_length", "pivot_distance", "pivot_side")
_UNITS = {"rpm": " rpm", "max_pressure_angle": "°", "interval": "°"}
_NAMES = {"kind": "follower", "diameter": "follower diameter", "radius": "follower radius", "rpm": "cam speed"}


@dataclass(frozen=True)
class Fact:
    """One value for one key of an exercise file."""

    key: str
    value: float | str
    tokens: tuple[Token, ...]
    index: int


def choose_unit(tokens: list[Token], reading: Reading) -> str:
    """The unit of the exercise: the statement's own, or millimetres if it mixes metric ones."""
    counts = Counter(token.says for token in tokens if token.tag == "length" and token.says)
    if len(counts) < 2:
        named = [token.says for token in tokens if token.tag == "units"]
        return next((unit for unit in (*named, *counts) if unit != "m"), "mm")
    unit = "in" if counts["in"] > counts.total() / 2 else "mm"
    notes = reading.warnings if counts["in"] else reading.assumptions
    notes.append(f"The lengths are given in {' and '.join(counts)}, and are all converted to {unit}.")
    return unit


def measured(token: Token, unit: str) -> float:
    """A length in the exercise's unit; of a range, its extent."""
    value = abs(token.value - (token.low or 0))
    return convert(value, token.says, unit) if token.tag in ("length", "level") and token.says else value


def find_facts(tokens: list[Token], sizes: list[Size], unit: str, reading: Reading) -> list[Fact]:
    facts = [fact for size in sizes for fact in _size_facts(size, tokens, unit, reading)]
    offset = any(fact.key == "offset" for fact in facts)
    listed = any(token.says == "counted" for token in tokens)
    for index, token in enumerate(tokens):
        if token.tag in ("kind", "rotation"):
            facts.append(Fact(token.tag, token.says, (token,), index))
        elif token.tag in ("trace", "roller-radius"):
            facts.append(Fact("kind", "roller", (token,), index))
        elif token.tag == "in-line" or (
            token.tag == "radial" and (not offset or (listed and _opens_part(tokens, index)))
        ):
            facts.append(Fact("offset", 0, (token,), index))
        elif token.tag == "smallest" and not any(fact.key in ("base_radius", "nearest_approach") for fact in facts):
            facts.append(Fact("base_radius", "smallest", (token,), index))
        elif token.tag == "speed-value":
            token.used = True
            facts.append(Fact("rpm", token.value, (token,), index))
        elif token.tag == "offset" and not offset:
            reading.problems.append(f'{reading.quote(token)} has no distance. Add one, as in "offset by 10 mm".')
    facts = _add_metal(_drop_scenery(facts, tokens, sizes, reading), reading)
    return sorted(facts, key=lambda fact: fact.index)


def _drop_scenery(facts: list[Fact], tokens: list[Token], sizes: list[Size], reading: Reading) -> list[Fact]:
    """A flat lid or a wheel that turns clockwise may belong to the story, and not to the cam."""
    cues = [cue for size in sizes for cue in size.cues]

    def is_firm(fact: Fact) -> bool:
        word = fact.tokens[0]
        if fact.key == "rotation":
            near = [each.text for each in clause(tokens, fact.index)]
            return not {"arm", "wheel", "divisions", "swings", "handle", "gear"} & {*near}
        if word.text == "mushroom" and any(other.value == "spherical" for other in facts):
            return False
        near = [each.text for each in clause(tokens, fact.index, SENTENCE)]
        return word in cues or word.tag != "kind" or any("follower" in text for text in near) or len(near) < 6

    for key in ("kind", "rotation"):
        own = [fact for fact in facts if fact.key == key]
        if len({fact.value for fact in own}) > 1 and (firm := {fact.value for fact in own if is_firm(fact)}):
            for fact in (fact for fact in own if fact.value not in firm):
                reading.warnings.append(f"{reading.quote(*fact.tokens)} is not used, since another {key} is given.")
            facts = [fact for fact in facts if fact.key != key or fact.value in firm]
    return facts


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


def _opens_part(tokens: list[Token], index: int) -> bool:
    return not any(token.tag in ("offset", "length") for token in clause(tokens, index, SENTENCE))


def _size_facts(size: Size, tokens: list[Token], unit: str, reading: Reading) -> list[Fact]:
    words = (size.number, *size.cues)
    key, factor = _KEYS.get(size.role, (size.role, 1))
    value = measured(size.number, unit) * factor
    if size.role in _DOUBTS:
        reading.warnings.append(_DOUBTS[size.role].format(reading.quote(*words)))
    elif size.number.tag != "angle" and is_loose(size, tokens):
        reading.warnings.append(f"{reading.quote(*words)} is read as giving the {_name(key)}.")
    if key in ("diameter", "radius") and any(cue.says == "flat" for cue in size.cues):
        key, value = "face_width", value * (2 if key == "radius" else 1)
    elif key == "period":
        key, value = "rpm", 60 / value if value else 0
    elif size.role == "nearest_approach":
        sentence = {token.says if token.tag == "kind" else token.tag for token in clause(tokens, size.index, LINE)}
        if any(token.says == "roller" for token in tokens) and "trace" not in sentence:
            reading.warnings.append(f"{reading.quote(*words)} is taken to the roller's centre, not to its rim.")
    if key not in ("offset", "pivot_distance"):
        return [Fact(key, value, words, size.index)]
    side = _side(tokens, size.index)
    if key == "pivot_distance":
        sides = [Fact("pivot_side", side.says, (side,), size.index)] if side else []
        return [Fact(key, value, words, size.index), *sides]
    if side is None and reading.text[: size.number.start].endswith((" -", "=-")):
        reading.warnings.append(f"The minus sign in {reading.quote(*words)} puts the offset to the left.")
        value = -value
    elif side is None and value and any(token.says == "left" for token in tokens):
        reading.warnings.append(f"The side of {reading.quote(*words)} is not clear. It is taken to the right.")
    elif side is None and value:
        reading.assumptions.append("The offset is to the right.")
    elif side and (side.says == "left") != _is_cams_side(tokens, tokens.index(side)):
        value = -value
    return [Fact(key, value, (*words, side) if side else words, size.index)]


def _is_cams_side(tokens: list[Token], index: int) -> bool:
    """ "The cam centre is 12 mm to the left of the follower" puts the follower on the right."""
    after = [each.text for each in beside(tokens, index, 1)][:4]
    subject = any(each.tag in ("centre", "shaft") for each in beside(tokens, index, -1))
    return subject and "of" in after[:2] and any("follower" in text or "line of" in text for text in after)


def _side(tokens: list[Token], index: int) -> Token | None:
    """Left or right: beside the number if it is there, and otherwise anywhere, if only one is named."""
    ends = LINE | {"length"}
    near = [token for step in (1, -1) for token in beside(tokens, index, step, ends) if token.tag == "side"]
    anywhere = [token for token in tokens if token.tag == "side"]
    if near or len(anywhere) != 1:
        return near[0] if near else None
    sentence = clause(tokens, tokens.index(anywhere[0]), SENTENCE)
    is_about_it = any(token.tag in ("offset", "axis", "centre", "pivot") for token in sentence)
    return anywhere[0] if is_about_it or 0 < tokens.index(anywhere[0]) - index < 10 else None


def settle(facts: list[Fact], tokens: list[Token], unit: str, reading: Reading) -> dict[str, Any]:
    """The tables `cam`, `follower` and `parts`, and any `interval`."""
    parts = _parts([fact for fact in facts if fact.key in _FOLLOWER_KEYS], tokens, reading)
    shared = [fact for fact in facts if not any(fact in part for part in parts)]
    tables = _table([fact for fact in shared if fact.key == "interval"], "", unit, reading)
    cam = [fact for fact in shared if fact.key not in (*_FOLLOWER_KEYS, "interval")]
    tables["cam"] = _table(cam, "cam.", unit, reading)
    tables["follower"] = _table([fact for fact in shared if fact.key in _FOLLOWER_KEYS], "follower.", unit, reading)
    tables["parts"] = [
        _table(part, f"parts.{index}.", unit, reading, f" ({chr(97 + index)})") for index, part in enumerate(parts)
    ]
    return tables


def _parts(facts: list[Fact], tokens: list[Token], reading: Reading) -> list[list[Fact]]:
    """The items of a list that describe different followers."""
    items: dict[int, list[Fact]] = {}
    for fact in facts:
        start = next((at for at in range(fact.index, -1, -1) if tokens[at].tag in SENTENCE), 0)
        if tokens[start].tag == "marker":
            items.setdefault(start, []).append(fact)
    varied = {
        key for key in _FOLLOWER_KEYS if len({f.value for item in items.values() for f in item if f.key == key}) > 1
    }
    keys = varied | ({"kind", "offset"} if varied else set())
    parts = [item for item in items.values() if any(fact.key in keys for fact in item)]
    if len(parts) > 2 and not any(fact.key in varied for fact in parts[0]):
        # The "(a)" of "Q.2 (a)" has the whole problem after it.
        opens_problem = any(token.tag in ("angle", "time") for token in tokens[parts[0][0].index : parts[1][0].index])
        parts = parts[1:] if opens_problem else parts
    if len(parts) > 1:
        # What follows the last item's own words, and no other item has, is said of them all.
        common = {fact.key for fact in parts[-1]} - {fact.key for part in parts[:-1] for fact in part}
        common -= {"offset"} | ({"radius", "diameter", "face_width"} if "kind" in varied else set())
        # "(a) a roller follower in line, (b) the same one offset".
        if not any(fact.key == "kind" for fact in facts if fact not in parts[0]):
            common |= {fact.key for fact in parts[0]} - {fact.key for part in parts[1:] for fact in part} - {"offset"}
        return [[fact for fact in part if fact.key not in common] for part in parts[:26]]
    kinds = {fact.value: fact for fact in reversed(facts) if fact.key == "kind"}
    if len(kinds) == 2 and any(token.tag == "also" for token in tokens):
        reading.warnings.append("Two followers are described, so each is drawn as a part.")
        first, second = sorted(kinds.values(), key=lambda fact: fact.index)
        own = [fact for fact in facts if fact.key in ("kind", "radius", "diameter", "face_width")]
        return [[fact for fact in own if _suits(fact, kind.value)] for kind in (first, second)]
    offsets = {fact.value: fact for fact in facts if fact.key == "offset"}
    only = next(iter(offsets.values())) if len(offsets) == 1 else None
    if only and only.value and any(token.tag == "also" for token in beside(tokens, only.index, -1, SENTENCE)):
        offsets = {0: replace(only, value=0, tokens=())} | offsets
    if len(offsets) == 2 and 0 in offsets:
        reading.warnings.append("The follower is described both in line and offset, so each is drawn as a part.")
        return [
            [fact for fact in facts if (fact.key, fact.value) == ("offset", value)] or [offsets[value]]
            for value in offsets
        ]
    return []


def _suits(fact: Fact, kind: float | str) -> bool:
    if fact.key == "kind":
        return fact.value == kind
    return kind == "flat" if fact.key == "face_width" else kind in ("roller", "spherical")


def _table(facts: list[Fact], prefix: str, unit: str, reading: Reading, part: str = "") -> dict[str, Any]:
    chosen: dict[str, Fact] = {}
    for fact in facts:
        first = chosen.setdefault(fact.key, fact)
        name = _name(fact.key)
        if first is fact:
            shown = fact.value
            if not isinstance(shown, str):
                shown = number(shown, 4) + _UNITS.get(fact.key, f" {unit}")
            words = (reading.words(*fact.tokens),) if fact.tokens else ()
            reading.givens.append(Given(prefix + fact.key, name.capitalize() + part, shown, words))
        elif not _agree(first.value, fact.value):
            both = f"{reading.quote(*first.tokens)} and as {reading.quote(*fact.tokens)}"
            reading.problems.append(f"The {name} is given as {both}. Keep one of them.")
    return {key: fact.value for key, fact in chosen.items()}


def _name(key: str) -> str:
    return _NAMES.get(key, key.replace("_", " "))


def _agree(first: float | str, second: float | str) -> bool:
    if isinstance(first, str) or isinstance(second, str):
        return first == second
    return abs(first - second) <= 1e-3 * abs(first)
