"""The classic mistakes in a cycloid."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from construct.families.cycloid.curve import Cycloid
from construct.families.loci.locus import FIGURE
from construct.families.loci.misreading import MisreadSize, misread
from construct.geometry.plane import TURN, Array, Mask, rows, turned
from construct.problem.exercise import Exercise
from construct.problem.gauge import Gauge
from construct.problem.slips import Slip


def slips(exercise: Exercise[Cycloid], cycloid: Cycloid) -> Iterator[Slip]:
    unit, angles, base = exercise.unit, cycloid.angles, cycloid.base_radius

    def instead(code: str, message: str, topic: str, **sizes: Any) -> Slip:
        return Slip.of(code, message, (topic,), exercise, replace(cycloid, reach=None, **sizes))

    cure = "The point lags behind its centre for the first half turn, and leads it for the second."
    if cycloid.turns > 0.6:
        curve = _other_cut(cycloid, np.sin(angles) < 0)
        yield Slip(
            "other-cut", f"After half-way the levels are cut on the wrong side. {cure}", ("set-off",), {FIGURE: curve}
        )
    curve = _other_cut(cycloid, np.ones(len(angles), dtype=bool))
    yield Slip(
        "wrong-direction", f"Every level is cut on the wrong side of its centre. {cure}", ("set-off",), {FIGURE: curve}
    )

    radius = f"The rolling circle's radius is {unit(cycloid.radius)}, and its diameter {unit(2 * cycloid.radius)}."
    for factor, taken in ((2, "diameter is taken for its radius"), (0.5, "radius is taken for its diameter")):
        if not (cycloid.inside and base and factor * cycloid.radius >= base):
            sizes = {"radius": factor * cycloid.radius, "point_radius": factor * cycloid.point_radius}
            yield instead("radius-diameter", f"The circle's {taken}. {radius}", "circle", **sizes)
    if not cycloid.on_rim:
        message = f"The point is taken on the rim. It is {unit(cycloid.point_radius)} from the centre."
        yield instead("point-on-rim", message, "circle", point_radius=cycloid.radius)
        message = (
            "The distance rolled is taken from the point's circle. It is the rolling circle that touches the base."
        )
        yield instead("wrong-base-length", message, "base-length", slip=cycloid.point_radius / cycloid.radius)
    if base is None:
        message = (
            f"The base is only half long enough. One turn rolls 2πr = {unit.measured(2 * np.pi * cycloid.radius)}."
        )
        yield instead("wrong-base-length", message, "base-length", slip=0.5)
        return
    if cycloid.radius < base:
        message = f"The circle is on the wrong side of its base. It rolls {'inside' if cycloid.inside else 'outside'}."
        yield instead("wrong-side", message, "circle", inside=not cycloid.inside)
    message = "The distance rolled is set off on the path of the centres. It belongs on the base circle."
    yield instead("wrong-base-length", message, "base-length", slip=base / (base + cycloid.side * cycloid.radius))
    if len(curve := _straight_levels(cycloid)) > len(angles) / 3:
        message = "The levels are drawn straight. On a base circle they are arcs about O."
        yield Slip("straight-levels", message, ("levels",), {FIGURE: curve})


def fitted(exercise: Exercise[Cycloid], cycloid: Cycloid, gauge: Gauge) -> Iterator[Slip]:
    def rolling(radius: float) -> Cycloid:
        return replace(cycloid, radius=radius, point_radius=radius if cycloid.on_rim else cycloid.point_radius)

    def travelling(length: float) -> Cycloid:
        return replace(cycloid, slip=length / (TURN * cycloid.radius))

    sizes = [
        MisreadSize("The rolling circle's radius", "circle", cycloid.radius, rolling),
        MisreadSize("The distance rolled in one turn", "base-length", TURN * cycloid.radius, travelling),
        MisreadSize(
            "The base circle's radius", "base", cycloid.base_radius or 0, lambda r: replace(cycloid, base_radius=r)
        ),
    ]
    if not cycloid.on_rim:
        words = "The point's distance from the centre"
        sizes.append(MisreadSize(words, "circle", cycloid.point_radius, lambda r: replace(cycloid, point_radius=r)))
    return misread(exercise, cycloid, gauge, sizes)


def _other_cut(cycloid: Cycloid, is_wrong: Mask) -> Array:
    """Those points mirrored in the line from the contact through the centre."""
    angles = cycloid.angles
    spins = cycloid.spin(angles) + np.where(is_wrong, 2 * cycloid.side * angles, 0)
    return cycloid.centres(angles) + turned(np.array([0, -cycloid.side * cycloid.point_radius]), spins)


def _straight_levels(cycloid: Cycloid) -> Array:
    """As far as the arcs still reach them."""
    centres = cycloid.centres(cycloid.angles)
    heights = centres[0, 1] - cycloid.side * cycloid.point_radius * np.cos(cycloid.angles)
    squares = cycloid.point_radius**2 - (heights - centres[:, 1]) ** 2
    across = np.sign(np.sin(cycloid.angles)) * np.sqrt(np.maximum(squares, 0))
    return rows(centres[:, 0] - across, heights)[np.logical_and.accumulate(squares > -1)]
