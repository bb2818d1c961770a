"""The linkage running: each link and block as a rigid body."""

import numpy as np

from construct.families.linkage import hardware, wording
from construct.families.linkage.mechanics.joints import Crank
from construct.families.linkage.model import Linkage, LinkageExercise
from construct.families.linkage.targets import DIAGRAM
from construct.formats.units import degrees
from construct.formats.wording import all_of, counted
from construct.geometry.plane import LEFT, ORIGIN, TURN, UP, Array
from construct.geometry.shapes import Dot, Shape, Text
from construct.problem.motion import Body, Running, Trail

_FRAMES = 360  # to a turn
_MOST_TURNS_FRAMED = 2
_OVERRUN = 6.0  # of the rails past the stroke, in hardware sizes


def running(exercise: LinkageExercise, part: Linkage) -> Running:
    chain, size = part.chain, hardware.hardware_size(part)
    turns = max(round(drive.distance / TURN) if drive.is_turning else 1 for drive in chain.drives.values())
    phases = np.linspace(0, TURN, _FRAMES * min(max(turns, 1), _MOST_TURNS_FRAMED) + 1)
    found = chain.places(phases)
    fixed = hardware.fixed_parts(part)
    bodies = []
    for link in part.links:
        origins, headings = link.poses(chain, phases)
        bodies.append(_posed([hardware.bar(line, size) for line in hardware.spines(link, size)], origins, headings))
        bodies += [_posed(hardware.block(size), found[link.second], headings)] if link.slides else []
    for joint in hardware.sliders(part):
        slide = hardware.travel(part, joint, _OVERRUN * size)
        fixed += [slide, *hardware.rails(slide, size)]
        block = Body.sliding(hardware.posed(hardware.block(size), ORIGIN, joint.along), found[joint.name])
        bodies.insert(0 if joint is chain.driver else len(bodies), block)
    for name, points in found.items():
        mark = hardware.pin(ORIGIN, size) if name in hardware.pinned(part) else Dot(ORIGIN, role="pitch")
        shapes = [mark, Text((UP + LEFT) * (2 * size), name, role="value", side=UP + LEFT)]
        bodies.append(
            Body([s.moved(chain.pivots[name]) for s in shapes])
            if name in chain.pivots
            else Body.sliding(shapes, points)
        )
    driver, readings = _readings(part, phases)
    watched = list(part.traced or [part.diagram or ""])
    draws = counted(watched, "draws its locus", "draw their loci") if part.traced else "goes to and fro"
    return Running(
        driver,
        phases,
        [Body(fixed), *bodies],
        f"No link changes its length. Watch where {all_of(watched)} {counted(watched, 'hurries', 'hurry')} as "
        f"{counted(watched, 'it', 'they')} {draws}: there the plotted points lie furthest apart.",
        trails=[Trail(found[name]) for name in part.traced],
        readings=readings,
        diagram=DIAGRAM if part.diagram else None,
    )


def _posed(shapes: list[Shape], origins: Array, headings: Array) -> Body:
    return Body(shapes, np.column_stack([origins, np.unwrap(np.arctan2(headings[:, 1], headings[:, 0]))]))


def _readings(part: Linkage, phases: Array) -> tuple[str, dict[str, list[str]]]:
    """The name of the driver's reading, and all of them."""
    chain, unit = part.chain, part.unit
    moved = chain.drives[chain.driver.name].at(phases).tolist()
    if isinstance(chain.driver, Crank):
        name = f"{wording.plain(wording.driver_name(chain.driver))} has turned"
        readings = {name: [degrees(abs(angle), 0) for angle in moved]}
    else:
        name = f"{chain.driver.name} has slid"
        readings = {name: [unit.measured(abs(distance)) for distance in moved]}
    if part.diagram and part.output:
        travels = part.output.displacements(chain.places(phases)).tolist()
        readings[f"Travel of {part.diagram}"] = [unit.measured(round(travel, 6)) for travel in travels]
    return name, readings
