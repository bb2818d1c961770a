"""Each stated limit, just below and just above, under a cap on memory and time: `python -m tests.benchmarks.limits`."""

import resource
import subprocess
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2
from PIL import Image

from tests.benchmarks.measuring import CONSTRUCT, ENVIRONMENT
from tests.benchmarks.speed import CAM, lobed, saved, traced

MOST_MEMORY, MOST_SECONDS = 2 * 1024**3, 120


def padded(path, size):
    with path.open("ab") as file:
        file.write(b" " * (size - path.stat().st_size))
    return path


def exercise_bytes(folder, over):
    return "solve", padded(saved(folder, "cam", CAM), 256 * 1024 + over)


def segments(folder, over):
    data = lobed(50)
    data["segments"] = [*data["segments"], *[{"motion": "dwell"}] * over]
    return "handout", saved(folder, "cam", data), "-o", folder / "out.html"


def divisions(folder, over):
    return "handout", saved(folder, "cam", CAM | {"divisions": 72 + over}), "-o", folder / "out.pdf"


def outline_points(folder, over):
    return "solve", traced(folder, 200_000 + over)


def image_bytes(folder, over):
    Image.new("L", (2000, 3000), 255).save(folder / "photo.jpg")
    return "check", padded(folder / "photo.jpg", 50 * 1024**2 + over)


def megapixels(folder, over):
    Image.new("RGB", (12_000 + over, 10_000), "white").save(folder / "photo.png", compress_level=1)
    return "check", folder / "photo.png"


def scan_pages(folder, over):
    with pypdfium2.PdfDocument.new() as scan:
        for _ in range(2000 + over):
            scan.new_page(595, 842)
        scan.save(folder / "scan.pdf")
    return "check", folder / "scan.pdf"


def roster(folder, over):
    """With so little to vary, a roster that is accepted ends soon, as a class too large for its exercise."""
    (folder / "roster.csv").write_text("name\n" + "".join(f"Student {n}\n" for n in range(5000 + over)))
    vary = {"rise_angle": 90, "dwell_angle": 30, "fall_angle": 60}
    return "class", saved(folder, "cam", CAM | {"vary": vary}), folder / "roster.csv", "-o", folder / "class"


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))


if __name__ == "__main__":
    print("| Limit | At it | Past it |\n|---|---|---|")
    for case in (exercise_bytes, segments, divisions, outline_points, image_bytes, megapixels, scan_pages, roster):
        seconds = []
        for over in (0, 1):
            with TemporaryDirectory() as scratch:
                command, start = [CONSTRUCT, *case(Path(scratch), over)], time.perf_counter()
                settings = {"timeout": MOST_SECONDS, "preexec_fn": capped, "env": ENVIRONMENT}
                done = subprocess.run(command, capture_output=True, text=True, check=False, **settings)
            seconds.append(f"{time.perf_counter() - start:.1f} s")
            refused = done.returncode == 2 and "limit" in done.stderr
            assert refused == bool(over) and "Traceback" not in done.stderr, (case.__name__, over, done.stderr)
        print(f"| {case.__name__.replace('_', ' ')} | {' | '.join(seconds)} |", flush=True)
