"""The reader's vocabulary: the phrases of `phrases.txt`, the number words, and the rules that name a number."""

import re
from pathlib import Path


def _read_phrases() -> list[tuple[str, str, str]]:
    """Each entry's tag, what it says within that tag, and its pattern."""
    pieces: dict[str, list[str]] = {}
    entries: list[tuple[str, str, list[str]]] = []
    for line in Path(__file__).with_name("phrases.txt").read_text(encoding="utf-8").splitlines():
        line = re.sub(r"\{([A-Z_]+)\}", lambda found: f"(?:{'|'.join(pieces[found[1]])})", line.split("# ")[0])
        if line.startswith("["):
            tag, _, says = line.strip("[]").partition(" ")
            entries.append((tag, says, []))
        elif line.startswith(" "):
            entries[-1][2].append(line.strip())
        elif piece := re.fullmatch(r"([A-Z_]+) \|?= (.+)", line):
            pieces.setdefault(piece[1], []).append(piece[2])
    return [(tag, says, "|".join(patterns)) for tag, says, patterns in entries]


PHRASES = _read_phrases()

# Each word, and the stem that its proper forms share.
OFTEN_MISSPELT = {
    **{"harmonic": "harmonic", "cycloidal": "cycloid", "parabolic": "parabol", "uniform": "uniform"},
    **{"acceleration": "accelerat", "retardation": "retard", "deceleration": "decelerat", "velocity": "velocit"},
    **{"diameter": "diameter", "radius": "radius", "minimum": "minimum", "eccentricity": "eccentric"},
    **{"clockwise": "clockwise", "anticlockwise": "anticlockwise", "counterclockwise": "counterclockwise"},
}

OFTEN_MISSPELT |= {"follower": "follow", "rotation": "rotat", "revolution": "revol", "outstroke": "outstroke"}
OFTEN_MISSPELT |= {"remaining": "remain", "constant": "constan", "mushroom": "mushroom", "degrees": "degre"}

# Slips too short to be found by likeness. A copied PDF often loses "ff", "fi" and "fl".
SLIPS = {"rnm": "mm", "o set": "offset", "oset": "offset", "ofset": "offset", "pro le": "profile", "nife": "knife"}
SLIPS |= {"at faced": "flat faced", "at-faced": "flat-faced", "roler": "roller", "raduis": "radius", "kinfe": "knife"}
SLIPS |= {"accent": "ascent", "assent": "ascent", "decent": "descent", "decends": "descends", "retrun": "return"}
SLIPS |= {"dewll": "dwell", "duell": "dwell", "dweil": "dwell", "carn": "cam", "retum": "return", "retums": "returns"}

# Words run together are parted if each is one of these, and one is a key word.
KEY_WORDS = {*OFTEN_MISSPELT, "cam", "dwell", "dwells", "rise", "rises", "fall", "falls", "return", "returns", "lift"}
KEY_WORDS |= {"roller", "knife", "circle", "motion", "simple", "stroke", "ascent", "descent", "profile", "camshaft"}
KEY_WORDS |= {"offset", "least", "during"}
SMALL_WORDS = {"the", "of", "for", "with", "and", "in", "to", "is", "by", "next", "base", "edge", "edged", "then", "mm"}
SMALL_WORDS |= {"through", "first", "flat", "faced", "angle", "shm", "rotates", "has", "its", "over", "period", "draw"}

