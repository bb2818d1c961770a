"""The `site` command, and what it writes."""

import gzip
import re
from urllib.parse import unquote

import ezdxf
import pypdfium2
import pytest

from construct.families import build_exercise
from construct.library.load import as_toml
from construct.website.course import Course
from construct.website.pages import exercise_page
from tests import samples


def text_of(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return " ".join(" ".join(page.get_textpage().get_text_range() for page in document).split())


def test_an_instructors_site_has_every_file_that_it_links(run, tmp_path):
    (tmp_path / "mine").mkdir()
    data = samples.exercise("+20 uv 180; -20 uv 180", title="Two knives", divisions=2, parts=[{}, {"offset": 7}])
    (tmp_path / "mine" / "01-Week 1 é.toml").write_text(as_toml(data), encoding="utf-8")
    site = tmp_path / "public"
    status, out, err = run("site", tmp_path / "mine", "-o", site, "--course", "Machines 1", "--paper", "letter")
    assert (status, err) == (0, "") and "index.html" in out

    links = {
        (path.parent / unquote(link)).resolve()
        for path in [*site.rglob("*.html"), *site.rglob("*.css")]
        for link in re.findall(r'(?:href="|src="|url\()([^"#)]+)', path.read_text(encoding="utf-8"))
    }
    written = {path.resolve() for path in site.rglob("*") if path.is_file()}
    assert links <= written
    assert {path.name for path in written - links} <= {
        "LICENSE.txt",
        "forms.css",
        "sending.js",
        "draft.js",
        "paste.js",
        "centre.js",
        "upload.js",
    }

    folder = site / "exercises" / "week-1-e"
    handout = text_of(folder / "handout-b.pdf")
    assert "Machines 1" in handout and "offset 7 mm" in handout
    assert "Two knives" in text_of(folder / "worksheet.pdf")
    assert pypdfium2.PdfDocument(folder / "handout.pdf")[0].get_size() == pytest.approx((612, 792), abs=0.5)
    assert len(ezdxf.readfile(folder / "drawing-b.dxf").modelspace()) > 10
    assert "<h1>Machines 1</h1>" in (site / "index.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["first-diagram", "offset-rollr", "-o", "out"], 'Did you mean "offset-roller"'),
        (["empty", "-o", "out"], "holds no .toml exercise"),
        (["first-diagram", "-o", "a-file"], "cannot be written"),
    ],
)
def test_bad_input_writes_nothing(run, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty").mkdir()
    (tmp_path / "a-file").touch()
    status, out, err = run("site", *arguments)
    assert (status, out) == (2, "") and words in err
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["a-file", "empty"]


def test_every_exercise_gets_a_safe_folder_of_its_own():
    names = ["cam", "Cam", "cam-2", "../..", "凸轮", "con"]
    course = Course.of(build_exercise(samples.exercise(), name) for name in names)
    assert list(course.exercises) == ["cam", "cam-2", "cam-2-2", "exercise", "exercise-2", "con-exercise"]


def test_a_page_with_all_that_it_loads_is_under_300_kb_compressed(folder):
    data = samples.exercise(follower={"kind": "roller", "radius": 8}, divisions=12, show=["pressure-angle", "laws"])
    course = Course.of([exercise := build_exercise(data)])
    loaded = [path.read_bytes() for path in (folder / "assets").rglob("*") if path.is_file()]
    page = exercise_page(course.site, exercise, exercise.part()).encode()
    assert sum(len(gzip.compress(content)) for content in [page, *loaded]) < 300_000
