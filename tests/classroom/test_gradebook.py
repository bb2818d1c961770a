"""Identity columns, the instructor's own marks, and outputs that another program holds."""

import csv
import io
import os
import shutil
from pathlib import Path

import pytest

import construct
from construct.classroom.gradebook import gradebook_csv
from construct.classroom.roster import read_roster
from construct.files import write_files
from tests.site.browsing import chromium, visitor

STORED = Path(__file__).parent / "format-1"


def rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


@pytest.mark.parametrize(
    ("export", "expected"),
    [
        (
            "Student,ID,SIS User ID,SIS Login ID,Section,Section 1 quiz (812),Current Score\n"
            '    Points Possible,,,,,10.00,(read only)\n"Müller, Zoë",007,S1,zm,A,9,90\n"Díaz, José",010,,jd,A,,\n',
            [
                ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Cams"],
                ["Müller, Zoë", "007", "S1", "zm", "A", "17.5"],
                ["Díaz, José", "010", "", "jd", "A", ""],
            ],
        ),
        (
            '"First name",Surname,"ID number","Email address","Quiz: Gears (Real)","Last downloaded from this course"\n'
            "Zoë,Müller,,z@x.org,7.00,17\nJosé,Díaz,010,j@x.org,-,17\n",
            [
                ["First name", "Surname", "ID number", "Email address", "Cams"],
                ["Zoë", "Müller", "", "z@x.org", "17.5"],
                ["José", "Díaz", "010", "j@x.org", ""],
            ],
        ),
        (
            "OrgDefinedId,Last Name,First Name,Quiz Points Grade,End-of-Line Indicator\n"
            "#007,Müller,Zoë,3,#\n#010,Díaz,José,,#\n",
            [
                ["OrgDefinedId", "Last Name", "First Name", "Cams Points Grade", "End-of-Line Indicator"],
                ["007", "Müller", "Zoë", "17.5", "#"],
                ["010", "Díaz", "José", "", "#"],
            ],
        ),
        (
            "Correo;Name;Midterm\nz@x.org;=1+1;4\nj@x.org;José;5\n",
            [["Correo", "Name", "Cams"], ["z@x.org", "'=1+1", "17.5"], ["j@x.org", "José", ""]],
        ),
    ],
    ids=["canvas", "moodle", "brightspace", "addresses under any heading"],
)
def test_the_gradebook_has_the_rosters_identity_and_none_of_its_old_marks(tmp_path, export, expected):
    (tmp_path / "roster.csv").write_text(export, "utf-8")
    roster = read_roster(tmp_path / "roster.csv")
    marks = [(student.id, student.name, mark) for student, mark in zip(roster.students, [17.5, None], strict=True)]
    assert rows(gradebook_csv(roster.identity, "Cams", marks)) == expected


@pytest.fixture(scope="module")
def first_marking(tmp_path_factory):
    room = tmp_path_factory.mktemp("marked")
    shutil.copytree(STORED / "class", room / "class")
    construct.mark(room / "class", STORED / "simulated.jpg", room / "out")
    return room


@pytest.fixture
def room(first_marking, tmp_path):
    return Path(shutil.copytree(first_marking, tmp_path / "room"))


def mark(room, **more):
    return construct.mark(room / "class", STORED / "simulated.jpg", room / "out", **more)


def gradebook(room):
    return rows((room / "out/gradebook.csv").read_bytes())


def test_an_old_class_has_ids_and_names_until_its_roster_is_given_again(room):
    heading, drawn, missing = gradebook(room)
    assert heading[:2] == ["id", "name"] and drawn[:2] == ["001", "Zoë Müller"] and missing == ["002", "Sam Lee", ""]
    (room / "roster.csv").write_text("Name,ID,Email\nZoë Müller,001,z@x.org\nSam Lee,002,s@x.org\n", "utf-8")
    construct.write_class(STORED / "task.toml", room / "roster.csv", room / "class")
    mark(room)
    assert gradebook(room)[1] == ["Zoë Müller", "001", "z@x.org", drawn[2]]


