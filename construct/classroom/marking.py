"""Marking a pile: each page is checked, matched to its student, and either counted or set aside for review."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from construct.check.options import Options
from construct.classroom.findings import Job, PageFinding, crashed, examine
from construct.classroom.folder import WORK, ClassFolder, Member, read_folder
from construct.classroom.overrides import OVERRIDES, Override, read_overrides
from construct.classroom.pile import Page, Pile
from construct.errors import InputError
from construct.formats.units import number
from construct.library.load import load
from construct.parallel import in_parallel
from construct.problem.marking import scheme

Progress = Callable[[int, int], None]

_AGREEMENT = 10  # marks by which two photos of one drawing may differ
_MOST_COPIES = 3  # of each page of a two-page sheet that are tried together


@dataclass(frozen=True)
class CheckedJob:
    job: Job
    finding: PageFinding

    @property
    def label(self) -> str:
        return " + ".join(page.label for page in self.job.pages)


@dataclass(frozen=True)
class Query:
    """Something for the instructor to look at."""

    problem: str  # unreadable, duplicate, other-class, missing, missing-page, changed-mark or note
    message: str
    source: str = ""
    member: Member | None = None
    checked: CheckedJob | None = None


@dataclass(frozen=True)
class StudentLine:
    """One student's line. Only "pass" and "fail" have a score."""

    member: Member
    verdict: str  # pass, fail, unreadable, duplicate or missing
    checked: CheckedJob | None
    queries: list[Query]
    override: Override = field(default_factory=Override)

    @property
    def computed(self) -> float | None:
        """The mark that the drawing earns."""
        return self.marked.marks["total"] if self.marked and self.marked.marks else None

    @property
    def mark(self) -> float | None:
        return self.computed if self.override.mark is None else self.override.mark

    @property
    def marked(self) -> PageFinding | None:
        return self.checked.finding if self.checked and self.verdict in ("pass", "fail") else None


@dataclass(frozen=True)
class ClassMarking:
    folder: ClassFolder
    tolerance: float
    entries: list[StudentLine]
    queries: list[Query]  # the students' own, and those about pages with no owner
    inputs: list[Path]
    out_of: float
    overrides: dict[str, Override]  # by id, those of students who have left too


def mark_pile(
    path: Path, sources: Sequence[Path], output: Path, tolerance: float | None, changes: Path | None, progress: Progress
) -> ClassMarking:
    """`changes` is a file of marks and comments, to be added to those that the output folder keeps."""
    folder = read_folder(path)
    out_of = scheme(folder.original).total
    overrides: dict[str, Override] = {}
    for source in [output / OVERRIDES] * (output / OVERRIDES).exists() + [*filter(None, [changes])]:
        overrides |= read_overrides(source, folder, out_of)
    tolerance = Options(tolerance=folder.tolerance if tolerance is None else tolerance).tolerance
    if any(source.resolve() == output.resolve() for source in sources):
        raise InputError(f"{output}: holds the photos, and would be filled with marks. Choose another output folder.")
    for member in folder.enrolled:
        load(folder.exercise_path(member))  # a fault in the folder is not a fault in anyone's page

    def job(pages: Sequence[Page], whole: bool) -> Job:
        return Job(tuple(pages), path.resolve(), tolerance, output / WORK, whole)

    with TemporaryDirectory(prefix="construct-") as scratch:
        pile = Pile(sources, Path(scratch), [path, output])
        pages = list(_checked([job([page], False) for page in pile.pages], folder, progress))
        leaves = _by_student([each for each in pages if each.finding.verdict == "leaf"])
        sheets = [job(group, True) for own in leaves.values() for group in _sheets(own)]
        checked = [each for each in pages if each.finding.verdict != "leaf"] + list(_checked(sheets, folder, progress))

    owned = _by_student(checked)
    entries = [_entry(member, owned[member.id], leaves[member.id]) for member in folder.enrolled]
    entries = [_overridden(entry, overrides.get(entry.member.id, Override())) for entry in entries]
    strays = [Query("unreadable", reason[0].upper() + reason[1:], label) for label, reason in pile.unusable]
    strays += [_set_aside(each, None) for each in owned[""]]
    queries = [*sorted(strays, key=lambda query: query.source), *(each for entry in entries for each in entry.queries)]
    return ClassMarking(folder, tolerance, entries, queries, pile.files, out_of, overrides)


