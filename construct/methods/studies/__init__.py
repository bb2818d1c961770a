"""The further pages that an exercise or an instructor can ask for."""

from collections.abc import Callable, Mapping

from construct.exercise.model import Exercise, Part
from construct.geometry.steps import Construction
from construct.methods.studies.comparison import compare_laws
from construct.methods.studies.curvature import study_curvature
from construct.methods.studies.motion import motion_diagrams
from construct.methods.studies.pressure import study_pressure_angle

Study = Callable[[Exercise, Part], Construction]


def motion_studies(exercise: Exercise, part: Part) -> Construction:
    """Those that depend on the programme alone."""
    return _asked_for({"motion-diagrams": motion_diagrams, "laws": compare_laws}, exercise, part)


def profile_studies(exercise: Exercise, part: Part) -> Construction:
    """Those that need a cam."""
    studies = {"pressure-angle": study_pressure_angle, "curvature": study_curvature}
    return _asked_for(studies if part.cam else {}, exercise, part)


def _asked_for(studies: Mapping[str, Study], exercise: Exercise, part: Part) -> Construction:
    construction = Construction()
    for name, study in studies.items():
        if name in exercise.show:
            construction.extend(study(exercise, part))
    return construction
