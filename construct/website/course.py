"""The exercises of a site, and the name of each one's files."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from construct.problem.exercise import Exercise, Part

FILES = {"page": "index.html", "handout": "handout.pdf", "worksheet": "worksheet.pdf", "drawing": "drawing.dxf"}
_RESERVED = re.compile(r"con|prn|aux|nul|(com|lpt)\d")  # Windows will not make folders of these names


@dataclass(frozen=True)
class Site:
    """What every page needs to know."""

    title: str = ""
    institution: str = ""
    paper: str = "A4"
    served: bool = False  # it has the pages for pasting and checking


@dataclass(frozen=True, eq=False)
class Course:
    site: Site
    exercises: dict[str, Exercise]  # by the name of each one's folder

    @staticmethod
    def of(exercises: Iterable[Exercise], title: str = "", paper: str = "A4", served: bool = False) -> "Course":
        folders: dict[str, Exercise] = {}
        for exercise in exercises:
            stem = folder_name(exercise.name)
            names = (stem if copy == 1 else f"{stem}-{copy}" for copy in count(1))
            folders[next(name for name in names if name not in folders)] = exercise
        headings = [exercise.heading for exercise in folders.values()]
        title = title or _agreed(heading.course for heading in headings)
        return Course(Site(title, _agreed(heading.institution for heading in headings), paper, served), folders)


def _agreed(names: Iterable[str]) -> str:
    """The name that the exercises give, if they give only one."""
    given = set(filter(None, names))
    return given.pop() if len(given) == 1 else ""


def folder_name(name: str) -> str:
    """Safe in an address and on any file system."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    stem = "-".join(re.findall(r"[a-z0-9]+", plain))[:60] or "exercise"
    return f"{stem}-exercise" if _RESERVED.fullmatch(stem) else stem


def file_name(kind: str, part: Part) -> str:
    """The first part has the plain names, so that an exercise's address does not change when it gains parts."""
    if part.letter in ("", "a"):
        return FILES[kind]
    return f"part-{part.letter}.html" if kind == "page" else FILES[kind].replace(".", f"-{part.letter}.")


def files_of(exercise: Exercise) -> dict[str, tuple[str, Part]]:
    """The kind and the part of each file in an exercise's folder."""
    return {file_name(kind, part): (kind, part) for part in exercise.parts for kind in FILES}
