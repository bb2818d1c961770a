"""A programme and its segments in words."""

import math

from construct.formats.units import Unit, degrees, number
from construct.formats.wording import named
from construct.motion.laws import ModifiedUniformVelocity, UniformAcceleration
from construct.motion.programme import Programme, Segment
from construct.motion.stations import Stations

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


def _sudden_name(segment: Segment) -> str:
    return "drop" if segment.travel < 0 else "step up"


def segment_name(programme: Programme, index: int) -> str:
    """ "rise", or "second rise" where there are several."""
    segment = programme.segments[index]
    word = _sudden_name(segment) if segment.sudden else segment.motion
    alike = [
        place
        for place, other in enumerate(programme.segments)
        if (other.motion, other.sudden) == (segment.motion, segment.sudden)
    ]
    if len(alike) == 1:
        return word
    place = alike.index(index)
    return f"{_ORDINALS[place]} {word}" if len(alike) <= len(_ORDINALS) else f"{word} no. {place + 1}"


def segment_in_words(segment: Segment, unit: Unit) -> str:
    if segment.motion == "dwell":
        return f"dwells for {degrees(segment.angle)}"
    if segment.sudden:
        return f"{'drops' if segment.travel < 0 else 'steps up'} {unit(abs(segment.travel))} at once"
    return f"{segment.motion}s {unit(abs(segment.travel))} in {degrees(segment.angle)} with {law_in_words(segment)}"


def law_in_words(segment: Segment) -> str:
    law = getattr(segment.law, "fitted", None) or segment.law  # a measured stroke's law, where one fits
    if isinstance(law, UniformAcceleration) and law.ratio != 1:
        return f"{law.title}, the acceleration being {number(law.ratio, 3)} times the retardation"
    if isinstance(law, ModifiedUniformVelocity):
        return f"{law.title}, blended over {degrees(law.blend * segment.angle)} at each end"
    return law.title if law else ""


def motion_rows(programme: Programme, lift_unit: Unit) -> list[tuple[str, str]]:
    rows = []
    for segment in programme.segments:
        lift = lift_unit(abs(segment.travel))
        if segment.sudden:
            rows.append((f"At {degrees(segment.start, 1)}", f"sudden {_sudden_name(segment)} of {lift}"))
        else:
            words = f"{segment.motion} {lift}, {law_in_words(segment)}" if segment.law else "dwell"
            rows.append((f"{degrees(segment.start, 1)} to {degrees(segment.end, 1)}", words))
    return rows


def blending(programme: Programme, stations: Stations, dwell: str) -> str:
    """Where a line through the stations has a corner, and where it must not. `dwell` is what a dwell is drawn as."""
    angles = [angle for angle, _ in programme.jumps("velocity")]
    angles += [segment.start for segment in programme.segments if segment.sudden]
    joints = stations.boundaries[:-1]
    sharp = [each for each in joints if any(abs(math.remainder(each.angle - at, math.tau)) < 1e-6 for at in angles)]
    words = ""
    if sharp:
        words = f" Leave a sharp corner at {named(each.letter or each.number for each in sharp)}."
    dwells = [index for index, segment in enumerate(programme.segments) if segment.motion == "dwell"]
    ends = [joints[(index + side) % len(joints)] for index in dwells for side in (0, 1)]
    if any(end not in sharp for end in ends):
        words += f" {'Elsewhere let' if sharp else 'Let'} the curve flow into each dwell's {dwell}, with no corner."
    elif len(sharp) < len(joints):
        words += f" The line has no {'other ' * bool(sharp)}corner, so let each stroke flow into the next."
    return words
