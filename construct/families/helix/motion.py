"""The point going round the plan, and up the elevation."""

from construct.families.helix.construction import views
from construct.families.helix.curve import Helix
from construct.families.loci.moving import frames, pencil
from construct.geometry.plane import as_rows
from construct.geometry.shapes import Line
from construct.problem.exercise import Exercise
from construct.problem.motion import Body, Cord, Running, Trail


def running(exercise: Exercise[Helix], helix: Helix) -> Running:
    angles, centre = frames(helix), helix.plan.centre
    points, in_plan = helix.at(angles), as_rows(map(helix.in_plan, angles))
    radius = Body.turning([Line(centre, helix.in_plan(0), role="guide")], centre, helix.hand * angles)
    return Running(
        "Angle",
        angles,
        [Body(views(helix)), radius, pencil(helix, in_plan), pencil(helix, points)],
        "The point goes steadily round the plan, and rises steadily in the elevation.",
        [Trail(points)],
        [Cord(in_plan, points)],
        readings={"Height": [exercise.unit.measured(height) for height in points[:, 1]]},
    )
