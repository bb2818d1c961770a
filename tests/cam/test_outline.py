"""The outline against a contact simulation that knows nothing of how it was made."""

import math
import random

import numpy as np
import pytest
import shapely

from construct.families import build_exercise
from construct.families.plate_cam.mechanics.analysis import Analysis
from tests.samples import FOLLOWERS, exercise, random_exercise
from tests.simulation import lowered, programmed_lift


def shortfalls(data, angles):
    part = build_exercise(data).part()
    cam, scale = part.cam, part.lift_unit.size
    heights = [lowered(cam.outline, data["follower"], data["cam"].get("rotation"), a) for a in angles]
    wanted = [cam.home / scale + programmed_lift(data["segments"], angle) for angle in angles]
    return np.subtract(wanted, heights)


@pytest.mark.parametrize("seed", range(70))
def test_follower_keeps_to_the_programme_but_for_the_lift_reported_lost(seed):
    data = random_exercise(seed)
    part = build_exercise(data).part()
    lost = Analysis(part.cam).lost_lift
    chance = random.Random(seed)
    short = shortfalls(data, [math.degrees(lost.angle), *(chance.uniform(0, 360) for _ in range(40))])
    assert shapely.LinearRing(part.cam.outline).is_simple
    assert shapely.Polygon(part.cam.outline).exterior.distance(shapely.Point(0, 0)) == pytest.approx(
        data["cam"]["base_radius"], abs=0.002
    )
    assert short.min() > -0.01
    assert short.max() == pytest.approx(lost.value / part.lift_unit.size, abs=0.01)


@pytest.mark.parametrize("kind", FOLLOWERS)
@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
def test_sudden_drop_never_lifts_the_follower_too_high(kind, rotation):
    data = random_exercise(3, kind) | {"segments": exercise("dwell 90; +10 shm 180; -10 0; dwell 90")["segments"]}
    data["cam"]["rotation"] = rotation
    short = shortfalls(data, [*range(5, 360, 10), 269.9, 270.1])
    assert short.min() > -0.01
    assert np.abs(short[:15]).max() < 0.01
    assert (short.max() < 0.01) == (kind == "knife-edge")


@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("guide", [{"offset": 15}, {"offset": -15}, {"arm_length": 80, "pivot_distance": 95}])
def test_pressure_angle_is_that_of_the_outlines_own_normal(rotation, guide):
    follower = {"kind": "roller", "radius": 8, **guide}
    data = exercise("+20 shm 100; -20 cycloidal 140; dwell 120", {"base_radius": 40, "rotation": rotation}, follower)
    cam = build_exercise(data).part().cam
    peak = Analysis(cam).pitch_point
    centre, further = cam.pitch([peak.angle] * 2, [peak.lift, peak.lift + 1e-6])
    touch = shapely.shortest_line(shapely.LinearRing(cam.outline), shapely.Point(centre)).coords[0]
    normal, travel = centre - touch, further - centre
    cosine = normal @ travel / np.linalg.norm(normal) / np.linalg.norm(travel)
    assert math.degrees(peak.value) == pytest.approx(math.degrees(math.acos(cosine)), abs=0.3)


@pytest.mark.parametrize("kind", ["knife-edge", "roller", "flat", "roller-arm", "flat-arm"])
def test_least_radius_of_curvature_is_that_of_three_close_points(kind):
    data = random_exercise(1, kind) | {"segments": exercise("+10 cycloidal 130; -10 poly345 230")["segments"]}
    cam = build_exercise(data).part().cam
    sharpest = Analysis(cam).sharpest
    near = cam.programme.at(sharpest.angle + np.array([-1e-3, 0, 1e-3]))
    a, b, c = cam.contact(near.angle, near.lift, near.velocity)
    sides = math.dist(a, b) * math.dist(b, c) * math.dist(c, a)
    assert sharpest.value == pytest.approx(sides / 4 / shapely.Polygon([a, b, c]).area, rel=1e-3)
