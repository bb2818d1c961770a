"""Words that are glued together, broken apart or misspelt, mended from the lexicon and each reported."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import pairwise
from string import ascii_lowercase

from construct.reader.reading import Reading
from construct.reader.words.lexicon import KEY_WORDS, SMALL_WORDS, is_real, is_usual, usual_words
from construct.reader.words.numerals import numeral_at
from construct.reader.words.vocabulary import phrase_at

_WORD = re.compile(r"[A-Za-z]+(?:(?:[01]|11)[A-Za-z]+)*(?:(?:(?<=[Dd]we)|(?<=[Ff]a))11\b)?")
_SPACED_OUT = re.compile(r"(?<![\w.'])(?:[A-Za-z] ){4,40}[A-Za-z](?![\w'])")
_WITH_SYMBOL = re.compile(r"\b[A-Za-z][a-z]{3,20}(?:[A-Zα-ω][a-z]?\b|[a-z](?= ?=))")
_LIGATURES = ("ffi", "ff", "fi", "fl", "ti", "ft", "tt")
# What a scanner writes, and what was printed.
_CONFUSIONS = [("1", "l"), ("1", "i"), ("0", "o"), ("rn", "m"), ("m", "rn"), ("l", "i"), ("i", "l"), ("cl", "d")]
_CONFUSIONS += [("vv", "w"), ("ii", "u"), ("c", "e")]
_SHORT_SLIPS = {"rnm": "mm", "mrn": "mm", "rnrn": "mm", "nife": "knife", "accent": "ascent", "assent": "ascent"}
_SHORT_SLIPS |= {"decent": "descent", "rst": "first", "nal": "final"}
# Too short to mend, unless the text has lost "ti" as well, as it does from the same fonts.
_WITHOUT_FT = {"li": "lift", "lis": "lifts", "le": "left", "sha": "shaft", "camsha": "camshaft"}
_SHORT_PIECES = ("up", "out", "end", "per", "ccw", "rev", "top", "two")
_ABBREVIATIONS = {
    "acceleration": "acc(?:n|el|eln|ln|l)?",
    "retardation": "ret(?:n|dn|ardn)|retard(?=\\.)",
    "deceleration": "dec(?:el|eln|ln)",
    "velocity": "vel|velo",
    "uniform": "unif|uni(?=\\. )",
    "constant": "const",
    "rotation": "rotn|rot(?=\\.)",
    "displacement": "displ?",
    "return": "ret(?=\\.)",
    "circle": "circ(?=\\.)",
    "follower": "foll",
    "harmonic": "harm",
    "cycloidal": "cycl?|cyclo",
}
_ABBREVIATION = re.compile(
    rf"(?<![\w-])(?:{'|'.join(f'({short})' for short in _ABBREVIATIONS.values())})\b(?:\.(?= ?(?-i:[a-z&,;)\d=])))?",
    re.I,
)
_AFTER_FLAT = ("faced", "face", "footed", "follower", "reciprocating", "mushroom", "tappet")
_WRITTEN_APART = ("out", "anti", "counter", "clock", "off", "cam", "in", "up", "down")  # rightly, as in "out stroke"
_SHORTEST, _LONGEST = 4, 80  # letters of a word that may be mended
_SURE_STEM = 6  # letters of a key word that could not begin or end another word by chance
_SURE_SLIP = 5  # letters of a key word that one wrong letter cannot hide
_LONGEST_PIECE = 16  # letters
_MOST_MENDED = 400  # different strange words; a text with more is no problem about cams


def mend_spelling(text: str, reading: Reading) -> str:
    mends: dict[str, str] = {}
    text = _SPACED_OUT.sub(lambda found: _closed_up(found[0], mends), text)
    text = _join_pieces(_WITH_SYMBOL.sub(lambda found: _without_symbol(found[0], mends), text), mends)
    text = _ABBREVIATION.sub(lambda found: _spelt_in_full(found, mends), text)
    strange = [word for word in dict.fromkeys(_WORD.findall(text)) if _is_strange(word.lower())]
    meanings = {word: meant for word in strange[:_MOST_MENDED] if (meant := _meant(word.lower()))}
    if _has_lost_ligatures(mends | meanings):
        meanings |= {word: _WITHOUT_FT[word.lower()] for word in _WORD.findall(text) if word.lower() in _WITHOUT_FT}
    reading.note_mends(mends | meanings)
    return _WORD.sub(lambda found: _in_its_case(found[0], meanings.get(found[0], found[0])), text)


def _spelt_in_full(found: re.Match[str], mends: dict[str, str]) -> str:
    """Its full stop goes with it, unless a sentence ends there too."""
    mends[found[0]] = meant = list(_ABBREVIATIONS)[(found.lastindex or 1) - 1]
    return meant


def _has_lost_ligatures(mends: dict[str, str]) -> bool:
    return any(slip.lower().replace(" ", "") == meant.replace("ti", "") != meant for slip, meant in mends.items())


def _is_strange(word: str) -> bool:
    return word in _SHORT_SLIPS or (_SHORTEST <= len(word) <= _LONGEST and not is_real(word))


def _in_its_case(typed: str, meant: str) -> str:
    """A capital may be all that shows where a sentence starts."""
    return meant[0].upper() + meant[1:] if typed[0].isupper() and typed[0].lower() == meant[0] else meant


def _closed_up(letters: str, mends: dict[str, str]) -> str:
    pieces = _pieces(letters.replace(" ", "").lower())
    if pieces and KEY_WORDS.intersection(pieces):
        mends[letters] = " ".join(pieces)
    return mends.get(letters, letters)


def _without_symbol(word: str, mends: dict[str, str]) -> str:
    """ "PivotsD = 100 mm": a symbol is set in another font, and the space before it is lost."""
    for cut in () if is_real(word.lower()) else (-1, -2):
        if is_usual(word[:cut].lower()):
            mends[word] = f"{word[:cut]} {word[cut:]}"
            break
    return mends.get(word, word)


def _join_pieces(text: str, mends: dict[str, str]) -> str:
    """ "Fol lower", and "o set", where the gap was a ligature."""
    result, done = [], 0
    for first, second in pairwise(_WORD.finditer(text)):
        is_spaced = first.start() >= done and text[first.end() : second.start()] in (" ", "\ufffd", "-")
        follows_number = text[max(0, first.start() - 1) : first.start()].isdigit()
        if is_spaced and not follows_number and (whole := _whole(first[0].lower(), second[0].lower())):
            mends[text[first.start() : second.end()]] = whole
            result += [text[done : first.start()], _in_its_case(first[0], whole)]
            done = second.end()
    return "".join(result) + text[done:]


@lru_cache(maxsize=4096)
def _whole(first: str, second: str) -> str | None:
    if first == "at" and second in _AFTER_FLAT:
        return f"flat {second}"
    is_a_symbol = len(second) == 1 and is_usual(first)
    if is_a_symbol or (first in _WRITTEN_APART and is_usual(second) and len(second) > 2):
        return None
    is_two_words = (is_usual(first) or len(first) == 1) and is_usual(second)
    for gap in ("", *_LIGATURES):
        whole = first + gap + second
        if whole in KEY_WORDS and (len(whole) >= _SURE_STEM or not is_two_words):
            return whole
        if len(whole) >= _SURE_STEM and not is_two_words and whole in usual_words():
            return whole
    return None


@cache
def _without_ligatures() -> dict[str, str]:
    """Each word as it copies from a PDF whose font has no text for "ff", "fi" and the like."""
    lost = {word.replace(pair, ""): word for word in sorted(usual_words()) for pair in _LIGATURES if pair in word}
    return {remains: word for remains, word in lost.items() if word in KEY_WORDS or len(remains) >= _SURE_SLIP}


@lru_cache(maxsize=4096)
def _meant(word: str) -> str | None:
    """The surest repairs come first."""
    unscanned = (each for each in _unscanned(word) if each in KEY_WORDS or _is_surely(each, word))
    return (
        _SHORT_SLIPS.get(word)
        or next(unscanned, None)
        or _without_ligatures().get(word)
        or _parted(word)
        or _misspelt(word)
        or _parted_at_key_word(word)
    )


def _is_surely(meant: str, scanned: str) -> bool:
    """A short word that differs in one thin letter may well be another word."""
    return is_usual(meant) and (not scanned.isalpha() or len(scanned) >= _SURE_SLIP)


def _unscanned(word: str) -> Iterator[str]:
    yield word.replace("1", "l").replace("0", "o").replace("rn", "m")
    for seen, printed in _CONFUSIONS:
        yield word.replace(seen, printed)
        yield from (word[: at.start()] + printed + word[at.end() :] for at in re.finditer(seen, word))


def _parted(word: str) -> str | None:
    """ "Radiusof", "ofthe"."""
    pieces = _pieces(word)
    is_sure = any(piece in SMALL_WORDS or _means_something(piece) for piece in pieces)
    return " ".join(pieces) if is_sure else None


def _means_something(word: str) -> bool:
    """Whether the reader would use this word by itself."""
    phrase = phrase_at(word, 0)
    return word in KEY_WORDS or bool(phrase and phrase.tag not in ("word", "filler")) or bool(numeral_at(word, 0))


def _pieces(word: str) -> list[str]:
    """The fewest usual words that make this one up; none if none do."""
    best: dict[int, list[str]] = {0: []}
    for end in range(1, len(word) + 1):
        ways = [
            [*best[start], word[start:end]]
            for start in range(max(0, end - _LONGEST_PIECE), end)
            if start in best and _can_be_glued(word[start:end], is_last=end == len(word))
        ]
        if ways:
            best[end] = min(ways, key=len)
    return best.get(len(word), [])


def _can_be_glued(piece: str, is_last: bool) -> bool:
    if len(piece) <= 3:
        return piece in KEY_WORDS or piece in SMALL_WORDS or piece in _SHORT_PIECES or (piece == "a" and not is_last)
    return piece in usual_words()


def _misspelt(word: str) -> str | None:
    """The key word that is one slip of the hand away; or two, if it is long."""
    near = [each for each in slips_of(word) if each in KEY_WORDS and len(each) >= _SURE_SLIP]
    near = near or [each for each in slips_of(word) if _is_long_and_telling(each) and each[0] == word[0]]
    near = near or [each for each in KEY_WORDS if sorted(each) == sorted(word) and each[0] == word[0]]
    near = near or [each for each in KEY_WORDS if _is_two_slips_from(word, each)]
    return min(near, key=lambda each: (each[0] != word[0], -len(each), each), default=None)


def _is_long_and_telling(word: str) -> bool:
    return len(word) >= _SURE_STEM and word in usual_words() and _means_something(word)


def slips_of(word: str) -> Iterator[str]:
    """The word with one letter dropped, added, changed, or swapped with the next."""
    for cut in range(len(word) + 1 if len(word) <= _LONGEST_PIECE + 1 else 0):
        head, tail = word[:cut], word[cut:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        for letter in ascii_lowercase:
            yield head + letter + tail
            yield head + letter + tail[1:]


def _is_two_slips_from(word: str, key: str) -> bool:
    if len(key) < 9 or key[:2] != word[:2] or key[-1] != word[-1] or abs(len(key) - len(word)) > 2:
        return False
    return not set(slips_of(word)).isdisjoint(slips_of(key))


def _parted_at_key_word(word: str) -> str | None:
    """ "RadiusRb", "anticlockwisesense": a long key word with anything at all glued on."""
    for length in range(min(len(word) - 1, _LONGEST_PIECE), _SURE_STEM - 1, -1):
        if word[:length] in KEY_WORDS:
            return f"{word[:length]} {word[length:]}"
        if word[-length:] in KEY_WORDS and len(word) - length > 2:
            return f"{word[:-length]} {word[-length:]}"
    return None
