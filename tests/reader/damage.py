"""What copying does to a statement, and what a paper prints round it. Each takes a text and a `random.Random`."""

import re
import textwrap

LOOK_ALIKES = [("m", "rn"), ("l", "1"), ("o", "0"), ("i", "l"), ("e", "c"), ("d", "cl"), ("a", "а"), ("o", "о")]
REAL_WORD_SLIPS = {"radius": "radios", "lift": "life", "rise": "rice", "fall": "fail", "dwell": "swell"}
REAL_WORD_SLIPS |= {"stroke": "stoke", "roller": "ruler", "least": "last", "base": "bass", "descent": "decent"}
REAL_WORD_SLIPS |= {"offset": "onset", "left": "lift", "cam": "can", "flat": "float", "diameter": "diametre"}
HEADINGS = [
    "Q.4 (b) ",
    "7. ",
    "UNIT - III\n5 a) ",
    "ME8492 KINEMATICS OF MACHINERY\nTime: 3 Hours Max. Marks: 100\n13. (a) ",
    "QUESTION 2: LOCI (CAM)\n",
    "Problem 3 (20 points) ",
    "Code No: 154BG R18\nOR\n9. ",
]
MARKS = [" 12", " [10]", " (14 Marks)", " 07", " 10 CO4 L3", " (16) (May/June 2014)", "\nPage 2 of 3", " [7+8]", " 8M"]
SIDE_QUESTIONS = [
    "Define the pressure angle and the pitch point of a cam. (4)",
    "Why is a roller follower preferred to a knife-edge follower?",
    "Classify followers by their shape, with sketches.",
    "Name two machines that use a cam.",
    "Two spur gears of module 4 mm have 20 and 60 teeth. Find the length of the path of contact.",
    "Differentiate between radial and offset followers.",
]


def _at_random(pattern, replace, text, chance, times=2):
    for _ in range(times):
        if places := list(re.finditer(pattern, text)):
            found = chance.choice(places)
            text = text[: found.start()] + replace(found[0]) + text[found.end() :]
    return text


def glued(text, chance):
    return _at_random(r"(?<=\w) (?=[a-zA-Z])|(?<=[a-z]) (?=\d)", lambda _: "", text, chance, 3)


def split(text, chance):
    def cut(word):
        place = chance.randrange(2, len(word) - 1)
        return word[:place] + chance.choice([" ", "-\n"]) + word[place:]

    return _at_random(r"[a-z]{6,}", cut, text, chance)


def scanned(text, chance):
    printed, seen = chance.choice(LOOK_ALIKES)
    return _at_random(rf"(?<=[a-z]){printed}(?=[a-z])", lambda _: seen, text, chance, 3)


def misspelt(text, chance):
    def slip(word):
        place = chance.randrange(1, len(word) - 1)
        return word[:place] + chance.choice(["", word[place + 1] + word[place], word[place] * 2]) + word[place + 1 :]

    return _at_random(r"[a-z]{5,}", slip, text, chance, 1)


def slipped(text, chance):
    return _at_random(rf"\b(?:{'|'.join(REAL_WORD_SLIPS)})\b", REAL_WORD_SLIPS.get, text, chance, 1)


def degrees_spoilt(text, chance):
    return re.sub("[°º]", chance.choice(["0", "o", "", " 0", "\ufffd", '"', "8", " ̊"]), text)


def one_degree_spoilt(text, chance):
    return _at_random("[°º]", lambda _: chance.choice(["0", "", "o"]), text, chance, 1)


def signs_lost(text, chance):
    return text.replace(chance.choice(["=", "–", "•", ":", ";", "Ø"]), chance.choice(["", " "]))


def ligatures_lost(text, _):
    return re.sub("ff|fi|fl", "", text)


def wrapped(text, chance):
    width = chance.randint(40, 100)
    return "\n".join(textwrap.fill(line, width) for line in text.split("\n"))


def on_one_line(text, _):
    return text.replace("\n", " ")


def headed(text, chance):
    return chance.choice(HEADINGS) + text


def marked(text, chance):
    return text.removesuffix(chance.choice([".", ""])) + chance.choice(MARKS)


def with_a_side_question(text, chance):
    question = chance.choice(SIDE_QUESTIONS)
    return chance.choice([f"(a) {question}\n(b) {text}", f"{text}\n{question}"])


DAMAGE = [glued, split, scanned, misspelt, slipped, degrees_spoilt, one_degree_spoilt, signs_lost, ligatures_lost]
DAMAGE += [wrapped, on_one_line, headed, marked, with_a_side_question]


def without_each_word(text):
    """Each word or number, and the text that lacks it."""
    for found in re.finditer(r"(?:\d[ -](?=\d/))?\d*\.?\d+(?:[,/]\d+)?|[^\W\d_]{2,}(?:[-.][^\W\d_]+)*", text):
        yield found[0], text[: found.start()] + text[found.end() :]
