"""The scored sets of problem statements, and how a reading is judged against its label.

Run `python -m tests.statements [FILE...]` to print the score of each file named, or of every set in FOLDER.
"""

import math
import sys
from dataclasses import dataclass
from pathlib import Path

from construct.exercise.build import build_exercise
from construct.exercise.prose import read_statement

FOLDER = Path(__file__).parent / "exercise" / "statements"
CAM_KEYS = {"base": "base_radius", "nearest": "nearest_approach", "shaft": "shaft_diameter", "rpm": "rpm"}
CAM_KEYS |= {"pressure": "max_pressure_angle"}
FOLLOWER_KEYS = {"offset": "offset", "face": "face_width", "arm": "arm_length", "pivot": "pivot_distance"}


@dataclass
class Statement:
    name: str
    text: str
    label: str


def statements(path):
    for number, entry in enumerate(path.read_text(encoding="utf-8").split("\n== ")[1:], 1):
        style, rest = entry.split("\n", 1)
        text, label = rest.rsplit("\n-> ", 1)
        yield Statement(f"{path.stem}-{number}-{style}", text, label.strip())


def labelled(label):
    """The exercise that a label such as "base 40, roller 10 | +30 shm 120; dwell 60; -30 uv 180" stands for."""
    givens, motion = label.split("|")
    data = {"cam": {}, "segments": [_segment(*each.split()) for each in motion.split(";")]}
    followers = []
    for part in givens.split("/"):
        follower = dict(followers[0]) if followers else {}
        for word, *value in map(str.split, part.split(",")):
            if word in ("knife-edge", "flat", "roller", "spherical"):
                follower.pop("radius", None)
                follower |= {"kind": word} | ({"radius": float(value[0])} if value else {})
            elif word in FOLLOWER_KEYS:
                follower[FOLLOWER_KEYS[word]] = float(value[0])
            elif word in CAM_KEYS:
                data["cam"][CAM_KEYS[word]] = value[0] if value == ["smallest"] else float(value[0])
            elif word == "ccw":
                data["cam"]["rotation"] = "anticlockwise"
            elif word == "pivot-left":
                follower["pivot_side"] = "left"
            elif word != "diagram":
                data["units"] = word
        followers.append(follower)
    return build_exercise(data | ({"parts": followers} if followers[0] else {}))


def _segment(move, *rest):
    if move == "dwell":
        return {"motion": "dwell", "angle": float(rest[0])}
    segment = {"motion": "rise" if move[0] == "+" else "fall", "lift": abs(float(move))}
    if len(rest) == 1:
        return segment | {"angle": float(rest[0])}
    ratio = {"acceleration_ratio": float(rest[2])} if len(rest) > 2 else {}
    return segment | {"law": rest[0], "angle": float(rest[1])} | ratio


def essence(exercise):
    """All that decides the drawing and the answers, whichever way the file says it."""
    return _rounded([exercise.unit.name, exercise.rpm, [part.cam or part.programme for part in exercise.parts]])


def _rounded(value):
    if isinstance(value, list | tuple):
        return [_rounded(each) for each in value]
    if hasattr(value, "__dataclass_fields__"):
        return [type(value).__name__, {name: _rounded(getattr(value, name)) for name in value.__dataclass_fields__}]
    if isinstance(value, int | float):
        return round(value, 4) + 0.0 if math.isfinite(value) else str(value)
    return (
        value if value is None or isinstance(value, str) else [type(value).__name__, _rounded([*vars(value).items()])]
    )


def verdict(statement):
    """exact, refused, wrong with a warning, or silently wrong. An ordinary default is not a warning."""
    reading = read_statement(statement.text)
    if statement.label == "refuse":
        exact = reading.exercise is None
    elif reading.exercise is None:
        return "refused"
    else:
        exact = essence(reading.exercise) == essence(labelled(statement.label))
    return "exact" if exact else "wrong with a warning" if reading.warnings else "silently wrong"


def print_score(path):
    verdicts = {statement.name: verdict(statement) for statement in statements(path)}
    print(f"{path.name}: {list(verdicts.values()).count('exact')} of {len(verdicts)} exact")
    for name, found in verdicts.items():
        if found != "exact":
            print(f"  {name}: {found}")


if __name__ == "__main__":
    for path in [*map(Path, sys.argv[1:])] or sorted(FOLDER.glob("*.txt")):
        print_score(path)
