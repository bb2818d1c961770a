"""The mistakes that every cam shares, each fitted to a drawing: which law, what lift, which angles."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np

from construct.formats.units import Unit, degrees
from construct.formats.wording import all_of
from construct.geometry.plane import Array
from construct.motion.laws import COMMON_LAWS, LAWS, Law
from construct.motion.open import OpenProgramme
from construct.motion.programme import Programme, Segment
from construct.motion.wording import law_in_words, segment_name
from construct.problem.gauge import Curves, Gauge
from construct.problem.targets import Phase

_MOST_SEGMENTS = 10  # with more, only a mistake common to all of them is looked for
_MOST_LEVELS = 4
_LEAST_STROKE = 0.05  # radians
_MISREAD = math.radians(3.5)  # a smaller error in an angle is the protractor's


def phases(programme: Programme) -> list[Phase]:
    return [
        Phase(segment_name(programme, index), segment.start, segment.end, segment.law is None)
        for index, segment in enumerate(programme.segments)
    ]


@dataclass(frozen=True)
class Mistimed:
    """A mistake, and the programme that it leads to. The other fields are a Slip's."""

    code: str
    message: str
    topics: tuple[str, ...]
    programme: Programme
    freedom: float
    segment: int | None = None


def _in_degrees(drawn: float, asked: float) -> str:
    return f"about {5 * round(math.degrees(drawn) / 5)}° instead of {degrees(asked, 1)}"


