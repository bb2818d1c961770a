"""The constructions as textbooks give them, worked from the givens alone: none of the product's steps is used.

Points are complex numbers in a figure's own millimetres. Each piece of work is filed under what it is, so that a
student may leave it out.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from construct.problem.targets import grounds
from tests.pencil.cams import design_of
from tests.simulation import fraction


@dataclass
class Figure:
    lines: dict = field(default_factory=lambda: defaultdict(list))
    points: dict = field(default_factory=lambda: defaultdict(list))  # each with the way of the line that it lies on

    @property
    def pieces(self):
        return {*self.lines, *self.points}

    def rule(self, what, start, end):
        if abs(end - start) > 0.5:
            self.lines[what].append(np.array([start, end], complex))

    def swing(self, what, centre, radius, start=0.0, sweep=math.tau):
        if radius * abs(sweep) > 0.5:
            self.lines[what].append(centre + radius * np.exp(1j * (start + np.linspace(0, sweep, 120))))

    def plot(self, what, point, way=1j):
        self.points[what].append((point, way / abs(way)))


def textbook(exercise, chance, record):
    """The first page's figures by name, and its habits in words. A diagram is in millimetres of paper."""
    family = exercise.data.get("family", "plate-cam")
    if family in ("plate-cam", "face-cam"):
        return _plate_cam(exercise, chance, record)
    parts = int(chance.choice([8, 12, 12, 16]))
    draw = {"cycloid": _cycloid, "involute": _involute, "spiral": _spiral, "helix": _helix, "linkage": _linkage}[family]
    rings = [complex(*ring) for ring in grounds(exercise, exercise.part())[0].rings]
    draw(figure := Figure(), {**exercise.data, "rings": rings}, parts, chance)
    return {next(iter(record["figures"])): figure}, f"{parts} parts"


def _plate_cam(exercise, chance, record):
    design, strokes = design_of(exercise, exercise.part()), []
    interval, parts = chance.choice([0, 0, 0, 30, 15]), chance.choice([4, 6, 6, 8, 10, 12], 2).tolist()
    parts = parts if chance.random() < 0.4 else parts[:1] * 2  # for rises and for falls
    start, level = 0.0, -min(np.cumsum([0] + [each["travel"] for each in design.segments]))
    for segment in design.segments:
        count = max(round(segment["angle"] / interval), 2) if interval else parts[segment["travel"] < 0]
        shares = np.linspace(0, 1, (count if segment["travel"] else 1) + 1)
        lifts = [level + segment["travel"] * fraction(segment, u) if segment["travel"] else level for u in shares]
        strokes.append((segment, start + shares * segment["angle"], np.array(lifts)))
        start, level = start + segment["angle"], level + segment["travel"]
    angles, lifts = (np.concatenate([stroke[at][:-1] for stroke in strokes]) for at in (1, 2))
    is_swung, frame = chance.random() < 0.3, record["diagram"]
    figures = {"cam": _transfer(design, angles, lifts, is_swung, chance)}
    rise = frame["lift_scale"] / exercise.part().lift_unit.size
    if frame["page"] == 1:
        figures["diagram"] = _diagram([(s, a * frame["width"] / 360 + 1j * h * rise) for s, a, h in strokes], chance)
    return figures, (f"every {interval}°" if interval else f"{parts} parts") + ", swung" * is_swung


