"""The values that an exercise asks for at named angles of the cam."""

import math
from dataclasses import replace

import numpy as np

from construct.families.plate_cam.forces import force_lines
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.guides import Slide
from construct.families.plate_cam.mechanics.load import torque
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import Unit, degrees, significant
from construct.geometry.plane import crossed, dotted, squared
from construct.motion.instants import Instant, instants, worked_instant
from construct.problem.answers import Section, Working
from construct.problem.solution import ValueAnswer, tidy


def pressure_angle(cam: Cam, instant: Instant) -> float:
    """From the follower's travel to the normal; for an in-line follower it is positive on a rise."""
    if cam.follower.kind == "flat":
        return 0.0
    trace, travel, _ = cam.follower.guide.trace(np.array(cam.home + instant.lift))
    normal = trace + cam.turn * squared(travel) * instant.velocity
    return -cam.turn * math.atan2(crossed(normal, travel), dotted(normal, travel))


def value_answers(exercise: CamExercise, part: CamPart) -> list[ValueAnswer]:
    return [_answer(exercise, part, instants(part.programme, angle)[-1]) for angle in exercise.at]


def _answer(exercise: CamExercise, part: CamPart, instant: Instant) -> ValueAnswer:
    cam, speed, size = part.cam or part.undrawn, exercise.speed, part.lift_unit.size
    force = float(exercise.load.force(instant.lift, instant.acceleration, speed)) if exercise.load and speed else None
    return ValueAnswer(
        tidy(math.degrees(instant.angle)),
        tidy(instant.lift / size),
        tidy(instant.velocity * speed / size) if speed else None,
        tidy(instant.acceleration * speed**2 / size) if speed else None,
        tidy(math.degrees(pressure_angle(cam, instant))) if cam else None,
        None if force is None else tidy(force),
        None if force is None else tidy(float(torque(force, instant.velocity))),
    )


def values_section(exercise: CamExercise, parts: list[CamPart]) -> Section:
    """For parts that share one motion."""
    programme, worked = parts[0].programme, []
    cams = [(part.letter if parts[1:] else "", cam) for part in parts if (cam := part.cam or part.undrawn)]
    for instant in (each for angle in exercise.at for each in instants(programme, angle)):
        motion = worked_instant(programme, instant, parts[0].lift_unit, exercise.rpm)
        lines = [_pressure_line(cam, letter, instant, exercise.unit) for letter, cam in cams]
        lines += force_lines(exercise.load, instant, exercise.speed) if exercise.load and exercise.speed else []
        worked.append(replace(motion, workings=[*motion.workings, *lines]))
    lead = "The lift is s, the velocity v and the acceleration a, with outward positive."
    if cams:
        lead += " The pressure angle is φ; s′ is ds/dθ, e the offset, and d the height of the prime circle on the axis."
    return Section("At the angles asked for", lead, worked=worked)


def _pressure_line(cam: Cam, letter: str, instant: Instant, unit: Unit) -> Working:
    answer, guide = degrees(pressure_angle(cam, instant)), cam.follower.guide
    if cam.follower.kind == "flat" or not isinstance(guide, Slide):
        return Working("φ", answer, subscript=letter)
    sign = "−" if cam.turn * guide.offset > 0 else "+"
    offset = (f" {sign} e", f" {sign} {unit.bare(abs(guide.offset))}") if guide.offset else ("", "")
    slope, height = significant(instant.velocity / unit.size), f"{unit.bare(cam.home)} + {unit.bare(instant.lift)}"
    formula, numbers = f"tan⁻¹[(s′{offset[0]})/(d + s)]", f"tan⁻¹[({slope}{offset[1]})/({height})]"
    return Working("φ", answer, (formula, ""), (numbers, ""), letter)
