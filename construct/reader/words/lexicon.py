"""The single words of `lexicon.txt`: which carry a given, which are usual in a problem, and which are merely real."""

from functools import cache
from pathlib import Path

_ENDINGS = ("s", "es", "d", "ed", "ing", "ly", "al", "'s")


def _read_sections() -> dict[str, frozenset[str]]:
    lines = Path(__file__).with_name("lexicon.txt").read_text(encoding="utf-8").splitlines()
    text = "\n".join(line for line in lines if not line.startswith("#"))
    sections = (section.split("]") for section in text.split("[")[1:])
    return {name: frozenset(words.split()) for name, words in sections}


_SECTIONS = _read_sections()
KEY_WORDS, SMALL_WORDS, FOREIGN_WORDS = _SECTIONS["key"], _SECTIONS["small"], _SECTIONS["foreign"]


@cache
def usual_words() -> frozenset[str]:
    return KEY_WORDS | SMALL_WORDS | _SECTIONS["usual"]


def is_usual(word: str) -> bool:
    """Whether problems use this word, in one form or another."""
    stems = [word.removesuffix(ending) for ending in _ENDINGS if word.endswith(ending) and len(word) > len(ending) + 2]
    return any(each in usual_words() for each in (word, *stems, *(f"{stem}e" for stem in stems if word[-1] == "g")))


def is_real(word: str) -> bool:
    """Whether it should be left as it is spelt."""
    return is_usual(word) or word in _SECTIONS["look-alike"]
