"""SVG paths and files, as strands of points."""

import io
import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import svgelements
from defusedxml import ElementTree

from construct.errors import InputError, quoted
from construct.formats.outlines.circles import SAG
from construct.formats.outlines.strands import within_limit
from construct.formats.text import decode
from construct.formats.units import Unit
from construct.geometry.plane import Array, lengths

_PHYSICAL = {"mm": 1.0, "cm": 10.0, "in": 25.4, "pt": 25.4 / 72, "pc": 25.4 / 6}
_MOST_COPIES = 20_000
_MALFORMED = (ValueError, TypeError, IndexError, AttributeError, ArithmeticError, RecursionError, KeyError)


def strands_of_path(text: str, unit: Unit) -> Iterator[Array]:
    """A path typed in an exercise, where y is already up."""
    if stray := re.search(r"[^MmLlHhVvCcSsQqTtAaZz\deE.,+\-\s]|\A\s*[^Mm\s]", text):
        raise InputError(
            f"path: {quoted(text[stray.end() - 1 :][:20])} (character {stray.end()}) is not SVG path syntax. "
            "Start with M, and use only L, H, V, C, S, Q, T, A and Z."
        )
    try:
        yield from _flattened(svgelements.Path(text), unit.size)
    except _MALFORMED:
        raise InputError("path: a command has too few numbers, or ones it cannot use. Check each of them.") from None


def strands_of_svg(content: bytes, unit: Unit, assumptions: list[str], every_layer: bool = False) -> list[Array]:
    """A file's shapes, about the origin of its own coordinates."""
    try:
        root = ElementTree.fromstring(re.sub(r"\A\s*<\?xml[^>]*\?>", "", decode(content)))
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"not a sound SVG file ({error}). Export it again as plain SVG.") from None
    _refuse_runaway_copies(root)
    size = _unit_size(root)
    if size is None:
        assumptions.append(f"The SVG file gives no physical size, so its coordinates are taken as {unit.name}.")
    for name in ("viewBox", "width", "height", "x", "y"):
        root.attrib.pop(name, None)  # the viewport would move the origin
    for element in root.iter():
        element[:] = [child for child in element if not child.tag.endswith(("image", "text", "title"))]
        element.attrib.setdefault("d", "")  # the library trips over a path with no data
        if element.get("{http://www.inkscape.org/namespaces/inkscape}label", "").lower() == "outline":
            element.set("id", "outline")
    try:
        drawing = svgelements.SVG.parse(io.BytesIO(ElementTree.tostring(root)), reify=False)
        named = next(
            (each for each in drawing.elements() if str(getattr(each, "id", "")).lower() == "outline"), drawing
        )
        named = drawing if every_layer else named
        members = named.select() if isinstance(named, svgelements.Group) else [named]
        return within_limit(
            strand * (1, -1)
            for shape in members
            if isinstance(shape, svgelements.Shape) and shape.values.get("visibility") != "hidden"
            for strand in _flattened(abs(svgelements.Path(shape)), size or unit.size)
        )
    except InputError:
        raise
    except _MALFORMED:
        raise InputError("a shape in the SVG file cannot be read. Export it again as plain SVG.") from None


def _unit_size(root: Any) -> float | None:
    """Millimetres to one unit of the file's coordinates, if it says."""
    width = re.fullmatch(r"\s*(\d*\.?\d+)\s*(mm|cm|in|pt|pc)\s*", root.get("width", ""))
    if not width:
        return None
    box = re.findall(r"[-+]?\d*\.?\d+(?:[eE][-+]?\d+)?", root.get("viewBox", ""))
    return float(width[1]) * _PHYSICAL[width[2]] / float(box[2]) if len(box) == 4 and float(box[2]) > 0 else 25.4 / 96


def _refuse_runaway_copies(root: Any) -> None:
    """A few nested <use> elements can stand for millions of shapes."""
    named = {element.get("id"): element for element in root.iter()}
    pending, copies = [root], 0
    while pending:
        for element in pending.pop().iter():
            link = next((value for key, value in element.attrib.items() if key.endswith("href")), "")
            if element.tag.endswith("use") and (target := named.get(link[1:])) is not None:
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
