"""Pictures written straight onto a PDF's pages, in places that WeasyPrint has left for them.

Parsing and replaying them as SVG would take a third of a handout's time, and its lettering would be unevenly spaced.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import Any

import numpy as np
import pydyf
from markupsafe import Markup
from matplotlib.path import Path

from construct.drawing.fonts import face_of
from construct.drawing.pens import Pen
from construct.drawing.picture import Label, PenStroke, Picture
from construct.drawing.render import svg
from construct.handout.embedding import EmbeddedFonts

_POINTS = 72 / 25.4  # in a millimetre
_POINTS_IN_PIXEL = 72 / 96
_OPERATORS = {int(Path.MOVETO): "m", int(Path.LINETO): "l", int(Path.CURVE4): "c"}


class Painter:
    """Give `place` to a template, and `paint` to WeasyPrint as its finisher."""

    def __init__(self) -> None:
        self._pictures: dict[str, Picture] = {}

    def place(self, picture: Picture) -> Markup:
        if not all(face_of(letter) for label in picture.labels for letter in label.text):
            return Markup(svg(picture, layered=False))  # only WeasyPrint can look among the machine's fonts
        name = f"picture-{len(self._pictures) + 1}"
        self._pictures[name] = picture
        size = f"width: {picture.width:g}mm; height: {picture.height:g}mm"
        return Markup(f'<div class="picture" id="{name}" style="{size}"></div>')

    def paint(self, document: Any, pdf: Any) -> None:
        def followed(entry: Any) -> Any:
            return pdf.objects[int(entry.split()[0])] if isinstance(entry, bytes) else entry

        if not self._pictures:
            return
        pictures = self._pictures.values()
        fonts = EmbeddedFonts(pdf, "".join(label.text for picture in pictures for label in picture.labels))
        pens = {stroke.pen for picture in pictures for layer in picture.layers for stroke in layer.strokes}
        tints = {_tint(pen): pydyf.Dictionary({"ca": pen.opacity}) for pen in sorted(pens, key=_tint)}
        pdf.add_object(save := pydyf.Stream([b"q"]))
        for page, entry in zip(document.pages, map(followed, pdf.page_references), strict=True):
            operators = ["Q"]
            for name, (left, top, *_) in page.anchors.items():
                if picture := self._pictures.get(name):
                    bottom = (page.height - top) * _POINTS_IN_PIXEL - picture.height * _POINTS
                    operators += _picture(picture, left * _POINTS_IN_PIXEL, bottom, fonts)
            pdf.add_object(stream := pydyf.Stream(["\n".join(operators).encode()], compress=True))
            entry["Contents"] = pydyf.Array([save.reference, entry["Contents"], stream.reference])
            resources = followed(entry["Resources"])
            followed(resources.setdefault("Font", pydyf.Dictionary())).update(fonts.references)
            followed(resources.setdefault("ExtGState", pydyf.Dictionary())).update(tints)


def _picture(picture: Picture, left: float, bottom: float, fonts: EmbeddedFonts) -> Iterator[str]:
    yield f"q {_POINTS:.6f} 0 0 {_POINTS:.6f} {left:.3f} {bottom:.3f} cm 1 j"
    yield f"0 0 {picture.width:g} {picture.height:g} re W n"
    for layer in picture.layers:
        yield from map(_stroke, layer.strokes)
        if layer.labels:
            yield f"q {1 / _POINTS:.7f} 0 0 {1 / _POINTS:.7f} 0 0 cm"  # so that a reader is told the true size
            yield from (_label(label, fonts) for label in layer.labels)
            yield "Q"
    yield "Q"


def _label(label: Label, fonts: EmbeddedFonts) -> str:
    runs = " ".join(fonts.shown("".join(letters), label.size * _POINTS) for _, letters in groupby(label.text, face_of))
    box = label.box
    return f"BT {_colour(label.colour)} rg {box.left * _POINTS:.2f} {box.bottom * _POINTS:.2f} Td {runs} ET"


@lru_cache(512)  # a layer shows again in every later step
def _stroke(stroke: PenStroke) -> str:
    pen, path = stroke.pen, stroke.path
    codes = path.codes if path.codes is not None else [Path.MOVETO] + [Path.LINETO] * (len(path) - 1)
    words, controls = [], 0
    for (x, y), code in zip(np.asarray(path.vertices).tolist(), np.asarray(codes).tolist(), strict=True):
        controls = (controls + 1) % 3 if _OPERATORS.get(code) == "c" else 0
        words.append("h" if code not in _OPERATORS else f"{x:.2f} {y:.2f} {'' if controls else _OPERATORS[code]}")
    painting = "B" if pen.fill and pen.width else "f" if pen.fill else "S" if pen.width else "n"
    return f"q {_pen(pen)} {' '.join(words)} {painting} Q"


@cache
def _pen(pen: Pen) -> str:
    ends = f"[{' '.join(f'{dash:g}' for dash in pen.dashes)}] 0 d 0 J" if pen.dashes else "1 J"
    fill = f" /{_tint(pen)} gs {_colour(pen.fill)} rg" if pen.fill else ""
    return f"{pen.width:.3f} w {_colour(pen.colour)} RG {ends}{fill}"


def _tint(pen: Pen) -> str:
    return f"Tint{round(100 * pen.opacity)}"


@cache
def _colour(colour: str) -> str:
    return " ".join(f"{level / 255:.3f}" for level in bytes.fromhex(colour.removeprefix("#")))
