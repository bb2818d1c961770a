"""The handouts' fonts, cut down to what a page is likely to need so that it loads quickly on a phone."""

import io

from construct.drawing.fonts import BOLD, HEADING, REGULAR, TYPEFACES, font_file

FACES = (REGULAR, BOLD, HEADING)
LICENCE = TYPEFACES / "LICENSE-IBM-Plex.txt"
# Latin, Greek, then punctuation, subscripts, fractions, arrows and the signs of mathematics.
_KEPT = (range(0x20, 0x180), range(0x391, 0x3CA), range(0x2000, 0x2300))


def web_font(face: str) -> bytes:
    from fontTools import subset, ttLib

    options = subset.Options(hinting=False, layout_features=["kern", "liga", "tnum"], name_IDs=["*"])
    options.drop_tables += ["meta"]
    cutter, output = subset.Subsetter(options), io.BytesIO()
    cutter.populate(unicodes=[code for block in _KEPT for code in block])
    with ttLib.TTFont(font_file(face), recalcTimestamp=False) as font:
        cutter.subset(font)
        font.flavor = "woff2"
        font.save(output)
    return output.getvalue()
