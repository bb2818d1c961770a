"""The scales at which things are drawn."""

import math

from construct.formats.units import number

STANDARD_SCALES = [factor * 10.0**power for power in range(-3, 4) for factor in (1, 2, 5)]


def ratio(scale: float) -> str:
    """A scale as a drawing states it: 2:1, 1:1, 1:5."""
    return f"{number(scale)}:1" if scale >= 1 else f"1:{number(1 / scale)}"


def drawable(size: float, least: float, most: float) -> float:
    """1 if a size lies within bounds; otherwise the standard scale that brings it to their middle."""
    if least <= size <= most:
        return 1.0
    return min(STANDARD_SCALES, key=lambda scale: abs(math.log(size * scale / math.sqrt(least * most))))
