"""A word or number of a statement, and how far apart two of them are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

QUANTITIES = frozenset({"length", "angle", "time", "speed-value", "bare", "share", "other"})
SEPARATORS = frozenset({"stop", "marker", "line", "comma", "and", "then"})
MOTIONS = frozenset({"rise", "fall", "dwell", "both", "stroke"})
_WIDTHS = {"filler": 0.1, "during": 0.1, "of-turn": 0.1, "word": 0.6, "and": 1.5, "comma": 2, "then": 2, "line": 4}
_WIDTHS |= {"stop": 100, "marker": 100}


@dataclass(eq=False)
class Token:
    """`tag` is from the vocabulary, or is a kind of quantity or of separator."""

    tag: str
    start: int
    end: int
    text: str = ""  # in lower case
    says: str = ""  # which law, side and so on; for a quantity, its unit as typed, if any
    value: float = 0.0  # degrees, seconds, rpm, or a length in its own unit
    low: float | None = None  # where a range starts; `value` is where it ends
    reached: bool = False  # `value` is the angle or height arrived at, not the amount moved
    used: bool = False


class Ruler:
    """Measures the gap between tokens: little across small words, much across punctuation."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self._marks = [0.0, *accumulate(_WIDTHS.get(token.tag, 0.3) for token in tokens)]

    def gap(self, *indices: int) -> float:
        return max(0.0, self._marks[max(indices)] - self._marks[min(indices) + 1])


def beside(tokens: Sequence[Token], index: int, step: int, until: frozenset[str] = SEPARATORS) -> Iterator[Token]:
    """The tokens before (step −1) or after (+1) one, nearest first, as far as a tag in `until`."""
    for other in range(index + step, index + 25 * step, step):
        if not 0 <= other < len(tokens) or tokens[other].tag in until:
            return
        yield tokens[other]


def neighbour(tokens: Sequence[Token], index: int, step: int) -> Token:
    """The next token that is not a small word; a stop if the clause ends first."""
    return next((each for each in beside(tokens, index, step) if each.tag != "filler"), Token("stop", 0, 0))


def clause(tokens: Sequence[Token], index: int, until: frozenset[str] = SEPARATORS) -> list[Token]:
    """The other tokens of one's clause."""
    return [*beside(tokens, index, -1, until), *beside(tokens, index, 1, until)]


SENTENCE = frozenset({"stop", "marker"})
LINE = SENTENCE | {"line"}
