"""A picture for every step of a construction, and the finished drawing of each figure."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from construct.drawing.frame import Frame
from construct.drawing.pens import ROLES
from construct.drawing.picture import Layer, Picture
from construct.drawing.strokes import strokes_of
from construct.drawing.view import Tracing, View
from construct.geometry.plane import Box
from construct.geometry.shapes import Circle, Shape, Spot
from construct.geometry.steps import Construction

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Room:
    """The paper that a step's picture may take, in millimetres."""

    wide: tuple[float, float]  # for a figure much wider than it is high
    square: tuple[float, float]
    strip: float = 0  # the height for a very wide figure, if less

    def for_box(self, box: Box) -> tuple[float, float]:
        if box.width < 1.5 * box.height:
            return self.square
        width, height = self.wide
        # A strip that is only a little too high is reduced, so that one more goes on the page.
        return width, self.strip if box.height / box.width * width < 1.2 * self.strip else height


SCREEN = Room((128, 100), (122, 128))  # narrow, so that lettering can still be read on a phone
FILE = Room((200, 110), (170, 170))


def tracings_of(construction: Construction, figure: str, beside: bool = False) -> list[Tracing]:
    """A figure's layers. Its neighbour and the projectors from it show only if `beside`."""
    neighbour = construction.figures[figure].neighbour
    tracings = [Tracing("neighbour", "Beside it", neighbour)] if beside else []
    if backdrop := construction.figures[figure].backdrop:
        tracings.append(Tracing("backdrop", "Already drawn", backdrop))
    for number, step in construction.numbered(figure):
        shapes = [shape for shape in step.shapes if beside or not (neighbour and shape.role == "projector")]
        lasting = [shape for shape in shapes if not ROLES[shape.role].fleeting]
        fleeting = [shape for shape in shapes if ROLES[shape.role].fleeting]
        tracings.append(Tracing(f"step-{number:02}", f"{number}. {step.title}", lasting, fleeting, step))
    return tracings


def extent(shapes: Iterable[Shape]) -> Box:
    return Box.joining(shape.box for shape in shapes)


def step_pictures(construction: Construction, room: Room = FILE, progress: Progress | None = None) -> list[Picture]:
    """One picture for each step, in order. The steps of a figure share one frame, so that they can be played."""
    pictures: dict[object, Picture] = {}
    for name, figure in construction.figures.items():
        for beside in (False, True) if figure.neighbour else (False,):
            tracings = tracings_of(construction, name, beside)
            shown = [index for index, tracing in enumerate(tracings) if tracing.step and tracing.step.beside == beside]
            for view in _views(tracings, shown, room, figure.cropped) if shown else ():
                for index in view.shown:
                    step = tracings[index].step
                    assert step
                    pictures[step] = view.picture(index, tracings[index].title, step.finished)
                if progress:
                    progress(len(pictures), len(construction.steps))
    return [pictures[step] for step in construction.steps]


def _views(tracings: list[Tracing], shown: list[int], room: Room, cropped: Box | None) -> Iterable[View]:
    """One frame for all the steps, but for those too crowded in it, which are enlarged."""
    whole = cropped or extent(shape for tracing in tracings for shape in (*tracing.lasting, *tracing.fleeting))
    width, height = room.for_box(whole)
    # A figure with only a step or two brings its heading onto the page with them.
    frame = Frame.fitting(whole, width, height * (0.88 if len(shown) < 3 and height > room.wide[1] else 1))
    if cropped:
        yield View(tracings, shown, frame, enlarged=True)
        return
    groups: dict[object, list[int]] = {}
    for index in shown:
        if (step := tracings[index].step) and not step.finished:
            groups.setdefault(step.focus or index, []).append(index)
    # With this many steps the trial would be slow, and its result is not in doubt.
    trial = View(tracings, shown, frame) if len(shown) < 40 else None
    height = max(height, room.wide[1])
    remaining = list(shown)
    for group in groups.values():
        if trial is None or max(map(trial.strain, group)) >= 2 or _has_speck(tracings[group[0]], frame):
            closer = Frame.fitting(subject_of(tracings, group), frame.width, min(height, frame.height + 30), True)
            if closer.scale > 1.25 * frame.scale:
                yield View(tracings, group, closer.slid_into(whole), enlarged=True)
                remaining = [index for index in remaining if index not in group]
    if remaining:
        yield trial if trial and remaining == shown else View(tracings, remaining, frame)


