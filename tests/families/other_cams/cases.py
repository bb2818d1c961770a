"""Awkward givens for the further cams, and routes to their answers that share no code with the product."""

import math

import numpy as np

from construct.families import build_exercise
from construct.motion.laws import LAWS
from tests.simulation import fraction

SIZES = {"mm": 1, "cm": 10, "in": 25.4}
ROLLER = {"kind": "roller", "diameter": 12}


def rise(lift, span, law="shm", key="angle", **more):
    return {"motion": "rise", "lift": lift, key: span, "law": law, **more}


def fall(lift, span, law="shm", key="angle", **more):
    return {"motion": "fall", "lift": lift, key: span, "law": law, **more}


def dwell(span, key="angle"):
    return {"motion": "dwell", key: span}


def drum(*segments, follower=ROLLER, **cam):
    return {"family": "drum-cam", "cam": {"diameter": 70} | cam, "follower": follower, "segments": list(segments)}


def end(*segments, follower=ROLLER, **cam):
    return drum(*segments, follower=follower, **cam) | {"family": "end-cam"}


def wedge(*segments, follower=ROLLER, **cam):
    in_lengths = [{"length" if key == "angle" else key: value for key, value in each.items()} for each in segments]
    return {"family": "wedge-cam", "cam": cam, "follower": follower, "segments": in_lengths}


def face(*segments, follower=ROLLER, **cam):
    return {"family": "face-cam", "cam": {"base_radius": 40} | cam, "follower": follower, "segments": list(segments)}


def swash(follower=None, **cam):
    return {"family": "swash-plate", "cam": cam, "follower": follower or {"offset": 30}}


def built(data):
    return build_exercise(data)


def span_of(segment):
    return segment.get("angle", segment.get("length"))


def lift_at(segments, place):
    """`place` is counted as the segments' spans are, and the lift from the lowest."""
    levels = np.cumsum([0, *({"rise": 1, "fall": -1, "dwell": 0}[s["motion"]] * s.get("lift", 0) for s in segments)])
    start = 0
    for segment, before, after in zip(segments, levels, levels[1:], strict=False):
        span = span_of(segment)
        if span and place <= start + span + 1e-9:
            share = (
                fraction(segment | {"angle": span}, min(max((place - start) / span, 0), 1)) if before != after else 0
            )
            return before + (after - before) * share - levels.min()
        start += span
    return levels[-1] - levels.min()


def length_of(data):
    if data["family"] == "wedge-cam":
        return sum(map(span_of, data["segments"]))
    return math.pi * data["cam"]["diameter"]


def path_height(data, x):
    """The trace point's height at a distance along a flat cam."""
    return lift_at(data["segments"], x if data["family"] == "wedge-cam" else x / length_of(data) * 360 % 360)


def resting_height(wall, radius, x, side):
    """Lower a circle onto a polyline (or raise it, if `side` is 1), and return the height of its centre."""
    points = np.asarray(wall) * (1, -side)
    starts, steps = points[:-1], np.diff(points, axis=0)
    near = np.abs(points[:, 0] - x) <= radius
    heights = [*(points[near, 1] + np.sqrt(radius**2 - (points[near, 0] - x) ** 2))]
    starts, steps = starts[steps[:, 0] > 1e-9], steps[steps[:, 0] > 1e-9]
    raised = starts + radius * steps[:, ::-1] * (-1, 1) / np.hypot(*steps.T)[:, None]
    shares = (x - raised[:, 0]) / steps[:, 0]
    heights += [*(raised[:, 1] + shares * steps[:, 1])[(shares >= -1e-9) & (shares <= 1 + 1e-9)]]
    return -side * max(heights)


SMOOTH_LAWS = [law for law in LAWS if law != "uv"]
KNIFE = {"kind": "knife-edge"}
SOUND = {
    **{f"drum, {law}": drum(rise(24, 140, law), dwell(30), fall(24, 170, law), dwell(20)) for law in SMOOTH_LAWS},
    "drum in inches": drum(
        rise(1.25, 150, "cycloidal"), fall(1.25, 210, "uar"), diameter=3.5, follower={"diameter": 0.625}
    )
    | {"units": "in"},
    "drum that starts high": drum(fall(20, 100), dwell(45), rise(8, 65, "uar"), rise(12, 150), rotation="ccw"),
    "steep drum": drum(rise(70, 180), fall(70, 180), diameter=60, groove_depth=7, follower={"diameter": 14}),
    "two-lobed end cam": end(*[rise(12, 90), fall(12, 90, "cycloidal")] * 2, bore=56, least_height=10),
    "end cam, knife-edge": end(rise(30, 200, "uv"), dwell(40), fall(30, 120, "uar"), follower=KNIFE),
    "end cam, sphere": end(
        rise(2, 180, "uar", acceleration_ratio=2), fall(2, 180), diameter=8, follower={"kind": "spherical", "radius": 1}
    )
    | {"units": "cm", "divisions": 8},
    "plain wedge": wedge(rise(30, 100, "uv")),
    "falling wedge": wedge(fall(30, 80, "uv")),
    "wedge of three laws": wedge(dwell(10), rise(20, 70, "modified-uv"), fall(8, 45, "uar"), rise(15, 65, "poly345")),
    "wedge, knife-edge": wedge(rise(10, 20, "uv"), dwell(15), rise(25, 50, "cycloidal"), follower=KNIFE),
    "wedge in inches": wedge(rise(0.75, 2.5), dwell(0.5), fall(0.75, 3), follower={"radius": 0.25}) | {"units": "in"},
}
UNSOUND = {
    "drum with corners": drum(rise(40, 180, "uv"), fall(40, 180, "uv")),
    "drum with a tight stroke": drum(rise(30, 30), dwell(150), fall(30, 150), dwell(30), follower={"diameter": 20}),
    "drum with a drop": drum(rise(25, 300, "uv"), dwell(60), fall(25, 0)),
    "stepped end cam": end(rise(25, 200), dwell(60), fall(25, 0), dwell(100)),
    "ratchet": end(*[rise(10, 120, "uv"), fall(10, 0)] * 3, follower=KNIFE),
    "wedge with a step": wedge(rise(20, 60, "uv"), dwell(20), fall(12, 0), dwell(30)),
    "wedge that ends in a drop": wedge(rise(20, 60), dwell(20), fall(20, 0), follower=KNIFE),
    "wedge that starts tightly": wedge(fall(25, 15), dwell(30), rise(25, 15), follower={"diameter": 20}),
}
