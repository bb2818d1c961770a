"""Figures as results, with no construction lines: for thumbnails, and to stand beside a step."""

from collections.abc import Sequence

from construct.drawing.frame import Frame
from construct.drawing.illustrate import extent, finished_picture, tracings_of
from construct.drawing.pens import ROLES
from construct.drawing.picture import Picture
from construct.drawing.view import Tracing
from construct.geometry.plane import DOWN, UP, Point
from construct.geometry.shapes import Dot, Line, Shape, Spot, Text
from construct.problem.givens import givens
from construct.problem.practice import SAME_PLACE
from construct.website.tutorial import Tutorial

_REMARKS = ("dimension", "rotation", "warning")
_KEPT_TOO = ("hatching", "base-circle", "hidden")
_NUMBERING = ("station", "tick")


def overview(tutorial: Tutorial, figure: str) -> list[Shape]:
    """The finished line and what it works with, over the plotted points and their lines."""
    drawn = [shape for tracing in tracings_of(tutorial.construction, figure) for shape in tracing.lasting]
    numbers = [shape for shape in reversed(drawn) if isinstance(shape, Spot) and shape.role in _NUMBERING]
    shapes: list[Shape] = []
    for plot, point in tutorial.points(figure):
        if point.top:
            shapes.append(Line(point.foot, point.top if plot.is_graph else point.at))
        shapes.append(Dot(point.at, role="ordinate" if plot.is_graph else "pitch"))
        if plot.is_graph and (number := _lettering_at(point.foot, numbers) or _lettering_at(point.top, numbers)):
            shapes.append(Text(point.foot, number, role="tick", side=DOWN))
    return shapes + ([shape for shape in drawn if _is_result(shape)] or drawn) + _given_names(tutorial, drawn)


def _given_names(tutorial: Tutorial, drawn: Sequence[Shape]) -> list[Shape]:
    """The points that the list of givens speaks of, such as a linkage's joints."""
    # As in "Pivot O" and "Crank OA".
    words = [word for name, _ in givens(tutorial.exercise, [tutorial.part]) for word in name.split() if word.isupper()]
    spots = [each for each in reversed(drawn) if isinstance(each, Spot) and each.lettering.isupper()]
    first = {each.lettering: each for each in spots if any(each.lettering in word for word in words)}
    return [
        Text(spot.at, name, role="value", side=spot.side if spot.side.length else UP) for name, spot in first.items()
    ]


def _lettering_at(place: Point | None, spots: Sequence[Spot]) -> str:
    return next((spot.lettering for spot in spots if place and (spot.at - place).length < SAME_PLACE), "")


def _is_result(shape: Shape) -> bool:
    is_kept = (ROLES[shape.role].essential and shape.role not in _REMARKS) or shape.role in _KEPT_TOO
    return is_kept and not isinstance(shape, Spot)


def picture_of(shapes: Sequence[Shape], size: tuple[float, float], title: str = "", margin: float = 0) -> Picture:
    frame = Frame.fitting(extent(shapes).grown(margin), *size)
    return finished_picture([Tracing("drawing", title, shapes)], frame, title)


def thumbnail(tutorial: Tutorial, size: tuple[float, float] = (84, 66), figure: str | None = None) -> Picture:
    figure = figure or tutorial.finished.main
    shapes = [shape for shape in overview(tutorial, figure) if not isinstance(shape, Text)]
    return picture_of(shapes, size, f"{tutorial.construction.figures[figure].title}: {tutorial.exercise.title}")
