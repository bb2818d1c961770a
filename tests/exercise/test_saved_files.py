"""Exercise files, numbers and tables, as people type and save them."""

import io

import pytest
from openpyxl import Workbook

from construct.errors import InputError
from construct.formats.quantities import parse_number
from construct.formats.tables import read_table
from construct.formats.text import decode
from construct.library.load import load
from tests.statements import essence, labelled

CLEAN = """title = "Jo’s “best” cam"
[cam]
base_radius = 37.5
rotation = "anticlockwise"
[follower]
kind = "knife-edge"
[[segments]]
motion = "rise"
lift = 40
angle = 120
law = "shm"
[[segments]]
motion = "fall"
lift = 40
angle = 240
law = "uar"
"""
TYPED = [
    ('"shm"', "“Harmonic”"),
    ('"shm"', "S.H.M.  # as the book has it"),
    ('"uar"', "‘parabolic’"),
    ('"fall"', '" Return "'),
    ('"anticlockwise"', '"CCW"'),
    ('"knife-edge"', "knife edge"),
    ("37.5", "37,5"),
    ("37.5", '"3.75 cm"'),
    ("37.5", "37½ mm"),
    ("angle = 120", "Angle\u00a0=\u00a0120°"),
    ("base_radius", "Base Radius"),
    ("kind", "type"),
    ("[cam]", "  [ CAM ]"),
    ('[[segments]]\nmotion = "fall"', '[[Segments]]\nmotion = "fall"'),
    ("[[segments]]", "[segment]"),
    ("\n", " \r\n\r\n"),
]


def saved(tmp_path, text, encoding="utf-8", name="mine.toml"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return load(tmp_path / name)


@pytest.mark.parametrize(("clean", "typed"), TYPED)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_exercise_as_it_is_typed(tmp_path, clean, typed, encoding):
    exercise = saved(tmp_path, CLEAN.replace(clean, typed), encoding)
    assert essence(exercise) == essence(labelled("base 37.5, knife-edge, ccw | +40 shm 120; -40 uar 240"))
    assert exercise.title == "Jo’s “best” cam"
    assert exercise.data == saved(tmp_path, CLEAN, name="notepad.toml.txt").data


@pytest.mark.parametrize(
    ("clean", "typed", "phrase"),
    [
        ("37.5", "1,200", "could be 1200 or 1.200"),
        ("angle = 120", 'angle = "2 s"', "a value in s does not fit"),
        ("37.5", "37.5\nBase_Radius = 40", "given twice"),
        ("37.5", "40 rpm = 60", "line 3"),
        ('"shm"', '"shm', "line 11"),
        ("[cam]", "[[cam]", "line 2"),
    ],
)
def test_what_is_ambiguous_is_named(tmp_path, clean, typed, phrase):
    with pytest.raises(InputError, match=phrase):
        saved(tmp_path, CLEAN.replace(clean, typed))


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [('1 1/2"', "mm", 38.1), ("−4 cm", "mm", -40), (",5", "", 0.5), ("0.25 rev", "°", 90), ("2 rev/s", "rpm", 120)],
)
def test_numbers(text, unit, value):
    assert parse_number(text, unit) == pytest.approx(value)


@pytest.mark.parametrize(
    ("content", "phrase"), [(b"%PDF-1.7", "a PDF"), (b"\xff\xfea", "cut short"), (b"a\0\0\0b", "not a text")]
)
def test_what_is_not_text(content, phrase):
    with pytest.raises(InputError, match=phrase):
        decode(content)


def workbook(rows):
    book, content = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


def lifts(content):
    table = read_table(content, [("angle", "lift")], what="measurements", most_rows=5)
    return table.numbers("angle", "°"), table.numbers("lift", "mm")


@pytest.mark.parametrize(
    "content",
    [
        b"angle,lift\n0,0\n30,2.5\n",
        b"My cam\r\n\r\n Angle ; LIFT \r\n0;0\r\n;\r\n30;2,5\r\n",
        "Lift (cm)\tCam angle\n0\t0°\n0.25\t30°\n".encode("utf-16"),
        "angle,lift,note\n0°,0 mm,\n30°,2.5 mm,café\n".encode("cp1252"),
        b"angle lift\n0 0\n30 2.5 mm\n",
        b"```csv\nangle,lift\n(deg),(cm)\n# measured twice\n0,0\n30,0.25\n```\n",
        workbook([["My cam"], [], ["Angle", "Lift"], [0, 0], [30.0, "2,5"]]),
    ],
    ids=range(7),
)
def test_a_table_as_it_is_saved(content):
    assert lifts(content) == ([0, 30], [0, 2.5])


@pytest.mark.parametrize(
    ("content", "phrase"),
    [
        (b"angle,lift\n0,0\n30,2,5\n", "row 3: has 3 values"),
        (b"angle,lift\n0,0\n30,two\n", "row 3: lift"),
        (b"angle,lift\n30,nan\n", "not a number"),
        (b"angle,lift,lift\n0,0,0\n", "two columns"),
        (b"angle,lift\n0,0\n#DIV/0!,2\n", "row 3: angle"),
        (b"a,b\n0,0\n", "no table"),
        (b"angle,lift\n" + b"1,1\n" * 6, "limit of 5"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_a_bad_table_is_named(content, phrase):
    with pytest.raises(InputError, match=phrase):
        lifts(content)
