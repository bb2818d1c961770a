"""The parts of a statement that give nothing about the cam: scales, the sheet's layout and side questions."""

from itertools import groupby

from construct.reader.tokens import LINE, MOTIONS, QUANTITIES, Token, beside
from construct.reader.vocabulary import ASKING_WORDS, COUNTED_WORDS, LIMIT_WORDS, SHEET_WORDS, THEORY_WORDS

_SIZES = {"radius", "diameter", "base", "kind", "offset", "nearest", "least", "least-distance", "shaft", "pivot"}
_MOVES = {"rise", "fall", "dwell", "both"}


def set_aside(tokens: list[Token]) -> None:
    """Their numbers are left to be reported as unused."""
    for index, token in enumerate(tokens):
        if token.tag == "scale":
            for step in (1, -1) if token.says == "between" else (1,):
                _unuse([*beside(tokens, index, step, LINE | _MOVES | _SIZES)])
        elif token.tag == "diagram" and _is_its_size(tokens[index + 1 : index + 3]):
            tokens[index + 1].tag, tokens[index + 2].tag = "other", "word"
        elif token.tag == "bare" and any(each.text in COUNTED_WORDS for each in tokens[index + 1 : index + 3]):
            token.tag = "other"
        elif token.tag == "bare" and [each.text for each in tokens[index + 1 : index + 3]] == ["times", "the"]:
            # "1.5 times the roller diameter, i.e. 27 mm": only the result is a size.
            token.tag = "label"
            for each in beside(tokens, index, 1, LINE | QUANTITIES | {"and"}):
                each.tag = "filler"
        elif token.text == "which" and [each.text for each in tokens[max(0, index - 2) : index]] == [",", "of"]:
            _unuse([each for each in beside(tokens, index - 2, -1) if each.tag == "angle"])  # a total of what follows
        elif token.text in ("every", "each") and not any(
            each.tag in _MOVES for each in beside(tokens, index, -1, LINE)
        ):
            following = [*beside(tokens, index, 1)]
            _unuse(following if following and following[0].tag == "angle" and not _has(following, _MOVES) else [])
    sentences = [list(group) for ends, group in groupby(tokens, lambda token: token.tag in LINE) if not ends]
    for sentence in sentences:
        opening = next((token.text for token in sentence if token.tag not in ("label", "bare", "also")), "")
        words = {token.text for token in sentence}
        if opening in THEORY_WORDS and not _has(sentence, QUANTITIES | {"rotation"}):
            for token in sentence:
                token.tag = token.tag if token.tag == "label" else "word"
        elif opening in ASKING_WORDS and not _has(sentence, {"length", "law", "dwell"}) and not words & LIMIT_WORDS:
            _unuse([token for token in sentence if token.tag == "angle" and token.low is None])
        elif (words & SHEET_WORDS or _has(sentence, {"diagram"})) and not _has(sentence, _SIZES | MOTIONS | {"law"}):
            _unuse([token for token in sentence if token.tag in ("length", "angle") and token.low is None])
            for token in sentence:
                token.tag = "word" if token.tag == "side" else token.tag


def _is_its_size(following: list[Token]) -> bool:
    """ "A displacement diagram 12 in. long"."""
    return [token.tag for token in following] in (["length", "long"], ["length", "width"])


def _has(tokens: list[Token], tags: set[str] | frozenset[str]) -> bool:
    return any(token.tag in tags for token in tokens)


def _unuse(tokens: list[Token]) -> None:
    for token in tokens:
        if token.tag in QUANTITIES - {"speed-value"}:
            token.tag = "other"
