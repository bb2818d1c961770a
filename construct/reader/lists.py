"""Lists put in a shape that keeps each value beside its name: "respectively", pairs of dwells, and stray lines."""

import re
from dataclasses import replace
from itertools import groupby, pairwise

from construct.reader.tokens import LINE, MOTIONS, SEPARATORS, Token

_HEADS = MOTIONS | {"base", "least", "prime", "kind", "shaft", "offset"}
_VALUES = {"angle", "time", "length", "law"}
_STEPS = {"rise", "fall", "further"}


def regroup(tokens: list[Token]) -> list[Token]:
    return _distribute(_name_the_whole(_repeat_offset(_join_fragments(tokens))))


def _name_the_whole(tokens: list[Token]) -> list[Token]:
    """The length in "half of its 32 mm lift" is the whole stroke, so it gets a sentence of its own."""
    wholes: list[Token] = []
    for index, token in enumerate(tokens):
        words = [
            each for each in tokens[index + 1 : index + 6] if each.text not in ("of", "the", "its", "total", "full")
        ]
        if token.tag == "share" and [each.tag for each in words[:2]] in (["length", "rise"], ["length", "stroke"]):
            wholes += [Token("stop", token.end, token.end), replace(words[1], tag="stroke"), words[0]]
    return [*(token for token in tokens if token not in wholes), *wholes]


def _join_fragments(tokens: list[Token]) -> list[Token]:
    """A sentence of nothing but "0° to 90°" or "S.H.M." belongs with one next to it."""
    runs = [list(group) for _, group in groupby(tokens, lambda token: token.tag in LINE and token.says != "counted")]
    for index, run in enumerate(runs):
        tags = [token.tag for token in run]
        if any(token.text == "cam" for token in run):
            continue
        if {*tags} & _VALUES and {*tags} <= _VALUES | {"during", "filler", "word", "comma"} and tags.count("word") < 2:
            for other in (index - 1, index + 1):
                if 0 <= other < len(runs):
                    runs[other] = [replace(runs[other][0], tag="line")]
    return [token for run in runs for token in run]


def _repeat_offset(tokens: list[Token]) -> list[Token]:
    """In "offsets of (a) 0 mm and (b) 12 mm" the name serves each item."""
    result: list[Token] = []
    name = None
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        if token.says == "counted" and following and following.tag in ("length", "bare"):
            last = next((each for each in result[:-4:-1] if each.tag not in ("filler", "comma")), token)
            if last.tag == "offset":
                name = replace(last)
                last.tag = "word"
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
        if aside and aside[0].text == "which" and not any(token.tag in _VALUES | MOTIONS | {"bare"} for token in aside):
            return [*sentence[:start], *sentence[end + 1 :], replace(sentence[start], tag="line"), *aside]
    return sentence


def _name_each_dwell(sentence: list[Token]) -> list[Token]:
    """ "Dwells of 60° at the top and 90° at the bottom" names two at once."""
    dwells = [index for index, token in enumerate(sentence) if token.tag == "dwell"]
    if len(dwells) != 1 or any(token.tag in MOTIONS for token in sentence[dwells[0] + 1 :]):
        return sentence
    dwell, rest = sentence[dwells[0]], sentence[dwells[0] + 1 :]
    places = [token for token in rest if token.tag == "place"]
    angles = [token for token in rest if token.tag == "angle" and token.low is None]
    if len(angles) != 2 or not any(token.tag == "and" for token in rest[rest.index(angles[0]) : rest.index(angles[1])]):
        return sentence
    if any(token.tag in ("law", "length", "share") or token.text == "next" for token in rest):
        return sentence
    ends = [token.says for token in places] or ["top", "bottom"]
    is_plural = rest[0].text in ("periods", "angles") or (dwell.text.endswith("s") and rest[0].text in ("of", "are"))
    if sorted(ends) != ["bottom", "top"] or not (places or is_plural):
        return sentence
    stop = Token("line", dwell.end, dwell.end)
    named = [each for end, angle in zip(ends, angles, strict=True) for each in (stop, replace(dwell, says=end), angle)]
    others = [token for token in rest if token not in (*places, *angles)]
    return [*sentence[: dwells[0]], *named, stop, *others]


def _time_each_step(sentence: list[Token]) -> list[Token]:
    """ "Rises 20 mm and then a further 10 mm, each lift taking 90°" times two at once."""
    start = next((index for index, token in enumerate(sentence) if token.text == "each"), 0)
    steps, rest = sentence[:start], sentence[start:]
    timed = [token for token in sentence if token.tag in ("angle", "time")]
    lifts = [each for before, each in pairwise(steps) if before.tag in _STEPS and each.tag == "length"]
    if len(lifts) < 2 or len(timed) != 1 or timed[0] not in rest[:6]:
        return sentence
    steps = [each for token in steps for each in ((token, replace(timed[0])) if token in lifts else (token,))]
    return [*steps, *rest[rest.index(timed[0]) + 1 :]]


def _distribute(tokens: list[Token]) -> list[Token]:
    """Move each value of "rise and return take 90° and 60° respectively" beside its own name."""
    result: list[Token] = []
    # What follows "respectively," is not part of its list.
    ends = {last for token, last in pairwise(tokens) if token.tag == "respectively" and last.tag == "comma"}
    for _, group in groupby(tokens, lambda token: token.tag in LINE or token in ends):
        sentence = list(group)
        if len(sentence) < 120:
            sentence = _time_each_step(_name_each_dwell(_close_up(sentence)))
            for tag in ("angle", "time", "length", "law", "bare"):
                sentence = _pair_off(sentence, tag)
        result += sentence
    return result


def _pair_off(sentence: list[Token], tag: str) -> list[Token]:
    places = [index for index, token in enumerate(sentence) if token.tag == tag]
    if len(places) < 2:
        return sentence
    links = {token.tag if token.text != "motion" else tag for token in sentence[places[0] : places[-1]]}
    if not links <= {tag, "comma", "and", "filler", "of-turn"}:
        return sentence
    respectively = any(token.tag == "respectively" for token in sentence)
    before, after = sentence[: places[0]], sentence[places[-1] + 1 :]
    has_verb = any(token.text in ("is", "are", "has") for token in sentence[places[0] : places[-1]])
    if not respectively and (has_verb or "and" not in links or (after and after[0].tag in _HEADS)):
        return sentence
    for side in (before, after) if respectively else (before,):
        names = [each for token in side for each in _one_motion_each(token)]
        if any(token.tag == "rise" for token in names):
            names = [token for token in names if token.tag != "stroke"]
        groups = [list(group) for split, group in groupby(names, lambda token: token.tag in SEPARATORS) if not split]
        heads = [group for group in groups if any(token.tag in _HEADS for token in group)]
        if len(heads) < len(places) or (len(heads) > len(places) and not respectively):
            continue
        heads = heads[-len(places) :] if side is before else heads[: len(places)]
        for head, place in zip(heads, places, strict=True):
            head.append(sentence[place])
        paired = [token for group in groups for token in (*group, Token("comma", group[-1].end, group[-1].end))]
        return paired + after if side is before else before + paired
    return sentence


def _one_motion_each(token: Token) -> list[Token]:
    if token.tag != "both":
        return [token]
    tags = (
        ("fall", "and", "rise") if re.match("ret|fall|desc|in|low|clos|down", token.text) else ("rise", "and", "fall")
    )
    return [Token(tag, token.start, token.end, token.text) for tag in tags]
