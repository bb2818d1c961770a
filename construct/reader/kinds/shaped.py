"""A cam that is given by its shape: an eccentric disc, a tangent or circular-arc cam, or a swash plate."""

import math
from typing import Any

from construct.families.plate_cam.model import EXTRAS
from construct.reader.kinds.lobe import solve_lobe, take_valve_timing
from construct.reader.kinds.lobe_sizes import Lobe
from construct.reader.mechanism import rules
from construct.reader.mechanism.fact import choose_unit
from construct.reader.mechanism.facts import find_facts
from construct.reader.mechanism.load import take_load
from construct.reader.mechanism.naming import NamingRule
from construct.reader.mechanism.own_sizes import OwnSizes
from construct.reader.mechanism.review import complete_followers, followers, roller_radius
from construct.reader.mechanism.sizes import find_sizes
from construct.reader.mechanism.tables import mechanism_tables
from construct.reader.questions.pages import pages_asked, take_equations
from construct.reader.questions.scale import scale_asked, take_scale
from construct.reader.questions.spacing import take_spacing
from construct.reader.questions.values import take_moments, values_asked
from construct.reader.reading import Reading
from construct.reader.senses.asides import set_aside
from construct.reader.senses.lists import regroup
from construct.reader.words.tokens import Token, first, has, mentions, retag, tagged

_NOSE, _FLANK = "'nose|'tip", "'flank|'flanks|'arc|'arcs|cam-kind"
_LIFT = NamingRule("outline.lift", "rise|stroke", 0.2)
_FOLLOWER = (*rules.ROLLER, *rules.SHAFT, *rules.DRIVE, NamingRule("face_width", "width", 0.5))
_LOBE = (
    NamingRule("outline.base", "base|least radius"),
    NamingRule("outline.base", "base-radius|'r1"),
    NamingRule("outline.base", "base|least diameter", factor=0.5),
    NamingRule("outline.nose", f"{_NOSE} radius", -0.3),
    NamingRule("outline.nose", f"{_NOSE} diameter", -0.3, factor=0.5),
    NamingRule("outline.flank", f"{_FLANK} radius", 0.3),
    NamingRule("outline.distance", f"{_NOSE} centre|shaft|'distance|'centre|'center", 0.5),
    NamingRule("outline.distance", "pivots|'apart"),
    NamingRule("outline.ascent", "rise|fall|both", kind="angle"),
    NamingRule("outline.ascent", "'semi|'half 'action", -1, "angle"),
    NamingRule("outline.ascent", "'action|'acts", 0, "angle", factor=0.5),
    NamingRule("outline.between", "'between|'included 'faces|'flanks|cam-kind", 0, "angle"),
    NamingRule("outline.lift", "'by|'through", 7.5),
    _LIFT,
    *_FOLLOWER,
)
_DISC = (
    NamingRule("outline.radius", "cam-kind|'disc|'disk|'circle|'cam radius", 0.5),
    NamingRule("outline.radius", "cam-kind|'disc|'disk|'circle|'cam diameter", 0.5, factor=0.5),
    NamingRule("outline.radius", "radius", 4.5),
    NamingRule("outline.radius", "diameter", 4.5, factor=0.5),
    NamingRule("outline.base", "base|least radius"),
    NamingRule("outline.base", "base|least diameter", factor=0.5),
    NamingRule("outline.eccentricity", "offset|'throw|'displaced|'shifted", -0.5),
    NamingRule("outline.eccentricity", "centre|'centre|'center", 1.5),
    NamingRule("offset", "axis|'follower offset", -0.7),
    _LIFT,
    *_FOLLOWER,
)
_SWASH_PLATE = (
    NamingRule("cam.tilt", "'tilt|'tilted|'inclined|'inclination|'slope|'set|cam-kind|'angle", 0, "angle"),
    NamingRule("cam.lift", "rise|stroke", 0.2),
    NamingRule("cam.diameter", "cam-kind|'plate|'disc diameter", 0.5),
    NamingRule("follower.offset", "offset|centre|shaft|'axis", 1),
    NamingRule("follower.offset", "'circle|other-size|'follower radius", 1),
    NamingRule("follower.offset", "'circle|other-size diameter", 1, factor=0.5),
    *rules.ROLLER,
    NamingRule("period", "cycle", 0.5, kind="time"),
)
_RULES = {"tangent": _LOBE, "arc": _LOBE, "eccentric": _DISC, "swash-plate": _SWASH_PLATE}

Tables = dict[str, Any]


