"""Pictures as SVG and as PNG. No figure is made and no setting changed, so threads may share it."""

import io
import threading
import warnings
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.path import Path

from construct.drawing.fonts import CAP_HEIGHT, FAMILY, LABEL_SIZE, face_of, font_file, text_width
from construct.drawing.pens import Pen
from construct.drawing.picture import Label, PenStroke, Picture
from construct.geometry.plane import Point

if TYPE_CHECKING:
    from matplotlib.backend_bases import RendererBase

_POINTS = 72 / 25.4
_MOST_PIXELS = 50e6
_AGG = threading.Lock()  # its fonts are cached between renderers
_COMMANDS = {int(Path.MOVETO): "M", int(Path.LINETO): "L", int(Path.CURVE3): "Q", int(Path.CURVE4): "C"}


def svg(picture: Picture, layered: bool = True, centred: bool = False) -> str:
    """An SVG sized in millimetres.

    A `layered` one has a named group for each layer. Otherwise it has no ids, so a page can hold many.
    If `centred`, the figure's own origin is the SVG's.
    """
    corner, height = Point(0, 0), picture.height
    if layered and centred and picture.origin:
        corner = Point(-round(picture.origin.x, 2), round(picture.origin.y, 2) - height)

    def elements(strokes: Iterable[PenStroke], labels: Iterable[Label]) -> str:
        return _paths(strokes, height) + "".join(_text(label, height) for label in labels)

    if layered:
        shift = f' transform="translate({corner.x:g} {corner.y:g})"' if corner.length else ""
        namespace = ' xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'
        body = "".join(
            f'\n<g id="{layer.name}" inkscape:groupmode="layer" inkscape:label="{escape(layer.title)}"{shift}>'
            f"{elements(layer.strokes, layer.labels)}</g>"
            for layer in picture.layers
        )
    else:
        # The last two layers, the new work and its lettering, must stay on top.
        earlier, namespace = picture.layers[:-2], ""
        strokes = [stroke for layer in earlier for stroke in layer.strokes]
        body = elements(strokes, [label for layer in earlier for label in layer.labels])
        body += "".join(elements(layer.strokes, layer.labels) for layer in picture.layers[-2:])
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg"{namespace} width="{picture.width:g}mm" height="{height:g}mm" '
        f'viewBox="{corner.x:g} {corner.y:g} {picture.width:g} {height:g}" role="img" font-family="{FAMILY}" '
        f'font-size="{LABEL_SIZE}" text-anchor="middle" stroke-linejoin="round">'
        f"<title>{escape(picture.title)}</title>{body}</svg>"
    )


def _paths(strokes: Iterable[PenStroke], height: float) -> str:
    """One element for each pen."""
    outlines: dict[Pen, list[str]] = {}
    for stroke in strokes:
        outlines.setdefault(stroke.pen, []).append(_outline(stroke, height))
    return "".join(f'<path d="{"".join(own)}" {_attributes(pen)}/>' for pen, own in outlines.items())


@lru_cache(512)  # a layer shows again in every later step
def _outline(stroke: PenStroke, height: float) -> str:
    points = (np.asarray(stroke.path.vertices) * (1, -1) + (0, height)).round(2) + 0.0
    codes = stroke.path.codes
    if codes is None:
        codes = np.where(np.arange(len(points)), Path.LINETO, Path.MOVETO)
    words, before = [], None
    for (x, y), code in zip(points.tolist(), np.asarray(codes).tolist(), strict=True):
        if code in _COMMANDS:
            repeats = code == before and _COMMANDS[code] != "M"
            words.append(f"{' ' if repeats else _COMMANDS[code]}{x:.10g} {y:.10g}")
        else:
            words.append("z")
        before = code
    return "".join(words)


def _attributes(pen: Pen) -> str:
    """Attributes and not a style, which a page's content security policy would block."""
    attributes = f'fill="{pen.fill or "none"}"'
    if pen.fill and pen.opacity < 1:
        attributes += f' fill-opacity="{pen.opacity:g}"'
    if not pen.width:
        return attributes
    dashes = ",".join(f"{dash:g}" for dash in pen.dashes)
    ends = f'stroke-dasharray="{dashes}"' if dashes else 'stroke-linecap="round"'
    return f'{attributes} stroke="{pen.colour}" stroke-width="{round(pen.width, 3):g}" {ends}'


def _text(label: Label, height: float) -> str:
    x, y = label.at.x, height - label.at.y + CAP_HEIGHT * label.size / 2
    size = "" if label.size == LABEL_SIZE else f' font-size="{label.size:g}"'
    anchor = "" if label.centred else ' text-anchor="start"'
    return f'<text x="{x:.2f}" y="{y:.2f}" fill="{label.colour}"{size}{anchor}>{escape(label.text)}</text>'


def png(picture: Picture, dpi: float = 200) -> bytes:
    """A PNG on white that records its resolution, so that it prints at its true size."""
    from matplotlib.backends.backend_agg import RendererAgg
    from PIL import Image

    dpi = min(dpi, 25.4 * (_MOST_PIXELS / (picture.width * picture.height)) ** 0.5)
    dots = dpi / 25.4
    with _AGG:
        renderer = RendererAgg(round(picture.width * dots), round(picture.height * dots), dpi)
        for layer in picture.layers:
            for stroke in layer.strokes:
                _paint(renderer, stroke, dots)
            for label in layer.labels:
                _letter(renderer, label, dots, picture.height)
        drawn = Image.fromarray(np.asarray(renderer.buffer_rgba()))
    image = Image.new("RGB", drawn.size, "white")
    image.paste(drawn, mask=drawn)
    output = io.BytesIO()
    image.save(output, "PNG", dpi=(dpi, dpi))
    return output.getvalue()


def _paint(renderer: "RendererBase", stroke: PenStroke, dots: float) -> None:
    from matplotlib.colors import to_rgba
    from matplotlib.transforms import Affine2D

    pen, context = stroke.pen, renderer.new_gc()
    context.set_foreground(pen.colour)
    context.set_linewidth(pen.width * _POINTS)
    context.set_capstyle("butt" if pen.dashes else "round")
    context.set_snap(False)
    if pen.dashes:
        context.set_dashes(0, [dash * _POINTS for dash in pen.dashes])
    path = Path(stroke.path.vertices, stroke.path.codes)
    path.should_simplify = False  # it would drop the dots
    renderer.draw_path(context, path, Affine2D().scale(dots), to_rgba(pen.fill, pen.opacity) if pen.fill else None)


def _letter(renderer: "RendererBase", label: Label, dots: float, height: float) -> None:
    """Each run of letters in the first font that has it."""
    from matplotlib.font_manager import FontProperties, fontManager

    context, left, size = renderer.new_gc(), label.box.left, label.size * _POINTS
    context.set_foreground(label.colour)
    for face, letters in groupby(label.text, face_of):
        if face:
            font = FontProperties(fname=font_file(face), size=size)
        else:
            installed = {entry.name for entry in fontManager.ttflist if "Sans" in entry.name and entry.weight == 400}
            font = FontProperties(sorted(installed), size=size)
        run = "".join(letters)
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # a letter that no font has is a box
            renderer.draw_text(context, left * dots, (height - label.box.bottom) * dots, run, font, 0)
        left += text_width(run, label.size)
