"""The further pages that an exercise or an instructor can ask for."""

from collections.abc import Callable, Mapping

from construct.families.plate_cam.model import CamExercise, CamPart
from construct.families.plate_cam.studies.comparison import compare_laws
from construct.families.plate_cam.studies.curvature import study_curvature
from construct.families.plate_cam.studies.forces import study_forces
from construct.families.plate_cam.studies.motion import motion_diagrams
from construct.families.plate_cam.studies.pressure import study_pressure_angle
from construct.geometry.steps import Construction

Study = Callable[[CamExercise, CamPart], Construction]


def motion_studies(exercise: CamExercise, part: CamPart) -> Construction:
    """Those that depend on the programme alone."""
    return _asked_for(
        {"motion-diagrams": motion_diagrams, "laws": compare_laws, "forces": study_forces}, exercise, part
    )


def profile_studies(exercise: CamExercise, part: CamPart) -> Construction:
    """Those that need a cam."""
    studies = {"pressure-angle": study_pressure_angle, "curvature": study_curvature}
    return _asked_for(studies if part.cam else {}, exercise, part)


def _asked_for(studies: Mapping[str, Study], exercise: CamExercise, part: CamPart) -> Construction:
    construction = Construction()
    for name, study in studies.items():
        if name in exercise.show:
            construction.extend(study(exercise, part))
    return construction
