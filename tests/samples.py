"""Exercises for tests, as the tables of a file: short ones by hand, and seeded random ones."""

import random
from itertools import pairwise

LAWS = ["uv", "modified-uv", "shm", "uar", "cycloidal", "poly345"]
SMOOTH_LAWS = LAWS[1:]
FURTHER_LAWS = ["modified-sine", "modified-trapezoid", "poly4567", "cubic", "double-harmonic"]


def motion(text):
    """Segments from shorthand such as "+40 shm 90; dwell 30; -40 uar 240"."""
    segments = []
    for words in (part.split() for part in text.split(";")):
        segment = {"motion": {"+": "rise", "-": "fall", "d": "dwell"}[words[0][0]], "angle": float(words[-1])}
        if segment["motion"] != "dwell":
            segment["lift"] = abs(float(words[0]))
        if len(words) == 3:
            segment["law"] = words[1]
        segments.append(segment)
    return segments


def exercise(segments="+40 shm 90; dwell 30; -40 shm 60; dwell 180", cam=None, follower=None, **top):
    return {
        "cam": cam or {"base_radius": 40},
        "follower": follower or {"kind": "knife-edge"},
        "segments": motion(segments),
        **top,
    }


def random_segments(chance, height, laws=LAWS):
    top = chance.randint(2, 5)
    levels = chance.choice([[0, 5, 0], [0, 5, 0], [0, top - 1, 5, 0], [0, 5, 0, top, 0], [2, 5, 0, 2]])
    segments = []
    for before, after in pairwise(levels):
        law = chance.choice(laws)
        lift = abs(after - before) * height / 5
        segments.append({"motion": "rise" if after > before else "fall", "lift": lift, "law": law})
        if law == "uar" and chance.random() < 0.4:
            segments[-1]["acceleration_ratio"] = chance.choice([0.5, 2 / 3, 1.5, 3])
        if chance.random() < 0.6:
            segments.append({"motion": "dwell"})
    shares = [2 if segment["motion"] == "dwell" else 8 for segment in segments]
    for index in chance.choices(range(len(segments)), k=72 - sum(shares)):
        shares[index] += 1
    return [segment | {"angle": 5 * share} for segment, share in zip(segments, shares, strict=True)]


FOLLOWERS = ["knife-edge", "roller", "spherical", "flat", "narrow", "roller-arm", "flat-arm"]


def random_exercise(seed, kind=None, laws=LAWS):
    chance = random.Random(seed)
    kind = kind or FOLLOWERS[seed % len(FOLLOWERS)]
    base, height = chance.randrange(25, 65, 5), chance.randrange(10, 45, 5)
    follower = {"kind": "flat" if kind == "narrow" else kind.removesuffix("-arm")}
    if follower["kind"] in ("roller", "spherical"):
        follower["radius"] = chance.choice([4, 6, 10, 12.5])
    if kind == "narrow":
        follower["face_width"] = chance.choice([10, 12, 20])
    if kind.endswith("-arm"):
        distance = base + chance.randrange(45, 70, 5)
        side = chance.choice(["left", "right"])
        follower |= {"pivot_distance": distance, "arm_length": distance - 10, "pivot_side": side}
        height = chance.choice([5, 10, 15])
    elif chance.random() < 0.6:
        follower["offset"] = chance.choice([-1, 1]) * chance.randint(3, base // 2)
    if kind == "flat":
        height = chance.choice([5, 10, 15])
    return {
        "method": chance.choice(["dividers", "arcs", "projection"]),
        "divisions": chance.choice([4, 6, 6, 6, 8]),
        "cam": {"base_radius": base, "rotation": chance.choice(["clockwise", "anticlockwise"])},
        "follower": follower,
        "segments": random_segments(chance, height, laws),
    }