def _transfer(design, angles, lifts, is_swung, chance):
    cam, (places, faces) = Figure(), design.follower(lifts)
    points, faces, outer = design.carried(places, angles), design.carried(faces, angles), np.abs(places).max()
    for radius in {design.base, design.base + design.roller}:
        cam.swing("circles", 0, radius)
    cam.swing("offset", 0, abs(design.arm[1] if design.arm else design.offset))
    runs_on, starts_out = chance.random() < 0.5, chance.random() < 0.2 and not design.offset
    for place, point, face, angle in zip(places, points, faces, angles, strict=True):
        foot = design.carried(design.arm[1] if design.arm else design.offset, angle)
        way = (point - foot) / abs(point - foot)
        if design.arm:
            cam.rule("radials", 0, foot)
            cam.swing("radials", foot, abs(point - foot), np.angle(way) - 0.35, 0.7)
        else:
            end = foot + way * (outer + 4) if runs_on else point + way * chance.uniform(0, 6)
            cam.rule("radials", foot + way * design.base * starts_out, end)
        if is_swung and not design.arm:
            cam.swing("points", 0, abs(place), np.angle(place), math.radians(angle) * (1 if design.clockwise else -1))
        cam.plot("points", point, way * (1j if design.arm else 1))
        cam.swing("followers", point, design.roller)
        half = min(design.face / 2, 24) * design.flat
        cam.rule("followers", point - face * half, point + face * half)
    if design.roller and chance.random() < 0.6:
        cam.lines["pitch curve"].append(design.pitch()[0])
    return cam


def _diagram(strokes, chance):
    diagram = Figure()
    width, height = strokes[-1][1][-1].real, max(points.imag.max() for _, points in strokes)
    is_tall, stands_left, goes_across, by_odd_numbers = chance.random(4) < (0.7, 0.5, 0.4, 0.3)
    diagram.rule("frame", 1j * height, width + 1j * height)
    for segment, points in strokes:
        first, last, count = points[0], points[-1], len(points) - 1
        diagram.rule("frame", last.real, last.real + 1j * height)
        if not segment["travel"] or not segment["angle"]:
            continue
        middle, radius, law = 1j * (first + last).imag / 2, abs((last - first).imag) / 2, segment["law"]
        for point in points[1:-1]:
            diagram.rule("verticals", point.real, point.real + 1j * (height if is_tall else point.imag + 2))
            diagram.plot("points", point)
        if law == "shm":
            middle += 0 if stands_left else first.real
            diagram.swing("aids", middle, radius, math.pi / 2, math.pi)
            for point in points[1:-1]:
                foot = middle.real - math.sqrt(radius**2 - (point - middle).imag ** 2) + 1j * point.imag
                diagram.rule("aids", middle, foot)
                diagram.rule("points", foot, width + 1j * point.imag if goes_across else point + 2)
        elif law == "uar" and (by_odd_numbers or count % 2):
            foot, slope = first.real + 1j * min(first.imag, last.imag), 0.9 * np.exp(0.5j)
            diagram.rule("aids", foot, foot + 2j * radius * slope)
            for point in points[1:]:
                level = foot.real + 1j * point.imag
                diagram.rule("aids", foot + (level - foot) * slope, level)
                diagram.rule("points", level, point + 2)
        elif law == "uar":
            for index in range(1, count):
                division = (first + last).real / 2 + 1j * (first + (last - first) * index / count).imag
                diagram.plot("aids", division)
                diagram.rule("points", first if 2 * index <= count else last, division)
        elif law == "cycloidal":
            diagram.swing("aids", first, radius / math.pi)
            diagram.rule("points", first, last)
            for index, point in enumerate(points[1:-1], 1):
                diagram.rule("points", point - (last - first) * index / count, point)
    return diagram


def _turns(parts, turns=1.0):
    return np.arange(round(parts * turns) + 1) * math.tau / parts


def _divided_circle(figure, centre, radius, parts, chance, start=0.0):
    figure.swing("circles", centre, radius)
    has_radii = chance.random() < 0.6
    for way in np.exp(1j * (start + _turns(parts)[:-1])):
        figure.rule("divisions", centre, centre + radius * way * has_radii)
        figure.plot("divisions", centre + radius * way, 1j * way)


