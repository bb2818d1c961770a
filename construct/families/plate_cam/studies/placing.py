"""The follower placed on the finished cam at one angle, for a study to work from."""

from dataclasses import dataclass

import numpy as np

from construct.families.plate_cam.mechanics.analysis import Extreme
from construct.families.plate_cam.mechanics.cam import Cam
from construct.families.plate_cam.mechanics.guides import Arm
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import DOWN, LEFT, ORIGIN, Point
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape
from construct.geometry.steps import Figure


@dataclass(frozen=True, eq=False)
class Position:
    cam: Cam
    where: Extreme

    @property
    def size(self) -> float:
        return self.cam.trace(self.cam.programme.height).length

    def carried(self, point: Point) -> Point:
        """A point of the fixed frame, where it lies on the drawing at this angle."""
        return point.turned(-self.cam.turn * self.where.angle)

    @property
    def trace(self) -> Point:
        return self.carried(self.cam.trace(self.where.lift))

    @property
    def contact(self) -> Point:
        reach, velocity = np.array(self.cam.home + self.where.lift), np.array(self.where.velocity)
        return self.carried(Point.of(self.cam.follower.contact(reach, velocity, self.cam.turn)))

    @property
    def travel(self) -> Point:
        """The direction in which the trace point can move."""
        return self.carried(Point.of(self.cam.follower.guide.trace(np.array(self.cam.home + self.where.lift))[1])).unit

    @property
    def normal(self) -> Point:
        """The outward normal where the follower touches."""
        if self.cam.follower.kind == "flat":
            return self.travel
        lever = self.cam.follower.guide.length if isinstance(self.cam.follower.guide, Arm) else 1
        return (self.trace + self.travel.square * (self.cam.turn * self.where.velocity * lever)).unit

    def follower(self, role: str = "follower-position") -> Shape:
        """The roller or the face; for a knife-edge, its point."""
        if self.cam.follower.kind != "flat":
            radius = self.cam.follower.radius
            return Circle(self.trace, radius, role=role) if radius else Dot(self.trace, role="contact")
        half = min(
            getattr(self.cam.follower, "width", np.inf) / 2, (self.contact - self.trace).length + 0.2 * self.size
        )
        return Line(self.trace + self.travel.square * half, self.trace - self.travel.square * half, role=role)


def on_finished_cam(title: str, exercise: CamExercise, part: CamPart) -> Figure:
    """A figure that starts with the cam already drawn."""
    cam = part.cam
    assert cam
    reach = 1.1 * cam.prime_radius
    shapes: list[Shape] = [Line(way * reach, way * -reach, role="centre") for way in (LEFT, DOWN)]
    shapes.append(Curve(cam.outline, role="outline"))
    if cam.follower.radius:
        shapes.append(Curve(cam.pitch_curve(cam.greatest_radius / 10_000), role="pitch-curve"))
    return Figure(title, exercise.unit.size, part.letter, backdrop=shapes)


def centre_point() -> Dot:
    return Dot(ORIGIN, "O", role="centre-point", side=DOWN + LEFT)
