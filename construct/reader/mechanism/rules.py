"""The rules that name the numbers of a plate cam. Other kinds of cam take the groups that suit them."""

from construct.reader.mechanism.naming import NamingRule

CAM_SIZE = (
    NamingRule("base_radius", "base|least radius"),
    NamingRule("base_radius", "base-radius"),
    NamingRule("base_radius", "least-distance|nearest surface", -1),
    NamingRule("base_radius", "surface centre", 1),
    NamingRule("base_diameter", "base|least diameter"),
    NamingRule("base_diameter", "base-diameter"),
    NamingRule("base_size", "base", 2.5),
    NamingRule("cam_radius", "radius", 4.5),
    NamingRule("cam_diameter", "diameter", 4.5),
    NamingRule("prime_radius", "prime radius"),
    NamingRule("prime_radius", "prime-radius"),
    NamingRule("prime_radius", "trace centre", -1),
    NamingRule("prime_diameter", "prime diameter"),
    NamingRule("nearest_approach", "nearest|least-distance"),
    NamingRule("nearest_approach", "lowest centre"),
    NamingRule("nearest_approach", "kind centre", 3),
    NamingRule("nearest_approach", "above centre", 2),
    NamingRule("cam.greatest_radius", "greatest"),
    NamingRule("cam.farthest", "farthest centre|surface", -3),
    NamingRule("metal", "metal", -1),
    NamingRule("min_curvature_radius", "curvature"),
)
ROLLER = (
    NamingRule("roller_radius", "kind radius"),
    NamingRule("roller_radius", "roller-radius"),
    NamingRule("roller_diameter", "kind diameter"),
    NamingRule("roller_size", "kind", 3.5),
)
SHAFT = (
    NamingRule("shaft_diameter", "shaft diameter"),
    NamingRule("shaft_radius", "shaft radius", 0.3),
    NamingRule("shaft_size", "shaft", 2.5),
)
OFFSET = (
    NamingRule("offset", "offset", -0.5),
    NamingRule("offset", "axis centre", 1),
    NamingRule("offset", "side centre|axis", 2),
    NamingRule("offset", "'line|'path side", -1),
    NamingRule("offset", "side", 4),
)
FACE = (
    NamingRule("face_width", "width", 0.5),
    NamingRule("face_width", "face long|diameter"),
    NamingRule("face_width", "face", 3.5),
    NamingRule("half_width", "face radius"),
    NamingRule("half_width", "either-side", -0.5),
)
ARM = (
    NamingRule("arm_length", "arm long"),
    NamingRule("arm_length", "pivot trace"),
    NamingRule("arm_length", "arm", 2),
    NamingRule("length_of_arm", "long", 3),
    NamingRule("pivot_distance", "pivot centre", -1),
    NamingRule("pivot_distance", "'between pivot shaft|'cam", -1.5),
    NamingRule("pivot_distance", "pivots"),
    NamingRule("pivot_distance", "pivot", 3),
)
DRIVE = (
    NamingRule("max_pressure_angle", "pressure", kind="angle"),
    NamingRule("period", "cycle", 0.5, kind="time"),
    NamingRule("rpm", "speed", kind="bare"),
    NamingRule("unused", "other-size"),
    NamingRule("unused", "other-size diameter", -0.2),
)
# These only keep a number for the strokes.
MOTION = (
    NamingRule("motion", "rise|fall|both|stroke|further", 0.2),
    NamingRule("motion", "rise|fall|both|dwell", kind="angle"),
    NamingRule("motion", "rise|fall|both|dwell", kind="time"),
)
PLATE_CAM = (*CAM_SIZE, *ROLLER, *SHAFT, *OFFSET, *FACE, *ARM, *DRIVE, *MOTION)