def _overridden(entry: StudentLine, override: Override) -> StudentLine:
    """A mark that was set by hand stands, even when a later photo earns another. The instructor is told so."""
    now = "none" if entry.computed is None else number(entry.computed)
    queries = entry.queries
    if override.mark is not None and override.computed not in ("", now):
        message = (
            f"Your mark of {number(override.mark)} stands. The computed mark was {override.computed}, and is now {now}."
        )
        queries = [*queries, Query("changed-mark", message, entry.checked.label if entry.checked else "", entry.member)]
    return replace(entry, queries=queries, override=override)


def _checked(jobs: list[Job], folder: ClassFolder, progress: Progress) -> Iterator[CheckedJob]:
    findings = {job.path(""): job.recalled(folder) for job in jobs}
    wanted = list({job.path(""): job for job in jobs if not findings[job.path("")]}.values())
    for done, (outcome, job) in enumerate(zip(in_parallel(examine, wanted, crashed), wanted, strict=True), 1):
        job.keep(outcome)
        findings[job.path("")] = outcome[0]
        progress(len(findings) - len(wanted) + done, len(findings))
    return (CheckedJob(job, finding) for job in jobs if (finding := findings[job.path("")]))


def _by_student(checked: list[CheckedJob]) -> defaultdict[str, list[CheckedJob]]:
    owned = defaultdict(list)
    for each in checked:
        owned[each.finding.student].append(each)
    return owned


def _copies(leaves: list[CheckedJob]) -> list[list[Page]]:
    """For each page of a sheet that came in, its photos."""
    pages = sorted({leaf.finding.number for leaf in leaves})
    return [[leaf.job.pages[0] for leaf in leaves if leaf.finding.number == page] for page in pages]


def _sheets(leaves: list[CheckedJob]) -> Iterator[tuple[Page, ...]]:
    return product(*(copies[:_MOST_COPIES] for copies in _copies(leaves)))


def _set_aside(checked: CheckedJob, member: Member | None) -> Query:
    advice = checked.finding.advice
    problem = "other-class" if checked.finding.verdict == "stranger" else "unreadable"
    return Query(problem, advice[0].upper() + advice[1:], checked.label, member, checked)


def _merit(checked: CheckedJob) -> tuple[float, float]:
    found = checked.finding
    return found.marks["total"] if found.marks else 0, found.score or 0


def _entry(member: Member, own: list[CheckedJob], leaves: list[CheckedJob]) -> StudentLine:
    if not own:
        return StudentLine(
            member, "missing", None, [Query("missing", "No page was found for this student.", "", member)]
        )
    queries = [_set_aside(each, member) for each in own if each.finding.score is None]
    scored = sorted((each for each in own if each.finding.score is not None), key=_merit, reverse=True)
    if not scored:
        return StudentLine(member, "unreadable", own[0], queries)
    best, scores = scored[0].finding, [each.finding.score or 0 for each in scored]
    agreed = len({each.finding.verdict for each in scored}) == 1 and max(scores) - min(scores) <= _AGREEMENT
    query = Query("note", "", scored[0].label, member)
    if len(scored) > 1:
        listed = ", ".join(f"{each.label} ({each.finding.verdict}, {each.finding.score})" for each in scored)
        outcome = (
            "They agree, and the first counts." if agreed else "They disagree: remove all but one, and mark again."
        )
        message = f"Handed in more than once: {listed}. {outcome}"
        queries.append(replace(query, problem="duplicate", message=message, source=scored[1].label, checked=scored[1]))
    if len(_copies(leaves)) == 1:
        message = f"Only page {leaves[0].finding.number} of 2 was found, and the mark rests on that."
        queries.append(replace(query, problem="missing-page", message=message))
    queries += [replace(query, message=note) for note in best.notes]
    return StudentLine(member, best.verdict if agreed else "duplicate", scored[0], queries)
