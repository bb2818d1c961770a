"""Lists put in a shape that keeps each value beside its name: "respectively", pairs of dwells, and stray lines."""

from dataclasses import replace
from itertools import groupby, pairwise, takewhile

from construct.reader.senses.sharing import one_motion_each, share_durations
from construct.reader.words.tokens import (
    LINE,
    MOTIONS,
    QUANTITIES,
    SEPARATORS,
    TIMED,
    Token,
    at,
    before,
    first_but,
    has,
    mentions,
    sentences,
    tagged,
    tags_of,
    texts_of,
    use,
)

_HEADS = MOTIONS | {"base", "least", "prime", "kind", "shaft", "offset"}
_VALUES = TIMED | {"length", "law"}
_OF_A_SIZE = ("length", "bare", "radius", "diameter")
_DISTANCES = ("nearest", "least-distance", "centre", "axis", "offset")
_LONGEST_LIST = 120  # tokens


def regroup(tokens: list[Token]) -> list[Token]:
    for step in (share_durations, _join_fragments, _repeat_offset, _name_the_whole, _part_the_total, _name_the_roller):
        tokens = step(tokens)
    result: list[Token] = []
    # What follows "respectively," is not part of its list.
    ends = {last for token, last in pairwise(tokens) if token.tag == "respectively" and last.tag == "comma"}
    for _, group in groupby(tokens, lambda token: token.tag in LINE or token in ends):
        sentence = list(group)
        if len(sentence) < _LONGEST_LIST:
            sentence = _time_each_step(_name_each_dwell(_close_up(sentence)))
            for tag in ("angle", "time", "length", "law", "bare"):
                sentence = _pair_off(sentence, tag)
        result += sentence
    return result


def _name_the_whole(tokens: list[Token]) -> list[Token]:
    """The length in "half of its 32 mm lift" is the whole stroke, so it gets a sentence of its own."""
    wholes: list[Token] = []
    for index, token in enumerate(tokens):
        if token.tag != "share" and (token.tag, at(tokens, index + 1).text) != ("length", "of"):
            continue
        words = [
            each
            for each in tokens[index + 1 : index + 6]
            if each.text not in ("of", "the", "its", "a", "total", "full")
        ]
        if at(words, 0).tag == "length" and at(words, 1).tag in ("rise", "stroke"):
            wholes += [Token("stop", token.end, token.end), replace(words[1], tag="stroke"), words[0]]
    moved = set(wholes)
    return [*(token for token in tokens if token not in moved), *wholes]


def _part_the_total(tokens: list[Token]) -> list[Token]:
    """In "a rise of 30 mm, of which 10 mm is in 45°" the first length is the whole stroke, and not a step of it."""
    for index, token in enumerate(tokens):
        if (token.text, at(tokens, index + 1).text) not in (("of", "which"), ("of", "this")):
            continue
        total = [each for each in tokens[max(0, index - 5) : index] if each.tag not in ("filler", *SEPARATORS)][-2:]
        step = first_but(tokens[index + 2 : index + 7], "filler", "during", "comma")
        if [each.tag for each in (*total, step)] in (["rise", "length", "length"], ["fall", "length", "length"]):
            verb, total[0].tag = replace(total[0]), "stroke"
            return [*tokens[:index], Token("stop", token.start, token.start), verb, *tokens[tokens.index(step) :]]
    return tokens


def _name_the_roller(tokens: list[Token]) -> list[Token]:
    """The size in "the nearest approach of the Ø12 roller is 30 mm" stands between another and its name."""
    for index, token in enumerate(tokens):
        if token.tag not in ("kind", "trace", "shaft"):
            continue
        size = [*takewhile(lambda each: each.tag in _OF_A_SIZE, before(tokens, index))]
        name = before(tokens, index - len(size), SEPARATORS | QUANTITIES)
        if len(tagged(size, "length", "bare")) == 1 and texts_of(name[:1]) == ["the"] and has(name, *_DISTANCES):
            owner = replace(token, tag="kind", says="roller") if token.tag == "trace" else replace(token)
            stop = Token("stop", token.end, token.end)
            return [*(each for each in tokens if each not in size), stop, *reversed(size), owner]
    return tokens


def _join_fragments(tokens: list[Token]) -> list[Token]:
    """A sentence of nothing but "0° to 90°" or "S.H.M." belongs with one next to it."""
    runs = [list(group) for _, group in groupby(tokens, lambda token: token.tag in LINE and not token.opens_part)]
    for index, run in enumerate(runs):
        if _is_fragment(run):
            for other in {index - 1, index + 1} & {*range(len(runs))}:
                runs[other] = [replace(runs[other][0], tag="line")]
    return [token for run in runs for token in run]


def _is_fragment(run: list[Token]) -> bool:
    has_only_values = has(run, *_VALUES) and tags_of(run) <= _VALUES | {"during", "filler", "word", "comma"}
    return has_only_values and len(tagged(run, "word")) < 2 and not mentions(run, "cam")


