"""The draughtsman's words that instructions use."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Term:
    word: str
    meaning: str
    forms: str  # a pattern for the ways in which an instruction writes it

    def is_in(self, text: str) -> bool:
        return re.search(rf"\b(?:{self.forms})\b", text, re.IGNORECASE) is not None


GLOSSARY = (
    Term("Dwell", "a part of the motion in which the follower stays still.", "dwells?"),
    Term("Generator", "a line along a cylinder's surface, parallel to its axis.", "generators?"),
    Term("Index", "write beside a line the angle that it stands for.", "index"),
    Term(
        "Line in",
        "go over the finished line firmly, so that it stands out from the construction.",
        "line (?:it )?in|lined in",
    ),
    Term("Locus", "the path that a moving point traces. The plural is loci.", "locus|loci"),
    Term("Normal", "the line square to a curve at a point.", "normal"),
    Term("Ordinate", "the height of the diagram's curve above its base line at one station.", "ordinates?"),
    Term(
        "Pressure angle",
        "the angle between the way the follower moves and the way the cam pushes it. Above about 30° it may jam.",
        "pressure angles?",
    ),
    Term("Produce", "make a line longer, in the same direction.", "produced?"),
    Term("Project", "carry a point straight across, or straight up or down, to another line.", "project"),
    Term(
        "Set off",
        "measure a length along a line from a given point, and mark its end.",
        r"(?:set|step) (?:\w+ ){0,2}off",
    ),
    Term("Square to", "at right angles to.", "square to"),
)
