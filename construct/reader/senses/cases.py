"""Cases (a), (b) that differ in a law or a size. Only followers can differ between the parts of one exercise."""

from itertools import takewhile

from construct.reader.words.tokens import Token, sentences

_SMALL = {"filler", "comma", "and", "line"}
_LONGEST_LIST = 40  # tokens
_OF_A_LAW = ("motion", "law", "or", "curve", "program")


def keep_first_case(tokens: list[Token]) -> list[Token]:
    """The values of the later cases are left for the accounts, which raise a Check."""
    starts = [index for index, token in enumerate(tokens) if token.opens_part]
    for start in starts:
        cases = _cases_from(tokens, start)
        if len(cases) < 2:
            continue
        for value in cases[1:]:
            value.tag = "other-case"
        end, opening = tokens.index(cases[-1]), _opening(tokens, start)
        kept = [token for token in tokens[start:end] if not token.opens_part and token.tag != "line"]
        # A law that is given as a case is said of every stroke.
        apart = [Token("stop", cases[0].start, cases[0].start)] if cases[0].tag == "law" else []
        return [*tokens[:opening], *apart, *kept, *tokens[end:]]
    return tokens


def _opening(tokens: list[Token], start: int) -> int:
    return start - 1 if start and tokens[start - 1].tag in ("line", "comma") else start


def _cases_from(tokens: list[Token], start: int) -> list[Token]:
    """The values of the items from here on, while each holds one value of the same kind and nothing else."""
    values: list[Token] = []
    listed = takewhile(lambda token: token.tag != "stop", tokens[start : start + _LONGEST_LIST])
    for item in sentences(listed, ("marker",)):
        words = [token for token in item if token.tag not in _SMALL and token.text not in _OF_A_LAW]
        if len(words) != 1 or words[0].tag not in ("law", "length") or (values and words[0].tag != values[0].tag):
            return []
        values += words
    return values
