"""A student who learnt from a textbook, and never saw the handout. The pencil is Pillow's, and shares no habit with
the other students'."""

import cv2
import numpy as np
from PIL import Image, ImageDraw

from construct.problem.targets import targets
from tests.pencil.apprentice import blank_sheet
from tests.pencil.camera import Shot, take
from tests.pencil.student import DOTS, spaced
from tests.pencil.textbook import textbook

_FINE = 2  # times the page's resolution


class _Pencil:
    def __init__(self, shape, chance):
        self.chance, self.origin = chance, 0j
        self.image = Image.new("L", (shape[1] * _FINE, shape[0] * _FINE), 255)
        self.draw = ImageDraw.Draw(self.image)
        self.light = (chance.uniform(0.15, 0.3), chance.uniform(115, 180))  # width in mm, and grey
        self.heavy = (chance.uniform(0.45, 0.7), chance.uniform(30, 75))
        self.stray, self.dot = chance.uniform(0.03, 0.25), chance.uniform(0.4, 0.8)
        self.style = str(chance.choice(["dots", "dots", "light dots", "ticks", "crosses", "rings"]))

    def _pixels(self, points):
        return ((self.origin + np.conj(points)) * DOTS * _FINE - 0.5 - 0.5j).view(float).round().tolist()

    def _miss(self):
        return complex(*self.chance.normal(0, self.stray, 2))

    def line(self, points, pen=None):
        """Its two ends miss their places apart."""
        (width, grey), points = pen or self.light, spaced(np.asarray(points, complex), 0.7)
        points = points + np.linspace(self._miss(), self._miss(), len(points)) * (1 if pen is None else 0.5)
        shade = int(grey + self.chance.normal(0, 8))
        self.draw.line(self._pixels(points), shade, round(width * DOTS * _FINE), "curve" if pen else None)

    def point(self, at, way):
        if self.style.endswith("dots"):
            corners = at + self._miss() + self.dot * np.array([-1 + 1j, 1 - 1j])
            self.draw.ellipse(
                self._pixels(corners), int((self.light if "light" in self.style else self.heavy)[1] * 0.8)
            )
        elif self.style == "rings":
            self.line(at + 1.4 * self.dot * np.exp(1j * np.linspace(0, 6.3, 20)))
        else:
            for arm in [1j] if self.style == "ticks" else [np.exp(0.8j), np.exp(-0.8j)]:
                self.line(at + way * arm * np.array([-2, 2]) * (0.3 + self.dot))

    def letter(self, at, text):
        self.draw.text(self._pixels(np.array([at])), text, int(self.light[1] * 0.7), font_size=3 * DOTS * _FINE)

    def on(self, page):
        ink = 1 - cv2.resize(np.asarray(self.image), page.shape[::-1], interpolation=cv2.INTER_AREA) / np.float32(255)
        grain = cv2.resize(self.chance.uniform(0.75, 1.15, (900, 600)).astype(np.float32), page.shape[::-1])
        return (page * (1 - ink * grain).clip(0, 1)).astype(np.uint8)


def textbook_work(exercise, seed):
    """The figure and name of each piece of work on the first page, and the habits in words."""
    record, chance = blank_sheet(exercise)[1], np.random.default_rng(seed)
    figures, habits = textbook(exercise, chance, record)
    work = [(name, what) for name, figure in figures.items() for what in sorted(figure.pieces)]
    return work, f"{habits}, {_Pencil((1, 1), chance).style}"


def outsiders_photo(exercise, seed=0, *, omit=(), shot=None):
    """A photo of the worksheet. `omit` has pieces of `textbook_work`, or is "all"."""
    (page, record), chance = blank_sheet(exercise), np.random.default_rng(seed)
    figures = textbook(exercise, chance, record)[0]
    pencil = _Pencil(page.shape, chance)
    for name, figure in figures.items():
        place = record["figures"][name]
        pencil.origin, scale = complex(*place["origin"]), 1 if name == "diagram" else place["scale"][0]
        kept = {what for what in figure.pieces if omit != "all" and (name, what) not in omit}
        for line in (line for what in sorted(kept) for line in figure.lines[what]):
            pencil.line(line * scale)
        for index, (at, way) in enumerate(each for what in sorted(kept) for each in figure.points[what]):
            pencil.point(at * scale, way)
            if seed % 2:
                pencil.letter(at * scale + 1.5 + 4.5j, str(index % 12))
        for target in (each for each in targets(exercise, exercise.part()) if each.figure == name):
            pencil.line((target.points * place["scale"]) @ (1, 1j), pencil.heavy)
    return take(pencil.on(page), shot or Shot(), chance)
