"""Seeded trials of the checker on simulated photos, and the figures that they come to."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from construct.check.checker import check_bytes
from construct.check.options import Options
from construct.errors import InputError
from construct.families import build_exercise
from construct.handout.worksheet import Worksheet, sheet_record, worksheets_pdf
from tests.pencil import MISTAKES, Photo, Shot, plain_photo, rendered, worksheet_photo
from tests.pencil.cams import design_of, distance, mistaken, xy
from tests.pencil.homework import WITH_EDGES, WITHOUT_EDGES, Setting, homework, odd_size, photographed
from tests.samples import random_exercise

PAPERS = {"A4": (210, 297), "Letter": (215.9, 279.4), "A3": (297, 420)}
_SLIPS = ("local-error", "incomplete")
_PAIRS = ("wrong-direction+pitch-curve-as-profile", "wrong-direction+wrong-lift", "base-prime+wrong-law")


@dataclass(frozen=True)
class Trial:
    seed: int
    plain: bool
    given: dict  # the exercise
    mistake: str | None
    paper: str
    scale: float
    shot: Shot
    photo: Photo
    printed: float = 1.0
    setting: Setting | None = None
    shape_error: float = math.inf  # what is left of the error if the overall size is not checked


@dataclass(frozen=True)
class Outcome:
    trial: Trial
    verdict: str
    codes: list[str]
    misreading: float | None  # how far the largest error that was reported is from the real one
    stray: float | None  # from the traced line to the pencil's, at the 95th percentile
    advice: str
    size_checked: bool
    checked: list[str]  # the figures that were measured

    @property
    def error(self):
        """The true one. A pass that says that the size was not checked is false only if the shape is wrong."""
        if self.trial.mistake in ("incomplete", "blank"):
            return math.inf
        if self.verdict == "pass" and not self.size_checked:
            return min(self.trial.shape_error, self.trial.photo.errors["cam"])
        return max(self.trial.photo.errors.values())

    @property
    def named(self):
        return bool(self.codes) and self.codes[0] in self.trial.mistake.replace("blank", "incomplete").split("+")


def _task(seed, plain, chance):
    """Even seeds are drawn rightly. Odd ones take the mistakes in turn, on an exercise where each can be made."""
    kinds = (*MISTAKES, "two", "blank")
    mistake = kinds[seed // 2 % len(kinds)] if seed % 2 else None
    mistake = str(chance.choice(_PAIRS)) if mistake == "two" else mistake
    paper = str(chance.choice(["A4"] * 7 + ["Letter"] * 2 + ["A3"] * plain))
    while True:
        given = random_exercise(int(chance.integers(10**6)))
        try:
            exercise = build_exercise(given)
            record = sheet_record(exercise, exercise.part(), paper)
            if _can_make(exercise, mistake, record["scale"], PAPERS[paper][0] / 2 - 11, seed, plain):
                return given, exercise, mistake, paper, record
        except (InputError, ValueError):
            continue


def trial(seed, plain=False, shot=None):
    chance = np.random.default_rng([seed, plain])
    given, exercise, mistake, paper, record = _task(seed, plain, chance)
    shot, printed = shot or Shot.any(chance), 1.0
    if plain:
        shot = replace(shot, thumb=None, pixels=max(shot.pixels, 1600 + 400 * (paper == "A3")))
        photo = plain_photo(exercise, mistake, seed, shot=shot, size=PAPERS[paper], scale=record["scale"])
    else:
        page = rendered(worksheets_pdf([Worksheet(exercise, exercise.part())], paper))
        figures = ("cam", "diagram") if chance.random() < 0.6 else ("cam",)
        printed = chance.choice([0.91, 0.94, 0.97]) if chance.random() < 0.12 else 1.0
        photo = worksheet_photo(page, exercise, mistake, seed, shot=shot, paper=paper, figures=figures, printed=printed)
    return Trial(seed, plain, given, mistake, paper, record["scale"], shot, photo, printed)


def homework_trial(seed, edges):
    """A drawing on the student's own paper, in any setting with the edges of a standard sheet in view, or without."""
    chance, framings = np.random.default_rng([seed, 2 + edges]), WITH_EDGES if edges else WITHOUT_EDGES
    given, exercise, mistake, paper, record = _task(seed, True, chance)
    setting, shot = Setting.any(chance, framings[(seed // 2 + seed // 24) % len(framings)]), Shot.any(chance)
    shot = replace(shot, pixels=max(shot.pixels, 2000 * (paper == "A3")))
    size = odd_size(chance, PAPERS[paper][0]) if setting.framing == "odd sheet" else PAPERS[paper]
    work = homework(exercise, mistake, chance, setting, size, record["scale"])
    photo = photographed(work, setting, shot, chance)
    return Trial(seed, True, given, mistake, paper, record["scale"], shot, photo, 1.0, setting, work.shape_error)


def _can_make(exercise, mistake, scale, room, seed, plain):
    """Whether each of the mistakes changes this cam, and leaves one that fits on the page."""
    design, chance = design_of(exercise, exercise.part()), np.random.default_rng(seed)
    for name in mistake.split("+") if mistake and mistake not in (*_SLIPS, "blank") else ():
        before, design = design.outline(), mistaken(design, name, chance)
        after = design.outline()
        turns = np.exp(1j * np.radians(np.arange(0, 360, 3) if plain else [0]))
        if min(distance(after[::12] * turn, before[::3]) for turn in turns) * scale < 2.5:
            return False
    return np.abs(design.outline()).max() * scale < room - 4


def _options(trial):
    """What the student says: the scale, and the paper's name if it is a standard sheet and in view."""
    if not trial.plain:
        return Options()
    is_named = trial.setting is None or trial.setting.framing in WITH_EDGES
    return Options(paper=trial.paper if is_named else None, scale=trial.scale)


def outcome(trial):
    exercise = build_exercise(trial.given) if trial.plain else None
    result = check_bytes(trial.photo.content, exercise, _options(trial))
    misreading = stray = None
    if result.comparisons and trial.mistake is None:
        pairs = [(each, each.name) for each in result.comparisons]
        misreading = max(abs(each.max_error - trial.photo.errors.get(figure, math.inf)) for each, figure in pairs)
    # On a shrunken sheet the trace may be in the print's millimetres, which are not the pencil's.
    if result.comparisons and not trial.plain and trial.printed == 1 and trial.mistake not in ("incomplete", "blank"):
        stray = max(_stray(each.attempt.trace, trial.photo.lines.get(each.name)) for each in result.comparisons)
    codes, checked = [each.code for each in result.mistakes], [each.name for each in result.comparisons]
    return Outcome(trial, result.verdict, codes, misreading, stray, result.advice, result.size_checked, checked)


def _stray(trace, line):
    if line is None:
        return math.inf
    return float(np.percentile(shapely.distance(shapely.points(trace.points[::3]), shapely.linestrings(xy(line))), 95))


def figures(outcomes):
    """What the outcomes of one kind of paper come to."""
    right = [each for each in outcomes if each.trial.mistake is None]
    wrong = [each for each in outcomes if each.trial.mistake and each.error >= 2]
    on_cams = [each for each in outcomes if "cam" in each.trial.photo.errors]
    misreadings = [each.misreading for each in right if each.misreading is not None]
    strays = [each.stray for each in outcomes if each.stray is not None]
    return {
        "photos": len(outcomes),
        "unreadable": sum(each.verdict == "unreadable" for each in outcomes),
        "right drawings": len(right),
        "right drawings passed": sum(each.verdict == "pass" for each in right),
        "right drawings failed": sum(each.verdict == "fail" for each in right),
        "right diagrams": sum("diagram" in each.trial.photo.errors for each in right),
        "right diagrams measured": sum("diagram" in each.checked for each in right),
        "wrong drawings": len(wrong),
        "wrong drawings unreadable": sum(each.verdict == "unreadable" for each in wrong),
        "wrong in size alone, and passed": sum(
            each.verdict == "pass" and each.error < 2 <= each.trial.photo.errors["cam"] for each in on_cams
        ),
        "wrong drawings passed": sum(each.verdict == "pass" for each in wrong),
        "mistake named first": sum(each.named for each in wrong),
        "measuring error": _summary(misreadings),
        "traced line from the pencil's": _summary(strays),
    }


def _summary(values):
    return (
        dict(zip(("median", "95%", "most"), np.percentile(values, (50, 95, 100)).round(2).tolist(), strict=True))
        if values
        else {}
    )
