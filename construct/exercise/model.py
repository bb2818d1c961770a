"""A checked exercise."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from string import ascii_lowercase
from typing import Any

from construct.cam.cam import Cam
from construct.cam.programme import Programme
from construct.errors import InputError, quoted, suggestion
from construct.exercise.units import Unit

FORMAT = 1
METHODS = ("dividers", "arcs", "projection")
EXTRAS = ("motion-diagrams", "laws", "pressure-angle", "curvature")


@dataclass(frozen=True)
class Heading:
    """What an instructor puts at the top of a handout."""

    course: str = ""
    institution: str = ""
    logo: Path | None = None


@dataclass(frozen=True, eq=False)
class Part:
    """One thing to draw. An exercise without parts (a), (b) has one, with no letter."""

    letter: str
    programme: Programme
    cam: Cam | None  # None when only the diagram is asked for
    lift_unit: Unit  # the degree for an oscillating follower


@dataclass(frozen=True, eq=False)
class Exercise:
    """A problem to draw, as `construct.load` returns it."""

    title: str
    unit: Unit
    parts: tuple[Part, ...]
    data: Mapping[str, Any]  # the file's content with every word and number in its standard form
    method: str = "dividers"
    divisions: int = 6
    interval: float = math.pi / 6  # between the degree lines of a projection or a read-back
    rpm: float | None = None
    assumptions: tuple[str, ...] = ()
    problem: str = ""  # the author's own wording, if any
    show: tuple[str, ...] = ()  # which of EXTRAS the handout adds
    topic: str = ""
    level: int | None = None
    heading: Heading = field(default_factory=Heading)
    name: str = "exercise"
    inputs: tuple[Path, ...] = ()  # the files it came from, which no output may replace

    @property
    def read_back(self) -> bool:
        """The outline is given, and the displacement diagram is to be found."""
        return "outline" in self.data

    @property
    def speed(self) -> float | None:
        """Radians per second."""
        return self.rpm * math.pi / 30 if self.rpm else None

    def showing(self, extras: Iterable[str]) -> "Exercise":
        """The same exercise with further pages asked for."""
        for extra in (wanted := [*self.show, *extras]):
            if extra not in EXTRAS:
                raise InputError(f"{quoted(extra)} is not a page that can be shown. {suggestion(extra, EXTRAS)}")
        return replace(self, show=tuple(dict.fromkeys(wanted)))

    def part(self, letter: str | None = None) -> Part:
        """The part with a letter; by default the first."""
        letters = list(ascii_lowercase[: len(self.parts)])
        wanted = "a" if letter is None else letter.strip("() ").lower()
        if wanted not in letters:
            cure = f"Use one of: {', '.join(letters)}." if len(letters) > 1 else "Leave the part out."
            source = self.inputs[0] if self.inputs else self.name
            raise InputError(f"{source}: there is no part {quoted(letter)}. {cure}")
        return self.parts[letters.index(wanted)]
