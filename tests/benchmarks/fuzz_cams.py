"""Wild exercises, and mangled paths, SVGs and DXFs. Each must give a handout or an InputError, and soon.

Run `python -m tests.benchmarks.fuzz_cams SECONDS [FIRST_SEED]`. A find prints its seed; keep it as a test.
"""

import json
import random
import re
import sys
import time
import traceback
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

import ezdxf

import construct
from construct.families import build_exercise
from tests.samples import LAWS

PATH = "M-20 -20 L20 -20 A25 25 0 0 1 30 10 C25 30 10 45 0 40 Q-20 40 -28 10 S-25 -10 -20 -20 Z"
SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="-50 -50 100 100">'
    f'<g transform="rotate(20) scale(1 1.1)"><path id="a" d="{PATH}"/></g><circle r="4"/><use href="#a" x="300"/>'
    '<rect x="90" y="2" width="3" height="4" rx="1"/><polygon points="70,1 72,5 75,1"/></svg>'
)
NUMBERS = ["0", "-1", "1e-9", "1e9", "1e308", "1e999", "nan", "", "0.5", "360", "9999", "-40", "--", "7"]


def wild_size(chance):
    return round(chance.choice([chance.uniform(5, 60), chance.uniform(5, 60), 10 ** chance.uniform(-2, 3.5)]), 2)


def wild_follower(chance):
    follower = {"kind": chance.choice(["knife-edge", "roller", "flat", "spherical"])}
    if follower["kind"] in ("roller", "spherical"):
        follower["radius"] = wild_size(chance)
    if chance.random() < 0.25:
        distance = wild_size(chance) + 50
        return follower | {"pivot_distance": distance, "arm_length": distance * chance.uniform(0.6, 1.2)}
    if follower["kind"] == "flat" and chance.random() < 0.5:
        follower["face_width"] = wild_size(chance)
    return follower | {"offset": chance.choice([0, 0.3, -0.3, 0.9]) * wild_size(chance)}


def wild_segments(chance):
    levels = [chance.choice([0, wild_size(chance)]) for _ in range(chance.randint(2, 5))]
    shares = [chance.choice([0.003, 0.05, 1, 1, 1, 2]) for _ in levels]
    segments = []
    for before, after, share in zip(levels, levels[1:] + levels[:1], shares, strict=True):
        angle = 360 * share / sum(shares)
        move = {"motion": "rise" if after > before else "fall", "lift": abs(after - before), "law": chance.choice(LAWS)}
        if after < before and chance.random() < 0.15:
            segments.append(move | {"angle": 0})
            before = after
        segments.append((move if before != after else {"motion": "dwell"}) | {"angle": angle})
    return segments


def mangled(chance, text):
    pieces = re.split(r"(-?\d+\.?\d*)", text)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(pieces))
        pieces[at] = chance.choice([*NUMBERS, chance.choice(pieces), pieces[at] * 2])
    return "".join(pieces)


def mangled_dxf(chance, path):
    drawing = ezdxf.new(units=4)
    space = drawing.modelspace()
    space.add_lwpolyline([(-20, -20, 0.3), (20, -20, 0), (30, 0, 0)], "xyb")
    space.add_arc((0, 0), 30, 0, 90)
    space.add_spline([(0, 30), (-20, 25), (-28, 0), (-20, -20)])
    space.add_ellipse((0, 0), (5, 0), 0.5)
    drawing.saveas(path)
    head, entities, tail = re.split(r"(?s)(?<=ENTITIES)(.*?)(?=ENDSEC)", path.read_text(), maxsplit=1)
    path.write_text(head + mangled(chance, entities) + tail)


def case(seed, folder):
    """An exercise's content. Any file that it names is written in `folder`."""
    chance = random.Random(seed)
    cam = {"rotation": chance.choice(["clockwise", "anticlockwise"])} | chance.choice([{}, {"rpm": wild_size(chance)}])
    data = {"cam": cam, "follower": wild_follower(chance), "divisions": chance.choice([2, 6, 6, 12])}
    data["show"] = [
        each for each in ("motion-diagrams", "laws", "pressure-angle", "curvature") if chance.random() < 0.3
    ]
    kind = chance.choice(["segments"] * 3 + ["circles", "path", "svg", "dxf"])
    if kind == "segments":
        cam["base_radius"] = "smallest" if chance.random() < 0.1 else wild_size(chance)
        return data | {"segments": wild_segments(chance), "method": chance.choice(["dividers", "arcs", "projection"])}
    if kind == "circles":
        circles = [
            {"x": chance.uniform(-20, 20), "y": chance.uniform(-20, 20), "radius": wild_size(chance)} for _ in "abc"
        ]
        flank = chance.choice([{}, {"flank_radius": 3 * wild_size(chance)}])
        return data | {"outline": {"circles": circles[: chance.randint(1, 3)]} | flank}
    if kind == "path":
        return data | {"outline": {"path": mangled(chance, PATH)}}
    if kind == "svg":
        (folder / "cam.svg").write_text(mangled(chance, SVG))
    else:
        mangled_dxf(chance, folder / "cam.dxf")
    return data | {"outline": {"file": f"cam.{kind}"}}


def survives(seed, folder):
    """Whether it gave a handout. Any error but InputError, and any warning, passes through."""
    with warnings.catch_warnings(action="error", category=RuntimeWarning):
        try:
            exercise = build_exercise(case(seed, folder), source=folder / "exercise.toml")
        except construct.InputError:
            return False
        json.dumps(construct.solve(exercise).as_dict(), allow_nan=False)
        page = construct.write_handout(exercise, folder / "handout.html").read_text(encoding="utf-8")
    assert not re.search(r"\b(nan|inf)\b", page)
    return True


if __name__ == "__main__":
    end, first = time.monotonic() + float(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    seed, drawn = first, 0
    with TemporaryDirectory() as scratch:
        while time.monotonic() < end:
            start = time.process_time()
            try:
                drawn += survives(seed, Path(scratch))
            except Exception as error:
                place = traceback.extract_tb(error.__traceback__)
                place = [frame for frame in place if "/construct/" in frame.filename] or place
                print(f"seed {seed}: {error!r:.100} at {Path(place[-1].filename).name}:{place[-1].lineno}", flush=True)
            if (spent := time.process_time() - start) > 6:
                print(f"seed {seed}: took {spent:.0f} s", flush=True)
            seed += 1
    print(f"{seed - first} cases, {drawn} drawn")
