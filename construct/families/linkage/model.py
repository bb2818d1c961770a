"""A linkage as an exercise: its chain, what is asked of it, and what follows from those."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from construct.drawing.scales import drawable
from construct.families.linkage.constructed import Position, positions
from construct.families.linkage.mechanics.chain import Chain
from construct.families.linkage.mechanics.joints import Carried, Joint, Places
from construct.families.linkage.mechanics.links import Link, guard_line, links_of, swept_hull
from construct.families.linkage.mechanics.outputs import Output, outputs_of
from construct.families.linkage.stations import HALF_TOLERANCE, LinkageStation, Plot, divisions_of, refined, straying
from construct.formats.units import Unit
from construct.geometry.plane import TURN, Array, rows
from construct.problem.exercise import Exercise, Part

_BOARD = 400.0  # mm; a larger linkage is drawn to a scale
_LEAST_DRAWN = 45.0  # mm; and so is a smaller one


@dataclass(frozen=True, eq=False)
class Linkage(Part):
    given: tuple[Joint, ...]  # as they were read
    chain: Chain
    unit: Unit
    traced: tuple[str, ...]
    diagram: str | None = None  # the slider whose displacement is drawn
    guard: float | None = None  # the clearance
    shows_dead_centres: bool = False
    asked_divisions: int | None = None
    adds_positions: bool = True
    base_line: float = 144.0  # mm of the diagram for the whole cycle

    @cached_property
    def size(self) -> float:
        return max(self.chain.box.width, self.chain.box.height)

    @cached_property
    def links(self) -> list[Link]:
        return links_of(self.chain)

    def carrier(self, joint: Carried) -> Link:
        return next(link for link in self.links if (link.first, link.second) == joint.on)

    @cached_property
    def outputs(self) -> list[Output]:
        return outputs_of(self.chain)

    @cached_property
    def output(self) -> Output | None:
        """The one that the question is about: the diagram's slider, or the last slider, or the last lever."""
        driven = [each for each in self.outputs if each.joint == self.diagram or each.joint not in self.chain.drives]
        return max(reversed(driven), key=lambda each: (each.joint == self.diagram, not each.pivot), default=None)

    @cached_property
    def stretch(self) -> float:
        """Millimetres of the diagram's ordinate for one of the slider's travel."""
        return drawable(self.output.stroke, 12, 150) if self.output else 1.0

    def graph(self, found: Places, phases: Array) -> Array:
        """Points of the displacement diagram."""
        assert self.output
        return rows(phases / TURN * self.base_line, self.output.displacements(found) * self.stretch)

    @cached_property
    def _plots(self) -> list[Plot]:
        """Each curve at the size that it has on paper."""
        scale = 1.0 if _LEAST_DRAWN <= self.size <= _BOARD else drawable(self.size, 200, _BOARD)

        def locus(name: str) -> Plot:
            return lambda found, _: found[name] * scale

        return [*map(locus, self.traced), *([self.graph] if self.diagram else [])]

    @cached_property
    def divisions(self) -> Array:
        return divisions_of(self.chain, self.unit, self.asked_divisions)

    @cached_property
    def stations(self) -> list[LinkageStation]:
        return refined(self.chain, self.divisions, self._plots if self.adds_positions else [], HALF_TOLERANCE)

    @property
    def phases(self) -> list[float]:
        return [station.phase for station in self.stations]

    def straying(self, phases: Array | None = None) -> float:
        """Millimetres of paper by which a smooth curve through some positions would be out; by default, all."""
        phases = np.array([*self.phases, *[TURN] * self.chain.is_closed]) if phases is None else phases
        return float(straying(self.chain, phases, self._plots).max())

    @cached_property
    def positions(self) -> list[Position]:
        """One for each station."""
        return positions(self.chain, self.phases)

    @cached_property
    def loci(self) -> dict[str, tuple[Array, Array]]:
        """The phases and the points of each."""
        return {name: self.chain.path(name, self.phases) for name in self.traced}

    @cached_property
    def displacement_curve(self) -> tuple[Array, Array]:
        assert self.diagram
        phases = self.chain.path(self.diagram, self.phases)[0]
        return phases, self.graph(self.chain.places(phases), phases)

    @cached_property
    def hull(self) -> shapely.Geometry:
        return swept_hull(self.chain, self.links)

    @cached_property
    def guard_line(self) -> Array:
        assert self.guard
        return guard_line(self.hull, self.guard)


LinkageExercise = Exercise[Linkage]
