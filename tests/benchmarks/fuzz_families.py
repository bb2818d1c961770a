"""Bundled exercises with wild numbers: `python -m tests.benchmarks.fuzz_families SECONDS [SEED]`.

Each must be refused with a message, or go through everything that a family gives. Any other end is a fault.
"""

import copy
import json
import sys
import time
import traceback
from collections import Counter
from random import Random

import shapely

import construct
from construct.drawing.illustrate import SCREEN, step_pictures
from construct.families import build_exercise
from construct.handout.worksheet import sheet_record
from construct.problem.answers import sections
from construct.problem.construction import construct as construction_of
from construct.problem.givens import problem_in_words
from construct.problem.motion import running
from construct.problem.practice import practice
from construct.problem.slips import slips
from tests.samples import FURTHER_LAWS, LAWS, random_segments

_KEPT = ("format", "level", "angle", "seconds", "lift", "sides")
_WORDS = {"rotation": ["clockwise", "anticlockwise"], "hand": ["left", "right"], "law": LAWS + FURTHER_LAWS}


def wild(value, key, chance):
    if isinstance(value, dict):
        return {name: wild(each, name, chance) for name, each in value.items()}
    if isinstance(value, list):
        return [wild(each, key, chance) for each in value]
    if key in _WORDS:
        return chance.choice(_WORDS[key])
    if isinstance(value, str | bool) or key in _KEPT or chance.random() < 0.5:
        return value
    return round(value * chance.choice([0.25, 0.5, 0.8, 1.25, 1.5, 2, 4]), 2) if value else chance.choice([0, 15, -30])


def mutated(data, chance):
    data = wild(copy.deepcopy(dict(data)), "", chance)
    if "angle" in data.get("segments", [{}])[0] and chance.random() < 0.5:
        data["segments"] = random_segments(chance, chance.choice([5, 15, 40]), LAWS + FURTHER_LAWS)
    if "curve" in data and chance.random() < 0.5:
        data["curve"]["turns"] = chance.choice([0.25, 0.5, 0.75, 1.3, 2, 3])
    if chance.random() < 0.3:
        data["divisions"] = chance.choice([4, 8, 12, 16, 24])
    if "base_radius" in data.get("cam", {}) and chance.random() < 0.5:
        data["follower"]["direction"] = chance.choice(["left", "right", "down", 30, 135])
    return data


def exercised(exercise):
    part, solved, construction = exercise.part(), construct.solve(exercise), construction_of(exercise)
    json.dumps([solved.as_dict(), sheet_record(exercise, part)], allow_nan=False)
    curve = solved.curves[0]
    apart = shapely.distance(shapely.points(curve.stations), shapely.linestrings(curve.points)).max()
    assert apart * exercise.unit.size < 0.02 or solved.warnings, f"a constructed point is {apart} off its curve"
    step_pictures(construction, SCREEN)
    sections(exercise, [part])
    problem_in_words(exercise)
    running(exercise, part)
    practice(exercise, part, construction_of(exercise, [part]))
    list(slips(exercise, part))


if __name__ == "__main__":
    end, seed, ends = time.process_time() + float(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0, Counter()
    by_family = {}
    for each in map(construct.load, construct.list_exercises()):
        by_family.setdefault(each.family.name, []).append(each)
    while time.process_time() < end:
        chance = Random(seed := seed + 1)
        data = mutated(chance.choice(chance.choice(list(by_family.values()))).data, chance)
        try:
            exercised(build_exercise(data))
            ends["drawn"] += 1
        except construct.InputError as error:
            print(f"{seed} refused: {error}")
            ends["refused"] += 1
        except Exception:
            ends["crashed"] += 1
            print(seed, {key: value for key, value in data.items() if key != "problem"}, flush=True)
            print(traceback.format_exc(-2), flush=True)
    print(dict(ends))
