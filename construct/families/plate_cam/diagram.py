"""How a plate cam's displacement diagram is scaled and divided."""

from construct.drawing.scales import STANDARD_SCALES, drawable
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import DEGREE
from construct.geometry.plane import TURN
from construct.motion.diagram.scale import DiagramScale, narrowest_division, scale_of_length, usual_scale
from construct.motion.programme import Programme
from construct.motion.stations import Station, Stations, degree_stations, given_stations, stroke_stations

_LOWEST_PLOTTED = 8.0  # mm of lift
_OPEN_LENGTH = 170.0  # mm of base line that some strokes alone may take


def diagram_scale(exercise: CamExercise, part: CamPart) -> DiagramScale:
    programme = part.programme
    beside = part.cam is not None and (exercise.read_back or exercise.method == "projection")
    if exercise.base_line:
        stretch = scale_of_length(exercise.base_line, programme, part.lift_unit).stretch
        # A problem that states the scale means the lift to be full size, if it can be plotted so.
        is_true = part.lift_unit is not DEGREE and (beside or programme.height >= _LOWEST_PLOTTED)
        return DiagramScale(exercise.base_line, 1.0 if is_true else stretch)
    if exercise.is_open:
        usual = 152.4 if exercise.unit.name == "in" else 144.0
        room = _OPEN_LENGTH / (usual * programme.segments[-1].end / TURN)
        stretch = scale_of_length(usual, programme, part.lift_unit).stretch
        return DiagramScale(usual * max(each for each in STANDARD_SCALES if each <= max(room, 1)), stretch)
    by_degrees = exercise.read_back or exercise.lifts is not None
    finest = exercise.interval if by_degrees else narrowest_division(programme, exercise.divisions)
    scale = usual_scale(programme, exercise.unit, part.lift_unit, finest, 120 if beside else 144)
    if beside and part.cam and part.lift_unit is not DEGREE:
        # Projectors need the true lift, so only the length can follow the size of the cam.
        return DiagramScale(scale.length / drawable(part.cam.trace(programme.height).length, 15, 160), 1.0)
    return scale


def cam_stations(exercise: CamExercise, programme: Programme) -> Stations:
    """The stations that an exercise carries between its diagram and its cam."""
    if exercise.lifts:
        return given_stations(programme, exercise.lifts.angles, exercise.interval)
    if exercise.read_back or (exercise.part().cam and (exercise.method == "projection" or exercise.stroke_interval)):
        return degree_stations(programme, exercise.interval, exercise.stroke_interval)
    return stroke_stations(programme, exercise.divisions)


def answer_stations(exercise: CamExercise, part: CamPart) -> list[Station]:
    """The stations of the table: one turn, and 360° too where a stroke ends there."""
    stations = cam_stations(exercise, part.programme)
    is_listed = exercise.is_open or part.programme.segments[-1].motion != "dwell"
    return [*stations.in_order, *[stations.closing] * is_listed]
