"""Numbers matched to the words that name them, by a table of rules."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from construct.reader.words.tokens import (
    LINE,
    QUANTITIES,
    SENTENCE,
    Ruler,
    Token,
    after,
    at,
    has,
    mentions,
    word_before,
)

MEASURES = ("radius", "diameter")
_REACH, _BARE_REACH = 8.0, 3.0  # the greatest cost of a match, and the widest gap for a number with no unit
_MOST_APART = 18  # tokens
# Costs, in the ruler's measure.
_NAME_AFTER, _NEW_PHRASE, _UNLIKELY = 0.4, 2, 3
_TOUCHING = 0.2

_LANDMARKS = ("centre", "pivot", "trace")  # each may be an end of two distances
_OF_A_DISTANCE = {"centre", "trace", "nearest", "least-distance"}
_FOLLOW_THEIR_NUMBER = ("thick", "wide", "long", "across", "broad", "deep", "high")
_OPEN_A_PHRASE = ("a", "an", "for", "with", "has", ",")
_SUBJECTS = ("base", "least", "prime", "kind", "shaft", "other-size", "face")


@dataclass(frozen=True)
class NamingRule:
    """A number of this kind has this role when each of the cues is near it.

    The cues are tags, or plain words marked as in 'nose, with "|" between alternatives. Words that suit several
    rules go to the one that has them closest, so a vague rule has a large handicap.
    """

    role: str
    cues: str
    handicap: float = 0
    kind: str = "length"
    factor: float = 1


@dataclass(frozen=True)
class Size:
    """A number, its role, and the words that say so."""

    role: str
    number: Token
    cues: tuple[Token, ...]
    index: int
    factor: float = 1

    @property
    def words(self) -> tuple[Token, ...]:
        return (self.number, *self.cues)


def name_numbers(tokens: list[Token], rules: Sequence[NamingRule]) -> list[Size]:
    """The closest matches are made first, and a word names one number only."""
    ruler = Ruler(tokens)
    patterns = [(rule, [cue.split("|") for cue in rule.cues.split()]) for rule in rules]
    matches = [
        (cost, index, rule.role, cues, rule.factor)
        for index, token in enumerate(tokens)
        if token.tag in ("length", "bare", "angle", "time") and not token.is_range
        for cost, rule, cues in _Number(tokens, index, ruler).matches(patterns)
    ]
    sizes, taken = [], set[object]()
    for _, index, role, cues, factor in sorted(matches):
        own = {index, cues, *(cue for cue in cues if tokens[cue].tag not in _LANDMARKS)}
        if not own & taken:
            taken |= own
            sizes.append(Size(role, tokens[index], tuple(tokens[cue] for cue in cues), index, factor))
    return sizes


def _has_article(tokens: list[Token], index: int) -> bool:
    """In "a 20 mm diameter roller" the words after the number are its own, whatever follows them."""
    return at(tokens, index).tag in ("length", "bare") and at(tokens, index - 1).text in ("a", "an")


class _Number:
    """One number among the words that might name it."""

    def __init__(self, tokens: list[Token], index: int, ruler: Ruler) -> None:
        self._tokens, self._index, self._ruler = tokens, index, ruler
        following = after(tokens, index, LINE | {"comma"})
        later = [each for each in following if each.tag not in ("label", "filler") and not each.is_range]
        later = later[at(later, 0).text == "in" :]
        has_own_measure = at(later, 0).tag in (*MEASURES, "width") and (
            _has_article(tokens, index) or not has(later[:4], *QUANTITIES)
        )
        self._measure = later[0].tag if has_own_measure else ""  # as in "20 mm in diameter"
        self._is_from_the_pivot = at(later, 0).text == "from" and at(later, 1).tag == "pivot"
        self._has_side = at(later, 0).tag == "side"  # as in "12 mm to the left"

    def matches(
        self, patterns: list[tuple[NamingRule, list[list[str]]]]
    ) -> Iterator[tuple[float, NamingRule, tuple[int, ...]]]:
        near, kind = self._nearby(), self._tokens[self._index].tag
        for rule, wanted in patterns:
            is_named_otherwise = rule.role == "motion" and rule.kind == "length" and (self._measure or self._has_side)
            if is_named_otherwise or (rule.kind != kind and (rule.kind, kind) != ("length", "bare")):
                continue
            for cues in product(*([place for name in names for place in near.get(name, ())] for names in wanted)):
                gap = self._gap(cues)
                cost = gap + rule.handicap + self._doubts(rule, cues)
                if cost <= _REACH and (kind != "bare" or gap <= _BARE_REACH) and self._can_have_size(cues):
                    yield cost, rule, cues

    def _nearby(self) -> dict[str, list[int]]:
        """On each side as far as the next number, the nearest token of each tag and of each plain word."""
        near: dict[str, list[int]] = {}
        for step in (-1, 1):
            nearest: dict[str, int] = {}
            for place in range(self._index + step, self._index + step * _MOST_APART, step):
                token = at(self._tokens, place)
                if token.tag in SENTENCE or token.tag in QUANTITIES:
                    break
                nearest.setdefault(token.tag, place)
                nearest.setdefault(f"'{token.text}", place)
            for name, place in nearest.items():
                near.setdefault(name, []).append(place)
        if "pivot" in near:
            near.pop("side", None)  # it is the pivot's side, and not an offset's
        return near

    def _can_have_size(self, cues: tuple[int, ...]) -> bool:
        """A knife edge has only a place."""
        words = [self._tokens[cue] for cue in cues]
        return words[0].says != "knife-edge" or has(words, "centre")

    def _gap(self, cues: tuple[int, ...]) -> float:
        places = (self._index, *cues)
        is_distance = any(self._tokens[cue].tag in _OF_A_DISTANCE for cue in cues)  # it takes many words to describe
        is_on_one_line = not has(self._tokens[min(places) : max(places)], "line")
        return self._ruler.gap(*places) / (2 if is_distance and is_on_one_line else 1)

    def _doubts(self, rule: NamingRule, cues: tuple[int, ...]) -> float:
        tokens, index = self._tokens, self._index
        has_no_side = rule.role.startswith(("roller", "shaft", "base"))
        unlikely = [
            *(cue < index and tokens[cue].text in _FOLLOW_THEIR_NUMBER for cue in cues),
            bool(self._measure) and not any(tokens[cue].tag == self._measure for cue in cues),
            self._has_side and has_no_side,
            _has_article(tokens, index) and at(tokens, index + 1).tag in _SUBJECTS and index + 1 not in cues,
            self._is_from_the_pivot and not any(tokens[cue].tag in ("pivot", "arm") for cue in cues),
            self._is_from_the_pivot and has(tokens[min(cues) : index], "and"),
            rule.role == "motion" and word_before(tokens, index).tag == "axis",
            *(tokens[cue].tag in MEASURES and cue - 1 != index and _has_article(tokens, cue - 1) for cue in cues),
        ]
        return (
            _UNLIKELY * sum(unlikely)
            + _NAME_AFTER * (min(cues) > index)
            + _NEW_PHRASE * mentions(tokens[index : max(cues)], *_OPEN_A_PHRASE)
            + self._rivalry(cues)
        )

    def _rivalry(self, cues: tuple[int, ...]) -> float:
        """A handicap if "radius" or "diameter" plainly belongs to something else."""
        tokens, gap = self._tokens, self._ruler.gap
        subject, measure = cues[0], cues[-1]
        for step in (-1, 1) if tokens[measure].tag in MEASURES else ():
            rival = next(
                (each for each in range(measure + step, measure + 5 * step, step) if at(tokens, each).tag != "filler"),
                -1,
            )
            if at(tokens, rival).tag not in _SUBJECTS:
                continue
            if subject == measure:
                return _UNLIKELY
            names = (tokens[subject].tag, tokens[rival].tag)
            if rival == subject or {*names} == {"base", "least"} or gap(subject, measure) < gap(rival, measure):
                return 0
            if step == -1 and names == ("prime", "least"):  # "the pitch curve has a least radius"
                return -1
            if step == 1 or gap(subject, measure) > _TOUCHING or names[1] == "least":
                return _UNLIKELY
        return 0
