"""Pasted text made plain: no LaTeX, Markdown or HTML, one spelling of each sign, no worked solution."""

import html
import re
import unicodedata
from itertools import pairwise

from construct.formats.quantities import spell_fractions
from construct.formats.text import plain_lines
from construct.reader.columns import upright
from construct.reader.reading import Reading

_SIGNS = str.maketrans(
    dict.fromkeys("º˚◦⁰ᵒ∘", "°")
    | dict.fromkeys("“”„″", '"')
    | dict.fromkeys("‘’′´`", "'")
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("⌀∅", "Ø")
    | dict.fromkeys("●▪■‣∙\uf0b7\uf0a7", "•")
    | dict.fromkeys("\u2028\u2029\x0b\x0c\x85", "\n")
    | {"⁄": "/", "\uf0b0": "°", "\t": " | "}
)
_COMMANDS = {"circ": "°", "degree": "°", "theta": "θ", "omega": "ω", "pi": "π", "phi": "Ø", "beta": "β", "to": " to "}
_COMMANDS |= {"le": "≤", "leq": "≤", "rightarrow": "→", "delta": "δ", "alpha": "α", "varnothing": "Ø", "times": "×"}
_REWRITES = (
    (r"<sup>[o0°]</sup>|\^ ?\{? ?(?:\\circ|[o0°](?!\w)) ?\}?", "°"),
    (r"</?(?:p|br|li|tr|div) ?/?>", "\n"),
    (r"</?(?:b|i|u|em|strong|sub|sup|span|td|th|ul|ol|table) ?>", " "),
    (r"\\[dt]?frac ?\{(\d{1,4})\} ?\{(\d{1,4})\}", r" \1/\2"),
    (r"\\(?:text|mathrm|textbf|mathbf|rm) ?\{([^{}]{0,80})\}", r"\1"),
    (r"_\{(\w{1,12})\}", r"_\1"),
    (r"(?<=[A-Za-z]{2})_(?=[A-Za-z]{2})", " "),
    (rf"\\({'|'.join(_COMMANDS)})(?![a-z])", lambda found: _COMMANDS[found[1]]),
    (r"\\[,;! ]|~", " "),
    (r"\$|\*\*|\\[()\[\]]|(?<=[\w.])\*|\*(?=\w)|(?m:^ ?#{1,6} )", ""),
    (r"(?<=\d)''", '"'),
    (r"(?:(?<=\bdeg)|(?<=\ddeg))\.(?=[a-z])", " "),
    (r"(?:(?<=\bdeg)|(?<=\ddeg))\.(?= ?[a-z,;:()-])", ""),
    (r"(?<=\d)·(?=\d)", "."),
    (r"(?<=\d)m\.m\b|(?<=\d )m\.m\b", "mm"),
    (r"(?<![^\W\d])[øφϕΦ](?= ?\d)", "Ø"),
    (r"(?<=[A-Za-z]{2})- ?\n\n? ?(?=[a-z]{2})", ""),  # a word broken at the end of a line
    (r"(?:\. ?){3,}|_{3,}", " "),  # leader dots
    (r" +", " "),
    (r"(?<=[\d°]) (?=°|[.,](?: |$))", ""),
    (r"(?<=\d) \| (?=(?:mm|cm|in|deg|degrees|rpm|s)(?: \||$|\n))", " "),  # a column of units
    (r" ?\n ?", "\n"),
    (r"\n{3,}", "\n\n"),
)
_SOLUTION = re.compile(r"(?:^|(?<=[.?] ))(?:Solution|SOLUTION|Soln?|Answers?|Ans|Construction)(?: ?[.:]|$)", re.M)
_WORKING = re.compile(r"^(?:(?:- )?\(?1[.)] (?:Start|First|Construction|Draw|Divide)\b|.{0,20}= ?\\frac)", re.M)
_MISDECODED = re.compile("[ÂÃÎÏ][^\x00-\x7f]|â[^\x00-\x7f]{2}")  # UTF-8 that was once read as Windows text
_LOST_EQUALS = re.compile(r" ¼ (?=\d)")  # as some publishers' PDFs copy "="
_DANGLING = re.compile(r"(?i)[a-z°,] (?:the|an?|of|with|for|during|through|by|its|next|first|is|and|&|uniform|simple)$")
_NEW_ITEM = re.compile(
    r"[-•*>] |\(?(?:[a-h]|[ivx]{1,4}|\d{1,2})[.)] (?!$)|\d(?:\.\d+)+ [A-Z]"
    r"|\d+°? ?(?:to|-) ?\d+°?:? (?!and|with|of|[,(])"
    r"|[A-Za-z][\w .]{0,40}(?:=|: )|(?:Rise|Dwell|Fall|Return|Lift|Descend)s?\b"
)
_RAGGED = 6  # characters by which lines of proportional type differ
_LEAST_PROBLEM = 80  # characters, before which such a word is only a heading


