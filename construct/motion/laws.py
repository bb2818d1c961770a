"""The common laws of motion, and the list of them all."""

import math
from dataclasses import dataclass

import numpy as np

from construct.geometry.plane import TURN, Array
from construct.motion.further_laws import FURTHER_LAWS
from construct.motion.law import Formula, Law, Peak, Rates


@dataclass(frozen=True)
class UniformVelocity(Law):
    name, title, short = "uv", "uniform velocity", "UV"

    def rates(self, u: Array) -> Rates:
        return u, np.ones_like(u), np.zeros_like(u), np.zeros_like(u)

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        return Peak(1), Peak(math.inf)

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return (Formula("u", "1", "0"),)


@dataclass(frozen=True)
class ModifiedUniformVelocity(Law):
    name, title, short = "modified-uv", "modified uniform velocity", "modified UV"
    blend: float = 1 / 6  # each blend's share of the angle

    def rates(self, u: Array) -> Rates:
        speed = 1 / (1 - self.blend)
        push = speed / self.blend
        zones = [u < self.blend, u > 1 - self.blend]
        return (
            np.select(zones, [push * u**2 / 2, 1 - push * (1 - u) ** 2 / 2], speed * (u - self.blend / 2)),
            np.select(zones, [push * u, push * (1 - u)], speed),
            np.select(zones, [push, -push], 0.0),
            np.zeros_like(u),
        )

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        blend, rest = self.blend, 1 - self.blend
        where = f"each blend takes {blend:.4g} of the angle, and 1 − {blend:.4g} = {rest:.4g}"
        return Peak(1 / rest, "", f"{rest:.4g}", where), Peak(1 / (blend * rest), "", f"{blend:.4g} × {rest:.4g}")

    @property
    def breaks(self) -> tuple[float, ...]:
        return (self.blend, 1 - self.blend) if self.blend < 0.5 - 1e-9 else (0.5,)

    @property
    def formulas(self) -> tuple[Formula, ...]:
        speed = 1 / (1 - self.blend)
        push = speed / self.blend
        steady = Formula(f"{speed:.5g}(u − {self.blend / 2:.5g})", f"{speed:.5g}", "0")
        return (
            Formula(f"{push / 2:.5g}u²", f"{push:.5g}u", f"{push:.5g}"),
            *[steady] * (len(self.breaks) - 1),
            Formula(f"1 − {push / 2:.5g}(1 − u)²", f"{push:.5g}(1 − u)", f"−{push:.5g}"),
        )


@dataclass(frozen=True)
class SimpleHarmonic(Law):
    name, title, short = "shm", "simple harmonic motion", "SHM"

    def rates(self, u: Array) -> Rates:
        cos, sin = np.cos(math.pi * u), np.sin(math.pi * u)
        return (1 - cos) / 2, math.pi / 2 * sin, math.pi**2 / 2 * cos, -(math.pi**3) / 2 * sin

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        return Peak(math.pi / 2, "π", "2"), Peak(math.pi**2 / 2, "π²", "2")

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return (Formula("(1 − cos πu)/2", "(π/2) sin πu", "(π²/2) cos πu"),)


@dataclass(frozen=True)
class UniformAcceleration(Law):
    name, title, short = "uar", "uniform acceleration and retardation", "UAR"
    ratio: float = 1.0  # acceleration over retardation

    @property
    def inflection(self) -> float:
        return 1 / (1 + self.ratio)

    def rates(self, u: Array) -> Rates:
        first, second = self.inflection, 1 - self.inflection
        early = u < first
        return (
            np.where(early, u**2 / first, 1 - (1 - u) ** 2 / second),
            np.where(early, 2 * u / first, 2 * (1 - u) / second),
            np.where(early, 2 / first, -2 / second),
            np.zeros_like(u),
        )

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        if self.ratio == 1:
            return Peak(2, "2"), Peak(4, "4")
        shorter = min(self.inflection, 1 - self.inflection)
        phase = "acceleration" if self.ratio > 1 else "retardation"
        where = f"the {phase} is the greater, and takes {shorter:.4g} of the angle"
        return Peak(2, "2"), Peak(2 / shorter, "2", f"{shorter:.4g}", where)

    @property
    def breaks(self) -> tuple[float, ...]:
        return (self.inflection,)

    @property
    def formulas(self) -> tuple[Formula, ...]:
        early, late = 1 / self.inflection, 1 / (1 - self.inflection)
        return (
            Formula(f"{early:.5g}u²", f"{2 * early:.5g}u", f"{2 * early:.5g}"),
            Formula(f"1 − {late:.5g}(1 − u)²", f"{2 * late:.5g}(1 − u)", f"−{2 * late:.5g}"),
        )


@dataclass(frozen=True)
class Cycloidal(Law):
    name, title, short = "cycloidal", "cycloidal motion", "cycloidal"

    def rates(self, u: Array) -> Rates:
        cos, sin = np.cos(TURN * u), np.sin(TURN * u)
        return u - sin / TURN, 1 - cos, TURN * sin, TURN**2 * cos

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        return Peak(2, "2"), Peak(TURN, "2π")

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return (Formula("u − (sin 2πu)/(2π)", "1 − cos 2πu", "2π sin 2πu"),)


@dataclass(frozen=True)
class Polynomial345(Law):
    name, title, short = "poly345", "3-4-5 polynomial motion", "3-4-5"

    def rates(self, u: Array) -> Rates:
        return (
            u**3 * (10 - 15 * u + 6 * u**2),
            30 * u**2 * (1 - u) ** 2,
            60 * u * (1 - u) * (1 - 2 * u),
            60 - 360 * u * (1 - u),
        )

    @property
    def peaks(self) -> tuple[Peak, Peak]:
        return Peak(15 / 8, "15", "8"), Peak(10 / math.sqrt(3), "10", "√3")

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return (Formula("10u³ − 15u⁴ + 6u⁵", "30u² − 60u³ + 30u⁴", "60u − 180u² + 120u³"),)


# Those of a drawing course. The further laws lie too near them for a pencil to tell apart.
COMMON_LAWS: dict[str, type[Law]] = {
    law.name: law
    for law in (
        UniformVelocity,
        ModifiedUniformVelocity,
        SimpleHarmonic,
        UniformAcceleration,
        Cycloidal,
        Polynomial345,
    )
}
LAWS = COMMON_LAWS | {law.name: law for law in FURTHER_LAWS}
