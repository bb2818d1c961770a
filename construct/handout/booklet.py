"""The worked handout for one exercise, or a booklet of several."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from markupsafe import Markup

from construct.drawing.illustrate import Progress
from construct.drawing.picture import Picture
from construct.errors import InputError, quoted, suggestion
from construct.handout.chapter import Chapter
from construct.handout.compact_layout import compact_layout
from construct.handout.logo import logo_url
from construct.handout.opening import Setting
from construct.handout.pages import inline_svg, render_page
from construct.handout.pdf import to_pdf, weasyprint
from construct.handout.plates import plates_of
from construct.handout.step_layout import step_layout
from construct.papers import paper_name
from construct.problem.exercise import Exercise, Heading, Part

__all__ = ["LAYOUTS", "Chapter", "handout_html", "handout_pdf", "plate_pdf"]

LAYOUTS = {"steps": step_layout, "compact": compact_layout}


def handout_html(
    chapters: Sequence[Chapter],
    heading: Heading | None = None,
    paper: str = "A4",
    progress: Progress | None = None,
    layout: str = "steps",
) -> str:
    """One self-contained page for the screen."""
    return _render(chapters, _setting(chapters, heading, paper, False), layout, inline_svg, progress)


def handout_pdf(
    chapters: Sequence[Chapter],
    heading: Heading | None = None,
    paper: str = "A4",
    progress: Progress | None = None,
    layout: str = "steps",
) -> bytes:
    weasyprint()
    from construct.handout.painting import Painter

    painter = Painter()
    html = _render(chapters, _setting(chapters, heading, paper, True), layout, painter.place, progress)
    return to_pdf(html, painter.paint)


def plate_pdf(exercise: Exercise, part: Part, paper: str | None) -> bytes:
    """The plate alone, with its second sheet if it has one."""
    weasyprint()
    from construct.handout.painting import Painter

    chapter, painter = Chapter(replace(exercise, show=()), [part]), Painter()
    plates = plates_of(chapter, exercise.heading, paper and paper_name(paper), halves=False).whole
    return to_pdf(render_page("plate.html", plates=plates, title=exercise.title, place=painter.place), painter.paint)


def _setting(chapters: Sequence[Chapter], heading: Heading | None, paper: str, printed: bool) -> Setting:
    given = {name: value for name, value in vars(heading or Heading()).items() if value}
    heading = replace(chapters[0].exercise.heading, **given)
    return Setting(heading, logo_url(heading.logo) if heading.logo else "", paper, printed)


def _render(
    chapters: Sequence[Chapter],
    setting: Setting,
    layout: str,
    place: Callable[[Picture], Markup],
    progress: Progress | None,
) -> str:
    if layout not in LAYOUTS:
        raise InputError(f"{quoted(layout)} is not a layout. {suggestion(str(layout), LAYOUTS)}")
    layouts = []
    for done, chapter in enumerate(chapters):
        if progress:
            progress(done, len(chapters) * (2 if setting.printed else 1))  # typesetting takes about as long again
        layouts.append((chapter.exercise.title, LAYOUTS[layout](chapter, setting)))
    title = layouts[0][0] if len(chapters) == 1 else setting.heading.course or "Constructions"
    return render_page("handout.html", title=title, chapters=layouts, place=place, **vars(setting))
