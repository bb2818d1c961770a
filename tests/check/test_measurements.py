import io
import json
import math
import sys

import ezdxf
import numpy as np
import openpyxl
import pytest

import construct
from construct.check.checker import check_bytes
from construct.families import build_exercise
from tests.pencil.cams import design_of, mistaken, xy
from tests.pencil.student import spaced
from tests.samples import exercise as described
from tests.simulation import programmed_lift


def design(name, mistake=""):
    exercise = construct.load(name)
    drawn = design_of(exercise, exercise.part())
    for each in mistake.split("+"):
        drawn = mistaken(drawn, each, np.random.default_rng(0))
    return drawn


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def lifts(name, step=15):
    segments = construct.load(name).data["segments"]
    return [[angle, round(programmed_lift(segments, angle), 1)] for angle in range(0, 360, step)]


def bearings(outline, count=36):
    points = spaced(outline)
    points = points[:: len(points) // count]
    return zip((90 - np.degrees(np.angle(points))).round(1) % 360, np.abs(points).round(1), strict=True)


def dxf(*lines, circles=()):
    document = ezdxf.new(units=ezdxf.units.MM)
    for line in lines:
        document.modelspace().add_lwpolyline(xy(line).tolist())
    for centre, radius in circles:
        document.modelspace().add_circle((centre.real, centre.imag), radius)
    document.write(text := io.StringIO())
    return text.getvalue()


def test_one_wrong_lift_is_a_local_error_of_that_size(check):
    rows = lifts("simple-harmonic")
    assert check(table("angle,lift", rows), exercise="simple-harmonic")["score"] == 100
    rows[3][1] += 2.5
    found = check(table("angle,lift", rows), exercise="simple-harmonic")
    assert (found["status"], found["codes"], found["max_error"]) == (1, ["local-error"], 2.5)
    assert "45°" in found["mistakes"][0]["message"]
    assert check(table("angle,lift", rows), "--tolerance", "3", exercise="simple-harmonic")["status"] == 0


def test_stations_are_known_by_their_labels_in_a_workbook(check):
    book = openpyxl.Workbook()
    book.active.append(["Station", "Lift (cm)"])
    for station in construct.solve("offset-roller").stations:
        book.active.append([station.label.replace("′", "'"), station.lift / 10])
    book.save(saved := io.BytesIO())
    assert check(saved.getvalue(), exercise="offset-roller")["max_error"] == 0
    assert 'no station "99"' in check("station,lift\n99,3", exercise="offset-roller")["error"]


@pytest.mark.parametrize("rows", [lifts("offset-roller")[:9], [[0, 0], [120, 40], [180, 40], [330, 0]]])
def test_too_few_measurements_never_pass(check, rows):
    assert check(table("angle,lift", rows), exercise="offset-roller")["codes"][0] == "incomplete"


def test_laws_that_the_tolerance_cannot_separate_are_not_told_apart():
    asked, drawn = (described(f"+30 {law} 120; -30 {law} 120; dwell 120") for law in ("shm", "uar"))
    rows = [(angle, programmed_lift(drawn["segments"], angle)) for angle in range(0, 360, 10)]
    result = check_bytes(table("angle,lift", rows).encode(), build_exercise(asked))
    assert (result.verdict, result.mistakes) == ("pass", ())
    assert result.max_error > 0.5


@pytest.mark.parametrize(
    ("mistake", "topics"),
    [
        ("", []),
        ("wrong-direction", ["angles"]),
        ("wrong-law", ["stroke"]),
        ("wrong-lift", ["set-off"]),
        ("wrong-angles", ["angles"]),
        ("pitch-curve-as-profile", ["followers"]),
        ("offset-side", ["radials"]),
        ("offset-ignored", ["offset-circle"]),
        ("wrong-direction+pitch-curve-as-profile", ["angles", "followers"]),
    ],
)
def test_a_protractor_table_names_each_mistake_and_its_step(check, mistake, topics):
    found = check(
        table("bearing,radius", bearings(design("offset-roller", mistake).outline())), exercise="offset-roller"
    )
    assert "+".join(found["codes"]) == mistake
    steps = construct.steps("offset-roller")
    assert [steps[each["step"] - 1].topic for each in found["mistakes"]] == topics


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *((name, kind) for name in ("undercut", "polynomial-motion") for kind in ("csv", "dxf", "svg")),
        ("oscillating-flat", "csv"),
        ("times-in-seconds", "svg"),
        ("first-diagram", "dxf"),
    ],
)
def test_our_own_exports_pass(check, tmp_path, name, kind):
    assert check(construct.export(name, tmp_path / f"own.{kind}").read_bytes(), exercise=name)["max_error"] < 0.05