def test_changes_made_in_a_spreadsheet_stand_and_their_file_is_left_alone(room):
    typed = "id;name;mark;comment\r\n1;Zoë Müller;71,5;<b>Sharpen</b> the pencil\r\n2;Sam Lee;0;\r\n".encode("cp1252")
    (room / "out/overrides.csv").write_bytes(typed)
    for _ in range(2):
        students = mark(room)["students"]
        assert [row[-1] for row in gradebook(room)[1:]] == ["71.5", "0"]
    assert (students[0]["mark"], students[0]["verdict"], students[1]["verdict"]) == (71.5, "pass", "missing")
    feedback = (room / "out" / students[0]["feedback"]).read_text("utf-8")
    assert "&lt;b&gt;Sharpen" in feedback and "71.5 out of 100" in feedback
    assert (room / "out/overrides.csv").read_bytes() == typed


def test_changes_typed_in_the_summary_outlive_a_reload_and_another_marking(room):
    with chromium() as browser, visitor(browser, (room / "out").as_uri() + "/") as visit:
        page = visit("summary.html")
        card = page.locator('figure[data-id="001"]')
        card.get_by_label("Your mark").fill("64.5")
        card.get_by_label("Comment").fill('=Good, but "thin"')
        page.reload()
        with page.expect_download() as saving:
            page.get_by_role("button", name="Save changes").click()
        saving.value.save_as(room / "out/overrides.csv")
        for _ in range(2):
            student = mark(room)["students"][0]
            assert (student["mark"], student["comment"]) == (64.5, '=Good, but "thin"')
        assert visit("summary.html").locator('figure[data-id="001"] input').input_value() == "64.5"


def test_a_file_given_once_is_kept_and_a_blank_row_takes_a_change_back(room):
    (room / "a.csv").write_text("id,mark,comment,computed\n001,50,,none\n002,10,'-late,none\n")
    review = mark(room, overrides=room / "a.csv")["review"]
    assert [(each["problem"], each["id"]) for each in review] == [("changed-mark", "001"), ("missing", "002")]
    (room / "b.csv").write_text("id,mark\n001,\n")
    mark(room, overrides=room / "b.csv")
    drawn, missing = mark(room)["students"]
    assert drawn["mark"] == drawn["computed_mark"] != 50 and (missing["mark"], missing["comment"]) == (10, "-late")


@pytest.mark.parametrize(
    ("row", "words"),
    [("009,5", "nobody in this class"), ("001,good", "not a mark"), ("001,101", "0 to 100"), ("001,1\n1,2", "second")],
)
def test_a_bad_change_is_named_and_nothing_is_written(room, row, words):
    (room / "out/overrides.csv").write_text(f"id,mark\n{row}\n")
    before = gradebook(room)
    with pytest.raises(construct.InputError, match=f"overrides.csv: row .*{words}"):
        mark(room)
    assert gradebook(room) == before


def lock(monkeypatch, *names):
    """As Windows refuses to replace a file that Excel has open."""
    replace = os.replace

    def refusing(source, target):
        if Path(target).name in names:
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_with_one_output_locked_none_changes(room, monkeypatch):
    (room / "out/overrides.csv").write_text("id,mark\n002,12\n")
    before = contents(room / "out")
    lock(monkeypatch, "gradebook.csv")
    with pytest.raises(construct.InputError, match=r"gradebook\.csv: open in another program.* Close it"):
        mark(room)
    assert contents(room / "out") == before


def test_every_locked_file_is_named(tmp_path, monkeypatch):
    write_files([(tmp_path / name, "old") for name in "abc"])
    lock(monkeypatch, "a", "c")
    with pytest.raises(construct.InputError, match=r"a, .*c: open .* Close them"):
        write_files([(tmp_path / name, "new") for name in "abcd"])
    assert contents(tmp_path) == {tmp_path / name: b"old" for name in "abc"}
