"""How well construction is found and marked, on simulated photos of worksheets of every family.

Run from the repository's root: python -m tests.benchmarks.marks [ROUNDS] [--seed=N] [--verbose] [EXERCISE ...]
"""

import argparse
import time
from collections import Counter
from dataclasses import replace

import cv2
import numpy as np

from construct import load
from construct.check.checker import check_bytes
from construct.families import build_exercise
from construct.problem.construction import construct
from construct.problem.slips import slips
from tests.pencil.apprentice import is_construction, sheet_photo
from tests.pencil.camera import Shot
from tests.pencil.copyist import copied_photo
from tests.pencil.omissions import omission, plots
from tests.pencil.outsider import outsiders_photo, textbook_work

EXERCISES = (
    *("simple-harmonic", "swung-arcs", "projection-method", "in-line-roller", "flat-face", "cycloidal-motion"),
    *("oscillating-roller", "grooved-disc", "roller-wedge", "harmonic-drum", "roller-end-cam", "swash-plate"),
    *("slider-crank", "crank-and-rocker", "cycloid", "involute", "archimedean-spiral", "helix"),
)
IN_TEXTBOOKS = (*EXERCISES[:8], *EXERCISES[12:])
MISSED = ("missing", "misplaced")
OMITTED = 3  # steps in each round, one at a time
# The topics of the steps that each piece of a textbook's construction stands for, the likeliest first.
TOPICS = {
    "circles": ("base-circle", "circle", "base"),
    "offset": ("offset-circle", "pivot-circle"),
    "radials": ("radials", "angles"),
    "points": ("set-off", "carry", "stroke"),
    "followers": ("followers",),
    "pitch curve": ("pitch-curve",),
    "frame": ("rectangle",),
    "verticals": ("divide", "generators"),
    "aids": ("stroke",),
    "divisions": ("divide-circle", "divide"),
    "centres": ("centres",),
    "levels": ("levels",),
    "tangents": ("tangents",),
    "cuts": ("cut",),
}


def photographed(student, exercise, seed, **drawn):
    shot = replace(Shot.any(np.random.default_rng(seed)), kind="jpeg", thumb=None)
    return student(exercise, seed, shot=replace(shot, pixels=min(shot.pixels, 2600)), **drawn)


class Tally:
    def __init__(self, verbose):
        self.hits, self.tries, self.seconds, self.verbose = Counter(), Counter(), Counter(), verbose

    def count(self, what, is_hit, detail):
        self.hits[what] += bool(is_hit)
        self.tries[what] += 1
        if self.verbose and not is_hit:
            print(f"  not {what}: {detail}", flush=True)

    def check(self, student, exercise, seed, **drawn):
        photo = photographed(student, exercise, seed, **drawn)
        start = time.process_time()
        result = check_bytes(photo, exercise)
        checked = time.process_time()
        found = result.as_dict()
        self.seconds.update(checking=checked - start, marks=time.process_time() - checked, photos=1)
        return found


