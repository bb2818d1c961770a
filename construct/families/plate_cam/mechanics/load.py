"""The follower's mass and spring, and the force with which it bears on the cam. Weight and friction are left out."""

import math
from dataclasses import dataclass

import numpy as np

from construct.geometry.plane import Array
from construct.motion.programme import Programme

_SAMPLES = 2001  # to each smooth piece


@dataclass(frozen=True)
class Load:
    mass: float  # kg
    spring_rate: float  # N/mm
    preload: float  # N at the lowest position

    def force(self, lift: Array | float, acceleration: Array | float, speed: float) -> Array:
        """Newtons along the follower's axis, from the lift in mm, its second derivative per radian, and rad/s."""
        return np.asarray(self.mass * acceleration * speed**2 / 1000 + self.spring_rate * lift + self.preload)

    def least_force(self, programme: Programme, speed: float) -> tuple[float, float]:
        """With its cam angle. It is unbounded where the follower is asked to slow at once."""
        if checks := sudden_checks(programme):
            return -math.inf, checks[0]
        motion = programme.sampled(_SAMPLES)
        forces = self.force(motion.lift, motion.acceleration, speed)
        return float(forces.min()), float(motion.angle[forces.argmin()])

    def jump_speed(self, programme: Programme) -> tuple[float, float]:
        """The rad/s above which the follower leaves the cam, and the cam angle where it first does."""
        if checks := sudden_checks(programme):
            return 0.0, checks[0]
        motion = programme.sampled(_SAMPLES)
        throw = np.maximum(-self.mass * motion.acceleration / 1000, 1e-300)
        speeds = np.sqrt(self.spring_rate * motion.lift + self.preload + 1e-200) / np.sqrt(throw)
        return float(speeds.min()), float(motion.angle[speeds.argmin()])


def sudden_checks(programme: Programme) -> list[float]:
    """The cam angles at which the velocity falls at once, so that no spring can hold the follower on."""
    drops = [segment.start for segment in programme.segments if segment.sudden and segment.travel < 0]
    return sorted([*drops, *(angle for angle, jump in programme.jumps("velocity") if jump < 0)])


def torque(force: Array | float, velocity: Array | float) -> Array:
    """N·m on the camshaft, from newtons and millimetres of lift per radian."""
    return np.asarray(force * velocity / 1000)
