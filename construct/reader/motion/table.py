"""A given table of lifts: the follower's height at each of a run of angles, with no law."""

from dataclasses import dataclass
from itertools import pairwise

from construct.reader.words.tokens import MOTIONS, Token, at, before, has, mentions, retag, tagged, word_after

_NUMBERS = ("angle", "length", "bare")
_BETWEEN_NUMBERS = ("comma", "line", "and", "filler", "stop", "marker")
_LEAST_POINTS = 4


@dataclass(frozen=True)
class LiftTable:
    angles: list[float]
    lifts: list[Token]
    words: list[Token]


def take_lift_table(tokens: list[Token]) -> LiftTable | None:
    """Its numbers are hidden from the later stages. A table with curved laws beside it is a list of segments."""
    if any(token.says != "uv" for token in tagged(tokens, "law")):
        return None
    runs = _runs(tokens)
    found = (
        next(filter(None, map(_from_pairs, runs)), None)
        or next(filter(None, (_from_two_rows(*pair) for pair in pairwise(runs))), None)
        or next(filter(None, (_from_two_rows(run[: len(run) // 2], run[len(run) // 2 :]) for run in runs)), None)
        or next(filter(None, map(_from_two_columns, runs)), None)
        or next(filter(None, (_from_even_steps(run, tokens) for run in runs)), None)
    )
    if found:
        retag(found.words, "claimed")
        retag([token for token in tagged(tokens, *MOTIONS) if not _measures(token, tokens)], "word")
    return found


def _measures(word: Token, tokens: list[Token]) -> bool:
    """With the table gone, a movement that still has a number is news, and its number is reported."""
    return word_after(tokens, tokens.index(word)).tag in _NUMBERS


def _runs(tokens: list[Token]) -> list[list[Token]]:
    """Numbers with no words between them."""
    runs: list[list[Token]] = [[]]
    for token in tokens:
        if token.tag in _NUMBERS and not token.is_range:
            runs[-1].append(token)
        elif token.tag not in _BETWEEN_NUMBERS and runs[-1]:
            runs.append([])
    return [run for run in runs if len(run) >= _LEAST_POINTS]


def _table(angles: list[Token], lifts: list[Token], others: list[Token]) -> LiftTable | None:
    values = [token.value for token in angles]
    climbs = all(low < high for low, high in pairwise(values)) and 90 <= values[-1] <= 360
    fits = len(angles) == len(lifts) >= _LEAST_POINTS and not has(angles, "length") and not has(lifts, "angle")
    return LiftTable(values, lifts, [*angles, *lifts, *others]) if fits and climbs else None


def _from_pairs(run: list[Token]) -> LiftTable | None:
    """Rows of an angle and a lift, either way round, perhaps each with its own number or time first."""
    for width in (2, 3):
        rows = [run[start : start + width] for start in range(0, len(run) - width + 1, width)]
        if len(rows) >= _LEAST_POINTS:
            *others, left, right = map(list, zip(*rows, strict=True))
            extra = others[0] if others else []
            if found := _table(left, right, extra) or (None if others else _table(right, left, extra)):
                return found
    return None


def _from_two_columns(run: list[Token]) -> LiftTable | None:
    """A long table is printed as two halves side by side."""
    return _table([*run[0::4], *run[2::4]], [*run[1::4], *run[3::4]], [])


def _from_two_rows(first_row: list[Token], second_row: list[Token]) -> LiftTable | None:
    return _table(first_row, second_row, []) or _table(second_row, first_row, [])


def _from_even_steps(run: list[Token], tokens: list[Token]) -> LiftTable | None:
    """ "At every 30° its lift is 0, 3, 10 …"."""
    for index, token in enumerate(tokens[: tokens.index(run[0]) + 1]):
        is_step = mentions(before(tokens, index)[:3], "every", "each", "intervals", "steps", "increments")
        is_step = is_step or at(tokens, index + 1).text in ("intervals", "steps", "increments")
        lifts = [each for each in run if each is not token]
        if token.tag == "angle" and is_step and token.value and not has(lifts, "angle"):
            # Twelve lifts that end at zero, and do not start there, begin at 30°.
            first_step = int(lifts[0].value != 0 == lifts[-1].value)
            angles = [token.value * step for step in range(first_step, first_step + len(lifts))]
            if 360 - token.value <= angles[-1] <= 360:
                return LiftTable(angles, lifts, [token, *lifts])
    return None
