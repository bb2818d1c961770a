"""A construction's pictures for the printed page, where each is framed to what its step needs.

Frames cost little and pictures much, so a layout tries its sizes on the frames first.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from construct.drawing.fonts import LABEL_SIZE, text_width
from construct.drawing.frame import Frame
from construct.drawing.illustrate import Room, extent, subject_of, tracings_of
from construct.drawing.insets import bordered, inset, inset_frame, marked_out
from construct.drawing.pens import ROLES
from construct.drawing.picture import Picture
from construct.drawing.view import Tracing, View
from construct.geometry.plane import Box, as_rows
from construct.geometry.shapes import Spot
from construct.geometry.steps import Construction, Step

_MOST_ZOOM = 1.35  # of an early step over the finished figure, unless that leaves it small
_SMALL = 0.55  # of the room's height
_STEADY = 1.2  # a strip is not enlarged by less than this
_SHARED = 0.84  # steps share a frame while each has this much of the scale that it could have alone
_SPARE_HEIGHT, _SPARE_WIDTH = 14.0, 30.0  # mm; and while none has more paper than this that it does not need
_CLOSER_HEIGHT = 18.0  # mm more that an enlarged view of a strip may take
_WORTH_ENLARGING = 1.3  # times the scale of the whole
_CLOSEST, _ELBOW_ROOM = 2.2, 1.6  # it is enlarged no more than the first, or the second times what its names need
_PART_OF_STRIP = 0.5  # of a strip's width; a step that needs less is framed alone, so that its words go beside it
_LABEL_GAP = 2.0  # mm between labels on one line
_LOST = 40.0  # mm of paper; if a step's focus is smaller than this, it is enlarged
_LEFT_OVER = 0.8  # how much the crowding of earlier lettering counts
_SHORT_STAGE = 4  # steps
_MOST_COMPARED = 150  # labels, in judging how crowded a step is


@dataclass(frozen=True)
class Panel:
    """How one step is to be shown."""

    frame: Frame
    enlarged: bool  # the frame holds only a part of what has been drawn
    inset: Frame | None
    crowding: float  # the scale that its lettering needs, over the frame's


class Storyboard:
    def __init__(self, construction: Construction) -> None:
        self.construction = construction
        self._tracings = cache(lambda figure, beside: tracings_of(construction, figure, beside))
        self._needs = cache(lambda figure, beside: _needs(self._tracings(figure, beside)))
        self._least_scale = cache(lambda step, detail: _least_scale(*self._span([step])[:2], detail))
        self._clear_scale = cache(lambda step: _clear_scale(*self._span([step])[:2]))
        self._subject = cache(lambda step: subject_of(self._span([step])[0], [self._span([step])[1]]))

    def panels(self, room: Room) -> list[Panel]:
        """One for each step."""
        panels: dict[Step, Panel] = {}
        for name, figure in self.construction.figures.items():
            for beside in (False, True):
                steps = [step for _, step in self.construction.numbered(name) if step.beside == beside]
                if not steps:
                    continue
                needs = {step: self._needs(name, beside)[self._span([step])[1]] for step in steps}
                whole = figure.cropped or Box.joining(needs.values())
                size = room.for_box(whole)
                groups = [(steps, Frame.fitting(whole, *size))] if figure.cropped else _sharing(needs, whole, size)
                for group, frame in groups:
                    panels |= {step: self._panel(step, frame, whole, size[1]) for step in group}
        return [panels[step] for step in self.construction.steps]

    def _panel(self, step: Step, frame: Frame, whole: Box, height: float) -> Panel:
        enlarged = bool(self.construction.figures[step.figure].cropped)
        if step.detail and (detail := inset_frame(step.detail)).scale >= _WORTH_ENLARGING * frame.scale:
            return Panel(frame, enlarged, detail, self._least_scale(step, step.detail) / frame.scale)
        least = self._least_scale(step, None)
        is_lost = step.focus and max(step.focus.width, step.focus.height) * frame.scale < _LOST
        if (least > frame.scale or is_lost) and not (enlarged or step.finished):
            height += _CLOSER_HEIGHT * (frame.width > 2 * frame.height)
            subject = self._subject(step)
            enough = max(_CLOSEST * frame.scale, _ELBOW_ROOM * least, _LOST / max(subject.width, subject.height, 1e-6))
            scale = min(Frame.fitting(subject, frame.width, height).scale, enough)
            if scale > _WORTH_ENLARGING * frame.scale:
                closer = Frame.at_scale(subject, scale, frame.width).slid_into(whole)
                frame, enlarged = closer.trimmed_to(self._in_view(step, closer)), True
        return Panel(frame, enlarged, None, max(least, 0 if enlarged else self._clear_scale(step)) / frame.scale)

    def _in_view(self, step: Step, frame: Frame) -> Box:
        """What has been drawn by the end of a step, as far as it meets a frame."""
        tracings, index, _ = self._span([step])
        boxes = (box for tracing in tracings[: index + 1] for box in tracing.boxes)
        return Box.joining([self._subject(step), *(box for box in boxes if box.meets(frame.window))])

    def pictures(self, panels: Sequence[Panel]) -> list[tuple[Picture, Picture | None]]:
        """For each step, its picture and its inset."""
        sharing: dict[tuple[str, bool, Frame, bool], dict[int, tuple[Step, Panel]]] = {}
        for step, panel in zip(self.construction.steps, panels, strict=True):
            key = step.figure, step.beside, panel.frame, panel.enlarged
            sharing.setdefault(key, {})[self._span([step])[1]] = step, panel
        pictures: dict[Step, tuple[Picture, Picture | None]] = {}
        for (figure, beside, frame, enlarged), shown in sharing.items():
            tracings = self._tracings(figure, beside)
            details = {index: step.detail for index, (step, panel) in shown.items() if panel.inset and step.detail}
            view = View(tracings, list(shown), frame, enlarged, details)
            for index, (step, _) in shown.items():
                picture = view.picture(index, tracings[index].title, step.finished)
                pictures[step] = bordered(picture) if enlarged else picture, None
                if index in details and (closer := inset(self.construction, step)):
                    pictures[step] = marked_out(pictures[step][0], details[index]), bordered(closer)
        return [pictures[step] for step in self.construction.steps]

    def stage(self, steps: Sequence[Step], room: Room) -> Panel:
        """For one picture of several steps, which follow each other in one figure."""
        figure, (_, first, last) = self.construction.figures[steps[0].figure], self._span(steps)
        needs = self._needs(steps[0].figure, self.shows_neighbour(steps))
        box = figure.cropped or Box.joining(needs[first : last + 1])
        frame = Frame.fitting(box, *room.for_box(figure.cropped or Box.joining(needs)))
        return Panel(
            frame, bool(figure.cropped), None, max(self._least_scale(step, None) for step in steps) / frame.scale
        )

    def stage_picture(self, steps: Sequence[Step], panel: Panel, title: str) -> Picture:
        """The work of all the steps is new, and all that they name is lettered."""
        tracings, first, last = self._span(steps)
        own = tracings[first : last + 1]
        together = replace(steps[-1], wording=" ".join(step.wording for step in steps))
        lasting = [shape for tracing in own for shape in tracing.lasting]
        notes = list(own[-1].fleeting)
        earlier = list(tracings[:first])
        if len(own) > 1:  # there is room for each name only once
            lettered = frozenset(
                shape.lettering for each in tracings[: last + 1] if each.step for shape in each.lasting
            )
            unlettered = together.names - lettered
            notes = [shape for each in own for shape in each.fleeting if shape.lettering in unlettered]
            earlier = [each if each.step else replace(each, unnamed=lettered) for each in earlier]
        view = View([*earlier, Tracing("stage", title, lasting, notes, together)], [first], panel.frame, panel.enlarged)
        # With nothing earlier to tell it from, it is clearer in its own pens.
        picture = view.picture(first, title, together.finished or not first)
        return bordered(picture) if panel.enlarged else picture

    def shows_neighbour(self, steps: Sequence[Step]) -> bool:
        """The neighbour takes half the paper, so a long stage goes without it unless it names something there."""
        if not any(step.beside for step in steps):
            return False
        if len(steps) <= _SHORT_STAGE:
            return True
        drawn = {shape.lettering for _, step in self.construction.numbered(steps[0].figure) for shape in step.shapes}
        return any(step.names - drawn for step in steps)

    def _span(self, steps: Sequence[Step]) -> tuple[list[Tracing], int, int]:
        tracings = self._tracings(steps[0].figure, self.shows_neighbour(steps))
        order = [tracing.step for tracing in tracings]
        return tracings, order.index(steps[0]), order.index(steps[-1])


def _needs(tracings: Sequence[Tracing]) -> list[Box]:
    """What each step's picture must hold: its own work and all before, but for the loose ends of centre lines."""
    whole = Box.joining(shape.box for tracing in tracings for shape in (*tracing.lasting, *tracing.fleeting))
    needs: list[Box] = []
    drawn: list[Box] = []
    for tracing in tracings:
        own = [*tracing.boxes, *([extent(tracing.fleeting)] if tracing.fleeting else [])]
        is_finished = tracing.step and tracing.step.finished
        needs.append(Box.joining([*drawn, *own, *(needs if is_finished else ())] or [whole]))
        kept = [box for shape, box in zip(tracing.lasting, tracing.boxes, strict=True) if shape.role != "centre"]
        drawn = [Box.joining([*drawn, *kept])] if kept else drawn
    return needs


