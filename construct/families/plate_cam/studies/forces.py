"""The force between the cam and its follower, and the torque on the shaft, round the turn."""

import numpy as np

from construct.families.plate_cam.forces import jump_in_words
from construct.families.plate_cam.mechanics.load import sudden_checks, torque
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.studies.graph import Graph
from construct.families.plate_cam.studies.tabulating import plotting_table
from construct.formats.units import degrees, number, significant
from construct.geometry.plane import Array, Box
from construct.geometry.shapes import Shape
from construct.geometry.steps import Construction, Figure, Step
from construct.motion.programme import Motion, Programme

_WIDTH, _HEIGHT, _GAP = 130, 36, 14
_HEADROOM = 0.25  # of a graph's range, for the lettering of its peaks


def study_forces(exercise: CamExercise, part: CamPart) -> Construction:
    load, programme, speed = exercise.load, part.programme, exercise.speed or 0.0
    if load is None:
        return Construction()

    def forces(motion: Motion) -> Array:
        return load.force(motion.lift, motion.acceleration, speed)

    def columns(motion: Motion) -> list[list[str]]:
        both = forces(motion), torque(forces(motion), motion.velocity)
        return [[significant(round(value, 6)) for value in values.tolist()] for values in both]

    motion = programme.sampled(181)
    force, spring = forces(motion), load.force(motion.lift, 0.0, speed)
    graph = _graph(0, np.concatenate([force, spring]), programme)
    shapes = [*_plotted(graph, "Contact force, N", programme, motion, force)]
    shapes += [graph.curve(motion.angle, spring, "comparison")]
    shapes += [shape for angle in sudden_checks(programme) if speed for shape in graph.infinite(angle, -1)]
    at_speed = f"at {number(exercise.rpm or 0)} rpm" if speed else "for a slow turn, as no speed is given"
    contact = Step(
        "forces",
        "force",
        "Plot the contact force",
        f"The spring gives {significant(load.spring_rate)} N for each millimetre of lift, on top of its preload of "
        f"{significant(load.preload)} N: plot that dashed. Add {significant(load.mass)} kg times the acceleration, "
        f"{at_speed}. The table under the torque has the values. {jump_in_words(exercise, part)}",
        "A cam can only push, so the follower leaves it wherever this force would be negative.",
        "T-square, French curve",
        shapes,
    )
    torques = torque(force, motion.velocity)
    greatest = int(np.abs(torques).argmax())
    turning = Step(
        "forces",
        "torque",
        "Plot the torque",
        "Multiply each force by the slope ds/dθ of the displacement diagram, in metres for each radian. The greatest "
        f"torque is {significant(abs(torques[greatest]))} N·m, at {degrees(motion.angle[greatest], 0)}.",
        "The shaft does the follower's work. Where the torque is negative, the spring is driving the cam.",
        "T-square, French curve",
        _plotted(_graph(1, torques, programme), "Torque, N·m", programme, motion, torques),
        table=plotting_table(programme, ["Force, N", "Torque, N·m"], columns),
    )
    return Construction(
        {"forces": Figure("Force and torque", part=part.letter * exercise.read_back)}, [contact, turning]
    )


def _graph(row: int, values: Array, programme: Programme) -> Graph:
    low, high = min(float(values.min()), 0.0), max(float(values.max()), 0.0)
    spare, bottom = _HEADROOM * (high - low) or 1.0, -row * (_HEIGHT + _GAP)
    return Graph(Box(0, bottom, _WIDTH, bottom + _HEIGHT), low - spare, high + spare, programme.segments[-1].end)


def _plotted(graph: Graph, title: str, programme: Programme, motion: Motion, values: Array) -> list[Shape]:
    shapes = [*graph.axes(title), *graph.boundaries(programme, lettered=True), graph.curve(motion.angle, values)]
    for index in {int(values.argmax()), int(values.argmin())}:
        shapes += graph.peak(float(motion.angle[index]), float(values[index]), significant(round(values[index], 6)))
    return shapes
