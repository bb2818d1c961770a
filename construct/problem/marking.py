"""An exercise's [marks]: the total, and how it is shared out."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from construct.formats.fields import Fields

# After published schemes, in which the finished line earns 15 to 23%.
USUAL_WEIGHTS = {"diagram": 20.0, "setting_out": 30.0, "points": 28.0, "curve": 22.0}
_USUAL_TOTAL, _MOST = 100.0, 10_000


@dataclass(frozen=True)
class Scheme:
    total: float
    weights: Mapping[str, float]  # only their ratios count; an item that an exercise lacks is shared among the rest


def scheme(data: Mapping[str, Any]) -> Scheme:
    """From an exercise's content. Weights without a total are the marks themselves; one left out is then nothing."""
    fields = Fields(data.get("marks") or {}, "marks", ("total", *USUAL_WEIGHTS))
    total = fields.number("total", 1, _MOST)
    if not any(name in fields for name in USUAL_WEIGHTS):
        return Scheme(total or _USUAL_TOTAL, USUAL_WEIGHTS)
    weights = {name: fields.number(name, 0, _MOST) or 0.0 for name in USUAL_WEIGHTS}
    if not any(weights.values()):
        raise fields.error("every weight is zero. Give marks to at least one, as in curve = 6.")
    return Scheme(total or sum(weights.values()), weights)
