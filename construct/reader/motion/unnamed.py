"""A stroke with no law: refused for its true cause, or taken as uniform where papers leave that unsaid."""

import re

from construct.motion.laws import LAWS
from construct.reader.motion.movement import Movement, strokes
from construct.reader.reading import Reading
from construct.reader.words.lexicon import is_usual
from construct.reader.words.tokens import Token, at, first, has, word_after

# South African school papers name a law only when it is not uniform. University papers always name it.
_SCHOOL_PAPER = re.compile(r"wedge|roller.ended|displacement graph|\bEGD\b|graphics and design|reciprocates on", re.I)
_UNIVERSITY_PAPER = re.compile(
    r"least radius|out ?stroke|angle of (?:ascent|descent)|prime circle|\d ?(?:in\b\.|inch)", re.I
)
_YOUR_CHOICE = re.compile(
    r"(?:suitable|appropriate|best|your own|choose|select)\b[^.]{0,30}(?:program|law|motion|curve|function)", re.I
)
_NAMES_OF_A_LAW = ("motion", "law", "curve", "function", "acceleration", "program")


def _laws_drawn() -> str:
    return ", ".join(law.short for law in LAWS.values())


def settle_unnamed(movements: list[Movement], tokens: list[Token], reading: Reading) -> None:
    """Call it last, since nothing is assumed of a statement that has other gaps."""
    lacking = [each for each in strokes(movements) if each.angle != 0 and each.law is None]
    if unknown := first(tokens, "unknown-law"):
        # Such a law may span several strokes, so the other faults are likely to be false ones.
        reading.problems = [f"{reading.quote(unknown)} is not a law that Construct draws. Use one of: {_laws_drawn()}."]
    elif not lacking:
        return
    elif formula := first(tokens, "formula"):
        reading.problems = [refuse_formula(formula, reading)]  # it holds the lift too
    elif cause := _cause(tokens, reading):
        reading.problems.append(cause)
    elif not reading.problems and _is_uniform_by_habit(tokens, reading.text):
        which = (
            "any stroke"
            if len(lacking) == len(strokes(movements))
            else " or ".join(each.named(reading) for each in lacking)
        )
        reading.warnings.append(f"No law of motion is named for {which}, so uniform velocity is assumed.")
        for each in lacking:
            each.law = "uv"
    else:
        for each in lacking:
            reading.problems.append(f'No law of motion is given for {each.named(reading)}. Add one, as in "with SHM".')


def refuse_formula(formula: Token, reading: Reading) -> str:
    return (
        f"The motion is given as a formula, {reading.quote(formula)}, and formulas are not read. Name its law, as in "
        '"rises 20 mm in 90° with SHM", or give a table of lifts.'
    )


def _cause(tokens: list[Token], reading: Reading) -> str:
    """Why there is no law, where the statement does have something in its place."""
    if vague := first(tokens, "vague-law"):
        return f"{reading.quote(vague)} does not say which polynomial. Name it: cubic, 3-4-5 or 4-5-6-7."
    if choice := _YOUR_CHOICE.search(reading.text):
        return (
            f'The problem leaves the law of motion to you ("{" ".join(choice[0].split())}"). Name one for each stroke: '
            "modified trapezoid has the least acceleration of the smooth laws, and modified sine the least velocity."
        )
    for index, token in enumerate(tokens):
        is_strange = token.tag == "word" and not is_usual(token.text) and at(tokens, index - 1).tag == "filler"
        if is_strange and (noun := word_after(tokens, index)).text in _NAMES_OF_A_LAW:
            return f"{reading.quote(token, noun)} is not a law that Construct draws. Use one of: {_laws_drawn()}."
    return ""


def _is_uniform_by_habit(tokens: list[Token], text: str) -> bool:
    if has(tokens, "peaks", "show"):  # nobody asks for the acceleration of uniform motion
        return False
    return bool(_SCHOOL_PAPER.search(text)) or not (has(tokens, "law") or _UNIVERSITY_PAPER.search(text))
