"""How many pages handouts take in each layout, and how full those are, measured on the PDFs.

Run `python -m tests.benchmarks.pages`.
"""

import argparse
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np
import pypdfium2

import construct
from construct.families import build_exercise
from tests.samples import random_exercise

MOST_PAGES = {"steps": 11, "compact": 4}
FULL_ENOUGH = 0.7
FIRST_SEED = 500  # the tests use the lowest


def fullness(page):
    """How far down the paper the ink reaches, but for the running foot."""
    grey = np.asarray(page.render(scale=25.4 / 72, grayscale=True).to_pil())
    return np.flatnonzero((grey[:-12] < 235).any(axis=1)).max() / len(grey)


def report(title, exercises, layout, output):
    counts, long, empty = [], [], []
    for index, (name, exercise) in enumerate(exercises.items()):
        construct.write_handout(exercise, output, layout=layout, paper=("A4", "Letter")[index % 2])
        pages = [fullness(page) for page in pypdfium2.PdfDocument(output.read_bytes())]
        counts.append(len(pages))
        if len(pages) > MOST_PAGES[layout]:
            long.append(f"{name} ({len(pages)})")
        if sum(page < FULL_ENOUGH for page in pages) > 1:
            empty.append(name)
    spread = f"{min(counts)} to {max(counts)}, median {median(counts):g}"
    print(f"| {len(counts)} {title} | {layout} | {spread} | {', '.join(long)} | {', '.join(empty)} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=60, help="of random cams")
    options = parser.parse_args()
    seeds = range(FIRST_SEED, FIRST_SEED + options.count)
    groups = {"bundled": {name: construct.load(name) for name in construct.list_exercises()}}
    for seed in seeds:
        data = random_exercise(seed)
        strokes = sum(segment["motion"] != "dwell" for segment in data["segments"])
        title = "random cams of two strokes" if strokes == 2 else "random cams of three or four strokes"
        groups.setdefault(title, {})[f"seed {seed}"] = build_exercise(data)
    print("| Exercises | Layout | Pages | Too long | Two pages under 70% full |\n" + "|---" * 5 + "|")
    with TemporaryDirectory() as scratch:
        for title, exercises in groups.items():
            for layout in MOST_PAGES:
                report(title, exercises, layout, Path(scratch, "handout.pdf"))
