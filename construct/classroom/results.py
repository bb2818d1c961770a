"""What marking leaves in its output folder: the marks, the feedback, the list for review and the summary."""

import statistics
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from construct.classroom.folder import WORK
from construct.classroom.gradebook import gradebook_csv
from construct.classroom.marking import CheckedJob, ClassMarking, Query, StudentLine
from construct.classroom.overrides import OVERRIDES, Override, overrides_csv, read_overrides
from construct.classroom.spreadsheets import as_csv, as_xlsx, headed
from construct.files import changed, read_bytes, write_files
from construct.formats.units import number
from construct.handout.pages import render_page

_MISTAKES = {
    "wrong-direction": "The wrong direction",
    "wrong-law": "The wrong law of motion",
    "wrong-lift": "The wrong lift",
    "wrong-angles": "The wrong angles",
    "pitch-curve-as-profile": "The pitch curve taken as the profile",
    "radius-diameter": "A radius taken for a diameter, or the reverse",
    "base-prime": "The base and prime circles confused",
    "offset-side": "The offset on the wrong side",
    "offset-ignored": "The offset left out",
    "wrong-size": "The wrong size",
    "wrong-curve": "Another curve altogether",
    "wrong-normal": "A wrong tangent or normal",
    "local-error": "A slip in one place",
    "incomplete": "Not finished",
}


def mark_record(entry: StudentLine, out_of: float) -> dict[str, Any]:
    """One student's line."""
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
        "mark": entry.mark,
        "out_of": out_of,
        "computed_mark": entry.computed,
        "comment": entry.override.comment or None,
        "figures": found.figures if found else {},
        "marks": found and found.marks,
    }


def _table(marking: ClassMarking) -> list[list[Any]]:
    """The records as rows, with a column for each item of the marks."""
    rows = []
    for entry in marking.entries:
        record = mark_record(entry, marking.out_of)
        record["figures"] = [f"{name}: {status}" for name, status in record["figures"].items()]
        items = {f"{item['name']}_marks": item["earned"] for item in (record.pop("marks") or {}).get("items", ())}
        rows.append({name: ";".join(cell) if isinstance(cell, list) else cell for name, cell in record.items()} | items)
    return headed(rows)


def review_record(query: Query) -> dict[str, Any]:
    owner = {"id": query.member and query.member.id, "name": query.member and query.member.name}
    return {"problem": query.problem, **owner, "source": query.source or None, "message": query.message}


def write_results(marking: ClassMarking, output: Path) -> None:
    write_files(changed(_files(marking, output)), marking.inputs)
    # Feedback from an earlier pile would contradict the marks. Only names that this module gives are removed.
    shown = {_thumbnail(checked) for checked in _shown(marking)}
    for path in (output / "thumbnails").glob("[0-9a-f]" * 24 + ".jpg"):
        if f"thumbnails/{path.name}" not in shown:
            path.unlink()
    for entry in marking.entries:
        if not _feedback(entry):
            (output / "feedback" / f"{entry.member.file_name}.html").unlink(missing_ok=True)


def _files(marking: ClassMarking, output: Path) -> Iterator[tuple[Path, bytes | str]]:
    marks, folder = _table(marking), marking.folder
    yield output / "marks.csv", as_csv(marks)
    yield output / "marks.xlsx", as_xlsx(marks, "Marks")
    final = [(entry.member.id, entry.member.name, entry.mark) for entry in marking.entries]
    yield output / "gradebook.csv", gradebook_csv(folder.identity, _title(marking), final)
    if _kept_overrides(marking, output) != _in_force(marking.overrides):
        yield output / OVERRIDES, overrides_csv(folder.members.values(), marking.overrides)
    review = [list(review_record(query).values()) for query in marking.queries]
    yield output / "review.csv", as_csv([("problem", "id", "name", "source", "message"), *review])
    for entry in marking.entries:
        if name := _feedback(entry):
            yield output / name, _feedback_page(entry, marking)
    for name, checked in {_thumbnail(each): each for each in _shown(marking)}.items():
        if name:
            yield output / name, _kept(checked, ".jpg")
    yield output / "summary.html", _summary(marking)


def _shown(marking: ClassMarking) -> list[CheckedJob]:
    owners: list[StudentLine | Query] = [*marking.entries, *marking.queries]
    return [each.checked for each in owners if each.checked]


def _kept(checked: CheckedJob, suffix: str) -> bytes:
    return read_bytes(checked.job.path(suffix), 32 * 1024**2, f"a file in {WORK}")


def _has(checked: CheckedJob | None, suffix: str) -> bool:
    return checked is not None and checked.job.path(suffix).stat().st_size > 0


def _kept_overrides(marking: ClassMarking, output: Path) -> dict[str, Override] | None:
    """That file is the instructor's. It is written only to start it, or to add what came with --overrides."""
    path = output / OVERRIDES
    return _in_force(read_overrides(path, marking.folder, marking.out_of)) if path.exists() else None


def _in_force(overrides: dict[str, Override]) -> dict[str, Override]:
    return {key: override for key, override in overrides.items() if override != Override()}


def _has_report(entry: StudentLine) -> bool:
    return entry.verdict != "duplicate" and _has(entry.checked, ".html")


def _feedback(entry: StudentLine) -> str | None:
    return f"feedback/{entry.member.file_name}.html" if _has_report(entry) or entry.override != Override() else None


def _feedback_page(entry: StudentLine, marking: ClassMarking) -> str:
    """The report, under the instructor's own words."""
    if entry.checked and _has_report(entry):
        page = _kept(entry.checked, ".html").decode()
    else:
        page = render_page("page.html", title=f"{_title(marking)}: {entry.member.name}")
    if entry.override == Override():
        return page
    return page.replace("<body>", "<body>" + render_page("last_word.html", entry=entry, out_of=marking.out_of), 1)


def _title(marking: ClassMarking) -> str:
    return str(marking.folder.original.get("title", "Drawing"))


def _thumbnail(checked: CheckedJob | None) -> str | None:
    return f"thumbnails/{checked.job.path('.jpg').name}" if checked and _has(checked, ".jpg") else None


def _summary(marking: ClassMarking) -> str:
    found = [entry.marked for entry in marking.entries if entry.marked]
    marks = [entry.mark for entry in marking.entries if entry.mark is not None]
    tenths = Counter(min(int(10 * mark / marking.out_of), 9) for mark in marks)
    mistakes = Counter(code for each in found for code in each.mistakes)
    return render_page(
        "summary.html",
        title=marking.folder.original.get("title", "Class summary"),
        marking=marking,
        verdicts=Counter(entry.verdict for entry in marking.entries),
        averages=marks and (statistics.median(marks), statistics.mean(marks)),
        bands=[(f"{10 * band}–{10 * band + 9 + band // 9}%", tenths[band]) for band in reversed(range(10))],
        mistakes=[(_mistake_in_words(code), count) for code, count in mistakes.most_common()],
        # Those that need the instructor most come first.
        entries=sorted(marking.entries, key=lambda entry: (entry.computed is None, entry.computed or 0)),
        feedback=_feedback,
        thumbnail=_thumbnail,
        mistake_in_words=_mistake_in_words,
        number=number,
    )


def _mistake_in_words(code: str) -> str:
    return _MISTAKES.get(code, code.replace("-", " ").capitalize())