@dataclass(frozen=True, eq=False)
class MotionFitter:
    gauge: Gauge
    programme: Programme
    lift_unit: Unit
    curves: Callable[[Programme], Curves | None]  # of the cam with another programme; it is called some 100 times
    is_chosen: bool = True  # False for a given outline or table, whose laws and angles nobody chose
    spans: str = "angles"  # what the problem gives for each segment
    span_in_words: Callable[[float, float], str] = _in_degrees  # one as drawn, and as asked

    def mistakes(self, besides: str = "") -> Iterator[Mistimed]:
        kinds = {"wrong-law": self._wrong_law, "wrong-lift": self._wrong_lift, "wrong-angles": self._wrong_angles}
        for code, kind in kinds.items():
            if code != besides and (self.is_chosen or code == "wrong-lift"):
                yield from (each for each in kind() if self.curves(each.programme) is not None)

    def _made(self, segments: list[Segment]) -> Programme:
        return (OpenProgramme if isinstance(self.programme, OpenProgramme) else Programme)(tuple(segments))

    def _drawn(self, programme: Programme | None) -> Curves | None:
        return None if programme is None else self.curves(programme)

    def _with_laws(self, changes: dict[int, Law]) -> Programme:
        segments = enumerate(self.programme.segments)
        return self._made([replace(segment, law=changes.get(at, segment.law)) for at, segment in segments])

    def _wrong_law(self) -> Iterator[Mistimed]:
        gauge, segments = self.gauge, self.programme.segments
        strokes = [index for index, segment in enumerate(segments) if segment.law]
        named = {segment.law.name for segment in segments if segment.law}
        laws = [law() for name, law in LAWS.items() if name in COMMON_LAWS or name in named]

        def using(changes: dict[int, Law]) -> Curves | None:
            return self.curves(self._with_laws(changes))

        chosen: dict[int, Law] = {}
        least = gauge.misfit(using({}))
        for group in [[index] for index in strokes] if len(segments) <= _MOST_SEGMENTS else [strokes]:
            trials = [chosen | dict.fromkeys(group, law) for law in laws if law != segments[group[0]].law]
            misfit, best = min(((gauge.misfit(using(trial)), trial) for trial in trials), key=lambda each: each[0])
            if misfit < least:
                least, chosen = misfit, best
        clear = [at for at, law in chosen.items() if gauge.apart(using({}), using({at: law})) > gauge.tolerance]
        phrases = []
        for at in clear[:3]:
            # Laws that the tolerance cannot tell apart are named together.
            drawn, others = using({at: chosen[at]}), (law for law in laws if law != segments[at].law)
            alike = [law for law in others if gauge.apart(drawn, using({at: law})) < gauge.tolerance]
            names = " or ".join(dict.fromkeys(law.title for law in [chosen[at], *alike][:3]))
            name = segment_name(self.programme, at)
            phrases.append(f"The {name} follows {names}, but the problem asks for {law_in_words(segments[at])}.")
        if clear:
            freedom = 0.5 + len(set(chosen.values())) / 2
            yield Mistimed("wrong-law", " ".join(phrases), ("stroke",), self._with_laws(chosen), freedom, clear[0])

    def _with_levels(self, levels: list[float], heights: Array) -> Programme | None:
        def lifted(lift: float) -> float:
            return float(np.interp(lift, [0, *levels], [0, *heights]))

        if heights.min() <= 0.02 * self.programme.height:
            return None
        segments = self.programme.segments
        return self._made([replace(s, start_lift=lifted(s.start_lift), end_lift=lifted(s.end_lift)) for s in segments])

    def _wrong_lift(self) -> Iterator[Mistimed]:
        programme, unit = self.programme, self.lift_unit
        levels = sorted({round(lift, 9) for each in programme.segments for lift in (each.start_lift, each.end_lift)})[
            1:
        ]
        has_several = 1 < len(levels) <= _MOST_LEVELS and self.is_chosen
        for group in [levels[-1:], levels] if has_several else [levels[-1:]]:

            def using(heights: Array, group: list[float] = group) -> Curves | None:
                return self._drawn(self._with_levels(group, heights))

            heights = self.gauge.fitted(using, np.array(group), programme.height / 50)
            if mistaken := self._with_levels(group, heights):
                index = int(np.abs(heights - group).argmax())
                what = "lift" if index == len(group) - 1 else "level between two strokes"
                message = f"The {what} is about {unit.measured(heights[index])}, but should be {unit(group[index])}."
                topics = ("rectangle", "project") if self.gauge.is_diagram else ("set-off", "rectangle")
                yield Mistimed("wrong-lift", message, topics, mistaken, len(group))

    def _wrong_angles(self) -> Iterator[Mistimed]:
        programme, segments = self.programme, self.programme.segments
        timed = [index for index, segment in enumerate(segments) if not segment.sudden]
        if not 1 < len(timed) <= _MOST_SEGMENTS:
            return
        asked, whole = np.array([segments[index].angle for index in timed]), segments[-1].end

        def ending(ends: Array) -> Programme | None:
            spans = np.zeros(len(segments))
            spans[timed] = np.diff(np.maximum.accumulate([0, *ends.clip(0, whole), whole]))
            if any(span < _LEAST_STROKE and segment.law for span, segment in zip(spans, segments, strict=True)):
                return None
            edges = pairwise([0.0, *np.cumsum(spans).tolist()])
            moved = (replace(s, start=start, end=end) for s, (start, end) in zip(segments, edges, strict=True))
            return self._made([segment for segment in moved if segment.angle or segment.travel])

        def using(ends: Array) -> Curves | None:
            return self._drawn(ending(ends))

        starts = [asked, *(_swapped(asked, *pair) for pair in combinations(range(min(len(asked), 6)), 2))]
        start = min((np.cumsum(each)[:-1] for each in starts), key=lambda ends: self.gauge.misfit(using(ends)))
        ends = self.gauge.fitted(using, start, 0.02)
        drawn = np.diff([0, *ends, whole]).clip(0)
        changed = np.flatnonzero(np.abs(drawn - asked) > _MISREAD)
        if len(changed) and (mistaken := ending(ends)):
            phrases = [
                f"the {segment_name(programme, timed[at])} takes {self.span_in_words(drawn[at], asked[at])}"
                for at in changed[:4]
            ]
            topics = ("base-line",) if self.gauge.is_diagram else ("angles", "base-line")
            message = f"The {self.spans} are wrong: {all_of(phrases)}."
            yield Mistimed("wrong-angles", message, topics, mistaken, 1 + len(changed) / 2)


def _swapped(values: Array, first: int, second: int) -> Array:
    swapped = values.copy()
    swapped[[first, second]] = values[[second, first]]
    return swapped
