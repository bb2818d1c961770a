"""The loci curves: cycloids and trochoids, involutes, the Archimedean spiral and the helix."""

import math
import re
from dataclasses import replace
from typing import Any

from construct.errors import InputError, quoted
from construct.reader.mechanism.fact import choose_unit
from construct.reader.mechanism.naming import NamingRule, Size, name_numbers
from construct.reader.mechanism.own_sizes import OwnSizes
from construct.reader.reading import Reading
from construct.reader.scope.bundled import start_from
from construct.reader.senses.lists import regroup
from construct.reader.words.numerals import numeral_at
from construct.reader.words.tokens import Token, at, claim, retag, tagged, use

_FAMILIES = {
    "helix": r"helix|helical|auger|(?:moves|travels) a?round (?:an?|the) cylinder",
    "spiral": r"spiral|moving a?round (?:it|the pole)",
    "involute": r"involute|unw(?:ound|ind)|wound",
    "cycloid": r"cycloid|trochoid|rolls?\b",
}
_NOT_DRAWN = re.compile(
    r"logarithmic|equiangular|conical|\bcone\b|semi-?circle|spring|square thread|screw thread"
    r"|auger|chute|incline|slope",
    re.I,
)
_POLYGONS = {"triangle": 3, "square": 4, "pentagon": 5, "hexagon": 6, "heptagon": 7, "octagon": 8}
_TURNS = re.compile(r"[ -](?:of an? |an? )?(?:complete |full )?(?:convolution|revolution|turn|rotation|coil)s?\b", re.I)
_INSIDE = re.compile(
    r"hypo|inside (?:of )?(?:an?|another|the) (?:\w+ )?circle|internally|(?:on|along) the inside|inside it", re.I
)
_OTHER_START = re.compile(
    r"(?:initial\w*|start\w*|beginning)[^.]{0,60}\b(?:top|highest|opposite|farthest)|diametrically", re.I
)
_INWARDS = re.compile(r"towards? (?:the|its) (?:pole|cent)|inwards?", re.I)
_ROUND = (NamingRule("curve.circle", "radius", 1), NamingRule("curve.circle", "diameter", 1, factor=0.5))
_FROM_CENTRE = "centre|'centre|'center|'pole"
_RULES = {
    "cycloid": (
        *_ROUND,
        NamingRule("curve.circle", "'circle|'wheel|'coin|'disc", 4, factor=0.5),
        NamingRule("curve.height", "above|'line|'height|'ground", 1),
        NamingRule("curve.from_centre", _FROM_CENTRE, 1),
        NamingRule("curve.beyond_rim", "'outside|'beyond", 0.5),
        NamingRule("curve.beyond_rim", "'inside|'within", 0.5, factor=-1),
    ),
    "involute": (
        *_ROUND,
        NamingRule("curve.side", "'side|'sides|'edge|" + "|".join(f"'{name}" for name in _POLYGONS), 0.5),
        NamingRule("curve.from_centre", _FROM_CENTRE, 1),
        NamingRule("curve.string", "long|'string|'thread|'cord", 1),
    ),
    "spiral": (
        *_ROUND,
        NamingRule("curve.circle", "other-size|long", 1),
        NamingRule("curve.from_centre", _FROM_CENTRE, 1),
    ),
    "helix": (
        *_ROUND,
        NamingRule("curve.lead", "'pitch|'lead|'advance|'advances|rise"),
        NamingRule("curve.length", "long|'height|'high|'tall", 1),
    ),
}

Curve = dict[str, Any]


def curve_family(text: str) -> str:
    return next((family for family, words in _FAMILIES.items() if re.search(words, text, re.I)), "cycloid")


def read_curve(tokens: list[Token], family: str, reading: Reading) -> dict[str, Any]:
    """`tokens` is rearranged in place."""
    if other := _NOT_DRAWN.search(reading.text):
        raise InputError(
            f"{quoted(other[0])} makes this a curve that is not read from words. {start_from(family, reading.text)}"
        )
    turns = _take_turns(tokens, reading)
    retag(tagged(tokens, "greatest"), "radius")
    retag(tagged(tokens, "cam-kind"), "word")
    tokens[:] = regroup(tokens)
    unit = choose_unit(tokens, reading)
    named = name_numbers(tokens, _RULES[family])
    named += _listed_after(named, tokens)
    use(*tagged(tokens, "respectively"))  # each size is told from the other by which is the greater
    sizes = OwnSizes(sorted(named, key=lambda size: size.index), unit, reading)
    curve = {"cycloid": _cycloid, "involute": _involute, "spiral": _spiral, "helix": _helix}[family](sizes, reading)
    if "turns" not in curve:
        curve["turns"] = turns
    if re.search(r"tangent|normal", reading.text, re.I) and not (
        curve.get("normal_height") or curve.get("normal_radius")
    ):
        reading.warnings.append(
            'No tangent is drawn, since its point is not placed. Add that, as in "35 mm from the centre".'
        )
    for sense in tagged(tokens, "rotation", "side"):
        use(sense)
        if family in ("involute", "spiral") and sense.tag == "rotation":
            curve["rotation"] = sense.says
            reading.give("curve.rotation", "Direction", sense.says, sense)
        elif family == "cycloid" and sense.says in ("left", "anticlockwise"):
            reading.warnings.append(f"{reading.quote(sense)} is not used: the curve is drawn as its mirror image.")
    return {"family": family, "units": unit, "curve": curve}