def _repeat_offset(tokens: list[Token]) -> list[Token]:
    """In "offsets of (a) 0 mm and (b) 12 mm" the name serves each item."""
    result: list[Token] = []
    name = None
    for index, token in enumerate(tokens):
        if token.opens_part and at(tokens, index + 1).tag in ("length", "bare"):
            last = first_but(reversed(result[-3:]), "filler", "comma")
            if last.tag == "offset":
                name, last.tag = replace(last), "word"
            result += [token, replace(name)] if name else [token]
        else:
            result.append(token)
            name = None if token.tag == "stop" else name
    return result


def _close_up(sentence: list[Token]) -> list[Token]:
    """Move the middle of "the shaft, which turns clockwise, is 15 mm in diameter" to the end."""
    commas = [index for index, token in enumerate(sentence) if token.tag == "comma"]
    for start, end in pairwise(commas):
        aside = sentence[start + 1 : end]
        if mentions(aside[:1], "which") and not has(aside, "bare", *_VALUES, *MOTIONS):
            return [*sentence[:start], *sentence[end + 1 :], replace(sentence[start], tag="line"), *aside]
    return sentence


def _name_each_dwell(sentence: list[Token]) -> list[Token]:
    """ "Dwells of 60° at the top and 90° at the bottom" names two at once."""
    dwells = tagged(sentence, "dwell")
    if len(dwells) != 1:
        return sentence
    dwell, position = dwells[0], sentence.index(dwells[0])
    rest = sentence[position + 1 :]
    angles = [token for token in tagged(rest, "angle") if not token.is_range]
    is_a_pair = len(angles) == 2 and has(rest[rest.index(angles[0]) : rest.index(angles[1])], "and")
    if not is_a_pair or has(rest, "law", "length", "share", *MOTIONS) or mentions(rest, "next"):
        return sentence
    places = tagged(rest, "place")
    ends = [token.says for token in places] or ["top", "bottom"]
    is_plural = rest[0].text in ("periods", "angles") or (dwell.text.endswith("s") and rest[0].text in ("of", "are"))
    if sorted(ends) != ["bottom", "top"] or not (places or is_plural):
        return sentence
    stop = Token("line", dwell.end, dwell.end)
    named = [each for end, angle in zip(ends, angles, strict=True) for each in (stop, replace(dwell, says=end), angle)]
    others = [token for token in rest if token not in (*places, *angles)]
    return [*sentence[:position], *named, stop, *others]


def _time_each_step(sentence: list[Token]) -> list[Token]:
    """ "Rises 20 mm and then a further 10 mm, each lift taking 90°" times two at once."""
    start = next((index for index, token in enumerate(sentence) if token.text == "each"), 0)
    steps, rest, timed = sentence[:start], sentence[start:], tagged(sentence, *TIMED)
    lifts = [each for verb, each in pairwise(steps) if verb.tag in ("rise", "fall", "further") and each.tag == "length"]
    if len(lifts) < 2 or len(timed) != 1 or timed[0] not in rest[:6]:
        return sentence
    steps = [each for token in steps for each in ((token, replace(timed[0])) if token in lifts else (token,))]
    return [*steps, *rest[rest.index(timed[0]) + 1 :]]


def _pair_off(sentence: list[Token], tag: str) -> list[Token]:
    """Move each value of "rise and return take 90° and 60° respectively" beside its own name."""
    values = tagged(sentence, tag)
    if len(values) < 2:
        return sentence
    start, end = sentence.index(values[0]), sentence.index(values[-1])
    head, middle, tail = sentence[:start], sentence[start:end], sentence[end + 1 :]
    if not tags_of(token for token in middle if token.text != "motion") <= {tag, "comma", "and", "filler", "of-turn"}:
        return sentence
    if words := tagged(sentence, "respectively"):
        if paired := _paired(head, values, slice(-len(values), None)):
            use(*words)
            return paired + tail
        if paired := _paired(tail, values, slice(len(values))):
            use(*words)
        return head + paired if paired else sentence
    is_one_list = has(middle, "and") and not mentions(middle, "is", "are", "has") and not has(tail[:1], *_HEADS)
    paired = _paired(head, values, slice(None)) if is_one_list else []
    return paired + tail if paired else sentence


def _paired(words: list[Token], values: list[Token], which: slice) -> list[Token]:
    """The words with a value after each of some of their names; nothing if the counts differ."""
    words = [each for token in words for each in one_motion_each(token)]
    if has(words, "rise"):
        words = [token for token in words if token.tag != "stroke"]
    groups = sentences(words, SEPARATORS)
    names = [group for group in groups if has(group, *_HEADS)][which]
    if len(names) != len(values):
        return []
    for name, value in zip(names, values, strict=True):
        name.append(value)
    return [token for group in groups for token in (*group, Token("comma", group[-1].end, group[-1].end))]
