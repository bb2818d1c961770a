"""A wedge's keys, checked and made into an exercise, and the problem in words."""

from construct.families.developed import givens
from construct.families.developed.model import DevelopedCam, DevelopedExercise
from construct.families.developed.targets import moves_right
from construct.families.developed.track import Track
from construct.families.wedge_cam.segments import read_travel
from construct.formats.units import Unit, significant
from construct.formats.wording import all_of
from construct.geometry.plane import TURN
from construct.motion.instants import MOST_INSTANTS
from construct.motion.laws import ModifiedUniformVelocity
from construct.motion.programme import Segment
from construct.motion.segments import MOST_SEGMENTS, read_divisions
from construct.motion.wording import law_in_words
from construct.problem.givens import Common

KEYS = ("divisions", "at", "cam", "follower", "segments")
_CAM_KEYS = ("least_height", "direction", "speed", "max_pressure_angle")


def build(common: Common) -> DevelopedExercise:
    top, unit, cam = common.top, common.unit, common.table("cam", _CAM_KEYS)
    kind, roller, _ = givens.read_resting_follower(common)
    speed = (cam.number("speed", 1e-4, 1e6, f"{unit.name}/s") or 0) * unit.size or None
    tables = top.tables("segments", MOST_SEGMENTS)
    programme, travel, top.standard["segments"] = read_travel(tables, unit, speed, common.assumptions)
    direction = cam.word("direction", ("left", "right"))
    if direction != "left":
        note = "The wedge is drawn from its other side, from which it slides" if direction else "The wedge slides"
        common.assumptions.append(f"{note} to the left.")
    track, height = Track(programme, travel, roller, repeats=False), givens.read_least_height(common, cam, programme)
    at = top.numbers("at", 0, round(travel / unit.size, 9), unit.name, MOST_INSTANTS)
    return DevelopedExercise(
        parts=(DevelopedCam("", track, kind, height, givens.read_limit(cam)),),
        divisions=read_divisions(top)[0],
        rpm=speed and 60 * speed / travel,
        at=tuple(distance * unit.size / travel * TURN for distance in at),
        **common.fields("Wedge cam"),
    )


def _law(segment: Segment, cam: DevelopedCam, unit: Unit) -> str:
    if isinstance(segment.law, ModifiedUniformVelocity):
        return f"{segment.law.title}, blended over {unit(segment.law.blend * segment.angle * cam.radius)} at each end"
    return law_in_words(segment)


def _doing(segment: Segment, cam: DevelopedCam, unit: Unit) -> str:
    lift, length = unit(abs(segment.travel)), unit(segment.angle * cam.radius)
    if segment.law:
        return f"{segment.motion}s {lift} in {length} with {_law(segment, cam, unit)}"
    return f"drops {lift} at once" if segment.sudden else f"dwells for {length}"


def _sliding(exercise: DevelopedExercise) -> str:
    speed = exercise.data.get("cam", {}).get("speed")
    pace = f" at {significant(speed)} {exercise.unit.name}/s" if speed else ""
    return f"to the {'right' if moves_right(exercise) else 'left'}{pace}"


def in_words(exercise: DevelopedExercise) -> str:
    cam, unit = exercise.part(), exercise.unit
    places = all_of([unit(angle * cam.radius) for angle in exercise.at])
    return (
        f"A wedge cam slides {_sliding(exercise)} under a "
        f"{givens.follower_in_words(cam.follower, cam.track.roller, unit)}. Its least height is {unit(cam.land)}.\n"
        f"As it travels, the follower {'; '.join(_doing(each, cam, unit) for each in cam.programme.segments)}.\n"
        "Draw the wedge's profile." + f" Find the follower's motion after {places} of travel." * bool(places)
    )


def given_rows(exercise: DevelopedExercise, parts: list[DevelopedCam]) -> list[tuple[str, str]]:
    cam, unit = parts[0], exercise.unit
    rows = [
        ("Follower", givens.follower_in_words(cam.follower, cam.track.roller, unit)),
        ("Least height", unit(cam.land)),
        ("Travel", f"{unit(cam.track.length)} {_sliding(exercise)}"),
    ]
    for segment in cam.programme.segments:
        start, end, lift = segment.start * cam.radius, unit(segment.end * cam.radius), unit(abs(segment.travel))
        if segment.sudden:
            rows.append((f"At {end}", f"sudden drop of {lift}"))
        else:
            words = f"{segment.motion} {lift}, {_law(segment, cam, unit)}" if segment.law else "dwell"
            rows.append((f"{unit.bare(start)} to {end}", words))
    return rows
