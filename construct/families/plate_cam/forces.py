"""Answers about a loaded follower: the least contact force, and the speed at which it jumps."""

import math
from collections.abc import Iterator
from typing import Any

from construct.families.plate_cam.mechanics.load import Load, sudden_checks, torque
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import degrees, number, significant
from construct.motion.instants import Instant, instants
from construct.problem.answers import Section, Worked, Working
from construct.problem.solution import Caution, tidy

_FASTEST = 1e6  # rad/s; a follower that would hold on beyond this is never thrown


def force_results(exercise: CamExercise, part: CamPart) -> dict[str, Any]:
    if not (load := exercise.load):
        return {}
    least = load.least_force(part.programme, exercise.speed)[0] if exercise.speed else math.inf
    jump = load.jump_speed(part.programme)[0]
    return {
        "least_force": tidy(least) if math.isfinite(least) else None,
        "jump_rpm": tidy(jump * 30 / math.pi) if jump < _FASTEST else None,
    }


def jump_caution(exercise: CamExercise, part: CamPart) -> Iterator[Caution]:
    load, programme = exercise.load, part.programme
    if load is None:
        return
    if sudden_checks(programme):
        yield Caution("jump", f"{jump_in_words(exercise, part)} Use a law that ends each stroke gently.")
    elif exercise.speed and (least := load.least_force(programme, exercise.speed)[0]) < -1e-9:
        preload = significant(math.ceil(10 * (load.preload - least)) / 10, 6)
        yield Caution("jump", f"{jump_in_words(exercise, part)} A preload of {preload} N would cure it.")


def jump_in_words(exercise: CamExercise, part: CamPart) -> str:
    load, programme = exercise.load, part.programme
    assert load
    speed, angle = load.jump_speed(programme)
    if sudden_checks(programme):
        return f"At {degrees(angle, 1)} the velocity falls at once, so the follower leaves the cam at any speed."
    limit = f"above {significant(speed * 30 / math.pi)} rpm" if speed < _FASTEST else "at no speed"
    if not exercise.speed:
        return f"The follower jumps {limit}."
    least, where = load.least_force(programme, exercise.speed)
    outcome = "leaves the cam" if least < -1e-9 else "stays on the cam"
    falls = f"The force falls to {significant(least)} N at {degrees(where, 0)}"
    return f"{falls}, so the follower {outcome}. It jumps {limit}."


def force_lines(load: Load, instant: Instant, speed: float) -> list[Working]:
    force = float(load.force(instant.lift, instant.acceleration, speed))
    acceleration, slope = significant(instant.acceleration * speed**2 / 1000), significant(instant.velocity / 1000)
    terms = f"{significant(load.mass)} × ({acceleration}) + {significant(load.spring_rate)} × {number(instant.lift, 3)}"
    return [
        Working("F", f"{significant(force)} N", ("ma + ks + F₀", ""), (f"{terms} + {significant(load.preload)}", "")),
        Working(
            "T",
            f"{significant(float(torque(force, instant.velocity)))} N·m",
            ("F ds/dθ", ""),
            (f"{significant(force)} × ({slope})", ""),
        ),
    ]


def forces_section(exercise: CamExercise, part: CamPart) -> Section:
    load, programme = exercise.load, part.programme
    assert load
    lead = "The follower's mass is m, and its spring has the rate k and the preload F₀."
    if sudden_checks(programme):
        return Section("Contact force", lead, footnote=jump_in_words(exercise, part))
    worked = []
    if exercise.speed:
        angle = load.least_force(programme, exercise.speed)[1]
        line = force_lines(load, _most_thrown(part, angle), exercise.speed)[0]
        worked.append(Worked(f"The least force, at {degrees(angle, 1)}", "", [line]))
    speed, angle = load.jump_speed(programme)
    if speed < _FASTEST:
        instant = _most_thrown(part, angle)
        spring = f"{significant(load.spring_rate)} × {number(instant.lift, 3)} + {significant(load.preload)}"
        throw = f"{significant(load.mass)} × {significant(-instant.acceleration / 1000)}"
        lines = [
            Working("ω²", f"{significant(speed**2)} rad²/s²", ("ks + F₀", "−m d²s/dθ²"), (spring, throw)),
            Working(
                "N", f"{significant(speed * 30 / math.pi)} rpm", ("60ω", "2π"), (f"60 × {significant(speed)}", "2π")
            ),
        ]
        worked.append(Worked("The jump speed", f"The force first falls to zero at {degrees(angle, 1)}.", lines))
    return Section("Contact force", lead, worked=worked)


def _most_thrown(part: CamPart, angle: float) -> Instant:
    """On a boundary, the side where the follower slows harder."""
    return min(instants(part.programme, angle), key=lambda instant: instant.acceleration)
