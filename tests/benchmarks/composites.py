"""Simulated cams laid into real photos of pages: python -m tests.benchmarks.composites FOLDER [--each N] [--first SEED]

FOLDER holds photos and scans of pages that have no cam. Each is checked as it is, and then with a drawing laid in,
whole and cropped. It exits with 1 if a target is missed.
"""

import argparse
import io
import sys
from collections import Counter
from pathlib import Path

import cv2
import numpy as np
from PIL import Image

import construct
from construct.check.checker import check_bytes
from construct.check.ink.pictures import load_picture
from construct.check.photos.paper import as_it_lies, find_corners, proportion
from tests.pencil.composite import laid_in, opened
from tests.pencil.homework import Setting, homework
from tests.pencil.student import DOTS

EXERCISES = ("simple-harmonic", "offset-roller", "in-line-roller", "flat-face", "cycloidal-motion")
MISTAKES = ("wrong-direction", "wrong-lift", "local-error")


def sheet_in(path, photo):
    """The corners of the page; its size in mm; and whether its edges were found."""
    picture = load_picture(path.read_bytes())
    corners = find_corners(picture)
    if is_found := corners is not None:
        shape, corners = proportion(corners, picture.grey), (corners + 0.5) / picture.reduction - 0.5
    else:
        shape = max(photo.shape[:2]) / min(photo.shape[:2])
        corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * photo.shape[1::-1]
    size = next((each for each in ((210, 297), (215.9, 279.4)) if abs(each[1] / each[0] / shape - 1) < 0.025), None)
    return corners, as_it_lies(corners, size or (200, 200 * shape)), is_found


def cropped(content, corners, work):
    """To the drawing, so that no more than one of the paper's edges is likely to show."""
    height, width = work.page.shape[:2]
    page = np.float32([(0, 0), (width, 0), (width, height), (0, height)]) / DOTS
    left, top, right, bottom = work.subject
    box = np.float32([[(left, top), (right, top), (right, bottom), (left, bottom)]])
    seen = cv2.perspectiveTransform(box, cv2.getPerspectiveTransform(page, np.float32(corners)))[0]
    image = Image.open(io.BytesIO(content))
    image.crop((*seen.min(axis=0).clip(0), *np.minimum(seen.max(axis=0), image.size))).save(out := io.BytesIO(), "JPEG")
    return out.getvalue()


def composites(path, seeds):
    """The name, exercise and bytes of each picture that one page gives."""
    photo = opened(path)
    corners, size, is_found = sheet_in(path, photo)
    print(f"{path.name}: {'the sheet is found' if is_found else 'no edges are found'}")
    for seed in seeds:
        chance = np.random.default_rng([seed, *path.name.encode()])
        exercise = construct.load(str(chance.choice(EXERCISES)))
        for mistake in (None, str(chance.choice(MISTAKES))):
            work = homework(exercise, mistake, chance, Setting(follower=chance.random() < 0.5), size)
            content, kind = laid_in(photo, corners, work), "wrong" if mistake else "right"
            yield f"{kind}, whole", exercise, content
            yield f"{kind}, cropped", exercise, cropped(content, corners, work)
    yield "no cam, whole", exercise, path.read_bytes()
    yield "no cam, cropped", exercise, cropped(path.read_bytes(), corners, work)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--each", type=int, default=2)
    parser.add_argument("--first", type=int, default=20_000)
    options, verdicts, is_missed = parser.parse_args(), Counter(), False
    for path in sorted(options.folder.glob("*.jpg")):
        for name, exercise, content in composites(path, range(options.first, options.first + options.each)):
            result = check_bytes(content, exercise)
            verdicts[name, result.verdict] += 1
            allowed = {"right": ("pass",), "wrong": ("fail", "unreadable"), "no cam": ("unreadable",)}
            if result.verdict not in allowed[name.split(",")[0]]:
                print(f"  {name}: {result.verdict}. {result.summary}")
                is_missed = True
    for (name, verdict), count in sorted(verdicts.items()):
        print(f"{name}: {count} {verdict}")
    return is_missed


if __name__ == "__main__":
    sys.exit(main())
