"""A checked exercise of any family."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from string import ascii_lowercase
from typing import Any, ClassVar, Generic, Self, TypeVar

from construct.errors import InputError, quoted, suggestion
from construct.formats.units import Unit

FORMAT = 1


@dataclass(frozen=True)
class Family:
    """A kind of problem."""

    name: str  # as an exercise file spells it
    title: str  # over its exercises in a list
    folder: str  # in construct/families
    kin: str = ""  # the folder that it shares with its like, which has any file that its own lacks

    def gives(self, subject: str) -> Any:
        """The family's module for "givens", "targets" and so on, loaded only when a command needs it."""
        return import_module(self._module(subject))

    def has(self, subject: str) -> bool:
        """For a file that a family may do without."""
        return find_spec(self._module(subject)) is not None

    def _module(self, subject: str) -> str:
        own = f"construct.families.{self.folder}.{subject}"
        return f"construct.families.{self.kin}.{subject}" if self.kin and not find_spec(own) else own


@dataclass(frozen=True)
class Heading:
    """What an instructor puts at the top of a handout."""

    course: str = ""
    institution: str = ""
    logo: Path | None = None


@dataclass(frozen=True, eq=False)
class Part:
    """One thing to draw. An exercise without parts (a), (b) has one, with no letter.

    A family adds its own givens in a subclass, at which no engine looks.
    """

    letter: str


PartT = TypeVar("PartT", bound=Part, covariant=True)


@dataclass(frozen=True, eq=False, kw_only=True)
class Exercise(Generic[PartT]):
    """A problem to draw, as `construct.load` returns it."""

    extras: ClassVar[tuple[str, ...]] = ()  # the further pages that its handout can show

    family: Family
    title: str
    unit: Unit
    parts: tuple[PartT, ...]
    data: Mapping[str, Any]  # the file's content with every word and number in its standard form
    assumptions: tuple[str, ...] = ()
    problem: str = ""  # the author's own wording, if any
    show: tuple[str, ...] = ()  # which of `extras` the handout adds
    topic: str = ""
    level: int | None = None
    heading: Heading = field(default_factory=Heading)
    name: str = "exercise"
    inputs: tuple[Path, ...] = ()  # the files it came from, which no output may replace

    def showing(self, extras: Iterable[str]) -> Self:
        """The same exercise with further pages asked for."""
        for extra in (wanted := [*self.show, *extras]):
            if extra not in self.extras:
                cure = suggestion(extra, self.extras) if self.extras else f"{self.title} has no further pages."
                raise InputError(f"{quoted(extra)} is not a page that can be shown. {cure}")
        return replace(self, show=tuple(dict.fromkeys(wanted)))

    def part(self, letter: str | None = None) -> PartT:
        """The part with a letter; by default the first."""
        letters = list(ascii_lowercase[: len(self.parts)])
        wanted = "a" if letter is None else letter.strip("() ").lower()
        if wanted not in letters:
            cure = f"Use one of: {', '.join(letters)}." if len(letters) > 1 else "Leave the part out."
            source = self.inputs[0] if self.inputs else self.name
            raise InputError(f"{source}: there is no part {quoted(letter)}. {cure}")
        return self.parts[letters.index(wanted)]