def read_shaped(tokens: list[Token], shape: str, reading: Reading) -> Tables:
    """`tokens` is rearranged in place."""
    is_plate = shape != "swash-plate"
    take_equations(tokens)
    data: Tables = scale_asked(take_scale(tokens, reading.text), 0, reading) | take_spacing(tokens, reading)
    moments = [each for each in take_moments(tokens, reading.text) if each.words.tag == "claimed"]
    load = take_load(tokens, reading) if is_plate else {}
    timed_ascent = take_valve_timing(tokens, reading)
    set_aside(tokens, questions_too=False)
    tokens[:] = regroup(tokens)
    unit = choose_unit(tokens, reading)
    sizes = OwnSizes(find_sizes(tokens, _RULES[shape]), unit, reading)
    retag([token for token in tagged(tokens, "offset") if shape in ("eccentric", "swash-plate")], "word")
    data |= {"units": unit} | mechanism_tables(
        find_facts(tokens, sizes.common, unit, reading, sized=True), tokens, unit, reading
    )
    data |= values_asked([each.of_the_turn() for each in moments], [], data["cam"].get("rpm"), unit, reading)
    if not is_plate:
        return _swash_plate(data, sizes, reading)
    complete_followers(data, False, reading)
    data |= {"load": load} | pages_asked(tokens, tuple(page for page in EXTRAS if page != "equations"), reading)
    if shape == "eccentric":
        return data | _disc(sizes, reading)
    ratio = first(tokens, "ratio") if followers(data)[0].get("kind") == "flat" else None
    lobe = solve_lobe(sizes, shape == "arc", timed_ascent, ratio, reading)
    return data | (_lobe_tables(lobe, data, tokens, reading) if lobe else {})


def _disc(sizes: OwnSizes, reading: Reading) -> Tables:
    eccentricity = sizes.take("outline.eccentricity", "Eccentricity")
    if eccentricity is None and (lift := sizes.take("outline.lift", "Lift")):
        eccentricity = lift / 2
        reading.warnings.append("No eccentricity is given, so it is taken as half of the lift.")
    radius = sizes.take("outline.radius", "Disc's radius")
    if radius is None and eccentricity and (least := sizes.take("outline.base", "Least radius")):
        radius = least + eccentricity
    if not (eccentricity and radius):
        missing, example = (
            ("size", "a disc 80 mm in diameter") if eccentricity else ("eccentricity", "15 mm off centre")
        )
        reading.problems.append(f'The {missing} of the eccentric cam is missing. Add it, as in "{example}".')
        return {}
    reading.assumptions.append("Angles are counted from the follower's lowest position.")
    return {"outline": {"circles": [{"x": 0, "y": -eccentricity, "radius": radius}]}}


def _lobe_tables(lobe: Lobe, data: Tables, tokens: list[Token], reading: Reading) -> Tables:
    """The nose is placed so that the lift begins at 0°."""
    toward = 1 if data["cam"].get("rotation") == "anticlockwise" else -1
    x, y = toward * lobe.distance * math.sin(lobe.ascent), lobe.distance * math.cos(lobe.ascent)
    circles = [{"x": 0, "y": 0, "radius": lobe.base}, {"x": round(x, 8), "y": round(y, 8), "radius": lobe.nose}]
    tables: Tables = {"outline": {"circles": circles, "flank_radius": lobe.flank}}
    reading.assumptions.append("Angles are counted from where the lift begins.")
    if mentions(tokens, "acceleration", "accelerations", "retardation", "velocity") or has(tokens, "peaks"):
        follower = followers(data)[0]
        end_of_flank = lobe.end_of_flank(None if follower.get("kind") == "flat" else roller_radius(follower))
        places = [0, round(math.degrees(end_of_flank), 8), round(math.degrees(lobe.ascent), 8)]
        tables["at"] = list(dict.fromkeys([*data["at"], *places]))
        reading.give("at", "Values at", "the start of the lift, the end of the flank, and the top")
    return tables


def _swash_plate(data: Tables, sizes: OwnSizes, reading: Reading) -> Tables:
    cam = data["cam"]
    cam["tilt"], cam["diameter"] = sizes.take("cam.tilt", "Tilt"), sizes.take("cam.diameter", "Plate's diameter")
    if cam["tilt"] is None:
        cam["lift"] = sizes.take("cam.lift", "Lift")
        if cam["lift"] is None:
            reading.lack("cam.tilt", 'The tilt of the plate is missing. Add it, as in "tilted at 20°".')
    elif cam["tilt"] > 45:
        cam["tilt"] = 90 - cam["tilt"]
        reading.warnings.append(
            "The plate's angle is over 45°, so it is taken from the shaft, and not from square to it."
        )
    data["follower"]["offset"] = sizes.need(
        "follower.offset", "Follower's distance from the shaft", "40 mm from the shaft"
    )
    return {"family": "swash-plate"} | {key: value for key, value in data.items() if key != "divisions"}
