"""Statements through the commands, and what the reader says when it assumes, doubts or gives up."""

import io
import json
import subprocess
import sys
import tomllib

import pytest

from construct.library.load import load
from construct.reader import read_statement
from tests.statements import essence, labelled

STATEMENT = (
    "A cam of least radius 40 mm drives a roller follower of 20 mm diameter, offset by 12 mm. The follower rises "
    "30 mm with SHM in 120°, dwells for 60° and returns with uniform velocity in 90°. The spring is 55 mm long. "
    "Draw the cam, and find the maximum pressure angle."
)
LABEL = "base 40, roller 10, offset 12 | +30 shm 120; dwell 60; -30 uv 90; dwell 90"
UNFINISHED = "A flat follower rises 25 mm in 100°, dwells for , and falls with SHM in 120°. Base radius 45 mm."


@pytest.fixture
def statement(tmp_path):
    path = tmp_path / "problem.txt"
    path.write_text(STATEMENT, encoding="utf-8")
    return path


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman", "cp850"])
def test_any_encoding(statement, encoding):
    statement.write_bytes(STATEMENT.replace(". ", ".\r\n").encode(encoding))
    assert essence(load(statement)) == essence(labelled(LABEL))


def test_notes_reach_the_json_the_handout_and_the_terminal(run, statement, tmp_path):
    notes = ["The offset is to the right.", "The cam turns clockwise.", "Check: Not used from the statement:"]
    assumptions = " ".join(json.loads(run("solve", statement, "--json")[1])["assumptions"])
    command = [sys.executable, "-c", "from construct.cli import main; main()", "handout", statement, "-o", "h.html"]
    terminal = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    handout = (tmp_path / "h.html").read_text(encoding="utf-8")
    for place in (assumptions, terminal.stdout + terminal.stderr, handout):
        assert [note for note in notes if note not in place] == []
    assert "The spring is 55 mm long" in handout


@pytest.mark.parametrize(
    ("question", "pages"),
    [
        ("Find the greatest pressure angle.", ("pressure-angle",)),
        ("Sketch the velocity and acceleration diagrams.", ("motion-diagrams",)),
        ("Will the cam be undercut?", ("curvature",)),
        ("Draw the cam.", ()),
    ],
)
def test_what_is_asked_for_adds_its_pages(question, pages):
    assert read_statement(STATEMENT.split("The spring")[0] + question).exercise.show == pages


@pytest.mark.parametrize("kind", ["words", "toml"])
def test_standard_input(run, monkeypatch, statement, kind):
    text = STATEMENT if kind == "words" else run("read", statement)[1]
    expected = run("solve", statement, "--json")[1]
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode("utf-16"))))
    assert run("solve", "-", "--json")[:2] == (0, expected)


def test_read_writes_the_same_exercise_and_shows_its_words(run, statement, tmp_path):
    status, out, _ = run("read", statement, "-o", tmp_path / "mine.toml")
    assert status == 0
    assert '40 mm  (from "least radius 40 mm")' in out
    assert essence(load(tmp_path / "mine.toml")) == essence(labelled(LABEL))
    assert load(tmp_path / "mine.toml").assumptions == load(statement).assumptions


def test_an_unfinished_reading_is_a_file_to_complete(run, statement, tmp_path):
    statement.write_text(UNFINISHED, encoding="utf-8")
    draft = tmp_path / "mine.toml"
    status, _, err = run("read", statement, "-o", draft)
    assert (status, err.count("\n")) == (2, 1)
    assert "No angle is given for the dwell" in err
    assert "No law of motion is given for the rise" in err
    assert run("solve", draft)[0] == 2

    completed = (
        draft.read_text(encoding="utf-8").replace("# law = ?", 'law = "uv" #').replace("# angle = ?", "angle = 140 #")
    )
    draft.write_text(completed, encoding="utf-8")
    assert essence(load(draft)) == essence(labelled("base 45, flat | +25 uv 100; dwell 140; -25 shm 120"))
    assert run("read", statement, "-o", draft)[0] == 2
    assert draft.read_text(encoding="utf-8") == completed

    status, out, err = run("read", statement)
    assert (status, err.count("\n"), tomllib.loads(out)["cam"]) == (2, 1, {"base_radius": 45})


def test_a_statement_is_never_overwritten(run, tmp_path):
    path = tmp_path / "problem.html"
    path.write_text(STATEMENT, encoding="utf-8")
    assert run("handout", path, "-o", path)[0] == 2
    assert path.read_text(encoding="utf-8") == STATEMENT


@pytest.mark.parametrize(
    ("old", "new", "phrase"),
    [
        ("40 mm", "40 cm", "is unusual"),
        ("120°", "1200", "last zero of 1200"),
        ("20 mm diameter", "20 mm", "does not say radius or diameter"),
        ("uniform velocity", "uniforn velocity", '"uniforn" as "uniform"'),
        ("in 90°", "from 180° to 270°", "90° short of 360°"),
        ("55 mm", "65 mm", '"65 mm"'),
    ],
)
def test_a_doubt_is_a_warning(old, new, phrase):
    reading = read_statement(STATEMENT.replace(old, new))
    assert reading.exercise
    assert phrase in " ".join(reading.warnings)


@pytest.mark.parametrize(
    ("old", "new", "phrase"),
    [
        ("30 mm with", "with", "No lift"),
        (" with uniform velocity", "", "No law"),
        ("in 120°", "", "No angle"),
        ("60°", "160°", "370°"),
        ("in 90°", "in 90°, and dwells for 50°", "add up to 320°"),
        ("Draw the cam", "The stroke is 35 mm. Draw the cam", "The lift is given as"),
        ("Draw the cam", "The base circle diameter is 70 mm. Draw the cam", "Keep one"),
        (" of least radius 40 mm", "", "size of the cam is missing"),
        ("SHM", "modified harmonic motion", "not a law that Construct draws"),
        ("Draw", "x" * 20_000, "limit of 20,000"),
    ],
    ids=lambda value: value[:20],
)
def test_a_gap_or_a_contradiction_is_named(old, new, phrase):
    reading = read_statement(STATEMENT.replace(old, new))
    assert reading.exercise is None
    assert phrase in str(reading.error())


def test_the_cams_own_velocity_is_not_a_law():
    text = "It rises 30 mm in 100° and falls in 100°, with UAR in both cases. The cam has uniform velocity."
    assert [segment.get("law") for segment in read_statement(text).data["segments"]] == ["uar", "uar", None]


def test_an_exercise_file_does_not_import_the_reader():
    script = "import sys; from construct.cli import main; main(['solve', 'offset-roller']); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "construct.library.load" in modules
    assert "construct.reader" not in modules


def test_a_size_that_unknown_words_may_own_is_doubted():
    text = "A flat follower rises 40 mm in 180° and returns in 180°, both with SHM. Base circle radius 60 mm. "
    assert not read_statement(text + "The face width is 90 mm.").warnings
    for loose in ("What face width is needed if 4 mm is spare?", "Give the face 4 mm of leeway."):
        assert any("4 mm" in warning for warning in read_statement(text + loose).warnings)
