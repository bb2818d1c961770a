"""Each fault gets one message, with the file, the place and the cure."""

import pytest

from construct.library.load import as_toml
from tests.samples import exercise, motion

ROLLER = {"kind": "roller", "radius": 10}
ARM = ROLLER | {"arm_length": 30, "pivot_distance": 100}


def with_segment(**changes):
    first, *rest = exercise()["segments"]
    return exercise() | {"segments": [{k: v for k, v in (first | changes).items() if v is not None}, *rest]}


def lobes(count):
    return {"segments": motion("; ".join([f"+5 shm {360 / count}", f"-5 shm {360 / count}"] * (count // 2)))}


CASES = [
    (exercise("+40 shm 90; -40 shm 260"), ["350°", "Add 10°"]),
    (exercise("+40 shm 190; -40 shm 260"), ["450°", "Take 90°"]),
    (exercise("+40 shm 100; -30 shm 260"), ["does not come back", "Add 10 mm to the falls"]),
    (exercise("dwell 360"), ["never moves"]),
    (exercise("+40 0; -40 shm 360"), ["segment 1", "only a fall can be sudden"]),
    (exercise(follower=ROLLER | {"offset": -50}), ["prime circle", "less than 50 mm"]),
    (exercise(follower=ARM), ["cannot reach", "between 60 mm"]),
    (exercise(follower=ARM | {"offset": 5}), ["offset does not apply"]),
    (exercise(follower={"kind": "roller"}), ["follower", "Add diameter or radius"]),
    (exercise(follower={"kind": "rolller", "radius": 5}), ['Did you mean "roller"?']),
    (exercise(cam={"base_raduis": 40}), ["cam", 'Did you mean "base_radius"?']),
    (exercise(cam={"base_radius": 0}), ["base_radius", "more than zero"]),
    (exercise(cam={"base_radius": -4}), ["more than zero"]),
    (exercise(cam={"base_radius": float("nan")}), ["finite"]),
    (exercise(cam={"base_radius": float("inf")}), ["finite"]),
    (exercise(cam={"base_radius": 1e300}), ["limit", "10000 mm"]),
    (exercise(cam={"base_radius": True}), ["not a number"]),
    (exercise(cam={"base_radius": 40, "nearest_approach": 50}), ["Keep one"]),
    (exercise(cam={"nearest_approach": 10}, follower=ROLLER), ["leaves no cam"]),
    (exercise(cam={"rpm": 10}), ["no size"]),
    (with_segment(law="cyclodial"), ["segment 1", 'Did you mean "cycloidal"?']),
    (with_segment(law=None), ["segment 1", "law"]),
    (with_segment(lift=None), ["segment 1", "no lift"]),
    (with_segment(angle=None), ["segment 1", "no angle"]),
    (with_segment(law="modified-uv", blend=50), ["blend", "45°"]),
    (with_segment(acceleration_ratio=2), ["belongs to"]),
    (exercise(divisions=5), ["odd", "Use 6"]),
    (exercise(divisions=74), ["limit", "72"]),
    (exercise(format=2, novelty=1), ["format = 2", "Upgrade"]),
    (exercise(parts=[{"offset": 0}, {"ofset": 5}]), ["part (b)", 'Did you mean "offset"?']),
    (lobes(202), ["202 segments", "limit of 200"]),
    ({}, ["no motion"]),
]


@pytest.mark.parametrize(("data", "phrases"), CASES)
def test_one_clear_message(run, tmp_path, data, phrases):
    (tmp_path / "bad.toml").write_text(as_toml(data), encoding="utf-8")
    status, out, err = run("handout", tmp_path / "bad.toml", "-o", tmp_path / "out.html")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert [phrase for phrase in ["bad.toml", *phrases] if phrase not in err] == []
    assert [path.name for path in tmp_path.iterdir()] == ["bad.toml"]


def test_limits_are_inclusive(run, tmp_path):
    path, text = tmp_path / "most.toml", as_toml(lobes(200) | {"divisions": 72})
    path.write_text(text + "#" * (256 * 1024 - len(text)), newline="\n")
    assert run("solve", path, "--json")[0] == 0
    path.write_text(text + "#" * (256 * 1024 - len(text) + 1), newline="\n")
    status, _, err = run("solve", path)
    assert status == 2
    assert "256 kB" in err


def test_broken_toml_names_the_line(run, tmp_path):
    (tmp_path / "bad.toml").write_text("[cam]\nbase_radius = 4\n[[segments]\n")
    status, _, err = run("solve", tmp_path / "bad.toml")
    assert status == 2
    assert "line 3" in err
