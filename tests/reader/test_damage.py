"""Damage never changes the cam in silence: it reads the same, or carries a Check, or is refused."""

import random
import re
from collections import Counter

import pytest

from construct.reader import read_statement
from tests.reader.damage import DAMAGE, without_each_word
from tests.reader.random_statements import random_statement
from tests.statements import FOLDER, essence, statements

GOOD = [
    each.text
    for path in sorted(FOLDER.glob("*.txt"))
    for each in statements(path)
    if not each.label.startswith(("refuse", "doubt", "file"))
]
# A word that is gone without trace leaves a default, and the reading lists that among its assumptions.
DEFAULTS = ("The cam turns clockwise.", "The offset is to the right.", "The pivot is to the right of the cam.")
# "SHM for ascent and UAR for descent", without its UAR, is a whole statement of another cam. So is one
# whose uniform velocity is no longer "modified", or that "rises 40 mm" where it rose to 40 mm.
STILL_WHOLE = re.compile(
    r" and  (?:for|during|on) (?:the )?(?:descent|return|fall)|(?:with |using |\() uniform (?:velocity|motion)"
    r"|(?:[Rr]ises?|[Ff]alls?)  (?:\d|a |its )"
)


def outcome(whole, text):
    damaged = read_statement(text)
    if damaged.exercise is None:
        return "refused"
    if essence(damaged.exercise) == essence(whole.exercise):
        return "same"
    if set(damaged.warnings) - set(whole.warnings):
        return "check"
    return "default" if set(DEFAULTS) & (set(damaged.assumptions) - set(whole.assumptions)) else "silent"


@pytest.mark.parametrize("damage", DAMAGE, ids=lambda damage: damage.__name__)
def test_one_kind_of_damage(damage):
    chance, outcomes = random.Random(damage.__name__), Counter()
    for text in chance.sample(GOOD, 25):
        damaged = damage(text, chance)
        outcomes[found := outcome(read_statement(text), damaged)] += 1
        assert found in ("same", "check", "refused"), damaged
    assert outcomes["same"] >= 20  # refusing everything would be safe, and of no use


@pytest.mark.parametrize("seed", range(4))
def test_three_kinds_at_once(seed):
    chance = random.Random(seed)
    for text in chance.sample(GOOD, 20):
        damaged = text
        for damage in sorted(chance.sample(DAMAGE, 3), key=DAMAGE.index):
            damaged = damage(damaged, chance)
        assert outcome(read_statement(text), damaged) in ("same", "check", "refused"), damaged


@pytest.mark.parametrize("seed", range(6))
def test_any_one_word_or_number_deleted(seed):
    chance = random.Random(seed)
    for text in (chance.choice(GOOD), random_statement(chance).text):
        whole = read_statement(text)
        outcomes = [
            (outcome(whole, shorter), word)
            for word, shorter in without_each_word(text)
            if not STILL_WHOLE.search(shorter)
        ]
        assert [word for found, word in outcomes if found == "silent"] == [], text
        assert any(found == "refused" for found, _ in outcomes)
