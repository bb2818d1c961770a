"""Other questions that a paper sets beside the cam, such as a linkage. They are cut out, with a word to say so."""

import re
from dataclasses import dataclass

from construct.errors import InputError, quoted
from construct.reader.reading import Reading
from construct.reader.scope.bundled import start_from

_TOPICS = {
    "a linkage": r"cranks?(?! curve| motion)|linkages?|link mechanism|connecting rod|(?:four|4).bar|sliders?|couplers?"
    r"|trammel|ladder|quick.return|toggle|swivel|(?:links?|rod|arm|bar) (?-i:[A-Z]{2})"
    r"|locus of (?:the )?(?:point )?(?-i:[A-Z])",
    "a curve": r"(?:epi|hypo)?(?:cycloid|trochoid)s?|involutes?(?! (?:gear|teeth|tooth|profile))|spiral(?! gear)"
    r"|helix|helical spring|auger|rolls?(?: \w+){0,8} without slip\w*|unw(?:ound|inds?)"
    r"|roll(?:s|ing)(?= (?:on|along|over|round|around|inside|outside|circle)\b)|wound (?:a?round|on)"
    r"|(?:moves|travels) a?round (?:an?|the) cylinder|moving a?round (?:it|the pole)",
    "another mechanism": r"gears?|pinion|gear train|governor|flywheel|belt drive|pulleys?|clutch|brake"
    r"|gyroscop\w+|hooke's joint|geneva",
    "another drawing": r"ellipse|hyperbola|(?<=draw a )parabola|(?<=construct a )parabola"
    r"|isometric|orthographic|interpenetration|development of(?! (?:the|its|an?) (?:\w+ )?(?:groove|track|cam|drum))",
}
_TOPIC = re.compile("|".join(rf"\b({pattern})\b" for pattern in _TOPICS.values()), re.I)
_CAM = re.compile(r"\bcams?\b|camshaft|\bdwell|follower(?! link| (?-i:[A-Z]{2})\b)|swash|tappet", re.I)
_MAY_BE_CAM = re.compile(
    r"(?:base|prime) circle|(?:least|minimum) radius|out ?stroke|displacement (?:diagram|graph)|nearest approach"
    r"|\b(?:lift|rise|fall|descen|ascen|valve|knife|roller|harmonic|shm\b)",
    re.I,
)
_BREAK = re.compile(r"(?<=[a-z\d°)\]][.?!])(?= +[A-Z(\d\[])|(?=\n)|(?<=[a-z\d)\]] )(?=\(?[a-d]\) [A-Z])")
_OPENING = re.compile(
    r"\s*(?:\(?[a-d][.)]|\d\d?(?:\.\d)?[.)]? +[A-Z(]|Q(?:uestion|UESTION)?[. ]*\d|OR\b|[A-Z ]{3,20}$)"
)
_REQUEST = re.compile(
    r"\b(?:draw|plot|trace|find|determine|calculate|construct|explain|sketch|derive|describe)\b", re.I
)


@dataclass(frozen=True)
class _Sentence:
    text: str
    topic: str  # "cam", one of _TOPICS, or nothing
    opens_question: bool


def cam_alone(text: str, reading: Reading) -> str:
    """A text with no cam in it is left whole if it is about a curve, and is otherwise refused."""
    if not _TOPIC.search(text):
        return text
    sentences = [_Sentence(each, _topic_of(each), bool(_OPENING.match(each))) for each in _BREAK.split(text)]
    if not _CAM.search(text):
        _refuse_other_topic(text)
        return text
    dropped: set[int] = set()
    for index, sentence in enumerate(sentences):
        if sentence.topic in _TOPICS and index not in dropped:
            question = _whole_question(sentences, index)
            words = "".join(sentences[each].text for each in question)
            if _REQUEST.search(words):
                dropped.update(question)
                _say_left_out(sentence.topic, words, reading)
    return "".join(each.text for index, each in enumerate(sentences) if index not in dropped).strip()


def is_about_a_curve(text: str) -> bool:
    return (
        not _CAM.search(text) and topic_in(text) == "a curve" and not re.search(r"\b(?:rise|fall|return)s?\b.*°", text)
    )


def topic_in(text: str) -> str:
    """The topic other than cams that the text names most often."""
    topics = [list(_TOPICS)[found.lastindex - 1] for found in _TOPIC.finditer(text) if found.lastindex]
    return max(topics, key=topics.count, default="") if len(topics) < 200 else topics[0]


def _topic_of(sentence: str) -> str:
    if _CAM.search(sentence) or (re.search(r"\d ?°", sentence) and re.search(r"\b(?:rise|fall|return)s\b", sentence)):
        return "cam"
    return topic_in(sentence) or ("cam" if _MAY_BE_CAM.search(sentence) else "")


def _whole_question(sentences: list[_Sentence], index: int) -> range:
    """From its own opening to the next question's, as far as these can be told."""
    start = end = last_own = index
    while start > 0 and not sentences[start].opens_question and not sentences[start - 1].topic:
        start -= 1
    start = start if sentences[start].opens_question or start == 0 else index
    while end < len(sentences) and sentences[end].topic != "cam":
        last_own, end = end if sentences[end].topic else last_own, end + 1
    openings = [
        each for each in range(last_own + 1, end + 1) if each == len(sentences) or sentences[each].opens_question
    ]
    is_last_part = openings[-1:] == [len(sentences)] and not sentences[start].opens_question
    return range(start, openings[-1] if openings and not is_last_part else last_own + 1)


def _say_left_out(topic: str, words: str, reading: Reading) -> None:
    cure = start_from("linkage", words) if topic == "a linkage" else "Paste it by itself." * (topic == "a curve")
    opening = quoted(" ".join(words.split()))
    reading.warnings.append(f"Only the cam is read. The question about {topic}, {opening}, is left out. {cure}".strip())


def _refuse_other_topic(text: str) -> None:
    topic = topic_in(text)
    if topic == "a linkage":
        raise InputError(linkage_refusal(text))
    if topic != "a curve" and not (_MAY_BE_CAM.search(text) and re.search(r"\d", text)):
        raise InputError(
            f"This is a problem about {topic}, and has no cam. Construct draws cams, linkages and loci curves."
        )


def linkage_refusal(text: str) -> str:
    cure = start_from("linkage", text)
    return f"This is a linkage, and a linkage is not read from words: its layout is in its figure. {cure}"
