"""The problems of the course texts, with answers from a brute-force sweep and contact simulation."""

from collections import namedtuple

Row = namedtuple("Row", "cam follower motion radii pressure lost")
KNIFE = {"kind": "knife-edge"}
ROLLER_12 = {"kind": "roller", "diameter": 12}
FACE_12 = {"kind": "flat", "face_width": 12}
_UV = "+40 uv 60; dwell 30; -40 uv 60; dwell 210"
_SHM = "+40 shm 90; dwell 30; -40 shm 60; dwell 180"
_MIXED = "+30 shm 120; +6 uv 60; -36 uar 180"


def _base(radius):
    return {"base_radius": radius}


def _nearest(distance, rotation="clockwise"):
    return {"nearest_approach": distance, "rotation": rotation}


# fmt: off
ROWS = [
    Row(_base(50), KNIFE, _UV, (50, 90), (37.4, 0), 0),
    Row(_base(50), KNIFE | {"offset": 20}, _UV, (50, 88.1), (51.8, 0), 0),
    Row(_base(40), KNIFE, _SHM, (40, 80), (46.7, 156), 0),
    Row(_base(40), KNIFE | {"offset": 20}, _SHM, (40, 77.3), (50.8, 29), 0),
    Row(_base(25), {"kind": "roller", "diameter": 25, "offset": 12.5},
        "+40 shm 120; dwell 45; -40 uar 150; dwell 45", (25, 63.9), (40.3, 40), 0),
    Row(_base(25), {"kind": "flat"}, "+20 shm 120; dwell 30; -20 shm 120; dwell 90", (25, 45), (0, 0), 0),
    Row(_base(40), {"kind": "roller", "radius": 20},
        "+37.5 uar 60; dwell 20; -37.5 uar 60; dwell 220", (40, 77.5), (42.3, 30), 0),
    Row(_base(15), {"kind": "roller", "diameter": 10, "offset": 10},
        "+31.4 cycloidal 180; -31.4 cycloidal 150; dwell 30", (15, 44.7), (46.8, 62), 0),
    Row(_nearest(18), KNIFE, "+36 uv 120; -36 shm 210; dwell 30", (18, 54), (43.7, 0), 0),
    Row(_nearest(16, "anticlockwise"), KNIFE,
        "+30 shm 120; +10 uv 60; -40 uar 150; dwell 30", (16, 56), (40.5, 263), 0),
    Row(_nearest(18), KNIFE, "dwell 30; +30 uar 120; -10 uv 60; +22 shm 60; -42 uar 90", (18, 60), (54, 318), 0),
    Row(_nearest(20), ROLLER_12, "+36 uar 120; +12 uv 60; dwell 60; -48 shm 120", (14, 62), (44.3, 322), 0.02),
    Row(_nearest(16, "anticlockwise"), FACE_12,
        "dwell 60; +30 shm 120; +18 uv 60; -48 uar 120", (16, 63.7), (0, 0), 0.38),
    Row(_nearest(25, "anticlockwise"), ROLLER_12, _MIXED, (19, 55), (31.2, 45), 0.01),
    Row(_nearest(25, "anticlockwise"), FACE_12, _MIXED, (25, 61), (0, 0), 0.08),
]
# fmt: on
