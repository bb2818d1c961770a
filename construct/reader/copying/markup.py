"""Pasted text made plain: no LaTeX, Markdown or HTML, and one character for each sign and letter."""

import html
import re
import unicodedata

from construct.formats.quantities import spell_fractions
from construct.formats.text import plain_lines

# A PDF set in the Symbol font copies as private characters: 0xF000 plus the font's own code.
_SYMBOL_FONT = {0xF000 + code: chr(code) for code in range(0x20, 0x40)} | {
    0xF000 + ord(code): sign for code, sign in zip("abdfjpqw°´£®Æ·§¨ØüoÐ", "αβδφφπθω°×≤→Ø•••••° ", strict=True)
}
_SIGNS = _SYMBOL_FONT | str.maketrans(
    dict.fromkeys("º˚◦⁰ᵒ∘̊ᴼ", "°")
    | dict.fromkeys("“”„″", '"')
    | dict.fromkeys("‘’′´`", "'")
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("⌀∅", "Ø")
    | dict.fromkeys("●▪■‣∙➢➤✓❖", "•")
    | dict.fromkeys("\u2028\u2029\x0b\x0c\x85", "\n")
    | {"⁄": "/", "\t": " | ", "℃": "°"}
    | {"Ɵ": "ti", "Ō": "ft", "Ʃ": "tt", "ĸ": "ffi", "ī": "ff", "Ĭ": "fi", "Ň": "fl"}  # the ligatures of Calibri
)
_LIKE_LATIN = str.maketrans("аеорсухіѕмοАВЕКМНОРСТХΑΒΕΗΙΚΜΝΟΡΤΧ", "aeopcyxismoABEKMHOPCTXABEHIKMNOPTX")
_MIXED_WORD = re.compile(r"(?<!\w)(?=\w*[a-zA-Z\d])\w*[\u0391-\u03a9ο\u0400-\u04ff]\w*")
_COMMANDS = {"circ": "°", "degree": "°", "theta": "θ", "omega": "ω", "pi": "π", "phi": "Ø", "beta": "β", "to": " to "}
_COMMANDS |= {"le": "≤", "leq": "≤", "rightarrow": "→", "delta": "δ", "alpha": "α", "varnothing": "Ø", "times": "×"}
_COMMANDS |= {"cos": " cos", "sin": " sin", "left": "", "right": "", "cdot": "×"}
_REWRITES = (
    (r"<sup>[o0°]</sup>|\^ ?\{? ?(?:\\circ|[o0°](?!\w)) ?\}?|\(cid:176\)", "°"),
    (r"</?(?:p|br|li|tr|div) ?/?>", "\n"),
    (r"</?(?:b|i|u|em|strong|sub|sup|span|td|th|ul|ol|table) ?>|\(cid:\d{1,4}\)", " "),
    (r"\\[dt]?frac ?\{(\d{1,4})\} ?\{(\d{1,4})\}", r" \1/\2"),
    (r"\\[dt]?frac ?\{(\d{0,3}) ?\\pi\} ?\{(\d{1,2})\}", r" \1π/\2"),
    (r"\\(?:text|mathrm|textbf|mathbf|rm) ?\{([^{}]{0,80})\}", r"\1"),
    (r"_\{(\w{1,12})\}", r"_\1"),
    (r"(?<=[A-Za-z]{2})_(?=[A-Za-z]{2})", " "),
    (rf"\\({'|'.join(_COMMANDS)})(?![a-z])", lambda found: _COMMANDS[found[1]]),
    (r"\\[,;! ]|~", " "),
    (r"\$|\*\*|\\[()\[\]]|(?<=[\w.])\*|\*(?=\w)|(?m:^ ?#{1,6} )", ""),
    (r"(?<=\d) ?''", '"'),
    (r"(?:(?<=\bdeg)|(?<=\ddeg))\.(?=[a-z])", " "),
    (r"(?:(?<=\bdeg)|(?<=\ddeg))\.(?= ?[a-z,;:()-])", ""),
    (r"(?<=\d)·(?=\d)", "."),
    (r"(?<=\d)m\.m\b|(?<=\d )m[. ]m\b", "mm"),
    (r"(?<![^\W\d])[øφϕΦ](?= ?\d)", "Ø"),
    (r"(?<=\.\.) (?=\.\d)", " 0"),
    (r"(?:\. ?){3,}|_{3,}", " "),  # leader dots
    (r"(?<=[a-z]{2})(?=[βθφω]\w?\b)", " "),
    (r" +", " "),
    # A formula on a web page copies with a space round each sign, and perhaps once for each form that it is kept in.
    (r"(?<=\d) \. (?=\d)", "."),
    (
        r"\b([A-Za-z]) \. ([A-Za-z]) \.(?: ([Mm]) \.)?",
        lambda found: "".join(f"{each}." for each in found.groups() if each),
    ),
    (r"(?<=[a-z=] )(\d{1,2}) (\d) °", r"\1\2°"),
    (r"(?<![\d.])(\d[\d.]{0,6} ?(?:°|mm|cm|in|rpm))\1(?:\1)?", r"\1"),
    (r"(?<=[a-z=] )(\d[\d.]{0,6}) ?(°|mm|cm|in|rpm) \1 ?\2 \1 ?\2(?= [a-z]|[.,])", r"\1 \2"),
    (r"(?<=[\d°]) (?=°|[.,](?: |$))", ""),
    (r"(?<=\d) \| (?=(?:mm|cm|in|deg|degrees|rpm|s)(?: \||$|\n))", " "),  # a column of units
    (r" ?\n ?", "\n"),
    (r"\n{3,}", "\n\n"),
)
_MISDECODED = re.compile("[ÂÃÎÏ][^\x00-\x7f]|â[^\x00-\x7f]{2}")  # UTF-8 that was once read as Windows text
_LOST_EQUALS = re.compile(r" ¼ (?=\d)")  # as some publishers' PDFs copy "="
_UNFINISHED = re.compile(r"\b(?:the|an?|of|with|for|during|through|by|to|and|is|next|first|uniform|simple)$")
_ENDLESS_ENTITY = re.compile(r"&#\d{8,}")


