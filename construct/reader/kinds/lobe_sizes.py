"""The principal sizes of a tangent or circular-arc cam, and the working for those that were not given."""

import math
import re
from dataclasses import dataclass

from construct.formats.units import number

_NAMES = {
    "d": "The distance from the shaft to the nose's centre",
    "r₂": "The nose radius",
    "R": "The flank radius",
    "α": "The angle of ascent",
    "L": "The lift",
}
_SYMBOL = re.compile("r₁|r₂|[dRLαφ]")


@dataclass(frozen=True)
class Lobe:
    base: float  # radius
    nose: float  # radius
    distance: float  # between their centres
    flank: float | None  # radius; None if the flanks are straight
    ascent: float  # radians

    def end_of_flank(self, roller: float | None) -> float:
        """The cam angle at which a roller of this radius, or else a flat face, passes on to the nose."""
        across = self.distance * math.sin(self.ascent)
        if self.flank is None:
            return math.atan2(across, self.base + (roller or 0))
        normal = math.asin(min(1, across / (self.flank - self.nose)))
        if roller is None:
            return normal
        reach = self.flank + roller
        return math.atan2(reach * math.sin(normal), reach * math.cos(normal) - (self.flank - self.base))


def working(lobe: Lobe, given: dict[str, float]) -> list[str]:
    """Formula, substitution and answer for each size that follows from the others."""
    values = {"r₁": lobe.base, "r₂": lobe.nose, "d": lobe.distance, "R": lobe.flank or 0}
    values |= {"L": lobe.distance + lobe.nose - lobe.base, "α": math.degrees(lobe.ascent), "φ": given.get("φ", 0)}

    def shown(symbol: str) -> str:
        return number(values[symbol], 2) + "°" * (symbol in "αφ")

    lines = [
        f"{_NAMES[symbol]} is {symbol} = {formula} = {_SYMBOL.sub(lambda found: shown(found[0]), formula)} = "
        f"{shown(symbol)}."
        for symbol, formula in _formulas(set(given), lobe.flank is not None).items()
        if symbol not in given
    ]
    key = "Here r₁ is the least radius, r₂ the nose radius, L the lift and α the angle of ascent."
    return [*lines, key + " The follower is on the flank for φ." * ("φ" in given)] if lines else []


def _formulas(given: set[str], has_arcs: bool) -> dict[str, str]:
    """In the order in which they can be worked."""
    formulas = {
        "d": _distance_formula(given, has_arcs),
        "r₂": "r₁ + L − d" if "L" in given else "r₁ − d × cos α",
        "L": "d + r₂ − r₁",
    }
    if not has_arcs:
        return formulas | {"α": "cos⁻¹[(r₁ − r₂)/d]"}
    return formulas | {
        "R": "(r₁² − r₂² + d² − 2 × r₁ × d × cos α)/[2 × (r₁ − r₂ − d × cos α)]",
        "α": "cos⁻¹{[(R − r₂)² − (R − r₁)² − d²]/[2 × (R − r₁) × d]}",
    }


def _distance_formula(given: set[str], has_arcs: bool) -> str:
    if {"r₂", "L"} <= given:
        return "r₁ + L − r₂"
    if not has_arcs:
        return "L/(1 − cos α)" if "L" in given else "(r₁ − r₂)/cos α"
    if "φ" in given:
        return "L/{1 − [sin α − sin(α − φ)]/sin φ}"
    if "L" in given:
        return "[2 × (R − r₁) × L − L²]/[2 × (R − r₁) × (1 − cos α) − 2 × L]"
    return "√{(R − r₂)² − [(R − r₁) × sin α]²} − (R − r₁) × cos α"
