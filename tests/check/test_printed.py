"""Worksheets, overlays and reports."""

import io
import json
import re
from pathlib import Path

import numpy as np
import pypdfium2
import pytest
import shapely
from PIL import Image

import construct
from construct.check.checker import check_file
from construct.check.result import Result
from construct.check.sheets.code import MOST_BYTES, SheetCode, carried, decode, encode
from construct.check.sheets.layout import MARGIN
from construct.check.sheets.planning import lay_out
from construct.errors import InputError
from construct.families import build_exercise
from construct.handout.report import report_body, report_html, report_pdf, report_png, thumbnail
from construct.handout.worksheet import Worksheet, worksheets_pdf
from construct.problem.targets import grounds
from tests.benchmarks.sheet_codes import fields_of, payload_of
from tests.pencil import photo_of, rendered
from tests.pencil.cams import design_of, xy
from tests.samples import exercise as described

FORMAT_1 = Path(__file__).parent / "format-1"


@pytest.fixture(scope="module")
def failed():
    return check_file(FORMAT_1 / "wrong-lift.heic")


def test_sheets_of_format_1_are_still_read(failed):
    """People hold printed copies of these. Never make the files again: mend the reader."""
    right, blank = check_file(FORMAT_1 / "right.jpg"), check_file(FORMAT_1 / "blank.pdf")
    assert right.figures == {"cam": "pass", "diagram": "pass"}
    assert (right.code.class_id, right.code.student_id) == ("k3f9", "17")
    assert [mistake.code for mistake in failed.mistakes] == ["wrong-lift"]
    assert (blank.verdict, blank.score, [mistake.code for mistake in blank.mistakes]) == ("fail", 0, ["incomplete"])


@pytest.mark.parametrize("paper", ["A4", "A3", "Letter"])
def test_every_bundled_exercise_fits_its_sheet_and_its_code(paper):
    for name in construct.list_exercises():
        exercise = construct.load(name)
        for part in exercise.parts:
            layout = lay_out(exercise, part, paper)[0]
            code = SheetCode(layout, part.letter, content=carried(exercise))
            assert len(encode(code)) <= MOST_BYTES
            read = decode(encode(code))
            assert read.layout == layout
            assert {**read.content, "title": ""} == json.loads(json.dumps({**carried(exercise), "title": ""})), name
            for field, ground in zip(layout.fields, grounds(exercise, part), strict=False):
                room, scale, (x, y) = ground.room, layout.scale, field.origin
                assert MARGIN - 0.1 < x + room.left * scale < x + room.right * scale < layout.page[0] - MARGIN + 0.1
                assert field.top < y - room.top * scale <= y - room.bottom * scale < field.bottom


def test_the_json_says_where_the_centre_is_printed(run, tmp_path):
    record = json.loads(run("sheet", "offset-roller", "-o", tmp_path / "s.pdf", "--json", "--paper", "letter")[1])
    page = rendered((tmp_path / "s.pdf").read_bytes())
    assert np.allclose(np.array(page.shape[::-1]) / 10, record["page"], atol=0.15)
    x, y = np.round(np.array(record["centre"]) * 10).astype(int)
    assert np.allclose(np.argwhere(page[y - 40 : y + 40, x - 40 : x + 40] < 100).mean(axis=0), 39.5, atol=1)


def test_the_drawing_area_gives_nothing_away():
    cams = [
        build_exercise(described(each)) for each in ("+30 shm 90; -30 uv 270", "dwell 60; +28 uar 200; -28 uar 100")
    ]
    first, second = (rendered(worksheets_pdf([Worksheet(each, each.part())]))[490:] for each in cams)
    assert np.array_equal(first, second)


def test_an_exercise_too_long_for_the_code_must_be_named(check, tmp_path):
    strokes = "; ".join(
        f"+{5 + at * 0.731:.3f} shm {7 + at / 7}; -{5 + at * 0.731:.3f} uv {8 - at / 7}" for at in range(24)
    )
    exercise = build_exercise(described(strokes))
    assert "too long" in check(worksheets_pdf([Worksheet(exercise, exercise.part())]))["error"]


def test_named_sheets_have_bookmarks():
    exercise = construct.load("offset-roller")
    pdf = worksheets_pdf([Worksheet(exercise, exercise.part(), name) for name in ('A "B" <c>', "Zoë")])
    marks = [(each.get_title(), each.get_dest().get_index()) for each in pypdfium2.PdfDocument(pdf).get_toc()]
    assert marks == [('A "B" <c>', 0), ("Zoë", 2)]