def clean(text: str, reading: Reading) -> str:
    text = html.unescape(re.sub(r"&#\d{8,}", " ", _MISDECODED.sub(_decoded_again, plain_lines(text))))
    if "=" not in text and len(_LOST_EQUALS.findall(text)) > 1:
        text = _LOST_EQUALS.sub(" = ", text)
    text = unicodedata.normalize("NFKC", spell_fractions(text.translate(_SIGNS)))
    text = text.translate({code: _printable(chr(code)) for code in map(ord, set(text))})
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    text = upright("\n".join(_unwrapped([_space_cells(line) for line in text.strip().split("\n")])))
    if solution := _SOLUTION.search(text, _LEAST_PROBLEM):
        reading.assumptions.append(f'The text from "{solution[0].strip(" .:")}" on is a solution, and is left out.')
        text = text[: solution.start()].strip()
    return text


def start_of_working(text: str) -> int | None:
    """Where a list of drawing steps or a formula follows the problem with no heading."""
    found = _WORKING.search(text, _LEAST_PROBLEM)
    return found.start() if found else None


def _decoded_again(found: re.Match[str]) -> str:
    try:
        return found[0].encode("cp1252").decode()
    except UnicodeError:
        return found[0]


def _printable(letter: str) -> str:
    if unicodedata.category(letter) == "Cf":
        return ""
    return letter if letter.isprintable() or letter == "\n" else " "


def _unwrapped(lines: list[str]) -> list[str]:
    """Lines that were broken only by the edge of the page, joined up again."""
    width = max(map(len, lines))
    full = [
        len(line) + len(following.split(" ")[0]) + _RAGGED >= width and bool(following) and "|" not in line + following
        for line, following in pairwise(lines)
    ]
    plainly = [
        bool(following) and bool(_DANGLING.search(line[-12:])) and not _NEW_ITEM.match(following)
        for line, following in pairwise(lines)
    ]
    is_wrapped = width < 130 and any(
        is_full and (dangles or (line[:1].islower() and not _NEW_ITEM.match(line)))
        for is_full, dangles, line in zip(full, plainly, lines[1:], strict=True)
    )
    joined = [lines[0]]
    for is_full, dangles, line in zip(full, plainly, lines[1:], strict=True):
        runs_on = is_wrapped and is_full and not _NEW_ITEM.match(line) and not joined[-1].endswith((":", ";"))
        if dangles or runs_on:
            joined[-1] += " " + line
        else:
            joined.append(line)
    return joined


def _space_cells(line: str) -> str:
    """Commas between the cells of a row or the items of a list must not pass for decimal commas."""
    if ";" not in line and ", " not in line and line.count(",") > 1 and re.search(r"[^\W\d],\d|\d,[^\W\d]", line):
        return line.replace(",", ", ")
    return re.sub(r"(?<![\d,])\d{1,4}(?:,\d{1,4}){2,}", lambda found: found[0].replace(",", ", "), line)
