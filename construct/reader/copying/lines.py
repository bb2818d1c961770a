"""The lines of a page put back together, without its headers, its marking grid or a worked solution."""

import re
from itertools import pairwise

from construct.errors import quoted
from construct.reader.copying.columns import side_by_side
from construct.reader.copying.tables import upright
from construct.reader.reading import Reading

LEAST_PROBLEM = 80  # characters, before which a word such as "Solution" is only a heading
_RAGGED = 6  # characters by which lines of proportional type differ
_WIDEST_PAGE = 130  # characters

_FURNITURE = re.compile(
    r"^\W{0,3}(?:(?:page \d{1,3}(?: of \d{1,3})?|p\.? ?t\.? ?o|(?:please )?turn over|copyright reserved|contd|continued"
    r"|(?:downloaded from |https?://|www\.)\S{1,80}|scanned (?:by|with) \w{1,20}|\d{1,2} of \d{1,2}"
    r"|[^\n]{0,50}\b(?:DBE|EC|IEB)/[^\n]{0,20}20\d\d|note: answer [^\n]{1,40})"
    r"\W{0,4}){1,3}$\n{0,2}",
    re.I | re.M,
)
_MARKING_GRID = re.compile(r"assessment criteria.{0,700}?(?:(?<!sub)(?<!sub-)(?<!sub )total\W{0,4}\d+|\Z)", re.I | re.S)
_SOLUTION = re.compile(
    r"(?:^|(?<=[.?] ))(?:Solution|SOLUTION|Soln?|Answers?|Ans|Construction)(?: ?[.:]|$)|Expert Answer", re.M
)
_SITE_WORDS = re.compile(
    r"show transcribed image text|transcribed image text:?|this (?:problem|question) has(?:n't)? been solved(?: yet)?!?"
    r"|see (?:the )?answer|please (?:help|solve|answer|show (?:all )?(?:work|steps))\b[^.\n\d]{0,60}",
    re.I,
)
_OPENING = 60  # characters that, said again, show a second copy of the problem
_PRINTED_ANSWER = re.compile(r"[(\[] ?Ans(?:wers?)?\b[^\]\n]{0,200}(?:\]|\)$)", re.M)
_RAISED_SIGNS = re.compile(r"[o0°](?: ?[o0°]){0,7}")
_LONGEST_CHOICES = 160  # characters
_LEAST_ITEMS = 3  # lines that each start with a movement, and so are a list although they have no capitals
_LEAST_PROSE = 40  # characters of a line
_BROKEN_WORD = re.compile(r"(?<=[A-Za-z]{2})- ?\n\n? ?(?=[a-z]{2})")
_PART_OF = r"(?= ?(?:(?:rd|th) )?(?:in\b|inch|\"|(?:of )?(?:an? |the |one )?(?:cam )?(?:rev|rot|turn)))"
# Each way that a number breaks at the end of a line, how it is joined, and whether that is a guess.
_BROKEN_NUMBERS = (
    (re.compile(r"(?<=[a-z=:] )(\d{1,2})\n\n?(\d{1,2}/(?:[248]|16|32))\b"), r"\1 \2", False),
    (re.compile(r"\b(\d{1,2})(?:\n/\n?|/\n|\n[-_]{1,3}\n)(\d{1,2})\b"), r"\1/\2", False),
    (re.compile(rf"(?<=[a-z=:] )(\d)[ \n]?([1357])\n([248]|16){_PART_OF}"), r"\1 \2/\3", True),
    (re.compile(rf"(?<=[a-z=:][ \n])([1-7])\n([2-8]|12|16){_PART_OF}"), r"\1/\2", True),
    (re.compile(r"(?<=[a-z=:] )(\d{1,3})\n[o°](?:\n| )"), r"\1° ", False),
    (re.compile(r"(?<=[a-z=:] )(\d{2,3})\n0(?:\n| )(?=[a-z,.;])(?!to\b|mm)"), r"\1° ", True),
)
_DANGLING = re.compile(
    r"(?i)[a-z°,] (?:the|an?|of|with|for|during|through|by|its|next|first|is|and|&|uniform|simple|being|in|than)$"
)
_NEW_ITEM = re.compile(
    r"[-•*>] |\(?(?:[a-h]|[ivx]{1,4}|\d{1,2})[.)] (?!$)|\d(?:\.\d+)+ [A-Z]"
    r"|\d+°? ?(?:to|-) ?\d+°?:? (?!and|with|of|[,(])"
    r"|[A-Za-z][\w .]{0,40}(?:=|: )|(?:Rise|Dwell|Fall|Return|Lift|Descend)s?\b"
)
_POINT = re.compile(r"\((\d{1,3}°?),(\d[\d.]{0,6})\)")  # of a table of lifts
_MOVEMENT_FIRST = re.compile(r"(?:rise|dwell|fall|return|lift)s? (?:at |for |of |by |to )?(?:\d|zero)")
_CHOICES = re.compile(
    r"\(?A[).] [^\n]{1,30}?\s\(?B[).] [^\n]{1,30}?\s\(?C[).] [^\n]{1,30}?\s\(?D[).] [^\n]{1,30}\s*\Z", re.I
)
_MOVEMENT = re.compile(r"ris|dwell|fall|return|lift|stroke|follower|radius|diagram|°.*°.*°.*°", re.I | re.S)


