"""The first step that went wrong, drawn where it belongs on the student's own drawing."""

from dataclasses import dataclass

import numpy as np
from PIL import Image

from construct.check.marks.examining import StepCheck
from construct.check.marks.marking import Marking
from construct.check.marks.pencil import Pencil
from construct.drawing.frame import Frame
from construct.drawing.pens import ACCENT, Pen
from construct.drawing.picture import Layer, PenStroke, Picture, merged
from construct.drawing.strokes import polyline
from construct.geometry.plane import TURN, Array, Box, rows
from construct.handout.marked import Marked

_LINE, _POINT = Pen(0.4, ACCENT), Pen(0.35, ACCENT)
_SIZE = (150, 110)
_RING = 1.4 * rows(np.cos(np.linspace(0, TURN, 17)), np.sin(np.linspace(0, TURN, 17)))
_SHARPNESS = 7.0  # pixels to the millimetre of the picture
_PAPER = 0.02  # of darkness that is only the paper's grain


@dataclass(frozen=True, eq=False)
class WrongStep:
    check: StepCheck
    shown: Marked | None  # None where no paper was sent

    @property
    def caption(self) -> str:
        what = "is missing" if self.check.status == "missing" else "is not where it belongs"
        return f"Red shows this step, drawn rightly. On your drawing it {what}."


def wrong_step(marking: Marking | None) -> WrongStep | None:
    if marking is None or (step := marking.first_wrong) is None:
        return None
    work = next(each for each in marking.works if each.figure == step.figure)
    if work.pencil is None or not step.places:
        return WrongStep(step, None)
    others = [place for each in marking.steps if each.figure == step.figure for place in each.right_places]
    box = Box.around(np.concatenate([*step.places, *work.lines, *others]))
    frame = Frame.fitting(box.grown(0.06 * max(box.width, box.height)), *_SIZE)
    strokes = [_stroke(frame.points(place)) for place in step.places]
    layers = [Layer("step", step.title, merged(strokes))]
    picture = Picture(frame.width, frame.height, layers, f"Your drawing, with step {step.step} drawn over it")
    return WrongStep(step, Marked(picture, _paper(work.pencil, frame)))


def _stroke(place: Array) -> PenStroke:
    if len(place) == 1:
        return PenStroke(_POINT, polyline(place + _RING))
    return PenStroke(_LINE, polyline(np.concatenate([place[:-1:2], place[-1:]])))


def _paper(pencil: Pencil, frame: Frame) -> Image.Image:
    window = frame.window
    across = np.linspace(window.left, window.right, round(frame.width * _SHARPNESS))
    down = np.linspace(window.top, window.bottom, round(frame.height * _SHARPNESS))
    darkness = pencil.at(across + 1j * down[:, None])
    # Light construction lines are what this picture is for, so they are deepened.
    return Image.fromarray((255 * (1 - 1.5 * (darkness - _PAPER)).clip(0, 1)).astype(np.uint8))