def _least_scale(tracings: Sequence[Tracing], index: int, spared: Box | None) -> float:
    """The scale at which most of a step's names can stand beside their points. Those in `spared` do not count."""
    names = step.names if (step := tracings[index].step) else frozenset()
    spots = [
        shape
        for tracing in tracings[: index + 1]
        for shape in tracing.lasting
        if isinstance(shape, Spot) and shape.lettering in names and not (spared and spared.holds(shape.at))
    ]
    spots += [shape for shape in tracings[index].lasting if isinstance(shape, Spot) and shape.lettering and not spared]
    return _parting_scale(spots)


def _clear_scale(tracings: Sequence[Tracing], index: int) -> float:
    """The same for the lettering that earlier steps have left, which matters less."""
    shapes = (shape for tracing in tracings[: index + 1] for shape in tracing.lasting)
    spots = [shape for shape in shapes if isinstance(shape, Spot) and shape.lettering and ROLES[shape.role].label_lasts]
    return _LEFT_OVER * _parting_scale(spots)


def _parting_scale(spots: Sequence[Spot]) -> float:
    spots = list(dict.fromkeys(spots))[:_MOST_COMPARED]
    if len(spots) < 3:
        return 0.0
    points, widths = as_rows(spot.at for spot in spots), np.array([text_width(spot.lettering) for spot in spots])
    across, up = np.abs(points[:, None] - points[None]).transpose(2, 0, 1) + 1e-9
    parting = np.minimum(((widths[:, None] + widths) / 2 + _LABEL_GAP) / across, LABEL_SIZE / up)
    parting[across + up < 1e-6] = 0  # two names for one point take its two sides, at any scale
    return float(np.median(parting.max(axis=1)))


