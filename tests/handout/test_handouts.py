import io
import re
import subprocess
import sys

import numpy as np
import pypdfium2
import pytest
from PIL import Image

import construct
from construct.families import build_exercise
from construct.handout.pdf import to_pdf
from tests.samples import exercise

TITLE = "<script>alert(1)</script> $x$ {{ 7*7 }} & \\frac"


def pages(path):
    return list(pypdfium2.PdfDocument(path.read_bytes()))


def words(page):
    return " ".join(page.get_textpage().get_text_range().split())


def ink(page, pixels_per_mm=10):
    return np.asarray(page.render(scale=pixels_per_mm * 25.4 / 72).to_pil().convert("L"))


def check_bar(page):
    """The length in mm of the chequered bar in the title block."""
    dark = ink(page) < 100
    row = dark[-int((10 + 8.75) * 10), :-115]  # up to the border's inner edge
    start, end = np.flatnonzero(np.convolve(row, np.ones(60), "valid") == 60)[0], np.flatnonzero(row)[-1]
    return (end - start) / 10


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    return construct.write_handout("simple-harmonic", tmp_path_factory.mktemp("pdf") / "handout.pdf", part="b")


def test_pdf_has_every_part_of_a_handout(handout):
    text = [words(page) for page in pages(handout)]
    for expected in ("240 rpm", "Ordinates", "25.133 rad/s", "1.005 m/s", "113.7 m/s²", "Scale 1:1", "Warning"):
        assert expected in " ".join(text)
    for step in construct.steps("simple-harmonic", part="b"):
        assert any(f"{step.number} {step.title}" in page and step.why[-25:] in page for page in text)
    assert all(f"{number} / {len(text)}" in page for number, page in enumerate(text, 1))
    bookmarks = [mark.get_title() for mark in pypdfium2.PdfDocument(handout).get_toc()]
    assert {"Displacement diagram", "1 Lay out the base line", "Plate"} <= set(bookmarks)


def test_100_mm_on_the_plate_measures_100_mm(handout):
    assert check_bar(pages(handout)[-1]) == pytest.approx(100, abs=0.35)


@pytest.mark.parametrize(("paper", "size"), [("A4", (210, 297)), ("A3", (297, 420)), ("letter", (215.9, 279.4))])
def test_cam_on_the_plate_is_true_size(tmp_path, paper, size):
    page = pages(construct.export("flat-face", tmp_path / "plate.pdf", paper=paper))[0]
    assert np.array(page.get_size()) * 25.4 / 72 == pytest.approx(size, abs=0.1)
    assert check_bar(page) == pytest.approx(100, abs=0.35)
    colours = np.asarray(page.render(scale=254 / 72).to_pil().convert("RGB")).astype(int)
    tinted = np.flatnonzero((colours[..., 0] - colours[..., 2] > 10).any(axis=0))
    width = np.ptp(construct.load("flat-face").part().cam.outline[:, 0])
    assert np.ptp(tinted) / 10 + 0.6 == pytest.approx(width, abs=0.3)  # the tint stops at the heavy line


def test_large_cam_states_its_scale_or_takes_larger_paper(tmp_path):
    large = build_exercise(exercise(cam={"base_radius": 120}))
    assert "Scale 1:2" in words(pages(construct.export(large, tmp_path / "a4.pdf", paper="A4"))[0])
    assert "Scale 1:1" in words(pages(construct.export(large, tmp_path / "any.pdf"))[0])


def test_booklet_has_contents_and_the_instructors_heading(tmp_path):
    Image.new("RGB", (60, 30), "blue").save(tmp_path / "logo.png")
    names = ["first-diagram", "times-in-seconds"]
    heading = {"course": "Machines <1>", "institution": "Example College", "logo": tmp_path / "logo.png"}
    found = pages(construct.write_handout(names, tmp_path / "booklet.pdf", **heading))
    text = [words(page) for page in found]
    assert "Machines <1>" in text[0]
    assert "Example College" in text[0]
    number = int(re.search(r"seconds and inches[ .]*(\d+)", text[0])[1])
    assert "A feed slide" in text[number - 1]
    assert any(item.type == pypdfium2.raw.FPDF_PAGEOBJ_IMAGE for item in found[0].get_objects())


