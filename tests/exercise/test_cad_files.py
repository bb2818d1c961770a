"""Outlines among all else that CAD programs and spreadsheets save with them."""

import math
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
import shapely
from openpyxl import Workbook

import construct
from construct.families import build_exercise
from construct.library.load import as_toml
from tests.samples import exercise
from tests.simulation import programmed_lift

CAM = exercise("+18 shm 110; dwell 50; -18 cycloidal 120; dwell 80", {"base_radius": 32}, {"kind": "knife-edge"})
ANGLES = np.arange(360.0)
LIFTS = np.array([programmed_lift(CAM["segments"], angle) for angle in ANGLES])
UNIT_RAYS = np.column_stack([-np.sin(np.radians(ANGLES)), np.cos(np.radians(ANGLES))])
OUTLINE, PITCH = (UNIT_RAYS * (radius + LIFTS)[:, None] for radius in (32, 39))
AWAY = np.array([140.0, 95.0])


def read_back(path, **more):
    content = {"follower": {"kind": "knife-edge"}, "outline": {"file": path.name, **more}}
    (path.parent / "e.toml").write_text(as_toml(content))
    return construct.load(path.parent / "e.toml")


def apart(made, points=OUTLINE):
    return shapely.hausdorff_distance(shapely.LinearRing(made.part().cam.outline), shapely.LinearRing(points))


def is_right(path, saying=""):
    """Both ways in: read back, and checked against the exercise."""
    made, result = read_back(path), construct.check_drawing(path, build_exercise(CAM))
    assert apart(made) < 0.02 and result["verdict"] == "pass" and result["max_error"] < 0.05
    assert saying in " ".join(made.assumptions) and saying in " ".join(result["notes"])
    return True


def dxf(folder, draw, units=ezdxf.units.MM):
    document = ezdxf.new(units=units)
    draw(document.modelspace(), document)
    document.saveas(folder / "cam.dxf")
    return folder / "cam.dxf"


def frame(space):
    space.add_lwpolyline([(0, 0), (297, 0), (297, 210), (0, 210)], close=True)
    corners = [(10, 10), (187, 10), (287, 10), (287, 40), (287, 200), (10, 200), (10, 10)]
    for start, end in [*pairwise(corners), ((187, 10), (187, 40)), ((187, 40), (287, 40))]:
        space.add_line(start, end)


def keyed_hole(space, at):
    corners = [(-2, 7.746, math.tan((math.tau - 2 * math.asin(0.25)) / 4)), (2, 7.746, 0), (2, 10, 0), (-2, 10, 0)]
    space.add_lwpolyline([(x + at[0], y + at[1], bulge) for x, y, bulge in corners], format="xyb", close=True)


def slot(space, at):
    corners = [(9, -2, 1), (9, 2, 0), (-9, 2, 1), (-9, -2, 0)]
    space.add_lwpolyline([(x + at[0], y + at[1], bulge) for x, y, bulge in corners], format="xyb", close=True)


SIGNS = {
    "shaft hole": lambda space, at: (space.add_circle(at, 6), space.add_circle(np.add(at, (-18, 0)), 8)),
    "shaft hole ": keyed_hole,
    "slot": slot,
    "dwells": lambda space, at: None,
}


@pytest.mark.parametrize("sign", SIGNS)
@pytest.mark.parametrize("at", [AWAY, np.array([9.0, -7.0])], ids=["on a sheet", "round the origin"])
def test_the_centre_is_found_and_stated(tmp_path, sign, at):
    def draw(space, _):
        space.add_lwpolyline(OUTLINE + at, close=True)
        SIGNS[sign](space, at)
        if at is AWAY:
            frame(space)

    assert is_right(dxf(tmp_path, draw), f"from the {sign.strip()}, at ({at[0]:g}, {at[1]:g})".replace("-", "−"))


def test_an_eccentric_turns_about_its_hole_or_its_ring_of_bolts(tmp_path):
    for holes in ([(0, 0)], [(9, 0), (-9, 0), (0, 9), (0, -9)]):

        def draw(space, _, holes=holes):
            frame(space)
            space.add_circle(np.add(AWAY, (0, -12)), 35)
            for hole in holes:
                space.add_circle(AWAY + hole, 3)

        assert construct.solve(read_back(dxf(tmp_path, draw))).lift == pytest.approx(24, abs=0.01)


