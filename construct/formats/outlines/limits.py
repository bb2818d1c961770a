"""How much of a drawing is read."""

from collections.abc import Iterable

import numpy as np

from construct.errors import InputError
from construct.geometry.plane import Array

MOST_POINTS = 200_000


def within_limit(strands: Iterable[Array]) -> list[Array]:
    """The strands, taken one at a time so that a huge drawing is refused early."""
    kept, count = [], 0
    for strand in strands:
        count += len(strand)
        if count > MOST_POINTS:
            raise InputError(f"the drawing is past the limit of {MOST_POINTS:,} points. Keep only the finished line.")
        if not np.isfinite(strand).all():
            raise InputError("the drawing has a coordinate that is not a finite number. Export it again.")
        kept += [strand] if len(strand) > 1 else []
    return kept
