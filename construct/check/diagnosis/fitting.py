"""The mistakes that have something to choose: which law, what lift, which angles, what size."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np

from construct.check.comparison.drawings import Drawing, Profile, Version, best_turn
from construct.check.diagnosis.mistakes import Slip, drawable
from construct.families.plate_cam.model import CamExercise, CamPart
from construct.formats.units import degrees, number
from construct.formats.wording import all_of
from construct.geometry.plane import TURN, Array
from construct.motion.laws import LAWS, Law
from construct.motion.programme import Programme
from construct.motion.wording import law_in_words, segment_name

_MOST_SEGMENTS = 10  # with more, only a mistake common to all of them is looked for


def spread(residuals: Array) -> float:
    return float(np.sqrt(np.mean(residuals**2)))


@dataclass(frozen=True, eq=False)
class Fitter:
    drawing: Drawing
    exercise: CamExercise
    part: CamPart
    tolerance: float

    @property
    def kinds(self) -> dict[str, Callable[[Version], Iterator[Slip]]]:
        if self.exercise.read_back:  # nobody chose its laws or angles
            return {"wrong-lift": self.wrong_lift}
        return {"wrong-law": self.wrong_law, "wrong-lift": self.wrong_lift, "wrong-angles": self.wrong_angles}

    def misfit(self, version: Version | None) -> float:
        return spread(self.drawing.residuals(version)) if version and drawable(version) else math.inf

    def wrong_law(self, version: Version) -> Iterator[Slip]:
        segments = version.programme.segments
        strokes = [index for index, segment in enumerate(segments) if segment.law]
        laws = [law() for law in LAWS.values()]

        def using(changes: dict[int, Law]) -> Version:
            changed = (replace(segment, law=changes.get(at, segment.law)) for at, segment in enumerate(segments))
            return version.moving(Programme(tuple(changed)))

        chosen: dict[int, Law] = {}
        least = self.misfit(version)
        for group in [[index] for index in strokes] if len(segments) <= _MOST_SEGMENTS else [strokes]:
            trials = [chosen | dict.fromkeys(group, law) for law in laws if law != segments[group[0]].law]
            misfit, best = min(((self.misfit(using(trial)), trial) for trial in trials), key=lambda each: each[0])
            if misfit < least:
                least, chosen = misfit, best
        clear = [at for at, law in chosen.items() if self.apart(version, using({at: law})) > self.tolerance]
        if clear:
            phrases = []
            for at in clear[:3]:
                # Laws that the tolerance cannot tell apart are named together.
                drawn, asked = using({at: chosen[at]}), segments[at]
                alike = [
                    law for law in laws if law != asked.law and self.apart(drawn, using({at: law})) < self.tolerance
                ]
                names = " or ".join(dict.fromkeys(law.title for law in [chosen[at], *alike][:3]))
                name = segment_name(version.programme, at)
                phrases.append(f"The {name} follows {names}, but the problem asks for {law_in_words(asked)}.")
            freedom = 0.5 + len({chosen[at] for at in chosen}) / 2
            yield Slip("wrong-law", " ".join(phrases), using(chosen), ("stroke",), clear[0], freedom)

    def wrong_lift(self, version: Version) -> Iterator[Slip]:
        programme, unit = version.programme, self.part.lift_unit
        levels = sorted({round(segment.end_lift, 9) for segment in programme.segments} - {0.0})
        groups = [levels[-1:], levels] if 1 < len(levels) <= 4 and not self.exercise.read_back else [levels[-1:]]
        for group in groups:

            def using(heights: Array, group: list[float] = group) -> Version | None:
                def lifted(lift: float) -> float:
                    return float(np.interp(lift, [0, *group], [0, *heights]))

                moved = [
                    replace(s, start_lift=lifted(s.start_lift), end_lift=lifted(s.end_lift)) for s in programme.segments
                ]
                return version.moving(Programme(tuple(moved))) if heights.min() > 0.02 * programme.height else None

            heights = self._fitted(using, np.array(group), programme.height / 50)
            if mistaken := using(heights):
                index = int(np.abs(heights - group).argmax())
                what = "lift" if index == len(group) - 1 else "level between two strokes"
                message = f"The {what} is about {unit.measured(heights[index])}, but should be {unit(group[index])}."
                topics = ("rectangle", "project") if self.drawing.figure == "diagram" else ("set-off",)
                yield Slip("wrong-lift", message, mistaken, topics, None, len(group))

    def wrong_angles(self, version: Version) -> Iterator[Slip]:
        programme, segments = version.programme, version.programme.segments
        topics = ("base-line",) if self.drawing.figure == "diagram" else ("angles",)
        if isinstance(self.drawing, Profile) and not self.drawing.any_way_up:
            turn = (best_turn(self.drawing.sample, self.drawing.rough(version)) + math.pi) % TURN - math.pi
            message = (
                f"The whole cam is turned {degrees(abs(turn), 0)} from where it should be. Measure the angles from the "
                "line that joins the centre to the follower's starting point."
            )
            yield Slip("wrong-angles", message, replace(version, turn=version.turn + turn), topics, None, 1.5)
        timed = [index for index, segment in enumerate(segments) if not segment.sudden]
        if not 1 < len(timed) <= _MOST_SEGMENTS:
            return
        asked = np.array([segments[index].angle for index in timed])

        def using(ends: Array) -> Version | None:
            spans = np.zeros(len(segments))
            spans[timed] = np.diff(np.maximum.accumulate([0, *ends.clip(0, TURN), TURN]))
            if any(span < 0.05 and segment.law for span, segment in zip(spans, segments, strict=True)):
                return None
            edges = pairwise([0.0, *np.cumsum(spans).tolist()])
            moved = (replace(s, start=start, end=end) for s, (start, end) in zip(segments, edges, strict=True))
            return version.moving(Programme(tuple(s for s in moved if s.angle or s.travel)))

        starts = [asked, *(_swapped(asked, *pair) for pair in combinations(range(min(len(asked), 6)), 2))]
        start = min((np.cumsum(each)[:-1] for each in starts), key=lambda ends: self.misfit(using(ends)))
        ends = self._fitted(using, start, 0.02)
        drawn = np.diff([0, *ends, TURN]).clip(0)
        changed = np.flatnonzero(np.abs(drawn - asked) > math.radians(3.5))
        if len(changed) and (mistaken := using(ends)):
            phrases = [
                f"the {segment_name(programme, timed[at])} takes about {5 * round(math.degrees(drawn[at]) / 5)}° "
                f"instead of {degrees(asked[at], 1)}"
                for at in changed[:4]
            ]
            message = f"The angles are wrong: {all_of(phrases)}."
            yield Slip("wrong-angles", message, mistaken, topics, None, 1 + len(changed) / 2)

    def wrong_size(self, version: Version) -> Iterator[Slip]:
        if self.drawing.figure != "cam" or not (cam := version.cam):
            return
        unit = self.exercise.unit

        def based(radius: Array) -> Version:
            return replace(version, cam=replace(cam, base_radius=float(radius[0])))

        base = self._fitted(based, np.array([cam.base_radius]), cam.base_radius / 100)
        message = f"The base radius is about {unit.measured(base[0])}, but should be {unit(cam.base_radius)}."
        yield Slip("wrong-size", message, based(base), ("base-circle",), None, 5)
        size = self.size(version)
        message = f"The whole cam is {number(100 * size, 0)}% of the size that it should be. Check the scale."
        yield Slip("wrong-size", message, replace(version, size=size), ("base-circle",), None, 5)

    def size(self, version: Version) -> float:
        """By how much a version must be enlarged to fit the drawing."""

        def sized(size: Array) -> Version | None:
            return replace(version, size=float(size[0])) if size[0] > 0.05 else None

        return float(self._fitted(sized, np.ones(1), 0.005)[0])

    def apart(self, first: Version, second: Version) -> float:
        """The most that the drawing's errors differ between two versions."""
        return float(np.abs(self.drawing.residuals(first) - self.drawing.residuals(second)).max())

    def _fitted(self, using: Callable[[Array], Version | None], values: Array, nudge: float) -> Array:
        """Gauss–Newton least squares, which stops when a step no longer helps."""

        def residuals(trial: Array) -> Array | None:
            version = using(trial)
            return self.drawing.residuals(version) if version and drawable(version) else None

        now = residuals(values)
        for _ in range(7):
            if now is None:
                break
            nudged: Sequence[Array | None] = [residuals(values + step) for step in np.eye(len(values)) * nudge]
            rates = np.column_stack([np.zeros_like(now) if each is None else (each - now) / nudge for each in nudged])
            step = np.linalg.lstsq(rates, -now, rcond=1e-2)[0]
            for share in (1, 0.4):
                after = residuals(values + share * step)
                if after is not None and spread(after) < spread(now):
                    break
            else:
                break
            values, now, gain = values + share * step, after, spread(after) / spread(now)
            if gain > 0.93:
                break
        return values


def _swapped(values: Array, first: int, second: int) -> Array:
    swapped = values.copy()
    swapped[[first, second]] = values[[second, first]]
    return swapped
