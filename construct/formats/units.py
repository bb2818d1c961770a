"""Numbers as a person reads them."""

import math
from dataclasses import dataclass


def number(value: float, places: int = 2) -> str:
    """No trailing zeros, and a true minus sign."""
    text = f"{value:.{places}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text.replace("-", "−")


def significant(value: float, figures: int = 4) -> str:
    places = figures - 1 - math.floor(math.log10(abs(value) or 1))
    return number(round(value, places), max(0, places))


def degrees(angle: float, places: int = 2) -> str:
    """An angle in radians, written in degrees."""
    return f"{number(math.degrees(angle), places)}°"


@dataclass(frozen=True)
class Unit:
    name: str
    size: float  # in millimetres, or in radians for the degree
    places: int  # decimals worth printing

    def bare(self, value: float) -> str:
        """A given such as 1.4375 in keeps its last figure."""
        counted = value / self.size
        return number(counted, self.places + (abs(round(counted, self.places + 1) - counted) < 1e-9))

    def fixed(self, value: float) -> str:
        """With every decimal place, so that a column lines up."""
        return f"{round(value / self.size, self.places) + 0.0:.{self.places}f}".replace("-", "−")

    def __call__(self, value: float) -> str:
        """Millimetres (or radians) written in this unit."""
        return self.bare(value) + ("°" if self.name == "°" else f" {self.name}")

    def measured(self, value: float) -> str:
        """As finely as a rule or protractor can set it. Quarter millimetres and sixteenths stay exact."""
        counted = value / self.size
        if self.name == "°":
            return self(round(2 * counted) / 2 * self.size)
        fine = round(counted, self.places)
        is_division = abs(fine - counted) < 1e-9 and (fine * (16 if self.name == "in" else 4 * self.size)) % 1 < 1e-9
        return self(fine * self.size) if is_division else self.roughly(value)

    def roughly(self, value: float) -> str:
        """A length to the nearest mark that the eye can judge on a rule."""
        counted = value / self.size
        return self((round(counted, self.places - 1) or round(counted, self.places)) * self.size)

    def about(self, value: float) -> str:
        """`measured`, saying so if that is not exact: for a length that is stepped off many times."""
        return self.measured(value) if self.is_settable(value) else f"about {self.measured(value)}"

    def is_settable(self, value: float) -> bool:
        return (
            self.measured(value) == self(value)
            and abs(round(value / self.size, self.places) - value / self.size) < 1e-9
        )

    def round_size(self, length: float) -> float:
        """A little more than a length: a size that a person would choose."""
        step = (6.35 if self.name == "in" else 5) / (10 if length < 5 else 1)
        return (length // step + 1) * step

    def rounded_up(self, value: float) -> float:
        """The next value that prints exactly, so that a quoted cure really cures."""
        last_place = self.size / 10**self.places
        return math.ceil(value / last_place - 1e-6) * last_place


UNITS = {unit.name: unit for unit in (Unit("mm", 1.0, 2), Unit("cm", 10.0, 3), Unit("in", 25.4, 3))}
DEGREE = Unit("°", math.pi / 180, 2)
