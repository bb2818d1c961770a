"""The drawing board: the positions found so far, their labels, and the steps."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from construct.families.linkage.hardware import hardware_size
from construct.families.linkage.mechanics.joints import Crank, Joint, Pusher, Slider
from construct.families.linkage.model import Linkage
from construct.formats.units import DEGREE
from construct.formats.wording import all_of
from construct.geometry.instruments import swing
from construct.geometry.plane import UP, Box, Point, as_rows
from construct.geometry.shapes import Dot, Shape
from construct.geometry.steps import Step

FIGURE = "linkage"
_ONE_POINT = 0.02  # mm
_SCRATCH = 7.0  # the length of a compass mark, in hardware sizes
_MOST_LISTED = 12
_MOST_SHARING = 3  # positions that one label lists


def labels(linkage: Linkage, name: str) -> list[str]:
    """For each station. Positions that fall on one point share a label, as in B₁,₁₁; the given one has no number."""
    found = [(station, position[name]) for station, position in zip(linkage.stations, linkage.positions, strict=True)]
    names = [name]
    for station, at in found[1:]:
        alike = [
            other.suffix
            for other, place in found[1:]
            if (place - at).length < _ONE_POINT and bool(other.letter) == bool(station.letter)
        ]
        names.append(name + ",".join(alike[:_MOST_SHARING]) + "…" * (len(alike) > _MOST_SHARING))
    return names


class LinkageBoard:
    """A position is known by its index among the stations."""

    def __init__(self, linkage: Linkage) -> None:
        self.linkage, self.chain, self.unit = linkage, linkage.chain, linkage.unit
        self.stations, self.size = linkage.stations, hardware_size(linkage)
        self.divided = [index for index, station in enumerate(self.stations) if index and not station.letter]
        self.added = [index for index, station in enumerate(self.stations) if station.letter]
        self.steps: list[Step] = []
        self._labels = {joint.name: labels(linkage, joint.name) for joint in self.chain.moving}

    def add(
        self, topic: str, title: str, words: str, why: str, instrument: str, shapes: Sequence[Shape], **more: Any
    ) -> None:
        self.steps.append(Step(FIGURE, topic, title, words, why, instrument, shapes, **more))

    def at(self, name: str, index: int) -> Point:
        return self.linkage.positions[index][name]

    def label(self, name: str, index: int) -> str:
        return self._labels[name][index] if name in self._labels else name

    def run(self, name: str, indices: Sequence[int]) -> str:
        """As in "A₁, A₂ and so on"."""
        names = [f"[{label}]" for label in dict.fromkeys(self.label(name, index) for index in indices)]
        return " and ".join(names) if len(names) < 3 else f"{names[0]}, {names[1]} and so on"

    def each(self, name: str, indices: Sequence[int]) -> str:
        """All of them where they are few enough, so that the picture leaves no label out."""
        names = [f"[{label}]" for label in dict.fromkeys(self.label(name, index) for index in indices)]
        return all_of(names) if len(names) <= _MOST_LISTED else self.run(name, indices)

    def dot(self, name: str, index: int, lettered: bool = True) -> Dot:
        stays_lettered = name in (*self.chain.drives, self.linkage.diagram) and not self.stations[index].letter
        role = "pitch" if name in self.linkage.traced else "station" if stays_lettered else "mark"
        label = self.label(name, index) if lettered else ""
        return Dot(
            self.at(name, index), label, role=role, angle=self.stations[index].phase, side=self.away(name, index)
        )

    def away(self, name: str, index: int) -> Point:
        """The side of a position on which its label is clear of the joint's path."""
        joint, at = self.chain[name], self.at(name, index)
        if isinstance(joint, Crank):
            return at - self.at(joint.centre, index)
        last = len(self.stations) - 1
        course = self.at(name, min(index + 1, last)) - self.at(name, max(index - 1, 0))
        if isinstance(joint, Slider | Pusher):
            return joint.along.square * (1 if course.dot(joint.along) < 0 else -1)
        outward = at - Point.of(self.chain.swept[name].mean(axis=0))
        return course.square * (1 if course.square.dot(outward) > 0 else -1) if course.length else UP

    def scratch(self, centre: Point, through: Point, phase: float | None = None) -> list[Shape]:
        """The short arc that a compass leaves."""
        radius = (through - centre).length
        if radius < self.size:
            return []
        half = min(0.5, _SCRATCH * self.size / 2 / radius)
        return [replace(swing(centre, centre + (through - centre).turned(-half), 2 * half, "mark"), angle=phase)]

    def check(self, name: str, index: int) -> str:
        """A length that the construction of the point did not use."""
        unused = [pivot for pivot in self.chain.pivots if pivot not in self.chain[name].parents]
        origin = next(iter(unused), None)
        start = self.chain.start[origin or name]
        distance = self.unit.measured((self.at(name, index) - start).length)
        return f"{self.label(name, index)} is {distance} from {origin or f'the given position of {name}'}."

    def setting(self, driver: Joint, phase: float) -> str:
        """As finely as it can be set: a crank's direction, or how far a sliding driver has gone."""
        return (DEGREE if isinstance(driver, Crank) else self.unit).measured(self.chain.setting(phase, driver))

    def around(self, name: str) -> Box:
        return Box.around(as_rows(position[name] for position in self.linkage.positions)).grown(5 * self.size)
