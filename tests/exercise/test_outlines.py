"""Outlines as CAD programs and people save them, and our own exports read back."""

import math
import random

import ezdxf
import numpy as np
import pytest
import shapely

import construct
from construct.families import build_exercise
from tests.samples import exercise
from tests.simulation import lowered, programmed_lift

AROUND = np.linspace(0, math.tau, 1440, endpoint=False)
DISC = np.column_stack([35 * np.cos(AROUND), 35 * np.sin(AROUND) - 12])
SLOT = shapely.LineString([(0, 0), (0, -30)]).buffer(20, quad_segs=500).exterior


def load(folder, name, more=""):
    (folder / "e.toml").write_text(f'[follower]\nkind = "flat"\n[outline]\nfile = "{name}"\n{more}')
    return construct.load(folder / "e.toml")


def apart(built, ring):
    return shapely.hausdorff_distance(shapely.LinearRing(built.part().cam.outline), ring)


def save_dxf(folder, draw, units=ezdxf.units.MM):
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    document.saveas(folder / "cam.dxf")
    return "cam.dxf"


def slot_pieces(space):
    return [
        lambda: space.add_line((20, 0), (20, -30)),
        lambda: space.add_line((-20, 0), (-20, -30)),
        lambda: space.add_arc((0, 0), 20, 0, 180),
        lambda: space.add_arc((0, -30), 20, 180, 360),
    ]


@pytest.mark.parametrize("seed", range(3))
def test_dxf_lines_and_arcs_in_any_order_among_clutter(tmp_path, seed):
    def draw(space):
        pieces = slot_pieces(space)
        pieces += [pieces[0], lambda: space.add_circle((0, 0), 8), lambda: space.add_line((0, -70), (0, 40))]
        random.Random(seed).shuffle(pieces)
        for piece in pieces:
            piece()

    assert apart(load(tmp_path, save_dxf(tmp_path, draw)), SLOT) < 0.002


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("kind", ["add_lwpolyline", "add_polyline2d"])
def test_dxf_bulged_polyline_either_way_round(tmp_path, way, kind):
    corners = [(20 * way, 0, way), (-20 * way, 0, 0), (-20 * way, -30, way), (20 * way, -30, 0)]
    name = save_dxf(tmp_path, lambda space: getattr(space, kind)(corners, format="xyb", close=True))
    assert apart(load(tmp_path, name), SLOT) < 0.002


def test_dxf_spline_in_inches(tmp_path):
    def draw(space):
        space.add_spline().apply_construction_tool(ezdxf.math.rational_bspline_from_arc((0, -12 / 25.4), 35 / 25.4))

    assert apart(load(tmp_path, save_dxf(tmp_path, draw, ezdxf.units.IN)), shapely.LinearRing(DISC)) < 0.002


def test_dxf_that_claims_metres_is_taken_in_the_exercises_units_and_says_so(tmp_path):
    built = load(tmp_path, save_dxf(tmp_path, lambda space: space.add_circle((0, -12), 35), ezdxf.units.M))
    assert apart(built, shapely.LinearRing(DISC)) < 0.002
    assert any("taken as mm" in line for line in built.assumptions)


def test_svg_with_transforms_and_a_centre(tmp_path):
    (tmp_path / "cam.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="20cm" height="20cm" viewBox="0 0 400 400">'
        '<g transform="translate(200 200) scale(2)"><circle cy="12" r="35"/></g></svg>'
    )
    assert apart(load(tmp_path, "cam.svg", "centre = {x = 100, y = -100}"), shapely.LinearRing(DISC)) < 0.002
    with pytest.raises(construct.InputError, match=r"not inside the outline, which lies round \(100, −112\)"):
        load(tmp_path, "cam.svg")


@pytest.mark.parametrize(
    "rows",
    [
        "".join(f"{x:.5f}\t{y:.5f}\t0\n" for x, y in DISC[::-1]),
        "x,y\n" + "".join(f"{x:.5f},{y:.5f}\n" * 2 for x, y in [*DISC, DISC[0]]),
    ],
    ids=["tabs, backwards, z", "commas, repeats"],
)
def test_rows(tmp_path, rows):
    (tmp_path / "cam.txt").write_text(rows)
    assert apart(load(tmp_path, "cam.txt"), shapely.LinearRing(DISC)) < 0.002


def test_rough_scan_still_names_its_law(tmp_path):
    around = np.linspace(0, math.tau, 30_000, endpoint=False)
    radii = 35 + np.random.default_rng(1).uniform(-0.005, 0.005, len(around))
    np.savetxt(
        tmp_path / "cam.csv", np.column_stack([radii * np.cos(around), radii * np.sin(around) - 12]), "%.5f", ","
    )
    assert [s.law for s in construct.solve(load(tmp_path, "cam.csv")).segments] == ["shm", "shm"]


