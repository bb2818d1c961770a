"""The scored sets of problem statements, and how a reading is judged against its label.

Run `python -m tests.statements [FILE...]` to print the score of each file named, or of every set in FOLDER.

"==" starts a statement and gives its style. "->" gives its reading: the givens, then "|" and the motion, or "refuse".
A roller's number is its radius, "/" separates parts, and a missing rotation is clockwise.
"""

import math
import sys
from dataclasses import dataclass
from pathlib import Path

from construct.families import build_exercise
from construct.reader import read_statement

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
    return [round(each, 4) + 0.0 if isinstance(each, float) else each for each in _plain(exercise)]


def _plain(exercise):
    return [*_flat([exercise.unit.name, exercise.rpm, [part.cam or part.programme for part in exercise.parts]])]


def _flat(value):
    if isinstance(value, list | tuple):
        yield f"{len(value)} items"
        for each in value:
            yield from _flat(each)
    elif isinstance(value, int | float):
        yield float(value) if math.isfinite(value) else str(value)
    elif value is None or isinstance(value, str):
        yield value
    else:
        names = getattr(value, "__dataclass_fields__", None) or vars(value)
        yield type(value).__name__
        yield from _flat([(name, getattr(value, name)) for name in names])


def _agree(read, meant):
    """To four decimals. Rounding both would part 143.239449 rpm from its label, 143.23945."""
    return len(read) == len(meant) and all(
        abs(a - b) <= 5e-5 if isinstance(a, float) and isinstance(b, float) else a == b
        for a, b in zip(read, meant, strict=True)
    )


def verdict(statement):
    """exact, refused, wrong with a warning, or silently wrong. An ordinary default is not a warning."""
    reading = read_statement(statement.text)
    if statement.label == "refuse":
        exact = reading.exercise is None
    elif reading.exercise is None:
        return "refused"
    else:
        exact = _agree(_plain(reading.exercise), _plain(labelled(statement.label)))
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
