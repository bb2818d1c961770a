"""Durations given to a whole list of movements, as in "rise, dwell, fall and dwell each take 90°"."""

import re
from dataclasses import replace

from construct.reader.words.tokens import TIMED, Token, has, mentions, retag, sentences, tagged

_MOVES = ("rise", "fall", "dwell")
_EVERY_MOVE = ("segment", "segments", "phase", "phases", "period", "periods", "event", "events", "part", "parts")
_PROPORTION = re.compile(r"\b\d{1,3}(?: ?: ?\d{1,3}){2,7}")
_SHORTEST_ORDER = 3  # movements


def share_durations(tokens: list[Token]) -> list[Token]:
    """The list's movements are put in a sentence of their own, each with the duration after it."""
    durations, order = tagged(tokens, *TIMED), _order(tokens)
    if paired := _side_by_side(tokens, durations, order):
        return paired
    said = _sentence_for_all(tokens, durations, order)
    if said is None:
        retag(tagged(tokens, "order"), "word")
        return tokens
    moves = [each for token in order for each in _spelt_out(token)]
    equal_share = Token("angle", said[0].start, said[-1].end, says="turn", value=360 / len(moves))
    duration = durations[0] if durations else equal_share
    dropped = {
        *order,
        duration,
        *(tagged(said, "both", "equal-dwells", *_MOVES) if not has(said, "length", "law") else ()),
    }
    return _timed_apart(tokens, dropped, moves, [replace(duration) for _ in moves])


def _side_by_side(tokens: list[Token], durations: list[Token], order: list[Token]) -> list[Token]:
    """ "Rise/dwell/fall 120°/60°/180°": two lists, with no word inside either. Nothing if they are not."""
    moves = [each for token in order for each in _spelt_out(token)]
    if not len(moves) == len(durations) >= _SHORTEST_ORDER:
        return []
    if any(tokens.index(run[-1]) - tokens.index(run[0]) >= len(run) for run in (order, durations)):
        return []
    return _timed_apart(tokens, {*order, *durations}, moves, durations)


def _timed_apart(tokens: list[Token], dropped: set[Token], moves: list[Token], durations: list[Token]) -> list[Token]:
    """The other tokens, and then each movement in a sentence of its own with its duration."""
    stop = Token("stop", durations[-1].end, durations[-1].end)
    timed = [each for move, duration in zip(moves, durations, strict=True) for each in (stop, move, duration)]
    return [*(token for token in tokens if token not in dropped), *timed]


def _order(tokens: list[Token]) -> list[Token]:
    """The longest list of movements with nothing said between them."""
    lists: list[list[Token]] = [[]]
    for token in tokens:
        if token.tag in ("order", "both", *_MOVES):
            lists[-1].append(token)
        elif token.tag not in ("comma", "and", "then") and token.text not in ("a", "the") and lists[-1]:
            lists.append([])
    return max(lists, key=lambda moves: sum(len(_spelt_out(token)) for token in moves))


def _sentence_for_all(tokens: list[Token], durations: list[Token], order: list[Token]) -> list[Token] | None:
    if len(durations) > 1 or sum(len(_spelt_out(token)) for token in order) < _SHORTEST_ORDER:
        return None
    for sentence in sentences(tokens):
        names_all = mentions(sentence, *_EVERY_MOVE) or has(sentence, "order") or has(sentence, "dwell")
        if durations and durations[0] in sentence and has(sentence, "all") and names_all:
            return sentence
        if not durations and has(sentence, "mirror"):  # "in equal angles"
            return tagged(sentence, "mirror")
    return None


def _spelt_out(token: Token) -> list[Token]:
    if token.tag == "order":
        initials = [word[0] for word in re.findall("rise|dwell|fall|[rdf]", token.text.replace("return", "fall"))]
        if "f" not in initials:  # "RDRD": the second R is the return
            initials[len(initials) - initials[::-1].index("r") - 1 if "r" in initials else 0] = "f"
        words = [next(move for move in _MOVES if move[0] == initial) for initial in initials]
        return [Token(word, token.start, token.end, word) for word in words]
    return tagged(one_motion_each(token), *_MOVES)


def one_motion_each(token: Token) -> list[Token]:
    if token.tag != "both":
        return [token]
    falls_first = re.match("ret|fall|desc|in|low|clos|down", token.text)
    tags = ("fall", "and", "rise") if falls_first else ("rise", "and", "fall")
    return [Token(tag, token.start, token.end, token.text) for tag in tags]


def share_in_proportion(tokens: list[Token], text: str) -> list[Token]:
    """ "The angles of rise, dwell and return are in the ratio 3:1:2" shares out the turn."""
    moves = [each for token in _order(tokens) for each in _spelt_out(token)]
    found = _PROPORTION.search(text, moves[-1].end) if moves and not has(tokens, *TIMED) else None
    shares = [float(each) for each in found[0].split(":")] if found else []
    if found is None or len(shares) != len(moves) or not all(shares):
        return tokens
    angles = [Token("angle", *found.span(), says="turn", value=360 * share / sum(shares)) for share in shares]
    dropped = {*_order(tokens), *(token for token in tokens if found.start() <= token.start < found.end())}
    return _timed_apart(tokens, dropped, moves, angles)