def test_the_overlay_has_the_band_at_true_scale_and_cannot_be_handed_in(run, check, tmp_path):
    arguments = ("--overlay", "--tolerance", "2", "--json", "-o", tmp_path / "o.pdf")
    centre = json.loads(run("sheet", "in-line-roller", *arguments)[1])["centre"]
    page, exercise = rendered((tmp_path / "o.pdf").read_bytes()), construct.load("in-line-roller")
    cam = shapely.Polygon(xy(design_of(exercise, exercise.part()).outline()))
    for offset, lightest, darkest in ((1.7, 245, 200), (2.07, 130, 0), (2.5, 255, 250)):
        x, y = ((shapely.get_coordinates(cam.buffer(offset)) * (1, -1) + centre) * 10).astype(int).T
        assert darkest <= np.percentile(page[y, x], 20) <= np.percentile(page[y, x], 80) <= lightest
    assert check((tmp_path / "o.pdf").read_bytes())["verdict"] == "unreadable"


def test_the_report_shows_the_picture_the_mistake_and_the_step(failed):
    html, step = report_html(failed, "<script>Ann"), failed.mistakes[0].step
    assert html.count('href="data:image/jpeg') == 3  # both figures, and the step that went wrong
    assert f"Redo step {step}. {construct.steps(failed.exercise)[step - 1].title}" in html
    assert f"{failed.score} out of 100" in html
    assert "&lt;script&gt;Ann" in html
    assert not re.search(r"<script|(src|href)=\"(?!data:)", html)
    assert not re.search(r"\sstyle=|<style", report_body(failed))


def test_the_report_comes_as_pdf_png_and_thumbnail(failed):
    assert "What went wrong" in pypdfium2.PdfDocument(report_pdf(failed))[0].get_textpage().get_text_range()
    colours = {colour for _, colour in Image.open(io.BytesIO(report_png(failed))).getcolors(10**6)}
    assert colours & {(0xD5, 0x5E, 0x00), (0x00, 0x72, 0xB2)}
    unreadable = Result(1.0, advice="Hold the phone still.")
    assert "Hold the phone still." in report_html(unreadable)
    assert [Image.open(io.BytesIO(thumbnail(each, 200))).width for each in (failed, unreadable)] == [200, 200]


def test_a_report_never_replaces_the_drawing(run, printed, tmp_path):
    (tmp_path / "cam.png").write_bytes(photo := photo_of(*printed("first-diagram")))
    assert run("check", tmp_path / "cam.png", "-o", tmp_path / "cam.png")[0] == 2
    assert (tmp_path / "cam.png").read_bytes() == photo
    status, output, _ = run("check", tmp_path / "cam.png", "-o", tmp_path / "report.html")
    assert (status, output[:6], (tmp_path / "report.html").exists()) == (0, "Passed", True)


def test_a_later_format_asks_for_an_upgrade():
    with pytest.raises(InputError, match="Upgrade"):
        decode(b"CAM\3anything")


@pytest.mark.parametrize(("field", "value"), [(10, [60, 296.9, 120, 40, 1]), (4, float("nan")), (7, [105]), (0, True)])
def test_a_code_with_an_impossible_layout_is_refused(failed, field, value):
    fields = fields_of(encode(failed.code))
    fields[0][field] = value
    with pytest.raises(InputError, match="damaged"):
        decode(payload_of(fields))


def test_a_code_can_name_no_file(failed):
    fields = fields_of(encode(failed.code))
    fields[4] = {"outline": {"file": "cam.dxf"}, "follower": {"kind": "knife-edge"}}
    with pytest.raises(InputError, match="only an exercise saved as a file"):
        decode(payload_of(fields)).exercise()


def test_the_api_prints_and_checks_as_the_commands_do(tmp_path, run):
    sheet = construct.write_sheet("in-line-roller", tmp_path / "sheet.pdf", paper="a3")
    (photo := tmp_path / "p.jpg").write_bytes(
        photo_of(rendered(sheet), construct.load("in-line-roller"), "wrong-lift", paper="A3")
    )
    found = construct.check_drawing(photo, report=tmp_path / "report.html")
    assert found == json.loads(run("check", photo, "--json")[1])
    assert found["mistakes"][0]["code"] == "wrong-lift" and "Not right" in (tmp_path / "report.html").read_text("utf-8")
    assert construct.check_drawing(photo, "in-line-roller", tolerance=20)["verdict"] == "pass"
