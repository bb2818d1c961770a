"""Practice: the points that a student is asked to find, and what a ruler should read at each.

They follow from a family's targets. One that can ask better questions has a `practice.py` with:

    practice(exercise, part) -> Practice
    remembered_by(exercise, part) -> object, for JSON: all that would change an answer; by default, the givens
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from construct.formats.units import Unit
from construct.geometry.plane import Point
from construct.geometry.shapes import Dot
from construct.geometry.steps import Construction
from construct.problem.exercise import Exercise, Part
from construct.problem.targets import Ground, Plotted, Target, grounds, targets

PENCIL = 1.0  # mm of paper by which careful work may be out
SAME_PLACE = 1e-3  # mm
_NOT_GIVENS = ("title", "problem", "topic", "level", "assumptions", "handout", "vary", "marks")


@dataclass(frozen=True)
class Sought:
    """One point to find."""

    station: int  # counted from 0
    angle: float  # the same as its Dot's in the steps
    at: Point
    value: float  # the typed answer, in millimetres or radians
    foot: Point  # where it is set off from
    top: Point | None = None  # the far end of the line that it must lie on, if it has one
    ask: str = ""  # empty where there is nothing to find
    truth: str = ""
    label: str = ""  # its Dot's, if other Dots may lie in the same place


@dataclass(frozen=True, eq=False)
class Plot:
    """The points of one curve."""

    figure: str
    points: Sequence[Sought]
    quantity: str  # what is typed, as in "Lift"
    unit: Unit
    ruler: str  # what is measured on the drawing, as in "Height on the diagram"
    how: str  # the rest of a sentence that starts with `ruler`
    set_off: str  # names the length from the foot while a point is being placed
    stretch: float = 1.0  # millimetres of drawing for one millimetre, or radian, of a value
    tolerance: float = PENCIL
    is_graph: bool = False  # a value is a height above the foot
    is_guided: bool = False  # the step's words and lines show during its questions, and only its points are kept back
    is_plotted: bool = True  # false for points of the finished line that are only measured


@dataclass(frozen=True, eq=False)
class Practice:
    stations: Sequence[str]  # their names
    plots: Sequence[Plot]
    table: Sequence[Sequence[str]]  # headings, then a row for each station
    known: int = 1  # how many of the table's first columns give no answer away


def practice(exercise: Exercise, part: Part, construction: Construction) -> Practice:
    if exercise.family.has("practice"):
        return exercise.family.gives("practice").practice(exercise, part)
    return _from_targets(exercise, part, construction)


def remembered_by(exercise: Exercise, part: Part) -> object:
    if exercise.family.has("practice") and hasattr(exercise.family.gives("practice"), "remembered_by"):
        return exercise.family.gives("practice").remembered_by(exercise, part)
    return [exercise.name, part.letter, {key: value for key, value in exercise.data.items() if key not in _NOT_GIVENS}]


@dataclass(frozen=True)
class _Series:
    title: str
    figure: str
    points: Sequence[Plotted]
    is_graph: bool

    @property
    def climbs(self) -> bool:
        """Whether it rises evenly from the base line, as a helix does. Its height is then the thing to measure."""
        last = self.points[-1]
        rate = last.at.y / last.angle if last.angle else 0
        return rate > 0 and all(abs(point.at.y - rate * point.angle) < SAME_PLACE for point in self.points)

    @property
    def keys(self) -> list[tuple[float, int]]:
        """Each point's angle, and how many came before it there: a sudden drop has two."""
        seen: Counter[float] = Counter()
        keys = []
        for point in self.points:
            keys.append((angle := round(point.angle, 6), seen[angle]))
            seen[angle] += 1
        return keys


