"""What a law of motion is: a unit rise over a unit angle."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from construct.geometry.plane import Array

Rates = tuple[Array, Array, Array, Array]  # displacement, velocity, acceleration, jerk


@dataclass(frozen=True)
class Peak:
    """A peak as the books write it: `above` hω over `below` β, with ω and β squared for acceleration."""

    factor: float
    above: str = ""
    below: str = ""
    where: str = ""  # what any further symbol stands for
    exact: bool = True  # False where it was measured from an outline
    has_formula: bool = True  # False where it does not go as hω/β


@dataclass(frozen=True)
class Formula:
    """One smooth piece of a law in writing: the share of the lift at the fraction u, and its two derivatives."""

    share: str
    velocity: str
    acceleration: str


class Law(ABC):
    name: str  # as an exercise file spells it
    title: str
    short: str

    @abstractmethod
    def rates(self, u: Array) -> Rates:
        """Displacement and its three derivatives at fractions `u` of the stroke."""

    @property
    @abstractmethod
    def peaks(self) -> tuple[Peak, Peak]:
        """The greatest velocity and acceleration."""

    @property
    def breaks(self) -> tuple[float, ...]:
        """The fractions of the stroke at which the formula changes."""
        return ()

    @property
    def formulas(self) -> tuple[Formula, ...]:
        """One for each piece between the breaks; none for a motion that was measured or given as a table."""
        return ()

    def for_fall(self) -> "Law":
        """The law of a fall, which is the rise run backwards. Most look the same either way."""
        return self
