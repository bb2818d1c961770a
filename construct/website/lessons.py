"""The lessons. Each is two files in site/lessons, and every figure and number in it comes from the engine."""

import tomllib
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from typing import Any

from construct.drawing.frame import Frame
from construct.drawing.illustrate import extent, tracings_of
from construct.drawing.picture import Picture
from construct.drawing.view import View
from construct.families import build_exercise
from construct.files import bundled_folder
from construct.geometry.steps import Step
from construct.library.load import bundled, load
from construct.problem.answers import solve
from construct.problem.glossary import GLOSSARY
from construct.problem.lessons import facts, illustration
from construct.problem.techniques import TECHNIQUES
from construct.website.course import Site
from construct.website.overviews import picture_of, thumbnail
from construct.website.scene import machine_record
from construct.website.templating import render, technique_picture
from construct.website.tutorial import Tutorial

_STEP_SIZE = (128, 125)  # mm of paper


@dataclass(frozen=True)
class Lesson:
    """The keys of a lesson's TOML file."""

    title: str
    summary: str
    order: float
    card: str  # the example, or else the technique, that is pictured in the list
    exercises: list[str] = field(default_factory=list)  # offered at its end, where the site has them
    runs: bool = False  # it holds a running mechanism
    examples: dict[str, dict[str, Any]] = field(default_factory=dict)  # one that is `like` another starts from it


@cache
def lessons() -> dict[str, Lesson]:
    """By name, in reading order."""
    files = sorted((bundled_folder("site") / "lessons").glob("*.toml"))
    found = {path.stem: Lesson(**tomllib.loads(path.read_text(encoding="utf-8"))) for path in files}
    return dict(sorted(found.items(), key=lambda each: each[1].order))


class Example(Tutorial):
    """An exercise as a lesson's template uses it."""

    def thumbnail(self, size: float = 66, second: bool = False) -> Picture:
        return thumbnail(self, (1.3 * size, size), self.finished.second if second else None)

    def steps(self, topic: str) -> list[tuple[Step, Picture]]:
        """Those of a topic that concern the first segment, or none in particular."""
        pairs = zip(self.construction.steps, self.pictures, strict=True)
        return [(step, picture) for step, picture in pairs if step.topic == topic and step.segments in ((), (0,))]

    def picture(self, topic: str, which: int = 0) -> Picture:
        """Of a step with a topic, leaving no room for the steps that come after it."""
        step = [step for step in self.construction.steps if step.topic == topic][which]
        tracings = tracings_of(self.construction, step.figure, step.beside)
        last = next(index for index, each in enumerate(tracings) if each.step is step)
        cropped = self.construction.figures[step.figure].cropped
        box = cropped or extent(shape for each in tracings[: last + 1] for shape in (*each.lasting, *each.fleeting))
        view = View(tracings, [last], Frame.fitting(box, *_STEP_SIZE), bool(cropped))
        return view.picture(last, step.title, step.finished)

    def figure(self, name: str) -> Picture:
        """One that the family draws for its lessons alone."""
        drawn = illustration(self.exercise, self.part, name)
        return picture_of(drawn.shapes, drawn.size, drawn.title, drawn.margin)

    def machine(self) -> dict[str, Any]:
        return machine_record(self)

    @cached_property
    def facts(self) -> dict[str, str]:
        return facts(self.exercise, self.part)

    @cached_property
    def answers(self) -> dict[str, Any]:
        return solve(self.exercise, self.part).answers


@cache
def example(lesson: str, name: str) -> Example:
    """A lesson's own example, or else the bundled exercise of that name."""
    own = lessons()[lesson].examples
    if name in own:
        data = own.get(own[name].get("like", ""), {}) | own[name]
        exercise = build_exercise({key: value for key, value in data.items() if key != "like"}, name)
    else:
        exercise = load(bundled()[name])
    return Example(exercise, exercise.part())


def hero() -> Picture:
    """For the first page: the first lesson's construction, caught part of the way."""
    name, lesson = next(iter(lessons().items()))
    return example(name, lesson.card).picture("outline")


def lessons_page(site: Site) -> str:
    cards = []
    for number, (name, lesson) in enumerate(lessons().items(), 1):
        if lesson.card in TECHNIQUES:
            group, picture = "At the drawing board", technique_picture(TECHNIQUES[lesson.card])
        else:
            card = example(name, lesson.card)
            group, picture = card.exercise.family.title, card.thumbnail()
        cards.append((group, number, name, lesson, picture))
    return render("lessons.html", site, depth=1, cards=cards)


def lesson_page(site: Site, name: str, titles: dict[str, str]) -> str:
    """`titles` are the course's, by folder: a lesson points only to exercises that the site has."""
    names, lesson = list(lessons()), lessons()[name]
    return render(
        f"lessons/{name}.html",
        site,
        depth=1,
        lesson=lesson,
        number=names.index(name) + 1,
        following=[(each, lessons()[each].title) for each in names[names.index(name) + 1 :][:1]],
        to_try=[(folder, titles[folder]) for folder in lesson.exercises if folder in titles],
        example=partial(example, name),
        techniques=TECHNIQUES,
        glossary=GLOSSARY,
    )
