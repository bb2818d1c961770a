"""Blocks that are never split, shared out among pages. Each page takes the size of picture that fills it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from construct.drawing.picture import Picture
from construct.handout.typography import Typography

FULL_ENOUGH = 0.76  # of the text's height, which is over 70% of the paper's
_SLACK = 3.0  # mm left free, lest a paragraph take a line more than was reckoned
_MOST_SPREAD = 7.0  # mm added between blocks
_UNDERFULL = 3.0  # the cost of such a page, in pages
_PARTING = 0.04  # and of parting a block from the one that it belongs to


@dataclass(frozen=True, eq=False)
class Block:
    kind: str  # the macro in blocks.html that sets it
    height: float  # mm as printed, with its heading
    content: dict[str, Any] = field(default_factory=dict)
    heading: str = ""
    belongs: bool = False  # to the block before
    loss: float = 0.0  # what it suffers from the size of its picture; 1 is as bad as another page


Item = Sequence[Sequence[Block]]  # blocks that stay on one page, at each size of picture from the largest down


@dataclass(frozen=True)
class Leaf:
    """What one page holds."""

    blocks: Sequence[Block]
    room: float

    @cached_property
    def used(self) -> float:
        return sum(block.height for block in self.blocks)

    @cached_property
    def _gaps(self) -> int:
        return sum(not block.belongs for block in self.blocks[1:])

    @property
    def spread(self) -> float:
        """The space to add before each block that does not belong to another."""
        return min(max(self.room - _SLACK - self.used, 0) / self._gaps, _MOST_SPREAD) if self._gaps else 0.0

    @property
    def fullness(self) -> float:
        return (self.used + self.spread * self._gaps) / self.room

    @property
    def is_underfull(self) -> bool:
        return self.fullness < FULL_ENOUGH


def fixed(blocks: Iterable[Block]) -> list[Item]:
    """Blocks that have only one size."""
    return [[[block]] for block in blocks]


def paginated(items: Sequence[Item], room: float, most_pages: int) -> list[Leaf]:
    """The best leaves that are no more than `most_pages`, or else the fewest. An item higher than a page runs over."""
    # For the items before each one: the cheapest leaves, by their number.
    best: list[dict[int, tuple[float, list[Leaf]]]] = [{0: (0.0, [])}]
    for end in range(1, len(items) + 1):
        best.append({})
        for start in reversed(range(end)):
            leaf = _leaf(items[start:end], room)
            if leaf.used > room - _SLACK and start < end - 1:
                break
            cost = 1 + (1 - min(leaf.used / room, 1)) ** 2 + _PARTING * leaf.blocks[0].belongs
            cost += sum(block.loss for block in leaf.blocks)
            # If a page must be short, it had better be the last.
            cost += leaf.is_underfull * (_UNDERFULL if end < len(items) else _UNDERFULL / 3)
            for count, (before, leaves) in best[start].items():
                if before + cost < best[end].get(count + 1, (math.inf,))[0]:
                    best[end][count + 1] = before + cost, [*leaves, leaf]
    allowed = max(most_pages, min(best[-1]))
    return min((choice for count, choice in best[-1].items() if count <= allowed), key=lambda choice: choice[0])[1]


def _leaf(items: Sequence[Item], room: float) -> Leaf:
    """With the pictures that lose least, among those that fit; or else with the smallest."""
    sizes = range(max(map(len, items)))
    leaves = [Leaf([block for item in items for block in _at_size(item, size)], room) for size in sizes]
    fitting = [leaf for leaf in leaves if leaf.used <= room - _SLACK]
    return min(fitting or leaves[-1:], key=lambda leaf: sum(block.loss for block in leaf.blocks))


def _at_size(item: Item, size: int) -> Sequence[Block]:
    return item[min(size, len(item) - 1)]


def one_leaf(items: Sequence[Item]) -> list[Leaf]:
    """For a screen."""
    return [Leaf([block for item in items for block in item[0]], math.inf)]


@dataclass(frozen=True)
class Layout:
    """One chapter, ready to be set."""

    page: Typography
    leaves: list[Leaf]
    plates: list[Picture]

    @property
    def pages(self) -> int:
        return sum(max(math.ceil(leaf.used / leaf.room), 1) for leaf in self.leaves) + len(self.plates)
