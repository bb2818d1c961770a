"""The answer with its tolerance band, at the worksheet's scale, to hold behind a drawing against a window.

It has no corner markers and no code, so a photo of it is never taken for a finished worksheet.
"""

from typing import Any

import numpy as np

from construct.check.sheets.layout import Layout, lay_out, markers
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import number
from construct.geometry.plane import TURN, rows
from construct.handout.pages import render_page
from construct.handout.pdf import to_pdf
from construct.handout.worksheet import furniture, path
from construct.motion.envelope import sweep
from construct.papers import paper_size


def overlay_pdf(exercise: CamExercise, part: CamPart, paper: str = "A4", tolerance: float = 1.0) -> bytes:
    pages = [furniture(layout, exercise, part) | _answer(layout, part) for layout in lay_out(exercise, part, paper)]
    context = {"size": paper_size(paper), "pages": pages, "tolerance": tolerance, "band": number(tolerance)}
    return to_pdf(render_page("overlay.html", title=f"Overlay: {exercise.title}", **context))


def _answer(layout: Layout, part: CamPart) -> dict[str, Any]:
    curves = []
    if layout.centre and part.cam:
        curves.append(part.cam.outline * layout.scale * (1, -1) + tuple(layout.centre))
    if frame := layout.frame:
        angles, lifts, _ = sweep(part.programme, 120)
        curves.append(rows(frame.left + angles / TURN * frame.width, frame.base - lifts * frame.stretch))
    squares = (np.concatenate([corners, corners[:1]]) for corners in markers(layout.page, layout.number).values())
    return {"curves": path(curves), "squares": path(squares)}
