"""Tokens put right by their surroundings: tables, "respectively", restatements and words with two senses."""

import re
from itertools import groupby

from construct.exercise.prose.reading import Reading
from construct.exercise.prose.tokens import (
    LINE,
    MOTIONS,
    QUANTITIES,
    SENTENCE,
    SEPARATORS,
    Token,
    beside,
    clause,
    neighbour,
)
from construct.exercise.prose.vocabulary import COLUMNS
from construct.exercise.quantities import unit_named

_COLUMN = re.compile("|".join(rf"(?<!\w)({pattern})(?!\w)" for _, pattern in COLUMNS), re.I)
_HEADS = MOTIONS | {"base", "least", "prime", "kind", "shaft", "offset"}


def arrange(tokens: list[Token], reading: Reading) -> list[Token]:
    tokens = _distribute(_read_tables(tokens, reading.text))
    metric = any(token.tag == "length" and token.says != "in" for token in tokens)
    for index, token in enumerate(tokens):
        if token.tag in ("law", "steady") and token.says == "uv":
            _whose_velocity(tokens, index)
        elif token.tag == "scale":
            _set_scale_aside(tokens, index)
        elif token.tag == "length" and token.says == "in":
            _doubt_inches(tokens, index, metric)
        if token.tag == "bare" and is_timed(tokens, index):
            token.tag = "angle"
    for index, token in enumerate(tokens):
        if token.tag == "remainder" or token.tag in QUANTITIES:
            _drop_restatement(tokens, index)
    return tokens


def is_timed(tokens: list[Token], index: int) -> bool:
    """Whether the words around a number make it an angle of the cam."""
    before, after = neighbour(tokens, index, -1), neighbour(tokens, index, 1)
    if before.tag in MOTIONS:  # "angle of lift = 120"
        before = next((each for each in beside(tokens, index, -1) if each.tag not in MOTIONS | {"filler"}), before)
        if not before.text.startswith(("angle", "duration")) and neighbour(tokens, index, -1).tag != "dwell":
            return after.tag == "of-turn"
        return True
    return after.tag == "of-turn" or (
        before.tag in ("during", "remainder", "spins", "until", "place", "of-turn", "pressure")
        and after.tag not in ("radius", "diameter", "word", "speed")
    )


def _whose_velocity(tokens: list[Token], index: int) -> None:
    """ "Uniform velocity" is the follower's law unless it describes the cam's turning."""
    token = tokens[index]
    before = (each.tag for each in beside(tokens, index, -1) if each.tag not in ("filler", "word", "during"))
    after = neighbour(tokens, index, 1).tag
    of_cam = next(before, "") in ("spins", "rotation", "speed", "shaft") or after in (
        "speed-value",
        "spins",
        "rotation",
    )
    moves = any(each.tag in MOTIONS for each in clause(tokens, index, LINE))
    token.tag = "word" if of_cam or (token.tag == "steady" and not moves) else "law"


def _set_scale_aside(tokens: list[Token], index: int) -> None:
    """The numbers of a drawing's scale are not the cam's."""
    for step in (1, -1) if tokens[index].text.startswith("represent") else (1,):
        for token in beside(tokens, index, step, LINE | MOTIONS - {"stroke"} | {"radius", "diameter", "base", "kind"}):
            if token.tag in QUANTITIES:
                token.tag = "other"


def _doubt_inches(tokens: list[Token], index: int, metric: bool) -> None:
    """A " may be a garbled degree sign, and "in" may be a preposition."""
    token = tokens[index]
    if token.text.endswith('"') and token.value >= 10 and (metric or is_timed(tokens, index)):
        token.tag, token.says = "angle", "garbled"
    elif metric and token.text.endswith(" in") and neighbour(tokens, index, 1).tag in ("diameter", "radius", "long"):
        token.tag, token.says = "bare", ""


def _drop_restatement(tokens: list[Token], index: int) -> None:
    """ "The remaining 60°" and "a quarter turn (90°)" each give one duration."""
    token = tokens[index]
    for other in beside(tokens, index, 1, LINE | MOTIONS | {"and", "then", "law"}):
        if other.tag not in QUANTITIES:
            continue
        if token.tag == "remainder" and other.low is None:
            near = neighbour(tokens, index, 1) is other
            if near or other.tag in ("angle", "time"):
                token.tag = "during"
        elif token.tag == other.tag == "angle" and other.low is None and token.says != other.says:
            same = abs(other.value - token.value + (token.low or 0)) < 0.1
            other.tag = "filler" if same else other.tag
        return