def test_several_cams_are_listed_and_chosen_by_their_centres(tmp_path):
    def draw(space, _):
        for at, scale in ((AWAY, 1), (np.add(AWAY, (150, 0)), 1.2)):
            space.add_lwpolyline(OUTLINE * scale + at, close=True)
            space.add_circle(at, 5)

    path = dxf(tmp_path, draw)
    for attempt in (lambda: read_back(path), lambda: construct.check_drawing(path, build_exercise(CAM))):
        with pytest.raises(construct.InputError, match=r"2 cams: .*at \(140, 95\); .*at \(290, 95\). To choose"):
            attempt()
    assert apart(read_back(path, centre={"x": 290, "y": 95}), OUTLINE * 1.2) < 0.01
    assert construct.check_drawing(path, build_exercise(CAM), centre=(140, 95))["verdict"] == "pass"


def test_what_does_not_show_is_not_drawn(tmp_path):
    def draw(space, document):
        document.layers.add("frozen").freeze()
        document.layers.add("off").off()
        for name, scale in (("cam", 1), ("old", 1.3)):
            document.blocks.new(name).add_lwpolyline(OUTLINE * (scale, 1), close=True)
        space.add_blockref("cam", (0, 0))
        for hidden in ({"layer": "frozen"}, {"layer": "off"}, {"invisible": 1}):
            space.add_lwpolyline(OUTLINE * (1.2, 0.9), close=True, dxfattribs=hidden)
            space.add_blockref("old", (0, 0), dxfattribs=hidden)

    assert is_right(dxf(tmp_path, draw))


def test_a_block_on_the_outline_layer_is_the_outline(tmp_path):
    def draw(space, document):
        document.blocks.new("cam").add_lwpolyline(OUTLINE / 2, close=True)
        space.add_blockref("cam", (0, 0), dxfattribs={"layer": "Outline", "xscale": 2, "yscale": 2})
        space.add_lwpolyline(OUTLINE * (1.2, 0.9), close=True)

    assert is_right(dxf(tmp_path, draw))


def test_units_that_make_it_two_metres_wide_are_questioned(tmp_path):
    path = dxf(tmp_path, lambda space, _: space.add_lwpolyline(OUTLINE, close=True), ezdxf.units.IN)
    assert is_right(path, "taken as mm instead")
    assert apart(read_back(path, units="in"), OUTLINE * 25.4) < 0.01


def polygon(scale=(1, 1), more=""):
    return f'<polygon {more} points="{" ".join(f"{x:.5f},{-y:.5f}" for x, y in OUTLINE * scale)}"/>'


OLD = polygon((1.3, 0.9))
SVGS = {
    "sized by style": ('style="height:10cm; width:10cm" viewBox="-150 -150 300 300"', polygon((3, 3))),
    "height alone": ('height="100mm" viewBox="0 0 50 200"', polygon((2, 2))),
    "meet": ('width="300mm" height="100mm" viewBox="0 0 200 200"', polygon((2, 2))),
    "slice": (
        'width="10mm" height="100mm" viewBox="0 0 200 200" preserveAspectRatio="xMinYMin slice"',
        polygon((2, 2)),
    ),
    "none": ('width="100mm" height="100mm" viewBox="0 0 200 400" preserveAspectRatio="none"', polygon((2, 4))),
    "not drawn": (
        'width="9mm" viewBox="0 0 9 9"',
        "".join(f"<{tag}>{OLD}</{tag}>" for tag in ("symbol", "mask", "marker", "clipPath", "pattern", "defs"))
        + "".join(f"<g {how}>{OLD}</g>" for how in ('display="none"', 'style="visibility:hidden"', 'opacity="0"'))
        + polygon(),
    ),
    "a used symbol": (
        'width="9mm" viewBox="0 0 9 9"',
        f'<symbol id="s" viewBox="-200 -200 400 400">{polygon((4, 4))}</symbol>'
        '<use href="#s" x="-50" y="-50" width="100" height="100"/>',
    ),
}


