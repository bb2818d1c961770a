"""The lessons. Their words are in site/lessons, and every figure and number in them comes from the engine."""

import tomllib
from functools import cache
from typing import Any

from construct.drawing.picture import Picture
from construct.families import build_exercise
from construct.families.plate_cam.mechanics.analysis import Analysis
from construct.files import bundled_folder
from construct.formats.units import degrees, number
from construct.geometry.steps import Step
from construct.website import illustrations
from construct.website.course import Site
from construct.website.drawing import Drawing
from construct.website.overviews import thumbnail
from construct.website.scene import machine_record
from construct.website.templating import render


@cache
def _source() -> dict[str, Any]:
    return tomllib.loads((bundled_folder("site") / "lessons" / "lessons.toml").read_text(encoding="utf-8"))


def lessons() -> dict[str, dict[str, Any]]:
    """Each lesson's title, summary, cam and exercises to try, by its name, in reading order."""
    return dict(_source()["lessons"])


class Example:
    """One of the lessons' cams, as their templates use it."""

    def __init__(self, name: str) -> None:
        cams = _source()["cams"]
        data = cams.get(cams[name].get("like"), {}) | cams[name]
        self.exercise = build_exercise({key: value for key, value in data.items() if key != "like"}, name)
        self.part = self.exercise.part()
        self.drawing = Drawing(self.exercise, self.part)

    def thumbnail(self, size: float = 66) -> Picture:
        return thumbnail(self.exercise, self.part, (1.3 * size, size))

    def steps(self, topic: str) -> list[tuple[Step, Picture]]:
        """Those of a topic that concern the first stroke, or no stroke in particular."""
        pairs = zip(self.drawing.construction.steps, self.drawing.pictures, strict=True)
        return [(step, picture) for step, picture in pairs if step.topic == topic and step.segments in ((), (0,))]

    def picture(self, topic: str) -> Picture:
        return illustrations.at_step(self.drawing, topic)

    def machine(self) -> dict[str, Any]:
        return machine_record(self.drawing)

    @property
    def facts(self) -> dict[str, str]:
        cam, unit = self.part.cam, self.exercise.unit
        assert cam
        analysis = Analysis(cam)
        return {
            "base": unit(cam.base_radius),
            "lift": unit(cam.programme.height),
            "roller": unit(cam.follower.radius),
            "pressure": degrees(analysis.pitch_point.value, 1),
            "lost": unit(analysis.lost_lift.value),
        }

    @property
    def peaks(self) -> list[str]:
        """The first stroke's greatest velocity and acceleration, as multiples of hω/β and hω²/β²."""
        law = self.part.programme.strokes[0].law
        assert law
        return [number(peak.factor).replace("inf", "unbounded") for peak in law.peaks]


example = cache(Example)


def hero() -> Picture:
    """For the first page: a construction caught part of the way."""
    return example("plain").picture("outline")


def lessons_page(site: Site) -> str:
    return render("lessons.html", site, depth=1, lessons=lessons(), example=example)


def lesson_page(site: Site, name: str, titles: dict[str, str]) -> str:
    """`titles` are the course's, by folder: a lesson points only to exercises that the site has."""
    names = list(lessons())
    return render(
        f"lessons/{name}.html",
        site,
        depth=1,
        lesson=lessons()[name],
        number=names.index(name) + 1,
        following=[(each, lessons()[each]["title"]) for each in names[names.index(name) + 1 :][:1]],
        to_try=[(folder, titles[folder]) for folder in lessons()[name]["exercises"] if folder in titles],
        example=example,
        illustrations=illustrations,
    )
