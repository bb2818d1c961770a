"""The fonts that are shipped, and the width of words set in them.

Text and lettering are IBM Plex. DejaVu Sans supplies the signs and alphabets that Plex lacks.
"""

import threading
from functools import cache, lru_cache
from pathlib import Path

from matplotlib.ft2font import FT2Font, LoadFlags

TYPEFACES = Path(__file__).parent / "typefaces"
REGULAR, BOLD, ITALIC = "IBMPlexSans-Regular", "IBMPlexSans-SemiBold", "IBMPlexSans-Italic"
HEADING, FALLBACK = "IBMPlexSerif-SemiBold", "DejaVuSans"

# A page names the shipped fonts so, lest another version that the machine has should take their place.
SANS_FAMILY, SERIF_FAMILY, FALLBACK_FAMILY = "Construct Sans", "Construct Serif", "Construct Signs"
FAMILY = f"{SANS_FAMILY},{FALLBACK_FAMILY},IBM Plex Sans,Arial,sans-serif"
HEADING_FAMILY = f"{SERIF_FAMILY},{FAMILY}"

CAP_HEIGHT = 0.698  # of the font size
LABEL_SIZE = 3.6  # mm, so that capitals and figures stand 2.5 mm high
_UNKNOWN_WIDTH = 1.05  # of the font size: a Chinese character's, which is as wide as any
_MEASURING = threading.Lock()  # a font holds the last letter that was loaded


def font_file(face: str) -> Path:
    return TYPEFACES / f"{face}.ttf"


@cache
def _font(face: str) -> FT2Font:
    return FT2Font(str(font_file(face)))


def face_of(letter: str, face: str = REGULAR) -> str | None:
    """The shipped font that sets a letter, if any has it."""
    with _MEASURING:
        return next((each for each in (face, FALLBACK) if _font(each).get_char_index(ord(letter))), None)


@cache
def _advance(letter: str, face: str) -> float:
    """A letter's width at size 1."""
    if not (found := face_of(letter, face)):
        return _UNKNOWN_WIDTH
    with _MEASURING:
        font = _font(found)
        return font.load_char(ord(letter), LoadFlags.NO_SCALE).horiAdvance / font.units_per_EM


@lru_cache(4096)
def text_width(text: str, size: float = LABEL_SIZE, face: str = REGULAR) -> float:
    return size * sum(_advance(letter, face) for letter in text)


def shortened(text: str, width: float, size: float = LABEL_SIZE) -> str:
    """As much of a text as fits a width."""
    if text_width(text, size) <= width:
        return text
    while text and text_width(f"{text}…", size) > width:
        text = text[:-1]
    return f"{text.rstrip()}…"
