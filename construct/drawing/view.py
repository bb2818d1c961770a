"""Some steps of one figure, seen through one frame: their layers and their lettering."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from construct.drawing.frame import Frame
from construct.drawing.ink import InkMap, ink_of
from construct.drawing.ladder import ladder
from construct.drawing.pens import ACCENT, DARK, INK, ROLES, Age, Pen
from construct.drawing.picture import Label, Layer, PenStroke, Picture, merged
from construct.drawing.placement import Placed, Request, place
from construct.drawing.strokes import arrowhead, polyline, rectangle, strokes_of
from construct.geometry.plane import Box
from construct.geometry.shapes import Dot, Shape, Spot, Text
from construct.geometry.steps import Step

_BACKING = Pen(0, fill="#ffffff", opacity=0.8)


@dataclass(frozen=True, eq=False)
class Tracing:
    """One layer's shapes, split by whether they outlast their step."""

    name: str
    title: str
    lasting: Sequence[Shape]
    fleeting: Sequence[Shape] = ()
    step: Step | None = None  # None for what was there before any step
    unnamed: frozenset[str] = frozenset()  # lettering of its own that no step means, though one names the like

    @cached_property
    def boxes(self) -> list[Box]:
        return [shape.box for shape in self.lasting]

    def within(self, window: Box) -> "Tracing":
        lasting = [shape for shape, box in zip(self.lasting, self.boxes, strict=True) if box.meets(window)]
        return replace(self, lasting=lasting, fleeting=[shape for shape in self.fleeting if shape.box.meets(window)])


class View:
    """`shown` says which tracings get a picture, by index. Later tracings lie on top of earlier ones.

    `insets` has, for some of them, a part that is lettered in a picture of its own and so not here.
    If `laddered`, the last step's points may be named in a column beside them.
    """

    def __init__(
        self,
        tracings: Sequence[Tracing],
        shown: Sequence[int],
        frame: Frame,
        enlarged: bool = False,
        insets: Mapping[int, Box] | None = None,
        laddered: bool = False,
    ) -> None:
        self._insets = insets or {}
        self.tracings, self.shown, self.frame, self.enlarged = tracings[: max(shown) + 1], shown, frame, enlarged
        self._seen = [tracing.within(frame.window) for tracing in self.tracings] if enlarged else self.tracings
        self._strokes = lru_cache(None)(self._draw)
        self._ink = [ink_of(tracing.lasting, frame) for tracing in self._seen]
        ink_map = lru_cache(16)(self._ink_map)
        self.requests = self._requests()
        own = [request for request in self.requests if laddered and request.exact and request.first == max(shown)]
        rungs = ladder(own, frame)
        rest = [request for request in self.requests if not (rungs and request in own)]
        self.placed = place(rest, frame, lambda request: ink_map(request.wanted.bit_length() - 1), rungs)

    def _ink_map(self, last: int) -> InkMap:
        return InkMap(
            np.concatenate([*self._ink[: last + 1], ink_of(self.tracings[last].fleeting, self.frame)]), self.frame
        )

    def _requests(self) -> list[Request]:
        everywhere = sum(1 << index for index in self.shown)
        naming: dict[str, int] = {}
        for index in self.shown:
            for name in step.names if (step := self.tracings[index].step) else ():
                naming[name] = naming.get(name, 0) | 1 << index
        requests: dict[object, Request] = {}
        for first, tracing in enumerate(self.tracings):
            own, onwards = everywhere & 1 << first, everywhere >> first << first
            for shape in (*tracing.lasting, *tracing.fleeting):
                if not isinstance(shape, Spot) or not (request := self._request(shape, first)):
                    continue
                role = ROLES[shape.role]
                request.needed = naming.get(request.text, 0) & (own if role.fleeting else onwards)
                request.needed *= request.text not in tracing.unnamed
                request.needed |= own if request.leader or role.insistent else 0
                request.wanted = request.needed | own | (onwards if role.label_lasts else 0)
                elsewhere = sum(1 << index for index, part in self._insets.items() if part.holds(shape.at))
                request.needed, request.wanted = request.needed & ~elsewhere, request.wanted & ~elsewhere
                # A point that is marked again keeps the one label.
                same = requests.setdefault((request.text, round(shape.at.x, 6), round(shape.at.y, 6)), request)
                same.needed, same.wanted = same.needed | request.needed, same.wanted | request.wanted
        return [request for request in requests.values() if request.wanted]

    def _request(self, shape: Spot, first: int) -> Request | None:
        text = shape if isinstance(shape, Text) else Text(shape.at, shape.lettering)
        places = [at for at in (shape.at, *text.others) if self.frame.window.holds(at)]
        if not shape.lettering or not places:
            return None
        sides = [at - text.about if text.about else shape.side for at in places]
        anchors = [self.frame.point(at) for at in places]
        role, exact = ROLES[shape.role], isinstance(shape, Dot)
        shy = exact or shape.role == "degree"
        return Request(shape.lettering, anchors, sides, text.leader, first, exact, role.aligned, role.quiet, shy)

    def strain(self, index: int) -> int:
        """How many of a step's own names are missing, or had to be set away from their points."""
        step, beside = 1 << index, {p.request: p.shown for p in self.placed if p.leader_from is None}
        return sum(
            not beside.get(request, 0) & step
            for request in self.requests
            if request.exact and request.wanted & step and (request.needed & step or request.first == index)
        )

    def _draw(self, index: int, age: Age, fleeting: bool) -> list[PenStroke]:
        tracing = self._seen[index]
        return strokes_of([*tracing.lasting, *(tracing.fleeting if fleeting else ())], self.frame, age)

    def picture(self, index: int, title: str = "", finished: bool = False) -> Picture:
        """The drawing as it stands after one tracing, with the lettering on a layer of its own."""
        layers = []
        for place_in_pile, tracing in enumerate(self.tracings[: index + 1]):
            age: Age = "finished" if finished else "new" if place_in_pile == index else "earlier"
            layers.append(Layer(tracing.name, tracing.title, self._strokes(place_in_pile, age, age == "new")))
        layers.append(self._lettering(index, finished))
        frame = self.frame
        return Picture(frame.width, frame.height, layers, title, frame.scale, frame.origin, self.enlarged)

    def _lettering(self, index: int, finished: bool) -> Layer:
        strokes, labels = [], []
        for placed in self.placed:
            if placed.shown & 1 << index:
                request = placed.request
                colour = INK if request.needed & 1 << index or (finished and not request.exact) else DARK
                if request.first == index and not finished:
                    colour = DARK if request.quiet else ACCENT
                labels.append(Label(request.text, placed.centre, colour))
                strokes += [*_leader(placed, colour), PenStroke(_BACKING, rectangle(_backing(labels[-1])))]
        return Layer("lettering", "Lettering", merged(strokes), labels)


def _backing(label: Label) -> Box:
    return label.box.grown(0.2)


def _leader(placed: Placed, colour: str) -> list[PenStroke]:
    if placed.leader_from is None:
        return []
    pen, start, end = Pen(0.13, colour), placed.leader_from, placed.leader_to
    head = [arrowhead(start, end, pen)] if placed.request.leader else []
    return [PenStroke(pen, polyline([start, end])), *head]
