"""The scored sets of problem statements, and how a reading is judged against its label.

Run `python -m tests.statements [FILE...]` to print the score of each file named, or of every set in FOLDER.

"==" starts a statement and gives its style. "->" gives its reading: the givens, then "|" and the motion, or "refuse".
A roller's number is its radius, "/" separates parts, and a missing rotation is clockwise. The motion may be a table,
as "lifts 0:0 30:4". After another "|" come any of: at 40 220, open, scale 8, direction left, join straight, mass 2,
spring 15, preload 40. A refusal may give its cause, as "refuse: figure", which the message must then name. "doubt" is
a problem that cannot be drawn as it is meant, and must be refused or carry a Check. Any other kind of problem is
labelled "file", with its exercise file on the lines below.
"""

import math
import re
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

from construct.families import build_exercise
from construct.reader import read_statement

FOLDER = Path(__file__).parent / "reader" / "statements"
OLDER_SETS = ("indian", "irish", "south-african", "us", "scored")
CAM_KEYS = {"base": "base_radius", "nearest": "nearest_approach", "shaft": "shaft_diameter", "rpm": "rpm"}
CAM_KEYS |= {"pressure": "max_pressure_angle"}
FOLLOWER_KEYS = {"offset": "offset", "face": "face_width", "arm": "arm_length", "pivot": "pivot_distance"}
LOAD_KEYS = {"mass": "mass", "spring": "spring_rate", "preload": "preload"}
# What the message of a refusal must say, for each cause.
CAUSES = {"language": "English", "figure": "figure", "two-cams": "two cams", "formula": "formula", "linkage": "linkage"}
CAUSES |= {"missing": "No |missing|has no", "theory": "theory", "other": "has no cam", "elsewhere": "not in this text"}
CAUSES |= {"shape": "by its shape.*construct new", "curve": "curve that is not read.*construct new"}


@dataclass
class Statement:
    name: str
    text: str
    label: str
    labels_what_is_asked: bool = False  # the named angles, the scale and the load; the older sets do not


def statements(path):
    for number, entry in enumerate(path.read_text(encoding="utf-8").split("\n== ")[1:], 1):
        style, rest = entry.split("\n", 1)
        text, label = rest.rsplit("\n-> ", 1)
        yield Statement(f"{path.stem}-{number}-{style}", text, label.strip(), path.stem not in OLDER_SETS)


def labelled(label):
    """The exercise that a label such as "base 40, roller 10 | +30 shm 120; dwell 60; -30 uv 180" stands for."""
    givens, motion, extras, *_ = f"{label}|".split("|")
    data = {"cam": {}} | _motion(motion)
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
    for word, *value in map(str.split, filter(str.strip, extras.split(","))):
        _add_extra(word, value, data, followers)
    return build_exercise(data | ({"parts": followers} if "kind" in followers[0] else {}))


def _motion(words):
    if words.split()[0] == "lifts":
        return {"lifts": {"points": [[*map(float, point.split(":"))] for point in words.split()[1:]]}}
    return {"segments": [_segment(*each.split()) for each in words.split(";")]}


def _add_extra(word, value, data, followers):
    if word == "direction":
        for follower in followers:
            follower["direction"] = value[0]
    elif word in LOAD_KEYS:
        data.setdefault("load", {})[LOAD_KEYS[word]] = float(value[0])
    elif word == "join":
        data["lifts"]["join"] = value[0]
    elif word == "scale":
        data["diagram_scale"] = float(value[0])
    else:
        data[word] = {"at": [*map(float, value)], "open": True}[word]


def _segment(move, *rest):
    if move == "dwell":
        return {"motion": "dwell", "angle": float(rest[0])}
    segment = {"motion": "rise" if move[0] == "+" else "fall", "lift": abs(float(move))}
    if len(rest) == 1:
        return segment | {"angle": float(rest[0])}
    ratio = {"blend" if rest[0] == "modified-uv" else "acceleration_ratio": float(rest[2])} if len(rest) > 2 else {}
    return segment | {"law": rest[0], "angle": float(rest[1])} | ratio


def essence(exercise):
    """All that decides the drawing and the answers, whichever way the file says it."""
    return [round(each, 4) + 0.0 if isinstance(each, float) else each for each in _plain(exercise)]


def _plain(exercise):
    if exercise.family.name != "plate-cam" or "outline" in exercise.data:
        return givens_of(dict(exercise.data))
    return [*_flat([exercise.unit.name, exercise.rpm, [part.cam or part.programme for part in exercise.parts]])]


def _asked(exercise):
    return [*_flat([sorted(exercise.at), exercise.base_line, exercise.load, exercise.is_open])]


def givens_of(data):
    """An exercise file's values, in one order, without its wording."""
    return [*_flat({key: value for key, value in data.items() if key not in ("format", "problem", "assumptions")})]


def _flat(value):
    if isinstance(value, list | tuple):
        yield f"{len(value)} items"
        for each in value:
            yield from _flat(each)
    elif isinstance(value, dict):
        yield from _flat(sorted(value.items()))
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
    if statement.label.startswith("refuse"):
        cause = CAUSES.get([*statement.label.split(), ""][1], "")
        if reading.exercise is None and not re.search(cause, str(reading.error())):
            return "refused for a false cause"
        exact = reading.exercise is None
    elif statement.label == "doubt":
        exact = reading.exercise is None or bool(reading.warnings)
    elif reading.exercise is None:
        return "refused"
    elif statement.label.startswith("file"):
        exact = _agree(givens_of(reading.data), givens_of({"units": "mm"} | tomllib.loads(statement.label[4:])))
    else:
        meant = labelled(statement.label)
        exact = reading.exercise.family == meant.family and _agree(_plain(reading.exercise), _plain(meant))
        exact = exact and (not statement.labels_what_is_asked or _agree(_asked(reading.exercise), _asked(meant)))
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
