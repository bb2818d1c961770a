"""The answers as a person sets them out: peaks worked in full, the table of ordinates, and the cam's figures."""

from collections.abc import Iterator

from construct.errors import InputError
from construct.families.plate_cam.cautions import faults
from construct.families.plate_cam.diagram import answer_stations
from construct.families.plate_cam.forces import forces_section
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.solution import results
from construct.families.plate_cam.values import values_section
from construct.formats.units import DEGREE, Unit, degrees
from construct.geometry.plane import Array
from construct.motion.equations import equations_section
from construct.motion.peaks import peaks_section
from construct.motion.wording import motion_rows
from construct.problem.answers import Section

__all__ = ["exported_curve", "results", "sections"]


def exported_curve(exercise: CamExercise, part: CamPart) -> Array:
    if part.cam is None:
        raise InputError("a diagram-only exercise has no outline for a CSV. Use solve --json for its ordinates.")
    return part.cam.drawn(part.cam.outline)


def sections(exercise: CamExercise, parts: list[CamPart]) -> list[Section]:
    groups = [[part] for part in parts] if exercise.read_back else [parts]
    return [section for group in groups for section in _for_one_motion(exercise, group, len(groups) > 1)]


def _for_one_motion(exercise: CamExercise, parts: list[CamPart], lettered: bool) -> Iterator[Section]:
    first = parts[0]
    which = f", part ({first.letter})" if lettered else ""
    headings, rows = ordinate_table(exercise, parts)
    unit = "inches" if exercise.unit.name == "in" else exercise.unit.name
    from_o = f"“From O” is the plotted point's distance from the cam centre, in {unit}." if first.cam else ""
    yield Section(f"Ordinates{which}", table=[headings, *rows], footnote=from_o)
    if exercise.read_back:
        yield Section(f"Motion found{which}", pairs=motion_rows(first.programme, first.lift_unit))
    yield peaks_section(first.programme, first.lift_unit, exercise.rpm)
    if exercise.read_back:
        from construct.families.plate_cam.readback.workings import exact_sections

        yield from exact_sections(exercise, first)
    if exercise.at:
        yield values_section(exercise, parts)
    if "equations" in exercise.show:
        yield equations_section(first.programme, first.lift_unit, exercise.rpm)
    if exercise.load:
        yield forces_section(exercise, first)
    for part in parts:
        if part.undrawn:
            peak = Analysis(part.undrawn).pitch_point
            greatest = ("Greatest", f"{degrees(peak.value, 1)} at {degrees(peak.angle, 0)}")
            yield Section("Pressure angle" + f", part ({part.letter})" * bool(part.letter), pairs=[greatest])
        if part.cam:
            title = f"The finished cam, part ({part.letter})" if part.letter else "The finished cam"
            yield Section(title, pairs=cam_figures(exercise, part))


def ordinate_table(exercise: CamExercise, parts: list[CamPart]) -> tuple[list[str], list[list[str]]]:
    """Headings and rows. Each part adds the plotted point's distance from the cam centre."""
    first, unit = parts[0], exercise.unit
    stations = answer_stations(exercise, first)
    lettered = any(station.letter for station in stations)
    cams = [(part.letter, part.cam) for part in parts if part.cam]
    headings = ["Station", "Point"] * lettered + ["Angle"]
    headings.append("Swing (°)" if first.lift_unit is DEGREE else f"Lift ({unit.name})")
    headings += [f"({letter}) From O" if len(cams) > 1 else "From O" for letter, _ in cams]

    def fixed(value: float, of: Unit) -> str:
        return f"{value / of.size:.{of.places}f}"

    rows = [
        [station.number or "–", station.letter] * lettered
        + [degrees(station.angle), fixed(station.lift, first.lift_unit)]
        + [fixed(cam.trace(station.lift).length, unit) for _, cam in cams]
        for station in stations
    ]
    return headings, rows


def cam_figures(exercise: CamExercise, part: CamPart) -> list[tuple[str, str]]:
    """(name, value) rows about the finished cam."""
    if part.cam is None:
        return []
    unit, cam, analysis = exercise.unit, part.cam, Analysis(part.cam)
    peak, on_edge = analysis.pitch_point, "edge-contact" in faults(analysis)
    where = f" at {degrees(peak.angle, 0)}" if peak.value else " on the flat" * on_edge
    rows = [
        ("Outline radius", f"{unit.bare(cam.base_radius)} to {unit(cam.greatest_radius)}"),
        ("Greatest pressure angle", degrees(peak.value, 1) + where),
    ]
    if analysis.min_face_width is not None:
        rows.append(("Least face width", unit(analysis.min_face_width)))
    if analysis.centred_face_width and unit(analysis.centred_face_width) != rows[-1][1]:
        rows.append(("If centred on the stem", unit(unit.rounded_up(analysis.centred_face_width))))
    if analysis.lost_lift.value:
        rows.append(
            ("Lift lost", f"{part.lift_unit(analysis.lost_lift.value)} at {degrees(analysis.lost_lift.angle, 0)}")
        )
    if analysis.min_base_radius and not analysis.corners:
        sharpest = f"curvature radius ≥ {unit(cam.min_curvature_radius)}" if cam.min_curvature_radius else "no undercut"
        limits = sharpest if cam.follower.kind == "flat" else f"{degrees(cam.max_pressure_angle)} and {sharpest}"
        rows.append((f"Least base radius for {limits}", unit(unit.rounded_up(analysis.min_base_radius))))
    return rows
