"""The parts of a statement that give nothing about the cam: marks, scales, the sheet's layout and side questions."""

from construct.reader.words.tokens import (
    LINE,
    MOTIONS,
    QUANTITIES,
    TIMED,
    Token,
    after,
    at,
    before,
    first_but,
    has,
    mentions,
    retag,
    sentences,
    tagged,
    texts_of,
)

ASKING_WORDS = ("find", "determine", "calculate", "compute", "what", "tabulate", "estimate", "measure", "evaluate")
LIMIT_WORDS = ("exceed", "exceeds", "limit", "limited", "below", "under", "less", "allowable", "permissible", "within")
THEORY_WORDS = {"name", "state", "explain", "define", "describe", "list", "why", "differentiate", "compare", "classify"}
THEORY_WORDS |= {"distinguish", "discuss", "enumerate", "mention"}
_CHANGING_WORDS = ("redraw", "repeat", "change", "changes", "changed", "increased", "reduced", "instead", "happens")
_COUNTED_WORDS = ("parts", "divisions", "sectors", "stations", "hours", "questions")
_SHEET_WORDS = ("sheet", "page", "paper", "border", "margin", "diagram", "graph", "divisions", "baseline")
_SIZES = ("radius", "diameter", "base", "kind", "offset", "nearest", "least", "least-distance", "shaft", "pivot")
_MOVES = ("rise", "fall", "dwell", "both")
# What a value cannot follow straight on from: it would need an "of" or an "is".
_NEVER_BEFORE_A_VALUE = (
    "stop",
    "surface",
    "diagram",
    "peaks",
    "show",
    "rotation",
    "in-line",
    "remainder",
    "law",
    "word",
)
_MOST_MARKS = 50


def mark_marks(tokens: list[Token], text: str) -> None:
    """A small whole number that ends a line, and that no word names, is the question's marks."""
    has_units = any(token.says for token in tagged(tokens, "length", "angle"))
    for index, token in enumerate(tokens if has_units else ()):
        is_small = token.tag == "bare" and token.text.isdigit() and 0 < token.value <= _MOST_MARKS
        if not is_small or not (text[token.end : token.end + 1] in ("", "\n") or at(tokens, index + 1).tag == "label"):
            continue
        previous = at(tokens, index - 1)
        is_set_equal = text[previous.end : token.start].strip().endswith((":", "|", "-", "+", ")"))
        ends_a_phrase = mentions(before(tokens, index, LINE), *ASKING_WORDS) or at(tokens, index - 2).text == "the"
        answers_nothing = ends_a_phrase and previous.tag in _MOVES
        if not is_set_equal and (previous.tag in _NEVER_BEFORE_A_VALUE or answers_nothing):
            token.tag = "label"


def set_aside(tokens: list[Token], questions_too: bool = True) -> None:
    """Their numbers are left to be reported as unused."""
    for index in range(len(tokens)):
        _set_phrase_aside(tokens, index)
    for sentence in sentences(tokens):
        if _changes_the_problem(sentence, tokens):
            sentence[0].tag, sentence[0].end = "other-case", sentence[-1].end
            retag(sentence[1:], "remark")
        elif _is_theory(sentence):
            retag([token for token in sentence if token.tag != "label"], "remark")
        elif questions_too:
            _set_sentence_aside(sentence)


def _changes_the_problem(sentence: list[Token], tokens: list[Token]) -> bool:
    """ "Redraw it if the lift is doubled" comes after a whole problem. A new follower is a part, and is kept."""
    is_a_change = mentions(sentence, *_CHANGING_WORDS) and mentions(sentence, "if", "when", "repeat", "redraw")
    if not is_a_change or has(sentence, "kind", "offset", "in-line", "claimed", "dwell", "speed-value"):
        return False
    earlier = tokens[: tokens.index(sentence[0])]
    is_given_again = any(has(sentence, tag) and has(earlier, tag) for tag in ("length", "law", "rotation"))
    return is_given_again and len(tagged(earlier, *TIMED)) > 1 and not has(sentence, *TIMED)


def _set_phrase_aside(tokens: list[Token], index: int) -> None:
    token, following = tokens[index], tokens[index + 1 : index + 3]
    if token.tag == "scale":
        ends = (*LINE, *_MOVES, *_SIZES)
        _unuse(after(tokens, index, ends) + (before(tokens, index, ends) if token.says == "between" else []))
    elif token.tag == "diagram" and has(following[:1], "length") and has(following[1:], "long", "width"):
        following[0].tag, following[1].tag = "other", "word"
    elif token.tag == "bare" and mentions(following, *_COUNTED_WORDS):
        token.tag = "other"
    elif token.tag == "bare" and texts_of(following) == ["times", "the"]:
        # "1.5 times the roller diameter, i.e. 27 mm": only the result is a size.
        token.tag = "label"
        retag(after(tokens, index, LINE | QUANTITIES | {"and"}), "filler")
    elif token.text == "which" and texts_of(tokens[max(0, index - 2) : index]) == [",", "of"]:
        _unuse(tagged(before(tokens, index - 2), "angle"))  # a total of what follows
    elif token.text in ("every", "each") and _is_a_spacing(tokens, index):
        _unuse(after(tokens, index))


def _is_a_spacing(tokens: list[Token], index: int) -> bool:
    """ "A table for every 2° of cam angle"."""
    later = after(tokens, index)
    is_of_a_move = has(before(tokens, index, LINE) + later, *_MOVES)
    return first_but(later, "filler", "during", "of-turn").tag == "angle" and not is_of_a_move


def _opening(sentence: list[Token]) -> str:
    return first_but(sentence, "label", "bare", "also").text


def _is_theory(sentence: list[Token]) -> bool:
    return _opening(sentence) in THEORY_WORDS and not has(sentence, "rotation", "claimed", *QUANTITIES)


def _set_sentence_aside(sentence: list[Token]) -> None:
    only_asks = _opening(sentence) in ASKING_WORDS and not has(sentence, "length", "law", "dwell")
    is_about_the_sheet = mentions(sentence, *_SHEET_WORDS) or has(sentence, "diagram")
    if only_asks and not mentions(sentence, *LIMIT_WORDS):
        _unuse([token for token in tagged(sentence, "angle") if not token.is_range])
    elif is_about_the_sheet and not has(sentence, "law", *_SIZES, *MOTIONS):
        _unuse([token for token in tagged(sentence, "length", "angle") if not token.is_range])
        retag(tagged(sentence, "side"), "word")


def _unuse(tokens: list[Token]) -> None:
    retag(tagged(tokens, *QUANTITIES - {"speed-value"}), "other")
