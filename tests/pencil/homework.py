"""Simulated homework on the student's own paper: any sheet, any finished line, and a picture taken any way."""

import io
import math
from dataclasses import dataclass, replace

import cv2
import numpy as np
from PIL import Image

from tests.pencil import Photo, _designs, _draw_cam
from tests.pencil.camera import Shot, take
from tests.pencil.cams import distance
from tests.pencil.student import DOTS, Student

WITH_EDGES = ("dark desk", "coloured desk")
WITHOUT_EDGES = ("close", "cropped", "white desk", "notebook", "odd sheet", "screenshot")
# The share of red, green and blue light that each takes.
PENS = {"red": (0.15, 0.9, 0.85), "blue": (0.95, 0.75, 0.25), "green": (0.9, 0.35, 0.7), "orange": (0.05, 0.5, 0.95)}
_DESKS = ((245, 170, 165), (235, 200, 110), (150, 205, 235), (170, 225, 160))
_RULINGS = ((190, 205, 235), (200, 200, 200), (190, 220, 195))
_BEYOND = 100  # mm
_DIAGRAM_GAP = 22.0  # mm from the cam's construction


@dataclass(frozen=True)
class Setting:
    framing: str = "dark desk"
    line: str = "heavy"  # or "even", which is no heavier than the construction; or one of PENS, likewise
    ruling: str = "plain"  # or "squared", or "lined"
    diagram: bool = False
    turn: float = 0.0  # of the drawing on its page, in degrees
    centre_lines: bool = True
    follower: bool = True

    @staticmethod
    def any(chance, framing):
        line = str(chance.choice(["heavy"] * 6 + ["even"] * 2 + [str(chance.choice(list(PENS)))] * 2))
        ruling = str(chance.choice(["plain"] * 3 + ["squared"]))
        ruling = str(chance.choice(["squared", "lined"])) if framing == "notebook" else ruling
        diagram = chance.random() < 0.3
        turn = chance.uniform(0, 360) if chance.random() < 0.25 and not diagram else 0.0
        return Setting(framing, line, ruling, diagram, turn, chance.random() < 0.7, chance.random() < 0.5)


@dataclass(frozen=True)
class Homework:
    page: np.ndarray  # red, green and blue, at DOTS to the millimetre
    subject: tuple[float, float, float, float]  # the corners of the work, in mm
    centre: tuple[float, float]
    errors: dict[str, float]
    shape_error: float  # the cam's error once its least radius is made right
    lines: dict[str, np.ndarray]


def homework(exercise, mistake, chance, setting, size=(210, 297), scale=1.0, diagram_mistake=None):
    """The page. Its diagram is left out where there is no room, and has `diagram_mistake` if the cam has none."""
    shape = (round(size[1] * DOTS), round(size[0] * DOTS))
    student, part = _student(shape, chance, setting), exercise.part()
    right, drawn, slip = _designs(exercise, part, mistake, chance)
    reach = (np.abs(drawn.pitch()[0]).max() + drawn.roller) * scale + 8
    height = drawn.motion()[1].max() * scale
    spare = size[1] - 2 * reach - 24
    with_diagram = setting.diagram and not drawn.arm and spare > 1.3 * height + _DIAGRAM_GAP
    below = 1.3 * height + _DIAGRAM_GAP if with_diagram else 0.0
    aside = max(size[0] / 2 - reach - 10, 0)
    centre = complex(size[0] / 2 + chance.uniform(-aside, aside), 12 + reach + chance.random() * (spare - below))
    student.origin = centre
    student.letter(complex(20 - centre.real, centre.imag - 10), "Cam profile, sheet 4")
    student.turn = np.exp(1j * math.radians(setting.turn))
    pairs = {} if mistake == "blank" else {"cam": _draw_cam(student, right, drawn, slip, scale, exercise.divisions)}
    corners = [centre - reach * (1 + 1j), centre + reach * (1 + 1j)]
    if with_diagram and pairs:
        width = float(chance.choice([120, 144, 150]))
        student.origin = complex((size[0] - width + height / 2) / 2, centre.imag + reach + below)
        plotted = _designs(exercise, part, diagram_mistake, chance)[1] if diagram_mistake else drawn
        pairs["diagram"] = _draw_diagram(student, right, plotted, width, scale, exercise.divisions)
        corners += [student.origin - height / 2 - 5, student.origin + width + 5 + 6j]
    errors = {figure: distance(line, answer) for figure, (line, answer) in pairs.items()}
    line, answer = pairs.get("cam", (np.ones(2), np.ones(2)))
    shape_error = distance(line * np.abs(right.outline()).min() / np.abs(drawn.outline()).min(), answer)
    box = (*(min(each) for each in _parts(corners)), *(max(each) for each in _parts(corners)))
    page, lines = student.in_colour(_paper(shape, setting, chance)), {name: pair[0] for name, pair in pairs.items()}
    return Homework(page, box, (centre.real, centre.imag), errors, shape_error, lines)