def _from_targets(exercise: Exercise, part: Part, construction: Construction) -> Practice:
    found = list(_series(targets(exercise, part), construction))
    keys = sorted({key for series in found for key in series.keys})
    names: dict[tuple[float, int], str] = {}
    for series in found:
        names = {key: point.label for key, point in zip(series.keys, series.points, strict=True) if point.label} | names
    stations = [names.get(key) or str(index) for index, key in enumerate(keys)]
    ground = {each.figure: each for each in grounds(exercise, part)}
    plots = [
        _plot(series, [keys.index(key) for key in series.keys], stations, exercise.unit, centre, len(found) > 1)
        for series in found
        for centre in [None if series.is_graph or series.climbs else _centre(ground[series.figure], construction)]
    ]
    unit = exercise.unit
    columns = [
        {each.station: f"{each.value / unit.size:.{unit.places - 1}f}" for each in plot.points} for plot in plots
    ]
    rows = [[name, *(column.get(index, "–") for column in columns)] for index, name in enumerate(stations)]
    return Practice(stations, plots, [["Point", *(plot.ruler for plot in plots)], *rows])


def _series(curves: Sequence[Target], construction: Construction) -> Iterator[_Series]:
    """Where a figure has a pitch curve, its points are those that are plotted, and the walls only touch rollers."""
    for figure in dict.fromkeys(target.figure for target in curves):
        own = [target for target in curves if target.figure == figure]
        pitch = [
            Plotted(dot.label, dot.angle, dot.at)
            for dot in _dots(construction, figure)
            if dot.role == "pitch" and dot.angle is not None
        ]
        stations = [station.at for target in own for station in target.stations]
        if any(all((point.at - at).length > SAME_PLACE for at in stations) for point in pitch):
            once = {(round(each.angle, 6), round(each.at.x, 3), round(each.at.y, 3)): each for each in pitch}
            in_order = sorted(once.values(), key=lambda each: each.angle)
            yield _Series("Pitch curve", figure, in_order, own[0].course == "graph")
            continue
        # Both walls of a groove are drawn from the same points.
        for target in {
            tuple(each.at for each in target.stations): target for target in own if target.stations
        }.values():
            yield _Series(target.title, figure, target.stations, target.course == "graph")


def _dots(construction: Construction, figure: str) -> list[Dot]:
    return [shape for _, step in construction.numbered(figure) for shape in step.shapes if isinstance(shape, Dot)]


def _centre(ground: Ground, construction: Construction) -> Dot | None:
    """The first centre or pivot that is named from the start, by the worksheet or by the steps."""
    dots = [*(shape for shape in ground.given if isinstance(shape, Dot)), *_dots(construction, ground.figure)]
    named = [dot for dot in dots if dot.label[:1].isalpha() and not dot.angle]
    return next((dot for ring in ground.rings for dot in named if (dot.at - ring).length < SAME_PLACE), None)


def _plot(
    series: _Series, places: Sequence[int], names: Sequence[str], unit: Unit, centre: Dot | None, titled: bool
) -> Plot:
    """Points are measured from a centre, or else from the base line."""
    datum, highest = centre.label if centre else "the base line", max(point.at.y for point in series.points)
    points = []
    for station, point in zip(places, series.points, strict=True):
        name = point.label if point.label[:1].isalpha() else f"point {point.label or names[station]}"
        foot = centre.at if centre else Point(point.at.x, 0)
        value = (point.at - foot).length
        ask = f"Where is {name}? Touch the place, or type its distance from {datum}." if value > SAME_PLACE else ""
        truth = f"It is {unit.measured(value)} from {datum}."
        top = Point(foot.x, highest) if series.is_graph else None
        points.append(Sought(station, point.angle, point.at, value, foot, top, ask, truth, point.label))
    quantity = f"From {datum}" if centre else "Height"
    ruler = f"{series.title}: {quantity[0].lower()}{quantity[1:]}" if titled else quantity
    way = "in a straight line" if centre else "from the base line"
    how = f"is measured {way} to the point that you plotted, at the size that the steps give."
    return Plot(series.figure, points, quantity, unit, ruler, how, quantity, is_graph=centre is None, is_guided=True)
