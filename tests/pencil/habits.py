"""Simulated homework with one habit that the usual simulated student lacks, in a picture cropped to the work."""

import io
import math

import cv2
import numpy as np
from PIL import Image

from tests.pencil import _designs
from tests.pencil.camera import Shot, take
from tests.pencil.cams import xy
from tests.pencil.student import DOTS, Student, circle, spaced

HABITS = {
    "short radials": "the radials start at the base circle",
    "no radials": "there are only the circles, a small cross and the points",
    "dashed circles": "the circles are chain lines",
    "part circles": "the base circle is drawn only where the cam dwells on it",
    "every arc": "each lift is swung round as a whole circle",
    "sketched": "the outline is many short, overlapping strokes",
    "unsteady": "the compass and the rule miss by three times as much",
    "hatched": "the cam is hatched",
    "filled": "the cam is tinted",
    "written over": "working runs through the drawing",
    "millimetre paper": "the paper has a line every millimetre",
    "diagram level": "the diagram is level with the follower, and projectors join them",
    "two cams": "another exercise's cam is beside it",
    "tight crop": "the picture ends 3 mm from the outline",
    "small picture": "the picture is 640 pixels long",
    "dark screen": "the lines are light on a dark ground",
    "bowed lens": "the lens bows straight lines",
    "faint": "the pencil is hard, and the light poor",
}
_SIZE = (340, 230)  # mm of paper


def with_habit(exercise, habit, mistake=None, seed=0):
    """The bytes of a picture."""
    chance = np.random.default_rng(seed)
    shape = (_SIZE[1] * DOTS, _SIZE[0] * DOTS)
    student = Student(shape, chance)
    student.origin, student.slack = 105 + 115j, 0.2 if habit == "unsteady" else 0.07
    if habit == "faint":
        student.thin, student.thick, student.ink = (0.2, 0.22), (0.3, 0.4), False
    drawn = _designs(exercise, exercise.part(), mistake, chance)[1]
    _construct(student, drawn, exercise.divisions, habit)
    outline = drawn.outline()
    (_sketch if habit == "sketched" else Student.line_in)(student, outline)
    work = np.concatenate([outline, drawn.pitch()[0] * 1.25, _additions(student, drawn, exercise.divisions, habit)])
    page = student.in_colour(_paper(shape, habit, student.origin + np.conj(outline)))
    seen, margin = (outline, 3) if habit == "tight crop" else (work, 8)
    places = xy(student.origin + np.conj(seen))
    return _picture(page, (*places.min(axis=0) - margin, *places.max(axis=0) + margin), habit, chance)


def _construct(student, design, parts, habit):
    points, faces = design.pitch(parts)
    radii = {design.base, design.base + design.roller, abs(design.offset)} - {0}
    if habit == "part circles":
        radii -= {design.base}
    for radius in radii | (set(np.abs(points).round(1)) if habit == "every arc" else set()):
        ring = spaced(circle(0, radius))
        for start in range(0, len(ring) - 1, 24):
            student._stroke(
                student.light, ring[start : start + (17 if habit == "dashed circles" else 25)], *student.thin
            )
    for arm in (1, 1j):
        student.construct(np.array([-3, 3]) * arm)
    for index, (angle, point, face) in enumerate(zip(design.motion(parts)[0], points, faces, strict=True)):
        foot = design.carried(design.offset, angle)
        outward = (point - foot) / abs(point - foot)
        if habit != "no radials":
            start = design.carried(points[0], angle) if habit == "short radials" else foot
            student.construct([start, point + 5 * outward])
        if design.roller:
            student.construct(circle(point, design.roller))
        elif design.flat:
            student.construct(point + face * np.array([-18, 18]))
        student.mark(point)
        student.letter(point + 7 * outward, str(index))


def _sketch(student, outline):
    points = spaced(outline)
    for start in range(0, len(points), 45):
        stroke = np.take(points, np.arange(start, start + 65), mode="wrap")
        ends = student.chance.normal(0, 0.2, (2, 2)) @ (1, 1j)
        width, darkness = student.thick
        student._stroke(
            student.heavy, stroke + np.linspace(*ends, 65), width, darkness * student.chance.uniform(0.7, 1.1)
        )


