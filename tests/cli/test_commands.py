import json
import os
import pathlib
import subprocess
import sys
from itertools import pairwise

import pytest

import construct
from construct.cli import build_parser


def process(*arguments, before="", **environment):
    code = f"import sys\n{before}\nfrom construct.cli import main\nsys.exit(main())"
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | environment, check=False)


def test_list_runs_from_easy_to_hard(run):
    listed = json.loads(run("list", "--json")[1])["exercises"]
    assert len(listed) >= 30
    assert all(
        one["level"] <= next_one["level"] for one, next_one in pairwise(listed) if one["family"] == next_one["family"]
    )
    assert all(entry["name"] in run("list")[1] for entry in listed)


@pytest.mark.parametrize("name", [[], ["offset-roller"], ["tangent-cam"]])
def test_new_writes_a_commented_exercise_once(run, tmp_path, name):
    path = tmp_path / "mine.toml"
    assert run("new", *name, "-o", path)[0] == 0
    assert path.read_text(encoding="utf-8").count("#") > 4
    assert construct.solve(path).stations == construct.solve(name[0] if name else path).stations
    path.write_text("my work")
    assert run("new", *name, "-o", path)[0] == 2
    assert path.read_text() == "my work"


def test_solve_json_has_the_promised_fields(run):
    status, out, err = run("solve", "simple-harmonic", "--part", "b", "--json")
    answer = json.loads(out)
    assert (status, err, answer["units"], answer["min_face_width"]) == (0, "", "mm", None)
    assert answer["max_pressure_angle"] == pytest.approx({"degrees": 50.8, "at": 29}, abs=0.5)
    start = pytest.approx([20, (40**2 - 20**2) ** 0.5])
    assert answer["stations"][0] == {"label": "0", "name": "0", "angle": 0, "lift": 0, "pitch": start, "contact": start}
    assert list(answer["segments"][0]) == ["motion", "start", "end", "lift", "law", "max_velocity", "max_acceleration"]
    assert [list(warning) for warning in answer["warnings"]] == [["code", "message"]]
    assert {"assumptions", "lost_lift", "min_base_radius"} <= set(answer)


@pytest.mark.parametrize("name", construct.list_exercises())
def test_every_bundled_exercise_prints(run, name):
    assert construct.load(name).title in run("solve", name)[1]
    steps = json.loads(run("steps", name, "--json")[1])["steps"]
    assert [step["number"] for step in steps] == list(range(1, len(steps) + 1))
    assert all(step["text"] and step["why"] and step["shapes"] for step in steps)
    assert json.loads(run("solve", name, "--json")[1])["curves"][0]["stations"]


@pytest.mark.parametrize(("kind", "start"), [("svg", b"<svg"), ("png", b"\x89PNG")])
def test_steps_writes_one_picture_each(run, tmp_path, kind, start):
    assert run("steps", "first-diagram", "-o", tmp_path / "steps", "--format", kind)[0] == 0
    files = sorted((tmp_path / "steps").iterdir())
    assert [path.name for path in files] == [f"step-{s.number:02}.{kind}" for s in construct.steps("first-diagram")]
    assert all(path.read_bytes().startswith(start) for path in files)


def test_printed_steps_explain_a_technique_and_a_word_once(run):
    printed = " ".join(run("steps", "offset-roller")[1].split())
    assert printed.count("A tangent from a point: ") == printed.count("Ordinate: ") == 1
    assert printed.index("Draw the tangents") < printed.index("A tangent from a point: ")


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        (["solve", "ofset-roller"], 'Did you mean "offset-roller"?'),
        (["solve", "missing.toml"], "no such file"),
        (["solve", "uniform-velocity", "--part", "c"], "a, b"),
        (["export", "flat-face", "-o", "cam.doc"], ".dxf"),
        (["export", "first-diagram", "-o", "cam.csv"], "diagram-only"),
        (["new", "flat-fase"], '"flat-face"'),
    ],
)
def test_usage_faults(run, arguments, phrase):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert phrase in err


def test_output_never_replaces_an_input(run, tmp_path):
    construct.export("flat-face", tmp_path / "cam.csv")
    before = (tmp_path / "cam.csv").read_bytes()
    (tmp_path / "e.toml").write_text('[follower]\nkind = "flat"\n[outline]\nfile = "cam.csv"')
    status, _, err = run("export", tmp_path / "e.toml", "-o", tmp_path / "cam.csv")
    assert (status, "is an input" in err, (tmp_path / "cam.csv").read_bytes()) == (2, True, before)


@pytest.mark.parametrize(("fault", "status"), [(OSError(28, "No space left on device"), 2), (KeyboardInterrupt(), 130)])
def test_full_disk_or_interrupt_leaves_old_outputs_whole(run, tmp_path, monkeypatch, fault, status):
    (tmp_path / "step-01.svg").write_text("old")
    write, written = pathlib.Path.write_bytes, []

    def failing(path, content):
        written.append(write(path, content[:20]))
        if len(written) == 3:
            raise fault

    monkeypatch.setattr(pathlib.Path, "write_bytes", failing)
    assert run("steps", "first-diagram", "-o", tmp_path)[0] == status
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("step-01.svg", "old")]


def test_destination_that_cannot_be_written(run, tmp_path):
    (tmp_path / "file").write_text("")
    status, _, err = run("export", "flat-face", "-o", tmp_path / "file" / "cam.csv")
    assert (status, "cannot be written" in err) == (2, True)


def test_console_without_degree_signs():
    result = process("solve", "offset-roller", PYTHONIOENCODING="ascii")
    assert (result.returncode, result.stderr) == (0, "")
    assert "120 deg" in result.stdout


def test_without_pango_html_works_and_pdf_gives_the_cure(tmp_path):
    no_pango = "import cffi\ndef missing(*a, **k): raise OSError('cannot load library')\ncffi.FFI.dlopen = missing"
    (tmp_path / "sitecustomize.py").write_text(no_pango)  # reaches every process that the command starts
    assert process("handout", "first-diagram", "-o", tmp_path / "a.html", PYTHONPATH=str(tmp_path)).returncode == 0
    result = process("handout", "first-diagram", "-o", tmp_path / "a.pdf", PYTHONPATH=str(tmp_path))
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert "Pango" in result.stderr


def test_solve_loads_no_drawing_library():
    report = "import atexit; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    loaded = set(process("solve", "offset-roller", before=report).stderr.split())
    assert "numpy" in loaded
    assert not loaded & {"matplotlib", "jinja2", "weasyprint", "cv2", "rich", "ezdxf", "flask"}


def test_every_command_has_help_with_examples(run):
    commands = next(action for action in build_parser()._actions if action.metavar == "COMMAND").choices
    for name in commands:
        assert f"  construct {name}" in run(name, "--help")[1]


def test_public_names():
    assert all(getattr(construct, name).__doc__ for name in construct.__all__)
    assert construct.steps("first-diagram")._repr_html_().count("<svg") == len(construct.steps("first-diagram"))


def test_a_statements_assumptions_are_told_once_and_never_beside_an_error(run, tmp_path):
    path = tmp_path / "problem.txt"
    path.write_text("Knife edge, base radius 30 mm. Rise 20 mm in 180° with SHM, then fall in 180° with SHM.", "utf-8")
    for arguments in (["solve", path], ["export", path, "-o", tmp_path / "cam.csv"]):
        assert "".join(run(*arguments)[1:]).count("The cam turns clockwise.") == 1
    status, _, message = run("export", path, "--part", "c", "-o", tmp_path / "cam.csv")
    assert status == 2 and message.count("\n") == 1