def _distribute(tokens: list[Token]) -> list[Token]:
    """Move each value of "rise and return take 90° and 60° respectively" beside its own name."""
    result: list[Token] = []
    for _, group in groupby(tokens, lambda token: token.tag in LINE):
        sentence = list(group)
        if len(sentence) < 120:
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


def _read_tables(tokens: list[Token], text: str) -> list[Token]:
    """Give the bare numbers of a pasted table the kinds and units of their columns, and drop its header."""
    lines: list[list[Token]] = [[]]
    for before, token in zip([None, *tokens], tokens, strict=False):
        if before and "\n" in text[before.start : token.start]:
            lines.append([])
        lines[-1].append(token)
    result: list[Token] = []
    columns: list[tuple[str, str]] = []
    for line, following in zip(lines, [*lines[1:], []], strict=True):
        if columns and _is_row(line):
            line = _fill_row(line, columns)
        elif any(token.tag not in SENTENCE | {"line"} for token in line):
            rows = [each for each in (following, *lines[lines.index(line) + 2 :][:1]) if _is_row(each)]
            columns = _columns(line, text) if rows else []
            line = [Token("stop", line[0].start, line[0].start)] if columns else line
        result += line
    return result


def _is_row(line: list[Token]) -> bool:
    tags = [token.tag for token in line]
    return tags.count("word") < 4 and bool({"rise", "fall", "dwell"} & {*tags}) and bool(QUANTITIES & {*tags})


def _columns(line: list[Token], text: str) -> list[tuple[str, str]]:
    """The kind and the unit of each column of numbers, if this line is a header."""
    header = text[line[0].start : line[-1].end + 1].split("\n")[0]
    if any(token.tag in QUANTITIES for token in line) or header.rstrip().endswith((".", ":")) or len(header) > 160:
        return []
    cells = re.split(r"[|,;]", header)
    if len(cells) == 1:
        if sum(token.tag == "filler" and token.text not in ("cam", "follower", "to", "of") for token in line) > 0:
            return []
        starts = [found.start() for found in _COLUMN.finditer(header) if header[found.start() - 1] not in "(["]
        cells = [header[start:end] for start, end in zip(starts, [*starts[1:], None], strict=False)]
    columns = []
    for cell in cells:
        if kinds := [COLUMNS[found.lastindex - 1][0] for found in _COLUMN.finditer(cell) if found.lastindex]:
            units = (unit_named(word) for word in re.findall(r"\w+", cell)[::-1])
            kind = "angle" if {"from", "to"} <= {*kinds} else kinds[0]
            columns.append((kind, next((unit for unit in units if unit in ("mm", "cm", "in")), "")))
    return columns if {"angle", "time", "to"} & {kind for kind, _ in columns} else []


def _fill_row(line: list[Token], columns: list[tuple[str, str]]) -> list[Token]:
    numbers = [token for token in line if token.tag in QUANTITIES]
    dwells = any(token.tag == "dwell" for token in line)
    for spare in ("length" if dwells else "", "index", "length"):
        if len(numbers) < len(columns):
            columns = [column for column in columns if column[0] != spare]
    if len(numbers) != len(columns):
        return [*line, Token("stop", line[-1].end, line[-1].end)]
    low = None
    for token, (kind, unit) in zip(numbers, columns, strict=True):
        if kind == "index" or (kind == "length" and dwells and not token.value):
            token.tag = "filler"
        elif kind == "from":
            token.tag, low = "filler", token
        elif kind == "to" and low:
            token.tag, token.says, token.low, token.start = "angle", token.says or "°", low.value, low.start
        elif token.tag == "bare" or not token.says:
            token.tag, token.says = {"length": (kind, unit), "time": (kind, "s")}.get(kind, ("angle", "°"))
    return [*(token for token in line if token.tag not in ("comma", "line")), Token("stop", line[-1].end, line[-1].end)]
