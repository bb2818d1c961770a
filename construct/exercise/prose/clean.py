"""Pasted text made plain: no LaTeX, Markdown or HTML, one spelling of each sign, no worked solution."""

import html
import re
import unicodedata

from construct.exercise.prose.columns import upright
from construct.exercise.prose.reading import Reading
from construct.exercise.quantities import spell_fractions
from construct.exercise.text import plain_lines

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
    (r"(?<=\d)·(?=\d)", "."),
    (r"(?<=\d)m\.m\b|(?<=\d )m\.m\b", "mm"),
    (r"(?<![^\W\d])[øφϕΦ](?= ?\d)", "Ø"),
    (r"(?<=[a-z]{2})- ?\n ?(?=[a-z]{2})", ""),  # a word broken at the end of a line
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
_LEAST_PROBLEM = 80  # characters, before which such a word is only a heading


def clean(text: str, reading: Reading) -> str:
    text = html.unescape(re.sub(r"&#\d{8,}", " ", _MISDECODED.sub(_decoded_again, plain_lines(text))))
    text = unicodedata.normalize("NFKC", spell_fractions(text.translate(_SIGNS)))
    text = text.translate({code: _printable(chr(code)) for code in map(ord, set(text))})
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    text = upright("\n".join(map(_space_cells, text.split("\n"))).strip())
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


def _space_cells(line: str) -> str:
    """Commas between the cells of a row or the items of a list must not pass for decimal commas."""
    if ";" not in line and ", " not in line and line.count(",") > 1 and re.search(r"[^\W\d],\d|\d,[^\W\d]", line):
        return line.replace(",", ", ")
    return re.sub(r"(?<![\d,])\d{1,4}(?:,\d{1,4}){2,}", lambda found: found[0].replace(",", ", "), line)
