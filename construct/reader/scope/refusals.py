"""The true cause of a statement's not giving one cam's motion."""

import re

from construct.errors import InputError, quoted
from construct.reader.motion.unnamed import refuse_formula
from construct.reader.reading import Reading
from construct.reader.scope.bundled import start_from_named
from construct.reader.scope.neighbours import linkage_refusal, topic_in
from construct.reader.senses.asides import THEORY_WORDS
from construct.reader.words.tokens import LOADS, QUANTITIES, TIMED, Token, at, first, has, mentions, tagged, word_after

TWO_CAMS = "There are two cams here, or more, each with its own motion. Paste one at a time."
_THEORY = "This is a question of theory, with no cam to draw. Paste a problem that gives a rise and a fall."
_OF_A_CAM = re.compile(r"\bcam|follower|tappet|valve|displacement|base circle|lift|stroke", re.I)
_SHAPE = re.compile(
    r"\b(?:ellip\w+|oval|square|triangular|hexagonal|pear|egg|heart|snail)(?:[ -]shaped)? cam|\barcs? of radi\w+", re.I
)
_LEAST_BARE_GIVENS = 4  # fewer numbers with no unit may be marks
_FIGURE_LABEL = re.compile(r"fig")
_OUTLINE_EXERCISE = "bridging-a-hollow"
_TABLE_EXERCISE = "table-of-lifts"


def refuse_theory(tokens: list[Token]) -> None:
    has_a_given = has(tokens, "length", "speed-value", "figure", "formula", *TIMED)
    has_a_given = has_a_given or len(tagged(tokens, "bare")) >= _LEAST_BARE_GIVENS
    is_in_symbols = has(tokens, "law") and not has(tokens, "figure", "elsewhere", *QUANTITIES - {"share"})
    is_in_symbols = is_in_symbols and any(re.fullmatch("[α-ω]|h", token.text) for token in tokens)
    if is_in_symbols or (mentions(tokens, "derive", "prove", *THEORY_WORDS) and not has_a_given):
        raise InputError(_THEORY)


def refuse_two_cams(tokens: list[Token]) -> None:
    """A cam that is named, or brought in as "a cam", after another has had all its motion."""
    for index, token in enumerate(tokens):
        is_brought_in = token.text == "a" and at(tokens, index - 1).text != "of" and _is_a_cam(tokens, index)
        if (token.tag == "cam-name" or is_brought_in) and _has_motion(tokens[:index]) and _has_motion(tokens[index:]):
            raise InputError(TWO_CAMS)


def _is_a_cam(tokens: list[Token], index: int) -> bool:
    noun = index + 1 + (at(tokens, index + 1).text in ("plate", "disc", "disk", "radial"))
    return at(tokens, noun).text == "cam" and word_after(tokens, noun).text not in ("angle", "speed", "rotation")


def _has_motion(tokens: list[Token]) -> bool:
    goes_both_ways = has(tokens, "both") or (has(tokens, "rise") and has(tokens, "fall", "home"))
    return goes_both_ways and len(tagged(tokens, *TIMED)) > 1 and has(tokens, "length")


def figure_in(tokens: list[Token], reading: Reading) -> str:
    """The words that refer to a figure, quoted."""
    named = [words for words in reading.labels if _FIGURE_LABEL.match(words.text.lower())]
    words = first(tokens, "figure") or next(iter(named), None)
    return reading.quote(words) if words else ""


def cause_of_no_motion(tokens: list[Token], reading: Reading) -> str:
    if formula := first(tokens, "formula"):
        return refuse_formula(formula, reading)
    if topic_in(reading.text) == "a linkage":
        return linkage_refusal(reading.text)
    if elsewhere := first(tokens, "elsewhere"):
        return in_another_place(elsewhere, reading)
    if figure := figure_in(tokens, reading):
        is_a_graph = "displacement" in figure or (has(tokens, "diagram", "stroke") and not _asks_for_diagram(tokens))
        cure = "its lifts under [lifts]" if is_a_graph else "the cam's shape under [outline]"
        exercise = _TABLE_EXERCISE if is_a_graph else _OUTLINE_EXERCISE
        return (
            f"The motion is in a figure ({figure}), and a figure cannot be read. Describe each rise, fall and dwell in "
            f"words, or give {cure} in an exercise file. {start_from_named(exercise)}"
        )
    if not _OF_A_CAM.search(reading.text):
        return "This text has no cam, and no rise, fall or dwell. Construct draws cams, linkages and loci curves."
    if shape := _SHAPE.search(reading.text):
        return (
            f"This cam is given by its shape ({quoted(shape[0])}), and only an eccentric, tangent or circular-arc cam "
            "is read that way. Give its shape under [outline] in an exercise file. "
            + start_from_named(_OUTLINE_EXERCISE)
        )
    if not has(tokens, "length", "speed-value", "kind", *LOADS):
        return _THEORY
    return 'No rise, fall or dwell was found. Describe the motion, as in "rises 30 mm in 120° with SHM".'


def in_another_place(words: Token, reading: Reading) -> str:
    place = re.sub(r'^"(?:from|in|of) ', '"', reading.quote(words), flags=re.I)
    return f"The motion is in {place}, and not in this text. Copy in each rise, fall and dwell."


def _asks_for_diagram(tokens: list[Token]) -> bool:
    return any(
        mentions(tokens[max(0, index - 5) : index], "plot", "draw", "construct", "sketch")
        for index, token in enumerate(tokens)
        if token.tag == "diagram"
    )


_KEY = re.compile(r"\b[a-z]+(?:_[a-z]+)+\b")
_FILE_TERMS = (
    (r"^(?:segments|cam|follower|parts|outline|lifts|load|curve): ", ""),
    (r"^segment (\d+): ", r"in movement \1, "),
    (r"Give rpm under \[cam\]", "Give the cam's speed"),
    (r"give rpm under \[cam\]", "give the cam's speed"),
    (r"Remove the \[load\] table", "Leave out the mass and the spring"),
    (r"\bat_seconds\b", "a value at a given time"),
    (r", or name the angles in at\b", ", or name the angles"),
    (r" under \[\w+\]", ""),
    (r"\b(\w+) = (?=[\d−-])", r"the \1 of "),
)


def in_the_problems_terms(message: str) -> str:
    """An exercise file's error, without the names of its tables and keys."""
    for pattern, replacement in _FILE_TERMS:
        message = re.sub(pattern, replacement, message)
    message = _KEY.sub(lambda key: key[0].replace("_", " "), message)
    return message[:1].upper() + message[1:]