def _additions(student, design, parts, habit):
    """Draw what else is on the page, and give points that it reaches."""
    reach, home = np.abs(design.pitch()[0]).max() + design.roller, student.origin
    if habit == "written over":
        for row in np.arange(-reach, reach, 13):
            student.letter(
                complex(student.chance.uniform(-reach - 10, 0), row), "v = 2.09 x 40 / 0.86 = 968 mm/s, so OK"
            )
    if habit == "hatched":
        inside, lines = np.zeros_like(student.light), np.zeros_like(student.light)
        cv2.fillPoly(inside, [student._pixels(design.outline()).astype(np.int32)], 255)
        for across in np.arange(-2 * reach, 2 * reach, 4):
            student._stroke(lines, across + np.array([-reach, reach]) * (1 + 1j), *student.thin)
        student.light = cv2.max(student.light, lines & inside)
    if habit == "two cams":
        student.origin += 2 * reach + 10
        other = circle(0, 0.55 * reach)
        for line in (other, *([0, 0.9 * reach * 1j ** (at / 3)] for at in range(12))):
            student.construct(line)
        student.line_in(other * (1.3 - 0.3 * np.cos(np.angle(other))))
        student.origin = home
        return np.array([3 * reach + 10])
    if habit == "diagram level":
        start = design.pitch()[0][0].imag * 1j + reach + 25
        student.origin += np.conj(start)
        stations, curve = (angles / 3 + 1j * lifts for angles, lifts in (design.motion(parts), design.motion()))
        student.construct([-start.real, 120])
        student.construct_diagram(stations)
        for station in stations:
            student.construct([1j * station.imag - start.real, station])
        student.line_in(curve, None, 0.0)
        student.origin = home
        return start + curve + 4 + 4j
    return np.zeros(1)


def _paper(shape, habit, outline):
    page = np.full((*shape, 3), 255, np.uint8)
    if habit == "millimetre paper":
        for step, width, colour in ((1, 1, (250, 205, 170)), (5, 2, (250, 195, 150)), (10, 3, (245, 175, 125))):
            for at in range(width):
                page[at :: step * DOTS] = page[:, at :: step * DOTS] = colour
    if habit == "filled":
        cv2.fillPoly(page, [(xy(outline) * DOTS).astype(np.int32)], (235, 200, 185))
    return page


def _picture(page, subject, habit, chance):
    left, top, right, bottom = (max(round(each * DOTS), 0) for each in subject)
    if habit in ("dark screen", "filled"):
        pixels = cv2.resize(page[top:bottom, left:right], None, fx=0.55, fy=0.55, interpolation=cv2.INTER_AREA)
        return _saved(Image.fromarray(255 - pixels // 8 * 7 - 5 if habit == "dark screen" else pixels), "PNG")
    shot = Shot(pixels=2000, tilt=chance.uniform(3, 20), shadow=0.35, subject=subject, desk=(250, 250, 250))
    image = Image.open(io.BytesIO(take(page, shot, chance)))
    if habit == "bowed lens":
        lens = np.array([[1600, 0, image.width / 2], [0, 1600, image.height / 2], [0, 0, 1]])
        image = Image.fromarray(cv2.undistort(np.asarray(image), lens, np.array([-0.06, 0, 0, 0])))
    if habit == "faint":
        image = image.point(lambda level: level // 2)
    spare = max(image.height - image.width * (bottom - top) / (right - left), 0) / 2
    image = image.crop((0, math.floor(0.9 * spare), image.width, image.height - math.floor(0.9 * spare)))
    if habit == "tight crop":
        image = image.crop((0.04 * image.width, 0.04 * image.height, 0.96 * image.width, 0.96 * image.height))
    if habit == "small picture":
        image.thumbnail((640, 640))
    return _saved(image, "JPEG")


def _saved(image, kind):
    image.save(output := io.BytesIO(), kind, compress_level=1)
    return output.getvalue()
