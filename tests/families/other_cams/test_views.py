"""The front views of drum and end cams: where each point lies, and which edges are hidden."""

import math

import numpy as np
import pytest
import shapely

from construct.geometry.shapes import Curve, Dot
from construct.problem.construction import construct as steps_of
from tests.families.other_cams.cases import KNIFE, built, drum, dwell, end, fall, lift_at, rise

MOTION = (rise(28, 120, "uar"), dwell(90), fall(28, 120), dwell(30))
CASES = {
    "drum": drum(*MOTION, groove_depth=7, length=60, rotation="clockwise"),
    "anticlockwise drum": drum(*MOTION, groove_depth=12, length=60, rotation="anticlockwise"),
    "end cam": end(rise(30, 250, "uv"), fall(30, 110), bore=50, least_height=12, follower=KNIFE),
    "anticlockwise end cam": end(*MOTION[2:], *MOTION[:2], bore=40, least_height=12, rotation="anticlockwise"),
}


class Model:
    """The solid by brute force: a wall is as far as any position of the roller reaches."""

    def __init__(self, data):
        cam, self.is_drum = data["cam"], data["family"] == "drum-cam"
        self.outer = cam["diameter"] / 2
        self.inner = self.outer - cam["groove_depth"] if self.is_drum else cam["bore"] / 2
        self.start, self.sense = (180 if self.is_drum else -90), (-1 if cam.get("rotation") == "anticlockwise" else 1)
        roller, self.angles = data["follower"].get("diameter", 0) / 2, np.arange(0, 360, 0.1)
        lifts = np.array([lift_at(data["segments"], angle) for angle in self.angles])
        step = math.radians(0.1) * self.outer
        shifts = range(-int(roller / step), int(roller / step) + 1)
        rims = [(np.roll(lifts, shift), math.sqrt(roller**2 - (shift * step) ** 2)) for shift in shifts]
        self.walls = [np.min([lift - rim for lift, rim in rims], axis=0)]
        self.walls += [np.max([lift + rim for lift, rim in rims], axis=0)] * self.is_drum

    def height(self, wall, angles):
        return np.interp(angles, self.angles, wall, period=360)

    def place(self, radius, wall, angle):
        direction = math.radians(self.start + self.sense * angle)
        return radius * math.cos(direction), radius * math.sin(direction), float(self.height(wall, angle))

    def depth_of_cover(self, x, depth, y):
        """How far into the metal the line of sight goes."""
        depths = np.arange(depth, -self.outer, -0.05)
        radii, angles = np.hypot(x, depths), (np.degrees(np.arctan2(depths, x)) - self.start) * self.sense
        beyond = self.height(self.walls[0], angles) - y
        if self.is_drum:
            beyond = np.maximum.reduce([beyond, y - self.height(self.walls[1], angles), 9 * (self.inner - radii)])
        else:
            beyond = np.minimum(beyond, radii - self.inner)
        return np.minimum(beyond, self.outer - radii).max(initial=0)


def front_view(data):
    steps = [step for step in steps_of(built(data)).steps if step.figure == "views"]
    axis = next(shape.at.x for shape in steps[0].shapes if shape.lettering == "O")
    return steps, axis


@pytest.mark.parametrize("name", CASES)
def test_each_wall_is_projected_to_its_own_generator(name):
    model, (steps, axis) = Model(CASES[name]), front_view(CASES[name])
    for topic, radius in (("project", model.outer), ("project-inner", model.inner)):
        dots = [shape.at for step in steps if step.topic == topic for shape in step.shapes if isinstance(shape, Dot)]
        interval = 360 * len(model.walls) / len(dots)
        wanted = [
            model.place(radius, wall, angle) for wall in model.walls[::-1] for angle in np.arange(0, 360, interval)
        ]
        assert [dot.x - axis for dot in dots] == pytest.approx([x for x, _, _ in wanted], abs=1e-9)
        assert [dot.y for dot in dots] == pytest.approx([y for _, _, y in wanted], abs=0.005)


@pytest.mark.parametrize("name", CASES)
def test_an_edge_is_dashed_just_where_metal_hides_it(name):
    model, (steps, axis) = Model(CASES[name]), front_view(CASES[name])
    curves = [shape for step in steps for shape in step.shapes if isinstance(shape, Curve)]
    full, dashed = (
        shapely.MultiLineString([c.points - (axis, 0) for c in curves if c.role == role])
        for role in ("curve", "hidden")
    )
    edges = [(radius, wall) for radius in (model.outer, model.inner) for wall in model.walls]
    places = np.array([model.place(*edge, angle) for edge in edges for angle in np.arange(0.25, 360, 0.5)])
    covers = np.array([model.depth_of_cover(*place) for place in places])
    points = shapely.points(places[:, [0, 2]])
    seen, hidden = covers < 1e-4, covers > 0.1
    assert seen.sum() > 300
    assert shapely.distance(full, points[seen]).max() < 0.4
    # A hidden edge may cross a seen one, or lie behind it.
    clear = hidden & (shapely.distance(shapely.multipoints(points[covers < 0.1]), points) > 1)
    clear &= np.abs(np.abs(places[:, 0]) - np.array([[model.outer], [model.inner]])).min(axis=0) > 0.5
    assert clear.sum() > 20
    assert shapely.distance(dashed, points[clear]).max() < 0.05
    assert (shapely.distance(full, points[clear]) < 0.05).mean() < 0.05