def plain_text(text: str) -> str:
    text = html.unescape(_ENDLESS_ENTITY.sub(" ", _MISDECODED.sub(_decoded_again, plain_lines(text))))
    if "=" not in text and len(_LOST_EQUALS.findall(text)) > 1:
        text = _LOST_EQUALS.sub(" = ", text)
    text = unicodedata.normalize("NFKC", spell_fractions(text.translate(_SIGNS)))
    text = text.translate({code: _printable(chr(code)) for code in map(ord, set(text))})
    if not text.isascii():
        text = re.sub(r"\w{1,40}", lambda word: _in_latin(word[0]), text)
    text = "\n".join(map(_with_bullets, text.split("\n")))
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return text.strip()


def _with_bullets(line: str) -> str:
    """A list that has lost its bullets keeps two spaces before each item, the first of them after a colon."""
    opening, colon, rest = line.partition(":  ")
    items = rest.split("  ")
    are_whole = all(item[:1].isalpha() and not _UNFINISHED.search(item[-8:]) for item in items)
    return f"{opening}: • {' • '.join(items)}" if colon and len(items) > 1 and are_whole else line


def _in_latin(word: str) -> str:
    """A scanner may take a Latin letter for its Greek or Cyrillic twin."""
    return word.translate(_LIKE_LATIN) if _MIXED_WORD.match(word) else word


def _decoded_again(found: re.Match[str]) -> str:
    try:
        return found[0].encode("cp1252").decode()
    except UnicodeError:
        return found[0]


def _printable(letter: str) -> str:
    if unicodedata.category(letter) == "Cf":
        return ""
    return letter if letter.isprintable() or letter == "\n" else " "
