"""What marking leaves in its output folder: the marks, the feedback, the list for review and the summary."""

import statistics
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from construct.classroom.folder import WORK
from construct.classroom.marking import Checked, Entry, Marking, Query
from construct.classroom.spreadsheets import as_csv, as_xlsx
from construct.files import changed, read_bytes, write_files
from construct.handout.pages import render_page

COLUMNS = ("id", "name", "verdict", "score", "mistakes", "max_error", "cam", "diagram", "review", "source", "feedback")
_MISTAKES = {
    "wrong-direction": "Stations numbered the wrong way round",
    "wrong-law": "The wrong law of motion",
    "wrong-lift": "The wrong lift",
    "wrong-angles": "The wrong angles",
    "pitch-curve-as-profile": "The pitch curve taken as the profile",
    "radius-diameter": "A radius taken for a diameter, or the reverse",
    "base-prime": "The base and prime circles confused",
    "offset-side": "The offset on the wrong side",
    "offset-ignored": "The offset left out",
    "wrong-size": "The wrong size of cam",
    "local-error": "A slip in one place",
    "incomplete": "Not finished",
}


def mark_record(entry: Entry) -> dict[str, Any]:
    """One student's values for COLUMNS."""
    found = entry.marked
    return {
        "id": entry.member.id,
        "name": entry.member.name,
        "verdict": entry.verdict,
        "score": found and found.score,
        "mistakes": found.mistakes if found else [],
        "max_error": found and found.max_error,
        "cam": found and found.figures.get("cam"),
        "diagram": found and found.figures.get("diagram"),
        "review": list(dict.fromkeys(query.problem for query in entry.queries)),
        "source": entry.checked and entry.checked.label,
        "feedback": _feedback(entry),
    }


def review_record(query: Query) -> dict[str, Any]:
    owner = {"id": query.member and query.member.id, "name": query.member and query.member.name}
    return {"problem": query.problem, **owner, "source": query.source or None, "message": query.message}


def write_results(marking: Marking, output: Path) -> None:
    write_files(changed(_files(marking, output)), marking.inputs)
    # Feedback from an earlier pile would contradict the marks. Only names that this module gives are removed.
    shown = {_thumbnail(checked) for checked in _shown(marking)}
    for path in (output / "thumbnails").glob("[0-9a-f]" * 24 + ".jpg"):
        if f"thumbnails/{path.name}" not in shown:
            path.unlink()
    for entry in marking.entries:
        if not _feedback(entry):
            (output / "feedback" / f"{entry.member.file_name}.html").unlink(missing_ok=True)


def _files(marking: Marking, output: Path) -> Iterator[tuple[Path, bytes | str]]:
    records = [mark_record(entry).values() for entry in marking.entries]
    marks = [COLUMNS, *([";".join(each) if isinstance(each, list) else each for each in row] for row in records)]
    yield output / "marks.csv", as_csv(marks)
    yield output / "marks.xlsx", as_xlsx(marks, "Marks")
    review = [list(review_record(query).values()) for query in marking.queries]
    yield output / "review.csv", as_csv([("problem", "id", "name", "source", "message"), *review])
    for entry in marking.entries:
        if entry.checked and (name := _feedback(entry)):
            yield output / name, _kept(entry.checked, ".html")
    for name, checked in {_thumbnail(each): each for each in _shown(marking)}.items():
        if name:
            yield output / name, _kept(checked, ".jpg")
    yield output / "summary.html", _summary(marking)


def _shown(marking: Marking) -> list[Checked]:
    owners: list[Entry | Query] = [*marking.entries, *marking.queries]
    return [each.checked for each in owners if each.checked]


def _kept(checked: Checked, suffix: str) -> bytes:
    return read_bytes(checked.job.path(suffix), 32 * 1024**2, f"a file in {WORK}")


def _has(checked: Checked | None, suffix: str) -> bool:
    return checked is not None and checked.job.path(suffix).stat().st_size > 0


def _feedback(entry: Entry) -> str | None:
    has_page = entry.verdict != "duplicate" and _has(entry.checked, ".html")
    return f"feedback/{entry.member.file_name}.html" if has_page else None


def _thumbnail(checked: Checked | None) -> str | None:
    return f"thumbnails/{checked.job.path('.jpg').name}" if checked and _has(checked, ".jpg") else None


def _summary(marking: Marking) -> str:
    found = [entry.marked for entry in marking.entries if entry.marked]
    scores = [each.score or 0 for each in found]
    bands = Counter(min(score // 10, 9) for score in scores)
    mistakes = Counter(code for each in found for code in each.mistakes)
    return render_page(
        "summary.html",
        title=marking.folder.original.get("title", "Class summary"),
        marking=marking,
        verdicts=Counter(entry.verdict for entry in marking.entries),
        averages=scores and (statistics.median(scores), statistics.mean(scores)),
        bands=[(f"{10 * band}–{10 * band + 9 + band // 9}", bands[band]) for band in reversed(range(10))],
        mistakes=[(_MISTAKES.get(code, code), count) for code, count in mistakes.most_common()],
        record=mark_record,
        thumbnail=_thumbnail,
    )
