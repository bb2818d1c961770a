"""The public functions. Each takes an exercise, or the path or bundled name of one."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, overload

from construct.errors import InputError, quoted
from construct.files import output_format, write_file, write_files
from construct.library import load as loading
from construct.papers import paper_name
from construct.problem import answers
from construct.problem.exercise import Exercise, Heading, Part
from construct.problem.solution import Solution

PathLike = str | os.PathLike[str]
Source = Exercise | PathLike
Progress = Callable[[int, int], None]


def list_exercises() -> list[str]:
    """The names of the bundled exercises: family by family."""
    return list(loading.bundled())


def load(source: Source) -> Exercise:
    """Read and check a `.toml` exercise, a `.txt` statement or a bundled exercise. Raises InputError."""
    return source if isinstance(source, Exercise) else loading.load(source)


def solve(source: Source, *, part: str | None = None) -> Solution:
    """The ordinates, peaks, pressure angle and warnings of one part; by default the first."""
    exercise = load(source)
    return answers.solve(exercise, exercise.part(part))


@dataclass(frozen=True)
class Step:
    """One thing to do at the board. `shapes` are the records that `construct steps --json` prints."""

    number: int
    figure: str
    topic: str
    title: str
    text: str
    why: str
    instrument: str
    check: str
    table: list[list[str]]
    shapes: list[dict[str, Any]]
    aids: list[dict[str, str]] = field(default_factory=list)  # each technique and word that is first met here


class Steps(Sequence[Step]):
    """A construction, as `steps` returns it. In Jupyter it shows itself with its pictures."""

    def __init__(self, exercise: Exercise, part: Part) -> None:
        from construct.problem.construction import construct
        from construct.problem.records import step_records

        self._title, self._construction = exercise.title, construct(exercise, [part])
        self._steps = [Step(**record) for record in step_records(self._construction)]

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | Sequence[Step]:
        return self._steps[index]

    def __len__(self) -> int:
        return len(self._steps)

    def __repr__(self) -> str:
        return f"<{len(self)} steps: {self._title}>"

    def _repr_html_(self) -> str:
        from construct.drawing.illustrate import SCREEN, step_pictures
        from construct.handout.pages import render_page

        pictures = step_pictures(self._construction, SCREEN)
        return render_page("notebook.html", title=self._title, steps=zip(self, pictures, strict=True))


def steps(source: Source, *, part: str | None = None) -> Steps:
    """The instructions and shapes of one part's construction; by default the first."""
    exercise = load(source)
    return Steps(exercise, exercise.part(part))


def write_steps(
    source: Source, folder: PathLike, *, part: str | None = None, format: str = "svg", progress: Progress | None = None
) -> list[Path]:
    """Write one picture for each step, as layered SVG or as PNG."""
    from construct.handout.exports import step_files

    if format not in ("svg", "png"):
        raise InputError(f"{quoted(format)} is not a format for steps. Use svg or png.")
    exercise, paths = load(source), []
    count, files = step_files(exercise, exercise.part(part), format)

    def outputs() -> Iterator[tuple[Path, bytes | str]]:
        for name, content in files:
            paths.append(Path(folder, name))
            yield paths[-1], content
            if progress:
                progress(len(paths), count)

    write_files(outputs(), exercise.inputs)
    return paths


def write_handout(
    sources: Source | Iterable[Source],
    path: PathLike,
    *,
    part: str | None = None,
    paper: str = "A4",
    layout: str = "steps",
    show: Iterable[str] = (),
    course: str = "",
    institution: str = "",
    logo: PathLike | None = None,
    progress: Progress | None = None,
) -> Path:
    """Write a `.pdf` or `.html` handout, with every part unless one is named. Several exercises make a booklet.

    `layout` is "steps", with a picture for each, or "compact". `show` adds pages: any of the exercise's `extras`,
    such as "motion-diagrams", or "all".
    """
    output = Path(path)
    kind = output_format(output, ("pdf", "html"))
    extras = [show] if isinstance(show, str) else list(show)
    exercises = [each.showing(each.extras if "all" in extras else extras) for each in map(load, _listed(sources))]
    if not exercises:
        raise InputError("a handout needs an exercise. Give at least one.")
    from construct.handout.booklet import Chapter, handout_html, handout_pdf

    chapters = [Chapter(each, [each.part(part)] if part else list(each.parts)) for each in exercises]
    heading, paper = Heading(course, institution, Path(logo) if logo else None), paper_name(paper)
    if kind == "pdf":
        content: bytes | str = handout_pdf(chapters, heading, paper, progress, layout)
    else:
        content = handout_html(chapters, heading, paper, progress, layout)
    inputs = [source for each in exercises for source in each.inputs]
    write_file(output, content, [*inputs, *([heading.logo] if heading.logo else [])])
    return output


