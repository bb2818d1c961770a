"""Places where a number or a word has plainly dropped out of the text."""

import re

from construct.reader.reading import Reading
from construct.reader.senses.asides import ASKING_WORDS
from construct.reader.words.tokens import LINE, QUANTITIES, STOP, Token, at, before, clause, has, mentions

_UNITS = {"mm", "cm", "rpm", "r.p.m", "deg", "degrees", "inches", "sec", "seconds"}
_BEFORE_A_BARE_UNIT = {"in", "to", "into", "per", "the", "and", "all", "nearest", "every"}
_SYMBOLS = ("that", "v")  # after which "a" is a symbol too
_AWAIT_SOMETHING = {"of", "by", "=", "at", "with", "for", "during", "through", "the", "a", "an", "next", "first", "is"}
_AWAIT_SOMETHING |= {"to", "towards", "toward"}
_CANNOT_FOLLOW = {".", ",", ";", "and", "with", "during"}
_USUAL_PAIRS = {("is", "with"), ("is", "during"), ("to", "and")}
# Runs of words that no whole sentence has.
_HOLES = re.compile(
    r"(?<=[a-z=-] )°|\d-°|(?:\b(?:of|is)|=) (?-i:k?N|kg)\b(?! ?=| ?r)"
    r"|\bfollower is with\b|\band mm (?:above|below)|\ban? -(?:in|[cm]m)|\b(?:the|an?) (?:of\b|in\.|side of the cam)"
    r"|\b(?:anti|counter)-\s(?!\s?clock)|(?<= )-\n?clockwise"
    r"|(?:\b(?:is|of|by)|=) in(?:\.| (?:right|left|to the|from|in|with|and)\b)|Ø(?! ?=? ?\.?\d|\))"
    r"|(?:\b(?:at|of|is)|=) (?:rev|rad|r(?=/))\w*(?:/| per)|\b(?:is|by) [cm]m\b"
    r"|\b(?:for|in) s[,;]|π/(?! ?\d)|\b(?:is|of) (?-i:R)[.,;]|, in\.(?= [A-Z][a-z]+ [a-z]|;)|\bas (?:rev|rad)\w*/"
    r"|(?:\b(?:radius|diameter|follower|is)|=) (?:in\.|in wide|\" dia)|\bsimple motion|\bbeing of the (?:ret|dec|acc)"
    r"|\btakes s\b|(?::|\ban?) \"(?= (?:dia|shaft|roller|hub))|\b(?:being|is) \d:(?! ?\d)|acceleration to\s(?:being|is)"
    r"|\bacceleration and (?:being|are)\b|, (?:rpm\.|mm wide)"
    r"|[,;:] in\.? (?:dia|rad)\w*\b|\buniformly motion|\bwith (?:between|throughout|over|from)\b"
    r"|\b(?:and|with) motion\b|\((?:[1a]|i)\),? (?:and )?\((?:[2b]|ii)\) (?!above|below)[a-z]"
    r"|^\W{0,3}(?:direction|rotation|direction of rotation|(?:cam ?)?shaft(?: diameter)?|offset|speed)"
    r"[ =:|-]*$(?!\n\W*\w+$|\n\d|\n\w+wise)",
    re.I | re.M,
)
_QUOTED_WORDS = 3  # tokens before the gap
_MOST_REPORTED = 3


def account_for_gaps(tokens: list[Token], reading: Reading) -> None:
    text = reading.text
    gaps = [
        index for index in range(len(tokens)) if _is_lone_unit(tokens, index, text) or _dangles(tokens, index, text)
    ]
    places = [
        reading.quote(
            tokens[index], *(each for each in before(tokens, index)[:_QUOTED_WORDS] if each.end <= tokens[index].start)
        )
        for index in gaps[:_MOST_REPORTED]
    ]
    places += [reading.quote(_with_word_before(found)) for found in _HOLES.finditer(text)]
    reading.warnings += [f"Something seems to be lost from the text at {each}." for each in places[:_MOST_REPORTED]]


def _with_word_before(hole: re.Match[str]) -> Token:
    return Token("word", hole.string.rfind(" ", 0, max(0, hole.start() - 1)) + 1, hole.end())


def _is_lone_unit(tokens: list[Token], index: int, text: str) -> bool:
    """ "Offset by mm", but not "in mm" or a heading's "(mm)"."""
    token, previous = tokens[index], at(tokens, index - 1)
    if token.text not in _UNITS or token.used or text[max(0, token.start - 1) : token.start] in ("(", "[", "/"):
        return False
    if text[token.end : token.end + 1] == "/":  # the blank for an answer
        return False
    is_a_heading = previous.text == "," and at(tokens, index + 1).text not in ("and", "with", "in")
    names_the_unit = previous.text in _BEFORE_A_BARE_UNIT or is_a_heading
    return not names_the_unit and not has([previous, at(tokens, index + 1)], "claimed", "label", "formula", *QUANTITIES)


def _dangles(tokens: list[Token], index: int, text: str) -> bool:
    """ "A shaft of , and …", "the shaft's diameter is ." A question may end so, with a blank for its answer."""
    token, following = tokens[index], at(tokens, index + 1)
    is_last = index == len(tokens) - 1
    if token.text not in _AWAIT_SOMETHING or not (is_last or following.text in _CANNOT_FOLLOW):
        return False
    is_adjacent = is_last or not text[token.end : following.start].strip(" ")
    is_usual = (token.text, following.text) in _USUAL_PAIRS
    is_usual = is_usual or (token.text in ("first", "next") and at(tokens, index - 1).text != "the")
    is_usual = is_usual or (token.text == "of" and at(tokens, index - 1).tag == "side")  # "left of and above it"
    is_a_letter = text[token.start : token.end] == "A" or mentions(tokens[max(0, index - 2) : index], *_SYMBOLS)
    is_a_question = mentions(before(tokens, index, STOP), *ASKING_WORDS) or has(
        clause(tokens, index, LINE), "peaks", "speed"
    )
    return is_adjacent and not (is_usual or is_a_letter or (is_a_question and token.text in ("is", "=")))
