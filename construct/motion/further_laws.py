"""The laws of machine design. None has a compass construction."""

import math
from dataclasses import dataclass

import numpy as np

from construct.geometry.plane import Array
from construct.motion.law import Formula, Law, Peak, Rates

_PI = math.pi


@dataclass(frozen=True)
class ModifiedSine(Law):
    """The acceleration is a quick quarter sine, a slow half, and a quick quarter."""

    name, title, short = "modified-sine", "modified sine motion", "modified sine"

    def rates(self, u: Array) -> Rates:
        middle = (u > 1 / 8) & (u < 7 / 8)
        pace = np.where(middle, 4 * _PI / 3, 4 * _PI)
        phase, swing = pace * u + middle * _PI / 3, np.where(middle, 9 / 4, 1 / 4) / (4 + _PI)
        level = np.select([middle, u > 1 / 2], [2.0, 4.0], 0.0)
        return (
            (level + _PI * u) / (4 + _PI) - swing * np.sin(phase),
            _PI / (4 + _PI) - swing * pace * np.cos(phase),
            swing * pace**2 * np.sin(phase),
            swing * pace**3 * np.cos(phase),
        )

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        return Peak(4 * _PI / (4 + _PI), "4π", "(4 + π)"), Peak(4 * _PI**2 / (4 + _PI), "4π²", "(4 + π)")

    @property
    def breaks(self) -> tuple[float, ...]:
        return 1 / 8, 7 / 8

    @property
    def formulas(self) -> tuple[Formula, ...]:
        quick = "0.43990(1 − cos 4πu)", "5.5280 sin 4πu"
        return (
            Formula("0.43990u − 0.035006 sin 4πu", *quick),
            Formula(
                "0.28005 + 0.43990u − 0.31506 sin(π/3 + 4πu/3)",
                "0.43990(1 − 3 cos(π/3 + 4πu/3))",
                "5.5280 sin(π/3 + 4πu/3)",
            ),
            Formula("0.56010 + 0.43990u − 0.035006 sin 4πu", *quick),
        )


@dataclass(frozen=True)
class ModifiedTrapezoid(Law):
    """The acceleration climbs as a quarter sine, stays level and comes down again. The second half is inverted."""

    name, title, short = "modified-trapezoid", "modified trapezoidal motion", "modified trapezoid"

    def rates(self, u: Array) -> Rates:
        top, pace = 8 * _PI / (2 + _PI), 4 * _PI
        late = u > 1 / 2
        near = np.where(late, 1 - u, u)  # the fraction from the nearer end
        sin, cos = np.sin(pace * near), np.cos(pace * near)
        zones = [near < 1 / 8, near < 3 / 8]
        share = top * np.select(
            zones,
            [near / pace - sin / pace**2, near / pace + (near - 1 / 8) ** 2 / 2 - 1 / pace**2],
            near * (1 / pace + 1 / 4) - 1 / 16 + sin / pace**2,
        )
        velocity = top * np.select(zones, [(1 - cos) / pace, 1 / pace + near - 1 / 8], (1 + cos) / pace + 1 / 4)
        acceleration = top * np.select(zones, [sin, np.ones_like(u)], -sin)
        jerk = top * pace * np.select(zones, [cos, np.zeros_like(u)], -cos)
        return np.where(late, 1 - share, share), velocity, np.where(late, -acceleration, acceleration), jerk

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        return Peak(2, "2"), Peak(8 * _PI / (2 + _PI), "8π", "(2 + π)")

    @property
    def breaks(self) -> tuple[float, ...]:
        return 1 / 8, 3 / 8, 5 / 8, 7 / 8

    @property
    def formulas(self) -> tuple[Formula, ...]:
        ends = "0.38898(1 − cos 4πu)", "4.8881 sin 4πu"
        return (
            Formula("0.38898u − 0.030954 sin 4πu", *ends),
            Formula("2.44406u² − 0.22203u + 0.00723", "4.8881u − 0.22203", "4.8881"),
            Formula("1.61102u − 0.30551 + 0.030954 sin 4πu", "1.61102 + 0.38898 cos 4πu", "−4.8881 sin 4πu"),
            Formula("4.66609u − 2.44406u² − 1.22926", "4.66609 − 4.8881u", "−4.8881"),
            Formula("0.61102 + 0.38898u − 0.030954 sin 4πu", *ends),
        )


@dataclass(frozen=True)
class Polynomial4567(Law):
    name, title, short = "poly4567", "4-5-6-7 polynomial motion", "4-5-6-7"

    def rates(self, u: Array) -> Rates:
        both = u * (1 - u)
        share = u**4 * (35 - 84 * u + 70 * u**2 - 20 * u**3)
        return share, 140 * both**3, 420 * both**2 * (1 - 2 * u), 840 * both * (1 - 5 * both)

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        return Peak(35 / 16, "35", "16"), Peak(84 * math.sqrt(5) / 25, "84√5", "25")

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return (Formula("35u⁴ − 84u⁵ + 70u⁶ − 20u⁷", "140u³(1 − u)³", "420u²(1 − u)²(1 − 2u)"),)


@dataclass(frozen=True)
class Cubic(Law):
    name, title, short = "cubic", "cubic motion", "cubic"

    def rates(self, u: Array) -> Rates:
        return u**2 * (3 - 2 * u), 6 * u * (1 - u), 6 - 12 * u, np.full_like(u, -12.0)

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        return Peak(1.5, "3", "2"), Peak(6, "6")

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return (Formula("3u² − 2u³", "6u(1 − u)", "6 − 12u"),)


@dataclass(frozen=True)
class DoubleHarmonic(Law):
    """Gentle at the bottom and sharp at the top, where it is meant to turn straight back."""

    name, title, short = "double-harmonic", "double harmonic motion", "double harmonic"
    falling: bool = False

    def for_fall(self) -> Law:
        return DoubleHarmonic(falling=True)

    def rates(self, u: Array) -> Rates:
        once, second = _PI * u, -1 if self.falling else 1
        return (
            (1 - np.cos(once)) / 2 - second * (1 - np.cos(2 * once)) / 8,
            _PI / 2 * (np.sin(once) - second * np.sin(2 * once) / 2),
            _PI**2 / 2 * (np.cos(once) - second * np.cos(2 * once)),
            _PI**3 / 2 * (2 * second * np.sin(2 * once) - np.sin(once)),
        )

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        where = "the greatest acceleration is inward, at the top; the greatest outward is 9/16 of it"
        return Peak(3 * math.sqrt(3) * _PI / 8, "3√3π", "8"), Peak(_PI**2, "π²", "", where)

    @property
    def formulas(self) -> tuple[Formula, ...]:
        sign = "+" if self.falling else "−"
        return (
            Formula(
                f"(1 − cos πu)/2 {sign} (1 − cos 2πu)/8",
                f"(π/2) sin πu {sign} (π/4) sin 2πu",
                f"(π²/2)(cos πu {sign} cos 2πu)",
            ),
        )


FURTHER_LAWS: tuple[type[Law], ...] = (ModifiedSine, ModifiedTrapezoid, Polynomial4567, Cubic, DoubleHarmonic)