def test_a_cad_outline_is_found_among_its_construction_anywhere_on_the_sheet(check):
    for mistake in ("", "offset-side"):
        cam, centre = design("offset-roller", mistake), 300 + 200j
        pieces = np.array_split(cam.outline() + centre, 3)
        pieces = [np.append(piece, pieces[(at + 1) % 3][0]) for at, piece in enumerate(pieces)]
        circles = [(centre, 25), (centre, 37.5), *((centre + at, 12.5) for at in cam.pitch(6)[0])]
        found = check(dxf(cam.pitch()[0] + centre, *pieces, circles=circles), exercise="offset-roller")
        assert (found["status"], "".join(found["codes"])) == (int(bool(mistake)), mistake)


def test_an_svg_on_its_own_page_is_centred_by_its_dwell_or_by_hand(check):
    path = " ".join(f"{100 + at.real:.3f},{120 - at.imag:.3f}" for at in design("simple-harmonic").outline())
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="210mm" viewBox="0 0 210 297"><path d="M{path}"/></svg>'
    assert check(svg, exercise="simple-harmonic")["verdict"] == "pass"
    assert check(svg, "--centre", "100,120", exercise="simple-harmonic")["verdict"] == "pass"
    assert check(svg, "--centre", "100,123", exercise="simple-harmonic")["verdict"] == "fail"


def test_part_of_an_outline_never_passes(check):
    outline = spaced(design("simple-harmonic").outline())
    for part in (outline[:-150], outline[150:]):
        assert check(dxf(part), exercise="simple-harmonic")["codes"] == ["incomplete"]
        assert check(table("x,y", xy(part)), exercise="simple-harmonic")["codes"] == ["incomplete"]
    assert check(dxf(circles=[(0j, 40)]), exercise="simple-harmonic")["verdict"] == "fail"


def test_a_scale_and_a_part_can_be_named(check):
    exercise = construct.load("simple-harmonic")
    half = table("x,y", xy(design_of(exercise, exercise.part("b")).outline() / 2))
    assert check(half, "--scale", "1:2", "--part", "b", exercise="simple-harmonic")["status"] == 0
    assert check(half, "--scale", "1:2", exercise="simple-harmonic")["status"] == 1
    assert check(half, "--part", "b", exercise="simple-harmonic")["status"] == 1


def test_typed_measurements_are_asked_for_again_until_they_are_numbers(run, monkeypatch):
    segments = construct.load("simple-harmonic").data["segments"]
    answers = [f"{programmed_lift(segments, each.angle):.1f}" for each in construct.solve("simple-harmonic").stations]
    outline = spaced(design("simple-harmonic").outline(), 0.05)
    radii = [abs(outline[np.argmin(np.abs(outline / np.abs(outline) - 1j / 1j ** (at / 6)))]) for at in range(24)]
    typed = ["ten", *(each.replace(".", ",") for each in answers), *map(str, radii)]
    monkeypatch.setattr(sys, "stdin", io.StringIO("\n".join(typed)))
    status, output, questions = run("check", "simple-harmonic", "--json")
    assert (status, [each["status"] for each in json.loads(output)["figures"].values()]) == (0, ["pass", "pass"])
    assert '"ten" is not a number' in questions
    assert "nothing was measured" in run("check", "simple-harmonic")[2]


@pytest.mark.parametrize(
    ("content", "arguments", "words"),
    [
        ("angle,lift\n10,abc", [], "row 2"),
        ("angle,lift\n400,1", [], "0 to 360"),
        ("x,y\n1e30,1", [], "too large"),
        ("colour,size\n1,2", [], "angle,lift"),
        ("<svg", [], "SVG"),
        ('<svg xmlns="http://www.w3.org/2000/svg"/>', [], "no lines"),
        ('<svg xmlns="http://www.w3.org/2000/svg"><path d="M30,0 30,0 30,0z"/></svg>', [], "only dots"),
        ("x,y\n1,2", ["--scale", "1:0"], "1:2"),
        ("x,y\n1,2", ["--tolerance", str(math.nan)], "tolerance"),
        ("x,y\n1,2", ["--centre", "here"], "two numbers"),
        ("x,y\n1,2", ["-o", "report.doc"], ".html"),
    ],
)
def test_bad_input_is_refused_with_its_cure(check, content, arguments, words):
    found = check(content, *arguments, exercise="simple-harmonic")
    assert found["status"] == 2
    assert words in found["error"]
