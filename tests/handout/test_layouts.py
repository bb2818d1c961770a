"""How many pages a handout takes and how full they are, measured on the PDF."""

import pypdf
import pypdfium2
import pytest

import construct
from construct.drawing.fonts import FALLBACK, REGULAR, text_width
from construct.families import build_exercise
from construct.geometry.steps import Step
from construct.handout.step_layout import table_blocks
from construct.handout.typography import Typography
from tests.benchmarks.pages import fullness
from tests.samples import exercise

ROLLER = {"kind": "roller", "radius": 10}
LONG_TITLE = (
    "Tutorial sheet 4, question 7: the exhaust cam of a small four-stroke engine, with unequal strokes and dwells"
)
UNTIDY = {
    "long title": ("A4", exercise(follower=ROLLER, title=LONG_TITLE)),
    "three strokes": (
        "Letter",
        exercise(
            "+20 shm 75; dwell 20; +15 uar 85; dwell 35; -35 cycloidal 110; dwell 35", None, ROLLER | {"offset": 12}
        ),
    ),
    "big": ("A4", exercise("+90 shm 120; dwell 30; -90 uar 210", {"base_radius": 150}, ROLLER | {"radius": 25})),
    "tiny": ("A4", exercise("+2 cycloidal 120; dwell 30; -2 uar 210", {"base_radius": 6}, ROLLER | {"radius": 1.5})),
    "inches": (
        "Letter",
        exercise(
            "+1.5 cycloidal 120; dwell 60; -1.5 uar 180", {"base_radius": 1.75}, ROLLER | {"radius": 0.375}, units="in"
        ),
    ),
    "twelve divisions": ("Letter", exercise("+30 uar 180; -30 cycloidal 180", None, ROLLER, divisions=12)),
    "sideways": ("A3", exercise(follower=ROLLER | {"direction": "left"}, method="projection")),
}
FIVE_STROKES = "+10 shm 40; dwell 20; +15 uar 50; dwell 20; -10 cycloidal 45; +10 uv 45; dwell 20; -25 shm 120"


def printed(folder, source, **options):
    return pypdfium2.PdfDocument(construct.write_handout(source, folder / "handout.pdf", **options).read_bytes())


def words(page):
    return " ".join(page.get_textpage().get_text_range().split())


def fonts_of(page):
    return [font.get_object() for font in page["/Resources"]["/Font"].values()]


def assert_fits(document, most):
    assert len(document) <= most
    assert sorted(map(fullness, document))[1] >= 0.7


@pytest.mark.parametrize("name", construct.list_exercises())
def test_bundled_exercises_take_few_full_pages(tmp_path, name):
    loaded = construct.load(name)
    assert_fits(printed(tmp_path, loaded), 11 if len(loaded.parts) == 1 else 14)
    assert_fits(printed(tmp_path, loaded, layout="compact"), 4)


@pytest.mark.parametrize("name", UNTIDY)
def test_untidy_exercises_take_few_full_pages(tmp_path, name):
    paper, data = UNTIDY[name]
    assert_fits(printed(tmp_path, build_exercise(data), paper=paper), 11)
    assert_fits(printed(tmp_path, build_exercise(data), paper=paper, layout="compact"), 4)


@pytest.mark.parametrize(("layout", "most"), [("steps", 13), ("compact", 6)])
def test_a_long_exercise_takes_more_pages_and_loses_no_step(tmp_path, layout, most):
    built = build_exercise(exercise(FIVE_STROKES, follower=ROLLER))
    document = printed(tmp_path, built, layout=layout)
    assert len(document) <= most
    assert min(map(fullness, document)) > 0.5
    text = " ".join(map(words, document))
    assert all(f"{step.number} {step.title}" in text for step in construct.steps(built))


def test_compact_lettering_is_as_large_as_in_the_steps(tmp_path):
    def height_of_the_centre(document):
        page = next(page for page in document if "9 Draw the base" in words(page)).get_textpage()
        last = page.get_text_range().rindex("O")  # pictures are painted after the text
        _, bottom, _, top = page.get_charbox(last)
        return (top - bottom) * 25.4 / 72

    heights = [height_of_the_centre(printed(tmp_path, "offset-roller", layout=each)) for each in ("steps", "compact")]
    assert heights[0] == pytest.approx(heights[1], abs=0.01)
    assert heights[0] >= 2.5


def test_a_table_stays_on_the_page_of_its_step(tmp_path):
    page = next(text for text in map(words, printed(tmp_path, "quick-return")) if "The table has each setting" in text)
    assert "Position 4a 5a 6a" in page


def test_a_folded_table_is_parted_only_between_its_bands():
    rows = [[name, f"{name} {band}"] for band in range(7) for name in ("Position", "OA", "QB")]
    step = Step("locus", "positions", "Add positions", "", "", "", [], table=rows)
    pieces = [block.content["table"].rows for block in table_blocks(step, Typography((210, 297), (12, 15, 14), 3.3))]
    assert [len(piece) for piece in pieces] == [15, 6]
    assert [row for piece in pieces for row in piece] == rows


def test_one_long_value_does_not_wrap_the_names_beside_it():
    rows = [("Follower", "an oscillating roller, on a long arm " * 4), ("120° to 180°", "dwell")]
    page = Typography((210, 297), (12, 15, 14), 3.3)
    assert page.table(rows, 100).widths[0] > text_width("120° to 180°", 3.3 * page.small) + 2 * page.cell_padding[1]


@pytest.mark.parametrize("name", ["values-at-an-angle", "quick-return"])
def test_a_pdf_takes_no_font_from_the_machine(tmp_path, name):
    pages = pypdf.PdfReader(construct.write_handout(name, tmp_path / "a.pdf")).pages
    fonts = {font["/BaseFont"].split("+")[1] for page in pages for font in fonts_of(page)}
    assert len(fonts) >= 4
    assert [font for font in fonts if not font.startswith("Construct-") and font not in (REGULAR, FALLBACK)] == []


def test_a_diagram_that_the_plate_cannot_hold_has_a_sheet_of_its_own(tmp_path):
    text = " ".join(
        map(words, pypdfium2.PdfDocument(construct.export("offset-roller", tmp_path / "a.pdf", paper="A4")))
    )
    assert text.count("This bar must measure 100 mm") == 2
    assert "120° 45° 150° 45°" in text


@pytest.mark.parametrize(
    ("layout", "title"), [("steps", "The parts overlaid"), ("compact", "Parts (a) and (b) overlaid")]
)
def test_parts_are_overlaid(tmp_path, layout, title):
    assert title in " ".join(map(words, printed(tmp_path, "uniform-velocity", layout=layout)))
