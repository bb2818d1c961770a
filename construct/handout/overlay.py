"""The answer with its tolerance band, at the worksheet's scale, to hold behind a drawing against a window.

It has no corner markers and no code, so a photo of it is never taken for a finished worksheet.
"""

from typing import Any

import numpy as np

from construct.check.comparison.compare import right_answers
from construct.check.sheets.layout import Layout, markers, on_page
from construct.check.sheets.planning import lay_out, places_on
from construct.formats.units import number
from construct.handout.pages import render_page
from construct.handout.pdf import to_pdf
from construct.handout.worksheet import furniture, path
from construct.papers import paper_size
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import grounds, targets


def overlay_pdf(exercise: Exercise, part: Part, paper: str = "A4", tolerance: float = 1.0) -> bytes:
    layouts = lay_out(exercise, part, paper)
    pages = [furniture(layout, exercise, part) | _answer(layout, exercise, part) for layout in layouts]
    context = {"size": paper_size(paper), "pages": pages, "tolerance": tolerance, "band": number(tolerance)}
    return to_pdf(render_page("overlay.html", title=f"Overlay: {exercise.title}", **context))


def _answer(layout: Layout, exercise: Exercise, part: Part) -> dict[str, Any]:
    places = places_on(layout, grounds(exercise, part))
    own = [target for target in targets(exercise, part) if target.figure in places]
    curves = [on_page(each.points, *places[each.figure]) for target in own for each in right_answers(target)]
    squares = (np.concatenate([corners, corners[:1]]) for corners in markers(layout.page, layout.number).values())
    return {"curves": path(curves), "squares": path(squares), "turns": any(each.course == "loop" for each in own)}
