"""The diagram and the cam as results, with no construction lines: for thumbnails, and to stand beside a step."""

from construct.drawing.frame import Frame
from construct.drawing.illustrate import extent, finished_picture
from construct.drawing.picture import Picture
from construct.drawing.view import Tracing
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.geometry.plane import DOWN, ORIGIN, TURN
from construct.geometry.shapes import Circle, Curve, Dot, Line, Shape, Text
from construct.motion.diagram.layout import displacement_curve
from construct.website.drawing import Drawing
from construct.website.running import mechanism


def overview(drawing: Drawing, figure: str) -> list[Shape]:
    return _diagram(drawing) if figure == "diagram" else _cam(drawing)


def picture_of(shapes: list[Shape], size: tuple[float, float], title: str = "") -> Picture:
    return finished_picture([Tracing("drawing", title, shapes)], Frame.fitting(extent(shapes), *size), title)


def thumbnail(exercise: CamExercise, part: CamPart, size: tuple[float, float] = (84, 66)) -> Picture:
    figure = "cam" if part.cam else "diagram"
    shapes = [shape for shape in overview(Drawing(exercise, part), figure) if not isinstance(shape, Text)]
    return picture_of(shapes, size, f"The {figure} of: {exercise.title}")


def _diagram(drawing: Drawing) -> list[Shape]:
    scale, programme = drawing.scale, drawing.part.programme
    corners = [ORIGIN, scale.point(TURN, 0), scale.point(TURN, programme.height), scale.point(0, programme.height)]
    shapes: list[Shape] = [Line(corners[index - 1], corners[index], role="frame") for index in range(4)]
    for station in drawing.stations:
        foot = scale.point(station.angle, 0)
        shapes += [
            Line(foot, scale.point(station.angle, programme.height)),
            Dot(scale.point(station.angle, station.lift), role="ordinate"),
            Text(foot, station.number, role="tick", side=DOWN),
        ]
    return [*shapes, displacement_curve(programme, scale, drawing.stations)]


def _cam(drawing: Drawing) -> list[Shape]:
    cam = drawing.part.cam
    assert cam
    body, follower = mechanism(drawing.exercise, cam, drawing.stations[0].lift)
    shapes: list[Shape] = [Circle(ORIGIN, cam.base_radius, role="base-circle")]
    if cam.follower.radius:
        shapes.append(Curve(cam.pitch_curve(cam.greatest_radius / 2000), role="pitch-curve"))
    for station in drawing.stations:
        point = drawing.place("cam", station.angle, station.lift)
        shapes += [Line(drawing.place("cam", station.angle, 0), point), Dot(point, role="pitch")]
    return [*shapes, *body, *follower]
