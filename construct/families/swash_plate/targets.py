"""A swash plate's displacement curve, and what a worksheet prints for it."""

from construct.families.swash_plate.layout import SwashViews
from construct.families.swash_plate.model import DIAGRAM, SwashExercise, SwashPlate
from construct.geometry.plane import TURN, Box
from construct.motion.slips import phases
from construct.problem.targets import Ground, Plotted, Target


def targets(exercise: SwashExercise, plate: SwashPlate) -> list[Target]:
    points, angles = exercise.graph(plate.programme), exercise.angles.tolist()
    places = zip(angles, plate.programme.lift(angles).tolist(), strict=True)
    return [
        Target(
            "lift",
            "Displacement diagram",
            DIAGRAM,
            points,
            points[:, 0] / exercise.base_line * TURN,
            [Plotted(str(index), place[0], exercise.scale.point(*place)) for index, place in enumerate(places)],
            course="graph",
            line="displacement curve",
            cycle="the plate's turn",
            phases=phases(plate.programme),
        )
    ]


def grounds(exercise: SwashExercise, plate: SwashPlate) -> list[Ground]:
    layout = SwashViews(plate, exercise.unit)
    # Higher than the stroke, which is the answer.
    room = Box(0, 0, exercise.base_line, exercise.unit.round_size(1.2 * plate.stroke))
    wanted = Box(layout.centre.x - layout.radius, layout.centre.y - layout.radius, room.right, room.top)
    is_stated = "diagram_scale" in exercise.data
    return [
        Ground(DIAGRAM, room, "Diagram: {scale}.", wanted=wanted, turn=exercise.base_line, is_turn_stated=is_stated)
    ]
