"""How a plate cam's displacement diagram is scaled and divided."""

from construct.drawing.scales import drawable
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import DEGREE
from construct.motion.diagram.scale import DiagramScale, narrowest_division, usual_scale
from construct.motion.programme import Programme
from construct.motion.stations import Station, Stations, degree_stations, stroke_stations


def diagram_scale(exercise: CamExercise, part: CamPart) -> DiagramScale:
    programme = part.programme
    beside = part.cam is not None and (exercise.read_back or exercise.method == "projection")
    finest = exercise.interval if exercise.read_back else narrowest_division(programme, exercise.divisions)
    scale = usual_scale(programme, exercise.unit, part.lift_unit, finest, 120 if beside else 144)
    if beside and part.cam and part.lift_unit is not DEGREE:
        # Projectors need the true lift, so only the length can follow the size of the cam.
        return DiagramScale(scale.length / drawable(part.cam.trace(programme.height).length, 15, 160), 1.0)
    return scale


def cam_stations(exercise: CamExercise, programme: Programme) -> Stations:
    """The stations that an exercise carries between its diagram and its cam."""
    if exercise.read_back or (exercise.method == "projection" and exercise.part().cam):
        return degree_stations(programme, exercise.interval)
    return stroke_stations(programme, exercise.divisions)


def answer_stations(exercise: CamExercise, part: CamPart) -> list[Station]:
    """The stations of the table: one turn, and 360° too where a stroke ends there."""
    stations = cam_stations(exercise, part.programme)
    return [*stations.in_order, *([stations.closing] if part.programme.segments[-1].motion != "dwell" else [])]
