"""How well construction is found and marked, on simulated photos of worksheets of several families.

Run from the repository's root: python -m tests.benchmarks.marks [ROUNDS] [--verbose] [EXERCISE ...]
"""

import sys
import time
from collections import Counter
from dataclasses import replace

import cv2
import numpy as np

from construct import load
from construct.check.checker import check_bytes
from construct.problem.construction import construct
from construct.problem.slips import slips
from tests.pencil.apprentice import is_construction, sheet_photo
from tests.pencil.camera import Shot

EXERCISES = (
    *("simple-harmonic", "swung-arcs", "projection-method", "in-line-roller", "flat-face", "cycloidal-motion"),
    *("roller-wedge", "harmonic-drum", "slider-crank", "crank-and-rocker", "cycloid", "involute", "archimedean-spiral"),
)


class Tally:
    def __init__(self, verbose):
        self.hits, self.tries, self.seconds, self.verbose = Counter(), Counter(), Counter(), verbose

    def count(self, what, is_hit, detail):
        self.hits[what] += bool(is_hit)
        self.tries[what] += 1
        if self.verbose and not is_hit:
            print(f"  not {what}: {detail}", flush=True)

    def check(self, exercise, seed, **drawn):
        shot = replace(Shot.any(np.random.default_rng(seed)), kind="jpeg", thumb=None)
        photo = sheet_photo(exercise, seed, shot=replace(shot, pixels=min(shot.pixels, 2600)), **drawn)
        start = time.process_time()
        result = check_bytes(photo, exercise)
        checked = time.process_time()
        found = result.as_dict()
        self.seconds.update(checking=checked - start, marks=time.process_time() - checked, photos=1)
        return found


def other_method(exercise, chance):
    changes = {"divisions": int(chance.choice([8, 16] if exercise.divisions > 8 else [4, 8]))}
    if hasattr(exercise, "method"):
        changes["method"] = str(chance.choice([each for each in ("dividers", "arcs") if each != exercise.method]))
        changes["stroke_interval"] = exercise.interval if chance.random() < 0.3 else None
    return replace(exercise, **changes)


def trial(tally, exercise, seed):
    chance, steps = np.random.default_rng(seed), construct(exercise, [exercise.part()]).steps
    name = f"{exercise.name} {seed}"

    def drawn_rightly(what, found):
        tally.count("traced rightly", found["verdict"] == "pass", (name, what, found["advice"], found["mistakes"]))
        return found["verdict"] == "pass"

    def drawn(found, omitted=None):
        for each in found["construction"]:
            if each["step"] != omitted and is_construction(steps[each["step"] - 1]):
                tally.count("drawn steps not faulted", each["status"] in ("found", "not checked"), (name, each))
                tally.count("drawn steps found", each["status"] == "found", (name, each))

    if drawn_rightly("own", right := tally.check(exercise, seed)):
        drawn(right)
        tally.count("right drawings with full marks", right["marks"]["total"] == 100, (name, right["marks"]))
    if hasattr(exercise, "divisions"):
        method = other_method(exercise, chance)
        if drawn_rightly("other", found := tally.check(exercise, seed + 1, method=method)):
            detail = name, method.divisions, getattr(method, "stroke_interval", ""), found["marks"]
            tally.count("other methods with full marks", found["marks"]["total"] == 100, detail)
    light = [each["step"] for each in right["construction"] if is_construction(steps[each["step"] - 1])]
    for omitted in chance.choice(light, min(len(light), 2), replace=False).tolist():
        if drawn_rightly("omitting", found := tally.check(exercise, seed + 1 + omitted, omit=[omitted])):
            drawn(found, omitted)
            (own,) = (each for each in found["construction"] if each["step"] == omitted)
            tally.count("omitted steps missed", own["status"] in ("missing", "misplaced"), (name, own))
    if drawn_rightly("bare", found := tally.check(exercise, seed + 50, omit="all")):
        tally.count("bare outlines under half", found["marks"]["total"] < 50, (name, found["marks"]))
        for each in found["construction"]:
            if is_construction(steps[each["step"] - 1]) and each["status"] != "not checked":
                tally.count("steps of bare outlines missed", each["status"] != "found", (name, each))
    if possible := [slip for slip in slips(exercise, exercise.part()) if slip.construction]:
        slip = possible[chance.integers(len(possible))]
        found = tally.check(exercise, seed + 51, slip=slip)
        is_named = [each["code"] for each in found["mistakes"]] == [slip.code]
        tally.count("slips named", is_named, (name, slip.code, [each["code"] for each in found["mistakes"]]))
        if is_named:
            tally.count(
                "named slips at 60 to 90%", 60 <= found["marks"]["total"] <= 90, (name, slip.code, found["marks"])
            )


def main(arguments):
    cv2.setNumThreads(1)  # or waiting threads count as CPU time
    tally = Tally("--verbose" in arguments)
    rounds = next((int(each) for each in arguments if each.isdigit()), 3)
    names = [each for each in arguments if not each.isdigit() and each != "--verbose"] or EXERCISES
    for index, exercise in enumerate(map(load, names)):
        for turn in range(rounds):
            trial(tally, exercise, 10_000 * turn + 100 * index)
    for what, tries in tally.tries.items():
        print(f"{what}: {tally.hits[what]} of {tries} ({tally.hits[what] / tries:.1%})")
    checking, marks, photos = (tally.seconds[each] for each in ("checking", "marks", "photos"))
    print(f"CPU for a photo: {checking / photos:.2f} s to check, and {marks / checking:.0%} more for the marks")


if __name__ == "__main__":
    main(sys.argv[1:])
