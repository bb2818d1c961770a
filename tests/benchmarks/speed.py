"""Our commands against one figure from the `mechanism` package, and against themselves at ten times the size.

Run `python -m tests.benchmarks.speed`. It installs `mechanism` under build/, in an environment of its own.
Everything runs on one core, and is timed by the processor's clock.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np

import construct
from construct.handout.worksheet import Worksheet, worksheets_pdf
from construct.library.load import as_toml
from tests.benchmarks.measuring import CONSTRUCT, measured
from tests.pencil import Shot, photo_of, rendered
from tests.samples import exercise, motion

CAM = exercise(follower={"kind": "roller", "radius": 10})
ORDINARY_CAM = "offset-roller"
RIVAL = """
import sys, matplotlib
matplotlib.use("Agg")
from mechanism import Cam
motion = [("rise", 40, 90), ("dwell", 30), ("fall", 40, 60), ("dwell", 180)]
cam = Cam(motion=motion, degrees=True, omega=1, rotation="cw")
figure, _ = cam.profile(kind="harmonic", base=40, show_base=True, roller_radius=10, show_pitch=True)
figure.savefig(sys.argv[1])
"""


def rival_python():
    folder = Path("build/mechanism").resolve()
    if not (folder / "installed").exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        subprocess.run([folder / "bin/python", "-m", "pip", "install", "--quiet", "mechanism==1.1.10"], check=True)
        (folder / "installed").touch()
    return folder / "bin/python"


def saved(folder, name, data):
    (folder / f"{name}.toml").write_text(as_toml(data))
    return folder / f"{name}.toml"


def against_rival(folder, rounds):
    cam = saved(folder, "cam", CAM)
    loaded = construct.load(cam)
    page = rendered(worksheets_pdf([Worksheet(loaded, loaded.part())]))
    (folder / "photo.jpg").write_bytes(photo_of(page, loaded, shot=Shot(pixels=4032)))
    rival = (rival_python(), "-c", RIVAL, folder / "rival.svg")
    commands = {
        "solve": ("solve", cam),
        "HTML handout": ("handout", cam, "-o", folder / "out.html"),
        "PDF handout": ("handout", cam, "-o", folder / "out.pdf"),
        "check, 12 megapixels": ("check", folder / "photo.jpg", "--json"),
    }
    print("| Whole process | Seconds | mechanism, seconds | Ratio | Peak MB | mechanism, MB |\n" + "|---" * 6 + "|")
    for name, command in commands.items():
        pairs = [(measured(CONSTRUCT, *command), measured(*rival)) for _ in range(rounds + 1)]
        del pairs[0]  # it only warms up
        times = [median(cost.cpu_seconds for cost in costs) for costs in zip(*pairs, strict=True)]
        peaks = [max(cost.megabytes for cost in costs) for costs in zip(*pairs, strict=True)]
        ratio = median(ours.cpu_seconds / theirs.cpu_seconds for ours, theirs in pairs)
        print(f"| {name} | {times[0]:.2f} | {times[1]:.2f} | {ratio:.2f} | {peaks[0]:.0f} | {peaks[1]:.0f} |")


def linkages_against_a_cam(folder, rounds):
    def seconds(name, kind):
        return measured(CONSTRUCT, "handout", name, "-o", folder / f"out.{kind}").cpu_seconds

    print(f"\n| Handout, as a ratio to {ORDINARY_CAM}'s | HTML | PDF |\n" + "|---" * 3 + "|")
    for name in construct.list_exercises():
        if construct.load(name).family.name == "linkage":
            ratios = [
                median(seconds(name, kind) / seconds(ORDINARY_CAM, kind) for _ in range(rounds))
                for kind in ("html", "pdf")
            ]
            print(f"| {name} | {ratios[0]:.2f} | {ratios[1]:.2f} |")


def lobed(lobes):
    lobe = motion(f"+5 shm {120 / lobes}; dwell {60 / lobes}; -5 shm {120 / lobes}; dwell {60 / lobes}")
    return CAM | {"segments": lobe * lobes, "cam": {"base_radius": 70}, "follower": {"kind": "roller", "radius": 3}}


def traced(folder, count):
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    radii = 40 + 10 * np.cos(angles) + 3 * np.sin(2 * angles)
    points = np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
    np.savetxt(folder / f"{count}.csv", points, "%.6f", ",", header="x,y", comments="")
    return saved(folder, f"traced-{count}", {"outline": {"file": f"{count}.csv"}, "follower": CAM["follower"]})


def at_ten_times(folder):
    cases = {
        "Divisions, 6 and 60": [[saved(folder, f"d{n}", CAM | {"divisions": n})] for n in (6, 60)],
        "Segments, 4 and 40": [[saved(folder, f"s{n}", lobed(n))] for n in (1, 10)],
        "Exercises in a booklet, 2 and 20": [[saved(folder, "cam", CAM)] * n for n in (2, 20)],
        "Outline points, 10,000 and 100,000": [[traced(folder, n)] for n in (10_000, 100_000)],
    }
    print("\n| Handout | Format | Seconds | Peak MB | Output kB |\n" + "|---" * 5 + "|")
    for name, sizes in cases.items():
        for kind in ("html", "pdf"):
            output, rows = folder / f"out.{kind}", []
            for sources in sizes:
                cost = measured(CONSTRUCT, "handout", *sources, "-o", output)
                rows.append((f"{cost.cpu_seconds:.1f}", f"{cost.megabytes:.0f}", f"{output.stat().st_size / 1000:.0f}"))
            print(f"| {name} | {kind.upper()} | " + " | ".join(map(" → ".join, zip(*rows, strict=True))) + " |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=9)
    parser.add_argument("--only", choices=["ratios", "linkages", "sizes"])
    options = parser.parse_args()
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})  # which every command inherits
    with TemporaryDirectory() as scratch:
        if options.only in (None, "ratios"):
            against_rival(Path(scratch), options.rounds)
        if options.only in (None, "linkages"):
            linkages_against_a_cam(Path(scratch), max(options.rounds // 3, 1))
        if options.only in (None, "sizes"):
            at_ten_times(Path(scratch))
