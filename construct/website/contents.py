"""Every file of a site by its path. `construct site` makes them all; `construct serve` makes each when asked."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import zip_longest
from pathlib import Path

from construct.drawing.fonts import TYPEFACES
from construct.files import bundled_folder, write_files
from construct.website.course import Course, files_of
from construct.website.lessons import lesson_page, lessons, lessons_page
from construct.website.pages import exercise_file, gallery_page

Maker = Callable[[], bytes | str]  # it can be sent to another process


def assets() -> dict[str, Path]:
    """The style sheets and scripts, and the fonts that the handouts have too."""
    source = bundled_folder("site")
    files = (path for path in sorted((source / "assets").rglob("*")) if path.is_file())
    fonts = {f"assets/fonts/{path.name}": path for path in sorted(TYPEFACES.glob("*.woff2"))}
    fonts["assets/fonts/LICENSE.txt"] = TYPEFACES / "LICENSE-IBM-Plex.txt"
    return {path.relative_to(source).as_posix(): path for path in files} | fonts


def makers(course: Course) -> dict[str, Maker]:
    site = course.site
    made: dict[str, Maker] = {"index.html": partial(gallery_page, course)}
    made["lessons/index.html"] = partial(lessons_page, site)
    titles = {folder: exercise.title for folder, exercise in course.exercises.items()}
    made |= {f"lessons/{name}.html": partial(lesson_page, site, name, titles) for name in lessons()}
    for (folder, exercise), following in zip_longest(course.exercises.items(), list(titles.items())[1:]):
        for name in files_of(exercise):
            made[f"exercises/{folder}/{name}"] = partial(exercise_file, site, exercise, name, folder, following)
    return made


def write_site(course: Course, folder: Path, progress: Callable[[int, int], None] | None = None) -> Path:
    """Write the whole site, or nothing. Returns its first page."""
    from construct.handout.pdf import weasyprint
    from construct.parallel import in_parallel

    weasyprint()
    made = makers(course)

    def outputs() -> Iterator[tuple[Path, bytes | str]]:
        # The assets go first, so that a folder that cannot be written is refused before the long work.
        yield from ((folder / name, path.read_bytes()) for name, path in assets().items())
        for done, (name, content) in enumerate(zip(made, in_parallel(_make, list(made.values())), strict=True), 1):
            yield folder / name, content
            if progress:
                progress(done, len(made))

    sources = [source for exercise in course.exercises.values() for source in exercise.inputs]
    write_files(outputs(), [*sources, *assets().values()])
    return folder / "index.html"


def _make(maker: Maker) -> bytes | str:
    return maker()