def _sharing(needs: dict[Step, Box], whole: Box, size: tuple[float, float]) -> Iterator[tuple[list[Step], Frame]]:
    """The steps in groups, each with a frame. The frame holds still for as long as it suits."""
    width, height = size
    last = Frame.fitting(whole, width, height)
    is_strip = whole.width > 1.5 * whole.height

    def frame_for(box: Box) -> Frame:
        most = max(_MOST_ZOOM * last.scale, 0 if is_strip else Frame.fitting(box, width, _SMALL * height).scale)
        scale = min(Frame.fitting(box, last.width if is_strip else width, height).scale, most, 4 * last.scale)
        if is_strip and box.width < _PART_OF_STRIP * whole.width:
            return Frame.at_scale(box, scale)
        if is_strip and scale < _STEADY * last.scale:  # it keeps its scale and its place, and loses only height
            return Frame.at_scale(Box(whole.left, box.bottom, whole.right, box.top), last.scale)
        return Frame.at_scale(box, scale, last.width if is_strip else width)

    alone = {step: frame_for(box) for step, box in needs.items()}
    group: list[Step] = []
    for step in needs:
        shared = frame_for(Box.joining(needs[each] for each in (*group, step)))
        suits = all(
            shared.scale >= _SHARED * alone[each].scale
            and shared.height <= alone[each].height + _SPARE_HEIGHT
            and shared.width <= alone[each].width + _SPARE_WIDTH
            for each in (*group, step)
        )
        if not suits:
            yield group, frame_for(Box.joining(needs[each] for each in group))
        group = [*group, step] if suits else [step]
    yield group, frame_for(Box.joining(needs[each] for each in group))
