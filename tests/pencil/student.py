"""A student at the board: construction lines, lettering, a rubbed-out attempt, and a line that wanders a little.

Points are complex numbers, in millimetres of paper with y up from a figure's origin.
"""

import math

import cv2
import numpy as np

from tests.pencil.cams import xy

DOTS = 10  # pixels to the millimetre


def spaced(points, step=0.3):
    gone = np.concatenate([[0], np.cumsum(np.abs(np.diff(points)))])
    return np.interp(np.linspace(0, gone[-1], int(gone[-1] / step) + 2), gone, points)


def circle(centre, radius, start=0.0, sweep=math.tau):
    return centre + radius * np.exp(1j * (start + np.linspace(0, sweep, 150)))


class Student:
    def __init__(self, shape, chance):
        self.chance, self.origin, self.turn = chance, 0j, 1 + 0j
        self.slack = 0.0  # mm by which a construction line misses its place
        self.centre_lines, self.follower_drawn = True, None
        self.colour = None  # the share of red, green and blue that the finished line takes, if it is coloured
        self.ink = chance.random() < 0.25
        self.light, self.heavy, self.rubbed, self.coloured = (np.zeros(shape, np.uint8) for _ in range(4))
        self.thin = (chance.uniform(0.18, 0.3), chance.uniform(0.25, 0.5))  # width in mm, and darkness
        self.thick = (self.thin[0] * chance.uniform(1.4, 2.0), min(self.thin[1] * chance.uniform(1.4, 1.9), 0.85))
        if self.ink:
            self.thick = (chance.uniform(0.35, 0.6), chance.uniform(0.75, 0.92))

    def _pixels(self, points):
        return xy(self.origin + np.conj(np.asarray(points) * self.turn)) * DOTS - 0.5

    def _stroke(self, layer, points, width, darkness):
        # OpenCV's smooth lines come only in odd widths, about 1.4 pixels wider than their core.
        thickness = 1 if width * DOTS < 2.6 else 2 if width * DOTS < 4.6 else 4
        shade = min(255 * darkness * width * DOTS / (1.4 if thickness == 1 else thickness + 1.4), 250)
        cv2.polylines(layer, [(self._pixels(points) * 16).round().astype(np.int32)], False, shade, thickness, 16, 4)

    def construct(self, points):
        if self.slack:
            points = np.asarray(points) + complex(*self.chance.normal(0, self.slack, 2))
        self._stroke(self.light, points, self.thin[0], self.thin[1] * self.chance.uniform(0.8, 1.15))

    def letter(self, at, text, heavily=False):
        corner = tuple(self._pixels([at])[0].astype(int).tolist())
        layer, darkness = (self.heavy, self.thick[1]) if heavily else (self.light, self.thin[1] * 1.2)
        cv2.putText(layer, text, corner, cv2.FONT_HERSHEY_SIMPLEX, 1.2, 255 * darkness, 2, cv2.LINE_AA)

    def mark(self, at):
        self._stroke(self.heavy, circle(at, 0.15), 0.5, self.thick[1] * 0.8)

    def rub_out(self, points):
        self._stroke(self.rubbed, points, self.thick[0], self.thick[1] * self.chance.uniform(0.15, 0.35))

    def _drift(self, count, waves):
        """A smooth wander between -1 and 1, which ends where it began."""
        t = np.linspace(0, math.tau, count)
        wander = sum(self.chance.normal() * np.sin(k * t + self.chance.uniform(0, 7)) for k in waves)
        return wander / np.abs(wander).max()

    def line_in(self, curve, mistake=None, floor=-math.inf):
        """Draw the finished line, and give the points that it really went through."""
        points = spaced(curve)
        count, chance = len(points), self.chance
        points = points + chance.uniform(0.05, 0.3) * (
            self._drift(count, (2, 3, 7, 13)) + 1j * self._drift(count, (1, 4, 6, 11))
        )
        if mistake == "local-error":
            at = int(count * chance.uniform(0.15, 0.85))
            bump = np.exp(-0.5 * ((np.arange(count) - at) * 0.3 / chance.uniform(3, 7)) ** 2)
            outward = points[at] / abs(points[at]) * chance.choice([-1, 1])
            points = points + bump * chance.uniform(2.2, 5) * outward
        if mistake == "incomplete":
            points = np.roll(points, chance.integers(count))[: int(count * chance.uniform(0.55, 0.88))]
        points = points.real + 1j * np.maximum(points.imag, floor)
        layer = self.coloured if self.colour else self.heavy
        pressure = 1 + (0.04 if self.ink else 0.16) * self._drift(len(points), (2, 5, 9, 23))
        for start in range(0, len(points) - 1, 10):
            self._stroke(layer, points[start : start + 11], self.thick[0], self.thick[1] * pressure[start])
        return points

    def construct_cam(self, design, scale, parts):
        chance = self.chance
        points, faces = design.pitch(parts)
        points, reach = points * scale, np.abs(design.pitch()[0]).max() * scale
        radii = [design.base, design.base + design.roller, abs(design.offset), abs(design.arm[1]) if design.arm else 0]
        for radius in {*radii, reach / scale * (chance.random() < 0.3)} - {0}:
            self.construct(circle(0, radius * scale))
        for arm in (1, 1j) if self.centre_lines else ():
            self.construct(np.array([-arm, arm]) * design.base * scale * 1.2)
        angles, swung = design.motion(parts)[0], chance.random() < 0.3
        for index, (angle, point, face) in enumerate(zip(angles, points, faces, strict=True)):
            if index and abs(point - points[index - 1]) < 0.01:
                continue
            foot = design.carried((design.arm[1] if design.arm else design.offset) * scale, angle)
            if design.arm:
                self.construct([0, foot])
                self.construct(circle(foot, abs(point - foot), np.angle(point - foot) - 0.3, 0.6))
            else:
                self.construct([foot, point + (point - foot) / abs(point - foot) * chance.uniform(2, 9)])
            if swung and not design.arm:
                self.construct(circle(0, abs(point), np.angle(point), math.pi / 2 - np.angle(point)))
            if design.roller and not design.along_pitch:
                self.construct(circle(point, design.roller * scale))
            elif design.flat and not design.along_pitch:
                self.construct(point + face * np.array([-1, 1]) * min(design.face / 2, 25) * scale)
            self.mark(point)
            self.letter(point * (1 + chance.uniform(3, 7) / abs(point)) - 1 - 1j, str(index))
        if design.roller and not design.along_pitch and chance.random() < 0.75:
            pitch = spaced(design.pitch()[0] * scale)
            dashed = chance.random() < 0.5
            for start in range(0, len(pitch) - 1, 24):
                self.construct(pitch[start : start + (18 if dashed else 25)])
        if chance.random() < 0.5 if self.follower_drawn is None else self.follower_drawn:
            self._stroke(self.heavy, circle(0, min(design.base * scale * 0.4, 12)), *self.thick)  # the shaft
            stem = points[0] + np.array([-2 + 16j, -2 + 4j, 0, 2 + 4j, 2 + 16j])
            follower = circle(points[0], design.roller * scale) if design.roller else stem
            self._stroke(
                self.heavy, points[0] + faces[0] * np.array([-15, 15]) if design.flat else follower, *self.thick
            )

    def construct_diagram(self, stations):
        height = stations.imag.max()
        self.construct([1j * height, stations.real.max() + 1j * height])
        self.construct(circle(0.5j * height, height / 2, math.pi / 2, math.pi))
        for index, point in enumerate(stations):
            self.construct([point.real, point.real + 1j * height])
            self.construct([-3 + 1j * point.imag, point + 3])
            self.mark(point)
            if index % 2:
                self.letter(point + 1 + 1.5j, "BCDEFGH"[index % 7])

    def in_colour(self, page):
        """`on`, for a page of red, green and blue."""
        work = self.on(np.full(page.shape[:2], 255, np.uint8))
        lines = (~cv2.multiply(self.coloured, share) for share in self.colour or (0, 0, 0))
        return cv2.multiply(page, cv2.merge([cv2.multiply(work, line, scale=1 / 255) for line in lines]), scale=1 / 255)

    def on(self, page):
        """The page, from 0 to 255, with the work on it."""
        grain = cv2.resize(self.chance.uniform(0.7, 1.3, (400, 300)).astype(np.float32), None, fx=2, fy=2)
        grain = np.tile(grain, (8, 8))[: page.shape[0], : page.shape[1]]
        rubbed = cv2.GaussianBlur(self.rubbed, (0, 0), 2.0)
        light = cv2.multiply(cv2.max(self.light, rubbed), grain, dtype=cv2.CV_8U)
        heavy = self.heavy if self.ink else cv2.multiply(self.heavy, grain, dtype=cv2.CV_8U)
        return cv2.multiply(page, cv2.multiply(~light, ~heavy, scale=1 / 255), scale=1 / 255)
