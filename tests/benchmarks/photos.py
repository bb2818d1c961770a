"""The checker on seeded simulated photos: python -m tests.benchmarks.photos [--sheets N] [--plain N] [--first SEED]

It exits with 1 if a target is missed. The tracer was tuned on seeds below 10,000.
"""

import argparse
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

import cv2

from tests.benchmarks.measuring import CONSTRUCT, measured
from tests.pencil import Shot
from tests.pencil.trials import figures, outcome, trial


def run(seed, plain):
    cv2.setNumThreads(1)
    found = outcome(trial(seed, plain))
    return replace(found, trial=replace(found.trial, photo=replace(found.trial.photo, content=b"")))


def misses(found, plain):
    """The targets that one kind of paper's figures fall short of."""
    targets = {
        "measuring error": found["measuring error"]["95%"] < (0.6 if plain else 0.3),
        "right drawings pass": found["right drawings passed"] >= (0.9 if plain else 0.98) * found["right drawings"],
        "no false pass": found["wrong drawings passed"] == 0,
        "mistake named first": plain or found["mistake named first"] >= 0.9 * found["wrong drawings"],
    }
    return [name for name, met in targets.items() if not met]


def accuracy(seeds, plain):
    with ProcessPoolExecutor() as pool:
        outcomes = list(pool.map(run, seeds, [plain] * len(seeds)))
    print(f"\n{'Plain paper' if plain else 'Worksheets'}, seeds {seeds[0]} to {seeds[-1]}")
    for name, value in (found := figures(outcomes)).items():
        print(f"  {name}: {value}")
    for each in outcomes:
        if each.error >= 2 and not each.named if each.trial.mistake else each.verdict != "pass":
            print(
                f"  seed {each.trial.seed}, {each.trial.mistake or 'right'}: {each.verdict}", *each.codes, each.advice
            )
    return misses(found, plain)


def speed():
    """The whole process on three 12-megapixel photos: a right drawing, one with a mistake, and one with two."""
    print("\n`construct check --json`, 12 megapixels, median of 5")
    missed, shot = [], Shot(pixels=4032, curl=3, shadow=0.3, tilt=15)
    with tempfile.TemporaryDirectory() as folder:
        for seed in (0, 3, 23):
            (path := Path(folder, "photo.jpg")).write_bytes((made := trial(seed, shot=shot)).photo.content)
            # A failed drawing and a crash both exit with 1, so the verdict tells them apart.
            verdict = f'"verdict": "{"fail" if made.mistake else "pass"}"'
            command = ("/bin/sh", "-c", '"$0" check "$1" --json | grep -F "$2"', CONSTRUCT, path, verdict)
            cost = sorted((measured(*command) for _ in range(5)), key=lambda each: each.seconds)[2]
            print(f"  {made.mistake or 'right'}: {cost.seconds:.2f} s, {cost.megabytes:.0f} MB")
            missed += ["time and memory"] if cost.seconds >= 2 or cost.megabytes >= 500 else []
    return missed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sheets", type=int, default=208)
    parser.add_argument("--plain", type=int, default=104)
    parser.add_argument("--first", type=int, default=20_000)
    options, missed = parser.parse_args(), []
    for count, plain in ((options.sheets, False), (options.plain, True)):
        missed += accuracy(range(options.first, options.first + count), plain) if count else []
    missed += speed()
    print(f"\nMissed: {', '.join(missed)}" if missed else "\nEvery target is met.")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
