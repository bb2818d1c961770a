"""The size of lettering. It is measured in DejaVu Sans, which is as wide as any font a viewer falls back on."""

from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font, LoadFlags

FONT_FILE = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
FAMILY = "DejaVu Sans,Verdana,sans-serif"
CAP_HEIGHT = 0.729  # of the font size
LABEL_SIZE = 3.45  # mm, so that capitals and figures stand 2.5 mm high


@cache
def advance(letter: str) -> float | None:
    """A letter's width at size 1, or None if the font lacks it."""
    font = FT2Font(str(FONT_FILE))  # one for each call, as threads cannot share it
    if not font.get_char_index(ord(letter)):
        return None
    return font.load_char(ord(letter), LoadFlags.NO_SCALE).horiAdvance / font.units_per_EM


def text_width(text: str, size: float = LABEL_SIZE) -> float:
    widths = map(advance, text)
    return size * sum(1.05 if width is None else width for width in widths)


def shortened(text: str, width: float, size: float = LABEL_SIZE) -> str:
    """As much of a text as fits a width."""
    if text_width(text, size) <= width:
        return text
    while text and text_width(f"{text}…", size) > width:
        text = text[:-1]
    return f"{text.rstrip()}…"