NUMBER_WORDS = {
    **{"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "eight": 8, "nine": 9, "ten": 10},
    **{"eleven": 11, "twelve": 12, "fifteen": 15, "twenty": 20, "thirty": 30, "forty": 40, "fifty": 50, "sixty": 60},
    **{"seventy": 70, "eighty": 80, "ninety": 90, "fourteen": 14, "sixteen": 16, "eighteen": 18},
}
FRACTION_WORDS = {"half": 2, "third": 3, "quarter": 4, "fourth": 4, "fifth": 5, "sixth": 6, "eighth": 8, "ninth": 9}
FRACTION_WORDS |= {"tenth": 10, "twelfth": 12}
MULTIPLE_WORDS = {"twice": 2, "double": 2, "thrice": 3}

# Words that give a direction beside a duration, and verbs that may be the arm's as well as the cam's.
PARTICLES = dict.fromkeys(("up", "away", "out"), "rise") | dict.fromkeys(("down", "back", "toward", "towards"), "fall")
TURNING_WORDS = {"turn", "pivot", "pivots", "rock", "rocks", "tilt", "tilts"}

# The first words of a side question, and the words of an instruction about the paper.
THEORY_WORDS = {"name", "state", "explain", "define", "describe", "list", "why", "differentiate", "compare", "classify"}
ASKING_WORDS = {"find", "determine", "calculate", "compute", "what", "tabulate", "estimate", "measure", "evaluate"}
DRAWING_WORDS = {"draw", "construct", "lay out", "layout", "set out", "plot", "design", "sketch", "find", "determine"}
COUNTED_WORDS = {"parts", "divisions", "sectors", "stations", "hours", "questions"}
LIMIT_WORDS = {"exceed", "exceeds", "limit", "limited", "below", "under", "less", "allowable", "permissible", "within"}
SHEET_WORDS = {"sheet", "page", "paper", "border", "margin", "diagram", "graph", "divisions", "baseline"}

# The headings of a pasted table's columns of numbers.
COLUMNS = (
    ("index", r"segment|step|stage|phase|event|interval|no\.?|s[lr]?\.? ?no|#"),
    ("from", r"from|start|starting|begin|initial"),
    ("to", r"to|end|ending|finish|final|cumulative"),
    ("time", r"time|(?:duration|period) ?[(,\[] ?s(?:ec\w*)?\b|seconds"),
    ("angle", r"angles?|rotation|range|degrees?|deg|duration|period|θ|β"),
    ("length", r"lift|travel|displacement|stroke|distance|height|rise|amount|position|mm"),
)

# What a number gives when these tags stand near it: (the given, the number's kind, the tags, a handicap).
# Words shared by several rules go to the one that has them closest, so a vague rule has a large handicap.
SIZE_RULES = (
    *(("base_radius", "length", tags, 0) for tags in (("base", "radius"), ("least", "radius"), ("base-radius",))),
    *(("base_diameter", "length", (subject, "diameter"), 0) for subject in ("base", "least")),
    ("base_size", "length", ("base",), 2.5),
    ("base_radius", "length", ("least-distance", "surface"), -1),
    ("base_radius", "length", ("nearest", "surface"), -1),
    ("base_radius", "length", ("surface", "centre"), 1),
    ("cam_radius", "length", ("radius",), 4.5),
    ("cam_diameter", "length", ("diameter",), 4.5),
    *(("prime_radius", "length", tags, 0) for tags in (("prime", "radius"), ("prime-radius",))),
    ("base_diameter", "length", ("base-diameter",), 0),
    ("prime_diameter", "length", ("prime", "diameter"), 0),
    ("prime_radius", "length", ("trace", "centre"), -1),
    *(("nearest_approach", "length", (tag,), 0) for tag in ("nearest", "least-distance")),
    ("nearest_approach", "length", ("lowest", "centre"), 0),
    ("nearest_approach", "length", ("kind", "centre"), 3),
    ("nearest_approach", "length", ("above", "centre"), 2),
    *(("roller_radius", "length", tags, 0) for tags in (("kind", "radius"), ("roller-radius",))),
    ("roller_diameter", "length", ("kind", "diameter"), 0),
    ("roller_size", "length", ("kind",), 3.5),
    ("shaft_diameter", "length", ("shaft", "diameter"), 0),
    ("shaft_radius", "length", ("shaft", "radius"), 0.3),
    ("shaft_size", "length", ("shaft",), 2.5),
    ("offset", "length", ("offset",), -0.5),
    ("offset", "length", ("axis", "centre"), 1),
    ("offset", "length", ("side", "centre"), 2),
    ("offset", "length", ("side", "axis"), 2),
    ("offset", "length", ("side",), 4),
    ("face_width", "length", ("width",), 0.5),
    ("face_width", "length", ("face", "long"), 0),
    ("face_width", "length", ("face", "diameter"), 0),
    ("face_width", "length", ("face",), 3.5),
    ("half_width", "length", ("face", "radius"), 0),
    ("half_width", "length", ("either-side",), -0.5),
    *(("arm_length", "length", tags, 0) for tags in (("arm", "long"), ("pivot", "trace"))),
    ("arm_length", "length", ("arm",), 2),
    ("length_of_arm", "length", ("long",), 3),
    ("pivot_distance", "length", ("pivot", "centre"), -1),
    ("pivot_distance", "length", ("pivots",), 0),
    ("pivot_distance", "length", ("pivot",), 3),
    ("metal", "length", ("metal",), -1),
    ("unused", "length", ("other-size",), 0),
    ("unused", "length", ("other-size", "diameter"), -0.2),
    ("min_curvature_radius", "length", ("curvature",), 0),
    *(("motion", "length", (tag,), 0.2) for tag in ("rise", "fall", "both", "stroke", "further")),
    ("max_pressure_angle", "angle", ("pressure",), 0),
    ("interval", "angle", ("interval",), 1),
    ("period", "time", ("cycle",), 0.5),
    *(("motion", kind, (tag,), 0) for kind in ("angle", "time") for tag in ("rise", "fall", "both", "dwell")),
    ("rpm", "bare", ("speed",), 0),
)
