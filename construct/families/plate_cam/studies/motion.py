"""Displacement, velocity, acceleration and jerk, one above another."""

from collections.abc import Sequence

import numpy as np

from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.studies.graph import Graph
from construct.families.plate_cam.studies.tabulating import plotting_table
from construct.formats.units import degrees, significant
from construct.formats.wording import listed
from construct.geometry.plane import Box
from construct.geometry.shapes import Shape
from construct.geometry.steps import Construction, Figure, Step
from construct.motion.peaks import rate_unit
from construct.motion.programme import Motion, Programme

_WIDTH, _HEIGHT, _GAP = 112, 23, 8
_MOST_PEAKS = 8
_POWERS = ("", "²", "³")
_RATES = ("velocity", "acceleration", "jerk")
_SLOPES = ("the displacement diagram", "the velocity diagram", "the acceleration diagram")
_WHYS = (
    "The steeper the displacement diagram, the faster the follower, and the greater the pressure angle.",
    "The force on the follower is its mass times this acceleration.",
    "Jerk is how suddenly the force changes, and a sudden change sets the follower ringing.",
)


def unbounded(programme: Programme, order: int) -> list[tuple[float, float]]:
    """The angle and sign of each infinite velocity (order 1), acceleration (2) or jerk (3)."""
    jumps = [[(round(each.start, 10), each.travel) for each in programme.segments if each.sudden]]
    jumps += [programme.jumps("velocity"), programme.jumps("acceleration")]
    # A jump in one rate is a spike in the next, and a spike each way in those after that.
    spikes = {(angle, float(np.sign(jump))) for angle, jump in jumps[order - 1]}
    return sorted(
        spikes | {(angle, sign) for earlier in jumps[: order - 1] for angle, _ in earlier for sign in (1.0, -1.0)}
    )


def _per(exercise: CamExercise, part: CamPart, order: int) -> str:
    return f"{rate_unit(part.lift_unit, exercise.rpm).name}/{'s' if exercise.speed else 'rad'}{_POWERS[order - 1]}"


def _rates_table(exercise: CamExercise, part: CamPart) -> list[Sequence[str]]:
    def column(motion: Motion, order: int) -> list[str]:
        size = rate_unit(part.lift_unit, exercise.rpm).size
        values = getattr(motion, _RATES[order - 1]) * (exercise.speed or 1.0) ** order / size
        least = 1e-6 * np.abs(values).max()
        return [significant(value, 2 if exercise.read_back else 4) if abs(value) > least else "0" for value in values]

    headings = [f"{name.capitalize()}, {_per(exercise, part, order)}" for order, name in enumerate(_RATES, 1)]
    return plotting_table(part.programme, headings, lambda motion: [column(motion, order) for order in (1, 2, 3)])


def motion_diagrams(exercise: CamExercise, part: CamPart) -> Construction:
    programme, unit = part.programme, rate_unit(part.lift_unit, exercise.rpm)
    motion, speed, span = programme.sampled(61), exercise.speed or 1.0, programme.segments[-1].end

    def row(index: int) -> Box:
        return Box(0, -index * (_HEIGHT + _GAP), _WIDTH, _HEIGHT - index * (_HEIGHT + _GAP))

    graph = Graph(Box(0, 4, _WIDTH, _HEIGHT), 0, programme.height, span)
    shapes: list[Shape] = [*graph.axes(f"Displacement, lift {part.lift_unit(programme.height)}")]
    shapes += [*graph.boundaries(programme, lettered=True), graph.curve(motion.angle, motion.lift)]
    steps = []
    for order, name in enumerate(_RATES, 1):
        per = _per(exercise, part, order)
        values = getattr(motion, name) * speed**order / unit.size
        reach = 1.6 * float(np.abs(values).max()) or 1.0
        graph = Graph(row(order), -reach, reach, span)
        shapes += [*graph.axes(f"{name.capitalize()}, {per}"), *graph.boundaries(programme, lettered=False)]
        beyond = np.zeros(1) if exercise.is_open else values[-1:]
        shapes.append(graph.curve(np.pad(motion.angle, 1, "edge"), np.concatenate([beyond, values, beyond])))
        peaks = []
        for segment in programme.strokes:
            own = segment.sampled(361)
            rates = getattr(own, name) * speed**order / unit.size
            for sign in (1, -1):
                at = np.flatnonzero(sign * rates >= (sign * rates).max() * (1 - 1e-9))
                if len(at) and sign * rates[at[0]] > 0.02 * reach:
                    index = at[len(at) // 2] if len(at) > 2 and np.ptp(at) < len(at) else at[0]
                    peaks.append((float(rates[index]), float(own.angle[index])))
        peaks.sort(key=lambda peak: -abs(peak[0]))
        shapes += [
            shape for value, angle in peaks[:_MOST_PEAKS] for shape in graph.peak(angle, value, significant(value))
        ]
        spikes = unbounded(programme, order)
        shapes += [shape for spike in spikes for shape in graph.infinite(*spike)]

        wording = f"Keep the same angles, and plot the slope of {_SLOPES[order - 1]} beneath it. "
        wording += (
            f"The greatest {'finite ' * bool(spikes)}{name} is {significant(abs(peaks[0][0]))} {per}."
            if peaks
            else f"Within each segment the {name} is zero."
        )
        if spikes:
            places = listed(dict.fromkeys(degrees(angle, 1) for angle, _ in spikes))
            wording += f" At {places} the diagram above jumps, so the {name} is infinite: show it with an arrow."
        if not exercise.speed:
            wording += f" Multiply by ω{_POWERS[order - 1]} for a cam that turns at ω rad/s."
        table = _rates_table(exercise, part)
        if table and order == 1:
            wording += " Take the values from the table under the jerk diagram, at any scale that fits."
        table = table if name == _RATES[-1] else []
        title, instrument = f"Draw the {name} diagram", "T-square, French curve"
        steps.append(Step("motion", name, title, wording, _WHYS[order - 1], instrument, shapes, table=table))
        shapes = []
    return Construction({"motion": Figure("Motion diagrams", part=part.letter * exercise.read_back)}, steps)
