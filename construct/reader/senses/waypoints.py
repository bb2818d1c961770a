"""A motion given as the follower's height at each of several angles: "0 mm at 0°, 25 mm at 120°, …"."""

from itertools import pairwise

from construct.reader.words.tokens import Token, at, clause, has, retag, tagged, use

_LEAST_WAYPOINTS = 3


def name_the_moves(tokens: list[Token]) -> list[Token]:
    """A rise, a fall or a dwell is put before each height, by how it compares with the one before."""
    points = [(tokens[index], tokens[index + 2]) for index in range(len(tokens)) if _is_a_waypoint(tokens, index)]
    climbs = all(earlier.value < later.value for (_, earlier), (_, later) in pairwise(points))
    if len(points) < _LEAST_WAYPOINTS or not climbs or points[0][1].value:
        return tokens
    moves = {}
    for (level, _), (height, when) in pairwise(points):
        motion = "rise" if height.value > level.value else "fall" if height.value < level.value else "dwell"
        moves[height] = Token(motion, height.start, when.end)
        height.reached = when.reached = True
    use(*points[0])
    retag(points[0], "claimed")
    # What is said after the list, such as its law, is said of every stroke.
    last = points[-1][1]
    retag(tagged(tokens[tokens.index(last) :][:4], "stroke"), "word")
    return [
        each
        for token in tokens
        for each in (moves.get(token), token, Token("stop", token.end, token.end) if token is last else None)
        if each
    ]


def _is_a_waypoint(tokens: list[Token], index: int) -> bool:
    when = at(tokens, index + 2)
    is_a_pair = tokens[index].tag == "length" and at(tokens, index + 1).text == "at" and when.is_one_time
    return is_a_pair and not has(clause(tokens, index), "rise", "fall", "dwell", "home")
