"""What becomes of good statements when they are damaged, or lose one word or number.

Run `python -m tests.benchmarks.damaged_statements COUNT [SEED]`. Each change that goes unreported is printed.
"""

import random
import sys
from collections import Counter

from construct.reader import read_statement
from tests.reader.damage import DAMAGE, without_each_word
from tests.reader.test_damage import GOOD, outcome


def main(count, seed=0):
    chance = random.Random(seed)
    outcomes = {"damaged": Counter(), "one word lost": Counter()}
    for text in chance.sample(GOOD, count):
        whole = read_statement(text)
        changes = {
            "damaged": [(damage.__name__, damage(text, chance)) for damage in DAMAGE],
            "one word lost": without_each_word(text),
        }
        for kind, changed in changes.items():
            for what, other in changed:
                outcomes[kind][found := outcome(whole, other)] += 1
                if found == "silent":
                    print(f"{kind} ({what}): {other!r}")
    for kind, counts in outcomes.items():
        print(f"{kind}, {counts.total()} in all: {dict(counts.most_common())}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
