"""A class set and marked, at any size: `python -m tests.benchmarks.classes 60 600`.

The photos are simulated, of 12 megapixels, and every third drawing has a mistake.
"""

import csv
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import construct
from construct.library.load import as_toml
from construct.parallel import in_parallel
from tests.benchmarks.measuring import CONSTRUCT, measured
from tests.pencil import Shot, photo_of, rendered
from tests.samples import exercise

# Small enough for the cam and the diagram to share a page, so that each photo holds both.
TASK = exercise("+22 shm 120; dwell 40; -22 uar 130; dwell 70", {"base_radius": 25}, {"kind": "roller", "radius": 6})


def mistake_of(number):
    return None if number % 3 else ("wrong-direction", "pitch-curve-as-profile")[number % 2]


def photograph(folder, number):
    variant = construct.load(folder / f"class/exercises/{number:04}.toml")
    page = rendered(folder / "class/sheets.pdf", number)
    content = photo_of(page, variant, mistake_of(number), number, shot=Shot(pixels=4032))
    (folder / f"photos/{number * 7919 % 10007}.jpg").write_bytes(content)


def run(folder, count):
    (folder / "task.toml").write_text(as_toml(TASK))
    (folder / "roster.csv").write_text("id,name\n" + "".join(f"{n:04},Student {n}\n" for n in range(count)))
    setting = measured(
        CONSTRUCT, "class", folder / "task.toml", folder / "roster.csv", "-o", folder / "class", workers=True
    )
    (folder / "photos").mkdir()
    list(in_parallel(partial(photograph, folder), range(count)))
    command = (CONSTRUCT, "mark", folder / "class", folder / "photos", "-o", folder / "out")
    marking, again = measured(*command, workers=True), measured(*command)
    with (folder / "out/marks.csv").open(encoding="utf-8-sig") as file:
        right = sum(
            row["verdict"] == ("fail" if mistake_of(int(row["id"])) else "pass") for row in csv.DictReader(file)
        )
    costs = " | ".join(f"{cost.seconds:.0f} s, {cost.megabytes:.0f} MB" for cost in (setting, marking))
    print(f"| {count} | {costs} | {again.seconds:.1f} s | {right} |", flush=True)


if __name__ == "__main__":
    print("| Students | class | mark | mark again | Right verdicts |\n" + "|---" * 5 + "|")
    for count in sys.argv[1:] or ["60"]:
        with TemporaryDirectory() as scratch:
            run(Path(scratch), int(count))
