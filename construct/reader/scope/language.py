"""Statements in another language, and the translations that some papers print beside the English."""

import re
import unicodedata

from construct.errors import InputError
from construct.reader.reading import Reading
from construct.reader.words.lexicon import FOREIGN_WORDS, SMALL_WORDS, is_usual

_WORD = re.compile(r"[^\W\d_]{2,}")
_SENTENCE = re.compile(r"(?<=[.?!।。])(?=\s)|(?=\n)")
_LEAST_FOREIGN = 3  # words, or letters of another script, that show a language
_MOST_ENGLISH = 0.5  # of the words of a foreign text, which may happen to be English too
_COMMONEST = {"the", "of", "and", "with", "cam", "follower", "rise"}
_LONGEST_WORD = 20  # letters; a longer one is English glued together, or no word at all
_LEAST_ENGLISH = 8  # words of a problem


def english_only(text: str, reading: Reading) -> str:
    sentences = _SENTENCE.split(text)
    english = "".join(sentence for sentence in sentences if not _is_foreign(sentence))
    if len(english) == len(text) and not _is_foreign(text) and not _has_no_english(text):
        return text
    if (
        _is_foreign(english)
        or _has_no_english(english)
        or sum(map(is_usual, _WORD.findall(english.lower()))) < _LEAST_ENGLISH
    ):
        raise InputError(
            "The problem is not in English, and only English is read. Translate it, or write an exercise file."
        )
    reading.warnings.append("Only English is read, so the sentences in another language are left out.")
    return english.strip()


def _is_foreign(text: str) -> bool:
    words = _WORD.findall(text.lower())
    english = [word for word in words if is_usual(word) and word not in FOREIGN_WORDS]
    foreign = sum(word in FOREIGN_WORDS or _is_accented(word) for word in words)
    foreign += sum(letter.isalpha() and letter > "\u03ff" for letter in text)
    is_mostly_strange = len(english) <= _MOST_ENGLISH * len(words)
    return foreign >= _LEAST_FOREIGN and foreign > len(SMALL_WORDS.intersection(english)) and is_mostly_strange


def _is_accented(word: str) -> bool:
    return len(word) > 3 and not word.isascii() and unicodedata.normalize("NFD", word) != word


def _has_no_english(text: str) -> bool:
    """A language with no list of its own here shows by having none of the commonest English words."""
    words = _WORD.findall(text.lower())
    usual = [word for word in words if is_usual(word) and word not in ("mm", "cm")]
    is_prose = len({*words}) >= _LEAST_ENGLISH and max(map(len, words)) <= _LONGEST_WORD
    return is_prose and _COMMONEST.isdisjoint(words) and len(usual) <= _MOST_ENGLISH / 2 * len(words)
