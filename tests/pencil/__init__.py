"""Simulated photos of hand drawings. Like a user, it knows a sheet only by its picture and by `sheet --json`."""

import math
from dataclasses import dataclass

import cv2
import numpy as np
import pypdfium2

from construct.handout.worksheet import sheet_record
from tests.pencil.camera import Shot, take
from tests.pencil.cams import MISTAKES, design_of, distance, mistaken
from tests.pencil.student import DOTS, Student, spaced

__all__ = ["MISTAKES", "Photo", "Shot", "photo_of", "plain_photo", "rendered", "worksheet_photo"]


@dataclass(frozen=True)
class Photo:
    content: bytes
    errors: dict[str, float]  # of each figure that was drawn, in mm of paper
    lines: dict[str, np.ndarray]  # where the pencil really went, from the figure's origin


def rendered(pdf, page=0):
    """One page of a PDF, as the simulator takes it."""
    with pypdfium2.PdfDocument(pdf) as document:
        bitmap = document[page].render(scale=DOTS * 25.4 / 72, grayscale=True)
        return bitmap.to_numpy().reshape(bitmap.height, bitmap.width).copy()


def photo_of(page, exercise, mistake=None, seed=0, **more):
    """The JPEG of a `rendered` worksheet page, drawn rightly, with one of MISTAKES, or left "blank"."""
    return worksheet_photo(page, exercise, mistake, seed, **more).content


def worksheet_photo(
    page, exercise, mistake=None, seed=0, *, shot=None, part=None, paper="A4", number=1, figures=None, printed=1.0
):
    """`mistake` may be two, joined by "+". On a page `printed` smaller, the student still draws true to size."""
    chance, part = np.random.default_rng(seed), exercise.part(part)
    record, student = sheet_record(exercise, part, paper), Student(page.shape, chance)
    middle, frame = complex(*record["page"]) / 2, record["diagram"]
    if printed != 1:
        shrink = cv2.getRotationMatrix2D((middle.real * DOTS - 0.5, middle.imag * DOTS - 0.5), 0, printed)
        page = cv2.warpAffine(page, shrink, page.shape[::-1], borderValue=255)
    figures = () if mistake == "blank" else figures or ("cam", "diagram")
    right, drawn, slip = _designs(exercise, part, mistake, chance)
    pairs = {}
    if "cam" in figures and number == 1 and record["centre"]:
        student.origin = middle + (complex(*record["centre"]) - middle) * printed
        pairs["cam"], slip = _draw_cam(student, right, drawn, slip, record["scale"], exercise.divisions), None
    if "diagram" in figures and number == frame["page"]:
        student.origin = middle + (complex(*frame["origin"]) - middle) * printed

        def diagram(design, parts=None):
            angles, lifts = design.motion(parts)
            return angles / 360 * frame["width"] * printed + 1j * lifts / part.lift_unit.size * frame["lift_scale"]

        student.construct_diagram(diagram(drawn, exercise.divisions))
        pairs["diagram"] = student.line_in(diagram(drawn), slip if slip != "incomplete" else None, 0.0), diagram(right)
    return _photo(student.on(page), pairs, shot, chance)


def plain_photo(exercise, mistake=None, seed=0, *, shot=None, size=(210, 297), scale=1.0):
    """The cam alone, anywhere on a bare page and turned any way. Its errors are measured before that turn."""
    chance = np.random.default_rng(seed)
    page = np.full((round(size[1] * DOTS), round(size[0] * DOTS)), 255, np.uint8)
    student = Student(page.shape, chance)
    right, drawn, slip = _designs(exercise, exercise.part(), mistake, chance)
    room = max(size[0] / 2 - np.abs(drawn.pitch()[0]).max() * scale - drawn.roller * scale - 10, 0)
    student.origin = complex(*size) / 2 + complex(chance.uniform(-room, room), chance.uniform(-40, 40))
    student.letter(complex(20 - student.origin.real, student.origin.imag - 18), "Cam profile, sheet 4")
    student.turn = np.exp(1j * chance.uniform(0, math.tau))
    pairs = {} if mistake == "blank" else {"cam": _draw_cam(student, right, drawn, slip, scale, exercise.divisions)}
    return _photo(student.on(page), pairs, shot, chance)


def _designs(exercise, part, mistake, chance):
    right = drawn = design_of(exercise, part)
    for name in mistake.split("+") if mistake else ():
        drawn = mistaken(drawn, name, chance)
    return right, drawn, mistake


def _draw_cam(student, right, drawn, slip, scale, parts):
    answer, outline, chance = right.outline() * scale, drawn.outline() * scale, student.chance
    student.construct_cam(drawn, scale, parts)
    if chance.random() < 0.5:
        # The right answer, rubbed out under a wrong one, is what would tempt a tracer.
        attempt = spaced(answer if drawn != right else answer * chance.uniform(0.92, 1.1) * np.exp(0.2j))
        student.rub_out(
            np.roll(attempt[:-1], chance.integers(len(attempt)))[: int(len(attempt) * chance.uniform(0.3, 1))]
        )
    return student.line_in(outline, slip), answer


def _photo(page, pairs, shot, chance):
    errors = {figure: distance(line, answer) for figure, (line, answer) in pairs.items()}
    return Photo(take(page, shot or Shot(), chance), errors, {figure: pair[0] for figure, pair in pairs.items()})


def on_letter(work, from_top, margin):
    """An A4 page as it comes out at actual size on Letter, less `from_top` mm and the printer's `margin`."""
    width, height, top, rim = (round(each * DOTS) for each in (215.9, 279.4, from_top, margin))
    paper, left = np.full((height, width), 255, np.uint8), (width - work.shape[1]) // 2
    paper[rim : height - rim, left : left + work.shape[1]] = work[top + rim : top + height - rim]
    return paper