def _cycloid(figure, given, parts, chance):
    radius, draws_circles = given["curve"]["rolling_radius"], chance.random() < 0.3
    _divided_circle(figure, 1j * radius, radius, parts, chance, math.pi / 2)
    figure.rule("base", 0, math.tau * radius)
    figure.rule("centres", 1j * radius, (math.tau + 1j) * radius)
    for angle in _turns(parts)[1:]:
        centre, arm = (angle + 1j) * radius, -1j * radius * np.exp(-1j * angle)
        figure.rule("centres", centre.real, centre + 2j)
        if angle < math.pi + 0.01:
            figure.rule("levels", 1j * radius + arm, math.tau * radius + 1j * (radius + arm.imag))
        half = math.pi if draws_circles else chance.uniform(0.15, 0.4)
        figure.swing("points", centre, radius, np.angle(arm) - half, 2 * half)
        figure.plot("points", centre + arm, 1)


def _involute(figure, given, parts, chance):
    radius = given["curve"]["base_radius"]
    _divided_circle(figure, 0, radius, parts, chance)
    for angle in _turns(parts)[1:]:
        foot, way = radius * np.exp(1j * angle), -1j * np.exp(1j * angle)
        figure.rule("tangents", foot, foot + way * (radius * angle + chance.uniform(0, 5)))
        figure.plot("points", foot + way * radius * angle, way)
        figure.plot("lengths", radius - 1j * radius * angle)


def _spiral(figure, given, parts, chance):
    inner, outer, turns = (given["curve"][key] for key in ("start_radius", "end_radius", "turns"))
    figure.swing("circles", 0, outer)
    for angle in _turns(parts)[:-1]:
        figure.rule("radials", 0, outer * np.exp(1j * angle))
    style = chance.choice(["arcs", "circles", "dividers"])
    for angle in _turns(parts, turns)[1:]:
        radius = inner + (outer - inner) * angle / (math.tau * turns)
        figure.plot("lengths", radius, 1)
        figure.swing("points", 0, radius, 0, {"arcs": angle % math.tau, "circles": math.tau, "dividers": 0}[style])
        figure.plot("points", radius * np.exp(1j * angle), np.exp(1j * angle))


def _helix(figure, given, parts, chance):
    radius, lead, turns = given["curve"]["diameter"] / 2, given["curve"]["lead"], given["curve"]["turns"]
    plan = given["rings"][-1]
    _divided_circle(figure, plan, radius, parts, chance)
    for angle in _turns(parts, 0.5):
        foot = plan + radius * np.exp(1j * angle)
        figure.rule("verticals", foot, foot.real + 1j * lead * turns)
    for angle in _turns(parts, turns):
        level = 1j * lead * angle / math.tau
        figure.rule("levels", level - radius, level + radius)
        figure.plot("points", level + radius * math.cos(angle))


def _linkage(figure, given, parts, chance):
    """A crank, with a slider on the x axis or a rocker above it, and a point on the rod."""
    *fixed, crank, end, traced = given["joints"]
    figure.swing("divisions", 0, crank["length"])
    rod = end.get("length") or end["lengths"][0]
    for angle in math.radians(crank["start"]) - _turns(parts)[:-1]:
        pin = crank["length"] * np.exp(1j * angle)
        if "lengths" in end:
            span, rocker = complex(*fixed[1]["at"]) - pin, end["lengths"][1]
            way = (
                span / abs(span) * np.exp(1j * math.acos((rod**2 + abs(span) ** 2 - rocker**2) / (2 * rod * abs(span))))
            )
            figure.swing("cuts", pin + span, rocker, np.angle(rod * way - span) - 0.15, 0.3)
        else:
            way = np.exp(-1j * math.asin(pin.imag / rod))
        point = pin + way * complex(traced["along"], traced.get("across", 0))
        figure.rule("divisions", 0, pin)
        figure.rule("cuts", pin, pin + rod * way)
        figure.swing("cuts", pin, rod, np.angle(way) - 0.03, 0.06)
        if traced.get("across"):
            figure.rule("points", pin + way * traced["along"], point)
        figure.plot("points", point, way)
