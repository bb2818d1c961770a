"""The other ways in which people write the keys and words of an exercise file."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

KEYS: Mapping[str, Sequence[str]] = {
    "units": ("unit",),
    "segments": ("segment",),
    "parts": ("part",),
    "base_radius": ("base circle radius", "minimum radius", "min radius", "least radius"),
    "nearest_approach": ("prime radius", "prime circle radius"),
    "rotation": ("direction",),
    "rpm": ("speed",),
    "lead": ("pitch",),
    "shaft_diameter": ("camshaft diameter",),
    "kind": ("type",),
    "diameter": ("roller diameter",),
    "radius": ("roller radius",),
    "offset": ("eccentricity",),
    "motion": ("type",),
    "lift": ("stroke", "displacement", "swing"),
    "angle": ("degrees", "cam angle"),
    "seconds": ("time",),
    "centre": ("center",),
    "spring_rate": ("stiffness", "spring stiffness", "spring constant"),
}
WORDS: Mapping[str, Sequence[str]] = {
    "mm": ("millimetre", "millimetres", "millimeter", "millimeters"),
    "cm": ("centimetre", "centimetres", "centimeter", "centimeters"),
    "in": ("inch", "inches"),
    "dividers": ("divider",),
    "arcs": ("arc",),
    "clockwise": ("cw",),
    "anticlockwise": ("ccw", "acw", "counterclockwise"),
    "knife-edge": ("knife", "knife edged", "point", "pointed", "wedge"),
    "flat": ("flat face", "flat faced", "mushroom"),
    "spherical": ("sphere", "spherical face", "spherical faced"),
    "rise": ("rises", "lift", "up", "ascent", "outstroke", "outward"),
    "fall": ("falls", "return", "returns", "return stroke", "down", "descent", "drop", "lower", "inward"),
    "dwell": ("dwells", "rest", "pause", "hold"),
    "uv": ("uniform velocity", "constant velocity", "uniform", "linear", "cv"),
    "modified-uv": ("modified uniform velocity", "modified constant velocity", "modified uniform"),
    "shm": ("harmonic", "simple harmonic"),
    "uar": (
        *("parabolic", "uarm", "uniform acceleration", "constant acceleration"),
        *("uniform acceleration and retardation", "uniform acceleration and deceleration"),
    ),
    "cycloidal": ("cycloid",),
    "poly345": ("345", "345 polynomial", "polynomial 345"),
    "poly4567": ("4567", "4567 polynomial", "polynomial 4567"),
    "modified-sine": ("modified sinusoidal", "modified sinusoid", "mod sine"),
    "modified-trapezoid": ("modified trapezoidal", "mod trap"),
    "cubic": ("23", "23 polynomial", "poly23", "cubic polynomial"),
    "up": ("upward", "upwards", "top", "above"),
    "down": ("downward", "downwards", "bottom", "below"),
    "left": ("leftward", "leftwards"),
    "right": ("rightward", "rightwards"),
    "plate-cam": ("plate", "disc cam", "disk cam", "radial cam"),
    "face-cam": ("grooved cam",),
    "wedge-cam": ("wedge", "translating cam"),
    "drum-cam": ("drum", "cylindrical cam", "barrel cam"),
    "swash-plate": ("swash plate cam",),
    "linkage": ("link mechanism",),
    "cycloid": ("trochoid",),
    "spiral": ("archimedean spiral",),
}


def standard_form(written: object, choices: Sequence[str], synonyms: Mapping[str, Sequence[str]]) -> str | None:
    """The choice that is meant, whatever its case, spaces, hyphens and full stops; None if there is none."""
    if written in choices:
        return str(written)
    meanings = {_letters(other): choice for choice in choices for other in synonyms.get(choice, ())}
    meanings |= {_letters(choice): choice for choice in choices}
    letters = _letters(str(written)[:100])
    return meanings.get(letters) or meanings.get(re.sub("(?:motion|follower)$", "", letters))


def _letters(text: str) -> str:
    return re.sub(r"[\s_.‐‑–\u200b-]", "", unicodedata.normalize("NFKC", text).casefold().replace("&", "and"))
