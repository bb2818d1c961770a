"""Every number is a given, a label, or reported as unused. One that a strange word may own is reported too."""

import re

from construct.reader.reading import Given, Reading, some
from construct.reader.words.lexicon import is_usual
from construct.reader.words.tokens import QUANTITIES, TIMED, Token, at, has, retag, tagged

_NUMBERS = (*QUANTITIES, "swing", "ratio", "level")
_COMMA_OF_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}(?!\d)")
_LEAST_MILLIMETRES = 5  # of a problem's greatest length
_MOST_WORDS_IN_A_NAME = 1  # that are not of the vocabulary, between a size and its name


def account_for_numbers(tokens: list[Token], unit: str, reading: Reading) -> None:
    retag([token for token in tagged(tokens, "bare") if token.text == "0" and not token.used], "label")
    numbers = tagged(tokens, *_NUMBERS)
    used = [token for token in numbers if token.used]
    reading.labels = sorted(
        [*reading.labels, *map(reading.words, tagged(tokens, "label"))], key=lambda each: each.start
    )
    reading.unused = [reading.words(token) for token in numbers if not token.used]
    if reading.unused:
        listed = some([f'"{" ".join(words.text.split())[:30]}"' for words in reading.unused])
        reading.warnings.append(f"Not used from the statement: {listed}.")
    for token in used:
        if token.tag in ("length", "bare", *TIMED) and _COMMA_OF_THOUSANDS.match(token.text):
            reading.warnings.append(f"The comma in {reading.quote(token)} is read as a decimal point.")
    _doubt_bare_lengths(tokens, used, unit, reading)
    _doubt_owners(tokens, reading)


def _doubt_bare_lengths(tokens: list[Token], used: list[Token], unit: str, reading: Reading) -> None:
    """Among lengths that have their units, one with none may be something else, unless it is written as Ø20 or R20."""
    speeds = [given for given in reading.givens if given.key == "cam.rpm"]
    bare = [token for token in tagged(used, "length", "bare") if not token.says and token.value]
    bare = [token for token in bare if not any(_covers(speed, token) for speed in speeds)]
    if not bare or has(tokens, "units"):
        return
    doubtful = [token for token in bare if at(tokens, tokens.index(token) - 1).text not in ("ø", "r")]
    if doubtful and any(token.says for token in tagged(used, "length")):
        listed = some([reading.quote(token) for token in doubtful])
        reading.warnings.append(f"Read as {unit}, with no unit of its own: {listed}.")
    elif unit == "mm" and max(token.value for token in tagged(used, "length", "bare")) < _LEAST_MILLIMETRES:
        reading.warnings.append("The lengths have no unit, and are read as mm. They are small enough to be inches.")
    else:
        reading.assumptions.append(f"Lengths with no unit are in {unit}.")


def _doubt_owners(tokens: list[Token], reading: Reading) -> None:
    """A word that is not understood may be what a number measures, as in "4 mm of play"."""
    doubted: set[Given] = set()
    for index, token in enumerate(tokens):
        given = _given_of(token, reading) if token.used and token.tag in ("length", "bare", "swing", *TIMED) else None
        if given is None or given in doubted:
            continue
        name = [each for each in tagged(tokens[max(0, index - 20) : index + 20], "word") if _covers(given, each)]
        is_of_another = at(tokens, index + 1).text == "of" and at(tokens, index + 2).tag == "word"
        is_its_measure = at(tokens, index - 1).text in ("of", "=")
        touching = [at(tokens, index + step) for step in (-1, -1 - is_its_measure, 1, 1 + is_of_another)]
        is_size = token.tag in ("length", "bare") and given.key.startswith(("cam.", "follower.", "parts."))
        if strange := [each for each in tagged([*touching, *(name if is_size else ())], "word") if is_strange(each)]:
            doubt = (
                f"{reading.quote(strange[0])} is not understood, and may say what {reading.quote(token)} measures. It"
            )
        elif is_size and (is_of_another or len(name) > _MOST_WORDS_IN_A_NAME):
            doubt = reading.quote(*given.words)
        else:
            continue
        doubted.add(given)
        reading.warnings.append(f"{doubt} is read as giving the {given.name.lower().lstrip('0123456789. ')}.")


def is_strange(word: Token) -> bool:
    """Symbols of a letter or two are not, nor are Roman numerals."""
    return (
        len(word.text) > 2
        and word.text.removesuffix("'s").isalpha()
        and bool(word.text.strip("ivx"))
        and not is_usual(word.text)
    )


def _given_of(token: Token, reading: Reading) -> Given | None:
    return next((given for given in reading.givens if _covers(given, token)), None)


def _covers(given: Given, token: Token) -> bool:
    return any(words.start <= token.start < words.end for words in given.words)
