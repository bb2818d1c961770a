"""Routes to the right answer that share no code with the product: closed forms and a contact simulation."""

import math
from functools import cache

import numpy as np
import shapely
from shapely import affinity


def fraction(segment, u):
    """The share of a stroke's lift reached at the share `u` of its angle."""
    law = segment["law"]
    if law == "uar":
        knee = 1 / (1 + segment.get("acceleration_ratio", 1))
        return u * u / knee if u <= knee else 1 - (1 - u) ** 2 / (1 - knee)
    if law == "modified-uv":
        blend = segment.get("blend", segment["angle"] / 6) / segment["angle"]
        if u > 0.5:
            return 1 - fraction(segment, 1 - u)
        return u * u / (2 * blend * (1 - blend)) if u < blend else (u - blend / 2) / (1 - blend)
    if law in ("modified-sine", "modified-trapezoid"):
        return float(np.interp(u, *_integrated(law)))
    if law == "double-harmonic":
        return math.sin(math.pi * u / 2) ** 4 if segment["motion"] == "rise" else 1 - math.cos(math.pi * u / 2) ** 4
    return {
        "poly4567": 35 * u**4 - 84 * u**5 + 70 * u**6 - 20 * u**7,
        "cubic": 3 * u**2 - 2 * u**3,
        "uv": u,
        "shm": math.sin(math.pi * u / 2) ** 2,
        "cycloidal": u - math.sin(math.tau * u) / math.tau,
        "poly345": 10 * u**3 - 15 * u**4 + 6 * u**5,
    }[law]


@cache
def _integrated(law):
    """A law that is defined by the shape of its acceleration, integrated twice."""
    u = np.linspace(0, 1, 480_001)
    knees = [0, 1 / 8, 1 / 2, 7 / 8, 1] if law == "modified-sine" else [0, 1 / 8, 3 / 8, 5 / 8, 7 / 8, 1]
    quarters = [0, 1, 2, 3, 4] if law == "modified-sine" else [0, 1, 1, 3, 3, 4]
    values = np.sin(np.interp(u, knees, quarters) * math.pi / 2)
    for _ in range(2):
        values = np.concatenate([[0], np.cumsum(values[1:] + values[:-1])])
    return u, values / values[-1]


def programmed_lift(segments, angle):
    """The lift at a cam angle in degrees, from segments as a file gives them."""
    travels = [{"rise": 1, "fall": -1, "dwell": 0}[s["motion"]] * s.get("lift", 0) for s in segments]
    level, start = -min(0, *np.cumsum(travels)), 0
    for segment, travel in zip(segments, travels, strict=True):
        span = segment.get("angle", 360 - start)
        if span and angle <= start + span + 1e-9:
            return level + (travel * fraction(segment, (angle - start) / span) if travel else 0)
        level, start = level + travel, start + span
    return level


def lowered(outline, follower, rotation, angle):
    """Where a follower stops on the turned outline: height in mm, or an arm's angle in degrees."""
    cam = affinity.rotate(shapely.Polygon(outline), angle if rotation == "anticlockwise" else -angle, (0, 0))
    shapely.prepare(cam)
    radius = follower.get("radius", follower.get("diameter", 0) / 2)
    if "arm_length" in follower:
        side = -1 if follower.get("pivot_side") == "left" else 1
        pivot = np.array([side * follower["pivot_distance"], 0])

        def body(swing):
            def end(turn, length):
                return pivot + length * np.array([-side * math.cos(turn), math.sin(turn)])

            if follower["kind"] == "flat":
                return shapely.LineString([pivot, end(math.radians(swing), 1e4)])
            # With the path it came down by, so that it cannot slip under an overhang.
            path = np.radians(swing + np.linspace(0, 1, 40) ** 2 * (180 - swing))
            return shapely.LineString([end(turn, follower["arm_length"]) for turn in path])

        low, high = 0.0, 179.0
    else:
        offset = follower.get("offset", 0)
        half = follower.get("face_width", 1e4) / 2 if follower["kind"] == "flat" else 0

        def body(height):
            if half:
                return shapely.box(offset - half, height, offset + half, 1e4)
            return shapely.LineString([(offset, height), (offset, 1e4)])

        low, high = 0.0, 2000.0
    while high - low > 1e-4:
        middle = (low + high) / 2
        low, high = (middle, high) if shapely.dwithin(cam, body(middle), radius) else (low, middle)
    return high