@pytest.mark.parametrize(
    ("outline", "message"),
    [
        ({"path": "M 20 0 L 0 20 L -20 0 L 0 -30"}, r"open: it stops at \(20, 0\) and at \(0, −30\)"),
        ({"path": "M -20 -20 L 20 -20 L 20 20 L 40 10 L -20 10 Z"}, r"crosses itself at \(20, 10\)"),
        ({"path": "M 20 0 L 0 20 L -20 0 L 0 -30 Z M 50 0 L 0 50 L -50 0 L 0 -50 Z"}, "ambiguous"),
        ({"path": "M 20 0 L 0 20 L -20 0 M 20 0 L 0 -20 L -20 0 M 20 0 L 0 -30 L -20 0"}, "forks at"),
        ({"path": "M 5 0 A 5 5 0 0 1 -5 0 A 5 5 0 0 1 5 0 M 20 0 L 0 20 L -20 0 L 0 -30"}, "open"),
        ({"path": "M 20 0 L 0"}, "too few numbers"),
        ({"path": "M 20 0 X 4"}, "character 8"),
        ({"path": ""}, "no closed outline"),
        ({"circles": [{"radius": 30}]}, "never moves"),
        ({"circles": [{"x": 50, "radius": 30}]}, "not inside"),
        ({"circles": [{"radius": 30}, {"y": 5, "radius": 10}]}, "circle 2 lies within"),
        ({"circles": [{"radius": 30}, {"y": 40, "radius": 10}], "flank_radius": 35}, "at least 40 mm"),
        ({"file": "cam.dxf"}, "only an exercise saved as a file"),
        ({}, "exactly one of"),
    ],
)
def test_unusable_outline_says_where(outline, message):
    with pytest.raises(construct.InputError, match=message):
        build_exercise({"follower": {"kind": "knife-edge"}, "outline": outline})


def test_follower_that_cannot_work_the_outline():
    disc = {"circles": [{"y": -12, "radius": 35}]}
    with pytest.raises(construct.InputError, match="misses the cam"):
        build_exercise({"follower": {"kind": "knife-edge", "offset": 30}, "outline": disc})
    with pytest.raises(construct.InputError, match="cannot reach"):
        build_exercise(
            {"follower": {"kind": "roller", "radius": 5, "arm_length": 20, "pivot_distance": 90}, "outline": disc}
        )


@pytest.mark.parametrize(("kind", "tolerance"), [("csv", 0.001), ("dxf", 0.002), ("svg", 0.02)])
def test_our_own_exports_read_back(tmp_path, kind, tolerance):
    construct.export("offset-roller", tmp_path / f"cam.{kind}")
    original = construct.load("offset-roller").part().cam.ring
    assert apart(load(tmp_path, f"cam.{kind}"), original) < tolerance


def test_dxf_has_units_layers_arcs_and_one_closed_outline(tmp_path):
    data = exercise("+1 shm 120; dwell 60; -1 uar 120; dwell 60", {"base_radius": 1.5}, units="in")
    document = ezdxf.readfile(construct.export(build_exercise(data), tmp_path / "cam.dxf"))
    space = document.modelspace()
    assert document.units == ezdxf.units.IN
    assert not document.audit().has_errors
    assert [circle.dxf.radius for circle in space.query('CIRCLE[layer=="BASE-CIRCLE"]')] == pytest.approx([1.5])
    (outline,) = space.query('*[layer=="OUTLINE"]')
    assert outline.closed
    assert {round(piece.dxf.radius, 6) for piece in outline.virtual_entities() if piece.dxftype() == "ARC"} == {
        1.5,
        2.5,
    }


def test_follower_on_the_exported_csv_keeps_to_the_programme(tmp_path):
    data = construct.load("cycloidal-motion").data
    outline = np.loadtxt(construct.export("cycloidal-motion", tmp_path / "cam.csv"), delimiter=",", skiprows=1)
    for angle in range(0, 360, 7):
        height = lowered(outline, data["follower"], "clockwise", angle)
        assert height - math.sqrt(20**2 - 10**2) == pytest.approx(programmed_lift(data["segments"], angle), abs=0.005)


def test_a_point_too_far_to_measure_names_its_row(tmp_path):
    (tmp_path / "cam.csv").write_text("x,y\n40,0\n0,40\n1e308,0\n0,-40\n")
    with pytest.raises(construct.InputError, match=r"row 4.*too large"):
        load(tmp_path, "cam.csv")