def svg(folder, root, body):
    (folder / "cam.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{body}</svg>')
    return folder / "cam.svg"


@pytest.mark.parametrize("name", SVGS)
def test_svg(tmp_path, name):
    assert is_right(svg(tmp_path, *SVGS[name]))


@pytest.mark.parametrize("shape", ['path d="M30 0A30 30 0 0 1-30 0A30 30 0 0 1 30 0"', 'circle r="30"'])
def test_arcs_under_a_skew_and_a_mirror(tmp_path, shape):
    body = f'<g transform="matrix(-1.4 0.2 0.5 1 3 0)"><{shape} transform="rotate(25)"/></g>'
    around = np.linspace(0, math.tau, 2000)
    expected = (30 * np.column_stack([np.cos(around), np.sin(around)]) @ [[-1.4, 0.2], [0.5, 1]] + (3, 0)) * (1, -1)
    assert apart(read_back(svg(tmp_path, 'width="9mm" viewBox="0 0 9 9"', body)), expected) < 0.01


TABLES = {
    "among others": ("Step,ProfileX [cm],ProfileY [cm],v_x,v_y", [ANGLES, OUTLINE / 10, PITCH], ""),
    "two pairs by name": ("pitch_x,pitch_y,cam x,cam y", [PITCH, OUTLINE], '"cam x" and "cam y"'),
    "two pairs by size": ("xp,yp,xc,yc", [PITCH, OUTLINE], '"xc" and "yc"'),
    "by case": ("X,Y,x,y", [PITCH, OUTLINE], '"x" and "y"'),
    "bearings": ("Bearing (deg),Radius (mm)", [-ANGLES % 360, 32 + LIFTS], ""),
    "cam angles": ("theta,r", [ANGLES, 32 + LIFTS], "taken as cam angles"),
    "no header": ("", [OUTLINE], ""),
    "no header, angles first": ("", [ANGLES, OUTLINE], ""),
}


def csv(folder, header, columns):
    np.savetxt(folder / "cam.csv", np.column_stack(columns), "%.5f", ",", header=header, comments="")
    return folder / "cam.csv"


@pytest.mark.parametrize("name", TABLES)
def test_tables(tmp_path, name):
    header, columns, saying = TABLES[name]
    assert is_right(csv(tmp_path, header, columns), saying)


def test_columns_can_be_named_or_counted(tmp_path):
    path = csv(tmp_path, "X,Y,x,y,across,up", [PITCH, OUTLINE, OUTLINE * 2])
    for columns, expected in ((["X", "Y"], PITCH), (["Across", "up"], OUTLINE * 2), ([5, 6], OUTLINE * 2)):
        assert apart(read_back(path, columns=columns), expected) < 0.01
    assert construct.check_drawing(path, build_exercise(CAM), columns=["X", "Y"])["verdict"] == "fail"
    with pytest.raises(construct.InputError, match=r'no columns "p" and "q"\. Use two of: X, Y'):
        read_back(path, columns=["p", "q"])


@pytest.mark.parametrize("header", ["Angle,Lift", ""])
def test_angles_and_lifts_are_a_motion(tmp_path, header):
    path = csv(tmp_path, header, [ANGLES[::5], LIFTS[::5]])
    made = read_back(path)
    assert "taken as the motion" in " ".join(made.assumptions) and construct.solve(made).lift == pytest.approx(18)
    assert build_exercise(made.data).data == made.data
    assert construct.check_drawing(path, build_exercise(CAM))["figures"]["diagram"]["status"] == "pass"


def test_any_sheet_of_a_workbook(tmp_path):
    book = Workbook()
    for row in (["Base radius", 32], [1, 2], [3, 4]):
        book.active.append(row)
    for name, points in (("Profile", OUTLINE), ("Second try", OUTLINE * 0.9)):
        sheet = book.create_sheet(name)
        for row in (["Cam points"], *points.tolist()):
            sheet.append([None, None, *row])
    book.save(tmp_path / "cam.xlsx")
    assert is_right(tmp_path / "cam.xlsx", 'on the sheet "Profile"')
    assert apart(read_back(tmp_path / "cam.xlsx", sheet="second try"), OUTLINE * 0.9) < 0.01


@pytest.mark.parametrize("every", [2, 5, 10])
def test_a_coarse_table_gives_its_laws_and_no_impact(tmp_path, every):
    made = read_back(csv(tmp_path, "x,y", [OUTLINE[::every]]))
    solution = construct.solve(made)
    assert apart(made) < 0.04 and "smooth curve" in " ".join(made.assumptions) and not solution.warnings
    assert [each.law for each in solution.segments] == ["shm", None, "cycloidal", None]


def test_a_coarse_table_keeps_its_corners_and_its_step(tmp_path):
    angles = np.array([*range(0, 181, 10), *range(180, 360, 10)])
    radii = np.concatenate([np.interp(angles[:19], [0, 120, 180], [30, 50, 50]), np.full(18, 30)])
    segments = construct.solve(read_back(csv(tmp_path, "angle,radius", [angles, radii]))).segments
    assert [(each.end, each.law) for each in segments] == [(120, "uv"), (180, None), (180, None), (360, None)]
