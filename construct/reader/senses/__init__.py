"""Tokens put right by their surroundings: tables, lists, side remarks, instants, and words with two senses."""

from construct.reader.senses.asides import set_aside
from construct.reader.senses.cases import keep_first_case
from construct.reader.senses.columns import read_tables
from construct.reader.senses.halves import join_halves
from construct.reader.senses.instants import drop_restatement, join_instants, mark_instant
from construct.reader.senses.lists import regroup
from construct.reader.senses.meanings import choose_meaning, is_timed, take_unit_from_name
from construct.reader.senses.sharing import share_in_proportion
from construct.reader.senses.verbs import mark_verbs
from construct.reader.senses.waypoints import name_the_moves
from construct.reader.words.tokens import DURATIONS, LINE, MOTIONS, QUANTITIES, Token, at, clause, has, tagged

_LEAST_UNSIGNED_ANGLE = 10  # degrees; among angles that have their signs, a smaller bare number is something else


def arrange(tokens: list[Token], text: str) -> list[Token]:
    tokens = share_in_proportion(read_tables(tokens, text), text)
    set_aside(tokens)
    _sign_the_last_of_a_list(tokens)
    tokens = keep_first_case(regroup(join_halves(name_the_moves(tokens))))
    for token in tagged(tokens, "bare"):
        take_unit_from_name(token, text)
    least_angle = _LEAST_UNSIGNED_ANGLE if any(token.says for token in tagged(tokens, "angle")) else 0
    units = [token.says for token in tagged(tokens, "length") if token.says and not token.text.endswith('"')]
    is_metric = units.count("in") <= len(units) / 2 > 0
    counts_in_turns = any(token.says == "turn" for token in tagged(tokens, "angle"))
    for index, token in enumerate(tokens):
        choose_meaning(tokens, index, is_metric)
        if (token.tag == "bare" and counts_in_turns and token.value < 1 and is_timed(tokens, index)) or (
            counts_in_turns and _is_a_percentage_of_turn(tokens, index)
        ):
            token.tag, token.says, token.value = "angle", "turn", 360 * token.value
        elif token.tag == "bare" and token.value >= least_angle and is_timed(tokens, index):
            token.tag = "angle"
        if token.is_one_time:
            mark_instant(tokens, index)
    mark_verbs(tokens)
    for index, token in enumerate(tokens):
        if token.tag == "remainder" or token.tag in QUANTITIES:
            drop_restatement(tokens, index)
        if token.is_one_time:
            join_instants(tokens, index)
    return tokens


def _is_a_percentage_of_turn(tokens: list[Token], index: int) -> bool:
    """After "25% of the cycle", one that is all that its movement has for a duration."""
    token, others = tokens[index], clause(tokens, index)
    is_bare = token.tag == "share" and token.text.endswith("%") and at(tokens, index + 1).text != "of"
    return is_bare and has(others, *MOTIONS) and not has(others, *DURATIONS)


def _sign_the_last_of_a_list(tokens: list[Token]) -> None:
    """The 140 of "are 100° and 140;" has lost its sign."""
    for index, token in enumerate(tokens):
        follows_an_angle = at(tokens, index - 1).tag == "and" and at(tokens, index - 2).tag == "angle"
        if token.tag == "bare" and follows_an_angle and at(tokens, index + 1).tag in LINE | {"respectively"}:
            token.tag = "angle"