def export(source: Source, path: PathLike, *, part: str | None = None, paper: str | None = None) -> Path:
    """Write the finished drawing at true scale: `.svg`, `.png`, `.pdf`, `.dxf`, or the outline as `.csv`.

    A PDF takes the smallest paper that holds it, unless `paper` names one.
    """
    from construct.handout.exports import EXPORT_FORMATS, exported

    output = Path(path)
    kind, exercise = output_format(output, EXPORT_FORMATS), load(source)
    write_file(output, exported(exercise, exercise.part(part), kind, paper), exercise.inputs)
    return output


def write_sheet(
    source: Source,
    path: PathLike,
    *,
    part: str | None = None,
    paper: str = "A4",
    overlay: bool = False,
    tolerance: float = 1.0,
) -> Path:
    """Write a `.pdf` worksheet to draw on or, with `overlay`, the answer in its band of `tolerance` mm."""
    from construct.check.options import Options
    from construct.handout.overlay import overlay_pdf
    from construct.handout.worksheet import Worksheet, worksheets_pdf

    output = Path(path)
    output_format(output, ("pdf",))
    exercise, paper, tolerance = load(source), paper_name(paper), Options(tolerance=tolerance).tolerance
    if overlay:
        content = overlay_pdf(exercise, exercise.part(part), paper, tolerance)
    else:
        content = worksheets_pdf([Worksheet(exercise, exercise.part(part))], paper)
    write_file(output, content, exercise.inputs)
    return output


def check_drawing(
    drawing: PathLike,
    source: Source | None = None,
    *,
    report: PathLike | None = None,
    part: str | None = None,
    tolerance: float = 1.0,
    paper: str | None = None,
    scale: float | None = None,
    centre: tuple[float, float] | None = None,
    bar: float | None = None,
    dpi: float | None = None,
    centre_at: tuple[float, float] | None = None,
    columns: Sequence[str] = (),
    sheet: str = "",
) -> dict[str, Any]:
    """Check a photo, a scan, a CAD drawing or a table. Returns what `construct check --json` prints.

    A worksheet needs no `source`. `report` is a `.html`, `.pdf` or `.png` file to write, unless the picture is
    unreadable. `scale` is paper length over true length, and the other options are those of the command.
    """
    from construct.check.checker import check_file
    from construct.check.options import Options

    exercise = None if source is None else load(source)
    options = Options(part, tolerance, paper, scale, centre, bar, dpi, centre_at, tuple(map(str, columns)), sheet)
    result = check_file(Path(drawing), exercise, options)
    if report is not None:
        from construct.handout.report import write_report

        write_report(result, Path(report), Path(drawing))
    return result.as_dict()


def write_site(
    sources: Source | Iterable[Source],
    folder: PathLike,
    *,
    course: str = "",
    paper: str = "A4",
    progress: Progress | None = None,
) -> Path:
    """Write the static site for some exercises or, given none, for the bundled course. Returns its first page."""
    from construct.website import contents
    from construct.website.course import Course

    exercises = map(load, _listed(sources) or list_exercises())
    return contents.write_site(Course.of(exercises, course, paper_name(paper), served=False), Path(folder), progress)


def write_class(
    source: Source,
    roster: PathLike,
    folder: PathLike,
    *,
    part: str | None = None,
    seed: int | None = None,
    paper: str | None = None,
    tolerance: float | None = None,
    progress: Progress | None = None,
) -> dict[str, Path]:
    """Give each student of a roster a variant, and write the class folder. Returns each id's exercise file.

    The defaults are seed 1, A4 and 1 mm, or whatever an existing class folder was made with.
    """
    from construct.classroom.setting import ClassSettings, set_class

    exercise, settings = load(source), ClassSettings(seed, paper and paper_name(paper), tolerance)
    made = set_class(exercise, exercise.part(part), Path(roster), Path(folder), settings, progress or _silent)
    return {member.id: made.exercise_path(member) for member in made.enrolled}


def mark(
    folder: PathLike,
    photos: PathLike | Iterable[PathLike],
    output: PathLike,
    *,
    tolerance: float | None = None,
    overrides: PathLike | None = None,
    progress: Progress | None = None,
) -> dict[str, Any]:
    """Mark photos, folders, zips and scans against a class folder. Returns what `construct mark --json` prints.

    `overrides` is a table of your own marks and comments, which the output folder keeps from then on.
    """
    from construct.classroom.marking import mark_pile
    from construct.classroom.results import mark_record, review_record, write_results

    sources = [Path(photos)] if isinstance(photos, str | os.PathLike) else list(map(Path, photos))
    changes = Path(overrides) if overrides else None
    marking = mark_pile(Path(folder), sources, Path(output), tolerance, changes, progress or _silent)
    write_results(marking, Path(output))
    students = [mark_record(entry, marking.out_of) for entry in marking.entries]
    return {"students": students, "review": list(map(review_record, marking.queries))}


def _listed(sources: Source | Iterable[Source]) -> list[Source]:
    return [sources] if isinstance(sources, Exercise | str | os.PathLike) else list(sources)


def _silent(done: int, total: int) -> None:
    pass
