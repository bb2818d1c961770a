"""A class of something other than plate cams, from its roster to its gradebook."""

import csv

import pytest

import construct
from construct.problem.slips import slips
from tests.pencil import rendered, sheets


@pytest.mark.parametrize("name", ["slider-crank", "harmonic-drum", "archimedean-spiral"])
def test_a_class_is_set_and_marked(name, tmp_path, monkeypatch):
    (tmp_path / "roster.csv").write_text("id,name\n1,Right\n2,Slipped\n3,Copied\n4,Absent\n")
    files = construct.write_class(name, tmp_path / "roster.csv", tmp_path / "class")
    right, slipped = construct.load(files["1"]), construct.load(files["2"])
    slip = next(iter(slips(slipped, slipped.part())))
    (tmp_path / "photos").mkdir()
    for page, (exercise, mistake) in enumerate([(right, None), (slipped, slip), (right, None)]):
        monkeypatch.setattr(sheets, "blank_page", lambda *_, page=page: rendered(tmp_path / "class/sheets.pdf", page))
        (tmp_path / f"photos/{page}.jpg").write_bytes(sheets.filled_sheet(exercise, mistake, page).content)
    students = construct.mark(tmp_path / "class", tmp_path / "photos", tmp_path / "out")["students"]
    assert [each["verdict"] for each in students] == ["pass", "fail", "fail", "missing"]
    assert students[1]["mistakes"][0] == slip.code
    with (tmp_path / "out/gradebook.csv").open(encoding="utf-8-sig") as file:
        marks = [row[-1] for row in csv.reader(file)][1:]
    assert float(marks[0]) > max(map(float, marks[1:3])) and marks[3] == ""
