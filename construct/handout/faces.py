"""The shipped fonts as CSS rules."""

import base64
from functools import cache

from construct.drawing import fonts

# Each font's family, weight and style. Pango takes the nearest weight, and a browser slants its own italic.
_ON_SCREEN = {
    fonts.REGULAR: (fonts.SANS_FAMILY, 400, "normal"),
    fonts.BOLD: (fonts.SANS_FAMILY, 600, "normal"),
    fonts.HEADING: (fonts.SERIF_FAMILY, 600, "normal"),
}
_IN_PRINT = _ON_SCREEN | {
    fonts.ITALIC: (fonts.SANS_FAMILY, 400, "italic"),
    fonts.FALLBACK: (fonts.FALLBACK_FAMILY, 400, "normal"),
}


def _rule(address: str, family: str, weight: int, style: str) -> str:
    described = f'font-family: "{family}"; font-weight: {weight}; font-style: {style}'
    return f'@font-face {{ {described}; src: url("{address}") }}\n'


def printing_faces() -> str:
    """For WeasyPrint, which reads the files."""
    return "".join(_rule(fonts.font_file(face).resolve().as_uri(), *how) for face, how in _IN_PRINT.items())


@cache
def embedded_faces() -> str:
    """For a page that must stand alone. They add about 120 kB to it."""

    def address(face: str) -> str:
        content = fonts.font_file(face).with_suffix(".woff2").read_bytes()
        return f"data:font/woff2;base64,{base64.b64encode(content).decode()}"

    return "".join(_rule(address(face), *how) for face, how in _ON_SCREEN.items())
