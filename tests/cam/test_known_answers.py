"""Figures from the course texts, and from a brute-force sweep of their problems."""

import math

import pytest

from construct.families import build_exercise
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.geometry.plane import lengths
from tests.known_answers import ROWS
from tests.samples import exercise


def analysed(**tables):
    return Analysis(build_exercise(exercise(**tables)).part().cam)


@pytest.mark.parametrize("row", ROWS)
def test_outline_pressure_angle_and_lost_lift(row):
    analysis = analysed(segments=row.motion, cam=row.cam, follower=row.follower)
    radii = lengths(analysis.cam.outline)
    assert (radii.min(), radii.max()) == pytest.approx(row.radii, abs=0.051)
    assert math.degrees(analysis.pitch_point.value) == pytest.approx(row.pressure[0], abs=0.051)
    assert math.degrees(analysis.pitch_point.angle) == pytest.approx(row.pressure[1], abs=0.7)
    assert analysis.lost_lift.value == pytest.approx(row.lost, abs=0.0051)


def test_face_widths():
    gentle = analysed(segments=ROWS[5].motion, cam={"base_radius": 25}, follower={"kind": "flat"})
    assert gentle.min_face_width == pytest.approx(30)
    steep = analysed(follower={"kind": "flat"})
    assert steep.min_face_width == pytest.approx(100)
    assert steep.sharpest.value == pytest.approx(-100)
    assert steep.min_base_radius == pytest.approx(140, abs=0.001)


@pytest.mark.parametrize(("offset", "base"), [(0, 75.83), (20, 79.03), (-20, 112.12)])
def test_smallest_base_radius(offset, base):
    follower = {"kind": "roller", "radius": 10, "offset": offset}
    assert analysed(follower=follower).min_base_radius == pytest.approx(base, abs=0.0051)
    smallest = analysed(cam={"base_radius": "smallest"}, follower=follower)
    assert 29.99 < math.degrees(smallest.pitch_point.value) <= 30
