"""The rules that name the numbers of a plate cam. Other kinds of cam take the groups that suit them."""

from construct.reader.mechanism.naming import Rule

CAM_SIZE = (
    Rule("base_radius", "base|least radius"),
    Rule("base_radius", "base-radius"),
    Rule("base_radius", "least-distance|nearest surface", -1),
    Rule("base_radius", "surface centre", 1),
    Rule("base_diameter", "base|least diameter"),
    Rule("base_diameter", "base-diameter"),
    Rule("base_size", "base", 2.5),
    Rule("cam_radius", "radius", 4.5),
    Rule("cam_diameter", "diameter", 4.5),
    Rule("prime_radius", "prime radius"),
    Rule("prime_radius", "prime-radius"),
    Rule("prime_radius", "trace centre", -1),
    Rule("prime_diameter", "prime diameter"),
    Rule("nearest_approach", "nearest|least-distance"),
    Rule("nearest_approach", "lowest centre"),
    Rule("nearest_approach", "kind centre", 3),
    Rule("nearest_approach", "above centre", 2),
    Rule("cam.greatest_radius", "greatest"),
    Rule("cam.farthest", "farthest centre|surface", -3),
    Rule("metal", "metal", -1),
    Rule("min_curvature_radius", "curvature"),
)
ROLLER = (
    Rule("roller_radius", "kind radius"),
    Rule("roller_radius", "roller-radius"),
    Rule("roller_diameter", "kind diameter"),
    Rule("roller_size", "kind", 3.5),
)
SHAFT = (
    Rule("shaft_diameter", "shaft diameter"),
    Rule("shaft_radius", "shaft radius", 0.3),
    Rule("shaft_size", "shaft", 2.5),
)
OFFSET = (
    Rule("offset", "offset", -0.5),
    Rule("offset", "axis centre", 1),
    Rule("offset", "side centre|axis", 2),
    Rule("offset", "'line|'path side", -1),
    Rule("offset", "side", 4),
)
FACE = (
    Rule("face_width", "width", 0.5),
    Rule("face_width", "face long|diameter"),
    Rule("face_width", "face", 3.5),
    Rule("half_width", "face radius"),
    Rule("half_width", "either-side", -0.5),
)
ARM = (
    Rule("arm_length", "arm long"),
    Rule("arm_length", "pivot trace"),
    Rule("arm_length", "arm", 2),
    Rule("length_of_arm", "long", 3),
    Rule("pivot_distance", "pivot centre", -1),
    Rule("pivot_distance", "'between pivot shaft|'cam", -1.5),
    Rule("pivot_distance", "pivots"),
    Rule("pivot_distance", "pivot", 3),
)
DRIVE = (
    Rule("max_pressure_angle", "pressure", kind="angle"),
    Rule("period", "cycle", 0.5, kind="time"),
    Rule("rpm", "speed", kind="bare"),
    Rule("unused", "other-size"),
    Rule("unused", "other-size diameter", -0.2),
)
# These only keep a number for the strokes.
MOTION = (
    Rule("motion", "rise|fall|both|stroke|further", 0.2),
    Rule("motion", "rise|fall|both|dwell", kind="angle"),
    Rule("motion", "rise|fall|both|dwell", kind="time"),
)
PLATE_CAM = (*CAM_SIZE, *ROLLER, *SHAFT, *OFFSET, *FACE, *ARM, *DRIVE, *MOTION)
