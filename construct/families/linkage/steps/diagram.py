"""A slider's displacement diagram, taken from its positions on the slide."""

from dataclasses import replace

from construct.drawing.scales import ratio
from construct.families.linkage import wording
from construct.families.linkage.answers import displacements
from construct.families.linkage.model import Linkage
from construct.families.linkage.stations import LinkageStation
from construct.families.linkage.steps.dead_centres import end_names
from construct.geometry.dimensions import dimension
from construct.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, TURN, UP, Point
from construct.geometry.shapes import Curve, Dot, Line, Shape, Text
from construct.geometry.steps import Construction, Figure, Step

FIGURE = "diagram"
_LEAST_NUMBERED = 5.5  # mm between numbers along the base line


def ordinates(linkage: Linkage) -> list[tuple[LinkageStation, Point]]:
    """A cycle that closes has its first position again at the end."""
    found = list(zip(linkage.stations, displacements(linkage), strict=True))
    found += [(LinkageStation(TURN, len(linkage.divisions) - 1), found[0][1])] if linkage.chain.is_closed else []
    return [(station, Point(station.phase / TURN * linkage.base_line, s * linkage.stretch)) for station, s in found]


def displacement_diagram(linkage: Linkage) -> Construction:
    figure = Figure(f"Displacement diagram of {linkage.diagram}", linkage.stretch * linkage.unit.size)
    return Construction({FIGURE: figure}, [_frame(linkage), _set_off(linkage), _join(linkage)])


def _frame(linkage: Linkage) -> Step:
    assert linkage.output
    unit, chain, count = linkage.unit, linkage.chain, len(linkage.divisions) - 1
    end, top = RIGHT * linkage.base_line, UP * (linkage.output.stroke * linkage.stretch)
    corners = [ORIGIN, end, end + top, top]
    shapes: list[Shape] = [Line(corners[index - 1], corner, role="frame") for index, corner in enumerate(corners)]
    every = 1 + int(_LEAST_NUMBERED * count / linkage.base_line)
    for station, point in ordinates(linkage):
        foot = RIGHT * point.x
        shapes.append(Line(foot, foot + top, angle=station.phase))
        if not station.letter and station.number % every == 0:
            shapes.append(Text(foot, station.name, role="tick", side=DOWN, angle=station.phase))
    driver, drive = chain.driver, chain.drives[chain.driver.name]
    parts = f"{count} equal parts of {unit.about(linkage.base_line / count)}"
    parts = "parts in proportion to the driver's steps" if drive.is_full else parts
    scale = "" if linkage.stretch == 1 else f" at a scale of {ratio(linkage.stretch)}"
    added = " Add a vertical for each added position, in its place between them." * any(
        s.letter for s in linkage.stations
    )
    does = wording.plain(f"{wording.driver_name(driver)} {wording.movement(driver, drive, unit)}")
    return Step(
        FIGURE,
        "base-line",
        "Lay out the diagram",
        f"Draw a base line {unit(linkage.base_line)} long, and on it a rectangle {unit.measured(top.y)} high: the "
        f"stroke{scale}. Divide it into {parts}, and number the verticals from [0].{added}",
        f"The base line is the time in which {does}.",
        "T-square, set square, dividers",
        shapes,
        techniques=("divide-line",),
    )


def _set_off(linkage: Linkage) -> Step:
    assert linkage.output
    name, end, found = linkage.output.joint, end_names(linkage.output)[0], ordinates(linkage)
    shapes: list[Shape] = []
    for station, point in found:
        label = "" if station.letter else name + station.suffix
        shapes.append(Line(RIGHT * point.x, point, role="mark", angle=station.phase))
        shapes.append(Dot(point, label, role="ordinate", angle=station.phase, side=UP))
    divided = [(station, point) for station, point in found if not station.letter]
    station, point = divided[len(divided) // 3]
    scale = "" if linkage.stretch == 1 else f", at {ratio(linkage.stretch)},"
    return Step(
        FIGURE,
        "ordinates",
        f"Set off the travel of {name}",
        f"On the slide, take the distance from {end} to each position of {name}. Set it off{scale} up the vertical "
        f"with the same number: [{name}{divided[0][0].suffix}], [{name}{divided[1][0].suffix}] and so on.",
        f"Each height is how far {name} then is from the end {end} of its stroke.",
        "Dividers",
        shapes,
        f"{name}{station.suffix} is {linkage.unit.measured(point.y)} above the base line.",
    )


def _join(linkage: Linkage) -> Step:
    assert linkage.output
    end, stroke = RIGHT * linkage.base_line, linkage.output.stroke
    *height, figure = dimension(end, end + UP * (stroke * linkage.stretch), RIGHT * 20, linkage.unit.bare(stroke))
    assert isinstance(figure, Text)
    height.append(replace(figure, side=LEFT))  # the margin is too narrow for it
    return Step(
        FIGURE,
        "curve",
        "Draw the displacement curve",
        "Sketch a smooth curve through the points, touching the base line and the top of the rectangle. Line it in.",
        f"{linkage.diagram} moves fastest where the curve is steepest, and is at rest where it is level.",
        "French curve",
        [Curve(linkage.displacement_curve[1], role="curve"), *height],
        finished=True,
    )