def _has_speck(tracing: Tracing, frame: Frame) -> bool:
    """Whether a step that can be enlarged draws a circle too small to show its divisions."""
    circles = (shape for shape in tracing.lasting if isinstance(shape, Circle))
    return bool(tracing.step and tracing.step.focus) and any(each.radius * frame.scale < 4.5 for each in circles)


def subject_of(tracings: Sequence[Tracing], group: list[int]) -> Box:
    """All that some steps draw or name."""
    steps = [step for index in group if (step := tracings[index].step)]
    names = frozenset().union(*(step.names for step in steps))
    named = [shape for tracing in tracings[: group[-1]] for shape in tracing.lasting if shape.lettering in names]
    drawn = [shape for index in group for shape in (*tracings[index].lasting, *tracings[index].fleeting)]
    boxes = [*(shape.box for shape in (*named, *drawn)), *(step.focus for step in steps if step.focus)]
    return Box.joining(boxes or [box for tracing in tracings for box in tracing.boxes])


def finished_tracings(construction: Construction, figure: str, beside: bool = False) -> list[Tracing]:
    """A figure's layers with nothing fleeting, and no instruction whose names must show."""
    tracings = [replace(tracing, fleeting=()) for tracing in tracings_of(construction, figure, beside)]
    return [*tracings[:-1], replace(tracings[-1], step=None)]


def finished_picture(tracings: Sequence[Tracing], frame: Frame, title: str = "") -> Picture:
    return View(tracings, [len(tracings) - 1], frame).picture(len(tracings) - 1, title, finished=True)


def _by_role(tracings: Sequence[Tracing]) -> list[Tracing]:
    """The same shapes with one layer for each role, as a CAD program would hold them."""
    shapes = [shape for tracing in tracings for shape in tracing.lasting]
    layers = [Tracing(role, role.capitalize(), [shape for shape in shapes if shape.role == role]) for role in ROLES]
    return [layer for layer in layers if layer.lasting]


def finished_drawing(
    construction: Construction, figure: str, size: tuple[float, float] | None = None, beside: bool = False
) -> Picture:
    """A finished figure at true scale, or fitted to a size of paper."""
    tracings = finished_tracings(construction, figure, beside)
    box = construction.figures[figure].cropped or extent(shape for tracing in tracings for shape in tracing.lasting)
    frame = Frame.fitting(box, *size) if size else Frame.at_scale(box, 1)
    lettering = finished_picture(tracings, frame, construction.figures[figure].title)
    layers = [
        Layer(layer.name, layer.title, strokes_of(layer.lasting, frame, "finished")) for layer in _by_role(tracings)
    ]
    return replace(lettering, layers=[*(layer for layer in layers if layer.strokes), lettering.layers[-1]])


def bare_drawing(construction: Construction, figure: str, size: tuple[float, float], named: bool = False) -> Picture:
    """The result alone, with no construction lines: for a preview. If `named`, its centres and joints are lettered."""
    drawn = [shape for _, step in construction.numbered(figure) for shape in step.shapes]
    kept = {name for name, role in ROLES.items() if role.essential} - {"pitch-curve", "dimension", "warning"}
    lines = [shape for shape in drawn if not isinstance(shape, Spot)]
    shapes = [shape for shape in lines if shape.role in {*kept, "hatching", "centre"}] or lines
    names = [shape for shape in drawn if named and shape.role == "centre-point" and shape.lettering]
    shapes += names if len(names) > 1 else []  # one centre needs no name
    title = construction.figures[figure].title
    return finished_picture([Tracing("drawing", title, shapes)], Frame.fitting(extent(shapes), *size), title)
