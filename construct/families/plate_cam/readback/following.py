"""Running the follower round a given outline, to find its motion."""

import numpy as np
import shapely

from construct.errors import InputError
from construct.families.plate_cam.mechanics.exact import exact_programme
from construct.families.plate_cam.mechanics.followers import Follower
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.mechanics.readback import GivenCam, reach_finder, roughness, thinned
from construct.families.plate_cam.mechanism import Settings
from construct.families.plate_cam.readback.outline import GivenOutline
from construct.formats.units import Unit, degrees
from construct.geometry.plane import TURN, Array, lengths
from construct.motion.measuring import SAMPLES, measured_programme
from construct.motion.programme import Programme

_AGREED = 0.003  # mm between the closed forms and the follower that is lowered onto the outline


def given_cam(outline: GivenOutline, settings: Settings, follower: Follower, unit: Unit) -> GivenCam:
    shape, guide = thinned(outline.ring), follower.guide
    base = float(shapely.distance(shapely.linestrings(shape), shapely.Point(0, 0)))
    if isinstance(guide, Arm):
        _check_arm(guide, follower, base, float(lengths(shape).max()), unit)
    find_reach = reach_finder(follower, shape, settings.turn)
    angles = np.linspace(0, TURN, SAMPLES, endpoint=False)
    reaches = find_reach(angles)
    if reaches.min() <= 0:
        raise InputError(
            f"follower: it misses the cam at {degrees(angles[np.argmin(reaches)], 0)} of the turn. Make the offset "
            f"less than {unit(base + follower.radius)}."
        )
    lowest, lever = float(reaches.min()), guide.length if isinstance(guide, Arm) else 1.0
    lifts = reaches - lowest
    noise = max(min(roughness(shape) / lever, 0.004 * lifts.max()), 0.003 / lever)
    if lifts.max() < 10 * noise:
        raise InputError("outline: the follower never moves on it. Put the cam centre off the middle of the outline.")
    if exact := _exact(outline, follower, settings.turn, reaches, _AGREED / lever):
        programme, lowest = exact
    else:
        spacing = float(np.median(np.abs(np.diff(np.unwrap(np.arctan2(shape[:, 1], shape[:, 0]))))))
        programme = measured_programme(lambda at: find_reach(at) - lowest, lifts, noise, spacing)
    return GivenCam(programme, follower, base, **vars(settings), shape=shape, lowest=lowest)


def _exact(
    outline: GivenOutline, follower: Follower, turn: int, reaches: Array, agreed: float
) -> tuple[Programme, float] | None:
    """Unless the follower bears somewhere else, as a narrow face does on its edge."""
    if not outline.stretches:
        return None
    try:
        programme, lowest = exact_programme(outline.stretches, follower, turn)
        lifts = programme.lift(np.linspace(0, TURN, len(reaches), endpoint=False))
    except (ValueError, ArithmeticError):  # a closed form has no value where this follower would need one
        return None
    return (programme, lowest) if np.abs(lowest + lifts - reaches).max() < agreed else None


def _check_arm(arm: Arm, follower: Follower, least: float, greatest: float, unit: Unit) -> None:
    low, high = follower.base_radii(0)
    if not low < least <= greatest < high:
        raise InputError(
            f"follower: this arm cannot reach the whole outline, whose radius runs from {unit(least)} to "
            f"{unit(greatest)}: it works between {unit(low)} and {unit(high)}. Change arm_length or pivot_distance."
        )