class Trial:
    """One exercise, drawn in each way once. A right line that the tracer fails is counted, and goes no further."""

    def __init__(self, tally, exercise, seed):
        self.tally, self.exercise, self.seed, self.chance = tally, exercise, seed, np.random.default_rng(seed)
        self.steps = construct(exercise, [exercise.part()]).steps

    def count(self, what, is_hit, *detail):
        self.tally.count(what, is_hit, (self.exercise.name, self.seed, *detail))

    def draw(self, student=sheet_photo, **drawn):
        self.seed += 1
        return self.tally.check(student, self.exercise, self.seed, **drawn)

    def draw_rightly(self, student=sheet_photo, **drawn):
        found = self.draw(student, **drawn)
        self.count("right lines that pass", found["verdict"] == "pass", found["advice"], found["mistakes"])
        return found if found["verdict"] == "pass" else None

    def light_steps(self, found):
        return [each for each in found["construction"] if is_construction(self.steps[each["step"] - 1])]

    def full_marks(self, what, found, *detail):
        lost = [item["reason"] for item in found["marks"]["items"] if item["earned"] < item["out_of"]]
        self.count(f"full marks: {what}", found["marks"]["total"] == 100, *detail, lost)

    def drawn_steps(self, found, omitted=()):
        for each in (each for each in self.light_steps(found) if each["step"] not in omitted):
            self.count("drawn steps found", each["status"] == "found", each)
            self.count("drawn steps found or not checked", each["status"] in ("found", "not checked"), each)

    def whole_and_in_part(self, student, name):
        if not (right := self.draw_rightly(student)):
            return
        self.drawn_steps(right)
        self.full_marks(name, right)
        light = [each["step"] for each in self.light_steps(right)]
        for number in self.chance.choice(light, min(len(light), OMITTED), replace=False).tolist():
            kind, omitted = omission(self.exercise, self.steps, number)
            if found := self.draw_rightly(student, omit=omitted):
                self.drawn_steps(found, omitted)
                (own,) = (each for each in found["construction"] if each["step"] == number)
                for what in ("all", kind):
                    self.count(f"omitted steps missed: {what}", own["status"] in MISSED, name, own)

    def standing_for(self, figure, what):
        """The numbers of the steps that a piece of a textbook's construction stands for."""
        own = [(at, step) for at, step in enumerate(self.steps, 1) if step.figure == figure and is_construction(step)]
        topic = next((each for each in TOPICS.get(what, ()) if any(step.topic == each for _, step in own)), None)
        own = [(at, step) for at, step in own if step.topic == topic and not step.title.endswith("diagonal")]
        return [at for at, step in own if topic != "stroke" or plots(step) == (what == "points")]

    def from_a_textbook(self):
        for turn in range(1 + OMITTED):
            work, habits = textbook_work(self.exercise, self.seed + 1)
            work = [each for each in work if self.standing_for(*each)]
            omitted = [work[self.chance.integers(len(work))]] if turn else []
            if not (found := self.draw_rightly(outsiders_photo, omit=omitted)):
                continue
            if not omitted:
                self.full_marks("from a textbook", found, habits)
            states = {each["step"]: each for each in found["construction"]}
            for piece in work:
                for own in (states[at] for at in self.standing_for(*piece)):
                    if piece in omitted:
                        self.count("omitted steps missed: from a textbook", own["status"] in MISSED, habits, own)
                    else:
                        self.count("drawn steps found: from a textbook", own["status"] == "found", habits, omitted, own)

    def other_method(self):
        is_by_strokes = "segments" in self.exercise.data
        changes = {"divisions": int(self.chance.choice([4, 8, 10] if is_by_strokes else [8, 16]))}
        changes = (
            {"interval": 360 / changes["divisions"]} if self.exercise.data.get("family") == "swash-plate" else changes
        )
        method = build_exercise({**self.exercise.data, **changes}, self.exercise.name)
        if hasattr(method, "method"):
            changes["method"] = "arcs" if method.method == "dividers" else "dividers"
            changes["stroke_interval"] = method.interval if self.chance.random() < 0.3 else None
            method = replace(method, **changes)
        if found := self.draw_rightly(method=method):
            self.full_marks("another method or division", found, changes)

    def bare(self):
        if found := self.draw_rightly(omit="all"):
            self.count("bare outlines under half", found["marks"]["total"] < 50, found["marks"])
            for each in self.light_steps(found):
                self.count("steps of bare outlines not found", each["status"] != "found", each)

    def faint(self):
        if found := self.draw_rightly(pen=(0.2, darkness := self.chance.uniform(0.02, 0.08))):
            self.full_marks("faint construction", found, darkness)

    def slipped(self):
        if possible := [slip for slip in slips(self.exercise, self.exercise.part()) if slip.construction]:
            slip = possible[self.chance.integers(len(possible))]
            found = self.draw(slip=slip)
            codes, total = [each["code"] for each in found["mistakes"]], found["marks"] and found["marks"]["total"]
            self.count("slips named alone", codes == [slip.code], slip.code, codes)
            self.count("slips at 60 to 90%", 60 <= (total or 0) <= 90, slip.code, codes, found["marks"])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rounds", type=int, nargs="?", default=2)
    parser.add_argument("names", nargs="*", default=EXERCISES)
    parser.add_argument("--seed", type=int, default=500_000)
    parser.add_argument("--verbose", action="store_true")
    options = parser.parse_args()
    cv2.setNumThreads(1)  # or waiting threads count as CPU time
    tally = Tally(options.verbose)
    for index, exercise in enumerate(map(load, options.names)):
        for turn in range(options.rounds):
            trial = Trial(tally, exercise, options.seed + 10_000 * turn + 100 * index)
            trial.whole_and_in_part(sheet_photo, "by hand")
            trial.whole_and_in_part(copied_photo, "copied")
            trial.other_method()
            trial.bare()
            trial.faint()
            trial.slipped()
            if exercise.name in IN_TEXTBOOKS:
                trial.from_a_textbook()
    for what, tries in sorted(tally.tries.items()):
        print(f"{what}: {tally.hits[what]} of {tries} ({tally.hits[what] / tries:.1%})")
    checking, marks, photos = (tally.seconds[each] for each in ("checking", "marks", "photos"))
    print(f"CPU for a photo: {checking / photos:.2f} s to check, and {marks / checking:.0%} more for the marks")


if __name__ == "__main__":
    main()
