"""The string unwinding."""

from construct.families.involute.curve import Involute
from construct.families.loci.moving import frames, pencil
from construct.geometry.plane import as_rows, lengths
from construct.problem.exercise import Exercise
from construct.problem.motion import Body, Cord, Running, Trail


def running(exercise: Exercise[Involute], involute: Involute) -> Running:
    angles = frames(involute)
    points, anchors = involute.at(angles), as_rows(map(involute.anchor, angles))
    return Running(
        "Unwound",
        angles,
        [Body([involute.base("follower")]), pencil(involute, points)],
        "The straight string is as long as the part that has unwound, and is always the curve's normal.",
        [Trail(points)],
        [Cord(anchors, points, "guide")],
        readings={"String": [exercise.unit.measured(length) for length in lengths(points - anchors)]},
        spots=[anchors],
    )