def _parts(points):
    return np.real(points), np.imag(points)


def _student(shape, chance, setting):
    student = Student(shape, chance)
    student.slack = 0.0 if setting.framing == "screenshot" else 0.07
    student.centre_lines, student.follower_drawn = setting.centre_lines, setting.follower
    if setting.line != "heavy":
        student.thin = student.thick = (chance.uniform(0.25, 0.4), chance.uniform(0.45, 0.8))
        student.colour = PENS.get(setting.line)
    return student


def _draw_diagram(student, right, drawn, width, scale, parts):
    def curve(design, parts=None):
        angles, lifts = design.motion(parts)
        return angles / 360 * width + 1j * lifts * scale

    student.construct([0, width])
    student.construct_diagram(curve(drawn, parts))
    return student.line_in(curve(drawn), None, 0.0), curve(right)


def _paper(shape, setting, chance):
    page = np.full((*shape, 3), 255, np.uint8)
    if setting.ruling != "plain":
        pitch = round(DOTS * (chance.choice([5, 5, 6.35]) if setting.ruling == "squared" else 8))
        colour, (down, across) = _RULINGS[chance.integers(len(_RULINGS))], chance.integers(pitch, size=2)
        page[down::pitch] = page[down + 1 :: pitch] = colour
        if setting.ruling == "squared":
            page[:, across::pitch] = page[:, across + 1 :: pitch] = colour
    return page


def odd_size(chance, least):
    """A sheet that has the shape of no standard paper, or that of A4 but not its size."""
    width = max(least, chance.uniform(170, 250))
    return (250.0, 353.0) if chance.random() < 0.2 else (width, width * chance.choice([1.15, 1.24, 1.35, 1.5, 1.6]))


def photographed(work, setting, shot, chance):
    """The file that the student sends."""
    framing, page = setting.framing, work.page
    shot = replace(shot, thumb=None, pixels=max(shot.pixels, 1600))
    if framing != "dark desk" and shot.kind.startswith("scan"):
        shot = replace(shot, kind="jpeg")
    margin = chance.uniform(2, 25)
    subject = tuple(np.add(work.subject, (-margin, -margin, margin, margin)))
    if framing in ("close", "cropped", "notebook"):  # on a larger sheet, so that its far edges never show
        page = np.pad(page, ((0, _BEYOND * DOTS), (0, _BEYOND * DOTS), (0, 0)), constant_values=255)
    if framing == "screenshot":
        content = _screenshot(page, subject, chance)
    elif framing == "cropped":
        content = _cropped(take(page, replace(shot, kind="jpeg", quarters=0, subject=_wider(subject)), chance), chance)
    else:
        changes = {
            "coloured desk": {"desk": _DESKS[chance.integers(len(_DESKS))]},
            "white desk": {"desk": (252, 252, 252)},
            "close": {"subject": subject},
            "notebook": {"subject": subject, "curl": chance.uniform(3, 7)},
        }
        content = take(page, replace(shot, **changes.get(framing, {})), chance)
    return Photo(content, work.errors, work.lines)


def _wider(subject):
    """With room to the right and below, so that the work is not in the middle of the lens."""
    left, top, right, bottom = subject
    return left, top, right + 0.3 * (right - left), bottom + 0.3 * (bottom - top)


def _cropped(content, chance):
    image, output = Image.open(io.BytesIO(content)), io.BytesIO()
    image.crop((0, 0, *(round(side * chance.uniform(0.82, 0.9)) for side in image.size))).save(output, "JPEG")
    return output.getvalue()


def _screenshot(page, subject, chance):
    left, top, right, bottom = (max(round(each * DOTS), 0) for each in subject)
    factor = chance.uniform(4, 8) / DOTS
    shown = cv2.resize(page[top:bottom, left:right], None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA)
    Image.fromarray(shown).save(output := io.BytesIO(), "PNG", compress_level=1, dpi=(144, 144))
    return output.getvalue()


def quick(exercise, mistake=None, seed=0, shot=None, size=(210, 297), diagram_mistake=None, **setting):
    """The bytes of a picture in a given setting."""
    chance, setting = np.random.default_rng(seed), Setting(**setting)
    work = homework(exercise, mistake, chance, setting, size, diagram_mistake=diagram_mistake)
    return photographed(work, setting, shot or Shot(pixels=1600, tilt=15), chance).content