def join_lines(text: str, reading: Reading) -> str:
    text = _said_once(_BROKEN_WORD.sub("", _SITE_WORDS.sub("", _FURNITURE.sub("", text))), reading)
    text = _without_choices(_without_marking_grid(_PRINTED_ANSWER.sub("", text), reading), reading)
    lines = [_space_cells(line) for line in _join_numbers(text, reading).strip().split("\n")]
    text = upright("\n".join(_unwrapped(side_by_side(_without_raised_signs(lines), reading))))
    if solution := _SOLUTION.search(text, LEAST_PROBLEM):
        reading.assumptions.append(f'The text from "{solution[0].strip(" .:")}" on is a solution, and is left out.')
        return text[: solution.start()].strip()
    return text


def _said_once(text: str, reading: Reading) -> str:
    """Homework sites print a problem twice, the first time as a heading that may be cut short."""
    text = re.sub(r"\A\s*(?:Question|Solved) ?:? (?=\D)", "", text)
    opening = r"\s+".join(map(re.escape, text[:_OPENING].split()))
    again = re.compile(opening, re.I).search(text, _OPENING) if len(text) > 2 * _OPENING else None
    if again is None:
        return text
    copies = sorted((text[: again.start()], text[again.start() :]), key=len)
    shorter, longer = (re.sub(r"[\W_]", "", each.lower()) for each in copies)
    if not longer.startswith(shorter):
        return text
    reading.assumptions.append("The problem is printed twice, and is read once.")
    return copies[1]


def _without_marking_grid(text: str, reading: Reading) -> str:
    """Its rows, such as "MINIMUM DISTANCE 5", look like givens. A grid with a unit in it has swallowed real ones."""
    grid = _MARKING_GRID.search(text)
    if grid is None or re.search(r"\d ?(?:mm|°)", grid[0]):
        return text
    reading.assumptions.append("The assessment criteria are marks, and are left out.")
    return text[: grid.start()] + text[grid.end() :]


def _without_choices(text: str, reading: Reading) -> str:
    """The four answers that end a question of multiple choice look like givens."""
    choices = _CHOICES.search(text, max(0, len(text) - _LONGEST_CHOICES))
    if choices is None or _MOVEMENT.search(choices[0]) or len(re.findall(r"[).] \d", choices[0])) < 3:
        return text
    reading.assumptions.append("The four answers to choose from are left out.")
    return text[: choices.start()]


def _join_numbers(text: str, reading: Reading) -> str:
    for pattern, joined, is_guess in _BROKEN_NUMBERS:
        if is_guess and (found := pattern.search(text)):
            meant = found.expand(joined).strip()
            reading.warnings.append(f"{quoted(found[0].strip())} is broken over lines, and is read as {meant}.")
        text = pattern.sub(joined, text)
    return text


def _without_raised_signs(lines: list[str]) -> list[str]:
    """Degree signs stand higher than their line of prose, and so may be copied as a line of their own."""
    return [
        line
        for line, following in zip(lines, [*lines[1:], ""], strict=True)
        if not (_RAISED_SIGNS.fullmatch(line) and len(following) > _LEAST_PROSE and re.search(r"\d\d", following))
    ]


def _unwrapped(lines: list[str]) -> list[str]:
    """Lines that were broken only by the edge of the page, joined up again."""
    width = max(map(len, lines))

    def is_full(line: str, following: str) -> bool:
        has_no_room = len(line) + len(following.split(" ")[0]) + _RAGGED >= width
        return has_no_room and "|" not in line + following and _goes_on(following)

    def dangles(line: str, following: str) -> bool:
        return bool(_DANGLING.search(line[-12:])) and _goes_on(following)

    is_wrapped = width < _WIDEST_PAGE and any(
        is_full(line, following) and (dangles(line, following) or following[0].islower())
        for line, following in pairwise(lines)
    )
    is_a_list = sum(bool(_MOVEMENT_FIRST.match(line)) for line in lines) >= _LEAST_ITEMS
    joined = lines[:1]
    for line, following in pairwise(lines):
        runs_on = is_wrapped and is_full(line, following) and not line.endswith((":", ";"))
        if is_a_list and _MOVEMENT_FIRST.match(following) and not dangles(line, following):
            joined.append(following[0].upper() + following[1:])
        elif runs_on or dangles(line, following):
            joined[-1] += " " + following
        else:
            joined.append(following)
    return joined


def _goes_on(line: str) -> bool:
    return bool(line) and not _NEW_ITEM.match(line)


def _space_cells(line: str) -> str:
    """Commas between the cells of a row or the items of a list must not pass for decimal commas."""
    if len(_POINT.findall(line)) >= _LEAST_ITEMS:
        return _POINT.sub(r"(\1, \2)", line)
    has_only_tight_commas = ";" not in line and ", " not in line and line.count(",") > 1
    if has_only_tight_commas and re.search(r"[^\W\d],\d|\d,[^\W\d]", line):
        return line.replace(",", ", ")
    return re.sub(r"(?<![\d,])\d{1,4}(?:,\d{1,4}){2,}", lambda found: found[0].replace(",", ", "), line)