def _listed_after(named: list[Size], tokens: list[Token]) -> list[Size]:
    """The second of "radii 80 mm and 15 mm", which has no name of its own."""
    taken = {size.number for size in named}
    return [
        replace(size, number=second, index=size.index + 2)
        for size in named
        if size.cues[-1].text in ("radii", "diameters") and at(tokens, size.index + 1).tag == "and"
        for second in tagged([at(tokens, size.index + 2)], "length", "bare")
        if second not in taken
    ]


def _take_turns(tokens: list[Token], reading: Reading) -> float | None:
    """ "One and a half convolutions"."""
    for token in tokens:
        numeral = numeral_at(reading.text, token.start)
        if numeral and (noun := _TURNS.match(reading.text, numeral.end)):
            words = [each for each in tokens if token.start <= each.start < noun.end()]
            claim(*words)
            reading.give("curve.turns", "Turns", f"{numeral.value:g}", *words)
            return numeral.value
    return None


def _is_of_the_normal(sizes: OwnSizes, reading: Reading, role: str) -> list[bool]:
    """For each size, whether its sentence is the one that asks for the tangent."""
    sentences = (re.split(r"[.?]\s", reading.text[: size.number.start])[-1] for size in sizes.all_of(role))
    return [bool(re.search("tangent|normal", sentence, re.I)) for sentence in sentences]


def _cycloid(sizes: OwnSizes, reading: Reading) -> Curve:
    circles = sorted(sizes.all_of("curve.circle")[:2], key=sizes.value)
    if not circles:
        reading.lack(
            "curve.rolling_radius", 'The rolling circle has no size. Add it, as in "a circle of diameter 50 mm".'
        )
        return {}
    curve: Curve = {"rolling_radius": sizes.use(circles[0], "curve.rolling_radius", "Rolling circle's radius")}
    if circles[1:]:
        curve["base_radius"] = sizes.use(circles[1], "curve.base_radius", "Base circle's radius")
        curve["inside"] = bool(_INSIDE.search(reading.text)) or None
    elif re.search(r"epi|hypo|another circle|directing circle", reading.text, re.I):
        reading.lack("curve.base_radius", 'The circle that it rolls on has no size. Add it, as in "of radius 75 mm".')
    places = zip(sizes.all_of("curve.from_centre"), _is_of_the_normal(sizes, reading, "curve.from_centre"), strict=True)
    for size, is_of_normal in places:
        key, name = (
            ("normal_radius", "Tangent, from the centre") if is_of_normal else ("point_radius", "Point's radius")
        )
        if key not in curve:
            curve[key] = sizes.use(size, f"curve.{key}", name)
    if "point_radius" not in curve and (beyond := sizes.take("curve.beyond_rim", "Point, beyond the rim")):
        curve["point_radius"] = curve["rolling_radius"] + beyond
    if "point_radius" not in curve and re.search("trochoid", reading.text, re.I):
        reading.lack("curve.point_radius", 'The tracing point is not placed. Add that, as in "35 mm from the centre".')
    if start := _OTHER_START.search(reading.text):
        reading.warnings.append(f"In spite of {quoted(start[0])}, the point starts towards the contact.")
    return curve | ({} if circles[1:] else {"normal_height": sizes.take("curve.height", "Tangent, at a height of")})


def _involute(sizes: OwnSizes, reading: Reading) -> Curve:
    curve: Curve = {"normal_radius": sizes.take("curve.from_centre", "Tangent, from the centre")}
    polygon = re.search("|".join(_POLYGONS), reading.text, re.I)
    if polygon:
        curve["sides"], curve["side"] = _POLYGONS[polygon[0].lower()], sizes.need("curve.side", "Side", "of side 25 mm")
        perimeter = curve["sides"] * (curve["side"] or 0)
    else:
        curve["base_radius"] = sizes.need("curve.circle", "Circle's radius", "a circle of diameter 40 mm")
        perimeter = math.tau * (curve["base_radius"] or 0)
    if perimeter and (string := sizes.take("curve.string", "String's length")):
        curve["turns"] = string / perimeter
    return curve


def _spiral(sizes: OwnSizes, reading: Reading) -> Curve:
    asked = _is_of_the_normal(sizes, reading, "curve.from_centre")
    distances = list(zip(sizes.all_of("curve.from_centre"), asked, strict=True))
    radii = sizes.all_of("curve.circle") + [size for size, is_of_normal in distances if not is_of_normal]
    if not radii:
        reading.lack("curve.end_radius", 'The spiral has no size. Add it, as in "greatest radius 60 mm".')
        return {}
    *least, greatest = sorted(radii[:2], key=sizes.value)
    curve: Curve = {
        "start_radius": sizes.use(least[0], "curve.start_radius", "Least radius") if least else 0,
        "end_radius": sizes.use(greatest, "curve.end_radius", "Greatest radius"),
    }
    if least and _INWARDS.search(reading.text):
        curve["start_radius"], curve["end_radius"] = curve["end_radius"], curve["start_radius"]
        reading.assumptions.append("The spiral starts at its greatest radius.")
    if not least:
        reading.assumptions.append("The spiral starts at its pole.")
    return curve | {"normal_radius": sizes.take("curve.from_centre", "Tangent, from the pole")}


def _helix(sizes: OwnSizes, reading: Reading) -> Curve:
    radius = sizes.need("curve.circle", "Cylinder's radius", "a cylinder 50 mm in diameter")
    lead = sizes.need("curve.lead", "Lead", "pitch 60 mm")
    hand = re.search(r"(left|right)[ -]?hand", reading.text, re.I)
    curve: Curve = {"diameter": radius and 2 * radius, "lead": lead, "hand": hand and hand[1].lower()}
    has_turns = any(given.key == "curve.turns" for given in reading.givens)
    if lead and not has_turns and (length := sizes.take("curve.length", "Cylinder's length")):
        curve["turns"] = length / lead
    return curve
