"""The answers: where each traced point lies, the size of its locus, strokes, time ratios and the guard."""

import math
from collections.abc import Iterator
from typing import Any

from construct.families.linkage import wording
from construct.families.linkage.cautions import cautions
from construct.families.linkage.mechanics.joints import Crank
from construct.families.linkage.mechanics.outputs import Output
from construct.families.linkage.model import Linkage, LinkageExercise
from construct.families.linkage.wording import plain
from construct.formats.units import degrees, number
from construct.geometry.plane import Array, Box
from construct.problem.answers import Section, Worked, Working
from construct.problem.solution import CurveAnswer, tidy


def results(exercise: LinkageExercise, part: Linkage) -> dict[str, Any]:
    size = exercise.unit.size
    curves = [
        CurveAnswer.of(name, points, (position[name] for position in part.positions), size)
        for name, (_, points) in part.loci.items()
    ]
    answers: dict[str, Any] = dict.fromkeys(("stroke", "swing", "time_ratio", "dead_centres"))
    levers = [output for output in part.outputs if output.pivot]
    for output in filter(None, (*levers[-1:], part.output)):
        answers |= {key: value for key, value in _output_record(part, output).items() if key != "joint"}
    answers["outputs"] = [_output_record(part, output) for output in part.outputs]
    answers["extents"] = {name: _box_record(points, size) for name, (_, points) in part.loci.items()}
    answers["positions"] = [station.name for station in part.stations]
    if part.diagram:
        answers["displacements"] = [tidy(value / size) for value in displacements(part)]
    if part.guard:
        answers["guard"] = _box_record(part.guard_line, size) | {"points": (part.guard_line / size).round(7).tolist()}
    return {"curves": curves, "answers": answers, "warnings": cautions(part)}


def displacements(part: Linkage) -> list[float]:
    """Of the diagram's slider at each station, as dividers take them from the end of its stroke."""
    assert part.output
    return [(position[part.output.joint] - part.output.ends[0].at).length for position in part.positions]


def _output_record(part: Linkage, output: Output) -> dict[str, Any]:
    size, turns = part.unit.size, isinstance(part.chain.driver, Crank)
    ends = [
        {
            "angle" if turns else "travel": round(math.degrees(value) if turns else value / size, 4),
            "at": [round(coordinate / size, 6) + 0.0 for coordinate in end.at],
        }
        for end in output.ends
        for value in [part.chain.setting(end.phase)]
    ]
    reach = {"swing": tidy(math.degrees(output.stroke))} if output.pivot else {"stroke": tidy(output.stroke / size)}
    ratio = output.time_ratio and round(output.time_ratio, 6)
    return {"joint": output.joint, **reach, "time_ratio": ratio, "dead_centres": ends}


def _box_record(points: Array, size: float) -> dict[str, Any]:
    box = Box.around(points / size)
    return {key: round(getattr(box, key), 4) + 0.0 for key in ("left", "right", "bottom", "top", "width", "height")}


def exported_curve(exercise: LinkageExercise, part: Linkage) -> Array:
    return part.loci[part.traced[0]][1] if part.traced else part.displacement_curve[1]


def sections(exercise: LinkageExercise, parts: list[Linkage]) -> list[Section]:
    part = parts[0]
    driven = [output for output in part.outputs if output.joint not in part.chain.drives]
    return [_positions(part), *_sizes(part), *(_to_and_fro(part, output) for output in driven)]


def _positions(part: Linkage) -> Section:
    chain, unit, origin = part.chain, part.unit, wording.datum(part.chain)
    drivers = [chain[name] for name in chain.drives]
    headings = ["Position", *(plain(wording.driver_name(driver)) for driver in drivers)]
    headings += [f"{name}: {axis}" for name in part.traced for axis in "xy"]
    table = [
        [station.name, *(wording.setting(chain, station.phase, unit, driver) for driver in drivers)]
        + [unit.fixed(value) for name in part.traced for value in position[name]]
        for station, position in zip(part.stations, part.positions, strict=True)
    ]
    notes = []
    if part.traced:
        at = ", ".join(map(unit.bare, chain.start[origin]))
        starts = "is" if chain.pivots else "starts"
        notes.append(f"Lengths are in {unit.name}, with x to the right and y up. {origin} {starts} at ({at}).")
    if any(isinstance(driver, Crank) for driver in drivers):
        notes.append("Angles are measured anticlockwise from the right.")
    if part.diagram:
        headings.append(f"{part.diagram}: travel")
        table = [[*row, unit.fixed(value)] for row, value in zip(table, displacements(part), strict=True)]
        notes.append(f"The travel of {part.diagram} is from the end of its stroke that is nearer the given position.")
    return Section("Positions", table=[headings, *table], footnote=" ".join(notes))


def _sizes(part: Linkage) -> Iterator[Section]:
    unit = part.unit
    curves = {f"Locus of {name}": points for name, (_, points) in part.loci.items()}
    for title, points in (curves | ({"Guard": part.guard_line} if part.guard else {})).items():
        box = Box.around(points)
        pairs = [
            ("Width", f"{unit(box.width)}, from x = {unit.bare(box.left)} to {unit.bare(box.right)}"),
            ("Height", f"{unit(box.height)}, from y = {unit.bare(box.bottom)} to {unit.bare(box.top)}"),
        ]
        yield Section(title, pairs=pairs)


def _to_and_fro(part: Linkage, output: Output) -> Section:
    chain, unit = part.chain, part.unit
    pairs = [("Swing", degrees(output.stroke)) if output.pivot else ("Stroke", unit(output.stroke))]
    for end, other in (output.ends, output.ends[::-1]):
        pairs.append(
            (f"Furthest {wording.extreme(end.at - other.at)}", f"when {wording.moment(chain, end.phase, unit)}")
        )
    worked = []
    if output.shares and output.time_ratio:
        whole = chain.drives[chain.driver.name].distance
        slow, quick = (degrees(share * whole, 1) for share in sorted(output.shares, reverse=True))
        formula = ("slower stroke", "quicker stroke")
        worked = [
            Worked(
                "",
                "Each stroke is timed by the angle that the crank turns.",
                [Working("Time ratio", number(output.time_ratio, 3), formula, (slow, quick))],
            )
        ]
    title = f"Lever {plain(wording.link(output.pivot, output.joint))}" if output.pivot else f"Slider {output.joint}"
    return Section(title, pairs=pairs, worked=worked)
