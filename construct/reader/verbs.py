"""Words that name a movement only in some company: "away", "back", "rotates" and "one revolution"."""

import re

from construct.reader.tokens import SENTENCE, SEPARATORS, Token, beside, clause, neighbour
from construct.reader.vocabulary import PARTICLES, TURNING_WORDS

_DIRECTED = {"rise", "fall", "dwell", "both"}
_BEFORE_AMOUNT = ("filler", "rotation", "arm")
_DURATIONS = {"angle", "time", "remainder"}


def mark_verbs(tokens: list[Token]) -> None:
    for index, token in enumerate(tokens):
        if token.tag == "spins" or token.text in TURNING_WORDS:
            _whose_turning(tokens, index)
        elif token.tag == "word" and token.text in PARTICLES:
            _whose_particle(tokens, index)
        elif token.text in ("former", "latter") and neighbour(tokens, index, 1).tag in SEPARATORS | {"stroke", "law"}:
            named = [*dict.fromkeys(each.tag for each in tokens[:index] if each.tag in ("rise", "fall"))]
            token.tag = named[token.text == "latter"] if len(named) == 2 else token.tag
        elif token.tag == "cycle":
            _whole_turn(tokens, index)


def _whose_turning(tokens: list[Token], index: int) -> None:
    """ "The arm is to rotate 18°" is a stroke, and not the cam's turning."""
    # A verb that opens its clause shares the subject of the one before.
    opens = index > 0 and tokens[index - 1].tag in SEPARATORS
    before = beside(tokens, index, -1, SENTENCE if opens else SEPARATORS)
    subjects = (each.text for each in before if each.tag in ("arm", "shaft", "filler", "of-turn"))
    subject = next((text for text in subjects if re.search("cam|shaft|follower|arm|lever|rocker", text)), "cam")
    acted_on = [each.text for each in tokens[index + 1 : index + 3] if each.text != "the"][:1]
    subject = acted_on[0] if acted_on in (["follower"], ["arm"], ["lever"], ["rocker"]) else subject
    amount = next((each for each in beside(tokens, index, 1) if each.tag not in _BEFORE_AMOUNT), tokens[index])
    if not re.search("cam|shaft", subject) and amount.tag == "angle" and amount.low is None and amount.value < 90:
        tokens[index].tag, tokens[index].says = "stroke", "verb"


def _whose_particle(tokens: list[Token], index: int) -> None:
    """ "Sends it 20 mm away in 90°" has a direction, whatever its verb."""
    token, others = tokens[index], clause(tokens, index)
    tags = {each.tag for each in others}
    is_made_up = token.text in ("up", "out") and neighbour(tokens, index, -1).text.startswith(("tak", "mak", "carr"))
    if tags & _DURATIONS and not tags & (_DIRECTED | {"pivot", "offset", "axis"}) and not is_made_up:
        token.tag, token.says = PARTICLES[token.text], "back" if token.text == "back" else ""
        for each in others:
            each.tag = "word" if each.tag == "centre" else each.tag
    elif token.text == "away" and "centre" in tags and tokens[index - 1].tag == "length":
        # The second of "(a) through the cam axis, (b) 12 mm away from it".
        is_item = any(each.says == "counted" for each in beside(tokens, index, -1, frozenset({"stop"})))
        if is_item and any(each.tag == "in-line" for each in beside(tokens, index, -1, frozenset({"stop"}))):
            token.tag = "offset"


def _whole_turn(tokens: list[Token], index: int) -> None:
    """A snail cam "rises over one revolution, and drops at once"."""
    tags = {each.tag for each in clause(tokens, index)}
    drops = any(each.tag in ("sudden", "immediately") for each in tokens)
    timed = any(each.tag in _DURATIONS and each.value != 360 for each in clause(tokens, index, SENTENCE))
    if (
        drops
        and "rise" in tags
        and not timed
        and not tags & _DURATIONS
        and neighbour(tokens, index, -1).tag == "during"
    ):
        tokens[index].tag, tokens[index].says, tokens[index].value = "angle", "turn", 360
