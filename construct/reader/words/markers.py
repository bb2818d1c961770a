"""What a paper prints round a problem: the markers of lists and parts, and labels such as marks and course codes."""

import re

from construct.reader.words.tokens import Token

_NO_UNIT = r"(?! ?(?:°|mm|cm|(?-i:in|IN)\b|deg|\d))"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_LABELS = (
    r"code no\W{1,3}\w{4,12}(?: (?-i:R\d\d)\b)?",
    # "Fig. 17.3", "Question no. 4", "Marks: 70"
    r"(?:fig(?:ure)?s?|example|problem|question|exercise|table|chapter|unit|page|task|activity|prob|ex|q|grade|paper"
    r"|module|section|sheet|homework|hw|assignment|tutorial|quiz|lab|marks|set|semester|sem|code|total(?=:))"
    rf"[.:]? ?(?:no[.:]? ?|#)?(?:[a-z]-?)?\d+(?:[.-]\d+)*{_NO_UNIT}",
    # marks
    r"[(\[]? ?\d{1,3}(?: ?[+x×=] ?\d{1,3}){0,3} ?(?:marks?|pts?|points?)\b[)\]]?",
    r"[(\[]\d{1,3}(?: ?[+x×=] ?\d{1,3}){0,4} ?m?[)\]](?=\s*$|\n| ?[(\[]| (?-i:[A-Z]{2}))|\[\d{1,2} ?m?\]"
    r"|(?<= )/\d{1,2}/(?!\d)",
    r"(?-i:\d{1,2} ?M\b)|0[1-9](?![\d.,:°]| ?(?:mm|cm|in\b|deg|s\b|sec|to\b|-))",
    # dates
    rf"\d\d?[/-]\d\d?[/-]20[0-4]\d\b|\d\d? {_MONTH},? 20[0-4]\d\b",
    r"[(\[][^()\n\d]{0,30}(?:19[5-9]|20[0-4])\d(?:[-/]\d{2,4})?(?:, \d\d? ?m\w*)?[)\]]",
    rf"(?:{_MONTH}|fall|spring|summer|winter)[., -]{{1,2}}20[0-4]\d(?! ?(?:°|mm|[\d.]))",
    r"20[0-4][1-9](?![\d.,]| ?[°a-z])",
    # course codes, outcomes and levels
    r"(?-i:\d{0,2}[A-Z]{2,5}-?\d{2,6}[A-Z]?(?<!DIA\d\d)(?<!RAD\d\d))\b" + _NO_UNIT,
    r"(?-i:(?!RPM|DIA|RAD|SHM|FOR)[A-Z]{2,4} \d{3,4}[A-Z]?(?=:? (?:HW|Home|Assign|Exam|Quiz|Mech|Kine|Theory|-)))",
    r"(?:[an]|c\.?l?o|ps?o|bt?l?|rbt|[lk])[0-6]\b(?! ?=)|(?-i:CO|PO|BTL|BL)[ :-]{1,2}[1-6]\b",
    r"\d\d?(?= (?-i:CO|BTL?|[LK])-?[1-6]\b)|(?-i:Remember|Understand|Apply|Analy[sz]e|Evaluate|Create)(?:ing)? [1-6]\b"
    + _NO_UNIT,
    r"p[1-3]\b|^p\d+(?:[.-]\d+)*|[a-d]-\d\b|[sw]-\d\d\b|#\d+|[23]d\b",
    rf"{_MONTH}[-'’]\d\d\b|(?<=following: )\d\d$|(?<=following: )\d\d(?=\n)",
    # the columns of marks, outcome and level after a question's last sentence
    r"(?<=[a-z]\. )\d\d?(?: \d\d?){1,4}\s*\Z",
    # the unit that an answer is wanted in
    r"(?<=in )[cm]?m/s(?:ec)?\^?[23]",
    # a scale
    r"\d+ ?: ?\d+(?![\d°]| ?(?:mm|deg|to|-))",
)
_LABEL = re.compile("|".join(_LABELS), re.I)
_HEADING_NUMBER = re.compile(
    r"\d+(?:[.-]\d+)+\.(?= )|\d\d?(?:[.-]\d+)?(?= (?!Ris|Dwe|Fal|Lif)[A-Z][a-z ])|\d+[.)](?= )"
)
_QUESTION_NUMBER = re.compile(r"\d\d?\.?(?= ?\(?[a-d][.)] )")
_LETTER = re.compile(r"\((?:[a-h]|[ivx]{1,4})\)|(?<![\w(/.])(?:[a-h]|[ivx]{1,4})\)|case[ -](?:[a-h1-9]|i+)\b", re.I)
_COUNTER = re.compile(r"\(?(\d{1,3})(?:\)|\.(?!\d))")
_SECOND_COUNTER = re.compile(r"\b2[.)](?!\d)")
_LONGEST_ITEM = 600  # characters
_AT_LINE_START = re.compile(r"[-*>](?!\d)|(?:[a-h]|[ivx]{1,4})\.(?= )", re.I)
_SUBSECTION = re.compile(r"\d\.\d\d?(?= (?!MM|CM|IN\b|INCH|SEC|DEG|RPM|RAD)[A-Z][A-Za-z]{2})")
_ANYWHERE = re.compile(
    r"\d+(?:\.\d+){2,}\.?|(?:step|stage|segment|phase|interval) \d\d?\b(?! ?°)|•|[-*] (?=[a-z][a-z ]{2,30}[:=])"
    r"|\* (?=(?-i:[A-Z]))",
    re.I,
)
_CAPITAL = re.compile(r" ?[A-Z]")


class Markers:
    """Finds them in one text from start to end, keeping count of its numbered list."""

    def __init__(self, text: str) -> None:
        self._text, self._count = text, 0

    def at(self, start: int, previous: Token) -> Token | None:
        text = self._text
        starts_line = start == 0 or text[start - 1] == "\n"
        counter = _COUNTER.match(text, start)
        if counter and self._counts(counter, starts_line, previous):
            self._count = int(counter[1])
            return Token("marker", start, counter.end(), says="counted")
        if found := _LETTER.match(text, start):
            return Token("marker", start, found.end(), says="counted")
        if found := _ANYWHERE.match(text, start) or (_AT_LINE_START.match(text, start) if starts_line else None):
            return Token("marker", start, found.end())
        if (starts_line or previous.tag in ("stop", "label")) and (found := _SUBSECTION.match(text, start)):
            return Token("marker", start, found.end())
        may_be_heading = start == 0 or (starts_line and not self._count)
        heading = _HEADING_NUMBER.match(text, start) or _QUESTION_NUMBER.match(text, start) if may_be_heading else None
        if found := _LABEL.match(text, start) or heading:
            return Token("label", start, found.end())
        return None

    def _counts(self, counter: re.Match[str], starts_line: bool, previous: Token) -> bool:
        """Whether "2." is the next item of a list, and not the end of a sentence."""
        text, number, start = self._text, int(counter[1]), counter.start()
        is_next = number == self._count + 1 > 1
        is_first = number == 1 and (starts_line or _SECOND_COUNTER.search(text[start : start + _LONGEST_ITEM]))
        opens_clause = (
            starts_line
            or text[max(0, start - 2) : start].strip() in (".", ":", ";", ",")
            or previous.text in ("and", "when", "if", "or")
            or (is_next and _CAPITAL.match(text, counter.end()))
            or text.startswith((" when ", " at the ", " if "), counter.end())
        )
        is_bracketed = counter[0].startswith("(") or counter[0] == "1)"
        return bool((is_next or is_first) and (opens_clause or is_bracketed))
