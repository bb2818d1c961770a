"""Blocks that are never split, shared out among pages. Each picture takes the size that suits its page."""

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
_WORTH_SAVING = 0.5  # mm
_UNDERFULL = 3.0  # the cost of such a page, in pages
_PARTING = 0.1  # and of parting a block from the one that it belongs to
_STRANDING, _LINE_OR_TWO = 1.2, 12.0  # or of that if it is no more than so many mm high
_FEW_PAGES, _REBATE = 9, 0.7  # so many pages cost this much less each: a short handout need not shrink its pictures


@dataclass(frozen=True, eq=False)
class Block:
    kind: str  # the macro in blocks.html that sets it
    height: float  # mm as printed, with its heading
    content: dict[str, Any] = field(default_factory=dict)
    heading: str = ""
    belongs: bool = False  # to the block before
    loss: float = 0.0  # what it suffers from the size of its picture; 1 is as bad as another page


Item = Sequence[Sequence[Block]]  # blocks that stay on one page, at each size of picture, the usual one first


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


def fit(blocks: Iterable[Block], room: float) -> bool:
    return sum(block.height for block in blocks) <= room - _SLACK


def paginated(items: Sequence[Item], room: float, most_pages: int) -> list[Leaf]:
    """The best leaves that are no more than `most_pages`, or else the fewest. An item higher than a page runs over."""
    sizes = list(map(_worthwhile, items))
    # For the items before each one: the cheapest leaves, by their number.
    best: list[dict[int, tuple[float, list[Leaf]]]] = [{0: (0.0, [])}]
    for end in range(1, len(items) + 1):
        best.append({})
        for start in reversed(range(end)):
            leaf = _leaf(sizes[start:end], room)
            if leaf.used > room - _SLACK and start < end - 1:
                break
            cost = 1 + (1 - min(leaf.used / room, 1)) ** 2 + _parting(leaf.blocks[0])
            cost += sum(block.loss for block in leaf.blocks)
            # If a page must be short, it had better be the last.
            cost += leaf.is_underfull * (_UNDERFULL if end < len(items) else _UNDERFULL / 3)
            for count, (before, leaves) in best[start].items():
                if before + cost < best[end].get(count + 1, (math.inf,))[0]:
                    best[end][count + 1] = before + cost, [*leaves, leaf]
    allowed = max(most_pages, min(best[-1]))
    costs = {
        count: cost - _REBATE * min(count, _FEW_PAGES) for count, (cost, _) in best[-1].items() if count <= allowed
    }
    return best[-1][min(costs, key=costs.__getitem__)][1]


def _parting(first: Block) -> float:
    return first.belongs * (_STRANDING if first.height <= _LINE_OR_TWO else _PARTING)


@dataclass(frozen=True)
class _Size:
    """One way to set an item."""

    blocks: Sequence[Block]
    height: float
    loss: float


def _worthwhile(item: Item) -> list[_Size]:
    """From the size that loses least, through each that saves paper by losing more."""
    sizes = [_Size(each, sum(block.height for block in each), sum(block.loss for block in each)) for each in item]
    kept: list[_Size] = []
    for size in sorted(sizes, key=lambda size: round(size.loss, 6)):
        if not kept or size.height < kept[-1].height - _WORTH_SAVING:
            kept.append(size)
    return kept


def _leaf(items: Sequence[list[_Size]], room: float) -> Leaf:
    """Pictures shrink one at a time, wherever paper is saved at the least loss, until all fit or none can."""
    left = list(items)
    while (excess := sum(sizes[0].height for sizes in left) - room + _SLACK) > 0:
        offers = [
            ((size.loss - sizes[0].loss) / min(sizes[0].height - size.height, excess), index, smaller)
            for index, sizes in enumerate(left)
            for smaller, size in enumerate(sizes[1:], 1)
        ]
        if not offers:
            break
        _, index, smaller = min(offers)
        left[index] = left[index][smaller:]
    return Leaf([block for sizes in left for block in sizes[0].blocks], room)


def one_leaf(items: Sequence[Item]) -> list[Leaf]:
    """For a screen."""
    return [Leaf([block for item in items for block in item[0]], math.inf)]


@dataclass(frozen=True)
class ChapterLayout:
    """One chapter, ready to be set."""

    page: Typography
    leaves: list[Leaf]
    plates: list[Picture]

    @property
    def pages(self) -> int:
        return sum(max(math.ceil(leaf.used / leaf.room), 1) for leaf in self.leaves) + len(self.plates)
