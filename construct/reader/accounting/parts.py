"""A case, such as (a), that gave nothing although the one beside it describes a follower."""

from construct.reader.reading import Reading
from construct.reader.senses.asides import ASKING_WORDS
from construct.reader.words.tokens import MOTIONS, SENTENCE, TIMED, Token, after, has, mentions, tagged

_OF_A_FOLLOWER = ("follower", "axis", "line", "passes", "edged", "no")
_OF_SOMETHING_ELSE = ("diagram", "peaks", "show", "pressure", "curvature", "remark", "claimed", "other-case", "law")
_LONGEST_CASE = 14  # tokens


def account_for_cases(tokens: list[Token], reading: Reading) -> None:
    markers = [index for index, token in enumerate(tokens) if token.opens_part]
    items = [after(tokens, index, SENTENCE) for index in markers]
    for place, item in enumerate(items):
        beside = [*items[max(0, place - 1) : place], *items[place + 1 : place + 2]]
        if _is_an_empty_case(item) and any(map(_is_a_follower, beside)):
            reading.warnings.append(
                f"{reading.quote(tokens[markers[place]], *item)} may be a case of its own, but nothing is read from it."
            )


def _is_an_empty_case(item: list[Token]) -> bool:
    if len(item) > _LONGEST_CASE or any(token.used for token in item) or has(item, *_OF_SOMETHING_ELSE, *MOTIONS):
        return False
    is_cut_short = [token.text for token in item if token.tag != "and"] == ["with"]
    is_of_a_follower = mentions(item, *_OF_A_FOLLOWER) or has(item, "axis", "centre") or is_cut_short
    return is_of_a_follower and not mentions(item, *ASKING_WORDS, "label", "show", "name", "given", "indicate")


def _is_a_follower(item: list[Token]) -> bool:
    return any(token.used for token in tagged(item, "kind", "offset", "in-line")) and not has(item, *TIMED)
