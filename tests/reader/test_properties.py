"""Seeded properties of the statement reader."""

import random
import re
import textwrap
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from construct.families import build_exercise
from construct.reader import read_statement
from construct.reader.draft import exercise_file
from construct.reader.reader import MOST_CHARACTERS
from tests.reader.random_statements import at_the_limit, random_statement, scrambled
from tests.statements import essence, verdict

COPIES = [str, str.upper, lambda text: "\n".join(textwrap.fill(line, 64) for line in text.split("\n"))]


@pytest.mark.parametrize("seed", range(8))
def test_a_random_exercise_reads_back(seed):
    chance = random.Random(seed)
    for _ in range(25):
        statement = random_statement(chance)
        statement.text = chance.choice(COPIES)(statement.text)
        assert verdict(statement) == "exact", statement


def check_any_text(text):
    reading = read_statement(text)
    assert (reading.exercise is None) == bool(reading.problems)
    written = tomllib.loads(exercise_file(reading).encode().decode())
    if reading.exercise:
        assert essence(build_exercise(written)) == essence(reading.exercise)
    return reading


@given(st.text(max_size=300))
def test_arbitrary_text(text):
    check_any_text(text)


@pytest.mark.parametrize("text", ["(12) A cam.", "Dwell 0°.", "It dwells for 0°, and dwells for 0°."])
def test_text_that_once_crashed(text):
    assert check_any_text(text).exercise is None


@pytest.mark.parametrize("seed", range(4))
def test_scrambled_statements(seed):
    chance = random.Random(seed)
    for _ in range(50):
        check_any_text(scrambled(chance))


def test_text_at_the_size_limit():
    for text in at_the_limit(MOST_CHARACTERS)[1::6]:
        check_any_text(text)


def test_every_number_is_used_or_reported():
    chance = random.Random(1)
    for _ in range(40):
        reading = read_statement(random_statement(chance).text + " The guide is 77 mm deep, and weighs 3 kg.")
        spans = [*(words for each in reading.givens for words in each.words), *reading.unused, *reading.labels]
        for number in re.finditer(r"(?<!\n)(?<!^)\d", reading.text):
            assert any(words.start <= number.start() < words.end for words in spans), reading.text
        assert [words.text for words in reading.unused] == ["77 mm", "3 kg"]


def test_a_flood_of_words_is_refused():
    assert "6,000 words" in read_statement("a " * 9000).problems[0]
