"""SVG paths and files, as strands of points."""

import io
import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import svgelements
from defusedxml import ElementTree

from construct.errors import InputError, quoted
from construct.formats.outlines.circles import SAG
from construct.formats.outlines.limits import within_limit
from construct.formats.outlines.viewports import keep_what_shows, link, unit_sizes
from construct.formats.text import decode
from construct.formats.units import Unit
from construct.geometry.plane import Array, lengths

_MOST_COPIES = 20_000
_MALFORMED = (ValueError, TypeError, IndexError, AttributeError, ArithmeticError, RecursionError, KeyError)


def strands_of_path(text: str, unit: Unit) -> list[Array]:
    """A path typed in an exercise, where y is already up."""
    if stray := re.search(r"[^MmLlHhVvCcSsQqTtAaZz\deE.,+\-\s]|\A\s*[^Mm\s]", text):
        raise InputError(
            f"path: {quoted(text[stray.end() - 1 :][:20])} (character {stray.end()}) is not SVG path syntax. "
            "Start with M, and use only L, H, V, C, S, Q, T, A and Z."
        )
    try:
        return within_limit(_flattened(svgelements.Path(text), unit.size))
    except InputError:
        raise
    except _MALFORMED:
        raise InputError("path: a command has too few numbers, or ones it cannot use. Check each of them.") from None


def strands_of_svg(content: bytes, layers: Sequence[str]) -> tuple[list[Array], float | None]:
    """The shapes that show, about the origin of the file's own coordinates, with the millimetres in one of those."""
    try:
        root = ElementTree.fromstring(re.sub(r"\A\s*<\?xml[^>]*\?>", "", decode(content)))
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"not a sound SVG file ({error}). Export it again as plain SVG.") from None
    _refuse_runaway_copies(root)
    sizes = unit_sizes(root)
    keep_what_shows(root)
    try:
        drawing = svgelements.SVG.parse(io.BytesIO(ElementTree.tostring(root)), reify=False)
        named = [_layer(drawing, name) for name in layers]
        shapes = [shape for layer in named for shape in layer] if any(named[:1]) else _shown(drawing)
        flip = np.array([1, -sizes[1] / sizes[0] if sizes else -1])
        strands = within_limit(strand * flip for shape in shapes for strand in _placed(shape, sizes[0] if sizes else 1))
        return strands, sizes and sizes[0]
    except InputError:
        raise
    except _MALFORMED:
        raise InputError("a shape in the SVG file cannot be read. Export it again as plain SVG.") from None


def _layer(drawing: Any, name: str) -> list[Any]:
    named = (each for each in drawing.elements() if str(getattr(each, "id", "")).lower() == name)
    return next(filter(None, map(_shown, named)), [])


def _shown(element: Any) -> list[Any]:
    members = element.select() if hasattr(element, "select") else [element]
    return [each for each in members if isinstance(each, svgelements.Shape) and not _is_invisible(each.values)]


def _is_invisible(style: dict[str, Any]) -> bool:
    is_clear = re.fullmatch(r"0*\.?0*%?", str(style.get("opacity", "1")).strip() or "1")
    return style.get("visibility") in ("hidden", "collapse") or bool(is_clear)


def _placed(shape: Any, size: float) -> Iterator[Array]:
    """It is flattened before it is transformed, since the library's arcs do not survive a skew."""
    matrix = shape.transform
    linear, shift = np.array([[matrix.a, matrix.b], [matrix.c, matrix.d]]), [float(matrix.e), float(matrix.f)]
    if stretch := float(np.abs(linear).max()) * size:
        for strand in _flattened(shape.segments(transformed=False), stretch):
            yield strand / stretch @ linear + shift


def _refuse_runaway_copies(root: Any) -> None:
    """A few nested <use> elements can stand for millions of shapes."""
    named = {element.get("id"): element for element in root.iter()}
    pending, copies = [root], 0
    while pending:
        for element in pending.pop().iter():
            if element.tag.endswith("use") and (target := named.get(link(element))) is not None:
                pending.append(target)
                copies += sum(1 for _ in target.iter())
                if copies > _MOST_COPIES:
                    raise InputError(f"the drawing is past the limit of {_MOST_COPIES:,} cloned shapes. Unlink them.")


def _flattened(path: Any, size: float) -> Iterator[Array]:
    """One strand for each subpath."""
    pieces: list[Array] = []
    for segment in path:
        if isinstance(segment, svgelements.Move):
            if pieces:
                yield np.concatenate(pieces)
            pieces = [np.array([tuple(segment.end)], dtype=float) * size]
        elif isinstance(segment, svgelements.Linear):
            pieces.append(np.array([tuple(segment.end)], dtype=float) * size)
        else:
            with np.errstate(over="raise", invalid="raise"):
                coarse = np.asarray(segment.npoint(np.linspace(0, 1, 17))) * size
                sag = float(lengths(np.diff(coarse, 2, axis=0)).max()) / 8
            count = min(math.ceil(16 * math.sqrt(sag / SAG)), 4000)
            pieces.append(np.asarray(segment.npoint(np.linspace(0, 1, count + 2)))[1:] * size)
    if pieces:
        yield np.concatenate(pieces)
