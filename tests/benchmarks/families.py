"""The any-curve tracer on seeded simulated worksheets: python -m tests.benchmarks.families [--family NAME] [--photos N]

Half are drawn rightly. It exits with 1 if a target is missed. The tracer was tuned on seeds below 80,000.
"""

import argparse
import sys
import time
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from functools import cache
from random import Random

import cv2
import numpy as np
import shapely

import construct
from construct.check.checker import check_bytes
from construct.errors import InputError
from construct.families import FAMILIES, build_exercise
from construct.handout.worksheet import sheet_record
from construct.problem.slips import Slip, slips
from construct.problem.targets import targets
from construct.problem.variants import Latitude, ranges
from tests.pencil import Shot
from tests.pencil.sheets import filled_sheet

_LENGTHS = ("length", "along", "rolling_radius", "base_radius", "side", "end_radius", "diameter", "lead")


@dataclass(frozen=True)
class Outcome:
    seed: int
    name: str
    mistake: str | None
    error: float
    verdict: str
    codes: list[str]
    measured: float | None
    seconds: float
    advice: str
    crosses: bool


@cache
def bundled(family):
    return [each for each in map(construct.load, construct.list_exercises()) if each.family.name == family]


def varied(exercise, seed):
    """Other givens of the same kind, as a class would have."""
    chance, variable = Random(seed), ranges(exercise, exercise.part())
    for _ in range(20):
        try:
            if data := variable.draw(chance, Latitude(0.25, False)):
                return build_exercise(data)
        except InputError:
            continue
    return exercise


def fits(slip, exercise):
    """Whether the page has room for a slip's curves, and they differ there."""
    record, changed = sheet_record(exercise, exercise.part()), False
    for target in targets(exercise, exercise.part()):
        place = record["figures"][target.figure]
        if place["page"] == 1 and target.name in slip.curves:
            points = slip.curves[target.name] * place["scale"] * (1, -1) + place["origin"]
            changed = True
            if (points.min(axis=0) < (10, 50)).any() or (points.max(axis=0) > (200, 278)).any():
                return False
    return changed


def misread(exercise, chance):
    """One given length of a linkage or a curve, 8% to 20% out, and all the rest drawn rightly from it."""
    for _ in range(10):
        data = deepcopy(exercise.data)
        tables = data.get("joints") or [data.get("curve", {})]
        if not (given := [(table, key) for table in tables for key in table if key in _LENGTHS and table[key]]):
            return None
        table, key = given[chance.integers(len(given))]
        table[key] *= 1 + chance.choice([-1, 1]) * chance.uniform(0.08, 0.2)
        with suppress(InputError):
            code = "wrong-length" if "joints" in data else "wrong-size"
            if fits(slip := Slip.of(code, key, (), exercise, build_exercise(data).part()), exercise):
                return slip
    return None


def made(family, seed, bumps=False):
    chance, given = np.random.default_rng(seed), bundled(family)
    name = (original := given[chance.integers(len(given))]).name
    exercise, mistake = varied(original, seed), None
    if bumps:
        mistake = "local-error"
    elif seed % 2:
        possible = [each for each in slips(exercise, exercise.part()) if fits(each, exercise)]
        is_slip = possible and chance.random() < 0.6
        mistake = possible[chance.integers(len(possible))] if is_slip else "local-error"
        mistake = "incomplete" if not is_slip and chance.random() < 0.3 else mistake
        mistake = (seed % 10 == 9 and misread(exercise, chance)) or mistake
    return name, exercise, mistake, filled_sheet(exercise, mistake, seed, shot=Shot.any(chance))


def crosses_itself(exercise):
    """As a figure of eight does, so that it encloses two places or more."""
    line = shapely.linestrings(targets(exercise, exercise.part())[0].points)
    return (shapely.area(shapely.get_parts(shapely.polygonize([shapely.unary_union(line)]))) > 1).sum() > 1


def outcome(family, seed, bumps):
    name, exercise, mistake, photo = made(family, seed, bumps)
    start = time.process_time()
    result = check_bytes(photo.content)
    found = result.verdict, [each.code for each in result.mistakes], result.max_error, time.process_time() - start
    return Outcome(
        seed, name, getattr(mistake, "code", mistake), photo.error, *found, result.advice, crosses_itself(exercise)
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--family", default="linkage", choices=[*FAMILIES, "others"])
    parser.add_argument("--photos", type=int, default=120)
    parser.add_argument("--first", type=int, default=80_000)
    parser.add_argument("--bumps", action="store_true", help="give every drawing one small stray, the hardest to see")
    options, outcomes = parser.parse_args(), []
    cv2.setNumThreads(1)
    others = [name for name in FAMILIES if name not in ("plate-cam", "linkage")]
    for seed in range(options.first, options.first + options.photos):
        family = others[seed // 2 % len(others)] if options.family == "others" else options.family
        outcomes.append(each := outcome(family, seed, options.bumps))
        if each.verdict != "pass" if not each.mistake else each.error >= 2 and each.codes[:1] != [each.mistake]:
            said = f"{each.verdict} {each.codes} {each.measured} {each.advice}"
            print(
                f"seed {seed}, {family}, {each.name}, {each.mistake or 'right'} ({each.error:.1f}): {said}", flush=True
            )
    right = [each for each in outcomes if not each.mistake]
    wrong = [each for each in outcomes if each.mistake and each.error >= 2]
    passed, false = (sum(each.verdict == "pass" for each in group) for group in (right, wrong))
    named = sum(each.codes[:1] == [each.mistake] for each in wrong)
    misread = [abs(each.measured - each.error) for each in right if each.measured is not None]
    print(
        f"photos: {len(outcomes)}, of which {sum(each.crosses for each in outcomes)} have a curve that crosses itself"
    )
    print(f"right drawings passed: {passed} of {len(right)}")
    print(f"drawings off by twice the tolerance that passed: {false} of {len(wrong)}")
    print(f"mistake named first: {named} of {len(wrong)}")
    if misread:
        print(f"measuring error, median and 95%: {np.percentile(misread, (50, 95)).round(2)} mm")
    print(f"CPU time, median and most: {np.percentile([each.seconds for each in outcomes], (50, 100)).round(2)} s")
    return passed < 0.95 * len(right) or false > 0 or named < 0.85 * len(wrong)


if __name__ == "__main__":
    sys.exit(main())
