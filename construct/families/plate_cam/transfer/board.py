"""The cam's drawing in progress: what has been drawn so far, for the next step to work from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from construct.families.plate_cam.facing import Facing
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise
from construct.formats.units import Unit, number
from construct.formats.wording import all_of, sense
from construct.geometry.instruments import swing
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, UP, Point, lengths
from construct.geometry.shapes import Circle, Dot, Line, Shape, Text
from construct.geometry.steps import Step
from construct.motion.stations import Station, Stations
from construct.motion.wording import segment_name

_MOST_BATCHES = 5


@dataclass(frozen=True)
class Batch:
    """Stations that are carried over in one step."""

    name: str
    segments: tuple[int, ...]
    stations: list[Station]


@dataclass(eq=False)
class Board:
    exercise: CamExercise
    cam: Cam
    stations: Stations
    steps: list[Step] = field(default_factory=list)
    feet: dict[float, Point] = field(default_factory=dict)  # by cam angle: where the lift would be 0
    rays: dict[float, Line] = field(default_factory=dict)  # by cam angle: the follower's axis or arm
    points: dict[Station, Point] = field(default_factory=dict)  # on the pitch curve

    @property
    def unit(self) -> Unit:
        return self.exercise.unit

    @property
    def size(self) -> float:
        """The radius of the follower's highest position: what overshoots and gaps are in proportion to."""
        return self.cam.trace(self.cam.programme.height).length

    @property
    def facing(self) -> Facing:
        return Facing(self.cam.bearing)

    @property
    def against(self) -> int:
        """The way the follower goes round the still cam."""
        return -self.cam.turn

    @property
    def prime(self) -> Circle:
        return Circle(ORIGIN, self.cam.prime_radius)

    @property
    def prime_name(self) -> str:
        """What the circle of the trace point's lowest position is called."""
        if math.isclose(self.cam.prime_radius, self.cam.base_radius):
            return "base circle"
        return "prime circle" if self.cam.follower.radius else "starting circle"

    def add(
        self, topic: str, title: str, wording: str, why: str, instrument: str, shapes: Sequence[Shape], **more: Any
    ) -> None:
        self.steps.append(Step("cam", topic, title, wording, why, instrument, shapes, **more))

    def plot(self, station: Station, point: Point) -> Dot:
        """Record a point of the pitch curve."""
        self.points[station] = point
        return Dot(point, station.letter, role="pitch", angle=station.angle, side=point)

    def centre_lines(self) -> list[Shape]:
        reach = self.cam.base_radius * 1.12 + self.cam.follower.radius
        lines = [Line(way * reach, way * -reach, role="centre") for way in (LEFT, DOWN)]
        return [*lines, Dot(ORIGIN, "O", role="centre-point", side=DOWN + LEFT)]

    def batches(self) -> list[Batch]:
        """The stations not yet plotted, a stroke at a time, or several where there are many."""
        programme = self.cam.programme
        strokes = [index for index, segment in enumerate(programme.segments) if segment.law]
        groups = [group.tolist() for group in np.array_split(strokes, min(len(strokes), _MOST_BATCHES))]
        starts = [0, *(group[0] for group in groups[1:])]
        batches, taken = [], set(self.points)
        for group, start, end in zip(groups, starts, [*starts[1:], len(programme.segments)], strict=True):
            # The station before a stroke goes with it; so does the rest of a dwell after it.
            own = [station for index in range(start, end) for station in self.stations.by_segment[index]]
            if end < len(programme.segments) and programme.segments[end - 1].law is None:
                own.pop()
            own = [station for station in dict.fromkeys(map(self.stations.on_cam, own)) if station not in taken]
            taken.update(own)
            names = [segment_name(programme, index) for index in group]
            name = all_of(names) if len(names) < 3 else f"{names[0]} to {names[-1]}"
            batches.append(Batch(name, tuple(group), own))
        return [batch for batch in batches if batch.stations]

    def _clear_place(self) -> tuple[float, float]:
        """A direction and radius just outside the drawing, where it leaves most room."""
        guide = self.cam.follower.guide
        if isinstance(guide, Arm):
            return math.radians(90 + 45 * guide.side), 1.2 * max(guide.distance, self.size)
        if not self.stations.marks:  # the maximum circle is drawn, which leaves only the corners
            return math.radians(135), 1.22 * self.size + 0.6 * self.cam.follower.radius
        curve = self.cam.pitch_curve(self.size / 500)
        radii, directions = lengths(curve), np.arctan2(curve[:, 1], curve[:, 0])

        def extent(direction: float) -> float:
            return float(radii[np.cos(directions - direction) > math.cos(0.5)].max(initial=self.cam.prime_radius))

        ways = map(math.radians, (-45, -135, 20, 160, -15, -165, -90))
        direction = min(ways, key=lambda way: round(extent(way), 1))
        return direction, extent(direction) + self.cam.follower.radius + 0.14 * self.size

    def rotation_arrow(self, role: str, outside: float = 0) -> list[Shape]:
        direction, radius = self._clear_place()
        radius = max(radius, outside)
        half = min(0.35, 0.22 * self.size / radius) * self.cam.turn
        arrow = swing(ORIGIN, Point.polar(radius, direction - half), 2 * half, role, "end")
        words = f"{number(self.exercise.rpm)} rpm" if self.exercise.rpm else "rotation"
        outward = (UP if math.sin(direction) > 0 else DOWN) + (RIGHT if math.cos(direction) > 0 else LEFT) * 0.5
        places = [arrow.point(direction + half * share) for share in (0, 1, -1)]
        return [arrow, Text(places[0], words, tuple(places[1:]), role=role, side=outward)]

    @property
    def inversion(self) -> str:
        return (
            f"The cam turns {sense(self.cam.turn)}. You hold it still and take the follower round it instead, "
            f"which is {sense(self.against)}."
        )
