"""The finished lines of several parts in one figure, so that they can be compared."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import cycle

import numpy as np

from construct.geometry.dimensions import caption
from construct.geometry.plane import Array, Point, lengths
from construct.geometry.shapes import Shape, Spot
from construct.geometry.steps import Construction, Figure, Step

OVERLAID = "overlaid"  # the figure's name
_FINISHED_LINES = ("outline", "curve")
_SETTING = ("centre", "base-circle", "rotation")
_FURTHER_PARTS = ("second-part", "third-part")  # the first keeps its own pen
_TRIED = 120  # points of a line that are tried for its caption


def overlaid(construction: Construction, figures: Mapping[str, str], bare: bool = True) -> Construction | None:
    """`figures` has each part's figure by its letter. Unless `bare`, the first keeps its construction lines."""
    drawn = {
        letter: [shape for _, step in construction.numbered(name) for shape in step.shapes]
        for letter, name in figures.items()
    }
    lines = {
        letter: [shape for shape in shapes if shape.role in _FINISHED_LINES and not isinstance(shape, Spot)]
        for letter, shapes in drawn.items()
    }
    if len(set(figures.values())) < 2 or not all(lines.values()):
        return None
    first, *further = figures
    shapes: list[Shape] = drawn[first]
    if bare:
        shapes = [*(each for each in shapes if each.role in _SETTING and not isinstance(each, Spot)), *lines[first]]
    for letter, role in zip(further, cycle(_FURTHER_PARTS)):
        shapes += [replace(line, role=role) for line in lines[letter]]
    trails = {letter: np.concatenate([line.trail() for line in own]) for letter, own in lines.items()}
    for letter, trail in trails.items():
        others = np.concatenate([other for other in trails.values() if other is not trail])
        shapes.append(caption(_where_apart(trail, others), f"({letter})", "dimension"))
    title = "The parts overlaid"
    figure = Figure(title, construction.figures[figures[first]].unit)
    return Construction({OVERLAID: figure}, [Step(OVERLAID, "outline", title, "", "", "", shapes, finished=True)])


def _where_apart(trail: Array, others: Array) -> list[Point]:
    """The points of a line that are farthest from the other lines, where a leader is in no doubt."""
    tried = trail[:: len(trail) // _TRIED + 1]
    gaps = lengths(tried[:, None] - others[None, :: len(others) // (20 * _TRIED) + 1]).min(axis=1)
    return [Point.of(point) for point in tried[np.argsort(-gaps, kind="stable")[:6]]]
