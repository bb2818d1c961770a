"""Linkages for tests, and a simulation of them that shares no code with the product."""

import cmath
import math

import numpy as np

from construct.families import build_exercise


def pivot(name, x, y):
    return {"name": name, "at": [x, y]}


def crank(length, start=0, rotation="clockwise", name="A", about="O", **more):
    return {"name": name, "crank": about, "length": length, "start": start, "rotation": rotation, **more}


def slider(length, through=(0, 0), angle=0, near=(900, 0), name="B", source="A", **more):
    slide = {"slide_through": list(through), "slide_angle": angle}
    return {"name": name, "from": source, "length": length, **slide, "near": list(near), **more}


def pin(lengths, near, name="B", sources="AQ", **more):
    return {"name": name, "from": list(sources), "lengths": list(lengths), "near": list(near), **more}


def point(on, along, across=0, name="P", **more):
    return {"name": name, "on": list(on), "along": along, "across": across, **more}


CENTRE = pivot("O", 0, 0)


def linkage(*joints, **top):
    return build_exercise({"family": "linkage", "joints": list(joints), **top})


AWKWARD = {
    "starts at a change point": [CENTRE, pivot("Q", 80, 0), crank(30), pin((80, 30), (105, 15)), point("AB", 40)],
    "parallelogram": [CENTRE, pivot("Q", 80, 0), crank(30, 50), pin((80, 30), (100, 25)), point("AB", 40, 20)],
    "one change point": [CENTRE, crank(30, 10, turns=2), slider(50, (0, -20)), point("AB", 25)],
    "rod as long as its crank": [CENTRE, crank(50, 20), slider(50), point("AB", -30)],
    "kite": [CENTRE, pivot("Q", 30, 0), crank(30, 90, turns=2), pin((70, 70), (60, 60)), point("AB", 35, 10)],
    "guide on the crank circle": [CENTRE, pivot("G", 30, 0), crank(30, 180, turns=2), point("AG", 60)],
    "guide inside the crank circle": [CENTRE, pivot("G", 10, 5), crank(35, 15), point("AG", 90, -12)],
    "drag link": [CENTRE, pivot("Q", 20, 0), crank(50, 90), pin((55, 60), (60, 50)), point("BA", 20, 15)],
    "sloping slide": [CENTRE, crank(25, 45), slider(90, (10, 0), 150, (-90, 50)), point("AB", 120)],
    "crank on a crank": [CENTRE, crank(50), crank(25, 0, "anticlockwise", "P", "A", turns=3)],
    "part of a turn": [
        CENTRE,
        pivot("Q", 120, -50),
        crank(60, 25, turns=0.15),
        pin((50, 60), (60, -25)),
        point("AB", 25),
    ],
    "triangle on a rocker": [
        *(CENTRE, pivot("Q", 90, 0), crank(20, 30), pin((80, 50), (80, 50))),
        pin((50, 40), (130, 30), "C", "BQ"),
        slider(70, (160, 0), 90, (160, -60), "P", "C"),
    ],
    "whitworth": [
        *(CENTRE, pivot("Q", 0, -20), crank(45), point("QA", -30, name="B")),
        slider(100, (0, -20), name="P", source="B"),
    ],
}


def random_joints(chance):
    """Two to four joints after the cranks. Many cannot be assembled."""

    def spot():
        return chance.uniform(-90, 90), chance.uniform(-90, 90)

    joints = [CENTRE, pivot("Q", *spot()), crank(chance.uniform(15, 40), chance.uniform(0, 360))]
    moving = ["A"]
    if chance.random() < 0.3:
        joints.append(crank(chance.uniform(10, 25), 0, "anticlockwise", "D", "Q", turns=chance.choice([1, 2, 3])))
        moving.append("D")
    for name in "BCEF"[: chance.randint(2, 4)]:
        last, other = moving[-1], chance.choice([*moving[:-1], "Q"])
        sizes = chance.uniform(70, 130), chance.uniform(70, 130)
        kinds = [
            slider(sizes[0], spot(), chance.uniform(0, 360), spot(), name, last),
            pin(sizes, spot(), name, (last, other)),
            point((last, other), chance.uniform(-40, 100), chance.uniform(-30, 30), name),
        ]
        joints.append(chance.choice(kinds))
        moving.append(name)
    return joints


def simulate(joints, steps):
    """Each joint's places as complex numbers, in small steps, going on as straight as it can. None if it jams."""
    paths = {joint["name"]: [] for joint in joints}
    for step in range(steps + 1):
        for joint in joints:
            path, choices = paths[joint["name"]], _choices(joint, paths, step / steps)
            if not choices:
                return None
            if len(path) > 1:
                aim = 2 * path[-1] - path[-2]
            elif "near" in joint and (not path or abs(choices[0] - choices[1]) < 5):
                aim = complex(*joint["near"])
            else:
                aim = path[-1] if path else choices[0]
            path.append(min(choices, key=lambda choice, aim=aim: abs(choice - aim)))
    return {name: np.array(path) for name, path in paths.items()}


def _choices(joint, paths, time):
    if "at" in joint:
        return [complex(*joint["at"])]
    if "crank" in joint:
        turned = 360 * joint.get("turns", 1) * time * (-1 if joint["rotation"] == "clockwise" else 1)
        return [paths[joint["crank"]][-1] + cmath.rect(joint["length"], math.radians(joint["start"] + turned))]
    if "on" in joint:
        first, second = (paths[name][-1] for name in joint["on"])
        arm = complex(joint["along"], joint["across"]) * (second - first) / abs(second - first)
        return [first + arm, first - arm]
    if "lengths" in joint:
        (first, second), (near, far) = (paths[name][-1] for name in joint["from"]), joint["lengths"]
        cosine = (near**2 + abs(second - first) ** 2 - far**2) / (2 * near * abs(second - first))
        if abs(cosine) > 1 + 1e-12:
            return []
        angle = math.acos(max(-1, min(1, cosine)))
        return [first + cmath.rect(near, cmath.phase(second - first) + sign * angle) for sign in (1, -1)]
    through, way = complex(*joint["slide_through"]), cmath.rect(1, math.radians(joint["slide_angle"]))
    local = (paths[joint["from"]][-1] - through) / way
    square = joint["length"] ** 2 - local.imag**2
    return [through + way * (local.real + sign * math.sqrt(abs(square))) for sign in (1, -1)] if square > -1e-9 else []
