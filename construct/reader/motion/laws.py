"""The law of each rise and fall, from its own words or from those said of them all."""

from itertools import pairwise

from construct.reader.motion.event import Event
from construct.reader.motion.movement import SLACK, Movement, strokes
from construct.reader.reading import Reading
from construct.reader.words.tokens import DURATIONS, LINE, SENTENCE, Token, at, before, clause, has, tagged, texts_of

_ORDINALS = {"first": 0, "initial": 0, "second": 1, "third": 2, "fourth": 3, "last": -1, "final": -1}
_OF_A_LAW = ("constant", "simple", "velocity", "acceleration", "modified")


def settle_laws(movements: list[Movement], events: list[Event], tokens: list[Token], reading: Reading) -> None:
    """A stroke is left without a law if none is named for it."""
    moves = [each for each in strokes(movements) if each.angle != 0]
    own = [each.event for each in movements]
    others = [event for event in events if event not in own]
    for move, token in _shared_out("law", moves, others, tokens, reading).items():
        move.law = token.says
    for move, token in _shared_out("ratio", moves, others, tokens, reading).items():
        move.ratio = token.value if token.says != "°" else _ratio_of_periods(token, move, reading)
        if token.lasts and move.angle and abs(token.lasts - move.angle) > SLACK:
            reading.warnings.append(
                f"The phases of {move.named(reading)} do not add up to it. Only their ratio is used."
            )
    _doubt_borrowed(moves, tokens, reading)
    previous = None
    for move in moves:
        move.law = previous = previous if move.law == "same" else move.law or ("uar" if move.ratio else None)
        if move.ratio and move.law != "uar":
            move.ratio = None
            reading.warnings.append(f"The ratio of acceleration to retardation is not used for {move.named(reading)}.")
    if not has(tokens, "unknown-law", "vague-law"):
        _spread_opening_law(moves, tokens, reading)
        _spread_only_law(moves, events, tokens, reading)


def _doubt_borrowed(moves: list[Movement], tokens: list[Token], reading: Reading) -> None:
    """A stroke that takes a law from elsewhere may have the remains of its own."""
    for move in moves:
        if move.law and move.event and not move.event.law:
            words = tagged(clause(tokens, move.event.index), "word")
            for word in [each for each in words if each.text in _OF_A_LAW][:1]:
                reading.warnings.append(f"{reading.quote(word)} may give {move.named(reading)} a law of its own.")


def _ratio_of_periods(speeding: Token, move: Movement, reading: Reading) -> float | None:
    if (move.angle or 0) > speeding.value:
        return (move.angle or 0) / speeding.value - 1
    reading.problems.append(f"{reading.quote(speeding)} does not fit within {move.named(reading)}. Correct it.")
    return None


def _shared_out(
    slot: str, moves: list[Movement], others: list[Event], tokens: list[Token], reading: Reading
) -> dict[Movement, Token]:
    """Each stroke's law or ratio: its own, or one said of all rises or falls, or one said of every stroke."""
    found = {move: getattr(move.event, slot) for move in moves if getattr(move.event, slot)}
    general = []
    for event in others:
        if (token := getattr(event, slot)) and event.motion == "stroke":
            general.append(token)
        elif token:
            alike = [move for move in moves if move.motion == event.motion]
            _share(token, _those_meant(alike, event, tokens), found, reading)
    general += [token for token in tagged(tokens, slot) if not token.used]
    uniformly_accelerated = [move for move in moves if move.law == "uar"]
    suited = (slot == "ratio" and uniformly_accelerated) or moves
    each_follows_its_stroke = len({token.says for token in general}) > 1
    for token in sorted(general, key=lambda token: token.start):
        if each_follows_its_stroke:
            targets = [move for move in moves if move.event and move.event.word.start < token.start][-1:]
        else:
            targets = [move for move in suited if move not in found]
        _share(token, targets or moves, found, reading)
    return found


def _those_meant(alike: list[Movement], event: Event, tokens: list[Token]) -> list[Movement]:
    """ "The second rise" is only one of them."""
    place = _ORDINALS.get(at(tokens, event.index - 1).text)
    return alike if place is None else alike[place:][:1]


def _share(token: Token, moves: list[Movement], found: dict[Movement, Token], reading: Reading) -> None:
    """Give a law or a ratio to the strokes that have none."""
    token.used = True
    for move in moves:
        if move not in found:
            found[move] = token
            move.borrowed.append(token)
    if moves and all((found[move].says, found[move].value) != (token.says, token.value) for move in moves):
        reading.warnings.append(
            f"{reading.quote(token)} is not used, since each stroke that it could describe has another."
        )


def _spread_opening_law(moves: list[Movement], tokens: list[Token], reading: Reading) -> None:
    """The law of "With SHM it rises in 90° and falls in 60°" may cover the whole sentence."""
    for earlier, move in pairwise(moves):
        law = earlier.event.law if earlier.event else None
        if move.law or law is None or move.event is None or law not in tokens:
            continue
        index = tokens.index(law)
        opens_sentence = texts_of(before(tokens, index, SENTENCE)) in (["with"], ["using"])
        if opens_sentence and not has(tokens[index : move.event.index], *SENTENCE):
            reading.warnings.append(f"{reading.quote(law)} is used for {move.named(reading)} too.")
            move.law = law.says
            move.borrowed.append(law)


def _spread_only_law(moves: list[Movement], events: list[Event], tokens: list[Token], reading: Reading) -> None:
    """One law, named apart from the strokes, may be meant for each. One in a stroke's own clause is not."""
    named = [token for token in tagged(tokens, "law") if token.says != "same"]
    lacking = [move for move in moves if move.law is None]
    if not lacking or len(named) != 1:
        return
    starts = [move.event.word.start for move in moves if move.event]
    stands_among_them = min(starts) < named[0].start < max(starts)
    is_one_strokes = any(move.event and _is_own(move.event, tokens) for move in moves)
    is_in_the_opening = named[0].start < min(starts) and not has(
        clause(tokens, tokens.index(named[0]), SENTENCE), *DURATIONS
    )
    describes_one_way = not is_in_the_opening and any(_describes_one_way(event, tokens) for event in events)
    if stands_among_them or is_one_strokes or describes_one_way:
        return
    reading.warnings.append(f"Only one law is named, {reading.quote(named[0])}, so it is used for every stroke.")
    for move in lacking:
        move.law = named[0].says
        move.borrowed.append(named[0])


def _describes_one_way(event: Event, tokens: list[Token]) -> bool:
    """ "The rise is with SHM", but not "the lift is 30 mm with SHM"."""
    if event.law is None or event.motion == "stroke" or event.duration:
        return False
    is_a_size = event.word.text == "lift" and event.travel
    return not is_a_size and event.law in clause(tokens, event.index, LINE)


def _is_own(event: Event, tokens: list[Token]) -> bool:
    if event.law is None:
        return False
    start, end = sorted((tokens.index(event.law), event.index))
    between = tokens[start + 1 : end]
    return not between if event.law.start < event.word.start else not has(between, "comma", "line", "all")
