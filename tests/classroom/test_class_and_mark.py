"""From a roster to marks, through simulated drawings."""

import csv
import io
import shutil
import zipfile
from pathlib import Path

import pypdfium2
import pytest
from openpyxl import load_workbook
from PIL import Image

import construct
from construct.library.load import as_toml
from tests.pencil import photo_of, rendered
from tests.samples import exercise

SMALL = exercise("+20 shm 120; dwell 40; -20 uar 120; dwell 80", {"base_radius": 25}, {"kind": "roller", "radius": 6})
NAMES = ["Zoë Müller", "=1+1", "<script>x</script>", "Sam Lee", "Sam Lee", "Ana Silva", "Noor Ali", "Ben Cole"]
IDS = ["001", "002", "../003", "004", "005", "006", "007", "008"]


def roster(path, ids=IDS, names=NAMES):
    path.write_text("id,name\n" + "".join(f"{i},{name}\n" for i, name in zip(ids, names, strict=False)), "utf-8")
    return path


def table(path):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))


def texts(path):
    with pypdfium2.PdfDocument(path) as document:
        return [page.get_textpage().get_text_range() for page in document]


def times(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    room = tmp_path_factory.mktemp("room")
    (room / "task.toml").write_text(as_toml(SMALL))
    construct.write_class(room / "task.toml", roster(room / "roster.csv"), room / "class")
    return room


def photo(folder, index, mistake=None, seed=0, copying=None, page=0, pages=1):
    files = [folder / row["exercise"] for row in table(folder / "class.csv")]
    sheet = rendered((folder / "sheets.pdf").read_bytes(), index * pages + page)
    return photo_of(sheet, construct.load(files[index if copying is None else copying]), mistake, seed, number=page + 1)


def test_the_folder_has_a_named_sheet_and_key_for_everyone(room):
    listed = table(room / "class/class.csv")
    assert [row["id"] for row in listed] == IDS and listed[1]["name"] == "'=1+1"
    assert {path.parent for path in room.rglob("*.toml")} == {room, room / "class/exercises"}
    for kind in ("sheets", "keys"):
        for row, name, text in zip(listed, NAMES, texts(room / f"class/{kind}.pdf"), strict=True):
            assert name in text and row["id"] in text and f"{row['lift']} mm" in " ".join(text.split())


def test_a_late_student_changes_nobody_and_a_rerun_changes_nothing(room, tmp_path, run):
    folder = Path(shutil.copytree(room / "class", tmp_path / "class"))
    before, listed = times(folder), table(folder / "class.csv")
    assert run("class", room / "task.toml", room / "roster.csv", "-o", folder)[0] == 0
    assert times(folder) == before
    longer = roster(tmp_path / "longer.csv", ["000", *IDS[1:], IDS[0]], ["Late Comer", *NAMES[1:], NAMES[0]])
    assert run("class", room / "task.toml", longer, "-o", folder)[0] == 0
    assert table(folder / "class.csv")[1:] == [*listed[1:], listed[0]]
    assert all(times(folder)[path] == time for path, time in before.items() if path.suffix == ".toml")
    assert "Late Comer" in texts(folder / "sheets.pdf")[0]


@pytest.mark.parametrize(
    ("source", "more", "word"), [("task.toml", ["--seed", 2], "seed"), ("flat-face", [], "exercise")]
)
def test_a_printed_class_is_not_replaced(room, run, monkeypatch, source, more, word):
    monkeypatch.chdir(room)
    status, _, message = run("class", source, "roster.csv", "-o", "class", *more)
    assert status == 2 and f"another {word}" in message


def test_a_class_too_large_is_told_so_and_nothing_is_written(tmp_path, run):
    vary = {"base_radius": 25, "lift": [20, 25], "rise_angle": 120, "fall_angle": 120, "dwell_angle": 40}
    (tmp_path / "task.toml").write_text(as_toml(SMALL | {"vary": vary}))
    status, _, message = run("class", tmp_path / "task.toml", roster(tmp_path / "r.csv"), "-o", tmp_path / "class")
    assert status == 2 and "too large" in message and "of 8 students" in message
    assert not (tmp_path / "class").exists()


def test_a_shuffled_pile_gets_the_right_marks(room, tmp_path, run):
    folder, pile, out = room / "class", tmp_path / "pile", tmp_path / "out"
    (pile / "more").mkdir(parents=True)
    construct.write_class(room / "task.toml", roster(tmp_path / "b.csv", ["008"], ["Other"]), tmp_path / "b", seed=9)
    loose = {
        "z.jpg": photo(folder, 0),
        "more/again.jpg": photo(folder, 0, seed=1),
        "a.jpg": photo(folder, 4, copying=0),
        "right.jpg": photo(folder, 5),
        "wrong.jpg": photo(folder, 5, "wrong-direction"),
        "stranger.jpg": photo(tmp_path / "b", 0),
        "cut.jpg": photo(folder, 6)[:5000],
        "notes.docx": b"PK not a picture",
        ".DS_Store": b"clutter",
    }
    for name, content in loose.items():
        (pile / name).write_bytes(content)
    with zipfile.ZipFile(tmp_path / "sent.zip", "w") as archive:
        archive.writestr("../../escape.jpg", photo(folder, 1, "pitch-curve-as-profile"))
        archive.writestr("__MACOSX/._escape.jpg", b"clutter")
    pages = [Image.open(io.BytesIO(each)) for each in (photo(folder, 3, "wrong-direction"), photo(folder, 2))]
    pages[0].save(tmp_path / "scan.pdf", append_images=[Image.new("L", (900, 1200), 250), pages[1]], quality=90)
    sources = [tmp_path / "scan.pdf", pile, tmp_path / "sent.zip"]

    status, printed, _ = run("mark", folder, *sources, "-o", out)
    marks = table(out / "marks.csv")
    assert status == 0 and "8 students" in printed and [row["id"] for row in marks] == IDS
    verdicts = ["pass", "fail", "pass", "fail", "fail", "duplicate", "missing", "missing"]
    assert [row["verdict"] for row in marks] == verdicts
    assert [row["mistakes"] for row in marks[:4]] == ["", "pitch-curve-as-profile", "", "wrong-direction"]
    assert int(marks[0]["score"]) > 85 > int(marks[3]["score"]) and [row["score"] for row in marks[5:]] == [""] * 3
    review = sorted((row["problem"], row["id"] or Path(row["source"]).name) for row in table(out / "review.csv"))
    assert review == [
        *[("duplicate", "001"), ("duplicate", "006"), ("missing", "007"), ("missing", "008")],
        *[("other-class", "stranger.jpg"), ("unreadable", "cut.jpg"), ("unreadable", "notes.docx")],
        ("unreadable", "scan.pdf, page 2"),
    ]
    assert all(name in (out / row["feedback"]).read_text("utf-8") for row, name in zip(marks, NAMES[:2], strict=False))
    summary = (out / "summary.html").read_text("utf-8")
    assert "<script>" not in summary + (out / marks[2]["feedback"]).read_text("utf-8") and "&lt;script&gt;" in summary
    cells = load_workbook(out / "marks.xlsx").active
    assert (cells["A2"].value, cells["B3"].value, cells["B3"].data_type) == ("001", "=1+1", "s")
    assert marks[1]["name"] == "'=1+1" and not list(tmp_path.parent.rglob("escape.jpg"))

    # In another order, and with the stray photo removed: only the tables change.
    work = times(out / ".work")
    (pile / "wrong.jpg").unlink()
    again = construct.mark(folder, sources[::-1], out)
    assert times(out / ".work") == work
    assert [row["verdict"] for row in again["students"]] == [*verdicts[:5], "pass", *verdicts[6:]]


def test_the_folders_exercise_counts_and_not_the_sheets(room, tmp_path):
    folder = Path(shutil.copytree(room / "class", tmp_path / "class"))
    (tmp_path / "p.jpg").write_bytes(photo(folder, 0))
    assert construct.mark(folder, tmp_path / "p.jpg", tmp_path / "out")["students"][0]["verdict"] == "pass"
    shutil.copy(folder / "exercises/002.toml", folder / "exercises/001.toml")
    assert construct.mark(folder, tmp_path / "p.jpg", tmp_path / "out")["students"][0]["verdict"] == "fail"


def test_the_two_pages_of_a_sheet_make_one_mark(tmp_path):
    folder = tmp_path / "class"
    construct.write_class("offset-roller", roster(tmp_path / "r.csv", IDS[:2]), folder)
    for name, (index, page, mistake) in enumerate([(0, 1, "wrong-lift"), (1, 0, None), (0, 0, None)]):
        (tmp_path / f"{name}.jpg").write_bytes(photo(folder, index, mistake, page=page, pages=2))
    both, one = construct.mark(folder, tmp_path.glob("*.jpg"), tmp_path / "out")["students"]
    assert (both["verdict"], both["cam"], both["diagram"], both["review"]) == ("fail", "pass", "fail", [])
    assert (one["verdict"], one["diagram"], one["review"]) == ("pass", "not checked", ["missing-page"])


def test_mark_refuses_what_it_cannot_start_on(room, tmp_path, run):
    (tmp_path / "empty").mkdir()
    (tmp_path / "later").mkdir()
    (tmp_path / "later/class.json").write_text('{"format": 2}')
    for folder, source, words in [
        (tmp_path, room, "not a class folder"),
        (tmp_path / "later", room, "later version"),
        (room / "class", tmp_path / "none.jpg", "no such file"),
        (room / "class", tmp_path / "empty", "no photo"),
    ]:
        status, _, message = run("mark", folder, source, "-o", tmp_path / "out")
        assert status == 2 and words in message and not (tmp_path / "out").exists()


def test_a_class_folder_of_format_1_is_still_marked_and_extended(tmp_path):
    """Instructors hold folders like this one. Never make its files again: mend the reader."""
    stored = Path(__file__).parent / "format-1"
    folder = Path(shutil.copytree(stored / "class", tmp_path / "class"))
    marks = construct.mark(folder, stored / "simulated.jpg", tmp_path / "out")["students"]
    assert [(row["name"], row["verdict"]) for row in marks] == [("Zoë Müller", "pass"), ("Sam Lee", "missing")]
    longer = roster(tmp_path / "r.csv", ["000", "001", "002"], ["Late Comer", "Zoë Müller", "Sam Lee"])
    paths = construct.write_class(stored / "task.toml", longer, folder)
    assert all(paths[each].read_bytes() == (stored / f"class/exercises/{each}.toml").read_bytes() for each in IDS[:2])
    assert construct.mark(folder, stored / "simulated.jpg", tmp_path / "new")["students"][1]["verdict"] == "pass"
