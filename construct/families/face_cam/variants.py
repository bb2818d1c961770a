"""A face cam's variants: a plate cam's, in a disc of whatever size they need."""

from construct.families.face_cam.groove import Groove
from construct.families.plate_cam import variants as plate
from construct.families.plate_cam.model import CamExercise, CamPart


class Ranges(plate.Ranges):
    def __init__(self, exercise: CamExercise, part: CamPart) -> None:
        super().__init__(exercise, part)
        self.data.pop("disc", None)

    def faults(self, exercise: CamExercise, part: CamPart) -> dict[str, float]:
        assert part.cam
        is_undercut = Groove(part.cam).tightest_hollow < part.cam.follower.radius
        return super().faults(exercise, part) | ({"outer undercut": 1.0} if is_undercut else {})
