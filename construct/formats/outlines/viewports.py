"""The parts of SVG that say how large a drawing is and what of it is drawn, settled before its shapes are read."""

import re
from typing import Any
from xml.etree.ElementTree import SubElement

_PIXEL = 25.4 / 96
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "in": 25.4, "pt": 25.4 / 72, "pc": 25.4 / 6, "q": 0.25}
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_NEVER_DRAWN = ("image", "text", "title", "desc", "metadata", "mask", "marker", "clipPath", "pattern", "foreignObject")
_INKSCAPE_LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"


def unit_sizes(root: Any) -> tuple[float, float] | None:
    """Millimetres to one unit of the file's coordinates, across and up, if it says."""
    width, height = (_millimetres(_property(root, name)) for name in ("width", "height"))
    if not width and not height:
        return None
    box = _view_box(root)
    return _scales(root, box, width, height) if box else (_PIXEL, _PIXEL)


def keep_what_shows(root: Any) -> None:
    for name in ("viewBox", "width", "height", "x", "y", "preserveAspectRatio"):
        root.attrib.pop(name, None)  # the viewport would move the origin
    root.set("style", re.sub(r"(?<![\w-])(?:width|height)\s*:[^;]*", "", root.get("style", "")))
    symbols = {element.get("id"): element for element in root.iter() if _tag(element) == "symbol"}
    for element in list(root.iter()):
        element[:] = [child for child in element if _tag(child) not in (*_NEVER_DRAWN, "symbol")]
        element.attrib.setdefault("d", "")  # the library trips over a path with no data
        if element.get(_INKSCAPE_LABEL, "").lower() == "outline":
            element.set("id", "outline")
        if _tag(element) == "use" and (symbol := symbols.get(link(element))) is not None:
            _fit_symbol(element, symbol)
    # A symbol shows only where it is used, which is what a group among the definitions does.
    namespace = root.tag.removesuffix("svg")
    definitions = SubElement(root, f"{namespace}defs")
    for name, symbol in symbols.items():
        SubElement(definitions, f"{namespace}g", id=name or "").extend(symbol)


def link(element: Any) -> str:
    """The id that a <use> names."""
    return next((value for key, value in element.attrib.items() if key.endswith("href")), "")[1:]


def _fit_symbol(use: Any, symbol: Any) -> None:
    width, height = (_number(use.attrib.pop(name, "") or symbol.get(name, "")) for name in ("width", "height"))
    if (box := _view_box(symbol)) and width and height:
        across, up = _scales(symbol, box, width, height)
        x, y = (_number(use.attrib.pop(name, "")) for name in "xy")
        x, y = x + (width - across * box[2]) / 2, y + (height - up * box[3]) / 2
        fitted = f"translate({x},{y}) scale({across},{up}) translate({-box[0]},{-box[1]})"
        use.set("transform", f"{use.get('transform', '')} {fitted}")


def _scales(element: Any, box: list[float], width: float, height: float) -> tuple[float, float]:
    """A size that is not given follows the other."""
    across, up = width / box[2] or height / box[3], height / box[3] or width / box[2]
    ratio = element.get("preserveAspectRatio", "")
    uniform = max(across, up) if "slice" in ratio else min(across, up)
    return (across, up) if "none" in ratio else (uniform, uniform)


def _view_box(element: Any) -> list[float] | None:
    box = [float(each) for each in re.findall(_NUMBER, element.get("viewBox", ""))]
    return box if len(box) == 4 and min(box[2:]) > 0 else None


def _property(element: Any, name: str) -> str:
    """A style overrules an attribute."""
    styled = re.findall(rf"(?<![\w-]){name}\s*:\s*([^;!]+)", element.get("style", ""))
    return styled[-1] if styled and _millimetres(styled[-1]) else element.get(name, "")


def _millimetres(text: str) -> float:
    """0 unless it has a physical unit."""
    found = re.fullmatch(rf"({_NUMBER})\s*([a-z]+)", text.strip().lower())
    return max(0.0, float(found[1]) * _MILLIMETRES.get(found[2], 0.0)) if found else 0.0


def _number(text: str) -> float:
    return float(found[1]) if (found := re.fullmatch(rf"({_NUMBER})(?:px)?", text.strip())) else 0.0


def _tag(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]
