"""The checker on seeded simulated photos: python -m tests.benchmarks.photos [KIND ...] [--count N] [--first SEED]

It exits with 1 if a target is missed. The checker was tuned on seeds below 10,000.
"""

import argparse
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import cv2
import numpy as np

import construct
from construct.check.checker import check_bytes
from tests.benchmarks.measuring import CONSTRUCT, measured
from tests.pencil import Shot
from tests.pencil.habits import HABITS, with_habit
from tests.pencil.homework import quick
from tests.pencil.trials import figures, homework_trial, outcome, trial


@dataclass(frozen=True)
class Kind:
    make: object
    count: int
    passing: float  # the share of right drawings that must pass
    error: float  # mm, at the 95th percentile
    named: float = 0.0


KINDS = {
    "worksheets": Kind(trial, 104, 0.98, 0.3, 0.9),
    "edges": Kind(partial(homework_trial, edges=True), 104, 0.97, 0.6),
    "no-edges": Kind(partial(homework_trial, edges=False), 104, 0.9, 0.7),
}
_WITH_HABITS = ("simple-harmonic", "in-line-roller", "offset-roller", "flat-face")


def run(name, seed):
    cv2.setNumThreads(1)
    found = outcome(KINDS[name].make(seed))
    return replace(found, trial=replace(found.trial, photo=replace(found.trial.photo, content=b"")))


def misses(found, kind):
    """The targets that one kind's figures fall short of."""
    targets = {
        "measuring error": found["measuring error"]["95%"] < kind.error,
        "right drawings pass": found["right drawings passed"] >= kind.passing * found["right drawings"],
        "no false pass": found["wrong drawings passed"] == 0,
        "mistake named first": found["mistake named first"] >= kind.named * found["wrong drawings"],
    }
    return [name for name, met in targets.items() if not met]


def accuracy(name, seeds, workers):
    with ProcessPoolExecutor(workers) as pool:
        outcomes = list(pool.map(partial(run, name), seeds))
    print(f"\n{name.capitalize()}, seeds {seeds[0]} to {seeds[-1]}")
    for figure, value in (found := figures(outcomes)).items():
        print(f"  {figure}: {value}")
    for each in outcomes:
        if each.error >= 2 and not each.named if each.trial.mistake else each.verdict != "pass":
            drawn = each.trial.mistake or "right"
            print(f"  seed {each.trial.seed}, {drawn}: {each.verdict}", *each.codes, each.advice)
    return [f"{name}: {miss}" for miss in misses(found, KINDS[name])]


def habits(first):
    """Each habit on a right drawing of each exercise, and on one with a wrong lift."""
    print("\nOther habits")
    verdicts = Counter()
    for number, habit in enumerate(HABITS):
        wrong = _WITH_HABITS[number % len(_WITH_HABITS)]
        for at, (name, mistake) in enumerate([*((name, None) for name in _WITH_HABITS), (wrong, "wrong-lift")]):
            exercise = construct.load(name)
            verdict = check_bytes(with_habit(exercise, habit, mistake, first + 5 * number + at), exercise).verdict
            verdicts[mistake or "right", verdict] += 1
            if verdict != ("fail" if mistake else "pass"):
                print(f"  {habit}, {name}, {mistake or 'right'}: {verdict}")
    print(*(f"  {drawn}: {count} {verdict}" for (drawn, verdict), count in sorted(verdicts.items())), sep="\n")
    return ["habits: no false pass"] if verdicts["wrong-lift", "pass"] else []


def _large_photos():
    """The name, the arguments before the file, the bytes and the verdict of each."""
    shot, name = Shot(pixels=4032, curl=3, shadow=0.3, tilt=15), "offset-roller"
    for made in (trial(seed, shot=shot) for seed in (0, 3, 23)):
        yield f"worksheet, {made.mistake or 'right'}", (), made.photo.content, "fail" if made.mistake else "pass"
    for framing in ("dark desk", "close"):
        for mistake in (None, "wrong-lift", "local-error"):
            content = quick(construct.load(name), mistake, shot=shot, framing=framing)
            yield f"{framing}, {mistake or 'right'}", (name,), content, "fail" if mistake else "pass"
    with_diagram = quick(construct.load("flat-face"), shot=shot, framing="close", line="red", diagram=True)
    yield "close, right, in red with its diagram", ("flat-face",), with_diagram, "pass"


def speed():
    print("\n`construct check --json`, the whole process on 12 megapixels, median of 3")
    missed = []
    with tempfile.TemporaryDirectory() as folder:
        for name, arguments, content, verdict in _large_photos():
            (path := Path(folder, "photo.jpg")).write_bytes(content)
            # A failed drawing and a crash both exit with 1, so the verdict tells them apart.
            script = f'"$0" check "$@" --json | grep -F \'"verdict": "{verdict}"\''
            costs = [measured("/bin/sh", "-c", script, CONSTRUCT, *arguments, path) for _ in range(3)]
            seconds, megabytes = np.median([(each.seconds, each.megabytes) for each in costs], axis=0)
            print(f"  {name}: {seconds:.2f} s, {megabytes:.0f} MB")
            missed += [f"time and memory: {name}"] if seconds >= 2 or megabytes >= 500 else []
    return missed


def main():
    parser, parts = argparse.ArgumentParser(description=__doc__), [*KINDS, "habits", "speed"]
    parser.add_argument("parts", nargs="*", metavar="KIND", help=", ".join(parts))
    parser.add_argument("--count", type=int)
    parser.add_argument("--first", type=int, default=20_000)
    parser.add_argument("--workers", type=int)
    options, missed = parser.parse_args(), []
    if unknown := set(options.parts) - set(parts):
        parser.error(f"no such kind: {', '.join(unknown)}")
    for name in options.parts or parts:
        if name in KINDS:
            seeds = range(options.first, options.first + (options.count or KINDS[name].count))
            missed += accuracy(name, seeds, options.workers)
        else:
            missed += habits(options.first) if name == "habits" else speed()
    print(f"\nMissed: {'; '.join(missed)}" if missed else "\nEvery target is met.")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
