"""Mangled statements and tables. Each must be read or give an InputError, and a statement within a second.

Run `python -m tests.benchmarks.fuzz_text SECONDS [FIRST_SEED]`. A find prints its seed; keep it as a test.
"""

import io
import json
import math
import random
import re
import sys
import time
import traceback
import warnings
import zipfile
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl

import construct
from construct.check.options import Options
from construct.check.tables.measurements import check_table
from construct.classroom.roster import read_roster
from construct.families import build_exercise
from construct.reader import read_statement
from construct.reader.reader import MOST_CHARACTERS
from tests.benchmarks.fuzz_cams import NUMBERS
from tests.reader.random_statements import ODD_PIECES, at_the_limit, scrambled
from tests.reader.test_properties import check_any_text
from tests.samples import exercise

CAM = build_exercise(exercise())
TURN = range(0, 360, 15)
TABLES = {
    "measurements": [
        [["angle", "lift"], *([angle, angle % 40] for angle in TURN)],
        [["station", "lift (cm)"], *([station, station / 2] for station in range(7))],
        [["bearing", "radius"], *([angle, 40 + angle % 40] for angle in TURN)],
    ],
    "outline": [[["x", "y"], *([round(40 * f(math.radians(a)) + 5, 2) for f in (math.cos, math.sin)] for a in TURN)]],
    "roster": [[["id", "first name", "last name"], *([f"{n:03}", "Student", f"Número {n}"] for n in range(5))]],
}
CELLS = [*NUMBERS, *ODD_PIECES, '"', "1,5", "40 mm", "3 1/2 in", "=A1", "x", "lift", "name", "mm", "inf", "#N/A"]


def mangled_table(chance, table):
    rows = [[*row] for row in table]
    for _ in range(chance.choice([0, 1, 2, 8])):
        row, at = chance.choice(rows), chance.randrange(3)
        row[at : at + chance.randint(0, 2)] = chance.choices(CELLS, k=chance.randint(0, 2))
        at = chance.randint(1, len(rows))
        rows[at : at + chance.choice([0, 0, 1, 30])] = chance.choice([[], [[]], [[*chance.choice(table)]]])
    if chance.random() < 0.2:
        return _workbook(chance, rows)
    text = chance.choice(["\n", "\r\n", "\r"]).join(map(chance.choice(",;\t| ").join, (map(str, row) for row in rows)))
    content = text.encode(chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]), "replace")
    return _damaged(chance, content) if chance.random() < 0.3 else content


def _workbook(chance, rows):
    book, whole, changed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in rows:
        book.active.append([re.sub("[\0\ud800]", "", cell) if isinstance(cell, str) else cell for cell in row])
    book.save(whole)
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(changed, "w") as target:
        for name in source.namelist():
            target.writestr(name, _damaged(chance, source.read(name)) if chance.random() < 0.05 else source.read(name))
    return _damaged(chance, changed.getvalue()) if chance.random() < 0.2 else changed.getvalue()


def _damaged(chance, content):
    at = chance.randint(0, len(content))
    return content[:at] + chance.randbytes(chance.randint(0, 2)) + content[at + chance.choice([0, 1, 1, 10**6]) :]


def attempt(seed, folder):
    """Any error but InputError, and any warning, passes through."""
    chance, path = random.Random(seed), folder / "table.csv"
    kind = chance.choice([*TABLES, "statement", "statement"])
    if kind == "statement":
        check_any_text(scrambled(chance))
        return
    path.write_bytes(mangled_table(chance, chance.choice(TABLES[kind])))
    with warnings.catch_warnings(action="error", category=RuntimeWarning), suppress(construct.InputError):
        if kind == "roster":
            assert all(Path(each.file_name).name == each.file_name for each in read_roster(path).students)
        elif kind == "measurements":
            json.dumps(check_table(path.read_bytes(), CAM, Options()).as_dict(), allow_nan=False)
        else:
            data = {"outline": {"file": path.name}, "follower": {"kind": "knife-edge"}}
            json.dumps(construct.solve(build_exercise(data, source=folder / "cam.toml")).as_dict(), allow_nan=False)


def seconds_to_read(text):
    start = time.process_time()
    read_statement(text)
    return time.process_time() - start


if __name__ == "__main__":
    print(f"The slowest statement at the size limit: {max(map(seconds_to_read, at_the_limit(MOST_CHARACTERS))):.2f} s")
    end, first = time.monotonic() + float(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0
    seed = first
    with TemporaryDirectory() as scratch:
        while time.monotonic() < end:
            try:
                attempt(seed, Path(scratch))
            except Exception as error:
                place = traceback.extract_tb(error.__traceback__)[-1]
                print(f"seed {seed}: {error!r:.100} at {Path(place.filename).name}:{place.lineno}", flush=True)
            seed += 1
    print(f"{seed - first} cases")
