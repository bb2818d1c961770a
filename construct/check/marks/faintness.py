"""Whether a picture can show a student's light lines. If it cannot, a step that is not seen is not missing."""

from collections.abc import Sequence

import numpy as np

from construct.check.marks.lines import Strip, known_heights
from construct.check.marks.pencil import Pencil
from construct.check.marks.wanted import Rule, spaced
from construct.geometry.plane import Array
from construct.geometry.shapes import Curve

_SAMPLE = 3  # lines from which the weight of the rest may be judged
_NO_ACCIDENT = 0.25  # of the lines; fewer faint ones may be creases, or print that shows through
_CLEAR = 1.6  # times the faintest line that can be told from the grain
_KEPT = 0.03  # of the paper's brightness: JPEG wipes out parts of a fainter line
_GRAINY = 0.04  # of the same: many construction lines are fainter than this
_LIGHTER = 4.0  # how many times lighter than its finished line a construction may well be
_POOL, _POOLED_ROWS = 8, 30  # lines, and places in view along each
_TRACE = 0.075  # of the faintest line; bare paper gives under half of this
_DASHES = 60  # a percentile along a chain line that falls on its dashes


def shows_light_lines(
    pencil: Pencil, tracks: Sequence[Strip], finished: Sequence[Rule], ruling: Sequence[Array]
) -> bool:
    """Going by the student's lines that are seen; or, with too few of those, by the lines that must be there."""
    weights = [each.weight for each in tracks if each.is_there]
    if len(weights) >= _SAMPLE:
        if np.median(weights) >= max(_CLEAR * pencil.faintest, _KEPT):
            return True
        if len(weights) > _NO_ACCIDENT * sum(each.is_there is not None for each in tracks):
            return False
    if pencil.faintest >= _GRAINY or _leave_a_trace(tracks) or _is_bleached(pencil, ruling):
        return False
    heavy = [np.median(heights) for rule in finished if len(heights := known_heights(pencil, rule))]
    return bool(max(heavy, default=1.0) >= _LIGHTER * pencil.faintest)


def _leave_a_trace(tracks: Sequence[Strip]) -> bool:
    """Lines too faint to be seen one by one still darken their places, taken all together."""
    profiles = [
        each.ridges[each.in_view].clip(-each.faintest, each.faintest).mean(axis=0) / each.faintest
        for each in tracks
        if each.in_view.sum() > _POOLED_ROWS and not each.is_there
    ]
    if len(profiles) < _POOL:
        return False
    across, middle = np.array(profiles), len(profiles[0]) // 2
    darker = across[:, middle - 1 : middle + 2].mean(axis=1) - across[:, [0, 1, -2, -1]].mean(axis=1)
    return bool(np.median(darker) > _TRACE)


def _is_bleached(pencil: Pencil, ruling: Sequence[Array]) -> bool:
    """A scanning app that has whitened the sheet's own thin lines away has done the same to the pencil's."""
    rules = [Rule(points, Curve(line)) for line in ruling if len(points := spaced(line)) > 3]
    heights = np.concatenate([[], *(known_heights(pencil, rule) for rule in rules)])
    return bool(len(heights) and np.percentile(heights, _DASHES) < _GRAINY)
