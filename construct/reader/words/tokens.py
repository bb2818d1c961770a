"""A word or number of a statement, and ways to look round it."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby

LOADS = frozenset({"mass", "force", "stiffness"})
QUANTITIES = frozenset({"length", "angle", "time", "speed-value", "bare", "share", "other"}) | LOADS
TIMED = frozenset({"angle", "time"})
DURATIONS = TIMED | {"remainder"}
MOTIONS = frozenset({"rise", "fall", "dwell", "both", "stroke"})
SENTENCE = frozenset({"stop", "marker"})
LINE = SENTENCE | {"line"}
SEPARATORS = LINE | {"comma", "and", "then"}
STOP = frozenset({"stop"})
NEGATIONS = ("not", "never", "neither", "nor", "no", "doesn't", "isn't", "rather")

_FARTHEST = 25  # tokens that `beside` looks along
_WIDTHS = {"filler": 0.1, "during": 0.1, "of-turn": 0.1, "word": 0.6, "and": 1.5, "comma": 2, "then": 2, "line": 4}
_WIDTHS |= {"stop": 100, "marker": 100}
_USUAL_WIDTH = 0.3


@dataclass(eq=False)
class Token:
    """`tag` is from the vocabulary, or is a kind of quantity or of separator."""

    tag: str
    start: int
    end: int
    text: str = ""  # in lower case
    says: str = ""  # which law, side and so on; for a quantity, its unit as typed, if any
    value: float = 0.0  # degrees, seconds, rpm, kg, N, N/mm, or a length in its own unit
    low: float | None = None  # where a range starts; `value` is where it ends
    reached: bool = False  # `value` is the angle or height arrived at, not the amount moved
    lasts: float = 0  # of a ratio that is given by the degrees of its two phases: their sum
    used: bool = False

    @property
    def is_range(self) -> bool:
        return self.low is not None

    @property
    def extent(self) -> float:
        return self.value - (self.low or 0)

    @property
    def is_one_time(self) -> bool:
        """An angle or a time, and not a range of them."""
        return self.tag in TIMED and not self.is_range

    @property
    def opens_part(self) -> bool:
        """A marker such as "(a)" or "2.", and not a bullet."""
        return self.says == "counted"


NOTHING = Token("stop", 0, 0)


class Ruler:
    """Measures the gap between tokens: little across small words, much across punctuation."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self._marks = [0.0, *accumulate(_WIDTHS.get(token.tag, _USUAL_WIDTH) for token in tokens)]

    def gap(self, *indices: int) -> float:
        return max(0.0, self._marks[max(indices)] - self._marks[min(indices) + 1])


def _along(tokens: Sequence[Token], index: int, step: int, until: Collection[str]) -> Iterator[Token]:
    for other in range(index + step, index + _FARTHEST * step, step):
        if not 0 <= other < len(tokens) or tokens[other].tag in until:
            return
        yield tokens[other]


def before(tokens: Sequence[Token], index: int, until: Collection[str] = SEPARATORS) -> list[Token]:
    """The tokens before one, nearest first, as far as a tag in `until`."""
    return [*_along(tokens, index, -1, until)]


def after(tokens: Sequence[Token], index: int, until: Collection[str] = SEPARATORS) -> list[Token]:
    return [*_along(tokens, index, 1, until)]


def clause(tokens: Sequence[Token], index: int, until: Collection[str] = SEPARATORS) -> list[Token]:
    """The other tokens of one's clause."""
    return before(tokens, index, until) + after(tokens, index, until)


def word_before(tokens: Sequence[Token], index: int) -> Token:
    """The last token that is not a small word; NOTHING if the clause starts first."""
    return first_but(_along(tokens, index, -1, SEPARATORS), "filler")


def word_after(tokens: Sequence[Token], index: int) -> Token:
    return first_but(_along(tokens, index, 1, SEPARATORS), "filler")


def at(tokens: Sequence[Token], index: int) -> Token:
    """NOTHING past either end."""
    return tokens[index] if 0 <= index < len(tokens) else NOTHING


def first_but(tokens: Iterable[Token], *skipped: str) -> Token:
    return next((token for token in tokens if token.tag not in skipped), NOTHING)


def first(tokens: Iterable[Token], *tags: str) -> Token | None:
    return next((token for token in tokens if token.tag in tags), None)


def tagged(tokens: Iterable[Token], *tags: str) -> list[Token]:
    return [token for token in tokens if token.tag in tags]


def has(tokens: Iterable[Token], *tags: str) -> bool:
    return any(token.tag in tags for token in tokens)


def mentions(tokens: Iterable[Token], *words: str) -> bool:
    return any(token.text in words for token in tokens)


def tags_of(tokens: Iterable[Token]) -> set[str]:
    return {token.tag for token in tokens}


def texts_of(tokens: Iterable[Token]) -> list[str]:
    return [token.text for token in tokens]


def sentences(tokens: Iterable[Token], ends: Collection[str] = LINE) -> list[list[Token]]:
    return [list(run) for is_end, run in groupby(tokens, lambda token: token.tag in ends) if not is_end]


def retag(tokens: Iterable[Token], tag: str) -> None:
    for token in tokens:
        token.tag = tag


def use(*tokens: Token) -> None:
    for token in tokens:
        token.used = True


def claim(*tokens: Token) -> None:
    """Use tokens, and hide them from the later stages."""
    use(*tokens)
    retag(tokens, "claimed")