def test_title_prints_as_typed_everywhere(tmp_path):
    odd = build_exercise({"title": TITLE, "segments": exercise()["segments"]})
    html = construct.write_handout(odd, tmp_path / "a.html").read_text(encoding="utf-8")
    assert "<script" not in html
    assert "&lt;script&gt;alert(1)&lt;/script&gt; $x$ {{ 7*7 }} &amp; \\frac" in html
    text = [words(page) for page in pages(construct.write_handout(odd, tmp_path / "a.pdf"))]
    assert TITLE in text[0]
    assert TITLE in text[-1]
    assert "<script" not in construct.export(odd, tmp_path / "a.svg").read_text(encoding="utf-8")
    assert "<script" not in construct.steps(odd)._repr_html_()


def test_html_stands_alone_and_holds_both_parts(tmp_path):
    html = construct.write_handout("uniform-velocity", tmp_path / "a.html").read_text(encoding="utf-8")
    assert not re.search(r"""(?:src|href)=["'](?!#|data:)|url\((?!"data:)|@import""", html)
    assert html.count("Lay out the base line</h3>") == 1
    assert html.count("Cam profile, part (") == 2
    ids = re.findall(r' id="([^"]+)"', html)
    assert len(ids) == len(set(ids))


def test_further_pages_come_only_when_asked(tmp_path):
    plain = construct.write_handout("flat-face", tmp_path / "a.html").read_text(encoding="utf-8")
    full = construct.write_handout("flat-face", tmp_path / "b.html", show=["all"]).read_text(encoding="utf-8")
    for heading in ("Motion diagrams", "The laws compared", "Pressure angle", "Radius of curvature"):
        assert f"<h2>{heading}" in full
        assert f"<h2>{heading}" not in plain


def test_same_input_gives_the_same_bytes_in_another_process(tmp_path):
    for seed in "12":
        code = "import construct as c; c.write_handout('undercut', 'a.html'); c.write_steps('tangent-cam', '.')"
        (tmp_path / seed).mkdir()
        subprocess.run([sys.executable, "-c", code], cwd=tmp_path / seed, env={"PYTHONHASHSEED": seed}, check=True)
    files = sorted((tmp_path / "1").iterdir())
    assert len(files) > 10
    assert all(path.read_bytes() == (tmp_path / "2" / path.name).read_bytes() for path in files)


def test_pdf_never_reads_a_file(tmp_path):
    Image.new("RGB", (5, 5)).save(tmp_path / "private.png")
    with pytest.raises(RuntimeError, match="outside itself"):
        to_pdf(f'<img src="{(tmp_path / "private.png").as_uri()}">')


@pytest.mark.parametrize(
    ("name", "content"),
    [("logo.png", b"not a picture"), ("logo.svg", b"<svg"), ("logo.svg", b'<svg><image href="other.png"/></svg>')],
)
def test_bad_logo_is_refused(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(construct.InputError, match="logo"):
        construct.write_handout("first-diagram", tmp_path / "a.html", logo=tmp_path / name)


def test_png_records_its_true_size(tmp_path):
    image = Image.open(io.BytesIO(construct.export("flat-face", tmp_path / "a.png").read_bytes()))
    drawing = construct.export("flat-face", tmp_path / "a.svg").read_text(encoding="utf-8")
    width = float(re.search(r'width="([\d.]+)mm"', drawing)[1])
    assert image.width / image.info["dpi"][0] * 25.4 == pytest.approx(width, abs=0.1)


@pytest.mark.parametrize(("base", "lift", "scale"), [(4, 2, "Scale 10:1"), (30, 1, "drawn × 50 in the diagram")])
def test_a_plate_says_how_it_enlarges_something_small(tmp_path, base, lift, scale):
    small = build_exercise(exercise(f"+{lift} shm 180; -{lift} shm 180", {"base_radius": base}))
    assert scale in words(pages(construct.export(small, tmp_path / "plate.pdf", paper="A4"))[0])


def test_answers_that_move_to_the_next_page_are_printed_once(tmp_path):
    data = exercise("+12 cycloidal 15; dwell 100; -12 shm 200; dwell 45", {"base_radius": 45}, method="arcs")
    text = " ".join(map(words, pages(construct.write_handout(build_exercise(data), tmp_path / "handout.pdf"))))
    assert text.count("The finished cam") == text.count("281.67°") == 1


def test_lines_break_well(tmp_path):
    path = construct.write_handout("two-lobes", tmp_path / "a.pdf")
    lines = [line.strip() for page in pages(path) for line in page.get_textpage().get_text_range().splitlines()]
    assert "in" not in lines
    assert not [line for line in lines if re.match(r"mm\b", line)]
