"""Pictures replayed on matplotlib's renderers. No figure is made and no setting changed, so threads may share it."""

import io
import re
import threading
import warnings
from collections.abc import Iterable
from functools import lru_cache
from html import escape

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from construct.drawing.fonts import CAP_HEIGHT, FAMILY, FONT_FILE, LABEL_SIZE, advance
from construct.drawing.picture import Label, Layer, Picture, Stroke, merged
from construct.geometry.plane import Point

_POINTS = 72 / 25.4
_MOST_PIXELS = 50e6
_AGG = threading.Lock()  # its fonts are cached between renderers


def _paint(renderer: RendererBase, strokes: Iterable[Stroke], to_device: Affine2D, pen_scale: float) -> None:
    for stroke in strokes:
        pen, context = stroke.pen, renderer.new_gc()
        context.set_foreground(pen.colour)
        context.set_linewidth(round(pen.width * pen_scale, 3))
        context.set_capstyle("butt" if pen.dashes else "round")
        context.set_snap(False)
        if pen.dashes:
            context.set_dashes(0, [dash * pen_scale for dash in pen.dashes])
        path = Path(np.asarray(stroke.path.vertices).round(2), stroke.path.codes)
        path.should_simplify = False
        renderer.draw_path(context, path, to_device, to_rgba(pen.fill, pen.opacity) if pen.fill else None)


def svg(picture: Picture, layered: bool = True, centred: bool = False) -> str:
    """An SVG sized in millimetres.

    A `layered` one has a named group for each layer. Otherwise it has no ids, so a page can hold many.
    If `centred`, the figure's own origin is the SVG's.
    """
    output = io.StringIO()
    renderer = RendererSVG(picture.width, picture.height, output, metadata={"Date": None})
    corner = Point(0, 0)
    if layered and centred and picture.origin:
        corner = Point(-round(picture.origin.x, 2), round(picture.origin.y, 2) - picture.height)

    def elements(layer: Layer) -> str:
        renderer.writer.flush()
        output.seek(0)
        output.truncate()
        _paint(renderer, layer.strokes, Affine2D(), 1)
        paths = re.sub(r"\s+(?=[MLCz\"<])|(?<=[MLCz])\s+", "", output.getvalue().strip())
        paths = re.sub(r'style="([^"]*)"', lambda style: _attributes(style[1]), paths)
        paths = re.sub(r"<path style=[^>]*>", "", paths)  # those that lay wholly outside the frame
        return paths + "".join(_text(label, picture.height) for label in layer.labels)

    if layered:
        shift = f' transform="translate({corner.x:g} {corner.y:g})"' if corner.length else ""
        namespace = ' xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'
        body = "".join(
            f'\n<g id="{layer.name}" inkscape:groupmode="layer" inkscape:label="{escape(layer.title)}"{shift}>'
            f"{elements(layer)}</g>"
            for layer in picture.layers
        )
    else:
        # The last two layers, the new work and its lettering, must stay on top.
        earlier = merged(stroke for layer in picture.layers[:-2] for stroke in layer.strokes)
        labels = [label for layer in picture.layers[:-2] for label in layer.labels]
        namespace, body = "", "".join(map(elements, [Layer("", "", earlier, labels), *picture.layers[-2:]]))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg"{namespace} width="{picture.width:g}mm" height="{picture.height:g}mm" '
        f'viewBox="{corner.x:g} {corner.y:g} {picture.width:g} {picture.height:g}" role="img" '
        f'font-family="{FAMILY}" font-size="{LABEL_SIZE}" text-anchor="middle" stroke-linejoin="round">'
        f"<title>{escape(picture.title)}</title>{body}</svg>"
    )


@lru_cache(256)
def _attributes(style: str) -> str:
    """A style as attributes, which a page's content security policy does not block."""
    return " ".join('{}="{}"'.format(*map(str.strip, rule.split(":"))) for rule in style.split(";"))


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
            _paint(renderer, layer.strokes, Affine2D().scale(dots), _POINTS)
            for label in layer.labels:
                _letter(renderer, label, dots, picture.height)
        drawn = Image.fromarray(np.asarray(renderer.buffer_rgba()))
    image = Image.new("RGB", drawn.size, "white")
    image.paste(drawn, mask=drawn)
    output = io.BytesIO()
    image.save(output, "PNG", dpi=(dpi, dpi))
    return output.getvalue()


def _letter(renderer: RendererBase, label: Label, dots: float, height: float) -> None:
    from matplotlib.font_manager import FontProperties, fontManager

    font = FontProperties(fname=FONT_FILE, size=label.size * _POINTS)
    if None in map(advance, label.text):
        others = sorted({entry.name for entry in fontManager.ttflist if "Sans" in entry.name and entry.weight == 400})
        font = FontProperties(["DejaVu Sans", *others], size=label.size * _POINTS)
    context = renderer.new_gc()
    context.set_foreground(label.colour)
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # a letter that no font has shows as a box
        renderer.draw_text(context, label.box.left * dots, (height - label.box.bottom) * dots, label.text, font, 0)
