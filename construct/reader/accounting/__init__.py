"""Whatever could change the drawing is either used or raised as a Check, so that nothing is misread in silence.

`numbers` accounts for the numbers, `meanings` for the words that carry a given, `parts` for the cases (a) and (b),
and `gaps` for what has been lost.
"""

from typing import Any

from construct.reader.accounting.gaps import account_for_gaps
from construct.reader.accounting.meanings import account_for_meanings
from construct.reader.accounting.numbers import account_for_numbers
from construct.reader.accounting.parts import account_for_cases
from construct.reader.reading import Reading
from construct.reader.words.tokens import Token


def account(tokens: list[Token], data: dict[str, Any], reading: Reading) -> None:
    account_for_numbers(tokens, data["units"], reading)
    account_for_meanings(tokens, data, reading)
    account_for_cases(tokens, reading)
    account_for_gaps(tokens, reading)
