"""Checking the pages of one sheet, in a worker, and keeping what was found for a rerun."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from PIL import Image

from construct.check.ink.pictures import Raster, load_picture
from construct.check.options import Options
from construct.check.photos.checking import check_picture
from construct.check.result import Result, combined
from construct.check.sheets.code import SheetCode
from construct.classroom.folder import RECORD, ClassFolder, Member, digest, read_folder
from construct.classroom.pile import Page
from construct.errors import InputError, quoted
from construct.files import write_files
from construct.library.load import load
from construct.problem.exercise import Exercise
from construct.version import __version__

_REVISION = 2  # of what is kept for a page; an earlier one is checked again
_THUMBNAIL = 360  # pixels across
_BROKEN = "The checker failed on this page. Mark it by hand, or ask for another photo."


@dataclass(frozen=True)
class PageFinding:
    """`verdict` is a check's, "stranger" for another class's sheet, or "leaf" for an unchecked page of two."""

    verdict: str
    student: str = ""  # the id
    advice: str = ""
    score: int | None = None
    max_error: float | None = None
    mistakes: list[str] = field(default_factory=list)
    figures: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    marks: dict[str, Any] | None = None  # as a check's JSON has them
    number: int = 1  # the page of the sheet
    claim: tuple[str, str] | None = None  # the student id and stamp in the sheet's code
    basis: str = ""  # what the class folder said of that claim


Outcome = tuple[PageFinding, str, bytes]  # with the feedback page and the thumbnail


@dataclass(frozen=True)
class Job:
    pages: tuple[Page, ...]
    folder: Path
    tolerance: float
    store: Path
    whole: bool  # these are all the pages that there are of this sheet

    def path(self, suffix: str) -> Path:
        name = digest(__version__, _REVISION, [page.content_id for page in self.pages], self.tolerance, self.whole)
        return self.store / f"{name}{suffix}"

    def recalled(self, folder: ClassFolder) -> PageFinding | None:
        """What an earlier run found, unless the student's entry or exercise has changed since."""
        with suppress(OSError, ValueError, TypeError):
            finding = PageFinding(**json.loads(self.path(".json").read_bytes()))
            whole = all(self.path(suffix).is_file() for suffix in (".html", ".jpg"))
            return finding if whole and finding.basis == _basis(folder, finding.claim) else None
        return None

    def keep(self, outcome: Outcome) -> None:
        finding, feedback, picture = outcome
        record = json.dumps(asdict(finding))
        write_files([(self.path(".html"), feedback), (self.path(".jpg"), picture), (self.path(".json"), record)])


def _owner(folder: ClassFolder, claim: tuple[str, str] | None) -> Member | None:
    member = folder.members.get(claim[0].casefold()) if claim else None
    return member if claim and member and member.enrolled and member.stamp == claim[1] else None


def _basis(folder: ClassFolder, claim: tuple[str, str] | None) -> str:
    member = _owner(folder, claim)
    return digest(vars(member), folder.exercise_path(member).read_bytes().hex()) if member else ""


class _SetAside(Exception):
    """The code alone settles what happens to this page."""


def examine(job: Job) -> Outcome:
    from construct.handout.report import report_html, thumbnail

    folder = _folder(job.folder, (job.folder / RECORD).stat().st_mtime_ns)
    finding, picture = PageFinding("unreadable"), None

    def exercise_for(code: SheetCode) -> Exercise:
        nonlocal finding
        claim = code.student_id, code.class_id
        finding = PageFinding("unreadable", number=code.layout.number, claim=claim, basis=_basis(folder, claim))
        if not (member := _owner(folder, claim)):
            finding = replace(finding, verdict="stranger", advice=_whose(folder, code))
            raise _SetAside
        finding = replace(finding, student=member.id)
        if code.layout.pages > 1 and not job.whole:
            finding = replace(finding, verdict="leaf")
            raise _SetAside
        return load(folder.exercise_path(member))

    try:
        results: list[Result] = []
        for page in job.pages:
            picture = load_picture(page.source, page.index or 0)
            results.append(check_picture(picture, exercise_for, Options(tolerance=job.tolerance)))
        result = combined(results)
        feedback = report_html(result, folder.members[finding.student.casefold()].name) if finding.student else ""
        small = thumbnail(result, _THUMBNAIL) if result.comparisons else _miniature(picture)
        return _filled(finding, result), feedback, small
    except _SetAside:
        return finding, "", _miniature(picture)
    except InputError as error:
        return replace(finding, advice=str(error)), "", _miniature(picture)
    except Exception:  # one odd page must not stop the pile
        return replace(finding, advice=_BROKEN), "", _miniature(picture)


def crashed(job: Job) -> Outcome:
    return PageFinding("unreadable", advice=_BROKEN, basis="try again"), "", b""


@lru_cache(1)
def _folder(path: Path, modified: int) -> ClassFolder:
    return read_folder(path)


def _whose(folder: ClassFolder, code: SheetCode) -> str:
    member = folder.members.get(code.student_id.casefold())
    if member and member.stamp == code.class_id:
        return f"The sheet of {member.name}, who has left the roster. Put them back on it to have it marked."
    if code.student_id:
        return f"A sheet from another class, with the id {quoted(code.student_id)}. Mark it with that class's folder."
    return 'An ordinary worksheet, not one of this class\'s. Give it to "construct check".'


def _filled(finding: PageFinding, result: Result) -> PageFinding:
    return replace(
        finding,
        verdict=result.verdict,
        advice=result.advice,
        score=result.score,
        max_error=result.max_error,
        mistakes=list(dict.fromkeys(mistake.code for mistake in result.mistakes)),
        figures=result.figures,
        notes=list(result.notes),
        marks=result.as_dict().get("marks"),
    )


def _miniature(picture: Raster | None) -> bytes:
    """The page as it came, so that the instructor can see whose it is."""
    from construct.handout.marked import jpeg

    if picture is None:
        return b""
    image = Image.fromarray(picture.grey)
    image.thumbnail((2 * _THUMBNAIL, 2 * _THUMBNAIL))
    return jpeg(image)
