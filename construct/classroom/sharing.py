"""When an exercise has fewer variants than the class has students: who shares one, and how far apart they stand."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TypeVar

FAR_APART = 10  # places on the roster; students nearer than this never share

Variant = TypeVar("Variant", bound=Hashable)


def farthest_variant(held: Sequence[Variant | None], place: int, count: int) -> Variant | None:
    """Of the `count` variants that others hold, the one whose nearest holder is farthest from a place on the roster.

    None if even that holder is a neighbour.
    """
    seen: set[Variant] = set()
    for distance in range(1, len(held)):
        for other in (place - distance, place + distance):
            if 0 <= other < len(held) and (variant := held[other]) is not None:
                seen.add(variant)
                if len(seen) == count:
                    return variant if distance >= FAR_APART else None
    return None


@dataclass(frozen=True)
class Sharing:
    variants: int
    students: int
    nearest: int | None  # places on the roster between the nearest two who share

    @staticmethod
    def of(held: Sequence[Hashable]) -> "Sharing":
        """From each student's variant, in the roster's order."""
        last: dict[Hashable, int] = {}
        gaps = []
        for place, variant in enumerate(held):
            gaps += [place - last[variant]] if variant in last else []
            last[variant] = place
        return Sharing(len(last), len(held), min(gaps, default=None))

    @property
    def words(self) -> str:
        if self.nearest is None:
            return ""
        return (
            f"The {self.students} students share {self.variants} variants. Those with the same one are at least "
            f'{self.nearest} places apart on the roster, and have the same code under "variant" in class.csv. '
            "For more variants, widen the ranges under [vary]."
        )
